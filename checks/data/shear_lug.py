"""A lug under the plate that carries its shear."""

from dataclasses import dataclass

from shapely import Polygon, affinity, box

from anchor_bim.checks.data.keys import EN, key
from anchor_bim.checks.data.needs import beside
from anchor_bim.checks.data.units import LENGTH, NUMBER
from anchor_bim.geometry.arrays import Point

_WITH_LUGS = ("aci318-19", "aci318-25", *EN)
_OF_A_LUG = beside("shear_lug.width")
_OF_A_STUB = beside("shear_lug.width", "shear_lug.flange", every=True)


@dataclass(frozen=True)
class ShearLug:
    """A flat plate welded under the base plate, or under EN also a stub of I section."""

    width: float | None = key(LENGTH, "width of the lug's bearing face", label="shear lug width", methods=_WITH_LUGS)
    thickness: float | None = key(
        LENGTH,
        "thickness of the lug, or the depth of a stub's section",
        label="shear lug thickness",
        methods=_WITH_LUGS,
    )
    depth: float | None = key(
        LENGTH, "depth of the lug below the concrete surface", label="shear lug depth", methods=_WITH_LUGS
    )
    position: Point = key(
        "point",
        "[x, y] of its centre",
        (0.0, 0.0),
        label="shear lug position",
        methods=_WITH_LUGS,
        unstated="convention",
    )
    angle: float = key(
        NUMBER,
        "degrees from x to the normal of its bearing face",
        0.0,
        label="shear lug angle in degrees",
        sign="any",
        methods=_WITH_LUGS,
        unstated="convention",
    )
    steel: str | None = key(
        "text",
        "steel grade of the lug, such as `A36` or `S355`",
        label="shear lug steel grade",
        methods=_WITH_LUGS,
        need=_OF_A_LUG,
        harmless=True,
        unstated="open",
    )
    weld_leg: float | None = key(
        LENGTH,
        "leg of the fillet on each face of the lug",
        label="shear lug weld leg",
        methods=_WITH_LUGS,
        need=_OF_A_LUG,
    )
    flange: float | None = key(
        LENGTH,
        "flange thickness of a stub of I section",
        label="shear stub flange thickness",
        methods=EN,
        need=_OF_A_LUG,
    )
    web: float | None = key(
        LENGTH, "web thickness of that stub", label="shear stub web thickness", methods=EN, need=_OF_A_STUB
    )
    root_radius: float | None = key(
        LENGTH,
        "root radius of that stub",
        label="shear stub root radius",
        methods=EN,
        need=_OF_A_STUB,
        harmless=True,
        unstated="safe",
    )

    @property
    def outline(self) -> Polygon | None:
        """In plan, where its size is known."""
        if not (self.width and self.thickness):
            return None
        centred = box(-self.thickness / 2, -self.width / 2, self.thickness / 2, self.width / 2)
        return affinity.translate(affinity.rotate(centred, self.angle), *self.position)
