"""Measure one group of anchors into a FoundConnection."""

from collections.abc import Iterable, Sequence
from functools import partial
from math import hypot

import numpy as np

from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.units import Units
from anchor_bim.geometry.arrays import as_point
from anchor_bim.geometry.solids.sections import CRACK
from anchor_bim.ifc.descriptions import Label
from anchor_bim.measured import FoundAnchor, FoundConnection, Frame, Host
from anchor_bim.spelling import first_few
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.ends import End, embedded_end, far_end, sticks_out
from anchor_bim.survey.measure import sizes, strengths
from anchor_bim.survey.measure.entry_plane import Site, note_what_is_askew, site_of
from anchor_bim.survey.measure.faces import HostSection
from anchor_bim.survey.measure.findings import Findings
from anchor_bim.survey.measure.groups import Group
from anchor_bim.survey.measure.hosts import Hosts
from anchor_bim.survey.measure.input_sets import InputSets
from anchor_bim.survey.measure.member import member_facts
from anchor_bim.survey.measure.names import Names
from anchor_bim.survey.measure.plate_facts import plate_facts, underside_facts
from anchor_bim.survey.measure.plates import Fixture, fixture_of
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import RULE_REMEDY, Substances
from anchor_bim.survey.scene.skipped_classes import Unread

_SHALLOW = 40.0
"""The depth of the face where the embedment is unknown."""
_CROWN_EDGE = 60.0
"""An edge nearer than this may be only where a curved face leaves the plane of the connection."""
_CROWN = 25.0


