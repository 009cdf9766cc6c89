"""Solids that cannot be measured and models that lie apart, either of which may hide an anchor."""

from collections.abc import Sequence

import numpy as np

from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.geometry.arrays import Ints
from anchor_bim.measured import FoundConnection
from anchor_bim.spelling import counted
from anchor_bim.survey.census.idle_openings import IdleOpenings
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances

_INFLUENCE = 300.0
"""An element that cannot be meshed matters within this distance of an anchor, plus twice the embedment."""
_MOST_NAMED = 5
_FIXINGS = ("IfcMechanicalFastener", "IfcDiscreteAccessory")
_REMEDY = 'Correct it in the model, or leave it out with a rule (role = "ignore").'


def _relevant_faults(scene: Scene, substances: Substances) -> list[int]:
    return [solid for solid in sorted(scene.faults) if substances.claim(solid).kind not in ("other", "timber")]


def _fault(scene: Scene, solid: int) -> str:
    return f"{scene.label(solid)} cannot be measured: {scene.faults[solid]}."


def notes_near(scene: Scene, substances: Substances, connections: Sequence[FoundConnection]) -> list[tuple[Note, ...]]:
    """For each connection, a note on each element near it that cannot be meshed, and each opening that cuts nothing."""
    solids = np.array(_relevant_faults(scene, substances), dtype=np.intp)
    openings = IdleOpenings(scene)
    found = []
    for connection in connections:
        reach = _INFLUENCE + 2 * max(
            (anchor.embedded_length or 0.0 for anchor in connection.anchors), default=_INFLUENCE
        )
        notes = [_nearby(scene, solid) for solid in _within(scene, solids, connection, reach)]
        found.append(distinct(notes, openings.notes(connection, reach))[:_MOST_NAMED])
    return found


def _within(scene: Scene, solids: Ints, connection: FoundConnection, reach: float) -> list[int]:
    """The solids whose boxes come within reach of the anchors of a connection, or of its origin."""
    if not len(solids):
        return []
    points = np.array([anchor.position for anchor in connection.anchors] or [connection.frame.origin])
    near = (scene.lows[solids] <= points.max(axis=0) + reach) & (scene.highs[solids] >= points.min(axis=0) - reach)
    return list(solids[near.all(axis=1)].tolist())


def _nearby(scene: Scene, solid: int) -> Note:
    return Note("survey.fault_nearby", "blocks", f"{_fault(scene, solid)} It is near these anchors.", _REMEDY)


def model_notes(scene: Scene, substances: Substances) -> list[Note]:
    """The notes on the models as a whole: elements that cannot be meshed, and files that lie apart."""
    return [*_fault_notes(scene, substances), *_apart_notes(scene)]


def _fault_notes(scene: Scene, substances: Substances) -> tuple[Note, ...]:
    """A count of the elements that cannot be meshed, and a blocking note for each that may be or hold an anchor."""
    if not scene.faults:
        return ()
    count, named = len({scene.owners[solid] for solid in scene.faults}), set(scene.named_anchors)
    summary = f"{counted(count, 'element')} cannot be measured. The first: {_fault(scene, min(scene.faults))}"
    notes = [Note("survey.faults", "info", summary)]
    for solid in _relevant_faults(scene, substances):
        if scene.owners[solid] in named or scene.label(solid).ifc_class in _FIXINGS or not scene.located[solid]:
            text = f"{_fault(scene, solid)} An anchor or its concrete may have been missed."
            notes.append(Note("survey.fault_may_hide_anchor", "blocks", text, _REMEDY))
    return distinct(notes)


def _apart_notes(scene: Scene) -> list[Note]:
    """A note for each model that shares no space with any other."""
    if len(scene.models) < 2:
        return []
    files = np.array([scene.elements[owner][0] for owner in scene.owners], dtype=np.intp)
    boxes = {}
    for file in np.unique(files[scene.located]).tolist():
        rows = (files == file) & scene.located
        boxes[file] = scene.lows[rows].min(axis=0), scene.highs[rows].max(axis=0)
    notes = []
    for file, (low, high) in boxes.items():
        others = [box for other, box in boxes.items() if other != file]
        gap = min((np.linalg.norm(np.maximum(0, np.maximum(low - b, a - high))) for a, b in others), default=0.0)
        if gap > _INFLUENCE and (file or len(boxes) > 2):
            name = scene.models[file].path.name
            text = f"{name} does not overlap the other models: it lies {gap / 1000:,.1f} m from the nearest."
            remedy = "Export all with the same origin, or with their map conversions."
            notes.append(Note("survey.models_apart", "info", text, remedy, source=name))
    return notes
