"""Survey the models: from solids to connections."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.units import Units
from anchor_bim.ifc.source import SourceModel
from anchor_bim.measured import FoundConnection
from anchor_bim.survey.census import faults
from anchor_bim.survey.census.contacts import Faces
from anchor_bim.survey.census.equipment import admit_equipment
from anchor_bim.survey.census.take import Census
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.bars import admit_bars
from anchor_bim.survey.detect.machines import Machine, Machines
from anchor_bim.survey.detect.search import Search
from anchor_bim.survey.feet import bare_foot, foot_under
from anchor_bim.survey.measure.connection import Connections
from anchor_bim.survey.measure.groups import UnitOf, grouped
from anchor_bim.survey.measure.hosts import Hosts
from anchor_bim.survey.measure.input_sets import InputSets
from anchor_bim.survey.rulings import Rulings
from anchor_bim.survey.scene.index import Progress, RoleOf, Scene
from anchor_bim.survey.scene.materials import Substances
from anchor_bim.unresolved import Dismissal, Unresolved


@dataclass(frozen=True)
class Survey:
    """Everything found in the models."""

    connections: tuple[FoundConnection, ...]
    notes: tuple[Note, ...]
    """The notes on the models as a whole. One that blocks says why an anchor or an input may have been missed."""
    unresolved: tuple[Unresolved, ...]
    dismissed: tuple[Dismissal, ...]
    scene: Scene = field(repr=False, compare=False)
    """The solids, for a view of what surrounds the connections."""
    feet: tuple[FoundConnection, ...] = ()
    """The columns that stand on concrete with no base drawn. Each is also among the unresolved items."""
    foot_under: Callable[[FoundConnection], FoundConnection | None] = field(kw_only=True, repr=False, compare=False)
    """The foot that is left when a drawn base is taken away; None where no column stands on it."""


def survey(
    models: Sequence[SourceModel],
    *,
    role_of: RoleOf | None = None,
    unite: bool = True,
    progress: Progress | None = None,
    rulings: Rulings | None = None,
    units: Units = "si",
    all_equipment: bool = False,
) -> Survey:
    """Find and measure every connection in the models.

    `role_of` gives the role that a project rule declares for an element. With `unite`, touching parts of one pour are
    one host. `progress` is called with the name of a stage, the work done and all the work of that stage.
    `units` are those of the lengths in its notes. With `all_equipment`, the feet of every unit act together, and not
    only of those that a rule names.
    """
    return Pipeline(models, role_of, unite, progress or silent, rulings or Rulings(), units, all_equipment).result


def silent(stage: str, done: int, total: int) -> None:
    """Report no progress."""


class Pipeline:
    """One survey with its workings, which `explain` reads."""

    def __init__(
        self,
        models: Sequence[SourceModel],
        role_of: RoleOf | None,
        unite: bool,
        progress: Progress,
        rulings: Rulings,
        units: Units,
        all_equipment: bool = False,
    ) -> None:
        self.units = units
        self.scene = scene = Scene(models, role_of, progress)
        self.substances = substances = Substances(scene)
        faces = Faces(scene, substances)
        admit_equipment(scene, substances, faces)
        search = Search(scene, substances, progress)
        if admit_bars(scene, search.anchors):
            search = Search(scene, substances, progress)
        self.search = search
        progress("Looking for other fixings", 0, 0)
        self.census = census = Census(scene, substances, faces, search, rulings)
        anchors = [*search.anchors, *census.accepted]
        sets = InputSets(models)
        measurer = Connections(scene, substances, Hosts(scene, substances, unite, anchors), sets, units)
        groups, connections = grouped(scene, anchors, rulings, _unit_finder(scene, rulings, all_equipment)), []
        for done, group in enumerate(groups):
            if done % 50 == 0:
                progress("Measuring connections", done, len(groups))
            connections.append(measurer.measure(group))
        progress("Measuring connections", len(groups), len(groups))
        near = zip(connections, faults.notes_near(scene, substances, connections), strict=True)
        connections = [replace(each, notes=distinct(each.notes, notes)) for each, notes in near]
        feet = [bare_foot(scene, substances, measurer, foot) for foot in census.feet]
        named = measurer.names.told_apart(_with_unique_ids([*connections, *feet]))
        of_files = (note for model in models for note in model.notes)
        notes = distinct(faults.model_notes(scene, substances), census.notes, of_files, sets.unused_notes())
        drawn, bare = tuple(named[: len(connections)]), tuple(named[len(connections) :])
        unresolved, under = _with_places(census.unresolved, bare), partial(foot_under, scene, substances, measurer)
        self.result = Survey(drawn, notes, unresolved, census.dismissals, scene, bare, foot_under=under)


def _unit_finder(scene: Scene, rulings: Rulings, all_equipment: bool) -> UnitOf | None:
    """The lookup of the unit that an anchor holds. The feet of a unit that is no equipment each take a load."""
    is_equipment = rulings.is_equipment
    if not (all_equipment or is_equipment):
        return None
    machines = Machines(scene, is_equipment)

    def unit_of(anchor: DetectedAnchor) -> Machine | None:
        machine = machines.held_by(anchor)
        return (
            machine if machine and (all_equipment or (is_equipment and is_equipment(machine.label.element))) else None
        )

    return unit_of


def _with_unique_ids(connections: list[FoundConnection]) -> list[FoundConnection]:
    """The connections in the order of the files and then the feet, with a number after each id that several share."""

    def order(connection: FoundConnection) -> tuple[object, ...]:
        return connection.foot is not None, connection.holder.file, connection.holder.step_id, connection.frame.origin

    totals, counts = Counter(connection.id for connection in connections), Counter[str]()
    unique = []
    for connection in sorted(connections, key=order):
        counts[connection.id] += 1
        shared = totals[connection.id] > 1
        unique.append(replace(connection, id=f"{connection.id}-{counts[connection.id]}") if shared else connection)
    return unique


def _with_places(unresolved: Sequence[Unresolved], feet: Sequence[FoundConnection]) -> tuple[Unresolved, ...]:
    """The unresolved items, with the grid crossing of each that is a foot."""
    grids = {foot.holder: foot.grid for foot in feet}
    return tuple(
        replace(kind, items=tuple(replace(item, place=grids.get(item.elements[0], "")) for item in kind.items))
        for kind in unresolved
    )
