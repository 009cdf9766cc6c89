"""The resizer's proposal as the texts of fields."""

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.units import Dimension, Units
from anchor_bim.checks.design.resize import Resized
from anchor_bim.outputs.number_format import display_unit

_SAID = {
    "pass": "These sizes pass.",
    "incomplete": "Nothing fails with these sizes, but something is still open.",
    "fail": "No stock size passes in this layout and concrete. These come nearest.",
}


def resized_view(found: Resized | None, units: Units) -> dict[str, object]:
    """The `values` to put into the fields, and a sentence on how they fare."""
    if found is None or not found.changes:
        return {"values": {}, "told": "No other stock size does better in this layout and concrete."}
    values = {dotted: _text(dotted, value, units) for dotted, value in found.changes.items()}
    return {"values": values, "told": _SAID[found.result.status]}


def _text(dotted: str, value: object, units: Units) -> str:
    kind = all_keys()[dotted].kind
    if isinstance(kind, Dimension) and isinstance(value, int | float):
        return f"{value / display_unit(kind, units)[0]:.6g}"
    return str(value).lower() if isinstance(value, bool) else str(value)
