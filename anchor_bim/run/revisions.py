"""Tell two revisions of one model from the files of a federation. United, two revisions could pass where each fails."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.ifc.shapes.placements import Entity
from anchor_bim.ifc.source import SourceModel
from anchor_bim.measured import FoundConnection
from anchor_bim.survey.scene.index import Scene

_MOVED = 5.0
"""Two copies of an element differ if their bounds do by more than this, in mm."""
_REMEDY = "Leave the earlier one out."

Identity = tuple[str, str]
"""The GlobalId and the class of an element."""


def are_revisions(one: SourceModel, other: SourceModel) -> bool:
    """Whether most elements of each model are also in the other. The files of a federation share a few at most."""
    return _share_most(_identities(one), _identities(other))


def _identities(model: SourceModel) -> set[Identity]:
    elements: Sequence[Entity] = model.file.by_type("IfcElement")
    return {(each.get_argument(0), each.is_a()) for each in elements if not each.is_a("IfcFeatureElement")}


def _share_most(one: set[Identity], other: set[Identity]) -> bool:
    return 2 * len(one & other) > max(len(one), len(other))


class Revisions:
    """What the models of a run hold twice."""

    def __init__(self, models: Sequence[SourceModel], scene: Scene) -> None:
        identities = [_identities(model) for model in models] if len(models) > 1 else []
        self.notes: list[Note] = []
        """A note on each pair of revisions."""
        shared: set[Identity] = set()
        for first, second in combinations(range(len(identities)), 2):
            shared |= identities[first] & identities[second]
            if _share_most(identities[first], identities[second]):
                names = (models[first].path.name, models[second].path.name)
                text = f"{' and '.join(names)} are two revisions of one model, since most elements are in both."
                self.notes.append(Note("run.two_revisions", "blocks", text, _REMEDY, subjects=names))
        self._differing = _differing_copies(scene, shared) if shared and not self.notes else {}

    def notes_on(self, found: FoundConnection) -> list[Note]:
        """The notes that keep a connection from passing: on two revisions, or on a part that two files draw unlike."""
        if not self._differing:
            return self.notes
        parts = (*found.steel_parts, *(found.host.elements if found.host else ()))
        return [self._differing[key] for part in parts if (key := (part.guid, part.ifc_class)) in self._differing]


def _differing_copies(scene: Scene, shared: set[Identity]) -> dict[Identity, Note]:
    """A note on each element that two files hold under one name, with other bounds."""
    copies: defaultdict[tuple[Identity, str], list[int]] = defaultdict(list)
    for number, (_, entity) in enumerate(scene.elements):
        identity = (entity.get_argument(0), entity.is_a())
        if identity in shared and scene.solids_of(number):
            copies[identity, entity.get_argument(2)].append(number)
    notes = {}
    for (identity, _), numbers in copies.items():
        rows = [list(scene.solids_of(number)) for number in numbers]
        bounds = np.array([[*scene.lows[each].min(axis=0), *scene.highs[each].max(axis=0)] for each in rows])
        names = tuple(dict.fromkeys(scene.models[scene.elements[number][0]].path.name for number in numbers))
        if len({scene.elements[number][0] for number in numbers}) > 1 and np.ptp(bounds, axis=0).max() > _MOVED:
            text = f"{scene.element_label(numbers[0])} is drawn differently in {' and '.join(names)}."
            remedy = "Export both files from the same revision."
            notes[identity] = Note("run.differing_copies", "blocks", text, remedy, subjects=names)
    return notes
