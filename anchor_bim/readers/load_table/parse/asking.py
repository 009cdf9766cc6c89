"""Read tables that still lack settings, to ask for them all at once."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from anchor_bim.readers.load_table.parse.read import read_load_tables
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.source import TableError
from anchor_bim.readers.load_table.table import LoadTable


def likely_settings(paths: Sequence[Path], settings: TableSettings) -> dict[str, Any]:
    """A likely value for each setting that the tables need and `settings` lacks, to put to the user."""
    likely: dict[str, Any] = {}
    while True:
        try:
            tables = read_load_tables(paths, replace(settings, **likely), None)
        except TableError as asked:
            is_list = asked.setting == "ignore_columns"
            earlier = likely.get(asked.setting, settings.ignore_columns) if is_list else ()
            if asked.trial is None or asked.trial in earlier or (asked.setting in likely and not is_list):
                raise
            likely[asked.setting] = (*earlier, asked.trial) if is_list else asked.trial
            continue
        unsure = [table for table in tables if table.model_axes and not table.up_is_stated]
        sizes = sum((np.abs(table.actions[:, :3]).sum(axis=0) for table in unsure), np.zeros(3))
        if sizes[1] <= 2 * max(sizes[0], sizes[2]) or "up" in likely:
            return likely | _right_way_up(tables, likely)
        likely["up"] = "y"


def _right_way_up(tables: Sequence[LoadTable], likely: dict[str, Any]) -> dict[str, Any]:
    """The correction to the likely settings if they make the structure pull up over all its cases."""
    if sum((table.actions @ table.to_plate[:, 2]).sum() for table in tables if table.model_axes) <= 0:
        return {}
    if likely.get("up") == "-z":
        return {"up": "z"}
    # Programs list reactions, and a single case may well be the uplift.
    is_open = not any(table.reading.program for table in tables) and any(len(set(each.cases)) > 1 for each in tables)
    return {"forces": "actions"} if likely.get("forces") == "reactions" and is_open else {}
