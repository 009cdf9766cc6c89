"""A shear lug of one plate, 17.11: bearing on its face, and breakout toward the edges."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from anchor_bim.checks.aci.basis import Aci, inch_pound, phi
from anchor_bim.checks.aci.breakout_shear import psi_c_V, psi_ed_V, psi_h_V
from anchor_bim.checks.aci.steel import N_sa
from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.edge_demands import NEGLIGIBLE, at_edge, edge_name, thickness_at
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH
from anchor_bim.checks.engine.batch import Batch, edge_region
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.terms import Term, given, greatest, least, product, step
from anchor_bim.checks.steelwork.lug import gap_under, lowered, resolved
from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.geometry.plan.boundary import left_of
from anchor_bim.geometry.plan.edges import edges
from anchor_bim.geometry.plan.layout import Layout, layout_of, turned
from anchor_bim.geometry.plan.rows import Row, row_depth, rows


@dataclass(frozen=True, eq=False)
class Lug:
    """The lug, with the shear that it has taken off the anchors."""

    aci: Aci
    shear: Floats
    width: Term
    thickness: Term
    h_ef_sl: Term

    @property
    def job(self) -> Job:
        """The job that it belongs to."""
        return self.aci.job

    def layout(self, *, corners: bool) -> Layout:
        """The layout of the lug's four corners or of its centre, which stand in for anchors."""
        lug, face = self.aci.job.connection.shear_lug, self.aci.job.layout.face
        half = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) * [float(self.thickness) / 2, float(self.width) / 2]
        outline = lug.position + turned(half, -np.radians(lug.angle))
        too_deep = self.aci.job.need("shear_lug.depth") >= float(self.aci.h_a)
        if too_deep or not face.contains_properly(shapely.Polygon(outline)):
            text = "The shear lug is not wholly inside the concrete."
            raise Missing(Note("aci.lug_outside", "blocks", text, "Check its `position` and size."))
        return layout_of(face, tuple((x, y) for x, y in outline.tolist()) if corners else (lug.position,))


def take_shear(aci: Aci) -> Lug:
    """Move the shear to the lug. Its couple with the bearing reaction adds tension; the anchors keep the torsion."""
    job, lug = aci.job, aci.job.connection.shear_lug
    width, thickness = job.input("shear_lug.width", "b_sl"), job.input("shear_lug.thickness", "t_sl")
    h_ef_sl = step("h_ef_sl", least(job.input("shear_lug.depth", "h_sl"), 2 * thickness), LENGTH, "17.11.2.1")
    arm = gap_under(job) + (job.plate.thickness or 0) + float(h_ef_sl) / 2
    cases, shear = job.cases, job.cases.actions[:, 1:3]
    job.change_cases(replace(cases, actions=lowered(cases.actions, arm), permanent=lowered(cases.permanent, arm)))

    # Welded anchors share the shear, 17.11.1.1.3. The lug is still checked for all of it.
    bolts = 2 * len(job.everyone) * float(aci.d_a) ** 2 if job.plate.welded else 0.0
    job.relieve(shear * (1 - bolts / (bolts + float(width * h_ef_sl))), lug.position)
    text = (
        f"The shear lug takes the shear, at {job.text(arm)} below the load, which adds to the moments. The "
        "inspection holes are not checked."
    )
    job.note(Note("aci.lug", "assumed", text))
    return Lug(aci, shear, width, thickness, h_ef_sl)


def lug_limits(lug: Lug) -> None:
    """Require four anchors (17.11.1.1.2) and enough embedment (17.11.1.1.8)."""
    job: Job = lug.aci.job
    if not lug.shear.any():
        return
    if len(job.everyone) < 4:
        text = "A plate with a shear lug needs at least four anchors (17.11.1.1.2)."
        job.note(Note("aci.lug_anchors", "fails", text, subjects=("requirement",)))
    if (pulled := job.forces.tension.any(axis=0)).any():
        ways = lug.shear[lug.shear.any(axis=1)]
        ways = ways / np.linalg.norm(ways, axis=1, keepdims=True)
        c_sl = np.abs((job.positions[pulled] - job.connection.shear_lug.position) @ ways.T).max(initial=0.0)
        job.limit("min_embedment", job.anchor.h_ef, 2.5 * max(job.need("shear_lug.depth"), c_sl), "17.11.1.1.8")


