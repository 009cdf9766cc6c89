"""Anchors on a face. Whatever follows from these two alone is worked out once and kept."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely import MultiPoint
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import TOLERANCE, Bools, Floats, Point
from anchor_bim.geometry.plan.boundary import Boundary, boundary_of, fade
from anchor_bim.geometry.plan.face import Face, edge_distances
from anchor_bim.geometry.plan.sight import Pieces, pieces_seen, region_seen
from anchor_bim.geometry.plan.upright import upright_corners, upright_grid

Anchors = tuple[int, ...]
"""Indices into a layout's positions."""
Rival = tuple[float, float, float]
"""x and y of another connection's anchor, and its reach as a multiple of ours."""

QUARTER = np.pi / 2
SAME_ANGLE = 1e-3
ROUND = 6
"""A layout or a boundary with more directions than this is round."""
_SAME_LINE = (2.0, 12.0)
"""Anchors stand on one line up to the first of these offsets, and on two from the second."""
_SQUARE = np.array([[1, 0, -1, 0], [0, 1, 0, -1], [-1, 0, 1, 0], [0, -1, 0, 1]])
_MARGIN = 50.0
"""Added to the sides of a bounding rectangle, so that a line of anchors has an area too."""


@dataclass(frozen=True, eq=False)
class Layout:
    """Anchors on a face. Get one from `layout_of`, so that congruent connections share it and its caches."""

    face: Face
    positions: Floats
    others: tuple[Rival, ...]
    stands_for: "Layout | None" = None
    """The real layout, if this one is a rectangle that is calculated in its place."""

    @cached_property
    def boundary(self) -> Boundary:
        """The face's boundary as segments."""
        return boundary_of(self.face)

    @cached_property
    def upright(self) -> tuple[float, float, float, float] | None:
        """The bounds of the face, if it is a rectangle along x and y that no neighbour shares."""
        return None if upright_corners(self.face) is None or len(self.rivals) else self.face.bounds

    @cached_property
    def gaps(self) -> list[list[float]] | None:
        """The distance from each side to each anchor, if the face is a true rectangle that no neighbour shares."""
        start, normal = self.boundary.start, self.boundary.normal
        if not self.boundary.rectangle or len(self.rivals) or np.abs(normal @ normal.T - _SQUARE).max() > 1e-12:
            return None
        gaps: list[list[float]] = ((start[:, None] - self.positions) @ normal[:, :, None])[..., 0].tolist()
        return gaps

    @cached_property
    def edge_distances(self) -> Floats:
        """True distance from each anchor to the nearest boundary."""
        return edge_distances(self.face, self.positions)

    @cached_property
    def seen(self) -> tuple[Pieces, ...]:
        """The boundary that each anchor sees."""
        return tuple(pieces_seen(self.boundary, anchor) for anchor in self.positions)

    @cached_property
    def regions(self) -> tuple[Face, ...]:
        """The concrete that each anchor sees."""
        if self.boundary.convex:
            return (self.face,) * len(self.positions)
        return tuple(map(region_seen, self.seen, self.positions))

    @cached_property
    def views(self) -> tuple[Floats, Floats]:
        """The starts and ends of the pieces that each anchor (rows) sees, filled up by repeating some."""
        rounds = np.arange(max(len(pieces.segment) for pieces in self.seen))
        starts = [pieces.start.take(rounds, axis=0, mode="wrap") for pieces in self.seen]
        return np.array(starts), np.array([pieces.end.take(rounds, axis=0, mode="wrap") for pieces in self.seen])

    @cached_property
    def axes(self) -> tuple[float, ...]:
        """Angles of the layout's own axes."""
        return axes_of(self.positions)

    @cached_property
    def cornered(self) -> float:
        """The degree, from 0 to 1, to which an anchor stands at each corner of the bounding rectangle."""
        if upright_grid(self.positions.tolist()):
            return 1.0
        points = turned(self.positions - self.positions[0], self.axes[0] if self.axes else 0.0)
        corners = np.array([(x, y) for x in np.sort(points[:, 0])[[0, -1]] for y in np.sort(points[:, 1])[[0, -1]]])
        return float(fade(np.linalg.norm(corners[:, None] - points, axis=2).min(axis=1).max(), 2, 20))

    def _steps(self, anchors: Anchors) -> Floats:
        points = turned(self.positions[list(anchors)] - self.positions[0], self.axes[0] if self.axes else 0.0)
        return np.diff(np.sort(points, axis=0), axis=0).T

    def line_spacings(self, anchors: Anchors) -> list[Floats]:
        """The spacings of the lines that these anchors stand on, along each of the layout's axes."""
        return [gaps[gaps > _SAME_LINE[1]] for gaps in self._steps(anchors)]

    @cached_property
    def gridded(self) -> float:
        """The degree, from 0 to 1, to which the anchors fill a rectangular grid, as the codes draw them."""
        grid = upright_grid(self.positions.tolist())
        if grid and all(b - a > _SAME_LINE[1] for lines in grid for a, b in pairwise(lines)):
            return 1.0
        everyone = tuple(range(len(self.positions)))
        if math.prod(len(gaps) + 1 for gaps in self.line_spacings(everyone)) != len(everyone):
            return 0.0
        steps = self._steps(everyone)
        return float(fade(steps[steps <= _SAME_LINE[1]].max(initial=0), *_SAME_LINE))

    @property
    def is_grid(self) -> bool:
        """Whether the anchors fill a rectangular grid, but for the noise of an export."""
        return self.gridded == 1

    @cached_property
    def rivals(self) -> Floats:
        """The other connections' anchors that one of ours sees, a row each."""
        if self.stands_for or not self.others:
            return self.stands_for.rivals if self.stands_for else np.zeros((0, 3))
        others = np.array(self.others, dtype=float).reshape(-1, 3)
        seen = np.any([shapely.contains_xy(region, others[:, 0], others[:, 1]) for region in self.regions], axis=0)
        return np.asarray(others[seen])

    @cached_property
    def cells(self) -> tuple[BaseGeometry, ...]:
        """For each anchor, the part of the plane that is nearer to it than to any other, rivals included."""
        corners = shapely.get_coordinates(self.face.envelope)[:-1]
        sites = np.concatenate([self.positions, self.rivals[:, :2]])
        return tuple(MultiPoint(at + _cell(corners - at, sites - at)).convex_hull for at in self.positions)

    @cached_property
    def territory(self) -> BaseGeometry:
        """The part of the plane that is nearer to our anchors than to any rival."""
        return shapely.union_all(self.cells).buffer(TOLERANCE / 100, join_style="mitre")


