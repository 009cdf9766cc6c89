"""Concrete breakout in tension, 17.6.2."""

from collections.abc import Iterator
from typing import NamedTuple

from anchor_bim.checks.aci.basis import Aci, inch_pound
from anchor_bim.checks.aci.factors import k_c, psi_cm_N, psi_cp, psi_ec, psi_ed
from anchor_bim.checks.aci.head import washer_radius
from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.group_demands import AnchorGroup, Loaded, tension_groups
from anchor_bim.checks.data.results import Region
from anchor_bim.checks.data.units import AREA, FORCE, INCH, LENGTH
from anchor_bim.checks.engine.batch import Batch, cone_region
from anchor_bim.checks.engine.reuse import whatever_the_loads
from anchor_bim.checks.engine.terms import Term, given, greatest, least, product, step
from anchor_bim.geometry.plan.areas import ProjectedArea


def N_b(aci: Aci, k: Term, h_ef: Term) -> Term:
    """Basic strength of one anchor in cracked concrete, 17.6.2.2."""
    anchor = aci.job.anchor
    standard_head = anchor.type in ("headed", "stud") and anchor.k_cr in (None, 24) and anchor.k_uncr is None
    if standard_head and 11 <= round(float(h_ef) / INCH, 9) <= 25:
        return step("N_b", aci.times_root_f_c(inch_pound(16, length=5 / 3)) * h_ef ** (5 / 3), FORCE, "17.6.2.2.3")
    return step("N_b", aci.times_root_f_c(k) * h_ef**1.5, FORCE, "17.6.2.2.1")


def h_ef_limited(h_ef: Term, area: ProjectedArea) -> Term:
    """h'_ef where three or more edges are nearer than 1.5 h_ef, 17.6.2.1.2."""
    if len(area.sides) < 3:
        return h_ef
    c_a_max = given("c_a_max", max(area.sides), LENGTH, "largest of three or more edge distances below 1.5 h_ef")
    s_max = given("s_max", area.spacing, LENGTH, "largest spacing of adjacent anchors")
    limited = step("h_ef_lim", greatest(c_a_max / 1.5, s_max / 3), LENGTH, "17.6.2.1.2", "h'_ef")
    return limited if float(limited) < float(h_ef) else h_ef


class _Cone(NamedTuple):
    """The parts of 17.6.2.1 that come before psi_ec,N and after it, and N_b."""

    area: ProjectedArea
    reach: Term
    before: Term
    after: tuple[Term | None, ...]
    basic: Term
    region: Region


@whatever_the_loads
def _cone(aci: Aci, group: AnchorGroup, pryout: bool) -> _Cone:
    job = aci.job
    h_ef = h_ef_limited(aci.h_ef, group.area(job, 1.5 * float(aci.h_ef)))
    area, reach = group.area(job, 1.5 * float(h_ef)), 1.5 * h_ef
    A_Nco = step("A_Nco", 9 * h_ef**2, AREA, "17.6.2.1.4")
    if washer := washer_radius(aci):
        area = group.area(job, area.reach + washer)
        grown = given("A_washer", area.area, AREA, "area projected from the washers", "17.6.2.1.3")
        A_Nc = step("A_Nc", least(grown, len(group.covered) * A_Nco), AREA, "17.6.2.1.1")
    else:
        A_Nc = given("A_Nc", area.area, AREA, "projected area", "17.6.2.1.1")
    c_a_min = given("c_a_min", area.edge_distance, LENGTH, "least edge distance")
    k, increase = k_c(aci, cracked=job.concrete.cracked)
    before = product(A_Nc / A_Nco, aci.psi_a(reinforced=not pryout and job.concrete.supplementary_tension))
    after = (
        psi_ed("psi_ed_N", c_a_min, reach, "17.6.2.4.1"),
        given("psi_c_N", increase, note="cracked" if job.concrete.cracked else "uncracked", clause="17.6.2.5"),
        psi_cp(aci, "psi_cp_N", c_a_min, 1.5 * aci.h_ef, "17.6.2.6.1"),
    )
    return _Cone(area, reach, before, after, N_b(aci, k, h_ef), cone_region(area, float(aci.h_ef)))


def N_cbg(aci: Aci, group: Loaded, *, pryout: bool = False) -> tuple[Term, Region]:
    """Nominal strength of a group, 17.6.2.1. Neither reinforcement nor the plate's compression helps in pryout."""
    cone = _cone(aci, group.group, pryout)
    strength = product(
        cone.before,
        psi_ec("psi_ec_N", group.eccentricities(cone.area, "e_N"), cone.reach, "17.6.2.3.1"),
        *cone.after,
        None if pryout else psi_cm_N(aci, group, cone.area),
        cone.basic,
    )
    return step("N_cbg" if len(group.covered) > 1 else "N_cb", strength, FORCE, "17.6.2.1"), cone.region


@bracketed
def breakout_tension(aci: Aci) -> Iterator[Batch]:
    """The breakout check of each group in tension."""
    job = aci.job
    for group in tension_groups(job, lambda: 1.5 * float(aci.h_ef)):
        nominal, region = N_cbg(aci, group)
        factor = aci.phi_tension(reinforced=job.concrete.supplementary_tension)
        capacity = aci.design(nominal, factor, group.cases, tension=True)
        demand = given("N_ua_g", group.force, FORCE, "tension on the group")
        yield Batch("breakout_tension", group.cases, demand, capacity, "17.6.2", group.anchors, "", region, nominal)
