"""What the models say about an element, as opposed to what they draw: names, materials, marks and properties."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import ifcopenshell

from anchor_bim.ifc.measures import measure_size, property_value
from anchor_bim.ifc.shapes.placements import Entity, is_one_of, optional
from anchor_bim.ifc.source import SourceModel
from anchor_bim.measured import Element

OUR_PREFIX = "anchorbim "
_MARK_PROPERTIES = re.compile(r"(?:.*[ /])?(?:piece)?mark|(?:part|assembly) ?pos(?:ition)?|merk|kennzeichen")
_REFERENCE = re.compile("reference")
_GENERATED_TAG = re.compile(r"(?:ID)?[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
_MARK_LIKE = re.compile(r"[A-Za-z]{1,4}[-/]?\d+[A-Za-z]?")
_TEXT_PROPERTIES = ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue")
_IFC2X3_STRENGTHS = ("CompressiveStrength", "YieldStress", "UltimateStress")
_MATERIAL_PARTS = {
    "IfcMaterialList": "Materials",
    "IfcMaterialLayerSetUsage": "ForLayerSet",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialProfileSetUsage": "ForProfileSet",
    "IfcMaterialProfileSetUsageTapering": "ForProfileSet",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialConstituentSet": "MaterialConstituents",
}

Properties = dict[str, Entity]
"""The properties of one set by name."""


@lru_cache(maxsize=4096)
def searchable(*texts: str | None) -> str:
    """The texts joined for the vocabulary's patterns: in lower case, and with underscores as spaces."""
    return " | ".join(text for text in texts if isinstance(text, str) and text).lower().replace("_", " ")


@lru_cache(maxsize=4096)
def _distinct(*texts: str | None) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, texts)))


@dataclass(eq=False)
class Material:
    """An IfcMaterial."""

    name: str
    entity: Entity
    model: SourceModel

    @cached_property
    def values(self) -> dict[str, object]:
        """Its properties by name. Stresses are text with their unit."""
        model, values = self.model, dict[str, object]()
        is_ifc2x3 = model.file.schema == "IFC2X3"
        users: list[Entity] = list(model.file.get_inverse(self.entity))
        for holder in (user for user in users if user.is_a("IfcMaterialProperties")):
            listed = optional(holder, "ExtendedProperties" if is_ifc2x3 else "Properties") or ()
            values |= {prop.Name: property_value(model, prop) for prop in listed}
            for name in _IFC2X3_STRENGTHS if is_ifc2x3 else ():
                if (value := optional(holder, name)) and (size := measure_size(model, "PRESSUREUNIT")):
                    values[name] = f"{value * size:.12g} MPa"
        return values


