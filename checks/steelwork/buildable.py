"""Whether a base can be built: holes, washers and the room for them. A check notes what is short; a design obeys it."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.load_rows import actions_of
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import INCH, LENGTH, quantity_text
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import Face, spacings

_AMERICAN = INCH * np.array(
    [
        (3 / 4, 21 / 16, 2, 1 / 4),
        (7 / 8, 25 / 16, 2.5, 5 / 16),
        (1, 15 / 8, 3, 3 / 8),
        (1.25, 17 / 8, 3.5, 1 / 2),
        (1.5, 19 / 8, 4, 1 / 2),
        (1.75, 23 / 8, 4.5, 5 / 8),
        (2, 3.25, 5, 3 / 4),
        (2.5, 3.75, 5.5, 7 / 8),
    ]
)
"""Rod, hole, washer and its thickness: Table 14-2 of the AISC Manual, from a secondary source."""
_EUROPEAN = np.array([(16, 22, 50, 6), (20, 26, 50, 6), (24, 30, 75, 10), (30, 36, 75, 12), (36, 42, 90, 12)], float)
"""The same for the hole of d + 6 in SCI P358, with the washers that are usual over it."""
_SLACK = 0.5


class Fitting(NamedTuple):
    """What sits round one rod on the plate."""

    diameter: float
    hole: float
    washer: float
    washer_thickness: float
    european: bool

    @property
    def reach(self) -> float:
        """How far the washer reaches from the hole's centre, when the rod lies against the hole's wall."""
        return (self.washer + self.hole - self.diameter) / 2

    @property
    def to_edge(self) -> float:
        """The least distance from the hole's centre to the plate's edge, by EN 1993-1-8 Table 3.3 or AISC's advice."""
        return 1.2 * self.hole if self.european else self.hole / 2 + min(INCH / 2, self.diameter * 2 / 3)

    def to_member(self, leg: float = 0.0) -> float:
        """The least distance from the hole's centre to the member, past a weld of this leg."""
        return self.reach + leg


def fitting(diameter: float, *, european: bool, oversized: bool) -> Fitting:
    """The usual hole and washer of a rod: those of a column base, or a normal hole under an ordinary washer."""
    table = _EUROPEAN if european else _AMERICAN
    if not oversized:
        clearance = (1.0 if diameter <= 14 else 2.0 if diameter <= 24 else 3.0) if european else INCH / 16
        return Fitting(diameter, diameter + clearance, 1.9 * diameter, diameter / 6, european)
    rod, hole, washer, thickness = table[min(int((table[:, 0] < diameter - _SLACK).sum()), len(table) - 1)].tolist()
    scale = diameter / rod if diameter > rod + _SLACK or diameter < table[0, 0] - _SLACK else 1.0
    return Fitting(diameter, diameter + hole - rod, washer * scale, thickness * scale, european)


def _fitting_of(connection: Connection, diameter: float) -> Fitting:
    plate, european = connection.plate, connection.method in EN
    normal = fitting(diameter, european=european, oversized=False)
    is_large = plate.holes in ("oversized", "filled") or (plate.hole_diameter or 0) > normal.hole + _SLACK
    found = fitting(diameter, european=european, oversized=is_large and connection.anchor.type in CAST_IN)
    return found._replace(hole=plate.hole_diameter or found.hole)


@lru_cache(maxsize=1024)
def _room(positions: tuple[Point, ...], outline: Face, steel: tuple[Face, ...]) -> tuple[float, float, float]:
    """The least distances from an anchor to the plate's edge, to what stands on the plate, and to another anchor."""
    anchors = shapely.multipoints(positions)
    to_steel = min((part.distance(anchors) for part in steel), default=np.inf)
    to_edge = shapely.distance(anchors, shapely.get_exterior_ring(shapely.get_parts(outline))).min()
    return float(to_edge), to_steel, float(spacings(np.array(positions)).min())


def shortcomings(connection: Connection) -> Iterator[Note]:
    """A note for each thing that would keep the base from being built as it is given."""
    anchor, plate, member = connection.anchor, connection.plate, connection.member
    if anchor.diameter is None:
        return

    def short(code: str, what: str, actual: float, needed: float, why: str) -> Iterator[Note]:
        if actual < needed - _SLACK:
            has, needs = (quantity_text(length, LENGTH, connection.units) for length in (actual, needed))
            yield Note(f"build.{code}", "assumed", f"{what} is {has}, and {why} {needs}.")

    if anchor.type in CAST_IN and anchor.h_ef and connection.concrete.thickness:
        head = 0.5 * anchor.diameter if anchor.type == "stud" else anchor.diameter
        left = connection.concrete.thickness - anchor.h_ef - head
        usual = connection.concrete.cover or (20.0 if connection.method in EN else 0.75 * INCH)
        yield from short("cover", "The cover under the anchor's end", max(left, 0), usual, "it needs at least")
    if plate.outline is None or anchor.type == "stud":
        return
    part, section = _fitting_of(connection, anchor.diameter), member.section
    steel = (*member.stiffeners, section) if section is not None else member.stiffeners
    to_edge, to_steel, apart = _room(anchor.positions, plate.outline, steel)
    leg = connection.weld.leg or (connection.weld.throat or 0.0) * 2**0.5
    yield from short(
        "plate_edge", "The distance from an anchor to the plate's edge", to_edge, part.to_edge, "its hole needs"
    )
    needs = "the nut, the washer and the weld need" if leg else "the nut and the washer need"
    yield from short("nut_room", "The distance from an anchor to the member", to_steel, part.to_member(leg), needs)
    yield from short("washers", "The least spacing of the anchors", apart, 2 * part.reach, "their washers need")
    is_pressed = (actions_of(connection.loads)[:, 0] < 0).any()
    if section is not None and is_pressed and anchor.type in CAST_IN and len(anchor.positions) < 4:
        rule = "are usual" if connection.method in EN else "OSHA 1926.755 requires"
        text = f"If the member is a column, it has fewer than the four rods that {rule} for its erection."
        yield Note("build.four_rods", "assumed", text)
