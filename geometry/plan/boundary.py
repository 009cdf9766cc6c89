"""The boundary of a face as segments."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from anchor_bim.geometry.arrays import TOLERANCE, Floats, Ints
from anchor_bim.geometry.plan.face import Face
from anchor_bim.geometry.plan.upright import upright_corners


def fade(value: Floats | float, full: float, none: float) -> Floats:
    """A weight that falls straight from 1 at `full` to 0 at `none`. Rules use it where a threshold would jump."""
    return np.asarray(np.minimum(1.0, np.maximum(0.0, (none - value) / (none - full))))


def cross(a: Floats, b: Floats) -> Floats:
    """The cross product of plane vectors, along the last axis."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def left_of(direction: Floats) -> Floats:
    """The direction turned a quarter anticlockwise."""
    return np.array([-direction[1], direction[0]])


def nearest_on(start: Floats, end: Floats, point: Floats) -> Floats:
    """The point of each segment that is nearest to `point`."""
    run = end - start
    along = ((point - start) * run).sum(axis=-1) / np.maximum((run * run).sum(axis=-1), 1e-300)
    nearest: Floats = start + np.clip(along, 0, 1)[..., None] * run
    return nearest


@dataclass(frozen=True, eq=False)
class Boundary:
    """Segments with the concrete on their left, a row each."""

    start: Floats
    end: Floats
    length: Floats
    normal: Floats
    """The unit vector out of the concrete."""
    ring: Ints
    """The number of the outline or opening that the segment belongs to."""
    convex: bool
    rectangle: bool


def boundary_of(face: Face) -> Boundary:
    """The segments of every ring of the face. Extra vertices on a straight line are dropped."""
    if (corners := upright_corners(face)) is not None:
        runs = (end := corners[[1, 2, 3, 0]]) - corners
        length = np.abs(runs).sum(axis=1)
        return Boundary(
            corners, end, length, runs[:, ::-1] * [1, -1] / length[:, None], np.zeros(4, np.intp), True, True
        )
    parts = [orient(part) for part in shapely.get_parts(face.simplify(TOLERANCE))]
    rings = [_corners(shapely.get_coordinates(ring)) for ring in shapely.get_rings(parts)]
    start, end = np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
    length = np.linalg.norm(end - start, axis=1)
    normal = (end - start)[:, ::-1] * [1, -1] / length[:, None]
    turns = cross(np.roll(normal, 1, axis=0), normal)
    convex = len(rings) == 1 and bool((turns >= 0).all())
    ring = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    return Boundary(start, end, length, normal, ring, convex, len(start) == 4 and bool((turns > 1 - 1e-11).all()))


def between(first: Floats, last: Floats) -> tuple[Floats, Floats]:
    """The part of each segment, from 0 to 1, on which some linear functions are all positive.

    Their values at its two ends run along the first axis. The part is empty where it ends before it starts.
    """
    crossing = first / np.where(first == last, 1.0, first - last)
    low = np.where(first < 0, np.where(last < 0, 2.0, crossing), 0.0).max(axis=0)
    return low, np.where((last < 0) & (first >= 0), crossing, 1.0).min(axis=0)


def _corners(closed: Floats) -> Floats:
    """A ring's vertices. Simplifying may keep the first one though it lies on a line."""
    ring = closed[:-1]
    on_line = len(ring) > 3 and np.linalg.norm(nearest_on(ring[-1], ring[1], ring[0]) - ring[0]) < TOLERANCE
    return ring[1:] if on_line else ring
