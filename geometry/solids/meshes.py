"""Closed surfaces made of flat faces. A face may have any number of corners and holes, so nothing is triangulated."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from anchor_bim.geometry.arrays import Floats, Ints

WELD = 0.001
"""Vertices that agree to this many millimetres are one."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """Each row of `edges` is a directed edge of the face with the same row in `faces`. Faces count up from 0."""

    vertices: Floats
    edges: Ints
    faces: Ints

    @classmethod
    def from_loops(cls, vertices: Floats, loops: Sequence[Sequence[int]], faces: Sequence[int] | None = None) -> "Mesh":
        """Build from loops of vertex numbers. Loops with the same number in `faces` are an outline and its holes."""
        sizes = np.array([len(loop) for loop in loops])
        starts = np.fromiter(chain.from_iterable(loops), dtype=np.intp)
        following = np.arange(1, len(starts) + 1)
        last = np.cumsum(sizes) - 1
        following[last] -= sizes
        owners = np.arange(len(loops)) if faces is None else np.array(faces, dtype=np.intp)
        return cls(vertices, np.column_stack([starts, starts[following]]), np.repeat(owners, sizes))

    @classmethod
    def from_triangles(cls, vertices: Floats, triangles: Ints) -> "Mesh":
        edges = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
        return cls(vertices, edges, np.repeat(np.arange(len(triangles)), 3))

    def moved(self, matrix: Floats) -> "Mesh":
        """The mesh under an affine map, given as the first three rows of a 4 x 4 matrix or all of it."""
        return Mesh(self.vertices @ matrix[:3, :3].T + matrix[:3, 3], self.edges, self.faces)

    @cached_property
    def corners(self) -> Ints:
        """One vertex of each face."""
        corners = np.zeros(self.faces[-1] + 1, dtype=np.intp)
        corners[self.faces] = self.edges[:, 0]
        return corners

    @cached_property
    def area_vectors(self) -> Floats:
        """The normal of each face, as long as the face is large."""
        ends = self.vertices[self.edges] - self.vertices[self.corners[self.faces], None]
        (a, b, c), (d, e, f) = ends.transpose(1, 2, 0)
        return np.array([np.bincount(self.faces, part) for part in (b * f - c * e, c * d - a * f, a * e - b * d)]).T / 2

    @property
    def signed_volume(self) -> float:
        """The volume, which is negative when the faces look inward."""
        return float(np.sum(self.area_vectors * (self.vertices[self.corners] - self.vertices[0]))) / 3

    @cached_property
    def is_patch(self) -> bool:
        """Whether it is plainly part of a surface: the normals of a closed one cancel out."""
        vectors = self.area_vectors
        left, total = np.linalg.norm(vectors.sum(axis=0)), np.linalg.norm(vectors, axis=1).sum()
        if not 0.3 * total < left <= 0.9 * total:
            return bool(left > 0.9 * total)
        # Half a cylinder leaves 2 / pi, but so may a closed surface with some faces reversed: only the first has a rim.
        _, uses = np.unique(np.sort(_welded(self)[self.edges], axis=1), axis=0, return_counts=True)
        return bool((uses == 1).any())

    @cached_property
    def bulk(self) -> float:
        """Twice the volume over the surface: the thickness of a plate or of the walls of a rolled section."""
        surface = float(np.linalg.norm(self.area_vectors, axis=1).sum())
        return 2 * abs(self.signed_volume) / surface if surface else 0.0


def prism(rings: Sequence[Floats], sweep: Sequence[float]) -> Mesh:
    """The outline and holes `rings`, drawn in z = 0 and swept along a vector."""
    turned = [ring if (signed_area(ring) > 0) == (index == 0) else ring[::-1] for index, ring in enumerate(rings)]
    flat = np.concatenate(turned)
    count = len(flat)
    base = np.column_stack([flat, np.zeros(count)])
    sizes = np.array([len(ring) for ring in turned])
    here = np.arange(count)
    after = here + 1
    after[np.cumsum(sizes) - 1] -= sizes
    sides = np.column_stack([here, after, after, after + count, after + count, here + count, here + count, here])
    edges = np.concatenate(
        [np.column_stack([after, here]), np.column_stack([here, after]) + count, sides.reshape(-1, 2)]
    )
    faces = np.concatenate([np.repeat([0, 1], count), np.repeat(here + 2, 4)])
    return Mesh(np.concatenate([base, base + np.asarray(sweep)]), edges, faces)


def signed_area(ring: Floats) -> float:
    """The area of a ring, which is positive when it runs anticlockwise."""
    x, y = (ring - ring[0]).T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


def tube(path: Floats, radius: float, sides: int = 16) -> Mesh:
    """A round bar along a line of distinct points, mitred at the bends."""
    runs = np.diff(path, axis=0)
    runs /= np.linalg.norm(runs, axis=1, keepdims=True)
    aside = runs - np.outer(runs @ runs[0], runs[0])
    widest = aside[np.argmax(np.linalg.norm(aside, axis=1))]
    # A corner of the ring lies in the plane of the bend, so that the bar is as wide there as the true circle.
    u = widest / np.linalg.norm(widest) if np.linalg.norm(widest) > 1e-6 else basis(runs[0])[0]
    angles = np.arange(sides) * 2 * np.pi / sides
    rings = [path[0] + radius * (np.outer(np.cos(angles), u) + np.outer(np.sin(angles), np.cross(runs[0], u)))]
    for point, run, mitre in zip(path[1:], runs, runs + np.concatenate([runs[1:], runs[-1:]]), strict=True):
        if run @ mitre < 1e-6:
            raise ValueError("the path doubles back on itself")
        rings.append(rings[-1] + np.outer((point - rings[-1]) @ mitre / (run @ mitre), run))
    last = len(runs) * sides
    walls = [
        [start + side, start + (side + 1) % sides, start + sides + (side + 1) % sides, start + sides + side]
        for start in range(0, last, sides)
        for side in range(sides)
    ]
    return Mesh.from_loops(np.concatenate(rings), [range(sides - 1, -1, -1), range(last, last + sides), *walls])


def basis(normal: Floats) -> Floats:
    """Rows x, y and z of right-handed axes whose z is the unit vector `normal`."""
    a, b, c = normal.tolist()
    x = np.array([1 - a * a, -a * b, -a * c] if abs(a) < 0.9 else [-b * a, 1 - b * b, -b * c])
    d, e, f = (x / np.sqrt(x @ x)).tolist()
    return np.array([[d, e, f], [b * f - c * e, c * d - a * f, a * e - b * d], [a, b, c]])


def joined(meshes: Sequence[Mesh]) -> Mesh:
    """Several meshes as one."""
    first_vertex = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    first_face = np.cumsum([0, *(mesh.faces[-1] + 1 for mesh in meshes)])
    return Mesh(
        np.concatenate([mesh.vertices for mesh in meshes]),
        np.concatenate([mesh.edges + first_vertex[index] for index, mesh in enumerate(meshes)]),
        np.concatenate([mesh.faces + first_face[index] for index, mesh in enumerate(meshes)]),
    )


def separate(mesh: Mesh) -> list[Mesh]:
    """The bodies that share no vertex. A cavity stays with the body around it."""
    labels = _body_labels(mesh)
    if (labels == labels[0]).all():
        return [mesh]
    order = np.argsort(labels, kind="stable")
    shells = [subset(mesh, rows) for rows in np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)]
    volumes = np.array([shell.signed_volume for shell in shells])
    lows = np.array([shell.vertices.min(axis=0) for shell in shells])
    highs = np.array([shell.vertices.max(axis=0) for shell in shells])
    bodies: dict[int, list[Mesh]] = {}
    for index, shell in enumerate(shells):
        around = (volumes * volumes[index] < 0) & (lows < lows[index]).all(axis=1) & (highs > highs[index]).all(axis=1)
        bodies.setdefault(int(np.argmax(around)) if around.any() else index, []).append(shell)
    return [joined(body) for body in bodies.values()]


def _welded(mesh: Mesh) -> Ints:
    """For each vertex, a number that it shares with those in the same place."""
    return np.unique(np.round(mesh.vertices / WELD).astype(np.int64), axis=0, return_inverse=True)[1].ravel()


def _body_labels(mesh: Mesh) -> Ints:
    """For each edge, a number that it shares with all that it is connected to."""
    welded = _welded(mesh)
    one, other = welded[mesh.edges[:, 0]], welded[mesh.corners[mesh.faces]]
    labels: Ints = np.arange(welded.max() + 1)
    while (labels[one] != labels[other]).any():
        np.minimum.at(labels, np.maximum(labels[one], labels[other]), np.minimum(labels[one], labels[other]))
        while (labels[labels] != labels).any():
            labels = labels[labels]
    return labels[one]


def subset(mesh: Mesh, rows: Ints) -> Mesh:
    """The faces that those rows of `edges` make up."""
    used, edges = np.unique(mesh.edges[rows], return_inverse=True)
    return Mesh(mesh.vertices[used], edges.reshape(-1, 2), np.unique(mesh.faces[rows], return_inverse=True)[1])
