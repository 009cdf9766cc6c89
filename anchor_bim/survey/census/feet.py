"""The feet of steel columns and posts that stand on concrete with no base drawn."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import sqrt

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.solids.member_sections import in_member_axes, wall_of
from anchor_bim.geometry.solids.rods import Rod
from anchor_bim.geometry.solids.sections import CRACK, Bounds, MeshError, polygons
from anchor_bim.ifc.descriptions import Label
from anchor_bim.survey.census.contacts import solid_or_box
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.assembler import Assembler
from anchor_bim.survey.detect.dismissals import Reason, dismissal_of
from anchor_bim.survey.detect.machines import Machine
from anchor_bim.survey.detect.thresholds import (
    FLUSH,
    LEAST_MEMBER,
    NEARLY_PARALLEL,
    POST_HEIGHT,
    PROBE,
    SQUARE,
    STANDOFF,
    THICKEST_BASE,
    TOUCH,
)
from anchor_bim.survey.detect.views import Post
from anchor_bim.survey.naming import sections
from anchor_bim.survey.scene.index import Nearby, Scene
from anchor_bim.survey.scene.materials import STEEL, Substances

_ABOVE_END = 10.0
"""How far above its end a column is cut for its section, in mm."""
_LEAST_BEARING = 0.15
"""The share of the outline of a column that has to lie over a beam for it to stand on that."""
_THICKEST_WALL = 60.0
"""A section with thicker walls than this is not taken for steel by its shape alone."""
_PROBES = 0.35 * np.array([(0, 0), (-1, -1), (1, -1), (1, 1), (-1, 1)])
"""Where concrete is looked for under a column, in shares of its width and depth. It may overhang its pier."""


@dataclass(frozen=True, eq=False)
class Stand:
    """The lower end of a steel column that stands on concrete without a base."""

    element: int
    solids: tuple[int, ...]
    """The solids that make up its section."""
    frame: Floats
    """On the concrete's surface at the column's axis, with z up, x along the flanges and y along the web."""
    section: Polygon | MultiPolygon
    """In those axes, with its centroid at the origin."""
    gap: float
    """How far above the surface the column ends; negative if it is drawn into the concrete."""
    host: int
    profile: str
    """The name of its section, such as HEA320; empty if the model gives none."""
    machine: Machine | None = None
    """Set where it is a unit of equipment that stands there. The axes are then the unit's, and the section its plan."""


@dataclass(frozen=True)
class _End:
    """The lower end of an upright element. `frame` is that of a foot, but at the level of the end."""

    element: int
    solids: tuple[int, ...]
    frame: Floats
    section: Polygon | MultiPolygon
    height: float
    lean: Floats
    """How far its axis moves in plan for each mm that it rises."""


