"""An analysed plate in three dimensions: its contact zone, and over it its deflected shape, coloured by the moment."""

from collections.abc import Iterable, Iterator

import numpy as np

from anchor_bim.geometry.plan.face import polygons_in
from anchor_bim.outputs.colours import Colour
from anchor_bim.outputs.plate_zones import BANDS, PLATE_BENDING, contact_zone
from anchor_bim.outputs.solids.connection import DisplaySolid, SolidKind, axes_of, plate_levels
from anchor_bim.outputs.solids.prisms import Triangles, prism, sheet
from anchor_bim.results import ConnectionRecord

_CONTACT: Colour = (0.66, 0.35, 0.0)
_RELIEF = 0.1
"""The deflections span this part of the plate's size."""
_SKIN = 1.0


def most_bent(results: Iterable[ConnectionRecord], count: int) -> dict[str, int]:
    """The ids of the plates that are most used in bending, each with the case that governs it."""
    found = [(each.id, worst) for each in results for worst in each.worst if worst.check.mode in PLATE_BENDING]
    return {name: worst.case for name, worst in sorted(found, key=lambda pair: -pair[1].check.utilisation)[:count]}


def bent_plate(result: ConnectionRecord, case: int, grow: float) -> Iterator[tuple[DisplaySolid, Colour]]:
    """The contact zone and the bands of moment, with their colours. They lie on a plate shown `grow` thicker."""
    if (shape := result.cases[case].plate) is None:
        return
    (origin, axes), top = axes_of(result), plate_levels(result)[1] + grow

    def placed(kind: SolidKind, name: str, mesh: Triangles) -> DisplaySolid:
        return DisplaySolid(kind, name, origin + mesh.vertices @ axes, mesh.triangles)

    if (contact := polygons_in(contact_zone(shape).simplify(0.5))).area > 1:
        yield placed("contact", "contact zone", prism(contact, top, top + _SKIN)), _CONTACT
    lifts = shape.deflections - shape.deflections.min()
    size = float(np.ptp(shape.nodes, axis=0).prod() ** 0.5)
    levels = top + _RELIEF * size * (1 + lifts / max(np.abs(shape.deflections).max(), lifts.max()))
    bands = np.digitize(shape.moments[shape.triangles].max(axis=1) / shape.strength, list(BANDS)) - 1
    for band, (level, colour) in enumerate(BANDS.items()):
        used, triangles = np.unique(shape.triangles[bands == band], return_inverse=True)
        if len(used):
            mesh = sheet(shape.nodes[used], triangles.reshape(-1, 3), levels[used], levels[used] + _SKIN)
            yield placed("bending", f"plate bending above {level:.1f}", mesh), colour
