"""The parts that fix pumps, tanks, racks, poles and the like to concrete. The rest of such equipment is not read."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.placements import FARTHEST, is_one_of
from anchor_bim.ifc.shapes.shapes import Placed, Shape
from anchor_bim.survey.census.contacts import Faces
from anchor_bim.survey.census.signs import Sign, bolt_holes, is_hexagon, signs_of
from anchor_bim.survey.census.stacks import Parts, with_stacks
from anchor_bim.survey.detect.candidates import near_concrete
from anchor_bim.survey.detect.thresholds import (
    LONGEST_PROJECTION,
    NEARLY_PARALLEL,
    RECESS,
    SEAT_GAP,
    STANDOFF,
    THICKEST_PLATE,
    TOUCH,
)
from anchor_bim.survey.scene.index import Scene, stands_for_void
from anchor_bim.survey.scene.materials import Substances

_NO_EQUIPMENT = ("IfcReinforcingElement", "IfcEarthworksElement", "IfcGeotechnicalElement")
_SERVICES = ("IfcFlowSegment", "IfcFlowFitting", "IfcCovering")
"""As one solid, these are only the pipe, the duct or the finish, unless they hold a plate."""
_FITTINGS = (
    "IfcDistributionControlElement",
    "IfcDoor",
    "IfcFlowController",
    "IfcFlowFitting",
    "IfcFlowTerminal",
    "IfcFurnishingElement",
    "IfcSpaceHeaterType",
    "IfcWindow",
)
"""Classes and types whose legs, pipes and handles are often drawn into the concrete."""
_WIDEST_FOOT = 600.0
_THINNEST_HANGER = 8.0
_THINNEST_FOOT = 4.0
_WIDEST_STUB = 40.0
_LOWEST_PLINTH = 100.0
_NARROWEST_PLINTH = 300.0


def admit_equipment(scene: Scene, substances: Substances, faces: Faces) -> None:
    """Add to the scene the solids of passed-over elements that lie around a sign of a fixing."""
    owners, solids = _equipment(scene)
    if not owners:
        return
    signs: dict[Label, list[Sign]] = defaultdict(list)
    for sign in signs_of(faces, faces.contacts(*with_stacks(faces, solids, owners)[0])):
        signs[owners[sign.part]].append(sign)
    places = _fixed_places(scene, substances, owners, solids, signs)
    admitted: dict[Label, list[int]] = defaultdict(list)
    for number, owner in enumerate(owners):
        if points := places[owner]:
            corners = solids.shapes[number].corners(solids.matrices[number])
            gaps = np.maximum(corners.min(axis=0) - points, np.array(points) - corners.max(axis=0)).max(axis=1)
            if gaps.min() <= STANDOFF or any(sign.part == number for sign in signs[owner]):
                admitted[owner].append(number)
    scene.admit([(owner, [solids.shapes[n] for n in own], solids.matrices[own]) for owner, own in admitted.items()])


def _equipment(scene: Scene) -> tuple[list[Label], Parts]:
    """The solids of the passed-over elements that may have fixings, numbered from 0, and the element of each."""
    owners: list[Label] = []
    parts: list[Placed] = []
    for (file, number), why in scene.passed_over.items():
        entity = scene.models[file].file.by_id(number)
        if why == "class" and not is_one_of(entity, *_NO_EQUIPMENT) and not stands_for_void(entity):
            placed = scene.unread_body(file, entity)
            is_service = len(placed) == 1 and is_one_of(entity, *_SERVICES)
            if not is_service or placed[0][0].sizes[2] <= 2 * LONGEST_PROJECTION:
                owners += [scene.labels[file].of(entity)] * len(placed)
                parts += placed
    to_first = np.array(scene.to_first)[[owner.labels.file for owner in owners], :3]
    matrices = to_first[:, :, :3] @ np.array([transform for _, transform in parts]).reshape(-1, 3, 4)
    matrices[:, :, 3] += to_first[:, :, 3]
    sound = [n for n, (shape, _) in enumerate(parts) if np.abs([*shape.box, *matrices[n, :, 3]]).max() < FARTHEST]
    return [owners[n] for n in sound], Parts(list(range(len(sound))), [parts[n][0] for n in sound], matrices[sound])


def _fixed_places(
    scene: Scene, substances: Substances, owners: list[Label], solids: Parts, signs: dict[Label, list[Sign]]
) -> dict[Label, list[Floats]]:
    """The points at which each element is fixed: by its signs, in a plinth of its own, or on a steel plate."""
    owned: dict[Label, list[tuple[Shape, Floats]]] = defaultdict(list)
    for owner, shape, matrix in zip(owners, solids.shapes, solids.matrices, strict=True):
        owned[owner].append((shape, matrix))
    places = {owner: _in_plinth(owner, parts) for owner, parts in owned.items()}
    for owner, own in signs.items():
        places[owner] += _places(owner, own, owned[owner])
        places[owner] += (sign.frame[:, 3] for sign in own if _holds(scene, substances, sign))
    bare = {owner for owner in owned if is_one_of(owner.entity, *_SERVICES, "IfcDoor", "IfcWindow")}
    poles = [number for number, owner in enumerate(owners) if owner not in bare]
    for row, foot in _poles(scene, substances, [solids.shapes[n] for n in poles], solids.matrices[poles]):
        places[owners[poles[row]]].append(foot)
    return places


def _places(owner: Label, signs: list[Sign], parts: list[tuple[Shape, Floats]]) -> Iterator[Floats]:
    """The points at which the signs of an element's own parts show it to be fixed."""
    if len(parts) == 1 and is_one_of(owner.entity, *_SERVICES):
        return
    is_fitting = any(is_one_of(each.entity, *_FITTINGS) for each in (owner, owner.type) if each)
    for sign in signs:
        yield from _nuts_on(sign, parts)
        if _fixes(sign, signs) and not (is_fitting and sign.form == "stem" and _is_leg_or_pipe(sign, signs)):
            yield sign.frame[:, 3]


