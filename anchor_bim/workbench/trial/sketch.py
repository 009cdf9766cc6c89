"""The geometry that the page lets a user drag: lists of points under their keys, in the units of the file."""

from collections.abc import Mapping
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.geometry.plan.loops import outline_and_holes
from anchor_bim.readers.connection import Facts

POSITIONS, OUTLINE, OPENINGS, PLATE = "anchor.positions", "concrete.outline", "concrete.openings", "plate.outline"
DRAWN_KEYS = (POSITIONS, OUTLINE, OPENINGS, PLATE)
Points = list[list[float]]


def length_in(length: float, units: Units) -> float:
    """A length in the file's units, to 0.001 mm or better. A whole number is written without its point."""
    value = round(length / LENGTH.size(units), 5 if units == "us" else 3)
    return int(value) if value == int(value) else value


def points_in(points: Any, units: Units) -> Points:
    """Points in the file's units, from pairs in millimetres."""
    return [[length_in(float(x), units), length_in(float(y), units)] for x, y in points]


def rings_of(shape: BaseGeometry | None, units: Units) -> list[Points]:
    """Every boundary of an area, to be filled by the even-odd rule."""
    rings = shapely.get_rings(shapely.get_parts(shape)) if shape is not None else ()
    return [points_in(shapely.get_coordinates(ring)[:-1], units) for ring in rings]


def holes_in(facts: Facts, units: Units) -> list[Points]:
    """The openings that are part of a measured outline."""
    face: Any = facts[OUTLINE].value if OUTLINE in facts else None
    return [] if face is None else [rings_of(hole, units)[0] for hole in outline_and_holes(face)[1]]


def sketch_of(facts: Facts, units: Units) -> dict[str, Any]:
    """The sketch of these inputs, with empty lists for what is not given."""
    values: Mapping[str, Any] = {dotted: fact.value for dotted, fact in facts.items()}
    outlines = {
        dotted: rings_of(outline_and_holes(values[dotted])[0], units)[0] if dotted in values else []
        for dotted in (OUTLINE, PLATE)
    }
    openings = [*holes_in(facts, units), *(rings_of(opening, units)[0] for opening in values.get(OPENINGS, ()))]
    return {POSITIONS: points_in(values.get(POSITIONS, ()), units), **outlines, OPENINGS: openings}
