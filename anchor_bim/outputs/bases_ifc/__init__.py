"""The designed bases as an IFC model of their own, to link in Revit, to convert in Tekla and to check again."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, STRESS, Units
from anchor_bim.checks.design.base import Base
from anchor_bim.designed import BaseType
from anchor_bim.errors import InputError
from anchor_bim.outputs.base_schedule import ScheduledColumn, level_text, scheduled_columns, type_facts
from anchor_bim.outputs.bases_ifc.parts import pieces_of
from anchor_bim.outputs.bases_ifc.writer import PartsFile, Value
from anchor_bim.readers.property_sets import INPUT_SET, input_names
from anchor_bim.results import RunRecord

BASE_SET = "AnchorBIM_Base"
_DRAWN = (
    "plate.thickness",
    "plate.grout_pad",
    "plate.grout_thickness",
    "plate.hole_diameter",
    "anchor.diameter",
    "anchor.type",
)
"""The keys that the solids show. They are not stated too, so that a later change to the model is what gets checked."""
_MEASURES = {LENGTH: "IfcLengthMeasure", AREA: "IfcAreaMeasure", FORCE: "IfcForceMeasure", STRESS: "IfcPressureMeasure"}


def bases_bytes(run: RunRecord) -> bytes:
    """The new parts of a design alone, in the coordinates of the first model."""
    if run.bases is None or not run.models:
        raise InputError("this run has no designed bases to write. Design them first.")
    file, seen = PartsFile(run.models[0], f"{run.name}: column bases"), Counter[str]()
    for column in scheduled_columns(run, run.bases):
        if column.type is None or column.result is None:
            continue
        found, mark, connection = column.found, column.type.mark, column.result.connection
        guid = (found.member or found.holder).guid
        seen[guid] += 1
        frame = np.array([found.frame.x, found.frame.y, found.frame.z, found.frame.origin]).T
        pieces = list(pieces_of(column.type.base, connection))
        plate = file.add_assembly(f"Column base {mark}", mark, frame, pieces, f"{guid}/{seen[guid]}")
        file.add_set(plate, BASE_SET, dict(_schedule_values(column, column.type, run.units)))
        file.add_set(plate, INPUT_SET, dict(_input_values(column.type.base, connection)))
    return file.finish()


def _schedule_values(column: ScheduledColumn, base_type: BaseType, units: Units) -> Iterator[tuple[str, Value]]:
    """What the schedule says of a column and its base. Revit drops empty values, so none is written."""
    found, result = column.found, column.result
    texts = (
        ("Base type", base_type.mark),
        ("Grid", found.grid),
        ("Column", found.name),
        ("Column profile", column.profile),
        ("Column GlobalId", found.member.guid if found.member else ""),
        ("Underside", level_text(column.underside or 0.0, units)),
        *type_facts(base_type.base, units),
        ("Design status", result.status if result else ""),
    )
    for label, text in texts:
        if text:
            yield "".join(word[0].upper() + word[1:] for word in label.split()), ("IfcLabel", text)
    if result and result.utilisation is not None and np.isfinite(result.utilisation):
        yield "DesignUtilisation", ("IfcRatioMeasure", round(float(result.utilisation), 3))


def _input_values(base: Base, connection: Connection) -> Iterator[tuple[str, Value]]:
    """The values of a base that its solids cannot show, by the names of their properties."""
    values = base.values()
    if base.lug.width:
        values["shear_lug.angle"] = connection.shear_lug.angle
    if base.product is None:
        # The head shows the embedment. The tip of a post-installed anchor does not.
        del values["anchor.h_ef"]
    for name, dotted in input_names().items():
        if dotted in values and dotted not in _DRAWN:
            yield name, _typed(dotted, values[dotted])


def _typed(dotted: str, value: object) -> Value:
    if isinstance(value, bool):
        return "IfcBoolean", value
    if isinstance(value, int | float):
        return next((name for kind, name in _MEASURES.items() if kind == all_keys()[dotted].kind), "IfcReal"), float(
            value
        )
    return "IfcLabel", value.id if isinstance(value, Product) else str(value)
