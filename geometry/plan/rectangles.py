"""Rectangles round a face and inside it. The codes cover those, and the face's strength lies between theirs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np
import shapely

from anchor_bim.geometry.arrays import TOLERANCE, Bools, Floats
from anchor_bim.geometry.plan.boundary import between, fade
from anchor_bim.geometry.plan.directions import own_directions
from anchor_bim.geometry.plan.edges import NOISE, Edge, edges
from anchor_bim.geometry.plan.layout import QUARTER, Layout, distinct_angles, turned

_CORNERS = np.array([[0, 1], [2, 1], [2, 3], [0, 3]])
_SENSES = np.array([-1.0, -1.0, 1.0, 1.0])
_LAST_TO_GROW = ((), (0,), (1,), (2,), (3,), (0, 2), (1, 3))
_PAIRS = np.array(list(combinations(range(4), 2))).T
_LEAST_GAP = 1.0
_MOST_NOISE = math.radians(2)
_YIELD = (2.0, 0.02)
"""A side that has grown gives way to the others by this length, or this part of its gap if that is more."""


@dataclass(frozen=True, eq=False)
class Rectangle:
    """A rectangular member with the same anchors."""

    layout: Layout
    encloses: bool
    angle: float
    """Radians from x to its first axis."""
    size: tuple[float, float]
    gaps: tuple[float, ...]
    """The distances from the outer anchors to its sides: back along each of its axes, then forward along each."""
    weight: float
    """From 0 to 1: how far the face has the direction that it is drawn in."""


@lru_cache(maxsize=1024)
def frames(layout: Layout) -> dict[float, float]:
    """The directions of the face's straight edges and, as far as it is no rectangle, the layout's; with weights."""
    straight = [edge for edge in edges(layout) if edge.straight.any()]
    straight.sort(key=lambda edge: (-round(float(edge.straight.max()), 6), edge.distance))
    hull = shapely.MultiPoint(layout.boundary.start - layout.positions[0]).convex_hull
    around = hull.minimum_rotated_rectangle
    angles = _without_noise(layout, straight, around)
    weights = [(angles[edge], float(edge.straight.max())) for edge in straight]
    if (rest := float(fade(hull.area / around.area, 0.9, 0.98))) < 1:
        rest = max(rest, 1 - (weights[0][1] if weights else 0))
    if rest > 0:
        weights += [(angle, rest) for angle in own_directions(layout, tuple(range(len(layout.positions))))]
    found = dict.fromkeys(distinct_angles([angle for angle, _ in weights]), 0.0)
    for angle, weight in weights:
        nearest = max(found, key=lambda other: math.cos(4 * (other - angle)))
        found[nearest] = max(found[nearest], weight)
    return found


def _without_noise(layout: Layout, straight: list[Edge], around: shapely.Geometry) -> dict[Edge, float]:
    """The direction of each edge: that of the whole face or of a longer edge, if noise can explain the difference."""
    x, y = np.diff(shapely.get_coordinates(around)[:2], axis=0)[0].tolist()
    lengths, known, found = layout.boundary.length, [math.atan2(y, x)], {}
    for edge in sorted(straight, key=lambda edge: -lengths[edge.number]):
        slack = min(2 * NOISE / lengths[edge.number], _MOST_NOISE)
        alike = (angle for angle in known if abs(math.remainder(angle - edge.angle, QUARTER)) < slack)
        found[edge] = next(alike, edge.angle)
        known.append(found[edge])
    return found


@lru_cache(maxsize=1024)
def enclosing(layout: Layout) -> tuple[Rectangle, ...]:
    """The least rectangle round the face, in each of its directions."""
    return tuple(
        _rectangle(layout, angle, _beyond(layout, angle)[0].max(axis=1), weight, encloses=True)
        for angle, weight in frames(layout).items()
    )


@lru_cache(maxsize=4096)
def inscribed(layout: Layout, reach: float = math.inf) -> tuple[Rectangle, ...]:
    """Rectangles in the face that hold the anchors, but for those that another all but covers within `reach`."""
    kept: list[Rectangle] = []
    for rivals in _grown_in_each_direction(layout):
        sized = [(np.minimum(one.gaps, math.sqrt(2) * reach), one) for one in rivals]
        larger: list[Floats] = []
        for gaps, one in sorted(sized, key=lambda pair: -pair[0].sum()):
            if not any(_supersedes(other, gaps) for other in larger):
                larger.append(gaps)
                kept.append(one)
    return tuple(kept)


def _supersedes(larger: Floats, gaps: Floats) -> bool:
    """Whether one rectangle all but covers another. Of mirror images neither does, so their order cannot matter."""
    slack = _YIELD[1] * gaps if larger.sum() > gaps.sum() + 1 else 0
    return bool((larger >= gaps - slack - 10 * TOLERANCE).all())


@lru_cache(maxsize=1024)
def _grown_in_each_direction(layout: Layout) -> list[list[Rectangle]]:
    """The largest rectangles inside the face, in each direction of the layout and of the face."""
    weights = dict.fromkeys(own_directions(layout, tuple(range(len(layout.positions)))), 1.0)
    if not layout.axes and len(weights) >= 4:
        return []  # one anchor at the centre of a round pier, where any choice of direction would be by chance
    angles = distinct_angles([*weights, *frames(layout)])
    weights = frames(layout) | weights
    return [
        [_rectangle(layout, angle, gaps, weights.get(angle, 1.0), encloses=False) for gaps in _largest(layout, angle)]
        for angle in angles
    ]


@lru_cache(maxsize=4096)
def is_rectangle_within(layout: Layout, reach: float) -> bool:
    """Whether the face is a rectangle as far as a square of this reach can get from the anchors."""
    angle = next(iter(frames(layout)))
    window = _outline(layout, angle, np.full(4, math.sqrt(2) * reach)).intersection(layout.face)
    corners = turned(shapely.get_coordinates(window) - layout.positions[0], angle)
    return bool(window.area > np.prod(np.ptp(corners, axis=0)) * (1 - 1e-6))


def _bounds(layout: Layout, angle: float) -> Floats:
    points = turned(layout.positions - layout.positions[0], angle)
    return np.concatenate([points.min(axis=0), points.max(axis=0)])


def _beyond(layout: Layout, angle: float) -> tuple[Floats, Floats]:
    """How far the start and the end of each segment (columns) lie beyond each side (rows) of the anchors' box."""
    start, end = (
        ((np.tile(turned(points - layout.positions[0], angle), 2) - _bounds(layout, angle)) * _SENSES).T
        for points in (layout.boundary.start, layout.boundary.end)
    )
    return start, end


