"""Steel strength in tension (17.6.1) and in shear (17.7.1)."""

from collections.abc import Iterator

from anchor_bim.checks.aci.basis import Aci
from anchor_bim.checks.aci.deck import deck_value
from anchor_bim.checks.common.group_demands import Peak, peaks
from anchor_bim.checks.common.holes import shear_peaks
from anchor_bim.checks.data.units import FORCE
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.terms import Term, given, step


def N_sa(aci: Aci) -> Term:
    """Nominal strength of one anchor in tension, 17.6.1.2."""
    if aci.job.anchor.N_sa is not None:
        return aci.job.input("anchor.N_sa")
    f_uta = aci.f_uta
    return step("N_sa", aci.job.input("anchor.A_se") * f_uta, FORCE, "17.6.1.2")


def V_sa(aci: Aci, *, seismic: bool) -> Term:
    """Nominal strength of one anchor in shear, 17.7.1.2."""
    job, anchor = aci.job, aci.job.anchor
    if job.connection.deck.face == "soffit":
        return deck_value(job, "V_sa_eq" if seismic else "V_sa")
    if seismic and anchor.V_sa_eq is not None:
        return job.input("anchor.V_sa_eq")
    if anchor.V_sa is not None:
        static = job.input("anchor.V_sa")
    else:
        f_uta, A_se = aci.f_uta, job.input("anchor.A_se")
        static = step("V_sa", A_se * f_uta if anchor.type == "stud" else 0.6 * A_se * f_uta, FORCE, "17.7.1.2")
    if seismic and anchor.alpha_V_seis is not None:
        return step("V_sa_eq", job.input("anchor.alpha_V_seis") * static, FORCE, "17.10.3")
    if seismic and not aci.cast_in:
        aci.lack_seismic_data("alpha_V_seis" if anchor.type == "adhesive" else "V_sa_eq")
    return static


def steel_tension(aci: Aci) -> Iterator[Batch]:
    """The check of the anchor with the most tension."""
    for peak in peaks(aci.job.forces.tension):
        capacity = aci.design(N_sa(aci), aci.phi_steel(tension=True), peak.cases, tension=True, concrete=False)
        yield Batch("steel_tension", peak.cases, peak.demand("N_ua", "tension"), capacity, "17.6.1", peak.anchor)


def steel_shear(aci: Aci) -> Iterator[Batch]:
    """The check of the anchor with the most shear."""
    for chosen, seismic in aci.static_and_seismic():
        for peak in shear_peaks(aci.job, chosen):
            yield sheared(aci, peak, peak.demand("V_ua", "shear"), seismic=seismic)


def sheared(aci: Aci, peak: Peak, demand: Term, *, seismic: bool) -> Batch:
    """The steel check of one anchor under this shear. It is weaker on a grout pad."""
    nominal = V_sa(aci, seismic=seismic)
    if aci.job.plate.grout_pad:
        pad = given("psi_grout", 0.8, note="built-up grout pad", clause="17.7.1.2.1")
        nominal = step("V_sa_grout", pad * nominal, FORCE, "17.7.1.2.1")
    capacity = aci.design(nominal, aci.phi_steel(tension=False), peak.cases, tension=False, concrete=False)
    return Batch("steel_shear", peak.cases, demand, capacity, "17.7.1", peak.anchor)
