"""Parts of anchors that the scene passed over: reinforcing bars that continue them, and their recess formers."""

from collections.abc import Sequence

from anchor_bim.geometry.solids.spans import overlap
from anchor_bim.ifc.descriptions import Label
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.ends import embedded_end
from anchor_bim.survey.detect.recesses import unread_formers
from anchor_bim.survey.detect.thresholds import TOUCH
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.probes import on_axis
from anchor_bim.survey.scene.skipped_classes import Unread


def admit_bars(scene: Scene, anchors: Sequence[DetectedAnchor]) -> bool:
    """Add those parts to the scene, and tell whether there are any."""
    labels = list(dict.fromkeys([*_continuing_bars(scene, anchors), *unread_formers(scene, anchors)]))
    scene.admit_whole(labels)
    return bool(labels)


def _continuing_bars(scene: Scene, anchors: Sequence[DetectedAnchor]) -> list[Label]:
    """The bars that go on from where an anchor ends without a head."""
    bars = Unread(scene, lambda entity: entity.is_a("IfcReinforcingBar"))
    found = []
    for anchor in anchors:
        bolt, size = anchor.bolt, anchor.bolt.diameter
        if not anchor.is_embedded or embedded_end(anchor).kind:
            continue
        for seen in bars.around(bolt.frame, (0, 0, bolt.low - TOUCH), (0, 0, bolt.low + TOUCH)):
            for rod in filter(None, (on_axis(each, seen.matrix, size) for each in seen.shape.rods)):
                joins = -TOUCH <= overlap(bolt.span, (rod.low, rod.high)) < 4 * size and rod.low < bolt.low - size
                if joins and 0.5 * size < rod.diameter < 1.5 * size:
                    found.append(seen.label)
    return found
