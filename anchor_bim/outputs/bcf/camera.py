"""Where to stand to see a connection."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.solids.connection import DisplaySolid

FIELD_OF_VIEW = 45.0
"""The field of view in degrees: the narrowest that BCF 2.1 allows."""

_UP = np.array([0.0, 0.0, 1.0])
_LEAST_RADIUS = 200.0
_MOST_ZOOM_OUT = 3.5
"""A breakout body that is larger than this many times the steel is not shown whole."""


@dataclass(frozen=True, eq=False)
class Camera:
    """A view of a sphere, in mm."""

    target: Floats
    radius: float
    axes: Floats
    """The camera's axes as rows: right, up, and from the target toward the eye."""

    @property
    def eye(self) -> Floats:
        """The nearest point from which the sphere is in view."""
        return np.asarray(self.target + self.axes[2] * self.radius / np.sin(np.radians(FIELD_OF_VIEW / 2)))


def camera_for(solids: Sequence[DisplaySolid], axes: Floats) -> Camera:
    """An upright, oblique view from outside the concrete. `axes` are the connection's."""
    steel = np.concatenate([solid.vertices for solid in solids if solid.kind in ("plate", "anchor", "unresolved")])
    shown = np.concatenate([solid.vertices for solid in solids if solid.kind != "concrete"])
    target = (steel.min(axis=0) + steel.max(axis=0)) / 2
    least, whole = (float(np.linalg.norm(points - target, axis=1).max()) for points in (steel, shown))
    x, y, z = axes
    on_wall = abs(z @ _UP) < 0.7
    back = _unit(0.7 * z + 0.55 * _unit(np.cross(_UP, z)) + 0.45 * _UP if on_wall else 0.5 * (x + z) - 0.7 * y)
    right = _unit(np.cross(_UP, back))
    radius = max(_LEAST_RADIUS, 1.3 * least, min(0.85 * whole, _MOST_ZOOM_OUT * least))
    return Camera(target, radius, np.array([right, np.cross(back, right), back]))


def _unit(vector: Floats) -> Floats:
    return np.asarray(vector / np.linalg.norm(vector))
