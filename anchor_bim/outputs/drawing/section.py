"""The section through an anchor: embedment, thickness, plate and the breakout body of a check."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.units import LENGTH
from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.outputs.drawing import marks
from anchor_bim.outputs.drawing.canvas import INK, THIN, Canvas, Panel, along, length_text
from anchor_bim.outputs.drawing.scene import DrawingData, Subject

SIZE = (470, 270)
_FAR = 1e7


def section_panel(scene: DrawingData, subject: Subject) -> Panel:
    """The section along line A-A of the plan. Its x runs along that line from the anchor, and its y is z."""
    anchor, way = scene.cut(subject)
    plate, thickness = scene.connection.plate, scene.connection.concrete.thickness
    line = shapely.LineString([along(anchor, way, -_FAR), along(anchor, way, _FAR)])
    offsets = (scene.positions - anchor) @ way

    def spans(shape: BaseGeometry | None) -> list[Point]:
        parts: list[BaseGeometry] = [] if shape is None else list(shapely.get_parts(line.intersection(shape)))
        reaches = [(shapely.get_coordinates(part) - anchor) @ way for part in parts if part.length]
        return [(float(reach.min()), float(reach.max())) for reach in reaches]

    deepest = max(2 * scene.depth, 1.25 * subject.region.depth if subject.region else 0)
    bottom = thickness if thickness and thickness < 1.5 * deepest else deepest
    ((left, right),) = spans(scene.window(subject))
    window = shapely.box(left, -bottom, right, 1)
    whole = shapely.union_all([shapely.box(a, -(thickness or _FAR), b, 0) for a, b in spans(scene.face)])
    gap = plate.standoff or ((plate.grout_thickness or scene.diameter) if plate.grout_pad else 0)
    plates = [shapely.box(a, gap, b, gap + (plate.thickness or scene.diameter / 2)) for a, b in spans(plate.outline)]
    top = gap + (plate.thickness or scene.diameter / 2) + 1.5 * scene.diameter
    steel = shapely.box(offsets.min() - 4 * scene.diameter, -scene.depth, offsets.max() + 4 * scene.diameter, top)
    shown = whole.intersection(window)
    view = tuple(shapely.total_bounds([shown, steel, *plates]).tolist())

    canvas = Canvas(f"Section A-A ({LENGTH.label(scene.units)})", SIZE, view, (76, 46, 70, 26), scene.units)
    if not shown.is_empty:
        marks.concrete(canvas, whole, window)
        canvas.shape(
            _body(scene, subject, offsets, way, spans(subject.region.plan) if subject.region else []) & shown,
            marks.AREA,
        )
    for shape in plates:
        canvas.shape(shape, marks.PLATE)
        if plate.grout_pad:
            marks.hatch(canvas, shapely.box(shape.bounds[0], 0, shape.bounds[2], gap), THIN)
    lug = scene.connection.shear_lug
    if lug.outline is not None and lug.depth:
        ends = (shapely.get_coordinates(lug.outline) - anchor) @ way
        style = marks.PLATE if spans(lug.outline) else marks.NEIGHBOUR
        canvas.shape(shapely.box(ends.min(), -lug.depth, ends.max(), gap), style)
    on_line = np.abs((scene.positions - anchor) @ (-way[1], way[0])) < scene.diameter
    for offset, is_cut in dict(sorted(zip(offsets.round(1).tolist(), on_line.tolist(), strict=True))).items():
        _anchor(canvas, scene, offset, top, INK if is_cut else "#98a0aa", 1 if offset <= offsets.mean() else -1)
    _dimensions(canvas, scene, float(offsets.min()), bottom if not shown.is_empty else None)
    return canvas.panel()


def _body(scene: DrawingData, subject: Subject, offsets: Floats, way: Point, spans: list[Point]) -> BaseGeometry:
    """The breakout body, within what the projected area covers of the line."""
    region = subject.region
    if region is None or not spans:
        return shapely.Polygon()
    own = offsets[list(subject.anchors)].round(1).tolist()
    low, high = min(a for a, _ in spans), max(b for _, b in spans)
    if region.kind == "edge":
        start, end = (low, high) if np.dot(region.direction, way) > 0 else (high, low)
        if subject.is_lug:
            foot = min(scene.connection.shear_lug.depth or 0, 2 * (scene.connection.shear_lug.thickness or 0))
            return shapely.Polygon([(start, 0), (end, 0), (end, -region.depth), (start, -foot)])
        return shapely.Polygon([(0, 0), (end, 0), (end, -region.depth)])
    cones = [shapely.Polygon([(x - region.reach, 0), (x, -region.depth), (x + region.reach, 0)]) for x in set(own)]
    return shapely.union_all(cones).intersection(shapely.box(low, -region.depth, high, 0))


def _anchor(canvas: Canvas, scene: DrawingData, x: float, top: float, colour: str, inward: int) -> None:
    """Draw a rod with the end of its type. Heads and hooks are symbols, not to scale."""
    anchor, depth = scene.connection.anchor, scene.depth
    d = max(scene.diameter, 2.5 / canvas.scale)
    parts = [shapely.box(x - d / 2, -depth, x + d / 2, top)]
    if anchor.type in ("headed", "stud"):
        parts.append(shapely.box(x - d, -depth - 0.7 * d, x + d, -depth))
    elif anchor.type == "hooked":
        parts.append(shapely.box(x - inward * d / 2, -depth - d, x + inward * (d / 2 + (anchor.e_h or 3 * d)), -depth))
    elif anchor.type in MECHANICAL:
        parts.append(shapely.Polygon([(x, 3 * d - depth), (x - 0.9 * d, -depth), (x + 0.9 * d, -depth)]))
    elif anchor.type == "adhesive":
        canvas.shape(shapely.box(x - 0.9 * d, -depth, x + 0.9 * d, 0), f'fill="#fff" {THIN}')
    unknown = f'fill="#fff" stroke="{colour}" stroke-dasharray="3 2"'
    canvas.shape(shapely.union_all(parts), f'fill="{colour}"' if anchor.h_ef else unknown)


def _dimensions(canvas: Canvas, scene: DrawingData, first: float, bottom: float | None) -> None:
    """Write the embedment on the left, the thickness on the right, and the sizes of the steel in words."""
    anchor, plate, thickness = scene.connection.anchor, scene.connection.plate, scene.connection.concrete.thickness
    if anchor.h_ef:
        marks.chain(canvas, [(first, 0), (first, -anchor.h_ef)], 1)
    if bottom and thickness:
        x, surface, under = canvas.frame[2] + 32, canvas.pixel((0, 0))[1], canvas.pixel((0, -bottom))[1]
        canvas.lines([[(x - 28, y), (x + 4, y)] for y in (surface, under)[: 1 + (bottom == thickness)]], THIN)
        marks.dimension(canvas, (x, under), (x, surface), length_text(thickness, scene.units))
        if bottom < thickness:
            canvas.label("Thickness not to scale", [(SIZE[0] - 85, SIZE[1] - 10)])
    sizes = (
        (f"{anchor.type or 'anchor'} Ø", anchor.diameter),
        ("plate ", plate.thickness),
        ("grout ", plate.grout_thickness if plate.grout_pad else None),
        ("stand-off ", plate.standoff),
        ("lug depth ", scene.connection.shear_lug.depth),
    )
    words = [name + length_text(size, scene.units) for name, size in sizes if size]
    words += [] if anchor.h_ef else ["embedment unknown"]
    canvas.caption(", ".join(words), 31)
