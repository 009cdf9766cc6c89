"""Property values of a model, with typed measures as text that carries its unit."""

import math
from typing import Any, NamedTuple

from anchor_bim.ifc.source import SourceModel
from anchor_bim.ifc.unit_sizes import si_size


class _Inside(NamedTuple):
    """The unit that the package counts in, and how many of it make the SI unit."""

    label: str
    per_si: float


_INSIDE = {
    "LENGTHUNIT": _Inside("mm", 1e3),
    "AREAUNIT": _Inside("mm2", 1e6),
    "FORCEUNIT": _Inside("N", 1.0),
    "TORQUEUNIT": _Inside("N mm", 1e3),
    "PRESSUREUNIT": _Inside("MPa", 1e-6),
    "MODULUSOFELASTICITYUNIT": _Inside("MPa", 1e-6),
    "SHEARMODULUSUNIT": _Inside("MPa", 1e-6),
    "PLANEANGLEUNIT": _Inside("", 180 / math.pi),
}
_PLAIN = ("IfcCountMeasure", "IfcNumericMeasure", "IfcDescriptiveMeasure", "RatioMeasure")
_TEMPERATURE = "THERMODYNAMICTEMPERATUREUNIT"


def property_value(model: SourceModel, prop: Any) -> object:
    """The value of a property: a list if it has several, None if it has none.

    A measure becomes text such as `30 MPa`, and an angle a number of degrees. A measure of another kind, or in a unit
    that the model does not define, becomes text that no reader of quantities accepts, so that it is never taken for a
    bare number.
    """
    if prop.is_a("IfcPropertySingleValue"):
        return _value(model, prop.NominalValue, prop.Unit)
    if prop.is_a("IfcPropertyEnumeratedValue"):
        values, unit = prop.EnumerationValues, prop.EnumerationReference and prop.EnumerationReference.Unit
    elif prop.is_a("IfcPropertyListValue"):
        values, unit = prop.ListValues, prop.Unit
    else:
        return None
    read = [_value(model, value, unit) for value in values or ()]
    return read[0] if len(read) == 1 else read or None


def measure_size(model: SourceModel, unit_type: str, own: Any = None) -> float | None:
    """One unit of that type in N, mm and MPa: the `own` unit, else the model's, else SI. None if it is undefined."""
    if own is None and unit_type == "LENGTHUNIT":
        return model.mm_per_unit
    unit = model.units.get(unit_type) if own is None else own
    size = 1.0 if unit is None else si_size(unit)
    return None if size is None else size * si_measure_size(unit_type)


def si_measure_size(unit_type: str) -> float:
    """The SI unit of that type in N, mm and MPa."""
    return _INSIDE[unit_type].per_si


def _value(model: SourceModel, value: Any, own: Any) -> object:
    if value is None:
        return None
    content, kind = value.wrappedValue, value.is_a()
    if kind == "IfcLogical":
        return content if isinstance(content, bool) else None
    if isinstance(content, bool) or not isinstance(content, int | float):
        return content
    unit_type = _unit_type(kind, own)
    if unit_type is None:
        return content
    if unit_type == _TEMPERATURE:
        return _temperature(content, own or model.units.get(unit_type))
    if unit_type not in _INSIDE:
        return f"{content:.12g} ({kind})"
    if (size := measure_size(model, unit_type, own)) is None:
        return f"{content:.12g} (undefined unit)"
    label = _INSIDE[unit_type].label
    return f"{content * size:.12g} {label}" if label else content * size


def _unit_type(kind: str, own: Any) -> str | None:
    """What a value measures: its own unit says so, else its type. None for a plain number."""
    stated = getattr(own, "UnitType", None)
    if stated and stated != "USERDEFINED":
        return str(stated)
    if not kind.endswith("Measure") or kind.endswith(_PLAIN):
        return None
    name = kind.removeprefix("Ifc").removeprefix("Positive").removeprefix("NonNegative").removesuffix("Measure")
    return f"{name.upper()}UNIT"


def _temperature(value: float, unit: Any) -> str:
    name = "KELVIN" if unit is None else str(getattr(unit, "Name", "")).upper()
    if name == "KELVIN":
        return f"{value - 273.15:.12g} C"
    scale = "C" if "CELSIUS" in name else "F" if "FAHRENHEIT" in name else "(undefined unit)"
    return f"{value:.12g} {scale}"
