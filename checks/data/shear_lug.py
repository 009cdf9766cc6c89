"""A lug under the plate that carries its shear."""

from dataclasses import dataclass

from shapely import Polygon, affinity, box

from anchor_bim.checks.data.keys import key
from anchor_bim.checks.data.units import LENGTH, NUMBER
from anchor_bim.geometry.arrays import Point

_WITH_LUGS = ("aci318-19", "aci318-25")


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
