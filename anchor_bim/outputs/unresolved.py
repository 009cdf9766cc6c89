"""What is unresolved and what was dismissed, in the same words for every output."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from anchor_bim.checks.data.notes import Note, remarks, with_effect
from anchor_bim.checks.data.units import INCH, Units
from anchor_bim.checks.data.wording import Reader, sentence, sentences
from anchor_bim.geometry.arrays import Point3
from anchor_bim.results import RunRecord

if TYPE_CHECKING:
    from anchor_bim.unresolved import Unresolved

UNRESOLVED = "Unresolved: these are not checked"


def run_notes(run: RunRecord) -> tuple[Note, ...]:
    """The notes on the run as a whole, with one for each kind of unresolved item and each dismissal."""
    unresolved = (replace(note, text=f"Unresolved: {note.text}") for note in map(_note_of, run.unresolved))
    dismissed = (Note("survey.dismissed", "info", each.line, source=each.rule) for each in run.dismissed)
    return (*run.notes, *unresolved, *dismissed)


def open_points(run: RunRecord, reader: Reader = "terminal") -> tuple[str, ...]:
    """The reasons why the run as a whole cannot pass, as sentences."""
    return sentences(with_effect(run_notes(run), "blocks"), reader)


def run_remarks(run: RunRecord) -> tuple[str, ...]:
    """The other notes on the run, with what the user dismissed, as sentences."""
    return sentences(remarks(run_notes(run)))


def _note_of(kind: Unresolved) -> Note:
    return Note("survey.unresolved", "blocks", f"{len(kind.items)} x {kind.title}: {kind.reason}.", kind.remedy)


def tally_of(run: RunRecord) -> str:
    """Sentences on what is unresolved or left to others, to append to the count of connections; or nothing."""
    feet = sum(len(kind.items) for kind in run.unresolved if kind.kind == "foot")
    fixings = sum(len(kind.items) for kind in run.unresolved) - feet
    others = sum(len(each.names) for each in run.dismissed)
    counts = (
        (fixings, "possible fixing is unresolved", "possible fixings are unresolved"),
        (feet, "column has no base", "columns have no base"),
        (others, "more is left to others", "more are left to others"),
    )
    return "".join(f" {count} {one if count == 1 else many}." for count, one, many in counts if count)


def position_text(position: Point3, units: Units) -> str:
    """Model coordinates, in metres or feet."""
    size, unit = (12 * INCH, "ft") if units == "us" else (1000.0, "m")
    return f"{', '.join(f'{round(value / size, 2) + 0.0:.2f}' for value in position)} {unit}"


def located_line(kind: Unresolved, units: Units, reader: Reader = "terminal") -> str:
    """A few sentences on like items, ending with where to find the first."""
    return (
        f"{sentence(_note_of(kind), reader)} {'The first' if len(kind.items) > 1 else 'It'} is {first_of(kind, units)}."
    )


def first_of(kind: Unresolved, units: Units) -> str:
    """The GlobalId and the place of the first item."""
    first = kind.items[0]
    places = [first.place, position_text(first.position, units) if first.position else ""]
    return first.elements[0].guid + (f", at {', '.join(filter(None, places))}" if any(places) else "")


def tag_of(index: int) -> str:
    """The tag, such as U1, of the kind at this index of `RunRecord.unresolved`."""
    return f"U{index + 1}"


def by_reason(run: RunRecord, reader: Reader = "terminal") -> dict[str, list[tuple[str, Unresolved]]]:
    """The kinds with their tags, under the reason that they share."""
    groups: dict[str, list[tuple[str, Unresolved]]] = {}
    for index, kind in enumerate(run.unresolved):
        reason = sentence(replace(_note_of(kind), text=f"{kind.reason[:1].upper()}{kind.reason[1:]}."), reader)
        groups.setdefault(reason, []).append((tag_of(index), kind))
    return groups


def ready_rules(kind: Unresolved) -> list[tuple[str, str]]:
    """The purpose and the text of each rule that would resolve these items."""
    from anchor_bim.unresolved import rule_text

    rules = [("To dismiss, with your own reason:", rule_text(kind.dismiss))]
    if kind.accept:
        added = f", add {', '.join(kind.needs)} to" if kind.needs else ""
        rules.append((f"Or to accept{added}:", rule_text(kind.accept)))
    return rules
