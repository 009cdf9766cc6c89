"""Bars that carry the anchors' load across a breakout surface."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from anchor_bim.checks.data.keys import ACI, ACI_AND_EN, EN, Relief, key, keys_of
from anchor_bim.checks.data.needs import beside
from anchor_bim.checks.data.units import AREA, LENGTH, NUMBER, STRESS

Action = Literal["tension", "shear"]

_TENSION_BARS = beside("reinforcement.tension_area", "reinforcement.tension_count")
_SHEAR_BARS = beside("reinforcement.shear_area")
_BARS = beside("reinforcement.tension_area", "reinforcement.tension_count", "reinforcement.shear_area")
_key = partial(key, methods=ACI_AND_EN, harmless=True)
_of_tension_bars = partial(_key, need=_TENSION_BARS)
_of_shear_bars = partial(_key, need=_SHEAR_BARS)


@dataclass(frozen=True)
class Reinforcement:
    """Bars designed to carry the whole anchor load across the breakout surface."""

    tension_area: float | None = _key(
        AREA,
        "total area of the bars that replace breakout in tension",
        label="area of tension reinforcement",
        unstated="safe",
    )
    shear_area: float | None = _key(
        AREA,
        "total area of the bars that replace breakout in shear, at each edge",
        label="area of shear reinforcement",
        unstated="safe",
    )
    f_y: float | None = _key(STRESS, "yield strength of the bars", label="bar yield strength", most=1000, need=_BARS)
    bar_diameter: float | None = _key(LENGTH, "diameter of the bars", label="bar diameter", need=_BARS)
    anchorage_length: float | None = _key(
        LENGTH,
        "length l_1 of each bar inside the breakout body",
        label="bar anchorage length",
        need=_BARS,
        harmless=False,
    )
    hooked: bool = _key(
        "flag",
        "the bars end in a hook, bend or loop inside the breakout body",
        False,
        label="hooked bars",
        need=_BARS,
        unstated="safe",
        relief=Relief(
            True,
            "the bars were hooked inside the breakout body",
            None,
            ("reinforcement",),
            limits=("min_anchorage_length",),
        ),
    )
    surface_bars: bool = _of_shear_bars(
        "flag",
        "the shear bars are surface reinforcement, not stirrups or loops",
        False,
        label="surface shear bars",
        methods=EN,
        unstated="safe",
    )
    shear_offset: float | None = _of_shear_bars(
        LENGTH,
        "distance e_s between the shear force and the bars",
        label="offset of the shear bars",
        methods=EN,
        harmless=False,
    )
    lever_arm: float | None = _of_shear_bars(
        LENGTH, "internal lever arm z of the member", label="internal lever arm", methods=EN, unstated="convention"
    )
    shear_anchorage_length: float | None = _of_shear_bars(
        LENGTH,
        "length l_1 of the shear bars, where it differs",
        label="anchorage length of the shear bars",
        harmless=False,
    )
    loops: bool = _of_shear_bars(
        "flag",
        "the shear bars are loops or stirrups that enclose and touch the shanks; under ACI 318 also closed ties",
        False,
        label="loops round the shanks",
        unstated="safe",
    )
    tension_count: float | None = _key(
        NUMBER,
        "number of bars or legs in tension, in place of their area",
        label="number of tension bars",
        least=1,
        unstated="safe",
        replaces=("reinforcement.tension_area",),
    )
    bar_distance: float | None = _of_tension_bars(
        LENGTH,
        "greatest distance in plan from a tension bar to its anchor",
        label="distance of the bars from the anchors",
    )
    top_cover: float | None = _of_tension_bars(
        LENGTH,
        "depth of the tension bars' ends below the surface; the concrete's cover if not given",
        label="cover over the bars",
        unstated="convention",
    )
    bar_spacing: float | None = _key(
        LENGTH,
        "least distance between the centres of the bars",
        label="bar spacing",
        methods=ACI,
        need=_BARS,
        unstated="safe",
    )
    side_cover: float | None = _key(
        LENGTH, "least cover beside the bars", label="cover beside the bars", need=_BARS, unstated="safe"
    )
    outer_length: float | None = _of_tension_bars(
        LENGTH,
        "length of each tension bar beyond the breakout surface; as far as the member allows if not given",
        label="bar length beyond the breakout",
        unstated="convention",
    )
    outer_hook: bool = _of_tension_bars(
        "flag",
        "the tension bars are hooked at that end",
        False,
        label="bars hooked beyond the breakout",
        unstated="safe",
    )

    @property
    def takes_tension(self) -> bool:
        """Whether bars are given for the tension, by area or by number."""
        return bool(self.tension_area or self.tension_count)

    def without(self, action: Action) -> "Reinforcement":
        """The same reinforcement without the bars for one action, and without what describes only those."""
        need = _TENSION_BARS if action == "tension" else _SHEAR_BARS
        own: dict[str, Any] = {name: one.default for name, one in keys_of(Reinforcement).items() if one.need is need}
        own |= {"tension_area": None, "tension_count": None} if action == "tension" else {"shear_area": None}
        left = replace(self, **own)
        return left if left.takes_tension or left.shear_area else Reinforcement()
