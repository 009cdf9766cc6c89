"""The schedule of connections and all their checks, for a spreadsheet. No text is ever taken for a formula."""

import csv
import io

from anchor_bim.outputs.table.rows import Cell, tables_of
from anchor_bim.results import RunRecord

_FORMULA_STARTS = ("=", "+", "-", "@")


def xlsx_bytes(run: RunRecord, *, governing: bool = False) -> bytes:
    """A workbook with a sheet for each table."""
    from anchor_bim.outputs.table.workbook import cell_text, workbook_bytes

    return workbook_bytes(tables_of(run, cell_text, governing))


def csv_bytes(run: RunRecord, *, governing: bool = False) -> bytes:
    """The tables under one another and under one row of headings. The first column says which a row belongs to."""
    tables = tables_of(run, _inert, governing)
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