class Labels:
    """The labels of one model, each read once and only when asked for."""

    def __init__(self, model: SourceModel, file: int) -> None:
        self.model, self.file = model, file
        self.is_ifc2x3 = model.file.schema == "IFC2X3"
        self._labels: dict[int, Label] = {}
        self._sets: dict[int, tuple[str, Properties]] = {}
        self._materials: dict[int, tuple[Material, ...]] = {}

    @cached_property
    def types(self) -> dict[int, Entity]:
        """The type of each element, by its id."""
        return self._relating("IfcRelDefinesByType", 5, 4)

    @cached_property
    def wholes(self) -> dict[int, Entity]:
        """The element that each is a part of."""
        return self._relating("IfcRelDecomposes" if self.is_ifc2x3 else "IfcRelAggregates", 4, 5, "IfcElement")

    @cached_property
    def material_definitions(self) -> dict[int, Entity]:
        """The material definition of each element or type."""
        return self._relating("IfcRelAssociatesMaterial", 5, 4)

    @cached_property
    def voided(self) -> set[int]:
        """The ids of the elements that have openings."""
        hosts = (relation.get_argument(4) for relation in self.model.file.by_type("IfcRelVoidsElement"))
        return {host.id() for host in hosts if host is not None}

    def _relating(self, kind: str, one: int, many: int, only: str = "") -> dict[int, Entity]:
        """What the first relation of a kind gives each object. One pass is faster than asking every object."""
        found: dict[int, Entity] = {}
        for relation in reversed(self.model.file.by_type(kind)):
            if (relating := relation.get_argument(one)) is not None and (not only or relating.is_a(only)):
                found |= dict.fromkeys(_ids(relation.get_argument(many)), relating)
        return found

    def of(self, entity: Entity) -> "Label":
        key = entity.id()
        if key not in self._labels:
            self._labels[key] = Label(self, entity)
        return self._labels[key]

    def property_set(self, definition: Entity) -> tuple[str, Properties]:
        key = definition.id()
        if key not in self._sets:
            self._sets[key] = "", {}
            if definition.is_a() == "IfcPropertySet":
                members = (each for each in definition.get_argument(4) or () if "Property" in each.is_a())
                self._sets[key] = definition.get_argument(2) or "", {p.get_argument(0) or "": p for p in members}
        return self._sets[key]

    def materials(self, definition: Entity | None) -> tuple[Material, ...]:
        """The materials in any kind of material definition."""
        if definition is None:
            return ()
        if (key := definition.id()) not in self._materials:
            self._materials[key] = ()
            if (kind := definition.is_a()) == "IfcMaterial":
                self._materials[key] = (Material(definition.get_argument(0) or "", definition, self.model),)
            else:
                parts = optional(definition, _MATERIAL_PARTS.get(kind, "Material"))
                parts = parts if isinstance(parts, tuple) else (parts,)
                self._materials[key] = tuple(material for part in parts for material in self.materials(part))
        return self._materials[key]


