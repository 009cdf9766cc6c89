"""Plane sections and rays through solids. Openings are taken out of the section, never out of the mesh."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import cast

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from anchor_bim.errors import AnchorBimError
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.meshes import Mesh, basis
from anchor_bim.geometry.solids.spans import Span, without

Bounds = tuple[float, float, float, float]

CRACK = 1.0
"""Gaps narrower than this many millimetres, in a mesh or between two parts, are closed."""
_FILM = 0.05
"""Material thinner than this is what rounding leaves of an opening that ends flush with a face."""
_ASKEW = np.array([0.8191520442889918, 0.573576436351046 * np.pi / 3])
"""A direction in the plane to which no drawn line is parallel or square."""


class MeshError(AnchorBimError):
    """The error for a surface that does not enclose a volume."""


def section(mesh: Mesh, level: float) -> BaseGeometry:
    """The area that the plane z = `level` cuts out of the mesh."""
    above = mesh.vertices[:, 2][mesh.edges] > level
    crossing = above[:, 0] != above[:, 1]
    if not crossing.any():
        return Polygon()
    # Going up each edge gives the same point, to the last bit, for both faces that share it.
    rising = np.where(above[crossing, :1], mesh.edges[crossing, ::-1], mesh.edges[crossing])
    low, high = mesh.vertices[rising[:, 0]], mesh.vertices[rising[:, 1]]
    points = low[:, :2] + (high - low)[:, :2] * ((level - low[:, 2]) / (high - low)[:, 2])[:, None]
    segments = np.round(points[np.lexsort((points @ _ASKEW, mesh.faces[crossing]))], 5).reshape(-1, 2, 2)
    segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
    if not len(segments):
        return Polygon()
    lines = cast(BaseGeometry, shapely.multilinestrings(np.concatenate([segments, _bridges(segments)])))
    area = shapely.build_area(lines if lines.is_simple else shapely.node(lines))
    return Polygon() if area.is_empty else shapely.simplify(area, 1e-4)


def _bridges(segments: Floats) -> Floats:
    """Segments that close the cracks between loose ends."""
    counts = Counter(map(tuple, segments.reshape(-1, 2).tolist()))
    loose = [np.array(point) for point, count in counts.items() if count == 1]
    bridges = []
    while loose:
        point = loose.pop()
        distances = np.linalg.norm(np.reshape(loose, (-1, 2)) - point, axis=1)
        if not loose or distances.min() > CRACK:
            raise MeshError("its surface is not closed")
        bridges.append([point, loose.pop(int(distances.argmin()))])
    return np.array(bridges, dtype=float).reshape(-1, 2, 2)


def ray_spans(mesh: Mesh, matrix: Floats, points: Floats) -> list[list[Span]]:
    """The spans in which lines along z through `points` run inside the mesh, once it is moved by `matrix`."""
    vertices = mesh.vertices @ matrix[:3, :3].T + matrix[:3, 3]
    points = points + 1e-6 * _ASKEW
    x, y = vertices[:, 0][mesh.edges], vertices[:, 1][mesh.edges]
    ray, edge = np.nonzero((y[:, 0] > points[:, 1:]) != (y[:, 1] > points[:, 1:]))
    dx, dy = x[edge] - points[ray, :1], y[edge] - points[ray, 1:]
    right = (dx[:, 0] * dy[:, 1] - dx[:, 1] * dy[:, 0] > 0) == (dy[:, 1] > dy[:, 0])
    count = len(mesh.corners)
    pairs, crossings = np.unique(ray[right] * count + mesh.faces[edge[right]], return_counts=True)
    ray, face = np.divmod(pairs[crossings % 2 == 1], count)
    normals, corners = mesh.area_vectors[face] @ matrix[:3, :3].T, vertices[mesh.corners[face]]
    rise = np.sum(normals[:, :2] * (corners[:, :2] - points[ray]), axis=1)
    levels = corners[:, 2] + np.divide(rise, normals[:, 2], out=np.zeros_like(rise), where=normals[:, 2] != 0)
    hits: list[list[float]] = [[] for _ in points]
    for index, level in sorted(zip(ray.tolist(), levels.tolist(), strict=True)):
        hits[index].append(level)
    if any(len(found) % 2 for found in hits):
        raise MeshError("its surface is not closed")
    return [list(zip(found[::2], found[1::2], strict=True)) for found in hits]


def polygons(area: BaseGeometry) -> list[Polygon]:
    """The polygons in any geometry."""
    if isinstance(area, Polygon):
        return [] if area.is_empty else [area]
    return [polygon for part in getattr(area, "geoms", ()) for polygon in polygons(part)]


def united(areas: Sequence[BaseGeometry]) -> BaseGeometry:
    """The union, with cracks between the areas closed."""
    if len(areas) == 1:
        return areas[0]
    grown = shapely.union_all([area.buffer(CRACK / 2, join_style="mitre") for area in areas])
    return shapely.simplify(grown.buffer(-CRACK / 2, join_style="mitre"), 1e-4)


class Solid:
    """A mesh less its openings. It remembers its sections, so many connections on one slab cost one cut."""

    def __init__(self, mesh: Mesh, cuts: Sequence["Solid"] = ()) -> None:
        self.mesh = mesh
        self.cuts = tuple(cuts)
        self._stacks: dict[tuple[float, ...], _Stack] = {}

    def moved(self, matrix: Floats) -> "Solid":
        return Solid(self.mesh.moved(matrix), [cut.moved(matrix) for cut in self.cuts])

    @cached_property
    def size(self) -> int:
        """The number of vertices, with those of its cuts."""
        return len(self.mesh.vertices) + sum(cut.size for cut in self.cuts)

    @cached_property
    def _cut_boxes(self) -> tuple[Floats, Floats]:
        lows = np.array([cut.mesh.vertices.min(axis=0) for cut in self.cuts])
        highs = np.array([cut.mesh.vertices.max(axis=0) for cut in self.cuts])
        return (lows + highs) / 2, (highs - lows) / 2

    def cuts_around(self, points: Floats) -> list["Solid"]:
        """The cuts whose boxes hold any of the points."""
        if not (self.cuts and len(points)):
            return []
        centres, halves = self._cut_boxes
        near = (np.abs(points[:, None] - centres) <= halves + _FILM).all(axis=2).any(axis=0)
        return [self.cuts[index] for index in np.flatnonzero(near)]

    def spans(self, matrix: Floats, points: Floats) -> list[list[Span]]:
        """Where lines along z through `points` run inside the solid, once that is moved by the rigid `matrix`."""
        found = ray_spans(self.mesh, matrix, points)
        if self.cuts:
            centres, halves = self._cut_boxes
            centres, halves = centres @ matrix[:2, :3].T + matrix[:2, 3], halves @ np.abs(matrix[:2, :3]).T
            near = ((centres - halves <= points.max(axis=0)) & (centres + halves >= points.min(axis=0))).all(axis=1)
            for index in np.flatnonzero(near):
                holes = self.cuts[index].spans(matrix, points)
                found = [without(spans, hole) for spans, hole in zip(found, holes, strict=True)]
        return [[(low, high) for low, high in spans if high - low > _FILM] for spans in found]

    def seen(self, matrix: Floats, window: Bounds | None = None) -> "Slices":
        """The solid under an affine map, ready to be cut at any z. Sections end at the `window`, if there is one."""
        a, b, c = matrix[2, :3].tolist()
        stretch = (a * a + b * b + c * c) ** 0.5
        normal = (round(a / stretch, 9), round(b / stretch, 9), round(c / stretch, 9))
        if normal not in self._stacks:
            self._stacks[normal] = _Stack(self, np.array(normal))
        return Slices(self._stacks[normal], matrix, stretch, window)


class _Stack:
    """The sections of a solid square to one direction."""

    def __init__(self, solid: Solid, normal: Floats) -> None:
        self.axes = basis(normal / np.linalg.norm(normal))
        self.solid = solid.moved(np.column_stack([self.axes, np.zeros(3)]))
        meshes = _meshes(self.solid)
        self.levels = np.unique(np.round(np.concatenate([mesh.vertices[:, 2] for mesh in meshes]), 4))
        self.prismatic = all(_is_prismatic(mesh) for mesh in meshes)
        self._sections: dict[float, BaseGeometry] = {}

    def standard_level(self, level: float) -> float:
        """One level for all that have the same section."""
        index = int(self.levels.searchsorted(level))
        if self.prismatic and 0 < index < len(self.levels):
            return float(self.levels[index - 1] + self.levels[index]) / 2
        return round(level, 3)

    def section(self, level: float) -> BaseGeometry:
        if level not in self._sections:
            try:
                self._sections[level] = _net_section(self.solid, level)
            except GEOSException as error:
                raise MeshError("its section crosses itself") from error
        return self._sections[level]


def _meshes(solid: Solid) -> list[Mesh]:
    return [solid.mesh, *(mesh for cut in solid.cuts for mesh in _meshes(cut))]


def _is_prismatic(mesh: Mesh) -> bool:
    """Whether every face is level or upright."""
    flat, upright = np.abs(mesh.area_vectors[:, 2]), np.hypot(mesh.area_vectors[:, 0], mesh.area_vectors[:, 1])
    return bool((np.minimum(flat, upright) <= 1e-6 * np.maximum(flat, upright) + 1e-9).all())


def _net_section(solid: Solid, level: float) -> BaseGeometry:
    area = section(solid.mesh, level)
    if solid.cuts and not area.is_empty:
        holes = shapely.union_all([_net_section(cut, level) for cut in solid.cuts])
        return MultiPolygon(polygons(shapely.difference(area, holes, grid_size=1e-4)))
    return area


def _cropped(area: BaseGeometry, window: Polygon) -> BaseGeometry:
    """The part of an area in the window. A quick clip a little outside it spares the exact one most of the work."""
    rough = shapely.clip_by_rect(area, *window.buffer(CRACK, join_style="mitre").bounds)
    return MultiPolygon(polygons((rough if rough.is_valid else area).intersection(window)))


class Slices:
    """A solid in the axes of whoever looks at it."""

    def __init__(self, stack: _Stack, matrix: Floats, stretch: float, window: Bounds | None) -> None:
        self._window = window
        self._stack, self._stretch, self._lift = stack, stretch, float(matrix[2, 3])
        self._linear, self._shift = matrix[:2, :3] @ stack.axes.T, matrix[:2, 3]
        self._sections: dict[float, BaseGeometry] = {}

    @property
    def prismatic(self) -> bool:
        """Whether the section stays the same from one of `levels` to the next."""
        return self._stack.prismatic

    @property
    def levels(self) -> list[float]:
        """The z of the vertices, rising."""
        return [level * self._stretch + self._lift for level in self._stack.levels.tolist()]

    def at(self, z: float) -> BaseGeometry:
        """The section at `z`. Equal sections of a prism are the same object."""
        level = (z - self._lift) / self._stretch
        standard = self._stack.standard_level(level)
        key = standard if abs(self._linear[0, 2]) + abs(self._linear[1, 2]) < 1e-6 else level
        if key not in self._sections:
            shift = self._shift + self._linear[:, 2] * level
            area = self._stack.section(standard)
            if self._window:
                back = np.linalg.inv(self._linear[:, :2])
                window = shapely.transform(shapely.box(*self._window), lambda points: (points - shift) @ back.T)
                area = _cropped(area, window)
            self._sections[key] = shapely.transform(area, lambda points: points @ self._linear[:, :2].T + shift)
        return self._sections[key]
