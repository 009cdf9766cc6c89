"""Meshes of the representation items that list their faces."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from anchor_bim.geometry.solids.meshes import Mesh, joined
from anchor_bim.ifc.shapes.placements import Entity, UnsupportedError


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
    """The points of a face set. Early IFC4 has the indices of normals where later versions have those of points."""
    points = np.array(face_set.Coordinates.CoordList, dtype=float)
    index = face_set.PnIndex
    return points[np.array(index) - 1] if index and isinstance(index[0], int) else points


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
