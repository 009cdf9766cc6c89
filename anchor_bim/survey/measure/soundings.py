"""The concrete's thickness between the anchors and each edge, which a beam under the anchors does not deepen."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Floats, Point3
from anchor_bim.geometry.solids.sections import CRACK, polygons
from anchor_bim.geometry.solids.spans import merged
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.measure.entry_plane import Site

_CHAMFER = 40.0
"""The thickness at an edge is taken this far in from it."""
_SPACING = 200.0
_FARTHEST_EDGE = 10.0
"""How far away, in embedments, an edge is still sounded."""
_LEAST_REACH = 1500.0
"""The same in mm, for a shallow or an unknown embedment."""
_SLANT = 1.81
"""A breakout that spreads at 1 to 1.5 ends within this many edge distances of its anchor."""
_ON_THE_WAY = (1 / 3, 2 / 3)
"""The shares of the way to an edge at which the concrete is sounded too, for a thin slab between two beams."""


def soundings_of(
    site: Site, face: BaseGeometry, parts: Sequence[tuple[Shape, Floats]], depth: float, thickness: float
) -> tuple[Point3, ...]:
    """The x, y and thickness of each place near an edge where the `parts`, with their matrices, are thinner.

    Raises MeshError if a part is not closed.
    """
    starts, ends = _ways_to_edges(face, site.xy, max(_FARTHEST_EDGE * depth, _LEAST_REACH))
    if not len(ends):
        return ()
    ways = ends - starts
    inset = _CHAMFER * ways / np.hypot(*ways.T)[:, None]
    rows = np.stack([ends + inset, ends - inset, *(starts + share * (ways - inset) for share in _ON_THE_WAY)], axis=1)
    points = rows.reshape(-1, 2)
    rays = [shape.solid.spans(matrix, points) for shape, matrix in parts]
    surfaces, inside = (points @ site.slope).tolist(), shapely.contains_xy(face, *points.T).tolist()
    found = set()
    for beyond in range(0, len(points), rows.shape[1]):
        # Where the surface goes on, the edge is only the haunch of a thickening, and has been counted as an edge.
        goes_on = any(low < surfaces[beyond] - CRACK < high for ray in rays for low, high in ray[beyond])
        if goes_on and not inside[beyond]:
            continue
        for index in range(beyond + 1, beyond + rows.shape[1]):
            for low, high in merged((span for ray in rays for span in ray[index]), CRACK) if inside[index] else ():
                if low < surfaces[index] - depth / 2 < high and surfaces[index] - low < thickness - CRACK:
                    x, y = (points[index].round(1) + 0.0).tolist()
                    found.add((x, y, round(surfaces[index] - low, 3)))
    return tuple(sorted(found))


def _ways_to_edges(face: BaseGeometry, anchors: Floats, reach: float) -> tuple[Floats, Floats]:
    """Straight ways to points along each edge within reach, from the anchor that is nearest to each point."""
    rings = [shapely.get_coordinates(ring) for part in polygons(face) for ring in (part.exterior, *part.interiors)]
    sides = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    distances = np.asarray(shapely.distance(shapely.linestrings(sides), shapely.multipoints(anchors)))
    starts, ends = [np.empty((0, 2))], [np.empty((0, 2))]
    for (first, last), distance in zip(sides[distances < reach], distances[distances < reach], strict=True):
        length = float(np.hypot(*(last - first)))
        if length < CRACK:
            continue
        along = (last - first) / length
        feet, width = (anchors - first) @ along, _SLANT * distance
        steps = np.arange(feet.min() - width, feet.max() + width + _SPACING, max(_SPACING, width / 8))
        margin = min(_CHAMFER, length / 2)
        points = first + np.unique(np.clip([*feet, *steps], margin, length - margin).round())[:, None] * along
        apart = np.linalg.norm(points[:, None] - anchors, axis=2)
        clear = apart.min(axis=1) > _CHAMFER
        starts.append(anchors[apart.argmin(axis=1)][clear])
        ends.append(points[clear])
    return np.concatenate(starts), np.concatenate(ends)
