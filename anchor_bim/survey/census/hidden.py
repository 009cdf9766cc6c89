"""Fixings that show at no face: a plate that is buried or part of its column, and a bolt with no solid."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.shapes.placements import MALFORMED, as_matrix, is_one_of, optional
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.by_name import boxes_near
from anchor_bim.survey.census.clues import Suspect
from anchor_bim.survey.census.contacts import Faces, solid_or_box
from anchor_bim.survey.detect.dismissals import dismissal_of
from anchor_bim.survey.detect.search import Search
from anchor_bim.survey.detect.thresholds import FLUSH, SEAT_GAP, SHORTEST_ANCHOR, THICKEST_BASE, TOUCH
from anchor_bim.survey.detect.views import Post
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL, Substances

_LEDGE = 50.0
"""A plate with room for anchors is this much wider than its column."""


def hidden_plates(scene: Scene, substances: Substances, faces: Faces, search: Search) -> Iterator[Suspect]:
    """The columns that stand on a plate without anchors, which is buried or is part of the column."""
    feet = np.array(_unanchored_feet(scene, substances, search), dtype=np.intp)
    points = np.column_stack([(scene.lows[feet, :2] + scene.highs[feet, :2]) / 2, scene.lows[feet, 2]])
    buried, seated = (faces.are_inside(points + np.array([0, 0, rise])) for rise in (TOUCH, -SEAT_GAP))
    for foot, point, is_buried in zip(feet[seated].tolist(), points[seated], buried[seated].tolist(), strict=True):
        frame = np.column_stack([np.eye(3), point])
        under = [each for each in scene.around(frame, (0, 0, -THICKEST_BASE), (0, 0, -TOUCH)) if each.solid != foot]
        steel = [each for each in under if substances.of(each.solid).kind in STEEL]
        on_plate = steel and all(each.high[2] - each.low[2] <= THICKEST_BASE for each in steel)
        if not steel and _has_own_plate(scene, foot):
            yield Suspect(clues.OWN_PLATE, scene.owners[foot], [foot])
        elif is_buried and on_plate and not dismissal_of(Post(scene, substances, foot, sunk=THICKEST_BASE)):
            yield Suspect(clues.BURIED, scene.owners[steel[0].solid], [steel[0].solid])


def _unanchored_feet(scene: Scene, substances: Substances, search: Search) -> list[int]:
    """The lowest solid of each column that is not known to be concrete, and has no connection at its foot."""
    feet = []
    for element, (_, entity) in enumerate(scene.elements):
        own = scene.solids_of(element)
        if own and is_one_of(entity, "IfcColumn") and scene.located[own].all():
            feet.append(min(own, key=lambda solid: scene.lows[solid, 2]))
    feet = [foot for foot in feet if _may_be_steel(substances, foot)]
    near, used = boxes_near(scene, feet), set(search.solids())
    anchored = {foot for solid in used & near.keys() for foot in near[solid] if _is_at_foot(scene, solid, foot)}
    return [foot for foot in feet if foot not in anchored]


def _may_be_steel(substances: Substances, solid: int) -> bool:
    claim = substances.claim(solid)
    return claim.kind in STEEL or (claim.kind == "concrete" and claim.standing != "stated")


def _is_at_foot(scene: Scene, solid: int, foot: int) -> bool:
    return bool(scene.lows[solid, 2] < scene.lows[foot, 2] + THICKEST_BASE)


def _has_own_plate(scene: Scene, foot: int) -> bool:
    """Whether a column steps in just above its underside, be it one solid or several."""
    placed = ((scene.shapes[solid], scene.matrices[solid]) for solid in scene.solids_of(scene.owners[foot]))
    points = np.concatenate([solid_or_box(shape).mesh.moved(matrix).vertices for shape, matrix in placed])
    levels = points[:, 2] - points[:, 2].min()
    base, shaft = points[levels < FLUSH, :2], points[levels > THICKEST_BASE, :2]
    if not len(shaft) or len(base) + len(shaft) == len(points):
        return False
    return bool((np.ptp(base, axis=0) > np.ptp(shaft, axis=0) + _LEDGE).any())


def bodiless_suspects(scene: Scene, faces: Faces, search: Search) -> Iterator[Suspect]:
    """Bolts whose stated length would reach into concrete, one way or the other, from where they are placed."""
    named, used = set(scene.named_anchors), set(search.solids())
    for element, (_, entity) in enumerate(scene.elements):
        if scene.solids_of(element) or element in named or not entity.is_a("IfcMechanicalFastener"):
            continue
        if entity.IsDecomposedBy or "SHEAR" in (optional(entity, "PredefinedType") or ""):
            continue
        frame, length = _axis(scene, element)
        if length < SHORTEST_ANCHOR:
            continue
        probes = frame[:, 3] + np.outer((-0.7 * length, 0.7 * length), frame[:, 2])
        beside = scene.around(frame, (-TOUCH, -TOUCH, -length), (TOUCH, TOUCH, length))
        if faces.are_inside(probes).any() and used.isdisjoint(each.solid for each in beside):
            yield Suspect(clues.BODILESS_BOLT, element, [])


def _axis(scene: Scene, element: int) -> tuple[Floats, float]:
    """The placement of a bolt, and its length; 0 if it states none, or one that only clamps steel."""
    file, entity = scene.elements[element]
    try:
        frame = scene.to_first[file] @ as_matrix(scene.bodies[file].placements.of_object(entity.ObjectPlacement))
        length, diameter = (float(optional(entity, name) or 0) for name in ("NominalLength", "NominalDiameter"))
    except MALFORMED:
        return np.eye(4)[:3], 0.0
    return frame[:3], length * scene.models[file].mm_per_unit * (length >= 5 * diameter)
