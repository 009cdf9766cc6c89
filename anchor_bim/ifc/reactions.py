"""The support reactions in an IFC structural analysis model, as a load table."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell.util.placement
import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, MOMENT
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.measures import measure_size
from anchor_bim.ifc.source import SourceModel
from anchor_bim.readers.load_table.reading import LeftOut, TableReading
from anchor_bim.readers.load_table.settings import TableSettings, turn_to_model
from anchor_bim.readers.load_table.source import Source
from anchor_bim.readers.load_table.table import Case, LoadTable, RowLabel, Target
from anchor_bim.readers.load_table.unit_names import size_of, unit_name

_TYPES = {"DEAD_LOAD_G": "D", "COMPLETION_G1": "D", "LIVE_LOAD_Q": "L", "SNOW_S": "S", "RAIN": "R", "WIND_W": "W"}
_TYPES["EARTHQUAKE_E"] = "E"
_SERVICE = re.compile(r"(?<![a-z])(?:sls|asd|service)", re.IGNORECASE)
_COMPONENTS = ("ForceX", "ForceY", "ForceZ", "MomentX", "MomentY", "MomentZ")
_INSTEAD = "Give the loads in a table and set model_reactions = false under [load_table]."


class _Row(NamedTuple):
    step_id: int
    target: Target
    actions: Floats
    case: Case
    type: str | None
    level: str | None


def has_reactions(model: SourceModel) -> bool:
    """Whether the model holds forces on supports, of any kind."""
    return any(map(_is_support_force, model.file.by_type("IfcStructuralReaction")))


def model_reactions(
    models: Sequence[SourceModel], matrices: Sequence[Floats], settings: TableSettings, *, movable: bool = True
) -> LoadTable | None:
    """The reactions of all the models, or None. `matrices` take each file's millimetres into the first's.

    Where they are `movable`, the origin and rotation in `settings` then apply.
    """
    rows, sources = [], []
    doubts: list[Note] = []
    unread: dict[tuple[Path, str], list[int]] = {}
    units: dict[str, str] = {}
    rotation, origin = (settings.rotation, settings.origin) if movable else (0.0, (0.0, 0.0, 0.0))
    placement = np.eye(4)
    placement[:3] = np.column_stack([turn_to_model("z", rotation), origin])
    for model, matrix in zip(models, matrices, strict=True):
        if not has_reactions(model):
            continue
        sources.append(model.path)
        reader = _Reader(model, placement @ np.asarray(matrix, dtype=float), settings)
        for reaction in filter(_is_support_force, model.file.by_type("IfcStructuralReaction")):
            try:
                rows.append(reader.row(reaction))
            except InputError as error:
                unread.setdefault((sources[-1], str(error)), []).append(reaction.id())
            except (AttributeError, IndexError, RecursionError, TypeError, ValueError):
                unread.setdefault((sources[-1], "its place or direction cannot be read"), []).append(reaction.id())
        doubts += reader.doubts
        units |= reader.units
    if not sources:
        return None
    source = Source(tuple(sources))
    notes = []
    for (path, cause), ids in unread.items():
        place, text = Source((path,), place=f"#{ids[0]}"), f"a reaction was not used, because {cause}."
        notes.append(place.note("loads.reaction_unread", "blocks", text, _INSTEAD, "model_reactions"))
    left_out = tuple(LeftOut(cause, len(ids), (f"#{ids[0]}",)) for (_, cause), ids in unread.items())
    return LoadTable(
        source=source,
        places=[row.step_id for row in rows],
        targets=[row.target for row in rows],
        cases=[row.case for row in rows],
        actions=np.array([row.actions for row in rows]).reshape(-1, 6),
        model_axes=True,
        reading=TableReading(
            str(source),
            "IFC analysis model",
            "",
            units,
            "z",
            "reactions",
            rotation,
            origin,
            0,
            left_out,
            name=source.name,
        ),
        options={"type": [row.type for row in rows], "level": [row.level for row in rows]},
        in_model=True,
        unread=tuple(notes),
        notes=tuple(doubts),
        movable=movable,
    )


def _item(reaction: Any) -> Any:
    assigned = reaction.AssignedToStructuralItem
    if isinstance(assigned, tuple):
        assigned = assigned[0] if assigned else None
    return assigned and assigned.RelatingElement


def _is_support_force(reaction: Any) -> bool:
    """Whether a reaction is a force on a support. To IFC, displacements and forces in members are reactions too."""
    load, item = reaction.AppliedLoad, _item(reaction)
    loads = (load.Values or ()) if load and load.is_a("IfcStructuralLoadConfiguration") else (load,)
    is_force = any(each and "Force" in each.is_a() for each in loads)
    return is_force and not (item and item.is_a("IfcStructuralMember"))


class _Reader:
    """Reads the reactions of one file."""

    def __init__(self, model: SourceModel, matrix: Floats, settings: TableSettings) -> None:
        self._model, self._matrix, self._settings = model, matrix, settings
        self.units: dict[str, str] = {}
        self.doubts: list[Note] = []
        self._placements: dict[int, Floats] = {}

    def row(self, reaction: Any) -> _Row:
        if not reaction.AppliedLoad.is_a("IfcStructuralLoadSingleForce"):
            raise InputError("it is not a single force at a point")
        item = _item(reaction)
        groups = (each.RelatingGroup for each in reaction.HasAssignments if each.is_a("IfcRelAssignsToGroup"))
        results = next((group for group in groups if group.is_a("IfcStructuralResultGroup")), None)
        values = self._values(reaction.AppliedLoad)
        turn = self._matrix[:3, :3] @ self._axes(reaction, item, results)
        actions = -(values.reshape(2, 3) @ (turn / np.linalg.norm(turn, axis=0)).T).ravel()
        target = self._target(reaction, item)
        if not np.isfinite([*actions, *(target.point or ())]).all():
            raise ValueError
        return _Row(reaction.id(), target, actions, *_case(results))

    def _values(self, load: Any) -> Floats:
        values = np.array([getattr(load, name) or 0.0 for name in _COMPONENTS], dtype=float)
        force, moment = (measure_size(self._model, kind) for kind in ("FORCEUNIT", "TORQUEUNIT"))
        if force is None or moment is None:
            raise InputError("the model's unit of force or moment is undefined")
        self.units["force"] = unit_name(force, FORCE)
        if "FORCEUNIT" not in self._model.units:
            stated = self._settings.force_unit
            force = size_of(stated or "N", FORCE) or force
            self.units["force"] = stated or "N, as the model assigns no unit"
        if values[3:].any():
            if "TORQUEUNIT" not in self._model.units:
                moment = self._unassigned_moment(force * self._model.mm_per_unit, moment)
            self.units["moment"] = unit_name(moment, MOMENT)
        return np.asarray(values * np.repeat([force, moment], 3), dtype=float)

    def _unassigned_moment(self, implied: float, standard: float) -> float:
        """The size of an unassigned unit of moment. IFC says N m; programs write force times length."""
        if self._settings.moment_unit:
            return size_of(self._settings.moment_unit, MOMENT) or implied
        if not math.isclose(implied, standard) and not self.doubts:
            name = unit_name(implied, MOMENT)
            text = f"the model assigns no unit to moments, and its reactions were checked as {name}."
            remedy = f'Set moment_unit = "{name}", or the right unit, under [load_table] in the project file.'
            source = Source((self._model.path,))
            self.doubts.append(source.note("loads.no_moment_unit", "blocks", text, remedy, "moment_unit"))
        return implied

    def _axes(self, reaction: Any, item: Any, results: Any) -> Floats:
        """The directions of the reaction's components in the file's coordinates, as columns."""
        if reaction.GlobalOrLocal == "LOCAL_COORDS":
            axes = self._placement((item or reaction).ObjectPlacement)
            if own := getattr(item, "ConditionCoordinateSystem", None):
                axes = axes @ ifcopenshell.util.placement.get_axis2placement(own)
            return np.asarray(axes[:3, :3], dtype=float)
        analyses = results.ResultGroupFor if results else ()
        analyses = analyses or self._model.file.by_type("IfcStructuralAnalysisModel")[:1]
        return self._placement(getattr(analyses[0], "SharedPlacement", None) if analyses else None)[:3, :3]

    def _target(self, reaction: Any, item: Any) -> Target:
        """The place of a reaction: its node's name, with coordinates where there are some."""
        name = item and (item.Name or item.GlobalId)
        labels = (RowLabel(name, is_node=True),) if name else ()
        for product in filter(None, (item, reaction)):
            if (local := _vertex(product)) is not None:
                point = self._placement(product.ObjectPlacement) @ local
                x, y, z, _ = (self._matrix @ [*point[:3] * self._model.mm_per_unit, 1.0]).tolist()
                return Target(labels, (x, y, z))
        return Target(labels)

    def _placement(self, placement: Any) -> Floats:
        if placement is None:
            return np.eye(4)
        if placement.id() not in self._placements:
            self._placements[placement.id()] = ifcopenshell.util.placement.get_local_placement(placement)
        return self._placements[placement.id()]


def _vertex(product: Any) -> list[float] | None:
    """A point item's place in its own placement, in homogeneous coordinates."""
    for representation in product.Representation.Representations if product.Representation else ():
        for item in representation.Items:
            if item.is_a("IfcVertexPoint"):
                return [*(*item.VertexGeometry.Coordinates, 0.0)[:3], 1.0]
    return [0.0, 0.0, 0.0, 1.0] if product.ObjectPlacement and not product.Representation else None


def _case(results: Any) -> tuple[Case, str | None, str | None]:
    """The case, load type and level of a group of results. Only what the model calls a combination is one."""
    loads = results and results.ResultForLoadGroup
    name = (loads and loads.Name) or (results and (results.Name or f"#{results.id()}")) or ""
    if loads and loads.PredefinedType in ("LOAD_COMBINATION", "LOAD_COMBINATION_GROUP"):
        return Case(name), None, "service" if _SERVICE.search(f"{name} {loads.Purpose or ''}") else None
    is_unfactored = loads and loads.Coefficient in (None, 1)
    return Case(name, "load_case"), _TYPES.get(loads.ActionSource) if is_unfactored else None, None
