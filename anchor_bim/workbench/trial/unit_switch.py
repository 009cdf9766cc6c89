"""Give a connection file other units without changing what any of its numbers means."""

from collections.abc import Iterator, Mapping
from typing import Any

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import Key, keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.units import NUMBER, Dimension, Units
from anchor_bim.workbench.fields import field_of, typed_value
from anchor_bim.workbench.rules import flat
from anchor_bim.workbench.toml_edits import Edit, KeyPath


def unit_edits(document: Mapping[str, Any], old: Units, new: Units) -> list[Edit]:
    """The edits that write the old unit beside every bare number, and then set the new units."""
    edits: list[Edit] = []
    for path, key, raw in _values(document):
        if key.kind != NUMBER and (isinstance(key.kind, Dimension) or field_of("", key, old).unit or _is_curve(key)):
            edits.append((path, typed_value(field_of("", key, old, raw).value, key, old)))
    return [*edits, (("units",), new)]


def _is_curve(key: Key) -> bool:
    return key.kind == "temperature_curve"


def _values(document: Mapping[str, Any]) -> Iterator[tuple[KeyPath, Key, object]]:
    for dotted, raw in flat(document).items():
        if dotted in all_keys():
            yield dotted.split("."), all_keys()[dotted], raw
    loads = document.get("loads", [])
    rows = {(): loads} if isinstance(loads, Mapping) else {(number,): row for number, row in enumerate(loads)}
    for place, row in rows.items():
        yield from ((("loads", *place, name), keys_of(Load)[name], raw) for name, raw in row.items())
