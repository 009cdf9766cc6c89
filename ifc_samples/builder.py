"""A small IFC writer. Lengths are given in mm whatever the model's unit, and the same calls give the same file."""

import uuid
from collections.abc import Mapping, Sequence
from math import cos, radians, sin
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np

Entity = Any
Matrix = Any
"""A 4 x 4 numpy array."""

_SI_PREFIXES = {1.0: "MILLI", 10.0: "CENTI", 1000.0: None}
_IMPERIAL = {25.4: "INCH", 304.8: "FOOT"}
_REPRESENTATION_TYPES = {
    "IfcExtrudedAreaSolid": "SweptSolid",
    "IfcSweptDiskSolid": "AdvancedSweptSolid",
    "IfcFacetedBrep": "Brep",
    "IfcMappedItem": "MappedRepresentation",
    "IfcTriangulatedFaceSet": "Tessellation",
    "IfcPolygonalFaceSet": "Tessellation",
    "IfcBooleanClippingResult": "Clipping",
}


def at(x: float = 0, y: float = 0, z: float = 0, turn: float = 0, tilt: float = 0) -> Matrix:
    """Tilt about x, then turn about z, both in degrees, then move. A tilt of 90 points z along -y."""
    a, b = radians(turn), radians(tilt)
    matrix = np.eye(4)
    matrix[:3, :3] = np.array([[cos(a), -sin(a), 0], [sin(a), cos(a), 0], [0, 0, 1]]) @ np.array(
        [[1, 0, 0], [0, cos(b), -sin(b)], [0, sin(b), cos(b)]]
    )
    matrix[:3, 3] = x, y, z
    return matrix


