"""The weight that a property states, as a mass or as a force."""

import math
import re

from anchor_bim.checks.data.units import FORCE
from anchor_bim.ifc.shapes.placements import Entity
from anchor_bim.ifc.source import SourceModel
from anchor_bim.ifc.unit_sizes import si_size
from anchor_bim.readers.quantities import unit_size

_MEASURES = {"IfcMassMeasure": ("MASSUNIT", "kg"), "IfcForceMeasure": ("FORCEUNIT", "n")}
_AS_FORCES = {"kg": "kgf", "t": "tf", "lbm": "lbf"}
_WITH_UNIT = re.compile(r"(\d+(?:\.\d+)?) ?([a-z]+)\.?")
_IN_NAME = re.compile(r"[(\[](\w+)[)\]]")
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3} ?([a-z]+)\.?")


def weight_of(model: SourceModel, prop: Entity) -> float | None:
    """The weight in N; None unless the measure, the text or the property's name gives its unit beyond doubt."""
    if not prop.is_a("IfcPropertySingleValue") or prop.NominalValue is None:
        return None
    value, measure = prop.NominalValue.wrappedValue, prop.NominalValue.is_a()
    if measure in _MEASURES:
        unit_type, si_unit = _MEASURES[measure]
        unit = prop.Unit or model.units.get(unit_type)
        weight = value * _newtons(si_unit) * (1.0 if unit is None else si_size(unit) or 0.0)
    else:
        named = _IN_NAME.search(prop.Name or "")
        is_number = isinstance(value, int | float)
        weight = _from_text(f"{value:.4f} {named[1]}" if named and is_number else str(value))
    return float(weight) if math.isfinite(weight) and weight > 0 else None


def _newtons(unit: str) -> float:
    """The weight of one unit of mass or force; 0 for any other word."""
    return unit_size(_AS_FORCES.get(unit, unit), FORCE) or 0.0


def _from_text(text: str) -> float:
    """The weight in a text such as `850 kg`, or 0. In `1.200 kg` the point may group thousands, so that is not read."""
    text = text.strip().lower()
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(",", "") if "," in text and grouped[1].startswith("lb") else ""
    found = _WITH_UNIT.fullmatch(text)
    return float(found[1]) * _newtons(found[2]) if found else 0.0
