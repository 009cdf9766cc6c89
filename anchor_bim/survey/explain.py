"""Say why an element was or was not taken as anchor, plate or concrete."""

from collections.abc import Iterator, Sequence

from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.errors import InputError
from anchor_bim.ifc.shapes.placements import Entity
from anchor_bim.ifc.shapes.shapes import DIAMETERS
from anchor_bim.ifc.source import SourceModel
from anchor_bim.measured import Element
from anchor_bim.spelling import counted, first_few
from anchor_bim.survey.pipeline import Pipeline, silent
from anchor_bim.survey.rulings import Rulings
from anchor_bim.survey.scene.index import RoleOf


def explain(
    models: Sequence[SourceModel],
    guid: str,
    *,
    role_of: RoleOf | None = None,
    unite: bool = True,
    rulings: Rulings | None = None,
    units: Units = "si",
) -> list[str]:
    """Lines about the element with that GlobalId, in each model that has one."""
    holders = [
        (file, entity)
        for file, model in enumerate(models)
        for entity in model.file.by_type("IfcProduct")
        if entity.get_argument(0) == guid
    ]
    if not holders:
        names = ", ".join(model.path.name for model in models)
        raise InputError(
            f'{names}: no element has the GlobalId "{guid}". Copy its 22 characters from a viewer; case matters.'
        )
    pipeline = Pipeline(models, role_of, unite, silent, rulings or Rulings(), units)
    return [line for file, entity in holders for line in dict.fromkeys(_lines(pipeline, file, entity))]


def _lines(pipeline: Pipeline, file: int, entity: Entity) -> Iterator[str]:
    scene = pipeline.scene
    yield f"{scene.labels[file].of(entity)} in {scene.models[file].path.name}:"
    numbers = (number for number, (own, each) in enumerate(scene.elements) if (own, each.id()) == (file, entity.id()))
    element = next(numbers, None)
    if scene.passed_over.get((file, entity.id())) == "rule":
        yield "It is left out by a rule."
    elif element is None:
        yield f"It is not read: an {entity.is_a()} is not an anchor, a plate or concrete, and it shows no fixing."
        if (file, entity.id()) in scene.passed_over:
            yield "A rule can give it a role."
    elif not scene.solids_of(element):
        yield "It has no solid geometry of its own."
    else:
        if role := scene.roles.get(element):
            yield f"A rule gives it the role {role}."
        solids = scene.solids_of(element)
        yield from (f"It cannot be measured: {scene.faults[solid]}." for solid in solids if solid in scene.faults)
        yield from _in_census(pipeline, solids, scene.element_label(element).element)
        yield from _as_anchor(pipeline, solids)
        yield from _as_plate(pipeline, solids, scene.element_label(element).element)
        yield from _as_concrete(pipeline, solids, scene.element_label(element).element)


def _in_census(pipeline: Pipeline, solids: range, element: Element) -> Iterator[str]:
    census = pipeline.census
    for kind in census.unresolved:
        if any(element in item.elements for item in kind.items):
            yield f"Unresolved: {kind.reason}. {kind.remedy}"
    for dismissal in census.dismissals:
        if any(element in item.elements for item in dismissal.items):
            yield f'Dismissed by {dismissal.rule}: "{dismissal.reason}".'
    for foot in (foot for foot in census.feet if foot.solids[0] in solids):
        yield f"It has no base, and stands on {pipeline.scene.label(foot.host)}."
    if any(anchor.bolt.solid in solids for anchor in census.accepted):
        yield "A rule accepts it as a fixing, and gives the sizes of its anchors."
    yield from (
        f"Not an anchor: {census.other_things[solid].text}." for solid in solids if solid in census.other_things
    )


def _as_anchor(pipeline: Pipeline, solids: range) -> list[str]:
    rejected = [
        f"Not an anchor: {reason.text}."
        for bolt, reason in pipeline.search.rejected
        if not bolt.bare_hole and any(solid in solids for solid in (bolt.solid, *bolt.pieces))
    ]
    return list(_anchors_of(pipeline, solids)) or rejected or [f"Not an anchor: {_why_untried(pipeline, solids)}."]


def _anchors_of(pipeline: Pipeline, solids: range) -> Iterator[str]:
    """A line for each anchor that the solids are, and then for each that they are part of."""
    anchors = [anchor for anchor in pipeline.search.anchors if not anchor.bolt.bare_hole]
    for anchor in anchors:
        if anchor.bolt.solid in solids:
            yield f"Anchor of {_length(pipeline, anchor.bolt.diameter)}: {anchor.reason}."
    for anchor in anchors:
        collars = (layer.solid for layer in anchor.bolt.layers if layer.outline and layer is not anchor.base)
        if anchor.bolt.solid not in solids and any(solid in solids for solid in (*anchor.bolt.pieces, *collars)):
            yield f"Part of the anchor {pipeline.scene.label(anchor.bolt.solid)}, and counted with it."


def _why_untried(pipeline: Pipeline, solids: range) -> str:
    """The reason why the search took no closer look at any of the solids."""
    rods = [rod for solid in solids for rod in pipeline.scene.shapes[solid].rods]
    if not rods:
        least, most = (_length(pipeline, diameter) for diameter in DIAMETERS)
        return f"it has no round rod between {least} and {most} across"
    if all(rod.hollow for rod in rods):
        return "it is a tube or a ring, and is not called an anchor"
    return "it is short, or far from any concrete, and is not called an anchor"


def _length(pipeline: Pipeline, mm: float) -> str:
    return quantity_text(round(mm, 2), LENGTH, pipeline.units)


def _as_plate(pipeline: Pipeline, solids: range, element: Element) -> Iterator[str]:
    held = [connection for connection in pipeline.result.connections if connection.plate == element]
    for connection in held:
        yield f"Plate of the connection {connection.id}: it is held by {counted(len(connection.anchors), 'anchor')}."
    yield from (
        f"Member on the connection {each.id}." for each in pipeline.result.connections if each.member == element
    )
    if held:
        return
    crossed = [
        a for a in pipeline.search.anchors if any(each.solid in solids and not each.outline for each in a.bolt.layers)
    ]
    holes = [reason for bolt, reason in pipeline.search.rejected if any(each.solid in solids for each in bolt.layers)]
    if crossed and crossed[0].base:
        other = pipeline.scene.label(crossed[0].base.solid)
        yield f"Not the plate: anchors pass through it, but {other} takes the load."
    elif crossed:
        yield "Not the plate: anchors pass through it, but it is a template or lies at their embedded end."
    elif holes:
        yield f"Not a plate: a bolt or hole in it is no anchor, because {holes[0].text}."
    else:
        yield "Not a plate: no anchor passes through it or is welded to it."


def _as_concrete(pipeline: Pipeline, solids: range, element: Element) -> Iterator[str]:
    substances = [pipeline.substances.of(solid) for solid in solids]
    concrete = next((each for each in substances if each.kind == "concrete"), None)
    if concrete is None:
        yield f"Not concrete: {substances[0].reason}."
        return
    yield f"{'Perhaps concrete' if concrete.standing == 'doubtful' else 'Concrete'}: {concrete.reason}."
    hosted = [each.id for each in pipeline.result.connections if each.host and element in each.host.elements]
    yield f"Host of {first_few(hosted, 10)}." if hosted else "It hosts no anchor."
