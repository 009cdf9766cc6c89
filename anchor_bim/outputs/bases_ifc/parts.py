"""The parts of a designed base, each one extrusion along z, in connection axes with z = 0 on the concrete."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, pi, sin, sqrt

import shapely

from anchor_bim.checks.catalog.threads import thread_of
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.design.base import Base
from anchor_bim.geometry.arrays import Point

Ring = tuple[Point, ...] | float
"""The corners of an outline about the part's centre, or the diameter of a circle."""
_NUT_HEIGHT = 0.8
"""In diameters."""


@dataclass(frozen=True)
class PieceSection:
    """An outline with round holes of one size. `name` is what Tekla's catalogue would call it."""

    name: str
    outline: Ring
    holes: tuple[Point, ...] = ()
    hole: float = 0.0


@dataclass(frozen=True)
class Piece:
    """One element of the model. Its name and its `number` tell it from the others of its base."""

    ifc_class: str
    name: str
    section: PieceSection
    low: float
    high: float
    material: str = "Steel"
    centre: Point = (0.0, 0.0)
    number: int = 0


def pieces_of(base: Base, connection: Connection) -> Iterator[Piece]:
    """The pieces of a base as it is turned in its connection, the plate first."""
    assert connection.plate.outline is not None
    outline, positions = _corners(connection.plate.outline), connection.anchor.positions
    plate = PieceSection(f"PL{base.thickness:g}", outline, tuple(positions), base.hole)
    yield Piece("IfcPlate", "Base plate", plate, base.grout, base.grout + base.thickness, base.steel)
    if base.grout:
        yield Piece("IfcBuildingElementProxy", "Grout", PieceSection("Grout", outline), 0.0, base.grout, "Grout")
    lug = connection.shear_lug
    if lug.outline is not None and lug.depth:
        section = PieceSection(f"PL{lug.thickness:g}", _corners(lug.outline))
        yield Piece("IfcPlate", "Shear lug", section, -lug.depth, base.grout, lug.steel or base.steel)
    for number, centre in enumerate(positions):
        for ifc_class, name, section, low, high, material in _on_a_rod(base):
            yield Piece(ifc_class, name, section, low, high, material, centre, number)


def _on_a_rod(base: Base) -> Iterator[tuple[str, str, PieceSection, float, float, str]]:
    """The class, name, section, levels and material of a rod and of each part on it."""
    d, top = base.diameter, base.grout + base.thickness
    grade = base.rod_steel or "Steel"
    yield "IfcMember", "Anchor rod", PieceSection(f"D{d:g}", d), -base.embedded_length, base.projection, grade
    washer = base.washer if base.holes == "normal" else _square(base.washer)
    seat, nut = top + base.washer_thickness, _pierced(f"NUT{d:g}", _hexagon(d), d)
    parts = [("Washer", _pierced(f"WASHER{base.washer:g}", washer, d), top, seat)]
    parts.append(("Nut", nut, seat, seat + _NUT_HEIGHT * d))
    if base.product is None:
        under = -base.h_ef - base.head_thickness
        parts.append(("Head plate", _pierced(f"PL{base.head_thickness:g}", _square(base.head), d), under, -base.h_ef))
        parts.append(("Head nut", nut, under - _NUT_HEIGHT * d, under))
    for name, section, low, high in parts:
        if high > low:
            yield "IfcDiscreteAccessory", name, section, low, high, "Steel"


def _pierced(name: str, outline: Ring, diameter: float) -> PieceSection:
    return PieceSection(name, outline, ((0.0, 0.0),), diameter)


def _corners(outline: shapely.Polygon) -> tuple[Point, ...]:
    ring = shapely.get_coordinates(shapely.orient_polygons(outline).exterior)[:-1]
    return tuple((x, y) for x, y in ring.round(4).tolist())


def _square(side: float) -> tuple[Point, ...]:
    return tuple((x * side / 2, y * side / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))


def _hexagon(diameter: float) -> tuple[Point, ...]:
    """The nut whose bearing area the design took, so that a check of the model measures the same."""
    thread = thread_of(diameter)
    radius = (thread.across_flats if thread else 1.5 * diameter) / sqrt(3)
    return tuple((radius * cos(corner * pi / 3), radius * sin(corner * pi / 3)) for corner in range(6))
