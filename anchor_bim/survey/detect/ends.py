"""The embedded end of an anchor: its head or hook, and the depth at which that bears."""

from dataclasses import dataclass
from functools import lru_cache
from math import pi

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.sections import CRACK
from anchor_bim.geometry.solids.spans import merged, overlap
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.bolts import Layer
from anchor_bim.survey.detect.thresholds import TOUCH
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL
from anchor_bim.survey.scene.probes import Outline

_HEAD_REACH = 1.4
"""A collar that reaches no more than this many diameters from the axis is a head or a nut, and stiff enough."""
_LEAST_HEAD = 1.6
"""The least gross area of a head, in areas of the shank, sleeve or cone above it. A hexagon head has 2.5."""
_THINNEST_HEAD = 0.2
"""In diameters. A washer alone is no head."""
_LONGEST_TAIL = 75.0
"""With more rod than this, or than three diameters, beyond it, a collar is a coupler."""


@dataclass(frozen=True)
class Tip:
    """The embedded end of an anchor.

    `kind` is headed, stud or hooked; bent for a bend that is no hook; None for a plain end.
    """

    kind: str | None
    level: float
    """Of the bearing face, or of the tip of a plain rod."""
    e_h: float | None = None
    A_brg: float | None = None
    stem: float = 0.0
    """The diameter that A_brg is net of."""


def embedded_end(anchor: DetectedAnchor) -> Tip:
    """The hook, the head or the plain tip at which an anchor ends in the concrete."""
    bolt = anchor.bolt
    if bolt.hook and bolt.hook.end < 0:
        level = bolt.low + bolt.diameter
        return Tip("hooked", level, e_h=bolt.hook.reach) if bolt.hook.square else Tip("bent", level)
    stack = _head_parts(anchor)
    if not stack:
        return Tip(None, bolt.low)
    area, level = max((round(_bearing_area(layer, stack, bolt.diameter), 3), layer.high) for layer in stack)
    above = level + 0.1, max(layer.high for layer in stack) + TOUCH
    stem = max([bolt.diameter, *(width for width, span in bolt.stems if overlap(span, above) > 0)])
    stem = stem if stem > 1.02 * bolt.diameter else bolt.diameter
    if area < _LEAST_HEAD * pi / 4 * stem**2:
        return Tip(None, bolt.low)
    kind = "stud" if anchor.welded and not _stands_off(anchor) else "headed"
    return Tip(kind, level, A_brg=area - pi / 4 * stem**2, stem=stem)


def _head_parts(anchor: DetectedAnchor) -> list[Layer]:
    """The lowest stack of steel on the shank; empty if that is a coupler, a lone washer or a sleeve."""
    bolt = anchor.bolt
    middle = (anchor.level + bolt.low) / 2
    deep = [
        layer
        for layer in bolt.layers
        if layer.high < middle and overlap(layer.span, bolt.extent) >= -TOUCH and layer.kind in STEEL
    ]
    if not deep:
        return []
    low, high = merged((layer.span for layer in deep), TOUCH)[0]
    if low - bolt.low > max(3 * bolt.diameter, _LONGEST_TAIL) or high - low < _THINNEST_HEAD * bolt.diameter:
        return []
    stack = [layer for layer in deep if overlap(layer.span, (low, high)) > 0]
    return [] if all(_is_sleeve(each, bolt.diameter) for each in stack) else stack


def _stands_off(anchor: DetectedAnchor) -> bool:
    """Whether there is a gap under the plate.

    Studs are cast in with their plate, so a rod that crosses a gap to end at one is a bolt that was drawn short.
    """
    return anchor.base is not None and anchor.base.low - anchor.level > 3 * TOUCH


def _is_sleeve(layer: Layer, diameter: float) -> bool:
    """Whether a collar is longer and slimmer than any head or nut, like the sleeve of an expansion anchor."""
    return bool(layer.outline and layer.outline.reach < 0.75 * diameter and layer.high - layer.low > 1.2 * diameter)


def far_end(anchor: DetectedAnchor) -> float:
    """The level of the end of the solid, with a head that is drawn as another solid."""
    bolt = anchor.bolt
    collars = [layer.span for layer in bolt.layers if layer.kind in STEEL and layer.high < anchor.level]
    return min(low for low, high in merged([bolt.span, *collars], TOUCH) if high >= bolt.low)


def sticks_out(scene: Scene, anchor: DetectedAnchor, frame: Floats, face: BaseGeometry, edge_distance: float) -> bool:
    """Whether the hook, the head or a head plate leaves the concrete sideways. `face` is in the axes of `frame`."""
    bolt, middle = anchor.bolt, (anchor.level + anchor.bolt.low) / 2
    wide = [layer for layer in bolt.layers if layer.outline is None or layer.outline.reach > edge_distance]
    solids = {layer.solid for layer in wide if layer.high < middle and layer.kind in STEEL}
    if bolt.hook and bolt.hook.reach + bolt.diameter / 2 > edge_distance:
        solids |= {bolt.solid, *bolt.pieces}
    if not solids:
        return False
    meshes = (scene.shapes[solid].solid.mesh.moved(scene.seen_from(frame, solid)) for solid in solids)
    x, y, z = np.concatenate([mesh.vertices for mesh in meshes]).T
    deep = z < middle - anchor.level
    return not np.all(shapely.contains_xy(face.buffer(CRACK), x[deep], y[deep]))


def _bearing_area(layer: Layer, stack: list[Layer], diameter: float) -> float:
    backing = [other.outline for other in stack if other.outline and abs(other.high - layer.low) <= TOUCH]
    nut = min(backing, key=lambda outline: outline.area, default=None)
    return _gross_area(layer.outline, nut, round(layer.high - layer.low, 3), round(diameter, 3))


@lru_cache(maxsize=4096)
def _gross_area(outline: Outline | None, nut: Outline | None, thickness: float, diameter: float) -> float:
    """The bearing area of a head, with the shank in it.

    A plate bears for no more than its thickness beyond the nut under it, or beyond the shank.
    """
    if outline and outline.reach <= _HEAD_REACH * diameter and (nut is None or nut.area >= outline.area):
        return outline.area
    core = nut.polygon if nut else shapely.Point(0, 0).buffer(diameter / 2)
    stiff = core.buffer(thickness)
    if outline is None:
        return stiff.area
    return outline.area if stiff.covers(outline.polygon) else stiff.intersection(outline.polygon).area
