"""Break the body of an element into placed shapes, without meshing what can be bounded from its parameters."""

import re
from collections.abc import Callable, Hashable
from dataclasses import replace
from itertools import chain

import numpy as np

from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats, Point3
from anchor_bim.geometry.solids.meshes import Mesh, joined, prism, separate, tube
from anchor_bim.geometry.solids.sections import MeshError, Solid
from anchor_bim.ifc.shapes import shapes
from anchor_bim.ifc.shapes.curves import Curves, trimmed
from anchor_bim.ifc.shapes.facets import listed_mesh
from anchor_bim.ifc.shapes.halves import with_halves_joined
from anchor_bim.ifc.shapes.kernel import check_references, kernel_mesh, rough_box
from anchor_bim.ifc.shapes.own_axes import in_own_axes
from anchor_bim.ifc.shapes.placements import (
    FARTHEST,
    IDENTITY,
    MALFORMED,
    Entity,
    Placements,
    Transform,
    UnsupportedError,
    as_matrix,
    compose,
    deeper,
    direction,
    keeps_lengths,
    refusal,
    translation,
)
from anchor_bim.ifc.shapes.profiles import Profile, Profiles
from anchor_bim.ifc.shapes.shapes import Placed, Shape
from anchor_bim.ifc.source import SourceModel

