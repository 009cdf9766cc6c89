"""The smallest change of the anchors or the plate that makes a failing connection pass."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from anchor_bim.checks.data.connection import Connection, Neighbour
from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.checks.plate_sizing import (
    PLATE_MODES,
    can_be_sized,
    least_thickness,
    plate_text,
    thicker_plates,
    with_thickness,
)
from anchor_bim.checks.sizing import (
    deepest,
    depths_to_try,
    describe,
    fails_at_any_depth,
    obstacle,
    resized,
    stock_diameters,
)
from anchor_bim.errors import InputError
from anchor_bim.readers.project import Project
from anchor_bim.run.precedence import Inputs, with_concrete

_MOST_LARGER_SIZES = 5


def suggestion(inputs: Inputs, neighbours: tuple[Neighbour, ...], project: Project) -> str:
    """The change in a sentence: a thicker plate if that is enough, else other anchors under a strong plate."""
    present = inputs.connection(neighbours)
    if present.anchor.diameter is None or present.anchor.h_ef is None:
        return "No change can be suggested until the diameter and embedment are known."
    rest = " once what is missing is given" if with_effect(inputs.notes, "blocks") else ""

    def passes(change: str, result: Result) -> str:
        return f"Passes with {change}{rest} (utilisation {result.utilisation:.2f})."

    least = least_thickness(deepest(present)) if can_be_sized(present) and present.plate.thickness else None
    plates = [] if least is None else list(thicker_plates(present, least))
    cured = next((result for result in plates if result.status == "pass"), None)
    by_plate = passes(f"the same anchors and {plate_text(cured.connection)}", cured) if cured else ""
    if cured and cured is plates[0]:
        return by_plate
    found = _anchors_under(plates[:2], present, partial(_trial, inputs, neighbours, project))
    best = found.connection
    hook = " and a hook of at least 4.5 diameters" if _needs_hook(best, present) else ""
    plate = f", and {plate_text(best)}" if best.plate.thickness != present.plate.thickness else ""
    if found.status == "pass":
        return f"{passes(describe(best) + hook + plate, found)} {by_plate}".strip()
    nearest = f"The nearest is {describe(best)}{plate}: {obstacle(found)}"
    return by_plate or f"No diameter or embedment passes. {nearest}".strip()


def _anchors_under(
    plates: list[Result], present: Connection, trial: Callable[[float | None, float, float], Result | None]
) -> Result:
    """The best other anchors under the first of these plates that holds with them, or else under the last."""
    for thickness in [result.connection.plate.thickness for result in plates] or [None]:
        found = _other_anchors(present, partial(trial, thickness))
        if all(worst.check.ok for worst in found.worst if worst.check.mode in PLATE_MODES):
            break
    return found


def _other_anchors(present: Connection, trial: Callable[[float, float], Result | None]) -> Result:
    """The least diameter from the present one up that works, at the embedment nearest to the present one.

    If none does, the nearest miss.
    """
    d, h_ef = present.anchor.diameter or 0.0, present.anchor.h_ef or 0.0
    larger = [stock for stock in stock_diameters(present) if stock > 1.004 * d][:_MOST_LARGER_SIZES]
    misses: list[Result] = []
    for diameter in (d, *larger):
        for depth in sorted({h_ef, *depths_to_try(resized(present, diameter=diameter))}, key=lambda h: abs(h - h_ef)):
            if (result := trial(diameter, depth)) is None:
                continue
            if result.status == "pass":
                return result
            misses.append(result)
            if fails_at_any_depth(result):
                break
    return min(misses, key=lambda miss: (len(miss.failures), len(miss.missing), miss.utilisation or 0))


def _needs_hook(changed: Connection, present: Connection) -> bool:
    return changed.anchor.e_h != present.anchor.e_h


def _trial(
    inputs: Inputs,
    neighbours: tuple[Neighbour, ...],
    project: Project,
    thickness: float | None,
    diameter: float,
    h_ef: float,
) -> Result | None:
    """The check with the concrete that the model has along that embedment; None where it has none."""
    facts = with_concrete(inputs, inputs.facts | {"anchor.h_ef": Fact(h_ef, Origin("inferred", "sizing"))}, project)
    try:
        present = inputs.connection(neighbours, facts | {"anchor.h_ef": inputs.facts["anchor.h_ef"]})
    except InputError:
        return None
    changed = with_thickness(resized(present, diameter=diameter, h_ef=h_ef), thickness)
    if (
        changed.anchor.type == "hooked"
        and changed.anchor.e_h
        and (diameter != present.anchor.diameter or changed.anchor.e_h < 3 * diameter)
    ):
        changed = replace(changed, anchor=replace(changed.anchor, e_h=max(changed.anchor.e_h, 4.5 * diameter)))
    return evaluate(changed, advise=False)
