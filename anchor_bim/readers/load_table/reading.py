"""How a source of loads was read, as plain data for the terminal, the reports and JSON. In N and mm."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from anchor_bim.geometry.arrays import Point3

Position = tuple[float, float, float | None]
"""Model coordinates; a table may leave out the height."""
Outcome = Literal["paired", "named", "near", "skipped", "unmatched"]
"""`paired` in `load_table.nodes`, `named` by an id or a mark, or `near` by its coordinates."""


@dataclass(frozen=True)
class LeftOut:
    """Rows that gave no load, for one reason."""

    reason: str
    rows: int
    examples: tuple[str, ...] = ()


@dataclass(frozen=True)
class CaseSum:
    """One load case over all the supports of a table, with or without anchors."""

    case: str
    downward: float
    """The sum of the vertical forces on the concrete; weight is positive."""
    title: str = ""
    dead: bool = False
    """Whether the case is known to be dead load alone."""
    unfactored: bool = False
    """Whether it is a load case that nothing has given a type."""
    used: bool = True
    name: str = ""
    """The name for `load_table.cases`, without a step or a side of an envelope."""


@dataclass(frozen=True)
class Support:
    """A node or another place that rows are for."""

    name: str
    """The name for `load_table.nodes`; empty for rows that give only coordinates."""
    position: Position | None
    rows: int
    outcome: Outcome
    connections: tuple[str, ...] = ()
    """Ids; more than one for `*`, a shared mark or a doubt."""
    distance: float | None = None
    is_node: bool = False
    skip_name: str = ""
    """The name for `load_table.skip_nodes`: the most specific text of its rows."""
    node: str = ""
    """The first of its node's names. It differs from `name` where `nodes` holds ETABS's labels."""


@dataclass(frozen=True)
class Placement:
    """Settings that would put the table's supports on the connections. It is proposed, and never applied."""

    rotation: float
    origin: Point3
    up: str
    matched: int
    """How many supports then have a connection."""
    misfit: float
    """The greatest distance between one of those and its connection."""

    @property
    def lines(self) -> tuple[str, ...]:
        """The lines to write under `[load_table]` in the project file."""
        origin = ", ".join(f'"{round(value)} mm"' for value in self.origin)
        return (f'up = "{self.up}"', f"rotation = {self.rotation:.10g}", f"origin = [{origin}]")


@dataclass(frozen=True)
class TableReading:
    """The account of one table, or of the reactions in the models."""

    source: str
    program: str = ""
    """Empty for a table that shows no sign of one."""
    sheet: str = ""
    units: Mapping[str, str] = field(default_factory=dict)
    """For `force`, `moment` and `length`, where the table has such numbers."""
    up: str | None = None
    """None for loads in connection axes."""
    forces: str = "actions"
    rotation: float = 0.0
    origin: Point3 = (0.0, 0.0, 0.0)
    rows_used: int = 0
    left_out: tuple[LeftOut, ...] = ()
    other_sheets: tuple[str, ...] = ()
    """The sheets that hold forces too, and were not read."""
    sums: tuple[CaseSum, ...] = ()
    supports: tuple[Support, ...] = ()
    placements: tuple[Placement, ...] = ()
    """The best first. With several, the supports are symmetric and only the engineer can choose."""
    name: str = ""
    """The source without its folders."""
    file: str = ""
    """The path of the table's file; empty for the reactions in models."""
