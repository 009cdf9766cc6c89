"""The plan: the concrete face, the anchors, the projected area of a check and the distances to the edges."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.results import Region
from anchor_bim.checks.data.units import LENGTH
from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.drawing import marks
from anchor_bim.outputs.drawing.canvas import INK, Canvas, Panel, along, length_text
from anchor_bim.outputs.drawing.scene import DrawingData, Subject

SIZE = (470, 440)


def plan_panel(scene: DrawingData, subject: Subject) -> Panel:
    """The plan of the concrete face, seen from outside."""
    window, face, region = scene.window(subject), scene.face, subject.region
    shown = scene.steel.buffer(scene.depth) if face is None else face.intersection(window)
    drawn = [shown, scene.steel, *([subject.rectangle.intersection(window)] if subject.rectangle else [])]
    view = tuple(shapely.total_bounds(drawn).tolist())
    title = f"Plan ({LENGTH.label(scene.units)}){': calculated on the dashed rectangle' if subject.rectangle else ''}"
    canvas = Canvas(title, SIZE, view, (76, 48, 46, 58), scene.units)
    marks.axes(canvas)
    if face is None:
        canvas.label("No host concrete", [(SIZE[0] / 2, 60)])
    else:
        marks.concrete(canvas, face, window)
    if region:
        canvas.shape(region.plan, marks.AREA)
    _steel(canvas, scene, subject, shown)
    member = subject.rectangle or face
    edges = shapely.LineString() if member is None else member.boundary.intersection(window)
    if subject.rectangle:
        canvas.shape(edges, marks.RECTANGLE)
    given = [length for axis in (0, 1) for length in _chain(canvas, scene, edges, axis)]
    given += [region.reach] if region and region.kind == "edge" else []
    _section_line(canvas, scene, subject)
    if face is not None and not subject.rectangle:
        _least_edge_distance(canvas, scene.nearest_to_edge(subject), face.boundary, window, given)
    if region:
        _extents(canvas, scene, region)
    return canvas.panel()


def _steel(canvas: Canvas, scene: DrawingData, subject: Subject, shown: BaseGeometry) -> None:
    if (plate := scene.connection.plate.outline) is not None:
        canvas.shape(plate, marks.PLATE)
    if (lug := scene.connection.shear_lug.outline) is not None:
        canvas.shape(lug, marks.ANCHOR if subject.is_lug else marks.NEIGHBOUR)
    radius = max(2.5, scene.diameter / 2 * canvas.scale)
    for neighbour in scene.connection.neighbours:
        if shapely.contains_xy(shown, *neighbour.position):
            canvas.dot(canvas.pixel(neighbour.position), radius, marks.NEIGHBOUR)
    for index, position in enumerate(scene.positions.tolist()):
        counts = subject.region is None or index in subject.anchors
        canvas.dot(canvas.pixel(position), radius, marks.ANCHOR if counts else marks.IDLE_ANCHOR)


def _chain(canvas: Canvas, scene: DrawingData, edges: BaseGeometry, axis: int) -> list[float]:
    """Dimension from edge to edge by the outer anchors, and return the edge distances that are shown."""
    points, lengths = [], []
    for sense in (-1, 1):
        x, y = max(scene.positions.tolist(), key=lambda p: (round(sense * p[axis], 1), -p[1 - axis]))
        points.append((x, y))
        if foot := _square_edge((x, y), (0, sense) if axis else (sense, 0), edges):
            points.append(foot)
            lengths.append(math.dist((x, y), foot))
    marks.chain(canvas, points, axis)
    return lengths


def _square_edge(start: Point, way: Point, edges: BaseGeometry) -> Point | None:
    """The point where a ray meets the first edge, if that edge is square to it."""
    across = (-way[1], way[0])
    hits = []
    for origin in (start, along(start, across, 1), along(start, across, -1)):
        met = shapely.get_coordinates(edges.intersection(shapely.LineString([origin, along(origin, way, 1e6)])))
        hits.append(float(((met - start) @ way).min(initial=math.inf)))
    return along(start, way, hits[0]) if math.isfinite(max(hits)) and np.ptp(hits) < 0.01 else None


def _least_edge_distance(
    canvas: Canvas, anchor: Point, boundary: BaseGeometry, window: BaseGeometry, given: list[float]
) -> None:
    line = shapely.shortest_line(shapely.Point(anchor), boundary)
    text = length_text(line.length, canvas.units)
    if not window.covers(line):
        canvas.label(f"Nearest edge: {text}, outside this view", [(SIZE[0] / 2 + 15, SIZE[1] - 10)])
    elif all(abs(line.length - length) > 0.5 for length in given):
        marks.dimension(canvas, canvas.pixel(anchor), canvas.pixel(line.coords[1]), text)


def _section_line(canvas: Canvas, scene: DrawingData, subject: Subject) -> None:
    anchor, (x, y) = scene.cut(subject)
    start, way = canvas.pixel(anchor), (x, -y)
    line = shapely.LineString([along(start, way, -1e3), along(start, way, 1e3)])
    ends = shapely.get_coordinates(line.intersection(shapely.box(*canvas.frame))).tolist()
    if len(ends) < 2:
        return
    canvas.lines([ends], marks.CENTRE_LINE)
    for (px, py), sense in zip(ends, (-1, 1), strict=True):
        tip = along((px, py), way, 9 * sense)
        canvas.lines([[along((px, py), way, 3 * sense), tip]], f'stroke="{INK}" stroke-width="2"')
        canvas.label(
            "A", (along(along(tip, way, sense * out), (y, x), -aside) for out in (2, -16) for aside in (11, -11))
        )


def _extents(canvas: Canvas, scene: DrawingData, region: Region) -> None:
    """The size of the region along its own axes: over it and on its right, or beyond a skew edge."""
    corners = shapely.get_coordinates(region.plan)
    if not len(corners):
        return
    u = region.direction
    skew = abs(u[0] * u[1]) > 0.01
    for way in ((-u[1], u[0]), u):
        out = max((-way[1], way[0]), (way[1], -way[0]), key=lambda v: v[0] + 1.01 * v[1])
        if region.kind == "edge" and way != u and skew:
            out = u
        ahead, aside = corners @ way, corners @ out
        line = float(max(aside.max(), -np.inf if skew else (scene.positions @ out).max())) + 20 / canvas.scale
        extremes = [corners[np.lexsort((-aside, np.round(sense * ahead, 1)))[0]] for sense in (1, -1)]
        feet = [canvas.pixel(along((x, y), out, line - x * out[0] - y * out[1])) for x, y in extremes]
        if all(0 < x < SIZE[0] and 24 < y < SIZE[1] for x, y in feet):
            witnesses = [[canvas.pixel(point.tolist()), foot] for point, foot in zip(extremes, feet, strict=True)]
            canvas.lines(witnesses, f'stroke="{marks.BLUE}" stroke-width=".4"')
            marks.dimension(canvas, feet[0], feet[1], length_text(float(np.ptp(ahead)), canvas.units), marks.BLUE)
