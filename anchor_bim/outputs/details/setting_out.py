"""The setting-out plan of the rods on each level, and the table that gives each base's place."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.units import Units
from anchor_bim.geometry.arrays import Floats, Point, Point3
from anchor_bim.geometry.plan.face import spacings
from anchor_bim.outputs.details.sketch import LINE, Round, Sketch, Text, distance_text
from anchor_bim.outputs.drawing.canvas import along, heading

Grid = Sequence[tuple[str, LineString]]

_LEVEL_GAP = 2000.0
_LINES_ACROSS = 75
_LEAST_EXTENT = 6000.0
_REACH = 3000.0
"""How far from a base a grid line is still one to measure from."""
_ROWS = 40
_HEADS = ("Point", "Column", "Type", "X", "Y", "From the grid", "Direction of y", "Top of concrete", "Top of rods")


class Placed(NamedTuple):
    """One base in the model's coordinates."""

    name: str
    mark: str
    centre: Point3
    y_axis: Point
    """The direction in plan of the y axis of its detail."""
    column: BaseGeometry
    plate: BaseGeometry | None = None
    """None for a column that has no base."""
    rods: tuple[Point, ...] = ()
    diameter: float = 0.0
    projection: float = 0.0


def setting_out(bases: Sequence[Placed], grid: Grid, units: Units) -> Iterator[Sketch]:
    """For each level, the lowest first: its plan, then its table."""
    levels, first = _levels(bases), 1
    for level in levels:
        lowest = min(each.centre[2] for each in level)
        where = f", from level {distance_text(lowest, units)}" if len(levels) > 1 else ""
        numbered = list(enumerate(level, first))
        plan = _plan(f"Setting-out plan of the rods{where}", numbered, grid, units)
        yield plan
        for start in range(0, len(level), _ROWS):
            rows = numbered[start : start + _ROWS]
            title = f"Setting-out table, from point {rows[0][0]}"
            yield _table(title, [_row(number, base, grid, units) for number, base in rows], plan.height, units)
        first += len(level)


def _levels(bases: Sequence[Placed]) -> list[list[Placed]]:
    levels: list[list[Placed]] = []
    for base in sorted(bases, key=lambda each: each.centre[2]):
        if not levels or base.centre[2] - levels[-1][0].centre[2] > _LEVEL_GAP:
            levels.append([])
        levels[-1].append(base)
    return [sorted(level, key=lambda each: (round(each.centre[1], -2), each.centre[0])) for level in levels]


def _plan(title: str, numbered: list[tuple[int, Placed]], grid: Grid, units: Units) -> Sketch:
    centres = np.array([base.centre[:2] for _, base in numbered])
    extent = max(float(np.ptp(centres, axis=0).max()), _LEAST_EXTENT) + _REACH
    figure = Sketch(title, min(extent / _LINES_ACROSS, _usual_spacing(centres) / 8), units)
    around = shapely.MultiPoint(centres).oriented_envelope.buffer(_REACH / 3 + 6 * figure.height, join_style="mitre")
    _draw_grid(figure, grid, around)
    for _, base in numbered:
        figure.shape("column", base.column)
        if base.plate is not None:
            figure.shape("plate", base.plate)
        figure.circles += [Round("rods", rod, base.diameter / 2) for rod in base.rods]
    _label(figure, numbered)
    figure.caption(title)
    left, bottom, _, _ = figure.bounds
    note = "Each base has its point in the table and its type. X is to the right and Y upward, as in the model."
    figure.write([note], (left, bottom - 3 * figure.height))
    return figure


def _usual_spacing(centres: Floats) -> float:
    return max(float(np.median(spacings(centres))), _REACH / 3)


def _label(figure: Sketch, numbered: list[tuple[int, Placed]]) -> None:
    """Write each base's label at the first corner of it where that hides no plate and no other label."""
    taken = [base.plate or base.column for _, base in numbered]
    step = figure.height
    for number, base in numbered:
        left, bottom, right, top = (base.plate or base.column).bounds
        text = Text("text", f"{number}: {base.mark}", (0, 0), step)
        places = [
            text._replace(at=(x, y))
            for rise in (0, LINE * step)
            for y in (top + step / 2 + rise, bottom - 1.5 * step - rise)
            for x in (right + step / 2, left - step / 2 - text.width)
        ]
        free = (each for each in places if not shapely.intersects(shapely.Polygon(each.corners), taken).any())
        figure.texts.append(next(free, places[0]))
        taken.append(shapely.Polygon(figure.texts[-1].corners))


