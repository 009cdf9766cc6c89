"""Steel and concrete in shear. Both equations are recalled; only the areas come from the guidelines' figures."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.aci.breakout_shear import c_a1_limited
from anchor_bim.checks.aci.row_sharing import shared_between_rows
from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.edge_demands import RowShear, edge_shears, thickness_at, wedge_of
from anchor_bim.checks.common.holes import shear_peaks
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, Dimension
from anchor_bim.checks.engine.batch import Batch, edge_region
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import constant, given, least, sqrt, step
from anchor_bim.checks.fdot.tension import CLAUSE, PHI_C, PHI_S, A_e

_ROOT_STRESS = Dimension(0.5, -0.5)
_K_V = constant(0.4534 * 1000**0.5 * _ROOT_STRESS.size("us"), _ROOT_STRESS)
"""0.4534 for kip, in. and ksi."""


def steel_shear(job: Job) -> Iterator[Batch]:
    """The check of the anchor with the most shear."""
    for peak in shear_peaks(job):
        job.mark_unconfirmed("FDOT's shear equations, their limits and their interaction with tension")
        capacity = step("V_s", PHI_S * 0.7 * job.input("anchor.f_ya", "f_y") * A_e(job), FORCE, f"{CLAUSE} [R]")
        yield Batch("steel_shear", peak.cases, peak.demand("V_u", "shear"), capacity, f"{CLAUSE} [R]", peak.anchor)


@bracketed
def breakout_shear(job: Job) -> Iterator[Batch]:
    """The checks of each row at each edge."""
    for at in edge_shears(job):
        text = (
            "FDOT has no rule for rows, narrow members or shear along an edge, so ACI's are used. Its V_c is 1.6 "
            "times ACI's for cracked concrete, and it has no pryout check."
        )
        job.note(Note("fdot.edge_rules", "assumed", text, "Compare with aci318-19."))
        for row in shared_between_rows(job, at):
            yield from _row(job, row)


def _row(job: Job, row: RowShear) -> Iterator[Batch]:
    # Cut at both sides and by the thickness, the strength would fall as the edge moves away. ACI's c'_a1 stops that.
    whole = wedge_of(job, row.row, row.row.distance)
    h = thickness_at(job, whole, "h")
    wedge = wedge_of(job, row.row, float(c_a1_limited(job, whole, h)))
    narrow = f"narrow, thin member; in place of {job.text(row.row.distance)}"
    note = narrow if wedge.distance < row.row.distance else "edge distance of the row"
    c = given("c", wedge.distance, LENGTH, note)
    depth = least(1.5 * c, h)
    A_v = step("A_v", given("b_v", wedge.width, LENGTH, "width along the edge") * depth, AREA, CLAUSE)
    psi_gv = step("psi_gv", A_v / step("A_vo", 4.5 * c**2, AREA, CLAUSE), clause=CLAUSE)
    V_c = step(
        "V_c", PHI_C * psi_gv * _K_V * c**1.5 * sqrt(job.input("concrete.strength", "f_c")), FORCE, f"{CLAUSE} [R]"
    )
    # With no eccentricity factor, the whole row is taken to carry as much as its most loaded anchor.
    toward, members = row.at.toward * row.row.members, float(row.row.members.sum())
    uneven = np.maximum(1, members * toward.max(axis=1) / np.maximum(toward.sum(axis=1), 1e-6))
    for way, chosen, force, capacity in (
        ("toward", row.is_toward, np.hypot(uneven * row.toward, row.along), V_c),
        ("along", row.is_along, row.resultant, step("V_c_par", 2 * V_c, FORCE, "ACI 318-19 17.7.2.1")),
    ):
        if chosen.any():
            demand = given("V_u", force[chosen], FORCE, "shear on the row")
            region, detail = edge_region(wedge, float(depth)), f"{way} {row.detail}"
            cases, anchors = row.at.cases[chosen], row.row.anchors
            batch = Batch("breakout_shear", cases, demand, capacity, V_c.clause, anchors, detail, region)
            yield row.mark(batch, way)
