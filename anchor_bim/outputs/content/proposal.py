"""A proposal in words: what is changed from what, and both results."""

from collections.abc import Iterator, Sequence
from typing import Any

import shapely

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import Face
from anchor_bim.geometry.plan.loops import outline_and_holes
from anchor_bim.outputs.content.input_tables import value_text
from anchor_bim.outputs.content.phrases import title_of
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.results import Alteration, ProposalRecord

_SAME_PLACE = 0.05
_NAMES = {"anchor.positions": "Anchor", "concrete.openings": "Opening"}


def outcome_text(result: Result) -> str:
    """The verdict in a few words, such as `fail, utilisation 1.20 (breakout tension)`."""
    if not result.worst:
        return result.status
    mode = title_of(result.worst[0].check.mode).lower()
    broken = ", and a requirement is not met" if result.failures else ""
    return f"{result.status}, utilisation {utilisation_text(result.utilisation)} ({mode}){broken}"


def change_lines(proposal: ProposalRecord) -> list[str]:
    """A sentence for each change."""
    changes, concrete = {change.key: change for change in proposal.changes}, proposal.drawn.connection.concrete
    if "concrete.outline" in changes and concrete.outline is not None:
        # The model's openings are holes in its outline, and go with it.
        openings = changes["concrete.openings"].after if "concrete.openings" in changes else concrete.openings
        drawn = (*outline_and_holes(concrete.outline)[1], *concrete.openings)
        changes["concrete.openings"] = Alteration("concrete.openings", drawn, openings)
    return [line for change in changes.values() for line in _lines(change, proposal.drawn.connection.units)]


def _lines(change: Alteration, units: Units) -> Iterator[str]:
    key = all_keys()[change.key]
    name = _NAMES.get(change.key) or key.label[:1].upper() + key.label[1:]
    before: Any = change.before
    after: Any = change.after
    if key.kind == "points":
        yield from _moves(name, before, after, units)
    elif key.kind == "polygon":
        yield from _outline_changes(name, before, after, units)
    elif key.kind == "polygons":
        for verb, own, others in (("removed", before, after), ("added", after, before)):
            for shape in own:
                if not any(shape.hausdorff_distance(other) < _SAME_PLACE for other in others):
                    yield f"{name} {verb}, with corners {_places(_corners(shape), units)}."
    else:
        texts = ("not given" if value is None else value_text(value, key, units) for value in (before, after))
        yield f"{name}: from {' to '.join(texts)}."


def _outline_changes(name: str, before: Face | None, after: Face, units: Units) -> Iterator[str]:
    if before is None:
        yield f"{name}: from not given to corners {_places(_corners(after), units)}."
    elif _is_box(before) and _is_box(after):
        for axis, old, new in zip("xyxy", before.bounds, after.bounds, strict=True):
            if abs(new - old) > _SAME_PLACE:
                ends = f"{axis} = {_figure(old, units)} to {_figure(new, units)} {LENGTH.label(units)}"
                yield f"{name}: a side moves from {ends}."
    else:
        yield from _moves(f"{name}: corner", _corners(before), _corners(after), units)


def _is_box(shape: Face) -> bool:
    return len(_corners(shape)) == 4 and outline_and_holes(shape)[0].area > (1 - 1e-9) * shape.envelope.area


def _moves(name: str, before: Sequence[Point], after: Sequence[Point], units: Units) -> Iterator[str]:
    """A sentence for each point that moves, goes or comes. They are paired in order if as many go as come."""
    gone, new = _absent(before, after), _absent(after, before)
    if len(before) == len(after):
        for (number, old), (_, point) in zip(gone, new, strict=False):
            yield f"{name} {number} moves from {_places([old], units)} to {_places([point], units)}."
        gone, new = gone[len(new) :], new[len(gone) :]
    yield from (f"{name} at {_places([point], units)} is removed." for _, point in gone)
    yield from (f"{name} at {_places([point], units)} is added." for _, point in new)


def _absent(points: Sequence[Point], others: Sequence[Point]) -> list[tuple[int, Point]]:
    """The points that are not among the others, each with its number."""
    distances = shapely.distance(shapely.points(points), shapely.multipoints(others)) if points and others else None
    return [(n + 1, point) for n, point in enumerate(points) if distances is None or distances[n] > _SAME_PLACE]


def _corners(shape: Face) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(outline_and_holes(shape)[0])[:-1].tolist()]


def _figure(length: float, units: Units) -> str:
    return f"{round(length / LENGTH.size(units), 4 if units == 'us' else 1) + 0.0:.12g}"


def _places(points: Sequence[Point], units: Units) -> str:
    pairs = (f"({_figure(x, units)}, {_figure(y, units)})" for x, y in points)
    return f"{', '.join(pairs)} {LENGTH.label(units)}"
