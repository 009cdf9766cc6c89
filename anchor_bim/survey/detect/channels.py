"""Anchor channels. Their lips and bolts usually govern, so they must never be checked as a plate with studs."""

from collections.abc import Iterator

import numpy as np
import shapely

from anchor_bim.geometry.solids.sections import MeshError, polygons
from anchor_bim.ifc.descriptions import Label
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.bolts import Bolt, Layer
from anchor_bim.survey.detect.thresholds import HAIR, THIN_COVER, TOUCH
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Nearby, Scene
from anchor_bim.survey.scene.materials import STEEL

_WIDEST = 100.0
"""The greatest width and depth of a channel, in mm. The largest that are made are about 75 by 50."""
_SHALLOWEST = 14.0
_LEAST_DEPTH = 0.35
"""In widths. A shallower strip is a flat."""


def is_called_channel(label: Label) -> bool:
    return bool(vocabulary.CHANNEL.search(label.text))


def channel_of(scene: Scene, anchor: DetectedAnchor) -> list[int]:
    """The solids of the channel that a rod is an anchor of, its back first; empty if there is none."""
    bolt = anchor.bolt
    if anchor.base and anchor.surface is not None and not any(_is_sunk(each, anchor) for each in bolt.layers):
        return []
    plies = [
        each
        for each in bolt.layers
        if each.kind in STEEL and each.high > max(bolt.high - _WIDEST, bolt.low + bolt.length / 2)
    ]
    for back in sorted(plies, key=lambda ply: ply.low):
        label = scene.label(back.solid)
        is_named = any(map(is_called_channel, (label, *label.ancestors)))
        is_long = scene.shapes[back.solid].sizes[2] > 4 * bolt.diameter and back.outline is None
        if is_long and (solids := _with_walls(scene, anchor, back, is_named)):
            return solids
    return [bolt.solid] if is_called_channel(scene.label(bolt.solid)) and anchor.base is None else []


def _is_sunk(layer: Layer, anchor: DetectedAnchor) -> bool:
    """Whether a layer is a ply that reaches into the concrete. An ordinary base has none."""
    return layer.outline is None and any(layer.low < run.high - TOUCH for run in anchor.runs)


def _with_walls(scene: Scene, anchor: DetectedAnchor, back: Layer, is_named: bool) -> list[int]:
    """A ply and the walls that rise from it, if they are called a channel or are as narrow and as deep as one."""
    bolt = anchor.bolt
    face = max((run.high for run in anchor.runs), default=None)
    if face is not None and back.low > face - (TOUCH if is_named else _SHALLOWEST):
        return []
    width, length = _plan_sizes(scene, bolt, back)
    if not is_named and (width > _WIDEST + HAIR or length < 1.8 * width):
        return []
    walls = list(_walls(scene, bolt, back, width, length))
    top = max([back.high, *(wall.high[2] for wall in walls)])
    solids = list(dict.fromkeys([back.solid, *(wall.solid for wall in walls)]))
    if is_named:
        return solids
    is_deep = max(_SHALLOWEST, _LEAST_DEPTH * width) - HAIR <= top - back.low <= _WIDEST
    is_declared_flat = scene.role(back.solid) == "plate" and top < back.high + TOUCH
    is_open = bolt.high < top + TOUCH and (face is None or abs(top - face) < THIN_COVER)
    return solids if is_deep and is_open and not is_declared_flat else []


def _plan_sizes(scene: Scene, bolt: Bolt, ply: Layer) -> tuple[float, float]:
    """The width and the length of a ply, square to a bolt."""
    try:
        area = scene.shapes[ply.solid].solid.seen(scene.seen_from(bolt.frame, ply.solid)).at((ply.low + ply.high) / 2)
    except MeshError:
        area = shapely.Polygon()
    if not polygons(area):
        _, width, length = scene.shapes[ply.solid].sizes
        return width, length
    corners = shapely.get_coordinates(shapely.oriented_envelope(area))[:3]
    width, length = sorted(np.linalg.norm(np.diff(corners, axis=0), axis=1).tolist())
    return width, length


def _walls(scene: Scene, bolt: Bolt, back: Layer, width: float, length: float) -> Iterator[Nearby]:
    """The slim solids that run along a ply just above its underside, with its own."""
    for near in scene.around(bolt.frame, (-width, -width, back.low), (width, width, back.high + _WIDEST)):
        _, breadth, run = scene.shapes[near.solid].sizes
        runs_along = abs(run - length) < 0.1 * length and breadth <= width + TOUCH and near.low[2] > back.low - TOUCH
        if near.solid == back.solid or (runs_along and near.low[2] < back.high + width / 2):
            yield near
