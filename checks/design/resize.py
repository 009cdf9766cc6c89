"""The resizer: other anchors, plate thickness, weld or reinforcement for a connection whose layout stays."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from operator import attrgetter

from anchor_bim.checks.catalog.threads import same_size
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.data.units import INCH, LENGTH, quantity_text
from anchor_bim.checks.design.base import bars_in_words
from anchor_bim.checks.design.catalogue import anchor_plates, below, grown
from anchor_bim.checks.design.descent import descend
from anchor_bim.checks.design.reinforcing import reinforced
from anchor_bim.checks.design.shortfall import Shortfall, distance, shortfall
from anchor_bim.checks.design.sizes import Sizes, depths_to_try, resized, stock_diameters, stock_thicknesses
from anchor_bim.checks.design.stock import stock_for
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.errors import InputError

_MOST_CHECKS = 20
_CHANGEABLE = (
    *("anchor.diameter", "anchor.h_ef", "anchor.e_h", "anchor.washer_width", "anchor.washer_thickness"),
    *("plate.thickness", "plate.hole_diameter", "weld.leg"),
    *(f"reinforcement.{name}" for name in keys_of(Reinforcement)),
)


@dataclass(frozen=True)
class Resized:
    """A proposal as data: what to change, and the check with it."""

    changes: dict[str, object]
    """The new values by dotted key, in N, mm and MPa. It is empty if nothing is better than what is given."""
    sizes: Sizes
    result: Result
    """It passes, or else it is the nearest miss, which is never worse than the connection as given."""


@dataclass
class Resizer:
    """The sizes near those of one connection."""

    given: Connection
    start: Sizes
    at_depth: Callable[[float], Connection] | None = None
    """The connection as given, in the concrete that a model has along another embedment."""
    diameters: bool = True
    """Whether the diameter may change."""
    extras: bool = True
    """Whether anchor plates and reinforcement may be added."""
    questions: bool = False
    """Whether sizes will do that leave only questions open."""

    def __post_init__(self) -> None:
        self._stock = stock_for(self.given.method, self.given.units)
        self._thicknesses = stock_thicknesses(self.given)
        self._results: dict[Sizes, Result | None] = {}

    def best(self, most_checks: int = _MOST_CHECKS) -> Resized | None:
        """The least change that passes, or the nearest miss; None if not even the start can be checked."""
        outcome = descend(self, [self.start], most_checks)
        if outcome is None:
            return None
        sizes, result = outcome
        if result.status != "pass" or self.questions:
            # A miss may have been judged with a rigid plate, so it is held against the start in full.
            result = evaluate(self.connection(sizes), advise=False)
        if result.status == "fail" and self.check(self.start):
            at_start = evaluate(self.connection(self.start), advise=False)
            if distance(at_start) <= distance(result):
                sizes, result = self.start, at_start
        changed = self.connection(sizes)
        values = {dotted: attrgetter(dotted)(changed) for dotted in _CHANGEABLE}
        changes = {key: new for key, new in values.items() if new is not None and new != attrgetter(key)(self.given)}
        return Resized(changes, sizes, result)

    def connection(self, sizes: Sizes) -> Connection:
        """The connection with these sizes."""
        return sizes.applied(self.at_depth(sizes.h_ef) if self.at_depth else self.given)

    def cost(self, candidate: Sizes) -> float:
        """How far the sizes are from the start. Each thing that changes counts, and new parts count most."""
        start = self.start
        ratios = (
            (3.0, candidate.diameter / start.diameter),
            (1.0, candidate.h_ef / start.h_ef),
            (1.0, (candidate.thickness or 1.0) / (start.thickness or 1.0)),
        )
        moved = sum(0.1 + weight * abs(math.log(ratio)) for weight, ratio in ratios if ratio != 1)
        bars = 3.0 if candidate.bars != Reinforcement() else 0.0
        head = 0.5 + candidate.head[0] / candidate.diameter / 10 if candidate.head else 0.0
        return moved + bars + head + (candidate.weld_leg or 0.0) / 100

    def check(self, candidate: Sizes) -> Result | None:
        """The check of these sizes. A plate is analysed only if the anchors hold under a rigid one."""
        if candidate not in self._results:
            try:
                connection = self.connection(candidate)
                rigid = replace(connection, plate=replace(connection.plate, rigid=True))
                result = evaluate(rigid, advise=False) if self._thicknesses else None
                if result is None or result.status != "fail":
                    result = evaluate(connection, advise=False)
                self._results[candidate] = _without_questions(result) if self.questions else result
            except InputError:
                self._results[candidate] = None
        return self._results[candidate]

    def _depths(self, diameter: float) -> list[float]:
        return depths_to_try(resized(self.given, diameter=diameter))

    def _with_diameter(self, sizes: Sizes, diameter: float | None) -> Iterator[Sizes]:
        """The sizes with another rod, at the depths next to the present one that it can have."""
        if diameter and self.diameters:
            diameter = self.start.diameter if same_size(diameter, self.start.diameter) else diameter
            depths = self._depths(diameter)
            is_free = len(depths) > 6 and depths[0] <= sizes.h_ef <= depths[-1]
            for h_ef in [sizes.h_ef] if is_free else sorted(depths, key=lambda h: abs(h - sizes.h_ef))[:2]:
                yield replace(sizes, diameter=diameter, h_ef=h_ef, head=None, bars=Reinforcement())

    def mended(self, candidate: Sizes, result: Result) -> Iterator[Sizes]:
        """The ways to make up for what a result lacks."""
        lacks, sizes, t = shortfall(result), candidate, candidate.thickness
        if lacks["weld"] and (result.connection.weld.leg or result.connection.weld.throat):
            leg = result.connection.weld.leg or (result.connection.weld.throat or 0.0) * math.sqrt(2)
            step = INCH / 16 if self.given.units == "us" else 1.0
            sizes = replace(sizes, weld_leg=step * math.ceil(leg * lacks["weld"] / step - 1e-6))
            yield sizes
        pries = lacks.prying > 1.02 and any(lacks[part] for part in ("rod", "head", "cone"))
        if t and (lacks["plate"] or lacks["bearing"] or pries):
            thicker = grown(self._thicknesses, t, max(lacks["plate"], lacks["bearing"]) ** 0.42)
            if thicker:
                yield replace(sizes, thickness=thicker)
                if lacks["plate"]:
                    return
        yield from self._other_depths(sizes, result, lacks)
        yield from self._other_rods(sizes, lacks)
        if self.extras and result.connection.anchor.type == "headed":
            yield from self._with_extras(sizes, result, lacks)

    def _other_depths(self, sizes: Sizes, result: Result, lacks: Shortfall) -> Iterator[Sizes]:
        """The depth that a broken limit or an overload of the concrete calls for."""
        depths, h_ef = self._depths(sizes.diameter), sizes.h_ef
        is_tabulated = len(depths) <= 6
        limits = [limit for limit in result.limits if limit.mode in ("min_embedment", "max_embedment")]
        least = max((limit.required for limit in limits if not limit.is_maximum), default=0.0)
        most = min((limit.required for limit in limits if limit.is_maximum), default=math.inf)
        allowed = [depth for depth in depths if least - 1e-6 <= depth <= most + 1e-6]
        allowed += [most] if not is_tabulated and least <= most < depths[-1] else []
        bonded = result.connection.anchor.type not in ("headed", "stud")
        overload = max(lacks["cone"], lacks["head"] if bonded else 0.0, min(lacks["edge"], 1.3) ** 3)
        if h_ef > most + 1e-6 or lacks["limit"]:
            shallower = below(allowed, h_ef if is_tabulated or h_ef > most else 0.85 * h_ef)
            yield replace(sizes, h_ef=shallower or h_ef)
        if h_ef < least - 1e-6 or overload:
            # Depth often gains less than a cone's power of 1.5, so a free one overshoots, and is then bisected back.
            growth = max(overload, 1.0) ** (2 / 3) if is_tabulated or not overload else max(overload**1.5, 1.15)
            yield replace(sizes, h_ef=grown(allowed, h_ef, growth) or h_ef)

    def _other_rods(self, sizes: Sizes, lacks: Shortfall) -> Iterator[Sizes]:
        """A larger rod for strength, and a smaller one where a limit on its spacing or its edge is broken."""
        diameters = stock_diameters(self.given)
        steel = max(lacks["rod"], lacks["shear"], lacks["head"])
        is_shallow = sizes.h_ef < max(self._depths(sizes.diameter)[-1], 0.0) - 1e-6
        by_size = self.given.anchor.product is not None or self.given.anchor.type == "adhesive"
        if steel or (by_size and (lacks["cone"] or lacks["edge"])) or (lacks["edge"] and not is_shallow):
            yield from self._with_diameter(sizes, grown(diameters, 1.004 * sizes.diameter, max(steel, 1) ** 0.42))
        if lacks["limit"] or lacks["spacing"]:
            yield from self._with_diameter(sizes, below(diameters, sizes.diameter / 1.004))

    def _with_extras(self, sizes: Sizes, result: Result, lacks: Shortfall) -> Iterator[Sizes]:
        if lacks["head"]:
            side = sizes.head[0] if sizes.head else self.given.anchor.washer_width or 0.0
            heads = anchor_plates(self._stock, sizes.diameter)
            yield replace(sizes, head=next((head for head in heads if head[0] > side), sizes.head))
        if (lacks["cone"] or lacks["edge"]) and self.given.reinforcement == Reinforcement():
            for bars in reinforced(result.connection, result, self._stock):
                yield replace(sizes, bars=bars)

    def lighter(self, candidate: Sizes) -> Iterator[Sizes]:
        """The sizes one step nearer to the start."""
        start = self.start
        if candidate.thickness and start.thickness and candidate.thickness > start.thickness:
            thinner = below(self._thicknesses, candidate.thickness) or 0.0
            yield replace(candidate, thickness=max(thinner, start.thickness))
        if candidate.h_ef > start.h_ef:
            depths = self._depths(candidate.diameter)
            missed = [start.h_ef - 1e-6]
            for tried, result in self._results.items():
                if replace(tried, h_ef=candidate.h_ef) == candidate and not (result and result.status == "pass"):
                    missed += [tried.h_ef] if tried.h_ef < candidate.h_ef else []
            between = [depth for depth in depths if max(missed) < depth < candidate.h_ef]
            for h_ef in dict.fromkeys(between[len(between) // 2 :][:1] + between[-1:]):
                yield replace(candidate, h_ef=h_ef)
        if candidate.diameter > start.diameter:
            yield from self._with_diameter(candidate, below(stock_diameters(self.given), candidate.diameter))
        if candidate.head:
            yield replace(candidate, head=None)


def _without_questions(result: Result) -> Result:
    return replace(result, notes=tuple(note for note in result.notes if not note.outcomes))


def resize(connection: Connection, at_depth: Callable[[float], Connection] | None = None) -> Resized | None:
    """The least change of sizes with which a connection passes, or the nearest miss; None for unknown anchors."""
    anchor = connection.anchor
    if anchor.diameter is None or anchor.h_ef is None:
        return None
    resizer = Resizer(connection, Sizes(anchor.diameter, anchor.h_ef, connection.plate.thickness), at_depth)
    found = resizer.best()
    if found and found.result.status == "incomplete" and any(note.outcomes for note in found.result.notes):
        # No size closes the question, so the least one with which nothing fails will do.
        least = replace(resizer, questions=True).best()
        return least if least and least.result.status != "fail" else found
    return found


def in_words(connection: Connection, changes: dict[str, object], *, plate: bool = False) -> str:
    """The sizes of a changed connection, such as `a diameter of 20 mm with h_ef = 250 mm, and a plate 25 mm thick`."""

    def length(value: float | None) -> str:
        return quantity_text(value or 0.0, LENGTH, connection.units)

    anchor, bars, parts = connection.anchor, connection.reinforcement, []
    if plate or "plate.thickness" in changes:
        parts.append(f"a plate {length(connection.plate.thickness)} thick")
    if "anchor.e_h" in changes:
        parts.append(f"a hook of {length(anchor.e_h)}")
    if "anchor.washer_width" in changes:
        parts.append(f"anchor plates {length(anchor.washer_width)} square and {length(anchor.washer_thickness)} thick")
    if "weld.leg" in changes:
        parts.append(f"a weld with a leg of {length(connection.weld.leg)}")
    if any(dotted.startswith("reinforcement.") for dotted in changes):
        parts.append(bars_in_words(bars, connection.units))
    if parts and not changes.keys() & {"anchor.diameter", "anchor.h_ef"} and not plate:
        return f"the same anchors and {', and '.join(parts)}"
    return ", and ".join([f"a diameter of {length(anchor.diameter)} with h_ef = {length(anchor.h_ef)}", *parts])


def obstacle(result: Result) -> str:
    """What keeps a result from passing, in a sentence."""
    failures = [note.text for note in with_effect(result.notes, "fails")]
    if result.overloaded:
        check = result.worst[0].check
        return " ".join([f"{check.mode} prevents it, with a utilisation of {check.utilisation:.2f}.", *failures])
    if failures:
        return f"{result.governing_mode} prevents it. {failures[0]}"
    return with_effect(result.notes, "blocks")[0].text
