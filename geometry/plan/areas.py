"""Projected areas in tension: squares round the anchors, united and clipped to the concrete that each one sees."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import TOLERANCE, Floats
from anchor_bim.geometry.plan.directions import square_directions
from anchor_bim.geometry.plan.face import Face, polygons_in
from anchor_bim.geometry.plan.layout import Anchors, Layout, clusters, turned
from anchor_bim.geometry.plan.upright import upright_grid

_HAIR = 1 + 1e-9
_CORNERS = np.array([[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]]) * _HAIR
"""The corners of a unit square, a hair too large: Shapely can lose a polygon whose side lies exactly on an edge."""
_SAME_AREA = 1e-6


@dataclass(frozen=True)
class ProjectedArea:
    """The concrete that some anchors mobilise."""

    anchors: Anchors
    reach: float
    """Half the side of each square."""
    polygon: Face
    area: float
    angle: float
    """Radians from x to the squares' axes."""
    edge_distance: float
    """c_a,min: the true shortest distance from these anchors to any boundary."""
    sides: tuple[float, ...]
    """How far the area extends beyond the anchors, on each side where all of it stops short of the reach."""
    spacing: float
    """The largest gap between adjacent anchors, along the squares' axes."""
    rectangular: bool
    """Whether only edges parallel to the squares cut it, as in the codes' figures."""
    shared: bool
    """Whether part of it was left to a neighbouring connection."""


def least_area(layout: Layout, anchors: Anchors, reach: float, *, line_of_sight: bool = True) -> ProjectedArea:
    """The projected area with the squares in the direction that gives the least."""
    angles = square_directions(layout, anchors, reach)
    return min((project(layout, anchors, reach, angle, line_of_sight) for angle in angles), key=lambda one: one.area)


@lru_cache(maxsize=16384)
def groups(layout: Layout, anchors: Anchors, reach: float, angle: float) -> tuple[Anchors, ...]:
    """The groups whose squares overlap or touch.

    Where a slot or an opening cuts a group's concrete apart, each part is a group as well.
    """
    found = dict.fromkeys(clusters(_gaps(layout, anchors, angle) <= 2 * reach + TOLERANCE, anchors))
    for group in [] if layout.boundary.convex else list(found):
        if isinstance(polygon := project(layout, group, reach, angle).polygon, shapely.MultiPolygon):
            parts = shapely.get_parts(polygon.buffer(TOLERANCE))
            part = np.array([np.argmax(shapely.intersects_xy(parts, x, y)) for x, y in layout.positions[list(group)]])
            found |= dict.fromkeys(clusters(part[:, None] == part, group))
    return tuple(found)


@lru_cache(maxsize=16384)
def tributary(layout: Layout, anchor: int, reach: float, angle: float) -> Face:
    """The part of one anchor's projected area that is nearer to it than to any other anchor."""
    square = shapely.Polygon(layout.positions[anchor] + turned(reach * _CORNERS, -angle))
    return polygons_in(polygons_in(square.intersection(layout.cells[anchor])).intersection(layout.regions[anchor]))


@lru_cache(maxsize=16384)
def project(layout: Layout, anchors: Anchors, reach: float, angle: float, line_of_sight: bool = True) -> ProjectedArea:
    """The projected area of these anchors, with the squares at this angle."""
    points = layout.positions[list(anchors)]
    if not angle and (area := _as_in_the_code(layout, anchors, reach, points.tolist())):
        return area
    squares = shapely.polygons(points[:, None] + turned(reach * _CORNERS, -angle))
    unclipped = shapely.union_all(squares)
    if line_of_sight and not layout.boundary.convex:
        parts = shapely.intersection(squares, [layout.regions[anchor] for anchor in anchors])
        whole = polygons_in(shapely.union_all([polygons_in(part) for part in parts]))
    else:
        whole = polygons_in(unclipped.intersection(layout.face))

    own, outline = turned(points - points[0], angle), turned(shapely.get_coordinates(whole) - points[0], angle)
    low, high = outline.min(axis=0), outline.max(axis=0)
    extents = np.concatenate([own.min(axis=0) - low, high - own.max(axis=0)])
    bounds = shapely.polygons(points[0] + turned(np.where(_CORNERS > 0, high, low), -angle))
    polygon = polygons_in(whole.difference(_claimed(layout, reach))) if len(layout.rivals) else whole
    return ProjectedArea(
        anchors=anchors,
        reach=reach,
        polygon=polygon,
        area=polygon.area,
        angle=angle,
        edge_distance=float(layout.edge_distances[list(anchors)].min()),
        sides=tuple(extents[extents < reach - TOLERANCE].tolist()),
        spacing=_largest_gap(_gaps(layout, anchors, angle)),
        rectangular=whole.area > 0.999 * unclipped.intersection(bounds).area,
        shared=polygon.area < whole.area * (1 - _SAME_AREA),
    )


def _as_in_the_code(layout: Layout, anchors: Anchors, reach: float, points: list[list[float]]) -> ProjectedArea | None:
    """The rectangular area of a grid whose squares overlap on a rectangular face; None for anything else."""
    if not (face := layout.upright) or not (grid := upright_grid(points)):
        return None
    if (spacing := max((b - a for lines in grid for a, b in pairwise(lines)), default=0.0)) > 2 * reach:
        return None
    (xs, ys), half = grid, reach * _HAIR
    gaps = xs[0] - face[0], ys[0] - face[1], face[2] - xs[-1], face[3] - ys[-1]
    left, below, right, above = (min(gap, half) for gap in gaps)
    polygon = shapely.box(xs[0] - left, ys[0] - below, xs[-1] + right, ys[-1] + above)
    sides = tuple(gap for gap in gaps if gap < reach - TOLERANCE)
    return ProjectedArea(anchors, reach, polygon, polygon.area, 0.0, min(gaps), sides, spacing, True, False)


def _claimed(layout: Layout, reach: float) -> BaseGeometry:
    """Concrete that is nearer to a rival than to us, and that its square could cover in any direction."""
    circles = shapely.buffer(shapely.points(layout.rivals[:, :2]), np.sqrt(2) * reach * layout.rivals[:, 2])
    return shapely.union_all(circles).difference(layout.territory)


def _gaps(layout: Layout, anchors: Anchors, angle: float) -> Floats:
    """Spacing of every two anchors along whichever axis of the squares they differ more on."""
    points = turned(layout.positions[list(anchors)] - layout.positions[0], angle)
    return np.asarray(np.abs(points[:, None] - points).max(axis=2))


def _largest_gap(gaps: Floats) -> float:
    """The longest link of the shortest tree that joins the anchors."""
    joined = np.arange(len(gaps)) == 0
    nearest, largest = gaps[0], 0.0
    while not joined.all():
        anchor = int(np.argmin(np.where(joined, np.inf, nearest)))
        largest, joined[anchor] = max(largest, float(nearest[anchor])), True
        nearest = np.minimum(nearest, gaps[anchor])
    return largest
