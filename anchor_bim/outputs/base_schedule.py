"""A base plate schedule as on a drawing: the types, the type of each column, and the quantities."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from anchor_bim.checks.data.units import INCH, LENGTH, STRESS, Units
from anchor_bim.checks.design.base import Base
from anchor_bim.designed import BaseDesign, BaseType
from anchor_bim.geometry.plan.quarter_turns import turned_point
from anchor_bim.measured import FoundConnection
from anchor_bim.outputs.number_format import natural_order, shown
from anchor_bim.results import ConnectionRecord, RunRecord

_KG_PER_POUND = 0.45359237
_REQUIREMENTS = ("bars.outer_length", "bars.splitting_area", "holes.washer_weld")
"""The codes of the notes that give a size which a base needs and does not hold itself."""
_HOLES = {"normal": "", "oversized": ", left open", "filled": ", filled", "welded": ""}


class ScheduledColumn(NamedTuple):
    """One column of a design, with or without a base."""

    found: FoundConnection
    type: BaseType | None
    result: ConnectionRecord | None
    reason: str = ""
    """Why it has no base."""

    @property
    def profile(self) -> str:
        """The name of the column's section."""
        return self.found.foot.profile if self.found.foot else ""

    @property
    def underside(self) -> float | None:
        """The level of the plate's underside, in model coordinates."""
        return self.found.frame.origin[2] + self.type.base.grout if self.type else None

    @property
    def bearing(self) -> float:
        """The direction of the plate's length, which is that of the web, in degrees from the model's X axis."""
        frame = self.found.frame
        x, y = turned_point((0.0, 1.0), self.found.foot.turns if self.found.foot else 0)
        return (
            round(math.degrees(math.atan2(x * frame.x[1] + y * frame.y[1], x * frame.x[0] + y * frame.y[0])), 1) % 180
        )


class Quantity(NamedTuple):
    """One line of the bill of parts."""

    item: str
    size: str
    grade: str
    pieces: int


def length_text(length: float, units: Units) -> str:
    """A size without its unit: millimetres, or inches with a fraction where it is a whole number of sixteenths."""
    if units == "si":
        return f"{round(length, 1):g}"
    sixteenths = 16 * length / INCH
    if abs(sixteenths - round(sixteenths)) > 0.02:
        return f"{round(length / INCH, 2):g}"
    return " ".join(str(part) for part in divmod(Fraction(round(sixteenths), 16), 1) if part) or "0"


def mass_in(mass: float, units: Units) -> tuple[float, str]:
    """A mass in kg as a figure in the project's unit, and that unit."""
    return (mass, "kg") if units == "si" else (mass / _KG_PER_POUND, "lb")


def mass_text(mass: float, units: Units) -> str:
    """A mass with its unit, such as `1,240 kg`."""
    figure, unit = mass_in(mass, units)
    return f"{figure:,.{0 if figure >= 100 else 1}f} {unit}"


def level_text(level: float, units: Units) -> str:
    """A level as on a drawing: `+0.030` in metres, or `+1'-2 1/2"`."""
    if units == "si":
        return f"{round(level / 1000, 3) + 0.0:+.3f}"
    sixteenths = round(16 * level / INCH)
    feet, rest = divmod(abs(sixteenths), 12 * 16)
    inches = length_text(rest * INCH / 16, units)
    return f"{'-' if sixteenths < 0 else '+'}{feet}'-{'0 ' if 0 < rest < 16 else ''}{inches}\""


