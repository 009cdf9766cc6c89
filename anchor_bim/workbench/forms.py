"""The fields and the typed loads of several connections at once."""

from collections.abc import Iterable, Mapping, Sequence
from operator import attrgetter
from typing import Any

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.loads import COMPONENTS, Load
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.units import Units
from anchor_bim.errors import InputError
from anchor_bim.outputs.drawing import Drawings
from anchor_bim.readers.values import at, unknown
from anchor_bim.results import ConnectionRecord
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.fields import Field, connection_field, field_of, typed_value
from anchor_bim.workbench.labels import GROUPS, LOAD_TYPE_WORDS
from anchor_bim.workbench.product_choices import PRODUCT, offering, products_for
from anchor_bim.workbench.rectangles import SIZE_KEYS, shapes_from
from anchor_bim.workbench.rules import Scope

USUAL = (
    "method",
    "concrete.strength",
    "concrete.cracked",
    "anchor.type",
    "anchor.product",
    "anchor.steel",
    "anchor.diameter",
    "anchor.h_ef",
    "plate.steel",
    "plate.thickness",
)
_NOT_IN_FORMS = ("name", "units", "anchor.positions")


def keys_under(methods: Iterable[str]) -> list[str]:
    """The keys that a form can set and one of the methods reads."""
    used = set(methods)
    return [
        dotted
        for dotted, key in all_keys().items()
        if dotted not in _NOT_IN_FORMS and not dotted.startswith("job.") and used.intersection(key.methods)
    ]


def shared_field(bench: Workbench, dotted: str, results: Sequence[ConnectionRecord], scope: Scope) -> Field:
    """One field for several connections. It shows a value or an origin only if they all have it."""
    first, value_of = results[0].connection, attrgetter(dotted)
    field = connection_field(dotted, first, scope.entered.get(dotted))._replace(note=_remark(dotted, results, scope))
    unlike = (each.connection for each in results if value_of(each.connection) != value_of(first))
    if any(connection_field(dotted, each).current != field.current for each in unlike):
        field = field._replace(current="varies", origin="differs between these connections")
    elif any(each.connection.origins.get(dotted) != first.origins.get(dotted) for each in results):
        field = field._replace(origin="from several places")
    return with_products(bench, field, {each.connection.method for each in results}, first.anchor.type)


def _remark(dotted: str, results: Sequence[ConnectionRecord], scope: Scope) -> str:
    """The line under a field: an entry that is not used, a value that does not apply, or a question."""
    for number, value in scope.unused(dotted):
        return f"Rule {number} gives {value}, which is not used, since a later rule overrules it."
    if dotted not in scope.notes:
        return ""
    result, note = scope.notes[dotted]
    return note.text if len(results) == 1 else f"{result.name}: {note.text}"


def with_products(bench: Workbench, field: Field, methods: set[str], anchor_type: str | None = None) -> Field:
    """The product field with its choices, first those that suit the methods and the type. Others are unchanged."""
    if field.key != PRODUCT:
        return field
    return offering(field, products_for(bench.project.path.parent, bench.paths("product")), methods, anchor_type)


def grouped(fields: Iterable[Field]) -> list[dict[str, Any]]:
    """The usual fields and those that have an entry or a remark, then the rest by their table."""
    groups: dict[str, list[Field]] = {"": []}
    for field in sorted(fields, key=lambda field: (*USUAL, field.key).index(field.key)):
        table = field.key.rpartition(".")[0]
        groups.setdefault(
            "" if field.key in USUAL or field.value or field.note else GROUPS.get(table, table), []
        ).append(field)
    order = ["", *GROUPS.values(), *groups]
    return [{"title": title, "fields": groups[title]} for title in sorted(groups, key=order.index)]


def typed_values(typed: Mapping[str, object], units: Units) -> dict[str, object]:
    """The typed values by dotted key, as a file takes them."""
    values = shapes_from(typed, units)
    for dotted, text in typed.items():
        if dotted in SIZE_KEYS:
            continue
        if dotted not in all_keys():
            raise unknown("key", dotted, all_keys())
        with at(dotted):
            values[dotted] = typed_value(text, all_keys()[dotted], units)
    return values


def load_form(bench: Workbench, scope: Scope, results: Sequence[ConnectionRecord]) -> dict[str, Any]:
    """The columns, the rows that were typed for these connections, and the other places that their loads come from."""
    origins = {each.connection.origins.get("loads") for each in results}
    rules = {origin: scope.rule_labelled(origin.detail) for origin in origins if origin}
    shared = next(iter(rules.values()), None) if len(origins) == 1 else None
    rows = (shared or scope.entered).get("loads", [])
    keys, units = keys_of(Load), bench.units
    columns = [field_of(name, keys[name], units) for name in dict.fromkeys(("name", *COMPONENTS, "type", *keys))]
    types = tuple((name, f"{name}: {words}") for name, words in LOAD_TYPE_WORDS.items())
    return {
        "columns": [each._replace(choices=types) if each.key == "type" else each for each in columns],
        "rows": [
            {name: field_of(name, keys[name], units, value).value for name, value in row.items()}
            for row in ([rows] if isinstance(rows, Mapping) else rows)
        ],
        "hint": _load_hint(rules, is_own=rows == scope.entered.get("loads"), is_shared=shared is not None),
        "plan": Drawings(results[0].connection).forces(None).svg,
    }


def _load_hint(rules: Mapping[Origin, object], *, is_own: bool, is_shared: bool) -> str:
    """A warning of what typed loads would do to those that the connections have."""
    elsewhere = [origin.detail for origin, rule in rules.items() if not rule]
    if elsewhere:
        places = ", ".join(elsewhere[:3])
        return f"Loads now come from {places}. Those typed here replace a model's, but a load table beats them."
    if is_shared and not is_own:
        return "These were typed for a larger group. A change here holds only for what you have chosen."
    if rules and not is_shared:
        return "Some of these connections have typed loads of their own. What you apply here replaces them."
    return ""


def typed_loads(rows: Sequence[Mapping[str, object]], units: Units) -> list[dict[str, object]] | None:
    """The typed loads as a file takes them, without blank rows; None if all are blank."""
    keys, loads = keys_of(Load), []
    for row in rows:
        if not row.keys() <= keys.keys():
            raise InputError(f"loads: a load has the keys {', '.join(keys)}.")
        values = {name: typed_value(text, keys[name], units) for name, text in row.items()}
        load = {name: value for name, value in values.items() if value is not None}
        if load:
            loads.append(load)
    return loads or None
