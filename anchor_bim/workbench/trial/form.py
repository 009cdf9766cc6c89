"""The fields beside the plan, and the values for a file from what the user has changed in them."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.readers.quantities import quantity
from anchor_bim.readers.values import at, unknown
from anchor_bim.workbench.fields import Field, connection_field, typed_value
from anchor_bim.workbench.folder import in_folder
from anchor_bim.workbench.labels import GROUPS
from anchor_bim.workbench.product_choices import PRODUCT, offering, products_for
from anchor_bim.workbench.trial.sketch import DRAWN_KEYS, length_in

Changes = Mapping[str, Any]
"""The user's changes by dotted key: the text of a field, or the points of the sketch."""

JOB_KEYS = {f"job.{name}": key for name, key in keys_of(JobDetails).items()}
FORM_KEYS = {**all_keys(), **JOB_KEYS}
_USUAL = (
    *("name", "method", "concrete.strength", "concrete.thickness", "concrete.cracked"),
    *(f"anchor.{name}" for name in ("type", "product", "steel", "diameter", "h_ef")),
    *("plate.thickness", "plate.steel", "plate.grout_pad"),
    *(f"member.{name}" for name in ("shape", "width", "depth", "wall", "web", "flange")),
)


def field_groups(
    connection: Connection, entered: Mapping[str, object], folder: Path, drawn: Connection | None = None
) -> list[object]:
    """The fields by table, the usual and the entered ones first. Other methods' keys show only if entered.

    For a trial on a model, a field that is entered says what was `drawn`.
    """
    keys, without = all_keys(), ("units",) if drawn is None else ("units", "name")
    groups: dict[str, dict[str, list[Field]]] = {}
    for dotted in dict.fromkeys((*_USUAL, *keys)):
        if dotted not in (*DRAWN_KEYS, *without) and (connection.method in keys[dotted].methods or dotted in entered):
            group = groups.setdefault(dotted.rpartition(".")[0], {"usual": [], "more": []})
            field = _field(dotted, connection, entered, folder, drawn)
            group["usual" if dotted in _USUAL or entered.get(dotted) is not None else "more"].append(field)
    return [{"table": table, "title": GROUPS.get(table, table), **group} for table, group in groups.items()]


def _field(
    dotted: str, connection: Connection, entered: Mapping[str, object], folder: Path, drawn: Connection | None
) -> Field:
    field = connection_field(dotted, connection, entered.get(dotted))
    origin = connection.origins.get(dotted)
    if dotted in entered and drawn is not None:
        field = field._replace(origin=f"as drawn: {connection_field(dotted, drawn).current or 'not given'}")
    elif dotted in entered and (origin is None or origin.is_given):
        field = field._replace(origin="entered" if origin else "")
    if dotted == PRODUCT:
        usable = {name: each for name, each in products_for(folder).items() if connection.method in each.methods}
        field = offering(field, usable, {connection.method}, connection.anchor.type)
    return field


def file_values(changes: Changes, units: Units, folder: Path) -> dict[str, object]:
    """The changes as a file takes them, with None for a key that was emptied."""
    values = {}
    for dotted, change in changes.items():
        if dotted not in FORM_KEYS or dotted == "units":
            raise unknown("key", dotted, FORM_KEYS)
        with at(dotted):
            values[dotted] = (change or None) if dotted in DRAWN_KEYS else typed_value(change, FORM_KEYS[dotted], units)
            if dotted == "anchor.product" and str(values[dotted]).lower().endswith((".toml", ".json")):
                in_folder(folder, values[dotted])
    return values


def typed_length(text: object, units: Units) -> float:
    """A coordinate or a distance, in the units of the sketch."""
    return length_in(quantity(text, LENGTH, units), units)
