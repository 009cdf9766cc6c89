"""Meshes from ifcopenshell's kernel, for what is not read directly. The kernel trusts its input, so that is checked."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import ifcopenshell
import numpy as np

from anchor_bim.geometry.solids.meshes import Mesh
from anchor_bim.geometry.solids.sections import MeshError
from anchor_bim.ifc.shapes.curves import SAG
from anchor_bim.ifc.shapes.placements import Entity, refusal
from anchor_bim.ifc.source import SourceModel

MAX_REFERENCE_DEPTH = 2000
_LEAST_REACH = 100.0


def kernel_mesh(model: SourceModel, entity: Entity) -> Mesh:
    """The mesh of an item in its own coordinates, or of an element in the model's."""
    import ifcopenshell.geom

    is_element = entity.is_a("IfcProduct")
    for root in (entity.Representation, entity.ObjectPlacement) if is_element else (entity,):
        check_references(model, root)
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
    if not len(geometry.faces):
        raise MeshError(f"its {entity.is_a()} #{entity.id()} has no faces")
    return Mesh.from_triangles(vertices, np.array(geometry.faces, dtype=np.intp).reshape(-1, 3))


def check_references(model: SourceModel, root: Entity) -> None:
    """Raise InputError for a cycle, and MeshError for a reference that is missing or of the wrong class."""
    done: set[int] = set()
    path = {root.id(): _references(root)}
    while path:
        child = next(path[next(reversed(path))], None)
        if child is None:
            done.add(path.popitem()[0])
        elif child.id() in path:
            raise refusal(model, child, "the geometry is defined by itself, a cyclic reference")
        elif len(path) > MAX_REFERENCE_DEPTH:
            raise refusal(model, root, f"the geometry is nested past the limit of {MAX_REFERENCE_DEPTH}")
        elif child.id() not in done:
            path[child.id()] = _references(child)


def _references(entity: Entity) -> Iterator[Entity]:
    if entity.is_a() == "IfcExtrudedAreaSolidTapered":
        # The kernel prints these to standard output, and its mesh of them cannot be relied on.
        raise MeshError(f"its {entity.is_a()} #{entity.id()} is of a form that is not read")
    for index, (wanted, required) in enumerate(_attributes(entity.is_a(True))):
        value = entity.get_argument(index)
        parts = list(_entities(value))
        if wanted and (any(not part.is_a(wanted) for part in parts) or (required and not parts)):
            raise MeshError(f"its {entity.is_a()} #{entity.id()} lacks its {entity.attribute_name(index)}")
        yield from parts


def _entities(value: Any) -> Iterator[Entity]:
    if isinstance(value, tuple):
        if value and not isinstance(value[0], float | int):
            for part in value:
                yield from _entities(part)
    elif hasattr(value, "is_a") and value.id():
        yield value


@cache
def _attributes(qualified_class: str) -> list[tuple[str | None, bool]]:
    """For each attribute, the class that it refers to, if it does, and whether it must be given."""
    schema, name = qualified_class.split(".")
    declaration: Any = ifcopenshell.schema_by_name(schema).declaration_by_name(name)
    found = []
    for attribute, derived in zip(declaration.all_attributes(), declaration.derived(), strict=True):
        kind = attribute.type_of_attribute()
        while kind.as_aggregation_type():
            kind = kind.as_aggregation_type().type_of_element()
        target = kind.as_named_type() and kind.as_named_type().declared_type().as_entity()
        found.append((target.name() if target else None, not (attribute.optional() or derived)))
    return found


def rough_box(model: SourceModel, item: Entity) -> list[float]:
    """A box that holds an item which cannot be meshed: that of its points, widened by its largest size."""
    parts: list[Entity] = list(model.file.traverse(item))
    named = [(*part[0], 0.0, 0.0)[:3] for part in parts if part.is_a() == "IfcCartesianPoint" and part[0]]
    lists = (part[0] or () for part in parts if part.is_a() == "IfcCartesianPointList3D")
    named += [(*row, 0.0, 0.0, 0.0)[:3] for rows in lists for row in rows]
    points = np.array(named or [(0.0, 0.0, 0.0)], dtype=float) * model.mm_per_unit
    sized = (part for part in parts if part.is_a("IfcSolidModel") or part.is_a("IfcProfileDef"))
    largest = max((abs(value) for part in sized for value in part if isinstance(value, float)), default=0.0)
    reach = max(_LEAST_REACH, largest * model.mm_per_unit)
    return [*(points.min(axis=0) - reach).tolist(), *(points.max(axis=0) + reach).tolist()]
