"""The steel member that the plate carries, and the weld between them."""

from dataclasses import dataclass
from functools import lru_cache

import shapely
from shapely import MultiPolygon, Polygon

from anchor_bim.checks.data.keys import EN, METHOD_NAMES, key
from anchor_bim.checks.data.needs import Need, beside
from anchor_bim.checks.data.units import LENGTH, STRESS
from anchor_bim.errors import InputError
from anchor_bim.geometry.plan.face import Face, face_of, polygons_in

_SIZES = {"i": ("width", "depth", "web", "flange"), "box": ("width", "depth", "wall"), "pipe": ("width", "wall")}
_DETAILS = tuple(f"member.{name}" for name in ("width", "depth", "wall", "web", "flange", "openings"))
_SHAPE = beside("member.shape")
_STIFFENERS = beside("member.stiffeners")
_OUTSIDE_EN = tuple(name for name in METHOD_NAMES if name not in EN)

ON_A_PLATE = Need(
    lambda c: c.plate.outline is not None and c.plate.thickness and (c.member.shape or c.member.outline is not None),
    "it takes the plate's outline and thickness and a member to check the steel",
    "Give `outline` and `thickness` under [plate] and a [member]",
)
IN_STEELWORK = ON_A_PLATE._replace(holds=lambda c: ON_A_PLATE.holds(c) or c.shear_lug.width)


@dataclass(frozen=True)
class Member:
    """The member's section where it meets the plate: a `shape` centred on (0, 0), or any `outline`."""

    shape: str | None = key(
        tuple(_SIZES),
        "I section, rectangular tube or round tube",
        label="member shape",
        unstated="open",
        need=ON_A_PLATE,
        replaces=("member.outline", *_DETAILS),
    )
    width: float | None = key(LENGTH, "size along x, or the diameter of a pipe", label="member width", need=_SHAPE)
    depth: float | None = key(
        LENGTH, "size along y, which is the direction of a web", label="member depth", need=_SHAPE
    )
    wall: float | None = key(LENGTH, "wall thickness of a box or a pipe", label="member wall thickness", need=_SHAPE)
    web: float | None = key(LENGTH, "web thickness of an I section", label="member web thickness", need=_SHAPE)
    flange: float | None = key(LENGTH, "flange thickness of an I section", label="member flange thickness", need=_SHAPE)
    outline: Polygon | MultiPolygon | None = key(
        "polygon",
        "[x, y] corners of any other section",
        label="member section",
        need=ON_A_PLATE,
        replaces=("member.shape", *_DETAILS),
    )
    openings: tuple[Polygon, ...] = key(
        "polygons",
        "a list of outlines to take out of that section",
        (),
        label="openings in the member section",
        unstated="convention",
        need=beside("member.outline"),
    )
    stiffeners: tuple[Polygon, ...] = key(
        "polygons",
        "a list of the outlines of stiffeners on the plate",
        (),
        label="stiffeners",
        unstated="convention",
        need=ON_A_PLATE,
        harmless=True,
    )
    stiffened: bool = key(
        "flag",
        "the stiffeners are deep and strong enough to act as part of the section",
        False,
        label="stiffeners act with the member",
        unstated="open",
        need=_STIFFENERS,
    )
    bears: bool | None = key(
        "flag",
        "its end is finished to bear, so the weld carries no compression",
        label="member finished to bear",
        need=ON_A_PLATE,
        harmless=True,
        unstated="open",
    )
    f_y: float | None = key(
        STRESS,
        "yield strength of the member, which limits the force on its weld",
        label="member yield strength",
        most=1000,
        need=ON_A_PLATE,
        harmless=True,
        unstated="open",
    )

    @property
    def section(self) -> Face | None:
        """The steel of the member alone, in connection axes."""
        if self.shape:
            width = self.width or 0.0
            thinnest = self.web if self.shape == "i" else self.wall
            return _section(self.shape, width, self.depth or width, thinnest or 0.0, self.flange or 0.0)
        return None if self.outline is None else face_of(self.outline, self.openings)

    def require_consistent(self, plate: Polygon | None) -> None:
        """Refuse sizes that make no section, and a section that misses the plate."""
        if self.shape and self.outline is not None:
            raise InputError("give either `shape` with its sizes or `outline`, not both")
        if self.shape:
            self._require_sizes(self.shape)
        if (section := self.section) is not None and section.area < 1:
            raise InputError("the section has no area; check its sizes and openings, and their unit")
        if section is not None and plate is not None and section.intersection(plate).area < 1:
            raise InputError("it does not stand on the plate; give both in the same axes and units")

    def _require_sizes(self, shape: str) -> None:
        wanted = f'shape "{shape}" takes {", ".join(f"`{name}`" for name in _SIZES[shape])}'
        for name in ("width", "depth", "wall", "web", "flange"):
            value = getattr(self, name)
            if value is None and name in _SIZES[shape]:
                raise InputError(f"`{name}` is not given; {wanted}")
            if value is not None and name not in _SIZES[shape] and (name, value) != ("depth", self.width):
                raise InputError(f"`{name}` does not apply; {wanted}")
        width, depth = self.width or 0.0, self.depth or self.width or 0.0
        for name, room in (("wall", min(width, depth) / 2), ("web", width), ("flange", depth / 2)):
            if (getattr(self, name) or 0) > room:
                raise InputError(f"`{name}` is too thick for a section of this size; check both and their units")


@lru_cache(maxsize=256)
def _section(shape: str, width: float, depth: float, wall: float, flange: float) -> Face:
    x, y = width / 2, depth / 2
    if shape == "pipe":
        centre = shapely.Point(0, 0)
        return polygons_in(centre.buffer(x, quad_segs=12).difference(centre.buffer(x - wall, quad_segs=12)))
    if shape == "box":
        return face_of(shapely.box(-x, -y, x, y), [shapely.box(wall - x, wall - y, x - wall, y - wall)])
    beside_web = [shapely.box(side * wall / 2, flange - y, side * width, y - flange) for side in (-1, 1)]
    return face_of(shapely.box(-x, -y, x, y), beside_web)


@dataclass(frozen=True)
class Weld:
    """A fillet weld all round the member: on both sides of an open section, and outside a tube."""

    throat: float | None = key(
        LENGTH,
        "throat a of the fillet weld",
        label="weld throat",
        need=ON_A_PLATE,
        replaces=("weld.leg", "weld.full_strength"),
    )
    leg: float | None = key(
        LENGTH,
        "leg w of the fillet weld, in place of its throat",
        label="weld leg",
        need=ON_A_PLATE,
        replaces=("weld.throat", "weld.full_strength"),
    )
    full_strength: bool = key(
        "flag",
        "a complete-penetration weld, as strong as the member",
        False,
        label="full-strength weld",
        unstated="safe",
        replaces=("weld.throat", "weld.leg"),
        need=ON_A_PLATE,
        harmless=True,
    )
    F_EXX: float | None = key(
        STRESS,
        "strength of the electrode, such as 70 ksi",
        label="electrode strength",
        most=1000,
        methods=_OUTSIDE_EN,
        need=IN_STEELWORK,
        unstated="open",
    )
    f_u: float | None = key(
        STRESS,
        "tensile strength of the weaker of member and plate",
        label="tensile strength at the weld",
        most=1000,
        methods=EN,
        need=IN_STEELWORK,
        unstated="open",
    )

    def require_consistent(self) -> None:
        """Refuse a weld that is described in two ways."""
        if sum(map(bool, (self.throat, self.leg, self.full_strength))) > 1:
            raise InputError("give only one of `throat`, `leg` and `full_strength`")
