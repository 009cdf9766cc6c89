"""The plate, its springs and the member, as matrices.

The member is a plane section with three movements, tied to the plate by springs along the outline of its footprint.
The anchors and the concrete are the supports. A support's stretch is that of the member's plane, less what the plate
gives way under the forces in the supports.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from anchor_bim.checks.mechanics.flexible.banded import Band
from anchor_bim.checks.mechanics.flexible.element import element_matrices
from anchor_bim.checks.mechanics.flexible.mesh import NotAnalysable, mesh_of, own_axes, ring_points
from anchor_bim.checks.mechanics.weld_line import stations
from anchor_bim.geometry.arrays import Bools, Floats, Ints, Point
from anchor_bim.geometry.plan.face import Face

_MOST_NODES = 2_500
_ROWS = 32
_COLUMNS = 256
"""How many rows or columns of a large matrix are worked out at a time."""


@dataclass(frozen=True)
class PlateSpec:
    """All that the analysis depends on, but for the loads. Plates that are equal in this share their work."""

    outline: Polygon
    thickness: float
    footprint: Face
    anchors: tuple[Point, ...]
    ring: float
    """The radius on which an anchor holds the plate."""
    anchor_stiffness: float
    bed: float
    """The concrete's pressure for a unit of settlement; 0 on a stand-off, where the anchors also push."""
    supported: Face | None = None
    """The part of the plate that has concrete under it, if that is not all of it."""
    modulus: float = 200_000.0
    poisson: float = 0.3
    across: float = 20.0
    """The square root of the plate's area over the size of an element."""

    @property
    def wall(self) -> float:
        """The mean thickness of the member's walls."""
        return 2 * self.footprint.area / self.footprint.length


