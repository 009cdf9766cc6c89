"""The concrete around a group of anchors: its parts, its face and its thickness."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely import MultiPoint, MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.sections import CRACK, MeshError, Slices, polygons, united
from anchor_bim.geometry.spans import merged, overlap
from anchor_bim.ifc.survey.anchors import Anchor
from anchor_bim.ifc.survey.fixtures import rounded
from anchor_bim.ifc.survey.probes import drilled_radius
from anchor_bim.ifc.survey.scene import Nearby, Scene, key_matrix, matrix_key
from anchor_bim.ifc.survey.shapes import Shape
from anchor_bim.ifc.survey.sites import Site
from anchor_bim.ifc.survey.substances import Substances

_WINDOW = 2000.0
"""Parts are united at least this far from the anchors, and always as far as the nearest true edge."""
_SKIN = 0.02
_STEP = 25.0
"""Where the sides of the concrete slope, sections are no farther apart than this."""
_MOST_LEVELS = 40
_IN_SITU = "in situ"


@dataclass(frozen=True)
class Concrete:
    """In connection axes. The lists follow the anchors, with None for one that is outside."""

    face: Polygon | MultiPolygon
    solids: tuple[int, ...]
    edge_distances: list[float | None]
    thicknesses: list[float | None]


class Hosts:
    """Measures the concrete of one scene."""

    def __init__(self, scene: Scene, substances: Substances, unite: bool, anchors: Sequence[Anchor]) -> None:
        self._scene, self._substances, self._unite = scene, substances, unite
        self._entries = np.array([anchor.bolt.point(anchor.level) for anchor in anchors]).reshape(-1, 3)
        self._drilled = np.array([drilled_radius(anchor.bolt.diameter) for anchor in anchors])
        self._pours: dict[int, Hashable] = {}
        self._neighbours: dict[int, list[int]] = {}

    def measure(self, site: Site, depth: float) -> Concrete | None:
        """The concrete down to `depth`, or to its far side if that comes first."""
        pairs = [(anchor, step) for anchor, step in zip(site.anchors, site.steps, strict=True) if anchor.runs]
        if not pairs:
            return None
        depth = min(depth, *(anchor.level - step - min(run.low for run in anchor.runs) for anchor, step in pairs))
        entered = sorted(
            {run.solid for a, step in pairs for run in a.runs if run.high > a.level - step - depth + CRACK}
        )
        window = max(_WINDOW, 3 * depth)
        while True:
            parts, more = self._parts(site, entered, depth, window)
            face, used = self._face(site, parts, depth)
            if face is None:
                return None
            distances = _edge_distances(face, site.xy)
            if not more or max(filter(None, distances), default=0) < window:
                break
            window *= 4
        used = sorted({*used, *entered})
        thicknesses = [
            self._thickness(site, *each, face, used, depth) for each in zip(site.anchors, site.steps, strict=True)
        ]
        return Concrete(face, tuple(used), distances, thicknesses)

    def _pour(self, solid: int) -> Hashable:
        """Parts with the same key are one body of concrete where they touch."""
        if solid not in self._pours:
            label = self._scene.label(solid)
            if not self._unite:
                self._pours[solid] = label
            else:
                self._pours[solid] = (label.parent or label) if self._substances.is_precast(solid) else _IN_SITU
        return self._pours[solid]

    def _parts(self, site: Site, entered: list[int], depth: float, window: float) -> tuple[dict[int, Hashable], bool]:
        """The entered parts and those that may join them, with their pours; and whether some were out of the window."""
        scene = self._scene
        low, high = site.xy.min(axis=0) - window, site.xy.max(axis=0) + window
        rise = window * (abs(site.slope[0]) + abs(site.slope[1]))
        parts = {solid: self._pour(solid) for solid in entered}
        topped = any(
            self._pour(run.solid) == _IN_SITU for a in site.anchors for run in a.runs if run.high >= a.level - CRACK
        )
        pours, seen, front, more = set(parts.values()), set(entered), entered, False
        nearby: dict[int, Nearby] | None = None
        while front:
            others = sorted({other for solid in front for other in self._adjoining(solid)} - seen)
            seen.update(others)
            if others and nearby is None:
                nearby = {n.solid: n for n in scene.around(site.frame, (*low, -depth - rise), (*high, rise - CRACK))}
            front = []
            for solid in others:
                if nearby is None or solid not in nearby:
                    more = True
                elif self._may_join(solid, entered[0]):
                    covered = topped and self._unite and nearby[solid].high[2] < -_STEP - rise
                    if covered or self._pour(solid) in pours:
                        parts[solid] = _IN_SITU if covered else self._pour(solid)
                        front.append(solid)
        if topped and self._unite:
            beneath = {run.solid for a in site.anchors for run in a.runs if run.high < a.level - _STEP}
            parts.update(dict.fromkeys(beneath & set(entered), _IN_SITU))
        return parts, more and nearby is not None and len(parts) > len(entered)

    def _may_join(self, solid: int, entered: int) -> bool:
        """A nameless block beside the host could be soil or a machine, unless it is of a structural class."""
        substance = self._substances.of(solid)
        if substance.kind != "concrete" or substance.standing == "doubtful":
            return False
        return not self._substances.is_vague(solid) or self._substances.is_vague(entered)

    def _adjoining(self, solid: int) -> list[int]:
        """The solids that may be concrete and whose boxes touch that of a part."""
        if solid not in self._neighbours:
            _, others = self._scene.touching(np.array([solid]), CRACK)
            others = others[self._scene.thick[others] & (others != solid)]
            self._neighbours[solid] = [other for other in others.tolist() if self._substances.may_be_concrete(other)]
        return self._neighbours[solid]

    def _view(self, site: Site, solid: int) -> tuple[Shape, bytes]:
        matrix = self._scene.seen_from(site.frame, solid)
        if site.slope != (0.0, 0.0):
            matrix[2] -= site.slope[0] * matrix[0] + site.slope[1] * matrix[1]
        return self._substances.concrete(solid), matrix_key(matrix)

    def _face(
        self, site: Site, parts: dict[int, Hashable], depth: float
    ) -> tuple[Polygon | MultiPolygon | None, list[int]]:
        solids, views = [], []
        numbers = {pour: number for number, pour in enumerate(dict.fromkeys(parts.values()))}
        for solid, pour in parts.items():
            view = self._view(site, solid)
            try:
                _sections(*view, round(depth, 3))
            except MeshError as error:
                self._scene.faults[solid] = str(error)
                continue
            solids.append(solid)
            views.append((*view, numbers[pour]))
        common = _common_section(tuple(views), round(depth, 3))
        anchors = shapely.multipoints(site.xy)
        kept = [part for part in (self._undrilled(site, part) for part in common) if part.intersects(anchors)]
        if not kept:
            return None, []
        face = kept[0] if len(kept) == 1 else MultiPolygon(kept)
        if len(solids) > 1:
            areas = (_sections(shape, key, round(depth, 3)) for shape, key, _ in views)
            solids = [
                s for s, found in zip(solids, areas, strict=True) if any(face.intersection(a).area > 100 for a in found)
            ]
        return face, solids

    def _undrilled(self, site: Site, part: Polygon) -> Polygon:
        """Fill the holes that were made for this connection's anchors or for those of its neighbours."""
        if not shapely.get_num_interior_rings(part):
            return part
        holes = shapely.get_rings(part)[1:]
        bounds = shapely.bounds(holes)
        radii, centres = (bounds[:, 2:] - bounds[:, :2]).max(axis=1) / 2, (bounds[:, :2] + bounds[:, 2:]) / 2
        small = np.flatnonzero(radii <= self._drilled.max())
        if not len(small):
            return part
        entries = (self._entries - site.frame[:, 3]) @ site.frame[:, :3]
        near = np.abs(entries[:, 2]) < 2 * _STEP
        which, anchor = shapely.STRtree(np.asarray(shapely.points(entries[near, :2]))).query(
            shapely.points(centres[small]), "dwithin", radii[small] / 2
        )
        filled = small[which[radii[small[which]] <= self._drilled[near][anchor]]]
        return Polygon(part.exterior, list(np.delete(holes, filled)))

    def _thickness(
        self, site: Site, anchor: Anchor, step: float, face: BaseGeometry, used: list[int], depth: float
    ) -> float | None:
        """A deeper part adds to the thickness only if it lies under the face all around the anchors."""
        if not anchor.runs:
            return None
        top = anchor.level - step
        spans = [run.span for run in anchor.runs if run.solid in used]
        for run in sorted((run for run in anchor.runs if run.solid not in used), key=lambda run: -run.high):
            pours = {self._pour(solid) for solid in used}
            if not self._unite or (self._pour(run.solid) not in pours and _IN_SITU not in pours):
                continue
            if self._may_join(run.solid, used[0]) and self._lies_under(site, run.solid, run.high - top, face, depth):
                spans.append(run.span)
        whole = max(merged(spans, CRACK), key=lambda span: overlap(span, (top - depth, top)), default=None)
        return None if whole is None else top - whole[0]

    def _lies_under(self, site: Site, solid: int, level: float, face: BaseGeometry, depth: float) -> bool:
        shape, key = self._view(site, solid)
        around = face.intersection(MultiPoint(site.xy).convex_hull.buffer(max(1.5 * depth, 300.0), quad_segs=4))
        try:
            return bool(around.intersection(_slices(shape, key).at(level - CRACK)).area > 0.95 * around.area)
        except MeshError:
            return False


