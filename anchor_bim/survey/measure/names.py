"""The names of connections: a mark, and the place on the grid or in the model where that is missing or repeats."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from anchor_bim.checks.data.units import INCH
from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.descriptions import Label, searchable
from anchor_bim.ifc.shapes.placements import MALFORMED, Entity, UnsupportedError, as_matrix
from anchor_bim.measured import FoundConnection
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
        return f"{storey} {'/'.join(self._crossings(origin[None])[0]) or self._position(origin, not storey)}".strip()

    def _position(self, origin: Floats, with_height: bool) -> str:
        """A position as text: in feet where the model is in inches or feet, else in metres."""
        is_us = round(self._scene.models[0].mm_per_unit / INCH, 3) in (1, 12)
        values = (origin[: 2 + with_height] / (12 * INCH if is_us else 1000)).round(2) + 0.0
        return " ".join(f"{axis}{value:.2f}" for axis, value in zip("xyz", values, strict=False))

    def told_apart(self, connections: Sequence[FoundConnection]) -> list[FoundConnection]:
        """The connections with their grid crossings, and with what tells apart those of one name."""
        origins = np.array([found.frame.origin for found in connections]).reshape(-1, 3)
        placed = [
            replace(found, grid="-".join(tags))
            for found, tags in zip(connections, self._crossings(origins), strict=True)
        ]
        alike: defaultdict[str, list[int]] = defaultdict(list)
        for index, found in enumerate(placed):
            alike[found.name].append(index)
        for name, indices in alike.items():
            places = _places([placed[index] for index in indices]) if len(indices) > 1 else []
            for number, (index, place) in enumerate(zip(indices, places, strict=False), 1):
                placed[index] = replace(placed[index], place=place, numbered_name=f"{name} ({number})")
        return placed

    def _crossings(self, origins: Floats) -> list[list[str]]:
        """For each point the two grid lines that cross at it, the letter first; none if it is off the grid."""
        points = shapely.points(origins[:, :2])
        least, tags = np.full(len(origins), _ON_GRID + 1e-6), [list[str]() for _ in origins]
        for grid in self._grids:
            distances = [np.array([shapely.distance(line, points) for _, line in axes]) for axes in grid]
            off = np.maximum(*(each.min(axis=0) for each in distances))
            for index in np.flatnonzero(off < least).tolist():
                nearest = (axes[each[:, index].argmin()][0] for axes, each in zip(grid, distances, strict=True))
                least[index], tags[index] = off[index], sorted(nearest, key=lambda tag: tag[:1].isdigit())
        return tags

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


def _places(alike: Sequence[FoundConnection]) -> list[str]:
    """For connections of one name: the grid crossing and the storey, else the column's mark, else a number."""
    at_crossing = Counter(found.grid for found in alike)
    on_storey = Counter((found.grid, found.holder.storey) for found in alike)
    columns = [found.member.marks[0] if found.plate and found.member and found.member.marks else "" for found in alike]
    columns = ["" if mark.isdigit() else mark for mark in columns]
    under_column, places = Counter(columns), []
    for number, found in enumerate(alike, 1):
        storey = found.holder.storey
        if not found.grid and columns[number - 1] and under_column[columns[number - 1]] == 1:
            places.append(f"under {columns[number - 1]}")
        elif not found.grid:
            places.append(f"({number})")
        elif at_crossing[found.grid] == 1:
            places.append(f"at {found.grid}")
        elif storey and on_storey[found.grid, storey] == 1:
            places.append(f"at {found.grid}, {storey}")
        else:
            places.append(f"at {found.grid} ({number})")
    return places
