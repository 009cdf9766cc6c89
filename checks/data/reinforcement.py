"""Bars that carry the anchors' load across a breakout surface."""

from dataclasses import dataclass

from anchor_bim.checks.data.keys import ACI_AND_EN, EN, key
from anchor_bim.checks.data.needs import beside
from anchor_bim.checks.data.units import AREA, LENGTH, STRESS

_BARS = beside("reinforcement.tension_area", "reinforcement.shear_area")
_SHEAR_BARS = beside("reinforcement.shear_area")


@dataclass(frozen=True)
class Reinforcement:
    """Bars designed to carry the whole anchor load across the breakout surface."""

    tension_area: float | None = key(
        AREA,
        "total area of the bars that replace breakout in tension",
        label="area of tension reinforcement",
        methods=ACI_AND_EN,
        harmless=True,
    )
    shear_area: float | None = key(
        AREA,
        "total area of the bars that replace breakout in shear, at each edge",
        label="area of shear reinforcement",
        methods=ACI_AND_EN,
        harmless=True,
    )
    f_y: float | None = key(
        STRESS,
        "yield strength of the bars",
        label="bar yield strength",
        most=1000,
        methods=ACI_AND_EN,
        need=_BARS,
        harmless=True,
    )
    bar_diameter: float | None = key(
        LENGTH, "diameter of the bars", label="bar diameter", methods=EN, need=_BARS, harmless=True
    )
    anchorage_length: float | None = key(
        LENGTH, "length l_1 of each bar inside the breakout body", label="bar anchorage length", methods=EN, need=_BARS
    )
    hooked: bool = key(
        "flag",
        "the bars end in a hook, bend or loop inside the breakout body",
        False,
        label="hooked bars",
        methods=EN,
        need=_BARS,
        harmless=True,
    )
    surface_bars: bool = key(
        "flag",
        "the shear bars are surface reinforcement, not stirrups or loops",
        False,
        label="surface shear bars",
        methods=EN,
        need=_SHEAR_BARS,
        harmless=True,
    )
    shear_offset: float | None = key(
        LENGTH,
        "distance e_s between the shear force and the bars",
        label="offset of the shear bars",
        methods=EN,
        need=_SHEAR_BARS,
    )
    lever_arm: float | None = key(
        LENGTH,
        "internal lever arm z of the member",
        label="internal lever arm",
        methods=EN,
        need=_SHEAR_BARS,
        harmless=True,
    )
    shear_anchorage_length: float | None = key(
        LENGTH,
        "length l_1 of the shear bars, where it differs",
        label="anchorage length of the shear bars",
        methods=EN,
        need=_SHEAR_BARS,
    )
    loops: bool = key(
        "flag",
        "the shear bars are loops or stirrups that enclose and touch the shanks",
        False,
        label="loops round the shanks",
        methods=EN,
        need=_SHEAR_BARS,
        harmless=True,
    )
