"""Units of equipment, such as pumps, tanks and cabinets: which anchors hold each, its solid and its weight."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.sections import MeshError
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.placements import Entity, as_matrix, is_one_of
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.ifc.weights import weight_of
from anchor_bim.measured import Element
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.thresholds import FLUSH, STANDOFF
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.skipped_classes import Unread

_CLASSES = ("IfcDistributionElement", "IfcFurnishingElement", "IfcTransportElement")
_NO_UNITS = ("IfcFlowSegment", "IfcFlowFitting", "IfcDistributionControlElement")
"""Pipes, ducts and trays, whose supports do not act as one; and sensors."""
_STRUCTURE = ("IfcColumn", "IfcMember", "IfcBeam")
_SMALLEST_PROXY = 300.0
"""A proxy is a unit only if it is this large in every direction, in mm, and states a weight; or by a rule."""
_STATE = r"(?:operati\w+|service|gross|net|total|nominal|unit|dry|wet|empty|full|max\w*\.?|betriebs|leer|gesamt)"
_WEIGHT = re.compile(
    rf"(?:{_STATE} ?)*(?:weight|mass[ae]?|gewicht|poids|peso)(?: ?\(?{_STATE}\)?)?(?: ?[(\[]\w+[)\]])?"
)
_UNFILLED = re.compile(r"dry|empty|\bnet|leer", re.IGNORECASE)
"""A weight without the contents, on which no pass may rest."""


@dataclass(frozen=True, eq=False)
class Machine:
    """One unit of equipment."""

    label: Label
    points: Floats
    """The vertices of all its solids, in model coordinates. Its centre of mass lies in their hull."""
    weight: float | None
    """In N: the greatest that a property of it or of its type states with a unit, unless that is its empty weight."""
    weight_source: str
    """The name of that property."""


def is_machine_class(entity: Entity) -> bool:
    return is_one_of(entity, *_CLASSES) and not is_one_of(entity, *_NO_UNITS)


def machine_of(scene: Scene, label: Label) -> Machine:
    """An element as a unit, with all its solids, of which the scene may hold only those at its fixings."""
    file = label.labels.file
    placed = scene.bodies[file].of_element(label.entity)
    points = np.concatenate([_points(shape, scene.to_first[file] @ as_matrix(at)) for shape, at in placed])
    stated = ((weight_of(label.labels.model, prop), name) for name, prop in label.properties(_WEIGHT))
    weight, source = max(((weight, name) for weight, name in stated if weight), default=(None, ""))
    if _UNFILLED.search(source.rpartition(".")[2]):
        weight, source = None, ""
    return Machine(label, points[np.isfinite(points).all(axis=1)], weight, source)


def _points(shape: Shape, matrix: Floats) -> Floats:
    try:
        return shape.solid.mesh.moved(matrix).vertices
    except MeshError:
        return shape.corners(matrix)


class Machines:
    """The units of a scene, each read when an anchor is found to hold it."""

    def __init__(self, scene: Scene, is_equipment: Callable[[Element], bool | None] | None = None) -> None:
        self._scene, self._is_equipment = scene, is_equipment
        self._unread = Unread(scene, is_machine_class)
        self._read: dict[Label, Machine | None] = {}

    def held_by(self, anchor: DetectedAnchor) -> Machine | None:
        """The unit that an anchor or its plate is part of, or else the largest that stands on that plate."""
        scene, bolt = self._scene, anchor.bolt
        if not self._may_have_units:
            return None
        for solid in (*([anchor.base.solid] if anchor.base else ()), bolt.solid):
            if machine := self._machine(scene.label(solid)):
                return machine
        low, high = self._seat(anchor)
        standing = [
            seen.label for seen in self._unread.around(bolt.frame, low, high) if _rises(seen.low, seen.high, anchor)
        ]
        for near in scene.around(bolt.frame, low, high):
            if _rises(near.low, near.high, anchor):
                if scene.label(near.solid).ifc_class.startswith(_STRUCTURE) and not (
                    anchor.base and near.solid == anchor.base.solid
                ):
                    return None
                standing.append(scene.label(near.solid))
        machines = filter(None, map(self._machine, dict.fromkeys(standing)))
        return max(machines, key=lambda machine: float(np.ptp(machine.points, axis=0).prod()), default=None)

    @cached_property
    def _may_have_units(self) -> bool:
        """Whether any model has an element of such a class. A model of steelwork is spared all else."""
        schemas = ((model.file, (*_CLASSES, "IfcBuildingElementProxy")) for model in self._scene.models)
        return any(file.by_type(name) for file, names in schemas for name in names)

    def _seat(self, anchor: DetectedAnchor) -> tuple[list[float], list[float]]:
        """The box on top of an anchor's plate, or round the anchor itself where it has none."""
        if anchor.base is None:
            return [-FLUSH, -FLUSH, anchor.level], [FLUSH, FLUSH, max(anchor.bolt.high, anchor.level + FLUSH)]
        plate = anchor.base.solid
        corners = self._scene.shapes[plate].corners(self._scene.seen_from(anchor.bolt.frame, plate))
        (x0, y0, _), (x1, y1, top) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
        return [x0, y0, anchor.base.high], [x1, y1, top + FLUSH]

    def _machine(self, label: Label) -> Machine | None:
        if label not in self._read:
            self._read[label] = machine_of(self._scene, label) if self._is_unit(label) else None
        return self._read[label]

    def _is_unit(self, label: Label) -> bool:
        if not label.entity.is_a("IfcBuildingElementProxy"):
            return is_machine_class(label.entity)
        if self._is_equipment and self._is_equipment(label.element):
            return True
        machine = machine_of(self._scene, label) if any(label.properties(_WEIGHT)) else None
        return bool(machine and machine.weight and np.ptp(machine.points, axis=0).min() >= _SMALLEST_PROXY)


def _rises(low: list[float], high: list[float], anchor: DetectedAnchor) -> bool:
    """Whether a solid begins at the plate of an anchor and leads away from it, unlike the concrete or a nut."""
    top = anchor.base.high if anchor.base else anchor.level
    return low[2] > anchor.level - STANDOFF and high[2] > top + 4 * FLUSH
