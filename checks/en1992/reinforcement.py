"""Supplementary reinforcement in place of cone or edge failure, 7.2.1.9 and 7.2.2.6."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH, STRESS
from anchor_bim.checks.en1992.basis import f_ck, gamma_c
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, constant, given, least, step
from anchor_bim.geometry.arrays import TOLERANCE, Ints


def l_1(job: Job, action: str, room: float) -> Term:
    """The length of each bar inside the breakout body, which reaches no further than `room`."""
    own = action == "shear" and job.connection.reinforcement.shear_anchorage_length
    dotted = "reinforcement.shear_anchorage_length" if own else "reinforcement.anchorage_length"
    if (length := job.need(dotted)) <= room + TOLERANCE:
        return job.input(dotted, "l_1")
    name = "shear_anchorage_length" if action == "shear" else "anchorage_length"
    text = (
        f"An anchorage of {job.text(length)} cannot lie in the breakout body in {action}, which is {job.text(room)} "
        "deep."
    )
    remedy = f"Set `{name}` under [reinforcement] to the length of bar inside that body."
    job.note(Note("en.anchorage_outside", "blocks", text, remedy, (f"reinforcement.{name}",)))
    return given("l_1", room, LENGTH, "the depth of the breakout body")


def N_Rd_a(job: Job, A_s: Term, length: Term, clause: str) -> Term:
    """Anchorage of the bars inside the breakout body, in good bond conditions. f_ctm has this form up to C50/60."""
    job.mark_unconfirmed("the bond strength of reinforcement in good bond conditions, from EN 1992-1-1 8.4.2")
    bar, hooked = job.input("reinforcement.bar_diameter", "d_bar"), job.connection.reinforcement.hooked
    job.limit("min_anchorage_length", float(length), (4 if hooked else 10) * float(bar), clause)
    f_ctk = 0.7 * constant(0.3, STRESS) * (least(f_ck(job), constant(50, STRESS)) / constant(1, STRESS)) ** (2 / 3)
    f_bd = step("f_bd", 2.25 * f_ctk / gamma_c(job), STRESS, "EN 1992-1-1 8.4.2")
    alpha_1 = given("alpha_1", 0.7 if hooked else 1.0, note="hooked" if hooked else "straight")
    n = step("n_re", A_s / (PI * bar**2 / 4), note="number of bars")
    return step("N_Rd_a", n * length * PI * bar * f_bd / alpha_1, FORCE, clause)


def _checks(
    job: Job, action: str, cases: Ints, demand: Term, efficiency: Term | None, room: float | None
) -> Iterator[Batch]:
    """The checks of the bars' steel, and of their anchorage in a body as deep as `room`, if they need one."""
    text = (
        f"Supplementary reinforcement carries all the {action}: ribbed bars close to the fasteners, anchored outside "
        "the breakout body too. That detailing is not checked."
    )
    job.note(Note("en.reinforcement", "assumed", text))
    mode, clause = f"reinforcement_{action}", "7.2.1.9" if action == "tension" else "7.2.2.6"
    A_s = job.input(f"reinforcement.{action}_area", "A_s_re")
    strength = A_s * least(job.input("reinforcement.f_y", "f_yk_re"), constant(600, STRESS))
    characteristic = step("N_Rk_re", strength if efficiency is None else efficiency * strength, FORCE, clause)
    capacity = step("N_Rd_re", characteristic / job.input("factors.gamma_Ms_re"), FORCE, clause)
    yield Batch(mode, cases, demand, capacity, clause, job.everyone, "steel of the bars")
    job.limit("max_bar_diameter", job.need("reinforcement.bar_diameter"), 16.0, clause)
    if room is not None:
        capacity = N_Rd_a(job, A_s, l_1(job, action, room), clause)
        yield Batch(mode, cases, demand, capacity, clause, job.everyone, "their anchorage", part="anchorage")


def reinforcement_tension(job: Job) -> Iterator[Batch]:
    """The checks of the bars at the most loaded fastener. Bars help only the one that they are close to."""
    for peak in peaks(job.forces.tension):
        text = "The tension bars are shared equally between all the fasteners, and the most loaded one is checked."
        job.note(Note("en.bars_shared", "assumed", text))
        n = given("n", len(job.everyone), note="fasteners that share the bars")
        demand = step("N_Ed_re", n * peak.demand("N_Ed_h", "tension"), FORCE)
        yield from _checks(job, "tension", peak.cases, demand, None, job.need("anchor.h_ef"))


def z(job: Job, c_1: Term) -> Term:
    """The lever arm of the member, of which only a depth of 2 h_ef and 2 c_1 takes part."""
    depth = 2 * least(job.input("anchor.h_ef"), c_1)
    return step("z", least(z_member(job), 0.85 * depth), LENGTH, "7.2.2.6")


def z_member(job: Job) -> Term:
    """The given lever arm, else 0.85 of the effective depth. The bars lie no deeper than e_s: the shear is outside."""
    if job.connection.reinforcement.lever_arm is None:
        depth = job.input("concrete.thickness", "h") - job.input("reinforcement.shear_offset", "e_s")
        if float(depth) > 0:
            text = "The member's lever arm is not given, so it is taken as 0.85 of its thickness less e_s."
            job.note(Note("en.usual_lever_arm", "assumed", text, asks=("reinforcement.lever_arm",)))
            return step("z_member", 0.85 * depth, LENGTH, "7.2.2.6")
    return job.input("reinforcement.lever_arm", "z_member")


def reinforcement_shear(job: Job) -> Iterator[Batch]:
    """The checks of the bars for the shear and its moment about them, as at the nearest edge."""
    total, bars = job.forces.shear_size.sum(axis=1), job.connection.reinforcement
    if not len(cases := np.flatnonzero(total)):
        return
    job.mark_unconfirmed("the force in shear reinforcement and its efficiency factor k10")
    c_1 = given("c_1", float(job.layout.edge_distances.min()), LENGTH, "least edge distance")
    offset = job.input("reinforcement.shear_offset", "e_s") / z(job, c_1)
    demand = step("N_Ed_re", given("V_Ed", total[cases], FORCE, "shear on all the fasteners") * (1 + offset), FORCE)
    surface = not bars.loops and bars.surface_bars
    k_10 = given("k_10", 1.0 if surface else 0.5, note="surface bars" if surface else "stirrups or loops")
    if bars.loops:
        text = "The loops enclose and touch the shanks, so their anchorage in the breakout body needs no check."
        job.note(Note("en.loops", "assumed", text))
    elif not surface:
        text = "The shear bars are taken as stirrups that need anchorage in the breakout body."
        remedy = "If they are loops that touch the shanks, `loops` under [reinforcement] waives l_1."
        job.note(Note("en.not_loops", "safe", text, remedy, ("reinforcement.loops",)))
    yield from _checks(job, "shear", cases, demand, k_10, None if bars.loops else float(c_1))