def _cell(corners: Floats, sites: Floats) -> Floats:
    """The part of a convex polygon that is nearer to the origin than to any other site.

    Shapely's Voronoi diagram goes wrong where four sites lie almost on a circle, as in every turned grid.
    """
    lengths = np.linalg.norm(sites, axis=1)
    order = np.argsort(lengths)[np.count_nonzero(lengths < TOLERANCE) :]
    ways, halves = sites[order] / lengths[order, None], lengths[order] / 2
    while (cutting := ((beyond := corners @ ways.T - halves) > 1e-6).any(axis=0)).any():
        here = beyond[:, cutting.argmax()]
        after, following = np.roll(here, -1), np.roll(corners, -1, axis=0)
        crosses = (here > 0) != (after > 0)
        met = corners + (following - corners) * (here / np.where(crosses, here - after, 1))[:, None]
        corners = np.stack([corners, met], axis=1)[np.column_stack([here <= 0, crosses])]
    return corners


@lru_cache(maxsize=1024)
def layout_of(face: Face, positions: tuple[Point, ...], others: tuple[Rival, ...] = ()) -> Layout:
    """The layout of anchors that are apart from each other and inside the face."""
    return Layout(face, np.array(positions, dtype=float), others)


def axes_of(points: Floats) -> tuple[float, ...]:
    """The angles of the smallest rectangle round some points, and of others nearly as small."""
    if len(points) < 2:
        return ()
    if upright_grid(points.tolist()):
        return (0.0,)
    hull = shapely.get_coordinates(MultiPoint(points).convex_hull.simplify(TOLERANCE))
    runs = np.diff(hull, axis=0)
    runs = runs[np.argsort(-np.hypot(*runs.T), kind="stable")]
    angles = np.array(distinct_angles(np.arctan2(runs[:, 1], runs[:, 0])))
    areas = np.array([np.prod(np.ptp(turned(hull - hull[0], angle), axis=0) + _MARGIN) for angle in angles])
    order = np.argsort(areas, kind="stable")
    weights = fade(areas[order] / areas.min(), 1.01, 1.06)
    return turned_toward(angles[order][weights == 1].tolist(), angles[order], weights)


def turned(points: Floats, angle: float) -> Floats:
    """Coordinates in axes that are turned anticlockwise by `angle`."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.asarray(points @ np.array([[cos, -sin], [sin, cos]])) if angle else points


def distinct_angles(angles: Floats | Sequence[float]) -> tuple[float, ...]:
    """Directions of a square without repeats: a quarter turn changes nothing."""
    kept: list[float] = []
    for angle in np.mod(angles, QUARTER).tolist():
        if all(SAME_ANGLE < abs(angle - other) < QUARTER - SAME_ANGLE for other in kept):
            kept.append(angle)
    return tuple(kept)


def turned_toward(certain: Sequence[float], angles: Floats, weights: Floats) -> tuple[float, ...]:
    """The certain directions, and for each other one the nearest of them turned toward it as far as its weight says."""
    found = list(certain)
    for angle, weight in zip(angles[weights > 0].tolist(), weights[weights > 0].tolist(), strict=True):
        turns = np.mod(angle - np.array(certain), QUARTER)
        turns = np.concatenate([turns, turns - QUARTER])
        found += (angle - (1 - weight) * turns[np.abs(turns) < np.abs(turns).min() + 1e-6]).tolist()
    return distinct_angles(found)


def clusters(linked: Bools, members: Anchors) -> list[Anchors]:
    """Split `members` into the sets that a symmetric matrix of links connects."""
    if members and linked.all():
        return [members]
    label = np.arange(len(members))
    while ((lowest := np.where(linked, label, label[:, None]).min(axis=1)) != label).any():
        label = lowest[lowest]
    return [tuple(members[i] for i in np.flatnonzero(label == first)) for first in sorted(set(label.tolist()))]
