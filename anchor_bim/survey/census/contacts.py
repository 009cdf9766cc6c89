"""Where solids of any shape meet the faces of the concrete."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Bools, Floats, Ints, Point, Point3
from anchor_bim.geometry.solids.meshes import basis
from anchor_bim.geometry.solids.sections import MeshError, Solid, ray_spans
from anchor_bim.ifc.shapes import shapes
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.detect.thresholds import RECESS, STANDOFF
from anchor_bim.survey.scene.index import Scene, plan_boxes
from anchor_bim.survey.scene.materials import Substances

_SKIN = 3.0
"""How far to either side of a face the concrete is probed."""
_NARROW = 45.0
"""A narrower face is a chamfer, a groove or a facet of a hole, unless the outside of the solid is made of such."""
_BATCH = 256


@dataclass(frozen=True, eq=False)
class Contact:
    """A solid at the plane of one face of a host. Whether the face reaches that far is for `Faces.verify` to say."""

    part: int
    host: int
    shape: Shape
    matrix: Floats
    """From the shape into the model."""
    normal: Point3
    """Out of the concrete, in the axes of the shape."""
    level: float
    """Of the face, along `normal` in the axes of the shape."""
    sunk: float
    """How far the solid reaches behind the face. A gap is negative."""
    rise: float
    """How far it reaches in front."""


def frames_at(contacts: Sequence[Contact], points: Sequence[Point]) -> Floats:
    """Axes on the face of each contact, with z out of it, at a point of a section of its shape."""
    matrices = np.array([contact.matrix for contact in contacts]).reshape(-1, 3, 4)
    views = np.array([view(contact.normal) for contact in contacts]).reshape(-1, 3, 4)
    places = np.array([(*point, each.level) for each, point in zip(contacts, points, strict=True)]).reshape(-1, 3, 1)
    axes = matrices[:, :, :3] @ views[:, :, :3].transpose(0, 2, 1)
    return np.concatenate([axes, axes @ places + matrices[:, :, 3:]], axis=2)


@lru_cache(maxsize=4096)
def view(normal: Point3) -> Floats:
    """The matrix that turns a shape so that `normal` is z."""
    return np.column_stack([basis(np.array(normal) / np.linalg.norm(normal)), np.zeros(3)])


def solid_or_box(shape: Shape) -> Solid:
    """The solid of a shape, or its box if it cannot be meshed, so that it is still counted."""
    try:
        return shape.solid
    except MeshError:
        return shapes.block(shape.box).solid


class Faces:
    """The concrete of one scene."""

    def __init__(self, scene: Scene, substances: Substances) -> None:
        self._scene, self._substances = scene, substances

    @cached_property
    def _hosts(self) -> Ints:
        thick = np.flatnonzero(self._scene.thick & self._scene.located).tolist()
        return np.array([solid for solid in thick if self._substances.may_be_concrete(solid)], dtype=np.intp)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(plan_boxes(self._scene.lows[self._hosts], self._scene.highs[self._hosts]))

    def near(self, lows: Floats, highs: Floats) -> Iterator[tuple[int, Ints]]:
        """Each solid that may be concrete, with the numbers of the boxes that meet its own."""
        if not (len(lows) and len(self._hosts)):
            return
        rows, columns = self._tree.query(plan_boxes(lows, highs))
        hosts = self._hosts[columns]
        level = (self._scene.lows[hosts, 2] <= highs[rows, 2]) & (self._scene.highs[hosts, 2] >= lows[rows, 2])
        order = np.argsort(hosts[level], kind="stable")
        found, starts = np.unique(hosts[level][order], return_index=True)
        yield from zip(found.tolist(), np.split(rows[level][order], starts[1:]), strict=False)

    def _solid(self, host: int) -> Solid | None:
        if self._substances.of(host).kind != "concrete":
            return None
        try:
            return self._substances.concrete(host).solid
        except MeshError as error:
            self._scene.faults[host] = str(error)
            return None

    def contacts(
        self,
        numbers: Sequence[int],
        parts: Sequence[Shape],
        matrices: Floats,
        wanted: Callable[[int], bool] = lambda number: True,
    ) -> Iterator[Contact]:
        """The faces that each part crosses, lies just under, or stands off by no more than a plate may."""
        boxes = np.array([shape.box for shape in parts], dtype=float).reshape(-1, 2, 3)
        centres = (matrices[:, :, :3] @ boxes.mean(axis=1)[:, :, None])[:, :, 0] + matrices[:, :, 3]
        arms = matrices[:, :, :3] * (boxes[:, 1:] - boxes[:, :1]) / 2
        reach = np.abs(arms).sum(axis=2) + STANDOFF
        for host, around in self.near(centres - reach, centres + reach):
            near = around[[wanted(numbers[row]) for row in around.tolist()]]
            if not len(near) or (solid := self._solid(host)) is None:
                continue
            turn, shift = self._scene.matrices[host, :, :3], self._scene.matrices[host, :, 3]
            planes = _planes(solid)
            for start in range(0, len(near), _BATCH):
                rows = near[start : start + _BATCH]
                row, plane = _meeting(planes, (centres[rows] - shift) @ turn, turn.T @ arms[rows])
                rows, normals = rows[row], planes[plane, :3] @ turn.T
                levels = planes[plane, 3] + np.sum(normals * (shift - matrices[rows, :, 3]), axis=1)
                own = (normals[:, None] @ matrices[rows, :, :3])[:, 0].round(7) + 0.0
                for index, (x, y, z), level in zip(rows.tolist(), own.tolist(), levels.round(2).tolist(), strict=True):
                    low, high = _extent(parts[index], (x, y, z))
                    if low - level <= STANDOFF and high - level >= -RECESS:
                        place = parts[index], matrices[index], (x, y, z)
                        yield Contact(numbers[index], host, *place, level, level - low, high - level)

    def _hosts_at(self, points: Floats) -> dict[int, set[int]]:
        within: dict[int, set[int]] = defaultdict(set)
        alike: dict[Solid, list[tuple[int, int]]] = defaultdict(list)
        for host, rows in self.near(points, points):
            if (solid := self._solid(host)) is not None:
                alike[solid] += ((row, host) for row in rows.tolist())
        for solid, pairs in alike.items():
            rows, hosts = np.array(pairs).T
            matrices = self._scene.matrices[hosts]
            own = ((points[rows] - matrices[:, :, 3])[:, None] @ matrices[:, :, :3])[:, 0]
            for row, host in (pairs[number] for number in _contains(solid, own).tolist()):
                within[row].add(host)
        return within

    def are_inside(self, points: Floats) -> Bools:
        """Whether each lies in something that more than its bulk shows to be concrete."""
        within = self._hosts_at(points)
        return np.array(
            [not all(map(self._substances.is_vague, within[row])) for row in range(len(points))], dtype=bool
        )

    def verify(self, hosts: Sequence[int], frames: Floats) -> list[tuple[bool, bool]]:
        """For each host with axes on one of its planes: whether its face is there, and whether concrete covers it."""
        points = np.concatenate([frames[:, :, 3] + side * _SKIN * frames[:, :, 2] for side in (-1, 1)])
        within = self._hosts_at(points)
        fronts = (within[len(hosts) + row] for row in range(len(hosts)))
        return [
            (host in within[row] and host not in front, any(not self._substances.is_vague(each) for each in front))
            for row, (host, front) in enumerate(zip(hosts, fronts, strict=True))
        ]


@lru_cache(maxsize=16384)
def _extent(shape: Shape, normal: Point3) -> tuple[float, float]:
    levels = solid_or_box(shape).mesh.vertices @ normal
    return float(levels.min()), float(levels.max())


def _faces(solid: Solid, sense: float) -> Iterator[Floats]:
    """A row for each face: its outward normal, its level along that, its least and greatest corner, and its area."""
    mesh = solid.mesh
    areas = np.linalg.norm(mesh.area_vectors, axis=1, keepdims=True)
    normals = mesh.area_vectors / np.maximum(areas, 1e-9) * (sense if mesh.signed_volume >= 0 else -sense)
    lows, highs = np.full((len(areas), 3), np.inf), np.full((len(areas), 3), -np.inf)
    np.minimum.at(lows, mesh.faces, mesh.vertices[mesh.edges[:, 0]])
    np.maximum.at(highs, mesh.faces, mesh.vertices[mesh.edges[:, 0]])
    levels = np.sum(normals * mesh.vertices[mesh.corners], axis=1)
    yield np.column_stack([normals, levels, lows, highs, areas])[areas[:, 0] > 1]
    for cut in solid.cuts:
        yield from _faces(cut, -sense)


@lru_cache(maxsize=1024)
def _planes(solid: Solid) -> Floats:
    """The faces of a solid and of its openings that something can be fixed to, with those in one plane as one."""
    faces = np.concatenate(list(_faces(solid, 1.0)))
    keys = np.rint(faces[:, :4] * (1e3, 1e3, 1e3, 2)) @ (1.0, 2.1e3, 4.3e6, 8.7e9)
    _, first, plane = np.unique(keys, return_index=True, return_inverse=True)
    planes: Floats = faces[first]
    np.minimum.at(planes[:, 4:7], plane, faces[:, 4:7])
    np.maximum.at(planes[:, 7:10], plane, faces[:, 7:10])
    areas = np.bincount(plane, faces[:, 10])
    kept = areas >= _NARROW * np.linalg.norm(planes[:, 7:10] - planes[:, 4:7], axis=1)
    kept |= areas >= 0.05 * areas.sum()
    narrow, vertices = np.flatnonzero(~kept), solid.mesh.vertices
    outer = narrow[(vertices[:: 1 + len(vertices) // 200] @ planes[narrow, :3].T < planes[narrow, 3] + 1).all(axis=0)]
    kept[outer] = areas[outer].sum() > 0.25 * areas.sum()
    return np.asarray(planes[kept, :10])


def _meeting(planes: Floats, centres: Floats, arms: Floats) -> tuple[Ints, Ints]:
    """Pairs of a box, given by its centre and its three half sides, and a plane that it may meet."""
    normals = planes[:, :3]
    heights, radii = centres @ normals.T - planes[:, 3], np.abs(normals @ arms).sum(axis=2)
    box, plane = np.nonzero((heights - radii <= STANDOFF) & (heights + radii >= -RECESS))
    reach = np.abs(arms[box]).sum(axis=2) + STANDOFF * np.abs(normals[plane]) - 1
    over = ((centres[box] - reach <= planes[plane, 7:]) & (centres[box] + reach >= planes[plane, 4:7])).all(axis=1)
    return box[over], plane[over]


def _contains(solid: Solid, points: Floats) -> Ints:
    """The numbers of the points that lie in a solid and in none of its openings."""
    vertices = solid.mesh.vertices
    rows = np.flatnonzero(((points >= vertices.min(axis=0)) & (points <= vertices.max(axis=0))).all(axis=1))
    inside: list[bool] = []
    for start in range(0, len(rows), _BATCH):
        some = points[rows[start : start + _BATCH]]
        try:
            rays = ray_spans(solid.mesh, np.eye(4), some[:, :2])
        except MeshError:
            rays = [[(-np.inf, np.inf)]] * len(some)
        inside += (any(a <= z <= b for a, b in ray) for ray, z in zip(rays, some[:, 2].tolist(), strict=True))
    rows = rows[np.array(inside, dtype=bool)]
    for cut in solid.cuts_around(points[rows]):
        rows = np.delete(rows, _contains(cut, points[rows]))
    return rows
