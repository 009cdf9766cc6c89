"""Decide whether a bolt is an anchor. Each verdict is a DetectedAnchor, or the reason why the bolt is none."""

from collections.abc import Iterator
from math import inf

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.solids.sections import CRACK
from anchor_bim.geometry.solids.spans import common, merged, overlap, without
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.bolts import Bolt, Layer
from anchor_bim.survey.detect.dismissals import Reason, dismissal_of
from anchor_bim.survey.detect.ends import far_end
from anchor_bim.survey.detect.plies import Plies, are_several
from anchor_bim.survey.detect.recesses import set_aside_former
from anchor_bim.survey.detect.thresholds import FLUSH, HAIR, LEAST_DEPTH, THICKEST_PLY, THIN_COVER, TOUCH
from anchor_bim.survey.detect.views import Embedded, Free, Hole, Shank, Stub
from anchor_bim.survey.scene.index import Scene, named_anchor
from anchor_bim.survey.scene.materials import Substances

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
_TRIMMED = Note(
    "survey.trimmed_sweep",
    "blocks",
    "An anchor is swept along a path, and its end parameter stops short of the path's end. By the IFC standard the rod "
    "is trimmed there, but some exporters mean the whole path, which was measured.",
    "Give its embedment as `anchor.h_ef` in a rule, and its type if it has no hook.",
    asks=("anchor.h_ef",),
    rests_on=("anchor.h_ef",),
)
_GROUT_POCKET = Note(
    "survey.grout_pocket",
    "blocks",
    "An anchor is set in a pocket of grout, which the codes do not cover.",
    "Check it by hand.",
)


def judge(view: Shank) -> DetectedAnchor | Reason:
    """The anchor that a bolt is, or the reason why it is none."""
    if reason := dismissal_of(view):
        return reason
    if any(view.scene.shapes[solid].may_be_shorter for solid in view.bolt.parts):
        view.anchor.notes.append(_TRIMMED)
    if isinstance(view, Embedded):
        view.anchor.notes += _doubts(view)
        if view.anchor.base is None:
            view.anchor.template = min((ply.solid for ply in view.plies), default=None)
    return view.anchor


def view_of(scene: Scene, substances: Substances, bolt: Bolt) -> Shank:
    """The bolt as a hole, a stub, an embedded rod or a free one, by how it meets plates and concrete."""
    ruled = any(scene.role(solid) == "anchor" for solid in bolt.parts)
    named = not bolt.bare_hole and (ruled or any(named_anchor(scene.label(each).all_text) for each in bolt.parts))
    run = max(merged((each.span for each in bolt.runs), CRACK), key=lambda s: overlap(s, bolt.span), default=None)
    if run and overlap(run, bolt.span) > LEAST_DEPTH:
        set_aside_former(scene, substances, bolt, run)
    plies = Plies(scene).of(bolt)
    known = scene, substances, bolt, plies, ruled, named
    inside = without(common([run], [bolt.span]), (ply.span for ply in plies)) if run else []
    depth = max((high - low for low, high in inside), default=0.0)
    if plies and (bolt.bare_hole or _only_clamps(bolt, plies, depth)):
        return Hole(*known)
    if bolt.bare_hole or bolt.length < 2 * bolt.diameter - HAIR:
        return Stub(*known)
    if run and depth > TOUCH and (named or _is_deep_enough(bolt, plies, depth)):
        return Embedded(*known, run)
    return Free(*known)


def _is_deep_enough(bolt: Bolt, plies: list[Layer], depth: float) -> bool:
    """Whether a rod enters the concrete by more than the tip of a steel bolt may. Under a single ply any depth does."""
    if plies and not are_several(plies):
        return True
    return depth >= min(2.5 * bolt.diameter if plies else inf, max(LEAST_DEPTH, bolt.diameter)) - HAIR


def _doubts(rod: Embedded) -> Iterator[Note]:
    """The notes on how an embedded anchor lies in its concrete."""
    if far_end(rod.anchor) < rod.run[0] + CRACK:
        yield _THROUGH
    yield from _contradictions(rod.anchor)
    if rod.bolt.former is not None:
        former = rod.scene.label(rod.bolt.former)
        text = (
            f"The anchor stands in the recess that {former} forms, and its depth is measured from the concrete's face."
        )
        yield Note("survey.recess", "assumed", text)
    elif rod.anchor.base is None and rod.run[1] - rod.bolt.extent[1] > FLUSH + HAIR:
        yield _BURIED


def _contradictions(anchor: DetectedAnchor) -> Iterator[Note]:
    """The notes for a rod along which the model shows more than one anchor in one body of concrete."""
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


def _only_clamps(bolt: Bolt, plies: list[Layer], depth: float) -> bool:
    """Whether the bolt ends at the plies, or at a nut or head on each side of them."""
    low, high = min(ply.low for ply in plies), max(ply.high for ply in plies)
    below, above = low - bolt.low, bolt.high - high
    if max(below, above) > 3 * bolt.diameter + 10 - HAIR or high - low > 2 * THICKEST_PLY:
        return False
    collars = [layer for layer in bolt.layers if layer.outline]
    closed_below = below < TOUCH or any(abs(collar.high - low) < 2 * TOUCH for collar in collars)
    closed_above = above < TOUCH or any(abs(collar.low - high) < 2 * TOUCH for collar in collars)
    if are_several(plies):
        return depth < 2.5 * bolt.diameter - HAIR
    return depth <= (1.5 * bolt.diameter if closed_below and closed_above else TOUCH)
