"""Rods on levelling nuts that push toward the far face. No standard has a rule, so the cone is turned over."""

from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.common.group_demands import Loaded, peaks, tension_groups
from anchor_bim.checks.common.standoff_rod import OUTSIDE
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, constant, given, greatest, least, product, step
from anchor_bim.geometry.arrays import Bools

_MODEL = Note(
    "standoff.push_out",
    "assumed",
    "The result extends the standard, which has no rule for rods in compression: each is held by its bond or head and "
    "by the concrete under its end, and the group by a breakout cone toward the far face.",
)
_COLUMN = Note(
    "standoff.column",
    "info",
    "The member is narrower than the cone under its rods is deep, so it carries their compression as a column.",
)
_BACKED = Note("standoff.backed", "info", "The far face bears on other concrete, so no cone can push out of it.")


class Strengths(NamedTuple):
    """A method's design strengths for one anchor far from edges."""

    cone: Callable[[Term], Term]
    """Breakout of a cone this deep."""
    bearing: Callable[[Term], Term]
    """Crushing under this area."""
    grip: Callable[[], Term | None]
    """What its bond, head or hook holds, in either direction."""


def push_out(job: Job, strengths: Strengths, chosen: Bools | None = None) -> Iterator[Batch]:
    """The checks of the most compressed rod, and of the cone under each group of rods in compression."""
    forces = job.forces
    for peak in peaks(np.maximum(-forces.plate.tension, 0), chosen):
        job.note(_MODEL)
        d, h_ef = job.input("anchor.diameter", "d"), job.input("anchor.h_ef")
        end = step("P_end", strengths.bearing(step("A_end", PI * d**2 / 4, AREA)), FORCE, OUTSIDE)
        below = _concrete_below(job, "h_tip", h_ef if job.anchor_type == "adhesive" else _tip_depth(job))
        if not job.concrete.backed:
            end = least(end, step("P_plug", strengths.cone(below), FORCE, OUTSIDE))
        grip = strengths.grip()
        capacity = end if grip is None else step("P_grip", grip, FORCE, OUTSIDE) + end
        demand = peak.demand("P_rod", "compression")
        yield Batch(
            "push_out", peak.cases, demand, step("P_held", capacity, FORCE, OUTSIDE), OUTSIDE, peak.anchor, "one rod"
        )
        if job.concrete.backed:
            job.note(_BACKED)
            return
        # Bond delivers the force along the whole rod, so its cone starts at the middle.
        depth = _concrete_below(job, "h_cone", h_ef / 2 if job.anchor_type == "adhesive" else _tip_depth(job))
        pushed = copy(job)
        pushed.forces = replace(forces, plate=replace(forces.plate, tension=-forces.plate.tension))
        for group in tension_groups(pushed, partial(float, 1.5 * depth), chosen):
            yield from _cone(job, group, depth, strengths)


def _tip_depth(job: Job) -> Term:
    """The depth of the rod's end: a head or hook is about d thick, and a drilled hole runs about 2 d beyond h_ef."""
    d = job.input("anchor.diameter", "d")
    return job.input("anchor.h_ef") + (2 * d if job.anchor_type in MECHANICAL else d)


def _concrete_below(job: Job, symbol: str, depth: Term) -> Term:
    left = greatest(job.input("concrete.thickness", "h") - depth, constant(1, LENGTH))
    return step(symbol, left, LENGTH, OUTSIDE, "concrete to the far face")


def _cone(job: Job, group: Loaded, depth: Term, strengths: Strengths) -> Iterator[Batch]:
    """The check of one group. A member that is narrower than the cone is deep carries the force as a column."""
    reach = 1.5 * depth
    area = group.area(job, float(reach))
    if area.polygon.convex_hull.buffer(-float(depth) / 2).is_empty:
        job.note(_COLUMN)
        return
    ratio = given("A_push", area.area, AREA, "projected area on the far face") / step("A0_push", 9 * depth**2, AREA)
    c = given("c", area.edge_distance, LENGTH, "least edge distance")
    edge = step("psi_ed_push", least(1, 0.7 + 0.3 * c / reach), clause=OUTSIDE)
    offsets = (1 / (1 + e / reach) for e in group.eccentricities(area, "e_push"))
    capacity = step("P_cone", product(ratio, edge, *offsets, strengths.cone(depth)), FORCE, OUTSIDE)
    demand = given("P_group", group.force, FORCE, "compression on the group")
    yield Batch("push_out", group.cases, demand, capacity, OUTSIDE, group.anchors, "cone toward the far face")
