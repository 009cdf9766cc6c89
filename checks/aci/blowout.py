"""Side-face blowout of deep headed anchors near an edge, 17.6.4."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.aci.basis import Aci, inch_pound
from anchor_bim.checks.aci.head import A_brg
from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.edge_demands import at_edge, blowout_rows, edge_name
from anchor_bim.checks.common.group_demands import tension_sets
from anchor_bim.checks.data.units import FORCE, LENGTH
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.terms import Term, given, greatest, product, sqrt, step
from anchor_bim.geometry.arrays import TOLERANCE, Ints
from anchor_bim.geometry.plan.layout import Anchors
from anchor_bim.geometry.plan.rows import Row

_SPREAD = 3.0
"""A blowout reaches 3 c_a1 to each side."""


def N_sb(aci: Aci, c_a1: Term) -> Term:
    """Blowout strength of one anchor away from corners, 17.6.4.1."""
    basic = aci.times_root_f_c(inch_pound(160, length=2) * c_a1 * sqrt(A_brg(aci)))
    return step("N_sb", product(basic, aci.psi_a(reinforced=aci.job.concrete.supplementary_tension)), FORCE, "17.6.4.1")


@bracketed
def side_face_blowout(aci: Aci) -> Iterator[Batch]:
    """The check of each row along an edge with h_ef > 2.5 c_a1."""
    job = aci.job
    if job.anchor_type not in ("headed", "stud"):
        return
    for pulled, cases in tension_sets(job):
        for row in blowout_rows(job, pulled, float(aci.h_ef) / 2.5 - TOLERANCE, _SPREAD, -TOLERANCE):
            yield from (at_edge(batch, row.edge) for batch in _row(aci, row, cases))


def _row(aci: Aci, near: Row, cases: Ints) -> Iterator[Batch]:
    job, edge, row, body = aci.job, near.edge, near.anchors, near.wedge(near.distance, _SPREAD)
    c_a1 = given("c_a1", near.distance, LENGTH, "edge distance")
    tension, basic = job.forces.tension[cases][:, row], N_sb(aci, c_a1)

    def batch(nominal: Term, demand: Term, chosen: Ints, anchors: Anchors | Ints) -> Batch:
        factor = aci.phi_tension(reinforced=job.concrete.supplementary_tension)
        capacity = aci.design(nominal, factor, chosen, tension=True)
        return Batch("side_face_blowout", chosen, demand, capacity, "17.6.4", anchors, edge_name(edge), nominal=nominal)

    total = given("N_ua_g", tension.sum(axis=1), FORCE, "tension on the anchors at this edge")
    if len(row) == 1:
        if (beside := min(body.sides)) < _SPREAD * near.distance - TOLERANCE:
            c_a2 = given("c_a2", beside, LENGTH, "edge distance at right angles")
            basic = step("N_sb_corner", basic * (1 + greatest(1, c_a2 / c_a1)) / 4, FORCE, "17.6.4.1.1")
        yield batch(basic, total, cases, row)
        return
    s = given("s", body.length, LENGTH, "between the outer anchors")
    yield batch(step("N_sbg", (1 + s / (6 * c_a1)) * basic, FORCE, "17.6.4.2"), total, cases, row)
    # The group equation has no eccentricity factor, so an anchor that takes most of the load is also checked alone.
    uneven = np.ptp(tension, axis=1) > 1e-6 * tension.max(axis=1)
    if uneven.any():
        demand = given("N_ua", tension[uneven].max(axis=1), FORCE, "tension on the most loaded anchor at this edge")
        yield batch(basic, demand, cases[uneven], np.array(row)[tension[uneven].argmax(axis=1)])
