"""The concrete around a group of anchors: its parts, its face and its thickness."""

from collections.abc import Callable, Hashable, Iterable, Sequence

import numpy as np
import shapely
from shapely import MultiPoint, MultiPolygon, Polygon
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Point3
from anchor_bim.geometry.solids.sections import CRACK, Bounds, MeshError
from anchor_bim.geometry.solids.spans import merged, overlap
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.bolts import ConcreteSpan
from anchor_bim.survey.detect.thresholds import GROUT_GAP
from anchor_bim.survey.measure.entry_plane import Site
from anchor_bim.survey.measure.faces import (
    HostSection,
    View,
    common_section,
    edge_distances,
    in_common,
    sections_of,
    slices_of,
)
from anchor_bim.survey.measure.soundings import soundings_of
from anchor_bim.survey.measure.voids import Services
from anchor_bim.survey.scene.index import Scene, matrix_key
from anchor_bim.survey.scene.materials import Substances
from anchor_bim.survey.scene.probes import drilled_radius

_WINDOWS = (2500.0, 10_000.0)
"""How far from the anchors concrete is followed: the second only when no edge is met within the first."""
_INTRICATE = 1500
"""A part with more vertices than this is cut off at the window, so that 500 far openings cost nothing."""
_TOPPING = 25.0
"""A precast unit with this much concrete cast over it acts with that concrete."""
_IN_SITU = "in situ"

Counts = Callable[[int], bool]
"""Whether a solid may be part of the host."""


