"""Zones and lines of equal value on an analysed plate, and their colours."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.data.plate_results import PlateShape
from anchor_bim.checks.data.results import Bearing, CaseResult
from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.geometry.plan.face import Face, polygons_in
from anchor_bim.outputs.colours import FAIL, Colour

PLATE_BENDING = modes_with(material="plate", direction="several", depending_on="plate")
"""The modes that a drawing of the bent plate explains."""
BANDS: dict[float, Colour] = {
    0.0: (0.94, 0.95, 0.96),
    0.2: (0.8, 0.89, 0.96),
    0.4: (0.58, 0.78, 0.9),
    0.6: (0.98, 0.89, 0.5),
    0.8: (0.96, 0.65, 0.3),
    1.0: FAIL,
}
"""The colour of each band, by the part of the design moment at which it begins."""


def level_lines(shape: PlateShape, values: Floats, points: Floats) -> Floats:
    """Segments along which the values are zero, between `points`, which have a row for each node."""
    sides = _sides(shape)
    crossed = sides[(values[sides[:, 0]] > 0) != (values[sides[:, 1]] > 0)]
    return _crossings(crossed, values, points).reshape(-1, 2, points.shape[1])


def rim(shape: PlateShape) -> Ints:
    """The pairs of nodes along the plate's edges."""
    sides, count = _sides(shape), len(shape.nodes)
    codes, uses = np.unique(sides[:, 0] * count + sides[:, 1], return_counts=True)
    return np.column_stack(np.divmod(codes[uses == 1], count))


def zone(shape: PlateShape, values: Floats, points: Floats | None = None) -> Face:
    """The zone in which the values are positive: in plan, or with the nodes moved to other `points`."""
    points = shape.nodes if points is None else points
    values = np.where(values == 0, -1e-9 * np.abs(values).max(), values)
    edges = rim(shape)
    inside = values[edges] > 0
    partly = edges[inside.sum(axis=1) == 1]
    ends = points[np.where(values[partly[:, 0]] > 0, partly[:, 0], partly[:, 1])]
    stubs = np.stack([ends, _crossings(partly, values, points)], axis=1)
    segments = np.concatenate([level_lines(shape, values, points), points[edges[inside.all(axis=1)]], stubs])
    return polygons_in(shapely.build_area(as_lines(segments)))


def contact_zone(shape: PlateShape, points: Floats | None = None) -> Face:
    """The zone in which the plate presses on the concrete."""
    lifts = shape.deflections
    return zone(shape, np.where(shape.pressures > 0, np.abs(lifts), -np.abs(lifts)), points)


def bearing_of(case: CaseResult) -> Bearing | None:
    """The bearing that balances the case's anchor forces: that of the flexible plate, where there is one."""
    if (shape := case.plate) is None:
        return case.bearing
    if shape.compression < 0.5:
        return None
    return Bearing(shape.compression, shape.centre, float(shape.pressures.max()), contact_zone(shape))


def as_lines(segments: Floats) -> BaseGeometry:
    """Segments, joined where they meet."""
    if not len(segments):
        return shapely.MultiLineString()
    return shapely.line_merge(shapely.MultiLineString(list(np.asarray(shapely.linestrings(segments)))))


def _sides(shape: PlateShape) -> Ints:
    return np.sort(shape.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)


def _crossings(sides: Ints, values: Floats, points: Floats) -> Floats:
    first, second = values[sides.T]
    start, end = points[sides.T]
    return np.asarray(start + (first / (first - second))[:, None] * (end - start))
