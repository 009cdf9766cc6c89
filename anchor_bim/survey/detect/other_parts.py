"""Round parts that look like anchors and are something else. Each answer is the reason, or None."""

import re
from functools import lru_cache

import numpy as np

from anchor_bim.geometry.solids.spans import overlap
from anchor_bim.ifc.descriptions import Label, searchable
from anchor_bim.ifc.shapes.placements import optional
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.bolts import Bolt, Layer
from anchor_bim.survey.detect.ends import embedded_end
from anchor_bim.survey.detect.reasons import Unsure
from anchor_bim.survey.detect.thresholds import (
    LONGEST_ANCHOR,
    PARALLEL,
    POST_HEIGHT,
    SQUARE,
    STANDOFF,
    THICKEST_HANGER,
    TOUCH,
)
from anchor_bim.survey.naming import fixings, vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL, Substances, material_kind

_OTHER_CLASSES = {"IfcPile": "a pile", "IfcRailing": "part of a railing"}
_SCREW = 6.5
"""The thickest screw of cladding or sheeting, in mm."""
TRUSS = "it is a bar of a joist or a truss"
_SHORTEST_CHORD = 2000.0
_FRAMING_GAP = 30.0
_SHALLOWEST_BEAM = 100.0


@lru_cache(maxsize=4096)
def other_word(text: str, pattern: re.Pattern[str] = vocabulary.NOT_ANCHOR) -> str | None:
    """What a text calls something other than an anchor. A pipe support is no pipe."""
    found = pattern.search(text)
    is_support = fixings.SUPPORT.search(text) and not vocabulary.REINFORCEMENT.search(text)
    return found.group() if found and not is_support else None


def is_weld(label: Label) -> bool:
    if label.entity.is_a() == "IfcFastener" and optional(label.entity, "PredefinedType") == "WELD":
        return not vocabulary.STUD.search(label.text)
    pattern = vocabulary.WELD.search if label.entity.is_a() == "IfcFastener" else vocabulary.WELD.fullmatch
    return any(pattern(searchable(name)) for name in label.names) and not vocabulary.STUD.search(label.text)


def by_labels(label: Label, length: float) -> str | None:
    if kind := _OTHER_CLASSES.get(label.entity.is_a()):
        return f"it is {kind}"
    if length > POST_HEIGHT and (
        vocabulary.BRACE.search(label.text) or optional(label.entity, "PredefinedType") == "BRACE"
    ):
        return "it is a brace"
    materials = (name for name in label.material_names if material_kind(name) != "concrete")
    wholes = (text for whole in label.ancestors for text in (whole.entity.is_a(), whole.name))
    if word := other_word(searchable(label.text, *materials, *wholes)):
        return f'its name, material or assembly says "{word}"'
    return Unsure("it is over 3 m long and not called an anchor") if length > LONGEST_ANCHOR else None


def as_screw(anchor: DetectedAnchor) -> str | None:
    bolt = anchor.bolt
    if anchor.placeholder or bolt.diameter > _SCREW or bolt.sleeves:
        return None
    if anchor.surface is None:
        return "it is a thin screw that enters no concrete, as in cladding"
    grazes = anchor.surface - bolt.low < 2 * bolt.diameter
    return "it is a thin screw that only grazes the concrete, as in cladding" if grazes else None


def is_hanger(anchor: DetectedAnchor) -> bool:
    """A thin rod that hangs plumb from a soffit, and ends inside the concrete."""
    bolt = anchor.bolt
    thin = bolt.diameter <= THICKEST_HANGER and not bolt.hollow and bolt.frame[2, 2] < -PARALLEL
    return bool(thin and anchor.runs and bolt.low > min(run.low for run in anchor.runs) + TOUCH)


def spans_one_member(bolt: Bolt, base: Layer) -> bool:
    """Whether its lower end is in the same rolled section as its upper."""
    others = (layer for layer in bolt.layers if layer.solid == base.solid != bolt.solid and layer.outline is None)
    return any(layer.high < base.low and -TOUCH <= layer.high - bolt.low < 2 * bolt.diameter for layer in others)


def is_in_truss(scene: Scene, solid: int) -> bool:
    """Whether it is one of many solids of a long beam. Joists are often drawn into the slab that they carry."""
    own = scene.solids_of(scene.owners[solid])
    if len(own) < 5 or not scene.label(solid).entity.is_a("IfcBeam"):
        return False
    return sum(scene.shapes[each].sizes[2] > _SHORTEST_CHORD for each in own) > 1


