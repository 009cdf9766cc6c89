"""Turn values for some connections into a rule of the project file, and find those that were entered before."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from anchor_bim.checks.data.connection import TABLES
from anchor_bim.readers.project import CRITERIA
from anchor_bim.results import ConnectionRecord
from anchor_bim.run.kinds import criteria_for
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.toml_edits import Edit, KeyPath

MATCHING = (*CRITERIA, "at")
_DIRECTING = {"role", "dismiss", "group"}


def flat(table: Mapping[str, Any]) -> dict[str, Any]:
    """The values of a table by dotted key."""
    values: dict[str, Any] = {}
    for name, value in table.items():
        is_table = name in (*TABLES, "job", "load_table") and isinstance(value, Mapping)
        values |= {f"{name}.{key}": each for key, each in value.items()} if is_table else {name: value}
    return values


def nested(values: Mapping[str, object]) -> dict[str, Any]:
    """Dotted values as the tables of a file, without those that are None."""
    table: dict[str, Any] = {}
    for dotted, value in values.items():
        outer, _, name = dotted.rpartition(".")
        if value is not None:
            (table.setdefault(outer, {}) if outer else table)[name] = value
    return table


def _path(rule: int, dotted: str) -> KeyPath:
    return ["rule", rule, *dotted.split(".")]


class Scope:
    """Some connections, and the rules that match exactly those."""

    def __init__(self, bench: Workbench, results: Sequence[ConnectionRecord]) -> None:
        self._results, self._project = results, bench.project.project
        self._criteria = criteria_for(results, bench.require_result())
        self._rules: list[dict[str, Any]] = bench.project.document.get("rule", [])
        self._own = [
            number
            for number, rule in enumerate(self._rules)
            if {name: rule[name] for name in MATCHING if name in rule} == self._criteria and not _DIRECTING & set(rule)
        ]

    @property
    def entered(self) -> dict[str, Any]:
        """The values of those rules, by dotted key."""
        return {key: value for number in self._own for key, value in self._values(number).items()}

    def rule_labelled(self, label: str) -> dict[str, Any] | None:
        """The rule that an origin names."""
        return next(
            (raw for raw, rule in zip(self._rules, self._project.rules, strict=True) if rule.label == label), None
        )

    def edits(self, values: Mapping[str, object]) -> Iterator[Edit]:
        """The edits that set these values: in the last of those rules, or a new one if a later could overrule it."""
        given = {key: value for key, value in values.items() if value is not None}
        home = self._own[-1] if self._own and given and not self._is_overruled(self._own[-1]) else None
        if home is not None:
            yield from ((_path(home, key), value) for key, value in given.items())
        elif given:
            yield ("rule", len(self._rules)), self._criteria | nested(given)
        for number in reversed(self._own):
            held = self._values(number).keys()
            gone = [key for key in values if key in held and (number != home or key not in given)]
            if gone and number != home and len(gone) == len(held):
                yield ("rule", number), None
            else:
                yield from ((_path(number, key), None) for key in gone)

    def _values(self, number: int) -> dict[str, Any]:
        return {key: value for key, value in flat(self._rules[number]).items() if key not in MATCHING}

    def _is_overruled(self, number: int) -> bool:
        later = [rule for rule in self._project.rules[number + 1 :] if rule.facts]
        return any(each.found and rule.matches(each.found, each.name) for rule in later for each in self._results)