def psi_brg_sl(aci: Aci, cases: Ints, *, tension: bool) -> Term:
    """The factor for axial load: tension lowers the bearing strength and compression raises it, 17.11.2.2."""
    job = aci.job
    P_u = given("P_u", -job.cases.actions[cases, 0], FORCE, "axial force; compression is positive")
    if tension:
        n = given("n", np.maximum((job.forces.tension[cases] > 0).sum(axis=1), 1.0), note="anchors in tension")
        return step("psi_brg_sl", greatest(0.001, 1 + P_u / (n * N_sa(aci))), clause="17.11.2.2")
    if job.plate.outline is None or job.plate.standoff:
        return given("psi_brg_sl", 1.0, note="no bearing plate to confine the concrete", clause="17.11.2.2")
    A_bp = given("A_bp", job.plate.outline.area, AREA, "area of the base plate")
    return step("psi_brg_sl", least(2, 1 + 4 * P_u / (A_bp * aci.f_c)), clause="17.11.2.2")


def lug_bearing(lug: Lug) -> Iterator[Batch]:
    """The bearing check, 17.11.2.1. Shear on the narrow edge counts as the force of equal effect on the face."""
    aci, job = lug.aci, lug.aci.job
    A_ef_sl = step("A_ef_sl", lug.width * lug.h_ef_sl, AREA, "17.11.2.1")
    for tension in (False, True):
        if len(cases := np.flatnonzero(lug.shear.any(axis=1) & ((job.cases.actions[:, 0] > 0) == tension))):
            nominal = 1.7 * aci.f_c * A_ef_sl * psi_brg_sl(aci, cases, tension=tension)
            capacity = aci.design(step("V_brg_sl", nominal, FORCE, "17.11.2.1"), _PHI, cases, tension=False)
            across, along = resolved(job, lug.shear[cases])
            demand = step("V_u", across + along * lug.width / lug.thickness, FORCE)
            yield Batch("lug_bearing", cases, demand, capacity, "17.11.2", ())


@bracketed
def lug_breakout(lug: Lug) -> Iterator[Batch]:
    """The breakout checks, 17.11.3: from the bearing face toward an edge, and from the centre, doubled, along one."""
    job, size = lug.aci.job, np.hypot(*lug.shear.T)
    if job.connection.reinforcement.shear_area:
        lug.layout(corners=True)
        text = (
            "The shear bars replace the breakout of the lug as they do that of anchors, which one secondary source "
            "confirms; they have to cross the lug's breakout surface."
        )
        job.note(Note("aci.lug_bars", "unconfirmed", text))
        return
    for toward in (True, False):
        layout = lug.layout(corners=toward)
        for edge in edges(layout):
            component = lug.shear @ edge.direction if toward else np.abs(lug.shear @ left_of(edge.direction))
            if len(cases := np.flatnonzero(component > NEGLIGIBLE * size)):
                demand = given("V_u", size[cases], FORCE, "shear")
                for row in rows(layout, edge, row_depth(layout, float(lug.thickness))):
                    if weight := row.weight * row.foremost:
                        yield at_edge(_breakout(lug, row, cases, demand, toward=toward), edge, weight, toward)


def _breakout(lug: Lug, front: Row, cases: Ints, demand: Term, *, toward: bool) -> Batch:
    aci, edge, body = lug.aci, front.edge, front.wedge(front.distance)
    c_a1 = given("c_a1", front.distance, LENGTH, "edge distance of the lug")
    width = given("b_Vc", body.length + sum(body.sides), LENGTH, "width of the breakout along the edge")
    h_a = thickness_at(aci.job, body, "h_a")
    depth = least(lug.h_ef_sl + 1.5 * c_a1, h_a)
    own = given("b_face", body.length, LENGTH, "width of the lug that faces the edge") * lug.h_ef_sl
    ratio = step("A_Vc", width * depth - own, AREA, "17.11.3.1") / step("A_Vco", 4.5 * c_a1**2, AREA, "17.7.2.1.3")
    V_b = step("V_b", aci.times_root_f_c(inch_pound(9, length=1.5)) * c_a1**1.5, FORCE, "17.7.2.2.1")
    psi_a = aci.psi_a(reinforced=aci.job.concrete.supplementary_shear, tension=False)
    sides = ratio * psi_ed_V(c_a1, body) if toward else 2 * ratio
    strength = product(sides, psi_a, psi_c_V(aci), psi_h_V(aci, c_a1, h_a), V_b)
    capacity = aci.design(step("V_cb_sl", strength, FORCE, "17.11.3.1"), _PHI, cases, tension=False)
    detail = f"{'toward' if toward else 'along'} {edge_name(edge)}"
    return Batch("lug_breakout", cases, demand, capacity, "17.11.3", (), detail, edge_region(body, float(depth)))


_PHI = phi(0.65, "shear lug", "17.11.1.1")
