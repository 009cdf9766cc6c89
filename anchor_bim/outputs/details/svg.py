"""A figure as SVG."""

from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.details.sketch import CAPITALS, Layer, Sketch, Text
from anchor_bim.outputs.drawing.canvas import FONT_SIZE, INK, Panel, xml_text

_MARGIN = 8
_STYLES: dict[Layer, str] = {
    "plate": f'stroke="{INK}" stroke-width="1.5"',
    "column": f'stroke="{INK}" stroke-width="1.1"',
    "rods": f'stroke="{INK}" stroke-width=".9"',
    "hidden": f'stroke="{INK}" stroke-width=".7" stroke-dasharray="3 2"',
    "concrete": 'stroke="#55606e" stroke-width=".9"',
    "grid": 'stroke="#8892a0" stroke-width=".6" stroke-dasharray="12 3 2 3"',
    "dimensions": 'stroke="#55606e" stroke-width=".6"',
    "text": "",
}
_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def svg_of(figure: Sketch) -> str:
    """A complete SVG document, at the scale that gives the figure's text the size of the reports'."""
    left, bottom, right, top = figure.bounds
    scale = FONT_SIZE * CAPITALS / figure.height

    def pixel(point: Point) -> Point:
        return round(_MARGIN + (point[0] - left) * scale, 2), round(_MARGIN + (top - point[1]) * scale, 2)

    paths: dict[Layer, list[str]] = {}
    for line in figure.lines:
        steps = " ".join(f"{x} {y}" for x, y in map(pixel, line.points))
        paths.setdefault(line.layer, []).append(f"M{steps}{'Z' if line.closed else ''}")
    parts = [f'<path d="{"".join(own)}" fill="none" {_STYLES[layer]}/>' for layer, own in paths.items()]
    for layer, centre, radius in figure.circles:
        x, y = pixel(centre)
        parts.append(f'<circle cx="{x}" cy="{y}" r="{radius * scale:.2f}" fill="none" {_STYLES[layer]}/>')
    parts += [_text(text, pixel(text.at), scale) for text in figure.texts]
    width, height = (round(size * scale) + 2 * _MARGIN for size in (right - left, top - bottom))
    return Panel(width, height, figure.title, "".join(parts)).svg


def _text(text: Text, at: Point, scale: float) -> str:
    turn = f' transform="rotate({-text.degrees:g} {at[0]} {at[1]})"' if text.degrees else ""
    return (
        f'<text x="{at[0]}" y="{at[1]}" font-size="{text.height * scale / CAPITALS:.1f}" '
        f'text-anchor="{_ANCHORS[text.align]}" xml:space="preserve"{turn}>{xml_text(text.text)}</text>'
    )