class Hosts:
    """Measures the concrete of one scene."""

    def __init__(self, scene: Scene, substances: Substances, unite: bool, anchors: Sequence[DetectedAnchor]) -> None:
        self._scene, self._substances, self._unite = scene, substances, unite
        self._entries = np.array([anchor.bolt.point(anchor.level) for anchor in anchors]).reshape(-1, 3)
        self._drilled = np.array([drilled_radius(anchor.bolt.diameter) for anchor in anchors])
        self._services = Services(scene)
        self._pours: dict[int, Hashable] = {}
        self._neighbours: dict[int, list[int]] = {}

    def measure(self, site: Site, depth: float) -> HostSection | None:
        """The concrete down to `depth`, or to its far side. Where files draw it twice, what they have in common."""
        rivals = _rivals(self._scene, site, depth)
        if not rivals:
            return self._measure(site, depth, lambda solid: True)
        sections = []
        for file in sorted({file for file, _ in rivals}):

            def counts(solid: int, file: int = file) -> bool:
                source = _source(self._scene, solid)
                return source[0] == file or source not in rivals

            sections.append(self._measure(site.within(counts), depth, counts))
        return in_common(list(filter(None, sections)), site.xy)

    def _measure(self, site: Site, depth: float, counts: Counts) -> HostSection | None:
        pairs = [(anchor, step) for anchor, step in zip(site.anchors, site.steps, strict=True) if anchor.runs]
        if not pairs:
            return None
        depth = min(depth, *(anchor.level - step - min(run.low for run in anchor.runs) for anchor, step in pairs))
        entered = sorted(
            {run.solid for a, step in pairs for run in a.runs if run.high > a.level - step - depth + CRACK}
        )
        for reach in _WINDOWS:
            concrete, may_grow = self._within(site, entered, round(depth, 3), max(reach, 4 * depth), counts)
            if not may_grow:
                break
        return concrete and self._services.cut_from(concrete, site, depth)

    def is_drawn_solid(self, site: Site, solid: int) -> bool:
        """Whether a part has the same section from top to bottom, openings aside: no cores, no ribs."""
        levels = self._scene.shapes[solid].solid.seen(self._scene.seen_from(site.frame, solid)).levels
        return len(merged(((level, level) for level in levels), CRACK)) <= 2

    def _within(
        self, site: Site, entered: list[int], depth: float, reach: float, counts: Counts
    ) -> tuple[HostSection | None, bool]:
        """The concrete within `reach` of the anchors, and whether the edge nearest to one may lie beyond."""
        window = _window(site, reach)
        parts, more = self._parts(site, entered, depth, window, counts)
        views = self._views(site, parts, depth, window)
        face, used = self._face(site, parts, views, depth)
        if face is None:
            return None, False
        distances = edge_distances(face, site.xy)
        cropped = any(view.window for view in views.values())
        may_grow = (more or cropped) and max(filter(None, distances), default=0) > reach - CRACK
        used = sorted({*used, *entered})
        runs = [self._runs_under(site, index, face, used, depth) for index in range(len(site.anchors))]
        thicknesses = [_thickness(*each, depth) for each in zip(site.anchors, site.steps, runs, strict=True)]
        solids = {*used, *(run.solid for own in runs for run in own)}
        soundings = self._soundings(site, face, solids, depth, min(filter(None, thicknesses), default=0.0))
        cut_off = reach if cropped or may_grow else None
        return HostSection(face, tuple(used), distances, thicknesses, cut_off, soundings=soundings), may_grow

    def _pour(self, solid: int) -> Hashable:
        """A key for the pour of a part. Parts with the same key are one body of concrete where they touch."""
        if solid not in self._pours:
            label = self._scene.label(solid)
            if not self._unite:
                self._pours[solid] = label
            else:
                self._pours[solid] = (label.parent or label) if self._substances.is_precast(solid) else _IN_SITU
        return self._pours[solid]

    def _parts(
        self, site: Site, entered: list[int], depth: float, window: Bounds, counts: Counts
    ) -> tuple[dict[int, Hashable], bool]:
        """The entered parts and those that may join them, with their pours; and whether some were out of the window."""
        rise = max(map(abs, window)) * (abs(site.slope[0]) + abs(site.slope[1]))
        box = (*window[:2], -depth - rise), (*window[2:], rise - CRACK)
        parts = {solid: self._pour(solid) for solid in entered}
        topped = self._is_topped(site)
        pours, seen, more = set(parts.values()), set(entered), False
        front = self._next_to(entered, seen)
        nearby = {each.solid: each for each in self._scene.around(site.frame, *box)} if front else {}
        while front:
            seen.update(front)
            more = more or not nearby.keys() >= set(front)
            joined = []
            for solid in front:
                if solid in nearby and counts(solid) and self._may_join(solid, entered[0]):
                    covered = topped and nearby[solid].high[2] < -_TOPPING - rise
                    if covered or self._pour(solid) in pours:
                        parts[solid] = _IN_SITU if covered else self._pour(solid)
                        joined.append(solid)
            front = self._next_to(joined, seen)
        if topped:
            parts |= dict.fromkeys(_under_topping(site) & set(entered), _IN_SITU)
        return parts, more

    def _is_topped(self, site: Site) -> bool:
        """Whether the anchors enter concrete cast in place, with which the precast units under it act."""
        entered = (run.solid for anchor in site.anchors for run in anchor.runs if run.high >= anchor.level - CRACK)
        return self._unite and any(self._pour(solid) == _IN_SITU for solid in entered)

    def _next_to(self, solids: Sequence[int], seen: set[int]) -> list[int]:
        """The parts that adjoin these and have not been seen."""
        return sorted({other for solid in solids for other in self._adjoining(solid)} - seen)

    def _may_join(self, solid: int, entered: int) -> bool:
        """Whether a part can count as more of the host. A nameless block beside it could be soil or a machine."""
        substance = self._substances.of(solid)
        if substance.kind != "concrete" or substance.standing == "doubtful":
            return False
        return not self._substances.is_vague(solid) or self._substances.is_vague(entered)

    def _adjoining(self, solid: int) -> list[int]:
        """The solids that may be concrete and whose boxes touch that of a part."""
        if solid not in self._neighbours:
            others = self._scene.beside(solid)
            others = others[self._scene.thick[others] & (others != solid)]
            self._neighbours[solid] = [other for other in others.tolist() if self._substances.may_be_concrete(other)]
        return self._neighbours[solid]

    def _view(self, site: Site, solid: int, window: Bounds) -> View:
        matrix = self._scene.seen_from(site.frame, solid)
        if site.slope != (0.0, 0.0):
            matrix[2] -= site.slope[0] * matrix[0] + site.slope[1] * matrix[1]
        shape = self._substances.concrete(solid)
        crop = shape.solid.size > _INTRICATE and shape.sizes[2] > window[2] - window[0]
        return View(shape, matrix_key(matrix), window if crop else None)

    def _views(self, site: Site, solids: Iterable[int], depth: float, window: Bounds) -> dict[int, View]:
        """The parts that can be cut. The others are noted as faults."""
        views = {}
        for solid in solids:
            try:
                view = self._view(site, solid, window)
                sections_of(view, depth)
                views[solid] = view
            except MeshError as error:
                self._scene.faults[solid] = str(error)
        return views

    def _face(
        self, site: Site, parts: dict[int, Hashable], views: dict[int, View], depth: float
    ) -> tuple[Polygon | MultiPolygon | None, list[int]]:
        """The face that the anchors are in, and the parts that make it up."""
        numbers = {pour: number for number, pour in enumerate(dict.fromkeys(parts.values()))}
        try:
            common = common_section(tuple((view, numbers[parts[solid]]) for solid, view in views.items()), depth)
        except (MeshError, GEOSException):
            self._scene.faults |= dict.fromkeys(views, "its sections cannot be combined")
            return None, []
        anchors = shapely.multipoints(site.xy)
        kept = [part for part in (self._undrilled(site, part) for part in common) if part.intersects(anchors)]
        if not kept:
            return None, []
        face = kept[0] if len(kept) == 1 else MultiPolygon(kept)
        if len(views) == 1:
            return face, list(views)
        inner = face.buffer(-CRACK, join_style="mitre")
        shapely.prepare(inner)
        return face, [solid for solid, view in views.items() if any(map(inner.intersects, sections_of(view, depth)))]

    def _undrilled(self, site: Site, part: Polygon) -> Polygon:
        """A part of the face without the holes that were made for this connection's anchors or its neighbours'."""
        if not shapely.get_num_interior_rings(part):
            return part
        holes = shapely.get_rings(part)[1:]
        bounds = shapely.bounds(holes)
        radii, centres = (bounds[:, 2:] - bounds[:, :2]).max(axis=1) / 2, (bounds[:, :2] + bounds[:, 2:]) / 2
        small = np.flatnonzero(radii <= self._drilled.max(initial=0))
        if not len(small):
            return part
        entries = (self._entries - site.frame[:, 3]) @ site.frame[:, :3]
        near = np.abs(entries[:, 2]) < GROUT_GAP
        which, anchor = shapely.STRtree(np.asarray(shapely.points(entries[near, :2]))).query(
            shapely.points(centres[small]), "dwithin", radii[small] / 2
        )
        filled = small[which[radii[small[which]] <= self._drilled[near][anchor]]]
        return Polygon(part.exterior, list(np.delete(holes, filled)))

    def _runs_under(
        self, site: Site, index: int, face: BaseGeometry, used: list[int], depth: float
    ) -> list[ConcreteSpan]:
        """The concrete along an anchor. A deeper part counts only if it lies under the face all around the anchors."""
        anchor, top = site.anchors[index], site.anchors[index].level - site.steps[index]
        runs, pours = [run for run in anchor.runs if run.solid in used], {self._pour(solid) for solid in used}
        for run in anchor.runs if self._unite else ():
            if run.solid in used or (self._pour(run.solid) not in pours and _IN_SITU not in pours):
                continue
            if self._may_join(run.solid, used[0]) and self._lies_under(site, run.solid, run.high - top, face, depth):
                runs.append(run)
        return runs

    def _soundings(
        self, site: Site, face: BaseGeometry, solids: set[int], depth: float, thickness: float
    ) -> tuple[Point3, ...]:
        """The thinner places toward the edges. Parts without a corner inside the thickness can have none."""
        parts = [
            (self._substances.concrete(solid), self._scene.seen_from(site.frame, solid)) for solid in sorted(solids)
        ]
        try:
            views = (self._view(site, solid, _window(site, _WINDOWS[0])) for solid in solids)
            if not any(CRACK - thickness < level < -depth / 2 for view in views for level in slices_of(view).levels):
                return ()
            return soundings_of(site, face, parts, depth, thickness)
        except MeshError as error:
            self._scene.faults |= dict.fromkeys(solids, str(error))
            return ()

    def _lies_under(self, site: Site, solid: int, level: float, face: BaseGeometry, depth: float) -> bool:
        """Whether a part, just below a level, covers the face around the anchors."""
        reach = max(1.5 * depth, 300.0)
        around = face.intersection(MultiPoint(site.xy).convex_hull.buffer(reach, quad_segs=4))
        try:
            below = slices_of(self._view(site, solid, _window(site, reach))).at(level - CRACK)
            return bool(around.intersection(below).area > 0.95 * around.area)
        except MeshError:
            return False


