"""When a gap under the plate bends the fasteners (6.2.2.3), and what that does to edge failure."""

import numpy as np

from anchor_bim.checks.common.holes import has_welded_washers
from anchor_bim.checks.common.standoff_rod import OUTSIDE, psi_b_u
from anchor_bim.checks.data.loads import AXIAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import LENGTH
from anchor_bim.checks.en1992.basis import d, is_cracked
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, step
from anchor_bim.geometry.arrays import TOLERANCE, Bools, Ints
from anchor_bim.geometry.plan.layout import turned

_STRAIGHT = 0.01
"""A shear is not inclined while its smaller component is below this part of it."""


def gap(job: Job) -> float:
    """The gap under the plate that acts as a lever arm; mortar up to d / 2 thick does not."""
    if not job.plate.grout_pad:
        return job.plate.standoff
    thickness = job.need("plate.grout_thickness")
    return thickness if thickness > float(d(job)) / 2 + TOLERANCE else 0.0


def held_by_grout(job: Job) -> Bools:
    """The cases that meet the conditions of (7.36), under which a thicker bed needs no lever arm."""
    actions = job.cases.actions
    if not job.plate.grout_pad or is_cracked(job) or gap(job) > min(40, 5 * float(d(job))) + TOLERANCE:
        return np.zeros(len(actions), dtype=bool)
    only_sheared = (actions[:, 0] <= 0) & ~actions[:, AXIAL[1:]].any(axis=1) & (job.forces.torsion == 0)
    return np.asarray(only_sheared & _ten_diameters_apart(job))


def _ten_diameters_apart(job: Job) -> Bools:
    """The cases in which the fasteners span 10 d along the shear, and along each axis that it has a component on."""
    shear, least = job.forces.resultant, 10 * float(d(job)) - TOLERANCE
    size, angle = np.hypot(*shear.T), next(iter(job.layout.axes), 0.0)
    loaded = np.abs(turned(shear, angle)) > _STRAIGHT * size[:, None]
    short = np.ptp(turned(job.positions, angle), axis=0) < least
    return np.asarray((np.ptp(shear @ job.positions.T, axis=1) >= least * size) & ~(loaded & short).any(axis=1))


def with_lever_arm(job: Job) -> Bools:
    """The cases in which the shear bends the fasteners."""
    sheared = np.asarray(job.forces.shear_size.any(axis=1))
    if sheared.any() and has_welded_washers(job):
        return sheared
    return sheared & ~held_by_grout(job) if sheared.any() and gap(job) else np.zeros_like(sheared)


def psi_b(job: Job, cases: Ints) -> Term | None:
    """Hilti's factor on edge failure under a lever arm, for which the standard has no rule. Lengths are in mm."""
    if job.plate.grout_pad and job.plate.grout_thickness is None:
        return None
    bent = with_lever_arm(job)[cases]
    if not bent.any() or not gap(job):
        return None
    text = (
        "The result extends the standard, which has no rule for shear with a lever arm near an edge: edge failure is "
        "reduced by the factor psi_b of Hilti's method for stand-off connections."
    )
    job.note(Note("en.standoff_at_edge", "assumed", text))
    job.mark_unconfirmed("the factor psi_b for a lever arm near an edge")
    if job.plate.grout_pad:
        t_grout = given("t_grout", np.where(bent, gap(job), 0.0), LENGTH, "grout that acts as a lever arm")
        return step("psi_b_g", 1 / (1 + 0.043 * t_grout / d(job) ** 0.75), clause=OUTSIDE)
    return psi_b_u(job, gap(job))