class Connections:
    """Measures the groups of one scene."""

    def __init__(self, scene: Scene, substances: Substances, hosts: Hosts, sets: InputSets, units: Units) -> None:
        self._scene, self._substances, self._hosts = scene, substances, hosts
        self._sets, self._units = sets, units
        self._names = Names(scene)
        self._coverings = Unread(scene, lambda entity: entity.is_a("IfcCovering"))

    def measure(self, group: Group) -> FoundConnection:
        """The connection of a group. Its id is the GlobalId of the plate or first anchor, not yet made unique."""
        findings = Findings(self._units, notes=[note for anchor in group.anchors for note in anchor.notes])
        findings.notes += group.notes
        points = np.array([anchor.bolt.point(anchor.level) for anchor in group.anchors])
        fixture = fixture_of(self._scene, self._substances, group.anchors, points, group.shares_plate)
        site = site_of(group.anchors, fixture.frame, points)
        note_what_is_askew(findings, site)
        anchors = site.anchors
        ends = [None if anchor.placeholder else embedded_end(anchor) for anchor in anchors]
        depths = [a.level - step - far_end(a) for a, step in zip(anchors, site.steps, strict=True) if a.is_embedded]
        concrete = self._hosts.measure(site, max(depths, default=_SHALLOW))
        if depths and _least_edge(concrete) < _CROWN_EDGE:
            site, concrete = self._below_crown(findings, site, max(depths), concrete)
        found = self._found_anchors(site, ends, concrete)
        self._anchor_facts(findings, site, ends, found)
        plate_facts(findings, self._scene, anchors, fixture, shared=group.shares_plate)
        underside_facts(findings, self._scene, self._substances, anchors, fixture, self._coverings)
        member_facts(findings, self._scene, self._substances, anchors, fixture)
        self._concrete_facts(findings, site, concrete)
        return self._connection(findings, site, fixture, found, concrete, group.name)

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

    def _labels(self, solids: Iterable[int]) -> list[Label]:
        return list(dict.fromkeys(map(self._scene.label, solids)))

    def _found_anchors(self, site: Site, ends: Sequence[End | None], concrete: HostSection | None) -> list[FoundAnchor]:
        found = []
        for index, (anchor, end) in enumerate(zip(site.anchors, ends, strict=True)):
            label, *pieces = self._labels([anchor.bolt.solid, *anchor.bolt.pieces])
            embedded = end is not None and anchor.surface is not None
            thickness = concrete.thicknesses[index] if concrete else None
            x, y = site.xy[index].tolist()
            found.append(
                FoundAnchor(
                    element=label.element,
                    position=as_point(site.points[index], 3),
                    xy=(x, y),
                    diameter=sizes.anchor_diameter(anchor, label),
                    embedded_length=round(anchor.level - far_end(anchor), 3) if embedded else None,
                    h_ef=round(anchor.level - end.level, 3) if end and embedded else None,
                    edge_distance=concrete.edge_distances[index] if concrete else None,
                    thickness=thickness and round(thickness, 3),
                    pieces=tuple(piece.element for piece in pieces),
                )
            )
        return found

    def _anchor_facts(
        self, findings: Findings, site: Site, ends: Sequence[End | None], found: Sequence[FoundAnchor]
    ) -> None:
        anchors = site.anchors
        each_label = [self._scene.label(anchor.bolt.solid) for anchor in anchors]
        labels = [] if anchors[0].bolt.bare_hole else list(dict.fromkeys(each_label))
        sizes.diameter_fact(findings, anchors, each_label, [anchor.diameter for anchor in found])
        sizes.type_facts(findings, anchors, labels, [end for end in ends if end])
        _embedment_facts(findings, site, labels, found)
        if labels:
            shanks = (self._scene.element_label(element) for anchor in anchors for element in anchor.shank_elements)
            strengths.steel_facts(findings, list(dict.fromkeys([*labels, *(s for s in shanks if s.material_names)])))

    def _concrete_facts(self, findings: Findings, site: Site, concrete: HostSection | None) -> None:
        if concrete is None:
            text, remedy = self._why_no_host(site.anchors)
            findings.notes.append(Note("survey.no_host", "blocks", text, remedy, asks=("concrete.outline",)))
            return
        self._note_what_is_outside(findings, site, concrete)
        if concrete.cut_off:
            text = f"Concrete more than {concrete.cut_off / 1000:.3g} m from the anchors is left out."
            findings.assume("survey.cut_off", text, rests_on="concrete.outline")
        parts = self._labels(concrete.solids)
        if len(parts) > 1:
            findings.assume("survey.united", f"These parts are taken as one body of concrete: {first_few(parts, 6)}.")
        for label in concrete.services:
            findings.assume("survey.void", f"{label} is taken as a void in the concrete.")
        for solid in concrete.solids:
            self._note_what_is_unsure(findings, site, solid)
        strengths.concrete_facts(findings, self._labels(s for s in concrete.solids if not self._is_copy(s, concrete)))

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
        entered = hollow and any(run.solid == solid for anchor in site.anchors for run in anchor.runs)
        if hollow and entered and self._hosts.is_drawn_solid(site, solid):
            findings.block(
                "survey.hollow_slab",
                f'{label} is called "{hollow.group()}", but is drawn without cores or ribs.',
                'If it is solid around the anchors, say so with a rule (role = "concrete"), and give the `thickness` '
                "that they can rely on.",
            )

    def _why_no_host(self, anchors: Sequence[DetectedAnchor]) -> tuple[str, str]:
        """The reason why no concrete was measured, and the remedy."""
        if any(anchor.runs for anchor in anchors):
            return (
                "The anchors are outside the concrete for part of their length: they run through a recess, a void or a "
                "gap.",
                "Correct the model, or check the connection with `anchor-bim calc`.",
            )
        for anchor in anchors:
            for layer in anchor.bolt.layers:
                if layer.outline is None and layer.low <= anchor.bolt.low < layer.high < anchor.level + CRACK:
                    label, why = self._scene.label(layer.solid), self._substances.of(layer.solid).reason
                    return f"No host concrete was found: the anchors end in {label}, and {why}.", RULE_REMEDY
        return "No host concrete was found around the anchors.", "Open the model that holds it as well."

    def _connection(
        self,
        findings: Findings,
        site: Site,
        fixture: Fixture,
        found: Sequence[FoundAnchor],
        concrete: HostSection | None,
        name: str,
    ) -> FoundConnection:
        plate = self._labels(anchor.base.solid for anchor in site.anchors if anchor.base)
        member = self._labels([] if fixture.member is None else [fixture.member])
        member = [each for each in member if each not in plate]
        rods = self._labels(solid for anchor in site.anchors for solid in (anchor.bolt.solid, *anchor.bolt.pieces))
        assemblies = _assemblies_of([*plate, *member, *rods])
        entered, other_hosts = self._host_labels(site, concrete)
        steel = [member, *([each] for each in reversed(assemblies)), rods, plate]
        input_properties = self._sets.inputs([entered, *steel], other_hosts, findings.notes)
        load_properties = self._sets.loads(steel, findings.notes)
        holders = [*(plate or rods), *member]
        holders += _assemblies_of(holders)
        first = holders[0].element
        x, y, z, origin = site.frame.T
        return FoundConnection(
            id=first.guid,
            name=name or self._names.of(member if len(plate) > 1 and member else holders, origin),
            frame=Frame(as_point(origin, 4), as_point(x, 12), as_point(y, 12), as_point(z, 12)),
            anchors=tuple(found),
            plate=plate[0].element if plate else None,
            member=member[0].element if member else None,
            assemblies=tuple(whole.element for whole in assemblies),
            marks=tuple(dict.fromkeys(mark for each in holders for mark in each.marks)),
            host=self._host(concrete),
            host_to_depth=partial(self._host_to_depth, site),
            facts=findings.facts,
            partial_facts=findings.partial_facts,
            input_properties=input_properties,
            load_properties=load_properties,
            notes=distinct(findings.notes),
        )

    def _host_labels(self, site: Site, concrete: HostSection | None) -> tuple[list[Label], list[Label]]:
        """The parts of the concrete that the anchors enter, and the others."""
        solids = concrete.solids if concrete else ()
        entered = self._labels(run.solid for anchor in site.anchors for run in anchor.runs if run.solid in solids)
        return entered, [label for label in self._labels(solids) if label not in entered]

    def _host(self, concrete: HostSection | None) -> Host | None:
        if concrete is None or not any(concrete.thicknesses):
            return None
        thickness = round(min(filter(None, concrete.thicknesses)), 3)
        return Host(concrete.face, thickness, tuple(label.element for label in self._labels(concrete.solids)))

    def _host_to_depth(self, site: Site, depth: float) -> Host | None:
        return self._host(self._hosts.measure(site, depth))


