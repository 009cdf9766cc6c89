"""What stands on a plate: the member's section just above it, its stiffeners, and the weld between them."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import shapely
from shapely import Polygon

from anchor_bim.checks.catalog.plate_steels import PLATE_GRADES, plate_grade_in
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import Face, polygons_in
from anchor_bim.geometry.solids.sections import MeshError, polygons
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.measure.findings import Findings
from anchor_bim.survey.measure.plates import COLUMN_GAP, Fixture, rounded, whole_level
from anchor_bim.survey.scene.index import Nearby, Scene, key_matrix
from anchor_bim.survey.scene.materials import Substances

_GAP = 6.0
"""A part that ends this near to the plate, or to another part, is welded to it."""
_LEAST_HEIGHT = 25.0
_AS_TALL = 0.8
"""A part that rises this far beside the member, and touches it, is a part of its section."""
_THICKEST_WASHER = 80.0
_LEAN = 100.0
_NOT_WELDED = ("IfcSlab", "IfcWall", "IfcRoof", "IfcFastener", "IfcMechanicalFastener", "IfcReinforcing")
_WELD_SIZE = re.compile(r"main thickness|size ?1")
_LARGEST_WELD = 30.0


class _Part(NamedTuple):
    solid: int
    section: Face
    height: float
    upright: bool
    """Whether it rises straight over its section, unlike a brace."""


def member_facts(
    findings: Findings, scene: Scene, substances: Substances, anchors: Sequence[DetectedAnchor], fixture: Fixture
) -> None:
    """Record the plate's grade, the member's section, its stiffeners and its weld, where there is one steel plate."""
    first = next((anchor for anchor in anchors if anchor.base), None)
    if first is None or first.base is None or fixture.outline is None or "plate.thickness" not in findings.facts:
        return
    plate = scene.label(first.base.solid)
    _plate_grade(findings, plate)
    top = float((first.bolt.point(first.base.high) - fixture.frame[:, 3]) @ fixture.frame[:, 2])
    parts = list(_parts(scene, substances, anchors, fixture, fixture.outline, top))
    if not parts or first.base.kind == "timber":
        return
    own = _of_the_section(_main_part(scene, fixture, parts), parts)
    member = scene.label(own[0].solid)
    findings.give("member.outline", _united(tuple(part.section for part in own)), detail=member.name)
    if others := tuple(part.section for part in parts if part not in own):
        findings.give("member.stiffeners", tuple(polygons(_united(others))))
    if own[0].solid != first.base.solid and any(layer.solid == own[0].solid for layer in first.bolt.layers):
        text = f"The anchors also pass through {member}, whose own bending at them is not checked."
        findings.assume("survey.through_member", text)
    _weld_facts(findings, plate, member, is_one_solid=all(part.solid == first.base.solid for part in own))


def _plate_grade(findings: Findings, plate: Label) -> None:
    """Record the weakest grade that the plate's materials name, or else its names."""
    grades = [(grade, text) for text in plate.material_names or plate.names if (grade := plate_grade_in(text))]
    if grades:
        grade, text = min(grades, key=lambda each: PLATE_GRADES[each[0]][0])
        findings.give("plate.steel", grade, "inferred", f'{"material" if plate.material_names else "name"} "{text}"')


def _weld_facts(findings: Findings, plate: Label, member: Label, *, is_one_solid: bool) -> None:
    if is_one_solid:
        findings.give("weld.full_strength", True, "inferred", "one solid with the plate")
        findings.assume(
            "survey.leg_as_member",
            "What rises from the anchored part, such as the other leg of an angle, is taken as the member that brings "
            "the load. The load still acts at the origin of the axes, so it has to include the moment of any offset.",
        )
    elif size := min(_weld_sizes(plate, member), default=None):
        findings.give("weld.leg", size, "inferred", "model's weld")
        text = f"The model's weld of {findings.length(size)} is taken as the leg of a fillet all round."
        findings.assume("survey.weld_leg", text, rests_on="weld.leg")


def _main_part(scene: Scene, fixture: Fixture, parts: Sequence[_Part]) -> _Part:
    """The tallest part of the attached member, or of all where none is known."""
    named = [p for p in parts if fixture.member is not None and scene.owners[p.solid] == scene.owners[fixture.member]]
    return max(named or parts, key=lambda part: (round(part.height, -1), part.section.area))


