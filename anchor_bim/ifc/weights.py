"""The weight that a property states, as a mass or as a force."""

import math
import re

from anchor_bim.checks.data.units import POUND
from anchor_bim.ifc.shapes.placements import Entity
from anchor_bim.ifc.source import SourceModel
from anchor_bim.ifc.unit_sizes import si_size

_GRAVITY = 9.80665
_MEASURES = {"IfcMassMeasure": ("MASSUNIT", _GRAVITY), "IfcForceMeasure": ("FORCEUNIT", 1.0)}
_NEWTONS = {"kg": _GRAVITY, "t": 1000 * _GRAVITY, "n": 1.0, "kn": 1e3, "kip": 1000 * POUND, "kips": 1000 * POUND}
_NEWTONS |= dict.fromkeys(("lb", "lbs", "lbf", "lbm"), POUND)
_WITH_UNIT = re.compile(r"(\d+(?:\.\d+)?) ?([a-z]+)\.?")
_IN_NAME = re.compile(r"[(\[](\w+)[)\]]")
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3} ?([a-z]+)\.?")


def weight_of(model: SourceModel, prop: Entity) -> float | None:
    """The weight in N; None unless the measure, the text or the property's name gives its unit beyond doubt."""
    if not prop.is_a("IfcPropertySingleValue") or prop.NominalValue is None:
        return None
    value, measure = prop.NominalValue.wrappedValue, prop.NominalValue.is_a()
    if measure in _MEASURES:
        unit_type, newtons = _MEASURES[measure]
        unit = prop.Unit or model.units.get(unit_type)
        weight = value * newtons * (1.0 if unit is None else si_size(unit) or 0.0)
    else:
        named = _IN_NAME.search(prop.Name or "")
        is_number = isinstance(value, int | float)
        weight = _from_text(f"{value:.4f} {named[1]}" if named and is_number else str(value))
    return float(weight) if math.isfinite(weight) and weight > 0 else None


def _from_text(text: str) -> float:
    """The weight in a text such as `850 kg`, or 0. In `1.200 kg` the point may group thousands, so that is not read."""
    text = text.strip().lower()
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(",", "") if "," in text and grouped[1].startswith("lb") else ""
    found = _WITH_UNIT.fullmatch(text)
    return float(found[1]) * _NEWTONS.get(found[2], 0.0) if found else 0.0
