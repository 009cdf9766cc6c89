"""The top of the result tree, as plain records: a run, and its connections with their places in the model."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Self

from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.notes import Note, distinct, remarks, with_effect
from anchor_bim.checks.data.results import Result, Status
from anchor_bim.checks.data.units import Units
from anchor_bim.checks.data.wording import sentences
from anchor_bim.files import sha256_of

if TYPE_CHECKING:
    from anchor_bim.designed import BaseDesign
    from anchor_bim.ifc.source import SourceModel
    from anchor_bim.measured import FoundConnection
    from anchor_bim.readers.load_table.reading import TableReading
    from anchor_bim.unresolved import Dismissal, Unresolved

FilePath = str | os.PathLike[str]


def severity(result: Result) -> tuple[int, float]:
    """A sort key that puts the worst result first. Results that differ only by rounding keep their order."""
    return ("fail", "incomplete", "pass").index(result.status), -round(result.utilisation or 0, 7)


@dataclass(frozen=True, repr=False)
class ConnectionRecord(Result):
    """A result, and where its connection stands in the model if it came from one."""

    found: "FoundConnection | None" = None
    suggestion: str = ""
    """The smallest change that makes a failing connection pass, where that was asked for."""
    suggested: Mapping[str, object] = field(default_factory=dict)
    """The same change as data: the new values by dotted key. It is empty if no change passes."""

    @property
    def id(self) -> str:
        """The connection's identifier, which is unique in a run and the same in the next."""
        return self.found.id if self.found else self.name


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
    """The connection's id; for one that is gone, its id in the earlier run."""
    before: Status | None
    after: Status | None
    differences: tuple[str, ...] = ()


@dataclass(frozen=True)
class Comparison:
    """The differences between a run and the JSON of an earlier one."""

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
class ProposalRecord:
    """A change that the project proposes for one connection. It is no part of any verdict."""

    note: str
    changes: tuple[Alteration, ...]
    drawn: ConnectionRecord
    proposed: ConnectionRecord


@dataclass(frozen=True)
class RunRecord:
    """Every connection of a run. A single connection is reported as a run of one, without models."""

    name: str
    units: Units
    """The units that outputs show."""
    connections: tuple[ConnectionRecord, ...]
    inputs: tuple[InputFile, ...] = ()
    notes: tuple[Note, ...] = ()
    """The findings about the run as a whole."""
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
    """What has changed since an earlier run, where that was asked for."""
    job: JobDetails = field(default_factory=JobDetails)
    """The job's number, client and so on, for the title block."""
    proposals: tuple[ProposalRecord, ...] = ()
    feet: "tuple[FoundConnection, ...]" = field(default=(), repr=False, compare=False)
    """The columns that have no base. Each is among the unresolved too."""
    bases: "BaseDesign | None" = None
    """The types of base, after a design or where the project holds a saved one."""

    @property
    def status(self) -> Status:
        """`fail` if any connection fails; `pass` only if there are some, all pass, and nothing is left open."""
        found = {connection.status for connection in self.connections}
        if "fail" in found:
            return "fail"
        return (
            "pass" if found == {"pass"} and not (with_effect(self.notes, "blocks") or self.unresolved) else "incomplete"
        )

    @property
    def missing(self) -> tuple[str, ...]:
        """Why an anchor or a load may have been missed, as sentences. With one, the run cannot pass."""
        return sentences(with_effect(self.notes, "blocks"))

    @property
    def messages(self) -> tuple[str, ...]:
        """The notes on the run that leave its verdict as it is, as sentences."""
        return sentences(remarks(self.notes))

    def noting(self, *notes: Note) -> Self:
        """The same run with these notes added."""
        return replace(self, notes=distinct(self.notes, notes))

    @property
    def base_marks(self) -> dict[str, str]:
        """The mark of the type of each designed base, by its connection's id."""
        return {column: each.mark for each in (self.bases.types if self.bases else ()) for column in each.connections}

    def worst_first(self) -> Sequence[ConnectionRecord]:
        """The connections that fail, then the incomplete, then those that pass, each by falling utilisation."""
        return sorted(self.connections, key=severity)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}: {self.status}, {len(self.connections)} connections>"


def input_files(given: Sequence[Path], results: Sequence[Result]) -> tuple[InputFile, ...]:
    """The files that were given, then those of the products that the results use."""
    products = {product.path: None for result in results if (product := result.connection.anchor.product)}
    return tuple(InputFile(path, sha256_of(path)) for path in (*given, *products))


def run_of(result: ConnectionRecord, *files: Path) -> RunRecord:
    """One connection as a run, with the files that it was read from."""
    connection = result.connection
    return RunRecord(result.name, connection.units, (result,), input_files(files, [result]), job=connection.job)
