"""A shear nib: bearing by the model of SCI P398, and breakout at an edge by ACI 318, since no EN has a rule for it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from anchor_bim.checks.aci.basis import Aci
from anchor_bim.checks.aci.editions import EDITION_19
from anchor_bim.checks.aci.shear_lug import Lug, lug_breakout
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, least, step
from anchor_bim.checks.steelwork.lug import gap_under, resolved
from anchor_bim.geometry.arrays import Floats

CLAUSE = "SCI P398"
_BREAKOUT = "ACI 318-19 17.11.3"


def d_eff(job: Job) -> Term:
    """The depth that bears: at most 1.5 times a stub's own depth, and 4 times a flat nib's thickness."""
    depth, own = job.input("shear_lug.depth", "h_sl"), job.input("shear_lug.thickness", "t_sl")
    return step("d_eff", least(depth, (1.5 if job.connection.shear_lug.flange else 4) * own), LENGTH, CLAUSE)


def lever_arm(job: Job) -> float:
    """The depth of the nib's reaction below the load."""
    return (job.plate.thickness or 0.0) + gap_under(job) + float(d_eff(job)) / 3


def nib_bearing(job: Job, shear: Floats) -> Iterator[Batch]:
    """The check of a triangular pressure on both flanges of a stub, or on the one face of a flat nib."""
    cases = np.flatnonzero(shear.any(axis=1))
    b, t = job.input("shear_lug.width", "b_sl"), job.input("shear_lug.thickness", "t_sl")
    faces = given("n_f", 2 if job.connection.shear_lug.flange else 1, note="faces that bear")
    gamma_c = given("gamma_c", job.connection.factors.gamma_Mc or 1.5)
    f_cd = step("f_cd", job.input("concrete.strength", "f_ck") / gamma_c, STRESS)
    on_face, on_edge = resolved(job, shear[cases])
    demand = step("V_Ed", on_face + on_edge * faces * b / t, FORCE, note="of equal effect on the face")
    text = (
        f"The shear nib takes the shear, at {job.text(lever_arm(job))} below the load, which adds to the moments. It "
        "follows SCI P398, with grout in its pocket at least as strong as the concrete."
    )
    job.note(Note("en.nib", "assumed", text))
    if job.connection.shear_lug.flange and job.need("shear_lug.depth") < 60:
        job.note(
            Note("en.nib_too_short", "blocks", "SCI P398 covers no stub that is less than 60 mm deep.", "Deepen it.")
        )
    yield Batch(
        "lug_bearing", cases, demand, step("V_Rd", faces * b * d_eff(job) * f_cd / 2, FORCE, CLAUSE), CLAUSE, ()
    )


def nib_breakout(job: Job, shear: Floats) -> Iterator[Batch]:
    """The checks toward each edge, with ACI's strength and its factor of 0.65."""
    calm = np.zeros(len(job.cases), dtype=bool)
    width, thickness = job.input("shear_lug.width", "b_sl"), job.input("shear_lug.thickness", "t_sl")
    for batch in lug_breakout(Lug(Aci(job, EDITION_19, calm, calm), shear, width, thickness, d_eff(job))):
        text = f"No Eurocode covers the breakout of a nib at an edge, so it is checked to {_BREAKOUT}."
        job.note(Note("en.nib_breakout", "assumed", text))
        yield replace(batch, clause=_BREAKOUT)