class PlateModel:
    """One mesh, whatever the stiffness of its anchors. The supports are the anchors, then the nodes on concrete."""

    def __init__(self, spec: PlateSpec, refinement: float = 1.0) -> None:
        self.spec = spec
        self.span = math.sqrt(spec.outline.area)
        self.centre = shapely.get_coordinates(spec.footprint.centroid)[0]
        anchors, size = np.array(spec.anchors), self.span / spec.across
        self.size = size / refinement
        nodes = 7 * len(anchors) + (spec.footprint.length + spec.outline.length) / size
        if nodes > _MOST_NODES / 2 or size > spec.outline.area / spec.outline.length:
            raise NotAnalysable("it is too long or has too many anchors for the mesh")
        self.mesh = mesh = mesh_of(spec.outline, spec.footprint, anchors, spec.ring, self.size, 2 * size)
        corners, weights = mesh.locate(ring_points(anchors, spec.ring, own_axes(spec.outline)))
        self._ring_nodes, self._ring_weights = corners.reshape(-1, 18), weights.reshape(-1, 18) / 6
        areas = self._bedded_areas()
        self.bedded: Ints = np.flatnonzero(areas)
        self.areas: Floats = areas[self.bedded]
        self.sense: Floats = np.r_[np.full(len(anchors), float(spec.bed > 0)), -np.ones(len(self.bedded))]
        """1 where a support only pulls, -1 where it only pushes, 0 where it does both."""
        self.supports: Floats = np.concatenate([anchors, mesh.nodes[self.bedded]])
        self.arms = self.plane(self.supports)

        self._band = Band(len(mesh.nodes), mesh.triangles, self._ring_nodes)
        self._unknowns = (3 * mesh.triangles[:, :, None] + np.arange(3)).reshape(-1, 9)
        stiffness, moments = element_matrices(mesh, spec.thickness, spec.modulus, spec.poisson)
        shares = mesh.areas[:, None] / (3 * mesh.node_areas[mesh.triangles])
        self._corner_moments = moments * shares.repeat(3, axis=1)[:, :, None]
        self._held = self._band.factorised(self._tied(self._band.assemble(self._unknowns, stiffness)))
        self._flexibility, self._is_known = np.zeros((len(self.sense),) * 2), np.zeros(len(self.sense), dtype=bool)

    def plane(self, points: Floats) -> Floats:
        """The lift of these points for a unit of each of the member's movements."""
        return np.column_stack([np.ones(len(points)), (points - self.centre) / self.span])

    def generalised(self, loads: Floats) -> Floats:
        """Rows of N, Mx and My as the forces that go with those movements."""
        N, Mx, My = loads.T
        return np.column_stack([N, (-My - N * self.centre[0]) / self.span, (Mx - N * self.centre[1]) / self.span])

    def _bedded_areas(self) -> Floats:
        mesh, supported = self.mesh, self.spec.supported
        if not self.spec.bed:
            return np.zeros(len(mesh.nodes))
        if supported is None:
            return mesh.node_areas
        areas = mesh.to_nodes(shapely.area(shapely.intersection(mesh.cells.geometries, supported)))
        return np.asarray(areas * shapely.dwithin(supported, shapely.points(mesh.nodes), 0.1 * self.size))

    def _tied(self, matrix: Floats) -> Floats:
        """The plate's matrix with the springs that tie the member to it.

        The walls stretch over a third of the footprint's mean side, and each face of a wall takes half of it.
        """
        spec = self.spec
        points, lengths, _ = stations(spec.footprint, self.size / 2)
        stretching = shapely.oriented_envelope(spec.footprint).length / 4 / 3
        (nodes, weights), stiffness = self.mesh.locate(points), spec.modulus * spec.wall / (2 * stretching) * lengths
        return self._band.assemble(3 * nodes, stiffness[:, None, None] * weights[..., None] * weights[:, None], matrix)

    def sag(self, forces: Floats) -> Floats:
        """How the plate gives way, with the member held, under columns of forces in the supports."""
        count, columns = len(self.spec.anchors), np.zeros((3 * len(self.mesh.nodes), forces.shape[1]))
        columns[3 * self.bedded] = forces[count:]
        np.add.at(columns, 3 * self._ring_nodes, self._ring_weights[:, :, None] * forces[:count, None])
        return self._held.solve(columns)

    def unit_sag(self, supports: Ints) -> Floats:
        """The same under a unit force in each of these supports."""
        sag = self.sag((np.arange(len(self.sense))[:, None] == supports).astype(float))
        self._flexibility[supports], self._is_known[supports] = self.at_supports(sag).T, True
        return sag

    def flexibility(self, acting: Bools) -> Floats:
        """The deflection at each support (columns) for a unit force in each (rows), known at least for these rows."""
        new = np.flatnonzero(acting & ~self._is_known)
        for start in range(0, len(new), _COLUMNS):
            self.unit_sag(new[start : start + _COLUMNS])
        return self._flexibility

    def at_supports(self, sag: Floats) -> Floats:
        """The deflections in it, at each support."""
        return np.concatenate([interpolated(sag[::3], self._ring_nodes, self._ring_weights), sag[3 * self.bedded]])

    def moments(self, sag: Floats) -> Floats:
        """m_x, m_y and m_xy, by node and column, each averaged over a disc whose radius is the plate's thickness."""
        if sag.shape[1] == 1:
            at_corners = self._corner_moments @ sag[self._unknowns]
            at_nodes = np.asarray(np.bincount(self._unknowns.ravel(), at_corners.ravel()), dtype=float)
        else:
            at_nodes = self._band.times(self._band.assemble(self._unknowns, self._corner_moments), sag)
        by_node = at_nodes.reshape(len(self.mesh.nodes), -1)
        averaged = np.concatenate([weights @ by_node[near] for near, weights in self._discs])
        return np.ascontiguousarray(averaged.reshape(len(by_node), 3, -1).transpose(1, 0, 2))

    @cached_property
    def _discs(self) -> list[tuple[slice, Floats]]:
        """For each run of nodes, those near them and their weights.

        A node counts with the part of its own area that lies in the disc.
        """
        (x, y), areas, found = (self.mesh.nodes - self.centre).T, self.mesh.node_areas, []
        widths = np.sqrt(areas)
        for rows in (slice(start, start + _ROWS) for start in range(0, len(x), _ROWS)):
            distances = np.sqrt((x[rows, None] - x) ** 2 + (y[rows, None] - y) ** 2)
            parts = np.clip((self.spec.thickness - distances) / widths + 0.5, 0, 1) * areas
            first, last = np.flatnonzero(parts.any(axis=0))[[0, -1]].tolist()
            found.append((slice(first, last + 1), parts[:, first : last + 1] / parts.sum(axis=1, keepdims=True)))
        return found


def interpolated(values: Floats, nodes: Ints, weights: Floats) -> Floats:
    """Columns of values by node, at points that are given by their nodes and weights."""
    return np.asarray((weights[:, None, :] @ values[nodes])[:, 0])
