"""What is unresolved and what was dismissed, in the same words for every output."""

from __future__ import annotations

from typing import TYPE_CHECKING

from anchor_bim.checks.data.units import INCH, Units
from anchor_bim.geometry.arrays import Point3
from anchor_bim.results import RunRecord

if TYPE_CHECKING:
    from anchor_bim.unresolved import Unresolved


def open_points(run: RunRecord) -> list[str]:
    """All that keeps the run as a whole from passing."""
    return [*run.missing, *(f"Unresolved: {kind.line}" for kind in run.unresolved)]


def notes(run: RunRecord) -> list[str]:
    """For an output with no place of its own for what the user dismissed."""
    return [*run.messages, *(each.line for each in run.dismissed)]


def tally_of(run: RunRecord) -> str:
    """A sentence to append to the count of connections, or nothing."""
    count = sum(len(kind.items) for kind in run.unresolved)
    return f" {count} possible fixing{' is' if count == 1 else 's are'} unresolved." if count else ""


def position_text(position: Point3, units: Units) -> str:
    """Model coordinates, in metres or feet."""
    size, unit = (12 * INCH, "ft") if units == "us" else (1000.0, "m")
    return f"{', '.join(f'{round(value / size, 2) + 0.0:.2f}' for value in position)} {unit}"


def located_line(kind: Unresolved, units: Units) -> str:
    """The line, and where to find its first item."""
    return f"{kind.line} {'The first' if len(kind.items) > 1 else 'It'} is {first_of(kind, units)}."


def first_of(kind: Unresolved, units: Units) -> str:
    """The GlobalId and position of the first item."""
    first = kind.items[0]
    return first.elements[0].guid + (f", at {position_text(first.position, units)}" if first.position else "")


def tag_of(index: int) -> str:
    """What the terminal and the key plan call the kind at this index of `RunRecord.unresolved`."""
    return f"U{index + 1}"


def by_reason(run: RunRecord) -> dict[str, list[tuple[str, Unresolved]]]:
    """The kinds with their tags, under the reason and remedy that they share."""
    groups: dict[str, list[tuple[str, Unresolved]]] = {}
    for index, kind in enumerate(run.unresolved):
        reason = f"{kind.reason[:1].upper()}{kind.reason[1:]}. {kind.remedy}"
        groups.setdefault(reason, []).append((tag_of(index), kind))
    return groups


def ready_rules(kind: Unresolved) -> list[tuple[str, str]]:
    """What each rule is for, and its text."""
    from anchor_bim.unresolved import rule_text

    rules = [("To dismiss, with your own reason:", rule_text(kind.dismiss))]
    if kind.accept:
        added = f", add {', '.join(kind.needs)} to" if kind.needs else ""
        rules.append((f"Or to accept{added}:", rule_text(kind.accept)))
    return rules
