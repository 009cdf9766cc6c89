"""A unit of equipment on its anchors: the axes that turn with it, and the box round its solid."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from anchor_bim.geometry.arrays import Floats, as_point
from anchor_bim.ifc.shapes.placements import MALFORMED, Entity, UnsupportedError, as_matrix
from anchor_bim.measured import Unit
from anchor_bim.survey.detect.machines import Machine
from anchor_bim.survey.detect.thresholds import PARALLEL, SQUARE
from anchor_bim.survey.measure.plates import Fixture
from anchor_bim.survey.scene.index import Scene


class UnitsOfEquipment:
    """Describes the units of one scene."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def fixture(self, machine: Machine, fixture: Fixture, *, on_one_plate: bool) -> Fixture:
        """The fixture with its origin at the middle of the unit, and on a floor or a soffit with the unit's own x."""
        frame, placed = fixture.frame.copy(), self._placement(machine.label.labels.file, machine.label.entity)
        z = frame[:, 2]
        if placed is not None and abs(z[2]) > PARALLEL and abs(placed[:3, 0] @ z) < SQUARE:
            x = placed[:3, 0] - (placed[:3, 0] @ z) * z
            frame[:, 0] = x / np.linalg.norm(x)
            frame[:, 1] = np.cross(z, frame[:, 0])
        plan = (machine.points - frame[:, 3]) @ frame[:, :2]
        frame[:, 3] += frame[:, :2] @ (plan.min(axis=0) + plan.max(axis=0)) / 2
        return replace(fixture, outline=fixture.outline if on_one_plate else None, member=None).in_frame(frame)

    def unit(self, machine: Machine, frame: Floats) -> Unit:
        """The unit as the connection with these axes holds it."""
        own = (machine.points - frame[:, 3]) @ frame[:, :3]
        box = as_point(own.min(axis=0), 1), as_point(own.max(axis=0), 1)
        return Unit(machine.label.element, machine.weight, machine.weight_source, box, self._lowest_storey)

    @cached_property
    def _lowest_storey(self) -> float:
        placed = []
        for file, model in enumerate(self._scene.models):
            storeys: Sequence[Entity] = model.file.by_type("IfcBuildingStorey")
            placed += [self._placement(file, storey) for storey in storeys]
        return min((round(float(each[2, 3]), 1) for each in placed if each is not None), default=0.0)

    def _placement(self, file: int, entity: Entity) -> Floats | None:
        """The matrix from an object's own axes into the model; None if it has none that can be read."""
        if entity.ObjectPlacement is None:
            return None
        try:
            own = as_matrix(self._scene.bodies[file].placements.of_object(entity.ObjectPlacement))
        except (*MALFORMED, UnsupportedError):
            return None
        return self._scene.to_first[file] @ own