def _in_plinth(owner: Label, parts: list[tuple[Shape, Floats]]) -> list[Floats]:
    """The tops of rods with nuts that stand in the lowest solid of their element, if that is a large block."""
    if len(parts) < 5 or is_one_of(owner.entity, *_FITTINGS) or sum(bool(shape.rods) for shape, _ in parts) < 2:
        return []
    corners = np.array([shape.corners(matrix) for shape, matrix in parts])
    lows, highs = corners.min(axis=1), corners.max(axis=1)
    block, sizes, middles = int(lows[:, 2].argmin()), highs - lows, (lows + highs) / 2
    if sizes[block, 2] < _LOWEST_PLINTH or sizes[block, :2].min() < max(_NARROWEST_PLINTH, sizes[block, 2]):
        return []
    tops = []
    for number in np.flatnonzero(((lows > lows[block]) & (lows < highs[block])).all(axis=1)).tolist():
        d, rise = sizes[number, :2].max(), highs[number, 2] - highs[block, 2]
        if parts[number][0].rods and 0 < rise <= LONGEST_PROJECTION and sizes[number, 2] - rise >= 4 * d:
            on_axis = np.abs(middles[:, :2] - middles[number, :2]).max(axis=1) < d / 4
            above = (lows[:, 2] > highs[block, 2]) & (sizes[:, 0] > 1.3 * d) & (sizes[:, 0] < 4 * d)
            if (on_axis & above).any():
                tops.append(np.r_[middles[number, :2], highs[block, 2]])
    return tops if len(tops) > 1 else []


def _poles(scene: Scene, substances: Substances, shapes: list[Shape], matrices: Floats) -> Iterator[tuple[int, Floats]]:
    """The number and the foot of each tall solid that stands on a steel plate near concrete, as its member."""
    boxes = np.array([shape.box for shape in shapes], dtype=float).reshape(-1, 2, 3)
    feet = (matrices[:, :, :3] @ boxes.mean(axis=1)[:, :, None])[:, :, 0] + matrices[:, :, 3]
    sizes = (np.abs(matrices[:, :, :3]) @ (boxes[:, 1] - boxes[:, 0])[:, :, None])[:, :, 0]
    feet[:, 2] -= sizes[:, 2] / 2
    widths = sizes[:, :2].max(axis=1)
    for row in np.flatnonzero(
        (widths >= _WIDEST_STUB) & (sizes[:, 2] >= np.maximum(4 * widths, 2 * LONGEST_PROJECTION))
    ):
        under = scene.around(np.column_stack([np.eye(3), feet[row]]), (0, 0, -TOUCH), (0, 0, TOUCH))
        plates = [near.solid for near in under if near.high[2] <= TOUCH and near.low[2] > -THICKEST_PLATE]
        if near_concrete(scene, substances, [solid for solid in plates if substances.of(solid).kind == "metal"]):
            yield int(row), feet[row]


