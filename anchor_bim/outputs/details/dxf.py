"""The details and the setting-out plans as one DXF file, at full size in model space.

It holds only polylines, circles and plain text, which is what Revit and Tekla take into a drawing most reliably.
"""

import io
import re

from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from anchor_bim.checks.data.units import LENGTH
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.details import figures
from anchor_bim.outputs.details.sketch import Layer, Sketch
from anchor_bim.results import RunRecord

_LAYERS: dict[Layer, tuple[int, int, str]] = {
    "plate": (7, 35, "CONTINUOUS"),
    "column": (5, 25, "CONTINUOUS"),
    "rods": (1, 25, "CONTINUOUS"),
    "hidden": (7, 18, "AB-HIDDEN"),
    "concrete": (8, 25, "CONTINUOUS"),
    "grid": (8, 13, "AB-CENTRE"),
    "dimensions": (8, 13, "CONTINUOUS"),
    "text": (7, 18, "CONTINUOUS"),
}
"""The colour, the line weight in hundredths of a mm, and the line type."""
_DASHES = {"AB-HIDDEN": [0.5, 0.3, -0.2], "AB-CENTRE": [2.0, 1.3, -0.25, 0.2, -0.25]}
"""The length of the pattern, then its dashes and gaps, in heights of the figure's text."""
_ALIGN = {"left": TextEntityAlignment.LEFT, "centre": TextEntityAlignment.CENTER, "right": TextEntityAlignment.RIGHT}
_INSUNITS = {"si": 4, "us": 1}
_STYLE = "AB-TEXT"


def dxf_bytes(run: RunRecord) -> bytes:
    """The types in a row from the origin, and the plans with their tables in a row above them."""
    details, plans = figures(run)
    if not details:
        raise InputError("no base was designed, so there is nothing to draw; see the reasons given for each column.")
    size = LENGTH.size(run.units)
    document = new("R2010", units=_INSUNITS[run.units])
    document.styles.add(_STYLE, font="arial.ttf")
    for name, pattern in _DASHES.items():
        document.linetypes.add(name, pattern)
    for layer, (colour, weight, dashes) in _LAYERS.items():
        document.layers.add(_name(layer), color=colour, lineweight=weight, linetype=dashes)
    space, (placed, (right, top)) = document.modelspace(), _laid_out([details, plans])
    for figure in placed:
        for line in figure.lines:
            attributes = {"layer": _name(line.layer), "ltscale": figure.height / size}
            space.add_lwpolyline(
                [(x / size, y / size) for x, y in line.points], close=line.closed, dxfattribs=attributes
            )
        for layer, (x, y), radius in figure.circles:
            space.add_circle(
                (x / size, y / size), radius / size, {"layer": _name(layer), "ltscale": figure.height / size}
            )
        for text in figure.texts:
            style = {"layer": _name(text.layer), "style": _STYLE}
            entity = space.add_text(
                _literal(text.text), height=text.height / size, rotation=text.degrees, dxfattribs=style
            )
            entity.set_placement((text.at[0] / size, text.at[1] / size), align=_ALIGN[text.align])
    document.set_modelspace_vport(1.1 * max(top, right / 1.5) / size, (right / 2 / size, top / 2 / size))
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def _laid_out(rows: list[list[Sketch]]) -> tuple[list[Sketch], Point]:
    """The figures moved into rows, and the far corner of them all."""
    placed, right, bottom = [], 0.0, 0.0
    for row in filter(None, rows):
        left, top = 0.0, bottom
        gap = 8 * max(figure.height for figure in row)
        for figure in row:
            x0, y0, x1, y1 = figure.bounds
            placed.append(Sketch(figure.title, figure.height, figure.units))
            placed[-1].add(figure, (round(left - x0), round(bottom - y0)))
            left, top = left + x1 - x0 + gap, max(top, bottom + y1 - y0)
        right, bottom = max(right, left), top + gap
    return placed, (right, bottom)


def _name(layer: Layer) -> str:
    return f"AB-{layer.upper()}"


def _literal(text: str) -> str:
    """The text with nothing in it that CAD would take for a code, a field or a new line."""
    text = re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", " ", text).replace("^", "^ ")
    return re.sub(r"%(?=[%<])|\\(?=[UM]\+)", lambda found: f"{found[0]} ", text)