def type_facts(base: Base, units: Units) -> tuple[tuple[str, str], ...]:
    """The schedule's entries for one base, each with its label. One that does not apply has no text."""
    hole = f"Ø {_sizes(units, base.hole)}{_HOLES[base.holes]}"
    strength = shown(base.weld_strength, STRESS, units)
    weld = f"{_sizes(units, base.weld_leg)} fillet leg, all round" if base.weld_leg else "butt, full strength"
    return (
        ("Plate", _sizes(units, base.width, base.length, base.thickness)),
        ("Plate steel", base.steel),
        ("Rods", f"{len(base.positions)} × {_rod_size(base)}"),
        ("Rod steel", _rod_grade(base)),
        ("Layout", _layout(base, units)),
        ("Embedment", _sizes(units, base.h_ef)),
        ("Projection", _sizes(units, base.projection)),
        ("Rod length", _sizes(units, base.rod_length)),
        ("Embedded end", _embedded_end(base, units)),
        ("Holes", hole),
        ("Washers", _washer(base, units) + (", welded to the plate" if base.holes == "welded" else "")),
        ("Grout", f"{_sizes(units, base.grout)}, as strong as the concrete" if base.grout else ""),
        ("Weld", weld if base.by_en else f"{weld}; electrode {strength}"),
        ("Column end", "finished to bear" if base.bears else ""),
        ("Shear by", base.shear_path),
        ("Shear lug", _lug(base, units)),
        ("Reinforcement", "; ".join(_bars(base, units))),
        ("Steel of one", mass_text(base.mass, units)),
    )


def type_requirements(run: RunRecord, base_type: BaseType) -> list[str]:
    """The sizes that the checks of a type's columns require. One that holds for only some ends with their names."""
    ids = set(base_type.connections)
    results = [result for result in run.connections if result.id in ids]
    holders: dict[str, list[str]] = {}
    for result in results:
        for note in result.notes:
            if note.code in _REQUIREMENTS:
                holders.setdefault(note.text, []).append(result.name)
    return [text if len(names) == len(results) else f"{text} [{', '.join(names)}]" for text, names in holders.items()]


def scheduled_columns(run: RunRecord, design: BaseDesign) -> list[ScheduledColumn]:
    """Every column of the design, in the order of the grid."""
    types = {column: each for each in design.types for column in each.connections}
    columns = [ScheduledColumn(r.found, types[r.id], r) for r in run.connections if r.found and r.id in types]
    for each in design.undesigned:
        columns.append(ScheduledColumn(each.found, None, None, " ".join(note.text for note in each.notes)))
    return sorted(columns, key=lambda column: natural_order(f"{column.found.grid} {column.found.printed_name}"))


def quantities(design: BaseDesign, units: Units) -> list[Quantity]:
    """The parts of all the bases, like ones together."""
    counts = Counter[tuple[int, str, str, str]]()
    for each in design.types:
        for rank, part in enumerate(_parts(each.base, units)):
            counts[rank, part.item, part.size, part.grade] += part.pieces * len(each.connections)
    return [Quantity(*key[1:], counts[key]) for key in sorted(counts, key=lambda key: key[0]) if counts[key]]


def weight_lines(design: BaseDesign, units: Units) -> list[str]:
    """Sentences on the steel of the design, and on what it would weigh with one type fewer or more."""
    count = sum(len(each.connections) for each in design.types)
    bases = f"{count} base{'' if count == 1 else 's'} of {_types(len(design.types))}"
    lines = [f"{bases}: {mass_text(design.mass, units)} of steel, without reinforcement."]
    for other in design.alternatives:
        if other.mass is None:
            lines.append(f"With {_types(other.types)}, not every column has a base.")
        elif abs(other.mass - design.mass) < 0.05:
            lines.append(f"With {_types(other.types)}: the same.")
        else:
            change = mass_text(abs(other.mass - design.mass), units)
            side = "more" if other.mass > design.mass else "less"
            lines.append(f"With {_types(other.types)}: {mass_text(other.mass, units)}, which is {change} {side}.")
    return lines


def _types(count: int) -> str:
    return f"{count} type{'' if count == 1 else 's'}"


def _sizes(units: Units, *lengths: float) -> str:
    return f"{' × '.join(length_text(length, units) for length in lengths)} {LENGTH.label(units)}"


def _rod_size(base: Base) -> str:
    is_metric = abs(base.diameter - round(base.diameter)) < 1e-6
    return f"M{base.diameter:.0f}" if is_metric else f"Ø {_sizes('us', base.diameter)}"


