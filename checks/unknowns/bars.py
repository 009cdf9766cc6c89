"""Anchor reinforcement is an offer: where the concrete alone does better, the bars are not relied on."""

from collections.abc import Iterator
from dataclasses import replace

from anchor_bim.checks.common.bars import state_outer_length, state_splitting_area
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.checks.data.reinforcement import Action
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.corners import Run
from anchor_bim.geometry.arrays import Ints


def with_or_without_bars(connection: Connection, cases: Ints | None = None, *, run: Run) -> Job:
    """The finished job, without the bars in tension or in shear if it does not pass with them and is better so."""
    choices = list(_choices(connection))
    best = run(connection, None if choices else cases)  # One choice has to serve every case.
    inputs = best.inputs
    for actions in choices if "reinforcement" in best.method.features else ():
        if not best.fails and not best.is_blocked:
            break
        trial = run(_without(connection, actions))
        if _rank(trial) < _rank(best):
            text = f"The reinforcement is not relied on in {' or '.join(actions)}: the concrete alone does better."
            trial.note(Note("bars.not_relied_on", "assumed", text, subjects=actions))
            best, trial.inputs = trial, inputs
    state_outer_length(best)
    state_splitting_area(best)
    return best


def _rank(job: Job) -> tuple[bool, int, float]:
    return job.fails, 0 if job.fails else len(with_effect(job.notes, "blocks")), job.utilisation


def _choices(connection: Connection) -> Iterator[tuple[Action, ...]]:
    """The directions whose bars could be left out. Under EN 1992-4 supplementary ones lower pry-out too."""
    bars, concrete, by_en = connection.reinforcement, connection.concrete, connection.method in EN
    tension = bars.takes_tension or (by_en and concrete.supplementary_tension)
    shear = bars.shear_area or (by_en and concrete.supplementary_shear)
    if tension:
        yield ("tension",)
    if shear:
        yield ("shear",)
    if tension and shear:
        yield ("tension", "shear")


def _without(connection: Connection, actions: tuple[Action, ...]) -> Connection:
    bars, concrete = connection.reinforcement, connection.concrete
    for action in actions:
        bars = bars.without(action)
    if connection.method in EN and "tension" in actions:
        concrete = replace(concrete, supplementary_tension=False)
    if connection.method in EN and "shear" in actions:
        concrete = replace(concrete, supplementary_shear=False)
    origins = {dotted: one for dotted, one in connection.origins.items() if not dotted.startswith("reinforcement.")}
    return replace(connection, reinforcement=bars, concrete=concrete, origins=origins)
