"""Array types and the tolerance shared by the kernel."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Point = tuple[float, float]
Point3 = tuple[float, float, float]

TOLERANCE = 0.005
"""Lengths that differ by less than this many millimetres are equal: far above rounding at survey coordinates."""
