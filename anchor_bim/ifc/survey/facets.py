"""Meshes of representation items: read directly where the file lists faces, else from ifcopenshell's kernel."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from anchor_bim.geometry.meshes import Mesh, joined
from anchor_bim.geometry.sections import MeshError
from anchor_bim.ifc.source import SourceModel
from anchor_bim.ifc.survey.curves import SAG
from anchor_bim.ifc.survey.placements import Entity, UnsupportedError, refusal

MAX_REFERENCE_DEPTH = 2000
_LEAST_REACH = 100.0


def listed_mesh(item: Entity, scale: float) -> Mesh:
    """The mesh of a faceted Brep, a surface model or a face set."""
    match item.is_a():
        case "IfcFacetedBrep":
            return _shell_mesh([item.get_argument(0)], scale)
        case "IfcFacetedBrepWithVoids":
            return _shell_mesh([item.Outer, *item.Voids], scale)
        case "IfcShellBasedSurfaceModel" | "IfcFaceBasedSurfaceModel":
            return joined([_shell_mesh([shell], scale) for shell in item.get_argument(0)])
        case "IfcTriangulatedFaceSet":
            return _checked(Mesh.from_triangles(_points(item) * scale, np.array(item.CoordIndex, dtype=np.intp) - 1))
        case "IfcPolygonalFaceSet":
            return _checked(_polygonal_mesh(item, scale))
    raise UnsupportedError(item.is_a())


def _points(face_set: Entity) -> Any:
    points = np.array(face_set.Coordinates.CoordList, dtype=float)
    index = face_set.PnIndex if hasattr(face_set, "PnIndex") else None
    return points[np.array(index) - 1] if index else points


def _checked(mesh: Mesh) -> Mesh:
    if mesh.edges.min() < 0 or mesh.edges.max() >= len(mesh.vertices):
        raise ValueError("a face refers to a point that is not there")
    used, edges = np.unique(mesh.edges, return_inverse=True)
    return Mesh(mesh.vertices[used], edges.reshape(-1, 2), mesh.faces)


def _polygonal_mesh(face_set: Entity, scale: float) -> Mesh:
    loops, owners = [], []
    for number, face in enumerate(face_set.Faces):
        holes = face.get_argument(1) if face.is_a() == "IfcIndexedPolygonalFaceWithVoids" else ()
        for loop in (face.get_argument(0), *holes):
            loops.append([index - 1 for index in loop])
            owners.append(number)
    return Mesh.from_loops(_points(face_set) * scale, loops, owners)


def _shell_mesh(shells: Iterable[Entity], scale: float) -> Mesh:
    numbers: dict[tuple[float, ...], int] = {}
    loops, owners = [], []
    for number, face in enumerate(face for shell in shells for face in shell.get_argument(0)):
        for bound in face.get_argument(0):
            loop = bound.get_argument(0)
            if loop.is_a() != "IfcPolyLoop":
                raise UnsupportedError(loop.is_a())
            corners = [numbers.setdefault(point.get_argument(0), len(numbers)) for point in loop.get_argument(0)]
            loops.append(corners if bound.get_argument(1) else corners[::-1])
            owners.append(number)
    return Mesh.from_loops(np.array(list(numbers), dtype=float).reshape(len(numbers), 3) * scale, loops, owners)


def kernel_mesh(model: SourceModel, entity: Entity) -> Mesh:
    """The mesh of an item in its own coordinates, or of an element in the model's."""
    import ifcopenshell.geom

    is_element = entity.is_a("IfcProduct")
    for root in (entity.Representation, entity.ObjectPlacement) if is_element else (entity,):
        refuse_cycles(model, root)
    settings = ifcopenshell.geom.settings()  # type: ignore[no-untyped-call]
    settings.set("no-normals", True)
    settings.set("use-world-coords", is_element)
    settings.set("mesher-linear-deflection", SAG / 1000)
    try:
        shape: Any = ifcopenshell.geom.create_shape(settings, entity)
    except RuntimeError as error:
        raise MeshError(f"ifcopenshell cannot mesh its {entity.is_a()} #{entity.id()}") from error
    geometry = shape.geometry if is_element else shape
    vertices = np.array(geometry.verts, dtype=float).reshape(-1, 3) * 1000
    if not len(geometry.faces) or not np.isfinite(vertices).all():
        raise MeshError(f"its {entity.is_a()} #{entity.id()} has no faces")
    return Mesh.from_triangles(vertices, np.array(geometry.faces, dtype=np.intp).reshape(-1, 3))


def rough_box(model: SourceModel, item: Entity) -> list[float]:
    """Where an item that cannot be meshed may be: around its points, by the largest of its sizes."""
    parts: list[Entity] = list(model.file.traverse(item))
    named = [(*part.Coordinates, 0.0, 0.0)[:3] for part in parts if part.is_a() == "IfcCartesianPoint" and part[0]]
    named += [row for part in parts if part.is_a() == "IfcCartesianPointList3D" for row in part.CoordList or ()]
    points = np.array(named or [(0.0, 0.0, 0.0)], dtype=float) * model.mm_per_unit
    sized = (part for part in parts if part.is_a("IfcSolidModel") or part.is_a("IfcProfileDef"))
    largest = max((abs(value) for part in sized for value in part if isinstance(value, float)), default=0.0)
    reach = max(_LEAST_REACH, largest * model.mm_per_unit)
    return [*(points.min(axis=0) - reach).tolist(), *(points.max(axis=0) + reach).tolist()]


def refuse_cycles(model: SourceModel, root: Entity) -> None:
    """The kernel follows references without looking back, and would take the process down."""
    done: set[int] = set()
    path = {root.id(): iter(_references(root))}
    while path:
        child = next(path[next(reversed(path))], None)
        if child is None:
            done.add(path.popitem()[0])
        elif child.id() in path:
            raise refusal(model, child, "the geometry is defined by itself, a cyclic reference")
        elif len(path) > MAX_REFERENCE_DEPTH:
            raise refusal(model, root, f"the geometry is nested past the limit of {MAX_REFERENCE_DEPTH}")
        elif child.id() not in done:
            path[child.id()] = iter(_references(child))


def _references(value: Any) -> list[Entity]:
    found = []
    for part in value:
        if isinstance(part, tuple):
            found += _references(part)
        elif hasattr(part, "is_a") and part.id() and part.is_a() not in ("IfcCartesianPoint", "IfcDirection"):
            found.append(part)
    return found
