"""From suspects to what the user reads: items, like items together, and the rules that would settle them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from anchor_bim.geometry.arrays import as_point
from anchor_bim.ifc.shapes.placements import Entity
from anchor_bim.measured import Element
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.by_name import boxes_near, touched_by
from anchor_bim.survey.census.clues import Clue, Suspect
from anchor_bim.survey.scene.index import Scene
from anchor_bim.unresolved import Box, Item, ReadyRule, Unresolved, family_name, title_of

_REASON = "not an anchorage to be checked here"
_SIZES = ("anchor.type", "anchor.diameter", "anchor.h_ef")
_MOST_BOXES = 50

Namesakes = dict[tuple[str, str], set[tuple[int, int]]]
"""Elements, as their file and id, by their class and the start of their name."""


def fixings(scene: Scene, suspects: Sequence[Suspect]) -> list[Suspect]:
    """The suspects that lead a fixing, with the others attached: a plate leads its stems, and a stem its nuts."""
    leads: list[Suspect] = []
    by_solid: dict[int, Suspect] = {}
    by_element: dict[int, Suspect] = {}
    near = boxes_near(scene, {solid for suspect in suspects for solid in suspect.solids})
    for suspect in sorted(suspects, key=lambda suspect: _rank(scene, suspect)):
        is_seat = suspect.sign is not None and suspect.sign.form == "seat"
        lead = next((by_solid[solid] for solid in suspect.solids if solid in by_solid), None)
        if lead is None and not is_seat:
            crowded = (solid for solid in suspect.solids if not by_solid.keys().isdisjoint(near[solid]))
            touched = (other for solid in crowded for other in touched_by(scene, solid))
            lead = next((by_solid[other] for other in touched if other in by_solid), by_element.get(suspect.element))
        if lead is None:
            lead = suspect
            leads.append(lead)
            by_element.setdefault(suspect.element, lead)
        else:
            lead.attached.append(suspect)
        if suspect.sign or suspect is lead:
            by_solid |= dict.fromkeys(suspect.solids, lead)
    return sorted(leads, key=lambda lead: (lead.element, lead.solids))


def _rank(scene: Scene, suspect: Suspect) -> tuple[int, float]:
    """The order in which suspects may lead: seats, stems, those without a sign, nuts; the widest of each first."""
    form = suspect.sign.form if suspect.sign else "seat" if suspect.clue.kind == "cast_in" else None
    size = scene.shapes[suspect.solids[0]].sizes[1] if suspect.solids else 0.0
    return ("seat", "stem", None, "nut").index(form), -size


def clue_to(lead: Suspect) -> Clue:
    return min((each.clue for each in lead.all), key=clues.ORDER.index)


def _accepted(scene: Scene, lead: Suspect) -> tuple[ReadyRule, list[Element]]:
    """The role that makes a connection of it, as part of a rule, and the elements that need it. A foot needs none."""
    clue, own = clue_to(lead), [scene.element_label(lead.element).element]
    if clue in (clues.STEM, clues.NUT, clues.STRAY):
        return {"role": "anchor"}, [scene.element_label(each.element).element for each in lead.all if each.clue is clue]
    if clue in (clues.FOOT, clues.MACHINE, clues.CHANNEL):
        return {}, own if lead.foot else []
    return {"role": "plate"}, own if lead.sign or clue is clues.CAST_IN else []


def _needs(clue: Clue) -> tuple[str, ...]:
    """The keys that the user has to add to the rule that accepts an item."""
    if clue is clues.STRAY:
        return ()
    if clue in (clues.STEM, clues.NUT):
        return _SIZES
    plate = ("plate.outline", "plate.thickness") if clue is clues.FOOT else ()
    return (*plate, "anchor.positions", *_SIZES)


def _title(scene: Scene, lead: Suspect) -> str:
    """What the model calls an item, with the section of a column where its name leaves that out."""
    title = title_of(scene.element_label(lead.element).element)
    return f"{title}, {lead.foot.profile}" if lead.foot and lead.foot.profile not in title else title


def item_of(scene: Scene, lead: Suspect) -> Item:
    elements = tuple(scene.element_label(element).element for element in dict.fromkeys(s.element for s in lead.all))
    solids = list(dict.fromkeys(solid for suspect in lead.all for solid in suspect.solids))
    boxes = tuple(_box(scene, solid) for solid in solids[:_MOST_BOXES])
    position = as_point(lead.frame[:, 3], 3) if lead.frame is not None else boxes[0].centre if boxes else None
    role, accepted = _accepted(scene, lead)
    return Item(
        elements,
        position,
        as_point(lead.frame[:, 2], 9) if lead.frame is not None else None,
        boxes,
        dismiss={**_by_guid(elements[:1]), "dismiss": _REASON},
        accept={**_by_guid(accepted), **role} if accepted else None,
    )


def _box(scene: Scene, solid: int) -> Box:
    box, matrix = np.array(scene.shapes[solid].box), scene.matrices[solid]
    x, y, z, _ = matrix.T
    axes = as_point(x, 9), as_point(y, 9), as_point(z if np.linalg.det(matrix[:, :3]) > 0 else -z, 9)
    centre = matrix[:, :3] @ (box[:3] + box[3:]) / 2 + matrix[:, 3]
    return Box(as_point(centre, 3), axes, as_point(box[3:] - box[:3], 3))


def like_items(scene: Scene, leads: Sequence[Suspect]) -> tuple[Unresolved, ...]:
    """The fixings grouped by clue, class and name, the strongest clue first."""
    alike: dict[tuple[Clue, str], list[Suspect]] = defaultdict(list)
    for lead in leads:
        alike[clue_to(lead), _title(scene, lead)].append(lead)
    listed, everything = (
        _by_name(scene.elements[lead.element] for lead in leads),
        _by_name(_all(scene) if leads else ()),
    )
    found = []
    for (clue, title), some in sorted(alike.items(), key=lambda each: clues.ORDER.index(each[0][0])):
        items = tuple(item_of(scene, lead) for lead in some)
        dismiss = {**_criteria([item.elements[0] for item in items], listed), "dismiss": _REASON}
        kind = Unresolved(clue.kind, title, clue.reason, clue.remedy, items, dismiss)
        roles = [_accepted(scene, lead) for lead in some]
        if accepted := [element for _, elements in roles for element in elements]:
            kind = replace(kind, accept={**_criteria(accepted, everything), **roles[0][0]}, needs=_needs(clue))
        found.append(kind)
    return tuple(found)


def _by_guid(elements: Sequence[Element]) -> ReadyRule:
    guids = list(dict.fromkeys(element.guid for element in elements))
    return {"guid": guids if len(guids) > 1 else guids[0]}


def _all(scene: Scene) -> Iterator[tuple[int, Entity]]:
    """Every element that a role could be given to."""
    yield from scene.elements
    yield from ((file, scene.models[file].file.by_id(number)) for file, number in scene.passed_over)


def _by_name(elements: Iterable[tuple[int, Entity]]) -> Namesakes:
    """An index of elements by class and name.

    A name with colons is also entered under each start of it that ends with one.
    """
    found: Namesakes = defaultdict(set)
    for file, entity in elements:
        name = (entity.get_argument(2) or "").lower()
        for start in (name, *(f"{name[:at]}:*" for at, letter in enumerate(name) if letter == ":")):
            found[entity.is_a(), start].add((file, entity.id()))
    return found


def _criteria(elements: Sequence[Element], namesakes: Namesakes) -> ReadyRule:
    """The keys of a rule that matches just these elements.

    Class and name outlast an export, so they are used unless they would take in another of the `namesakes`.
    """
    first = elements[0]
    family = family_name(first)
    name = family if family == first.name else f"{family}:*"
    own = {(element.file, element.step_id) for element in elements}
    if not family or "*" in family or "?" in family or namesakes[first.ifc_class, name.lower()] != own:
        return _by_guid(elements)
    return {"ifc_class": first.ifc_class, "name": name}
