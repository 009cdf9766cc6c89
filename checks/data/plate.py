"""The steel plate that the anchors hold, and how it sits on the concrete."""

from dataclasses import dataclass

from shapely import Polygon

from anchor_bim.checks.data.keys import ACI_AND_EN, Relief, key
from anchor_bim.checks.data.needs import Need, beside
from anchor_bim.checks.data.units import LENGTH, STRESS

_THICKNESS = beside("plate.thickness")
_PRESSED = Need(
    lambda c: not c.plate.standoff and any(load.N < 0 for load in c.loads), "no load presses the plate on the concrete"
)


@dataclass(frozen=True)
class Plate:
    """The steel plate that the anchors hold."""

    outline: Polygon | None = key("polygon", "[x, y] corners of the plate", label="plate outline", unstated="open")
    thickness: float | None = key(LENGTH, "plate thickness", label="plate thickness", unstated="convention")
    grout_pad: bool = key(
        "flag",
        "the plate sits on a grout pad",
        False,
        label="grout pad",
        unstated="convention",
        replaces=("plate.standoff",),
    )
    grout_thickness: float | None = key(
        LENGTH, "thickness of the grout pad", label="grout thickness", need=beside("plate.grout_pad")
    )
    welded: bool = key(
        "flag",
        "the anchors are welded to the plate, directly or through washers",
        False,
        label="anchors welded to the plate",
        unstated="convention",
        methods=(*ACI_AND_EN, "fdot"),
        harmless=True,
    )
    holes: str | None = key(
        ("normal", "filled", "oversized"),
        "the plate's holes: of normal clearance, larger and then filled, or oversized and left open",
        label="holes in the plate",
        harmless=lambda c: c.plate.holes != "oversized",
        unstated="open",
    )
    hole_diameter: float | None = key(
        LENGTH, "diameter of the holes for the anchors", label="hole diameter", harmless=True, unstated="open"
    )
    washer_thickness: float | None = key(
        LENGTH, "thickness of the plate washers over the holes", label="plate washer thickness", harmless=True
    )
    friction: bool = key(
        "flag",
        "friction under the plate may carry the shear of a case in compression",
        False,
        label="friction under the plate",
        methods=ACI_AND_EN,
        harmless=True,
        need=_PRESSED,
        unstated="safe",
        relief=Relief(True, "friction under the plate may carry the shear", "shear"),
    )
    standoff: float = key(
        LENGTH,
        "clear gap under a plate on levelling nuts",
        0.0,
        label="stand-off gap",
        unstated="convention",
        sign="not_negative",
        replaces=("plate.grout_pad",),
    )
    restrained: bool = key(
        "flag",
        "the plate holds the tops of the rods against rotation",
        False,
        label="rods restrained by the plate",
        unstated="safe",
        relief=Relief(True, "the plate holds the tops of the rods against rotation", "shear", most=2.5),
        methods=ACI_AND_EN,
        harmless=True,
    )
    steel: str | None = key(
        "text",
        "steel grade of the plate, such as `A36` or `S275`",
        label="plate steel grade",
        replaces=("plate.f_y",),
        need=_THICKNESS,
        unstated="open",
        harmless=True,
    )
    f_y: float | None = key(
        STRESS,
        "yield strength of the plate, in place of its grade's",
        label="plate yield strength",
        replaces=("plate.steel",),
        most=1000,
        need=_THICKNESS,
        unstated="open",
        harmless=True,
    )
    rigid: bool = key(
        "flag",
        "you have shown that the plate is rigid and strong enough, so it is not analysed",
        False,
        label="plate declared rigid",
        unstated="safe",
    )
