"""What the panels of one connection share."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.results import Check, Region
from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.plan.face import Face


@dataclass(frozen=True)
class Subject:
    """The part of a check that a plan and a section show. Checks with equal subjects have the same drawings."""

    region: Region | None = None
    anchors: tuple[int, ...] = ()
    rectangle: Face | None = None

    @classmethod
    def of(cls, check: Check | None) -> Self:
        """A check with neither a region nor a rectangle is shown with the plain connection."""
        return (
            cls(check.region, check.anchors, check.rectangle) if check and (check.region or check.rectangle) else cls()
        )

    @property
    def is_lug(self) -> bool:
        """A region that starts from no anchor is that of the shear lug."""
        return self.region is not None and not self.anchors


class DrawingData:
    """A connection's geometry."""

    def __init__(self, connection: Connection) -> None:
        self.connection, self.units = connection, connection.units
        self.face: Face | None = connection.concrete.face
        self.positions: Floats = np.array(connection.anchor.positions, dtype=float)
        self.diameter = connection.anchor.diameter or 16.0
        self.depth = connection.anchor.h_ef or 8 * self.diameter

    @cached_property
    def steel(self) -> BaseGeometry:
        """A box round the anchors and the plate."""
        low, high = self.positions.min(axis=0) - 2 * self.diameter, self.positions.max(axis=0) + 2 * self.diameter
        plate = self.connection.plate.outline
        if plate is not None:
            low, high = np.minimum(self.positions.min(axis=0), plate.bounds[:2]), self.positions.max(axis=0)
            high = np.maximum(high, plate.bounds[2:])
        return shapely.box(float(low[0]), float(low[1]), float(high[0]), float(high[1]))

    @cached_property
    def _gaps(self) -> Floats:
        if self.face is None:
            return np.zeros(len(self.positions))
        return np.round(shapely.distance(self.face.boundary, shapely.points(self.positions)), 1)

    def nearest_to_edge(self, subject: Subject) -> Point:
        """The subject's anchor with the least edge distance."""
        x, y = self.positions[min(subject.anchors or range(len(self.positions)), key=lambda i: self._gaps[i])]
        return float(x), float(y)

    def cut(self, subject: Subject) -> tuple[Point, Point]:
        """The anchor or lug that the section passes through, and the section's direction."""
        region = subject.region
        if region and subject.is_lug:
            return self.connection.shear_lug.position, _forward(region.direction)
        if region and region.kind == "edge":
            x, y = self.positions[max(subject.anchors, key=lambda i: self.positions[i] @ region.direction)]
            return (float(x), float(y)), _forward(region.direction)
        anchor = self.nearest_to_edge(subject)
        u = region.direction if region else (1.0, 0.0)
        ways = sorted((_forward(u), _forward((-u[1], u[0]))), key=lambda way: -round(abs(way[0]), 3))
        if self.face is not None and self._gaps.min() < 3 * self.depth:
            start, foot = shapely.get_coordinates(shapely.shortest_line(shapely.Point(anchor), self.face.boundary))
            return anchor, max(ways, key=lambda way: round(abs((foot - start) @ way)))
        return anchor, max(ways, key=lambda way: round(float(np.ptp(self.positions @ way))))

    def window(self, subject: Subject) -> BaseGeometry:
        """The part of the face to draw: the steel, the region and the edges near them."""
        parts = [self.steel, *([subject.region.plan] if subject.region else [])]
        left, bottom, right, top = map(float, shapely.total_bounds(parts))
        size = max(right - left, top - bottom)
        reach = float(np.ptp(self.positions, axis=0).max()) / 2 + 2.2 * self.depth
        half = max(0.66 * size, min(reach, 1.3 * size) if subject.region else reach)
        x, y = (left + right) / 2, (bottom + top) / 2
        low, high = [x - half, y - half], [x + half, y + half]
        if self.face is not None:
            # A member that ends a little further on is shown whole.
            ends, slack = self.face.bounds, 0.4 * half
            low = [end - 1 if 0 <= side - end < slack else side for side, end in zip(low, ends[:2], strict=True)]
            high = [end + 1 if 0 <= end - side < slack else side for side, end in zip(high, ends[2:], strict=True)]
        return shapely.box(low[0], low[1], high[0], high[1])


def _forward(way: Point) -> Point:
    """The same line, running with x, or with y where it is upright."""
    return way if (round(way[0], 3), way[1]) > (0, 0) else (-way[0], -way[1])