def _draw_grid(figure: Sketch, grid: Grid, around: BaseGeometry) -> None:
    """Draw the grid lines that pass the bases, with their names, and the distances between parallel ones."""
    families: dict[int, dict[str, tuple[Point, Point]]] = {}
    for name, line in _straightened(grid, around):
        points = [(x, y) for x, y in shapely.get_coordinates(line).tolist()]
        way = heading(points[0], points[-1])
        if way[0] + way[1] * 1.001 < 0:
            points, way = points[::-1], (-way[0], -way[1])
        figure.line("grid", *points)
        bubble = along(points[-1], way, 1.6 * figure.height)
        figure.circles.append(Round("dimensions", bubble, 1.6 * figure.height))
        figure.write([name], (bubble[0], bubble[1] - figure.height / 2), "centre")
        if len(points) == 2:
            families.setdefault(round(10 * math.degrees(math.atan2(way[1], way[0]))), {})[name] = points[0], way
    for family in families.values():
        starts, way = np.array([start for start, _ in family.values()]), next(iter(family.values()))[1]
        left = (-way[1], way[0])
        offsets = sorted({round(offset, 1) for offset in (starts @ left).tolist()})
        level = along((0, 0), way, float((starts @ way).min()))
        if len(offsets) > 1:
            figure.dimension([along(level, left, offset) for offset in offsets], 2 * figure.height, in_feet=True)


def _straightened(grid: Grid, around: BaseGeometry) -> Iterator[tuple[str, LineString]]:
    """The longest piece of each grid line that is near the bases. Storeys repeat a line, so each name comes once."""
    pieces: dict[tuple[str, int, int], LineString] = {}
    for name, line in grid:
        parts = shapely.get_parts(line.simplify(2).intersection(around))
        longest = max(parts, key=lambda part: part.length, default=None)
        if longest is not None and longest.length:
            middle = longest.centroid
            pieces.setdefault((name, round(middle.x / 100), round(middle.y / 100)), longest)
    for (name, _, _), piece in pieces.items():
        yield name, piece


def _row(number: int, base: Placed, grid: Grid, units: Units) -> list[str]:
    x, y, z = (distance_text(value, units) for value in base.centre)
    degrees = round(math.degrees(math.atan2(base.y_axis[1], base.y_axis[0])), 2) % 180
    top = distance_text(base.centre[2] + base.projection, units) if base.rods else ""
    return [str(number), base.name[:40], base.mark, x, y, _from_grid(base, grid, units), f"{degrees:g}°", z, top]


def _from_grid(base: Placed, grid: Grid, units: Units) -> str:
    """The distance of a base's centre from the nearest grid line, and from the nearest that crosses that one."""
    centre = shapely.Point(base.centre[:2])
    found: list[str] = []
    ways: list[Point] = []
    for name, line in sorted(grid, key=lambda each: each[1].distance(centre)):
        if line.distance(centre) > _REACH or len(found) == 2:
            break
        at = line.project(centre)
        foot, before, after = (line.interpolate(max(0, at + shift)).coords[0][:2] for shift in (0, -1, 1))
        way = heading((before[0], before[1]), (after[0], after[1]))
        if any(abs(way[0] * other[1] - way[1] * other[0]) < 0.5 for other in ways):
            continue
        ways.append(way)
        left = (-way[1], way[0])
        offset = (centre.x - foot[0]) * left[0] + (centre.y - foot[1]) * left[1]
        axis = 0 if abs(left[0]) > abs(left[1]) else 1
        side = f"{'+' if offset * left[axis] > 0 else '-'}{'XY'[axis]}"
        found.append(
            f"on {name}" if abs(offset) < 1 else f"{distance_text(abs(offset), units)} toward {side} of {name}"
        )
    return ", ".join(found)


def _table(title: str, rows: list[list[str]], height: float, units: Units) -> Sketch:
    figure, cells = Sketch(title, height, units), [list(_HEADS), *rows]
    columns = [column for column in zip(*cells, strict=True) if any(column[1:])]
    widths = [max(Text("text", cell, (0, 0), height).width for cell in column) + 2 * height for column in columns]
    for left, column in zip(accumulate(widths, initial=0.0), columns, strict=False):
        figure.write(column, (left, 0))
    figure.line("dimensions", (0, -0.4 * height), (sum(widths), -0.4 * height))
    figure.caption(title)
    unit = "in mm" if units == "si" else "in feet and inches"
    notes = [
        f"X, Y and the levels are the model's, {unit}, at the centre of the plate.",
        "The direction is that of the y axis of the type's detail, anticlockwise from X. Set the rods by that detail.",
    ]
    figure.write(notes, (0, -(len(cells) + 0.5) * LINE * height))
    return figure
