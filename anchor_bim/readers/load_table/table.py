"""A load table as it was read, and what comes of assigning it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.reading import Position, TableReading
from anchor_bim.readers.load_table.source import Source

MOST_ROWS = 1_000_000

Nature = Literal["load", "load_case", "mode"]
"""A load to check as it stands, a load case that the program has not factored, or a mode shape."""
Bound = Literal["", "max", "min", "either_sign"]
"""Which side of an envelope a row is; a response spectrum gives magnitudes of either sign."""


class RowLabel(NamedTuple):
    """A text that says where a row acts."""

    text: str
    is_node: bool = False
    """Whether it is an analysis program's name for a node, so a number in it is no mark."""


class Target(NamedTuple):
    """The place where rows act, as the table names it."""

    labels: tuple[RowLabel, ...]
    """The most specific first."""
    point: Position | None = None

    @property
    def node(self) -> str:
        """The most specific name that an analysis program has for it; empty if it has none."""
        return next((label.text for label in self.labels if label.is_node), "")

    def __str__(self) -> str:
        if self.labels:
            return f'"{self.labels[0].text}"'
        known = (f"{value:.0f}" for value in self.point or () if value is not None)
        return f"({', '.join(known)}) mm"


class Case(NamedTuple):
    """The load case that rows belong to."""

    name: str
    """Empty if the table gives none."""
    nature: Nature = "load"
    bound: Bound = ""
    step: str = ""
    title: str = ""
    """The file's title for a case that its rows give by number."""
    dead: bool = False
    """Whether the file says that it is dead load."""
    extreme: bool = False
    """Whether it was picked for one node, as the case that gives the extreme of one of its forces."""


@dataclass(frozen=True, eq=False)
class LoadTable:
    """The rows that hold a load, column by column, in N and mm."""

    source: Source
    places: Sequence[int]
    """The row number of each, or the id of its IFC entity."""
    targets: Sequence[Target]
    cases: Sequence[Case]
    actions: Floats
    """Three forces and three moments a row, in the table's own axes and signs."""
    model_axes: bool
    """Whether `to_plate` gives them along the model's axes, and not the connection's."""
    reading: TableReading
    """The account of the table, as far as it is known before its rows are assigned."""
    to_plate: Floats = field(default_factory=lambda: np.eye(6))
    """A row of `actions` times this matrix acts on the plate."""
    options: Mapping[str, Sequence[object]] = field(default_factory=dict)
    """Further keys of `Load` that the table gives; None where a row leaves one blank."""
    in_model: bool = False
    """The rows are reactions in an IFC file."""
    notes: tuple[Note, ...] = ()
    """One that blocks keeps every connection that takes these loads from passing."""
    unread: tuple[Note, ...] = ()
    """The loads that could not be read. They keep the run from passing, and no connection."""
    blank: tuple[Target, ...] = ()
    """The places that have a row with no load filled in."""
    node_doubts: Mapping[str, Note] = field(default_factory=dict)
    """The reason why the loads of a node cannot be relied on, by its `node_key`."""
    up_is_stated: bool = True
    movable: bool = True
    """`load_table.origin` and `rotation` apply to its coordinates."""

    def place(self, row: int) -> Source:
        """The row of the file, or the IFC entity, that gave a load."""
        return self.source.at(f"{'#' if self.in_model else 'row '}{self.places[row]}")


@dataclass(frozen=True)
class Assignment:
    """The loads of each connection that has some, by its id."""

    loads: Mapping[str, Sequence[Load]] = field(default_factory=dict)
    notes_by_connection: Mapping[str, tuple[Note, ...]] = field(default_factory=dict)
    """The doubts about each connection's loads, which keep it from passing."""
    notes: tuple[Note, ...] = ()
    """The notes on the run. Loads that reached no connection block it."""
    readings: tuple[TableReading, ...] = ()
    blank: Mapping[str, Note] = field(default_factory=dict)
    """For each connection whose rows or table gave no load, the note that keeps it from passing on a default load."""