def _outline(layout: Layout, angle: float, gaps: Floats) -> shapely.Polygon:
    return shapely.Polygon(layout.positions[0] + turned((_bounds(layout, angle) + _SENSES * gaps)[_CORNERS], -angle))


def _rectangle(layout: Layout, angle: float, gaps: Floats, weight: float, *, encloses: bool) -> Rectangle:
    member = Layout(_outline(layout, angle, gaps), layout.positions, layout.others, layout)
    if angle > QUARTER / 2:
        angle, gaps = angle - QUARTER, np.roll(gaps, 1)
    left, bottom, right, top = (_bounds(layout, angle) + _SENSES * gaps).tolist()
    return Rectangle(member, encloses, angle, (right - left, top - bottom), tuple(gaps.tolist()), weight)


def _largest(layout: Layout, angle: float) -> Iterator[Floats]:
    """The gaps of rectangles grown from the anchors' box, with each side in turn waiting for the others."""
    (start, end), least = _beyond(layout, angle), np.full(4, _LEAST_GAP)
    low, high = between(_LEAST_GAP - start, _LEAST_GAP - end)
    if (low <= high).any():
        return
    for waiting in _LAST_TO_GROW:
        late = np.isin(np.arange(4), waiting)
        gaps = _grown(start, end, least, ~late)
        # A side that touches an edge which is slightly skew would keep its neighbours from moving at all.
        gaps = np.maximum(least, np.minimum(gaps - _YIELD[0], gaps * (1 - _YIELD[1])))
        yield _grown(start, end, _grown(start, end, gaps, late), np.full(4, True))


def _room(start: Floats, end: Floats, gaps: Floats) -> Floats:
    """How far each side could move out if the others stayed."""
    first, last = gaps[:, None] - TOLERANCE - start, gaps[:, None] - TOLERANCE - end
    others = np.array([[1, 0, 1, 0], [2, 2, 0, 1], [3, 3, 3, 2]])
    low, high = between(first[others], last[others])
    nearest = start + np.minimum(low * (end - start), high * (end - start))
    return np.asarray(np.where(low <= high, nearest, np.inf).min(axis=1) - gaps)


def _grown(start: Floats, end: Floats, gaps: Floats, free: Bools) -> Floats:
    """Move the free sides out, each at a pace in proportion to its room, and stop each where it meets the boundary."""
    while (free := free & ((room := _room(start, end, gaps)) > 10 * TOLERANCE)).any():
        inside = np.where(free, np.inf, gaps - TOLERANCE)[:, None].clip(max=1e12)
        low, high = between(inside - start, inside - end)
        met = low <= high
        # A point is reached when the last of the moving sides has passed it. Along a segment that time is least
        # at an end, or where two sides pass together.
        pace = np.where(free, room, np.inf)[:, None]
        first, run = (start[:, met] - gaps[:, None]) / pace, (end - start)[:, met] / pace
        closing = run[_PAIRS[1]] - run[_PAIRS[0]]
        together = (first[_PAIRS[0]] - first[_PAIRS[1]]) / np.where(closing == 0, 1.0, closing)
        along = np.clip(np.vstack([together, low[met], high[met]]), low[met], high[met])
        times = (first[:, None] + along * run[:, None]).reshape(4, -1)
        touch = times[:, times.max(axis=0).argmin()]
        gaps = gaps + np.where(free, room, 0) * touch.max()
        if not (free & (_room(start, end, gaps) <= 10 * TOLERANCE)).any():
            free = free & (touch < touch.max() - 1e-9)
    return gaps
