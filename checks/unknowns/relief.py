"""Failures that one decision of the engineer's would cure, in place of a value that was taken on the safe side."""

from collections.abc import Callable, Iterator
from functools import cache

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.keys import Key, Relief
from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.corners import Corner
from anchor_bim.checks.unknowns.ends import with_values


@cache
def _relieving_keys() -> list[tuple[str, Key, Relief]]:
    return [(dotted, key, key.relief) for dotted, key in all_keys().items() if key.relief]


def reliefs(failing: Corner, run: Callable[[Connection], Job]) -> Iterator[Note]:
    """A note for each safe value whose other choice leaves nothing failing."""
    job, connection = failing.job, failing.job.inputs
    overloaded = {batch.mode for batch in job.batches if batch.highest > 1 + ROUNDING}
    broken = {limit.mode for limit in job.limits if not limit.ok}
    broken |= {mode for note in job.notes if note.effect == "fails" for mode in note.subjects[:1]}
    for dotted, key, relief in _relieving_keys():
        if not key.applies(connection) or connection.states(dotted) or not _could_cure(relief, job, overloaded, broken):
            continue
        trial = run(with_values(failing.connection, {dotted: relief.value}))
        if not trial.fails and trial.batches and _checks_as_much(trial, job):
            text = f"Nothing would fail if {relief.condition}: the utilisation would be {trial.utilisation:.2f}."
            remedy = f"If that is so, set `{dotted}` to {str(relief.value).lower()}."
            yield Note("unknown.relief", "safe", text, remedy, (dotted,))


def _could_cure(relief: Relief, job: Job, overloaded: set[str], broken: set[str]) -> bool:
    """Whether the relief reaches every failing mode and limit. It spares the trials that cannot succeed."""
    modes = [MODES[name] for name in overloaded]
    return (
        broken <= set(relief.limits)
        and job.utilisation <= relief.most
        and all(relief.direction is None or mode.direction in (relief.direction, "several") for mode in modes)
        and all(not relief.materials or mode.material in (*relief.materials, "several") for mode in modes)
    )


def _checks_as_much(trial: Job, job: Job) -> bool:
    """Whether the failure is cured, and not hidden by a value that the trial lacks."""
    return not trial.is_blocked or {batch.mode for batch in job.batches} <= {batch.mode for batch in trial.batches}
