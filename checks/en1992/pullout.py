"""Pull-out of all fasteners but bonded ones, 7.2.1.5."""

import math
from collections.abc import Iterator

from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.common.product_limits import PULLOUT_UNKNOWN, PULLOUT_WAIVED
from anchor_bim.checks.data.units import AREA, FORCE, STRESS
from anchor_bim.checks.en1992.basis import by_cracking, design, f_ck, gamma_Mc, is_cracked, qualified, seismic_value
from anchor_bim.checks.en1992.hooks import N_Rk_b
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.terms import Term, constant, given, step


def A_h(job: Job) -> Term:
    """Bearing area of the head, or of a washer up to a diameter of 6 t_h + d."""
    if job.anchor.washer_width is not None:
        d = job.need("anchor.diameter")
        d_h = min(job.anchor.washer_width, 6 * job.need("anchor.washer_thickness") + d)
        if (area := math.pi / 4 * (d_h**2 - d**2)) > (job.anchor.A_brg or 0):
            return given("A_h", area, AREA, "bearing area of the washer", "7.2.1.5")
    return job.input("anchor.A_brg", "A_h")


def N_Rk_p(job: Job) -> Term | None:
    """Pull-out resistance of one fastener. None where the ETA says that it is not decisive."""
    if job.anchor_type == "hooked":
        return N_Rk_b(job)
    if job.anchor_type in ("headed", "stud"):
        return step("N_Rk_p", by_cracking(job, "k_2", 7.5, 10.5, "7.2.1.5") * A_h(job) * f_ck(job), FORCE, "7.2.1.5")
    if (static := _tested(job)) is None:
        return seismic_value(job, "N_p_eq", "N_Rk_p_eq")
    return qualified(job, static, "N_p_eq", "N_Rk_p")


def _tested(job: Job) -> Term | None:
    anchor = job.anchor
    waived = anchor.pullout_governs is False
    uncracked = not is_cracked(job) and (anchor.N_p_uncr is not None or waived)
    name = "N_p_uncr" if uncracked else "N_p_cr"
    if getattr(anchor, name) is None:
        if waived:
            return None
        raise Missing(PULLOUT_UNKNOWN)
    exponent = (
        anchor.pullout_exponent_uncr
        if uncracked and anchor.pullout_exponent_uncr is not None
        else anchor.pullout_exponent
    )
    if exponent is None:
        exponent = 1.0 if float(f_ck(job)) < 20 else 0.0
    psi_c = step("psi_c", (f_ck(job) / constant(20, STRESS)) ** given("m", exponent, note="from the ETA"))
    return step("N_Rk_p", job.input(f"anchor.{name}") * psi_c, FORCE, "7.2.1.5")


def pullout(job: Job) -> Iterator[Batch]:
    """The check of the most loaded fastener."""
    if job.anchor_type == "adhesive":
        return
    for peak in peaks(job.forces.tension):
        if (strength := N_Rk_p(job)) is None:
            job.note(PULLOUT_WAIVED)
        else:
            capacity = design(strength, gamma_Mc(job, tension=True))
            clause = strength.clause if job.anchor_type == "hooked" else "7.2.1.5"
            yield Batch("pullout", peak.cases, peak.demand("N_Ed_h", "tension"), capacity, clause, peak.anchor)