def _source(scene: Scene, solid: int) -> tuple[int, str]:
    """The file and the class of a part."""
    file, entity = scene.elements[scene.owners[solid]]
    return file, entity.is_a().removesuffix("StandardCase").removesuffix("ElementedCase")


def _rivals(scene: Scene, site: Site, depth: float) -> set[tuple[int, str]]:
    """The files and classes whose parts hold every anchor, where another file's parts of that class do too.

    Those are two accounts of one member, such as two revisions, and not two members that overlap.
    """
    if len(scene.models) < 2:
        return set()
    holding = [
        {_source(scene, run.solid) for run in a.runs if overlap(run.span, (a.level - depth, a.level)) > depth / 2}
        for a in site.anchors
    ]
    everywhere = set.intersection(*holding)
    return {own for own in everywhere if any(other[1] == own[1] for other in everywhere - {own})}


def _thickness(anchor: DetectedAnchor, step: float, runs: Sequence[ConcreteSpan], depth: float) -> float | None:
    """The unbroken length of these runs below the plane of the connection."""
    top = anchor.level - step
    spans = merged((run.span for run in runs), CRACK)
    whole = max(spans, key=lambda span: overlap(span, (top - depth, top)), default=None)
    return whole and top - whole[0]


def _under_topping(site: Site) -> set[int]:
    """The parts that an anchor reaches only below a topping."""
    return {run.solid for anchor in site.anchors for run in anchor.runs if run.high < anchor.level - _TOPPING}


def _window(site: Site, reach: float) -> Bounds:
    (x0, y0), (x1, y1) = site.xy.min(axis=0).tolist(), site.xy.max(axis=0).tolist()
    return x0 - reach, y0 - reach, x1 + reach, y1 + reach
