"""Straight sections right across a plate, beside its member. Statics alone gives the moment on each."""

import numpy as np
import shapely
from shapely import Polygon

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.face import Face

_AROUND = np.radians(np.arange(0, 360, 15))


def section_moments(plate: Polygon, member: Face, supports: Floats, axes: Floats) -> Floats:
    """The mean moment per unit width on each section (rows) for a unit force in each support (columns).

    The sections touch the member, or pass through a re-entrant corner of the plate, where it may have a neck. They lie
    along the member's sides and at every 15 degrees to the plate's own `axes`.
    """
    hull = shapely.get_coordinates(shapely.orient_polygons(member.convex_hull))
    sides = np.diff(hull, axis=0)
    lengths = np.hypot(*sides.T)
    long = lengths > 0.08 * lengths.sum()
    around = np.column_stack([np.cos(_AROUND), np.sin(_AROUND)]) @ axes.T
    normals = np.concatenate([sides[long, ::-1] * [1, -1] / lengths[long, None], around])
    faces = (hull @ normals.T).max(axis=0)
    corners = shapely.get_coordinates(plate.simplify(0.02 * np.sqrt(plate.area)))
    notches = corners[shapely.distance(shapely.points(corners), plate.convex_hull.boundary) > 1] @ normals.T
    beyond = notches > faces
    offsets = np.concatenate([faces, notches[beyond]])
    normals = np.concatenate([normals, normals[beyond.nonzero()[1]]])

    middles = normals * offsets[:, None]
    runs = normals[:, ::-1] * [-1, 1] * (plate.length + np.abs(corners).max())
    cuts = shapely.intersection(shapely.linestrings(np.stack([middles - runs, middles + runs], axis=1)), plate)
    widths = shapely.length(cuts)
    arms = np.maximum(normals @ supports.T - offsets[:, None], 0)
    return np.asarray(arms / np.where(widths > 1, widths, np.inf)[:, None])
