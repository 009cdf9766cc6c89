"""One check over all the load cases that it applies to."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Literal

import numpy as np

from anchor_bim.checks.data.case_columns import CheckColumns, Column
from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.data.results import Check, Region, Step
from anchor_bim.checks.engine.terms import Term, given, in_cases, named_terms, step, to_step
from anchor_bim.geometry.arrays import Bools, Floats, Ints
from anchor_bim.geometry.plan.areas import ProjectedArea
from anchor_bim.geometry.plan.face import Face
from anchor_bim.geometry.plan.layout import Anchors
from anchor_bim.geometry.plan.wedges import Wedge


@dataclass(eq=False)
class Batch:
    """One check in several load cases. Array values in its terms have an entry for each of `cases`."""

    mode: str
    cases: Ints
    """Rising indices of the load cases."""
    demand: Term
    capacity: Term
    clause: str
    anchors: Anchors | Ints
    """The anchors that it covers, or the one anchor that it covers in each case."""
    detail: str = ""
    region: Region | Callable[[], Region] | None = None
    """The concrete that it counts on, or a function that draws it where that takes time."""
    nominal: Term | None = None
    """The strength before any reduction factor, which ductility is judged on."""
    measured: tuple[Term, ...] = ()
    """Steps that the demand rests on through the geometry, and not through a formula."""
    beside: Callable[[int], list[Term]] | None = None
    """Another calculation of a case, to print after this one."""
    flexible: bool = False
    """Whether it has the anchor forces of the flexible plate."""
    boundary: str = ""
    """A name that the checks toward one boundary share."""
    rectangle: Face | None = None
    """The member that it was calculated on, if that is not the real one."""
    part: Literal["", "steel", "concrete", "anchorage"] = ""
    """What it checks, where its mode has several checks that a method treats differently."""
    alike: Hashable = None
    """A key shared by checks of one mode that differ only in the direction tried. None stands for the anchors."""
    utilisation: Floats = field(init=False)
    """Demand over capacity in each case."""
    highest: float = field(init=False)
    """The highest utilisation; NaN if any is."""

    def __post_init__(self) -> None:
        if self.mode not in MODES:
            raise LookupError(f"mode {self.mode!r} has no entry in the table of modes")
        ratio = self.demand.value / self.capacity.value
        self.utilisation = ratio if isinstance(ratio, np.ndarray) else np.full(len(self.cases), ratio)
        self.highest = float(self.utilisation.max())

    @cached_property
    def _named(self) -> list[Term]:
        return named_terms(self.capacity, *self.measured, self.demand)

    def only(self, chosen: Bools) -> "Batch | None":
        """The same check in some of its cases; None in none."""
        if not chosen.any() or chosen.all():
            return self if chosen.any() else None
        picked = partial(in_cases, chosen=chosen, done={})
        return replace(
            self,
            cases=self.cases[chosen],
            demand=picked(self.demand),
            capacity=picked(self.capacity),
            anchors=self.anchors if isinstance(self.anchors, tuple) else self.anchors[chosen],
            nominal=self.nominal and picked(self.nominal),
            measured=tuple(map(picked, self.measured)),
        )

    def weighted(self, symbol: str, weight: float, note: str, clause: str) -> "Batch":
        """The same check with its utilisation times `weight`."""
        if abs(weight - 1) < 1e-6:
            return self
        factor = given(symbol, weight, note=note, clause=clause)

        def divided(term: Term) -> Term:
            return step(f"{term.symbol}_eff", term / factor, term.dimension, clause)

        return replace(self, capacity=divided(self.capacity), nominal=self.nominal and divided(self.nominal))

    def check(self, place: int, clause: Callable[[str], str]) -> Check:
        """The check of the case at this place in `cases`, with clauses in the numbering of the method's edition."""

        def explain() -> tuple[Step, ...]:
            beside = self.beside(int(self.cases[place])) if self.beside else ()
            steps = (to_step(term, place) for term in named_terms(*self._named, *beside))
            return tuple(replace(step, clause=clause(step.clause)) for step in steps)

        values = {term.symbol: term.at(place) for term in self._named}
        return Check(
            mode=self.mode,
            demand=self.demand.at(place),
            capacity=self.capacity.at(place),
            utilisation=float(self.utilisation[place]),
            dimension=self.capacity.dimension,
            clause=clause(self.clause),
            detail=self.detail,
            anchors=self.anchors if isinstance(self.anchors, tuple) else (int(self.anchors[place]),),
            region=self.region() if callable(self.region) else self.region,
            values=values,
            explain=explain,
            boundary=self.boundary,
            rectangle=self.rectangle,
        )

    def columns(self, clause: Callable[[str], str]) -> CheckColumns:
        """The check in all its cases, as arrays."""

        def column(term: Term) -> Column:
            return term.value.astype(float, copy=False) if isinstance(term.value, np.ndarray) else float(term.value)

        values = {term.symbol: column(term) for term in self._named}
        return CheckColumns(
            cases=self.cases,
            mode=self.mode,
            demand=column(self.demand),
            capacity=column(self.capacity),
            utilisation=self.utilisation,
            dimension=self.capacity.dimension,
            clause=clause(self.clause),
            detail=self.detail,
            anchors=self.anchors,
            values=values,
            boundary=self.boundary,
            rectangle=self.rectangle,
        )


def cone_region(area: ProjectedArea, depth: float) -> Region:
    """The drawing of a projected area."""
    return Region("cone", area.polygon, depth, area.reach, (math.cos(area.angle), math.sin(area.angle)))


def edge_region(wedge: Wedge, depth: float) -> Callable[[], Region]:
    """What draws a breakout at an edge."""
    x, y = wedge.direction.tolist()
    return lambda: Region("edge", wedge.polygon, depth, wedge.distance, (x, y))
