"""The keys that only allowable stress design reads."""

from dataclasses import dataclass

from anchor_bim.checks.data.keys import key
from anchor_bim.checks.data.units import FORCE
from anchor_bim.geometry.arrays import Point

_ASD = ("asd",)
Curve = tuple[Point, ...]
"""Points of a product table, by rising abscissa."""


@dataclass(frozen=True)
class Allowable:
    """Allowable-stress tables of one size and embedment. A curve's last point is the critical distance."""

    material: str | None = key(
        ("concrete", "masonry"),
        "base material that the tables are for",
        label="base material of the tables",
        methods=_ASD,
        unstated="convention",
    )
    tension: float | None = key(
        FORCE, "allowable tension from bond, concrete or masonry", label="allowable tension", methods=_ASD
    )
    shear: float | None = key(FORCE, "allowable shear from concrete or masonry", label="allowable shear", methods=_ASD)
    steel_tension: float | None = key(
        FORCE, "allowable tension of the steel", label="allowable steel tension", methods=_ASD, unstated="convention"
    )
    steel_shear: float | None = key(
        FORCE, "allowable shear of the steel", label="allowable steel shear", methods=_ASD, unstated="convention"
    )
    includes_steel: bool | None = key(
        "flag",
        "`tension` and `shear` cover the anchor's steel too",
        label="allowable loads cover the steel",
        methods=_ASD,
        harmless=True,
        unstated="safe",
    )
    edge_tension: Curve | None = key(
        "curve", "[edge distance, factor] points for tension", label="edge factors for tension", methods=_ASD
    )
    edge_shear: Curve | None = key(
        "curve", "[edge distance, factor] points for shear", label="edge factors for shear", methods=_ASD
    )
    spacing_tension: Curve | None = key(
        "curve", "[spacing, factor] points for tension", label="spacing factors for tension", methods=_ASD
    )
    spacing_shear: Curve | None = key(
        "curve", "[spacing, factor] points for shear", label="spacing factors for shear", methods=_ASD
    )
    temperature: Curve | None = key(
        "temperature_curve",
        "[temperature, factor] points",
        label="temperature factors",
        methods=_ASD,
        unstated="convention",
    )
    elliptical: bool | None = key(
        "flag",
        "the catalog allows the interaction exponent 5/3",
        label="elliptical interaction",
        methods=_ASD,
        harmless=True,
        unstated="safe",
    )
