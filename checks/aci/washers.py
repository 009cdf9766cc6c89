"""Rods that take shear through welded washers, by AISC Design Guide 1 and AISC 360 J3."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.aci.basis import Aci, psi_constant
from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.common.holes import has_welded_washers, t_washer
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import AREA, FORCE, INCH, LENGTH, PSI, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, constant, given, greatest, least, step
from anchor_bim.checks.steelwork.buildable import fitting
from anchor_bim.checks.steelwork.weld import least_throat, size_text
from anchor_bim.geometry.arrays import Ints

CLAUSE = "AISC Design Guide 1"
_WASHERS = Note(
    "holes.washer_size",
    "convention",
    "Welded washers are of A36 or better, and no narrower than in Table 14-2 of the AISC Manual.",
)


def washer_bending(aci: Aci) -> Iterator[Batch]:
    """The check of the rod that is most stressed by tension and by bending in double curvature within the plate.

    It holds the tension already, so it takes no part in the interaction. On a stand-off the lever arm covers it.
    """
    job, d = aci.job, aci.d_a
    cases = np.flatnonzero(job.forces.shear_size.any(axis=1))
    if not len(cases) or job.plate.standoff or not has_welded_washers(job):
        return
    arm = step("l_w", (job.input("plate.thickness", "t_p") + t_washer(job) / 2) / 2, LENGTH, CLAUSE)
    A_b, F_u = step("A_b", PI * d**2 / 4, AREA), job.input("anchor.f_uta", "F_u")
    F_nt, F_nv = step("F_nt", 0.75 * F_u, STRESS, "AISC 360 J3.2"), step("F_nv", 0.45 * F_u, STRESS, "AISC 360 J3.2")

    def check(anchor: Ints) -> Batch:
        V = given("V_rod", job.forces.shear_size[cases, anchor], FORCE, "shear on the rod")
        N = given("N_rod", job.forces.tension[cases, anchor], FORCE, "tension on the rod")
        f_t = step("f_t", N / A_b + V * arm / (d**3 / 6), STRESS, CLAUSE)
        left = 1.3 * F_nt - F_nt * step("f_v", V / A_b, STRESS) / (0.75 * F_nv)
        capacity = step("phi_F_nt", 0.75 * least(F_nt, greatest(left, 0.01 * F_nt)), STRESS, "AISC 360 J3-3a")
        return Batch("rod_bending", cases, f_t, capacity, CLAUSE, anchor, "within the plate, at welded washers")

    used = [check(np.full(len(cases), anchor)).utilisation for anchor in job.everyone]
    yield check(np.argmax(used, axis=0))


def washer_bearing(aci: Aci) -> Iterator[Batch]:
    """The check of the washer with the most shear, for bearing and tear-out at a hole 1/8 in. over the rod."""
    job, d = aci.job, aci.d_a
    for peak in peaks(job.forces.shear_size) if has_welded_washers(job) else ():
        job.note(_WASHERS)
        width = given("b_w", fitting(float(d), european=False, oversized=True).washer, LENGTH, "washer of Table 14-2")
        l_c = step("l_c", (width - d - constant(INCH / 8, LENGTH)) / 2, LENGTH, note="steel beside the hole")
        strength = 0.75 * least(3 * d, 1.5 * l_c) * t_washer(job, thinnest=True) * psi_constant(58_000)
        capacity = step("phi_R_n", strength, FORCE, "AISC 360 J3-6")
        yield Batch("washer", peak.cases, peak.demand("V_rod", "shear"), capacity, "AISC 360 J3-6", peak.anchor)


def state_washer_weld(job: Job) -> None:
    """Say what fillet two opposite sides of each welded washer need: of E70, or under EN 1993-1-8 on S235."""
    shear = float(job.forces.shear_size.max(initial=0))
    if not shear or not has_welded_washers(job):
        return
    by_en = job.method.steel_code == "en"
    strength = 360 / (3**0.5 * 0.8 * job.inputs.factors.gamma_M2) if by_en else 0.75 * 0.6 * 70_000 * PSI
    width = fitting(job.need("anchor.diameter"), european=by_en, oversized=True).washer
    throat = max(shear / (2 * width * strength), least_throat(job, float(t_washer(job))))
    text = f"Each washer needs fillets with {size_text(job, throat)}, {job.text(width)} long, on two opposite sides."
    job.note(Note("holes.washer_weld", "assumed", text))
