"""The least uniform pressure that carries a load, on an area of any shape, under moments about both axes.

Let the plate tip about a line. By virtual work the pressure on one side of it and the anchors on the other have to
match the load. The line that asks for the most pressure is the edge of the true block, so a table of lines is searched.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.geometry.plan.face import Face, polygons_in, sides_of

_DEPTHS = np.r_[np.geomspace(0.004, 0.1, 18, endpoint=False), np.geomspace(0.1, 1, 24), 1e4]
"""The block's depths, as parts of the area's extent. The last stands for a plate that sinks without tipping."""
_SKEWS = np.radians([0, -0.7, 0.7, -1.7, 1.7, -3.2, 3.2, -5.5, 5.5])
"""The further angles that are tried beside each long side, since a thin block is sensitive to that of its edge."""
_AROUND = np.radians(np.arange(0, 360, 7.5))
_CHUNK = 16
_MOST_RESERVE = 2.0


class Reserve(NamedTuple):
    """The utilisation of the anchors and the plate in each case: `fixed` + k `growing` at k times the tension."""

    fixed: Floats
    growing: Floats

    def only(self, rows: Ints) -> "Reserve":
        """The same in some of the cases."""
        return Reserve(self.fixed[rows], self.growing[rows])


@lru_cache(maxsize=64)
def _lines(area: Face) -> Floats:
    """A column for each line: the lift at (0, 0) and its slopes, when the volume pressed into the concrete is 1."""
    (start, end), hull = sides_of(area), sides_of(polygons_in(area.convex_hull))
    sides = hull[1] - hull[0]
    lengths, inward = np.hypot(*sides.T), np.arctan2(sides[:, 0], -sides[:, 1])
    long = inward[lengths > 0.08 * lengths.sum()]
    angles = np.append(long[:, None] + _SKEWS, _AROUND + (inward[lengths.argmax()] if len(long) else 0))
    normals, tangents = np.array([np.cos(angles), np.sin(angles)]), np.array([-np.sin(angles), np.cos(angles)])
    first, last, widths = start @ normals, end @ normals, (end - start) @ tangents
    low, extent = first.min(axis=0), np.ptp(first, axis=0)
    levels = low[:, None] + extent[:, None] * _DEPTHS
    # Green's theorem, edge by edge: the mean of half the squared settlement over the edge's pressed part.
    a, b = np.maximum(levels - first[:, :, None], 0), np.maximum(levels - last[:, :, None], 0)
    both = a + b
    part = both / np.maximum(both, np.maximum(np.abs(first - last), 1e-12)[:, :, None])
    part *= both * both - a * b
    volumes = np.einsum("ead,ea->ad", part, widths / -6)
    return np.asarray(np.array([-levels / volumes, *(n[:, None] / volumes for n in normals)])).reshape(3, -1)


def least_pressure(
    area: Face, positions: Floats, loads: Floats, tension: Floats, strength: float, reserve: Reserve | None = None
) -> Floats:
    """The least pressure under each row of N, Mx and My, where each anchor takes up to its `tension`.

    With a `reserve` the anchors take more, up to twofold, until they are used as much as the concrete. So the result
    is in proportion to the load, and reaches `strength` only when the anchors have nothing left to give.

    Above `strength`, pressure and tension are raised in one proportion, which keeps the excess finite.
    """
    lines = _lines(area)
    lifts = np.maximum(lines[0] + positions @ lines[1:], 0)
    forces, table = loads[:, [0, 2, 1]] * [1, -1, 1], np.concatenate([lines, -lifts])
    both, pressure = np.column_stack([forces, tension]), np.empty(len(loads))
    for start in range(0, len(loads), _CHUNK):
        pressure[start : start + _CHUNK] = (both[start : start + _CHUNK] @ table).max(axis=1)
    again = pressure > strength
    if reserve is not None:
        again |= (pressure > strength * (reserve.fixed + reserve.growing)) & tension.any(axis=1)
    chosen = np.flatnonzero(again)
    for start in range(0, len(chosen), _CHUNK):
        rows = chosen[start : start + _CHUNK]
        driving, holding = forces[rows] @ lines, tension[rows] @ lifts
        if reserve is not None:
            fixed, growing = strength * reserve.fixed[rows, None], strength * reserve.growing[rows, None]
            factor = ((driving - fixed) / (holding + growing + 1e-12)).max(axis=1)
            holding *= np.clip(factor, 1, _MOST_RESERVE)[:, None]
        found = (driving - holding).max(axis=1)
        over = found > strength
        found[over] = strength * (driving[over] / (strength + holding[over])).max(axis=1)
        pressure[rows] = found
    return pressure
