"""An IFC2X3 file of extruded parts in mm, placed as a source model is. Older versions of Tekla convert no other."""

import hashlib
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from math import cos, sin
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from anchor_bim import __version__
from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.ifc.georeference import stated_conversion, world_axes
from anchor_bim.ifc.source import SourceModel
from anchor_bim.outputs.bases_ifc.parts import Piece, PieceSection, Ring
from anchor_bim.outputs.ifc.earlier_results import APPLICATION
from anchor_bim.outputs.ifc.overlay.setting import setting_of

Entity = Any
Value = tuple[str, str | float | int | bool]
"""The IFC type of a property's value, and the value in N, mm and MPa."""
_UNITS = (
    ("LENGTHUNIT", "MILLI", "METRE"),
    ("AREAUNIT", "MILLI", "SQUARE_METRE"),
    ("FORCEUNIT", None, "NEWTON"),
    ("PRESSUREUNIT", "MEGA", "PASCAL"),
    ("MASSUNIT", "KILO", "GRAM"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
)
_LONGEST_LABEL = 255


class PartsFile:
    """A new model. Every GlobalId follows from a seed, so that the next run gives the same."""

    def __init__(self, source: SourceModel, name: str) -> None:
        self._file: Any = ifcopenshell.file(schema="IFC2X3")
        self._new = self._file.create_entity
        self._seed = source.file.by_type("IfcProject")[0].GlobalId
        self._shared: dict[Hashable, Entity] = {}
        self._by_material: dict[str, list[Entity]] = defaultdict(list)
        self._assemblies: list[Entity] = []
        self._owner = self._owner_history(source)
        context = self._new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes(world_axes(source)))
        self._body = self._new(
            "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=context, TargetView="MODEL_VIEW"
        )
        units = self._new("IfcUnitAssignment", [self._new("IfcSIUnit", None, *unit) for unit in _UNITS])
        project = self._rooted("IfcProject", self._seed, name, RepresentationContexts=[context], UnitsInContext=units)
        self._add_places(project, source)

    def add_assembly(self, name: str, mark: str, frame: Floats, pieces: Sequence[Piece], seed: str) -> Entity:
        """Add pieces that are given in `frame`, a 4 x 4 matrix into the model, and return the first one's element."""
        turn, shift = self._site[:3, :3], self._site[:3, 3]
        where = self._placed(self._storey, np.column_stack([turn.T @ frame[:3, :3], (frame[:3, 3] - shift) @ turn]))
        whole = self._rooted(
            "IfcElementAssembly", seed, name, ObjectPlacement=where, Tag=mark, PredefinedType="ACCESSORY_ASSEMBLY"
        )
        elements = [self._add_piece(piece, whole, f"{seed}/{piece.name}/{piece.number}") for piece in pieces]
        elements[0].Tag = mark
        self._rooted("IfcRelAggregates", seed, RelatingObject=whole, RelatedObjects=elements)
        self._assemblies.append(whole)
        return elements[0]

    def add_set(self, holder: Entity, name: str, values: Mapping[str, Value]) -> None:
        """Give an object a property set."""
        properties = []
        for key, (ifc_type, value) in values.items():
            is_long = isinstance(value, str) and len(value) > _LONGEST_LABEL
            typed = self._new("IfcText" if is_long else ifc_type, value)
            properties.append(self._new("IfcPropertySingleValue", key, None, typed))
        seed = f"{holder.GlobalId}/{name}"
        group = self._rooted("IfcPropertySet", seed, name, HasProperties=properties)
        self._rooted("IfcRelDefinesByProperties", seed, RelatedObjects=[holder], RelatingPropertyDefinition=group)

    def finish(self) -> bytes:
        """The whole file."""
        if self._assemblies:
            contents = {"RelatedElements": self._assemblies, "RelatingStructure": self._storey}
            self._rooted("IfcRelContainedInSpatialStructure", self._seed, **contents)
        for name, elements in self._by_material.items():
            users = {"RelatedObjects": elements, "RelatingMaterial": self._new("IfcMaterial", name)}
            self._rooted("IfcRelAssociatesMaterial", f"{self._seed}/{name}", None, **users)
        header = self._file.header
        header.file_description.description = ("ViewDefinition [CoordinationView_V2.0]",)
        header.file_name.name, header.file_name.originating_system = "bases", f"{APPLICATION} {__version__}"
        return str(self._file.to_string()).encode()

    def _owner_history(self, source: SourceModel) -> Entity:
        maker, person = self._new("IfcOrganization", None, APPLICATION), self._new("IfcPerson", None, APPLICATION)
        application = self._new("IfcApplication", maker, __version__, APPLICATION, APPLICATION)
        date = getattr(source.file.by_type("IfcProject")[0].OwnerHistory, "CreationDate", 0)
        user = self._new("IfcPersonAndOrganization", person, maker)
        created = date if isinstance(date, int) else 0
        return self._new("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=created)

    def _rooted(self, ifc_class: str, seed: str, name: str | None = None, **attributes: object) -> Entity:
        """An entity with a GlobalId. That of an element does not depend on its size or its type."""
        digest = hashlib.sha256(f"bases/{ifc_class}/{seed}".encode(errors="replace")).hexdigest()[:32]
        name = name and name[:_LONGEST_LABEL]
        return self._new(ifc_class, ifcopenshell.guid.compress(digest), self._owner, name, **attributes)

    def _add_places(self, project: Entity, source: SourceModel) -> None:
        """Add a site at the source's own with its map conversion, a building and a storey."""
        setting = setting_of(source)
        self._site, whole = setting.site_matrix, project
        for ifc_class, matrix in (
            ("IfcSite", self._site),
            ("IfcBuilding", np.eye(4)),
            ("IfcBuildingStorey", np.eye(4)),
        ):
            where = self._placed(None if whole is project else whole, matrix)
            place = self._rooted(
                ifc_class, self._seed, "Column bases", ObjectPlacement=where, CompositionType="ELEMENT"
            )
            self._rooted("IfcRelAggregates", place.GlobalId, RelatingObject=whole, RelatedObjects=[place])
            whole = place
        self._storey = whole
        if conversion := stated_conversion(source):
            self.add_set(project, "ePSet_MapConversion", _map_conversion(*conversion))

    def _add_piece(self, piece: Piece, whole: Entity, seed: str) -> Entity:
        depth, up = round(piece.high - piece.low, 4), self._direction(np.array([0.0, 0.0, 1.0]))
        solid = self._new("IfcExtrudedAreaSolid", self._profile(piece.section), self._axes(np.eye(4)), up, depth)
        shape = self._new("IfcShapeRepresentation", self._body, "Body", "SweptSolid", [solid])
        element = self._rooted(
            piece.ifc_class,
            seed,
            piece.name,
            ObjectType=piece.section.name,
            ObjectPlacement=self._placed(whole, np.column_stack([np.eye(3), (*piece.centre, piece.low)])),
            Representation=self._new("IfcProductDefinitionShape", None, None, [shape]),
        )
        self._by_material[piece.material].append(element)
        return element

    def _profile(self, section: PieceSection) -> Entity:
        if section not in self._shared:
            self._shared[section] = self._new_profile(section)
        return self._shared[section]

    def _new_profile(self, section: PieceSection) -> Entity:
        name, outline = section.name, section.outline
        if holes := [self._curve(section.hole, centre) for centre in section.holes]:
            return self._new("IfcArbitraryProfileDefWithVoids", "AREA", name, self._curve(outline), holes)
        if isinstance(outline, tuple):
            return self._new("IfcArbitraryClosedProfileDef", "AREA", name, self._curve(outline))
        return self._new("IfcCircleProfileDef", "AREA", name, self._plane_axes((0.0, 0.0)), outline / 2)

    def _curve(self, ring: Ring, centre: Point = (0.0, 0.0)) -> Entity:
        if not isinstance(ring, tuple):
            return self._new("IfcCircle", self._plane_axes(centre), ring / 2)
        points = [self._point(np.array(corner)) for corner in ring]
        return self._new("IfcPolyline", [*points, points[0]])

    def _plane_axes(self, centre: Point) -> Entity:
        return self._share("IfcAxis2Placement2D", self._point(np.array(centre)))

    def _placed(self, whole: Entity | None, matrix: Floats) -> Entity:
        return self._new("IfcLocalPlacement", whole and whole.ObjectPlacement, self._axes(matrix))

    def _axes(self, matrix: Floats) -> Entity:
        x, _, z, origin = matrix[:3].T
        return self._share("IfcAxis2Placement3D", self._point(origin), self._direction(z), self._direction(x))

    def _point(self, point: Floats) -> Entity:
        return self._share("IfcCartesianPoint", tuple((point.round(4) + 0.0).tolist()))

    def _direction(self, vector: Floats) -> Entity:
        return self._share("IfcDirection", tuple((vector + 0.0).tolist()))

    def _share(self, ifc_class: str, *attributes: Any) -> Entity:
        key = (ifc_class, *(each if isinstance(each, tuple) else each.id() for each in attributes))
        if key not in self._shared:
            self._shared[key] = self._new(ifc_class, *attributes)
        return self._shared[key]


def _map_conversion(origin: Floats, angle: float, factor: float) -> dict[str, Value]:
    """The properties by which IFC2X3 gives a map conversion, here from mm to metres."""
    east, north, height = (origin / 1000).tolist()
    lengths = {"Eastings": east, "Northings": north, "OrthogonalHeight": height}
    numbers = {"XAxisAbscissa": cos(angle), "XAxisOrdinate": sin(angle), "Scale": factor / 1000}
    return {
        name: ("IfcLengthMeasure" if name in lengths else "IfcReal", value)
        for name, value in (lengths | numbers).items()
    }
