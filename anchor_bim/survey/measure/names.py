"""A name for a connection whose parts have none: its storey, and its place on the grid or in the model."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import shapely

from anchor_bim.checks.data.units import INCH
from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.descriptions import Label, searchable
from anchor_bim.ifc.shapes.placements import MALFORMED, Entity, UnsupportedError, as_matrix
from anchor_bim.survey.naming.fixings import NAMELESS
from anchor_bim.survey.scene.index import Scene

_ON_GRID = 500.0
"""A connection within this many mm of two grid lines stands at their crossing."""


class Names:
    """Names the connections of one scene."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def of(self, holders: Sequence[Label], origin: Floats) -> str:
        """The name of a connection. `holders` are the plate or the rods, then the member and the assemblies."""
        if _says_something(holders[0].title):
            return holders[0].title
        for each in holders:
            if each.title in each.marks and _says_something(each.title):
                return each.title
        storey = next((each.storey for each in holders if _says_something(each.storey)), "")
        return f"{storey} {self._crossing(origin) or self._position(origin, not storey)}".strip()

    def _position(self, origin: Floats, with_height: bool) -> str:
        """A position as text: in feet where the model is in inches or feet, else in metres."""
        is_us = round(self._scene.models[0].mm_per_unit / INCH, 3) in (1, 12)
        values = (origin[: 2 + with_height] / (12 * INCH if is_us else 1000)).round(2) + 0.0
        return " ".join(f"{axis}{value:.2f}" for axis, value in zip("xyz", values, strict=False))

    def _crossing(self, origin: Floats) -> str:
        """The grid lines that cross at a point, such as `B/3`; empty if none do."""
        point, crossings = shapely.Point(origin[:2]), []
        for grid in self._grids:
            nearest = [min((line.distance(point), tag) for tag, line in axes) for axes in grid]
            crossings.append((max(nearest)[0], "/".join(sorted((tag for _, tag in nearest), key=str.isdigit))))
        return min(crossings)[1] if crossings and min(crossings)[0] <= _ON_GRID else ""

    @cached_property
    def _grids(self) -> list[list[list[tuple[str, shapely.LineString]]]]:
        """The two sets of straight axes of each grid, in plan. One that cannot be read only costs a name."""
        grids = []
        for file, model in enumerate(self._scene.models):
            for grid in model.file.by_type("IfcGrid"):
                try:
                    grids.append([list(self._axes(file, grid, axes)) for axes in (grid.UAxes, grid.VAxes)])
                except (*MALFORMED, UnsupportedError):
                    continue
        return [grid for grid in grids if all(grid)]

    def _axes(self, file: int, grid: Entity, axes: Sequence[Entity]) -> Iterator[tuple[str, shapely.LineString]]:
        scene = self._scene
        matrix = scene.to_first[file] @ as_matrix(scene.bodies[file].placements.of_object(grid.ObjectPlacement))
        for axis in axes:
            curve = axis.AxisCurve
            if axis.AxisTag and (curve.is_a("IfcPolyline") or curve.is_a("IfcIndexedPolyCurve")):
                rows = [each.Coordinates for each in curve.Points] if curve.is_a("IfcPolyline") else curve.Points[0]
                points = np.array([row[:2] for row in rows]) * scene.models[file].mm_per_unit
                if len(points) > 1:
                    yield axis.AxisTag.strip(), shapely.LineString(points @ matrix[:2, :2].T + matrix[:2, 3])


def _says_something(name: str) -> bool:
    return not NAMELESS.fullmatch(searchable(name))
