"""When to propose a placement for a table, and what to say of it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.geometry.arrays import Floats, Point3
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.load_table.assign.placement import count_fitting, placement_of_pairs, placements
from anchor_bim.readers.load_table.reading import Placement, Support, TableReading
from anchor_bim.readers.load_table.settings import TableSettings, turn_to_model
from anchor_bim.readers.load_table.table import LoadTable

PLACING_KEYS = ("origin", "rotation")
_TURNED = 2.0
"""Degrees by which a table may be out of line before its forces point the wrong way."""
_OUTNUMBERED = 3
"""With this many nodes on their connections for each that is paired from afar, the table may be in its place."""


class Proposal(NamedTuple):
    """Placements that fit better than the project's, and why the loads cannot be trusted until one is chosen."""

    placements: tuple[Placement, ...] = ()
    doubts: tuple[Note, ...] = ()


def propose(
    table: LoadTable,
    supports: Sequence[Support],
    connections: Sequence[FoundConnection],
    settings: TableSettings,
    units: Units,
) -> Proposal:
    """The placements to propose: from the paired nodes where they settle it, else from the pattern of all supports."""
    placed = [each for each in supports if each.position]
    if not table.movable or not placed or not connections:
        return Proposal()
    site = _Site(table, placed, connections, settings, units)
    astray = site.astray()
    of_pairs = site.fit_pairs() if astray else None
    if of_pairs:
        return of_pairs
    doubts = []
    if astray and not site.near and site.pairs_disagree():
        text = (
            f'no origin and rotation put the paired nodes on their connections; node "{astray[0].name}" is one that '
            "lies elsewhere. The nodes may have been renumbered."
        )
        cure = (
            "Correct load_table.nodes, `up` or `length_unit`, or raise `match_distance` if the nodes do lie that "
            "far off."
        )
        doubts.append(table.source.note("loads.pairs_disagree", "blocks", text, cure, "nodes", "match_distance"))
    if astray and site.near:
        distance = quantity_text(round(astray[0].distance or 0), LENGTH, units)
        text = (
            f'node "{astray[0].name}" lies {distance} from the connection that it is paired with, so the nodes that '
            "were matched by their coordinates may be at the wrong connections."
        )
        doubts.append(_doubt(table, text, "Set load_table.origin and rotation, or pair them all."))
    found = site.search(served=len({name for each in supports for name in each.connections}))
    if found and site.near:
        text = "the table seems to have another origin or rotation, and its nodes to match by chance."
        doubts.append(_doubt(table, text, remedy(found, units)))
    return Proposal(found, tuple(doubts))


def _doubt(table: LoadTable, text: str, cure: str) -> Note:
    return table.source.note("loads.misplaced", "blocks", text, cure, *PLACING_KEYS)


