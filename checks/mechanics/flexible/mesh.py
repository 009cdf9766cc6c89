"""Triangles over a plate of any outline, with nodes under the member and round the anchors."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.geometry.plan.boundary import cross
from anchor_bim.geometry.plan.face import Face, polygons_in

_ALIKE = 0.1
"""Halves of a plate that differ by less than this, in mm, get mirrored meshes and so equal forces."""
_HEXAGON = np.column_stack([np.cos(np.arange(6) * np.pi / 3), np.sin(np.arange(6) * np.pi / 3)])


class NotAnalysable(Exception):
    """The model does not apply. The text ends the sentence "The plate was not analysed:"."""


@dataclass(frozen=True, eq=False)
class PlateMesh:
    """A plate's triangles. The nodes are sorted along the plate, so that those of a triangle have near numbers."""

    nodes: Floats
    triangles: Ints
    """The corners of each, anticlockwise."""

    @cached_property
    def areas(self) -> Floats:
        """The area of each triangle."""
        return _areas(self.nodes, self.triangles)

    @cached_property
    def node_areas(self) -> Floats:
        """A third of the triangles that meet at each node."""
        return self.to_nodes(self.areas)

    def to_nodes(self, amounts: Floats) -> Floats:
        """Share an amount on each triangle between its corners."""
        return np.asarray(np.bincount(self.triangles.ravel(), np.repeat(amounts / 3, 3), len(self.nodes)), dtype=float)

    @cached_property
    def cells(self) -> shapely.STRtree:
        """The triangles as polygons."""
        return shapely.STRtree(np.asarray(shapely.polygons(self.nodes[self.triangles])))

    def locate(self, points: Floats) -> tuple[Ints, Floats]:
        """The corners of the triangle at or nearest to each point, and the weights that interpolate between them."""
        targets, found = np.asarray(shapely.points(points)), np.full(len(points), -1)
        inside, cells = self.cells.query(targets, "intersects")
        found[inside] = cells
        if (outside := found < 0).any():
            found[outside] = self.cells.nearest(targets[outside])
        corners = self.triangles[found]
        arms = self.nodes[corners] - points[:, None]
        weights = cross(arms[:, [1, 2, 0]], arms[:, [2, 0, 1]])
        weights /= weights.sum(axis=1, keepdims=True)
        # A corner without weight would only widen the band of the matrix.
        main = np.take_along_axis(corners, weights.argmax(axis=1)[:, None], axis=1)
        return np.where(np.abs(weights) > 1e-6, corners, main), weights


def ring_points(anchors: Floats, radius: float, axes: Floats) -> Floats:
    """Six points round each anchor. `axes` has the plate's own x and y as columns."""
    return np.asarray((anchors[:, None] + radius * _HEXAGON @ axes.T).reshape(-1, 2))


def own_axes(plate: Polygon) -> Floats:
    """The axes along and across the plate's longest side, as columns, so that the mesh turns with the plate."""
    sides = np.diff(shapely.get_coordinates(plate.convex_hull), axis=0)
    lengths = np.hypot(*sides.T)
    if len(sides) > 12 and lengths.max() < 0.1 * lengths.sum():
        return np.eye(2)
    x, y = sides[lengths.argmax()]
    angle = (math.atan2(y, x) + math.pi / 4 - 1e-6) % (math.pi / 2) - math.pi / 4 + 1e-6
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])