MAX_MAPPING_DEPTH = 32
MAX_SOLIDS_PER_ELEMENT = 200_000
_BODIES = ("body", "body-fallback", "facetation", "mesh", "brep", "model", "", "reference")
"""Identifiers of representations that hold solids, the most trusted first."""
_NO_BODY = re.compile(r"axis|box|foot|plan|clear|light|annot|profile|surface|cog|survey|space|zone")
"""Any other identifier is read if none of those is there."""
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcTextLiteral", "IfcAnnotationFillArea", "IfcBoundingBox")
_NOWHERE = [np.nan] * 6
_SURFACES = ("IfcTriangulatedFaceSet", "IfcPolygonalFaceSet", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")
_BOOLEANS = ("IfcBooleanResult", "IfcBooleanClippingResult")


class Bodies:
    """Reads the geometry of one model."""

    def __init__(self, model: SourceModel) -> None:
        self.model = model
        self.placements = Placements(model)
        self._curves = Curves(self.placements)
        self._profiles = Profiles(self.placements, self._curves)
        self._by_id: dict[int, list[Placed]] = {}
        self._shapes: dict[Hashable, Shape] = {}
        self._meshes: dict[Hashable, list[Placed]] = {}
        self._open: list[int] = []
        self._nesting = 0
        self._depths: dict[int, int] = {}

    def of_element(self, element: Entity) -> list[Placed]:
        """The solids of an element in the coordinates of its file, before its openings."""
        definition = element.get_argument(6)
        if definition is None:
            return []
        try:
            placement = self.placements.of_object(element.get_argument(5))
        except InputError:
            raise
        except UnsupportedError:
            return self._by_kernel(element)
        except MALFORMED:
            return [(shapes.unreadable(_NOWHERE, "its placement cannot be read"), IDENTITY)]
        try:
            return [(shape, compose(placement, inner)) for shape, inner in self._body(definition)]
        except InputError:
            raise
        except MALFORMED:
            return [(shapes.unreadable(rough_box(self.model, definition), "its body cannot be read"), placement)]

    def _body(self, definition: Entity) -> list[Placed]:
        named = [((each.get_argument(1) or "").lower(), each) for each in definition.get_argument(2)]
        if len(named) == 1 and named[0][0] in _BODIES:
            return self._items(named[0][1])
        others = (name for name, _ in named if not _NO_BODY.search(name))
        for wanted in chain(_BODIES, others):
            found: list[Placed] = []
            context = None
            for name, representation in named:
                if name == wanted and (not found or representation.get_argument(0) == context):
                    found += self._items(representation)
                    context = representation.get_argument(0) if len(named) > 1 else None
            if found:
                return found
        return []

    def _items(self, representation: Entity) -> list[Placed]:
        found: list[Placed] = []
        items = representation.get_argument(3)
        if len(items) > 1 and (sewn := self._sewn(representation)):
            found, items = list(sewn), [item for item in items if item.is_a() not in _SURFACES]
        for item in items:
            found += self._item(item)
            if len(found) > MAX_SOLIDS_PER_ELEMENT:
                cause = f"the element has more solids than the limit of {MAX_SOLIDS_PER_ELEMENT:,}"
                raise refusal(self.model, representation, cause)
        return with_halves_joined(found) if len(items) > 1 else found

    def _sewn(self, representation: Entity) -> list[Placed]:
        """The solid whose surface an exporter has split over several items; empty if they are not such parts."""
        patches = [item for item in representation.get_argument(3) if item.is_a() in _SURFACES]
        placed = [each for item in patches for each in self._item(item)] if len(patches) > 1 else []
        if any(shape.fault for shape, _ in placed) or sum(shape.solid.mesh.is_patch for shape, _ in placed) < 2:
            return []
        return self._split(joined([shape.solid.mesh.moved(as_matrix(at)) for shape, at in placed]))

    def _item(self, item: Entity) -> list[Placed]:
        kind = item.is_a()
        if kind == "IfcMappedItem":
            return self._mapped(item)
        nesting = self._nesting
        try:
            if kind == "IfcExtrudedAreaSolid":
                return self._extrusion(item)
            if item.id() not in self._by_id:
                self._nesting = deeper(nesting)
                self._by_id[item.id()] = self._other(item, kind)
        except InputError:
            raise
        except UnsupportedError:
            if item.id() not in self._by_id:
                self._by_id[item.id()] = self._by_kernel(item)
        except (MeshError, *MALFORMED):
            fault = f"its {kind} #{item.id()} is incomplete or has no volume"
            self._by_id[item.id()] = [(shapes.unreadable(rough_box(self.model, item), fault), IDENTITY)]
        finally:
            self._nesting = nesting
        return self._by_id[item.id()]

    def _other(self, item: Entity, kind: str) -> list[Placed]:
        if kind in _BOOLEANS:
            return self._boolean(item)
        if kind == "IfcExtrudedAreaSolidTapered":
            return self._tapered(item)
        if kind == "IfcCsgSolid":
            return self._item(item.TreeRootExpression)
        if kind == "IfcRightCircularCylinder":
            disc = self._profiles.disc(item.Radius * self.model.mm_per_unit)
            shape = self._extruded(disc, (0.0, 0.0, item.Height * self.model.mm_per_unit))
            return [(shape, self.placements.axes(item.Position))]
        if kind in ("IfcSweptDiskSolid", "IfcSweptDiskSolidPolygonal"):
            return self._swept_disk(item)
        if any(item.is_a(name) for name in _NOT_SOLID if "Face" not in kind):
            return []
        return self._split(listed_mesh(item, self.model.mm_per_unit))

    def _extrusion(self, item: Entity) -> list[Placed]:
        read = item.get_argument
        profile, in_plane = self._profiles.read(read(0))
        depth = read(3) * self.model.mm_per_unit
        x, y, z = direction(read(2))
        if not (0 < depth < FARTHEST and z):
            raise ValueError("the extrusion has no depth")
        x, y = x * in_plane[0] + y * in_plane[4], x * in_plane[1] + y * in_plane[5]
        shape = self._extruded(profile, (x * depth, y * depth, z * depth))
        return [(shape, compose(self.placements.axes(read(1)), in_plane))]

    def _tapered(self, item: Entity) -> list[Placed]:
        ends = []
        for area in (item.SweptArea, item.EndSweptArea):
            profile, in_plane = self._profiles.read(area)
            ends.append(prism(profile.rings, (0, 0, 1)).moved(as_matrix(in_plane)))
        count = len(ends[0].vertices) // 2
        if len(ends[1].vertices) != 2 * count:
            raise UnsupportedError("ends with different numbers of corners")
        sweep = np.multiply(direction(item.ExtrudedDirection), item.Depth * self.model.mm_per_unit)
        mesh = replace(ends[0], vertices=np.concatenate([ends[0].vertices[:count], ends[1].vertices[:count] + sweep]))
        return [(shapes.meshed(mesh), self.placements.axes(item.Position))]

    def _extruded(self, profile: Profile, sweep: Point3) -> Shape:
        return self._shared((profile, sweep), lambda: shapes.extruded(profile, sweep))

    def _shared(self, key: Hashable, make: Callable[[], Shape]) -> Shape:
        """One shape for all items with the same content."""
        if key not in self._shapes:
            self._shapes[key] = make()
        return self._shapes[key]

    def _swept_disk(self, item: Entity) -> list[Placed]:
        """The bar that a disk sweeps along a curve.

        Parameters that lie outside the curve are common and mean nothing; others may shorten it.
        """
        whole, curve = self._curves.points(item.Directrix), item.Directrix
        path = whole
        if curve.is_a() == "IfcPolyline" and len(path) == len(curve.Points):
            path = trimmed(path, item.StartParam or 0.0, item.EndParam or np.inf)
        elif item.StartParam or curve.is_a() == "IfcCircle":
            raise UnsupportedError("a part of a curve")
        may_be_shorter = bool(path is whole and item.EndParam and self._curves.ends_early(curve, item.EndParam))
        radius, hollow = item.Radius * self.model.mm_per_unit, bool(item.InnerRadius)
        key = (radius, hollow, may_be_shorter, _fingerprint(path))
        shape = self._shared(key, lambda: shapes.meshed(tube(path - path[0], radius), hollow))
        shape.may_be_shorter = may_be_shorter
        return [(shape, translation(*path[0].tolist()))]

    def _split(self, mesh: Mesh) -> list[Placed]:
        """One shape per body of the mesh, shared with every mesh that differs only by a shift."""
        if not np.abs(mesh.vertices).max() < FARTHEST:
            raise MeshError("a coordinate is out of range")
        key = (_fingerprint(mesh.vertices), mesh.edges.tobytes())
        if key not in self._meshes:
            local = Mesh(mesh.vertices - mesh.vertices[0], mesh.edges, mesh.faces)
            bodies = separate(local) if len(local.vertices) >= 16 else [local]
            self._meshes[key] = [in_own_axes(shapes.meshed(body)) for body in bodies]
        shift = translation(*mesh.vertices[0].tolist())
        return [(shape, compose(shift, turn)) for shape, turn in self._meshes[key]]

    def _by_kernel(self, item: Entity) -> list[Placed]:
        try:
            mesh = kernel_mesh(self.model, item)
            if item.is_a("IfcSolidModel") and mesh.bulk < 0.001:
                raise MeshError(f"its {item.is_a()} #{item.id()} has no volume")
            return self._split(mesh)
        except MeshError as error:
            box = _NOWHERE if item.is_a("IfcProduct") else rough_box(self.model, item)
            return [(shapes.unreadable(box, str(error)), IDENTITY)]

    def _mapped(self, item: Entity) -> list[Placed]:
        source = item.get_argument(0)
        key = source.id()
        if key in self._open:
            raise refusal(self.model, item, "the mapped item contains itself, a cyclic reference")
        if len(self._open) + self._depths.get(key, 1) > MAX_MAPPING_DEPTH:
            raise refusal(self.model, item, f"mapped items are nested past the limit of {MAX_MAPPING_DEPTH}")
        if key not in self._by_id:
            self._open.append(key)
            try:
                origin, inside = self.placements.axes(source.MappingOrigin), self._items(source.MappedRepresentation)
            finally:
                self._open.pop()
            self._by_id[key] = [(shape, compose(origin, inner)) for shape, inner in inside]
        if self._open:
            parent = self._open[-1]
            self._depths[parent] = max(self._depths.get(parent, 1), self._depths.get(key, 1) + 1)
        target = self.placements.operator(item.get_argument(1))
        placed = [(shape, compose(target, inner)) for shape, inner in self._by_id[key]]
        return placed if keeps_lengths(target) else [self._stretched(*each) for each in placed]

    def _stretched(self, shape: Shape, transform: Transform) -> Placed:
        linear = as_matrix(transform)
        linear[:3, 3] = 0
        stretched = self._shared((shape, linear.tobytes()), lambda: shapes.stretched(shape, linear))
        return stretched, translation(*transform[3::4])

    def _boolean(self, item: Entity) -> list[Placed]:
        """The solids of a Boolean result, with differences as cuts.

        Other operations, and a cut rod, are left to the kernel.
        """
        tools: dict[int, Entity] = {}
        base = item
        while base.is_a() in _BOOLEANS and base.Operator == "DIFFERENCE":
            if base.id() in tools:
                raise refusal(self.model, base, "the solid is cut out of itself, a cyclic reference")
            tools[base.id()], base = base.SecondOperand, base.FirstOperand
        if base.is_a() not in _BOOLEANS:
            solids = self._item(base)
        elif base.Operator == "UNION":
            solids = self._item(base.FirstOperand) + self._item(base.SecondOperand)
        else:
            raise UnsupportedError(base.Operator)
        if not tools:
            return solids
        if any(tool.is_a() in (*_BOOLEANS, "IfcCsgSolid") for tool in tools.values()):
            check_references(self.model, item)
        if len(solids) > MAX_SOLIDS_PER_ELEMENT or any(not rod.hollow for shape, _ in solids for rod in shape.rods):
            raise UnsupportedError("a cut rod")
        if any(tool.is_a() == "IfcPolygonalBoundedHalfSpace" for tool in tools.values()):
            box = shapes.box_of(np.concatenate([shape.corners(as_matrix(at)) for shape, at in solids]))
            return [(Shape(box, lambda: Solid(kernel_mesh(self.model, item)), pierced=True), IDENTITY)]
        return [(self._cut_later(shape, at, list(tools.values())), at) for shape, at in solids]

    def _cut_later(self, shape: Shape, at: Transform, tools: list[Entity]) -> Shape:
        def build() -> Solid:
            back = np.linalg.inv(as_matrix(at))
            try:
                cuts = [(tool, back @ as_matrix(to)) for each in tools for tool, to in self._tool(each, shape, at)]
            except InputError:
                raise
            except MALFORMED as error:
                raise MeshError("a solid that is cut out of it cannot be read") from error
            return shapes.cut(shape, cuts).solid

        return Shape(shape.box, build, pierced=True)

    def _tool(self, tool: Entity, shape: Shape, at: Transform) -> list[Placed]:
        if not tool.is_a("IfcHalfSpaceSolid"):
            return self._item(tool)
        plane = self.placements.axes(tool.BaseSurface.Position)
        corners = shape.corners(np.linalg.inv(as_matrix(plane)) @ as_matrix(at))
        (x0, y0, z0), (x1, y1, z1) = (corners.min(axis=0) - 10).tolist(), (corners.max(axis=0) + 10).tolist()
        low, high = (min(z0, -10.0), 0.0) if tool.AgreementFlag else (0.0, max(z1, 10.0))
        return [(shapes.block((x0, y0, low, x1, y1, high)), plane)]


def _fingerprint(points: Floats) -> bytes:
    return bytes(np.round((points - points[0]) * 1000).astype(np.int64).tobytes())
