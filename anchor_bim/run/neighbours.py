"""Find the anchors of other connections that can load the same concrete."""

from collections.abc import Sequence
from functools import lru_cache
from typing import cast

import numpy as np
import shapely

from anchor_bim.checks.data.connection import Neighbour
from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.plan.boundary import boundary_of
from anchor_bim.geometry.plan.edges import horizon_of
from anchor_bim.geometry.plan.face import Face
from anchor_bim.geometry.plan.wedges import SPREAD
from anchor_bim.run.inputs import Inputs
from anchor_bim.run.memory import Memory

_PARALLEL = np.cos(np.radians(15))


def _range(inputs: Inputs) -> float:
    """Twice the farthest that a projected area reaches: in tension, in bond, or along any edge that counts in shear."""
    h_ef, d = inputs.number("anchor.h_ef") or 0, inputs.number("anchor.diameter") or 0
    face = cast(Face, inputs.facts["concrete.outline"].value)
    return _range_on(face, tuple(anchor.xy for anchor in inputs.found.anchors), h_ef, d)


@lru_cache(maxsize=1024)
def _range_on(face: Face, anchors: tuple[Point, ...], h_ef: float, d: float) -> float:
    boundary = boundary_of(face)
    sides = shapely.linestrings(np.stack([boundary.start, boundary.end], axis=1))
    distances = np.asarray(shapely.distance(shapely.points([[xy] for xy in anchors]), sides))
    farthest = distances[:, distances.min(axis=0) < horizon_of(h_ef, d)].max(initial=0)
    return max(4.3 * h_ef, 50 * d, 2 * SPREAD * float(farthest))


def _extent(inputs: Inputs) -> Floats:
    """The least and the greatest corner of the box round a connection's anchors, and then its range."""
    points = np.array([anchor.position for anchor in inputs.found.anchors])
    return np.array([*points.min(axis=0), *points.max(axis=0), _range(inputs)])


def neighbours_of(connections: Sequence[Inputs], memory: Memory | None = None) -> list[tuple[Neighbour, ...]]:
    """Each connection's neighbours: the anchors in range that point the same way and stand on its face."""
    memory = memory or Memory()
    found: list[tuple[Neighbour, ...]] = [()] * len(connections)
    for own, other in within_range(connections, memory):
        pair = connections[own], connections[other]
        found[own] += memory.recall(("neighbours", *pair), _seen_from, *pair)
    return found


def are_parallel(one: Inputs, other: Inputs) -> bool:
    """Whether the anchors of two connections point the same way."""
    return bool(np.dot(one.found.frame.z, other.found.frame.z) >= _PARALLEL)


def within_range(connections: Sequence[Inputs], memory: Memory) -> list[tuple[int, int]]:
    """The numbers of connections that may load the same concrete, each pair both ways round."""
    hosted = [number for number, inputs in enumerate(connections) if "concrete.outline" in inputs.facts]
    if len(hosted) < 2:
        return []
    extents = np.array([memory.recall(("extent", connections[n]), _extent, connections[n]) for n in hosted])
    low, high, ranges = extents[:, :3], extents[:, 3:6], extents[:, 6:]
    near_low, near_high = low - ranges, high + ranges
    tree = shapely.STRtree(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
    first, second = tree.query(shapely.box(near_low[:, 0], near_low[:, 1], near_high[:, 0], near_high[:, 1]))
    close = (first != second) & (near_low[first, 2] <= high[second, 2]) & (low[second, 2] <= near_high[first, 2])
    pairs = set(zip(first[close].tolist(), second[close].tolist(), strict=True))
    return [(hosted[own], hosted[other]) for own, other in sorted(pairs | {(b, a) for a, b in pairs})]


def _seen_from(own: Inputs, other: Inputs) -> tuple[Neighbour, ...]:
    if not are_parallel(own, other):
        return ()
    frame = own.found.frame
    points = np.array([anchor.position for anchor in other.found.anchors]) - frame.origin
    x, y, z = (points @ np.array([frame.x, frame.y, frame.z]).T).round(3).T
    h_ef, d = other.number("anchor.h_ef"), other.number("anchor.diameter")
    # On a step, the two share concrete only if their embedded depths overlap.
    level = (-z < (own.number("anchor.h_ef") or 0) + 1) & (z < (h_ef or 0) + 1)
    shared = level & shapely.contains_xy(cast(Face, own.facts["concrete.outline"].value), x, y)
    return tuple(Neighbour((a, b), d, h_ef) for a, b in zip(x[shared].tolist(), y[shared].tolist(), strict=True))
