"""The top of the result tree: the results of a run, each with its place in the model."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from anchor_bim.checks.results import Result, Status
from anchor_bim.checks.units import Units

if TYPE_CHECKING:
    from anchor_bim.ifc.found import FoundConnection
    from anchor_bim.ifc.source import SourceModel

_SEVERITY = {"fail": 0, "incomplete": 1, "pass": 2}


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


@dataclass(frozen=True)
class InputFile:
    """A file that a run read."""

    path: Path
    sha256: str


@dataclass(frozen=True)
class ModelResult:
    """Every connection of a run. A single connection is reported as a run of one, without models."""

    name: str
    units: Units
    """For display."""
    connections: tuple[ConnectionResult, ...]
    inputs: tuple[InputFile, ...] = ()
    messages: tuple[str, ...] = ()
    """About the run as a whole."""
    missing: tuple[str, ...] = ()
    """Why an anchor or a load may have been missed. With one, the run cannot pass."""
    models: "Sequence[SourceModel]" = field(default=(), repr=False, compare=False)

    @property
    def status(self) -> Status:
        """`fail` if any connection fails; `pass` only if there are some, all pass and nothing is missing."""
        found = {connection.status for connection in self.connections}
        if "fail" in found:
            return "fail"
        return "pass" if found == {"pass"} and not self.missing else "incomplete"

    def worst_first(self) -> list[ConnectionResult]:
        """Failing, then incomplete, then passing connections, each by falling utilisation."""
        return sorted(self.connections, key=lambda item: (_SEVERITY[item.status], -(item.utilisation or 0)))

    def __repr__(self) -> str:
        return f"<ModelResult {self.name!r}: {self.status}, {len(self.connections)} connections>"
