"""The units that a rule checks as equipment, and for which the model draws no anchors."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
import shapely

from anchor_bim.geometry.solids.sections import polygons
from anchor_bim.ifc.shapes.placements import MALFORMED, as_matrix
from anchor_bim.measured import Element
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.clues import Suspect
from anchor_bim.survey.census.feet import Stand, seat_under
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.machines import Machine, Machines, is_machine_class, machine_of
from anchor_bim.survey.detect.thresholds import PARALLEL
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances

IsEquipment = Callable[[Element], bool | None]


def bare_machines(
    scene: Scene, substances: Substances, is_equipment: IsEquipment, anchors: Sequence[DetectedAnchor], listed: set[int]
) -> Iterator[Suspect]:
    """A suspect for each such unit, with its foot if it stands on concrete. The elements `listed` are left out."""
    _admit(scene, is_equipment)
    machines = Machines(scene, is_equipment)
    held = {machine.label for machine in map(machines.held_by, anchors) if machine}
    for element, (_, entity) in enumerate(scene.elements):
        if element in listed or not (is_machine_class(entity) or entity.is_a("IfcBuildingElementProxy")):
            continue
        label, solids = scene.element_label(element), list(scene.solids_of(element))
        if solids and label not in held and is_equipment(label.element):
            is_located = scene.located[solids].all()
            foot = _foot(scene, substances, element, machine_of(scene, label)) if is_located else None
            yield Suspect(
                clues.MACHINE if foot else clues.LONE_MACHINE, element, solids if is_located else [], foot=foot
            )


def _admit(scene: Scene, is_equipment: IsEquipment) -> None:
    """Add to the scene each such unit that it passed over for its class."""
    units = []
    for (file, number), why in scene.passed_over.items():
        label = scene.labels[file].of(scene.models[file].file.by_id(number))
        if why == "class" and is_machine_class(label.entity) and is_equipment(label.element):
            units.append(label)
    scene.admit_whole(units)


def _foot(scene: Scene, substances: Substances, element: int, machine: Machine) -> Stand | None:
    """The place where a unit stands, in the axes of its placement and at the middle of its plan."""
    file, frame = machine.label.labels.file, np.eye(4)[:3]
    try:
        placed = scene.to_first[file] @ as_matrix(
            scene.bodies[file].placements.of_object(machine.label.entity.ObjectPlacement)
        )
    except MALFORMED:
        placed = np.eye(4)
    if placed[2, 2] > PARALLEL:
        x, y = placed[:2, 0] / np.hypot(*placed[:2, 0])
        frame[:2, :2] = [[x, -y], [y, x]]
    own = machine.points @ frame[:, :3]
    low, high = own.min(axis=0), own.max(axis=0)
    middle = (low + high)[:2] / 2
    frame[:, 3] = frame[:, :3] @ np.append(middle, low[2])
    plan = polygons(shapely.multipoints(np.round(own[:, :2] - middle, 3)).convex_hull)
    seat = seat_under(scene, substances, element, frame, plan[0].bounds, high[2] - low[2]) if plan else None
    if seat is None:
        return None
    gap, host = seat
    frame[2, 3] -= gap
    return Stand(element, tuple(scene.solids_of(element)), frame, plan[0], round(gap, 3) + 0.0, host, "", machine)
