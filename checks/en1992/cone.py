"""Concrete cone failure (7.2.1.4), and the factors that bond and splitting take from it."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.group_demands import Loaded, tension_groups
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import Region
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, Dimension
from anchor_bim.checks.en1992.basis import design, f_ck, gamma_Mc, is_cracked
from anchor_bim.checks.engine.batch import Batch, cone_region
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.terms import Term, constant, given, greatest, least, product, sqrt, step
from anchor_bim.geometry.plan.areas import ProjectedArea
from anchor_bim.geometry.plan.layout import turned

ROOT_STRESS_LENGTH = Dimension(0.5, -0.5)


def k_1(job: Job) -> Term:
    """The cone factor: the ETA's, else the recommended one. A value for cracked concrete is scaled for uncracked."""
    anchor = job.anchor
    cracked, uncracked = (8.9, 12.7) if job.anchor_type in ("headed", "stud") else (7.7, 11.0)
    value = anchor.k_cr or cracked
    if not is_cracked(job):
        value = anchor.k_uncr or (value * uncracked / cracked if value < 10 else value)
    if value > (10 if is_cracked(job) else 14):
        text = f"{value:g} is too high for k1, and looks like an ACI k_c."
        remedy = "Give the ETA's `k_cr` and `k_uncr`."
        raise Missing(Note("en.k_1_too_high", "blocks", text, remedy, ("anchor.k_cr", "anchor.k_uncr")))
    return given("k_1", value, ROOT_STRESS_LENGTH, "cracked" if is_cracked(job) else "uncracked", "7.2.1.4")


def N0_Rk_c(job: Job, h_ef: Term) -> Term:
    """Cone resistance of one fastener far from edges and others, (7.2)."""
    return step("N0_Rk_c", k_1(job) * sqrt(f_ck(job)) * h_ef**1.5, FORCE, "(7.2)")


def psi_re_N(job: Job) -> Term:
    """The factor for spalling of the shell over dense reinforcement, (7.5)."""
    if job.concrete.wide_bar_spacing:
        return given("psi_re_N", 1.0, note="widely spaced bars", clause="(7.5)")
    if job.need("anchor.h_ef") < 100:
        text = "The reinforcement is dense."
        remedy = "Set `wide_bar_spacing` under [concrete] if it is not."
        job.note(Note("en.dense_bars", "safe", text, remedy, ("concrete.wide_bar_spacing",)))
    return step("psi_re_N", least(1, 0.5 + job.input("anchor.h_ef") / constant(200, LENGTH)), clause="(7.5)")


def narrowed(job: Job, group: Loaded, c_cr: Term) -> tuple[ProjectedArea, Term, Term]:
    """The area, critical edge distance and embedment to use, all smaller where three or more edges are close."""
    area, h_ef = group.area(job, float(c_cr)), job.input("anchor.h_ef")
    if len(area.sides) < 3:
        return area, c_cr, h_ef
    c_max = given("c_max_N", max(area.sides), LENGTH, "largest of three or more close edge distances")
    spread = float(np.ptp(turned(job.positions[list(area.anchors)], area.angle), axis=0).max())
    s_max = given("s_max_N", spread, LENGTH, "largest spacing of the outer fasteners")
    limited = step("c_cr_N_lim", greatest(c_max, s_max / 2), LENGTH, "7.2.1.4 (8)", "narrow member")
    if float(limited) >= float(c_cr):
        return area, c_cr, h_ef
    depth = step("h_ef_lim_N", h_ef * limited / c_cr, LENGTH, "7.2.1.4 (8)", "h'_ef")
    if not job.concrete.wide_bar_spacing and float(depth) < 100:
        job.mark_unconfirmed("that psi_re,N keeps the true h_ef in a narrow member")
    return group.area(job, float(limited)), limited, depth


def area_factors(
    group: Loaded, area: ProjectedArea, c_cr: Term, names: tuple[str, str], clauses: tuple[str, str]
) -> Term:
    """A / A0, the edge factor and the eccentricity factor. `names` are the subscripts of the areas and the factors."""
    (of_area, of_psi), (edge_clause, eccentricity_clause) = names, clauses
    ratio = given(f"A_{of_area}", area.area, AREA, "projected area") / step(f"A0_{of_area}", (2 * c_cr) ** 2, AREA)
    c = given("c", area.edge_distance, LENGTH, "least edge distance")
    psi_s = step(f"psi_s_{of_psi}", least(1, 0.7 + 0.3 * c / c_cr), clause=edge_clause)
    offsets = group.eccentricities(area, f"e_{of_psi}")
    if not offsets:
        return ratio * psi_s * given(f"psi_ec_{of_psi}", 1.0, note="concentric load", clause=eccentricity_clause)
    return (
        ratio
        * psi_s
        * step(f"psi_ec_{of_psi}", 1 / product(*(1 + e / c_cr for e in offsets)), clause=eccentricity_clause)
    )


def psi_M_N(job: Job, group: Loaded, area: ProjectedArea) -> Term | None:
    """The help of the compression under the plate, (7.7), away from edges and where it is 80 % of the tension."""
    h_ef, bearing = job.input("anchor.h_ef"), job.forces.plate.bearing[group.cases]
    helps = bearing[:, 0] >= 0.8 * job.forces.tension[group.cases].sum(axis=1)
    if not helps.any() or job.plate.outline is None or area.edge_distance < 1.5 * float(h_ef) or area.shared:
        return None
    pull = job.positions[list(group.anchors)].mean(axis=0) + group.offset
    arm = np.linalg.norm(bearing[:, 1:] / np.maximum(bearing[:, :1], 1e-9) - pull, axis=1)
    z = given(
        "z", np.where(helps, arm, 1.5 * float(h_ef)), LENGTH, "lever arm; 1.5 h_ef if the compression is too small"
    )
    return step("psi_M_N", greatest(1, 2 - z / (1.5 * h_ef)), clause="(7.7)")


def N_Rk_c(job: Job, group: Loaded, *, with_moment: bool) -> tuple[Term, Region]:
    """Cone resistance of a group, (7.1)."""
    area, c_cr, h_ef = narrowed(job, group, step("c_cr_N", 1.5 * job.input("anchor.h_ef"), LENGTH, "(7.3)"))
    strength = product(
        N0_Rk_c(job, h_ef),
        area_factors(group, area, c_cr, ("c_N", "N"), ("(7.4)", "(7.6)")),
        psi_re_N(job),
        psi_M_N(job, group, area) if with_moment else None,
    )
    return step("N_Rk_c", strength, FORCE, "(7.1)"), cone_region(area, job.need("anchor.h_ef"))


@bracketed
def cone(job: Job) -> Iterator[Batch]:
    """The cone check of each group in tension."""
    for group in tension_groups(job, lambda: 1.5 * job.need("anchor.h_ef")):
        strength, region = N_Rk_c(job, group, with_moment=True)
        demand = given("N_Ed_g", group.force, FORCE, "tension on the group")
        capacity = design(strength, gamma_Mc(job, tension=True))
        yield Batch("breakout_tension", group.cases, demand, capacity, "7.2.1.4", group.anchors, "", region)
