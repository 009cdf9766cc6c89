"""A panel of a drawing as SVG. It remembers where its labels are, so that none overlaps another or leaves the panel."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from itertools import islice

import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.geometry.arrays import Point

Box = tuple[float, float, float, float]
"""A rectangle, as its least x and y and then its greatest."""

FONT_SIZE = 13
LINE_HEIGHT = 15
INK = "#1c2530"
THIN = 'stroke="#55606e" stroke-width=".7"'
_FONTS = "Arial, Helvetica, 'Liberation Sans', 'Libertinus Serif', sans-serif"
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Panel:
    """A finished part of a drawing. Sizes are in pixels."""

    width: int
    height: int
    title: str
    body: str

    @property
    def svg(self) -> str:
        """A complete SVG document."""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width}" height="{self.height}" '
            f'viewBox="0 0 {self.width} {self.height}" role="img" aria-label="{xml_text(self.title)}" '
            f'font-family="{_FONTS}" font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}">'
            f'<rect width="{self.width}" height="{self.height}" fill="#fff"/>{self.body}</svg>'
        )


def xml_text(text: str) -> str:
    """The text, escaped for an element or an attribute."""
    return escape(_NOT_IN_XML.sub(" ", text))


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """A little more than Arial needs."""
    return FONT_SIZE * sum(0.33 if c in " .,:ilt()-" else 1.0 if c in "mMW%" or c > "\u2e7f" else 0.62 for c in text)


def length_text(length: float, units: Units) -> str:
    """A dimension without its unit: to a tenth of a millimetre where it is small, or a thousandth of an inch."""
    value = length / LENGTH.size(units)
    decimals = (3 if abs(value) < 10 else 2) if units == "us" else 1 if abs(value) < 100 else 0
    return f"{round(value, decimals) + 0.0:.10g}"


def along(point: Point, direction: Point, distance: float) -> Point:
    """The point moved in a direction."""
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def heading(start: Point, end: Point) -> Point:
    """The unit vector from one point to another."""
    length = math.dist(start, end) or 1.0
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


class Canvas:
    """A panel that is being drawn. Shapes are in mm, y upward; lines, marks and labels in pixels, y downward."""

    def __init__(self, title: str, size: tuple[int, int], view: Box, margins: Box, units: Units) -> None:
        """Fit `view` between the left, top, right and bottom margins."""
        (self.width, self.height), self.title, self.units = size, title, units
        left, top, right, bottom = margins
        room = self.width - left - right, self.height - top - bottom
        self.scale = min(room[0] / (view[2] - view[0]), room[1] / (view[3] - view[1]))
        self._shift = (
            left + (room[0] - (view[0] + view[2]) * self.scale) / 2,
            top + (room[1] + (view[1] + view[3]) * self.scale) / 2,
        )
        self.frame: Box = (*self.pixel((view[0], view[3])), *self.pixel((view[2], view[1])))
        self.taken: list[Box] = []
        self._shapes: list[str] = []
        self._labels: list[str] = []
        self.caption(title, 14, 'font-weight="bold"')

    def pixel(self, point: Sequence[float]) -> Point:
        """The pixel at which a point of the drawing lies."""
        return self._shift[0] + point[0] * self.scale, self._shift[1] - point[1] * self.scale

    def shape(self, geometry: BaseGeometry, style: str) -> None:
        """Draw polygons, with their holes, or lines."""
        parts = shapely.get_parts(geometry.simplify(0.1 / self.scale))
        rings = shapely.get_rings(parts)
        lines = rings if len(rings) else parts
        pixels = iter((shapely.get_coordinates(lines) * (self.scale, -self.scale) + self._shift).tolist())
        self.lines((list(islice(pixels, count)) for count in shapely.get_num_coordinates(lines).tolist()), style)

    def lines(self, lines: Iterable[Sequence[Point]], style: str) -> None:
        """Draw open lines, or closed ones where the style fills them."""
        path = "".join("M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in line) for line in lines if len(line) > 1)
        fill = 'fill-rule="evenodd"' if "fill=" in style else 'fill="none"'
        if path:
            self._shapes.append(f'<path d="{path}" {fill} {style}/>')

    def dot(self, centre: Point, radius: float, style: str) -> None:
        """A circle that labels keep clear of."""
        x, y = centre
        self._shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {style}/>')
        self.taken.append((x - radius, y - radius, x + radius, y + radius))

    def arrow(self, start: Point, end: Point, colour: str = INK, width: float = 1.2) -> None:
        """An arrow whose head labels keep clear of."""
        way = heading(start, end)
        neck, across = along(end, way, -7), (-way[1], way[0])
        self.lines([[start, neck]], f'stroke="{colour}" stroke-width="{width}"')
        self.lines([[end, along(neck, across, 3.2), along(neck, across, -3.2)]], f'fill="{colour}"')
        self.taken.append((neck[0] - 4, neck[1] - 4, neck[0] + 4, neck[1] + 4))

    def caption(self, text: str, y: float, style: str = "", x: float = 6) -> None:
        """A line of text that starts at x."""
        self._labels.append(f'<text x="{x}" y="{y + 4}" text-anchor="start" {style}>{xml_text(text)}</text>')
        self.taken.append((x, y - 8, x + 2 + text_width(text), y + 8))

    def free_box(self, lines: Sequence[str], centres: Iterable[Point]) -> Box | None:
        """Room for a label, at the first of these places that has some."""
        half_x, half_y = max(map(text_width, lines)) / 2 + 1, len(lines) * LINE_HEIGHT / 2
        for x, y in centres:
            left, top, right, bottom = x - half_x, y - half_y, x + half_x, y + half_y
            inside = left >= 1 and top >= 1 and right <= self.width - 1 and bottom <= self.height - 1
            if inside and not any(left < c and a < right and top < d and b < bottom for a, b, c, d in self.taken):
                return left, top, right, bottom
        return None

    def write(self, lines: Sequence[str], box: Box, colour: str = "") -> None:
        """A label in a box that was found for it, over every shape."""
        left, top, right, bottom = box
        fill = f' fill="{colour}"' if colour else ""
        self.taken.append(box)
        self._labels.append(
            f'<rect x="{left:.0f}" y="{top + 1:.0f}" width="{right - left:.0f}" height="{bottom - top - 2:.0f}" '
            'fill="#fff" opacity=".85"/>'
        )
        self._labels += [
            f'<text x="{(left + right) / 2:.0f}" y="{top + LINE_HEIGHT * row + 12:.0f}"{fill}>{xml_text(line)}</text>'
            for row, line in enumerate(lines)
        ]

    def label(self, text: str, centres: Iterable[Point], colour: str = "") -> bool:
        """Put a label at the first free place, or leave it out if there is none."""
        if box := self.free_box([text], centres):
            self.write([text], box, colour)
        return box is not None

    def panel(self) -> Panel:
        """The finished panel."""
        return Panel(self.width, self.height, self.title, "".join(self._shapes + self._labels))