def _edge_distances(face: BaseGeometry, xy: Floats) -> list[float | None]:
    distances = np.asarray(shapely.distance(face.boundary, shapely.points(xy)))
    inside = np.asarray(shapely.contains_xy(face, xy[:, 0], xy[:, 1]))
    return [round(distance, 3) if within else None for distance, within in zip(distances.tolist(), inside, strict=True)]


@lru_cache(maxsize=256)
def _slices(shape: Shape, key: bytes) -> Slices:
    return shape.solid.seen(key_matrix(key))


def _levels(views: Sequence[Slices], depth: float) -> list[float]:
    """Where to cut: once between corners where all sides are upright, else at each corner and between."""
    corners = [-depth, 0.0, *(level for view in views for level in view.levels if -depth < level < 0)]
    steps: list[list[float]] = []
    for level in sorted(corners):
        if steps and level - steps[-1][0] < max(CRACK, depth / _MOST_LEVELS * (len(corners) > 5 * _MOST_LEVELS)):
            steps[-1][1] = level
        else:
            steps.append([level, level])
    levels: list[float] = []
    for (_, low), (high, _) in pairwise(steps):
        if all(view.prismatic for view in views):
            levels.append((low + high) / 2)
        else:
            levels += np.linspace(low + _SKIN, high - _SKIN, int((high - low) / _STEP) + 2).tolist()
    return levels or [-depth / 2]


