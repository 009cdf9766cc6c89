"""Holds a mode's result on any face between its results on two rectangles, which the codes do cover."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import wraps
from typing import TypeVar

import numpy as np

from anchor_bim.checks.data.notes import Note, remarks, with_effect
from anchor_bim.checks.data.results import Region
from anchor_bim.checks.data.units import LENGTH
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.reuse import HasJob
from anchor_bim.checks.engine.terms import given
from anchor_bim.geometry.arrays import Bools, Floats
from anchor_bim.geometry.plan.rectangles import Rectangle, enclosing, inscribed, is_rectangle_within

_ALIKE = 1 + 5e-4
_SIDES = {"left": "-x", "lower": "-y", "right": "+x", "upper": "+y"}
_IN_PART = "the face has this rectangle's direction only in part"
_RECTANGLE = Note(
    "geometry.rectangle",
    "assumed",
    "Some strengths are those of a rectangular member: the real one is taken to be no stronger than the rectangle "
    "round it, and no weaker than one inside it. Each such check gives the rectangle (geometry rule 9).",
)


Context = TypeVar("Context", bound=Job | HasJob)


@dataclass
class _Trial:
    """A mode's checks on one member, with its notes."""

    batches: list[Batch]
    highest: Floats
    rectangle: Rectangle | None = None
    notes: tuple[Note, ...] = ()


def bracketed(mode: Callable[[Context], Iterable[Batch]]) -> Callable[[Context], Iterator[Batch]]:
    """A decorator for a mode that depends on the outline. Of checks that differ only in direction, the worst stays."""

    @wraps(mode)
    def run(context: Context) -> Iterator[Batch]:
        job = context if isinstance(context, Job) else context.job
        own: list[Batch] = []
        try:
            own.extend(mode(context))
        except Missing:
            yield from _worst_of_each(job, own)
            raise
        if job.concrete.face is None or job.layout.boundary.rectangle:
            yield from _worst_of_each(job, own)
            return
        if (reach := _reach(job, own)) < math.inf and is_rectangle_within(job.layout, reach):
            yield from _worst_of_each(job, own)
        else:
            yield from _held_between(job, _Trial(own, job.highest_of(own)), lambda: mode(context), reach)

    return run


def _reach(job: Job, batches: list[Batch]) -> float:
    """The distance from the anchors within which the face matters: infinite, unless all the checks are of cones."""
    reaches = [batch.region.reach if isinstance(batch.region, Region) else math.inf for batch in batches]
    return max(*reaches, 1.5 * job.need("anchor.h_ef")) if reaches else math.inf


def _held_between(job: Job, own: _Trial, mode: Callable[[], Iterable[Batch]], reach: float) -> Iterator[Batch]:
    """The checks, case by case, of the best of the face and the rectangles inside it, unless one round it is worse."""
    outer = [trial for one in enclosing(job.layout) if (trial := _trial(job, mode, one, math.inf))]
    floor = np.max([0 * own.highest, *(trial.highest for trial in outer)], axis=0)
    trials, chosen, highest = [own], np.zeros(len(job.cases), dtype=np.intp), own.highest.copy()

    def take(trial: _Trial, cases: Bools) -> None:
        chosen[cases], highest[cases] = len(trials), trial.highest[cases]
        trials.append(trial)

    for rectangle in inscribed(job.layout, reach) if (highest > _ALIKE * floor).any() else ():
        to_beat = np.where(highest > _ALIKE * floor, highest / _ALIKE, 0)
        if to_beat.any() and (inner := _trial(job, mode, rectangle, to_beat)):
            take(inner, inner.highest < to_beat)
    for trial in outer:
        take(trial, trial.highest > _ALIKE * highest)
    for number, trial in enumerate(trials):
        if not (cases := chosen == number).any():
            continue
        kept = _worst_of_each(job, [part for batch in trial.batches if (part := batch.only(cases[batch.cases]))])
        if trial.rectangle:
            job.note(*trial.notes, _RECTANGLE)
            kept = _marked(job, kept, trial.rectangle)
        yield from kept


def _trial(
    job: Job, mode: Callable[[], Iterable[Batch]], rectangle: Rectangle, to_beat: Floats | float
) -> _Trial | None:
    """The checks on a rectangle; None if something is missing there, or once they reach `to_beat` in every case.

    The rectangle's edges are not real, so no limit that they break is kept.
    """
    trial = _Trial([], np.zeros(len(job.cases)), rectangle)
    factor = rectangle.weight if rectangle.encloses else 1 / rectangle.weight
    real, gaps = (job.layout, job.limits, job.notes), with_effect(job.notes, "blocks")
    job.layout, job.limits, job.notes = rectangle.layout, {}, dict.fromkeys(gaps)
    try:
        for found in mode():
            batch = found.weighted("k_rect", factor, _IN_PART, "geometry rule 9")
            trial.batches.append(batch)
            trial.highest[batch.cases] = np.maximum(trial.highest[batch.cases], batch.utilisation)
            if (trial.highest >= to_beat).all():
                return None
        trial.notes = remarks(job.notes)
        return trial if rectangle.encloses or with_effect(job.notes, "blocks") == gaps else None
    except Missing:
        return None
    finally:
        job.layout, job.limits, job.notes = real


def _worst_of_each(job: Job, batches: list[Batch]) -> list[Batch]:
    alike: dict[Hashable, list[Batch]] = {}
    for batch in batches:
        anchors = batch.anchors if isinstance(batch.anchors, tuple) else id(batch)
        alike.setdefault((batch.mode, batch.alike or anchors), []).append(batch)
    kept = []
    for rivals in alike.values():
        if len(rivals) == 1:
            kept += rivals
            continue
        highest, taken = job.highest_of(rivals) * (1 - 1e-9), np.zeros(len(job.cases), dtype=bool)
        for batch in rivals:
            worst = ~(batch.utilisation < highest[batch.cases]) & ~taken[batch.cases]
            if part := batch.only(worst):
                taken[part.cases] = True
                kept.append(part)
    return kept


def _marked(job: Job, batches: list[Batch], rectangle: Rectangle) -> list[Batch]:
    """The checks with the rectangle's size in their detail, and its edge distances among their steps."""
    size = " by ".join(job.text(length) for length in rectangle.size)
    degrees = round(math.degrees(rectangle.angle), 1)
    turn = f", turned by {degrees:g}°" if degrees else ""
    words = f"on the {'enclosing' if rectangle.encloses else 'inscribed'} rectangle of {size}{turn}"
    gaps = tuple(
        given(f"c_{name}", gap, LENGTH, f"from the outer anchors to the rectangle's {side} side", "geometry rule 9")
        for gap, (name, side) in zip(rectangle.gaps, _SIDES.items(), strict=True)
    )
    return [
        replace(
            batch,
            detail="; ".join(filter(None, (batch.detail, words))),
            rectangle=rectangle.layout.face,
            measured=(*gaps, *batch.measured),
        )
        for batch in batches
    ]
