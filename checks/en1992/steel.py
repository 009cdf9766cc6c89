"""Steel failure in tension (7.2.1.3) and in shear, without and with lever arm (7.2.2.3)."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.common.standoff_rod import (
    OUTSIDE,
    bending_shear,
    buckling_strength,
    lever_arm,
    section_modulus,
    worst_bent,
)
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT
from anchor_bim.checks.en1992.basis import d, design, f_ck, gamma_Ms, qualified
from anchor_bim.checks.en1992.lever_arm import gap, with_lever_arm
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, constant, given, product, step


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
    for peak in peaks(job.forces.shear_size, ~with_lever_arm(job)):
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
    gamma = gamma_Ms(job, tension=False)
    for peak in peaks(job.forces.shear_size, chosen):
        demand = peak.demand("V_Ed_h", "shear")
        yield Batch("steel_shear", peak.cases, demand, design(V_Rk_s(job, None), gamma), "7.2.2.3.1", peak.anchor)
    for bent, axial in worst_bent(job, chosen, N_Rd_s(job), lambda: P_Rd(job)):
        bending = bending_shear(job, bent, M0_Rk_s(job), axial, lever_arm(job, gap(job)), "(7.37)")
        capacity, demand = design(step("V_Rk_s_M", bending, FORCE, "(7.37)"), gamma), bent.demand("V_Ed_h", "shear")
        yield Batch("steel_shear", bent.cases, demand, capacity, "7.2.2.3.2", bent.anchor, "with lever arm")


def steel_compression(job: Job) -> Iterator[Batch]:
    """The check of the most compressed rod."""
    for peak in peaks(np.maximum(-job.forces.plate.tension, 0)):
        yield Batch(
            "steel_compression", peak.cases, peak.demand("P_Ed", "compression"), P_Rd(job), OUTSIDE, peak.anchor
        )
