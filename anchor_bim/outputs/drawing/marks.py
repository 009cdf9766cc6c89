"""The conventions of the drawings: styles, dimensions, break lines, hatching and axes."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.member import Member
from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.drawing.canvas import INK, LINE_HEIGHT, THIN, Canvas, along, heading, length_text, text_width

BLUE, BROWN, PURPLE = "#0b5cad", "#a85a00", "#7a2ea0"
CONCRETE = 'fill="#ebebe8"'
EDGE = f'stroke="{INK}" stroke-width="2" stroke-linecap="square"'
CUT = 'stroke="#98a0aa" stroke-width=".8"'
AREA = f'fill="{BLUE}" fill-opacity=".16" stroke="{BLUE}" stroke-width="1.3" stroke-dasharray="6 3"'
RECTANGLE = 'stroke="#1a7f45" stroke-width="2.2" stroke-dasharray="9 4"'
PLATE = 'fill="#8494a8" fill-opacity=".3" stroke="#46566b" stroke-width="1.1"'
PALE_PLATE = 'fill="#f0f2f5" stroke="#46566b" stroke-width="1.1"'
BEARING = f'stroke="{BROWN}" stroke-width=".7"'
CENTRE_LINE = 'stroke="#55606e" stroke-width=".6" stroke-dasharray="12 3 2 3"'
ANCHOR = f'fill="{INK}"'
IDLE_ANCHOR = f'fill="#fff" stroke="{INK}" stroke-width="1.2"'
NEIGHBOUR = 'fill="#fff" stroke="#55606e" stroke-dasharray="2 1.5"'


def dimension(canvas: Canvas, start: Point, end: Point, text: str, colour: str = "") -> None:
    """Draw a dimension line between two pixels. Its figure stands on it, or as near as there is room."""
    way, length = heading(start, end), math.dist(start, end)
    across = (-way[1], way[0])
    slash = ((way[0] + across[0]) * 0.7, (way[1] + across[1]) * 0.7)

    def room(direction: Point) -> float:
        return abs(direction[0]) * (text_width(text) / 2 + 4) + abs(direction[1]) * (LINE_HEIGHT / 2 + 3)

    middle = along(start, way, length / 2)
    on_line = [along(middle, way, shift * length) for shift in (0, 0.2, -0.2)] if length > 2.4 * room(way) else []
    beside = [along(middle, across, side * room(across)) for side in (1, -1)]
    beyond = [along(end, way, room(way) + 5), along(start, way, -room(way) - 5)]
    further = [along(middle, across, side * (room(across) + LINE_HEIGHT)) for side in (1, -1)]
    if canvas.label(text, [*on_line, *beside, *beyond, *further], colour):
        ticks = [[along(point, slash, -4), along(point, slash, 4)] for point in (start, end)]
        canvas.lines([[start, end], *ticks], f'stroke="{colour or INK}" stroke-width=".8"')


def chain(canvas: Canvas, points: Sequence[Point], axis: int) -> None:
    """Draw dimensions between points of the drawing: along x under the view, or along y on its left.

    Where they would crowd, the inner ones are given as one.
    """
    stations = list({round(point[axis], 1): point for point in points}.values())
    stations.sort(key=lambda point: point[axis])
    gaps = [(b[axis] - a[axis]) * canvas.scale for a, b in pairwise(stations)]
    if len(stations) > 4 and min(gaps[1:-1]) < (30, 17)[axis]:
        stations = stations[:2] + stations[-2:]
    pixels = [canvas.pixel(point) for point in stations]
    feet = [(canvas.frame[0] - 28, y) if axis else (x, canvas.frame[3] + 20) for x, y in pixels]
    if len(feet) > 1:
        faint = 'stroke="#55606e" stroke-width=".4"'
        canvas.lines(([p, along(foot, heading(p, foot), 4)] for p, foot in zip(pixels, feet, strict=True)), faint)
    for (a, foot_a), (b, foot_b) in pairwise(zip(stations, feet, strict=True)):
        dimension(canvas, foot_a, foot_b, length_text(b[axis] - a[axis], canvas.units))


def concrete(canvas: Canvas, whole: BaseGeometry, window: BaseGeometry) -> None:
    """The concrete inside a window: real edges heavy, and break lines where the window cuts it."""
    canvas.shape(shapely.intersection(whole, window).buffer(0), CONCRETE)
    real = whole.boundary.intersection(window)
    cut = whole.intersection(window.boundary).difference(real.buffer(0.2 / canvas.scale))
    for line in shapely.get_parts(cut):
        for start, end in pairwise(shapely.get_coordinates(line).tolist()):
            break_line(canvas, canvas.pixel(start), canvas.pixel(end))
    canvas.shape(real, EDGE)


def break_line(canvas: Canvas, start: Point, end: Point) -> None:
    """A thin line with zigzags: the concrete goes on."""
    way, length = heading(start, end), math.dist(start, end)
    across, points = (-way[1], way[0]), [start]
    for share in (0.2, 0.8) if length > 120 else (0.5,) if length > 16 else ():
        for ahead, aside in ((-6, 0), (-2, 6), (2, -6), (6, 0)):
            points.append(along(along(start, way, share * length + ahead), across, aside))
    canvas.lines([[*points, end]], CUT)


def hatch(canvas: Canvas, zone: BaseGeometry, style: str) -> None:
    """Draw lines at 45 degrees across a zone, and its outline."""
    if zone.is_empty:
        return
    left, bottom, right, top = zone.bounds
    rise = top - bottom
    starts = np.arange(left - rise, right, 11 / canvas.scale)
    ends = starts[:, None, None] * np.array([1, 0]) + np.array([(0, bottom), (rise, top)])
    lines = shapely.multilinestrings(shapely.linestrings(ends))
    canvas.shape(shapely.intersection(lines, zone.buffer(0)), style)
    canvas.shape(zone.boundary, style)


def axes(canvas: Canvas) -> None:
    """The directions of x and y, in the lower left corner."""
    corner = (12.0, canvas.height - 12.0)
    for name, way in (("x", (1.0, 0.0)), ("y", (0.0, -1.0))):
        canvas.arrow(corner, along(corner, way, 24), width=1)
        canvas.label(name, [along(corner, way, 33)])


def origin(canvas: Canvas) -> None:
    """Draw centre lines through (0, 0), where the loads act."""
    x, y = canvas.pixel((0, 0))
    left, top, right, bottom = canvas.frame
    if left <= x <= right and top <= y <= bottom:
        canvas.lines([[(left - 8, y), (right + 8, y)], [(x, top - 8), (x, bottom + 8)]], CENTRE_LINE)
        canvas.lines([[(x - 5, y), (x + 5, y)], [(x, y - 5), (x, y + 5)]], THIN)


def member(canvas: Canvas, attached: Member) -> None:
    """The member's section on the plate, and its stiffeners."""
    for stiffener in attached.stiffeners:
        canvas.shape(stiffener, NEIGHBOUR)
    if (section := attached.section) is not None:
        canvas.shape(section, 'fill="#46566b" fill-opacity=".55" stroke="#46566b" stroke-width=".6"')


def around(centre: Point, radius: float, lines: Sequence[str]) -> Iterator[Point]:
    """Places for a label round a dot: over and under it, at its corners, then at its sides."""
    x, y = centre
    wide, high = max(map(text_width, lines)) / 2 + radius + 3, len(lines) * LINE_HEIGHT / 2 + radius + 2
    for right, down in ((0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0)):
        yield x + right * wide, y + down * high