def mesh_of(plate: Polygon, footprint: Face, anchors: Floats, radius: float, size: float, coarsest: float) -> PlateMesh:
    """Triangles of about `size` near the footprint and the anchors' rings, and of `coarsest` away from them."""
    axes = own_axes(plate)
    corners = shapely.get_coordinates(plate) @ axes
    centre = (corners.min(axis=0) + corners.max(axis=0)) / 2

    def local(area: BaseGeometry) -> BaseGeometry:
        moved = shapely.transform(area, lambda xy: np.round(xy @ axes - centre, 6))
        return shapely.normalize(moved.simplify(0.01))

    region, member, points = local(plate), local(footprint), np.round(anchors @ axes - centre, 6)
    mirrored = [axis for axis in (0, 1) if _is_symmetric(axis, region, member, points)]
    far = float(np.ptp(corners, axis=0).max())
    left, bottom = (0.0 if axis in mirrored else -far for axis in (0, 1))
    part = polygons_in(region.intersection(shapely.box(left, bottom, far, far)))
    part = polygons_in(part.simplify(size / 50))
    nodes, triangles = _filled(part, _features(member, points, radius, size), size, coarsest)
    for axis in mirrored:
        nodes, triangles = _with_mirror_image(nodes, triangles, axis)
    along = int(np.ptp(nodes, axis=0).argmax())
    order = np.lexsort((nodes[:, 1 - along], nodes[:, along]))
    return PlateMesh((nodes[order] + centre) @ axes.T, order.argsort()[triangles])


def points_along(area: BaseGeometry, spacing: float) -> Floats:
    """The corners of an area's outlines, and evenly spaced points between them."""
    return shapely.get_coordinates(shapely.segmentize(area.boundary, spacing * (1 + 1e-6)))


def _is_symmetric(axis: int, plate: BaseGeometry, member: BaseGeometry, anchors: Floats) -> bool:
    flip = np.where(np.arange(2) == axis, -1.0, 1.0)
    shapes = np.array([shapely.multipoints(anchors), plate, member])
    return bool((shapely.hausdorff_distance(shapes, shapely.transform(shapes, lambda xy: xy * flip)) < _ALIKE).all())


def _features(member: BaseGeometry, anchors: Floats, radius: float, size: float) -> Floats:
    """x, y and the least distance from other nodes, of the points that should be nodes; the most wanted first."""
    outer = shapely.MultiPolygon([Polygon(part.exterior) for part in shapely.get_parts(member)])
    tight = min(0.45 * size, 0.8 * radius)
    groups = [(anchors, tight), (ring_points(anchors, radius, np.eye(2)), tight)]
    for area in (outer, member):
        simplified = area.simplify(size / 20)
        groups.append((_outermost_first(shapely.get_coordinates(simplified)), 0.45 * size))
        groups.append((_outermost_first(points_along(simplified, size)), 0.45 * size))
    groups.append((ring_points(anchors, radius + 0.6 * size, np.eye(2)[::-1]), 0.6 * size))
    beside = member.buffer(0.8 * size, join_style="mitre").simplify(size / 10)
    groups.append((_outermost_first(points_along(beside, size)), 0.6 * size))
    return np.concatenate([np.column_stack([points, np.full(len(points), room)]) for points, room in groups])


def _outermost_first(points: Floats) -> Floats:
    return points[np.argsort(-np.hypot(*points.T).round(3), kind="stable")]


def _filled(region: Face, features: Floats, size: float, coarsest: float) -> tuple[Floats, Ints]:
    """The nodes and triangles of a region.

    The triangulation is not constrained, so the outline gets more nodes until no triangle bridges a notch.
    """
    for edge in (size, size / 2, size / 4):
        nodes = _nodes(region, features, size, coarsest, edge)
        triangles = _delaunay(nodes)
        areas = _areas(nodes, triangles)
        triangles = np.where((areas < 0)[:, None], triangles[:, ::-1], triangles)
        kept = (np.abs(areas) > 1e-5 * size**2) & shapely.contains_xy(region, *nodes[triangles].mean(axis=1).T)
        if abs(np.abs(areas[kept]).sum() / region.area - 1) < 1e-4:
            used, numbers = np.unique(triangles[kept], return_inverse=True)
            return nodes[used], numbers.reshape(-1, 3)
    raise NotAnalysable("its outline has a slot or a sliver that is too narrow to mesh")


