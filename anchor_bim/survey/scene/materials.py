"""What each solid is made of. A label makes a claim, and the shape has to bear it out."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.sections import MeshError
from anchor_bim.geometry.solids.spans import Span
from anchor_bim.ifc.descriptions import Label, searchable
from anchor_bim.ifc.shapes import shapes
from anchor_bim.ifc.shapes.placements import MALFORMED, as_matrix
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Scene

MaterialKind = Literal["concrete", "metal", "grout", "timber", "other", "unknown"]

STEEL = ("metal", "unknown")
"""The kinds that a plate or a nut may be."""
RULE_REMEDY = 'If it is concrete, say so with a rule in the project file (role = "concrete").'
_PARTS = ("Plate", "Fastener", "Accessory")
_FOUNDATIONS = ("IfcFooting", "IfcPile", "IfcCaissonFoundation")
_STRUCTURAL = (*_FOUNDATIONS, "IfcSlab", "IfcWall", "IfcBeam", "IfcColumn", "IfcStair", "IfcRamp")
_SAME_PLACE = 50.0
"""Two solids whose boxes agree to this many mm are one part, as in an architect's and an engineer's model."""
_JOINT = re.compile(r"\b(?:on|with|incl|over|under|below|auf|mit|unter|op|met|sur)\b|\+")
"""What follows this in a name, as in "footing on blinding", is not the element itself."""
_MATERIAL = re.compile(r"(?:structural )?material(?: ?name)?")
_STATUS = re.compile("status")
_LOAD_BEARING = re.compile("loadbearing")
_CASTING = re.compile(r"cast unit type|casting ?method|construction ?method")
_CONCRETE_CLASS = re.compile(r"(?:concrete )?strength ?class|concrete ?(?:grade|class)|betonkwaliteit|betong(?:ü|ue)te")


@dataclass(frozen=True)
class Substance:
    """What a solid is made of. `reason` completes the sentence "It is (not) concrete: ..."."""

    kind: MaterialKind
    reason: str
    standing: Literal["stated", "assumed", "doubtful"] = "stated"


@lru_cache(maxsize=4096)
def material_kind(name: str) -> MaterialKind | None:
    """What the name of a material says; None for a placeholder."""
    text = searchable(name)
    if vocabulary.NO_MATERIAL.fullmatch(text):
        return None
    kind = "other" if vocabulary.CONCRETE_BLOCKS.search(text) else _named_kind(text)
    return "concrete" if kind == "unknown" and vocabulary.CONCRETE_GRADE.search(text) else kind


@lru_cache(maxsize=4096)
def _named_kind(text: str) -> MaterialKind:
    if vocabulary.NOT_STRUCTURAL_CONCRETE.search(text):
        return "other"
    if vocabulary.GROUT.search(text) and not vocabulary.METAL.search(text):
        return "grout"
    if vocabulary.CONCRETE.search(text):
        return "concrete"
    if vocabulary.METAL.search(text):
        return "metal"
    if vocabulary.TIMBER.search(text):
        return "timber"
    return "other" if vocabulary.OTHER_MATERIAL.search(text) else "unknown"


@lru_cache(maxsize=4096)
def _says(pattern: re.Pattern[str], text: str) -> bool:
    return bool(pattern.search(text))


@lru_cache(maxsize=4096)
def _is_blinding(name: str) -> bool:
    return bool(vocabulary.BLINDING.search(_JOINT.split(searchable(name))[0]))


@lru_cache(maxsize=4096)
def _other_product(name: str) -> str | None:
    """The word that calls an element masonry, screed or the like. In "slab with screed" that is something else."""
    found = vocabulary.NOT_STRUCTURAL_CONCRETE.search(_JOINT.split(name)[0])
    return found.group() if found else None


def _kinds(materials: Sequence[str]) -> dict[MaterialKind, str]:
    return {kind: name for name in reversed(materials) if (kind := material_kind(name))}


def _kinds_at_second_hand(label: Label) -> dict[MaterialKind, str]:
    """The materials that a wall, a slab or a part of one has in a property, or through its whole."""
    if not label.ifc_class.startswith(("IfcWall", "IfcSlab", "IfcBuildingElementPart")):
        return {}
    whole = label.parent.material_names if label.parent else ()
    return _kinds(label.property_texts(_MATERIAL)) or (_kinds(whole) if len(whole) == 1 else {})


def _doubt(label: Label, stated: bool) -> str | None:
    """Why the properties of a block speak against anchoring in it."""
    if status := {text.upper() for text in label.property_texts(_STATUS)} & {"DEMOLISH", "TEMPORARY"}:
        return f"its status is {min(status)}"
    if not stated and label.entity.is_a("IfcWall") and "False" in label.property_texts(_LOAD_BEARING):
        return "it is a wall that bears no load, and nothing calls it concrete"
    return None


def _claim(label: Label) -> Substance:
    """What the labels of an element say, before its shape is looked at."""
    kinds = _kinds(label.material_names) or _kinds_at_second_hand(label)
    if "metal" not in kinds and _named_kind(label.text) == "grout":
        return Substance("grout", "its name says grout")
    if _is_blinding(label.name) and len(label.material_names) < 2:
        return Substance("other", "its name says that it is blinding")
    foundation = label.ifc_class in _FOUNDATIONS or _says(vocabulary.FOUNDATION, label.text)
    return _by_material(label, kinds, foundation) or _by_name(label, kinds.get("unknown"), foundation)


def _by_material(label: Label, kinds: dict[MaterialKind, str], foundation: bool) -> Substance | None:
    """What an element is by its materials; None if none of them is of a known kind."""
    if "concrete" in kinds:
        other = None if foundation or len(label.material_names) > 1 else _other_product(searchable(label.name))
        if other:
            return Substance("concrete", f'its name says "{other}"', "doubtful")
        return Substance("concrete", f'its material is "{kinds["concrete"]}"')
    order: tuple[MaterialKind, ...] = ("metal", "grout", "timber", "other")
    stated = next((kind for kind in order if kind in kinds), None)
    if stated == "metal" and (foundation or _says(vocabulary.CONCRETE, label.text)):
        return Substance("concrete", f'it is a solid block, although its material is "{kinds[stated]}"', "assumed")
    if stated == "metal" and label.ifc_class.startswith(("IfcSlab", "IfcWall")):
        return Substance("concrete", f'its material is "{kinds[stated]}"', "doubtful")
    return stated and Substance(stated, f'its material is "{kinds[stated]}"')


def _by_name(label: Label, unknown_material: str | None, foundation: bool) -> Substance:
    """What an element without a known material is, by its class, its name and its properties."""
    if any(part in label.ifc_class for part in _PARTS):
        return Substance("unknown", f"it is an {label.ifc_class}")
    named = _named_kind(label.text)
    if named == "concrete" or any(label.property_texts(_CONCRETE_CLASS)):
        return Substance("concrete", "its name or its properties say so")
    if named != "unknown" and not foundation:
        return Substance(named, "its name says that it is of another material")
    if unknown_material:
        reason = f'it is a solid block of the unknown material "{unknown_material}"'
        return Substance("concrete", reason, "assumed" if foundation else "doubtful")
    return Substance("concrete", "it is a solid block without a material", "assumed")


def _massive(shape: Shape, stated: bool, slab: bool) -> bool:
    """Whether a shape can be concrete: not a plate, a pad, a rod or a rolled section."""
    least, width, most = shape.sizes
    if not stated and any(width < 1.1 * rod.diameter for rod in shape.rods):
        return False
    if least < (30 if stated else 75) or (least <= (60 if stated or slab else 120) and most <= 1200):
        return False
    return shape.solid.mesh.bulk >= (25 if stated else 45)


class Substances:
    """The substance of each solid of a scene, judged when it is first asked for."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._claims: dict[int, Substance] = {}
        self._by_names: dict[Hashable, Substance] = {}
        self._judged: dict[int, Substance] = {}
        self._concrete: dict[int, Shape] = {}

    def may_be_concrete(self, solid: int) -> bool:
        """Whether its labels allow a solid to be concrete. This never meshes it."""
        return self.claim(solid).kind == "concrete"

    def claim(self, solid: int) -> Substance:
        """What a rule or the labels of its element say that a solid is."""
        element = self._scene.owners[solid]
        if element not in self._claims:
            self._claims[element] = self._claim_of(element)
        return self._claims[element]

    def _claim_of(self, element: int) -> Substance:
        if role := self._scene.roles.get(element):
            claim = Substance("concrete" if role == "concrete" else "metal", f"a rule gives it the role {role}")
        else:
            claim = self._labelled(self._scene.element_label(element))
        is_equipment = element in self._scene.equipment and claim.kind != "metal"
        return Substance("unknown", "it is equipment") if is_equipment else claim

    def _labelled(self, label: Label) -> Substance:
        """The claim of a label. With a known material no property is read, so like names give the same."""
        key = label.ifc_class, label.names, label.name, label.material_names
        if key in self._by_names:
            return self._by_names[key]
        claim = _claim(label)
        if _kinds(label.material_names).keys() - {"unknown"}:
            self._by_names[key] = claim
        return claim

    def of(self, solid: int) -> Substance:
        if solid not in self._judged:
            self._judged[solid] = self._judge(solid)
        return self._judged[solid]

    def _judge(self, solid: int) -> Substance:
        claim, scene = self.claim(solid), self._scene
        if claim.kind != "concrete" or scene.role(solid):
            return claim
        slab = scene.label(solid).ifc_class.startswith(("IfcSlab", "IfcWall", "IfcFooting"))
        try:
            if not _massive(scene.shapes[solid], claim.standing == "stated", slab):
                return Substance("unknown", "it is too thin or too slender, whatever its material is called")
        except MeshError as error:
            scene.faults[solid] = str(error)
            return Substance("unknown", str(error))
        label = scene.label(solid)
        if doubt := _doubt(label, claim.standing == "stated"):
            return Substance("concrete", doubt, "doubtful")
        others = [name for name in label.material_names if material_kind(name) not in ("concrete", "metal", None)]
        if others and claim.standing == "stated" and len(label.material_names) > 1 and self._layers(solid) is None:
            return Substance("concrete", f'part of it is "{others[0]}", and the model does not say which', "doubtful")
        return claim

    def concrete(self, solid: int) -> Shape:
        """The shape of a concrete solid, less its openings and its layers of other materials."""
        if solid not in self._concrete:
            scene, shape = self._scene, self._scene.opened(solid)
            tools = [tool for twin in self.twins(solid) for tool in scene.openings(twin)]
            if len(scene.label(solid).material_names) > 1 and not scene.role(solid):
                tools += self._layers(solid) or []
            self._concrete[solid] = scene.less(solid, tools) if tools else shape
        return self._concrete[solid]

    def twins(self, solid: int) -> list[int]:
        """Other elements that draw the same concrete. One of them must not fill the openings of another."""
        scene = self._scene
        others = scene.beside(solid)
        apart = np.maximum(abs(scene.lows[others] - scene.lows[solid]), abs(scene.highs[others] - scene.highs[solid]))
        alike = others[
            (apart < np.minimum(_SAME_PLACE, (scene.highs[solid] - scene.lows[solid]) / 4)).all(axis=1)
        ].tolist()
        return [other for other in alike if scene.owners[other] != scene.owners[solid] and self.may_be_concrete(other)]

    def _layers(self, solid: int) -> list[tuple[Shape, Floats]] | None:
        """Blocks that cover the layers that are not concrete; None if they cannot be placed."""
        scene, label = self._scene, self._scene.label(solid)
        usage, file = label.material_definition, label.labels.file
        if usage is None or usage.is_a() != "IfcMaterialLayerSetUsage":
            return None
        try:
            placement = scene.bodies[file].placements.of_object(label.entity.ObjectPlacement)
            layers, axis = _layer_spans(label), int(usage.LayerSetDirection[-1]) - 1
        except MALFORMED:
            return None
        frames = [scene.to_first[file] @ as_matrix(placement)]
        # Revit counts the layers of a floor along its extrusion, which runs down from the top.
        if axis == 2 and _is_swept(label):
            frames.append(np.vstack([scene.matrices[solid], (0, 0, 0, 1)]))
        mesh, ends = scene.shapes[solid].solid.mesh, [level for span, _ in layers for level in span]
        seen = ((frame, shapes.box_of(mesh.moved(scene.seen_from(frame, solid)).vertices)) for frame in frames)
        fitting = [(frame, box) for frame, box in seen if min(ends) <= box[axis] + 1 and max(ends) >= box[axis + 3] - 1]
        if not fitting or fitting[0][0][:, axis] @ fitting[-1][0][:, axis] < -0.5:
            return None
        frame, box = fitting[0]
        blocks = []
        for (low, high), is_concrete in layers:
            if not is_concrete and high > low:
                around = [value + (-10 if index < 3 else 10) for index, value in enumerate(box)]
                around[axis], around[axis + 3] = low, high
                blocks.append((shapes.block(around), frame))
        return blocks

    def is_vague(self, solid: int) -> bool:
        """Whether nothing but its bulk speaks for a solid being concrete."""
        if self.of(solid).standing == "stated":
            return False
        label = self._scene.label(solid)
        return not (label.ifc_class.startswith(_STRUCTURAL) or vocabulary.FOUNDATION.search(label.text))

    def is_precast(self, solid: int) -> bool:
        label = self._scene.label(solid)
        return any(
            vocabulary.PRECAST.search(searchable(each.all_text, *each.property_texts(_CASTING)))
            or any(name.startswith("Pset_Precast") for name, _ in each.property_sets)
            for each in (label, *label.ancestors)
        )


def _is_swept(label: Label) -> bool:
    return any(
        each.RepresentationType in ("SweptSolid", "Clipping") for each in label.entity.Representation.Representations
    )


def _layer_spans(label: Label) -> list[tuple[Span, bool]]:
    """Where each layer lies along the direction of the set, and whether it is concrete."""
    usage, scale = label.material_definition, label.labels.model.mm_per_unit
    assert usage is not None
    level, sense = usage.OffsetFromReferenceLine * scale, -1 if usage.DirectionSense == "NEGATIVE" else 1
    spans = []
    for layer in usage.ForLayerSet.MaterialLayers:
        start, level = level, level + sense * layer.LayerThickness * scale
        is_concrete = layer.Material is not None and material_kind(layer.Material.Name or "") == "concrete"
        spans.append(((min(start, level), max(start, level)), is_concrete))
    return spans
