"""The recess formers in which lifting anchors and sockets stand below the surface of the concrete."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from anchor_bim.geometry.solids.spans import Span
from anchor_bim.ifc.descriptions import Label
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.bolts import Bolt
from anchor_bim.survey.detect.thresholds import FLUSH, STANDOFF, TOUCH
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Nearby, Scene, stands_for_void
from anchor_bim.survey.scene.materials import STEEL, Substances
from anchor_bim.survey.scene.skipped_classes import Seen, Unread

_WIDEST = 250.0
"""The greatest width of a former, in mm. That of a lifting anchor for 32 t is about 215."""


def set_aside_former(scene: Scene, substances: Substances, bolt: Bolt, run: Span) -> None:
    """Find the former at either end of a bolt in the concrete `run`, so that it is taken for no plate and no head."""
    plates = (layer.solid for layer in bolt.layers if layer.outline is None and layer.kind == "metal")
    if bolt.bare_hole or any(scene.shapes[solid].sizes[2] > _WIDEST for solid in plates):
        return
    for up, end, face in ((1, bolt.high, run[1]), (-1, bolt.low, run[0])):
        if abs(face - end) > STANDOFF:
            continue
        for near in scene.around(bolt.frame, (0, 0, min(end, face)), (0, 0, max(end, face))):
            if _caps(near, bolt, up, face) and _is_former(scene, substances, bolt, near.solid):
                bolt.former = near.solid
                bolt.layers = [
                    replace(each, kind="other") if each.solid == near.solid else each for each in bolt.layers
                ]
                return


def _caps(near: Nearby | Seen, bolt: Bolt, up: int, face: float) -> bool:
    """Whether a small solid is centred on an end of a bolt, and fills what lies between that and the face."""
    inner, outer = sorted((up * near.low[2], up * near.high[2]))
    end = max(up * level for level in bolt.extent)
    widths = [near.high[axis] - near.low[axis] for axis in (0, 1)]
    centred = all(abs(near.high[axis] + near.low[axis]) < widths[axis] / 2 for axis in (0, 1))
    fits = 1.2 * bolt.diameter < min(widths) and max(widths) <= _WIDEST and outer - inner <= STANDOFF
    return centred and fits and inner <= end + FLUSH and outer >= max(up * face - FLUSH, end - TOUCH)


def _is_former(scene: Scene, substances: Substances, bolt: Bolt, solid: int) -> bool:
    """Whether it is called a former or is no steel; or is round, and an element of its own on a lifting anchor."""
    label, own, kind = scene.label(solid), scene.label(bolt.solid), substances.of(solid).kind
    if solid in bolt.parts or scene.role(solid) or kind in ("concrete", "timber", "grout"):
        return False
    if kind not in STEEL or (label is not own and vocabulary.FORMER.search(label.text)):
        return True
    least, width, most = scene.shapes[solid].sizes
    is_round = most < 1.1 * width and len(scene.shapes[solid].solid.mesh.vertices) > 16
    is_deep = least > bolt.diameter and most > 3 * bolt.diameter
    return is_round and (is_deep or label is not own) and bool(vocabulary.INSERT.search(own.all_text))


def unread_formers(scene: Scene, anchors: Sequence[DetectedAnchor]) -> Iterator[Label]:
    """The formers that the scene passed over as voids. Left so, each would take away the concrete of its anchor."""
    voids = Unread(scene, stands_for_void)
    for anchor in anchors:
        if anchor.is_embedded and anchor.base is None and anchor.bolt.former is None:
            for seen in voids.around(anchor.bolt.frame, (0, 0, anchor.level - FLUSH), (0, 0, anchor.level + FLUSH)):
                if _caps(seen, anchor.bolt, 1, anchor.level) and vocabulary.FORMER.search(seen.label.text):
                    yield seen.label
