"""Exact quarter turns about the origin, anticlockwise."""

import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Point

_COSINE_AND_SINE = ((1, 0), (0, 1), (-1, 0), (0, -1))


def turned_point(point: Point, turns: int) -> Point:
    """A point or a vector after some quarter turns."""
    (x, y), (cosine, sine) = point, _COSINE_AND_SINE[turns % 4]
    return cosine * x - sine * y + 0.0, sine * x + cosine * y + 0.0


def turned_shape(shape: BaseGeometry, turns: int) -> BaseGeometry:
    """A shape after some quarter turns."""
    cosine, sine = _COSINE_AND_SINE[turns % 4]
    return shapely.transform(shape, lambda xy: xy @ [[cosine, sine], [-sine, cosine]] + 0.0)