def _rod_grade(base: Base) -> str:
    return ", ".join(filter(None, (base.product.name if base.product else "", base.rod_steel)))


def _layout(base: Base, units: Units) -> str:
    spans = (max(axis) - min(axis) for axis in zip(*base.positions, strict=True))
    where = "between the flanges" if base.layout == "inside" else "outside the section"
    return f"{_sizes(units, *spans)} overall, {where}"


def _embedded_end(base: Base, units: Units) -> str:
    if base.product:
        return "post-installed"
    return f"plate {_sizes(units, base.head, base.head, base.head_thickness)} and nut" if base.head else "nut"


def _washer(base: Base, units: Units) -> str:
    if base.holes == "normal":
        return f"Ø {_sizes(units, base.washer, base.washer_thickness)}"
    return _sizes(units, base.washer, base.washer, base.washer_thickness)


def _lug(base: Base, units: Units) -> str:
    lug = base.lug
    if not (lug.width and lug.thickness and lug.depth):
        return ""
    weld = f", {_sizes(units, lug.weld_leg)} fillets" if lug.weld_leg else ""
    facing = {0: "facing x", 90: "facing y"}.get(round(lug.angle) % 180, f"facing {lug.angle:g}° from x")
    size = f"{_sizes(units, lug.width, lug.thickness)} of {lug.steel or base.steel}"
    return f"{size}, {facing}, {_sizes(units, lug.depth)} into the concrete{weld}"


def _bars(base: Base, units: Units) -> Iterator[str]:
    bars = base.bars
    diameter = bars.bar_diameter or 0.0
    size = f"#{round(8 * diameter / INCH)}" if units == "us" else f"Ø{diameter:.0f}"

    def legs(area: float) -> int:
        return math.ceil(area / (math.pi / 4 * diameter**2) - 0.1)

    if diameter and (bars.tension_count or bars.tension_area):
        near = f" within {_sizes(units, bars.bar_distance)} of the rods" if bars.bar_distance else ""
        yield f"{round(bars.tension_count or legs(bars.tension_area or 0))} bars {size}{near}"
        ends = [end for end, hooked in (("top", bars.hooked), ("bottom", bars.outer_hook)) if hooked]
        if ends:
            yield f"hooked at the {' and the '.join(ends)}"
        least = {
            "top cover": bars.top_cover,
            "side cover at least": bars.side_cover,
            "centres at least": bars.bar_spacing,
        }
        yield from (f"{name} {_sizes(units, length)}" for name, length in least.items() if length)
    if diameter and bars.shear_area:
        yield f"{legs(bars.shear_area)} legs {size} of {'loops round the rods' if bars.loops else 'ties'} at each edge"
        if bars.shear_offset:
            yield f"those within {_sizes(units, bars.shear_offset)} of the middle of the plate's thickness"
    if diameter and bars.f_y:
        yield f"yield strength {shown(bars.f_y, STRESS, units)}"
    if base.splitting_bars:
        yield "bars that resist the splitting forces and keep cracks to 0.3 mm, by the designer of the concrete"


def _parts(base: Base, units: Units) -> Sequence[Quantity]:
    rods, rod, lug = len(base.positions), _rod_size(base), base.lug
    lug_size = _sizes(units, lug.width or 0, (lug.depth or 0) + base.grout, lug.thickness or 0)
    return (
        Quantity("Base plate", _sizes(units, base.width, base.length, base.thickness), base.steel, 1),
        Quantity("Rod", f"{rod} × {_sizes(units, base.rod_length)}", _rod_grade(base), rods),
        Quantity("Nut", rod, "", rods if base.product else 2 * rods),
        Quantity("Washer", f"{_washer(base, units)}, for {rod}", "", rods),
        Quantity(
            "Anchor plate", _sizes(units, base.head, base.head, base.head_thickness), "", rods if base.head else 0
        ),
        Quantity("Shear lug", lug_size, lug.steel or base.steel, 1 if lug.width else 0),
    )