class _Site:
    """The supports that have coordinates, beside the connections."""

    def __init__(
        self,
        table: LoadTable,
        placed: Sequence[Support],
        connections: Sequence[FoundConnection],
        settings: TableSettings,
        units: Units,
    ) -> None:
        self._table, self._placed, self._units, self._reach = table, placed, units, settings.match_distance
        self._up = table.reading.up or settings.up or "z"
        self._origins = {each.id: each.frame.origin for each in connections}
        self._has_heights = all(each.position and each.position[2] is not None for each in placed)
        self._paired = [each for each in placed if each.outcome in ("paired", "named") and len(each.connections) == 1]
        self.near = [each for each in placed if each.outcome == "near"]

    def astray(self) -> list[Support]:
        """The nodes that are paired with a connection far away, unless the other nodes outweigh them."""
        far = [each for each in self._paired if each.is_node and (each.distance or 0) > self._reach]
        if len(self.near) + len(self._paired) - len(far) < _OUTNUMBERED * len(far):
            return far
        return [] if all(_is_alone(each, self._placed, self._origins, self._reach) for each in far) else far

    def fit_pairs(self) -> Proposal | None:
        """The placement that puts all the paired nodes on their connections; None if there is none."""
        if len(self._paired) < 2:
            return None
        table, bases = self._table, self._bases([each.connections[0] for each in self._paired])
        fit = placement_of_pairs(in_own_axes(self._paired, table.reading, self._up), bases, self._up)
        if not fit.misfit <= self._reach < np.ptp(bases[:, :2], axis=0).max():
            return None
        fit = replace(
            fit,
            matched=max(fit.matched, count_fitting(fit, self._nodes(), self._bases(list(self._origins)), self._reach)),
        )
        turned = table.model_axes and abs((fit.rotation - table.reading.rotation + 180) % 360 - 180) > _TURNED
        if not turned and not self.near:
            return Proposal((fit,))
        cause = "its forces point the wrong way" if turned else "its other nodes may be at the wrong connections"
        text = f"the paired nodes show that the table has another origin or rotation, so {cause}."
        return Proposal((fit,), (_doubt(table, text, remedy([fit], self._units)),))

    def pairs_disagree(self) -> bool:
        """Whether the paired nodes have another pattern in plan than their connections."""
        nodes = in_own_axes(self._paired, self._table.reading, self._up) @ turn_to_model(self._up, 0).T
        bases = self._bases([each.connections[0] for each in self._paired])
        return placement_of_pairs(nodes * (1, 1, 0), bases * (1, 1, 0), "z").misfit > self._reach

    def search(self, served: int) -> tuple[Placement, ...]:
        """The placements that give loads to more connections than the `served` that have some now."""
        if served >= len(self._origins) or not any(each.outcome in ("unmatched", "skipped") for each in self._placed):
            return ()
        ups = (self._up,) if self._table.up_is_stated or not self._has_heights else (self._up, "y", "-z")
        fits = _searched(self._nodes().tobytes(), self._bases(list(self._origins)).tobytes(), ups, self._reach)
        return tuple(each for each in fits if each.matched > served)

    def _nodes(self) -> Floats:
        return in_own_axes(self._placed, self._table.reading, self._up)

    def _bases(self, ids: Sequence[str]) -> Floats:
        return np.asarray(np.array([self._origins[each] for each in ids]) * (1, 1, self._has_heights), dtype=float)


def _is_alone(paired: Support, placed: Sequence[Support], origins: Mapping[str, Point3], reach: float) -> bool:
    """Whether a pair contradicts no coordinates: in plan no connection lies on its node, nor a node on its base."""
    points = np.array([each.position for each in placed], dtype=float)[:, :2]
    to_nodes = points - origins[paired.connections[0]][:2]
    to_bases = np.array(list(origins.values()))[:, :2] - np.array(paired.position, dtype=float)[:2]
    return bool(np.linalg.norm(np.vstack([to_nodes, to_bases]), axis=1).min() > reach)


@lru_cache(maxsize=4)
def _searched(nodes: bytes, bases: bytes, ups: tuple[str, ...], reach: float) -> tuple[Placement, ...]:
    """The placements, cached: the search is slow, and pairing a node in the workbench moves no point."""
    return tuple(placements(np.frombuffer(nodes).reshape(-1, 3), np.frombuffer(bases).reshape(-1, 3), ups, reach))


def in_own_axes(supports: Sequence[Support], reading: TableReading, up: str) -> Floats:
    """The coordinates as the table gives them, of supports that have some. An unknown height is zero."""
    points = np.array([each.position for each in supports], dtype=float)
    return np.asarray(np.nan_to_num(points - reading.origin) @ turn_to_model(up, reading.rotation))


def remedy(found: Sequence[Placement], units: Units) -> str:
    """The advice that goes with placements: the lines to write, or to choose one."""
    best = found[0]
    fit = f"{best.matched} supports within {quantity_text(round(best.misfit), LENGTH, units)}"
    if len(found) == 1:
        return f"Check this placement, which fits {fit}, and write it under [load_table]: {'; '.join(best.lines)}."
    return (
        f"The supports are symmetric or repeat, so several placements fit {fit}, each with other loads on each "
        "connection. Choose the right one of those listed, or pair two nodes under [load_table.nodes]."
    )
