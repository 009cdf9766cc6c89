"""What the reader has to know about one analysis program."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from anchor_bim.checks.data.notes import Note
from anchor_bim.readers.load_table.sheet import Cells, Headed, Header
from anchor_bim.readers.load_table.source import Source
from anchor_bim.readers.load_table.table import Nature

CaseNames = Sequence[tuple[re.Pattern[str], Nature]]
"""Patterns for the whole name of a case, each with what such a case is."""


class TextFile(NamedTuple):
    """A text file that a program's reader may know."""

    text: str
    source: Source
    separated: Callable[[str], Cells | None]
    """Reads a part of the text as a table with separators; None if it has none."""


@dataclass(frozen=True)
class Program:
    """A program's files and habits.

    Tables get copied and retyped, so every program is asked about every table. Each function looks for its own signs,
    and gives nothing without them.
    """

    name: str
    is_family: bool = False
    """Whether the name covers several programs, which the headers may tell apart."""
    code_page: Callable[[bytes], str | None] = lambda content: None
    """The code page in which to read a file of its own."""
    read_text: Callable[[TextFile], list[Cells] | None] = lambda file: None
    read_workbook: Callable[[Sequence[Cells], Source], list[Cells] | None] = lambda sheets, source: None
    rewrite: Callable[[Cells], Cells] = lambda sheet: sheet
    """Turns a sheet in its layout into one with a node and a case in each row."""
    shows: Callable[[Header], bool] = lambda header: False
    """Whether the columns are headed as it heads them."""
    sums_heading: str = ""
    """The words, in capitals, over its block of sums."""
    idle_columns: tuple[str, ...] = ()
    """The headers that mean something else in its tables, and are passed over."""
    reaction_sheets: Callable[[list[Headed]], list[Headed]] = lambda sheets: []
    """Picks its reactions from several sheets that hold forces."""
    doubts: Callable[[Headed], tuple[Note, ...]] = lambda sheet: ()
    """The reasons why a sheet that nobody chose by name may not hold the reactions."""
    turned_nodes: Callable[[Cells], list[str]] = lambda sheet: []
    """The nodes to which another sheet of the file gives axes of their own."""
    marks_turned_supports: bool = False
    """Whether its reader knows which supports have axes of their own, so that primed headers say nothing more."""
    case_names: Callable[[Header], CaseNames] = lambda header: ()
    unheaded_case: bool = False
    """Whether a second column without a header holds the case."""
    usual_up: str | None = None
    """The usual upward axis, where its users choose one and so must be asked."""
    lists_actions: bool = False
    """Whether it lists the forces on the supports, whatever its titles say."""
