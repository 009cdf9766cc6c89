"""The shear that each row of anchors carries toward and along each edge, and the rows that can blow out."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from anchor_bim.checks.common.holes import is_oversized
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import LENGTH
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given
from anchor_bim.geometry.arrays import TOLERANCE, Bools, Floats, Ints
from anchor_bim.geometry.plan.boundary import left_of
from anchor_bim.geometry.plan.edges import Edge, edges
from anchor_bim.geometry.plan.layout import Anchors, Layout, clusters, distinct_angles
from anchor_bim.geometry.plan.rows import Row, row_depth, row_of, rows
from anchor_bim.geometry.plan.wedges import Wedge

NEGLIGIBLE = 0.01
"""A component below this part of the shear is none."""
_BEYOND = 1.5
"""A skew edge, or one that anchors set back in the row see, lies up to this many edge distances ahead."""


@dataclass(frozen=True, eq=False)
class EdgeShear:
    """The shear on each anchor (columns) in some cases, resolved at one edge."""

    edge: Edge
    name: str
    cases: Ints
    toward: Floats
    """Zero where it points away."""
    along: Floats
    size: Floats

    def rows(self, job: Job) -> tuple[Row, ...]:
        """The rows at this edge, front to back."""
        return rows(job.layout, self.edge, row_depth(job.layout, job.need("anchor.diameter")))


@dataclass(frozen=True, eq=False)
class RowShear:
    """The shear that one row, or a separate part of it, has to carry in each of `at.cases`."""

    at: EdgeShear
    row: Row
    weight: float
    """How far the check counts, from 0 to 1."""
    detail: str
    toward: Floats
    along: Floats
    noticeable: Floats
    """The least component that counts."""
    place: Hashable = None
    """What tells it from the other rows at its edge."""

    def mark(self, batch: Batch, way: str = "") -> Batch:
        """The batch as this row's check, under shear that runs this way."""
        return at_edge(batch, self.at.edge, self.weight, (way, self.place))

    @property
    def resultant(self) -> Floats:
        """The shear that loads the edge, without what points away from it."""
        return np.asarray(np.hypot(self.toward, self.along))

    @property
    def is_toward(self) -> Bools:
        """The cases in which the shear points toward the edge."""
        return self.toward > self.noticeable

    @property
    def is_along(self) -> Bools:
        """The cases in which the shear runs along the edge."""
        return self.along > self.noticeable

    def eccentricity(self) -> Floats:
        """The distance from the row's centroid to its resultant. Parts that are each checked alone have none."""
        members, at = self.row.members, self.at
        joined = 1 - float((members - self.row.pieces[0].members).max()) if self.row.pieces else 1.0
        moment, size = at.toward @ (members * self.row.offsets), np.hypot(at.toward @ members, at.along @ members)
        return np.asarray(joined * np.abs(moment) / np.maximum(size, 1e-9))

    def with_parts(self, job: Job) -> Iterator["RowShear"]:
        """The row, and each part of it that breaks out by itself.

        A part has its own share of each component, and shares by its number of anchors what the row takes for others.
        In oversized holes any two adjacent anchors may take all that the row does.
        """
        yield self
        for pair in self.row.pairs if is_oversized(job) else ():
            weight, detail = self.weight * pair.weight / self.row.weight, f"{self.detail}; two anchors of it"
            yield replace(self, row=pair, weight=weight, detail=detail, place=(self.place, "pair"))
        at, members = self.at, self.row.members
        for piece in self.row.pieces:
            portion = float(piece.members.sum() / members.sum())
            toward, along = (
                np.abs(each @ piece.members) + portion * np.maximum(whole - np.abs(each @ members), 0)
                for each, whole in ((at.toward, self.toward), (at.along, self.along))
            )
            weight, detail = self.weight * piece.weight / self.row.weight, f"{self.detail}; a separate part of it"
            if weight > 0:
                yield RowShear(
                    at, piece, weight, detail, toward, along, portion * self.noticeable, (self.place, "part")
                )


def wedge_of(job: Job, row: Row, distance: float) -> Wedge:
    """A row's breakout over this distance."""
    if (found := row.wedge(distance)).shared:
        text = (
            "Toward an edge, the breakout of a neighbouring connection overlaps this one. Each counts only the "
            "concrete that is nearer to its own anchors, as if both were fully loaded."
        )
        job.note(Note("geometry.shared_edge", "assumed", text))
    return found


