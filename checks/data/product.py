"""An anchor system with the tables of its report."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import Units

Values = Mapping[str, object]
"""Values by the dotted keys of a connection."""


@dataclass(frozen=True)
class DeckRow:
    """The values of one size in concrete over metal deck."""

    face: str
    flute_width: float | None
    """The narrowest lower flute that they hold for."""
    values: Values = field(hash=False)


@dataclass(frozen=True)
class Size:
    """One column of a report's tables. Without `h_ef` it covers a range of depths."""

    values: Values = field(hash=False)
    diameter: float
    h_ef: float | None
    conditional: Mapping[str, Values] = field(default_factory=dict, hash=False)
    """Values that hold only in `cracked` or `uncracked` concrete, or in the seismic category `C1` or `C2`."""
    decks: tuple[DeckRow, ...] = ()
    uncracked_only: bool = False
    """Whether it is qualified only for uncracked concrete, and so not for earthquake."""
    slips: tuple[Note, ...] = ()
    """What looks mistyped in it. `about` holds the key, and `subjects` its condition or the number of its deck row."""


@dataclass(frozen=True)
class Product:
    """An anchor system, with the report that it is qualified under and where our numbers for it came from."""

    id: str
    name: str
    report: str
    source: str
    from_report: bool
    """Whether it is confirmed: the numbers were taken from the report itself, or compared with it."""
    methods: tuple[str, ...]
    notes: tuple[str, ...]
    """The conditions of use, as its file words them."""
    values: Values = field(hash=False)
    """Values for every size."""
    sizes: tuple[Size, ...]
    """Its sizes other than bars; none when the values hold for any size."""
    path: Path
    units: Units
    """The units of its file, for display."""
    model_names: tuple[str, ...] = ()
    """The names that a model may give it."""
    other_variants: tuple[str, ...] = ()
    """Words that, beside such a name, mean a variant which these data do not cover."""
    bars: tuple[Size, ...] = ()
    """Its sizes of reinforcing bar."""
    for_bars: bool = False
    """Whether `values` and `sizes` hold for reinforcing bars too."""
    offered: bool = True
    """Whether sizing may propose it. One that only reproduces an old example is not."""
    report_date: str = ""
    compared_by: str = ""
    compared_on: str = ""
    copy_to: Path | None = field(default=None, compare=False)
    """For a product of the office's library, where the job that named it keeps its copy."""
    remarks: tuple[Note, ...] = field(default=(), compare=False)
    """What there is to say about the file that was chosen for its id."""

    @property
    def citation(self) -> str:
        """The report, with its date where that is known."""
        return f"{self.report} of {self.report_date}" if self.report_date else self.report

    @property
    def standing(self) -> str:
        """Whether the data are confirmed, and by whom, as a phrase for a calculation."""
        if not self.from_report:
            return "unconfirmed: not compared with the report"
        if not self.compared_by:
            return "taken from the report"
        return f"compared with the report by {self.compared_by}" + (
            f" on {self.compared_on}" if self.compared_on else ""
        )
