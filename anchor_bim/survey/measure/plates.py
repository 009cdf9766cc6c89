"""The axes of a connection, its plate and the member on that plate."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import atan2, cos, pi, sin

import numpy as np
import shapely
from shapely import MultiPoint, Polygon
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.solids.meshes import basis
from anchor_bim.geometry.solids.sections import MeshError, polygons
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.plies import is_post
from anchor_bim.survey.detect.thresholds import TOUCH
from anchor_bim.survey.measure.groups import is_long_fixture
from anchor_bim.survey.scene.index import Nearby, Scene, key_matrix, matrix_key
from anchor_bim.survey.scene.materials import Substances

OVERHANG = 200.0
"""How much of a long fixture, beyond its anchors, is taken as the plate."""
COLUMN_GAP = 150.0
"""A column may end this far short of a plate that has nothing else on it, as when it is drawn to a level."""
_LARGEST_BOLT_HOLE = 110.0
_MEMBER_CLASSES = ("IfcColumn", "IfcBeam", "IfcMember")
_NOT_MEMBERS = ("IfcSlab", "IfcWall", "IfcRoof", "IfcFastener", "IfcMechanicalFastener")


@dataclass(frozen=True)
class Fixture:
    """What the anchors hold. `frame` is the 3 x 4 matrix from connection axes into the model."""

    frame: Floats
    outline: Polygon | None = None
    member: int | None = None
    """A solid of the attached member."""
    hole: float | None = None
    """The greatest width of the anchors' holes, if each has one."""

    def in_frame(self, frame: Floats) -> "Fixture":
        """The same plate in other axes that have the same z."""
        if self.outline is None:
            return replace(self, frame=frame)
        old = self.frame
        moved = shapely.transform(self.outline, lambda xy: (xy @ old[:, :2].T + old[:, 3] - frame[:, 3]) @ frame[:, :2])
        return replace(self, frame=frame, outline=polygons(rounded(moved))[0])


def rounded(area: BaseGeometry) -> BaseGeometry:
    """An area rounded to 0.001 mm and in a standard order, so that congruent connections are equal."""
    return shapely.normalize(shapely.transform(shapely.set_precision(area, 0.001), lambda xy: np.round(xy, 3) + 0.0))


def fixture_of(
    scene: Scene, substances: Substances, anchors: Sequence[DetectedAnchor], points: Floats, shared: bool = False
) -> Fixture:
    """The axes, plate and member of anchors at these model `points`. A `shared` plate ends as a long one does."""
    frame = np.column_stack([_upright_axes(anchors).T, points.mean(axis=0)])
    xy = (points - frame[:, 3]) @ frame[:, :2]
    by_plate: dict[int, list[int]] = {}
    for index, anchor in enumerate(anchors):
        if anchor.base:
            by_plate.setdefault(anchor.base.solid, []).append(index)
    plates, high = [], -np.inf
    for solid, rows in by_plate.items():
        anchor = anchors[rows[0]]
        assert anchor.base is not None
        low, top = (float((anchor.bolt.point(level) - frame[:, 3]) @ frame[:, 2]) for level in anchor.base.span)
        layout = tuple((x, y) for x, y in (np.round(xy[rows], 4) + 0.0).tolist())
        view = (matrix_key(scene.seen_from(frame, solid)), round((low + top) / 2, 3), layout)
        try:
            plates.append(_plate(scene.opened(solid), *view, shared or is_long_fixture(scene, solid)))
        except MeshError as error:
            scene.faults[solid] = str(error)
        high = max(high, top)
    outlines = [each.outline for each in plates if each]
    if not outlines:
        return Fixture(_moved(frame, _direction(MultiPoint(xy)), (0.0, 0.0)))
    plate, holes = next(filter(None, plates)), [each.hole if each else 0.0 for each in plates]
    hole = max(holes) if all(holes) else None
    if len(next(iter(by_plate.values()))) < len(anchors):
        hull = shapely.convex_hull(shapely.union_all([*outlines, MultiPoint(xy).buffer(1.0)]))
        plate = _with_axes(polygons(hull)[0], MultiPoint(xy))
    member, centre = _member(scene, substances, anchors, frame, plate, high)
    fixture = Fixture(_moved(frame, plate.angle, centre), _in_axes(plate, centre), member, hole)
    return fixture if anchors[0].axes is None else fixture.in_frame(anchors[0].axes)


