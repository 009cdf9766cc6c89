"""What the model shows of a plate, and of what lies under it."""

from collections.abc import Sequence

import shapely

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.solids.sections import CRACK, MeshError
from anchor_bim.geometry.solids.spans import overlap
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.thresholds import GROUT_GAP, TOUCH
from anchor_bim.survey.measure.findings import Findings
from anchor_bim.survey.measure.groups import is_long_fixture
from anchor_bim.survey.measure.plates import OVERHANG, Fixture
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL, Substances
from anchor_bim.survey.scene.skipped_classes import Unread

_LEAST_LUG = 25.0


def plate_facts(
    findings: Findings, scene: Scene, anchors: Sequence[DetectedAnchor], fixture: Fixture, *, shared: bool
) -> None:
    """Record the plate's outline and thickness. A `shared` plate also has anchors of another connection."""
    bases = [anchor.base for anchor in anchors if anchor.base]
    if not bases:
        return
    base, count = bases[0], len({each.solid for each in bases})
    if count > 1:
        findings.assume(
            "survey.several_plates",
            f"The anchors pass through {count} separate plates, taken as one with the outline around them all. "
            "Their own bending is not checked.",
        )
    else:
        findings.give("plate.thickness", base.high - base.low)
    if fixture.outline is not None:
        findings.give("plate.outline", fixture.outline)
    if findings.value("anchor.type") == "stud":
        findings.give("plate.welded", True)
    if shared:
        text = f"The plate has other anchors, and is taken to end {findings.length(OVERHANG)} beyond these."
        findings.assume("survey.shared_plate", text, rests_on="plate.outline")
    elif is_long_fixture(scene, base.solid):
        text = (
            f"The anchors hold a long member, of which {findings.length(OVERHANG)} beyond them is taken as the plate."
        )
        findings.assume("survey.long_fixture", text, rests_on="plate.outline")
    if base.kind == "timber":
        findings.block(
            "survey.timber",
            "The anchors hold timber, which is no rigid plate.",
            "Check them with `anchor-bim calc`, or leave them out with a rule.",
        )


def underside_facts(
    findings: Findings,
    scene: Scene,
    substances: Substances,
    anchors: Sequence[DetectedAnchor],
    fixture: Fixture,
    coverings: Unread,
) -> None:
    """Record the grout or the open gap under the plate, and note a shear lug."""
    gaps = [(a.base.low - a.surface, a) for a in anchors if a.base and a.surface is not None]
    if not gaps:
        return
    gap, anchor = max(gaps, key=lambda each: each[0])
    if gap > GROUT_GAP + 0.01 and _lies_on_concrete(scene, substances, anchor, fixture, gap):
        text = (
            f"The plate lies on the concrete, but its anchors stand in pockets or sleeves {findings.length(gap)} deep, "
            "and h_ef is measured from their bottom. It is not known whether they are grouted."
        )
        remedy, key = "Say so in a rule: `plate.grout_pad = true` or `false`.", ("plate.grout_pad",)
        findings.notes.append(Note("survey.pockets", "blocks", text, remedy, asks=key, rests_on=key))
        findings.give("plate.grout_pad", True, "inferred", "the pockets under the plate")
        findings.give("plate.grout_thickness", gap)
    elif gap > CRACK:
        _gap_facts(findings, gap, anchor, coverings)
    lug = _lug(scene, substances, anchors, fixture, gap)
    if lug is not None:
        findings.assume(
            "survey.lug",
            f"{scene.label(lug)} reaches into the concrete under the plate. It counts as a shear lug only if its size "
            "is given; otherwise the anchors take all the shear.",
            rests_on="shear_lug.width",
            remedy="To count it, give [shear_lug].",
        )


