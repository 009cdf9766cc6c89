"""Small voids among the anchors, such as the conduit at the centre of a pole's base."""

from functools import lru_cache

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.boundary import fade, left_of
from anchor_bim.geometry.plan.rows import Row
from anchor_bim.geometry.plan.wedges import SPREAD

_NARROW = (0.75, 1.5)
"""A void is small up to the first of these widths, in edge distances, and is not from the second."""
_WINDOW = np.array([[0, -SPREAD], [0.3, -SPREAD], [0.3, SPREAD], [0, SPREAD]])
"""Where its width is measured: just behind the edge, across the base of one anchor's wedge."""


@lru_cache(maxsize=4096)
def past_a_small_void(row: Row) -> Floats:
    """The degree, from 0 to 1, to which each anchor stands beyond the row's edge, if that is only a small void."""
    edge = row.edge
    past = fade(edge.depths / row.distance, -0.2, 0) * (1 - row.members)
    if not past.any():
        return past
    foot, across = row.layout.positions[row.lead] + edge.depths[row.lead] * edge.direction, left_of(edge.direction)
    window = shapely.Polygon(foot + row.distance * _WINDOW @ np.array([edge.direction, across]))
    voids = shapely.get_parts(window.difference(row.layout.face))
    width = sum(float(np.ptp((shapely.get_coordinates(void) - foot) @ across)) for void in voids if void.area)
    return past * fade(width / row.distance, *_NARROW)
