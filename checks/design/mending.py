"""The ways to strengthen a base that does not pass, by what it lacks."""

import math
from collections.abc import Iterator
from dataclasses import replace

from anchor_bim.checks.catalog.plate_steels import plate_grade
from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.results import Result, Worst
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.design.base import Base
from anchor_bim.checks.design.catalogue import Catalogue, at_least, grown
from anchor_bim.checks.design.reinforcing import reinforced
from anchor_bim.checks.design.shortfall import shortfall

_PRIES = 1.08
"""Above this ratio to the rigid plate's anchor force, a thicker plate relieves the anchors."""
_NEEDS_BARS = 2.0
"""No other hole or pattern of rods takes away a greater overload at an edge."""
_WORTH_A_LUG = 1.15
"""A smaller overload in shear is cheaper to mend in any other way."""


def with_bars(catalogue: Catalogue, base: Base, result: Result) -> list[Base]:
    """The base with reinforcement for the breakout in its result, at the least depth in which bars can be developed."""
    if base.product or not catalogue.stock.reinforcement:
        return []
    for h_ef in catalogue.depths(base.diameter, base.head_thickness):
        if h_ef >= base.h_ef:
            anchor = replace(result.connection.anchor, h_ef=h_ef, washer_width=base.head or None)
            offered = list(reinforced(replace(result.connection, anchor=anchor), result, catalogue.stock))
            if offered:
                return [replace(base, h_ef=h_ef, bars=bars) for bars in offered]
    return []


def _in_shear(worst: Worst) -> float:
    return worst.check.utilisation if MODES[worst.check.mode].direction == "shear" else 0.0


