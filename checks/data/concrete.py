"""The concrete member that the anchors are set in."""

from dataclasses import dataclass

from shapely import MultiPolygon, Polygon

from anchor_bim.checks.data.keys import ACI_AND_EN, EN, Relief, key
from anchor_bim.checks.data.units import LENGTH, NUMBER, STRESS
from anchor_bim.geometry.plan.face import Face, face_of

Sounding = tuple[float, float, float]
"""x and y of a point of the face, and the member's thickness there."""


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
        "polygons",
        "a list of outlines to take out of the face",
        (),
        label="openings in the concrete",
        unstated="convention",
    )
    cracked: bool = key(
        "flag",
        "the concrete is cracked at service loads",
        True,
        label="cracked concrete",
        methods=(*ACI_AND_EN, "asd"),
        harmless=True,
        unstated="safe",
        relief=Relief(False, "analysis showed that the concrete stays uncracked", None, ("concrete",), 3.5),
    )
    supplementary_tension: bool = key(
        "flag",
        "supplementary reinforcement restrains breakout in tension",
        False,
        label="supplementary reinforcement in tension",
        methods=ACI_AND_EN,
        harmless=True,
        unstated="safe",
        relief=Relief(
            True, "supplementary reinforcement restrained breakout in tension", "tension", ("concrete",), 1.4
        ),
    )
    supplementary_shear: bool = key(
        "flag",
        "supplementary reinforcement restrains breakout in shear",
        False,
        label="supplementary reinforcement in shear",
        methods=ACI_AND_EN,
        harmless=True,
        unstated="safe",
        relief=Relief(True, "supplementary reinforcement restrained breakout in shear", "shear", ("concrete",), 1.13),
    )
    edge_reinforcement: str = key(
        ("none", "bar", "bar_and_stirrups"),
        "reinforcement along the edges",
        "none",
        label="edge reinforcement",
        methods=ACI_AND_EN,
        harmless=True,
        unstated="safe",
        relief=Relief("bar_and_stirrups", "the edge had a bar and close stirrups", "shear", ("concrete",), 1.75),
    )
    splitting_reinforcement: bool = key(
        "flag",
        "reinforcement takes the splitting forces under load",
        False,
        label="splitting reinforcement",
        methods=ACI_AND_EN,
        harmless=True,
        unstated="safe",
    )
    wide_bar_spacing: bool = key(
        "flag",
        "bars are spaced so that psi_re,N = 1",
        False,
        label="wide bar spacing",
        methods=EN,
        harmless=True,
        unstated="safe",
        relief=Relief(True, "the bars of the member were widely spaced", None, ("concrete",), 1.7),
    )
    lightweight: str = key(
        ("none", "sand", "all"),
        "sand-lightweight or all-lightweight concrete",
        "none",
        label="lightweight concrete",
        unstated="convention",
    )
    lightweight_factor: float | None = key(
        NUMBER,
        "lambda, in place of the value for `lightweight`",
        label="lightweight factor",
        most=1,
        unstated="convention",
    )
    cover: float | None = key(
        LENGTH,
        "specified cover, which sets the least edge distance of cast-in anchors",
        label="concrete cover",
        methods=(*ACI_AND_EN, "fdot"),
        harmless=True,
        unstated="convention",
    )
    material: str | None = key(
        ("concrete", "masonry"),
        "base material; masonry is for `asd` only",
        label="base material",
        unstated="convention",
    )
    temperature: float | None = key(
        "temperature",
        "highest service temperature of the base material (°F or °C)",
        label="service temperature",
        methods=(*ACI_AND_EN, "asd"),
        harmless=lambda c: c.anchor.type != "adhesive",
        unstated="convention",
    )
    overhead: bool = key(
        "flag",
        "the anchors are set upward, as into a soffit",
        False,
        label="overhead installation",
        methods=(*ACI_AND_EN, "fdot"),
        harmless=True,
        unstated="convention",
    )
    backed: bool = key(
        "flag",
        "the far face bears on a footing or other concrete, so that rods in compression cannot push out",
        False,
        label="far face backed by concrete",
        methods=ACI_AND_EN,
        harmless=True,
        unstated="safe",
        relief=Relief(True, "the far face bore on a footing or other concrete", "compression", ("concrete",)),
    )
    soundings: tuple[Sounding, ...] = ()
    """Measured points at the edges where the member is thinner than `thickness`."""

    @property
    def face(self) -> Face | None:
        """The outline less its openings."""
        return None if self.outline is None else face_of(self.outline, self.openings)
