"""The bases that can be made from a stock for one section: the smallest ones, and the steps up and down from any."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

from anchor_bim.checks.catalog.from_product import sizes_of
from anchor_bim.checks.catalog.plate_steels import plate_grade
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.data.units import INCH
from anchor_bim.checks.design.base import Base, Holes
from anchor_bim.checks.design.layouts import Layout, Room, least_plates, rods_in, room_for
from anchor_bim.checks.design.stock import Stock
from anchor_bim.checks.mechanics.weld_line import weld_line
from anchor_bim.checks.steelwork.buildable import Fitting, fitting
from anchor_bim.checks.steelwork.weld import least_leg
from anchor_bim.geometry.plan.face import Face

_USUAL_DEPTH = 8
"""A cast-in rod is at least this many diameters deep, where the concrete has room for that."""
_HEADS = (3.0, 4.5)
"""The sides of anchor plates, in diameters."""


def at_least(sizes: Sequence[float], wanted: float) -> float | None:
    """The first of these rising sizes that is as large as wanted."""
    place = bisect_left(sizes, wanted - 1e-6)
    return sizes[place] if place < len(sizes) else None


def grown(sizes: Sequence[float], size: float, factor: float) -> float | None:
    """A larger size: the first that has grown by this factor, or else the largest. None if there is none larger."""
    larger = [each for each in sizes if each > size + 1e-6]
    return (at_least(larger, size * factor) or larger[-1]) if larger else None


def below(sizes: Sequence[float], size: float) -> float | None:
    """The next smaller size."""
    return max((each for each in sizes if each < size - 1e-6), default=None)


def anchor_plates(stock: Stock, diameter: float) -> list[tuple[float, float]]:
    """The side and thickness of the anchor plates for a rod. Each overhangs its nut by about its thickness."""
    step = 10.0 if stock.metric else INCH / 2
    sides = (step * math.ceil(part * diameter / step - 1e-6) for part in _HEADS)
    plates = ((side, at_least(stock.plate_thicknesses, (side - 1.5 * diameter) / 2.5)) for side in sides)
    return [(side, thickness) for side, thickness in plates if thickness]


def room_of(base: Base, stock: Stock) -> Room:
    """The distances that the rods of a base keep."""
    part = Fitting(base.diameter, base.hole, base.washer, base.washer_thickness, stock.metric)
    return room_for(part, base.weld_leg, stock.plate_step)


@dataclass(frozen=True)
class Catalogue:
    """The bases for one section, in one grade of rod."""

    section: Face
    stock: Stock
    by_en: bool
    concrete: float = math.inf
    """The thickness of the concrete."""
    rod_steel: str | None = None
    largest: tuple[float, float] = (math.inf, math.inf)
    """The width and the length that the concrete leaves a plate."""

    @cached_property
    def thicknesses(self) -> list[float]:
        """The stock plates in which the grade is made."""
        return [t for t in self.stock.plate_thicknesses if plate_grade(self.stock.plate_steel, t)]

    @cached_property
    def diameters(self) -> list[float]:
        """The stock rods, or the sizes of the product from 12 mm up."""
        product = self.stock.product
        if product and product.sizes:
            sizes = sorted({size.diameter for size in product.sizes})
            return [size for size in sizes if size > 11.9] or sizes
        return list(self.stock.rod_diameters)

    @property
    def pitch(self) -> float:
        """The step in small sizes."""
        return 5.0 if self.stock.metric else INCH / 4

    def depths(self, diameter: float, head_thickness: float = 0.0) -> list[float]:
        """The embedments of a rod, rising: the product's own, or the stock ones and the deepest that has cover."""
        product = self.stock.product
        tabulated = sorted(size.h_ef for size in sizes_of(product, diameter) if size.h_ef) if product else []
        if tabulated:
            return [depth for depth in tabulated if depth < self.concrete]
        room = self.concrete - max(self.stock.cover, 2 * diameter + 5) if product else self.concrete - self.stock.cover
        most = min(room, 20 * diameter) if product else room - diameter - head_thickness
        most = min(self.pitch * math.floor(min(most, 1e6) / self.pitch + 1e-6), self.stock.depths[-1])
        least = min(most, (4 if product else _USUAL_DEPTH) * diameter)
        return [*(depth for depth in self.stock.depths if least <= depth < most), most] if most >= 3 * diameter else []

    def heads(self, diameter: float) -> list[tuple[float, float]]:
        """The side and thickness of each anchor plate, after the nut alone."""
        return [(0.0, 0.0), *([] if self.stock.product else anchor_plates(self.stock, diameter))]

    def legs(self, thickness: float) -> list[float]:
        """The stock fillets that the code allows between the column and this plate."""
        line = weld_line(self.section)
        wall = float(line.walls.max()) * (1 if line.is_tube else 2)
        least = 3 * math.sqrt(2) if self.by_en else least_leg(min(wall, thickness), metric=self.stock.metric)
        return [leg for leg in self.stock.weld_legs if leg >= least - 0.01]

    def smallest(self) -> Iterator[Base]:
        """The least base of each layout, with the least rods."""
        for rough in self.rough():
            yield from self.least(rough, int(self.stock.rod_counts[0]))

    def rough(self) -> Iterator[Base]:
        """A base of each layout with the least of everything, and no plate or rods placed yet."""
        diameter, t, stock = self.diameters[0], self.thicknesses[0], self.stock
        cast_in: Holes = "filled" if self.by_en else "oversized"
        own_steel = stock.product and stock.product.values["anchor.type"] != "adhesive"
        rough = Base(
            *(0.0, 0.0, t, stock.plate_steel, (), "outside", diameter, 0.0),
            rod_steel=None if own_steel else self.rod_steel or stock.rod_steels[0],
            hole=0.0,
            washer=0.0,
            washer_thickness=0.0,
            holes="normal" if stock.product else cast_in,
            grout=stock.grout,
            weld_leg=stock.weld_legs[0],
            weld_strength=stock.weld_strength,
            by_en=self.by_en,
            product=stock.product,
            friction=stock.friction,
        )
        for layout in stock.layouts:
            yield replace(rough, layout=cast(Layout, layout))

    def _completed(self, base: Base) -> Base | None:
        """The base with the holes, washers, weld and depth that go with its rods and its plate."""
        part = fitting(base.diameter, european=self.stock.metric, oversized=base.holes != "normal")
        head, head_thickness = next((each for each in self.heads(base.diameter) if each[0] >= base.head), (0.0, 0.0))
        depths = self.depths(base.diameter, head_thickness)
        if not depths:
            return None
        return replace(
            base,
            hole=round(part.hole, 3),
            washer=round(part.washer, 3),
            washer_thickness=round(part.washer_thickness, 3),
            # The plate bends under two thirds of a lug's moment.
            thickness=max(base.thickness, at_least(self.thicknesses, 0.75 * (base.lug.thickness or 0.0)) or 0.0),
            head=head,
            head_thickness=head_thickness,
            h_ef=at_least(depths, base.h_ef) or depths[-1],
            weld_leg=base.weld_leg and (at_least(self.legs(base.thickness), base.weld_leg) or 0.0),
        )

    def least(self, base: Base, count: int) -> Iterator[Base]:
        """The base on each of the smallest plates that hold this many of its rods."""
        whole = self._completed(base)
        if whole:
            room = room_of(whole, self.stock)
            for width, length in least_plates(self.section, room, base.layout, count):
                rods = rods_in(self.section, room, base.layout, count, width, length)
                yield replace(whole, width=width, length=length, positions=rods or ())

    def refitted(self, base: Base, count: int = 0, *, may_grow: bool = True) -> Base | None:
        """The base with all that follows from its changed sizes, on a plate that has grown as far as it has to."""
        whole, count = self._completed(base), count or len(base.positions)
        if whole is None:
            return None
        room = room_of(whole, self.stock)
        step = self.stock.plate_step
        wide, long = (
            min(size, step * math.floor(min(most, 1e6) / step + 1e-6))
            for size, most in zip((base.width, base.length), self.largest, strict=True)
        )
        plates = [(wide, long)]
        if may_grow:
            least = least_plates(self.section, room, base.layout, count)
            plates += sorted(((max(w, wide), max(n, long)) for w, n in least), key=math.prod)
        for width, length in plates:
            rods = rods_in(self.section, room, base.layout, count, width, length)
            if rods:
                return replace(whole, width=width, length=length, positions=rods)
        return None

    def lighter(self, base: Base) -> Iterator[Base]:
        """The base with one step less of each thing in turn."""
        step, has_bars = self.stock.plate_step, base.bars != Reinforcement()
        heads = [side for side, _ in self.heads(base.diameter)]
        changes = (
            replace(base, thickness=below(self.thicknesses, base.thickness) or base.thickness),
            replace(base, h_ef=below(self.depths(base.diameter, base.head_thickness), base.h_ef) or base.h_ef),
            replace(base, head=below(heads, base.head) or 0.0),
            replace(base, width=base.width - step),
            replace(base, length=base.length - step),
            replace(base, weld_leg=below(self.legs(base.thickness), base.weld_leg or math.inf) or base.weld_leg),
            replace(base, lug=ShearLug()),
            replace(base, splitting_bars=False),
            replace(base, holes="oversized" if base.holes == "welded" else base.holes),
            replace(base, bars=Reinforcement()) if has_bars else base,
        )
        for changed in changes:
            lighter = self.refitted(changed, may_grow=False) if changed != base else None
            if lighter and (lighter.positions == base.positions or lighter.bars == Reinforcement()):
                yield lighter
        fewer = below(self.stock.rod_counts, len(base.positions))
        if fewer and not has_bars:
            for layout in self.stock.layouts:
                counts = {int(fewer), int(self.stock.rod_counts[0])}
                other = replace(base, layout=cast(Layout, layout))
                yield from filter(None, (self.refitted(other, count, may_grow=False) for count in sorted(counts)))
        smaller = below(self.diameters, base.diameter)
        if smaller and not has_bars:
            thinner = replace(base, diameter=smaller, head=base.head * smaller / base.diameter * 0.9)
            yield from filter(None, [self.refitted(thinner, may_grow=False)])
