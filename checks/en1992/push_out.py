"""The concrete under rods in compression on a stand-off, with the resistances of the same fastener in tension."""

from collections.abc import Iterator

from anchor_bim.checks.common import push_out as pushed
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.en1992.basis import by_cracking, f_ck, gamma_Mc
from anchor_bim.checks.en1992.bond import N0_Rk_p
from anchor_bim.checks.en1992.cone import k_1
from anchor_bim.checks.en1992.pullout import N_Rk_p
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, sqrt


def push_out(job: Job) -> Iterator[Batch]:
    """The checks of each rod and each group. The weight on a base is sustained, so bond takes psi0_sus."""

    def cone(depth: Term) -> Term:
        return k_1(job) * sqrt(f_ck(job)) * depth**1.5 / gamma_Mc(job, tension=True)

    def bearing(area: Term) -> Term:
        return by_cracking(job, "k_2", 7.5, 10.5, "7.2.1.5") * area * f_ck(job) / gamma_Mc(job, tension=True)

    def grip() -> Term | None:
        if job.anchor_type == "adhesive":
            psi_sus = given("psi_sus", job.anchor.psi0_sus or 0.6, note="all the compression is taken as sustained")
            return N0_Rk_p(job, psi_sus, job.input("anchor.h_ef")) / gamma_Mc(job, tension=True, bond=True)
        strength = N_Rk_p(job) if job.anchor_type in CAST_IN else None
        return strength and strength / gamma_Mc(job, tension=True)

    return pushed.push_out(job, pushed.Strengths(cone, bearing, grip))
