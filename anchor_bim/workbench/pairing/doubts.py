"""The notes on a table as lines of the page, each with the settings that would settle it."""

from collections.abc import Iterable
from typing import NamedTuple

from anchor_bim.checks.data.notes import Note, remarks, with_effect
from anchor_bim.readers.load_table import Assignment
from anchor_bim.readers.load_table.assign.matching import UNMATCHED
from anchor_bim.readers.load_table.reading import TableReading
from anchor_bim.readers.load_table.source import TABLE
from anchor_bim.workbench.pairing.settings_form import PLACING
from anchor_bim.workbench.pairing.supports import is_open

_MOST = 8
_PARTS = {
    "placement": PLACING,
    "supports": ("nodes", "skip_nodes"),
    "cases": ("cases", "seismic_cases", "nonseismic_cases"),
    "columns": ("columns", "ignore_columns"),
}


class TableRemark(NamedTuple):
    """One line at the top of the screen."""

    text: str
    part: str
    """The part of the screen where it is settled."""
    keys: tuple[str, ...] = ()


def doubts_of(reading: TableReading, assignments: Iterable[Assignment]) -> tuple[list[TableRemark], list[TableRemark]]:
    """The lines that keep the run from passing, and the others. Supports without a connection share one line."""
    given = next(each for each in assignments if reading in each.readings)
    others = {each.source for each in given.readings} - {reading.source}
    of_connections = [note for notes in given.notes_by_connection.values() for note in notes]
    notes = [note for note in (*given.notes, *of_connections) if note.source not in others]
    doubts = _lines(note for note in with_effect(notes, "blocks") if note.code != UNMATCHED)
    count = sum(map(is_open, reading.supports))
    if count:
        text = f"{count:,} of {len(reading.supports):,} supports {'has' if count == 1 else 'have'} no connection."
        placed = f"{text} The table seems to have another origin or rotation."
        doubts.insert(0, TableRemark(placed, "placement") if reading.placements else TableRemark(text, "supports"))
    return doubts, _lines(remarks(notes))


def part_for(names: Iterable[str]) -> str:
    """The part of the screen that has the first of these settings."""
    name = next(iter(names), "")
    return next((part for part, own in _PARTS.items() if name in own), "reading" if name else "")


def _lines(notes: Iterable[Note]) -> list[TableRemark]:
    found = list(dict.fromkeys(map(_line, notes)))
    return found if len(found) <= _MOST else [*found[:_MOST], TableRemark(f"And {len(found) - _MOST:,} more.", "")]


def _line(note: Note) -> TableRemark:
    """The line for a note. Where a setting would settle it, the screen offers that in place of the remedy."""
    names = tuple(key.removeprefix(f"{TABLE}.") for key in note.asks)
    return TableRemark(note.text if names else f"{note.text} {note.remedy}".rstrip(), part_for(names), names)
