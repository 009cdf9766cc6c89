"""Gather anchors into the groups that act together."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from anchor_bim.checks.data.notes import Note
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.machines import Machine
from anchor_bim.survey.detect.thresholds import TOUCH
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.rulings import Rulings
from anchor_bim.survey.scene.index import Scene

_SAME_SIDE = 0.85
"""Cosine of the largest angle within a group. The two legs of an angle are two connections."""
_LONG_FIXTURE = 3000.0
_APART = 1500.0
"""On a long fixture, or with none, anchors farther than this from all others of a group are another group."""
_WIDEST_MEMBER = 1500.0
"""The greatest width of a column or a pedestal whose anchors act together."""
_LEAST_MEMBER = (35.0, 300.0)
"""The least width and height of such a member."""
_APART_IN_FOOTING = 600.0
_BY_RULE = Note("survey.grouped_by_rule", "assumed", "A rule sets which anchors form this connection.")

UnitOf = Callable[[DetectedAnchor], Machine | None]
"""The unit that an anchor holds, if the project checks it as equipment."""


@dataclass(frozen=True)
class Group:
    """The anchors of one connection."""

    anchors: list[DetectedAnchor]
    notes: tuple[Note, ...] = ()
    """What joins them, where that is not one plate."""
    name: str = ""
    """The name that a rule gives the connection."""
    shares_plate: bool = False
    """A rule has given other anchors of its plate to another connection."""
    machine: Machine | None = None
    """The unit of equipment that they hold."""


def is_long_fixture(scene: Scene, solid: int) -> bool:
    """Whether a solid is a beam or a ledger, which is no rigid plate from end to end."""
    _, width, length = scene.shapes[solid].sizes
    return length > _LONG_FIXTURE and length > 5 * width


def grouped(scene: Scene, anchors: Sequence[DetectedAnchor], rulings: Rulings, unit_of: UnitOf | None) -> list[Group]:
    """The groups that the rules give; else the anchors of one unit of equipment, plate, member or pedestal."""
    by_hand: dict[str | int, list[DetectedAnchor]] = defaultdict(list)
    free: list[DetectedAnchor] = []
    for number, anchor in enumerate(anchors):
        name = _given_group(scene, anchor, rulings)
        (free if name is None else by_hand[name or number]).append(anchor)
    groups, others = _by_unit(_by_fixture(scene, free), unit_of)
    groups += _by_what_is_held(scene, others)
    for key, held in by_hand.items():
        name = key if isinstance(key, str) else ""
        groups += (Group(side, (_BY_RULE,), name) for side in _by_direction(held))
    if not by_hand:
        return groups
    users = Counter(plate for group in groups for plate in _plates(group))
    return [replace(group, shares_plate=any(users[plate] > 1 for plate in _plates(group))) for group in groups]


def _plates(group: Group) -> set[tuple[int, ...]]:
    """The plates of a group, each with the direction of its anchors, since the legs of an angle count as two."""
    sides = ((anchor.base, anchor.bolt.frame[:, 2].tolist()) for anchor in group.anchors)
    return {(base.solid, *map(round, axis)) for base, axis in sides if base}


def _given_group(scene: Scene, anchor: DetectedAnchor, rulings: Rulings) -> str | None:
    """The group that a rule puts an anchor in. The anchor's rule beats its plate's, which beats an assembly's."""
    if rulings.group_of is None:
        return None
    labels = [scene.label(solid) for solid in (anchor.bolt.solid, *([anchor.base.solid] if anchor.base else ()))]
    labels += [whole for label in labels for whole in label.ancestors]
    return next((name for label in labels if (name := rulings.group_of(label.element)) is not None), None)


