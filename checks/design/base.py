"""One design of a column base, in mm and in the column's own axes: x across the web, and y along it."""

import math
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import shapely

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.data.units import INCH, LENGTH, Units, quantity_text
from anchor_bim.geometry.arrays import Point

DENSITY = 7.85e-6
"""The mass of steel, in kg/mm3."""
Holes = Literal["normal", "oversized", "filled", "welded"]
"""`oversized` are left open, `filled` are grouted or injected, and `welded` lie under washers that are welded on."""
OF_A_BASE = ("plate", "anchor", "weld", "shear_lug", "reinforcement")
"""The tables of a connection that a base fills."""
_DESIGNED = Origin("user", "design")


def bars_in_words(bars: Reinforcement, units: Units) -> str:
    """Designed reinforcement in words, such as `anchor reinforcement of 12 mm (8 hooked bars and 2 loops)`."""
    diameter = bars.bar_diameter or 1.0
    ways = [f"{bars.tension_count:g} hooked bars"] if bars.tension_count else []
    if bars.shear_area:
        loops = round(bars.shear_area / (math.pi / 2 * diameter**2))
        ways.append(f"{loops} loops" if loops > 1 else "a loop")
    return f"anchor reinforcement of {quantity_text(diameter, LENGTH, units)} ({' and '.join(ways)})"


