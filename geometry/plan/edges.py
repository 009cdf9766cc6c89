"""The edges that concrete can break out toward.

Nothing sorts the boundary into kinds. Each segment proposes a line, and the boundary near that line supports it by
the angle that it fills in each anchor's view. A segment that shrinks to nothing so leaves nothing behind.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np

from anchor_bim.geometry.arrays import TOLERANCE, Floats, Ints
from anchor_bim.geometry.plan.boundary import between, cross, fade, left_of, nearest_on
from anchor_bim.geometry.plan.layout import ROUND, SAME_ANGLE, Layout, distinct_angles
from anchor_bim.geometry.plan.sight import Glimpses, glimpses_of
from anchor_bim.geometry.plan.wedges import SPREAD, spans

_EXACT = (math.radians(1), 0.02)
_SMOOTH = (math.radians(22.5), 0.2)
"""Boundary stops supporting a line when it is turned this far from it, or lies off it by this part of its distance."""
_WHOLE_EDGE = math.radians(20)
"""An edge that fills this much of an anchor's view counts in full."""
_LEAST_WEIGHT = 0.05
_FLANK_TURN = (math.radians(45), math.radians(90))
_FLANK_DEPTH = (0.1, 0.3)
_MOST_FLANKED = 4.0
"""The flanks of a void add to the width of its tip, up to this factor. They fade out between those turns and depths."""
_HIDDEN = (0.6, 0.3)
"""An anchor faces an end in full if it sees the first of these parts of the way there, and not from the second."""
_SQUARE_END = (math.radians(1), math.radians(8))
NOISE = 2.0
"""How far an export may misplace a vertex."""
_STRAIGHT = (math.radians(60), math.radians(30))
"""An edge that fills the first of these angles without a bend gives a direction to the member."""


@dataclass(frozen=True, eq=False)
class Edge:
    """One way for the concrete to break out. Arrays have an entry for each anchor."""

    kind: Literal["straight", "curve", "end"]
    """What it is called. An end is where the concrete stops, seen along a straight edge."""
    number: int
    """Shared by the edges that count as one boundary: all the ends, or the curves or short facets of one ring."""
    direction: Floats
    """Unit vector from the anchors toward the boundary."""
    depths: Floats
    """The distance to the edge's line, along that direction."""
    distances: Floats
    """c_a1: the true distance; infinite for an anchor that does not see the edge."""
    weights: Floats
    """From 0 to 1: how far it counts as a whole edge."""
    straight: Floats
    """From 0 to 1: how far it counts as long and straight."""

    @cached_property
    def distance(self) -> float:
        """The distance of the nearest anchor."""
        return float(self.distances.min())

    @property
    def angle(self) -> float:
        """Radians from x to its direction."""
        return math.atan2(self.direction[1], self.direction[0])


def horizon_of(h_ef: float, diameter: float) -> float:
    """The distance beyond which an edge hardly matters in shear."""
    return max(10 * h_ef, 60 * diameter)


@lru_cache(maxsize=4096)
def edges(layout: Layout) -> tuple[Edge, ...]:
    """Every edge that the anchors see, nearest first."""
    boundary, found = layout.boundary, []
    if boundary.rectangle:
        whole = np.ones(len(layout.positions))
        for number, (start, normal) in enumerate(zip(boundary.start, boundary.normal, strict=True)):
            depths = (start - layout.positions) @ normal
            found.append(Edge("straight", number, normal, depths, depths, whole, whole))
    else:
        view = glimpses_of(layout.seen)
        in_view = np.flatnonzero(np.bincount(view.segment))
        longest_first = in_view[np.argsort(-boundary.length[in_view], kind="stable")].tolist()
        proposed = [edge for segment in longest_first for edge in _proposed(layout, view, segment)]
        found = _distinct(_rounded(layout, proposed))
        ends = [end for edge in found if edge.straight.any() for end in _ends(layout, edge, found)]
        found = _distinct([*found, *ends])
    return tuple(sorted(found, key=lambda edge: edge.distance))