def _by_unit(
    sets: list[list[DetectedAnchor]], unit_of: UnitOf | None
) -> tuple[list[Group], list[list[DetectedAnchor]]]:
    """A group for each face to which a unit of equipment is fixed, and the sets of anchors that hold none."""
    holding: dict[Machine, list[DetectedAnchor]] = defaultdict(list)
    others = []
    for held in sets:
        machines = set(filter(None, map(unit_of, held))) if unit_of else set()
        if len(machines) == 1:
            holding[machines.pop()] += held
            continue
        others.append(held)
        if machines:
            text = "These anchors hold several units of equipment on one base, whose weights are not added up."
            remedy = "Check them as one unit with `anchor-bim calc`, and leave them to others here."
            held[0].notes.append(Note("survey.several_units", "blocks", text, remedy))
    groups = []
    for machine, anchors in holding.items():
        text = f"The anchors are taken as one connection, since they all hold {machine.label}."
        why = Note("survey.grouped_by_unit", "assumed", text, subjects=(machine.label.element.guid,))
        groups += [Group(side, (why,), machine=machine) for side in _by_direction(anchors)]
    return groups, others


def _by_what_is_held(scene: Scene, sets: list[list[DetectedAnchor]]) -> list[Group]:
    """Join the sets that hold one column, as its shoes do, or that stand in one pedestal without a plate."""
    places = np.array([shapely.Point(each[0].bolt.point(each[0].level)[:2]) for each in sets], dtype=object)
    one, other = shapely.STRtree(places).query(places, "dwithin", 1.5 * _WIDEST_MEMBER)
    crowded, groups = set(one[one != other].tolist()), []
    joined: dict[tuple[Note, float], list[list[DetectedAnchor]]] = defaultdict(list)
    for number, held in enumerate(sets):
        holder = (_member(scene, held) or _pedestal(scene, held)) if number in crowded else None
        if holder:
            joined[holder].append(held)
        else:
            groups.append(Group(held))
    for (why, apart), some in joined.items():
        origin = {id(anchor): number for number, held in enumerate(some) for anchor in held}
        for side in _by_direction([anchor for held in some for anchor in held]):
            for cluster in _by_distance(side, apart):
                is_joined = len({origin[id(anchor)] for anchor in cluster}) > 1
                groups.append(Group(cluster, (why,) if is_joined else ()))
    return groups


def _extent(scene: Scene, anchor: DetectedAnchor, solids: Sequence[int]) -> tuple[float, float, float]:
    """The least and the greatest width of some solids across an anchor, and their top above its entry."""
    corners = np.concatenate([scene.shapes[s].corners(scene.seen_from(anchor.bolt.frame, s)) for s in solids])
    x, y, _ = np.ptp(corners, axis=0).tolist()
    return min(x, y), max(x, y), float(corners[:, 2].max()) - anchor.level


def _members(scene: Scene, held: list[DetectedAnchor]) -> Iterator[int]:
    """The elements that stand on the plate or around the top of a rod, and do not reach into the host."""
    anchor = held[0]
    low, high = np.array([0.0, 0.0, anchor.level]), np.array([0.0, 0.0, anchor.bolt.high])
    if anchor.base:
        corners = scene.shapes[anchor.base.solid].corners(scene.seen_from(anchor.bolt.frame, anchor.base.solid))
        low, high = corners.min(axis=0), corners.max(axis=0)
    own = {layer.solid for layer in anchor.bolt.layers if layer.outline} | {anchor.bolt.solid, *anchor.bolt.pieces}
    for near in scene.around(anchor.bolt.frame, (low - TOUCH).tolist(), (high + TOUCH).tolist()):
        bulky = scene.shapes[near.solid].sizes[0] >= _LEAST_MEMBER[0] and near.solid not in own
        if bulky and near.low[2] > anchor.level - TOUCH and not (anchor.base and near.solid == anchor.base.solid):
            yield scene.owners[near.solid]