@lru_cache(maxsize=1024)
def _sections(shape: Shape, key: bytes, depth: float) -> list[BaseGeometry]:
    """The sections of one part."""
    view = _slices(shape, key)
    return [view.at(level) for level in _levels([view], depth)]


@lru_cache(maxsize=1024)
def _common_section(parts: tuple[tuple[Shape, bytes, int], ...], depth: float) -> list[Polygon]:
    """What the sections through all parts have in common. Each part comes with the number of its pour."""
    views = [(_slices(shape, key), pour) for shape, key, pour in parts]
    common: BaseGeometry | None = None
    done: set[tuple[int, ...]] = set()
    for level in _levels([view for view, _ in views], depth):
        areas = [(view.at(level), pour) for view, pour in views]
        if (signature := tuple(id(area) for area, _ in areas)) not in done:
            done.add(signature)
            whole = _with_joints([(area, pour) for area, pour in areas if not area.is_empty])
            common = whole if common is None else MultiPolygon(polygons(common.intersection(whole, grid_size=1e-4)))
    return [] if common is None else polygons(rounded(shapely.simplify(common, 0.002)))


def _with_joints(areas: list[tuple[BaseGeometry, int]]) -> BaseGeometry:
    """Each pour united, and a joint left open between two pours."""
    pours = [united([area for area, own in areas if own == pour]) for pour in sorted({pour for _, pour in areas})]
    if len(pours) == 1:
        return pours[0]
    grown = [area.buffer(CRACK / 10, join_style="mitre") for area in pours]
    apart = [area.difference(shapely.union_all(grown[:number])) for number, area in enumerate(pours) if number]
    return shapely.union_all(pours[:1] + apart)
