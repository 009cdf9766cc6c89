"""Measure one group of anchors into a FoundConnection."""

from collections.abc import Iterable, Sequence
from functools import partial
from math import hypot

import numpy as np

from anchor_bim.checks.data.connection import Doubt
from anchor_bim.checks.data.notes import distinct
from anchor_bim.checks.data.units import Units
from anchor_bim.geometry.arrays import Floats, as_point
from anchor_bim.geometry.plan.face import Face
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.placements import is_one_of
from anchor_bim.measured import FoundAnchor, FoundConnection, Frame
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.ends import Tip, embedded_end, far_end
from anchor_bim.survey.detect.machines import Machine
from anchor_bim.survey.detect.thresholds import NEARLY_PARALLEL
from anchor_bim.survey.measure import sizes, strengths
from anchor_bim.survey.measure.entry_plane import Site, note_what_is_askew, site_of
from anchor_bim.survey.measure.faces import HostSection
from anchor_bim.survey.measure.findings import Findings
from anchor_bim.survey.measure.groups import Group
from anchor_bim.survey.measure.host_facts import HostFacts, labels_of
from anchor_bim.survey.measure.hosts import Hosts
from anchor_bim.survey.measure.input_sets import InputSets
from anchor_bim.survey.measure.member import member_facts
from anchor_bim.survey.measure.names import Names
from anchor_bim.survey.measure.plate_facts import plate_facts, underside_facts
from anchor_bim.survey.measure.plates import Fixture, fixture_of
from anchor_bim.survey.measure.units import UnitsOfEquipment
from anchor_bim.survey.naming import sections
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances
from anchor_bim.survey.scene.skipped_classes import Unread

_GROUT_UNSEEN = Doubt(
    "plate.grout_pad",
    True,
    "the plate lies on the concrete",
    "it is on a grout pad",
    "The model does not show what is under the plate.",
    ("plate.standoff", "plate.grout_thickness"),
)


