"""Rows of anchors at an edge. An anchor fades out of a row with its set-back, so that no row ever splits at once."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from anchor_bim.geometry.arrays import TOLERANCE, Floats, Ints
from anchor_bim.geometry.plan.boundary import fade, left_of
from anchor_bim.geometry.plan.edges import Edge
from anchor_bim.geometry.plan.face import spacings
from anchor_bim.geometry.plan.layout import Anchors, Layout
from anchor_bim.geometry.plan.wedges import SPREAD, Wedge, on_a_rectangle

_FAR = 1e12


@dataclass(frozen=True, eq=False)
class Row:
    """Anchors at about the same distance from an edge. Arrays hold a degree from 0 to 1 for each anchor."""

    layout: Layout
    edge: Edge
    lead: int
    """The anchor whose distance the row has."""
    distance: float
    weight: float
    """How far the edge counts for this row."""
    members: Floats
    ahead: Floats
    """The anchors that are nearer to the edge than the row."""
    behind: Floats
    _wedges: dict[tuple[float, float], Wedge] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def anchors(self) -> Anchors:
        """The anchors that belong to the row at all."""
        return tuple(self.members.nonzero()[0].tolist())

    @cached_property
    def offsets(self) -> Floats:
        """The position of every anchor along the edge, from the row's centroid."""
        along = (self.layout.positions - self.layout.positions[0]) @ left_of(self.edge.direction)
        return np.asarray(along - along @ self.members / self.members.sum())

    @cached_property
    def foremost(self) -> float:
        """The degree, from 0 to 1, to which it is the front row."""
        return max(0.0, 1 - float(self.ahead.max()) / self.weight)

    @cached_property
    def hindmost(self) -> float:
        """The degree, from 0 to 1, to which it is the back row."""
        return max(0.0, 1 - float(self.behind.max()) / self.weight)

    @cached_property
    def pieces(self) -> tuple["Row", ...]:
        """The parts that are more than 3 c_a1 from the rest, and so break out by themselves; none if it is one."""
        reach, places = 2 * SPREAD * self.distance + TOLERANCE, self.offsets[self._in_order].tolist()
        if all(b - a <= reach for a, b in pairwise(places)) and {*self.members.tolist()} <= {0, 1}:
            return ()
        anchors = np.array(self.anchors)
        along, members = self.offsets[anchors], self.members[anchors]
        linked, left, found = np.abs(along[:, None] - along) <= reach, members == 1, []
        while left.any():
            piece = 1.0 * (np.arange(len(anchors)) == left.argmax())
            while ((grown := np.minimum(members, (linked * piece).max(axis=1))) > piece).any():
                piece = grown
            if (piece == members).all():
                return ()
            left &= piece < 1
            own = np.zeros(len(self.members))
            own[anchors] = piece
            found.append(replace(self, members=own, weight=min(self.weight, float((own * self.edge.weights).max()))))
        return tuple(found)

    @cached_property
    def pairs(self) -> tuple["Row", ...]:
        """Every two adjacent anchors of a longer row, as a row of their own."""
        found = []
        for pair in map(list, pairwise(self._in_order.tolist())) if len(self.anchors) > 2 else ():
            own = np.zeros(len(self.members))
            own[pair] = 1
            found.append(replace(self, members=own, weight=self.weight * float(self.members[pair].min())))
        return tuple(found)

    @cached_property
    def _in_order(self) -> Ints:
        """Its anchors in order along the edge."""
        return np.array(sorted(self.anchors, key=self.offsets.tolist().__getitem__))

    def wedge(self, distance: float, spread: float = SPREAD) -> Wedge:
        """The row's breakout over this distance."""
        if (key := (distance, spread)) not in self._wedges:
            wedge = Wedge(self.layout, self._in_order, self.members[self._in_order], self.edge.direction, *key)
            self._wedges[key] = on_a_rectangle(wedge, self.edge.number)
        return self._wedges[key]


@lru_cache(maxsize=1024)
def row_depth(layout: Layout, diameter: float) -> float:
    """The set-back at which an anchor has left a row: 4 d_a, or the least spacing, so that a grid's rows are apart."""
    return min(4 * diameter, float(spacings(layout.positions).min())) - TOLERANCE


@lru_cache(maxsize=4096)
def rows(layout: Layout, edge: Edge, depth: float) -> tuple[Row, ...]:
    """The rows, front to back. An anchor counts in full up to `depth` / 4 from a row's line, and not from `depth`."""
    whole, distances = depth / 4 + 2 * TOLERANCE, np.minimum(edge.distances, _FAR)
    levels, weights = edge.depths.tolist(), edge.weights.tolist()
    leads: list[int] = []
    for anchor in np.lexsort((-edge.weights, distances.round(2))).tolist():
        level, weight = levels[anchor], weights[anchor] - 1e-6
        if weight > 0 and not any(abs(levels[i] - level) <= whole and weights[i] >= weight for i in reversed(leads)):
            leads.append(anchor)
    members = fade(np.abs(edge.depths - edge.depths[leads, None]), whole, depth)
    setbacks = distances - distances[leads, None]
    ahead, behind = (edge.weights * fade(sense * setbacks, depth, whole) for sense in (-1, 1))
    return tuple(
        Row(layout, edge, lead, float(distances[lead]), weights[lead], *parts)
        for lead, *parts in zip(leads, members, ahead, behind, strict=True)
    )


def ranks(edge: Edge, depth: float) -> Floats:
    """The number of rows in front of each anchor."""
    distances = np.minimum(edge.distances, _FAR)
    setbacks, whole = distances[:, None] - distances, depth / 4 + 2 * TOLERANCE
    return np.asarray(fade(setbacks, depth, whole) @ (edge.weights / fade(np.abs(setbacks), whole, depth).sum(axis=1)))


def row_of(layout: Layout, edge: Edge, anchors: Anchors, distance: float) -> Row:
    """These anchors as one row, whatever their set-backs."""
    members = np.zeros(len(layout.positions))
    members[list(anchors)] = 1
    return Row(layout, edge, anchors[0], distance, 1.0, members, 0 * members, 0 * members)


@lru_cache(maxsize=16384)
def arms(layout: Layout, anchors: Anchors) -> Floats:
    """Positions of the anchors from their centroid."""
    points = layout.positions[list(anchors)]
    return np.asarray(points - points.mean(axis=0))
