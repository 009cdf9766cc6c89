"""The lightest base that can be built and that passes under a column, or under each of several."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

import numpy as np
import shapely

from anchor_bim.checks.case_results import CaseResults
from anchor_bim.checks.catalog.steels import GRADES
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.load_rows import actions_of
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.design.base import DENSITY, Base
from anchor_bim.checks.design.catalogue import Catalogue, room_of
from anchor_bim.checks.design.descent import Checked, descend
from anchor_bim.checks.design.estimate import Estimate
from anchor_bim.checks.design.layouts import fits
from anchor_bim.checks.design.mending import Mender, with_bars
from anchor_bim.checks.design.shortfall import distance, is_final, shortfall
from anchor_bim.checks.design.stock import Stock
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.face import Face, polygons_in

_FIRST_PLANS, _FOR_A_PLAN, _FOR_BETTER = 4, 20, 12
"""How many estimated bases are mended until one passes, the checks for each, and those for a lighter one after it."""
_ROD, _WELDED, _FILLED, _LUG, _BARS, _SPLITTING = 1.0, 1.0, 0.3, 15.0, 15.0, 3.0
"""What work beside the steel costs, in kg: each rod, its welded washer or filled hole, a lug, and reinforcement."""
_WELD = 4000.0
"""A weld costs as much as this length of its metal, in mm: about a metre, at four times the price of plate."""
_EXTREMES = np.array([(N, Mx, My) for N in (-1e6, -300, -100, 0, 100, 300, 1e6) for Mx, My in ((1, 0), (1, 1), (0, 1))])
"""Weights on N, Mx and My. The estimate takes the case that is worst by each."""


@dataclass(eq=False)
class LoadedColumn:
    """A column with its loads and its concrete. It keeps the results of the bases that were tried under it."""

    section: Face
    """Its section in its own axes."""
    connect: Callable[[Base], Connection]
    """The connection with a base, which raises InputError where the concrete does not hold its rods."""
    turns: int = 0
    """The quarter turns from its own axes to the connection's."""
    _connections: dict[Base, Connection | None] = field(default_factory=dict, repr=False)
    _results: dict[tuple[Base, bool], Result | None] = field(default_factory=dict, repr=False)

    def connection(self, base: Base) -> Connection | None:
        """The connection with this base; None where it cannot stand."""
        if base not in self._connections:
            try:
                self._connections[base] = self.connect(base)
            except InputError:
                self._connections[base] = None
        return self._connections[base]

    def result(self, base: Base, *, rigid: bool = False) -> Result | None:
        """The check of this base. With a `rigid` plate it is quick, and a base that fails so fails in any case."""
        if (base, rigid) not in self._results:
            connection = self.connection(base)
            if connection and rigid:
                connection = replace(connection, plate=replace(connection.plate, rigid=True))
            try:
                self._results[base, rigid] = evaluate(connection, advise=False) if connection else None
            except InputError:
                self._results[base, rigid] = None
        return self._results[base, rigid]

    def forget(self) -> None:
        """Drop what was tried, to save memory."""
        self._connections.clear()
        self._results.clear()


class Found(NamedTuple):
    """What a search found."""

    base: Base | None
    result: Result | None
    """The full check of the base under the first column, or of the nearest miss; None if no base can stand there."""
    nearest: Base | None = None


def cost(base: Base) -> float:
    """The mass of a base, with the work that it takes as further kg of steel."""
    per_rod = _ROD + {"welded": _WELDED, "filled": _FILLED}.get(base.holes, 0.0)
    weld = DENSITY * _WELD * (base.weld_leg or 25.0) ** 2 / 2
    bars = base.bars
    area = (bars.tension_area or (bars.tension_count or 0) * (bars.bar_diameter or 0) ** 2 * math.pi / 4) + (
        bars.shear_area or 0
    )
    reinforcement = _BARS + DENSITY * area * 2 * base.h_ef if area else 0.0
    extras = (_LUG if base.lug.width else 0.0) + (_SPLITTING if base.splitting_bars else 0.0)
    return base.mass + len(base.positions) * per_rod + weld + reinforcement + extras


def can_be_built(column: LoadedColumn, base: Base, stock: Stock) -> bool:
    """Whether the base fits round the column's section, lies on its concrete, and leaves cover under its rods."""
    if not fits(column.section, room_of(base, stock), base.width, base.length, base.positions):
        return False
    connection = column.connection(base)
    if connection is None:
        return False
    concrete, outline = connection.concrete, connection.plate.outline
    if (
        concrete.face is not None
        and outline is not None
        and outline.difference(concrete.face).area > 0.01 * outline.area
    ):
        return False
    return bool(base.product) or base.embedded_length + stock.cover <= (concrete.thickness or math.inf) + 0.5