def _assemblies_of(parts: Sequence[Label]) -> list[Label]:
    return list(dict.fromkeys(whole for each in parts for whole in each.ancestors))


def _embedment_facts(findings: Findings, site: Site, labels: Sequence[Label], found: Sequence[FoundAnchor]) -> None:
    """Record the embedment square to the surface, or note why there is none."""
    square = 1 / hypot(1, *site.slope)
    depths = [(a.h_ef - step) * square for a, step in zip(found, site.steps, strict=True) if a.h_ef is not None]
    has_placeholders = any(anchor.placeholder for anchor in site.anchors)
    if has_placeholders:
        text = "The model has only holes or plain bolts here, so the embedment is not measured."
        findings.assume("survey.no_embedment", text)
    if has_placeholders and depths:
        text = "Only some of the anchors of this plate are modelled as rods."
        findings.block("survey.some_rods", text, "Model all, or none.")
    if depths and min(depths) <= 0:
        text = "The head or hook of an anchor is not in the concrete."
        findings.block("survey.end_outside", text, "Correct its level in the model.")
    elif depths or has_placeholders:
        sizes.embedment_fact(findings, labels, depths, min(anchor.bolt.diameter for anchor in site.anchors))


def _least_edge(concrete: HostSection | None) -> float:
    return min(distance or 0.0 for distance in concrete.edge_distances) if concrete else 0.0
