"""A slender part as the search or the census sees it, in the terms that the table of dismissals asks about.

The search sees a round rod with all that lies on its axis. The census sees only a section at a face of the concrete.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from shapely import MultiPolygon, Polygon

from anchor_bim.geometry.solids.spans import Span
from anchor_bim.ifc.descriptions import Label, searchable
from anchor_bim.survey.detect.anchors import DetectedAnchor, entry_level, hangs_upward, points_inward
from anchor_bim.survey.detect.bolts import Bolt, Layer
from anchor_bim.survey.detect.channels import channel_of
from anchor_bim.survey.detect.ends import embedded_end
from anchor_bim.survey.detect.plies import Plies
from anchor_bim.survey.detect.thresholds import (
    GROUT_GAP,
    HAIR,
    LONGEST_ANCHOR,
    PARALLEL,
    SEAT_GAP,
    STANDOFF,
    THICKEST_HANGER,
    THIN_COVER,
    TOUCH,
)
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances, material_kind

_FARTHEST_PLATE = 400.0
"""A plate farther than this from the concrete, in mm, is not tied down to it."""
_DEEPEST_PLAIN = 40.0
"""In diameters. A plain rod that reaches deeper from a plate may be a pile or a bar."""
_WIDEST_BASE = 300.0
"""How far from a bolt hole its column is looked for, in mm."""
_SHORTEST_COLUMN = 300.0


def is_threaded(label: Label) -> bool:
    """Whether its class or its name makes an element a fastener."""
    return label.is_fastener or bool(vocabulary.THREADED.search(label.text))


@dataclass
class Stem:
    """A part of any shape that the census sees reaching into a face of the concrete."""

    scene: Scene
    solid: int
    rise: float
    """How far it stands out of the concrete; negative if it ends inside."""
    is_covered: bool
    """Other concrete lies on the face there."""
    hangs: bool
    section: Polygon
    is_through: bool
    """It also comes out of the opposite face."""
    enters_vague_concrete: bool
    find_plate: Callable[[], bool]
    """Tells whether it ends at a plate. That takes ray casts, so it is asked only when a test needs it."""
    is_ruled = is_named = False

    @property
    def label(self) -> Label:
        return self.scene.label(self.solid)

    @property
    def names(self) -> str:
        """Its names and those of its assemblies."""
        return searchable(self.label.text, *(whole.name for whole in self.label.ancestors))

    @property
    def is_fitted(self) -> bool:
        return is_threaded(self.label)

    @property
    def goes_on(self) -> bool:
        """Whether it is longer than any anchor."""
        return self.scene.shapes[self.solid].sizes[2] > LONGEST_ANCHOR

    @cached_property
    def holds_plate(self) -> bool:
        return self.find_plate()

    @property
    def is_fixing(self) -> bool:
        return self.is_fitted or self.holds_plate


@dataclass
class Shank:
    """A bolt that the search has put together. Its subclasses say how it meets plates and concrete."""

    scene: Scene
    substances: Substances
    bolt: Bolt
    plies: list[Layer]
    is_ruled: bool
    """A rule gives it the role of an anchor."""
    is_named: bool
    """A rule, or the name of one of its parts, calls it an anchor."""

    @property
    def solid(self) -> int:
        return self.bolt.solid

    @property
    def label(self) -> Label:
        return self.scene.label(self.solid)

    @property
    def names(self) -> str:
        """Its names, its materials other than concrete, and the classes and names of its assemblies."""
        materials = (name for name in self.label.material_names if material_kind(name) != "concrete")
        wholes = (text for whole in self.label.ancestors for text in (whole.ifc_class, whole.name))
        return searchable(self.label.text, *materials, *wholes)

    @property
    def stack(self) -> Plies:
        return Plies(self.scene)

    @cached_property
    def anchor(self) -> DetectedAnchor:
        """The anchor that it is, unless it is dismissed."""
        return stray(
            self.stack, self.bolt, "it is called an anchor" if self.is_named else "it is a rod with a long free end"
        )

    @cached_property
    def channel(self) -> list[int]:
        """The solids of the anchor channel that it belongs to, if any."""
        return channel_of(self.scene, self.anchor)

    @cached_property
    def is_fixing(self) -> bool:
        """Whether it ties a plate to concrete, which makes it an anchor whatever it is called: "pipe support"."""
        if self.is_named or self.bolt.bare_hole:
            return True
        anchor = self.anchor
        if anchor.surface is None or anchor.base is None or anchor.base.low - anchor.level > _FARTHEST_PLATE:
            return False
        return self.label.is_fastener if anchor.placeholder else self._holds_down(anchor, anchor.base)

    def _holds_down(self, anchor: DetectedAnchor, base: Layer) -> bool:
        bolt, label = anchor.bolt, self.label
        nutted = any(layer.outline and abs(layer.low - base.high) < 3 * TOUCH for layer in bolt.layers)
        ends_at_plate = (label.is_fastener or not bolt.hollow) and bolt.high < base.high + 5 * bolt.diameter
        is_bar = label.is_fastener or vocabulary.REINFORCEMENT.search(label.all_text)
        at_face = base.high - anchor.level > -THIN_COVER and base.low - anchor.level <= SEAT_GAP
        seated = (
            at_face and 3 * bolt.diameter - HAIR <= anchor.level - bolt.low <= _DEEPEST_PLAIN * bolt.diameter + HAIR
        )
        return nutted or (ends_at_plate and bool(is_bar or seated or embedded_end(anchor).kind))


class Stub(Shank):
    """A cylinder that is too short to be a rod, and lies in no plate."""


class Free(Shank):
    """A rod that enters no concrete."""

    @cached_property
    def clamped(self) -> list[Layer]:
        """Its plies, less a plate that only ties the free ends of a group together."""
        bolt, base = self.anchor.bolt, self.anchor.base
        return [ply for ply in self.stack.of(bolt) if base and not self.stack.is_anchor_plate(bolt, ply, base)]

    @property
    def overhang(self) -> float:
        """The length of its free end, beyond the plies that it clamps."""
        return min(ply.low for ply in self.clamped) - self.anchor.bolt.low

    @property
    def has_shaped_end(self) -> bool:
        """Whether its free end has a hook or a head."""
        bolt = self.anchor.bolt
        heads = (layer for layer in bolt.layers if layer.outline and layer.high < bolt.low + self.overhang / 2)
        return bool(bolt.hook and bolt.hook.square) or any(heads)


@dataclass
class Embedded(Shank):
    """A rod that enters concrete. It is turned to point out of that when it is made."""

    run: Span
    """The concrete on its axis."""
    is_covered = False

    def __post_init__(self) -> None:
        if points_inward(self.bolt, self.plies, self.run):
            self.bolt, self.run = self.bolt.flipped(), (-self.run[1], -self.run[0])
            self.plies = self.stack.of(self.bolt)
        bolt = self.bolt
        upper = [ply for ply in self.plies if ply.low > (bolt.low + min(bolt.high, self.run[1])) / 2]
        base = self.stack.base(bolt, upper, self.run[1])
        lower = [ply for ply in self.plies if ply not in upper and ply.solid != bolt.solid]
        idle = [ply for ply in lower if self.stack.cannot_anchor(ply)]
        bolt.layers = [replace(layer, kind="other") if layer in idle else layer for layer in bolt.layers]
        self.holds_plate = bool(upper)
        self.anchor = DetectedAnchor(bolt, "it is a rod that enters concrete", base, entry_level(bolt, self.run, base))

    @property
    def rise(self) -> float:
        """How far it stands out of the concrete; negative if it ends inside."""
        return self.bolt.high - self.anchor.level

    @property
    def is_fitted(self) -> bool:
        """Whether it is a fastener, or has a nut, a head or a socket."""
        has_parts = self.bolt.sockets or self.bolt.former is not None or any(each.outline for each in self.bolt.layers)
        return is_threaded(self.label) or bool(has_parts)

    @property
    def goes_on(self) -> bool:
        """Whether it reaches the far face of the concrete."""
        return self.bolt.low < self.run[0] + TOUCH

    @property
    def hangs(self) -> bool:
        """Whether it is a thin rod that hangs plumb from a soffit, and ends inside the concrete."""
        bolt, runs = self.bolt, self.anchor.runs
        thin = bolt.diameter <= THICKEST_HANGER + HAIR and not bolt.hollow and bolt.frame[2, 2] < -PARALLEL
        return bool(thin and runs and bolt.low > min(run.low for run in runs) + TOUCH)


class Hole(Shank):
    """A hole, a hole plug, or a bolt that only clamps its plies. It may mark the place of an anchor."""

    @cached_property
    def steel(self) -> list[Layer]:
        """Its plies, less the templates."""
        return [ply for ply in self.plies if not self.stack.is_template(ply)] or self.plies

    @cached_property
    def _side(self) -> tuple[float, bool]:
        """The gap from its steel to the concrete, and whether that lies at its upper end. Below is preferred."""
        low, high = min(ply.low for ply in self.steel), max(ply.high for ply in self.steel)
        runs, downward = self.bolt.runs, bool(self.bolt.frame[2, 2] < 0)
        gaps = [(low - run.high, False) for run in runs if run.low < low - THIN_COVER and run.high < high + TOUCH]
        gaps += [(run.low - high, True) for run in runs if run.high > high + THIN_COVER and run.low > low - TOUCH]
        return min(gaps, key=lambda g: (g[0] > GROUT_GAP, g[1] != downward, g[0]), default=(2 * STANDOFF, downward))

    @cached_property
    def outward(self) -> Bolt:
        """The bolt, turned to point away from the concrete."""
        return self.bolt.flipped() if self._side[1] else self.bolt

    @cached_property
    def base(self) -> Layer:
        base = self.stack.base(self.outward, self.stack.of(self.outward))
        assert base is not None
        return base

    @cached_property
    def is_in_base_plate(self) -> bool:
        is_called_one = self.scene.role(self.base.solid) == "plate" or vocabulary.BASE_PLATE.search(
            self.scene.label(self.base.solid).text
        )
        return self.is_named or bool(is_called_one) or self._is_under_column()

    def _is_under_column(self) -> bool:
        """Whether a column stands on its plate, and the plate on no other steel."""
        scene, bolt, base, reach = self.scene, self.outward, self.base, _WIDEST_BASE
        if bolt.frame[2, 2] < PARALLEL or not self.stack.is_flat(base):
            return False
        nearby = scene.around(bolt.frame, (-reach, -reach, base.low - TOUCH), (reach, reach, base.high + TOUCH))
        others = [near for near in nearby if near.solid != base.solid]
        steel = (near for near in others if self.substances.of(near.solid).kind == "metal")
        if any(near.low[2] < base.low - 2 * TOUCH and abs(near.high[2] - base.low) < TOUCH for near in steel):
            return False
        columns = [near for near in others if scene.label(near.solid).entity.is_a("IfcColumn")]
        return any(
            abs(near.low[2] - base.high) < TOUCH and near.high[2] > base.high + _SHORTEST_COLUMN for near in columns
        )

    @property
    def is_on_concrete(self) -> bool:
        return self._side[0] <= (STANDOFF if self.is_in_base_plate else SEAT_GAP)

    @cached_property
    def anchor(self) -> DetectedAnchor:
        if not self.is_on_concrete:
            return DetectedAnchor(self.outward, "it is a bolt hole in a base plate", self.base, placeholder=True)
        gap, flipped = self._side
        underside = min(-ply.high if flipped else ply.low for ply in self.steel)
        reason = "it is a bolt hole in a plate that stands on concrete"
        return DetectedAnchor(self.outward, reason, self.base, underside - gap, placeholder=True)


@dataclass
class Post:
    """An upright of steel that the census sees standing on concrete."""

    scene: Scene
    substances: Substances
    solid: int
    sunk: float
    """How far it is drawn into the concrete. A gap is negative."""
    section: Polygon | MultiPolygon | None = None
    """About its centroid, where that has been measured."""
    is_named = False

    @property
    def label(self) -> Label:
        return self.scene.label(self.solid)


Part = Stem | Shank
Entering = Stem | Embedded
"""What both the search and the census can see: a part that enters concrete."""


def stray(plies: Plies, bolt: Bolt, reason: str) -> DetectedAnchor:
    """The anchor that a bolt in no concrete would be."""
    if hangs_upward(bolt, plies.of(bolt)):
        bolt = bolt.flipped()
    upper = [ply for ply in plies.of(bolt) if ply.high > bolt.low + min(bolt.length / 3, 4 * bolt.diameter)]
    return DetectedAnchor(bolt, reason, plies.base(bolt, upper))
