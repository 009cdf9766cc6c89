"""Supplementary reinforcement in place of cone or edge failure, 7.2.1.9 and 7.2.2.6."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common import bars as placing
from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.reinforcement import Action
from anchor_bim.checks.data.units import FORCE, LENGTH, STRESS
from anchor_bim.checks.en1992.basis import f_ck, gamma_c
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, constant, given, least, step
from anchor_bim.geometry.arrays import Ints

_COVER = 40.0


def l_1(job: Job, action: Action, room: float) -> Term:
    """The length of each bar inside the breakout body: as given, or from where the cone cuts a tension bar."""
    bars = job.connection.reinforcement
    if action == "shear" or bars.bar_distance is None:
        return placing.stated_length(job, action, room)
    job.limit("max_bar_distance", bars.bar_distance, 0.75 * room, "7.2.1.9")
    if bars.anchorage_length:
        return placing.stated_length(job, action, placing.surface_depth(job) - placing.top_cover(job, 0))
    inside = placing.surface_depth(job) - placing.top_cover(job, _COVER)
    return given("l_1", max(inside, 1.0), LENGTH, "h_ef less the cover and two thirds of the bars' distance")


def f_bd(job: Job) -> Term:
    """The bond strength of ribbed bars in good conditions. f_ctm has this form up to C50/60."""
    f_ctk = 0.7 * constant(0.3, STRESS) * (least(f_ck(job), constant(50, STRESS)) / constant(1, STRESS)) ** (2 / 3)
    return step("f_bd", 2.25 * f_ctk / gamma_c(job), STRESS, "EN 1992-1-1 8.4.2")


def require_l_bd(job: Job, force: float) -> None:
    """Require the tension bars to be anchored for this force beyond the cone, EN 1992-1-1 8.4.4."""
    bar, stress = job.need("reinforcement.bar_diameter"), force / float(placing.bar_area(job, "tension", "A_s_re"))
    hook = (
        job.connection.reinforcement.outer_hook
        and placing.side_cover(job, bar, 0.75 * job.need("anchor.h_ef")) > 3 * bar
    )
    needed = max((0.7 if hook else 1.0) * bar / 4 * stress / float(f_bd(job)), 10 * bar, 100.0)
    placing.require_outer_length(job, needed, needed, _COVER, "EN 1992-1-1 8.4.4")


def N_Rd_a(job: Job, A_s: Term, length: Term, clause: str) -> Term:
    """Anchorage of the bars inside the breakout body."""
    bar, hooked = job.input("reinforcement.bar_diameter", "d_bar"), job.connection.reinforcement.hooked
    job.limit("min_anchorage_length", float(length), (4 if hooked else 10) * float(bar), clause)
    alpha_1 = given("alpha_1", 0.7 if hooked else 1.0, note="hooked" if hooked else "straight")
    n = step("n_re", A_s / (PI * bar**2 / 4), note="number of bars")
    return step("N_Rd_a", n * length * PI * bar * f_bd(job) / alpha_1, FORCE, clause)


def _checks(
    job: Job, action: Action, cases: Ints, demand: Term, efficiency: Term | None, room: float | None
) -> Iterator[Batch]:
    """The checks of the bars' steel, and of their anchorage in a body as deep as `room`, if they need one."""
    placed = "spread evenly round them" if action == "tension" else "anchored beyond the breakout body too"
    text = f"Supplementary reinforcement carries all the {action}: ribbed bars close to the fasteners, {placed}."
    job.note(Note("en.reinforcement", "assumed", text))
    mode, clause = f"reinforcement_{action}", "7.2.1.9" if action == "tension" else "7.2.2.6"
    A_s = placing.bar_area(job, action, "A_s_re")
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
        job.note(placing.SHARED)
        n = given("n", len(job.everyone), note="fasteners that share the bars")
        demand = step("N_Ed_re", n * peak.demand("N_Ed_h", "tension"), FORCE)
        yield from _checks(job, "tension", peak.cases, demand, None, job.need("anchor.h_ef"))
        require_l_bd(job, float(np.max(demand.value)))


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
            job.note(
                Note(
                    "en.usual_lever_arm",
                    "convention",
                    text,
                    asks=("reinforcement.lever_arm",),
                    about=("reinforcement.lever_arm",),
                )
            )
            return step("z_member", 0.85 * depth, LENGTH, "7.2.2.6")
    return job.input("reinforcement.lever_arm", "z_member")


def reinforcement_shear(job: Job) -> Iterator[Batch]:
    """The checks of the bars for the shear and its moment about them, as at the nearest edge."""
    total, bars = job.forces.shear_size.sum(axis=1), job.connection.reinforcement
    if not len(cases := np.flatnonzero(total)):
        return
    job.mark_unconfirmed("that the 2018 text keeps the force in shear reinforcement and the k10 of CEN/TS 1992-4")
    c_1 = given("c_1", float(job.layout.edge_distances.min()), LENGTH, "least edge distance")
    offset = job.input("reinforcement.shear_offset", "e_s") / z(job, c_1)
    demand = step("N_Ed_re", given("V_Ed", total[cases], FORCE, "shear on all the fasteners") * (1 + offset), FORCE)
    surface = not bars.loops and bars.surface_bars
    k_10 = given("k_10", 1.0 if surface else 0.5, note="surface bars" if surface else "stirrups or loops")
    if bars.loops:
        text = "The loops enclose and touch the shanks, so their anchorage in the breakout body needs no check."
        job.note(Note("en.loops", "info", text))
    elif not surface:
        text = "The shear bars are taken as stirrups that need anchorage in the breakout body."
        remedy = "If they are loops that touch the shanks, `loops` under [reinforcement] waives l_1."
        job.note(Note("en.not_loops", "safe", text, remedy, ("reinforcement.loops",)))
    yield from _checks(job, "shear", cases, demand, k_10, None if bars.loops else float(c_1))