class Model:
    """A project with one storey. Forces are in N, moments in N m and stresses in Pa."""

    def __init__(self, name: str = "Model", schema: str = "IFC4", mm_per_unit: float = 1.0) -> None:
        self.file = ifcopenshell.file(schema=schema)
        self.name, self.mm_per_unit = name, mm_per_unit
        self._count = 0
        self._directions: dict[tuple[float, ...], Entity] = {}
        self._materials: dict[str, Entity] = {}
        self._made_of: dict[int, list[Entity]] = {}
        self._contained: dict[int, Entity] = {}
        self._history = self._owner_history() if schema == "IFC2X3" else None
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        self._body = self.new(
            "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=self.context, TargetView="MODEL_VIEW"
        )
        self.project = self.rooted(
            "IfcProject", Name=name, RepresentationContexts=[self.context], UnitsInContext=self._units()
        )
        whole, placement = self.project, None
        for kind, title in (("IfcSite", "Site"), ("IfcBuilding", "Building"), ("IfcBuildingStorey", "Ground floor")):
            placement = self.new("IfcLocalPlacement", placement, self.axes())
            part = self.rooted(kind, Name=title, ObjectPlacement=placement, CompositionType="ELEMENT")
            self.rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=[part])
            whole = part
        self.storey = whole

    def new(self, kind: str, *values: object, **named: object) -> Entity:
        return self.file.create_entity(kind, *values, **named)

    def rooted(self, kind: str, **named: object) -> Entity:
        """An entity with a GlobalId."""
        self._count += 1
        guid = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"{self.name} {self._count}").hex)
        return self.new(kind, guid, self._history, **named)

    def _owner_history(self) -> Entity:
        maker = self.new("IfcOrganization", Name="anchor-bim")
        user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", FamilyName="Unknown"), maker)
        application = self.new("IfcApplication", maker, "1", "anchor-bim samples", "anchor-bim samples")
        return self.new("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0)

    def _units(self) -> Entity:
        metre, newton = self.si("LENGTHUNIT", "METRE"), self.si("FORCEUNIT", "NEWTON")
        if self.mm_per_unit in _SI_PREFIXES:
            length = self.si("LENGTHUNIT", "METRE", _SI_PREFIXES[self.mm_per_unit])
        else:
            size = self.new("IfcMeasureWithUnit", self.new("IfcRatioMeasure", self.mm_per_unit / 1000), metre)
            exponents = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.new("IfcConversionBasedUnit", exponents, "LENGTHUNIT", _IMPERIAL[self.mm_per_unit], size)
        factors = [self.new("IfcDerivedUnitElement", unit, 1) for unit in (newton, metre)]
        torque = self.new("IfcDerivedUnit", factors, "TORQUEUNIT")
        others = [self.si("PRESSUREUNIT", "PASCAL"), self.si("PLANEANGLEUNIT", "RADIAN")]
        return self.new("IfcUnitAssignment", [length, newton, torque, *others])

    def si(self, kind: str, name: str, prefix: str | None = None) -> Entity:
        return self.new("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name)

    def length(self, mm: float) -> float:
        return round(float(mm) / self.mm_per_unit, 10) + 0.0

    def point(self, *coordinates: float) -> Entity:
        return self.new("IfcCartesianPoint", [self.length(value) for value in coordinates])

    def direction(self, *ratios: float) -> Entity:
        key = tuple(round(float(value), 12) + 0.0 for value in ratios)
        if key not in self._directions:
            self._directions[key] = self.new("IfcDirection", key)
        return self._directions[key]

    def axes(self, matrix: Matrix | None = None) -> Entity:
        x, _, z, origin = (np.eye(4) if matrix is None else matrix)[:3].T.tolist()
        return self.new("IfcAxis2Placement3D", self.point(*origin), self.direction(*z), self.direction(*x))

    def representation(self, items: Sequence[Entity]) -> Entity:
        kinds = {_REPRESENTATION_TYPES.get(item.is_a(), "CSG") for item in items}
        kind = kinds.pop() if len(kinds) == 1 else "SolidModel"
        return self.new("IfcShapeRepresentation", self._body, "Body", kind, items)

    def element(
        self,
        kind: str,
        name: str | None,
        items: Sequence[Entity],
        where: Matrix | None = None,
        material: str | Entity | None = None,
        **attributes: object,
    ) -> Entity:
        """An element on the storey. `material` is a name or any material definition."""
        element = self._product(kind, name, items, where, **attributes)
        self._contained[element.id()] = element
        if material is not None:
            definition = self.material(material) if isinstance(material, str) else material
            self._made_of.setdefault(definition.id(), []).append(element)
        return element

    def _product(self, kind: str, name: str | None, items: Sequence[Entity], where: Matrix, **named: object) -> Entity:
        placement = self.new("IfcLocalPlacement", self.storey.ObjectPlacement, self.axes(where))
        shape = self.new("IfcProductDefinitionShape", None, None, [self.representation(items)]) if items else None
        if kind == "IfcFooting":
            named.setdefault("PredefinedType", "PAD_FOOTING")
        return self.rooted(kind, Name=name, ObjectPlacement=placement, Representation=shape, **named)

    def material(self, name: str) -> Entity:
        if name not in self._materials:
            self._materials[name] = self.new("IfcMaterial", name)
        return self._materials[name]

    def opening(self, host: Entity, items: Sequence[Entity], where: Matrix | None = None) -> None:
        """Cut an opening into a host. `where` is in the model's axes, not the host's."""
        opening = self._product("IfcOpeningElement", "Opening", items, where)
        self.rooted("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)

    def assembly(self, name: str, parts: Sequence[Entity], mark: str | None = None) -> Entity:
        whole = self.element("IfcElementAssembly", name, [], Tag=mark, PredefinedType="NOTDEFINED")
        self.rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)
        for part in parts:
            del self._contained[part.id()]
        return whole

    def values(self, values: Mapping[str, object]) -> list[Entity]:
        """Properties from text, flags, numbers, or pairs such as ("IfcForceMeasure", 2e4)."""
        ifc_types = {str: "IfcLabel", bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal"}
        typed = {name: v if isinstance(v, tuple) else (ifc_types[type(v)], v) for name, v in values.items()}
        return [self.new("IfcPropertySingleValue", name, None, self.new(*value)) for name, value in typed.items()]

    def properties(self, element: Entity, name: str, values: Mapping[str, object]) -> None:
        group = self.rooted("IfcPropertySet", Name=name, HasProperties=self.values(values))
        self.rooted("IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=group)

    def write(self, path: Path) -> Path:
        """Finish the model and write it. Add nothing afterwards."""
        for material, elements in self._made_of.items():
            self.rooted("IfcRelAssociatesMaterial", RelatedObjects=elements, RelatingMaterial=self.file.by_id(material))
        if elements := list(self._contained.values()):
            self.rooted("IfcRelContainedInSpatialStructure", RelatedElements=elements, RelatingStructure=self.storey)
        self._made_of, self._contained = {}, {}
        header = self.file.header.file_name
        header.name, header.time_stamp = path.name, "2000-01-01T00:00:00"
        header.preprocessor_version, header.originating_system = "IfcOpenShell", "anchor-bim samples"
        path.write_bytes(self.file.to_string().encode())
        return path
