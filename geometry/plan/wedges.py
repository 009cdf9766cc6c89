"""The width of concrete that a row of anchors breaks out."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from anchor_bim.geometry.arrays import TOLERANCE, Floats, Ints
from anchor_bim.geometry.plan.boundary import between, left_of
from anchor_bim.geometry.plan.face import Face, polygons_in
from anchor_bim.geometry.plan.layout import Layout

SPREAD = 1.5
"""A breakout wedge widens by this much to each side per unit of depth."""


def spans(
    layout: Layout, anchors: Ints, direction: Floats, distance: Floats | float, spread: float
) -> tuple[Floats, Floats]:
    """How far to its right (negative) and left each anchor's wedge extends in the concrete that the anchor sees."""
    start, end = (points[anchors] for points in layout.views)
    across = left_of(direction)
    u, v, u_end, v_end = start @ direction, start @ across, end @ direction, end @ across
    low, high = between(
        np.array([spread * u - v, spread * u + v]), np.array([spread * u_end - v_end, spread * u_end + v_end])
    )
    # Boundary beyond the wedge's base is drawn in toward the anchor. The extremes lie at its ends or on the base.
    base = np.minimum(np.maximum((distance - u) / np.where(u == u_end, 1.0, u_end - u), low), high)
    along = np.array([low, base, high])
    aside = (v + along * (v_end - v)) * distance / np.maximum(u + along * (u_end - u), distance) * (low <= high)
    return np.minimum(aside.min(axis=(0, 2)), 0), np.maximum(aside.max(axis=(0, 2)), 0)


@dataclass(frozen=True, eq=False)
class Wedge:
    """The wedges of some anchors, united and clipped to the concrete that each one sees.

    Where anchors count in part, each length is the mean of its values with and without them.
    """

    layout: Layout
    anchors: Ints
    """In order along the edge."""
    parts: Floats
    """How far each of them counts, from 0 to 1."""
    direction: Floats
    distance: float
    spread: float = SPREAD

    @cached_property
    def _along(self) -> Floats:
        return np.asarray((self.layout.positions[self.anchors] - self.layout.positions[0]) @ left_of(self.direction))

    @cached_property
    def _spans(self) -> tuple[Floats, Floats]:
        low, high = spans(self.layout, self.anchors, self.direction, self.distance, self.spread)
        return self._along + low, self._along + high

    @cached_property
    def _outermost(self) -> Floats:
        """The lowest and the negated highest place of an anchor along the edge, then the same of their spans."""
        order = np.argsort(-self.parts, kind="stable")
        values = np.array([self._along, -self._along, self._spans[0], -self._spans[1]])[:, order]
        steps = self.parts[order] - np.append(self.parts[order[1:]], 0)
        return np.asarray(np.minimum.accumulate(values, axis=1) @ steps)

    @cached_property
    def sides(self) -> tuple[float, float]:
        """How far the wedges extend beyond the outer anchors."""
        first, last, low, high = self._outermost.tolist()
        return first - low, last - high

    @cached_property
    def length(self) -> float:
        """The spacing of the outer anchors, along the edge."""
        return max(0.0, -float(self._outermost[:2].sum()))

    @cached_property
    def spacing(self) -> float:
        """The largest gap between adjacent anchors, along the edge."""
        levels = np.array(sorted(set(self.parts.tolist())))
        counted = self.parts >= levels[:, None]
        before = np.fmax.accumulate(np.where(counted, self._along, np.nan), axis=1)
        gaps = np.fmax.reduce(before[:, 1:] - before[:, :-1], axis=1, initial=0.0)
        return float(gaps @ (levels - np.append(0, levels[:-1])))

    @property
    def narrow(self) -> bool:
        """Whether the wedges are cut short on both sides."""
        return max(self.sides) < self.spread * self.distance - TOLERANCE

    @cached_property
    def clearance(self) -> float:
        """c_a2: the lesser side; where neither is cut short, the distance sideways to the boundary if that is more."""
        if (side := min(self.sides)) < self.spread * self.distance - TOLERANCE:
            return side
        seen, across = self.layout.seen, left_of(self.direction)
        return max(side, min(seen[self.anchors[0]].ray(-across), seen[self.anchors[-1]].ray(across)))

    @cached_property
    def width(self) -> float:
        """The wedges' extent along the edge, less what is left to neighbouring connections."""
        if not len(self.layout.rivals):
            return self._covered(*self._spans)
        origin, across = self.layout.positions[0], left_of(self.direction)
        sideways = [(shapely.get_coordinates(body) - origin) @ across for body in self._bodies]
        return self._covered(*np.array([(values.min(), values.max()) for values in sideways]).T)

    @property
    def shared(self) -> bool:
        """Whether part of the width was left to a neighbouring connection."""
        return bool(len(self.layout.rivals)) and self.width < self._covered(*self._spans) - 10 * TOLERANCE

    @cached_property
    def polygon(self) -> Face:
        """The wedges seen from above."""
        return polygons_in(shapely.union_all(self._bodies))

    @cached_property
    def _bodies(self) -> list[Face]:
        layout, ahead, aside = self.layout, self.direction, self.spread * left_of(self.direction)
        corners = self.distance * np.array([0 * ahead, ahead - aside, ahead + aside])
        triangles = shapely.polygons(layout.positions[self.anchors, None] + corners)
        if layout.upright:
            return [polygons_in(body) for body in np.asarray(shapely.clip_by_rect(triangles, *layout.upright))]
        bodies = map(polygons_in, shapely.intersection(triangles, [layout.regions[i] for i in self.anchors]))
        return [polygons_in(body.intersection(layout.territory)) if len(layout.rivals) else body for body in bodies]

    def _covered(self, low: Floats, high: Floats) -> float:
        """The length of a union of intervals, each stretch counted as far as its best anchor counts."""
        ends = np.sort(np.concatenate([low, high]))
        middles = (ends[1:, None] + ends[:-1, None]) / 2
        return float((ends[1:] - ends[:-1]) @ (((low <= middles) & (middles <= high)) * self.parts).max(axis=1))


def on_a_rectangle(wedge: Wedge, side: int) -> Wedge:
    """The same wedge, with its lengths filled in as the codes' figures give them if those apply.

    They do toward this side of a rectangular face, for anchors that all count in full.
    """
    if (gaps := wedge.layout.gaps) is None or min(wedge.parts.tolist()) < 1:
        return wedge
    anchors = wedge.anchors.tolist()
    ahead, right, left = ([gaps[(side + turn) % 4][i] for i in anchors] for turn in (0, -1, 1))
    halves = [wedge.spread * min(wedge.distance, depth) for depth in ahead]
    ends = sorted((max(at - half, 0), at + min(half, room)) for at, room, half in zip(right, left, halves, strict=True))
    width, reached = 0.0, 0.0
    for low, high in ends:
        width, reached = width + max(high - max(low, reached), 0), max(high, reached)
    sides = right[0] - ends[0][0], reached - right[-1]
    cut_short = min(sides) < wedge.spread * wedge.distance - TOLERANCE
    vars(wedge).update(
        sides=sides,
        length=max(right[-1] - right[0], 0.0),
        spacing=max((b - a for a, b in pairwise(right)), default=0.0),
        clearance=min(sides) if cut_short else max(min(sides), min(right[0], left[-1])),
        width=width,
    )
    return wedge
