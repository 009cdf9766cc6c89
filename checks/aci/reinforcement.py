"""Anchor reinforcement in place of concrete breakout, 17.5.2.1."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.aci.basis import Aci, phi, psi_constant
from anchor_bim.checks.aci.development import develop_shear_bars, develop_tension_bars
from anchor_bim.checks.common.bars import SHARED, bar_area
from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.reinforcement import Action
from anchor_bim.checks.data.units import FORCE
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.terms import Term, given, least, step
from anchor_bim.geometry.arrays import Ints


def reinforcement_tension(aci: Aci) -> Iterator[Batch]:
    """The check of the bars at the most loaded anchor. No earthquake factor applies, 17.10.5.5."""
    job = aci.job
    for peak in peaks(job.forces.tension):
        job.note(SHARED)
        n = given("n", len(job.everyone), note="anchors that share the bars")
        demand = step("N_ua_g", n * peak.demand("N_ua", "tension"), FORCE)
        yield _bars(aci, "tension", peak.cases, demand, "17.5.2.1.a")


def reinforcement_shear(aci: Aci) -> Iterator[Batch]:
    """The check of the bars for the shear of all the anchors, and what a shear lug has taken off them."""
    job = aci.job
    total = job.forces.shear_size.sum(axis=1)
    if job.connection.shear_lug.width:
        total = total + np.hypot(*(job.cases.actions[:, 1:3] - job.forces.resultant).T)
    if len(cases := np.flatnonzero(total)):
        yield _bars(aci, "shear", cases, given("V_ua_g", total[cases], FORCE, "the whole shear"), "17.5.2.1.b")


def _bars(aci: Aci, action: Action, cases: Ints, demand: Term, clause: str) -> Batch:
    job, letter = aci.job, demand.symbol[0]
    placed = (
        "spread evenly round the anchors" if action == "tension" else "close to the anchors and developed beyond it"
    )
    text = (
        f"Anchor reinforcement replaces breakout in {action}. The bars cross the breakout surface along the load, and "
        f"are {placed}."
    )
    job.note(Note("aci.anchor_reinforcement", "assumed", text))
    lengths = develop_tension_bars(aci) if action == "tension" else develop_shear_bars(aci)
    aci.rely_on("17.5.2.1")
    f_y, cap = job.input("reinforcement.f_y"), psi_constant(80_000)
    if float(f_y) > float(cap):
        job.mark_unconfirmed("the limit of 80,000 psi (552 MPa) on f_y of anchor reinforcement")
    nominal = step(f"{letter}_re", bar_area(job, action, "A_s") * least(f_y, cap), FORCE, clause)
    capacity = step(f"phi_{letter}_re", phi(0.75, "anchor reinforcement") * nominal, FORCE, clause)
    ductile = nominal if action == "tension" else None
    return Batch(
        f"reinforcement_{action}", cases, demand, capacity, clause, job.everyone, nominal=ductile, measured=lengths
    )
