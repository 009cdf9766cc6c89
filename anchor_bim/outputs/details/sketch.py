"""A drawing as lines, circles and text in mm at full size, in no file's format."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.units import Units
from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.base_schedule import length_text, level_text
from anchor_bim.outputs.drawing.canvas import FONT_SIZE, Box, along, heading, text_width

Layer = Literal["plate", "column", "rods", "hidden", "concrete", "grid", "dimensions", "text"]
Align = Literal["left", "centre", "right"]

CAPITALS = 0.72
"""The height of a capital letter, as a share of the font's size."""
LINE = 1.8
"""The distance between lines of text, in heights of a capital."""


class Stroke(NamedTuple):
    """An open or closed run of straight segments."""

    layer: Layer
    points: tuple[Point, ...]
    closed: bool = False


class Round(NamedTuple):
    """A full circle."""

    layer: Layer
    centre: Point
    radius: float


class Text(NamedTuple):
    """One line of text. `at` is on its baseline, and `height` is that of a capital."""

    layer: Layer
    text: str
    at: Point
    height: float
    align: Align = "left"
    degrees: float = 0.0

    @property
    def width(self) -> float:
        """Its length, or a little more."""
        return text_width(self.text) / FONT_SIZE * self.height / CAPITALS

    @property
    def corners(self) -> list[Point]:
        """The corners of the rectangle that it fills."""
        way = math.cos(math.radians(self.degrees)), math.sin(math.radians(self.degrees))
        start = along(self.at, way, -self.width * {"left": 0, "centre": 0.5, "right": 1}[self.align])
        end, up = along(start, way, self.width), (-way[1], way[0])
        return [start, end, along(end, up, self.height), along(start, up, self.height)]


def size_text(length: float, units: Units) -> str:
    """A length as on a drawing: in mm without the unit, or in inches with the mark."""
    return length_text(length, units) + ('"' if units == "us" else "")


def distance_text(length: float, units: Units) -> str:
    """A distance in a building: in whole mm, or in feet and inches."""
    if units == "si":
        return str(round(length))
    return level_text(length, units).removeprefix("+")


@dataclass
class Sketch:
    """One drawing. `height` is that of its ordinary text, and sets the size of its ticks and gaps."""

    title: str
    height: float
    units: Units
    lines: list[Stroke] = field(default_factory=list)
    circles: list[Round] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    @property
    def bounds(self) -> Box:
        """The rectangle round everything in it."""
        points = [point for line in self.lines for point in line.points]
        points += [along(each.centre, (1, 1), sign * each.radius) for each in self.circles for sign in (-1, 1)]
        points += [corner for text in self.texts for corner in text.corners]
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def line(self, layer: Layer, *points: Point) -> None:
        """Draw an open line."""
        self.lines.append(Stroke(layer, points))

    def box(self, layer: Layer, left: float, bottom: float, right: float, top: float) -> None:
        """Draw a rectangle."""
        self.lines.append(Stroke(layer, ((left, bottom), (right, bottom), (right, top), (left, top)), closed=True))

    def shape(self, layer: Layer, polygons: BaseGeometry) -> None:
        """Draw the outlines of polygons, with their holes."""
        for ring in shapely.get_rings(shapely.get_parts(polygons.simplify(0.1))):
            points = tuple((x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist())
            self.lines.append(Stroke(layer, points, closed=True))

    def write(self, lines: Iterable[str], at: Point, align: Align = "left", scale: float = 1.0) -> None:
        """Write lines of text downward, the first with its baseline at a point."""
        height = scale * self.height
        for row, text in enumerate(lines):
            self.texts.append(Text("text", text, (at[0], at[1] - row * LINE * height), height, align))

    def caption(self, text: str) -> None:
        """Write a heading over everything that is drawn so far."""
        left, _, _, top = self.bounds
        self.write([text], (left, top + 2 * self.height), scale=1.4)

    def dimension(self, points: Sequence[Point], offset: float, *, in_feet: bool = False) -> None:
        """Dimension the gaps between points in a line, `offset` to their left."""
        way = heading(points[0], points[-1])
        left, reach = (-way[1], way[0]), math.copysign(0.5 * self.height, offset)
        ends = [along(point, left, offset) for point in points]
        self.line("dimensions", ends[0], ends[-1])
        slant = (way[0] + left[0], way[1] + left[1])
        for point, end in zip(points, ends, strict=True):
            self.line("dimensions", along(point, left, reach), along(end, left, reach))
            self.line("dimensions", along(end, slant, -0.35 * self.height), along(end, slant, 0.35 * self.height))
        # Text reads from the bottom or from the right.
        degrees = 90 - (90 - round(math.degrees(math.atan2(way[1], way[0])), 6)) % 180
        up = -math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
        for number, (start, end) in enumerate(pairwise(ends)):
            gap = math.dist(start, end)
            words = (distance_text if in_feet else size_text)(gap, self.units)
            text = Text("dimensions", words, start, self.height, "centre", degrees)
            ahead, lift = _place_of_figures(text, gap, number, len(ends) - 1)
            self.texts.append(text._replace(at=along(along(start, way, ahead), up, lift)))

    def add(self, other: "Sketch", shift: Point) -> None:
        """Copy another figure into this one."""

        def moved(point: Point) -> Point:
            return point[0] + shift[0], point[1] + shift[1]

        self.lines += [each._replace(points=tuple(map(moved, each.points))) for each in other.lines]
        self.circles += [each._replace(centre=moved(each.centre)) for each in other.circles]
        self.texts += [each._replace(at=moved(each.at)) for each in other.texts]


def _place_of_figures(text: Text, gap: float, number: int, count: int) -> tuple[float, float]:
    """How far along its gap a dimension's text stands, and how far over the line. A tight one moves aside."""
    lift, clear = 0.4 * text.height, text.width / 2 + 0.5 * text.height
    if text.width < gap:
        return gap / 2, lift
    if number == 0:
        return -clear, lift
    if number == count - 1:
        return gap + clear, lift
    return gap / 2, -1.4 * text.height if number % 2 else lift