def _proposed(layout: Layout, view: Glimpses, segment: int) -> Iterator[Edge]:
    """The segment's own line, and the mean line of the boundary round it if that is another."""
    boundary = layout.boundary
    normal = boundary.normal[segment]
    turns = np.abs(np.arctan2(cross(normal, boundary.normal), boundary.normal @ normal))
    near = np.flatnonzero((turns < (_SMOOTH[0] if boundary.convex else _FLANK_TURN[1] - 1e-6))[view.segment])
    view = Glimpses(*(values[near] for values in vars(view).values()))
    depths = (boundary.start[segment] - layout.positions) @ normal
    behind, turns = view.point @ normal - depths[view.anchor], turns[view.segment]
    off = np.abs(behind) / np.hypot(*view.point.T)
    own, around = (fade(turns, 1e-5, turn) * fade(off, 1e-5, gap) for turn, gap in (_EXACT, _SMOOTH))
    flanks = 0 * own if boundary.convex else _flanks(layout, segment, view.anchor, turns, behind)
    exact = _supported(layout, view, own, flanks, segment)
    smooth = _supported(layout, view, around, flanks, segment) if (around - own).max() > 1e-6 else None
    if smooth and not (exact and exact.straight.any()):
        curve = int(boundary.ring[segment])
        smooth = replace(smooth, kind="curve", number=curve)
        if exact and exact.direction @ smooth.direction > math.cos(_EXACT[0]) and _covers(smooth, exact, 0.01):
            exact = None
        exact = exact and replace(exact, kind="curve", number=curve)
    if exact:
        is_facet = exact.kind == "straight" and not exact.straight.any()
        yield replace(exact, number=-1 - int(boundary.ring[segment])) if is_facet else exact
    if smooth:
        yield replace(smooth, straight=np.zeros_like(depths))


def _flanks(layout: Layout, segment: int, anchor: Ints, turns: Floats, behind: Floats) -> Floats:
    """How far each glimpse curves away behind the segment.

    A round or pointed void shows only a sliver of any one line, yet it is as wide as a square one.
    """
    nearest = nearest_on(layout.boundary.start[segment], layout.boundary.end[segment], layout.positions)
    depth = behind / np.linalg.norm(nearest - layout.positions, axis=1)[anchor]
    return fade(turns, _SMOOTH[0], 0) * fade(turns, *_FLANK_TURN) * fade(depth, 0, -0.01) * fade(depth, *_FLANK_DEPTH)


def _rounded(layout: Layout, found: list[Edge]) -> list[Edge]:
    """The same edges, with facets in many directions marked as a curve, however long each looks to an anchor."""
    bent = [edge for edge in found if edge.kind == "straight" and edge.number >= 0 and not edge.straight.any()]
    if len(distinct_angles([edge.angle for edge in bent])) <= ROUND:
        return found
    rings = {edge.number: int(layout.boundary.ring[edge.number]) for edge in bent}
    return [
        replace(edge, kind="curve", number=rings[edge.number], straight=0 * edge.straight)
        if edge.kind == "straight" and edge.number in rings
        else edge
        for edge in found
    ]


