"""The weld round a member as a line, and the force on a unit of its length."""

from functools import cached_property, lru_cache

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.face import Face, polygons_in

_ACROSS = 0.25
"""A weld's stiffness across itself over that along itself. It is low, since a wall is soft out of its plane."""
_THICKEST = 3.0
"""No wall is thicker than this many times the mean. A longer way through the steel runs along a wall."""


def stations(area: Face, spacing: float) -> tuple[Floats, Floats, Floats]:
    """The middles, lengths and directions of short pieces of an area's outlines."""
    rings = shapely.get_rings(shapely.get_parts(shapely.segmentize(area.simplify(0.01), spacing * (1 + 1e-6))))
    corners = [shapely.get_coordinates(ring) for ring in rings]
    runs = np.concatenate([np.diff(ring, axis=0) for ring in corners])
    lengths = np.hypot(*runs.T)
    return np.concatenate([ring[:-1] for ring in corners]) + runs / 2, lengths, runs / lengths[:, None]


class WeldLine:
    """The weld along every outer face of a section."""

    def __init__(self, section: Face) -> None:
        self._section = section
        self._solid = polygons_in(
            shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(section))))
        )
        self.is_tube = self._solid.area > 1.001 * section.area
        self.points, self.lengths, self._along = stations(self._solid, self._solid.length / 80)
        x, y = self.points.T
        ones, zeros = np.ones(len(x)), np.zeros(len(x))
        self._lifts = np.column_stack([ones, y, -x])
        self._normal = self._lifts @ np.linalg.inv((self._lifts.T * self.lengths) @ self._lifts)
        slides = np.array([[ones, zeros, -y], [zeros, ones, x]]).transpose(2, 0, 1)
        resisted = (_ACROSS * np.eye(2) + (1 - _ACROSS) * self._along[:, :, None] * self._along[:, None, :]) @ slides
        stiffness = np.einsum("pki,pkj,p->ij", slides, resisted, self.lengths)
        self._shear = (resisted @ np.linalg.inv(stiffness)).transpose(1, 2, 0)

    def normal(self, loads: Floats) -> Floats:
        """The pull at each point under rows of N, Mx and My, if the section stays plane."""
        return np.asarray(loads @ self._normal.T)

    def shear(self, loads: Floats) -> Floats:
        """The size of the shear at each point under rows of Vx, Vy and Mz."""
        x, y = loads @ self._shear
        return np.asarray(np.sqrt(x * x + y * y))

    @cached_property
    def walls(self) -> Floats:
        """The thickness of steel that feeds each point: the whole wall of a tube, or half a wall that has two welds."""
        across = self._along[:, ::-1] * [-1, 1]
        is_inward = np.asarray(shapely.contains_xy(self._solid, *(self.points + 0.05 * across).T))
        inward = np.where(is_inward[:, None], across, -across)
        rings = shapely.get_rings(shapely.get_parts(self._section))
        rays = shapely.linestrings(
            np.stack([self.points + 0.05 * inward, self.points + self._solid.length * inward], 1)
        )
        exits = shapely.intersection(rays, shapely.multilinestrings(rings))
        depths = np.nan_to_num(shapely.distance(shapely.points(self.points), exits), nan=np.inf)
        beyond = self.points + (np.minimum(depths, self._solid.length) + 0.05)[:, None] * inward
        walls = np.where(shapely.contains_xy(self._solid, *beyond.T), depths, depths / 2)
        sound = depths <= _THICKEST * 2 * self._section.area / self._section.length
        if not sound.any():
            return np.asarray(walls)
        gaps = ((self.points[:, None] - self.points[sound]) ** 2).sum(axis=2)
        return np.asarray(walls[sound][gaps.argmin(axis=1)])

    @cached_property
    def _hinges(self) -> Floats:
        """A column for each neutral axis: the work of a unit N, Mx and My, over that of a unit yield stress."""
        angles = np.radians(np.arange(0, 180, 15))
        tilts = np.array([np.zeros(len(angles)), np.sin(angles), np.cos(angles)])
        heights = self._lifts @ tilts
        levels = np.linspace(heights.min(axis=0), heights.max(axis=0), 13)
        motions = np.concatenate([tilts - np.outer([1, 0, 0], level) for level in levels] + [np.eye(3)[:, :1]], axis=1)
        xs, ys = np.linspace(self._solid.bounds[:2], self._solid.bounds[2:], 17).T
        cells = shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel()
        parts = shapely.intersection(cells, self._section)
        parts = parts[shapely.area(parts) > 0]
        x, y = shapely.get_coordinates(shapely.centroid(parts)).T
        work = shapely.area(parts) @ np.abs(np.column_stack([np.ones(len(x)), y, -x]) @ motions)
        return np.asarray(motions / work)

    def plastic_stress(self, loads: Floats) -> Floats:
        """The yield stress at which the section is fully plastic, under each row of N, Mx and My."""
        return np.asarray(np.abs(loads @ self._hinges).max(axis=1))

    def distances(self, anchors: Floats) -> Floats:
        """The distance from each anchor to the nearest weld."""
        return np.asarray(shapely.distance(shapely.points(anchors), self._solid.boundary))

    def spreading(self, anchors: Floats, reaches: Floats) -> Floats:
        """The force per length at each point (columns) for a unit pull in each anchor (rows).

        An anchor loads the weld evenly within its reach of the nearest point. Anchors share a weld that both reach.
        """
        lines = shapely.shortest_line(self._solid.boundary, shapely.points(anchors))
        feet = shapely.get_coordinates(lines)[::2]
        apart = np.linalg.norm(self.points - feet[:, None], axis=2)
        within = np.clip((np.maximum(reaches, apart.min(axis=1))[:, None] - apart) / self.lengths + 0.5, 0, 1)
        shares = within / np.maximum(within.sum(axis=0), 1)
        return np.asarray(shares / (shares @ self.lengths)[:, None])


@lru_cache(maxsize=256)
def weld_line(section: Face) -> WeldLine:
    """The weld line of a section, which equal sections share."""
    return WeldLine(section)