def trial(column: LoadedColumn, base: Base, stock: Stock) -> Result | None:
    """The full check of a base under a column; None if it cannot be built there, or fails even with a rigid plate."""
    if not can_be_built(column, base, stock):
        return None
    quick = column.result(base, rigid=True)
    return column.result(base) if quick and quick.status != "fail" else None


class _Bases:
    """The candidates for some columns. The column that failed last is tried first."""

    def __init__(self, columns: Sequence[LoadedColumn], catalogue: Catalogue) -> None:
        self.columns, self._catalogue = list(columns), catalogue
        self._cones: dict[object, tuple[float, float]] = {}
        self._narrow = False
        self._failed: dict[Base, LoadedColumn] = {}

    def cost(self, candidate: Base) -> float:
        return cost(candidate)

    def check(self, candidate: Base) -> Result | None:
        result = None
        for column in list(self.columns):
            result = self._under(column, candidate)
            if result is None or result.status != "pass":
                self._failed[candidate] = column
                self.columns.insert(0, self.columns.pop(self.columns.index(column)))
                break
        return result

    def _under(self, column: LoadedColumn, base: Base) -> Result | None:
        if not can_be_built(column, base, self._catalogue.stock):
            return None
        quick = column.result(base, rigid=True)
        return column.result(base) if quick and quick.status == "pass" else quick

    def mended(self, candidate: Base, result: Result) -> Iterable[Base]:
        column = self._failed[candidate]
        self._note_cone(candidate, result)
        for way in Mender(self._catalogue, candidate, result, column.turns, narrow=self._narrow).ways():
            yield from self.reinforced_like(way, candidate)

    def _note_cone(self, base: Base, result: Result) -> None:
        """Learn whether more depth makes the cone stronger. In a pier it does not."""
        strength, plan = _capacity(result, "breakout_tension"), (self._failed[base], base.positions)
        if strength:
            depth, before = self._cones.setdefault(plan, (base.h_ef, strength))
            self._narrow |= base.h_ef > depth and strength < 1.03 * before

    def reinforced_like(self, base: Base, model: Base) -> list[Base]:
        """The base with bars of its own if the model has some, since bars are placed for one pattern of rods."""
        lacks_bars = model.bars != Reinforcement() and base.bars == Reinforcement()
        result = self.columns[0].result(base, rigid=True) if lacks_bars else None
        return (result and with_bars(self._catalogue, base, result)) or [base]

    def lighter(self, candidate: Base) -> Iterable[Base]:
        return self._catalogue.lighter(candidate)


def _estimates(columns: Sequence[LoadedColumn], stock: Stock) -> Iterator[Estimate]:
    """The catalogue and the loads for each grade of rod, from a first check of each column with the smallest base."""
    section = polygons_in(shapely.union_all([column.section for column in columns]))
    given = [_probe(column, stock) for column in columns]
    results = [result for result in given if result]
    if len(results) < len(columns):
        return
    connections = [result.connection for result in results]
    loads = np.concatenate(
        [_axial_loads(result, column.turns) for result, column in zip(results, columns, strict=True)]
    )
    thickness = min(connection.concrete.thickness or math.inf for connection in connections)
    rooms = [_room(connection, column.turns) for connection, column in zip(connections, columns, strict=True)]
    width, length = np.min(rooms, axis=0).tolist()
    pressed = any(load.N < 0 for connection in connections for load in connection.loads)
    stock, method = replace(stock, friction=stock.friction and pressed), connections[0].method
    level = 0.6 if method == "asd" else 1.0
    bearing = min(
        _capacity(result, "plate_bearing") or result.connection.concrete.strength or 20.0 for result in results
    )
    for grade in stock.rod_steels[:1] if stock.product else stock.rod_steels:
        catalogue = Catalogue(section, stock, method in EN, thickness, grade, (width, length))
        rod_stress = 0.44 * level * GRADES[grade][0].f_uta
        yield Estimate(catalogue, loads, bearing, rod_stress, 1.0 if method in EN else min(level, 0.9))


def _probe(column: LoadedColumn, stock: Stock) -> Result | None:
    """The quick check of the first small base that can stand under a column."""
    catalogue = Catalogue(column.section, replace(stock, friction=False), by_en=False)
    results = (column.result(base, rigid=True) for base in catalogue.smallest())
    return next(filter(None, results), None)


def _room(connection: Connection, turns: int) -> list[float]:
    """How wide and how long a plate can be on the column's axes before it leaves the concrete."""
    face = connection.concrete.face
    if face is None:
        return [math.inf, math.inf]
    axes = shapely.linestrings([[(-1e5, 0), (1e5, 0)], [(0, -1e5), (0, 1e5)]])
    halves = shapely.distance(shapely.Point(0, 0), shapely.intersection(axes, face.boundary))
    sizes: list[float] = (2 * np.nan_to_num(halves, nan=math.inf, posinf=math.inf) + 0.1).tolist()
    return sizes[::-1] if turns % 2 else sizes


