"""Placements as plain tuples: for one matrix at a time they are several times faster than numpy."""

from functools import lru_cache
from math import hypot, sqrt
from typing import Any

import numpy as np

from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats, Point3
from anchor_bim.ifc.source import SourceModel

Entity = Any
"""An IFC instance. Code that runs for every element reads attributes by position, which is ten times faster."""

Transform = tuple[float, ...]
"""The first three rows of a 4 x 4 matrix, in mm."""

IDENTITY: Transform = (1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0)
MAX_PLACEMENT_DEPTH = 256
FARTHEST = 1e12
"""No coordinate on Earth is this large, in mm."""
_EXPLICIT = 1
_IS_ONE_OF: dict[tuple[str, tuple[str, ...]], bool] = {}


class UnsupportedError(Exception):
    """The error for a construct that this reader does not know, and ifcopenshell's kernel may."""


MALFORMED = (UnsupportedError, ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError)
"""What reading an unknown, incomplete or degenerate construct raises."""


def deeper(depth: int) -> int:
    """One level further into nested geometry. What is very deep, or cyclic, is left to the kernel and its guards.

    Python's own recursion limit will not do: it may strike inside ifcopenshell, which then raises SystemError.
    """
    if depth >= 50:
        raise UnsupportedError("deeply nested geometry")
    return depth + 1


def optional(entity: Entity, name: str) -> Any:
    """An attribute that the class may lack. `getattr` would load the schema's rules to look for it."""
    category = entity.get_attribute_category(name)
    if category == _EXPLICIT:
        return entity.get_argument(entity.get_argument_index(name))
    return getattr(entity, name) if category else None


def is_one_of(entity: Entity, *classes: str) -> bool:
    """Whether it is of one of these classes or their subclasses. The schema is asked once, as that is slow."""
    key = entity.is_a(True), classes
    if key not in _IS_ONE_OF:
        _IS_ONE_OF[key] = any(map(entity.is_a, classes))
    return _IS_ONE_OF[key]


def refusal(model: SourceModel, entity: Entity, cause: str) -> InputError:
    return InputError(f"{model.path}, #{entity.id()} ({entity.is_a()}): {cause}. Export the model again.")


def compose(outer: Transform, inner: Transform) -> Transform:
    """The transform that applies `inner` and then `outer`."""
    if inner == IDENTITY:
        return outer
    if outer == IDENTITY:
        return inner
    a, b, c, d, e, f, g, h, i, j, k, m = inner
    n, o, p, x, q, r, s, y, t, u, v, z = outer
    return (
        n * a + o * e + p * i, n * b + o * f + p * j, n * c + o * g + p * k, n * d + o * h + p * m + x,
        q * a + r * e + s * i, q * b + r * f + s * j, q * c + r * g + s * k, q * d + r * h + s * m + y,
        t * a + u * e + v * i, t * b + u * f + v * j, t * c + u * g + v * k, t * d + u * h + v * m + z,
    )  # fmt: skip


def as_matrix(transform: Transform) -> Floats:
    return np.array([*transform, 0.0, 0.0, 0.0, 1.0]).reshape(4, 4)


def keeps_lengths(transform: Transform) -> bool:
    return transform is IDENTITY or all(abs(hypot(*transform[i::4]) - 1) < 5e-7 for i in range(3))


def translation(x: float, y: float, z: float) -> Transform:
    return (1.0, 0.0, 0.0, x, 0.0, 1.0, 0.0, y, 0.0, 0.0, 1.0, z)


def direction(entity: Entity) -> Point3:
    """An IfcDirection as a unit vector."""
    return _unit(entity.get_argument(0))


@lru_cache(maxsize=4096)
def _unit(ratios: tuple[float, ...]) -> Point3:
    x, y, z = (*ratios, 0.0)[:3]
    length = sqrt(x * x + y * y + z * z)
    return x / length, y / length, z / length


