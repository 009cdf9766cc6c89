"""Rods on a stand-off: bending, compression and the effect on an edge. The anchoring chapter has none of them."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.aci.basis import Aci
from anchor_bim.checks.aci.bond import N_ba, tau
from anchor_bim.checks.aci.factors import k_c
from anchor_bim.checks.aci.pullout import cast_in_N_pn
from anchor_bim.checks.aci.steel import N_sa
from anchor_bim.checks.common import push_out as pushed
from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.common.standoff_rod import (
    OUTSIDE,
    bending_shear,
    buckling_strength,
    lever_arm,
    psi_b_u,
    section_modulus,
    worst_bent,
)
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, MOMENT
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.terms import Term, given, product, step


def phi_P_n(aci: Aci) -> Term:
    """Design strength of the rod as a short column."""
    aci.job.mark_unconfirmed("the buckling of rods on a stand-off, which is outside ACI 318's chapter")
    factor = given("phi_c", 0.9, note="steel in compression", clause=OUTSIDE)
    return step("phi_P_n", factor * buckling_strength(aci.job), FORCE, OUTSIDE)


def rod_bending(aci: Aci) -> Iterator[Batch]:
    """The check of shear over the lever arm, on what the axial force leaves of the rod's moment strength."""
    job, sheared = aci.job, np.asarray(aci.job.forces.shear_size.any(axis=1))
    if not job.plate.standoff or not sheared.any():
        return
    job.mark_unconfirmed(
        "rod bending on a stand-off, which is outside ACI 318's chapter and follows the model of EN 1992-4"
    )
    in_tension = step("phi_N_sa", float(aci.phi_steel(tension=True)) * N_sa(aci), FORCE, "17.6.1")
    M_0 = step("M_s0", 1.2 * section_modulus(job) * aci.f_uta, MOMENT, OUTSIDE)
    arm = lever_arm(job, job.plate.standoff)
    for bent, axial in worst_bent(job, sheared, in_tension, lambda: phi_P_n(aci)):
        nominal = step("V_sM", bending_shear(job, bent, M_0, axial, arm, OUTSIDE), FORCE, OUTSIDE)
        capacity = aci.design(nominal, aci.phi_steel(tension=False), bent.cases, tension=False, concrete=False)
        yield Batch("rod_bending", bent.cases, bent.demand("V_ua", "shear"), capacity, OUTSIDE, bent.anchor)


def psi_b(aci: Aci) -> Term | None:
    """The factor by which the moment in the rods weakens breakout in shear."""
    job = aci.job
    if not job.plate.standoff:
        return None
    text = (
        "The result extends the standard, which has no rule for a stand-off near an edge: breakout in shear is "
        "reduced by the factor psi_b of Hilti's method for stand-off connections."
    )
    job.note(Note("aci.standoff_at_edge", "assumed", text))
    job.mark_unconfirmed("the factor psi_b for a lever arm near an edge")
    return psi_b_u(job, job.plate.standoff)


def rod_compression(aci: Aci) -> Iterator[Batch]:
    """The check of the most compressed rod."""
    for peak in peaks(np.maximum(-aci.job.forces.plate.tension, 0)):
        demand = peak.demand("P_u", "compression")
        yield Batch("steel_compression", peak.cases, demand, phi_P_n(aci), OUTSIDE, peak.anchor)


def push_out(aci: Aci) -> Iterator[Batch]:
    """The checks of the concrete under rods in compression, with the strengths of cracked concrete in tension."""
    for chosen, seismic in aci.static_and_seismic():
        yield from pushed.push_out(aci.job, _push_strengths(aci, seismic=seismic), chosen)


def _push_strengths(aci: Aci, *, seismic: bool) -> pushed.Strengths:
    job = aci.job

    def reduced(nominal: Term) -> Term:
        quake = given("phi_seismic", 0.75, note="earthquake reduction") if seismic else None
        return product(aci.phi_tension(reinforced=False, bond=job.anchor_type == "adhesive"), quake, nominal)

    def cone(depth: Term) -> Term:
        basic = aci.times_root_f_c(k_c(aci, cracked=True)[0]) * depth**1.5
        return reduced(product(basic, aci.psi_a(reinforced=False)))

    def grip() -> Term | None:
        if job.anchor_type == "adhesive":
            basic = N_ba(aci, tau(aci, seismic=seismic))
            return reduced(product(basic, aci.psi_a(reinforced=False, bond=True)))
        return reduced(cast_in_N_pn(aci)) if aci.cast_in else None

    return pushed.Strengths(cone, lambda area: reduced(8 * area * aci.f_c), grip)