def _supported(layout: Layout, view: Glimpses, support: Floats, flanks: Floats, segment: int) -> Edge | None:
    """The edge of the glimpses, each counted by its support; None if it is too small to matter."""
    count, chosen = len(layout.positions), np.flatnonzero(support)
    if not len(chosen):
        return None
    anchor, angles = view.anchor[chosen], (support * view.angle)[chosen]
    pull = angles / view.distance[chosen]
    direction = pull @ layout.boundary.normal[view.segment[chosen]]
    direction /= np.linalg.norm(direction)
    levels = (layout.positions - layout.positions[0]) @ direction
    depths = pull @ (view.point[chosen] @ direction + levels[anchor]) / pull.sum() - levels
    distances = np.full(count, np.inf)
    np.minimum.at(distances, anchor, view.distance[chosen] / support[chosen])

    filled, whole = np.bincount(anchor, angles, count).astype(float), np.full(count, _WHOLE_EDGE)
    flanked = np.bincount(view.anchor, np.minimum(1, support + flanks) * view.angle, count)
    wide = np.minimum(_MOST_FLANKED * filled, flanked)
    if len(small := np.flatnonzero((wide > 0) & (wide < _WHOLE_EDGE))):
        # The far end of a wall is small to the eye, but it is as wide as the breakout can get.
        low, high = spans(layout, small, direction, distances[small, None], SPREAD)
        whole[small] = np.minimum(_WHOLE_EDGE, (high - low) / distances[small] / 2)
    weights = fade(wide / np.maximum(whole, 1e-9), 1, _LEAST_WEIGHT)
    if not weights.any():
        return None
    distances[weights == 0] = np.inf
    return Edge("straight", segment, direction, depths, distances, weights, fade(filled, *_STRAIGHT))


def _ends(layout: Layout, side: Edge, others: list[Edge]) -> Iterator[Edge]:
    """The two ends of the concrete along a straight edge, in a strip that has the anchor in its middle.

    Only what lies in the anchor's wedge counts: concrete that it sees sideways, past a slot, takes no part in it.
    An anchor that stops far short of the end which the others see is facing a void, and that is an edge of its own.
    """
    start, end = layout.views
    half = (1 + _EXACT[1]) * np.maximum(np.abs(side.depths), layout.edge_distances)[:, None] + NOISE
    first, last = start @ side.direction, end @ side.direction
    for sense in (1, -1):
        way = sense * left_of(side.direction)
        near, far = start @ way, end @ way
        low, high = between(
            np.array([half - first, half + first, SPREAD * near - first, SPREAD * near + first]),
            np.array([half - last, half + last, SPREAD * far - last, SPREAD * far + last]),
        )
        depths = np.where(low <= high, near + np.maximum(low * (far - near), high * (far - near)), 0).max(axis=1)
        levels = (layout.positions - layout.positions[0]) @ way
        to_end = (levels + depths).max() - levels
        weights = side.straight * fade(depths / to_end, *_HIDDEN) * (1 - _squareness(way, to_end, others))
        if weights.any():
            yield Edge("end", 0, way, depths, np.where(weights > 0, depths, np.inf), weights, 0 * depths)


def _squareness(way: Floats, to_end: Floats, others: list[Edge]) -> float:
    """The degree, from 0 to 1, to which a whole edge lies square across an end, and so stands for it."""
    found = 0.0
    for edge in others:
        turn = math.acos(min(1.0, max(-1.0, float(edge.direction @ way))))
        apart = abs(float(edge.depths.max() / to_end.max()) - 1)
        found = max(found, float(fade(turn, *_SQUARE_END) * fade(apart, 0.05, 0.25) * edge.weights.max()))
    return found


def _covers(edge: Edge, other: Edge, slack: float = 1e-4) -> bool:
    """Whether an edge counts at least as much as the other for every anchor, and is as near."""
    seen = other.weights > 0
    same = np.abs(edge.distances[seen] / other.distances[seen] - 1) <= slack
    return bool(same.all() and (edge.weights >= other.weights - 1e-6).all())


def _distinct(found: list[Edge]) -> list[Edge]:
    kept: list[Edge] = []
    directions = np.empty((len(found), 2))
    for edge in found:
        parallel = np.flatnonzero(directions[: len(kept)] @ edge.direction > math.cos(SAME_ANGLE / 10))
        alike = (kept[i] for i in parallel.tolist() if abs(kept[i].distance - edge.distance) < 20 * TOLERANCE)
        if not any(_covers(other, edge) and (other.straight >= edge.straight - 1e-6).all() for other in alike):
            directions[len(kept)] = edge.direction
            kept.append(edge)
    return kept
