"""The mechanics of a rod that stands free between the concrete and the plate."""

from collections.abc import Callable, Iterator

import numpy as np

from anchor_bim.checks.common.group_demands import Peak
from anchor_bim.checks.common.holes import has_welded_washers, k_holes, t_washer
from anchor_bim.checks.data.units import FORCE, LENGTH, MODULUS, STRESS, Dimension
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, constant, given, greatest, least, sqrt, step
from anchor_bim.geometry.arrays import Bools

OUTSIDE = "outside the standard"
_LEAST_LEFT = 0.001
"""The part of the moment strength that an axial force always leaves, so that the utilisation stays a number."""


def stressed_diameter(job: Job) -> Term:
    """The diameter of a circle with the stressed area."""
    return step("d_s", sqrt(4 * job.input("anchor.A_se") / PI), LENGTH)


def section_modulus(job: Job) -> Term:
    """The elastic section modulus at the thread."""
    return step("W_el", PI * stressed_diameter(job) ** 3 / 32, MODULUS)


def lever_arm(job: Job, gap: float) -> Term:
    """The length from the middle of the plate, or of a welded washer, to half a diameter inside the concrete."""
    clear = given("t_gap", gap, LENGTH, "gap under the plate")
    t_p = job.input("plate.thickness", "t_p")
    top = t_p + t_washer(job) / 2 if has_welded_washers(job) else t_p / 2
    return step("l_a", clear + top + job.input("anchor.diameter", "d") / 2, LENGTH)


def alpha_M(job: Job, clause: str) -> Term:
    """The factor for restraint: a rod whose top cannot rotate bends in double curvature."""
    held = job.plate.restrained
    return given("alpha_M", 2.0 if held else 1.0, note="restrained" if held else "free to rotate", clause=clause)


def psi_b_u(job: Job, gap: float) -> Term:
    """Hilti's factor on edge failure for the moment in rods across an open gap. Its constant is for mm."""
    bent = constant(0.213, Dimension(0, -0.25)) * lever_arm(job, gap)
    return step(
        "psi_b_u", 1 / (1 + bent / (alpha_M(job, OUTSIDE) * job.input("anchor.diameter", "d") ** 0.75)), clause=OUTSIDE
    )


def worst_bent(
    job: Job, chosen: Bools, in_tension: Term, in_compression: Callable[[], Term]
) -> Iterator[tuple[Peak, Term]]:
    """The anchor whose shear is highest for what its axial force leaves, with the strength that this force uses up.

    Rods in compression are taken apart from the others, since buckling leaves less of them.
    """
    shear, axial = job.forces.shear_size, job.forces.plate.tension
    for pushed in (False, True):
        own = shear * ((axial < 0) == pushed) * chosen[:, None]
        if len(cases := np.flatnonzero(own.any(axis=1))):
            strength = least(in_tension, in_compression()) if pushed else in_tension
            left = np.maximum(1 - np.abs(axial[cases]) / float(strength), _LEAST_LEFT)
            anchor = (own[cases] / left).argmax(axis=1)
            yield Peak(cases, anchor, shear[cases, anchor], k_holes(job)), strength


def bending_shear(job: Job, bent: Peak, M_0: Term, axial_strength: Term, arm: Term, clause: str) -> Term:
    """The shear at which that anchor bends."""
    N = given("N_rod", np.abs(job.forces.plate.tension[bent.cases, bent.anchor]), FORCE, "axial force in that anchor")
    return alpha_M(job, clause) * M_0 * greatest(_LEAST_LEFT, 1 - N / axial_strength) / arm


def buckling_strength(job: Job) -> Term:
    """Nominal strength in compression by the column curve of AISC 360, for a rod whose top can sway."""
    K = given("K", 1.2 if job.plate.restrained else 2.1, note="effective length factor")
    slenderness = step("lambda_r", K * lever_arm(job, job.plate.standoff) / (stressed_diameter(job) / 4))
    F_e = step("F_e", PI**2 * given("E_s", job.method.steel_modulus, STRESS, "steel modulus") / slenderness**2, STRESS)
    f_ya = job.input("anchor.f_ya")
    stocky = float(f_ya) <= 2.25 * float(F_e)
    F_cr = step(
        "F_cr",
        given("k_col", 0.658, note="column curve") ** (f_ya / F_e) * f_ya if stocky else 0.877 * F_e,
        STRESS,
        OUTSIDE,
    )
    return step("P_n", F_cr * job.input("anchor.A_se"), FORCE, OUTSIDE)
