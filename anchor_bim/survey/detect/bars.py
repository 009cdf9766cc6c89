"""What the scene passed over and anchors need: bars that continue them, recess formers, and feet of equipment."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.spans import overlap
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.placements import is_one_of
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.ends import embedded_end
from anchor_bim.survey.detect.machines import is_machine_class
from anchor_bim.survey.detect.recesses import unread_formers
from anchor_bim.survey.detect.thresholds import TOUCH
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.probes import on_axis
from anchor_bim.survey.scene.skipped_classes import Unread


def admit_bars(scene: Scene, anchors: Sequence[DetectedAnchor]) -> bool:
    """Add those parts to the scene, and tell whether there are any."""
    labels = list(dict.fromkeys([*_continuing_bars(scene, anchors), *unread_formers(scene, anchors)]))
    scene.admit_whole(labels)
    feet = _feet_of_units(scene, anchors)
    scene.admit([(label, [shape for shape, _ in own], np.array([at for _, at in own])) for label, own in feet.items()])
    return bool(labels or feet)


def _feet_of_units(scene: Scene, anchors: Sequence[DetectedAnchor]) -> dict[Label, list[tuple[Shape, Floats]]]:
    """The solids of unread equipment that anchors without a plate pass through, placed in the model."""
    units = Unread(scene, is_machine_class)
    found: dict[Label, dict[Hashable, tuple[Shape, Floats]]] = defaultdict(dict)
    for anchor in (anchor for anchor in anchors if anchor.is_embedded and anchor.base is None):
        frame = anchor.bolt.frame
        for seen in units.around(frame, (0, 0, anchor.level), (0, 0, anchor.bolt.high)):
            placed = frame[:3] @ np.vstack([seen.matrix, (0, 0, 0, 1)])
            found[seen.label][seen.shape, (placed.round(2) + 0.0).tobytes()] = seen.shape, placed
    return {label: list(own.values()) for label, own in found.items()}


def _continuing_bars(scene: Scene, anchors: Sequence[DetectedAnchor]) -> list[Label]:
    """The bars that go on from where an anchor ends without a head."""
    bars = Unread(scene, lambda entity: is_one_of(entity, "IfcReinforcingBar"))
    found = []
    for anchor in anchors if bars else ():
        bolt, size = anchor.bolt, anchor.bolt.diameter
        if not anchor.is_embedded or embedded_end(anchor).kind:
            continue
        for seen in bars.around(bolt.frame, (0, 0, bolt.low - TOUCH), (0, 0, bolt.low + TOUCH)):
            for rod in filter(None, (on_axis(each, seen.matrix, size) for each in seen.shape.rods)):
                joins = -TOUCH <= overlap(bolt.span, (rod.low, rod.high)) < 4 * size and rod.low < bolt.low - size
                if joins and 0.5 * size < rod.diameter < 1.5 * size:
                    found.append(seen.label)
    return found
