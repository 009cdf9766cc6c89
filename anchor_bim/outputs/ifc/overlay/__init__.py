"""A small IFC model of the results, to load beside the source in any viewer."""

import numpy as np

from anchor_bim.outputs.colours import INCOMPLETE, LEGEND, Colour, colour_of
from anchor_bim.outputs.ifc.overlay.writer import OverlayWriter
from anchor_bim.outputs.ifc.result_sets import RESULT_SET, Property, result_properties
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.outputs.solids.bent_plate import bent_plate, most_bent
from anchor_bim.outputs.solids.connection import DisplaySolid, axes_of, solids_of
from anchor_bim.outputs.solids.markers import marker_of
from anchor_bim.outputs.unresolved import open_points
from anchor_bim.results import ConnectionRecord, RunRecord
from anchor_bim.unresolved import Item, Unresolved

OVERLAY_SET = "AnchorBIM_Overlay"
_COVER = 2.0
"""The mm by which plates and anchors are enlarged, so that they cover the model's own and do not flicker."""
_MOST_BENT = 100
"""The most plates to show bent, since each takes a thousand triangles."""


def overlay_bytes(run: RunRecord) -> bytes:
    """The overlay, in the schema, units and coordinates of the first model."""
    warnings = open_points(run)
    writer = OverlayWriter(run.models[0], f"{run.name}: anchor results, {run.status}", " ".join(warnings))
    bent = most_bent(run.connections, _MOST_BENT)
    for result in run.connections:
        solids = [(solid, colour_of(result)) for solid in solids_of(result, _COVER) if solid.kind != "concrete"]
        if result.id in bent:
            solids += bent_plate(result, bent[result.id], _COVER)
        if elements := [_add_element(writer, result, *each) for each in solids]:
            writer.add_set(RESULT_SET, result_properties(result, warnings), elements, f"overlay/{result.id}")
    for group, kind in enumerate(run.unresolved):
        for number, item in enumerate(kind.items):
            _add_marker(writer, kind, item, f"overlay/unresolved/{item.elements[0].guid}/{group}/{number}")
    return writer.finish()


def _add_marker(writer: OverlayWriter, kind: Unresolved, item: Item, seed: str) -> None:
    if marker := marker_of(item):
        element = writer.add_solid(marker, np.array(item.boxes[0].axes), INCOMPLETE, f"Unresolved: {kind.title}", seed)
        texts = {
            "Kind": marker.kind,
            "SourceGlobalId": marker.guid,
            "Verdict": LEGEND[INCOMPLETE],
            "Reason": kind.reason,
        }
        writer.add_set(OVERLAY_SET, [Property(name, text) for name, text in texts.items()], [element], seed)


def _add_element(writer: OverlayWriter, result: ConnectionRecord, solid: DisplaySolid, colour: Colour) -> int:
    used = "" if result.utilisation is None else f" {utilisation_text(result.utilisation)}"
    part = solid.name if solid.kind not in ("area", "breakout") else f"{solid.name} {solid.kind}"
    seed = f"overlay/{result.id}/{solid.kind}/{solid.name}"
    _, axes = axes_of(result)
    element = writer.add_solid(solid, axes, colour, f"{result.name}: {result.status}{used}, {part}", seed)
    properties = [
        Property("Kind", solid.kind),
        Property("SourceGlobalId", solid.guid or _holder(result)),
        Property("Verdict", LEGEND[colour_of(result)]),
    ]
    writer.add_set(OVERLAY_SET, properties, [element], seed)
    return element


def _holder(result: ConnectionRecord) -> str:
    """The GlobalId that an area or a body belongs to: that of its connection's plate, first anchor or column."""
    found = result.found
    return found.holder.guid if found else ""