class Feet:
    """The bare feet of a scene. The solids `accounted` belong to a connection, or are listed already."""

    def __init__(self, scene: Scene, substances: Substances, accounted: set[int]) -> None:
        self._scene, self._substances, self._accounted = scene, substances, accounted
        self.found: list[Stand] = []
        self.dismissed: dict[int, Reason] = {}
        """Why an upright solid that stands on concrete is no column."""
        places: dict[tuple[int, ...], int] = {}
        for element in sorted(set(_uprights(scene)) - _on_plates(scene, accounted)):
            file, foot = scene.elements[element][0], self._foot(element)
            # An architect's model and an engineer's may both draw the column.
            if foot and places.setdefault(tuple(round(at / FLUSH + 0.123) for at in foot.frame[:, 3]), file) == file:
                self.found.append(foot)

    def _foot(self, element: int) -> Stand | None:
        scene = self._scene
        claim = self._substances.claim(scene.solids_of(element)[0])
        end = self._end(element) if claim.kind in (*STEEL, "concrete") else None
        if end is None or not self._is_steel(end):
            return None
        seat = seat_under(scene, self._substances, element, end.frame, end.section.bounds, end.height)
        if seat is None or self._is_held(end, seat[0]):
            return None
        gap, host = seat
        if reason := dismissal_of(Post(scene, self._substances, end.solids[0], -gap, end.section)):
            self.dismissed[end.solids[0]] = reason
            return None
        frame = end.frame.copy()
        frame[:, 3] -= np.append(end.lean * min(gap, 0.0), gap)
        profile = sections.profile_of(scene.element_label(element))
        return Stand(element, end.solids, frame, end.section, round(gap, 3) + 0.0, host, profile)

    def _end(self, element: int) -> _End | None:
        """The lower end of an element, from its tall solids that reach down to it."""
        scene, own = self._scene, self._scene.solids_of(element)
        heights = scene.highs[own, 2] - scene.lows[own, 2]
        tall = [solid for solid, height in zip(own, heights, strict=True) if height >= min(POST_HEIGHT, heights.max())]
        first = min(tall, key=lambda solid: scene.lows[solid, 2])
        if self._is_concrete(first):
            return None
        solids = tuple(solid for solid in tall if scene.lows[solid, 2] < scene.lows[first, 2] + FLUSH)
        points = solid_or_box(scene.shapes[first]).mesh.moved(scene.matrices[first]).vertices
        axes = scene.matrices[first, :, :3]
        axis = axes[:, np.abs(axes[2]).argmax()]
        frame = np.column_stack([np.eye(3), points[points[:, 2].argmin()]])
        # A column that leans may have a square end, so that its whole section begins higher up.
        level = _ABOVE_END + scene.shapes[first].sizes[1] * sqrt(max(0.0, 2 - 2 * axis[2] ** 2))
        pieces = [piece for solid in solids for piece in self._section(solid, frame, level)]
        if not pieces:
            return None
        section, turn, centre = in_member_axes(pieces)
        lean = axis[:2] / axis[2]
        frame[:2, :2], frame[:2, 3] = turn, frame[:2, 3] + centre - level * lean
        return _End(element, solids, frame, section, float(scene.highs[own, 2].max() - frame[2, 3]), lean)

    def _is_concrete(self, solid: int) -> bool:
        """Whether a solid is massive and called concrete."""
        substance = self._substances.of(solid)
        return substance.kind == "concrete" and substance.standing == "stated"

    def _section(self, solid: int, frame: Floats, level: float) -> list[Polygon]:
        """The section of a solid. Of one whose surface is not closed, it is the outline around its lower corners."""
        body, matrix = solid_or_box(self._scene.shapes[solid]), self._scene.seen_from(frame, solid)
        try:
            return polygons(body.seen(matrix).at(level))
        except MeshError:
            corners = body.mesh.moved(matrix).vertices
            return polygons(shapely.MultiPoint(corners[corners[:, 2] <= level, :2]).convex_hull)

    def _is_steel(self, end: _End) -> bool:
        """Whether its material is steel, or else its section is a rolled or a hollow one."""
        if self._substances.of(end.solids[0]).kind == "metal":
            return True
        return end.section.area < 0.6 * end.section.convex_hull.area and wall_of(end.section) <= _THICKEST_WALL

    def _is_held(self, end: _End, gap: float) -> bool:
        """Whether it has a base, with or without anchors, or stands on other steel.

        A base is looked for from the end to just above the concrete, since a column may be drawn through its plate.
        """
        if not self._accounted.isdisjoint(end.solids):
            return True
        x0, y0, x1, y1 = end.section.bounds
        low, high = (x0 - TOUCH, y0 - TOUCH, -max(gap, THICKEST_BASE)), (x1 + TOUCH, y1 + TOUCH, STANDOFF - min(gap, 0))
        for near in self._scene.around(end.frame, low, high):
            is_under = near.solid not in end.solids and near.high[2] >= -THICKEST_BASE
            if near.solid in self._accounted or (is_under and self._bears(near, end)):
                return True
        return False

    def _bears(self, near: Nearby, end: _End) -> bool:
        """Whether a solid is a steel beam or column under an end. A brace that is drawn down to it is not."""
        scene, shape = self._scene, self._scene.shapes[near.solid]
        rise = abs(near.matrix[2, scene.halves[near.solid].argmax()])
        if near.low[2] >= -FLUSH or shape.sizes[0] < LEAST_MEMBER or SQUARE < rise < NEARLY_PARALLEL:
            return False
        kind = self._substances.of(near.solid).kind
        is_member = scene.label(near.solid).ifc_class.startswith(("IfcBeam", "IfcColumn", "IfcMember"))
        if kind != "metal" and not (
            kind == "unknown" and is_member and solid_or_box(shape).mesh.bulk < _THICKEST_WALL / 2
        ):
            return False
        plan = shapely.MultiPoint(solid_or_box(shape).mesh.moved(near.matrix).vertices[:, :2]).convex_hull
        outline = end.section.convex_hull
        return bool(plan.intersection(outline).area > _LEAST_BEARING * outline.area)


