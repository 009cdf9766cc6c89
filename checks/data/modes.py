"""The table of failure modes. Code that treats some modes alike selects them here, and keeps no list of its own."""

from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

Material = Literal["anchor", "concrete", "reinforcement", "plate", "several"]
"""What gives way: the anchor's steel, the concrete or the bond to it, the bars, or the plate with its bed and weld."""
Direction = Literal["tension", "shear", "compression", "several"]
Size = Literal["diameter", "embedment", "face", "plate"]
"""What a designer can change: the anchors' diameter or depth, the concrete's outline and thickness, the plate."""


@dataclass(frozen=True)
class Mode:
    """One way in which a connection can fail under load."""

    material: Material
    direction: Direction
    depends_on: tuple[Size, ...]
    """What its strength grows with."""
    interacts: bool = True
    """Whether it enters the interaction of the anchors' tension and shear."""
    shear_path: Literal["anchors", "lug", "friction"] = "anchors"
    """For a mode in shear: what carries the shear in a case that has it."""


_IN_CONCRETE: tuple[Size, ...] = ("diameter", "embedment", "face")
MODES = {
    "steel_tension": Mode("anchor", "tension", ("diameter",)),
    "steel_shear": Mode("anchor", "shear", ("diameter",)),
    "steel_compression": Mode("anchor", "compression", ("diameter",), interacts=False),
    "rod_bending": Mode("anchor", "shear", ("diameter",)),
    "breakout_tension": Mode("concrete", "tension", ("embedment", "face")),
    "pullout": Mode("concrete", "tension", ("diameter", "embedment")),
    "side_face_blowout": Mode("concrete", "tension", _IN_CONCRETE),
    "bond": Mode("concrete", "tension", _IN_CONCRETE),
    "sustained_bond": Mode("concrete", "tension", ("diameter", "embedment"), interacts=False),
    "splitting": Mode("concrete", "tension", _IN_CONCRETE),
    "breakout_shear": Mode("concrete", "shear", _IN_CONCRETE),
    "pryout": Mode("concrete", "shear", _IN_CONCRETE),
    "lug_bearing": Mode("concrete", "shear", (), interacts=False, shear_path="lug"),
    "lug_breakout": Mode("concrete", "shear", ("face",), interacts=False, shear_path="lug"),
    "push_out": Mode("concrete", "compression", _IN_CONCRETE, interacts=False),
    "friction": Mode("plate", "shear", (), interacts=False, shear_path="friction"),
    "lug_steel": Mode("plate", "shear", (), interacts=False, shear_path="lug"),
    "lug_weld": Mode("plate", "shear", (), interacts=False, shear_path="lug"),
    "washer": Mode("plate", "shear", (), interacts=False),
    "member_wall": Mode("plate", "several", (), interacts=False),
    "reinforcement_tension": Mode("reinforcement", "tension", ()),
    "reinforcement_shear": Mode("reinforcement", "shear", ()),
    "plate_bearing": Mode("plate", "compression", ("plate", "face"), interacts=False),
    "plate_bending": Mode("plate", "several", ("plate",), interacts=False),
    "weld": Mode("plate", "several", (), interacts=False),
    "interaction": Mode("several", "several", _IN_CONCRETE, interacts=False),
    "ductility": Mode("several", "tension", ("embedment", "face"), interacts=False),
}


class LimitMode(NamedTuple):
    """A least or a greatest value of a length."""

    quantity: str
    is_maximum: bool = False


LIMITS = {
    "min_spacing": LimitMode("spacing"),
    "min_edge_distance": LimitMode("edge distance"),
    "min_thickness": LimitMode("thickness"),
    "min_embedment": LimitMode("embedment"),
    "max_embedment": LimitMode("embedment", is_maximum=True),
    "min_hook_length": LimitMode("hook length"),
    "min_weld_leg": LimitMode("weld leg"),
    "min_weld_throat": LimitMode("weld throat"),
    "min_stretch_length": LimitMode("stretch length"),
    "min_anchorage_length": LimitMode("anchorage length"),
    "min_outer_length": LimitMode("bar length beyond the breakout"),
    "max_bar_distance": LimitMode("distance of the bars from the anchors", is_maximum=True),
    "max_flute_offset": LimitMode("offset in the flute", is_maximum=True),
    "max_bar_diameter": LimitMode("bar diameter", is_maximum=True),
}


@cache
def modes_with(
    *,
    material: Material | None = None,
    direction: Direction | None = None,
    depending_on: Size | None = None,
    interacting: bool | None = None,
) -> frozenset[str]:
    """The names of the modes that meet every condition that is given."""
    return frozenset(
        name
        for name, mode in MODES.items()
        if material in (None, mode.material)
        and direction in (None, mode.direction)
        and depending_on in (None, *mode.depends_on)
        and interacting in (None, mode.interacts)
    )
