"""The sizes that a given connection can have instead, and the connection with them."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from anchor_bim.checks.catalog.from_product import sizes_of
from anchor_bim.checks.catalog.plate_steels import plate_grade
from anchor_bim.checks.catalog.threads import THREADS, thread_of
from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.options.asd import Allowable
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.units import INCH

_OF_ONE_SIZE = tuple(name for name, key in keys_of(Anchor).items() if key.of_one_size)
_OF_ONE_DEPTH = tuple(name for name, key in keys_of(Anchor).items() if key.of_one_depth)
_PLATES = {
    "si": (5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100),
    "us": tuple(eighths * INCH / 8 for eighths in (2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32)),
}
_MOST_DEPTHS = 150
_SIZING = Origin("inferred", "sizing")


@dataclass(frozen=True)
class Sizes:
    """What the resizer may change in a connection. None keeps what is given."""

    diameter: float
    h_ef: float
    thickness: float | None = None
    head: tuple[float, float] | None = None
    """The side and the thickness of an anchor plate."""
    weld_leg: float | None = None
    bars: Reinforcement = field(default_factory=Reinforcement)

    def applied(self, connection: Connection) -> Connection:
        """The connection with these sizes. A hook that has to grow with its rod becomes 4.5 diameters long."""
        before = connection.anchor.diameter
        connection = with_thickness(resized(connection, diameter=self.diameter, h_ef=self.h_ef), self.thickness)
        anchor, origins = connection.anchor, dict(connection.origins)
        if anchor.type == "hooked" and anchor.e_h and before and (self.diameter != before or anchor.e_h < 3 * before):
            anchor = replace(anchor, e_h=max(anchor.e_h, 4.5 * self.diameter))
        if self.head:
            anchor = replace(anchor, washer_width=self.head[0], washer_thickness=self.head[1])
            origins |= dict.fromkeys(("anchor.washer_width", "anchor.washer_thickness"), _SIZING)
        weld = connection.weld
        if self.weld_leg:
            weld, origins["weld.leg"] = replace(weld, leg=self.weld_leg, throat=None), Origin("default", "sizing")
        bars = self.bars if self.bars != Reinforcement() else connection.reinforcement
        return replace(connection, anchor=anchor, weld=weld, reinforcement=bars, origins=origins)


def resized(connection: Connection, *, diameter: float | None = None, h_ef: float | None = None) -> Connection:
    """The connection with other anchors. Values of the old diameter go, and c_ac and h_min grow with the depth."""
    anchor, origins = connection.anchor, dict(connection.origins)
    if diameter is not None and diameter != anchor.diameter:
        if anchor.diameter:
            stale: dict[str, Any] = dict.fromkeys(_OF_ONE_SIZE)
            anchor = replace(anchor, **stale)
            plate = replace(connection.plate, hole_diameter=_hole(connection, diameter))
            connection = replace(connection, allowable=Allowable(), plate=plate)
        anchor, origins["anchor.diameter"] = replace(anchor, diameter=diameter), _SIZING
    if h_ef is not None and anchor.h_ef and h_ef > anchor.h_ef:
        c_ac = anchor.c_ac and anchor.c_ac * h_ef / anchor.h_ef
        anchor = replace(anchor, c_ac=c_ac, h_min=anchor.h_min and anchor.h_min + h_ef - anchor.h_ef)
    if h_ef is not None and h_ef != anchor.h_ef:
        anchor, origins["anchor.h_ef"] = replace(anchor, h_ef=h_ef), _SIZING
    return replace(connection, anchor=anchor, origins=origins)


def _hole(connection: Connection, diameter: float) -> float | None:
    """The hole for another rod, with the clearance that the given one has."""
    hole = connection.plate.hole_diameter
    return hole and hole + diameter - (connection.anchor.diameter or diameter)


def with_thickness(connection: Connection, thickness: float | None) -> Connection:
    """The connection with a plate of another thickness; None keeps the present one."""
    if thickness is None or thickness == connection.plate.thickness:
        return connection
    origins = {**connection.origins, "plate.thickness": _SIZING}
    return replace(connection, plate=replace(connection.plate, thickness=thickness), origins=origins)


def stock_diameters(connection: Connection) -> list[float]:
    """The product's sizes; else the stock sizes of the series that the given diameter or the units belong to."""
    anchor = connection.anchor
    if anchor.product and anchor.product.sizes:
        return sorted({size.diameter for size in anchor.product.sizes})
    thread = thread_of(anchor.diameter) if anchor.diameter else None
    return [stock.diameter for stock in THREADS if stock.units == (thread.units if thread else connection.units)]


def stock_thicknesses(connection: Connection) -> list[float]:
    """The stock plates in which the plate's grade is made; none unless its outline and its member are known."""
    plate = connection.plate
    if plate.outline is None or plate.rigid or connection.member.section is None:
        return []
    grade = None if plate.f_y else plate.steel
    return [float(t) for t in _PLATES[connection.units] if grade is None or plate_grade(grade, t)]


def round_step(connection: Connection) -> float:
    """The step between round embedments."""
    return INCH / 4 if connection.units == "us" else 5.0


def tabulated_depths(connection: Connection) -> list[float]:
    """The depths that test data are given for, which hold for no other depth."""
    anchor = connection.anchor
    if anchor.h_ef and (connection.allowable.tension or any(getattr(anchor, name) for name in _OF_ONE_DEPTH)):
        return [anchor.h_ef]
    sizes = sizes_of(anchor.product, anchor.diameter) if anchor.product and anchor.diameter else []
    return sorted(size.h_ef for size in sizes if size.h_ef)


def depths_to_try(connection: Connection) -> list[float]:
    """The tabulated depths; else round figures from 4 d, the least that any of the models was tested at."""
    tabulated = tabulated_depths(connection)
    if tabulated:
        return tabulated
    d, step = connection.anchor.diameter or 0.0, round_step(connection)
    low, high = min(4 * d, connection.anchor.h_ef_min or math.inf), min(connection.concrete.thickness or 40 * d, 60 * d)
    step *= math.ceil(max(high - low, step) / step / _MOST_DEPTHS)
    return [low, *(step * np.arange(math.floor(low / step + 1e-9) + 1, high / step - 1e-9)).tolist()]
