"""The detail of one type of base: a dimensioned plan and section, with notes."""

import textwrap
from collections.abc import Sequence

from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.units import Units
from anchor_bim.checks.design.base import Base
from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.details.sketch import LINE, Round, Sketch

_LINES_ACROSS = 32
"""The greater size of a base, in heights of its text."""
_LETTERS_ACROSS = 95


def base_detail(
    title: str, base: Base, section: BaseGeometry | None, notes: Sequence[tuple[str, str]], units: Units
) -> Sketch:
    """The plan, and beside it the section along y. `section` is the column's, in the base's axes."""
    size = max(base.width, base.length, 0.8 * base.rod_length)
    detail, side = (Sketch(title, size / _LINES_ACROSS, units) for _ in range(2))
    _plan(detail, base, section)
    _section(side, base, section)
    plan_box, side_box = detail.bounds, side.bounds
    detail.add(side, (plan_box[2] - side_box[0] + 5 * detail.height, plan_box[3] - side_box[3]))
    detail.caption(title)
    left, bottom, _, _ = detail.bounds
    for label, note in notes:
        lines, level = textwrap.wrap(note, _LETTERS_ACROSS), bottom - 2 * LINE * detail.height
        detail.write([label], (left, level))
        detail.write(lines, (left + 16 * detail.height, level))
        bottom -= len(lines) * LINE * detail.height
    return detail


def _stations(base: Base, axis: int) -> list[float]:
    """The coordinates of the lines of rods along one axis."""
    return sorted({round(position[axis], 3) for position in base.positions})


def _plan(figure: Sketch, base: Base, section: BaseGeometry | None) -> None:
    x, y, step = base.width / 2, base.length / 2, figure.height
    figure.shape("plate", base.outline)
    if section is not None:
        figure.shape("column", section)
    if base.lug.outline is not None:
        figure.shape("hidden", base.lug.outline)
    for position in base.positions:
        _rod_in_plan(figure, base, position)
    figure.line("grid", (-x - step, 0), (x + step, 0))
    figure.line("grid", (0, -y - step), (0, y + step))
    figure.write(["x"], (x + 1.4 * step, -step / 2))
    figure.write(["y"], (0, y + 1.6 * step), "centre")
    figure.dimension([(at, -y) for at in (-x, *_stations(base, 0), x)], -4 * step)
    figure.dimension([(-x, -y), (x, -y)], -7.5 * step)
    clear = max(3 * step, -x - figure.bounds[0] + step)  # The figures of a tight dimension stand beside the plate.
    figure.dimension([(-x, at) for at in (-y, *_stations(base, 1), y)], clear)
    figure.dimension([(-x, -y), (-x, y)], clear + 3.5 * step)
    figure.caption("Plan")


def _rod_in_plan(figure: Sketch, base: Base, position: Point) -> None:
    (x, y), half = position, base.washer / 2
    figure.circles += [Round("rods", position, base.diameter / 2), Round("hidden", position, base.hole / 2)]
    if base.holes == "normal":
        figure.circles.append(Round("rods", position, half))
    else:
        figure.box("rods", x - half, y - half, x + half, y + half)


def _section(figure: Sketch, base: Base, section: BaseGeometry | None) -> None:
    y, step, top = base.length / 2, figure.height, base.grout + base.thickness
    edge = y + base.grout + 2 * step
    _concrete_surface(figure, edge)
    if base.grout:
        figure.line("concrete", (-y - base.grout, 0), (-y, base.grout))
        figure.line("concrete", (y + base.grout, 0), (y, base.grout))
    figure.box("plate", -y, base.grout, y, top)
    if section is not None:
        _column_stub(figure, base, section, base.projection + 3 * step)
    if base.lug.outline is not None:
        _, first, _, last = base.lug.outline.bounds
        figure.box("plate", first, -(base.lug.depth or 0), last, base.grout)
        figure.dimension([(first, -(base.lug.depth or 0)), (first, 0)], 1.5 * step)
    stations = _stations(base, 1)
    for at in stations:
        _rod_in_section(figure, base, at)
    figure.dimension([(-edge, -base.h_ef), (-edge, 0), (-edge, base.projection)], 2 * step)
    figure.dimension([(-edge, -base.embedded_length), (-edge, base.projection)], 5.5 * step)
    for level in (-base.embedded_length, -base.h_ef, base.projection):
        figure.line(
            "dimensions", (-edge - step / 2, level), (stations[0] - max(base.diameter, base.head / 2) - step / 2, level)
        )
    figure.dimension([(edge, level) for level in sorted({0.0, base.grout, top})], -3 * step)
    for level in (base.grout, top):
        figure.line("dimensions", (y + step / 2, level), (edge + step / 2, level))
    figure.caption("Section along y")


def _concrete_surface(figure: Sketch, edge: float) -> None:
    figure.line("concrete", (-edge, 0), (edge, 0))
    count = int(edge / figure.height)
    for at in (edge * (2 * number / count - 1) for number in range(1, count + 1)):
        figure.line("concrete", (at, 0), (at - 0.7 * figure.height, -0.7 * figure.height))


def _column_stub(figure: Sketch, base: Base, section: BaseGeometry, top: float) -> None:
    _, first, _, last = section.bounds
    foot, leg, kink = base.grout + base.thickness, base.weld_leg, figure.height / 2
    for face, outward in ((first, -1), (last, 1)):
        figure.line("column", (face, foot), (face, top))
        if leg:
            figure.line("column", (face + outward * leg, foot), (face, foot + leg))
    middle = (first + last) / 2
    cut = [(middle - kink, top), (middle - kink / 2, top + kink), (middle + kink / 2, top - kink), (middle + kink, top)]
    figure.line("dimensions", (first - kink, top), *cut, (last + kink, top))


def _rod_in_section(figure: Sketch, base: Base, at: float) -> None:
    def part(width: float, bottom: float, height: float) -> None:
        if width and height:
            figure.box("rods", at - width / 2, bottom, at + width / 2, bottom + height)

    d, top = base.diameter, base.grout + base.thickness
    part(d, -base.embedded_length, base.rod_length)
    part(base.washer, top, base.washer_thickness)
    part(1.6 * d, top + base.washer_thickness, d)
    if base.product is None:
        part(base.head, -base.h_ef - base.head_thickness, base.head_thickness)
        part(1.6 * d, -base.embedded_length, d)
