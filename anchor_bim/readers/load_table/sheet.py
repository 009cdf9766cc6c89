"""A grid of cells, whatever file it came from."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from anchor_bim.checks.data.notes import Note
from anchor_bim.readers.load_table.columns import COORDINATES, LABELS, Column
from anchor_bim.readers.load_table.reading import LeftOut
from anchor_bim.readers.load_table.source import Source
from anchor_bim.readers.load_table.table import Case

Cell = str | float
"""Text, empty when blank, or a number that a workbook holds as one."""
Rows = Sequence[Sequence[Cell]]
Numbered = list[tuple[int, Sequence[Cell]]]
"""Rows, each with its number in the file."""

Span = tuple[int, int, int, int]
"""The indices of the first and last row, and the first and last column, of merged cells."""

MERGED = "\u200b" * 3
"""A cell that a number on its left is merged over. It shows as blank, and is refused as a load."""
_WIDEST = 500
HEAD = 200
"""The header must be among this many first rows."""


@dataclass(frozen=True)
class Cells:
    """A CSV file, one sheet of a workbook, or one table of a program's output."""

    source: Source
    name: str
    head: Rows
    read: Callable[[], Rows]
    """All the rows, blank ones included."""
    decimal_point: bool = False
    """The format shows that `1.234` is not in the thousands."""
    notes: tuple[Note, ...] = ()
    lines: Sequence[int] = ()
    """Where each row stands in the file, if that is not its own number."""
    program: str = ""
    up: str | None = None
    forces: str | None = None
    """These three are set where the format settles them."""
    cases: Mapping[str, Case] = field(default_factory=dict)
    """What the rest of the file says of its load cases, by name."""
    left_out: tuple[LeftOut, ...] = ()
    remarks: tuple[str, ...] = ()
    """The file's text that is in no row, such as the comments on cells."""
    merged: Callable[[], Sequence[Span]] = tuple
    turned_nodes: tuple[str, ...] = ()
    """The nodes that the file gives axes of their own."""

    def rows_from(self, first: int) -> Rows:
        """All the rows. From the index `first` on, a merged cell stands in each of its rows."""
        rows = list(self.read())
        for top, bottom, left, right in self.merged():
            value = rows[top][left] if first <= top < len(rows) and left < len(rows[top]) else ""
            if value == "":
                continue
            beside = [MERGED if re.match(r"[-+(]?\.?\d", cell_text(value)) else ""] * (min(right, _WIDEST) - left)
            for at in range(top, min(bottom + 1, len(rows))):
                rows[at] = [*rows[at][:left], *[""] * (left - len(rows[at])), value, *beside, *rows[at][right + 1 :]]
        return rows

    def line(self, row: int) -> int:
        """The number that an editor or a spreadsheet shows for a row, counted from 1."""
        return self.lines[row - 1] if self.lines else row


@dataclass(frozen=True)
class Header:
    """The columns of a table, and the rows that describe them."""

    columns: tuple[Column, ...]
    title: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    """The header's own rows, which a long table may repeat."""
    body: int
    """Index of the first row after the header."""

    def with_role(self, *roles: str) -> list[Column]:
        """The columns that have one of the roles, the most specific first."""
        return sorted((each for each in self.columns if each.role in roles), key=lambda each: each.rank)

    @property
    def words(self) -> set[str]:
        """The headers of the columns that have a role, without their units."""
        return {each.word for each in self.columns if each.role}

    @property
    def places_rows(self) -> bool:
        """Whether some column says where a row acts."""
        return bool(self.with_role(*LABELS, *COORDINATES))

    @property
    def score(self) -> int:
        """How many columns are known."""
        return sum(each.role is not None for each in self.columns)


Headed = tuple[Cells, Header]


def cells_of(source: Source, name: str, numbered: Numbered, **known: Any) -> Cells:
    """A sheet of rows that were picked out of a file."""
    rows = [row for _, row in numbered]
    return Cells(source, name, rows[:HEAD], lambda: rows, lines=[line for line, _ in numbered], **known)


def load_header(force: str, moment: str) -> list[str]:
    """The header of a table of nodes and cases in model axes."""
    return ["Node", "Case", *(f"F{axis} [{force}]" for axis in "xyz"), *(f"M{axis} [{moment}]" for axis in "xyz")]


def node_listing(source: Source, unit: str, points: Mapping[str, Sequence[Cell]]) -> Cells:
    """The coordinates of nodes, as a sheet."""
    rows: Numbered = [(0, [node, *point]) for node, point in points.items()]
    header = ["Node", *(f"{axis} [{unit}]" for axis in "XYZ")]
    return cells_of(source, "", [(0, header), *rows], decimal_point=True)


def cell_text(cell: Cell) -> str:
    """A cell as it shows, without surrounding space."""
    return cell.replace("\u200b", "").strip() if isinstance(cell, str) else f"{cell:.15g}"
