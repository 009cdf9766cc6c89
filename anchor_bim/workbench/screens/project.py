"""The project as a whole: its defaults, its rules and its text."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.origin import Origin
from anchor_bim.errors import InputError
from anchor_bim.readers.load_table import read_load_tables
from anchor_bim.readers.project import read_project
from anchor_bim.readers.property_sets import has_bare_numbers
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.fields import Field, field_of, origin_text
from anchor_bim.workbench.forms import grouped, keys_under, typed_values, with_products
from anchor_bim.workbench.labels import choice_label, label_of
from anchor_bim.workbench.rules import MATCHING, displaced, dropped_text, flat
from anchor_bim.workbench.toml_edits import Edit, edited

_LONGEST = 160
_WORDS = {
    "loads": "Loads",
    "dismiss": "Dismissed because",
    "by_others": "Left to others because",
    "role": "Taken as",
    "guid": "GlobalId",
    "ifc_class": "class",
}


def defaults(bench: Workbench, sent: Sent) -> object:
    entered = flat(bench.project.document)
    methods = {each.connection.method for each in bench.result.connections} if bench.result else set()
    methods.add(str(entered.get("method", all_keys()["method"].default)).lower())
    keys = dict.fromkeys((*keys_under(methods), *(key for key in entered if key in all_keys())))
    fields = (
        with_products(bench, _default(bench, key, entered), methods)
        for key in keys
        if key not in ("name", "units") and not key.startswith("job.")
    )
    units = _default(bench, "units", entered)._replace(current=choice_label("units", bench.units))
    groups = grouped(fields)
    groups[0]["fields"].insert(1, units if units.value else units._replace(origin="as the model"))
    return groups


def _default(bench: Workbench, dotted: str, entered: Mapping[str, object]) -> Field:
    field = field_of(dotted, all_keys()[dotted], bench.units, entered.get(dotted))
    if not field.value:
        return field
    results = bench.result.connections if bench.result and dotted != "units" else ()
    origins = [each.connection.origins.get(dotted) for each in results]
    others = [origin for origin in origins if origin and origin != Origin("user", bench.project.path.name)]
    note = ""
    if others:
        whose = "any connection" if len(others) == len(results) else f"{len(others)} of {len(results)} connections"
        note = f"Not used for {whose}, since this beats it: {origin_text(others[0])}. Overrule that under Connections."
    return field._replace(origin=f"entered: {bench.project.path.name}", note=note)


def apply(bench: Workbench, sent: Sent) -> object:
    """Set values for the whole job."""
    with bench.working("Checking"):
        values, held = typed_values(sent["values"], bench.units), bench.project.project.defaults.keys()
        dropped = displaced(values, held, held, bench.project.path.parent)
        edits: list[Edit] = [(key.split("."), value) for key, value in (values | dict.fromkeys(dropped)).items()]
        if "units" in values:
            _require_own_units(bench, values["units"])
        bench.edit("Values for the whole job", edits)
        return {"told": dropped_text(dropped)}


def _require_own_units(bench: Workbench, units: object) -> None:
    """Refuse a change of units that would give a bare number another meaning."""
    file, before = bench.project, bench.project.project
    if before.units is None:
        return
    try:
        after = read_project(file.path, edited(file.text, [(("units",), units)]))
        read_load_tables(bench.paths("table"), before.load_table, None)
    except InputError:
        after = None
    found = bench.prepared.survey.connections if bench.prepared and bench.result else ()
    in_model = units != before.units and any(has_bare_numbers(each, before) for each in found)
    if in_model or after is None or replace(after, units=before.units) != before:
        raise InputError(
            "the project file, a load table or a property set has numbers without a unit, which would then mean "
            "something else. Give each its unit first.",
            places=("units",),
        )


def rules(bench: Workbench, sent: Sent) -> object:
    """The project's rules in words."""
    tables: list[dict[str, Any]] = bench.project.document.get("rule", [])
    return [
        {
            "matches": matches_text(rule),
            "values": [(_label(key), _text(value)) for key, value in flat(rule).items() if key not in MATCHING],
        }
        for rule in tables
    ]


def matches_text(rule: Mapping[str, object]) -> str:
    """What a rule matches, in words."""
    return "; ".join(f"{_WORDS.get(name, name)} {_text(rule[name])}" for name in MATCHING if name in rule)


def _label(dotted: str) -> str:
    return label_of(dotted, all_keys()[dotted]) if dotted in all_keys() else _WORDS.get(dotted, dotted)


def _text(value: object) -> str:
    if isinstance(value, Mapping):
        text = f"({', '.join(f'{name} {_text(each)}' for name, each in value.items())})"
    elif isinstance(value, list):
        text = ", ".join(f"({_text(each)})" if isinstance(each, list) else _text(each) for each in value)
    else:
        text = value if isinstance(value, str) else json.dumps(value, default=str)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"


def remove_rule(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        if sent["revision"] != bench.revision:
            raise InputError("The rules have changed meanwhile; choose it again.")
        bench.edit(f"Remove rule {sent['rule'] + 1}", [(("rule", int(sent["rule"])), None)])


def rewrite(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        if str(sent["text"]).lstrip().startswith("{"):
            raise InputError("This is JSON; write the project as TOML.")
        bench.project.rewrite("Edit the text", str(sent["text"]))
        bench.check_edit()


ACTIONS: dict[str, Action] = {
    "defaults": defaults,
    "apply": apply,
    "rules": rules,
    "remove_rule": remove_rule,
    "text": lambda bench, sent: bench.project.text,
    "rewrite": rewrite,
}