def _member(scene: Scene, held: list[DetectedAnchor]) -> tuple[Note, float] | None:
    """The note that joins anchors which hold one column, and how far apart they may be."""
    sizes = {element: _extent(scene, held[0], scene.solids_of(element)) for element in set(_members(scene, held))}
    columns = [
        e for e, (_, wide, top) in sizes.items() if wide <= _WIDEST_MEMBER and top >= max(_LEAST_MEMBER[1], wide)
    ]
    if not columns or (held[0].base and is_long_fixture(scene, held[0].base.solid)):
        return None
    label = scene.element_label(max(columns, key=lambda element: (sizes[element], element)))
    text = f"The anchors are taken as one connection, since they all hold {label}."
    return Note("survey.grouped_by_member", "assumed", text, subjects=(label.element.guid,)), np.inf


def _pedestal(scene: Scene, held: list[DetectedAnchor]) -> tuple[Note, float] | None:
    """The same for anchors without a plate in one pedestal. Lifting anchors and sockets are never joined."""
    anchor = held[0]
    if anchor.base or anchor.template is not None or not anchor.runs:
        return None
    if vocabulary.INSERT.search(scene.label(anchor.bolt.solid).all_text):
        return None
    solid = max(anchor.runs, key=lambda run: run.high).solid
    label = scene.label(solid)
    text = f"The anchors have no plate, and are taken as one connection since they stand together in {label}."
    why = Note("survey.grouped_by_pedestal", "assumed", text, subjects=(label.element.guid,))
    if _extent(scene, anchor, [solid])[1] <= _WIDEST_MEMBER:
        return why, np.inf
    is_footing = label.entity.is_a("IfcFooting") or vocabulary.FOUNDATION.search(label.text)
    return (why, _APART_IN_FOOTING) if is_footing else None


def _by_fixture(scene: Scene, anchors: Sequence[DetectedAnchor]) -> list[list[DetectedAnchor]]:
    """The anchors in sets: those of one plate, or without a plate those of one template or one element."""
    by_holder: dict[Hashable, list[DetectedAnchor]] = defaultdict(list)
    for anchor in anchors:
        holder = anchor.base.solid if anchor.base else anchor.template
        by_holder[("element", scene.owners[anchor.bolt.solid]) if holder is None else holder].append(anchor)
    groups = []
    for held in by_holder.values():
        for side in _by_direction(held):
            base = side[0].base
            groups += _by_distance(side) if base is None or is_long_fixture(scene, base.solid) else [side]
    return groups


def _by_direction(anchors: list[DetectedAnchor]) -> list[list[DetectedAnchor]]:
    """The anchors in sets that point the same way."""
    sides: list[list[DetectedAnchor]] = []
    for anchor in sorted(anchors, key=lambda each: each.surface is None):
        axis = anchor.bolt.frame[:, 2]
        for side in sides:
            along = float(axis @ side[0].bolt.frame[:, 2])
            if along > _SAME_SIDE or (anchor.surface is None and along < -_SAME_SIDE):
                side.append(anchor if along > 0 else _turned(anchor))
                break
        else:
            sides.append([anchor])
    return sides


def _turned(anchor: DetectedAnchor) -> DetectedAnchor:
    """The anchor pointing the other way. Without concrete its direction was a guess."""
    bolt = anchor.bolt.flipped()
    base = next((layer for layer in bolt.layers if anchor.base and layer.solid == anchor.base.solid), None)
    return DetectedAnchor(bolt, anchor.reason, base, placeholder=anchor.placeholder)


def _by_distance(anchors: list[DetectedAnchor], apart: float = _APART) -> list[list[DetectedAnchor]]:
    """The anchors in clusters that are more than `apart` from each other."""
    points = np.array([anchor.bolt.point(anchor.level) for anchor in anchors])
    left = np.ones(len(anchors), dtype=bool)
    clusters = []
    while left.any():
        cluster = [int(left.argmax())]
        left[cluster] = False
        for index in cluster:
            near = np.flatnonzero(left & (np.linalg.norm(points - points[index], axis=1) <= apart))
            left[near] = False
            cluster += near.tolist()
        clusters.append([anchors[index] for index in sorted(cluster)])
    return clusters
