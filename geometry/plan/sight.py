"""What an anchor sees: the concrete in its line of sight, and the pieces of boundary that end it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from anchor_bim.geometry.arrays import TOLERANCE, Floats, Ints
from anchor_bim.geometry.plan.boundary import Boundary, cross, nearest_on
from anchor_bim.geometry.plan.face import Face, polygons_in

_LEAST_ANGLE = 1e-7
_GLIMPSE = 0.05


@dataclass(frozen=True, eq=False)
class Pieces:
    """Parts of boundary segments, measured from the anchor that sees them."""

    segment: Ints
    start: Floats
    end: Floats

    def nearest_points(self) -> Floats:
        """The point of each piece that is nearest to the anchor."""
        return nearest_on(self.start, self.end, np.zeros(2))

    def distances(self) -> Floats:
        """The true distance to each piece."""
        return np.asarray(np.linalg.norm(self.nearest_points(), axis=1))

    def ray(self, direction: Floats) -> float:
        """The distance to the boundary in this direction."""
        first, last = cross(direction, self.start), cross(direction, self.end)
        met = (first <= TOLERANCE) & (last >= -TOLERANCE) & (last > first)
        start, end = self.start[met], self.end[met]
        along = np.clip(first[met] / (first - last)[met], 0, 1)
        return float(np.abs((start + along[:, None] * (end - start)) @ direction).min(initial=np.inf))


@dataclass(frozen=True, eq=False)
class Glimpses:
    """The boundary that some anchors see, cut into parts that each fill a small angle. A row for each part."""

    anchor: Ints
    segment: Ints
    angle: Floats
    point: Floats
    """Its middle, from the anchor."""
    distance: Floats
    """From the anchor to its nearest point."""


def glimpses_of(seen: Sequence[Pieces]) -> Glimpses:
    """The boundary that each anchor sees, cut into glimpses."""
    anchor = np.repeat(np.arange(len(seen)), [len(pieces.segment) for pieces in seen])
    start, end = np.concatenate([pieces.start for pieces in seen]), np.concatenate([pieces.end for pieces in seen])
    angle = np.arctan2(cross(start, end), (start * end).sum(axis=1))
    counts = np.where(angle > _LEAST_ANGLE, np.ceil(angle / _GLIMPSE), 0).astype(np.intp)
    piece = np.repeat(np.arange(len(counts)), counts)
    start, end, angle = start[piece], end[piece], angle[piece] / counts[piece]
    number = np.arange(len(piece)) - (np.cumsum(counts) - counts)[piece]
    opens = np.arctan2(start[:, 1], start[:, 0]) + number * angle
    first, middle, last = (_hit(start, end, opens + part * angle) for part in (0, 0.5, 1))
    segment = np.concatenate([pieces.segment for pieces in seen])[piece]
    return Glimpses(anchor[piece], segment, angle, middle, np.linalg.norm(nearest_on(first, last, np.zeros(2)), axis=1))


def pieces_seen(boundary: Boundary, anchor: Floats) -> Pieces:
    """The boundary that the anchor sees, in anticlockwise order.

    Between the bearings of two successive vertices the nearest segment cannot change, so one ray settles each sector.
    """
    start, end = boundary.start - anchor, boundary.end - anchor
    if boundary.convex:
        return Pieces(np.arange(len(start)), start, end)
    facing = np.flatnonzero(cross(start, end) > 0)
    start, end = start[facing], end[facing]
    opens, closes = np.arctan2(start[:, 1], start[:, 0]), np.arctan2(end[:, 1], end[:, 0])
    bearings = np.array(sorted({*opens.tolist(), *closes.tolist()}))
    count = len(bearings)
    first = np.searchsorted(bearings, opens)
    covered = (np.searchsorted(bearings, closes) - first) % count
    covered[cross(start, end) < 1e-12 * np.abs((start * end).sum(axis=1))] = 0
    segment = np.repeat(np.arange(len(facing)), covered)
    sector = (np.arange(len(segment)) - np.repeat(np.cumsum(covered) - covered - first, covered)) % count

    bearings = np.append(bearings, bearings[0] + 2 * np.pi)
    wide = np.diff(bearings)[sector] > _LEAST_ANGLE
    segment, sector = segment[wide], sector[wide]
    middle = _hit(start[segment], end[segment], (bearings[sector] + bearings[sector + 1]) / 2)
    order = np.lexsort((np.linalg.norm(middle, axis=1), sector))
    nearest = order[np.unique(sector[order], return_index=True)[1]]
    segment, sector = segment[nearest], sector[nearest]

    heads = np.flatnonzero(np.diff(segment, prepend=-1))
    tails = np.append(heads[1:], len(segment)) - 1
    start, end = start[segment[heads]], end[segment[heads]]
    return Pieces(
        facing[segment[heads]], _hit(start, end, bearings[sector[heads]]), _hit(start, end, bearings[sector[tails] + 1])
    )


def _hit(start: Floats, end: Floats, bearing: Floats) -> Floats:
    """Where each ray from the origin meets the line of its segment."""
    ray = np.column_stack([np.cos(bearing), np.sin(bearing)])
    return np.asarray(ray * (cross(start, end) / cross(ray, end - start))[:, None])


def region_seen(pieces: Pieces, anchor: Floats) -> Face:
    """The concrete between the anchor and the boundary that it sees."""
    points = np.stack([pieces.start, pieces.end], axis=1).reshape(-1, 2)
    apart = np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1) > TOLERANCE / 10
    region = Polygon(points[apart] + anchor)
    return region if region.is_valid else polygons_in(shapely.make_valid(region))
