"""Combined pull-out and cone failure of bonded fasteners, 7.2.1.6."""

from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.group_demands import Loaded, sustained_tension, tension_groups
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import Region
from anchor_bim.checks.data.units import FORCE, LENGTH, STRESS
from anchor_bim.checks.en1992.basis import (
    d,
    design,
    f_ck,
    first_given,
    gamma_Mc,
    is_cracked,
    is_from_product,
    qualified,
)
from anchor_bim.checks.en1992.cone import ROOT_STRESS_LENGTH, area_factors, psi_re_N
from anchor_bim.checks.engine.batch import Batch, cone_region
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, constant, given, greatest, least, product, sqrt, step
from anchor_bim.geometry.arrays import Bools
from anchor_bim.geometry.plan.areas import ProjectedArea


def by_sustained_load(job: Job) -> Iterator[tuple[Bools, Term]]:
    """The cases with each value of psi_sus. It sets the critical spacing, so each has its own areas."""
    psi0 = given("psi0_sus", job.anchor.psi0_sus or 0.6, note="product factor for sustained load", clause="7.2.1.6")
    if job.forces.tension.any() and any(load.type == "L" and not load.N_sustained for load in job.inputs.loads):
        text = f"Of an imposed load, {job.connection.factors.psi_2_L:g} is sustained."
        job.note(Note("en.sustained_part", "convention", text, asks=("factors.psi_2_L",), about=("factors.psi_2_L",)))
    share = sustained_tension(job).sum(axis=1) / np.maximum(job.forces.tension.sum(axis=1), 1e-9)
    share = np.where(job.forces.tension.any(axis=1), np.clip(share, float(psi0), 1), float(psi0)).round(9)
    for value in np.unique(share).tolist():
        alpha = given("alpha_sus", value, note="sustained part of the tension")
        full = given("psi_sus", 1.0, note="alpha_sus is at most psi0_sus", clause="7.2.1.6")
        yield (
            share == value,
            step("psi_sus", psi0 + 1 - alpha, clause="7.2.1.6") if value > float(psi0) + 1e-9 else full,
        )


def by_sustained_load_if_bonded(job: Job) -> Iterable[tuple[Bools, Term | None]]:
    """The cases with each psi_sus for a bonded fastener; for any other, all the cases together with None."""
    return by_sustained_load(job) if job.anchor_type == "adhesive" else [(np.ones(len(job.cases), dtype=bool), None)]


def psi_c(job: Job) -> Term:
    """The ETA's factor on the bond resistance in C20/25."""
    if first_given(job, "psi_c", "psi_c_exponent") == "psi_c_exponent":
        return step("psi_c", (f_ck(job) / constant(20, STRESS)) ** job.input("anchor.psi_c_exponent", "m"))
    if job.anchor.psi_c is None and float(f_ck(job)) < 20:
        text = "The bond resistance is for C20/25, and the concrete is weaker."
        remedy = "Set `psi_c` under [anchor] from the ETA."
        job.note(Note("en.psi_c_unknown", "blocks", text, remedy, ("anchor.psi_c",)))
    return given("psi_c", job.anchor.psi_c or 1.0, note="factor for the concrete class")


def tau_Rk(job: Job) -> Term:
    """The bond resistance in the actual concrete. A user's own `tau_cr` is not raised by a product's exponent."""
    if not is_cracked(job):
        static = step("tau_Rk", psi_c(job) * job.input("anchor.tau_uncr", "tau_Rk_ucr"), STRESS, "7.2.1.6")
    elif job.inputs.anchor.psi_c_exponent and is_from_product(job, "tau_cr") >= is_from_product(job, "psi_c_exponent"):
        static = step("tau_Rk", psi_c(job) * job.input("anchor.tau_cr", "tau_Rk_cr"), STRESS, "7.2.1.6")
    else:
        static = job.input("anchor.tau_cr", "tau_Rk")
    return qualified(job, static, "tau_eq", "tau_Rk")


def c_cr_Np(job: Job, psi_sus: Term) -> Term:
    """The critical edge distance, (7.15), always on the uncracked C20/25 value."""
    by_bond = 7.3 * d(job) * sqrt(psi_sus * job.input("anchor.tau_uncr", "tau_Rk_ucr"))
    return step("c_cr_Np", step("s_cr_Np", least(by_bond, 3 * job.input("anchor.h_ef")), LENGTH, "(7.15)") / 2, LENGTH)


def N0_Rk_p(job: Job, psi_sus: Term, h_ef: Term) -> Term:
    """Bond resistance of one fastener far from edges and others, (7.14)."""
    return step("N0_Rk_p", psi_sus * tau_Rk(job) * PI * d(job) * h_ef, FORCE, "(7.14)")


def psi_g_Np(job: Job, area: ProjectedArea, c_cr: Term, h_ef: Term) -> Term:
    """The gain of closely spaced fasteners, (7.17) to (7.19)."""
    k_3 = given("k_3", 7.7 if is_cracked(job) else 11.0, ROOT_STRESS_LENGTH, clause="(7.19)")
    tau_Rk_c = step("tau_Rk_c", k_3 * sqrt(h_ef * f_ck(job)) / (PI * d(job)), STRESS, "(7.19)")
    root_n = sqrt(given("n", len(area.anchors), note="fasteners in the group"))
    basic = step("psi0_g_Np", greatest(1, root_n - (root_n - 1) * (tau_Rk(job) / tau_Rk_c) ** 1.5), clause="(7.18)")
    s = given("s", _mean_spacing(job, area), LENGTH, "mean spacing")
    return step("psi_g_Np", greatest(1, basic - sqrt(s / (2 * c_cr)) * (basic - 1)), clause="(7.17)")


def _mean_spacing(job: Job, area: ProjectedArea) -> float:
    """The mean of the two directions of a grid; the largest spacing of any other layout."""
    means = [gaps.mean() for gaps in job.layout.line_spacings(area.anchors) if len(gaps)]
    return area.spacing + job.layout.gridded * (float(np.mean(means or [area.spacing])) - area.spacing)


def N_Rk_p_group(job: Job, group: Loaded, psi_sus: Term) -> tuple[Term, Region]:
    """Bond resistance of a group, (7.13). No source confirms that the cone's gain in narrow members applies."""
    c_cr, h_ef = c_cr_Np(job, psi_sus), job.input("anchor.h_ef")
    area = group.area(job, float(c_cr))
    strength = product(
        N0_Rk_p(job, psi_sus, h_ef),
        area_factors(group, area, c_cr, ("p_N", "Np"), ("(7.20)", "(7.21)")),
        psi_g_Np(job, area, c_cr, h_ef) if len(group.covered) > 1 else None,
        psi_re_N(job),
    )
    return step("N_Rk_p", strength, FORCE, "(7.13)"), cone_region(area, job.need("anchor.h_ef"))


def _reach(job: Job, psi_sus: Term) -> float:
    return float(c_cr_Np(job, psi_sus))


@bracketed
def bond(job: Job) -> Iterator[Batch]:
    """The bond check of each group in tension."""
    if job.anchor_type != "adhesive":
        return
    for chosen, psi_sus in by_sustained_load(job):
        for group in tension_groups(job, partial(_reach, job, psi_sus), chosen):
            strength, region = N_Rk_p_group(job, group, psi_sus)
            demand = given("N_Ed_g", group.force, FORCE, "tension on the group")
            capacity = design(strength, gamma_Mc(job, tension=True, bond=True))
            yield Batch("bond", group.cases, demand, capacity, "7.2.1.6", group.anchors, "", region)
