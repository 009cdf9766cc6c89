"""Bond of hooked bolts, which EN 1992-4 leaves to EN 1993-1-8 6.2.6.12."""

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH, STRESS, Dimension
from anchor_bim.checks.en1992.basis import d, f_ck, first_given, gamma_Mc
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, constant, given, greatest, product, sqrt, step
from anchor_bim.geometry.arrays import TOLERANCE

CLAUSE = "EN 1993-1-8 6.2.6.12"
_MOST_YIELD = 300.0


def _beside(job: Job) -> float:
    """The least of the side cover and half the clear spacing."""
    return min(float(job.layout.edge_distances.min()), (job.spacing or float("inf")) / 2) - float(d(job)) / 2


def alpha_1(job: Job) -> Term:
    """The factor for a hook of 5 d, which shortens the anchorage where it has over 3 d of concrete beside it."""
    size = float(d(job))
    if job.anchor.yield_waived and job.need("anchor.f_ya") > _MOST_YIELD + 0.01:
        return given("alpha_1", 1.0, note="no hook counts above a yield strength of 300 MPa", clause=f"{CLAUSE}(5)")
    if job.need("anchor.e_h") >= 5 * size - TOLERANCE and _beside(job) > 3 * size:
        return given("alpha_1", 0.7, note="hook", clause="EN 1992-1-1 8.4.4")
    return given("alpha_1", 1.0, note="hook below 5 d, or at most 3 d of side cover", clause="EN 1992-1-1 8.4.4")


def eta_2(job: Job) -> Term | None:
    """The factor for bars above 32 mm, which bond less well."""
    if float(d(job)) <= 32:
        return None
    job.mark_unconfirmed("the factor eta_2 on the bond of bolts above 32 mm")
    share = (constant(132, LENGTH) - d(job)) / constant(100, LENGTH)
    return step("eta_2", greatest(0.001, share), clause="EN 1992-1-1 8.4.2")


def N_Rk_b(job: Job) -> Term:
    """Bond resistance of one smooth bolt. EN 1992-1-1 covers only ribbed bars, so f_bk is that of its prestandard."""
    job.mark_unconfirmed("the credit for a hook, and that the bond strength of plain bars is that of ENV 1992-1-1")
    f_bk = step("f_bk", constant(0.36, Dimension(0.5, -1)) * sqrt(f_ck(job)), STRESS, CLAUSE, "plain bar, good bond")
    straight = product(PI, d(job), job.input("anchor.h_ef"), eta_2(job), f_bk)
    return step("N_Rk_b", straight / alpha_1(job), FORCE, CLAUSE)


def bond_covers_splitting(job: Job) -> bool:
    """Whether a hooked bolt's cover guards it against splitting. No ETA has a c_cr,sp for it, but the user may."""
    if job.anchor_type != "hooked" or first_given(job, "c_ac", "c_ac_ratio", "c_ac_ratio_thin", "N0_Rk_sp"):
        return False
    if _beside(job) <= 3 * float(d(job)):
        return False
    if job.forces.tension.any():
        text = "With over 3 d of concrete beside each hooked bolt, its bond stands for splitting too."
        job.note(Note("en.hook_splitting", "assumed", text))
    return True


def hook_rules(job: Job) -> None:
    """Require a hooked bolt in tension to be mild and to yield before it slips. Only earthquake allows no waiver."""
    if job.anchor_type != "hooked":
        return
    text = (
        "EN 1992-4 does not cover hooked bolts, so this result extends it: pull-out is the bond of a plain bar cast "
        f"upright ({CLAUSE}), and the cone has the k1 of a post-installed fastener."
    )
    job.note(Note("en.hook", "assumed", text))
    if not job.forces.tension.any():
        return
    if job.anchor.yield_waived and not job.forces.tension[job.cases.seismic].any():
        text = (
            f"The hooked bolts need not yield before they slip, which departs from {CLAUSE}(5): their bond is held "
            "against the load."
        )
        job.note(Note("en.yield_waived", "assumed", text, about=("anchor.yield_waived",)))
        job.limit("min_embedment", job.anchor.h_ef, max(10 * float(d(job)), 100.0), "EN 1992-1-1 8.4.4")
        return
    f_yk = job.need("anchor.f_ya")
    if f_yk > _MOST_YIELD + 0.01:
        text = f"A hook may not anchor a bolt with a yield strength above 300 MPa ({CLAUSE}(5))."
        remedy = "Use a milder steel, or a head or washer plate."
        job.note(Note("en.hook_steel", "fails", text, remedy, subjects=("requirement",)))
        return
    per_length = float(N_Rk_b(job) / gamma_Mc(job, tension=True)) / job.need("anchor.h_ef")
    text = f"The least embedment of a hooked bolt is that at which it yields before it slips ({CLAUSE}(5))."
    job.note(Note("en.hook_embedment", "info", text))
    job.limit("min_embedment", job.anchor.h_ef, job.need("anchor.A_se") * f_yk / per_length, f"{CLAUSE}(5)")
