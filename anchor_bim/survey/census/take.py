"""Take the census: each possible fixing ends in a connection, is dismissed for a reason, or is unresolved."""

from collections import Counter, defaultdict

from anchor_bim.checks.data.notes import Note
from anchor_bim.spelling import counted
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.accepted import Acceptor
from anchor_bim.survey.census.bare_machines import bare_machines
from anchor_bim.survey.census.by_name import channel_suspects, named_suspects, stray_suspects, touched_by
from anchor_bim.survey.census.by_shape import ByShape
from anchor_bim.survey.census.clues import Suspect
from anchor_bim.survey.census.contacts import Faces
from anchor_bim.survey.census.feet import Feet
from anchor_bim.survey.census.hidden import bodiless_suspects, hidden_plates
from anchor_bim.survey.census.listing import clue_to, fixings, item_of, like_items
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.dismissals import Reason
from anchor_bim.survey.detect.search import Search
from anchor_bim.survey.detect.thresholds import LEAST_DEPTH, NEARLY_PARALLEL, POST_HEIGHT
from anchor_bim.survey.rulings import Rulings
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances
from anchor_bim.unresolved import Dismissal, Item


def _suspects(
    scene: Scene, substances: Substances, faces: Faces, search: Search
) -> tuple[list[Suspect], dict[int, Reason]]:
    """All that may be a fixing by its name or its shape, and why other solids in the concrete are none."""
    named = [*channel_suspects(scene, search), *named_suspects(scene, substances, search)]
    listed = {solid for suspect in named if suspect.clue.kind == "cast_in" for solid in suspect.solids}
    by_shape = ByShape(scene, substances, faces, search, listed)
    suspects = [*by_shape.suspects, *named, *stray_suspects(scene, search)]
    seen = {suspect.element for suspect in suspects}
    hidden = (*hidden_plates(scene, substances, faces, search), *bodiless_suspects(scene, faces, search))
    return suspects + [suspect for suspect in hidden if suspect.element not in seen], by_shape.dismissed


class Census:
    """The account of everything in a scene that may be a fixing and that the search did not take."""

    def __init__(self, scene: Scene, substances: Substances, faces: Faces, search: Search, rulings: Rulings) -> None:
        self._scene, self._search, self._rulings = scene, search, rulings
        suspects, other_things = _suspects(scene, substances, faces, search)
        suspected = {solid for suspect in suspects for solid in suspect.solids}
        self.accepted: list[DetectedAnchor] = []
        self.open: list[Suspect] = []
        self._dismissed: dict[tuple[str, str], list[Item]] = defaultdict(list)
        acceptor = Acceptor(scene, substances, rulings)
        for lead in fixings(scene, suspects):
            anchors = [] if clue_to(lead) is clues.CHANNEL else acceptor.anchors(lead)
            self.accepted += anchors
            if not (anchors or self._dismiss(lead)):
                self.open.append(lead)
        feet = Feet(scene, substances, suspected | self._fixing_solids())
        bare = [Suspect(clues.FOOT, foot.element, list(foot.solids), foot=foot) for foot in feet.found]
        if rulings.is_equipment:
            listed = {suspect.element for suspect in (*suspects, *bare)}
            bare += bare_machines(scene, substances, rulings.is_equipment, [*search.anchors, *self.accepted], listed)
        self.open += (lead for lead in bare if not self._dismiss(lead))
        self.feet = [lead.foot for lead in self.open if lead.foot]
        """The bare feet that no rule dismisses. They are unresolved until the run gives them a base."""
        self.unresolved = like_items(scene, self.open)
        self.dismissals = tuple(Dismissal(*ruling, tuple(items)) for ruling, items in self._dismissed.items())
        suspected.update(solid for foot in feet.found for solid in foot.solids)
        other_things |= self._rods() | feet.dismissed
        self.other_things = {solid: why for solid, why in other_things.items() if solid not in suspected}
        """Why each solid that reaches into the concrete is no fixing."""
        self._mark_connections()

    def _dismiss(self, lead: Suspect) -> bool:
        """Record a fixing as dismissed if a rule says so, and tell whether one does."""
        dismissal_of = self._rulings.dismissal_of
        ruling = dismissal_of and dismissal_of(self._scene.element_label(lead.element).element)
        if ruling:
            self._dismissed[ruling].append(item_of(self._scene, lead))
        return bool(ruling)

    def _fixing_solids(self) -> set[int]:
        """The anchors and their plates, less the members that an anchor passes through somewhere along their length."""
        solids = {solid for anchor in self._search.anchors for solid in anchor.bolt.parts}
        solids.update(anchor.base.solid for anchor in self._search.anchors if anchor.base)
        heights = self._scene.highs[:, 2] - self._scene.lows[:, 2]
        rods = {anchor.bolt.solid for anchor in self._search.anchors if anchor.bolt.frame[2, 2] > NEARLY_PARALLEL}
        return {solid for solid in solids if heights[solid] < POST_HEIGHT} | rods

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
            example, some = self._scene.element_label(first[reason]), counted(count, "element")
            text = f"Not taken as an anchor: {some} in the concrete, such as {example}: {reason.text}."
            notes.append(Note("survey.not_anchors", "info", text, subjects=(reason.name,)))
        return notes
