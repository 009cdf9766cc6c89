"""Turn values for some connections into a rule of the project file, and find those that were entered before."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from anchor_bim.checks.data.connection import TABLES, all_keys
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.wording import label_of
from anchor_bim.errors import InputError
from anchor_bim.readers.connection import Reader
from anchor_bim.readers.project import CRITERIA, Rule
from anchor_bim.results import ConnectionRecord
from anchor_bim.run.kinds import criteria_for
from anchor_bim.run.proposals import stale_keys
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.toml_edits import Edit, KeyPath

MATCHING = (*CRITERIA, "at")
_DIRECTING = {"role", "dismiss", "group", "by_others", "anchor.positions"}
_BY_DESCRIPTION = {"name", "type", "material", "storey", "ifc_class"}
"""Criteria that the user wrote by hand, and that may take in other connections in the next revision."""
_SAID_AT_A_FIELD = ("input.unused", "project.for_others", "project.differs", "unknown.decides", "unknown.relief")
_UNBUILT = ("input.invalid", "run.not_computed")
"""The notes of a result whose connection could not be built, and so has no origins."""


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
    """Some connections, and the rules that match no others. Those hold what was entered for these connections."""

    def __init__(self, bench: Workbench, results: Sequence[ConnectionRecord]) -> None:
        self._results, self._run = results, bench.require_result()
        self._rules = bench.project.project.rules
        self._tables: list[dict[str, Any]] = bench.project.document.get("rule", [])
        ids = {each.id for each in results}
        self._matched = {number: _matched(rule, results) for number, rule in enumerate(self._rules)}
        others = [each for each in self._run.connections if each.id not in ids]
        self._inner = [
            number
            for number, rule in enumerate(self._rules)
            if self._matched[number]
            and not _directs(self._tables[number])
            and not any(each.found and rule.matches(each.found) for each in others)
        ]

    @cached_property
    def entered(self) -> dict[str, Any]:
        """The values that were entered for these connections and that the check uses for all of them, by key."""
        values = {}
        for dotted in dict.fromkeys(key for number in self._inner for key in self._values(number)):
            suppliers = {self._supplier(result, dotted) for result in self._results}
            given = [self._values(number)[dotted] for number in self._inner if number in suppliers]
            if len(given) == len(suppliers) and all(value == given[0] for value in given):
                values[dotted] = given[0]
        return values

    @cached_property
    def notes(self) -> dict[str, tuple[ConnectionRecord, Note]]:
        """The first note on each key that belongs beside its field, with the connection that has it."""
        found: dict[str, tuple[ConnectionRecord, Note]] = {}
        for result in self._results:
            for note in result.notes:
                if note.code in _SAID_AT_A_FIELD and (note.asks or note.about):
                    found.setdefault((note.asks or note.about)[0], (result, note))
        return found

    def unused(self, dotted: str) -> list[tuple[int, object]]:
        """The values for a key that were entered for these connections and reach none, with their rules' numbers."""
        holding = [number for number in self._inner if dotted in self._values(number)]
        suppliers = {self._supplier(result, dotted) for result in self._results} if holding else set()
        return [(number + 1, self._values(number)[dotted]) for number in holding if number not in suppliers]

    @property
    def keys(self) -> set[str]:
        """The keys that were entered for any of these connections."""
        return {key for number in self._inner for key in self._values(number)}

    def rule_labelled(self, label: str) -> dict[str, Any] | None:
        """The rule that an origin names."""
        return next((raw for raw, rule in zip(self._tables, self._rules, strict=True) if rule.label == label), None)

    def edits(self, values: Mapping[str, object]) -> Iterator[Edit]:
        """The edits after which these values hold for all the connections, and no earlier entry lingers for some."""
        given = {key: value for key, value in values.items() if value is not None}
        home = self._home() if given else None
        if home is not None:
            yield from ((_path(home, key), value) for key, value in given.items())
        elif given:
            yield ("rule", len(self._rules)), criteria_for(self._results, self._run) | nested(given)
        for number in reversed(self._inner):
            held = self._values(number).keys()
            gone = [key for key in values if key in held and (number != home or key not in given)]
            if gone and number != home and len(gone) == len(held):
                yield ("rule", number), None
            else:
                yield from ((_path(number, key), None) for key in gone)

    def _values(self, number: int) -> dict[str, Any]:
        return {key: value for key, value in flat(self._tables[number]).items() if key not in MATCHING}

    def _supplier(self, result: ConnectionRecord, dotted: str) -> int | None:
        """The number of the rule whose value for a key the check of a connection takes."""
        holding = (n for n, ids in reversed(self._matched.items()) if result.id in ids and dotted in self._values(n))
        last, origin = next(holding, None), result.connection.origins.get(dotted)
        if last is None or any(note.code in _UNBUILT for note in result.notes):
            return last
        return last if origin and origin.detail == self._rules[last].label else None

    def _home(self) -> int | None:
        """The rule to write into: the last that matches any of the connections, if it names exactly these."""
        last = max((number for number, ids in self._matched.items() if ids), default=None)
        if last is None or last not in self._inner or len(self._matched[last]) < len(self._results):
            return None
        return None if self._tables[last].keys() & _BY_DESCRIPTION else last


def _directs(table: Mapping[str, Any]) -> bool:
    """Whether a rule makes or removes connections, and so is more than values for them."""
    return not _DIRECTING.isdisjoint(flat(table))


def makes_connections(table: Mapping[str, Any]) -> bool:
    """Whether a rule accepts what was unresolved, or gives bare columns their base."""
    return table.get("role") in ("anchor", "plate") or "anchor.positions" in flat(table)


def _matched(rule: Rule, results: Sequence[ConnectionRecord]) -> set[str]:
    return {each.id for each in results if rule.facts and each.found and rule.matches(each.found)}


def displaced(values: Mapping[str, object], held: Collection[str], known: Collection[str], folder: Path) -> list[str]:
    """The keys of `held` whose values belonged to what these values replace, as a bond stress does to a product.

    `known` are the keys that had a value before, from any source.
    """
    given = {key: value for key, value in values.items() if value is not None and key in all_keys()}
    try:
        changes = Reader(None, Origin("user"), folder).facts(nested(given))
    except InputError:
        return []  # the edit itself is refused
    before = {key: Fact(object(), Origin("user")) for key in (*held, *known)}
    replaced = (other for key, fact in changes.items() if fact.value for other in all_keys()[key].replaces)
    stale = dict.fromkeys((*stale_keys(before, changes), *replaced))
    return [key for key in stale if key in held and key not in values]


def dropped_text(keys: Sequence[str]) -> str:
    """A sentence that names the values which `displaced` gave; empty for none."""
    labels = ", ".join(map(label_of, keys))
    return f"These entries belonged to what you replaced, and were cleared: {labels}." if keys else ""
