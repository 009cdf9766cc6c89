"""The allowable load of each anchor: the table's value times a factor for every edge and every neighbour."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.options.asd import Curve
from anchor_bim.checks.data.units import AREA, FORCE, PSI, temperature_text
from anchor_bim.checks.engine.job import Job, Missing, not_given
from anchor_bim.checks.engine.terms import PI, Term, given, product, step
from anchor_bim.geometry.plan.sides import side_distances

CLAUSE = "product tables"
Action = Literal["tension", "shear"]
_LETTERS = {"tension": "T", "shear": "V"}
_STEEL_FRACTIONS = {"tension": 0.33, "shear": 0.17}
_A307 = 58_000 * PSI


@dataclass(frozen=True)
class FactorCurve:
    """Load factors against a distance. The last point is the critical distance; below the first nothing is known."""

    points: Curve

    def covers(self, distance: float) -> bool:
        """Whether the table reaches down to this distance."""
        return distance >= self.points[0][0] * (1 - 1e-4)

    def factors(self, job: Job, symbol: str, what: str, distances: list[float]) -> list[Term]:
        """A factor for each distance that reduces the load."""
        xs, ys = zip(*self.points, strict=True)
        values = [(x, float(np.interp(x, xs, ys))) for x in sorted(distances)]
        return [
            given(f"{symbol}{number}", factor, note=f"{what} {job.text(distance)}", clause=CLAUSE)
            for number, (distance, factor) in enumerate(((x, f) for x, f in values if f < 1 - 1e-9), 1)
        ]


def _table(job: Job, name: str) -> FactorCurve:
    if (points := getattr(job.connection.allowable, name)) is None:
        raise Missing(not_given(f"allowable.{name}"))
    return FactorCurve(points)


def f_temp(job: Job) -> Term | None:
    """The factor for the service temperature, where the product is sensitive to it."""
    points, temperature = job.connection.allowable.temperature, job.concrete.temperature
    if points is None:
        return None
    xs, ys = zip(*points, strict=True)
    if temperature is None:
        hottest = max(x for x, factor in points if factor == max(ys))
        limit = temperature_text(hottest, job.connection.units)
        text = f"The base material is no warmer than {limit}."
        remedy = "Set `temperature` under [concrete] if it is."
        job.note(Note("concrete.temperature", "convention", text, remedy, ("concrete.temperature",)))
        return None if max(ys) == 1 else given("f_temp", max(ys), note=f"at {limit}", clause=CLAUSE)
    if not xs[0] - 0.01 <= temperature <= xs[-1] + 0.01:
        text = "The temperature is outside the product's table, which is never extrapolated."
        raise Missing(Note("asd.temperature_range", "blocks", text, "Ask its maker."))
    return given("f_temp", float(np.interp(temperature, xs, ys)), note="service temperature", clause=CLAUSE)


def base_allowables(job: Job, action: Action) -> list[Term]:
    """The allowable load on each anchor from bond, concrete or masonry. Empty below the tables' least distances."""
    if getattr(job.connection.allowable, action) is None:
        text = f"The allowable {action} is unknown."
        remedy = "Set `product` under [anchor] to one with tables for asd."
        raise Missing(Note("asd.no_tables", "blocks", text, remedy, ("anchor.product",)))
    basic, heat = job.input(f"allowable.{action}", f"{_LETTERS[action]}_table"), f_temp(job)
    edge, others = _table(job, f"edge_{action}"), np.concatenate([job.positions, job.layout.rivals[:, :2]])
    spacing = _table(job, f"spacing_{action}") if len(others) > 1 else None
    closest_edge, closest = float(job.layout.edge_distances.min()), job.spacing or np.inf
    job.limit("min_edge_distance", closest_edge, edge.points[0][0], f"{CLAUSE}, {action}")
    job.limit("min_spacing", job.spacing, spacing.points[0][0] if spacing else None, f"{CLAUSE}, {action}")
    if not edge.covers(closest_edge) or (spacing and not spacing.covers(closest)):
        if job.layout.stands_for:
            text = "The tables do not cover this rectangle, so it bounds nothing."
            raise Missing(Note("asd.rectangle", "blocks", text))
        return []
    if len(job.layout.rivals):
        job.note(Note("asd.neighbours", "info", "Anchors of neighbouring connections count in the spacing factors."))
    allowables = []
    for anchor, position in enumerate(job.positions):
        gaps = np.delete(np.linalg.norm(others - position, axis=1), anchor).tolist()
        readings = (edge.factors(job, "f_c", "edge at", sides) for sides in side_distances(job.layout, anchor))
        factors = min(readings, key=lambda terms: math.prod(map(float, terms)))
        factors += spacing.factors(job, "f_s", "anchor at", gaps) if spacing else []
        allowables.append(step(f"{_LETTERS[action]}_net", product(basic, *factors, heat), FORCE, CLAUSE))
    return allowables


def steel_allowable(job: Job, action: Action) -> Term | None:
    """The allowable load on one anchor's steel; None where the table's value covers it."""
    allowable, symbol = job.connection.allowable, f"{_LETTERS[action]}_steel"
    if getattr(allowable, f"steel_{action}") is not None:
        return job.input(f"allowable.steel_{action}", symbol)
    if allowable.includes_steel:
        return None
    F_u = job.input("anchor.f_uta", "F_u")
    if job.anchor.steel == "A307" and float(F_u) > _A307:
        F_u = given("F_u", _A307, F_u.dimension, "A307, as the catalogs take it")
    if job.anchor.f_ya is not None and float(F_u) > 1.9 * job.anchor.f_ya:
        F_u = step("F_u", 1.9 * job.input("anchor.f_ya", "F_y"), F_u.dimension, note="limited so as not to yield")
    A_g = step("A_g", PI * job.input("anchor.diameter", "d") ** 2 / 4, AREA)
    return step(symbol, _STEEL_FRACTIONS[action] * F_u * A_g, FORCE, "allowable steel stress")
