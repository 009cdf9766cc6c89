"""What the model shows and says of a connection's concrete, as facts, notes and doubts."""

from collections.abc import Iterable, Sequence
from functools import partial

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.solids.sections import CRACK
from anchor_bim.ifc.descriptions import Label
from anchor_bim.measured import Host
from anchor_bim.spelling import first_few
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.ends import sticks_out
from anchor_bim.survey.detect.thresholds import NEARLY_PARALLEL, THICKEST_PLATE
from anchor_bim.survey.measure import strengths
from anchor_bim.survey.measure.entry_plane import Site
from anchor_bim.survey.measure.faces import HostSection
from anchor_bim.survey.measure.findings import Findings
from anchor_bim.survey.measure.host_doubts import deck_note, lightweight_doubt
from anchor_bim.survey.measure.hosts import Hosts
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import RULE_REMEDY, STEEL, Substances

_SHALLOW = 40.0
"""The depth of the face where the embedment is unknown."""
_CROWN_EDGE = 60.0
"""An edge nearer than this may be only where a curved face leaves the plane of the connection."""
_CROWN = 25.0

_OVERHEAD = -0.26
"""Anchors are overhead where the normal of the face points down by more than this sine, which is that of 15°."""


class HostFacts:
    """Measures and describes the concrete of the connections of one scene."""

    def __init__(self, scene: Scene, substances: Substances, hosts: Hosts) -> None:
        self._scene, self._substances, self._hosts = scene, substances, hosts

    def section(self, findings: Findings, site: Site, depth: float | None) -> tuple[Site, HostSection | None]:
        """The concrete along an embedment, or just under the surface; and the site, which a curved face lowers."""
        concrete = self._hosts.measure(site, _SHALLOW if depth is None else depth)
        if depth is not None and _least_edge(concrete) < _CROWN_EDGE:
            return self._below_crown(findings, site, depth, concrete)
        return site, concrete

    def _below_crown(
        self, findings: Findings, site: Site, depth: float, concrete: HostSection | None
    ) -> tuple[Site, HostSection | None]:
        """The site and its concrete, lowered on a curved face, of which a plane through the entries cuts a sliver."""
        drop = round(min(_CROWN, depth / 5))
        half = _least_edge(self._hosts.measure(site.lowered(drop / 2), depth - drop / 2))
        if not drop or half <= _least_edge(concrete) + drop:
            return site, concrete
        lower = self._hosts.measure(site.lowered(drop), depth - drop)
        if _least_edge(lower) <= half + drop / 2:
            return site, concrete
        findings.assume(
            "survey.curved_face",
            f"The concrete face is curved: its outer {findings.length(drop)} are ignored, and the measured h_ef is "
            "that much less.",
            remedy="Take the same off an h_ef that you give.",
        )
        return site.lowered(drop), lower

    def record(self, findings: Findings, site: Site, concrete: HostSection | None) -> None:
        """Record the concrete's grade, and note what is assumed or wrong about it."""
        if site.frame[2, 2] < _OVERHEAD:
            findings.give("concrete.overhead", True)
        if concrete is None:
            findings.notes.append(self._no_host_note(site.anchors))
            return
        self._note_what_is_outside(findings, site, concrete)
        if concrete.cut_off:
            text = f"Concrete more than {concrete.cut_off / 1000:.3g} m from the anchors is left out."
            findings.assume("survey.cut_off", text, rests_on="concrete.outline")
        parts = labels_of(self._scene, concrete.solids)
        if concrete.is_disputed:
            text = f"The models draw this concrete differently, and only what all show is used: {first_few(parts, 6)}."
            findings.assume("survey.disputed_concrete", text, remedy="If one model is out of date, leave it out.")
        elif len(parts) > 1:
            findings.assume("survey.united", f"These parts are taken as one body of concrete: {first_few(parts, 6)}.")
        for label in concrete.services:
            findings.assume("survey.void", f"{label} is taken as a void in the concrete.")
        for solid in concrete.solids:
            self._note_what_is_unsure(findings, site, solid)
        graded = (solid for solid in concrete.solids if not self._is_copy(solid, concrete))
        strengths.concrete_facts(findings, labels_of(self._scene, graded))

    def _note_what_is_outside(self, findings: Findings, site: Site, concrete: HostSection) -> None:
        anchors, outside = site.anchors, concrete.edge_distances.count(None)
        if outside:
            findings.block(
                "survey.outside_concrete",
                f"{outside} of the {len(anchors)} anchors are outside the concrete for all or part of their length.",
                "Move them, or add the model that holds the rest of the concrete.",
            )
        edges = [(a, edge) for a, edge in zip(anchors, concrete.edge_distances, strict=True) if edge and a.is_embedded]
        if any(sticks_out(self._scene, anchor, site.frame, concrete.face, edge) for anchor, edge in edges):
            text = "The hook or head of an anchor reaches past the edge of the concrete."
            findings.block("survey.end_past_edge", text, "Turn it inward, or move it.")

    def _is_copy(self, solid: int, concrete: HostSection) -> bool:
        """Whether a part without a material only repeats one that has one, as in an architect's model."""
        substances = self._substances
        if len(concrete.solids) < 2 or substances.of(solid).standing != "assumed":
            return False
        if self._scene.label(solid).material_names or strengths.states_strength(self._scene.label(solid)):
            return False
        return any(
            twin in concrete.solids and substances.of(twin).standing == "stated" for twin in substances.twins(solid)
        )

    def _note_what_is_unsure(self, findings: Findings, site: Site, solid: int) -> None:
        """Note a part that may not be concrete, or may not be solid."""
        substance, label = self._substances.of(solid), self._scene.label(solid)
        if substance.standing == "assumed":
            findings.assume("survey.assumed_concrete", f"{label} is taken as concrete: {substance.reason}.")
        elif substance.standing == "doubtful":
            findings.block("survey.doubtful_concrete", f"{label} may not be concrete: {substance.reason}.", RULE_REMEDY)
        hollow = None if self._scene.role(solid) else vocabulary.HOLLOW_SLAB.search(label.all_text)
        entered = any(run.solid == solid for anchor in site.anchors for run in anchor.runs)
        is_slab = entered and abs(site.frame[2, 2]) > NEARLY_PARALLEL and not self._scene.role(solid)
        deck = deck_note(label) if is_slab else None
        findings.doubts += filter(None, [lightweight_doubt(label)] if entered else [])
        if deck:
            findings.notes.append(deck)
        elif hollow and entered and self._hosts.is_drawn_solid(site, solid):
            findings.block(
                "survey.hollow_slab",
                f'{label} is called "{hollow.group()}", but is drawn without cores or ribs.',
                'If it is solid around the anchors, say so with a rule (role = "concrete"), and give the `thickness` '
                "that they can rely on.",
            )

    def _no_host_note(self, anchors: Sequence[DetectedAnchor]) -> Note:
        """The note on why no concrete was measured. A rule may state concrete only where nothing else is drawn."""
        key = ("concrete.outline",)
        note = partial(Note, "survey.no_host", "blocks", asks=key)
        if any(anchor.runs for anchor in anchors):
            return note(
                "The anchors are outside the concrete for part of their length: they run through a recess, a void or a "
                "gap.",
                "Correct the model, or check the connection with `anchor-bim calc`.",
            )
        for anchor in anchors:
            for layer in anchor.bolt.layers:
                if layer.outline is None and layer.low <= anchor.bolt.low < layer.high < anchor.level + CRACK:
                    label, why = self._scene.label(layer.solid), self._substances.of(layer.solid).reason
                    text = f"No host concrete was found: the anchors end in {label}, and {why}."
                    is_anchor_plate = layer.kind in STEEL and layer.high - layer.low < THICKEST_PLATE
                    return note(text, RULE_REMEDY, rests_on=key if is_anchor_plate else ())
        remedy = "Open the model that holds it as well, or give `concrete.outline` and `concrete.thickness` in a rule."
        return note("No host concrete was found around the anchors.", remedy, rests_on=key)

    def parts(self, site: Site, concrete: HostSection | None) -> tuple[list[Label], list[Label]]:
        """The parts of the concrete that the anchors enter, and the others."""
        solids = concrete.solids if concrete else ()
        runs = (run.solid for anchor in site.anchors for run in anchor.runs if run.solid in solids)
        entered = labels_of(self._scene, runs)
        return entered, [label for label in labels_of(self._scene, solids) if label not in entered]

    def host(self, concrete: HostSection | None) -> Host | None:
        if concrete is None or not any(concrete.thicknesses):
            return None
        thickness = round(min(filter(None, concrete.thicknesses)), 3)
        parts = tuple(label.element for label in labels_of(self._scene, concrete.solids))
        return Host(concrete.face, thickness, parts, tuple(each for each in concrete.soundings if each[2] < thickness))

    def host_to_depth(self, site: Site, depth: float) -> Host | None:
        return self.host(self._hosts.measure(site, depth))


def labels_of(scene: Scene, solids: Iterable[int]) -> list[Label]:
    """The elements of some solids, each once."""
    return list(dict.fromkeys(map(scene.label, solids)))


def _least_edge(concrete: HostSection | None) -> float:
    return min(distance or 0.0 for distance in concrete.edge_distances) if concrete else 0.0
