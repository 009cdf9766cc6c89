"""Steel, bond and ductile embedment. The strengths include phi, as in the guidelines."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.group_demands import Loaded, peaks, tension_groups
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import Region
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH
from anchor_bim.checks.engine.batch import Batch, cone_region
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, given, least, step

CLAUSE = "SDG 1.6"
PHI_S = given("phi_s", 0.9, note="steel", clause=CLAUSE)
PHI_C = given("phi_c", 0.85, note="adhesive and concrete", clause=CLAUSE)


def A_e(job: Job) -> Term:
    """Effective area of a threaded rod."""
    return step("A_e", 0.75 * PI * job.input("anchor.diameter", "d") ** 2 / 4, AREA, CLAUSE)


def N_c(job: Job, group: Loaded) -> tuple[Term, Region]:
    """Bond strength of a whole group."""
    d, h_e = job.input("anchor.diameter", "d"), job.input("anchor.h_ef", "h_e")
    area = group.area(job, 8 * float(d))
    c, A_n = (
        given("c", area.edge_distance, LENGTH, "least edge distance"),
        given("A_n", area.area, AREA, "projected area"),
    )
    if len(group.anchors) > 1:
        psi_gn = step("psi_gn", A_n / step("A_no", (16 * d) ** 2, AREA, CLAUSE), clause=CLAUSE)
    else:
        # The examples take 1 for a single anchor at one edge. Whatever else cuts its area still counts.
        A_n1 = step("A_n1", (least(c, 8 * d) + 8 * d) * 16 * d, AREA, note="the area with the nearest edge alone")
        psi_gn = step("psi_gn", least(1, A_n / A_n1), clause=CLAUSE)
    psi_e = step("psi_e", least(1, 0.7 + 0.3 * c / (8 * d)), clause=CLAUSE)
    N_o = step("N_o", job.input("anchor.bond_stress", "T_bond") * PI * d * h_e, FORCE, CLAUSE)
    return step("N_c", PHI_C * psi_e * psi_gn * N_o, FORCE, CLAUSE), cone_region(area, float(h_e))


def _groups(job: Job) -> Iterator[Loaded]:
    return tension_groups(job, lambda: 8 * job.need("anchor.diameter"))


def steel_tension(job: Job) -> Iterator[Batch]:
    """The check of the anchor with the most tension."""
    for peak in peaks(job.forces.tension):
        capacity = step("N_s", PHI_S * job.input("anchor.f_ya", "f_y") * A_e(job), FORCE, CLAUSE)
        yield Batch("steel_tension", peak.cases, peak.demand("N_u", "tension"), capacity, CLAUSE, peak.anchor)


@bracketed
def bond(job: Job) -> Iterator[Batch]:
    """The check of each group. With no eccentricity factor, every anchor is taken to carry as much as the worst."""
    for group in _groups(job):
        capacity, region = N_c(job, group)
        highest = job.forces.tension[group.cases][:, group.anchors].max(axis=1)
        if not np.allclose(highest * len(group.anchors), group.force):
            text = "The method has no eccentricity factor: bond is checked with the highest tension on every anchor."
            job.note(Note("fdot.eccentric", "assumed", text))
        n = given("n", len(group.anchors), note="anchors in the group")
        demand = step("N_u_g", n * given("N_u", highest, FORCE, "tension on the most loaded anchor"), FORCE)
        yield Batch("bond", group.cases, demand, capacity, CLAUSE, group.anchors, "", region)


@bracketed
def ductility(job: Job) -> Iterator[Batch]:
    """The check that bond develops 125 % of the yield strength or the ultimate strength, whichever is less."""
    for group in _groups(job) if job.connection.require_ductile else ():
        capacity, region = N_c(job, group)
        f_y, f_u = job.input("anchor.f_ya", "f_y"), job.input("anchor.f_uta", "f_u")
        n = given("n", len(group.anchors), note="anchors in the group")
        demand = step("N_c_req", n * A_e(job) * least(1.25 * f_y, f_u), FORCE, CLAUSE)
        yield Batch(
            "ductility", group.cases, demand, capacity, CLAUSE, group.anchors, "embedment for steel failure", region
        )