def at_edge(batch: Batch, edge: Edge, weight: float = 1.0, which: Hashable = None) -> Batch:
    """The batch as a check toward this edge, which may count only in part.

    `which` tells it from other checks there of the same anchors. Those toward a curve are many, and all count as one.
    """
    batch.boundary = f"{edge.kind} {edge.number}"
    batch.alike = edge.kind, edge.number
    if edge.kind != "curve":
        anchors = batch.anchors if isinstance(batch.anchors, tuple) else object()
        batch.alike = batch.alike, _bearing(edge), which, anchors
    return batch.weighted("k_edge", weight, "the edge or the row counts only in part", "geometry rules 6 and 7")


def _bearing(edge: Edge) -> int:
    return round(math.degrees(edge.angle)) % 360


def edge_shears(job: Job, within: float = math.inf) -> Iterator[EdgeShear]:
    """The shear at every edge that is nearer than `within`, in the cases that have any."""
    if not len(cases := np.flatnonzero(job.forces.shear_size.any(axis=1))):
        return
    shear, size = job.forces.shear[cases].reshape(-1, 2), job.forces.shear_size[cases]
    for edge in edges(job.layout):
        if edge.distance >= within:
            break
        if edge.distance < job.horizon and not _is_square(job.layout, edge):
            text = (
                "The result extends the standard, which draws square edges only: shear breakout is checked toward "
                "every skew edge, curve and opening that the anchors see (geometry rules 6 and 7)."
            )
            job.note(Note("geometry.skew_edge", "assumed", text))
        toward, along = ((shear @ way).reshape(size.shape) for way in (edge.direction, left_of(edge.direction)))
        yield EdgeShear(edge, edge_name(edge), cases, np.maximum(toward, 0), along, size)


def thickness_at(job: Job, wedge: Wedge, symbol: str) -> Term:
    """The thickness of the member toward one edge: the least that was measured ahead of the anchors, in their wedges.

    A rectangle that stands for the face has edges of its own, so there the wedges run on without end.
    """
    whole = job.input("concrete.thickness", symbol)
    if not job.inputs.concrete.soundings:
        return whole
    soundings = np.array(job.inputs.concrete.soundings)
    offsets = soundings[:, None, :2] - job.positions[wedge.anchors]
    ahead, aside = offsets @ wedge.direction, np.abs(offsets @ left_of(wedge.direction))
    furthest = math.inf if job.layout.stands_for else _BEYOND * wedge.distance
    inside = ((aside <= wedge.spread * ahead) & (ahead <= furthest)).any(axis=1)
    least = float(soundings[inside, 2].min(initial=math.inf))
    return given(symbol, least, LENGTH, "member thickness at this edge") if least < float(whole) else whole


def edge_name(edge: Edge) -> str:
    """The edge's name in a report, such as `the +x edge` or `the curved edge at 45°`."""
    bearing = _bearing(edge)
    noun = {"straight": "edge", "curve": "curved edge", "end": "end of the member"}[edge.kind]
    axis = {0: "+x", 90: "+y", 180: "-x", 270: "-y"}.get(bearing)
    return f"the {axis} {noun}" if axis else f"the {noun} at {bearing}°"


@lru_cache(maxsize=16384)
def _is_square(layout: Layout, edge: Edge) -> bool:
    whole = layout.boundary.rectangle or (
        edge.kind != "curve" and np.allclose(edge.distances, edge.depths) and bool((edge.weights == 1).all())
    )
    return whole and len(distinct_angles([edge.angle, *layout.axes])) == 1


def blowout_rows(job: Job, pulled: Anchors, within: float, spread: float, slack: float = TOLERANCE) -> Iterator[Row]:
    """The rows of these anchors that are nearer than `within` to an edge, split where their bodies do not meet.

    An edge that counts only in part is taken to be that much further away.
    """
    if job.layout.edge_distances.min() < within:
        for edge in edges(job.layout):
            if edge.kind != "end" and edge.distance < within:
                near = np.flatnonzero(edge.distances < within * edge.weights).tolist()
                yield from _blowout_rows(job.layout, edge, tuple(sorted({*near} & {*pulled})), spread, slack)


@lru_cache(maxsize=16384)
def _blowout_rows(layout: Layout, edge: Edge, near: Anchors, spread: float, slack: float) -> list[Row]:
    if not near:
        return []
    distances = {anchor: float(edge.distances[anchor] / edge.weights[anchor]) for anchor in near}
    along = (layout.positions[list(near)] - layout.positions[0]) @ left_of(edge.direction)
    linked = np.abs(along[:, None] - along) <= 2 * spread * min(distances.values()) + slack
    return [row_of(layout, edge, row, min(distances[anchor] for anchor in row)) for row in clusters(linked, near)]
