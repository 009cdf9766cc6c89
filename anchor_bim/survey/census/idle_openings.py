"""Openings that cut nothing out of their host. An exporter may put one at the wrong level, and so hide an edge."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import shapely

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.sections import CRACK
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.placements import as_matrix
from anchor_bim.measured import Element, FoundConnection
from anchor_bim.survey.census.contacts import solid_or_box
from anchor_bim.survey.scene.index import Scene

_FARTHEST = 3.0
"""An opening is named up to this many times as far away as it would matter in tension. An edge matters in shear too."""
_REMEDY = (
    'Correct its place in the model. If the concrete is right as it is drawn, give it role = "concrete" in a rule.'
)


class IdleOpenings:
    """The openings of a scene that miss their hosts, looked for once in each host."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._found: dict[Element, list[tuple[Label, Floats]]] = {}

    @cached_property
    def _numbers(self) -> dict[tuple[int, int], int]:
        return {(file, entity.id()): number for number, (file, entity) in enumerate(self._scene.elements)}

    def notes(self, connection: FoundConnection, reach: float) -> Iterator[Note]:
        """A note for each such opening that lies over or under the concrete near the anchors of a connection."""
        host, frame = connection.host, connection.frame
        if host is None:
            return
        for element in host.elements:
            if element not in self._found:
                self._found[element] = list(self._missing(element))
            for opening, points in self._found[element]:
                plan = shapely.MultiPoint((points - frame.origin) @ np.array([frame.x, frame.y]).T).convex_hull
                cut = plan.buffer(-CRACK).intersection(host.face)
                anchors = shapely.MultiPoint([anchor.xy for anchor in connection.anchors] or [(0.0, 0.0)])
                if not cut.is_empty and cut.distance(anchors) <= _FARTHEST * reach:
                    text = f"The opening {opening} misses its concrete, in which it would be an edge near the anchors."
                    yield Note("survey.idle_opening", "blocks", text, _REMEDY, rests_on=("concrete.outline",))

    def _missing(self, element: Element) -> Iterator[tuple[Label, Floats]]:
        """Each opening of an element that lies outside the boxes of all its solids, with its corners in the model."""
        scene, number = self._scene, self._numbers[element.file, element.step_id]
        label, solids = scene.element_label(number), scene.solids_of(number)
        if number in scene.roles or label.entity.IsDecomposedBy:
            return
        for opening in filter(None, (relation.RelatedOpeningElement for relation in label.entity.HasOpenings)):
            placed = scene.bodies[element.file].of_element(opening)
            meshes = [
                solid_or_box(shape).mesh.moved(scene.to_first[element.file] @ as_matrix(at)) for shape, at in placed
            ]
            points = np.concatenate([mesh.vertices for mesh in meshes] or [np.zeros((0, 3))])
            if len(points) and np.isfinite(points).all() and not any(self._meets(solid, points) for solid in solids):
                yield label.labels.of(opening), points

    def _meets(self, solid: int, points: Floats) -> bool:
        matrix, box = self._scene.matrices[solid], np.array(self._scene.shapes[solid].box)
        own = (points - matrix[:, 3]) @ matrix[:, :3]
        return bool((own.min(axis=0) < box[3:] - CRACK).all() and (own.max(axis=0) > box[:3] + CRACK).all())
