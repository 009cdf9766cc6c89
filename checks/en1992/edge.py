"""Concrete edge failure, 7.2.2.5."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.edge_demands import NEGLIGIBLE, RowShear, edge_shears, thickness_at, wedge_of
from anchor_bim.checks.common.holes import is_oversized
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH
from anchor_bim.checks.en1992.basis import by_cracking, d, design, f_ck, gamma_Mc, is_cracked
from anchor_bim.checks.en1992.lever_arm import psi_b
from anchor_bim.checks.engine.batch import Batch, edge_region
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, constant, given, greatest, least, product, sqrt, step
from anchor_bim.geometry.arrays import TOLERANCE, Bools
from anchor_bim.geometry.plan.voids import past_a_small_void
from anchor_bim.geometry.plan.wedges import Wedge

CLAUSE = "7.2.2.5"


def c_1_limited(job: Job, whole: Wedge, h: Term) -> Term:
    """The edge distance, or c'_1 where both sides and the thickness are below 1.5 c_1."""
    c_1 = given("c_1", whole.distance, LENGTH, "edge distance of the row")
    if not whole.narrow:
        return c_1
    c_2_max = given("c_2_max", max(whole.sides), LENGTH, "the larger side distance")
    s_2_max = given("s_2_max", whole.length, LENGTH, "spacing of the outer fasteners along the edge")
    note = f"c'_1 of a narrow, thin member, in place of {job.text(whole.distance)}"
    limited = step("c_1", greatest(c_2_max / 1.5, h / 1.5, s_2_max / 3), LENGTH, CLAUSE, note)
    return limited if float(limited) < whole.distance - TOLERANCE else c_1


def V0_Rk_c(job: Job, c_1: Term) -> Term:
    """Resistance of one fastener sheared straight at the edge, (7.41) to (7.43)."""
    d_nom = d(job)
    longest = 12 * d_nom if float(d_nom) <= 24 else greatest(8 * d_nom, constant(300, LENGTH))
    tested = [job.input("anchor.l_e")] if job.anchor.l_e else []
    l_f = step("l_f", least(*tested, job.input("anchor.h_ef"), longest), LENGTH, CLAUSE)
    alpha, beta = (
        step("alpha", 0.1 * (l_f / c_1) ** 0.5, clause="(7.42)"),
        step("beta", 0.1 * (d_nom / c_1) ** 0.2, clause="(7.43)"),
    )
    k_9 = by_cracking(job, "k_9", 1.7, 2.4, "(7.41)")
    return step("V0_Rk_c", k_9 * d_nom**alpha * l_f**beta * sqrt(f_ck(job)) * c_1**1.5, FORCE, "(7.41)")


def psi_re_V(job: Job) -> Term:
    """The factor for an edge bar with close stirrups, which helps in cracked concrete."""
    helps = is_cracked(job) and job.concrete.edge_reinforcement == "bar_and_stirrups"
    if helps:
        text = "The stirrups are at most min(100 mm, 2 c1) apart, and h_ef is at least 2.5 times the edge bar's cover."
        job.note(Note("en.stirrups", "assumed", text))
    return given("psi_re_V", 1.4 if helps else 1.0, note="edge reinforcement", clause=CLAUSE)


@bracketed
def edge_failure(job: Job) -> Iterator[Batch]:
    """The check of the front row at each close edge, for all the shear toward it and its own share along it."""
    for at in edge_shears(job, job.horizon - TOLERANCE):
        noticeable = NEGLIGIBLE * at.size.mean(axis=1)
        for front in (row for row in at.rows(job) if row.foremost and row.distance < job.horizon - TOLERANCE):
            toward, along = at.toward @ (1 - past_a_small_void(front)), np.abs(at.along @ front.members)
            if is_oversized(job):
                toward, along = at.toward.sum(axis=1), np.maximum(along, np.abs(at.along.sum(axis=1)))
            whole = RowShear(at, front, front.weight * front.foremost, at.name, toward, along, noticeable)
            for row in whole.with_parts(job):
                if (chosen := row.resultant > noticeable).any():
                    _note_scope(job)
                    yield row.mark(_row(job, row, chosen))


def _note_scope(job: Job) -> None:
    job.limit("min_spacing", job.spacing, 4 * float(d(job)), CLAUSE)
    if len(job.everyone) not in (1, 2, 4) and not job.plate.welded:
        text = "Near an edge the standard covers 1, 2 or 2 x 2 fasteners in clearance holes; this result extends it."
        job.note(Note("en.group_at_edge", "assumed", text))
    if job.plate.welded and not job.plate.grout_pad:
        job.note(Note("en.embedded_plate", "convention", "An embedded plate is thinner than 0.25 h_ef."))


def _row(job: Job, row: RowShear, chosen: Bools) -> Batch:
    whole = wedge_of(job, row.row, row.row.distance)
    h = thickness_at(job, whole, "h")
    c_1 = c_1_limited(job, whole, h)
    wedge = wedge_of(job, row.row, float(c_1))
    depth = least(h, 1.5 * c_1)
    A_c_V = step("A_c_V", given("b_V", wedge.width, LENGTH, "width along the edge") * depth, AREA, CLAUSE)
    c_2 = given("c_2", wedge.clearance, LENGTH, "least side distance")
    e_V = given("e_V", row.eccentricity()[chosen], LENGTH, "eccentricity of the shear on the row")
    V_t = given("V_toward", row.toward[chosen], FORCE, "all the shear toward the edge")
    V_a = given("V_along", row.along[chosen], FORCE, "the row's share of the shear along the edge")
    demand = step("V_Ed_g", sqrt(V_t**2 + V_a**2), FORCE)
    strength = product(
        V0_Rk_c(job, c_1) * A_c_V / step("A0_c_V", 4.5 * c_1**2, AREA, "(7.44)"),
        step("psi_s_V", least(1, 0.7 + 0.3 * c_2 / (1.5 * c_1)), clause="(7.45)"),
        step("psi_h_V", greatest(1, sqrt(1.5 * c_1 / h)), clause="(7.46)"),
        step("psi_ec_V", 1 / (1 + 2 * e_V / (3 * c_1)), clause="(7.47)"),
        step("psi_alpha_V", 1 / sqrt((V_t / demand) ** 2 + (0.5 * V_a / demand) ** 2), clause="(7.48)"),
        psi_re_V(job),
        psi_b(job, row.at.cases[chosen]),
        _opposed_pair(job, row, chosen),
    )
    capacity = design(step("V_Rk_c", strength, FORCE, "(7.40)"), gamma_Mc(job, tension=False))
    region = edge_region(wedge, float(depth))
    return Batch("breakout_shear", row.at.cases[chosen], demand, capacity, CLAUSE, row.row.anchors, row.detail, region)


def _opposed_pair(job: Job, row: RowShear, chosen: Bools) -> Term | None:
    """The factor on two fasteners whose shears oppose. The 0.8 is taken whatever the other one's resistance."""
    shear = job.forces.shear[row.at.cases[chosen]]
    if len(job.everyone) != 2 or not (opposed := (shear[:, 0] * shear[:, 1]).sum(axis=1) < 0).any():
        return None
    return given("k_T", np.where(opposed, 0.8, 1.0), note="two fasteners in torsion", clause=CLAUSE)
