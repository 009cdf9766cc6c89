"""The results that the API returns: the records of `results.py`, with methods to write and draw them."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from anchor_bim.outputs import writers
from anchor_bim.outputs.colours import Colour, colour_of
from anchor_bim.results import ConnectionRecord, FilePath, ProposalRecord, RunRecord, run_of, severity

if TYPE_CHECKING:
    from anchor_bim.outputs.figure import Figure
    from anchor_bim.outputs.solids.connection import DisplaySolid


@dataclass(frozen=True, repr=False)
class ConnectionResult(ConnectionRecord):
    """The verdict on one connection, with everything that it rests on."""

    @property
    def colour(self) -> Colour:
        """The colour in which every output shows this verdict: red, green and blue from 0 to 1."""
        return colour_of(self)

    def solids(self, grow: float = 0.0) -> "tuple[DisplaySolid, ...]":
        """Meshes of the concrete, plate, anchors, projected areas and breakout bodies. The steel is `grow` larger."""
        from anchor_bim.outputs.solids.connection import solids_of

        return solids_of(self, grow)

    def write_json(self, path: FilePath, *, governing: bool = False) -> None:
        """Write the result tree as JSON; with `governing`, only the load cases that govern."""
        writers.write_json(run_of(self), path, governing=governing)

    def write_report(self, path: FilePath, *, summary: bool = False) -> None:
        """Write the calculation as a .html page or a .pdf package. A `summary` is the PDF without the workings."""
        writers.write_report(run_of(self), path, summary=summary)

    def write_table(self, path: FilePath, *, governing: bool = False) -> None:
        """Write the checks as a .xlsx or .csv table; with `governing`, only those of the load cases that govern."""
        writers.write_table(run_of(self), path, governing=governing)

    def plot(self, mode: str | None = None, case: str | None = None) -> "Figure":
        """The plan and section with the projected area of a mode in a load case; by default those that govern."""
        from anchor_bim.outputs.figure import figure_of

        return figure_of(self, mode, case)

    def _repr_html_(self) -> str:
        from anchor_bim.outputs.notebook import summary_html

        return summary_html(self)


@dataclass(frozen=True)
class ProposalResult(ProposalRecord):
    """A change that the project proposes for one connection. It is no part of any verdict."""

    drawn: ConnectionResult
    proposed: ConnectionResult


@dataclass(frozen=True, repr=False)
class ModelResult(RunRecord):
    """The verdict on every connection of a set of models."""

    connections: tuple[ConnectionResult, ...]
    proposals: tuple[ProposalResult, ...] = ()

    def worst_first(self) -> list[ConnectionResult]:
        """The connections that fail, then the incomplete, then those that pass, each by falling utilisation."""
        return sorted(self.connections, key=severity)

    def write_ifc(self, path: FilePath | None = None) -> list[Path]:
        """Write a checked copy of each model that holds anchors, and return the files.

        By default a copy is NAME.checked.ifc beside its model. For several, `path` is a folder.
        """
        return writers.write_ifc(self, path)

    def write_json(self, path: FilePath, *, governing: bool = False) -> None:
        """Write the result tree as JSON; with `governing`, only the load cases that govern."""
        writers.write_json(self, path, governing=governing)

    def write_report(self, path: FilePath, *, summary: bool = False) -> None:
        """Write a .html report or a .pdf calculation package. A `summary` is the PDF without the workings."""
        writers.write_report(self, path, summary=summary)

    def write_table(self, path: FilePath, *, governing: bool = False) -> None:
        """Write the schedule of connections and all checks, or those of the `governing` cases, as .xlsx or .csv."""
        writers.write_table(self, path, governing=governing)

    def write_overlay(self, path: FilePath) -> None:
        """Write a small IFC model, coloured by verdict, to load beside the source."""
        writers.write_overlay(self, path)

    def write_bcf(self, path: FilePath) -> None:
        """Write a BCF topic for each connection that does not pass, each kind of unresolved item and each proposal."""
        writers.write_bcf(self, path)

    def write_tekla(self, path: FilePath) -> None:
        """Write the verdicts and the types of base as a text file for the attribute import of Tekla Structures."""
        writers.write_tekla(self, path)

    def write_revit(self, path: FilePath) -> None:
        """Write a text file of Revit's element ids, by type of base and by verdict."""
        writers.write_revit(self, path)

    def write_bases(self, path: FilePath) -> None:
        """Write the designed plates and rods as an IFC model of their own, in the source's coordinates."""
        writers.write_bases(self, path)

    def write_schedule(self, path: FilePath) -> None:
        """Write the types of base, the type of each column and the quantities, as .xlsx or .csv."""
        writers.write_schedule(self, path)

    def write_details(self, path: FilePath) -> None:
        """Write the plan and section of each type of base, and the setting-out plan, as .dxf."""
        writers.write_details(self, path)


def model_result(run: RunRecord) -> ModelResult:
    """The run as the API returns it, down to the connections of its proposals."""
    connections = tuple(ConnectionResult(**vars(each)) for each in run.connections)
    proposals = []
    for each in run.proposals:
        drawn, proposed = ConnectionResult(**vars(each.drawn)), ConnectionResult(**vars(each.proposed))
        proposals.append(ProposalResult(each.note, each.changes, drawn, proposed))
    return replace(ModelResult(**vars(run)), connections=connections, proposals=tuple(proposals))
