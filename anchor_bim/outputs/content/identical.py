"""Find the connections whose inputs are the same but for their loads."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from operator import attrgetter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.connection import Connection, Neighbour, all_keys
from anchor_bim.checks.data.product import Product
from anchor_bim.geometry.plan.face import polygons_in
from anchor_bim.results import ConnectionRecord

_GRID = 0.01
"""The distance in mm below which two measured coordinates count as the same."""


def identical_groups(results: Iterable[ConnectionRecord]) -> list[list[ConnectionRecord]]:
    """The groups of connections that differ only in their loads, in the order of their first members."""
    return _grouped(results, lambda connection: connection)


def like_groups(results: Iterable[ConnectionRecord]) -> list[list[ConnectionRecord]]:
    """The same, where the concrete may differ too, but only far from the anchors."""
    return _grouped(results, _near_the_anchors)


def _grouped(
    results: Iterable[ConnectionRecord], view: Callable[[Connection], Connection]
) -> list[list[ConnectionRecord]]:
    groups: dict[Hashable, list[ConnectionRecord]] = {}
    for result in results:
        connection = view(result.connection)
        values = tuple(_comparable(attrgetter(dotted)(connection)) for dotted in all_keys() if dotted != "name")
        origins = frozenset((dotted, origin.kind) for dotted, origin in connection.origins.items() if "." in dotted)
        groups.setdefault((values, origins, _comparable(connection.neighbours)), []).append(result)
    return list(groups.values())


def _near_the_anchors(connection: Connection) -> Connection:
    """The connection without the concrete and the neighbours beyond 10 h_ef and 60 diameters of its anchors."""
    anchor, face = connection.anchor, connection.concrete.face
    if face is None or not (anchor.h_ef and anchor.diameter and anchor.positions):
        return connection
    reach = round(max(10 * anchor.h_ef, 60 * anchor.diameter))
    window = shapely.MultiPoint(anchor.positions).envelope.buffer(reach, cap_style="square", join_style="mitre")
    concrete = replace(connection.concrete, outline=polygons_in(face.intersection(window)), openings=())
    neighbours = tuple(each for each in connection.neighbours if window.covers(shapely.Point(each.position)))
    return replace(connection, concrete=concrete, neighbours=neighbours)


def _comparable(value: object) -> Hashable:
    match value:
        case float():
            return round(value, 4)
        case tuple():
            return tuple(_comparable(round(item, 2) if isinstance(item, float) else item) for item in value)
        case BaseGeometry():
            snapped = shapely.transform(value, lambda corners: np.round(corners / _GRID) + 0.0)
            return snapped.simplify(2).normalize().wkb
        case Neighbour():
            return _comparable((value.position, value.diameter, value.h_ef))
        case Product():
            return value.path
    return value