def _upright_axes(anchors: Sequence[DetectedAnchor]) -> Floats:
    """The axes as rows: z along the anchors, and x level on a steep face, else toward the model's X."""
    z = np.sum([anchor.bolt.frame[:, 2] for anchor in anchors], axis=0)
    z /= np.sqrt(z @ z)
    if np.abs(z).max() > 1 - 2e-8:
        z = np.rint(z) + 0.0
    if abs(z[2]) > 0.5:
        return basis(z)
    x = np.array([-z[1], z[0], 0.0]) / np.hypot(z[0], z[1])
    return np.array([x, np.cross(z, x), z])


def _moved(frame: Floats, angle: float, centre: Point) -> Floats:
    c, s = cos(angle), sin(angle)
    moved: Floats = frame @ np.array([[c, -s, 0, centre[0]], [s, c, 0, centre[1]], [0, 0, 1, 0], [0, 0, 0, 1]])
    return moved


def _direction(area: BaseGeometry) -> float:
    """The angle, within 45 degrees of x, of a side of the smallest rectangle around the area. x wins a tie."""
    hull = shapely.get_coordinates(shapely.convex_hull(area))
    sides = np.diff(hull, axis=0)
    angles = np.array(
        sorted({0.0, *((atan2(y, x) + pi / 4 - 1e-6) % (pi / 2) - pi / 4 + 1e-6 for x, y in sides)}, key=abs)
    )
    along = np.outer(np.cos(angles), hull[:, 0]) + np.outer(np.sin(angles), hull[:, 1])
    across = np.outer(np.cos(angles), hull[:, 1]) - np.outer(np.sin(angles), hull[:, 0])
    sizes = (np.ptp(along, axis=1) + 1) * (np.ptp(across, axis=1) + 1)
    return float(angles[np.argmax(sizes <= sizes.min() * (1 + 1e-6))])


@dataclass(frozen=True, eq=False)
class _Plate:
    outline: Polygon
    angle: float
    centre: Point
    bounds: tuple[float, float, float, float]
    hole: float = 0.0


@lru_cache(maxsize=4096)
def _plate(shape: Shape, key: bytes, level: float, layout: tuple[Point, ...], long: bool) -> _Plate | None:
    """The section of the plate, with its bolt holes filled."""
    anchors = shapely.multipoints(layout)
    area = shape.solid.seen(key_matrix(key)).at(level)
    if long:
        area = area.intersection(shapely.convex_hull(anchors).buffer(OVERHANG, cap_style="square", join_style="mitre"))
    filled = [Polygon(part.exterior, [hole for hole in part.interiors if _is_opening(hole)]) for part in polygons(area)]
    if not filled:
        return None
    outline = min(filled, key=lambda part: (round(part.distance(anchors), 1), -part.area))
    if not Polygon(outline.exterior).covers(anchors):
        outline = polygons(shapely.convex_hull(shapely.union(outline, anchors.buffer(1.0))))[0]
    return replace(_with_axes(outline, anchors), hole=_widest_hole(area, layout))


def _widest_hole(section: BaseGeometry, layout: Sequence[Point]) -> float:
    """The greatest width of the holes round the anchors, which for a slot is its length; 0 unless each has one."""
    holes = [Polygon(ring) for part in polygons(section) for ring in part.interiors]
    widths = []
    for x, y in layout:
        own = [hole for hole in holes if shapely.contains_xy(hole, x, y)]
        widths.append(2 * float(shapely.minimum_bounding_radius(own[0])) if own else 0.0)
    return round(max(widths), 1) if all(widths) else 0.0


def _with_axes(outline: Polygon, anchors: BaseGeometry) -> _Plate:
    is_round = (
        len(outline.exterior.coords) > 12
        and 4 * pi * Polygon(outline.exterior).area > 0.97 * outline.exterior.length**2
    )
    angle = _direction(anchors if is_round else outline)
    turn = np.array([[cos(angle), -sin(angle)], [sin(angle), cos(angle)]])
    corners = shapely.get_coordinates(outline) @ turn
    x, y = turn @ (corners.min(axis=0) + corners.max(axis=0)) / 2
    return _Plate(outline, angle, (float(x), float(y)), outline.bounds)


def _is_opening(hole: BaseGeometry) -> bool:
    return bool(shapely.minimum_bounding_radius(hole) > _LARGEST_BOLT_HOLE / 2)


