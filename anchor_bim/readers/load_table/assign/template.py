"""The load table that `init` writes for the engineer to fill in."""

import csv
import io
from collections.abc import Sequence

from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.load_table.columns import LOCAL_FORCES, MOMENTS

_UNITS = {"si": ("kN", "kN m"), "us": ("kip", "kip ft")}


def template(connections: Sequence[FoundConnection], units: Units) -> bytes:
    """A CSV file with a row for each connection and blank loads. Its byte-order mark tells Excel the encoding.

    The mark and the position find the connection again when a new export has changed its id.
    """
    force, moment = _UNITS[units]
    loads = [*(f"{name} [{force}]" for name in LOCAL_FORCES), *(f"{name} [{moment}]" for name in MOMENTS)]
    place = [f"model {axis} [{LENGTH.label(units)}]" for axis in "xyz"]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["connection", "mark", "description", "case", *loads, *place])
    for each in connections:
        labels = (each.id, each.marks[0] if each.marks else "", each.name)
        origin = (round(value / LENGTH.size(units)) for value in each.frame.origin)
        writer.writerow([*map(_as_text, labels), "", *[""] * len(loads), *origin])
    return text.getvalue().encode("utf-8-sig", "replace")


def _as_text(text: str) -> str:
    """The text as one line that no spreadsheet takes for a formula, even one that splits cells at semicolons."""
    line = " ".join("".join(each if each.isprintable() else " " for each in text).split())
    for sign in '=+-@"':
        line = line.replace(f";{sign}", f";'{sign}").replace(f"; {sign}", f";'{sign}")
    return f"'{line}" if line.startswith(tuple("=+-@")) else line
