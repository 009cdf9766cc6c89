"""Numbers as engineers read them, in the project's display units."""

import math
import re

from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.data.units import FORCE, INCH, MOMENT, POUND, Dimension, Units, number_text

_LARGER = {
    (FORCE, "si"): (1e3, "kN"),
    (MOMENT, "si"): (1e6, "kN·m"),
    (FORCE, "us"): (1e3 * POUND, "kip"),
    (MOMENT, "us"): (12e3 * POUND * INCH, "kip·ft"),
}


def display_unit(dimension: Dimension, units: Units) -> tuple[float, str]:
    """The size in N and mm, and the name, of the unit to show a dimension in."""
    return _LARGER.get((dimension, units), (dimension.size(units), dimension.label(units)))


def shown(value: float | None, dimension: Dimension, units: Units) -> str:
    """A value with its display unit, such as `18.5 kip`; a dash for what is unknown."""
    size, label = display_unit(dimension, units)
    return "-" if value is None else f"{number_text(value / size)} {label}".rstrip()


def utilisation_text(utilisation: float | None) -> str:
    """A utilisation to two decimals. An overload never shows as 1.00."""
    if utilisation is None:
        return "-"
    return f"{math.ceil(utilisation * 100) / 100 if 1 + ROUNDING < utilisation < 1.01 else utilisation:.2f}"


def natural_order(text: str) -> list[str]:
    """A sort key by which B-2 comes before B-10."""
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", text)]
