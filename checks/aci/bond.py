"""Bond of adhesive anchors (17.6.5; AC308 under ACI 318-05), and under sustained tension (17.5.2.2)."""

from collections.abc import Iterator

from anchor_bim.checks.aci.basis import Aci, psi_constant
from anchor_bim.checks.aci.factors import k_c, psi_cp, psi_ec, psi_ed
from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.group_demands import Loaded, peaks, sustained_tension, tension_groups
from anchor_bim.checks.data.results import Region
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, STRESS
from anchor_bim.checks.engine.batch import Batch, cone_region
from anchor_bim.checks.engine.terms import PI, Term, given, greatest, least, product, sqrt, step
from anchor_bim.geometry.plan.areas import ProjectedArea


def c_Na(aci: Aci) -> Term:
    """The reach of one anchor, 17.6.5.1.2. It uses tau_uncr in cracked concrete too."""
    tau_uncr = aci.job.input("anchor.tau_uncr")
    if aci.edition.bond_by_AC308:
        spacing = least(20 * aci.d_a * sqrt(tau_uncr / psi_constant(1450)), 3 * aci.h_ef)
        return step("c_Na", step("s_cr_Na", spacing, LENGTH, "AC308 D-16d") / 2, LENGTH, "AC308 D-16e", "c_cr,Na")
    return step("c_Na", 10 * aci.d_a * sqrt(tau_uncr / psi_constant(1100)), LENGTH, "17.6.5.1.2")


def tau(aci: Aci, *, seismic: bool) -> Term:
    """The characteristic bond stress, with the product's reductions."""
    job, anchor = aci.job, aci.job.anchor
    stress = job.input("anchor.tau_cr" if job.concrete.cracked else "anchor.tau_uncr")
    factors = []
    if seismic and not job.concrete.cracked and anchor.alpha_N_seis_uncr is not None:
        factors.append(job.input("anchor.alpha_N_seis_uncr"))
    elif seismic and anchor.alpha_N_seis is not None:
        factors.append(job.input("anchor.alpha_N_seis"))
    elif seismic:
        aci.lack_seismic_data("alpha_N_seis")
    if anchor.tau_sustained_factor is not None and sustained_tension(job).any():
        factors.append(job.input("anchor.tau_sustained_factor", "k_sustained"))
    return step("tau", product(stress, *factors), STRESS, "17.6.5.2.5") if factors else stress


def N_ba(aci: Aci, stress: Term) -> Term:
    """Basic strength of one anchor, 17.6.5.2.1."""
    return step("N_ba", product(stress, aci.lambda_a(bond=True), PI, aci.d_a, aci.h_ef), FORCE, "17.6.5.2.1")


def psi_g_Na(aci: Aci, stress: Term, area: ProjectedArea, reach: Term) -> Term:
    """AC308's gain for closely spaced anchors whose bond is weak beside the concrete."""
    aci.job.mark_unconfirmed("AC308's group and eccentricity factors for bond")
    k, increase = k_c(aci, cracked=aci.job.concrete.cracked)
    greatest_tau = (k if increase == 1 else increase * k) * sqrt(aci.h_ef * aci.f_c) / (PI * aci.d_a)
    ratio = stress / step("tau_k_max", greatest_tau, STRESS, "AC308")
    root_n = sqrt(given("n", len(area.anchors), note="anchors in the group"))
    basic = step("psi_g_Na0", greatest(1, root_n - (root_n - 1) * ratio**1.5), clause="AC308")
    s = given("s", area.spacing, LENGTH, "largest spacing of adjacent anchors")
    return step("psi_g_Na", greatest(1, basic + sqrt(s / (2 * reach)) * (1 - basic)), clause="AC308")


def N_ag(aci: Aci, group: Loaded, *, seismic: bool, pryout: bool = False) -> tuple[Term, Region]:
    """Nominal strength of a group, 17.6.5.1."""
    reach, stress = c_Na(aci), tau(aci, seismic=seismic)
    area = group.area(aci.job, float(reach))
    by_AC308 = aci.edition.bond_by_AC308
    if by_AC308 and aci.job.concrete.cracked:
        aci.job.mark_unconfirmed("that AC308's psi_p,Na does not apply in cracked concrete")
    c_a_min = given("c_a_min", area.edge_distance, LENGTH, "least edge distance")
    strength = product(
        given("A_Na", area.area, AREA, "projected influence area", "17.6.5.1.1")
        / step("A_Nao", (2 * reach) ** 2, AREA, "17.6.5.1.2"),
        aci.psi_a(reinforced=not pryout and aci.job.concrete.supplementary_tension, bond=True),
        psi_ec("psi_ec_Na", group.eccentricities(area, "e_Na"), reach, "17.6.5.3.1"),
        psi_ed("psi_ed_Na", c_a_min, reach, "17.6.5.4.1"),
        psi_cp(aci, "psi_p_Na" if by_AC308 else "psi_cp_Na", c_a_min, reach, "17.6.5.5.1"),
        psi_g_Na(aci, stress, area, reach) if by_AC308 and len(group.covered) > 1 else None,
        N_ba(aci, stress),
    )
    symbol = "N_ag" if len(group.covered) > 1 else "N_a"
    return step(symbol, strength, FORCE, "17.6.5.1"), cone_region(area, float(aci.h_ef))


@bracketed
def bond(aci: Aci) -> Iterator[Batch]:
    """The bond check of each group in tension."""
    job = aci.job
    if job.anchor_type != "adhesive":
        return
    for whole in tension_groups(job, lambda: float(c_Na(aci))):
        for chosen, seismic in aci.static_and_seismic():
            if len((group := whole.where(chosen[whole.cases])).cases):
                nominal, region = N_ag(aci, group, seismic=seismic)
                factor = aci.phi_tension(reinforced=job.concrete.supplementary_tension, bond=True)
                capacity = aci.design(nominal, factor, group.cases, tension=True)
                demand = given("N_ua_g", group.force, FORCE, "tension on the group")
                yield Batch("bond", group.cases, demand, capacity, "17.6.5", group.anchors, "", region, nominal)


def sustained_bond(aci: Aci) -> Iterator[Batch]:
    """The check of the anchor with the most sustained tension, without area or earthquake factors."""
    job = aci.job
    if job.anchor_type != "adhesive":
        return
    for peak in peaks(sustained_tension(job)):
        reinforced = job.concrete.supplementary_tension
        factor, psi_a = aci.phi_tension(reinforced=reinforced, bond=True), aci.psi_a(reinforced=reinforced, bond=True)
        strength = product(0.55 * factor, psi_a, N_ba(aci, tau(aci, seismic=False)))
        aci.rely_on("17.5.2.2")
        capacity = step("phi_N_ba_s", strength, FORCE, "17.5.2.2")
        demand = peak.demand("N_ua_s", "sustained tension")
        yield Batch("sustained_bond", peak.cases, demand, capacity, "17.5.2.2", peak.anchor)