def _is_leg_or_pipe(stem: Sign, signs: list[Sign]) -> bool:
    """Whether the stem of a fitting is no anchor.

    An anchor passes through a foot, or is one of several that have nuts or hang.
    """
    beside = [sign for sign in signs if sign.frame[:, 2] @ stem.frame[:, 2] > NEARLY_PARALLEL]
    several = sum(sign.form == "stem" for sign in beside) > 1
    nutted = any(sign.form == "nut" and is_hexagon(sign.cut) for sign in beside)
    seats = (sign for sign in beside if sign.form == "seat" and sign.contact.sunk > -SEAT_GAP)
    if any(2 * stem.cut.width < seat.cut.width and (nutted or seat.cut.width <= _WIDEST_FOOT) for seat in seats):
        return stem.cut.hollow and not several
    return not (several and (nutted or (stem.hangs and stem.cut.width >= _THINNEST_HANGER)))


def _holds(scene: Scene, substances: Substances, sign: Sign) -> bool:
    """Whether a stem ends at steelwork on the face, or a nut lies on that. It is then a fixing of any class."""
    contact, width = sign.contact, sign.cut.width
    is_stem = sign.form == "stem" and contact.rise <= STANDOFF and contact.sunk >= 1.5 * width
    if not (is_stem or (sign.form == "nut" and is_hexagon(sign.cut))):
        return False
    reach = max(contact.rise, 0.0) + TOUCH
    return any(
        -RECESS < near.low[2] <= SEAT_GAP and substances.claim(near.solid).kind == "metal"
        for near in scene.around(sign.frame, (0, 0, -TOUCH), (0, 0, reach))
    )


def _nuts_on(sign: Sign, parts: list[tuple[Shape, Floats]]) -> list[Floats]:
    """The ends of a tall stem, if a nut on it holds a chair or a frame."""
    width, contact = sign.cut.width, sign.contact
    if sign.form != "stem" or sign.cut.hollow or contact.rise <= STANDOFF or contact.sunk < 4 * width:
        return []
    for shape, matrix in parts:
        if 1.3 * width < shape.sizes[2] < 2.5 * width and shape.sizes[0] < 1.2 * width:
            centre = shape.corners(matrix).mean(axis=0)
            x, y, z = (centre - sign.frame[:, 3]) @ sign.frame[:, :3]
            if np.hypot(x, y) < width / 4 and STANDOFF < z < contact.rise - shape.sizes[0] / 2:
                return [sign.frame[:, 3], centre]
    return []


def _fixes(sign: Sign, signs: list[Sign]) -> bool:
    """Whether a sign on equipment is that of a fixing.

    Legs, drains and recessed boxes reach the concrete too, so more is asked than of steelwork.
    """
    contact, cut = sign.contact, sign.cut
    if sign.form == "stem":
        seated = any(other.form != "stem" for other in signs) or sum(other.form == "stem" for other in signs) > 1
        fused = contact.shape.sizes[1] > 5 * cut.width
        slender = contact.sunk >= (2 if cut.width <= _WIDEST_STUB else 4) * cut.width and (seated or not cut.hollow)
        return slender and (contact.rise <= LONGEST_PROJECTION or fused or sign.hangs)
    if sign.form == "nut":
        return is_hexagon(cut) and any(other.form == "seat" and other.cut.width > cut.width for other in signs)
    return cut.thickness >= _THINNEST_FOOT and contact.sunk < cut.thickness / 2 and len(bolt_holes(cut.outline)) > 1
