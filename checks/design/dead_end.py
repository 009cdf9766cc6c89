"""Why no base fits a column, and the least change to its concrete with which the nearest one would pass."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.checks.data.results import ROUNDING, Result
from anchor_bim.checks.data.units import INCH, LENGTH, PSI, STRESS, Dimension, quantity_text
from anchor_bim.checks.design.shortfall import shortfall
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.errors import InputError
from anchor_bim.geometry.plan.face import polygons_in

_STEPS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 32, 40)
"""The changes that are tried, in steps of 1 in. or 25 mm."""
_OF_THE_MEMBER = modes_with(material="concrete", depending_on="face")


class _Change(NamedTuple):
    """One way to change the concrete, by rising amounts."""

    key: str
    amounts: list[float]
    dimension: Dimension
    apply: Callable[[Connection, float], Connection]
    words: str
    """The end of the sentence "It would pass with", with a place for the amount."""


def dead_end(connection: Connection) -> Note:
    """The note on a column that nothing fits, from the connection of its nearest miss."""
    result = evaluate(connection, advise=False)
    mode, reason = _reason(result)
    if result.status != "fail" and shortfall(result)["beyond"]:
        gap = next(iter(with_effect(result.notes, "blocks")), None)
        return Note(
            "design.no_base", "blocks", f"No base passes. {reason}", gap.remedy if gap else "", gap.asks if gap else ()
        )
    *single, both = _changes(connection)
    cures, then = _cures(connection, single, both, _passes), "It would pass"
    if not cures and not _concrete_holds(result):
        cures, then = (
            _cures(connection, single, both, _concrete_holds),
            "Its steel is too weak as well. The concrete would hold",
        )
    if not cures:
        text = f"No base from the stock passes. {reason} No larger or stronger concrete would make up for that."
        remedy = "Add larger plates, rods or grades under [design], or lower the loads."
        return Note("design.no_base", "fails", text, remedy, subjects=(mode,))
    text = f"No base from the stock passes. {reason} {then} with {', or with '.join(cures.values())}."
    return Note(
        "design.no_base",
        "fails",
        text,
        "Change the concrete in the model and design again: another base may then need less.",
        subjects=(mode, *cures),
    )


def _reason(result: Result) -> tuple[str, str]:
    """The mode that holds the nearest base back, and a sentence on it."""
    overloads = [worst.check for worst in result.worst if worst.check.utilisation > 1 + ROUNDING]
    if overloads:
        check = min(overloads, key=lambda check: check.mode == "interaction")
        return (
            check.mode,
            f"The nearest fails in {check.mode.replace('_', ' ')}, at {max(check.utilisation, 1.01):.2f}.",
        )
    notes = (*with_effect(result.notes, "fails"), *with_effect(result.notes, "blocks"))
    if not notes:
        return "requirement", "The nearest cannot be built there."
    return next(iter(notes[0].subjects), "requirement"), notes[0].text


def _changes(connection: Connection) -> list[_Change]:
    """The changes to one property of the concrete, and last that to two at once."""
    by_inch, strength = connection.units == "us", connection.concrete.strength or 0.0
    lengths = [count * (INCH if by_inch else 25.0) for count in _STEPS]
    classes = [1000 * ksi * PSI for ksi in range(3, 9)] if by_inch else [25.0, 30.0, 35.0, 40.0, 45.0, 50.0]
    deeper = "thicker" if connection.anchor.product else "thicker, and the rods deeper by as much"
    return [
        _Change("concrete.outline", lengths, LENGTH, _wider, "the concrete {} wider on every side"),
        _Change("concrete.thickness", lengths, LENGTH, _deeper, "the concrete {} " + deeper),
        _Change("concrete.thickness", lengths, LENGTH, _thicker, "the concrete {} thicker"),
        _Change("concrete.strength", [f for f in classes if f > strength + 0.1], STRESS, _stronger, "concrete of {}"),
        _Change(
            "concrete.outline", lengths, LENGTH, _larger, "the concrete {} wider on every side and as much " + deeper
        ),
    ]


def _passes(result: Result) -> bool:
    return result.status == "pass"


def _concrete_holds(result: Result) -> bool:
    return all(worst.check.utilisation <= 1 for worst in result.worst if worst.check.mode in _OF_THE_MEMBER)


def _cures(
    connection: Connection, single: list[_Change], both: _Change, enough: Callable[[Result], bool]
) -> dict[str, str]:
    """The least amount of each change that is enough, in words, by its key. Two at once come only if none is."""
    found: dict[str, str] = {}
    for change in (*single, both):
        if change.key in found or not change.amounts or (found and change is both):
            continue
        does = partial(_is_enough, connection, change, enough)
        if does(change.amounts[-1]):
            least = change.amounts[bisect_left(change.amounts[:-1], True, key=does)]
            found[change.key] = change.words.format(quantity_text(least, change.dimension, connection.units))
    return found


def _is_enough(connection: Connection, change: _Change, enough: Callable[[Result], bool], amount: float) -> bool:
    try:
        return enough(evaluate(change.apply(connection, amount), advise=False))
    except InputError:
        return False


def _wider(connection: Connection, by: float) -> Connection:
    concrete = connection.concrete
    outline = concrete.face and polygons_in(concrete.face.buffer(by, join_style="mitre"))
    return replace(connection, concrete=replace(concrete, outline=outline, openings=(), soundings=()))


def _thicker(connection: Connection, by: float) -> Connection:
    concrete = connection.concrete
    thickness = concrete.thickness and concrete.thickness + by
    return replace(connection, concrete=replace(concrete, thickness=thickness, soundings=()))


def _deeper(connection: Connection, by: float) -> Connection:
    """The connection in thicker concrete. A cast-in rod goes deeper with it; a product keeps its embedment."""
    anchor = connection.anchor
    if anchor.product is None and anchor.h_ef:
        anchor = replace(anchor, h_ef=anchor.h_ef + by)
    return _thicker(replace(connection, anchor=anchor), by)


def _stronger(connection: Connection, strength: float) -> Connection:
    return replace(connection, concrete=replace(connection.concrete, strength=strength))


def _larger(connection: Connection, by: float) -> Connection:
    return _deeper(_wider(connection, by), by)
