"""A hand calculation that puts the plates and rods of a catalogue in order, so that few need the real check.

It decides nothing: what it gets wrong costs checks or a little steel, and never safety.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from anchor_bim.checks.catalog.plate_steels import plate_grade
from anchor_bim.checks.design.base import Base
from anchor_bim.checks.design.catalogue import Catalogue
from anchor_bim.geometry.arrays import Floats

_GROWTHS = (
    *((1, 1), (1, 1.12), (1.12, 1), (1.12, 1.12), (1, 1.3), (1.3, 1)),
    *((1.3, 1.3), (1.3, 1.7), (1.7, 1.3), (1.7, 1.7), (2.2, 2.2), (3, 3)),
)
"""The widths and lengths that are tried, over those of the least plate."""
_PRYING = 1.1
_UNDER_A_ROD = 0.3
"""The plate's moment per unit width beside a rod, over the rod's tension."""
_WITHIN = 1.35
"""A base that is estimated at more than this many times the cheapest is not tried."""


@dataclass(frozen=True, eq=False)
class Estimate:
    """The loads on a catalogue's bases, and the design strengths that go with them."""

    catalogue: Catalogue
    loads: Floats
    """Rows of N and the sizes of Mx and My, in the column's axes."""
    bearing: float
    rod_stress: float
    """The design tension of a rod, over its diameter squared."""
    yielding: float
    """The plate's design stress over its yield strength."""

    @cached_property
    def _plates(self) -> tuple[Floats, Floats, Floats]:
        """A column each of the stock thicknesses, their plastic moments, and the width that each bears over."""
        steel, t = self.catalogue.stock.plate_steel, np.array(self.catalogue.thicknesses)[:, None]
        grades = (plate_grade(steel, each) for each in self.catalogue.thicknesses)
        f_y = self.yielding * np.array([[grade.f_y if grade else 0.0] for grade in grades])
        return t, f_y * t**2 / 4, t * np.sqrt(f_y / ((2.5 if self.catalogue.by_en else 2) * self.bearing))

    @cached_property
    def _faces(self) -> list[tuple[float, float, int]]:
        """Along x and along y: how far the section reaches, and the length and number of its parts out there."""
        section, found = self.catalogue.section, []
        for axis in (0, 1):
            reach = (section.bounds[axis + 2] - section.bounds[axis]) / 2
            ends = np.array([[section.bounds[axis + 2] - 0.02 * reach] * 2, [-1e5, 1e5]])[:: 1 - 2 * axis].T
            cut = section.intersection(shapely.LineString(ends))
            found.append((reach, cut.length, max(1, len(shapely.get_parts(cut)))))
        return found

    def _about(self, base: Base, axis: int) -> tuple[Floats, Floats, Floats]:
        """A rod's tension, the plate's moment and the compression by thickness and case, for a lever on this axis."""
        (reach, chord, parts), c = self._faces[axis], self._plates[2]
        along, across = (base.width, base.length)[:: 1 - 2 * axis]
        offsets = np.array(base.positions)[:, axis]
        row = float(offsets.max())
        rods = float((np.maximum(offsets + row, 0) ** 2).sum()) / (2 * row) ** 2
        N, M = self.loads[:, 0], self.loads[:, 2 - axis]
        q, span = self.bearing * np.minimum(across, chord + 2 * c * parts), row + np.minimum(along / 2, reach + c)
        left = span**2 - 2 * np.maximum(M - N * row, 0) / q
        pressed = q * (span - np.sqrt(np.maximum(left, 0)))
        tension = np.where(left < 0, np.inf, np.maximum(pressed + N, 0))
        lifted = N / len(offsets) + M * row / float(offsets @ offsets)
        rod = np.where(N * row > M, lifted, tension / rods)
        return rod, rod * rods * max(row - reach - 0.8 * base.weld_leg, 0) / across, np.maximum(pressed, -N)

    def sized(self, base: Base) -> Base | None:
        """The base with the thickness that it is estimated to need; None if its rods or its plate are too small."""
        t, plastic, c = self._plates
        (rod_x, bent_x, pressed_x), (rod_y, bent_y, pressed_y) = self._about(base, 0), self._about(base, 1)
        shared = np.maximum(self.loads[:, 0], 0) / len(base.positions)
        rod = _PRYING * (np.maximum(rod_x, rod_y) + np.maximum(np.minimum(rod_x, rod_y) - shared, 0))
        section = self.catalogue.section
        left, bottom, right, top = section.bounds
        around = np.minimum(base.width, right - left + 2 * c) * np.minimum(base.length, top - bottom + 2 * c)
        area = np.minimum(around, section.area + section.length * c + 4 * c * c)
        moment = np.maximum(_UNDER_A_ROD * rod, np.maximum(bent_x, bent_y))
        holds = (moment <= plastic) & (rod <= self.rod_stress * base.diameter**2)
        holds &= np.maximum(pressed_x, pressed_y) <= self.bearing * area
        enough = t[holds.all(axis=1), 0]
        return (
            self.catalogue.refitted(replace(base, thickness=float(enough[0])), may_grow=False) if len(enough) else None
        )

    def _least(self) -> Iterator[Base]:
        """The least plates of every layout, number and size of rods, the fewest and thinnest first."""
        catalogue = self.catalogue
        for rough in catalogue.rough():
            for count in catalogue.stock.rod_counts:
                for diameter in catalogue.diameters:
                    yield from catalogue.least(replace(rough, diameter=diameter), int(count))

    def ranked(self, cost: Callable[[Base], float]) -> list[Base]:
        """The bases that are estimated to hold, the cheapest first."""
        step, found, limit = self.catalogue.stock.plate_step, {}, math.inf
        with np.errstate(invalid="ignore"):
            for least in sorted(self._least(), key=cost):
                for wider, longer in _GROWTHS:
                    width, length = (step * round(size / step) for size in (least.width * wider, least.length * longer))
                    larger = replace(least, width=width, length=length)
                    placed = self.catalogue.refitted(larger, may_grow=False) if cost(larger) < limit else None
                    base = placed and self.sized(placed)
                    if base:
                        found[base] = cost(base)
                        limit = min(limit, _WITHIN * found[base])
                        # A larger plate is worth its steel only where it lets the plate be thinner.
                        if base.thickness == least.thickness:
                            break
        return sorted((base for base in found if found[base] <= limit), key=found.__getitem__)