def seat_under(
    scene: Scene, substances: Substances, element: int, frame: Floats, bounds: Bounds, height: float
) -> tuple[float, int] | None:
    """The concrete surface nearest to the lower end of an element, as the gap above it and its solid.

    `frame` is at that end, and `bounds` are those of the element's plan. The end may be drawn into the concrete.
    """
    seats: list[tuple[float, int]] = []
    x0, y0, x1, y1 = bounds
    for near in scene.around(frame, (x0, y0, -STANDOFF), (x1, y1, TOUCH)):
        substance = substances.of(near.solid)
        if substance.kind != "concrete" or scene.owners[near.solid] == element:
            continue
        if substance.standing == "doubtful" and substances.is_vague(near.solid):
            continue
        try:
            middle, *corners = substances.concrete(near.solid).solid.spans(near.matrix, _PROBES * (x1 - x0, y1 - y0))
        except MeshError as error:
            scene.faults[near.solid] = str(error)
            middle, corners = [(near.low[2], near.high[2])], []
        tops = [high for low, high in middle if low < CRACK and -STANDOFF <= high < height - LEAST_MEMBER]
        beside = [high for ray in corners for _, high in ray if -STANDOFF <= high <= FLUSH]
        if not tops and len(beside) > 1:
            tops = [max(beside)]
        seats += ((-top, near.solid) for top in tops)
    return min(seats, key=lambda seat: (round(abs(seat[0])), seat[1]), default=None)


def _uprights(scene: Scene) -> Iterator[int]:
    """The columns, the upright members, and the upright proxies that are called a post or a steel section."""
    owners, count = np.array(scene.owners, dtype=np.intp), len(scene.elements)
    lows, highs = np.full((count, 3), np.inf), np.full((count, 3), -np.inf)
    np.minimum.at(lows, owners, np.where(scene.located[:, None], scene.lows, np.inf))
    np.maximum.at(highs, owners, np.where(scene.located[:, None], scene.highs, -np.inf))
    widths, heights = (highs - lows)[:, :2].max(axis=1), (highs - lows)[:, 2]
    is_tall = ((heights >= np.maximum(POST_HEIGHT, 2 * widths)) & (widths >= LEAST_MEMBER)).tolist()
    for element in np.flatnonzero(heights > 0).tolist():
        ifc_class = scene.elements[element][1].is_a()
        if ifc_class.startswith("IfcColumn") or (is_tall[element] and _may_be_post(scene.element_label(element))):
            is_read = element not in scene.equipment and scene.located[scene.solids_of(element)].all()
            if is_read and scene.roles.get(element) != "concrete":
                yield element


def _on_plates(scene: Scene, accounted: set[int]) -> set[int]:
    """The elements of one solid whose lower end is centred on top of one of these. It spares them a closer look."""
    solids = np.fromiter(accounted, dtype=np.intp)
    plates, others = scene.touching(solids[scene.located[solids]], TOUCH)
    apart = (scene.lows[others] + scene.highs[others] - scene.lows[plates] - scene.highs[plates])[:, :2] / 2
    stands = (np.abs(scene.lows[others, 2] - scene.highs[plates, 2]) < TOUCH) & (np.abs(apart) < FLUSH).all(axis=1)
    owners = {scene.owners[solid] for solid in others[stands].tolist()}
    return {element for element in owners if len(scene.solids_of(element)) == 1}


def _may_be_post(label: Label) -> bool:
    if label.entity.is_a("IfcBuildingElementProxy"):
        return bool(sections.POST.search(label.text) or sections.profile_in(label.names))
    return bool(label.ifc_class.startswith(("IfcMember", "IfcBeam")))


def foot_anchors(scene: Scene, substances: Substances, foot: Stand, positions: Sequence[Point]) -> list[DetectedAnchor]:
    """Anchors that mark these places in the axes of a foot, with the concrete that lies under each."""
    assembler, solid, anchors = Assembler(scene, substances), foot.solids[0], []
    for x, y in positions:
        own = np.eye(4)
        place = np.column_stack([foot.frame[:, :3], foot.frame @ (x, y, 0, 1)])
        own[:3] = np.linalg.inv(np.vstack([scene.matrices[solid], own[3]]))[:3] @ np.vstack([place, own[3]])
        bolt = assembler.probe(solid, Rod(own, -1.0, 1.0, PROBE))
        anchors.append(DetectedAnchor(bolt, "a rule says so", None, 0.0, placeholder=True, by_rule=True))
    return anchors
