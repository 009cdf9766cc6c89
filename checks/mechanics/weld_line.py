"""The weld round a member as a line, and the force on a unit of its length."""

from functools import lru_cache

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.face import Face, polygons_in

_ACROSS = 0.25
"""A weld's stiffness across itself over that along itself. It is low, since a wall is soft out of its plane."""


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
        solid = polygons_in(shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(section)))))
        self.length = float(solid.length)
        self.points, self.lengths, along = stations(solid, self.length / 80)
        x, y = self.points.T
        ones, zeros = np.ones(len(x)), np.zeros(len(x))
        lifts = np.column_stack([ones, y, -x])
        self._normal = lifts @ np.linalg.inv((lifts.T * self.lengths) @ lifts)
        slides = np.array([[ones, zeros, -y], [zeros, ones, x]]).transpose(2, 0, 1)
        resisted = (_ACROSS * np.eye(2) + (1 - _ACROSS) * along[:, :, None] * along[:, None, :]) @ slides
        self._shear = (resisted @ np.linalg.inv(np.einsum("pki,pkj,p->ij", slides, resisted, self.lengths))).transpose(
            1, 2, 0
        )

    def normal(self, loads: Floats) -> Floats:
        """The pull at each point under rows of N, Mx and My, if the section stays plane."""
        return np.asarray(loads @ self._normal.T)

    def shear(self, loads: Floats) -> Floats:
        """The shear along x and along y at each point under rows of Vx, Vy and Mz."""
        return np.asarray(loads @ self._shear)

    def averaging(self, sources: Floats, reach: float) -> Floats:
        """The matrix that spreads a force at each of these points over the weld within `reach` of it, per length."""
        squares = ((self.points[:, None] - sources) ** 2).sum(axis=2)
        weights = np.maximum(1 - (squares - squares.min(axis=0)) / reach**2, 0)
        return np.asarray(weights / (self.lengths @ weights))


@lru_cache(maxsize=256)
def weld_line(section: Face) -> WeldLine:
    """The weld line of a section, which equal sections share."""
    return WeldLine(section)
