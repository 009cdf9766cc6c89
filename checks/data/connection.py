"""A connection: anchors, concrete, plate, settings and loads, in N, mm and MPa."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from shapely import MultiPolygon, Polygon, affinity, box

from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.keys import ACI, ACI_AND_EN, EN, METHOD_NAMES, Key, key, keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.member import ON_A_PLATE, Member, Weld
from anchor_bim.checks.data.needs import Need, all_typed, beside
from anchor_bim.checks.data.options.aci import Seismic
from anchor_bim.checks.data.options.asd import Allowable
from anchor_bim.checks.data.options.en1992 import Factors
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.units import AREA, LENGTH, NUMBER, STRESS, Units
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import Face, face_of

_BARS = beside("reinforcement.tension_area", "reinforcement.shear_area")
_WITH_LUGS = ("aci318-19", "aci318-25")
_SHEAR_BARS = beside("reinforcement.shear_area")
_WIND = Need(lambda c: any(load.type == "W" for load in c.loads), "no load is of type W", "Give the wind that type")


@dataclass(frozen=True)
class Concrete:
    """The member that the anchors are set in."""

    strength: float | None = key(
        STRESS, "cylinder strength, f'c or f_ck; or a class such as `C30/37`", label="concrete strength", most=250
    )
    thickness: float | None = key(LENGTH, "member thickness along the anchors", label="concrete thickness")
    outline: Polygon | MultiPolygon | None = key(
        "polygon", "[x, y] corners of the concrete face", label="concrete outline"
    )
    openings: tuple[Polygon, ...] = key(
        "polygons", "a list of outlines to take out of the face", (), label="openings in the concrete"
    )
    cracked: bool = key(
        "flag",
        "the concrete is cracked at service loads",
        True,
        label="cracked concrete",
        methods=(*ACI_AND_EN, "asd"),
        harmless=True,
    )
    supplementary_tension: bool = key(
        "flag",
        "supplementary reinforcement restrains breakout in tension",
        False,
        label="supplementary reinforcement in tension",
        methods=ACI_AND_EN,
        harmless=True,
    )
    supplementary_shear: bool = key(
        "flag",
        "supplementary reinforcement restrains breakout in shear",
        False,
        label="supplementary reinforcement in shear",
        methods=ACI_AND_EN,
        harmless=True,
    )
    edge_reinforcement: str = key(
        ("none", "bar", "bar_and_stirrups"),
        "reinforcement along the edges",
        "none",
        label="edge reinforcement",
        methods=ACI_AND_EN,
        harmless=True,
    )
    splitting_reinforcement: bool = key(
        "flag",
        "reinforcement takes the splitting forces under load",
        False,
        label="splitting reinforcement",
        methods=ACI_AND_EN,
        harmless=True,
    )
    wide_bar_spacing: bool = key(
        "flag", "bars are spaced so that psi_re,N = 1", False, label="wide bar spacing", methods=EN, harmless=True
    )
    lightweight: str = key(
        ("none", "sand", "all"), "sand-lightweight or all-lightweight concrete", "none", label="lightweight concrete"
    )
    lightweight_factor: float | None = key(
        NUMBER, "lambda, in place of the value for `lightweight`", label="lightweight factor", most=1
    )
    cover: float | None = key(
        LENGTH,
        "specified cover, which sets the least edge distance of cast-in anchors",
        label="concrete cover",
        methods=(*ACI_AND_EN, "fdot"),
        harmless=True,
    )
    material: str | None = key(
        ("concrete", "masonry"), "base material; masonry is for `asd` only", label="base material"
    )
    temperature: float | None = key(
        "temperature",
        "highest service temperature of the base material (°F or °C)",
        label="service temperature",
        methods=(*ACI_AND_EN, "asd"),
        harmless=lambda c: c.anchor.type != "adhesive",
    )

    @property
    def face(self) -> Face | None:
        """The outline less its openings."""
        return None if self.outline is None else face_of(self.outline, self.openings)


@dataclass(frozen=True)
class Plate:
    """The steel plate that the anchors hold."""

    outline: Polygon | None = key("polygon", "[x, y] corners of the plate", label="plate outline")
    thickness: float | None = key(LENGTH, "plate thickness", label="plate thickness")
    grout_pad: bool = key(
        "flag", "the plate sits on a grout pad", False, label="grout pad", replaces=("plate.standoff",)
    )
    grout_thickness: float | None = key(
        LENGTH, "thickness of the grout pad", label="grout thickness", need=beside("plate.grout_pad")
    )
    welded: bool = key(
        "flag",
        "the anchors are welded to the plate, directly or through washers",
        False,
        label="anchors welded to the plate",
        methods=(*ACI_AND_EN, "fdot"),
        harmless=True,
    )
    standoff: float = key(
        LENGTH,
        "clear gap under a plate on levelling nuts",
        0.0,
        label="stand-off gap",
        sign="not_negative",
        replaces=("plate.grout_pad",),
    )
    restrained: bool = key(
        "flag",
        "the plate holds the tops of the rods against rotation",
        False,
        label="rods restrained by the plate",
        methods=ACI_AND_EN,
        harmless=True,
    )
    steel: str | None = key(
        "text",
        "steel grade of the plate, such as `A36` or `S275`",
        label="plate steel grade",
        replaces=("plate.f_y",),
        need=ON_A_PLATE,
        harmless=True,
    )
    f_y: float | None = key(
        STRESS,
        "yield strength of the plate, in place of its grade's",
        label="plate yield strength",
        replaces=("plate.steel",),
        most=1000,
        need=ON_A_PLATE,
        harmless=True,
    )
    rigid: bool = key(
        "flag",
        "you have shown that the plate is rigid and strong enough, so it is not analysed",
        False,
        label="plate declared rigid",
    )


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


@dataclass(frozen=True)
class ShearLug:
    """A plain plate welded under the base plate."""

    width: float | None = key(LENGTH, "width of the lug's bearing face", label="shear lug width", methods=_WITH_LUGS)
    thickness: float | None = key(LENGTH, "thickness of the lug", label="shear lug thickness", methods=_WITH_LUGS)
    depth: float | None = key(
        LENGTH, "depth of the lug below the concrete surface", label="shear lug depth", methods=_WITH_LUGS
    )
    position: Point = key("point", "[x, y] of its centre", (0.0, 0.0), label="shear lug position", methods=_WITH_LUGS)
    angle: float = key(
        NUMBER,
        "degrees from x to the normal of its bearing face",
        0.0,
        label="shear lug angle",
        sign="any",
        methods=_WITH_LUGS,
    )

    @property
    def outline(self) -> Polygon | None:
        """In plan, where its size is known."""
        if not (self.width and self.thickness):
            return None
        centred = box(-self.thickness / 2, -self.width / 2, self.thickness / 2, self.width / 2)
        return affinity.translate(affinity.rotate(centred, self.angle), *self.position)


@dataclass(frozen=True)
class Neighbour:
    """An anchor of another connection in the same concrete."""

    position: Point
    diameter: float | None
    h_ef: float | None


@dataclass(frozen=True)
class Connection:
    """Everything that a check needs. Build one with `anchor_bim.connection`, which converts and validates."""

    name: str = key("text", "name of the connection", "connection", label="name")
    units: Units = key(
        ("us", "si"), "in, lb and psi, or mm, N and MPa: for bare numbers and for display", "si", label="units"
    )
    method: str = key(METHOD_NAMES, "design method", "aci318-19", label="design method")
    require_ductile: bool = key(
        "flag", "the embedment must be enough for the steel to fail first", False, label="ductile embedment required"
    )
    interaction: str = key(
        ("trilinear", "5/3"),
        "rule for tension with shear",
        "trilinear",
        label="interaction rule",
        methods=tuple(name for name in ACI if name != "aci318-25"),
        harmless=True,
    )
    inclined_shear: str = key(
        ("resultant", "ellipse"),
        "rule for shear at an angle to an edge",
        "resultant",
        label="rule for inclined shear",
        methods=ACI,
        harmless=True,
    )
    wind_level: str | None = key(
        ("service", "strength"),
        "level of loads of type W; the method's own if not given",
        label="level of wind loads",
        methods=(*ACI, "fdot", "asd"),
        need=_WIND,
        harmless=lambda c: c.wind_level == "strength" or all_typed(c),
    )
    exposure: str = key(
        ("static", "fatigue", "fire"), "fatigue and fire are outside every method", "static", label="exposure"
    )
    concrete: Concrete = field(default_factory=Concrete)
    anchor: Anchor = field(default_factory=Anchor)
    allowable: Allowable = field(default_factory=Allowable)
    plate: Plate = field(default_factory=Plate)
    reinforcement: Reinforcement = field(default_factory=Reinforcement)
    shear_lug: ShearLug = field(default_factory=ShearLug)
    seismic: Seismic = field(default_factory=Seismic)
    factors: Factors = field(default_factory=Factors)
    loads: tuple[Load, ...] = ()
    neighbours: tuple[Neighbour, ...] = ()
    origins: Mapping[str, Origin] = field(default_factory=dict, compare=False)
    """By dotted key, such as `anchor.h_ef`. A key that is absent has its default."""
    member: Member = field(default_factory=Member)
    weld: Weld = field(default_factory=Weld)
    job: JobDetails = field(default_factory=JobDetails, compare=False)


TABLES: Mapping[str, type] = {
    "concrete": Concrete,
    "anchor": Anchor,
    "allowable": Allowable,
    "plate": Plate,
    "member": Member,
    "weld": Weld,
    "reinforcement": Reinforcement,
    "shear_lug": ShearLug,
    "seismic": Seismic,
    "factors": Factors,
}


@cache
def all_keys() -> Mapping[str, Key]:
    """Every key of a connection but its loads."""
    dotted = {f"{name}.{key}": spec for name, table in TABLES.items() for key, spec in keys_of(table).items()}
    return keys_of(Connection) | dotted
