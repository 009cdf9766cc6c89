"""Concrete breakout in shear, 17.7.2."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.aci.basis import Aci, inch_pound, on_either_plate
from anchor_bim.checks.aci.factors import psi_ed
from anchor_bim.checks.aci.row_sharing import on_the_back_row, shared_between_rows
from anchor_bim.checks.aci.standoff import psi_b
from anchor_bim.checks.aci.steel import sheared
from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.edge_demands import EdgeShear, RowShear, at_edge, edge_shears, thickness_at, wedge_of
from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import Region
from anchor_bim.checks.data.units import AREA, FORCE, INCH, LENGTH
from anchor_bim.checks.engine.batch import Batch, edge_region
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.reuse import whatever_the_loads
from anchor_bim.checks.engine.terms import Term, given, greatest, least, product, sqrt, step
from anchor_bim.geometry.arrays import TOLERANCE, Bools
from anchor_bim.geometry.plan.rows import Row
from anchor_bim.geometry.plan.wedges import Wedge

_PSI_C_V = {"none": 1.0, "bar": 1.2, "bar_and_stirrups": 1.4}


def c_a1_limited(job: Job, whole: Wedge, h_a: Term) -> Term:
    """The edge distance, or c'_a1 where both sides and the thickness are below 1.5 c_a1, 17.7.2.1.2."""
    c_a1 = given("c_a1", whole.distance, LENGTH, "edge distance of the row")
    if not whole.narrow:
        return c_a1
    c_a2_max = given("c_a2_max", max(whole.sides), LENGTH, "the larger side distance")
    s = given("s", whole.spacing, LENGTH, "largest spacing along the edge")
    note = f"c'_a1, in place of the edge distance of {job.text(whole.distance)}"
    limited = step("c_a1", greatest(c_a2_max / 1.5, h_a / 1.5, s / 3), LENGTH, "17.7.2.1.2", note)
    return limited if float(limited) < whole.distance - TOLERANCE else c_a1


def V_b(aci: Aci, c_a1: Term, wedge: Wedge) -> Term:
    """Basic strength of one anchor in cracked concrete, 17.7.2.2."""
    job, d_a = aci.job, aci.d_a
    bearing = [] if job.anchor.l_e is None else [job.input("anchor.l_e", "l_e_product")]
    if not bearing and job.anchor.type in ("expansion", "undercut") and job.anchor.product is None:
        text = "The anchors bear in shear over h_ef."
        remedy = "With a distance sleeve, set `l_e` under [anchor] to 2 d_a."
        job.note(Note("aci.no_sleeve", "convention", text, remedy, ("anchor.l_e",), about=("anchor.l_e",)))
    l_e = step("l_e", least(*bearing, aci.h_ef, 8 * d_a), LENGTH, "17.7.2.2.1")
    factor = inch_pound(8 if _stiffly_welded(aci, wedge) else 7, length=2) * (l_e / d_a) ** 0.2 * sqrt(d_a)
    if aci.edition.V_b_limit:
        factor = least(factor, inch_pound(aci.edition.V_b_limit, length=1.5))
    return step("V_b", aci.times_root_f_c(factor) * c_a1**1.5, FORCE, "17.7.2.2.1")


def _stiffly_welded(aci: Aci, wedge: Wedge) -> bool:
    """Whether the conditions of 17.7.2.2.2 hold. Corner reinforcement is not known, so a corner rules it out."""
    job = aci.job
    met = (
        job.plate.welded
        and aci.cast_in
        and (job.plate.thickness or 0) >= max(3 / 8 * INCH, float(aci.d_a) / 2) - TOLERANCE
        and (job.spacing or np.inf) >= 2.5 * INCH - TOLERANCE
        and wedge.clearance > 1.5 * float(aci.h_ef) + TOLERANCE
    )
    if met:
        aci.rely_on("17.7.2.2.2")
    return met


def psi_c_V(aci: Aci) -> Term:
    """The factor for cracking and edge reinforcement, Table 17.7.2.5.1."""
    concrete = aci.job.concrete
    if not concrete.cracked:
        return given("psi_c_V", 1.4, note="uncracked", clause="17.7.2.5.1")
    note = f"cracked; edge reinforcement: {concrete.edge_reinforcement.replace('_', ' ')}"
    return given("psi_c_V", _PSI_C_V[concrete.edge_reinforcement], note=note, clause="17.7.2.5.1")


def psi_h_V(aci: Aci, c_a1: Term, h_a: Term) -> Term | None:
    """The factor for thin members, 17.7.2.6.1."""
    if not aci.edition.has_psi_h_V:
        return None
    return step("psi_h_V", greatest(1, sqrt(1.5 * c_a1 / h_a)), clause="17.7.2.6.1")


def psi_ed_V(c_a1: Term, wedge: Wedge) -> Term:
    """The factor for side edges, 17.7.2.4.1."""
    return psi_ed("psi_ed_V", given("c_a2", wedge.clearance, LENGTH, "least side distance"), 1.5 * c_a1, "17.7.2.4.1")


@on_either_plate
@bracketed
def breakout_shear(aci: Aci) -> Iterator[Batch]:
    """The checks of each row at each edge that the shear points toward or runs along."""
    job = aci.job
    for at in edge_shears(job):
        shared = [batch for row in shared_between_rows(job, at) for batch in _row(aci, row)]
        yield from _welded(aci, at, shared) if job.plate.welded and shared else shared