class Mender:
    """One base with its result. What has one cure is mended at once, and every cure of the rest is a way of its own.

    The concrete is `narrow` if a deeper cone is no stronger.
    """

    def __init__(self, catalogue: Catalogue, base: Base, result: Result, turns: int, *, narrow: bool) -> None:
        self._catalogue, self._base, self._result, self._turns = catalogue, base, result, turns
        self._lacks, self._narrow = shortfall(result), narrow

    def ways(self) -> Iterator[Base]:
        """The bases to try next."""
        for way, count in self._choices():
            fitted = self._catalogue.refitted(way, count)
            if fitted and fitted.positions != self._base.positions:
                fitted = replace(fitted, bars=Reinforcement())
            if fitted and fitted != self._base:
                yield fitted

    def _choices(self) -> Iterator[tuple[Base, int]]:
        lacks, base = self._lacks, self._details(self._base)
        count = len(base.positions)
        if lacks["plate"]:
            # A plate that yields pries, so what it says of the anchors is not to be trusted.
            yield self._thicker(base, lacks["plate"]), count
            if base.thickness < self._catalogue.thicknesses[-1]:
                return
            yield from ((way, count) for way in self._larger_rods(base, 1.0))
        reinforced_ways = self._only_with_bars(base)
        if reinforced_ways:
            yield from ((way, count) for way in reinforced_ways)
            return
        base = self._deeper(self._with_head(base))
        yield base, count
        of_anchors = any(lacks[part] for part in ("rod", "head", "cone"))
        if (of_anchors and lacks.prying > _PRIES) or (lacks["bearing"] and self._is_analysed):
            yield self._thicker(base, max(lacks["bearing"], 1.2)), count
        for way in (*self._for_the_rods(base), *self._for_the_concrete(base), *self._for_the_shear(base)):
            yield way, count
        stuck = (lacks["head"] or lacks["cone"]) and (base.head, base.h_ef) == (self._base.head, self._base.h_ef)
        more = grown(self._catalogue.stock.rod_counts, count, min(lacks["rod"], 2))
        # Each rod holds one loop of the shear reinforcement.
        needs_loops = lacks["edge"] and base.bars.shear_area
        if more and (lacks["rod"] or needs_loops or (stuck and lacks["head"]) or (base.product and stuck)):
            yield replace(base, layout="outside"), int(more)

    @property
    def _is_out_of_scope(self) -> bool:
        """Whether the method does not cover something, such as seismic shear through grout, which a lug avoids."""
        return self._result.status == "incomplete" and bool(self._lacks["limit"])

    @property
    def _is_analysed(self) -> bool:
        return self._result.plate is not None and self._result.plate.rigidity == "analysed"

    def _only_with_bars(self, base: Base) -> list[Base]:
        """The base with reinforcement, if its concrete is so short that hardly anything else could do."""
        lacks = self._lacks
        if base.bars != Reinforcement() or not (lacks["edge"] > _NEEDS_BARS or (self._narrow and lacks["cone"] > 1.3)):
            return []
        return with_bars(self._catalogue, base, self._result)

    def _details(self, base: Base) -> Base:
        """The base with the welds, the lug and the splitting bars that it lacks."""
        lacks, legs = self._lacks, self._catalogue.stock.weld_legs
        if lacks["weld"] and base.weld_leg:
            base = replace(base, weld_leg=at_least(legs, base.weld_leg * lacks["weld"]) or 0.0)
        if lacks["lug"] and base.lug.thickness:
            base = replace(base, lug=self._lug(base, base.lug.thickness * lacks["lug"] ** 0.5))
        elif lacks["lug_weld"] and base.lug.weld_leg and base.lug.thickness:
            leg = at_least(legs, base.lug.weld_leg * lacks["lug_weld"])
            wider = self._lug(base, base.lug.thickness + 0.1)
            base = replace(base, lug=replace(base.lug, weld_leg=leg) if leg else replace(wider, weld_leg=legs[-1]))
        if lacks["splitting"] and self._catalogue.stock.reinforcement and not base.product:
            base = replace(base, splitting_bars=True)
        return base

    def _thicker(self, base: Base, overload: float) -> Base:
        return replace(
            base, thickness=grown(self._catalogue.thicknesses, base.thickness, overload**0.42) or base.thickness
        )

    def _with_head(self, base: Base) -> Base:
        heads = [side for side, _ in self._catalogue.heads(base.diameter)]
        return replace(base, head=grown(heads, base.head, 1) or base.head) if self._lacks["head"] else base

    def _deeper(self, base: Base) -> Base:
        overload = max(self._lacks["cone"], self._lacks["head"] if base.product else 0.0)
        if not overload or (self._narrow and not base.bars.takes_tension):
            return base
        depths = self._catalogue.depths(base.diameter, base.head_thickness)
        return replace(base, h_ef=grown(depths, base.h_ef, overload ** (2 / 3)) or base.h_ef)

    def _larger_rods(self, base: Base, overload: float) -> Iterator[Base]:
        diameter = grown(self._catalogue.diameters, base.diameter, overload**0.4)
        if diameter:
            yield replace(base, diameter=diameter, bars=Reinforcement())

    def _larger_plates(self, base: Base, overload: float) -> Iterator[Base]:
        """A plate that is longer along the lever arm of the governing case, and one that is larger both ways."""
        step, growth = self._catalogue.stock.plate_step, min(overload, 1.5)

        def longer(size: float, factor: float) -> float:
            return size + step * max(1, math.ceil(size * (factor - 1) / step - 0.2))

        load = self._result.cases[self._result.worst[0].case].load if self._result.worst else None
        Mx, My = (abs(load.Mx), abs(load.My))[:: -1 if self._turns % 2 else 1] if load else (0.0, 0.0)
        outer = replace(base, layout=base.layout if self._lacks["bearing"] else "outside")
        if Mx > My:
            yield replace(outer, length=longer(base.length, growth**0.7))
        elif My > Mx:
            yield replace(outer, width=longer(base.width, growth**0.7))
        yield replace(outer, width=longer(base.width, growth**0.5), length=longer(base.length, growth**0.5))

    def _for_the_rods(self, base: Base) -> Iterator[Base]:
        lacks = self._lacks
        no_head = lacks["head"] if base.head == self._base.head else 0.0
        of_a_product = max(lacks["cone"], lacks["limit"]) if base.product else 0.0
        if lacks["rod"] or no_head or of_a_product:
            yield from self._larger_rods(base, max(lacks["rod"], no_head, of_a_product))
        # The anchors' steel limits the bearing too, and larger rods are the cheaper cure then.
        of_the_bed = 0.0 if lacks["rod"] else lacks["bearing"]
        if (
            of_the_bed
            or lacks["spacing"]
            or no_head
            or (lacks["rod"] and base.diameter == self._catalogue.diameters[-1])
        ):
            yield from self._larger_plates(base, max(lacks["rod"], of_the_bed, no_head))

    def _for_the_concrete(self, base: Base) -> Iterator[Base]:
        """Where depth alone does not do: reinforcement, or rods that stand further apart."""
        lacks = self._lacks
        depths = self._catalogue.depths(base.diameter, base.head_thickness)
        is_spent = lacks["cone"] and (self._narrow or base.h_ef >= depths[-1])
        if is_spent or lacks["edge"] or (lacks["cone"] and base.bars.takes_tension):
            yield from with_bars(self._catalogue, replace(base, h_ef=self._base.h_ef), self._result)
        if is_spent and base.h_ef == self._base.h_ef and base.bars == Reinforcement():
            yield from self._larger_plates(base, lacks["cone"] ** 1.5)

    def _for_the_shear(self, base: Base) -> Iterator[Base]:
        lacks = self._lacks
        if not (lacks["shear"] or lacks["edge"]):
            return
        if base.holes == "oversized":
            yield replace(base, holes="welded")
        if lacks["shear"]:
            yield from self._larger_rods(base, lacks["shear"] ** 0.8)
        is_short = bool(self._result.worst) and (
            max(lacks["shear"], lacks["edge"]) > _WORTH_A_LUG
            or base.diameter == self._catalogue.diameters[-1]
            or self._is_out_of_scope
        )
        if is_short and self._catalogue.stock.lugs and not base.lug.width and not base.product:
            holes = "oversized" if base.holes == "welded" else base.holes
            yield replace(base, lug=self._first_lug(base), holes=holes, bars=Reinforcement())

    def _first_lug(self, base: Base) -> ShearLug:
        """The thinnest lug that a hand calculation of its bending and its bearing allows."""
        load = self._result.cases[max(self._result.worst, key=_in_shear).case].load
        V, strength = math.hypot(load.Vx, load.Vy), self._result.connection.concrete.strength or 0.0
        for thickness in (t for t in self._catalogue.thicknesses if t >= 19):
            lug, grade = self._lug(base, thickness), plate_grade(base.steel, thickness)
            width, depth = lug.width or 0.0, lug.depth or 0.0
            bent = 4 * V * (base.grout + depth / 2) / (width * thickness**2)
            if grade and bent <= grade.f_y and (1 / 3 if base.by_en else 1.0) * strength * width * depth >= V:
                return lug
        return self._lug(base, math.inf)

    def _lug(self, base: Base, thickness: float) -> ShearLug:
        """A flat lug at least this thick, across the larger shear, that stays clear of the rods."""
        catalogue, loads = self._catalogue, self._result.connection.loads
        along = [max(abs(getattr(load, name)) for load in loads) for name in ("Vx", "Vy")]
        faces_y = (along[1] > along[0]) != bool(self._turns % 2)
        t = at_least(catalogue.thicknesses, thickness) or catalogue.thicknesses[-1]
        across, step = (0, 1) if faces_y else (1, 0)
        blocking = [abs(rod[across]) for rod in base.positions if abs(rod[step]) < t / 2 + 2 * base.diameter]
        room = min([(base.width, base.length)[across] - 60, *(2 * gap - 4 * base.diameter for gap in blocking)])
        pitch = 2 * catalogue.pitch
        return ShearLug(
            width=pitch * max(math.floor(min(room, 8 * t) / pitch), 4),
            thickness=t,
            depth=pitch * math.ceil(max((3 if base.by_en else 2) * t, 50) / pitch - 1e-6),
            angle=90.0 if faces_y else 0.0,
            steel=base.steel,
            weld_leg=max(base.lug.weld_leg or 0.0, at_least(catalogue.stock.weld_legs, 7.9) or 8.0),
        )