def _axial_loads(result: Result, turns: int) -> Floats:
    """Rows of N, |Mx| and |My| in the column's axes, for the cases that may govern."""
    actions = result.cases.columns().actions if isinstance(result.cases, CaseResults) else np.zeros((0, 6))
    loads = np.column_stack([actions[:, 0], np.abs(actions[:, [4, 3] if turns % 2 else [3, 4]])]).reshape(-1, 3)
    if len(loads) <= len(_EXTREMES):
        return np.concatenate([loads, np.zeros((1, 3))])
    return np.asarray(loads[np.unique((loads @ _EXTREMES.T).argmax(axis=0))])


def _capacity(result: Result, mode: str) -> float | None:
    return next((worst.check.capacity for worst in result.worst if worst.check.mode == mode), None)


def _passes(outcome: Checked[Base] | None) -> bool:
    return outcome is not None and outcome.result.status == "pass"


def _search(space: _Bases, estimate: Estimate, start: Base | None) -> Checked[Base] | None:
    """Mend the first estimated bases until one passes. Then try the others with what that one needed."""
    catalogue = estimate.catalogue
    plans = estimate.ranked(cost) or list(catalogue.smallest())
    standing = (plan for plan in plans if can_be_built(space.columns[0], plan, catalogue.stock))
    firsts = list(islice(_unlike(standing), _FIRST_PLANS)) or plans[:1]
    if start:
        firsts.insert(0, _with_details(catalogue, firsts[0], start) or firsts[0])
    misses = []
    for first in firsts:
        outcome = descend(space, [first], _FOR_A_PLAN)
        if outcome and _passes(outcome):
            model = outcome.candidate
            others = [other for plan in plans if (other := _with_details(catalogue, plan, model))]
            if model.bars != Reinforcement():
                others = others[:_FIRST_PLANS]
            like = [base for other in others for base in space.reinforced_like(other, model)]
            return descend(space, like, _FOR_BETTER, outcome)
        misses += [outcome] if outcome else []
        if outcome and is_final(outcome.result):
            return outcome
    nearest = min(misses, key=lambda miss: distance(miss.result), default=None)
    return nearest and descend(space, [nearest.candidate], 2 * _FOR_A_PLAN)


def _unlike(plans: Iterable[Base]) -> Iterator[Base]:
    """The first base of each layout, number of rods and longer side."""
    seen = set()
    for plan in plans:
        kind = plan.layout, len(plan.positions), plan.width > plan.length
        if kind not in seen:
            seen.add(kind)
            yield plan


def _with_details(catalogue: Catalogue, plan: Base, model: Base) -> Base | None:
    """The plate and the rods of one base, with the depth, the heads and the shear path of another."""
    details = {name: getattr(model, name) for name in ("h_ef", "holes", "lug", "splitting_bars", "weld_leg")}
    return catalogue.refitted(replace(plan, head=0.9 * model.head * plan.diameter / model.diameter, **details))


def design_together(columns: Sequence[LoadedColumn], stock: Stock, start: Base | None = None) -> Found:
    """The lightest base found that passes under every one of the columns. `start` is a base that may be like it."""
    found = Found(None, None)
    for estimate in _estimates(columns, stock):
        space = _Bases(columns, estimate.catalogue)
        outcome = _search(space, estimate, start)
        if outcome and _passes(outcome):
            base = _without_idle_work(outcome.candidate, columns)
            return Found(base, columns[0].result(base))
        if outcome and (found.result is None or distance(outcome.result) < distance(found.result)):
            found = Found(None, outcome.result, outcome.candidate)
        if outcome and not any(shortfall(outcome.result)[part] for part in ("rod", "shear")):
            break
    return found


def _without_idle_work(base: Base, columns: Sequence[LoadedColumn]) -> Base:
    """The base with open holes if no rod takes shear, and without friction if no case relies on it."""
    modes = {worst.check.mode for column in columns if (result := column.result(base)) for worst in result.worst}
    plain = replace(base, friction=base.friction and "friction" in modes)
    if base.holes == "filled" and "steel_shear" not in modes:
        plain = replace(plain, holes="oversized")
    results = (column.result(plain) for column in columns)
    return plain if all(result and result.status == "pass" for result in results) else base


def design_column(column: LoadedColumn, stock: Stock, start: Base | None = None) -> Found:
    """The lightest base found that passes under one column."""
    return design_together([column], stock, start)


def severity(connection: Connection) -> float:
    """A rough measure of how much base some loads need, by which like columns can be put in order."""
    actions = actions_of(connection.loads)
    section = connection.member.section
    lever = 100.0 + (math.sqrt(section.envelope.area) if section is not None else 200.0)
    N, shear, moment = actions[:, 0], np.hypot(*actions[:, 1:3].T), np.hypot(*actions[:, 3:5].T)
    needs = np.maximum(N + 2 * moment / lever + 2 * shear, 0.15 * (2 * moment / lever - N))
    return float(needs.max(initial=0.0))
