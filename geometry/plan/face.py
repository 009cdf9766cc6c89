"""The concrete face: a polygon with holes, normal to the anchors."""

import re
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import TOLERANCE, Floats
from anchor_bim.geometry.plan.upright import upright_corners

Face = Polygon | MultiPolygon
MOST_ANCHORS = 1_000


def require_simple(outline: Face) -> None:
    """Refuse an outline that has no area or crosses itself."""
    if not np.isfinite(shapely.get_coordinates(outline)).all():
        raise InputError("a corner is not a finite number")
    if outline.is_empty or outline.convex_hull.area == 0:
        raise InputError("the outline has no area; give at least three corners that are not in line")
    if not outline.is_valid:
        reason, *place = re.split(r"[\[\]]", shapely.is_valid_reason(outline))
        near = f" near ({', '.join(f'{round(float(each), 1):g}' for each in place[0].split())})" if place else ""
        fault = "crosses itself" if "intersection" in reason else f"is not a valid polygon ({reason.lower()})"
        raise InputError(f"the outline {fault}{near}; list the corners in order around it")


def polygons_in(geometry: BaseGeometry) -> Face:
    """The parts of an overlay's result that have an area."""
    if isinstance(geometry, Polygon | MultiPolygon):
        return geometry
    parts = [part for part in shapely.get_parts(shapely.get_parts(geometry)) if isinstance(part, Polygon)]
    return parts[0] if len(parts) == 1 else MultiPolygon(parts)


def face_of(outline: Face, openings: Sequence[Face] = ()) -> Face:
    """The outline less its openings, which may overlap each other and the edge."""
    return polygons_in(outline.difference(shapely.union_all(openings))) if openings else outline


def sides_of(face: Face) -> tuple[Floats, Floats]:
    """The starts and the ends of all its sides, with the area on their left."""
    if (corners := upright_corners(face)) is not None:
        return corners, corners[[1, 2, 3, 0]]
    oriented = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(face)))
    rings = [shapely.get_coordinates(ring) for ring in oriented]
    return np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])


def edge_distances(face: Face, positions: Floats) -> Floats:
    """True shortest distance from each anchor to any boundary, openings included."""
    return np.asarray(shapely.distance(face.boundary, shapely.points(positions)), dtype=float)


def spacings(positions: Floats) -> Floats:
    """Distance between every two anchors; infinite from an anchor to itself."""
    distances: Floats = np.linalg.norm(positions[:, None] - positions, axis=2)
    np.fill_diagonal(distances, np.inf)
    return distances


def require_apart(positions: Floats) -> None:
    """Refuse anchors that stand in the same place, and more than the kernel's tables of pairs are meant for."""
    if len(positions) > MOST_ANCHORS:
        raise InputError(f"{len(positions):,} anchors are over the limit of {MOST_ANCHORS:,} in a group; split it")
    if len(pairs := np.argwhere(spacings(positions) < TOLERANCE)):
        first, second = pairs[0] + 1
        raise InputError(f"anchors {first} and {second} are coincident (at the same position); remove or move one")


def require_inside(face: Face, positions: Floats, what: str = "concrete") -> None:
    """Refuse anchors that are outside the face or on its boundary."""
    inside = shapely.contains_xy(face, positions[:, 0], positions[:, 1]) & (edge_distances(face, positions) > TOLERANCE)
    if not inside.all():
        raise InputError(
            f"anchor {int(np.argmin(inside)) + 1} is outside the {what}, on its edge or in an opening; "
            "give the positions and the outline in the same axes and units"
        )
