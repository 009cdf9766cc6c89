"""Pullout, 17.6.3."""

from collections.abc import Iterator

from anchor_bim.checks.aci.basis import Aci, psi_constant
from anchor_bim.checks.aci.head import A_brg
from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.common.product_limits import PULLOUT_UNKNOWN, PULLOUT_WAIVED
from anchor_bim.checks.data.units import FORCE, PSI
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Missing
from anchor_bim.checks.engine.terms import Term, given, least, product, step


def cast_in_N_pn(aci: Aci) -> Term:
    """The strength against crushing at the head or inside the hook, 17.6.3.2.2."""
    if aci.job.anchor_type == "hooked":
        basic = 0.9 * aci.f_c * least(aci.job.input("anchor.e_h"), 4.5 * aci.d_a) * aci.d_a
    else:
        basic = 8 * A_brg(aci) * aci.f_c
    cracked = aci.job.concrete.cracked
    psi_c_P = given("psi_c_P", 1.0 if cracked else 1.4, note="cracked" if cracked else "uncracked", clause="17.6.3.3")
    N_p = step("N_p", basic, FORCE, "17.6.3.2.2")
    return step("N_pn", product(psi_c_P, aci.psi_a(reinforced=False), N_p), FORCE, "17.6.3.1")


def _tested_key(aci: Aci, *, seismic: bool) -> str:
    """The name of the report's value that applies.

    A value for cracked concrete is not raised by 1.4 in uncracked concrete: tested values often rise by less.
    Where only the uncracked value governs, it holds under earthquake too.
    """
    anchor = aci.job.anchor
    if seismic and anchor.N_p_eq is not None:
        return "N_p_eq"
    if aci.job.concrete.cracked or (seismic and anchor.N_p_cr):
        return "N_p_cr"
    return "N_p_uncr" if anchor.N_p_uncr is not None or anchor.pullout_governs is False else "N_p_cr"


def tested_N_pn(aci: Aci, *, seismic: bool) -> Term | None:
    """The report's value, scaled from 2,500 psi, 17.6.3.2.1. None where the report says that it does not govern."""
    job, anchor = aci.job, aci.job.anchor
    name, waived = _tested_key(aci, seismic=seismic), anchor.pullout_governs is False
    if getattr(anchor, name) is None:
        if waived:
            return None
        raise Missing(PULLOUT_UNKNOWN)
    if seismic and name != "N_p_eq" and not (waived and name == "N_p_uncr"):
        aci.lack_seismic_data("N_p_eq")
    exponent = anchor.pullout_exponent
    if name == "N_p_uncr" and anchor.pullout_exponent_uncr is not None:
        exponent = anchor.pullout_exponent_uncr
    if exponent is None and float(aci.f_c) < 2500 * PSI:
        exponent = 1.0
    scale = (aci.f_c / psi_constant(2500)) ** given("m", exponent, note="from the report") if exponent else None
    light = aci.lambda_a() if aci.lightweight < 1 else None
    strength = product(job.input(f"anchor.{name}"), scale, light, aci.psi_a(reinforced=False))
    return step("N_pn", strength, FORCE, "17.6.3.2.1")


def pullout(aci: Aci) -> Iterator[Batch]:
    """The check of the most loaded anchor. Adhesive anchors are checked for bond instead."""
    if aci.job.anchor_type == "adhesive":
        return
    for chosen, seismic in aci.static_and_seismic():
        for peak in peaks(aci.job.forces.tension, chosen):
            nominal = cast_in_N_pn(aci) if aci.cast_in else tested_N_pn(aci, seismic=seismic)
            if nominal is None:
                aci.job.note(PULLOUT_WAIVED)
                continue
            capacity = aci.design(nominal, aci.phi_tension(reinforced=False), peak.cases, tension=True)
            demand = peak.demand("N_ua", "tension")
            yield Batch("pullout", peak.cases, demand, capacity, "17.6.3", peak.anchor, nominal=nominal)
