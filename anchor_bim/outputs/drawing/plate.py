"""An analysed plate under one load case: its moments in plan, and its deflected shape."""

import numpy as np
import shapely

from anchor_bim.checks.data.plate_results import PlateShape
from anchor_bim.checks.data.units import LENGTH, number_text
from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.colours import hex_of
from anchor_bim.outputs.drawing import marks
from anchor_bim.outputs.drawing.canvas import INK, Canvas, Panel
from anchor_bim.outputs.drawing.scene import DrawingData
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.outputs.plate_zones import BANDS, as_lines, contact_zone, level_lines, rim, zone

SIZE = (470, 380)
_EDGE = 'stroke="#46566b" stroke-width="1.1"'
_VIEW = np.array([[0.82, -0.3], [0.57, 0.43], [0.0, 0.85]])
"""The directions of x, y and z on the paper."""
_GRID_LINES = 12
_RELIEF = 0.12
"""The greatest deflection is drawn as this part of the plate's size."""


def moments_panel(scene: DrawingData, shape: PlateShape) -> Panel:
    """The moment over the design moment, in bands."""
    used = shape.moments / shape.strength
    canvas = Canvas("Plate bending: moment / design moment", SIZE, _box(shape.nodes), (40, 36, 90, 30), scene.units)
    marks.axes(canvas)
    for row, (level, colour) in enumerate(BANDS.items()):
        fill, y = f'fill="#{hex_of(colour)}"', SIZE[1] / 2 + 55 - 22 * row
        if used.max() > level:
            canvas.shape(zone(shape, used - level if level else np.ones(len(used))), fill)
        canvas.lines([[(400, y - 11), (418, y - 11), (418, y + 11), (400, y + 11)]], fill)
        canvas.caption(f"{level:.1f}", y + 11, x=424)
    canvas.shape(as_lines(shape.nodes[rim(shape)]), _EDGE)
    marks.member(canvas, scene.connection.member)
    for point in scene.positions:
        canvas.dot(canvas.pixel(point), min(9, max(3, scene.diameter / 2 * canvas.scale)), marks.IDLE_ANCHOR)
    peak, text = canvas.pixel(shape.nodes[used.argmax()]), utilisation_text(float(used.max()))
    canvas.dot(peak, 3, f'fill="{INK}" stroke="#fff"')
    canvas.label(text, (place for gap in (4, 14) for place in marks.around(peak, gap, [text])))
    return canvas.panel()


def deflection_panel(scene: DrawingData, shape: PlateShape) -> Panel:
    """The deflected shape over the plate at rest, in an oblique view from above."""
    nodes, lifts = shape.nodes, shape.deflections
    factor = float(f"{_RELIEF * np.ptp(nodes, axis=0).prod() ** 0.5 / max(np.abs(lifts).max(), 1e-9):.1g}")
    moved, resting = np.column_stack([nodes, factor * lifts]) @ _VIEW, nodes @ _VIEW[:2]
    title = f"Deflected shape, magnified {factor:,.0f} times" if factor >= 2 else "Deflected shape"
    canvas = Canvas(title, SIZE, _box(np.concatenate([moved, resting])), (20, 44, 20, 60), scene.units)
    edges = rim(shape)
    canvas.shape(as_lines(resting[edges]), marks.CENTRE_LINE)
    canvas.shape(zone(shape, np.ones(len(nodes)), moved), 'fill="#e3e8ee" fill-opacity=".8"')
    canvas.shape(contact_zone(shape, moved), f'fill="{marks.BROWN}" fill-opacity=".35"')
    for along in nodes.T:
        levels = np.linspace(along.min(), along.max(), _GRID_LINES + 1)[1:-1] + 1e-3
        canvas.shape(as_lines(np.concatenate([level_lines(shape, along - at, moved) for at in levels])), marks.CUT)
    canvas.shape(as_lines(moved[edges]), _EDGE)
    if (section := scene.connection.member.section) is not None:
        for ring in shapely.get_rings(shapely.get_parts(section)):
            corners = shapely.get_coordinates(ring)
            canvas.shape(shapely.LineString(_lifted(shape, corners, factor)), f'stroke="{INK}" stroke-width="1.2"')
    for point, foot in zip(_lifted(shape, scene.positions, factor), scene.positions @ _VIEW[:2], strict=True):
        canvas.lines([[canvas.pixel(foot), canvas.pixel(point)]], f'stroke="{INK}" stroke-width="1.5"')
        canvas.dot(canvas.pixel(point), 3.5, marks.ANCHOR)
    for name, way in zip("xy", _VIEW[:2], strict=True):
        x, y = 12 + 26 * way[0], SIZE[1] - 24 - 26 * way[1]
        canvas.arrow((12, SIZE[1] - 24), (x, y), width=1)
        canvas.caption(name, y - 2, x=x + 3)
    size, unit = LENGTH.size(scene.units), LENGTH.label(scene.units)
    lift, sink = (f"{number_text(max(v, 0) / size, 2)} {unit}" for v in (lifts.max(), -lifts.min()))
    canvas.caption(f"Lifts by up to {lift}, and sinks by up to {sink}", SIZE[1] - 34, x=80)
    if shape.compression:
        canvas.caption("Brown: in contact with the concrete", SIZE[1] - 16, f'fill="{marks.BROWN}"', x=80)
    return canvas.panel()


def _lifted(shape: PlateShape, points: Floats, factor: float) -> Floats:
    nearest = ((points[:, None] - shape.nodes) ** 2).sum(axis=2).argmin(axis=1)
    return np.asarray(np.column_stack([points, factor * shape.deflections[nearest]]) @ _VIEW)


def _box(points: Floats) -> tuple[float, float, float, float]:
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return left, bottom, right, top
