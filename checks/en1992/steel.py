"""Steel failure in tension (7.2.1.3) and in shear, without and with lever arm (7.2.2.3)."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.common.holes import is_oversized, shear_peaks
from anchor_bim.checks.common.standoff_rod import (
    OUTSIDE,
    bending_shear,
    buckling_strength,
    lever_arm,
    section_modulus,
    worst_bent,
)
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, STRESS
from anchor_bim.checks.en1992.basis import d, design, f_ck, gamma_Ms, in_earthquake, qualified
from anchor_bim.checks.en1992.lever_arm import gap, with_lever_arm
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, constant, given, greatest, product, step
from anchor_bim.geometry.arrays import Bools


def N_Rk_s(job: Job) -> Term:
    """Steel resistance of one fastener in tension."""
    if job.anchor.N_sa is not None:
        static = job.input("anchor.N_sa", "N_Rk_s")
    else:
        f_uk = job.input("anchor.f_uta", "f_uk")
        static = step("N_Rk_s", job.input("anchor.A_se") * f_uk, FORCE, "7.2.1.3")
    return qualified(job, static, "N_sa_eq", "N_Rk_s")


def N_Rd_s(job: Job) -> Term:
    """Design resistance of one fastener in tension."""
    return design(N_Rk_s(job), gamma_Ms(job, tension=True))


def V_Rk_s(job: Job, grout: Term | None) -> Term:
    """Steel resistance of one fastener in shear without lever arm, (7.34) to (7.36)."""
    if job.anchor.V_sa is not None:
        basic = job.input("anchor.V_sa", "V0_Rk_s")
    else:
        f_uk = job.input("anchor.f_uta", "f_uk")
        k6 = given("k_6", 0.6 if float(f_uk) <= 500.01 else 0.5, note="by f_uk", clause="7.2.2.3.1")
        basic = step("V0_Rk_s", k6 * job.input("anchor.A_se") * f_uk, FORCE, "(7.34)")
    basic = qualified(job, basic, "V_sa_eq", "V0_Rk_s")
    brittle = job.anchor.ductile is False and len(job.everyone) > 1
    if job.anchor.steel in ("5.8", "10.9") and len(job.everyone) > 1 and not brittle:
        job.mark_unconfirmed(f"that class {job.anchor.steel} stretches by over 8 %, for k7 = 1")
    k7 = given(
        "k_7", 0.8 if brittle else 1.0, note="brittle steel in a group" if brittle else "ductility", clause="(7.35)"
    )
    weak = job.need("anchor.h_ef") < 5 * float(d(job)) and float(f_ck(job)) < 20
    shallow = given("k_h", 0.8, note="h_ef below 5 d in concrete below C20/25", clause="7.2.2.3.1") if weak else None
    return step("V_Rk_s", product(k7, grout, shallow, basic), FORCE, "(7.35)" if grout is None else "(7.36)")


def steel_tension(job: Job) -> Iterator[Batch]:
    """The check of the fastener with the most tension."""
    for peak in peaks(job.forces.tension):
        yield Batch("steel_tension", peak.cases, peak.demand("N_Ed_h", "tension"), N_Rd_s(job), "7.2.1.3", peak.anchor)


def steel_shear(job: Job) -> Iterator[Batch]:
    """The check of the fastener with the most shear, in the cases without lever arm."""
    for peak in shear_peaks(job, ~with_lever_arm(job)):
        grout = None
        if job.plate.grout_pad:
            job.note(Note("en.mortar", "convention", "The mortar under the plate is a full bed of at least 30 MPa."))
        if gap(job):
            text = "The grout is at least as strong as the concrete, on a rough surface, as (7.36) asks."
            job.note(Note("en.grout", "convention", text))
            grout = 1 - job.input("plate.grout_thickness", "t_grout") / constant(100, LENGTH)
        capacity = design(V_Rk_s(job, grout), gamma_Ms(job, tension=False))
        yield Batch("steel_shear", peak.cases, peak.demand("V_Ed_h", "shear"), capacity, "7.2.2.3.1", peak.anchor)


def M0_Rk_s(job: Job) -> Term:
    """The bending resistance without axial force."""
    if job.anchor.M0_Rk_s is not None:
        return job.input("anchor.M0_Rk_s")
    job.mark_unconfirmed("that W_el is taken at the stressed section")
    return step("M0_Rk_s", 1.2 * section_modulus(job) * job.input("anchor.f_uta", "f_uk"), MOMENT, "7.2.2.3.2")


def P_Rd(job: Job) -> Term:
    """Design resistance of a rod in compression on a stand-off, which the standard leaves to the steel code."""
    job.mark_unconfirmed("the buckling of rods on a stand-off, which is outside EN 1992-4")
    return step("P_Rd", buckling_strength(job) / given("gamma_M2", 1.25, note="bolts"), FORCE, OUTSIDE)


def steel_shear_with_lever_arm(job: Job) -> Iterator[Batch]:
    """The checks of (7.37) and (7.38). The resistance is never more than without lever arm."""
    if not (chosen := with_lever_arm(job)).any():
        return
    if _takes_bolt_shear(job):
        yield from _bolt_shear(job, chosen)
        return
    gamma = gamma_Ms(job, tension=False)
    for peak in shear_peaks(job, chosen):
        demand = peak.demand("V_Ed_h", "shear")
        yield Batch("steel_shear", peak.cases, demand, design(V_Rk_s(job, None), gamma), "7.2.2.3.1", peak.anchor)
    for bent, axial in worst_bent(job, chosen, N_Rd_s(job), lambda: P_Rd(job)):
        bending = bending_shear(job, bent, M0_Rk_s(job), axial, lever_arm(job, gap(job)), "(7.37)")
        capacity, demand = design(step("V_Rk_s_M", bending, FORCE, "(7.37)"), gamma), bent.demand("V_Ed_h", "shear")
        yield Batch("steel_shear", bent.cases, demand, capacity, "7.2.2.3.2", bent.anchor, "with lever arm")


def _takes_bolt_shear(job: Job) -> bool:
    """Whether the user asks for the bolt shear of EN 1993-1-8, and the base lies within its tests."""
    if not job.anchor.shear_by_en1993 or not job.plate.grout_pad or job.anchor_type not in ("headed", "hooked"):
        return False
    in_range = 234.99 <= job.need("anchor.f_ya") <= 640.01 and job.need("plate.grout_thickness") <= 60
    if in_range and not is_oversized(job) and not in_earthquake(job):
        return True
    text = (
        "The bolt shear of EN 1993-1-8 is not used: it is for a yield strength of 235 to 640 MPa, up to 60 mm of "
        "grout, holes that are not oversized, and no earthquake."
    )
    job.note(Note("en.bolt_shear_unused", "assumed", text, about=("anchor.shear_by_en1993",)))
    return False


def _bolt_shear(job: Job, chosen: Bools) -> Iterator[Batch]:
    """The check of (6.2), on what the tension leaves by the interaction of Table 3.4."""
    clause = "EN 1993-1-8 6.2.2(7)"
    text = (
        "The bolts take shear by EN 1993-1-8 6.2.2(7), in place of the lever arm of EN 1992-4. The plate slips by "
        "several millimetres before they reach that resistance."
    )
    job.note(Note("en.bolt_shear", "assumed", text))
    f_yb, f_ub = job.input("anchor.f_ya", "f_yb"), job.input("anchor.f_uta", "f_ub")
    alpha_bc = step("alpha_bc", 0.44 - 0.0003 * f_yb / constant(1, STRESS), clause=clause)
    ultimate = f_ub * job.input("anchor.A_se", "A_s") / job.input("factors.gamma_M2")
    F_2 = step("F_2_vb_Rd", alpha_bc * ultimate, FORCE, clause)
    in_tension = 1.4 * step("F_t_Rd", 0.9 * ultimate, FORCE, "EN 1993-1-8 Table 3.4")
    for bolt, _ in worst_bent(job, chosen, in_tension, lambda: in_tension):
        N = given("F_t_Ed", job.forces.tension[bolt.cases, bolt.anchor], FORCE, "tension in that bolt")
        capacity = step("F_vb_Rd", F_2 * greatest(0.001, 1 - N / in_tension), FORCE, "EN 1993-1-8 Table 3.4")
        yield Batch(
            "steel_shear", bolt.cases, bolt.demand("V_Ed_h", "shear"), capacity, clause, bolt.anchor, "on grout"
        )


def steel_compression(job: Job) -> Iterator[Batch]:
    """The check of the most compressed rod."""
    for peak in peaks(np.maximum(-job.forces.plate.tension, 0)):
        yield Batch(
            "steel_compression", peak.cases, peak.demand("P_Ed", "compression"), P_Rd(job), OUTSIDE, peak.anchor
        )
