"""The schedule of connections and all their checks, for a spreadsheet. No text is ever taken for a formula."""

import csv
import io
from collections.abc import Callable

from anchor_bim.outputs.table.rows import Tab
from anchor_bim.outputs.table.schedule import Cell

_FORMULA_STARTS = ("=", "+", "-", "@")


def table_bytes(tables_with: Callable[[Callable[[str], str]], list[Tab]], suffix: str) -> bytes:
    """A .csv or .xlsx file. `tables_with` is given the function that makes a text fit for that format."""
    if suffix == ".csv":
        return _csv_bytes(tables_with(_inert))
    from anchor_bim.outputs.table.workbook import cell_text, workbook_bytes

    return workbook_bytes(tables_with(cell_text))


def _csv_bytes(tables: list[Tab]) -> bytes:
    """The tables under one another and under one row of headings. The first column says which a row belongs to."""
    headings = list(dict.fromkeys(heading for table in (tables[-1], *tables) for heading in table.headings))
    buffer = io.BytesIO()
    # The byte-order mark tells Excel that this is UTF-8.
    with io.TextIOWrapper(buffer, "utf-8-sig", "replace", newline="") as text:
        writer = csv.writer(text)
        writer.writerow(["Table", *headings])
        for table in tables:
            columns = [1 + headings.index(heading) for heading in table.headings]
            line: list[Cell] = [table.name, *[None] * len(headings)]
            for row in table.rows:
                for column, cell in zip(columns, row, strict=True):
                    line[column] = cell
                writer.writerow(line)
        text.flush()
        return buffer.getvalue()


def _inert(text: str) -> str:
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
