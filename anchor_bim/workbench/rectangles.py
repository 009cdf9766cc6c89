"""Outlines and anchor positions from a few typed sizes, for forms in which nobody should have to write coordinates."""

from collections.abc import Mapping

from anchor_bim.checks.data.keys import Key
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.errors import InputError
from anchor_bim.readers.values import at, read_value
from anchor_bim.workbench.fields import Field, field_of
from anchor_bim.workbench.trial.sketch import OUTLINE, PLATE, POSITIONS, length_in

_SIZES = {
    PLATE: {
        "size.plate_x": Key(LENGTH, "across the column's web", label="plate width"),
        "size.plate_y": Key(LENGTH, "along the column's web", label="plate length"),
    },
    POSITIONS: {
        "size.spacing_x": Key(LENGTH, "across the web; 0 for one row", "not_negative", label="spacing across"),
        "size.spacing_y": Key(LENGTH, "along the web; 0 for one row", "not_negative", label="spacing along"),
    },
    OUTLINE: {
        f"size.edge_{name}": Key(LENGTH, "from the origin of the connection's plan", label=f"edge toward {way}")
        for name, way in (("left", "-x"), ("right", "+x"), ("bottom", "-y"), ("top", "+y"))
    },
}
SIZE_KEYS = {name for sizes in _SIZES.values() for name in sizes}


def size_fields(dotted: str, units: Units) -> list[Field]:
    """The fields that stand for an outline or for the positions."""
    return [field_of(name, key, units) for name, key in _SIZES[dotted].items()]


def shapes_from(typed: Mapping[str, object], units: Units) -> dict[str, object]:
    """The lists of points, as a file takes them, for which any size was typed."""
    shapes: dict[str, object] = {}
    for dotted, sizes in _SIZES.items():
        if not any(typed.get(name) for name in sizes):
            continue
        lengths = [_length(typed.get(name), name, key, units) for name, key in sizes.items()]
        left, right, bottom, top = lengths if dotted == OUTLINE else [half / 2 for half in lengths for _ in range(2)]
        corners = dict.fromkeys([(-left, -bottom), (right, -bottom), (right, top), (-left, top)])
        shapes[dotted] = [[f"{length_in(each, units)} {LENGTH.label(units)}" for each in point] for point in corners]
    return shapes


def _length(text: object, name: str, key: Key, units: Units) -> float:
    with at(name):
        if not str(text or "").strip():
            raise InputError("this size is needed too.")
        return float(str(read_value(str(text), key, units)))