def _parts(
    scene: Scene,
    substances: Substances,
    anchors: Sequence[DetectedAnchor],
    fixture: Fixture,
    plate: Polygon,
    top: float,
) -> Iterator[_Part]:
    """The steel that a cut just above the plate meets, but for rods, nuts and washers."""
    frame, (x0, y0, x1, y1) = fixture.frame, plate.bounds
    places = (((anchor.bolt.point(anchor.level) - frame[:, 3]) @ frame[:, :2]).round(1).tolist() for anchor in anchors)
    layout, diameter = tuple((x + 0.0, y + 0.0) for x, y in places), round(anchors[0].bolt.diameter, 1)
    nearby = scene.around(frame, (x0, y0, top), (x1, y1, top + COLUMN_GAP))
    tall = [each for each in nearby if each.high[2] >= top + _LEAST_HEIGHT]
    member = None if fixture.member is None else scene.owners[fixture.member]
    foot = min((each.low[2] for each in tall if scene.owners[each.solid] == member), default=top)
    for near in _without_hardware(tall, anchors):
        is_member = scene.owners[near.solid] == member
        stands_on = max(top, foot) if is_member else top
        if near.low[2] > stands_on + _GAP or not _may_be_welded(scene, substances, near.solid, is_member=is_member):
            continue
        level = round(max(top, near.low[2]) + 2.0, 3)
        try:
            level = whole_level(scene.shapes[near.solid], near.matrix, level) if is_member else level
            section = _cut(scene.shapes[near.solid], near.key, level, plate, layout, diameter)
        except MeshError:
            continue
        if section is not None:
            left, bottom, right, high = section.bounds
            beyond = max(left - near.low[0], bottom - near.low[1], near.high[0] - right, near.high[1] - high)
            yield _Part(near.solid, section, near.high[2] - top, bool(beyond < _LEAN))


def _without_hardware(solids: Sequence[Nearby], anchors: Sequence[DetectedAnchor]) -> Iterator[Nearby]:
    """The solids that are no rod, and no nut or washer on one."""
    rods = {solid for anchor in anchors for solid in (anchor.bolt.solid, *anchor.bolt.pieces)}
    clamped = {layer.solid: layer.high - layer.low for anchor in anchors for layer in anchor.bolt.layers}
    for near in solids:
        is_washer = near.high[2] - near.low[2] < clamped.get(near.solid, 0.0) + 1 < _THICKEST_WASHER
        if near.solid not in rods and not is_washer:
            yield near


def _may_be_welded(scene: Scene, substances: Substances, solid: int, *, is_member: bool) -> bool:
    """Whether a solid on the plate can be steel. The attached member can, unless the model says otherwise."""
    substance = substances.of(solid)
    if is_member:
        is_concrete = substance.kind == "concrete" and substance.standing == "stated"
        return not is_concrete and substance.kind not in ("grout", "timber")
    if scene.label(solid).ifc_class.startswith(_NOT_WELDED):
        return False
    return substance.kind not in ("concrete", "grout", "timber", "other")


@lru_cache(maxsize=4096)
def _cut(shape: Shape, key: bytes, level: float, plate: Polygon, anchors: tuple[Point, ...], d: float) -> Face | None:
    """The section of a solid over the plate, without the small pieces round an anchor."""
    rods = shapely.multipoints(anchors)
    pieces = polygons(shape.solid.seen(key_matrix(key)).at(level).intersection(plate))
    kept = [p for p in pieces if p.area > 4 and not (p.envelope.area < (6 * d) ** 2 and p.convex_hull.intersects(rods))]
    return polygons_in(shapely.union_all(kept)) if kept else None


def _of_the_section(main: _Part, parts: Sequence[_Part]) -> list[_Part]:
    """The parts of the member's section, the main one first. A built-up member's plates may be solids of their own."""
    own = [main]
    tall = [part for part in parts if part.height >= _AS_TALL * main.height and (part.upright or not main.upright)]
    for part in own:
        own += [other for other in tall if other not in own and part.section.dwithin(other.section, _GAP)]
    return own


@lru_cache(maxsize=4096)
def _united(sections: tuple[Face, ...]) -> Face:
    closed = shapely.union_all([section.buffer(0.25, join_style="mitre") for section in sections])
    whole = sections[0] if len(sections) == 1 else closed.buffer(-0.25, join_style="mitre")
    return polygons_in(rounded(whole.simplify(0.05)))


def _weld_sizes(plate: Label, member: Label) -> Iterator[float]:
    """The sizes of the welds between two elements, as Revit and Tekla export them. Neither says leg or throat."""
    for relation in (*plate.entity.ConnectedTo, *plate.entity.ConnectedFrom):
        joined = (relation.RelatingElement, relation.RelatedElement)
        if relation.is_a("IfcRelConnectsWithRealizingElements") and member.entity in joined:
            for weld in relation.RealizingElements or ():
                for _, prop in plate.labels.of(weld).properties(_WELD_SIZE):
                    value = getattr(getattr(prop, "NominalValue", None), "wrappedValue", None)
                    if isinstance(value, int | float) and 1 < value * plate.labels.model.mm_per_unit < _LARGEST_WELD:
                        yield float(value) * plate.labels.model.mm_per_unit