def _lies_on_concrete(
    scene: Scene, substances: Substances, anchor: DetectedAnchor, fixture: Fixture, gap: float
) -> bool:
    """Whether most of the plate's corners lie on concrete or grout, although the anchor enters `gap` below it."""
    if fixture.outline is None or not anchor.runs:
        return False
    corners = 0.98 * shapely.get_coordinates(shapely.oriented_envelope(fixture.outline))[:4]
    host = max(anchor.runs, key=lambda run: run.high).solid
    try:
        rays = substances.concrete(host).solid.spans(scene.seen_from(fixture.frame, host), corners)
    except MeshError:
        return False
    return sum(any(low < 0 and -CRACK <= gap - high <= GROUT_GAP for low, high in ray) for ray in rays) > 2


def _lug(
    scene: Scene, substances: Substances, anchors: Sequence[DetectedAnchor], fixture: Fixture, gap: float
) -> int | None:
    """The steel solid, if any, that leads from the underside of the plate into the concrete and is on no anchor."""
    if fixture.outline is None:
        return None
    x0, y0, x1, y1 = fixture.outline.bounds
    bolts = [anchor.bolt for anchor in anchors]
    own = {solid for bolt in bolts for solid in bolt.parts}
    own.update(layer.solid for bolt in bolts for layer in bolt.layers)
    own.update(sleeve.solid for bolt in bolts for sleeve in bolt.sleeves)
    for near in scene.around(fixture.frame, (x0, y0, min(gap, 0) - _LEAST_LUG - 1), (x1, y1, min(gap, 0) - _LEAST_LUG)):
        welded = near.solid not in own and abs(near.high[2] - gap) <= TOUCH
        if (
            welded
            and near.low[0] > x0 - TOUCH
            and near.high[0] < x1 + TOUCH
            and substances.of(near.solid).kind in STEEL
        ):
            return near.solid
    return None


def _lies_on_covering(anchor: DetectedAnchor, gap: float, coverings: Unread) -> bool:
    """Whether a finish or insulation ends at the underside of the plate. One that runs through it says nothing."""
    top = anchor.level + gap
    for seen in coverings.around(anchor.bolt.frame, (0, 0, top - TOUCH), (0, 0, top)):
        if abs(seen.high[2] - top) <= TOUCH and not vocabulary.GROUT.search(seen.label.all_text):
            return True
    return False


def _is_on_nuts(anchor: DetectedAnchor, gap: float) -> bool:
    """Whether nuts hold the plate off a wall or a soffit. On a floor they are for levelling, with grout to follow."""
    bolt, top = anchor.bolt, anchor.level + gap
    nuts = (layer.span for layer in bolt.layers if layer.outline and layer.outline.reach < 1.4 * bolt.diameter)
    return bool(bolt.frame[2, 2] < 0.5) and any(
        high - low > bolt.diameter / 2 and low > anchor.level - TOUCH and high < top + TOUCH for low, high in nuts
    )


def _gap_facts(findings: Findings, gap: float, anchor: DetectedAnchor, coverings: Unread) -> None:
    """Record a gap under the plate as grout or as a stand-off."""
    between = (anchor.level, anchor.level + gap)
    layers = (layer for layer in anchor.bolt.layers if layer.outline is None)
    filling = {layer.kind for layer in layers if overlap(layer.span, between) > gap / 2}
    is_open = gap > GROUT_GAP + 0.01 or bool(filling & {"other", "timber"}) or _is_on_nuts(anchor, gap)
    taken_as = f"The gap of {findings.length(gap)} under the plate is taken as"
    if "grout" in filling:
        findings.give("plate.grout_pad", True)
        findings.give("plate.grout_thickness", gap)
    elif is_open or _lies_on_covering(anchor, gap, coverings):
        findings.give("plate.standoff", gap)
        findings.assume("survey.standoff_gap", f"{taken_as} a stand-off without grout.", rests_on="plate.standoff")
    else:
        findings.give("plate.grout_pad", True, "inferred", "the gap under the plate")
        findings.give("plate.grout_thickness", gap)
        findings.assume("survey.grout_gap", f"{taken_as} a grout pad.", rests_on="plate.grout_pad")