@lru_cache(maxsize=4096)
def _in_axes(plate: _Plate, centre: Point) -> Polygon:
    turn = np.array([[cos(plate.angle), -sin(plate.angle)], [sin(plate.angle), cos(plate.angle)]])
    parts = polygons(rounded(shapely.transform(plate.outline, lambda xy: (xy - centre) @ turn)))
    return max(parts, key=lambda part: part.area)


def _member(
    scene: Scene, substances: Substances, anchors: Sequence[DetectedAnchor], frame: Floats, plate: _Plate, top: float
) -> tuple[int | None, Point]:
    """The column or beam on the plate, and the point where its axis meets the plate."""
    footprints: dict[int, list[BaseGeometry]] = {}
    for near, foot in _standing_on(scene, substances, anchors, frame, plate, top):
        if not _may_be_member(scene, substances, near.solid):
            continue
        shape = scene.shapes[near.solid]
        try:
            level = whole_level(shape, near.matrix, round(foot + 5 * TOUCH, 3))
            found = _footprint(shape, near.key, level, plate)
        except MeshError as error:
            scene.faults[near.solid] = str(error)
            continue
        if found is not None:
            footprints.setdefault(scene.owners[near.solid], []).append(found)
    measured = [(_size_and_centre(tuple(parts)), element) for element, parts in footprints.items()]
    if not measured:
        return None, plate.centre
    (_, centre), element = max(measured, key=lambda each: each[0][0])
    return scene.solids_of(element)[0], centre


def _standing_on(
    scene: Scene, substances: Substances, anchors: Sequence[DetectedAnchor], frame: Floats, plate: _Plate, top: float
) -> list[tuple[Nearby, float]]:
    """The solids that rise from the plate or through it, with the level of each foot; else the posts just above."""
    own = {solid for anchor in anchors for solid in (anchor.bolt.solid, *anchor.bolt.pieces)}
    own.update(layer.solid for anchor in anchors for layer in anchor.bolt.layers if layer.outline)
    own.update(anchor.base.solid for anchor in anchors if anchor.base)
    x0, y0, x1, y1 = plate.bounds
    nearby = scene.around(frame, (x0, y0, top - TOUCH), (x1, y1, top + COLUMN_GAP))
    nearby = [each for each in nearby if each.solid not in own and each.high[2] >= top + 40]
    near_top = (each for each in nearby if top - 50 <= each.low[2] <= top + 3 * TOUCH)
    touching = [(each, top) for each in near_top if _may_be_member(scene, substances, each.solid)]
    posts = [(each, max(top, each.low[2])) for each in nearby if is_post(scene, substances, each)]
    through = [post for post in posts if post[0].low[2] < top - 50]
    return touching + through or posts


def _may_be_member(scene: Scene, substances: Substances, solid: int) -> bool:
    """Whether a solid's class, material and size allow it to be the attached member, or a plate of a built-up one."""
    ifc_class, is_bulky = scene.label(solid).ifc_class, scene.shapes[solid].sizes[0] >= 35
    if ifc_class.startswith(_MEMBER_CLASSES):
        return is_bulky or len(scene.solids_of(scene.owners[solid])) > 1
    if substances.of(solid).kind in ("concrete", "other"):
        return False
    return is_bulky and not ifc_class.startswith(_NOT_MEMBERS)


def whole_level(shape: Shape, matrix: Floats, level: float) -> float:
    """The lowest level at which a member has its whole section. One that leans may be drawn with a square end."""
    if np.abs(matrix[2, :3]).max() > 0.9999:
        return level
    slices, levels = shape.solid.seen(matrix), np.linspace(level, level + COLUMN_GAP, 11).round(3).tolist()
    whole = slices.at(levels[-1]).area
    return float(next(each for each in levels if slices.at(each).area >= 0.98 * whole))


@lru_cache(maxsize=4096)
def _footprint(shape: Shape, key: bytes, level: float, plate: _Plate) -> BaseGeometry | None:
    area = shape.solid.seen(key_matrix(key)).at(level)
    if area.is_empty:
        return None
    hull = shapely.convex_hull(plate.outline)
    over = area.intersection(hull)
    if over.area < 1:
        return None
    return area if over.area > 0.7 * area.area else over


@lru_cache(maxsize=4096)
def _size_and_centre(parts: tuple[BaseGeometry, ...]) -> tuple[float, Point]:
    whole = shapely.union_all(parts)
    return shapely.convex_hull(whole).area, (round(whole.centroid.x, 4), round(whole.centroid.y, 4))
