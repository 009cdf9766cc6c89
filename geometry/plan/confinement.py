"""The concrete that surrounds a bearing area."""

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import TOLERANCE, Floats
from anchor_bim.geometry.plan.boundary import cross
from anchor_bim.geometry.plan.face import Face
from anchor_bim.geometry.plan.upright import upright_corners

_VOID_WEIGHT = 16.0
"""A void inside A_2 is taken off this many times. From 4 on, it never pays to grow past a side of a large opening."""


@lru_cache(maxsize=1024)
def confinement(face: Face, contact: Face, spread: float, most: float = 2.0) -> float:
    """sqrt(A_2 / A_1), at most `most`: how far the contact area can grow about its centre.

    It grows within the face, and no side moves by more than `spread`. It may grow round a conduit or a small notch, at
    a loss.
    """
    hull = contact.convex_hull
    centre = shapely.get_coordinates(hull.centroid)[0]
    arms = shapely.get_coordinates(hull) - centre
    limit = min(most, 1 + spread / _reach(arms))
    clear = _growth(face, centre, arms, limit)
    if clear == limit or upright_corners(face) is not None:
        return clear
    if (outer := _growth(face.convex_hull, centre, arms, limit)) < clear + 1e-3:
        return clear
    factors = np.linspace(clear, outer, 48)
    voids = shapely.area(shapely.difference(shapely.polygons(centre + factors[:, None, None] * arms), face))
    return float(np.sqrt(max(clear**2, (factors**2 - _VOID_WEIGHT * voids / hull.area).max())))


def _reach(arms: Floats) -> float:
    """The distance from the centre to the farthest side. A sharp corner may move no faster than that of a square."""
    sides = np.abs(cross(arms[:-1], arms[1:])) / np.linalg.norm(np.diff(arms, axis=0), axis=1)
    return float(max(sides.max(), np.linalg.norm(arms, axis=1).max() / np.sqrt(2)))


def _growth(within: BaseGeometry, centre: Floats, arms: Floats, limit: float) -> float:
    """The factor by which the hull can grow within a shape, by bisection. A rectangle needs Shapely only at the end."""
    fits, too_large, room = 0.0, np.inf, None
    if (corners := upright_corners(within)) is not None:
        gaps = np.concatenate([centre - corners.min(axis=0), corners.max(axis=0) - centre])
        extents = np.concatenate([-arms.min(axis=0), arms.max(axis=0)])
        if gaps.min() > 0:
            fits, too_large = (float(((gaps + part * TOLERANCE) / extents).min()) for part in (0.7, 1.001))
    low, high, trial = 1.0, limit, limit
    while high - low > 1e-4:
        if fits < trial < too_large:
            room = room or within.buffer(TOLERANCE)
            inside = room.covers(shapely.Polygon(centre + trial * arms))
        else:
            inside = trial <= fits
        low, high = (trial, high) if inside else (low, trial)
        trial = (low + high) / 2
    return low