def is_floor_beam(scene: Scene, substances: Substances, solid: int) -> bool:
    """A beam that frames into other steel at an end carries what lies on it, and does not hang from that."""
    if not scene.label(solid).entity.is_a("IfcBeam"):
        return False
    own = scene.solids_of(scene.owners[solid])
    box, axis = np.array(scene.shapes[solid].box).reshape(2, 3), int(scene.halves[solid].argmax())
    depth = scene.highs[own, 2].max() - scene.lows[own, 2].min()
    for end in box[:, axis].tolist():
        low, high = box.copy()
        low[axis], high[axis] = end - _FRAMING_GAP, end + _FRAMING_GAP
        for near in scene.around(scene.matrices[solid], low.tolist(), high.tolist()):
            is_member = scene.label(near.solid).entity.is_a().startswith(("IfcBeam", "IfcColumn"))
            reach = scene.highs[own, 2].max() - scene.lows[near.solid, 2]
            large = scene.shapes[near.solid].sizes[2] > _SHORTEST_CHORD and reach >= depth - TOUCH
            if near.solid not in own and is_member and large and substances.of(near.solid).kind in STEEL:
                return bool(depth >= _SHALLOWEST_BEAM)
    return False


def as_plain_bar(scene: Scene, anchor: DetectedAnchor) -> str | None:
    """A rod without nut or head that stands far out of the concrete."""
    bolt, label = anchor.bolt, scene.label(anchor.bolt.solid)
    fitted = bolt.sockets or any(layer.outline for layer in bolt.layers) or vocabulary.THREADED.search(label.text)
    if not anchor.is_embedded or fitted or label.is_fastener:
        return None
    if bolt.high - anchor.level > STANDOFF and is_in_truss(scene, bolt.solid):
        return TRUSS
    if bolt.high - anchor.level < max(2 * STANDOFF, 25 * bolt.diameter) or is_hanger(anchor):
        return None
    if anchor.base is None:
        return "it holds nothing and stands out by a lap length, like a starter bar"
    shallow = anchor.level - bolt.low < 6 * bolt.diameter and bolt.high - anchor.base.high > POST_HEIGHT
    return "it has no nut, barely enters the concrete and rises like a baluster" if shallow else None


def as_leg(anchor: DetectedAnchor) -> str | None:
    """Furniture stands on the concrete, or is drawn into it where the model has no floor finish."""
    bolt, base = anchor.bolt, anchor.base
    if anchor.placeholder or bolt.frame[2, 2] < PARALLEL or base is None or not anchor.welded:
        return None
    if anchor.surface is None:
        stands = any(abs(run.high - bolt.extent[0]) <= TOUCH for run in bolt.runs)
        return "it stands on the concrete and carries a top, like a leg" if stands else None
    stilted = base.low - anchor.surface > max(2 * STANDOFF, 2 * (anchor.surface - bolt.low))
    is_leg = stilted and not embedded_end(anchor).kind
    return "it has no head and carries a top far above the concrete, like a leg" if is_leg else None


def as_member(anchor: DetectedAnchor, plies: list[Layer]) -> str | None:
    """A brace or the bar of a railing. A plumb rod is left alone: a hanger is an anchor however long it is."""
    bolt, rise = anchor.bolt, abs(anchor.bolt.frame[2, 2])
    embedded = sum(max(0.0, overlap(run.span, bolt.span)) for run in bolt.runs)
    if anchor.placeholder or rise > PARALLEL or bolt.length - embedded < max(POST_HEIGHT, 25 * bolt.diameter):
        return None
    outside = [ply for ply in plies if all(overlap(ply.span, run.span) <= 0 for run in bolt.runs)]
    ends = (bolt.low, bolt.low + bolt.length / 5), (bolt.high - bolt.length / 5, bolt.high)
    if embedded < 4 * bolt.diameter and all(any(overlap(ply.span, end) > -TOUCH for ply in outside) for end in ends):
        return "it spans from steel to steel, like a brace or the bar of a railing"
    if rise < SQUARE or embedded >= 4 * bolt.diameter or (anchor.is_embedded and embedded_end(anchor).kind):
        return None
    return "it is a long, inclined rod that is not anchored in concrete, like a brace"
