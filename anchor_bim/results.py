"""The top of the result tree: the results of a run, each with its place in the model, and the ways to write them."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Self

from anchor_bim.checks.data.gaps import as_line
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.notes import Note, distinct, remarks, with_effect
from anchor_bim.checks.data.results import Result, Status
from anchor_bim.checks.data.units import Units
from anchor_bim.files import require_not_input, require_suffix, sha256_of, write_atomically

if TYPE_CHECKING:
    from anchor_bim.ifc.source import SourceModel
    from anchor_bim.measured import FoundConnection
    from anchor_bim.outputs.colours import Colour
    from anchor_bim.outputs.figure import Figure
    from anchor_bim.outputs.solids.connection import DisplaySolid
    from anchor_bim.readers.load_table.reading import TableReading
    from anchor_bim.unresolved import Dismissal, Unresolved

FilePath = str | os.PathLike[str]
REPORT_SUFFIXES = (".html", ".htm", ".pdf")
TABLE_SUFFIXES = (".xlsx", ".csv")


def severity(result: Result) -> tuple[int, float]:
    """A sort key that puts the worst result first."""
    return ("fail", "incomplete", "pass").index(result.status), -(result.utilisation or 0)


@dataclass(frozen=True, repr=False)
class ConnectionResult(Result):
    """A result, and where its connection stands in the model if it came from one."""

    found: "FoundConnection | None" = None
    suggestion: str = ""
    """The smallest change that makes a failing connection pass, where that was asked for."""

    @property
    def id(self) -> str:
        """Unique in a run, and the same in the next."""
        return self.found.id if self.found else self.name

    @property
    def colour(self) -> "Colour":
        """Red, green and blue from 0 to 1 that every output shows this verdict in."""
        from anchor_bim.outputs.colours import colour_of

        return colour_of(self)

    def solids(self, grow: float = 0.0) -> "tuple[DisplaySolid, ...]":
        """Meshes of the concrete, plate, anchors, projected areas and breakout bodies. The steel is `grow` larger."""
        from anchor_bim.outputs.solids.connection import solids_of

        return solids_of(self, grow)

    def write_json(self, path: FilePath, *, governing: bool = False) -> None:
        """Write the result tree as JSON; with `governing`, only the load cases that govern."""
        run_of(self).write_json(path, governing=governing)

    def write_report(self, path: FilePath, *, summary: bool = False) -> None:
        """Write the calculation as a .html page or a .pdf package. A `summary` is the PDF without the workings."""
        run_of(self).write_report(path, summary=summary)

    def write_table(self, path: FilePath, *, governing: bool = False) -> None:
        """Write the checks as a .xlsx or .csv table; with `governing`, only those of the load cases that govern."""
        run_of(self).write_table(path, governing=governing)

    def plot(self, mode: str | None = None, case: str | None = None) -> "Figure":
        """The plan and section with the projected area of a mode in a load case; by default those that govern."""
        from anchor_bim.outputs.figure import figure_of

        return figure_of(self, mode, case)

    def _repr_html_(self) -> str:
        from anchor_bim.outputs.notebook import summary_html

        return summary_html(self)


@dataclass(frozen=True)
class InputFile:
    """A file that a run read."""

    path: Path
    sha256: str


@dataclass(frozen=True)
class Change:
    """How one connection differs from an earlier run."""

    kind: Literal["verdict", "new", "gone", "changed"]
    name: str
    id: str
    """In the earlier run for one that is gone."""
    before: Status | None
    after: Status | None
    differences: tuple[str, ...] = ()


@dataclass(frozen=True)
class Comparison:
    """A run against the JSON of an earlier one."""

    earlier: str
    changes: tuple[Change, ...]
    unchanged: int


@dataclass(frozen=True)
class Alteration:
    """One key of a proposal, with its value as drawn and as proposed."""

    key: str
    before: object
    after: object


@dataclass(frozen=True)
class ProposalResult:
    """A change that the project proposes for one connection. It is no part of any verdict."""

    note: str
    changes: tuple[Alteration, ...]
    drawn: ConnectionResult
    proposed: ConnectionResult


@dataclass(frozen=True)
class ModelResult:
    """Every connection of a run. A single connection is reported as a run of one, without models."""

    name: str
    units: Units
    """For display."""
    connections: tuple[ConnectionResult, ...]
    inputs: tuple[InputFile, ...] = ()
    notes: tuple[Note, ...] = ()
    """About the run as a whole."""
    checked: bool = True
    """False after a scan."""
    models: "Sequence[SourceModel]" = field(default=(), repr=False, compare=False)
    unresolved: "tuple[Unresolved, ...]" = ()
    """What may be a fixing and is in no connection, like items together. With any, the run cannot pass."""
    dismissed: "tuple[Dismissal, ...]" = ()
    """What the project's rules took out of the run."""
    load_tables: "tuple[TableReading, ...]" = ()
    """How each load table, and the reactions in the models, were read and assigned."""
    comparison: Comparison | None = None
    """With an earlier run, where that was asked for."""
    job: JobDetails = field(default_factory=JobDetails)
    """For the title block."""
    proposals: tuple[ProposalResult, ...] = ()

    @property
    def status(self) -> Status:
        """`fail` if any connection fails; `pass` only if there are some, all pass, and nothing is left open."""
        found = {connection.status for connection in self.connections}
        if "fail" in found:
            return "fail"
        return "pass" if found == {"pass"} and not (self.missing or self.unresolved) else "incomplete"

    @property
    def missing(self) -> tuple[str, ...]:
        """Why an anchor or a load may have been missed, as sentences. With one, the run cannot pass."""
        return tuple(map(as_line, with_effect(self.notes, "blocks")))

    @property
    def messages(self) -> tuple[str, ...]:
        """The notes on the run that leave its verdict as it is, as sentences."""
        return tuple(map(as_line, remarks(self.notes)))

    def noting(self, *notes: Note) -> Self:
        """The same run with these notes added."""
        return replace(self, notes=distinct(self.notes, notes))

    def worst_first(self) -> list[ConnectionResult]:
        """Failing, then incomplete, then passing connections, each by falling utilisation."""
        return sorted(self.connections, key=severity)

    def write_ifc(self, path: FilePath | None = None) -> list[Path]:
        """Write a checked copy of each model that holds anchors, and return the files.

        By default a copy is NAME.checked.ifc beside its model. For several, `path` is a folder.
        """
        from anchor_bim.outputs.ifc.checked_copy import write_copies

        return write_copies(self, path)

    def write_json(self, path: FilePath, *, governing: bool = False) -> None:
        """Write the result tree as JSON; with `governing`, only the load cases that govern."""
        from anchor_bim.outputs.json_output import json_chunks

        write_atomically(self._output(path), (chunk.encode() for chunk in json_chunks(self, governing=governing)))

    def write_report(self, path: FilePath, *, summary: bool = False) -> None:
        """Write a .html report or a .pdf calculation package. A `summary` is the PDF without the workings."""
        if require_suffix(Path(path), (".pdf",) if summary else REPORT_SUFFIXES) == ".pdf":
            from anchor_bim.outputs.pdf import pdf_bytes

            write_atomically(self._output(path), pdf_bytes(self, summary=summary))
        else:
            from anchor_bim.outputs.html import html_bytes

            write_atomically(self._output(path), html_bytes(self))

    def write_table(self, path: FilePath, *, governing: bool = False) -> None:
        """Write the schedule of connections and all checks, or those of the `governing` cases, as .xlsx or .csv."""
        from anchor_bim.outputs.table import csv_bytes, xlsx_bytes

        table_bytes = csv_bytes if require_suffix(Path(path), TABLE_SUFFIXES) == ".csv" else xlsx_bytes
        write_atomically(self._output(path), table_bytes(self, governing=governing))

    def write_overlay(self, path: FilePath) -> None:
        """Write a small IFC model, coloured by verdict, to load beside the source."""
        from anchor_bim.outputs.ifc.overlay import overlay_bytes

        write_atomically(self._output(path), overlay_bytes(self))

    def write_bcf(self, path: FilePath) -> None:
        """Write a BCF topic for each connection that does not pass, each kind of unresolved item and each proposal."""
        from anchor_bim.outputs.bcf import bcf_bytes

        write_atomically(self._output(path), bcf_bytes(self))

    def _output(self, path: FilePath) -> Path:
        require_not_input(Path(path), (file.path for file in self.inputs))
        return Path(path)

    def __repr__(self) -> str:
        return f"<ModelResult {self.name!r}: {self.status}, {len(self.connections)} connections>"


def input_files(given: Sequence[Path], results: Sequence[Result]) -> tuple[InputFile, ...]:
    """The files that were given, then those of the products that the results use."""
    products = {product.path: None for result in results if (product := result.connection.anchor.product)}
    return tuple(InputFile(path, sha256_of(path)) for path in (*given, *products))


def run_of(result: ConnectionResult, *files: Path) -> ModelResult:
    """One connection as a run, with the files that it was read from."""
    connection = result.connection
    return ModelResult(result.name, connection.units, (result,), input_files(files, [result]), job=connection.job)
