"""Reinforcing bars as adhesive anchors: the stock sizes of ASTM A615, CSA G30.18 and EN 10080, as recalled [R]."""

import math
import re
from typing import Literal, NamedTuple

from anchor_bim.checks.catalog.steels import BAR_GRADES
from anchor_bim.checks.catalog.threads import same_size
from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.units import INCH, Units
from anchor_bim.errors import InputError

Series = Literal["us", "canadian", "metric"]


class Bar(NamedTuple):
    """A stock size, with its nominal diameter and area."""

    name: str
    series: Series
    diameter: float
    area: float


_US = {
    3: (0.375, 0.11), 4: (0.5, 0.2), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.6), 8: (1, 0.79),
    9: (1.128, 1), 10: (1.27, 1.27), 11: (1.41, 1.56),
}  # fmt: skip
_CANADIAN = {10: (11.3, 100), 15: (16, 200), 20: (19.5, 300), 25: (25.2, 500), 30: (29.9, 700), 35: (35.7, 1000)}
BARS = (
    *(Bar(f"#{number}", "us", d * INCH, area * INCH**2) for number, (d, area) in _US.items()),
    *(Bar(f"{number}M", "canadian", d, area) for number, (d, area) in _CANADIAN.items()),
    *(Bar(f"Ø{d}", "metric", d, math.pi / 4 * d**2) for d in (6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 40)),
)
_NAME = re.compile(r"(?:#|(?i:no)\.?) ?(?P<us>\d+)|(?P<canadian>\d\d) ?M|(?P<lower>[123][05])m")
"""`Ø16` is no bar's name, since drawings write it of rods too."""


def bar_named(text: object) -> Bar | None:
    """The bar that a text such as `#5` or `20M` names, or None for any other way to write a diameter."""
    match = _NAME.fullmatch(text.strip()) if isinstance(text, str) else None
    if match is None:
        return None
    name = f"#{match['us']}" if match["us"] else f"{match['canadian'] or match['lower']}M"
    for bar in BARS:
        if bar.name == name:
            return bar
    raise InputError(f'unknown bar size "{text}"; use #3 to #11 or 10M to 35M, or give its diameter and `bar = true`')


def is_bar(anchor: Anchor) -> bool:
    """Whether the anchors are bonded bars: as stated, or else by a grade that only reinforcement has."""
    anchor_type = anchor.type or (anchor.product.values["anchor.type"] if anchor.product else None)
    return anchor_type == "adhesive" and (anchor.steel in BAR_GRADES if anchor.bar is None else anchor.bar)


def bar_of(diameter: float, steel: str | None = None) -> Bar | None:
    """The stock bar with this diameter. The grade settles a size that two series have."""
    fitting = [bar for bar in BARS if same_size(diameter, bar.diameter)]
    series = BAR_GRADES.get(steel or "")
    return min(fitting, key=lambda bar: (bar.series != series, abs(bar.diameter - diameter)), default=None)


def bar_diameters(anchor: Anchor, units: Units) -> list[float]:
    """The bar sizes of the anchors' product; else those of the series of their size, their grade or the units."""
    if anchor.product and anchor.product.bars:
        return sorted({size.diameter for size in anchor.product.bars})
    present = bar_of(anchor.diameter, anchor.steel) if anchor.diameter else None
    series = present.series if present else BAR_GRADES.get(anchor.steel or "", "us" if units == "us" else "metric")
    return [bar.diameter for bar in BARS if bar.series == series]
