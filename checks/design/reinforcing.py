"""Anchor reinforcement from stock bars, for a base whose concrete alone cannot hold it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from anchor_bim.checks.aci.basis import Aci
from anchor_bim.checks.aci.development import develop_tension_bars
from anchor_bim.checks.aci.editions import EDITION_19
from anchor_bim.checks.case_results import CaseResults
from anchor_bim.checks.common.bars import bar_area
from anchor_bim.checks.common.interaction import SHEAR, TENSION
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.loads import Cases
from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.data.reinforcement import Action, Reinforcement
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.data.units import INCH, PSI
from anchor_bim.checks.design.stock import Stock
from anchor_bim.checks.en1992.reinforcement import N_Rd_a, l_1, require_l_bd
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.method import method_named
from anchor_bim.checks.engine.watch import Watch
from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.plan.face import Face, spacings

_REPLACED: dict[Action, tuple[str, ...]] = {
    "tension": ("breakout_tension", "reinforcement_tension"),
    "shear": ("breakout_shear", "lug_breakout", "reinforcement_shear"),
}
"""The checks that new bars take the place of."""
_MOST_AT_A_ROD = 4
_CLEAR = 25.0
"""The concrete that a bar keeps to a rod or its anchor plate."""
_BEARINGS = np.radians(np.arange(0, 360, 15))
_AROUND = np.column_stack([np.cos(_BEARINGS), np.sin(_BEARINGS)])


class _Needs(NamedTuple):
    """The forces that the bars are sized for, raised to leave room for the interaction. Zero where none are wanted."""

    tension: float
    shear: float


def reinforced(connection: Connection, result: Result, stock: Stock) -> Iterator[Reinforcement]:
    """The lightest bars for the breakout that fails in this result, then stronger ones for the interaction.

    Nothing is yielded where no stock bar can be placed and developed at this embedment.
    """
    if "reinforcement" not in method_named(connection.method).features or connection.concrete.face is None:
        return
    seen = {connection.reinforcement}
    for needs in _needs(connection, result):
        sized = (_sized(connection, needs, diameter, stock) for diameter in stock.bar_diameters)
        lightest = min(filter(None, sized), key=_steel, default=None)
        if lightest and lightest not in seen:
            seen.add(lightest)
            yield lightest


def _steel(bars: Reinforcement) -> float:
    return (bars.tension_count or 0) * _area(bars.bar_diameter or 0) + (bars.shear_area or 0)


def _area(diameter: float) -> float:
    return math.pi / 4 * diameter**2


def _needs(connection: Connection, result: Result) -> Iterator[_Needs]:
    """What the bars have to hold if only their own check counts, and if tension and shear act together."""
    if not isinstance(result.cases, CaseResults):
        return
    cases, bars = result.cases.columns(), connection.reinforcement
    used = {worst.check.mode: worst.check.utilisation for worst in result.worst}
    tension = len(connection.anchor.positions) * float(np.nan_to_num([cases.tension, cases.tension_rigid]).max())
    if used.get("ductility", 0) > 1:
        anchor = connection.anchor
        tension = max(tension, 1.2 * len(anchor.positions) * (anchor.A_se or 0) * (anchor.f_uta or 0))
    shear = float(np.maximum(cases.shear.sum(axis=1), np.hypot(*cases.actions[:, 1:3].T)).max())
    own = {action: max(used.get(mode, 0) for mode in modes) for action, modes in _REPLACED.items()}
    together = used.get("interaction", 0) > 1
    in_tension = own["tension"] > (0.6 if together else 1) or bars.takes_tension or used.get("ductility", 0) > 1
    in_shear = own["shear"] > (0.6 if together else 1) or bool(bars.shear_area)
    if not (in_tension or in_shear):
        return
    yield _Needs(tension * in_tension, shear * in_shear)
    if "interaction" not in used:
        return
    if connection.method in EN:
        # With bars for only one of the two, EN 1992-4 has the severe exponent 2/3.
        in_tension = in_shear = True
    left = {
        action: max((value for mode, value in used.items() if mode in modes and not _is_replaced(mode)), default=0.0)
        for action, modes in (("tension", TENSION), ("shear", SHEAR))
    }
    r_N = max(left["tension"], 0.0 if in_tension else own["tension"])
    r_V = max(left["shear"], 0.0 if in_shear else own["shear"])
    for_tension = min(1.2 - r_V, max(r_N, 0.6) if in_shear else 1.0)
    for_shear = min(1.2 - max(r_N, for_tension * in_tension), 1.0)
    yield _Needs(tension * in_tension / max(for_tension, 0.3), shear * in_shear / max(for_shear, 0.2))


def _is_replaced(mode: str) -> bool:
    direction = MODES[mode].direction
    return mode in _REPLACED["tension" if direction == "tension" else "shear"]


def _sized(connection: Connection, needs: _Needs, diameter: float, stock: Stock) -> Reinforcement | None:
    bars: Reinforcement | None = Reinforcement(f_y=stock.bar_yield, bar_diameter=diameter)
    if bars and needs.tension:
        bars = next(_tension_bars(connection, bars, needs.tension, stock), None)
    if bars and needs.shear:
        bars = _with_loops(connection, bars, needs.shear, stock)
    return bars


def _design_stress(connection: Connection, f_y: float) -> float:
    if connection.method in EN:
        return min(f_y, 600.0) / connection.factors.gamma_Ms_re
    return 0.75 * min(f_y, 80_000 * PSI)


def _cover(connection: Connection, stock: Stock) -> float:
    return connection.concrete.cover or (40.0 if stock.metric else 1.5 * INCH)


def _tension_bars(connection: Connection, bars: Reinforcement, force: float, stock: Stock) -> Iterator[Reinforcement]:
    """The arrangements of hooked bars that hold the force: the fewest first, then the nearest to the rods."""
    face = connection.concrete.face
    anchor, d_b, rods = connection.anchor, bars.bar_diameter or 0.0, len(connection.anchor.positions)
    fewest = math.ceil(force / (rods * _area(d_b) * _design_stress(connection, stock.bar_yield)) - 1e-9)
    pitch = 5.0 if stock.metric else INCH / 4
    nearest = max(anchor.washer_width or 0, 2 * (anchor.diameter or 0)) / 2 + _CLEAR + d_b / 2
    furthest = (0.75 if connection.method in EN else 0.5) * (anchor.h_ef or 0)
    distances = [pitch * math.ceil(nearest * factor / pitch) for factor in (1, 1.5, 2.2)]
    at_best = replace(
        bars, tension_count=_MOST_AT_A_ROD * rods, bar_distance=distances[0], hooked=True, outer_hook=True
    )
    at_best = replace(at_best, top_cover=_cover(connection, stock), bar_spacing=12 * d_b, side_cover=12 * d_b)
    if fewest > _MOST_AT_A_ROD or not _is_developed(connection, at_best, force):
        return
    for each in range(fewest, _MOST_AT_A_ROD + 1):
        for distance in (distance for distance in distances if distance <= furthest):
            points = _placed(face, anchor.positions, each, distance, nearest, _cover(connection, stock) + d_b / 2)
            if points is None or spacings(points).min() < 2 * d_b + _CLEAR:
                continue
            beside = float(shapely.distance(shapely.points(points), shapely.boundary(face)).min())
            placed = replace(
                bars,
                tension_count=each * rods,
                bar_distance=distance,
                top_cover=_cover(connection, stock),
                hooked=True,
                bar_spacing=None if connection.method in EN else pitch * math.floor(spacings(points).min() / pitch),
                side_cover=pitch * math.floor(min(beside - d_b / 2, 12 * d_b) / pitch + 1e-6),
            )
            ends = (placed, replace(placed, outer_hook=True))
            yield from (one for one in ends if _is_developed(connection, one, force))


@lru_cache(maxsize=1024)
def _placed(
    face: Face, positions: tuple[Point, ...], each: int, distance: float, clear: float, cover: float
) -> Floats | None:
    """Bars on a circle round each rod, inside the cover and clear of the rods, as far apart as they can be."""
    rods = np.array(positions)
    places = rods[:, None] + distance * _AROUND
    room = shapely.buffer(face, -cover + 0.01)
    free = shapely.contains_xy(room, places[..., 0], places[..., 1])
    free &= np.linalg.norm(places[:, :, None] - rods, axis=3).min(axis=2) >= clear - 0.01
    if not free.any(axis=1).all():
        return None
    # Before a neighbour is placed, the middle of the rods stands for it.
    points = [rods.mean(axis=0)]
    for _ in range(each):
        for own, usable in zip(places, free, strict=True):
            apart = np.linalg.norm(own[:, None] - np.array(points), axis=2).min(axis=1)
            points.append(own[np.where(usable, apart.round(3), -1).argmax()])
    return np.array(points[1:])


def _is_developed(connection: Connection, bars: Reinforcement, force: float) -> bool:
    """Whether the method's own rules on the bars' lengths hold, on both sides of the cone."""
    watch = Watch(replace(connection, reinforcement=bars), ())
    job, calm = Job(watch, method_named(connection.method), Cases.of((), np.zeros((0, 6)))), np.zeros(0, dtype=bool)
    if connection.method not in EN:
        develop_tension_bars(Aci(job, EDITION_19, calm, calm))
        return not job.fails and not job.is_blocked
    bond = N_Rd_a(job, bar_area(job, "tension", "A_s"), l_1(job, "tension", job.need("anchor.h_ef")), "")
    require_l_bd(job, force)
    alpha_eq = 0.75 if any(load.is_seismic for load in connection.loads) else 1.0
    return alpha_eq * float(bond) >= force and not job.fails and not job.is_blocked


def _with_loops(connection: Connection, bars: Reinforcement, force: float, stock: Stock) -> Reinforcement | None:
    """The bars with loops round the rods for this shear, two legs each; None if that takes more loops than rods."""
    d_b, stress, offset = bars.bar_diameter or 0.0, _design_stress(connection, stock.bar_yield), None
    if connection.method in EN:
        plate, concrete = connection.plate, connection.concrete
        offset = math.ceil((plate.grout_thickness or 0) + (plate.thickness or 0) / 2 + _cover(connection, stock) + d_b)
        edge = float(
            shapely.distance(shapely.points(connection.anchor.positions), shapely.boundary(concrete.face)).min()
        )
        z = 0.85 * min((concrete.thickness or math.inf) - offset, 2 * (connection.anchor.h_ef or 0), 2 * edge)
        if z <= 0:
            return None
        blow = any(load.is_seismic for load in connection.loads) and not (plate.welded or plate.holes == "filled")
        force, stress = force * (1 + offset / z), (0.25 if blow else 0.5) * stress
    loops = math.ceil(force / (2 * _area(d_b) * stress) - 1e-9)
    if loops > len(connection.anchor.positions):
        return None
    return replace(bars, shear_area=2 * loops * _area(d_b), loops=True, shear_offset=offset)