def _nodes(region: Face, features: Floats, size: float, coarsest: float, edge: float) -> Floats:
    boundary, points = region.boundary, np.asarray(shapely.points(features[:, :2]))
    close = shapely.distance(boundary, points) < 0.8 * features[:, 2]
    inner = features[~close & shapely.contains_xy(region, *features[:, :2].T)]
    feet = shapely.get_coordinates(shapely.shortest_line(boundary, points[close]))[::2]
    marks = shapely.multipoints(features[:, :2])

    def near(xy: Floats, distance: float) -> Floats:
        return xy[shapely.dwithin(marks, shapely.points(xy), distance)]

    shapely.prepare(marks)
    wide = edge * 0.75 * coarsest / size
    nodes = _thinned(
        (shapely.get_coordinates(region), 1e-3),
        (feet, np.minimum(features[close, 2], edge / 2)),
        (inner[:, :2], inner[:, 2]),
    )
    rim = np.concatenate([near(points_along(region, edge), 1.5 * size), points_along(region, wide)])
    on_rim = shapely.dwithin(boundary, shapely.points(nodes), 1e-6)
    nodes = np.concatenate([nodes[~on_rim], _thinned((nodes[on_rim], 0.0), (rim, 0.55 * edge))])
    for spacing in np.geomspace(size, coarsest, round(math.log2(coarsest / size)) + 1).tolist():
        lattice = _lattice(region, spacing)
        lattice = near(lattice, 1.2 * (2 * spacing - size)) if spacing < 0.99 * coarsest else lattice
        free = lattice[_distances(lattice, nodes).min(axis=1) > 0.6 * spacing]
        nodes = np.concatenate([nodes, free[shapely.distance(boundary, shapely.points(free)) > 0.45 * spacing]])
    return nodes


def _lattice(region: Face, spacing: float) -> Floats:
    left, bottom, right, top = region.bounds
    rise = spacing * math.sqrt(3) / 2
    column, row = np.meshgrid(
        np.arange(left // spacing, right / spacing + 1), np.arange(bottom // rise, top / rise + 1)
    )
    points = np.column_stack([((column + row % 2 / 2) * spacing).ravel(), (row * rise).ravel()])
    return np.asarray(points[shapely.contains_xy(region, *points.T)])


def _distances(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.abs((first @ [1, 1j])[:, None] - second @ [1, 1j]))


def _thinned(*groups: tuple[Floats, Floats | float]) -> Floats:
    """The points that keep their own least distance from those before them."""
    points = np.concatenate([group for group, _ in groups])
    room = np.concatenate([np.broadcast_to(least, len(group)) for group, least in groups])
    crowded, dropped, kept = _distances(points, points) < room, np.zeros(len(points), dtype=bool), []
    for index in range(len(points)):
        if not dropped[index]:
            kept.append(index)
            dropped |= crowded[index]
    return points[kept]


def _delaunay(nodes: Floats) -> Ints:
    """The Delaunay triangles of the nodes.

    The points are shaken first: on an exact lattice GEOS returns slivers. Their numbers travel as z.
    """
    numbers = np.arange(len(nodes))
    shaken = nodes + 1e-4 * np.sin(np.outer(numbers**2 + 1, [12.9898, 78.233]))
    found = shapely.delaunay_triangles(shapely.multipoints(np.column_stack([shaken, numbers])))
    return np.rint(shapely.get_coordinates(found, include_z=True)[:, 2]).astype(np.intp).reshape(-1, 4)[:, :3]


def _areas(nodes: Floats, triangles: Ints) -> Floats:
    a, b, c = nodes[triangles.T]
    return cross(b - a, c - a) / 2


def _with_mirror_image(nodes: Floats, triangles: Ints, axis: int) -> tuple[Floats, Ints]:
    apart = np.abs(nodes[:, axis]) > 1e-5
    twin = np.where(apart, len(nodes) + apart.cumsum() - 1, np.arange(len(nodes)))
    image = nodes[apart] * np.where(np.arange(2) == axis, -1.0, 1.0)
    return np.concatenate([nodes, image]), np.concatenate([triangles, twin[triangles][:, ::-1]])
