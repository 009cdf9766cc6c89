"""Curves as lines of points, in mm."""

from functools import cached_property
from math import acos, atan2, ceil, degrees, isclose, pi, tau

import ifcopenshell.util.unit
import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.shapes.placements import Entity, Placements, UnsupportedError, as_matrix, deeper, direction

SAG = 0.1
"""The most, in mm, that a chord strays from its arc, up to a radius of 1.3 m."""


def arc(radius: float, start: float = 0.0, sweep: float = tau) -> Floats:
    """Points of an arc about the origin in z = 0, both ends included."""
    per_turn = min(256, max(32, 4 * ceil(pi / acos(max(0.0, 1 - SAG / radius)) / 4)))
    angles = start + np.linspace(0, sweep, max(2, ceil(per_turn * abs(sweep) / tau - 1e-6)) + 1)
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles), np.zeros(len(angles))])


def _arc_through(first: Floats, middle: Floats, last: Floats) -> Floats:
    a, b = middle - first, last - first
    normal = np.cross(a, b)
    if normal @ normal < 1e-12 * (a @ a) * (b @ b):
        return np.array([first, last])
    centre = first + np.cross((a @ a) * b - (b @ b) * a, normal) / (2 * normal @ normal)
    radius = float(np.linalg.norm(first - centre))
    x, z = (first - centre) / radius, normal / np.linalg.norm(normal)
    y = np.cross(z, x)
    points: Floats = centre + arc(radius, 0, atan2((last - centre) @ y, (last - centre) @ x) % tau) @ np.array(
        [x, y, z]
    )
    return points


