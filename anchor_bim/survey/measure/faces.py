"""The face of the concrete: the area that its sections have in common, down to a depth."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Floats, Point3
from anchor_bim.geometry.solids.sections import CRACK, Bounds, Slices, polygons, united
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.measure.plates import rounded
from anchor_bim.survey.scene.index import key_matrix

_SKIN = 0.02
_STEP = 25.0
"""Where the sides of the concrete slope, sections are no farther apart than this."""
_MANY_CORNERS = 200
"""With more corners than this along the embedment, as on a curved surface, near ones are taken together."""


@dataclass(frozen=True)
class HostSection:
    """The concrete around a group, in connection axes. The lists follow the anchors, with None for one outside."""

    face: Polygon | MultiPolygon
    solids: tuple[int, ...]
    edge_distances: list[float | None]
    thicknesses: list[float | None]
    cut_off: float | None
    """The distance beyond which the face leaves out concrete, where that is worth saying."""
    services: tuple[Label, ...] = ()
    """The ducts and pipes that were taken out of it."""
    soundings: tuple[Point3, ...] = ()
    is_disputed: bool = False
    """Whether files draw it differently, so that only what they have in common is taken."""


class View(NamedTuple):
    """A part in connection axes. Congruent views are equal, and are worked out once."""

    shape: Shape
    key: bytes
    window: Bounds | None
    """The box at which an intricate part is cut off."""


@lru_cache(maxsize=256)
def slices_of(view: View) -> Slices:
    return view.shape.solid.seen(key_matrix(view.key), view.window)


def _levels(parts: Sequence[Slices], depth: float) -> list[float]:
    """The levels to cut at: once between corners where all sides are upright, else at each corner and between."""
    corners = sorted({-depth, 0.0, *(round(z, 3) for part in parts for z in part.levels if -depth < z < 0)})
    near = max(CRACK, 5 * depth / _MANY_CORNERS) if len(corners) > _MANY_CORNERS else CRACK
    steps: list[list[float]] = []
    for level in corners:
        if steps and level - steps[-1][0] < near:
            steps[-1][1] = level
        else:
            steps.append([level, level])
    prismatic = all(part.prismatic for part in parts)
    levels: list[float] = []
    for (_, low), (high, _) in pairwise(steps):
        if prismatic or high - low < 2 * _SKIN:
            levels.append((low + high) / 2)
        else:
            levels += np.linspace(low + _SKIN, high - _SKIN, int((high - low) / _STEP) + 2).tolist()
    return levels or [-depth / 2]


@lru_cache(maxsize=1024)
def sections_of(view: View, depth: float) -> list[BaseGeometry]:
    """The sections of one part. Raises MeshError if it is not closed."""
    slices = slices_of(view)
    return [slices.at(level) for level in _levels([slices], depth)]


@lru_cache(maxsize=1024)
def common_section(views: tuple[tuple[View, int], ...], depth: float) -> list[Polygon]:
    """The area that is concrete all the way down to a depth. Each part comes with the number of its pour."""
    parts = [(slices_of(view), pour) for view, pour in views]
    common: BaseGeometry | None = None
    done: set[tuple[int, ...]] = set()
    for level in _levels([slices for slices, _ in parts], depth):
        areas = [(slices.at(level), pour) for slices, pour in parts]
        if (signature := tuple(id(area) for area, _ in areas)) not in done:
            done.add(signature)
            whole = _with_joints([(area, pour) for area, pour in areas if not area.is_empty])
            common = whole if common is None else MultiPolygon(polygons(common.intersection(whole, grid_size=1e-4)))
    return [] if common is None else polygons(rounded(shapely.simplify(common, 0.002)))


def _with_joints(areas: list[tuple[BaseGeometry, int]]) -> BaseGeometry:
    """The areas of each pour united, with a joint left open between two pours."""
    pours = [united([area for area, own in areas if own == pour]) for pour in sorted({pour for _, pour in areas})]
    if len(pours) < 2:
        return pours[0] if pours else Polygon()
    grown = [area.buffer(CRACK / 10, join_style="mitre") for area in pours]
    apart = [area.difference(shapely.union_all(grown[:number])) for number, area in enumerate(pours) if number]
    return shapely.union_all(pours[:1] + apart)


def edge_distances(face: BaseGeometry, xy: Floats) -> list[float | None]:
    """The distance of each point from the edge of a face; None for one outside it."""
    distances = np.asarray(shapely.distance(face.boundary, shapely.points(xy)))
    inside = np.asarray(shapely.contains_xy(face, xy[:, 0], xy[:, 1]))
    return [round(distance, 3) if within else None for distance, within in zip(distances.tolist(), inside, strict=True)]


def in_common(sections: Sequence[HostSection], xy: Floats) -> HostSection | None:
    """The concrete that several accounts of one host all show, around anchors at `xy`."""
    faces = [section.face for section in sections]
    shared = polygons(rounded(shapely.intersection_all(faces))) if faces else []
    kept = [part for part in shared if part.intersects(shapely.multipoints(xy))]
    if not kept:
        return None
    face = kept[0] if len(kept) == 1 else MultiPolygon(kept)
    by_anchor = list(zip(*(section.thicknesses for section in sections), strict=True))
    thicknesses = [min(filter(None, own), default=None) for own in by_anchor]
    is_thinner = any(
        max(filter(None, own), default=0) > (least or 0) + CRACK
        for own, least in zip(by_anchor, thicknesses, strict=True)
    )
    return HostSection(
        face,
        tuple(sorted({solid for section in sections for solid in section.solids})),
        edge_distances(face, xy),
        thicknesses,
        min(filter(None, (section.cut_off for section in sections)), default=None),
        tuple(dict.fromkeys(label for section in sections for label in section.services)),
        tuple(sorted({point for section in sections for point in section.soundings})),
        is_thinner or any(each.area > 1.001 * face.area for each in faces),
    )