def _axes(origin: Point3, z_axis: Entity | None, x_axis: Entity | None) -> Transform:
    z = None if z_axis is None else z_axis.get_argument(0)
    a, b, c, d, e, f, g, h, i = _turn(z, None if x_axis is None else x_axis.get_argument(0))
    return a, b, c, origin[0], d, e, f, origin[1], g, h, i, origin[2]


@lru_cache(maxsize=4096)
def _turn(z_axis: tuple[float, ...] | None, x_axis: tuple[float, ...] | None) -> tuple[float, ...]:
    """The rows of the rotation that has these axes. A model repeats a few of them many thousand times."""
    a, b, c = (0.0, 0.0, 1.0) if z_axis is None else _unit(z_axis)
    d, e, f = _unit(x_axis) if x_axis is not None else (1.0, 0.0, 0.0) if abs(a) < 1 - 1e-9 else (0.0, 1.0, 0.0)
    along = a * d + b * e + c * f
    d, e, f = d - along * a, e - along * b, f - along * c
    length = sqrt(d * d + e * e + f * f)
    d, e, f = d / length, e / length, f / length
    return d, b * f - c * e, a, e, c * d - a * f, b, f, a * e - b * d, c


class Placements:
    """Reads the points and placements of one model."""

    def __init__(self, model: SourceModel) -> None:
        self.model = model
        self.scale = model.mm_per_unit
        self._parents: dict[int, tuple[Transform, int]] = {}

    def point(self, entity: Entity) -> Point3:
        values, scale = entity.get_argument(0), self.scale
        return values[0] * scale, values[1] * scale, values[2] * scale if len(values) > 2 else 0.0

    def axes(self, entity: Entity | None) -> Transform:
        """The transform of an IfcAxis2Placement2D or IfcAxis2Placement3D."""
        if entity is None:
            return IDENTITY
        read = entity.get_argument
        if entity.is_a() == "IfcAxis2Placement2D":
            return _axes(self.point(read(0)), None, read(1))
        return _axes(self.point(read(0)), read(1), read(2))

    def operator(self, entity: Entity) -> Transform:
        """The transform of an IfcCartesianTransformationOperator, which may mirror and scale."""
        x_axis, y_axis, origin, scale, *rest = map(entity.get_argument, range(len(entity)))
        z_axis = rest.pop(0) if "3D" in entity.is_a() else None
        rows = _axes(self.point(origin), z_axis, x_axis)
        if y_axis is None and scale in (None, 1) and not rest:
            return IDENTITY if rows == IDENTITY else rows
        scale = 1.0 if scale is None else scale
        x, y, z = (scale if value is None else value for value in [None, *rest, None, None][:3])
        if y_axis is not None and sum(a * b for a, b in zip(direction(y_axis), rows[1::4], strict=True)) < 0:
            y = -y
        return compose(rows, (x, 0.0, 0.0, 0.0, 0.0, y, 0.0, 0.0, 0.0, 0.0, z, 0.0))

    def of_object(self, placement: Entity | None) -> Transform:
        """The transform of an IfcObjectPlacement, with all that it is relative to."""
        chain: dict[int, Entity] = {}
        result, depth = IDENTITY, 0
        while placement is not None:
            key = placement.id()
            if key in self._parents:
                result, depth = self._parents[key]
                break
            if key in chain:
                raise refusal(self.model, placement, "the placement is relative to itself, a cyclic reference")
            if placement.is_a() != "IfcLocalPlacement":
                raise UnsupportedError(placement.is_a())
            chain[key] = placement
            placement = placement.get_argument(0)
        while chain:
            key, placement = chain.popitem()
            result, depth = compose(result, self.axes(placement.get_argument(1))), depth + 1
            if depth > MAX_PLACEMENT_DEPTH:
                raise refusal(self.model, placement, f"placements are nested past the limit of {MAX_PLACEMENT_DEPTH}")
            if chain:
                self._parents[key] = result, depth
        return result
