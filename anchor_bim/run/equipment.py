"""What a model says of a unit of equipment: its weight, its height in the building, its solid and its vertical."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import cast

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.measured import FoundConnection

_OF_THE_SITE = ("seismic.S_DS", "seismic.a_g")
_ELEVATION, _BASE = "equipment.elevation", "equipment.base_level"


def unit_facts(
    found: FoundConnection, layers: Iterable[Mapping[str, Fact]], lowest_storey: float, units: Units
) -> tuple[dict[str, Fact], list[Note]]:
    """The facts that the model gives of a connection's unit; none unless the project asks for earthquake on it.

    `layers` are the project's defaults and the rules that match, the weakest first.
    """
    given = {dotted: fact for layer in layers for dotted, fact in layer.items()}
    if found.unit is None or not any(dotted in _OF_THE_SITE or dotted.startswith("equipment.") for dotted in given):
        return {}, []
    base = cast(float, given[_BASE].value) if _BASE in given else min(0.0, lowest_storey)
    facts = {_ELEVATION: Fact(found.frame.origin[2] - base, Origin("measured"))}
    if found.unit.weight is not None:
        facts["equipment.weight"] = Fact(found.unit.weight, Origin("property", found.unit.weight_source))
    if _BASE in given:
        return facts, []
    text = (
        f"The base of the building is taken at the model's level {quantity_text(base, LENGTH, units)}: its zero, or "
        "its lowest storey if that is lower."
    )
    return facts, [Note("equipment.base_level", "safe", text, rests_on=(_ELEVATION,), about=(_BASE,))]


def with_solid(connection: Connection, found: FoundConnection) -> Connection:
    """The connection with its unit's solid and vertical, where earthquake on the unit is checked."""
    if found.unit is None or connection.equipment.elevation is None:
        return connection
    frame = found.frame
    unit = replace(connection.equipment, box=found.unit.box, up=(frame.x[2], frame.y[2], frame.z[2]))
    return replace(connection, equipment=unit)
