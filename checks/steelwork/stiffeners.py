"""Stiffeners lie between two bounds: they carry nothing, or they stay plane with the member."""

from collections.abc import Callable
from dataclasses import replace

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.engine.job import Job


def between_bounds(connection: Connection, run: Callable[[Connection], Job]) -> Job:
    """The job without stiffeners; or with them, and a question, where they turn a failure into a pass."""
    job, member = run(connection), connection.member
    if not member.stiffeners or job.flexible is None:
        return job
    if member.stiffened:
        text = "The stiffeners stay plane with the member. They and their welds to it are not checked."
        job.note(Note("plate.stiffened", "assumed", text))
        return job
    if (bare := _highest(job)) <= 1 + ROUNDING:
        text = "The stiffeners and other parts on the plate are left out of its analysis."
        job.note(Note("plate.stiffeners_left_out", "safe", text))
        return job
    helped = run(replace(connection, member=replace(member, stiffened=True)))
    if _highest(helped) > 1 + ROUNDING:
        text = "The stiffeners are left out of the plate's analysis; it also fails with them."
        job.note(Note("plate.stiffeners_no_help", "assumed", text))
        return job
    helped.inputs = replace(helped.inputs, member=member)
    text = f"Without its stiffeners the connection is at {bare:.2f}; the results are with them as part of the section."
    remedy = "If they are deep and strong enough for that, set `stiffened = true` under [member]."
    helped.note(Note("plate.stiffeners_decide", "blocks", text, remedy, ("member.stiffened",)))
    return helped


def _highest(job: Job) -> float:
    return max((batch.highest for batch in job.batches), default=0.0)
