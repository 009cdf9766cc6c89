"""Pry-out, 7.2.2.4."""

from collections.abc import Iterator

from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.group_demands import pryout_groups
from anchor_bim.checks.common.holes import k_holes
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE
from anchor_bim.checks.en1992.basis import design, gamma_Mc
from anchor_bim.checks.en1992.bond import N_Rk_p_group, by_sustained_load_if_bonded, c_cr_Np
from anchor_bim.checks.en1992.cone import N_Rk_c
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, least, product, step
from anchor_bim.geometry.arrays import Bools

CLAUSE = "7.2.2.4"


def k_8(job: Job) -> Term:
    """The pry-out factor: the ETA's, else the usual one."""
    if job.anchor.k_cp is not None:
        return job.input("anchor.k_cp", "k_8")
    text = "k8 is the usual 1 below an embedment of 60 mm and 2 from there."
    job.note(
        Note(
            "en.usual_k_8",
            "convention",
            text,
            "Set `k_cp` under [anchor] if the ETA differs.",
            ("anchor.k_cp",),
            about=("anchor.k_cp",),
        )
    )
    return given("k_8", 1.0 if job.need("anchor.h_ef") < 60 else 2.0, note="by embedment", clause=CLAUSE)


@bracketed
def pryout(job: Job) -> Iterator[Batch]:
    """The checks of all the fasteners of each group, and of each alone under torsion."""
    if not job.forces.shear_size.any():
        return
    for chosen, psi_sus in by_sustained_load_if_bonded(job):
        yield from _groups(job, chosen, psi_sus)


def _groups(job: Job, chosen: Bools, psi_sus: Term | None) -> Iterator[Batch]:
    reaches = {"cone": 1.5 * job.need("anchor.h_ef")} | ({"bond": float(c_cr_Np(job, psi_sus))} if psi_sus else {})
    bars, concrete = job.connection.reinforcement, job.concrete
    reinforced = bars.takes_tension or bars.shear_area or concrete.supplementary_tension or concrete.supplementary_shear
    cracks = given("k_re", 0.75, note="with supplementary reinforcement", clause=CLAUSE) if reinforced else None
    for whole, failures in pryout_groups(job, reaches, k_holes(job)):
        if not len((group := whole.where(chosen[whole.cases])).cases):
            continue
        options = [
            N_Rk_p_group(job, group, psi_sus)
            if psi_sus and failure == "bond"
            else N_Rk_c(job, group, with_moment=False)
            for failure in failures
        ]
        weakest = least(*(strength for strength, _ in options))
        capacity = design(
            step("V_Rk_cp", product(k_8(job), cracks, weakest), FORCE, CLAUSE), gamma_Mc(job, tension=False)
        )
        demand = given("V_Ed_g", group.force, FORCE, "shear on these fasteners")
        region = min(options, key=lambda option: option[0].at(0))[1]
        yield Batch(
            "pryout", group.cases, demand, capacity, CLAUSE, group.covered, group.detail, region, alike=group.key
        )
