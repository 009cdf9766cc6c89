"""One solid in its own coordinates: bounded at once, meshed only on demand, and shared by all that repeat it."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import NoReturn

import numpy as np

from anchor_bim.geometry.arrays import Floats, Point3
from anchor_bim.geometry.solids.meshes import Mesh, prism
from anchor_bim.geometry.solids.rods import Rod, bore_of, find_rods
from anchor_bim.geometry.solids.sections import MeshError, Solid
from anchor_bim.ifc.shapes.placements import Transform, as_matrix, translation
from anchor_bim.ifc.shapes.profiles import Profile

DIAMETERS = (4.0, 110.0)
"""The thinnest and the thickest rod that can be an anchor, in mm."""
MAX_ROD_LENGTH = 6000.0


class Shape:
    """A solid in its own axes, meshed only when that is needed.

    `box` holds the least and then the greatest x, y and z. It may be too large, never too small.
    """

    __slots__ = ("_solid", "box", "curved", "fault", "may_be_shorter", "pierced", "rods", "sizes")

    def __init__(
        self, box: Sequence[float], build: Callable[[], Solid], rods: Sequence[Rod] = (), pierced: bool = False
    ) -> None:
        self.box = box
        self.sizes = sorted((box[3] - box[0], box[4] - box[1], box[5] - box[2]))
        """The sides of the box, rising."""
        self.rods = tuple(rod for rod in rods if DIAMETERS[0] <= rod.diameter <= DIAMETERS[1])
        self.pierced = pierced
        """Whether it may have holes."""
        self.curved = False
        """Whether it is slim and has corners enough to be half of a rod."""
        self.may_be_shorter = False
        """Whether it is swept along a whole path, of which its parameters may mean only a part."""
        self.fault = ""
        """Why it cannot be measured, once that is known."""
        self._solid: Solid | Callable[[], Solid] = build

    @property
    def solid(self) -> Solid:
        """The mesh with its cuts. Raises MeshError if the shape cannot be meshed."""
        if self.fault:
            raise MeshError(self.fault)
        if not isinstance(self._solid, Solid):
            self._solid = self._solid()
        return self._solid

    def corners(self, matrix: Floats) -> Floats:
        """The corners of the box under an affine map."""
        corners = np.array(list(product(*zip(self.box[:3], self.box[3:], strict=True))))
        return np.asarray(corners @ matrix[:3, :3].T + matrix[:3, 3])


Placed = tuple[Shape, Transform]
"""A shape under a transform that keeps lengths."""


def box_of(points: Floats) -> list[float]:
    return [*points.min(axis=0).tolist(), *points.max(axis=0).tolist()]


def meshed(mesh: Mesh, hollow: bool = False) -> Shape:
    """The shape of one body."""
    box, detailed = box_of(mesh.vertices), len(mesh.vertices) >= 12
    small = max(box[axis + 3] - box[axis] for axis in range(3)) <= MAX_ROD_LENGTH
    rods = find_rods(mesh) if detailed and small and not hollow else []
    shape = Shape(box, lambda: Solid(mesh), rods, pierced=len(mesh.vertices) >= 20)
    shape.curved = small and len(mesh.vertices) >= 10
    return shape


def extruded(profile: Profile, sweep: Point3) -> Shape:
    x0, y0, x1, y1 = profile.bounds
    x, y, z = sweep
    box = (x0 + min(x, 0), y0 + min(y, 0), min(z, 0), x1 + max(x, 0), y1 + max(y, 0), max(z, 0))
    pierced = len(profile.rings) > 1
    rods = []
    if x1 - x0 <= DIAMETERS[1] and abs(z) <= MAX_ROD_LENGTH and (circle := profile.circle):
        if abs(x) + abs(y) > 1e-4 * abs(z):
            return meshed(prism(profile.rings, sweep))
        bore = bore_of(profile.rings[1:])
        rods = [Rod(as_matrix(translation(*circle.centre, 0.0)), box[2], box[5], circle.diameter, pierced, bore=bore)]
    shape = Shape(box, lambda: Solid(prism(profile.rings, sweep)), rods, pierced)
    shape.curved = max(x1 - x0, y1 - y0) <= DIAMETERS[1] and len(profile.rings[0]) >= 5
    return shape


def stretched(shape: Shape, matrix: Floats) -> Shape:
    """The shape under a map that changes lengths."""
    box = box_of(shape.corners(matrix))
    try:
        solid = shape.solid.moved(matrix)
    except MeshError as error:
        return unreadable(box, str(error))
    scaled = Shape(box, lambda: solid, () if solid.cuts else meshed(solid.mesh).rods, shape.pierced)
    scaled.may_be_shorter = shape.may_be_shorter
    return scaled


def cut(shape: Shape, cuts: Sequence[tuple[Shape, Floats]]) -> Shape:
    """The shape less others, each with its matrix into the coordinates of the first."""

    def build() -> Solid:
        return Solid(shape.solid.mesh, [*shape.solid.cuts, *(tool.solid.moved(matrix) for tool, matrix in cuts)])

    return Shape(shape.box, build, shape.rods, pierced=True)


def block(box: Sequence[float]) -> Shape:
    x0, y0, z0, x1, y1, z1 = box
    outline = np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])
    return Shape(box, lambda: Solid(prism([outline], (0, 0, z1 - z0)).moved(as_matrix(translation(0, 0, z0)))))


def unreadable(box: Sequence[float], fault: str) -> Shape:
    """A shape of which only the whereabouts are known."""

    def fail() -> NoReturn:
        raise MeshError(fault)

    shape = Shape(box, fail)
    shape.fault = fault
    return shape