def _welded(aci: Aci, at: EdgeShear, shared: list[Batch]) -> Iterator[Batch]:
    """The checks of welded anchors at an edge, by the better of two readings (17.7.1.1).

    Either no row breaks out, or the back row takes all the shear, in its steel too.
    """
    job = aci.job
    rows, increase = on_the_back_row(job, at)
    back = [batch for row in rows for batch in _row(aci, row)]
    for chosen, seismic in aci.static_and_seismic() if increase > 1 else ():
        for peak in peaks(job.forces.shear_size, chosen):
            k_back = given("k_back", increase, note="all the anchors over those of the back row", clause="17.7.1.1")
            demand = step("V_ua", k_back * peak.demand("V_ua_1", "shear"), FORCE, "17.7.1.1")
            steel = sheared(aci, peak, demand, seismic=seismic)
            steel.anchors, steel.detail = rows[-1].row.anchors if rows else job.everyone, f"back row at {at.name}"
            back.append(at_edge(steel, at.edge))
    better = (job.highest_of(back) < job.highest_of(shared) * (1 - 1e-9)) & (increase > 1)
    for batches, chosen in ((shared, ~better), (back, better)):
        yield from (part for batch in batches if (part := batch.only(chosen[batch.cases])))


class _Breakout(NamedTuple):
    """The parts of 17.7.2.1 that come before psi_ec,V and after it, and the strength along the edge."""

    reach: Term
    before: Term
    after: tuple[Term | None, ...]
    parallel: Term
    phi: Term
    region: Callable[[], Region]


def _symbol(row: Row) -> str:
    return "V_cbg" if len(row.anchors) > 1 else "V_cb"


@whatever_the_loads
def _breakout(aci: Aci, row: Row) -> _Breakout:
    job = aci.job
    whole = wedge_of(job, row, row.distance)
    h_a = thickness_at(job, whole, "h_a")
    c_a1 = c_a1_limited(job, whole, h_a)
    wedge = wedge_of(job, row, float(c_a1))
    width = given("b_Vc", wedge.width, LENGTH, "width of the breakout along the edge")
    depth = least(1.5 * c_a1, h_a)
    ratio = step("A_Vc", width * depth, AREA, "17.7.2.1.1") / step("A_Vco", 4.5 * c_a1**2, AREA, "17.7.2.1.3")
    reinforced = job.concrete.supplementary_shear
    psi_a = aci.psi_a(reinforced=reinforced, tension=False)
    shared = (psi_a, psi_c_V(aci), psi_h_V(aci, c_a1, h_a), psi_b(aci), V_b(aci, c_a1, wedge))
    parallel = step(f"{_symbol(row)}_par", product(2 * ratio, *shared), FORCE, "17.7.2.1", "doubled, with psi_ed,V = 1")
    after, region = (psi_ed_V(c_a1, wedge), *shared), edge_region(wedge, float(depth))
    return _Breakout(1.5 * c_a1, ratio, after, parallel, aci.phi_shear(reinforced=reinforced), region)


def _row(aci: Aci, row: RowShear) -> Iterator[Batch]:
    toward, along = row.is_toward, row.is_along
    if not (toward | along).any():
        return
    job, symbol = aci.job, _symbol(row.row)
    reach, before, after, parallel, phi, region = _breakout(aci, row.row)

    def perpendicular(chosen: Bools) -> Term:
        e_V = given("e_V", row.eccentricity()[chosen], LENGTH, "eccentricity of the shear on the row")
        psi_ec_V = step("psi_ec_V", 1 / (1 + e_V / reach), clause="17.7.2.3.1")
        return step(symbol, product(before, psi_ec_V, *after), FORCE, "17.7.2.1")

    def batch(way: str, chosen: Bools, nominal: Term, demand: Term) -> Batch:
        cases = row.at.cases[chosen]
        capacity = aci.design(nominal, phi, cases, tension=False)
        found = Batch(
            "breakout_shear", cases, demand, capacity, "17.7.2", row.row.anchors, f"{way} {row.detail}", region
        )
        return row.mark(found, way)

    ellipse = job.connection.inclined_shear == "ellipse"
    if ellipse and (both := toward & along).any():
        text = "Shear at an angle to an edge is combined on an ellipse, which the code does not provide for."
        job.note(Note("aci.ellipse", "assumed", text))
        V_t = given("V_toward", row.toward[both], FORCE, "component toward the edge")
        V_a = given("V_along", row.along[both], FORCE, "component along the edge")
        V_ua = step("V_ua_g", sqrt(V_t**2 + V_a**2), FORCE)
        inclined = V_ua / sqrt((V_t / perpendicular(both)) ** 2 + (V_a / parallel) ** 2)
        yield batch("inclined to", both, step(f"{symbol}_incl", inclined, FORCE, "geometry rule 8"), V_ua)
        toward, along = toward & ~both, along & ~both
    if toward.any():
        demand = given("V_ua_g", row.resultant[toward], FORCE, "resultant shear on the row")
        yield batch("toward", toward, perpendicular(toward), demand)
    if along.any():
        demand = given("V_ua_g", (row.along if ellipse else row.resultant)[along], FORCE, "shear on the row")
        yield batch("along", along, parallel, demand)