class Curves:
    """Reads the curves of one model."""

    def __init__(self, placements: Placements) -> None:
        self._placements = placements

    def points(self, curve: Entity) -> Floats:
        """The points of a curve, each apart from the one before."""
        points = self._read(curve)
        return np.compress(np.append(True, np.abs(points[1:] - points[:-1]).max(axis=1) > 0.01), points, axis=0)

    def ring(self, curve: Entity) -> Floats:
        """The corners of a closed curve in the plane."""
        points = self.points(curve)[:, :2]
        return points[:-1] if np.abs(points[0] - points[-1]).max() <= 0.01 else points

    def ends_early(self, curve: Entity, parameter: float) -> bool:
        """Whether a parameter lies within a curve, and is none of the numbers by which exporters mean its end.

        The standard counts 1 for each side of a polyline, the parameter of a line, and the angle of an arc. Exporters
        also give the number of segments, the length, or the angles in another unit.
        """
        straight, angle, segments = self._parameters(curve)
        length = float(np.linalg.norm(np.diff(self.points(curve), axis=0), axis=1).sum()) / self._placements.scale
        ends = (
            straight + angle / self._radians_per_unit,
            straight + angle,
            straight + degrees(angle),
            segments,
            length,
        )
        return 0 < parameter < ends[0] and not any(isclose(parameter, end, rel_tol=0.01) for end in ends)

    def _parameters(self, curve: Entity) -> tuple[float, float, float]:
        """The parameters that the straight parts of a curve add up to, the angle of its arcs, and its segments."""
        if curve.is_a() == "IfcCompositeCurve":
            straight, angle, segments = np.sum([self._parameters(each.ParentCurve) for each in curve.Segments], axis=0)
            return straight, angle, segments if len(curve.Segments) == 1 else len(curve.Segments)
        if curve.is_a() == "IfcIndexedPolyCurve" and curve.Segments:
            sides = sum(len(each.wrappedValue) - 1 if each.is_a() == "IfcLineIndex" else 1 for each in curve.Segments)
            return sides, 0.0, len(curve.Segments)
        points = self._read(curve)
        if curve.is_a() != "IfcTrimmedCurve":
            return len(points) - 1, 0.0, len(points) - 1
        length = float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum()) / self._placements.scale
        if curve.BasisCurve.is_a() == "IfcCircle":
            return 0.0, length / curve.BasisCurve.Radius, 1
        return length / curve.BasisCurve.Dir.Magnitude, 0.0, 1

    def _read(self, curve: Entity, depth: int = 0) -> Floats:
        match curve.is_a():
            case "IfcPolyline":
                return np.array([self._placements.point(point) for point in curve.get_argument(0)])
            case "IfcIndexedPolyCurve":
                return self._indexed(curve)
            case "IfcCompositeCurve":
                parts = ((self._read(s.ParentCurve, deeper(depth)), s.SameSense) for s in curve.Segments)
                return np.concatenate([points if forward else points[::-1] for points, forward in parts])
            case "IfcCircle":
                return self._on_circle(curve, 0, tau)
            case "IfcTrimmedCurve" if curve.BasisCurve.is_a() == "IfcCircle":
                start, end = (self._angle(curve, trim) for trim in (curve.Trim1, curve.Trim2))
                sense = 1 if curve.SenseAgreement else -1
                return self._on_circle(curve.BasisCurve, start, sense * ((sense * (end - start)) % tau or tau))
            case "IfcTrimmedCurve" if curve.BasisCurve.is_a() == "IfcLine":
                return np.array([self._on_line(curve, trim) for trim in (curve.Trim1, curve.Trim2)])
        raise UnsupportedError(curve.is_a())

    def _indexed(self, curve: Entity) -> Floats:
        given = np.array(curve.Points.CoordList, dtype=float) * self._placements.scale
        points = given if given.shape[1] == 3 else np.column_stack([given, np.zeros(len(given))])
        pieces = [(segment.is_a(), points[np.array(segment.wrappedValue) - 1]) for segment in curve.Segments or ()]
        return np.concatenate([_arc_through(*p) if kind == "IfcArcIndex" else p for kind, p in pieces] or [points])

    def _on_circle(self, circle: Entity, start: float, sweep: float) -> Floats:
        matrix = as_matrix(self._placements.axes(circle.Position))
        return arc(circle.Radius * self._placements.scale, start, sweep) @ matrix[:3, :3].T + matrix[:3, 3]

    def _angle(self, curve: Entity, trim: tuple[Entity, ...]) -> float:
        value = _preferred(curve, trim)
        if value.is_a() != "IfcCartesianPoint":
            return float(value.wrappedValue) * self._radians_per_unit
        matrix = as_matrix(self._placements.axes(curve.BasisCurve.Position))
        x, y, _ = (np.array(self._placements.point(value)) - matrix[:3, 3]) @ matrix[:3, :3]
        return atan2(y, x)

    def _on_line(self, curve: Entity, trim: tuple[Entity, ...]) -> Floats:
        value, line = _preferred(curve, trim), curve.BasisCurve
        if value.is_a() == "IfcCartesianPoint":
            return np.array(self._placements.point(value))
        distance = float(value.wrappedValue * line.Dir.Magnitude * self._placements.scale)
        return np.add(self._placements.point(line.Pnt), np.multiply(distance, direction(line.Dir.Orientation)))

    @cached_property
    def _radians_per_unit(self) -> float:
        return float(ifcopenshell.util.unit.calculate_unit_scale(self._placements.model.file, "PLANEANGLEUNIT"))


def _preferred(curve: Entity, trim: tuple[Entity, ...]) -> Entity:
    """The point or the parameter, where a trim gives both."""
    by_point = curve.MasterRepresentation != "PARAMETER"
    return next((value for value in trim if (value.is_a() == "IfcCartesianPoint") == by_point), trim[0])


def trimmed(path: Floats, start: float, end: float) -> Floats:
    """The part of a polyline between two parameters, which count its segments. 0 to 1 often means all of it."""
    last = len(path) - 1
    if not 0 <= start < end <= last or (start, end) == (0, 1):
        return path
    steps = [start, *(step for step in range(last) if start < step < end), end]
    return np.column_stack([np.interp(steps, np.arange(last + 1), path[:, axis]) for axis in range(3)])
