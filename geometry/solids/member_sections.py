"""The cross-section of a steel member: its own axes, and the thickness of its walls."""

from collections.abc import Sequence
from math import atan2, cos, pi, sin

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.sections import polygons

_SKIN = 1.0
"""How far inside its bounds a section is cut to find its flanges, in mm."""


def wall_of(section: Polygon | MultiPolygon) -> float:
    """The mean thickness of the walls of a section."""
    return float(2 * section.area / section.length)


def in_member_axes(pieces: Sequence[Polygon]) -> tuple[Polygon | MultiPolygon, Floats, Floats]:
    """The section about its centroid with y along its web, the x and y axes as columns, and the centroid.

    Without a web, y is along the longer side. The x axis lies between -45 and 135 degrees.
    """
    whole = shapely.union_all(pieces).simplify(0.01)
    centre = shapely.get_coordinates(whole.centroid)[0]
    angle = _side_angle(polygons(whole))
    if _lies_on_its_side(shapely.transform(whole, lambda xy: (xy - centre) @ _axes(angle))):
        angle += pi / 2
    turned = shapely.transform(whole, lambda xy: np.round((xy - centre) @ _axes(angle), 3) + 0.0)
    parts = polygons(shapely.normalize(shapely.make_valid(turned)))
    return parts[0] if len(parts) == 1 else MultiPolygon(parts), _axes(angle), centre


def _axes(angle: float) -> Floats:
    return np.array([[cos(angle), -sin(angle)], [sin(angle), cos(angle)]]).round(12)


def _side_angle(parts: Sequence[Polygon]) -> float:
    """The direction of the longest side, turned by right angles to within 45 degrees of x; 0 for a round section."""
    rings = [shapely.get_coordinates(part.exterior) for part in parts]
    sides = np.concatenate([np.diff(ring, axis=0) for ring in rings])
    lengths = np.hypot(*sides.T)
    if lengths.max() < 0.3 * np.ptp(np.concatenate(rings), axis=0).max():
        return 0.0
    x, y = sides[lengths.argmax()].tolist()
    return (atan2(y, x) + pi / 4 - 1e-6) % (pi / 2) - pi / 4 + 1e-6


def _lies_on_its_side(section: shapely.Geometry) -> bool:
    """Whether its flanges run along y, or else its longer side along x. A flange fills a side of the bounds."""
    x0, y0, x1, y1 = shapely.bounds(section).tolist()
    along_x = shapely.MultiLineString([[(x0, y), (x1, y)] for y in (y0 + _SKIN, y1 - _SKIN)])
    along_y = shapely.MultiLineString([[(x, y0), (x, y1)] for x in (x0 + _SKIN, x1 - _SKIN)])
    filled_x, filled_y = (lines.intersection(section).length / lines.length for lines in (along_x, along_y))
    if abs(filled_x - filled_y) > 0.25:
        return bool(filled_y > filled_x)
    return bool(x1 - x0 > y1 - y0 + _SKIN)
