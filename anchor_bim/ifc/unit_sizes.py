"""The units that a model assigns, and their sizes in SI base units."""

import math
from typing import Any

import ifcopenshell

_PREFIXES = {"EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1, None: 0}
_PREFIXES |= {"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18}
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
_DEEPEST = 8


def assigned_units(file: ifcopenshell.file) -> list[Any]:
    """The named and derived units of every project in the file."""
    assignments = [project.UnitsInContext for project in file.by_type("IfcProject") if project.UnitsInContext]
    return [unit for each in assignments for unit in each.Units or () if not unit.is_a("IfcMonetaryUnit")]


def si_size(unit: Any) -> float | None:
    """One such unit in m, kg, s, N and Pa; None if the model does not define it."""
    try:
        size = _size(unit, _DEEPEST)
    except (AttributeError, ArithmeticError, KeyError, TypeError, ValueError):
        return None
    return size if math.isfinite(size) and size > 0 else None


def _size(unit: Any, depth: int) -> float:
    if unit is None or not depth:
        return math.nan
    if unit.is_a("IfcSIUnit"):
        return 10.0 ** (_PREFIXES[unit.Prefix] * _POWERS.get(unit.Name, 1) - (3 if unit.Name == "GRAM" else 0))
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue) * _size(factor.UnitComponent, depth - 1)
    if unit.is_a("IfcDerivedUnit") and unit.Elements:
        return float(math.prod(_size(part.Unit, depth - 1) ** part.Exponent for part in unit.Elements))
    return math.nan
