"""Decide whether a bolt is an anchor. Each verdict is a DetectedAnchor, or the reason why the bolt is none."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

import shapely

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.solids.sections import CRACK, MeshError, polygons
from anchor_bim.geometry.solids.spans import Span, common, merged, overlap, without
from anchor_bim.survey.detect import other_parts
from anchor_bim.survey.detect.anchors import DetectedAnchor, entry_level, hangs_upward, points_inward
from anchor_bim.survey.detect.bolts import Bolt, Layer
from anchor_bim.survey.detect.ends import embedded_end, far_end
from anchor_bim.survey.detect.plies import Plies
from anchor_bim.survey.detect.reasons import Unsure
from anchor_bim.survey.detect.thresholds import (
    FLUSH,
    GROUT_GAP,
    PARALLEL,
    ROUGHLY_PARALLEL,
    SEAT_GAP,
    STANDOFF,
    THICKEST_PLY,
    THIN_COVER,
    TOUCH,
)
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Scene, named_anchor
from anchor_bim.survey.scene.materials import STEEL, Substances

_FARTHEST_PLATE = 400.0
"""A plate farther than this from the concrete, in mm, is not tied down to it."""
_DEEPEST_PLAIN = 40.0
"""In diameters. A plain rod that reaches deeper from a plate may be a pile or a bar."""
_STEEL_BOLT = "it joins steel to steel"
_THROUGH = Note(
    "survey.through_bolt",
    "blocks",
    "An anchor passes right through the concrete. Through-bolts are outside the anchor provisions.",
    "Check it by hand, or correct its length in the model.",
)
_BURIED = Note(
    "survey.buried_anchor",
    "blocks",
    "An anchor is buried in the concrete and has no plate, so its embedment is uncertain.",
    "Model its plate, or leave it out with a rule.",
)
_DRAWN_TWICE = Note(
    "survey.drawn_twice",
    "blocks",
    "An anchor is drawn twice, with different embedments.",
    'Leave the wrong one out with a rule (role = "ignore").',
)
_BOTH_SIDES = Note(
    "survey.embedded_on_both_sides",
    "blocks",
    "An anchor is embedded on both sides of its plate, and one side was measured.",
    "Check the other by hand.",
)
_GROUT_POCKET = Note(
    "survey.grout_pocket",
    "blocks",
    "An anchor is set in a pocket of grout, which the codes do not cover.",
    "Check it by hand.",
)


class Judge:
    """Judges the bolts of one scene."""

    def __init__(self, scene: Scene, substances: Substances) -> None:
        self._scene, self._substances, self._plies = scene, substances, Plies(scene)

    def judge(self, bolt: Bolt) -> DetectedAnchor | str:
        scene, label = self._scene, self._scene.label(bolt.solid)
        forced = any(scene.role(solid) == "anchor" for solid in bolt.parts)
        if not (forced or bolt.bare_hole) and other_parts.is_weld(label):
            return "it is a weld"
        named = not bolt.bare_hole and (forced or any(named_anchor(scene.label(each).all_text) for each in bolt.parts))
        verdict = self._by_shape(bolt, named)
        if named or bolt.bare_hole or isinstance(verdict, str):
            return verdict
        if screw := other_parts.as_screw(verdict):
            return screw
        if self._holds_down(verdict):
            return verdict
        by_labels = other_parts.by_labels(label, bolt.length)
        if by_labels and not isinstance(by_labels, Unsure):
            return by_labels
        by_shape = other_parts.as_leg(verdict) or other_parts.as_member(verdict, self._plies.of(verdict.bolt))
        return by_shape or other_parts.as_plain_bar(scene, verdict) or by_labels or verdict

    def _holds_down(self, anchor: DetectedAnchor) -> bool:
        """A bolt or a bar that ties a plate to concrete is an anchor whatever else it is called: "pipe support"."""
        if anchor.surface is None or anchor.base is None or anchor.base.low - anchor.level > _FARTHEST_PLATE:
            return False
        bolt, label = anchor.bolt, self._scene.label(anchor.bolt.solid)
        is_fastener = label.is_fastener
        if anchor.placeholder:
            return is_fastener
        nutted = any(layer.outline and abs(layer.low - anchor.base.high) < 3 * TOUCH for layer in bolt.layers)
        ends_at_plate = (is_fastener or not bolt.hollow) and bolt.high < anchor.base.high + 5 * bolt.diameter
        is_bar = is_fastener or vocabulary.REINFORCEMENT.search(label.all_text)
        at_face = anchor.base.high - anchor.level > -THIN_COVER and anchor.base.low - anchor.level <= SEAT_GAP
        seated = at_face and 3 * bolt.diameter <= anchor.level - bolt.low <= _DEEPEST_PLAIN * bolt.diameter
        return nutted or (ends_at_plate and bool(is_bar or seated or embedded_end(anchor).kind))

    def _by_shape(self, bolt: Bolt, named: bool) -> DetectedAnchor | str:
        plies = self._plies.of(bolt)
        run = max(merged((each.span for each in bolt.runs), CRACK), key=lambda s: overlap(s, bolt.span), default=None)
        inside = without(common([run], [bolt.span]), (ply.span for ply in plies)) if run else []
        free = max((high - low for low, high in inside), default=0.0)
        if plies and (bolt.bare_hole or _only_clamps(bolt, plies, free)):
            return self._placeholder(bolt, plies, named)
        if bolt.bare_hole or bolt.length < 2 * bolt.diameter:
            return Unsure("it is too short for its diameter")
        least = min(2.5 * bolt.diameter if plies else inf, max(25.0, bolt.diameter))
        if run and free > TOUCH and (named or free >= least or (plies and not _are_several(plies))):
            return self._embedded(bolt, plies, run, named)
        return self._without_host(bolt, named)

    def _placeholder(self, bolt: Bolt, plies: list[Layer], named: bool) -> DetectedAnchor | str:
        """A hole, a hole plug or a plain bolt: an anchor if it passes through one plate, and concrete comes next."""
        steel = [ply for ply in plies if not self._plies.is_template(ply)] or plies
        if not named and _are_several(steel):
            return _STEEL_BOLT
        low, high = min(ply.low for ply in steel), max(ply.high for ply in steel)
        downward = bool(bolt.frame[2, 2] < 0)
        gaps = [(low - run.high, False) for run in bolt.runs if run.low < low - THIN_COVER and run.high < high + TOUCH]
        gaps += [(run.low - high, True) for run in bolt.runs if run.high > high + THIN_COVER and run.low > low - TOUCH]
        gap, flip = min(
            gaps, key=lambda g: (g[0] > GROUT_GAP, g[1] != downward, g[0]), default=(2 * STANDOFF, downward)
        )
        bolt = bolt.flipped() if flip else bolt
        base = self._plies.base(bolt, self._plies.of(bolt))
        assert base is not None
        behind = [each for each in bolt.layers if not each.outline and each.high < base.low + TOUCH]
        if not named and any(each.kind == "metal" and not self._plies.is_template(each) for each in behind):
            return _STEEL_BOLT
        is_base = named or self._is_column_base(bolt, base)
        on_concrete = gap <= (STANDOFF if is_base else SEAT_GAP)
        if not (on_concrete or is_base):
            return "it passes through steel only, with no concrete behind it"
        if not named and self._is_covered(bolt, base):
            return "it is a hole under the member or inside it, such as a vent"
        if (
            not is_base
            and bolt.frame[2, 2] < -PARALLEL
            and other_parts.is_floor_beam(self._scene, self._substances, base.solid)
        ):
            return "it is a hole in the flange of a beam that carries the slab"
        if not on_concrete:
            return DetectedAnchor(bolt, "it is a bolt hole in a base plate", base, placeholder=True)
        surface = (-high if flip else low) - gap
        return DetectedAnchor(
            bolt, "it is a bolt hole in a plate that stands on concrete", base, surface, placeholder=True
        )

    def _is_column_base(self, bolt: Bolt, base: Layer) -> bool:
        scene = self._scene
        if scene.role(base.solid) == "plate" or vocabulary.BASE_PLATE.search(scene.label(base.solid).text):
            return True
        if bolt.frame[2, 2] < PARALLEL or not self._plies.is_flat(base):
            return False
        nearby = scene.around(bolt.frame, (-300, -300, base.low - TOUCH), (300, 300, base.high + TOUCH))
        others = [near for near in nearby if near.solid != base.solid]
        if any(
            near.low[2] < base.low - 2 * TOUCH and abs(near.high[2] - base.low) < TOUCH
            for near in others
            if self._substances.of(near.solid).kind == "metal"
        ):
            return False
        columns = [near for near in others if scene.label(near.solid).entity.is_a("IfcColumn")]
        return any(abs(near.low[2] - base.high) < TOUCH and near.high[2] > base.high + 300 for near in columns)

    def _is_covered(self, bolt: Bolt, base: Layer) -> bool:
        """Whether a member stands over the hole, so that no nut could be put on."""
        for near in self._scene.around(bolt.frame, (0, 0, base.high + 4), (0, 0, base.high + 5)):
            is_tall = near.high[2] > base.high + max(100, 4 * bolt.diameter) and near.low[2] > base.low - TOUCH
            if is_tall and near.solid != base.solid and self._substances.of(near.solid).kind in STEEL:
                try:
                    area = self._scene.shapes[near.solid].solid.seen(near.matrix).at(base.high + 5)
                except MeshError:
                    continue
                if any(shapely.contains_xy(shapely.Polygon(part.exterior), 0, 0) for part in polygons(area)):
                    return True
        return False

    def _embedded(self, bolt: Bolt, plies: list[Layer], run: Span, named: bool) -> DetectedAnchor | str:
        if points_inward(bolt, plies, run):
            bolt, run = bolt.flipped(), (-run[1], -run[0])
            plies = self._plies.of(bolt)
        upper = [ply for ply in plies if ply.low > (bolt.low + min(bolt.high, run[1])) / 2]
        base = self._plies.base(bolt, upper, run[1])
        idle = [ply for ply in plies if ply not in upper and ply.solid != bolt.solid and self._plies.cannot_anchor(ply)]
        bolt.layers = [replace(layer, kind="other") if layer in idle else layer for layer in bolt.layers]
        anchor = DetectedAnchor(bolt, "it is a rod that enters concrete", base, entry_level(bolt, run, base))
        if not named and (reason := self._not_an_anchor(anchor, bool(upper), run)):
            return reason
        if base is None:
            anchor.template = min((ply.solid for ply in plies), default=None)
        if far_end(anchor) < run[0] + CRACK:
            anchor.notes.append(_THROUGH)
        anchor.notes += _contradictions(anchor)
        if base is None and run[1] - bolt.extent[1] > FLUSH:
            anchor.notes.append(_BURIED)
        return anchor

    def _not_an_anchor(self, anchor: DetectedAnchor, holds_plate: bool, run: Span) -> str | None:
        """Why an embedded rod that nothing calls an anchor is something else."""
        bolt, base = anchor.bolt, anchor.base
        label = self._scene.label(bolt.solid)
        is_fastener = label.is_fastener or vocabulary.THREADED.search(label.text)
        fitted = is_fastener or bolt.sockets or any(layer.outline for layer in bolt.layers)
        under_slab = base is not None and base.low > run[1] - TOUCH and bolt.frame[2, 2] < -ROUGHLY_PARALLEL
        if base and anchor.welded and under_slab and self._plies.is_beam(base):
            return "it is a shear connector, welded to a beam"
        if base and other_parts.spans_one_member(bolt, base):
            return "it runs from flange to flange of one member, like a pin"
        if holds_plate:
            return None
        if bolt.hook and bolt.low < run[0] - 2 * bolt.diameter and bolt.high < run[1]:
            return Unsure("its bend is outside the concrete, like that of a loop or a hook")
        if run[1] - bolt.high > (GROUT_GAP if fitted else FLUSH):
            return "it lies wholly in the concrete and holds no plate, like reinforcement"
        if not (fitted or other_parts.is_hanger(anchor)) and (bolt.high - run[1] > 600 or bolt.low < run[0] + TOUCH):
            return "it holds no plate and reaches far out of the concrete or right through it, like a bar or a post"
        return None

    def stray(self, bolt: Bolt, reason: str = "it is like the anchors of its plate") -> DetectedAnchor:
        """A bolt in no concrete, as an anchor."""
        if hangs_upward(bolt, self._plies.of(bolt)):
            bolt = bolt.flipped()
        upper = [ply for ply in self._plies.of(bolt) if ply.high > bolt.low + min(bolt.length / 3, 4 * bolt.diameter)]
        return DetectedAnchor(bolt, reason, self._plies.base(bolt, upper))

    def _without_host(self, bolt: Bolt, named: bool) -> DetectedAnchor | str:
        """A rod in no concrete is an anchor if it is called one, or hangs from a plate as only anchors do."""
        anchor = self.stray(bolt, "it is called an anchor" if named else "it is a rod with a long free end")
        bolt, base, plies = anchor.bolt, anchor.base, self._plies.of(anchor.bolt)
        if named:
            return anchor
        if bolt.hollow:
            return Unsure("it is a tube")
        if base is None:
            is_fastener = self._scene.label(bolt.solid).entity.is_a() == "IfcMechanicalFastener"
            alone = (
                is_fastener
                and all(layer.outline for layer in bolt.layers)
                and bolt.length >= max(8 * bolt.diameter, 150)
            )
            return anchor if alone else Unsure("it enters no concrete and holds no plate")
        if any(layer.kind == "timber" and layer.low < base.low for layer in bolt.layers):
            return "it ends in timber"
        clamped = [ply for ply in plies if not self._plies.is_anchor_plate(bolt, ply, base)]
        overhang = min(ply.low for ply in clamped) - bolt.low
        shaped = bool(bolt.hook and bolt.hook.square) or any(
            layer.outline and layer.high < bolt.low + overhang / 2 for layer in bolt.layers
        )
        several = _are_several([ply for ply in clamped if not self._plies.is_template(ply)])
        if overhang < max((8 if several and not shaped else 4) * bolt.diameter, 75.0):
            return _STEEL_BOLT
        plain = not bolt.hook and not any(layer.outline and layer.solid != base.solid for layer in bolt.layers)
        if plain and bolt.frame[2, 2] < -PARALLEL and bolt.length > 1000:
            return "it stands on its plate, like a post"
        if anchor.welded and (not shaped or self._plies.is_beam(base)):
            return "it is welded to steel and enters no concrete"
        return anchor


def _contradictions(anchor: DetectedAnchor) -> Iterator[Note]:
    """Where the model shows more along a rod than one anchor in one body of concrete."""
    bolt, level = anchor.bolt, anchor.level
    tips: dict[int, float] = {}
    for element, (low, high) in bolt.copies:
        if high > level + TOUCH and low < level - 2 * bolt.diameter:
            tips[element] = min(low for other, (low, _) in bolt.copies if other == element)
    if len(tips) > 1 and max(tips.values()) - min(tips.values()) > bolt.diameter:
        yield _DRAWN_TWICE
    beyond = max((overlap(run.span, (anchor.base.high, bolt.high)) for run in bolt.runs if anchor.base), default=0.0)
    if beyond > max(6 * bolt.diameter, (level - bolt.low) / 2):
        yield _BOTH_SIDES
    grout = (layer for layer in bolt.layers if layer.kind == "grout" and layer.outline is None)
    if any(overlap(layer.span, (bolt.low, level)) > max(THIN_COVER, (level - bolt.low) / 4) for layer in grout):
        yield _GROUT_POCKET


def _are_several(plies: list[Layer]) -> bool:
    """Coincident duplicates are one ply."""
    return len(merged((ply.low + 0.5, ply.high - 0.5) for ply in plies)) > 1


def _only_clamps(bolt: Bolt, plies: list[Layer], free: float) -> bool:
    """Whether the bolt ends at the plies, or at a nut or head on each side of them."""
    low, high = min(ply.low for ply in plies), max(ply.high for ply in plies)
    below, above = low - bolt.low, bolt.high - high
    if max(below, above) > 3 * bolt.diameter + 10 or high - low > 2 * THICKEST_PLY:
        return False
    collars = [layer for layer in bolt.layers if layer.outline]
    closed_below = below < TOUCH or any(abs(collar.high - low) < 2 * TOUCH for collar in collars)
    closed_above = above < TOUCH or any(abs(collar.low - high) < 2 * TOUCH for collar in collars)
    if _are_several(plies):
        return free <= 2.5 * bolt.diameter
    return free <= (1.5 * bolt.diameter if closed_below and closed_above else TOUCH)
