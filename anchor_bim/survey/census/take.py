"""Take the census: each possible fixing ends in a connection, is dismissed for a reason, or is unresolved."""

from collections import Counter, defaultdict

from anchor_bim.checks.data.notes import Note
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.accepted import Acceptor
from anchor_bim.survey.census.by_name import named_suspects, stray_suspects, touched_by
from anchor_bim.survey.census.by_shape import ByShape
from anchor_bim.survey.census.clues import Suspect
from anchor_bim.survey.census.contacts import Faces
from anchor_bim.survey.census.hidden import bodiless_suspects, foot_suspects
from anchor_bim.survey.census.listing import clue_to, fixings, item_of, like_items
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.dismissals import Reason
from anchor_bim.survey.detect.search import Search
from anchor_bim.survey.detect.thresholds import LEAST_DEPTH
from anchor_bim.survey.rulings import Rulings
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances
from anchor_bim.unresolved import Dismissal, Item


class Census:
    """The account of everything in a scene that may be a fixing and that the search did not take."""

    def __init__(self, scene: Scene, substances: Substances, faces: Faces, search: Search, rulings: Rulings) -> None:
        self._scene, self._search = scene, search
        named = list(named_suspects(scene, substances, search))
        listed = {solid for suspect in named if suspect.clue is clues.CAST_IN for solid in suspect.solids}
        by_shape = ByShape(scene, substances, faces, search, listed)
        suspects = [*by_shape.suspects, *named, *stray_suspects(scene, search)]
        seen = {suspect.element for suspect in suspects}
        hidden = (*foot_suspects(scene, substances, faces, search), *bodiless_suspects(scene, faces, search))
        suspects += [suspect for suspect in hidden if suspect.element not in seen]
        self.accepted: list[DetectedAnchor] = []
        self.open: list[Suspect] = []
        acceptor, dismissed = Acceptor(scene, substances, rulings), defaultdict[tuple[str, str], list[Item]](list)
        for lead in fixings(scene, suspects):
            if anchors := acceptor.anchors(lead):
                self.accepted += anchors
            elif ruling := rulings.dismissal_of and rulings.dismissal_of(scene.element_label(lead.element).element):
                dismissed[ruling].append(item_of(scene, lead))
            else:
                self.open.append(lead)
        self.unresolved = like_items(scene, self.open)
        self.dismissals = tuple(Dismissal(*ruling, tuple(items)) for ruling, items in dismissed.items())
        suspected = {solid for suspect in suspects for solid in suspect.solids}
        self.other_things = {s: why for s, why in (by_shape.dismissed | self._rods()).items() if s not in suspected}
        """Why each solid that reaches into the concrete is no fixing."""
        self._mark_connections()

    def _rods(self) -> dict[int, Reason]:
        found = set(self._search.solids())
        return {
            bolt.solid: reason
            for bolt, reason in self._search.rejected
            if bolt.solid not in found
            and not bolt.bare_hole
            and any(run.low < bolt.high - LEAST_DEPTH and run.high > bolt.low + LEAST_DEPTH for run in bolt.runs)
        }

    def _mark_connections(self) -> None:
        """Block each plate that an unresolved stem or nut touches: one more anchor changes the forces on the rest."""
        scene = self._scene
        anchors = {anchor.base.solid: anchor for anchor in (*self._search.anchors, *self.accepted) if anchor.base}
        for suspect in (each for lead in self.open for each in lead.all if each.clue in (clues.STEM, clues.NUT)):
            label, reason = scene.label(suspect.solids[0]), clue_to(suspect).reason
            text = f"{label} may be another anchor of this plate, and is unresolved: {reason}."
            note = Note(
                "survey.unresolved_anchor", "blocks", text, "Correct the model, or accept or dismiss it with a rule."
            )
            for plate in anchors.keys() & touched_by(scene, suspect.solids[0]):
                anchors[plate].notes.append(note)

    @property
    def notes(self) -> list[Note]:
        """A note for each reason by which elements in the concrete were taken as something else."""
        reasons = {self._scene.owners[solid]: reason for solid, reason in sorted(self.other_things.items())}
        first = {reason: element for element, reason in reversed(reasons.items())}
        notes = []
        for reason, count in Counter(reasons.values()).items():
            example = self._scene.element_label(first[reason])
            text = f"{count} element(s) in the concrete are not taken as anchors, such as {example}: {reason.text}."
            notes.append(Note("survey.not_anchors", "info", text, subjects=(reason.name,)))
        return notes
