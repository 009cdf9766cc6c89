"""A unit of equipment on its anchors: the axes that turn with it, the box round its solid, and its height."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Floats, as_point
from anchor_bim.geometry.solids.sections import polygons
from anchor_bim.ifc.shapes.placements import MALFORMED, Entity, UnsupportedError, as_matrix
from anchor_bim.measured import Unit
from anchor_bim.survey.detect.machines import Machine
from anchor_bim.survey.detect.thresholds import PARALLEL, SQUARE
from anchor_bim.survey.measure.plates import Fixture, rounded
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
        if fixture.outline is None or not on_one_plate:
            return replace(fixture, frame=frame, outline=None, member=None)
        old = fixture.frame
        moved = shapely.transform(
            fixture.outline, lambda xy: (xy @ old[:, :2].T + old[:, 3] - frame[:, 3]) @ frame[:, :2]
        )
        return replace(fixture, frame=frame, outline=polygons(rounded(moved))[0], member=None)

    def unit(self, machine: Machine, frame: Floats) -> Unit:
        """The unit as the connection with these axes holds it."""
        own = (machine.points - frame[:, 3]) @ frame[:, :3]
        box = as_point(own.min(axis=0), 1), as_point(own.max(axis=0), 1)
        unit = Unit(machine.label.element, machine.weight, machine.weight_source, box)
        if self._lowest_storey is None:
            return unit
        level, name = self._lowest_storey
        return replace(unit, elevation=round(float(frame[2, 3]) - level, 1), datum=name)

    @cached_property
    def _lowest_storey(self) -> tuple[float, str] | None:
        """Its level and name. A model with one level may be an export of the roof alone, and has none."""
        storeys = []
        for file, model in enumerate(self._scene.models):
            entities: list[Entity] = model.file.by_type("IfcBuildingStorey")
            for storey in entities:
                placed = self._placement(file, storey)
                storeys += [] if placed is None else [(round(float(placed[2, 3])), storey.Name or "")]
        return min(storeys) if len({level for level, _ in storeys}) > 1 else None

    def _placement(self, file: int, entity: Entity) -> Floats | None:
        """The matrix from an object's own axes into the model; None if it has none that can be read."""
        if entity.ObjectPlacement is None:
            return None
        try:
            own = as_matrix(self._scene.bodies[file].placements.of_object(entity.ObjectPlacement))
        except (*MALFORMED, UnsupportedError):
            return None
        return self._scene.to_first[file] @ own
