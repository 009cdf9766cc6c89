"""Find the connections whose inputs are the same but for their loads."""

from collections.abc import Hashable, Iterable
from operator import attrgetter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.anchor import Product
from anchor_bim.checks.data.connection import Neighbour, all_keys
from anchor_bim.results import ConnectionRecord

_GRID = 0.01
"""The distance in mm below which two measured coordinates count as the same."""


def identical_groups(results: Iterable[ConnectionRecord]) -> list[list[ConnectionRecord]]:
    """The groups of identical connections, in the order of their first members."""
    groups: dict[Hashable, list[ConnectionRecord]] = {}
    for result in results:
        connection = result.connection
        values = tuple(_comparable(attrgetter(dotted)(connection)) for dotted in all_keys() if dotted != "name")
        origins = frozenset((dotted, origin.kind) for dotted, origin in connection.origins.items() if "." in dotted)
        groups.setdefault((values, origins, _comparable(connection.neighbours)), []).append(result)
    return list(groups.values())


def _comparable(value: object) -> Hashable:
    match value:
        case float():
            return round(value, 4)
        case tuple():
            return tuple(_comparable(round(item, 2) if isinstance(item, float) else item) for item in value)
        case BaseGeometry():
            snapped = shapely.transform(value, lambda corners: np.round(corners / _GRID) + 0.0)
            return snapped.simplify(0).normalize().wkb
        case Neighbour():
            return _comparable((value.position, value.diameter, value.h_ef))
        case Product():
            return value.path
    return value
