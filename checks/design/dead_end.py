"""Why no base fits a column, and the least change to its concrete with which the nearest one would pass."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.checks.data.results import ROUNDING, Result
from anchor_bim.checks.data.units import INCH, LENGTH, PSI, STRESS, Dimension, quantity_text
from anchor_bim.checks.design.shortfall import shortfall
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.errors import InputError
from anchor_bim.geometry.plan.face import polygons_in

_STEPS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 32, 40)
"""The changes that are tried, in steps of 1 in. or 25 mm."""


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
    cures = _cures(connection, single) or _cures(connection, [both])
    if not cures:
        text = f"No base from the stock passes. {reason} No larger or stronger concrete would make up for that."
        remedy = "Add larger plates, rods or grades under [design], or lower the loads."
        return Note("design.no_base", "fails", text, remedy, subjects=(mode,))
    text = f"No base from the stock passes. {reason} It would pass with {', or with '.join(cures.values())}."
    return Note("design.no_base", "fails", text, "Change the concrete in the model.", subjects=(mode, *cures))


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
        _Change("concrete.thickness", lengths, LENGTH, _thicker, "the concrete {} " + deeper),
        _Change("concrete.strength", [f for f in classes if f > strength + 0.1], STRESS, _stronger, "concrete of {}"),
        _Change(
            "concrete.outline", lengths, LENGTH, _larger, "the concrete {} wider on every side and as much " + deeper
        ),
    ]


def _cures(connection: Connection, changes: list[_Change]) -> dict[str, str]:
    """The least amount of each change with which the connection passes, in words, by the key that it changes."""
    found = {}
    for change in changes:

        def passes(amount: float, change: _Change = change) -> bool:
            try:
                return evaluate(change.apply(connection, amount), advise=False).status == "pass"
            except InputError:
                return False

        if change.amounts and passes(change.amounts[-1]):
            least = change.amounts[bisect_left(change.amounts[:-1], True, key=passes)]
            found[change.key] = change.words.format(quantity_text(least, change.dimension, connection.units))
    return found


def _wider(connection: Connection, by: float) -> Connection:
    concrete = connection.concrete
    outline = concrete.face and polygons_in(concrete.face.buffer(by, join_style="mitre"))
    return replace(connection, concrete=replace(concrete, outline=outline, openings=(), soundings=()))


def _thicker(connection: Connection, by: float) -> Connection:
    """The connection in thicker concrete. A cast-in rod goes deeper with it; a product keeps its embedment."""
    concrete, anchor = connection.concrete, connection.anchor
    if anchor.product is None and anchor.h_ef:
        anchor = replace(anchor, h_ef=anchor.h_ef + by)
    thickness = concrete.thickness and concrete.thickness + by
    return replace(connection, anchor=anchor, concrete=replace(concrete, thickness=thickness, soundings=()))


def _stronger(connection: Connection, strength: float) -> Connection:
    return replace(connection, concrete=replace(connection.concrete, strength=strength))


def _larger(connection: Connection, by: float) -> Connection:
    return _thicker(_wider(connection, by), by)