class Connections:
    """Measures the groups of one scene."""

    def __init__(self, scene: Scene, substances: Substances, hosts: Hosts, sets: InputSets, units: Units) -> None:
        self._scene, self._substances, self._concrete = scene, substances, HostFacts(scene, substances, hosts)
        self._sets, self._units = sets, units
        self.names, self._equipment = Names(scene), UnitsOfEquipment(scene)
        self._coverings = Unread(scene, lambda entity: is_one_of(entity, "IfcCovering"))

    def measure(self, group: Group) -> FoundConnection:
        """The connection of a group. Its id is the GlobalId of the plate or first anchor, not yet made unique."""
        findings = Findings(self._units, notes=[note for anchor in group.anchors for note in anchor.notes])
        findings.notes += group.notes
        points = np.array([anchor.bolt.point(anchor.level) for anchor in group.anchors])
        fixture = fixture_of(self._scene, self._substances, group.anchors, points, group.shares_plate)
        plates = {anchor.base and anchor.base.solid for anchor in group.anchors}
        if group.machine:
            fixture = self._equipment.fixture(group.machine, fixture, on_one_plate=len(plates) == 1)
        site = site_of(group.anchors, fixture.frame, points)
        note_what_is_askew(findings, site)
        anchors = site.anchors
        ends = [None if anchor.placeholder else embedded_end(anchor) for anchor in anchors]
        depths = [a.level - step - far_end(a) for a, step in zip(anchors, site.steps, strict=True) if a.is_embedded]
        site, concrete = self._concrete.section(findings, site, max(depths, default=None))
        found = self._found_anchors(site, ends, concrete)
        self._anchor_facts(findings, site, ends, found)
        self._steel_facts(findings, anchors, fixture, group)
        sizes.hole_fact(findings, anchors, [self._scene.label(anchor.bolt.solid) for anchor in anchors], fixture.hole)
        underside_facts(findings, self._scene, self._substances, anchors, fixture, self._coverings)
        self._concrete.record(findings, site, concrete)
        if concrete is None and anchors[0].base and site.frame[2, 2] > NEARLY_PARALLEL:
            findings.doubts.append(_GROUT_UNSEEN)
        return self._connection(findings, site, fixture, found, concrete, group.name, group.machine)

    def _steel_facts(
        self, findings: Findings, anchors: Sequence[DetectedAnchor], fixture: Fixture, group: Group
    ) -> None:
        """Record the plate and its member. A unit's own feet or base are its maker's, and are not checked."""
        machine, base = group.machine, anchors[0].base
        if machine and (fixture.outline is None or (base and self._scene.label(base.solid) is machine.label)):
            if fixture.outline is not None:
                findings.give("plate.outline", fixture.outline)
            return
        plate_facts(findings, self._scene, anchors, fixture, shared=group.shares_plate)
        member_facts(findings, self._scene, self._substances, anchors, fixture)

    def measure_foot(
        self, anchors: Sequence[DetectedAnchor], frame: Floats, section: Face, machine: Machine | None
    ) -> FoundConnection:
        """A column with this section or a unit, and the concrete around anchors that the model does not draw."""
        findings, column = Findings(self._units), anchors[0].bolt.solid
        site = site_of(anchors, frame, np.array([anchor.bolt.point(anchor.level) for anchor in anchors]))
        note_what_is_askew(findings, site)
        site, concrete = self._concrete.section(findings, site, None)
        if machine is None:
            findings.give("member.outline", section, detail=self._scene.label(column).name)
        self._concrete.record(findings, site, concrete)
        found = self._found_anchors(site, [None] * len(anchors), concrete)
        return self._connection(findings, site, Fixture(frame, member=column), found, concrete, "", machine)

    def _labels(self, solids: Iterable[int]) -> list[Label]:
        return labels_of(self._scene, solids)

    def _found_anchors(self, site: Site, ends: Sequence[Tip | None], concrete: HostSection | None) -> list[FoundAnchor]:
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
                    projection=round(anchor.level - end.level, 3) if end and anchor.base and not embedded else None,
                    embedded_length=round(anchor.level - far_end(anchor), 3) if embedded else None,
                    h_ef=round(anchor.level - end.level, 3) if end and embedded else None,
                    edge_distance=concrete.edge_distances[index] if concrete else None,
                    thickness=thickness and round(thickness, 3),
                    pieces=tuple(piece.element for piece in pieces),
                )
            )
        return found

    def _anchor_facts(
        self, findings: Findings, site: Site, ends: Sequence[Tip | None], found: Sequence[FoundAnchor]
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

    def _steel_parts(
        self, site: Site, fixture: Fixture, machine: Machine | None
    ) -> tuple[list[Label], list[Label], list[Label]]:
        """The elements of the plate, of the member or the unit, and of the rods."""
        plate = self._labels(anchor.base.solid for anchor in site.anchors if anchor.base)
        member = self._labels([] if fixture.member is None else [fixture.member])
        member = [machine.label] if machine else [each for each in member if each not in plate]
        rods = self._labels(solid for anchor in site.anchors for solid in (anchor.bolt.solid, *anchor.bolt.pieces))
        return plate, member, rods

    def _connection(
        self,
        findings: Findings,
        site: Site,
        fixture: Fixture,
        found: Sequence[FoundAnchor],
        concrete: HostSection | None,
        name: str,
        machine: Machine | None,
    ) -> FoundConnection:
        plate, member, rods = self._steel_parts(site, fixture, machine)
        assemblies = _assemblies_of([*plate, *member, *rods])
        entered, other_hosts = self._concrete.parts(site, concrete)
        steel = [member, *([each] for each in reversed(assemblies)), rods, plate]
        input_properties = self._sets.inputs([entered, *steel], other_hosts, findings.notes)
        load_properties = self._sets.loads(steel, findings.notes)
        holders = [*member, *plate] if machine else [*(plate or rods), *member]
        holders += _assemblies_of(holders)
        first = holders[0].element
        x, y, z, origin = site.frame.T
        return FoundConnection(
            id=first.guid,
            name=name or self.names.of(member if len(plate) > 1 and member else holders, origin),
            frame=Frame(as_point(origin, 4), as_point(x, 12), as_point(y, 12), as_point(z, 12)),
            anchors=tuple(found),
            plate=plate[0].element if plate else None,
            member=member[0].element if member else None,
            assemblies=tuple(whole.element for whole in assemblies),
            marks=tuple(dict.fromkeys(mark for each in holders for mark in each.marks)),
            host=self._concrete.host(concrete),
            host_to_depth=partial(self._concrete.host_to_depth, site),
            facts=findings.facts,
            partial_facts=findings.partial_facts,
            input_properties=input_properties,
            load_properties=load_properties,
            notes=distinct(findings.notes),
            profile=sections.profile_of(member[0]) if member and not machine else "",
            unit=self._equipment.unit(machine, site.frame) if machine else None,
            doubts=tuple({doubt.key: doubt for doubt in findings.doubts}.values()),
        )


def _assemblies_of(parts: Sequence[Label]) -> list[Label]:
    return list(dict.fromkeys(whole for each in parts for whole in each.ancestors))


def _embedment_facts(findings: Findings, site: Site, labels: Sequence[Label], found: Sequence[FoundAnchor]) -> None:
    """Record the embedment square to the surface, or note why there is none."""
    square = 1 / hypot(1, *site.slope)
    depths = [(a.h_ef - step) * square for a, step in zip(found, site.steps, strict=True) if a.h_ef is not None]
    has_placeholders = any(anchor.placeholder for anchor in site.anchors)
    if has_placeholders and not site.anchors[0].by_rule:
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
