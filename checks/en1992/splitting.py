"""Splitting under load, 7.2.1.7."""

from collections.abc import Iterator

from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.group_demands import Loaded, tension_groups
from anchor_bim.checks.common.product_limits import product_thickness
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH
from anchor_bim.checks.en1992.basis import design, first_given, gamma_Mc, in_earthquake, is_cracked
from anchor_bim.checks.en1992.bond import N0_Rk_p, by_sustained_load_if_bonded
from anchor_bim.checks.en1992.bounds import SPLITTING
from anchor_bim.checks.en1992.cone import N0_Rk_c, area_factors, psi_re_N
from anchor_bim.checks.en1992.pullout import N_Rk_p
from anchor_bim.checks.engine.batch import Batch, cone_region
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, greatest, least, step
from anchor_bim.geometry.arrays import TOLERANCE

CLAUSE = "7.2.1.7"
_HIGHEST_C_CR_SP = {"headed": 2.0, "stud": 2.0, "hooked": 2.0, "adhesive": 2.4}
"""The high end of the c_cr,sp that ETAs give, in embedments; 4 for mechanical fasteners."""


def N0_Rk_sp(job: Job, psi_sus: Term | None) -> Term:
    """Basic resistance: the ETA's, else the lesser of cone and pull-out. Under earthquake, the least of all three."""
    tested = [] if job.anchor.N0_Rk_sp is None else [job.input("anchor.N0_Rk_sp")]
    if tested and not in_earthquake(job):
        return tested[0]
    h_ef = job.input("anchor.h_ef")
    if psi_sus is not None:
        job.mark_unconfirmed("the basic splitting resistance of bonded fasteners")
    pull = N_Rk_p(job) if psi_sus is None else N0_Rk_p(job, psi_sus, h_ef)
    weakest = least(N0_Rk_c(job, h_ef), *([] if pull is None else [pull]), *tested)
    return step("N0_Rk_sp_seis" if tested else "N0_Rk_sp", weakest, FORCE, CLAUSE)


def c_cr_sp(job: Job) -> Term | None:
    """The critical edge distance, where the product or the user gives it."""
    h_ef = job.input("anchor.h_ef")
    match first_given(job, "c_ac", "c_ac_ratio", "c_ac_ratio_thin"):
        case "c_ac":
            return job.input("anchor.c_ac", "c_cr_sp")
        case "c_ac_ratio":
            return step("c_cr_sp", job.input("anchor.c_ac_ratio") * h_ef, LENGTH)
        case "c_ac_ratio_thin":
            thinness = least(1, greatest(0, (2 - job.input("concrete.thickness", "h") / h_ef) / 0.7))
            return step("c_cr_sp", (1 + (job.input("anchor.c_ac_ratio_thin") - 1) * thinness) * h_ef, LENGTH)
    return None


def psi_h_sp(job: Job, c: Term) -> Term:
    """The gain from a member that is thicker than it has to be."""
    if (thinnest := product_thickness(job)) is None:
        return given("psi_h_sp", 1.0, note="h_min is not given", clause=CLAUSE)
    h_min, h = given("h_min", thinnest, LENGTH, "least member thickness"), job.input("concrete.thickness", "h")
    cap = greatest(1, ((job.input("anchor.h_ef") + 1.5 * c) / h_min) ** (2 / 3))
    return step("psi_h_sp", least((h / h_min) ** (2 / 3), cap, 2), clause=CLAUSE)


def _batch(job: Job, group: Loaded, c_cr: Term, psi_sus: Term | None) -> Batch:
    area = group.area(job, float(c_cr))
    factors = area_factors(group, area, c_cr, ("c_N", "N"), ("(7.4)", "(7.6)")) * psi_re_N(job)
    thick = psi_h_sp(job, given("c", area.edge_distance, LENGTH, "least edge distance"))
    capacity = design(
        step("N_Rk_sp", N0_Rk_sp(job, psi_sus) * factors * thick, FORCE, CLAUSE), gamma_Mc(job, tension=True)
    )
    demand, region = (
        given("N_Ed_g", group.force, FORCE, "tension on the group"),
        cone_region(area, job.need("anchor.h_ef")),
    )
    return Batch("splitting", group.cases, demand, capacity, CLAUSE, group.anchors, "", region)


@bracketed
def splitting(job: Job) -> Iterator[Batch]:
    """The check of each group in tension, unless the edges are far enough or bars take the splitting forces."""
    if not job.forces.tension.any():
        return
    if is_cracked(job) and job.concrete.splitting_reinforcement:
        text = "Reinforcement takes the splitting forces and keeps cracks to 0.3 mm, so splitting is not checked."
        job.note(Note("en.splitting_bars", "assumed", text))
        return
    known = c_cr_sp(job)
    highest = _HIGHEST_C_CR_SP.get(job.anchor_type, 4.0) * job.input("anchor.h_ef")
    c_cr = known or step("c_cr_sp", highest, LENGTH, note="not given: the high end of what ETAs give")
    if job.layout.edge_distances.min() >= (1.2 if len(job.everyone) > 1 else 1.0) * float(c_cr) - TOLERANCE:
        usual, remedy = ("", "") if known else (", for any usual c_cr,sp", "Confirm that in the ETA.")
        text = f"The edges are far enough for splitting to need no check{usual}."
        job.note(Note("en.splitting_far", "info" if known else "safe", text, remedy))
        return
    if known is None and not SPLITTING.use(job):
        if job.anchor.N0_Rk_sp is not None:
            text = "The basic splitting resistance is not used until c_cr,sp is known."
            job.note(Note("en.splitting_unused", "assumed", text, about=("anchor.N0_Rk_sp",)))
        return
    for chosen, psi_sus in by_sustained_load_if_bonded(job):
        yield from (_batch(job, group, c_cr, psi_sus) for group in tension_groups(job, lambda: float(c_cr), chosen))
