"""Bring several models into the coordinates of the first."""

from collections.abc import Sequence
from itertools import islice
from math import atan2, cos, sin
from typing import Any

import numpy as np

from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.descriptions import Labels
from anchor_bim.ifc.measures import measure_size
from anchor_bim.ifc.shapes.bodies import Bodies
from anchor_bim.ifc.shapes.placements import Entity, Placements, as_matrix, optional
from anchor_bim.ifc.source import SourceModel

_PARAMETERS = ("Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale")
_MAP_UNITS = (1000.0, 304.8, 1.0)
"""Metres, feet and millimetres."""


def to_first_model(models: Sequence[SourceModel]) -> list[Floats]:
    """For each model, the 4 x 4 matrix in mm from its coordinates into those of the first.

    A model without a map conversion shares either the local axes of one that has it, or the map's: whichever puts it
    nearer to that model.
    """
    conversions = [_conversion(model) for model in models] if len(models) > 1 and not _share_a_shift(models) else []
    known = next((index for index, each in enumerate(conversions) if each is not None), None)
    if known is None:
        return [np.eye(4) for _ in models]
    reference, grid_scale = conversions[known] or (np.eye(4), 1.0)
    target = reference @ _somewhere_in(models[known])
    to_map = []
    for model, conversion in zip(models, conversions, strict=True):
        if conversion is None:
            point = _somewhere_in(model)
            nearer_as_map = np.linalg.norm(point - target) < np.linalg.norm(reference @ point - target)
            to_map.append(np.eye(4) if nearer_as_map else reference)
        else:
            to_map.append(conversion[0])
    return [_relative(to_map[0], each, grid_scale) for each in to_map]


def _share_a_shift(models: Sequence[SourceModel]) -> bool:
    """Whether all have one and the same rigid operation in longitude and latitude."""
    shifts = set()
    for model in models:
        operations = model.file.by_type("IfcRigidOperation") if model.file.schema == "IFC4X3" else ()
        if len(operations) != 1 or _is_in_lengths(operations[0]):
            return False
        shifts.add(str([operations[0].get_argument(index) for index in (2, 3, 4)]))
    return len(shifts) == 1


def _is_in_lengths(operation: Entity) -> bool:
    values = operation.FirstCoordinate, operation.SecondCoordinate
    return all(hasattr(each, "wrappedValue") and each.is_a("IfcLengthMeasure") for each in values)


def _relative(first: Floats, other: Floats, grid_scale: float) -> Floats:
    """The matrix from one model into the first.

    A map's scale factor shortens the distance between the two origins, and never changes a size.
    """
    matrix = np.eye(4)
    if not np.array_equal(first, other):
        matrix[:3, :3] = first[:3, :3].T @ other[:3, :3]
        matrix[:3, 3] = first[:3, :3].T @ ((other - first)[:3, 3] / [grid_scale, grid_scale, 1])
    return matrix


def _conversion(model: SourceModel) -> tuple[Floats, float] | None:
    """The rigid move from a model to its map in mm, and the map's scale factor."""
    stated = stated_conversion(model)
    if stated is None:
        return None
    origin, angle, factor = stated
    matrix = np.eye(4)
    matrix[:2, :2] = [[cos(angle), -sin(angle)], [sin(angle), cos(angle)]]
    matrix[:3, 3] = origin
    return matrix @ np.linalg.inv(world_axes(model)), factor


def stated_conversion(model: SourceModel) -> tuple[Floats, float, float] | None:
    """A model's map conversion, if it has one: its origin on the map in mm, its angle and the map's scale factor."""
    values = _conversion_values(model)
    if values is None:
        return None
    try:
        east, north, height, x, y, scale = (float(values.get(name) or 0) for name in _PARAMETERS)
    except (TypeError, ValueError):
        raise InputError(f"{model.path}: its map conversion has a value that is no number. Export it again.") from None
    unit = _map_unit(model, scale or 1.0)
    factors = (scale * unit / model.mm_per_unit, scale)
    factor = next((factor for factor in factors if abs(factor - 1) < 0.01), 1.0)
    return unit * np.array([east, north, height]), atan2(y, x), factor


def world_axes(model: SourceModel) -> Floats:
    """The world coordinate system of a model's 3D context, as a 4 x 4 matrix in mm."""
    contexts = model.file.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    context = next((each for each in contexts if each.ContextType == "Model"), None)
    return as_matrix(Placements(model).axes(context.WorldCoordinateSystem)) if context else np.eye(4)


def _conversion_values(model: SourceModel) -> dict[str, Any] | None:
    """The parameters of a model's map conversion, if it has one.

    IFC2X3 lacks the entity, so exporters put them in a property set of the project or the site.
    """
    if model.file.schema != "IFC2X3":
        operations: list[Entity] = sorted(model.file.by_type("IfcCoordinateOperation"), key=_is_secondary)
        return next(
            (_rigid(model, each) if each.is_a("IfcRigidOperation") else each.get_info() for each in operations), None
        )
    labels = Labels(model, 0)
    for holder in (*model.file.by_type("IfcProject"), *model.file.by_type("IfcSite")):
        for name, properties in labels.of(holder).property_sets:
            if name.lower() == "epset_mapconversion":
                values = {key: optional(prop, "NominalValue") for key, prop in properties.items()}
                return {key: value.wrappedValue for key, value in values.items() if value is not None}
    return None


def _is_secondary(operation: Entity) -> tuple[bool, bool]:
    """A sort key that puts the model's own context before a plan's, and a map conversion before a shift."""
    return optional(operation.SourceCRS, "ContextType") != "Model", operation.is_a("IfcRigidOperation")


def _rigid(model: SourceModel, operation: Entity) -> dict[str, Any]:
    """A shift alone, as the values of a map conversion."""
    first, second = operation.FirstCoordinate, operation.SecondCoordinate
    if not _is_in_lengths(operation):
        raise InputError(
            f"{model.path}: its IfcRigidOperation (#{operation.id()}) does not give lengths, so it cannot be laid over "
            "another file. Export all files with a map conversion, or with one origin and none."
        )
    return {"Eastings": first.wrappedValue, "Northings": second.wrappedValue, "OrthogonalHeight": operation.Height}


def _map_unit(model: SourceModel, scale: float) -> float:
    """Millimetres per unit of the map: its stated unit, else what the conversion's scale implies."""
    systems = model.file.by_type("IfcProjectedCRS") if model.file.schema != "IFC2X3" else ()
    if systems and systems[0].MapUnit and (size := measure_size(model, "LENGTHUNIT", systems[0].MapUnit)):
        return size
    return next((unit for unit in _MAP_UNITS if abs(scale * unit / model.mm_per_unit - 1) < 0.01), model.mm_per_unit)


def _somewhere_in(model: SourceModel) -> Floats:
    bodies = Bodies(model)
    solids = (solid for element in model.file.by_type("IfcElement") for solid in bodies.of_element(element)[:1])
    points = np.array([shape.corners(as_matrix(at))[0] for shape, at in islice(solids, 15)]).reshape(-1, 3)
    points = points[np.isfinite(points).all(axis=1)]
    return np.append(np.median(points, axis=0) if len(points) else np.zeros(3), 1.0)