@dataclass(frozen=True)
class Base:
    """A plate centred on the column's axis, with its rods, weld and shear path."""

    width: float
    """The plate's size along x."""
    length: float
    """The plate's size along y."""
    thickness: float
    steel: str
    positions: tuple[Point, ...]
    layout: Literal["outside", "inside"]
    """Whether the rods stand along the plate's edges, or all between the flanges."""
    diameter: float
    h_ef: float
    rod_steel: str | None
    """None for a product that brings its own."""
    hole: float
    washer: float
    """The side of the square plate washer over each hole, or the diameter of an ordinary one on a normal hole."""
    washer_thickness: float
    holes: Holes
    grout: float
    weld_leg: float
    """The leg of the fillet all round the column; 0 for a butt weld of full strength."""
    weld_strength: float
    """The electrode's strength under AISC, and the tensile strength of the weaker part under EN."""
    by_en: bool
    """Whether it is designed to the Eurocodes."""
    bears: bool = True
    """Whether the column's end is finished to bear."""
    head: float = 0.0
    """The side of a square anchor plate at the embedded end, above its nut; 0 for a nut alone."""
    head_thickness: float = 0.0
    product: Product | None = field(default=None, hash=False)
    """The post-installed product; None for headed rods that are cast in."""
    friction: bool = False
    """Whether friction may carry the shear of the cases in compression."""
    lug: ShearLug = field(default_factory=ShearLug)
    bars: Reinforcement = field(default_factory=Reinforcement)
    splitting_bars: bool = False
    """Whether the concrete's reinforcement has to take the splitting forces."""

    @property
    def outline(self) -> shapely.Polygon:
        """The plate in plan."""
        return shapely.box(-self.width / 2, -self.length / 2, self.width / 2, self.length / 2)

    @property
    def projection(self) -> float:
        """The height of a rod's top above the concrete: grout, plate, washer, nut, and the rest of a round length."""
        least = self.grout + self.thickness + self.washer_thickness + self.diameter + 25.0
        step = 10.0 if abs(self.diameter - round(self.diameter)) < 1e-6 else INCH
        return step * math.ceil((self.embedded_length + least) / step - 1e-6) - self.embedded_length

    @property
    def embedded_length(self) -> float:
        """The depth of a rod's end. A head has the anchor plate and a nut below h_ef."""
        return self.h_ef + (0.0 if self.product else self.head_thickness + self.diameter)

    @property
    def rod_length(self) -> float:
        """The whole length of a rod, in whole inches for an inch size and else in steps of 10 mm."""
        return self.embedded_length + self.projection

    @property
    def shear_path(self) -> str:
        """What carries the shear, in a few words for a schedule."""
        through = {"welded": "rods with welded washers", "filled": "rods in filled holes"}.get(self.holes, "rods")
        steel = "shear lug" if self.lug.width else through
        return f"friction, else {steel}" if self.friction else steel

    @property
    def mass(self) -> float:
        """The steel of one base in kg: plate, rods, nuts, washers, anchor plates and lug, without reinforcement."""
        nuts = (1 if self.product else 2) * 1.2 * self.diameter**3
        rod = math.pi / 4 * self.diameter**2 * self.rod_length + nuts + self.head**2 * self.head_thickness
        rod += self.washer**2 * self.washer_thickness
        lug = (self.lug.width or 0.0) * (self.lug.thickness or 0.0) * ((self.lug.depth or 0.0) + self.grout)
        return DENSITY * (self.width * self.length * self.thickness + len(self.positions) * rod + lug)

    def in_words(self, units: Units) -> str:
        """The base as the object of a sentence."""

        def text(length: float | None) -> str:
            return quantity_text(length or 0.0, LENGTH, units)

        rods = f"{len(self.positions)} " + (self.product.name if self.product else f"headed {self.rod_steel} rods")
        x, y = (2 * max(rod[axis] for rod in self.positions) for axis in (0, 1))
        parts = [
            f"a plate of {text(self.width)} by {text(self.length)} by {text(self.thickness)} in {self.steel}",
            f"{rods} of {text(self.diameter)} over {text(x)} by {text(y)}, {text(self.h_ef)} deep",
            f"a fillet with a leg of {text(self.weld_leg)}" if self.weld_leg else "a butt weld",
        ]
        if self.head:
            parts.append(f"anchor plates {text(self.head)} square")
        if self.lug.width:
            parts.append(f"a lug of {text(self.lug.width)} by {text(self.lug.thickness)}, {text(self.lug.depth)} deep")
        if self.bars.bar_diameter:
            parts.append(bars_in_words(self.bars, units))
        return f"{'; '.join(parts)}; and the shear on {self.shear_path}"

    def values(self) -> dict[str, object]:
        """The dotted keys of a connection that describe it, with values as the checks take them."""
        values: dict[str, object] = {
            "plate.outline": self.outline,
            "plate.thickness": self.thickness,
            "plate.steel": self.steel,
            "plate.rigid": False,
            "plate.grout_pad": self.grout > 0,
            "plate.grout_thickness": self.grout or None,
            "plate.holes": "oversized" if self.holes == "welded" else self.holes,
            "plate.hole_diameter": self.hole,
            "plate.welded": self.holes == "welded",
            "plate.washer_thickness": self.washer_thickness if self.holes == "welded" else None,
            "plate.friction": self.friction,
            "anchor.positions": self.positions,
            "anchor.diameter": self.diameter,
            "anchor.h_ef": self.h_ef,
            "anchor.type": None if self.product else "headed",
            "anchor.product": self.product,
            "anchor.steel": self.rod_steel,
            "anchor.washer_width": self.head or None,
            "anchor.washer_thickness": self.head_thickness or None,
            "member.bears": self.bears,
            "weld.leg": self.weld_leg or None,
            "weld.full_strength": None if self.weld_leg else True,
            "weld.f_u" if self.by_en else "weld.F_EXX": self.weld_strength,
            "concrete.splitting_reinforcement": self.splitting_bars or None,
        }
        for dotted, key in all_keys().items():
            table, _, name = dotted.partition(".")
            if table in ("shear_lug", "reinforcement"):
                value = getattr(self.lug if table == "shear_lug" else self.bars, name)
                values[dotted] = None if value == key.default else value
        return {dotted: value for dotted, value in values.items() if value is not None}

    def under(self, column: Connection) -> Connection:
        """The connection of this base under a column, whose own plate, anchors and weld it replaces."""
        values = self.values()
        tables: dict[str, dict[str, Any]] = {name: {} for name in OF_A_BASE}
        origins = {
            dotted: origin for dotted, origin in column.origins.items() if dotted.partition(".")[0] not in tables
        }
        kept: dict[str, dict[str, Any]] = {"member": {}, "concrete": {}}
        for dotted, value in values.items():
            table, _, name = dotted.partition(".")
            (tables | kept)[table][name] = value
        parts = {name: type(getattr(column, name))(**own) for name, own in tables.items()}
        parts |= {name: replace(getattr(column, name), **own) for name, own in kept.items()}
        return replace(column, **parts, origins=origins | dict.fromkeys(values, _DESIGNED))
