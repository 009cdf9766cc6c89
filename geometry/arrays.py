"""Array types and the tolerance shared by the kernel."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Point = tuple[float, float]
Point3 = tuple[float, float, float]

TOLERANCE = 0.005
"""Lengths that differ by less than this many millimetres are equal: far above rounding at survey coordinates."""


def as_point(values: Floats, digits: int) -> Point3:
    """Three rounded floats, none of them -0.0."""
    x, y, z = values.tolist()
    return round(x, digits) + 0.0, round(y, digits) + 0.0, round(z, digits) + 0.0
