"""The concrete member that the anchors are set in."""

from dataclasses import dataclass

from shapely import MultiPolygon, Polygon

from anchor_bim.checks.data.keys import ACI_AND_EN, EN, key
from anchor_bim.checks.data.units import LENGTH, NUMBER, STRESS
from anchor_bim.geometry.plan.face import Face, face_of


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
