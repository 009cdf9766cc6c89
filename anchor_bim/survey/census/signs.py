"""The three signs of a fixing that geometry alone shows: a stem in the concrete, a seat on it, a nut near it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import pi
from typing import Literal

import numpy as np
import shapely
from shapely import Polygon
from shapely.errors import GEOSException

from anchor_bim.geometry.arrays import Bools, Floats, Point, Point3
from anchor_bim.geometry.solids.meshes import Mesh
from anchor_bim.geometry.solids.sections import MeshError, polygons, section
from anchor_bim.ifc.shapes.shapes import DIAMETERS, Shape
from anchor_bim.survey.census.contacts import Contact, Faces, frames_at, solid_or_box, view
from anchor_bim.survey.detect.thresholds import (
    FLUSH,
    LEAST_DEPTH,
    NEARLY_PARALLEL,
    THICKEST_HANGER,
    THICKEST_PLATE,
    WIDEST_STEM,
)

Form = Literal["stem", "seat", "nut"]

_NARROWEST_SEAT = 25.0
_NARROWEST_BLANK = 35.0
"""A narrower strip without holes has no room for an anchor."""
_SMALLEST_NUT = 9.0
_MOST_STEMS = 200
LONGEST_SEAT = 2000.0
"""A longer part is a member or a sheet, and what touches it says nothing of how it is fixed."""
WIDEST_EDGING = 160.0
"""Of an angle that is cast into a corner."""


@dataclass(frozen=True, eq=False)
class Cut:
    """A piece of a section, in the axes of `contacts.view`."""

    points: tuple[Point, ...]
    """Where to look for concrete behind it. The first is its middle."""
    width: float
    outline: Polygon
    thickness: float = 0.0

    @property
    def hollow(self) -> bool:
        return bool(self.outline.interiors)


@dataclass(frozen=True, eq=False)
class Sign:
    """A piece of a solid that is at a real face of the concrete."""

    form: Form
    contact: Contact
    cut: Cut
    frame: Floats
    """On the face, at the middle of the piece, with z out of the concrete."""
    covered: bool
    """Other concrete lies on the face there."""

    @property
    def part(self) -> int:
        return self.contact.part

    @property
    def hangs(self) -> bool:
        """Whether it is a thin, solid stem in a soffit that comes out of no other face."""
        thin = self.form == "stem" and self.cut.width <= THICKEST_HANGER and not self.cut.hollow
        return bool(
            thin
            and self.frame[2, 2] < -NEARLY_PARALLEL
            and not self.covered
            and self.contact.sunk <= 20 * self.cut.width
        )


@lru_cache(maxsize=4096)
def is_hexagon(cut: Cut) -> bool:
    """Whether a section is that of a nut or a bolt head, and not of a washer, a knob or a foot."""
    ring = cut.outline.exterior
    return len(ring.simplify(0.03 * cut.width).coords) <= 8 and Polygon(ring).area < 0.88 * pi / 4 * cut.width**2


def is_fillet(cut: Cut) -> bool:
    """Whether a section is that of a weld: a right triangle, whose long side may be hollow."""
    hull = cut.outline.convex_hull
    is_triangle = len(shapely.get_coordinates(hull.simplify(0.1 * cut.width))) == 4
    return is_triangle and not cut.hollow and 0.2 < hull.area / cut.width**2 < 0.27


def bolt_holes(outline: Polygon) -> list[Point]:
    """The middles of the holes and slots of a size for a bolt."""
    holes = map(Polygon, outline.interiors)
    return [_middle(hole) for hole in holes if 6 <= 2 * shapely.minimum_bounding_radius(hole) <= DIAMETERS[1]]


def signs_of(faces: Faces, contacts: Iterable[Contact]) -> list[Sign]:
    """The signs that the contacts show, each once however many hosts draw its face."""
    found = [(form, contact, cut) for contact in contacts for form, cut in _cuts(contact)]
    probes = [contact for _, contact, cut in found for _ in cut.points]
    frames = frames_at(probes, [point for _, _, cut in found for point in cut.points])
    verdicts, end = faces.verify([contact.host for contact in probes], frames), 0
    signs: dict[tuple[object, ...], Sign] = {}
    for form, contact, cut in found:
        start, end = end, end + len(cut.points)
        covered = [covered for there, covered in verdicts[start:end] if there]
        if len(covered) >= min(2, len(cut.points)):
            key = (form, contact.part, *(round(value, 1) for value in contact.normal), *map(round, cut.points[0]))
            sign = Sign(form, contact, cut, frames[start], all(covered))
            signs[key] = min(signs.get(key, sign), sign, key=lambda each: (each.covered, -each.contact.sunk))
    return list(signs.values())


def _cuts(contact: Contact) -> Iterator[tuple[Form, Cut]]:
    """The pieces of a solid at a face that have the form of a stem, a seat or a nut."""
    shape, normal, sunk = contact.shape, contact.normal, contact.sunk
    _, width, length = shape.sizes
    yield from (("stem", cut) for cut in _sunk_stems(contact))
    if width < _NARROWEST_BLANK and length > 1.6 * width and not shape.pierced:
        return
    if sunk <= THICKEST_PLATE and (underside := _underside(shape, normal)):
        yield underside
    elif abs(contact.rise) <= FLUSH and sunk > LEAST_DEPTH and (length <= LONGEST_SEAT or width <= WIDEST_EDGING):
        outside = _underside(shape, normal, outer=True)
        if outside and outside[0] == "seat":
            yield outside


def _sunk_stems(contact: Contact) -> Iterator[Cut]:
    """The slender pieces of a solid that reach deep enough for their width. Of plates, only a strap is one."""
    shape, sunk, top = contact.shape, contact.sunk, min(contact.rise, 0.0)
    is_strap = sunk >= 2 * shape.sizes[1] and contact.rise > LEAST_DEPTH and _is_plate(shape)
    if sunk < LEAST_DEPTH or (not is_strap and _is_plate(shape)):
        return
    for cut in _stems(shape, contact.normal, round(contact.level + top - min(0.55 * (sunk + top), 120.0))):
        if is_strap or sunk + top >= (1.2 if cut.width <= WIDEST_STEM else 4.0) * cut.width:
            yield cut


@lru_cache(maxsize=16384)
def _is_plate(shape: Shape) -> bool:
    """Whether a shape is a plate, whose corner would pass for a stem.

    A hooked bar is as flat, but leaves most of its box empty.
    """
    least, width, most = shape.sizes
    flat = least <= LEAST_DEPTH + 5 and width > max(WIDEST_STEM, 3 * least)
    return flat and abs(solid_or_box(shape).mesh.signed_volume) > 0.4 * least * width * most


def _section(shape: Shape, normal: Point3, level: float) -> list[Polygon]:
    """The section of a shape at a level.

    Of a surface that is not closed, it is the outline of all that lies behind the level.
    """
    solid = solid_or_box(shape)
    mesh = solid.mesh.moved(view(normal))
    try:
        return polygons(solid.seen(view(normal)).at(level) if solid.cuts else section(mesh, level))
    except (MeshError, GEOSException):
        return polygons(shapely.MultiPoint(mesh.vertices[mesh.vertices[:, 2] <= level, :2]).convex_hull)


def _middle(outline: Polygon) -> Point:
    centre = Polygon(outline.exterior).centroid
    return centre.x, centre.y


@lru_cache(maxsize=16384)
def _stems(shape: Shape, normal: Point3, level: float) -> tuple[Cut, ...]:
    pieces = ((piece, 2 * float(shapely.minimum_bounding_radius(piece))) for piece in _section(shape, normal, level))
    slender = [Cut((_middle(piece),), width, piece) for piece, width in pieces if DIAMETERS[0] <= width <= DIAMETERS[1]]
    return tuple(slender[:_MOST_STEMS])


def _has_flat(mesh: Mesh, lowest: Bools, height: float) -> bool:
    """Whether the faces among some vertices can be a seat or the face of a nut. This spares most sections."""
    if np.count_nonzero(lowest) < 3:
        return False
    span = float(np.linalg.norm(np.ptp(mesh.vertices[lowest], axis=0)))
    flat = np.bincount(mesh.faces, ~lowest[mesh.edges[:, 0]]) == 0
    area = float(np.linalg.norm(mesh.area_vectors[flat], axis=1).sum())
    if span <= 2 * DIAMETERS[1] and height <= 1.5 * span and area > 0.05 * span**2:
        return True
    return area >= 0.4 * _NARROWEST_SEAT * span and area >= 0.7 * mesh.bulk * span


@lru_cache(maxsize=16384)
def _underside(shape: Shape, normal: Point3, outer: bool = False) -> tuple[Form, Cut] | None:
    """The nut, or the flat of a plate, angle or channel, that faces the concrete; with `outer`, away from it."""
    solid, sense = solid_or_box(shape), -1 if outer else 1
    levels = sense * solid.mesh.vertices @ normal
    low, height = float(levels.min()), float(np.ptp(levels))
    if height < 1.5 or not _has_flat(solid.mesh, levels < low + 1, height):
        return None
    lowest = levels < low + 1e-3
    is_block = not solid.cuts and len(levels) == 8 and lowest.sum() == 4 == (levels > low + height - 1e-3).sum()
    if is_block:
        pieces = polygons(shapely.MultiPoint(solid.mesh.vertices[lowest] @ view(normal)[:2, :3].T).convex_hull)
    else:
        pieces = _section(shape, normal, sense * (low + 1))
    piece = max(pieces, key=lambda each: each.area, default=None)
    if piece is None:
        return None
    filled, span = Polygon(piece.exterior), 2 * float(shapely.minimum_bounding_radius(piece))
    is_round = filled.area > 0.8 * pi / 4 * span**2
    if is_round and _SMALLEST_NUT <= span <= DIAMETERS[1] and height <= 1.5 * span and shape.sizes[2] <= 2 * span:
        return "nut", Cut((_middle(piece),), span, piece, height)
    width = 2 * filled.area / filled.length
    if 2 * width < _NARROWEST_SEAT or span < 2 * _NARROWEST_SEAT:
        return None
    inner, middle = shapely.get_coordinates(piece.representative_point()), np.array(_middle(piece))
    try:
        (ray,) = [[]] if is_block else solid.spans(view(normal), inner)
    except MeshError:
        ray = []
    thickness = (-ray[-1][0] if outer else ray[0][1]) - low if ray else height
    if thickness > min(THICKEST_PLATE, width):
        return None
    corners = shapely.get_coordinates(shapely.oriented_envelope(piece))[:4]
    points = tuple((x, y) for x, y in np.vstack([middle, middle + 0.6 * (corners - middle)]).tolist())
    return "seat", Cut(points, 2 * width, piece, thickness)