class Label:
    """The names, materials and properties of an element, an assembly or a type."""

    def __init__(self, labels: Labels, entity: Entity) -> None:
        self.labels, self.entity = labels, entity
        self.name: str = entity.get_argument(2) or ""
        self.id: int = entity.id()
        self.ifc_class: str = entity.is_a()
        self.is_type, self.is_fastener = is_one_of(entity, "IfcTypeObject"), "Fastener" in self.ifc_class

    def __str__(self) -> str:
        name = f' "{self.name}"' if self.name else ""
        return f"{self.ifc_class}{name} ({self.entity.get_argument(0)})"

    @property
    def type(self) -> "Label | None":
        kind = None if self.is_type else self.labels.types.get(self.id)
        return None if kind is None else self.labels.of(kind)

    @property
    def has_openings(self) -> bool:
        return self.id in self.labels.voided

    @property
    def parent(self) -> "Label | None":
        """The assembly or the element that this is part of."""
        whole = self.labels.wholes.get(self.id)
        return None if whole is None else self.labels.of(whole)

    @property
    def ancestors(self) -> list["Label"]:
        found: list[Label] = []
        label = self.parent
        while label is not None and label not in found:
            found.append(label)
            label = label.parent
        return found

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Name, description, object type and predefined type, and those of its type."""
        entity, read = self.entity, self.entity.get_argument
        predefined = optional(entity, "PredefinedType") if self.is_fastener else None
        texts = (self.name, read(3), None if self.is_type else read(4), predefined)
        return _distinct(*texts, *(kind.names if (kind := self.type) else ()))

    @cached_property
    def text(self) -> str:
        return searchable(*self.names)

    @property
    def material_definition(self) -> Entity | None:
        found = self.labels.material_definitions.get(self.id)
        return self.type.material_definition if found is None and self.type else found

    @property
    def materials(self) -> tuple[Material, ...]:
        return self.labels.materials(self.material_definition)

    @cached_property
    def material_names(self) -> tuple[str, ...]:
        return tuple({material.name: None for material in self.materials})

    @cached_property
    def all_text(self) -> str:
        """Its names and materials as one searchable text."""
        return searchable(self.text, *self.material_names)

    @cached_property
    def property_sets(self) -> list[tuple[str, Properties]]:
        """The property sets of its type, then its own."""
        if self.is_type:
            definitions = self.entity.HasPropertySets or ()
        else:
            related = (r.get_argument(5) for r in self.entity.IsDefinedBy if r.is_a() == "IfcRelDefinesByProperties")
            definitions = [each for one in related if one is not None for each in _definitions(one)]
        return [*(self.type.property_sets if self.type else ()), *map(self.labels.property_set, definitions)]

    def properties(self, pattern: re.Pattern[str]) -> Iterator[tuple[str, Entity]]:
        """The properties whose plain name matches, each with its full name. Our own sets are left out."""
        for set_name, properties in reversed(self.property_sets):
            for name in _matching(pattern, set_name, *properties):
                yield f"{set_name}.{name}", properties[name]

    def property_texts(self, pattern: re.Pattern[str]) -> list[str]:
        """The values of the matching properties as text. Of an enumerated one, the first is taken."""
        given = (prop.get_argument(2) for _, prop in self.properties(pattern) if prop.is_a() in _TEXT_PROPERTIES)
        values = (value[0] if isinstance(value, tuple) and value else value for value in given)
        return [str(value.wrappedValue).strip() for value in values if hasattr(value, "wrappedValue")]

    @cached_property
    def marks(self) -> tuple[str, ...]:
        tag = (self.entity.get_argument(7) or "").strip()
        found = [*self.property_texts(_MARK_PROPERTIES), "" if _GENERATED_TAG.fullmatch(tag) else tag]
        found += [name for name in (self.name, *self.property_texts(_REFERENCE)) if _MARK_LIKE.fullmatch(name)]
        return tuple(dict.fromkeys(mark for mark in found if mark and not mark.endswith("(?)")))

    @property
    def title(self) -> str:
        """Its mark, or else its name. A long number is an exporter's id and no mark."""
        mark = next((mark for mark in self.marks if not (mark.isdigit() and len(mark) > 4)), "")
        return mark or self.name or self.element.type_name or self.element.ifc_class

    @cached_property
    def storey(self) -> str:
        for label in (self, *self.ancestors):
            for relation in label.entity.ContainedInStructure:
                place = relation.get_argument(5)
                if place is not None and place.is_a() == "IfcSpace" and place.Decomposes:
                    place = place.Decomposes[0].RelatingObject
                if place is not None and place.is_a() == "IfcBuildingStorey":
                    return place.get_argument(2) or ""
        return ""

    @cached_property
    def element(self) -> Element:
        entity = self.entity
        return Element(
            file=self.labels.file,
            step_id=self.id,
            guid=entity.get_argument(0) or "",
            ifc_class=self.ifc_class,
            name=self.name,
            type_name=(self.type.name if self.type else "") or entity.get_argument(4) or "",
            material=", ".join(self.material_names),
            marks=self.marks,
            storey=self.storey,
        )


@lru_cache(maxsize=4096)
def _matching(pattern: re.Pattern[str], set_name: str, *names: str) -> list[str]:
    """The names in a set that match. It is cached, since an exporter repeats the same names in every set."""
    if searchable(set_name).startswith(OUR_PREFIX):
        return []
    return [name for name in names if pattern.fullmatch(name.lower().replace("_", " "))]


def _ids(related: object) -> Iterator[int]:
    """The ids of the entities in an attribute, even where a file has too few or too many brackets round them."""
    if isinstance(related, ifcopenshell.entity_instance):
        yield related.id()
    for each in related if isinstance(related, tuple) else ():
        yield from _ids(each)


def _definitions(value: Entity) -> tuple[Entity, ...]:
    """The property sets of a relation. IFC4 allows several in place of one."""
    if isinstance(value, tuple):
        return value
    return (value,) if value.id() else tuple(value.wrappedValue)
