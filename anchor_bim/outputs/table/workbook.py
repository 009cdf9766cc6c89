"""Tables as an Excel workbook."""

import io
from collections.abc import Iterable, Iterator
from itertools import islice, repeat

from rustpy_xlsxwriter import Format, write_worksheets

from anchor_bim.outputs.colours import FAIL, INCOMPLETE, PASS, hex_of
from anchor_bim.outputs.table.rows import Tab
from anchor_bim.outputs.table.schedule import Cell, Row
from anchor_bim.outputs.xml_text import legal

MOST_ROWS = 1_048_575
"""The number of rows that a sheet holds below its headings."""
_LONGEST_TEXT = 32_767
_WIDTHS = {
    "Connection": 24,
    "Mode": 22,
    "Load case": 22,
    "Where": 44,
    "Id": 28,
    "Notes": 90,
    "Assumptions": 90,
    "Model differences": 90,
}
_WIDTHS |= dict.fromkeys(("Plate", "Layout", "Embedded end", "Holes", "Washers", "Weld", "Shear by", "Size"), 34)
_STATUS_COLOURS = {"pass": PASS, "fail": FAIL, "incomplete": INCOMPLETE}
_USERS_TEXT = ("Connection", "Load case", "Product", "Steel", "Storey", "Id", "Notes", "Suggestion", "Assumptions")
"""Columns that stay text even when a cell is edited."""


def workbook_bytes(tables: Iterable[Tab]) -> bytes:
    """The .xlsx file. A table that is too long for one sheet goes on in `Checks 2` and so on."""
    sheets, headings = [], {}
    for table in tables:
        rows = iter(table.rows or [(None,) * len(table.headings)])  # the headings come with the first row
        for number in range(1, max(len(table.rows) - 1, 0) // MOST_ROWS + 2):
            name = table.name if number == 1 else f"{table.name} {number}"
            sheets.append((name, _records(table.headings, islice(rows, MOST_ROWS))))
            headings[name] = table.headings
    rules = [
        {"type": "text", "criteria": "begins_with", "value": word, "format": _filled(hex_of(colour))}
        for word, colour in _STATUS_COLOURS.items()
    ]
    text, buffer = Format().set_quote_prefix(), io.BytesIO()
    write_worksheets(
        list(sheets),
        buffer,
        freeze_panes={"general": {"row": 1, "col": 1}},
        bold_headers=True,
        autofilter={"general": True},
        conditional_formats={name: {"Status": rules} for name, each in headings.items() if "Status" in each},
        column_widths={name: [_WIDTHS.get(h, max(12, len(h) + 4)) for h in each] for name, each in headings.items()},
        column_formats={name: {h: text for h in each if h in _USERS_TEXT} for name, each in headings.items()},
    )
    return buffer.getvalue()


def cell_text(text: str) -> str:
    """The text, cut to what a cell can hold."""
    return legal(text[:_LONGEST_TEXT])


def _records(headings: tuple[str, ...], rows: Iterable[Row]) -> Iterator[dict[str, Cell]]:
    return map(dict, map(zip, repeat(headings), rows))


def _filled(colour: str) -> Format:
    return Format().set_font_color("#ffffff").set_background_color(f"#{colour}")
