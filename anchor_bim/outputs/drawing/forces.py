"""The plate seen close: anchor numbers, spacings, the forces of a load case and the bearing zone."""

import math
from collections.abc import Sequence

import shapely

from anchor_bim.checks.data.results import AnchorForce, CaseResult
from anchor_bim.checks.data.units import FORCE, LENGTH, number_text
from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.drawing import marks
from anchor_bim.outputs.drawing.canvas import Canvas, Panel, along
from anchor_bim.outputs.drawing.scene import DrawingData
from anchor_bim.outputs.number_format import display_unit
from anchor_bim.outputs.plate_zones import bearing_of

SIZE = (470, 440)
_NIL = 0.5
"""The force in N below which a value is rounding noise."""


def forces_panel(scene: DrawingData, case: CaseResult | None) -> Panel:
    """The plate close up, with the anchor forces of a case. Without a case it shows the layout alone."""
    length, force = LENGTH.label(scene.units), display_unit(FORCE, scene.units)[1]
    title = f"Anchor forces ({force}, {length})" if case else f"Anchors ({length})"
    plate, positions = scene.connection.plate.outline, [(x, y) for x, y in scene.connection.anchor.positions]
    view = shapely.total_bounds([scene.steel, shapely.multipoints(positions).buffer(3 * scene.diameter)])
    canvas = Canvas(title, SIZE, tuple(view.tolist()), (76, 48, 46, 58), scene.units)
    marks.axes(canvas)
    if plate is not None:
        canvas.shape(plate, marks.PALE_PLATE)
    if (lug := scene.connection.shear_lug.outline) is not None:
        canvas.shape(lug, marks.NEIGHBOUR)
    marks.member(canvas, scene.connection.member)
    marks.origin(canvas)
    if bearing := case and bearing_of(case):
        marks.hatch(canvas, bearing.zone, marks.BEARING)
    pixels, radius = [canvas.pixel(point) for point in positions], min(9, max(3, scene.diameter / 2 * canvas.scale))
    forces = case.anchor_forces if case else ()
    _shear_arrows(canvas, pixels, forces, radius)
    for index, pixel in enumerate(pixels):
        pulled = not forces or (forces[index].tension or 0) > _NIL
        canvas.dot(pixel, radius, marks.ANCHOR if pulled else marks.IDLE_ANCHOR)
    for axis in (0, 1):
        corners = sorted(plate.exterior.coords, key=lambda p: (p[axis], p[1 - axis])) if plate is not None else []
        ends = [(p[0], p[1]) for p in corners[:1] + corners[-1:]]
        marks.chain(canvas, sorted(positions, key=lambda p: -p[1 - axis]) + ends, axis)
    if bearing:
        canvas.dot(canvas.pixel(bearing.centre), 3, f'fill="{marks.BROWN}"')
    _anchor_labels(canvas, pixels, forces, radius)
    if bearing:
        text = f"C {_force_text(canvas, bearing.force)}"
        canvas.label(text, marks.around(canvas.pixel(bearing.centre), 3, [text]), marks.BROWN)
    return canvas.panel()


def _force_text(canvas: Canvas, force: float | None) -> str:
    size = display_unit(FORCE, canvas.units)[0]
    return "?" if force is None else number_text(force / size if abs(force) > _NIL else 0, 3)


def _shear_arrows(canvas: Canvas, pixels: Sequence[Point], forces: Sequence[AnchorForce], radius: float) -> None:
    largest = max((force.shear or 0 for force in forces), default=0)
    longest = 26 if len(pixels) < 10 else 14
    for pixel, force in zip(pixels, forces, strict=False):
        x, y = force.shear_x or 0, force.shear_y or 0
        if (size := math.hypot(x, y)) > _NIL:
            tip = along(pixel, (x / size, -y / size), radius + 8 + longest * size / largest)
            canvas.arrow(pixel, tip, marks.PURPLE, 1.8)
            canvas.taken.append(shapely.LineString([pixel, tip]).bounds)


def _anchor_labels(canvas: Canvas, pixels: Sequence[Point], forces: Sequence[AnchorForce], radius: float) -> None:
    """Label each anchor with its number, tension and shear, as far as all have room."""
    labels = [[f"#{number}"] for number in range(1, len(pixels) + 1)]
    for name, values in (("N", [force.tension for force in forces]), ("V", [force.shear for force in forces])):
        if any(value is None or abs(value) > _NIL for value in values):
            for lines, value in zip(labels, values, strict=True):
                lines.append(f"{name} {_force_text(canvas, value)}")
    for count in range(len(labels[0]), -1, -1):
        if not count or _place_all(canvas, pixels, [lines[:count] for lines in labels], radius):
            if count < len(labels[0]):
                canvas.label("Too close to label in full: see the table", [(SIZE[0] / 2 + 15, SIZE[1] - 10)])
            return


def _place_all(canvas: Canvas, pixels: Sequence[Point], labels: Sequence[Sequence[str]], radius: float) -> bool:
    """Put every label on the same side of its anchor, so that none can be taken for a neighbour's."""
    before = len(canvas.taken)
    places = [list(marks.around(pixel, radius, lines)) for pixel, lines in zip(pixels, labels, strict=True)]
    sides = [*([side] for side in range(8)), list(range(8))]
    for allowed in sides:
        for lines, centres in zip(labels, places, strict=True):
            if (box := canvas.free_box(lines, (centres[side] for side in allowed))) is None:
                break
            canvas.taken.append(box)
        boxes = canvas.taken[before:]
        del canvas.taken[before:]
        if len(boxes) == len(labels):
            for lines, box in zip(labels, boxes, strict=True):
                canvas.write(lines, box)
            return True
    return False
