"""The modification factors that breakout, bond and shear have in common."""

import numpy as np

from anchor_bim.checks.aci.basis import Aci, inch_pound, psi_constant
from anchor_bim.checks.aci.deck import deck_value, is_clear
from anchor_bim.checks.common.group_demands import Loaded
from anchor_bim.checks.data.units import LENGTH, STRESS
from anchor_bim.checks.engine.terms import PI, Term, given, greatest, least, product, sqrt, step
from anchor_bim.geometry.arrays import TOLERANCE
from anchor_bim.geometry.plan.areas import ProjectedArea

_C_AC_RATIO = {"adhesive": 2.0, "undercut": 2.5, "expansion": 4.0, "screw": 4.0}


def k_c(aci: Aci, *, cracked: bool) -> tuple[Term, float]:
    """k_c (17.6.2.2.1) and the psi_c,N (17.6.2.5) that goes with it. A tested k_uncr already holds that increase."""
    anchor = aci.job.anchor
    standard = 24.0 if aci.cast_in else 17.0
    value, increase = anchor.k_cr or standard, 1.0
    if not cracked and anchor.k_uncr is not None:
        value = anchor.k_uncr
    elif not cracked and value <= standard:
        increase = 1.25 if aci.cast_in else 1.4
    k = inch_pound(value, length=1.5)
    return given("k_c", k.value, k.dimension, f"{value:g} in inch-pound units", "17.6.2.2.1"), increase


def psi_ec(symbol: str, eccentricities: list[Term], reach: Term, clause: str) -> Term:
    """Eccentricity effect, one factor for each axis: 17.6.2.3.1 and 17.6.5.3.1."""
    if not eccentricities:
        return given(symbol, 1.0, note="concentric load", clause=clause)
    return step(symbol, 1 / product(*(1 + e / reach for e in eccentricities)), clause=clause)


def psi_ed(symbol: str, c_a_min: Term, reach: Term, clause: str) -> Term:
    """Edge effect: 17.6.2.4.1, 17.6.5.4.1 and 17.7.2.4.1."""
    return step(symbol, least(1, 0.7 + 0.3 * c_a_min / reach), clause=clause)


def psi_cp(aci: Aci, symbol: str, c_a_min: Term, reach: Term, clause: str) -> Term | None:
    """Splitting of uncracked concrete by post-installed anchors: 17.6.2.6.1 and 17.6.5.5.1."""
    concrete = aci.job.concrete
    if aci.cast_in or concrete.cracked or concrete.splitting_reinforcement:
        return None
    if aci.job.connection.deck.face == "top" and is_clear(aci.job, float(c_a_min)):
        return None
    return step(symbol, least(1, greatest(c_a_min, reach) / c_ac(aci)), clause=clause)


def psi_cm_N(aci: Aci, group: Loaded, area: ProjectedArea) -> Term | None:
    """The help of the compression under the plate, ACI 318-25 17.6.2.7."""
    job, reach = aci.job, 1.5 * float(aci.h_ef)
    if not aci.edition.has_psi_cm_N or job.plate.outline is None or area.shared:
        return None
    bearing, tension = job.forces.plate.bearing[group.cases], job.forces.tension[group.cases]
    clear = ~((tension > 0) & (job.layout.edge_distances < reach - TOLERANCE)).any(axis=1)
    if not (helps := clear & (bearing[:, 0] > 0.8 * tension.sum(axis=1))).any():
        return None
    pull = job.positions[list(group.anchors)].mean(axis=0) + group.offset
    arm = np.linalg.norm(bearing[:, 1:] / np.maximum(bearing[:, :1], 1e-9) - pull, axis=1)
    z = given("z", np.where(helps, arm, reach), LENGTH, "lever arm; 1.5 h_ef where the compression does not count")
    return step("psi_cm_N", greatest(1, 2 - z / (1.5 * aci.h_ef)), clause="17.6.2.7.1")


def c_ac(aci: Aci) -> Term:
    """Critical edge distance: the report's, else that of Table 17.9.5."""
    job, h_ef = aci.job, aci.h_ef
    if job.connection.deck.face == "top":
        return deck_value(job, "c_ac")
    if job.anchor.c_ac is not None:
        return job.input("anchor.c_ac")
    if not job.anchor.c_ac_from_bond:
        return step("c_ac", (job.anchor.c_ac_ratio or _C_AC_RATIO[job.anchor_type]) * h_ef, LENGTH, "17.9.5")
    k_uncr = inch_pound(job.anchor.k_uncr or 24, length=1.5)
    tau = least(job.input("anchor.tau_uncr"), k_uncr * sqrt(h_ef * aci.f_c) / (PI * aci.d_a))
    ratio = step("tau_ac", tau, STRESS, "product report") / psi_constant(1160)
    return step("c_ac", h_ef * ratio**0.4 * (3.1 - 0.7 * least(aci.h_a / h_ef, 2.4)), LENGTH, "product report")
