"""A level of the building from above, with a marker for each connection and each unresolved fixing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.units import INCH, Units
from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.colours import FAIL, INCOMPLETE, NEAR, NEAR_LIMIT, PASS, UNRESOLVED, Colour, hex_of
from anchor_bim.outputs.drawing import marks
from anchor_bim.outputs.drawing.canvas import INK, Box, Canvas, Panel, along, heading, text_width

WIDTH, _MOST_HEIGHT = 900, 1000
_MARGINS = (46, 64, 46, 62)
_TOGETHER = 9
"""The distance in pixels below which markers are drawn as one."""
_MOST_LABELLED = 240
_MOST_NAMED = 40
_MOST_IN_A_LABEL = 12
_MOST_HALVINGS = 10
_LEAST_SIZE = 3000.0
_CONCRETE = 'fill="#e9e9e6" stroke="#a5a9ad" stroke-width=".7"'
_GRID = 'stroke="#b4bac2" stroke-width=".6" stroke-dasharray="12 3 2 3"'
_GREY, _ORANGE = "#6d7783", f"#{hex_of(UNRESOLVED)}"
_SHAPES: dict[Colour | None, tuple[tuple[float, float], ...]] = {
    FAIL: ((-1.2, 0.9), (1.2, 0.9), (0, -1.3)),
    INCOMPLETE: ((-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)),
    None: ((-1, 0), (0, -1), (1, 0), (0, 1)),
}
"""The marker shapes, which tell the verdicts apart on a black and white print. A pass is a circle."""
_LEGEND = {
    FAIL: "Fail",
    INCOMPLETE: "Incomplete",
    NEAR_LIMIT: f"Pass, above {NEAR}",
    PASS: "Pass",
    None: "Unresolved, not checked",
}


class Marker(NamedTuple):
    """A connection, or an unresolved fixing."""

    number: str
    name: str
    position: Point
    colour: Colour | None
    """The colour of the verdict; None for an unresolved item."""
    facing: Point | None = None
    """The direction out of the wall, for a connection on a side face."""


@dataclass(frozen=True)
class Level:
    """The contents of one plan, in model coordinates."""

    title: str
    markers: Sequence[Marker]
    """The worst first."""
    concrete: BaseGeometry
    grid: Sequence[tuple[str, LineString]] = field(default=())
    units: Units = "si"


def view_of(points: Sequence[Point]) -> Box:
    """A box round the points, with some room."""
    xs, ys = zip(*points, strict=True)
    room = max(0.06 * max(max(xs) - min(xs), max(ys) - min(ys)), _LEAST_SIZE / 2)
    return min(xs) - room, min(ys) - room, max(xs) + room, max(ys) + room


def level_panels(level: Level, view: Box) -> list[Panel]:
    """The plan of a level. Where its labels have no room, enlarged parts follow it."""
    panel, legible = _labelled(level, level.title, level.markers, view)
    if legible:
        return [panel]
    parts = list(_parts(level, level.markers, _MOST_HALVINGS))
    overview = _background(level, f"{level.title}: overview of {len(parts)} enlarged parts", view)
    for marker in reversed(level.markers):
        _symbol(overview, overview.pixel(marker.position), marker.colour, 3.2)
    overview.taken.clear()
    for number, part in enumerate(parts, 1):
        box = shapely.MultiPoint([marker.position for marker in part]).buffer(5 / overview.scale, quad_segs=1).envelope
        overview.shape(box, f'stroke="{INK}" stroke-width="1"')
        centre, words = overview.pixel(box.centroid.coords[0]), f"Part {number}"
        overview.label(words, [centre, *marks.around(centre, 8, [words])])
    enlarged = (
        _labelled(level, f"{level.title}: part {number}", part, view_of([marker.position for marker in part]))[0]
        for number, part in enumerate(parts, 1)
    )
    return [overview.panel(), *enlarged] if len(parts) > 1 else [panel]


def _parts(level: Level, markers: Sequence[Marker], halvings: int) -> Iterator[Sequence[Marker]]:
    """The enlarged parts of a plan. It is halved across the longer side until each part can be labelled."""
    view = view_of([marker.position for marker in markers])
    axis = int(view[3] - view[1] > view[2] - view[0])
    smallest = not halvings or view[axis + 2] - view[axis] < 1.5 * _LEAST_SIZE
    if smallest or _labelled(level, "", markers, view)[1]:
        yield markers
        return
    middle = (view[axis] + view[axis + 2]) / 2
    for beyond in (False, True):
        yield from _parts(level, [m for m in markers if (m.position[axis] > middle) == beyond], halvings - 1)


def _labelled(level: Level, title: str, markers: Sequence[Marker], view: Box) -> tuple[Panel, bool]:
    """A plan labelled with names, or with numbers if names have no room, and whether every connection has a label."""
    connections = sum(marker.colour is not None for marker in markers)
    for named in (True, False)[connections > _MOST_NAMED :]:
        canvas = _background(level, title, view)
        heaps = _heaps(canvas, markers)
        legible = sum(heap[0].colour is not None for heap in heaps) <= _MOST_LABELLED
        for heap in reversed(heaps):
            _draw(canvas, heap[0])
        for heap in heaps if legible else ():
            if heap[0].colour is not None:
                legible &= _label(canvas, heap, named) and not _crowded(heap)
        _label_unresolved(canvas, [heap for heap in heaps if heap[0].colour is None])
        if legible:
            break
    return canvas.panel(), legible


def _heaps(canvas: Canvas, markers: Sequence[Marker]) -> list[list[Marker]]:
    """Markers that would hide each other, the worst first. Connections and unresolved fixings stay apart."""
    heaps: list[list[Marker]] = []
    cells: dict[tuple[bool, int, int], list[list[Marker]]] = {}
    reach = _TOGETHER / canvas.scale
    for marker in markers:
        kind, x, y = marker.colour is None, *(math.floor(value / reach) for value in marker.position)
        near = (heap for i in (-1, 0, 1) for j in (-1, 0, 1) for heap in cells.get((kind, x + i, y + j), ()))
        if heap := next((heap for heap in near if math.dist(heap[0].position, marker.position) < reach), None):
            heap.append(marker)
        else:
            heaps.append([marker])
            cells.setdefault((kind, x, y), []).append(heaps[-1])
    return heaps


def _crowded(heap: Sequence[Marker]) -> bool:
    """A larger scale would tell them apart, and their label does not list them all."""
    return len(heap) > _MOST_IN_A_LABEL and any(math.dist(heap[0].position, m.position) > 50 for m in heap)


def _draw(canvas: Canvas, marker: Marker) -> None:
    centre = canvas.pixel(marker.position)
    if marker.facing and marker.colour:
        tip = along(centre, (marker.facing[0], -marker.facing[1]), 13)
        canvas.lines([[centre, tip]], f'stroke="{INK}" stroke-width="1.6"')
    _symbol(canvas, centre, marker.colour, 5.5 if marker.colour else 4.5)


def _symbol(canvas: Canvas, centre: Point, colour: Colour | None, radius: float) -> None:
    style = f'fill="#{hex_of(colour)}" stroke="#fff"' if colour else f'fill="#fff" stroke="{_ORANGE}"'
    style += f' stroke-width="{0.5 if colour else 1.3}"'
    if colour not in _SHAPES:
        canvas.dot(centre, radius, style)
        return
    x, y = centre
    corners = [(x + radius * u, y + radius * v) for u, v in _SHAPES[colour]]
    canvas.lines([[*corners, corners[0]]], style)
    canvas.taken.append((x - radius, y - radius, x + radius, y + radius))


def _label(canvas: Canvas, heap: Sequence[Marker], named: bool) -> bool:
    if named and len(heap) <= 4:
        lines = [f"{m.number}. {m.name if len(m.name) <= 20 else m.name[:11] + '…' + m.name[-8:]}" for m in heap]
    else:
        numbers = [marker.number for marker in heap[:_MOST_IN_A_LABEL]]
        lines = [", ".join(numbers[first : first + 4]) for first in range(0, len(numbers), 4)]
        lines += [f"and {len(heap) - len(numbers)} more"] * (len(heap) > len(numbers))
    centre = canvas.pixel(heap[0].position)
    for distance in (6, 22, 40):
        if box := canvas.free_box(lines, marks.around(centre, distance, lines)):
            if distance > 6:
                end = min(max(centre[0], box[0]), box[2]), min(max(centre[1], box[1]), box[3])
                canvas.lines([[along(centre, heading(centre, end), 5), end]], f'stroke="{INK}" stroke-width=".6"')
            canvas.write(lines, box)
            return True
    return False


def _label_unresolved(canvas: Canvas, heaps: Sequence[Sequence[Marker]]) -> None:
    """Tag the unresolved fixings. Like ones come in rows, so a tag is not repeated close to itself."""
    written: dict[str, list[Point]] = {}
    for heap in heaps[: 2 * _MOST_LABELLED]:
        centre = canvas.pixel(heap[0].position)
        kinds = dict.fromkeys(marker.number for marker in heap)
        new = [kind for kind in kinds if all(math.dist(centre, other) > 110 for other in written.get(kind, ()))][:4]
        if new and canvas.label(", ".join(new), marks.around(centre, 5, [", ".join(new)]), _ORANGE):
            for kind in new:
                written.setdefault(kind, []).append(centre)


def _background(level: Level, title: str, view: Box) -> Canvas:
    left, top, right, bottom = _MARGINS
    height = min((WIDTH - left - right) * (view[3] - view[1]) / (view[2] - view[0]) + top + bottom, _MOST_HEIGHT)
    few = len(level.markers) <= _MOST_NAMED
    canvas = Canvas(title, (WIDTH, round(min(height, 560) if few else height)), view, _MARGINS, level.units)
    canvas.shape(shapely.clip_by_rect(level.concrete, *view), _CONCRETE)
    for name, line in level.grid:
        shown = shapely.clip_by_rect(line, *view)
        if shown.length:
            canvas.shape(shown, _GRID)
            corners = shapely.get_coordinates(shown)
            start, end = sorted((canvas.pixel(corners[0]), canvas.pixel(corners[-1])), key=sum)
            tag, way = name[:8], heading(end, start)
            canvas.label(tag, [along(start, way, 6 + max(8, abs(way[0]) * text_width(tag) / 2))], _GREY)
    _scale_bar(canvas)
    return canvas


def _scale_bar(canvas: Canvas) -> None:
    size, unit = (12 * INCH, "ft") if canvas.units == "us" else (1000.0, "m")
    most = 150 / canvas.scale / size
    length = max(step for digit in (1, 2, 5) if (step := digit * 10 ** math.floor(math.log10(most))) <= most)
    y, end = canvas.height - 16, 110 + length * size * canvas.scale
    canvas.lines([[(110, y - 5), (110, y), (end, y), (end, y - 5)]], f'stroke="{INK}" stroke-width="1.2"')
    canvas.caption(f"{length:,g} {unit}", y - 2, x=end + 6)
    for name, tip in (("X", (44, y)), ("Y", (16, y - 28))):
        canvas.arrow((16, y), tip)
        canvas.caption(name, tip[1], x=tip[0] + 5)


def legend_panel() -> Panel:
    """The legend of the markers."""
    canvas, x = Canvas("", (WIDTH, 26), (0, 0, 1, 1), (0, 0, 0, 0), "si"), 12.0
    for colour, meaning in _LEGEND.items():
        _symbol(canvas, (x, 13), colour, 5.5)
        canvas.caption(meaning, 13, x=x + 12)
        x += 36 + text_width(meaning)
    canvas.lines([[(x, 13), (x + 13, 13)]], f'stroke="{INK}" stroke-width="1.6"')
    _symbol(canvas, (x, 13), PASS, 5.5)
    canvas.caption("On a side face, facing this way", 13, x=x + 19)
    return canvas.panel()
