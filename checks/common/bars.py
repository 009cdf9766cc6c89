"""The area of anchor reinforcement, and how much of each bar lies on either side of the breakout surface."""

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.reinforcement import Action
from anchor_bim.checks.data.units import AREA, LENGTH, STRESS
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, given, least, step
from anchor_bim.geometry.arrays import TOLERANCE

SHARED = Note(
    "bars.shared",
    "info",
    "The tension bars are shared equally between the anchors, and the most loaded one is checked.",
)
_K_4 = {"expansion": 1.5, "undercut": 1.0, "screw": 1.0}
"""The splitting force over the tension, EN 1992-4 (7.22); 0.5 for headed and bonded fasteners."""


def bar_area(job: Job, action: Action, symbol: str) -> Term:
    """The area of all the bars: as given, or from their number, or the lesser of the two."""
    bars = job.connection.reinforcement
    if action == "shear" or not bars.tension_count:
        return job.input(f"reinforcement.{action}_area", symbol)
    one = PI * job.input("reinforcement.bar_diameter", "d_b") ** 2 / 4
    stated = [job.input("reinforcement.tension_area", "A_s_given")] if bars.tension_area else []
    return step(symbol, least(job.input("reinforcement.tension_count", "n_bars") * one, *stated), AREA)


def surface_depth(job: Job) -> float:
    """The depth at which the breakout cone cuts the tension bars; h_ef where their distance is not given."""
    return job.need("anchor.h_ef") - (job.connection.reinforcement.bar_distance or 0) / 1.5


def top_cover(job: Job, otherwise: float) -> float:
    """The depth of the tension bars' ends below the surface."""
    return job.connection.reinforcement.top_cover or job.concrete.cover or otherwise


def stated_length(job: Job, action: Action, room: float) -> Term:
    """The given length of each bar inside the breakout body, which reaches no further than `room`."""
    own = action == "shear" and job.connection.reinforcement.shear_anchorage_length
    dotted = "reinforcement.shear_anchorage_length" if own else "reinforcement.anchorage_length"
    length = job.need(dotted)
    if length <= room + TOLERANCE:
        return job.input(dotted, "l_1")
    name = "shear_anchorage_length" if action == "shear" else "anchorage_length"
    text = (
        f"An anchorage of {job.text(length)} cannot lie in the breakout body in {action}, which has room for "
        f"{job.text(room)}."
    )
    remedy = f"Set `{name}` under [reinforcement] to the length of bar inside that body."
    job.note(Note("bars.anchorage_outside", "blocks", text, remedy, (f"reinforcement.{name}",)))
    return given("l_1", max(room, 1.0), LENGTH, "the depth of the breakout body")


def side_cover(job: Job, diameter: float, reach: float) -> float:
    """The cover beside the tension bars: as given, or the least that bars within `reach` of the anchors can have."""
    bars = job.connection.reinforcement
    nearest = float(job.layout.edge_distances.min())
    return bars.side_cover or max(nearest - (bars.bar_distance or reach) - diameter / 2, 0.0)


def require_outer_length(job: Job, least_needed: float, needed: float, cover: float, clause: str) -> None:
    """Require the tension bars to be developed beyond the breakout surface.

    `needed` holds whatever is not known, and `least_needed` at best. A bar whose length is not given is taken to be
    as long as it has to be, if the member has room for that. If not, it is asked: it may run on into a footing.
    """
    stated = job.connection.reinforcement.outer_length
    room = stated or job.need("concrete.thickness") - surface_depth(job) - (job.concrete.cover or cover)
    if room >= needed:
        job.limit("min_outer_length", room, needed, clause)
    elif stated and stated < least_needed:
        job.limit("min_outer_length", stated, least_needed, clause)
    else:
        text = (
            f"The tension bars need up to {job.text(needed)} beyond the breakout surface, and are known to have only "
            f"{job.text(max(room, 0))} ({clause})."
        )
        helps = ["outer_hook", "side_cover", *(["bar_spacing"] if least_needed < needed else [])]
        names = helps if stated else ["outer_length", *helps]
        job.note(
            Note("bars.outer_length_unknown", "blocks", text, asks=tuple(f"reinforcement.{name}" for name in names))
        )


def state_outer_length(job: Job) -> None:
    """Say how deep tension bars of no given length have to reach, by the most that any run of the method needs."""
    limits = [limit for limit in job.limits if limit.mode == "min_outer_length"]
    if not limits:
        return
    most = max(limits, key=lambda limit: limit.required)
    job.limits = {limit: None for limit in job.limits if limit is most or limit not in limits}
    if job.inputs.reinforcement.outer_length is None:
        depth = job.text(surface_depth(job) + most.required)
        text = (
            f"The tension bars have to run {job.text(most.required)} beyond the breakout surface, to a depth of "
            f"{depth} ({most.clause})."
        )
        job.note(Note("bars.outer_length", "assumed", text))


def state_splitting_area(job: Job) -> None:
    """Say what area of bars the splitting forces need under EN 1992-4, where the result relies on such bars."""
    if not any(note.code == "en.splitting_bars" for note in job.notes):
        return
    anchor, runs = job.inputs.anchor, (job.forces, job.flexible[0]) if job.flexible else (job.forces,)
    tension = max(float(forces.tension.sum(axis=1).max()) for forces in runs)
    k_4 = 2.0 if anchor.displacement_controlled else _K_4.get(anchor.type or "", 0.5)
    f_yk = min(job.inputs.reinforcement.f_y or 500.0, 600.0)
    area = k_4 * tension * job.inputs.factors.gamma_Ms_re / f_yk
    text = (
        f"The splitting forces need {job.text(area, AREA)} of bars with f_yk = {job.text(f_yk, STRESS)} across each "
        f"plane that can split, with k4 = {k_4:g} in (7.22)."
    )
    job.note(Note("bars.splitting_area", "assumed", text))
    job.mark_unconfirmed("that (7.22) of the 2018 text keeps the splitting forces of CEN/TS 1992-4")
