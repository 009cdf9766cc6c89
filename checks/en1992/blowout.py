"""Blow-out of headed fasteners with c1 <= 0.5 h_ef, 7.2.1.8."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.edge_demands import at_edge, blowout_rows, edge_name, thickness_at
from anchor_bim.checks.common.group_demands import tension_sets
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH
from anchor_bim.checks.en1992.basis import by_cracking, design, f_ck, gamma_Mc
from anchor_bim.checks.en1992.pullout import A_h
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import given, greatest, least, sqrt, step
from anchor_bim.geometry.arrays import TOLERANCE, Ints
from anchor_bim.geometry.plan.boundary import fade
from anchor_bim.geometry.plan.rows import Row

CLAUSE = "7.2.1.8"
_SPREAD = 2.0
"""A blow-out reaches 2 c_1 to each side."""


@bracketed
def blowout(job: Job) -> Iterator[Batch]:
    """The check of each row along an edge."""
    if job.anchor_type not in ("headed", "stud"):
        return
    for pulled, cases in tension_sets(job):
        for row in blowout_rows(job, pulled, job.need("anchor.h_ef") / 2 + TOLERANCE, _SPREAD):
            yield at_edge(_row(job, row, cases), row.edge)


def _row(job: Job, near: Row, cases: Ints) -> Batch:
    c_1, row = given("c_1", near.distance, LENGTH, "edge distance"), near.anchors
    body, along = near.wedge(near.distance, _SPREAD), near.offsets[list(row)]
    k_5 = by_cracking(job, "k_5", 8.7, 12.2, CLAUSE)
    basic = step("N0_Rk_cb", k_5 * c_1 * sqrt(A_h(job)) * sqrt(f_ck(job)), FORCE, CLAUSE)
    below = greatest(0, thickness_at(job, body, "h") - job.input("anchor.h_ef"))
    width = given("b_Nb", body.width, LENGTH, "width on the side face")
    ratio = step("A_c_Nb", width * (2 * c_1 + least(2 * c_1, below)), AREA, CLAUSE) / step(
        "A0_c_Nb", (4 * c_1) ** 2, AREA
    )
    c_2 = given("c_2", body.clearance, LENGTH, "edge distance at right angles")
    psi_s = step("psi_s_Nb", least(1, 0.7 + 0.3 * c_2 / (2 * c_1)), clause=CLAUSE)
    # Fasteners behind one another at the same place along the edge are one position in the row.
    places = 1 + float(fade(np.diff(np.sort(along)) / job.need("anchor.diameter"), 2, 0.5).sum())
    root_n, s_2 = (
        sqrt(given("n", places, note="fasteners along the edge")),
        given("s_2", body.spacing, LENGTH, "spacing"),
    )
    psi_g = step("psi_g_Nb", greatest(1, root_n + (1 - root_n) * s_2 / (4 * c_1)), clause=CLAUSE)
    tension = job.forces.tension[cases][:, row]
    e_N = given("e_N", np.abs(tension @ along) / tension.sum(axis=1), LENGTH, "eccentricity along the edge")
    psi_ec = step("psi_ec_Nb", 1 / (1 + 2 * e_N / (4 * c_1)), clause=CLAUSE)
    capacity = design(
        step("N_Rk_cb", basic * ratio * psi_s * psi_g * psi_ec, FORCE, CLAUSE), gamma_Mc(job, tension=True)
    )
    demand = given("N_Ed_g", tension.sum(axis=1), FORCE, "tension on the fasteners at this edge")
    return Batch("side_face_blowout", cases, demand, capacity, CLAUSE, row, edge_name(near.edge))
