"""The cells of a text file or a workbook."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TypeVar

from anchor_bim.files import read_bytes
from anchor_bim.readers.decoding import LARGEST_TEXT, decode
from anchor_bim.readers.load_table.columns import column
from anchor_bim.readers.load_table.parse.workbook import read_workbook, too_many_rows
from anchor_bim.readers.load_table.programs import PROGRAMS
from anchor_bim.readers.load_table.programs.program import TextFile
from anchor_bim.readers.load_table.programs.spaced import spaced_rows
from anchor_bim.readers.load_table.sheet import HEAD, Cells, Rows, cells_of
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.table import MOST_ROWS

_Row = TypeVar("_Row")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)


def open_sheets(path: Path, code_page: str | None, score: Callable[[Rows], int]) -> list[Cells]:
    """The sheets in a file. The separator of a text file is the one whose first rows have the highest `score`."""
    source, content = Source((path,)), read_bytes(path, LARGEST_TEXT)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError(source, "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        return _workbook_sheets(content, source)
    for program in PROGRAMS:
        code_page = code_page or program.code_page(content)
    decoded = decode(content, path, code_page)
    tables = _text_tables(decoded.text, source, score)
    for table in tables:
        _at_most(table.lines, source)
    remedy = "If names look wrong, save it as UTF-8 or set load_table.encoding."
    notes = [replace(note, remedy=remedy, asks=("load_table.encoding",)) for note in decoded.notes]
    return [replace(table, notes=(*notes, *table.notes)) for table in tables]


def _rewritten(sheet: Cells) -> Cells:
    for program in PROGRAMS:
        sheet = program.rewrite(sheet)
    return sheet


def _text_tables(text: str, source: Source, score: Callable[[Rows], int]) -> list[Cells]:
    def separated(part: str) -> Cells | None:
        sheet = _text_sheet(part, source, score)
        known = (sum(column(0, str(cell), {}).role is not None for cell in row[:50]) for row in sheet.head[:5])
        return sheet if score(sheet.head) > 1 or any(count > 1 for count in known) else None

    spaced = text.replace("\u00a0", " ")
    for program in PROGRAMS:
        if tables := program.read_text(TextFile(spaced, source, separated)):
            return tables
    sheet = _text_sheet(text, source, score)
    lines = list(enumerate(spaced.split("\n"), 1)) if score(sheet.head) < 2 else []
    if rows := spaced_rows(lines, source):
        in_rows = {number for number, _ in rows}
        others = tuple({line.strip(): None for number, line in lines if number not in in_rows})
        return [cells_of(source, "", rows, decimal_point=not re.search(r"\d,\d", text), remarks=others)]
    return [_rewritten(sheet)]


def _at_most(rows: Iterable[_Row], source: Source) -> list[_Row]:
    kept = list(islice(rows, MOST_ROWS + HEAD + 1))
    if len(kept) > MOST_ROWS + HEAD:
        raise too_many_rows(source)
    return kept


def _text_sheet(text: str, source: Source, score: Callable[[Rows], int]) -> Cells:
    separators = ",;\t|"
    if stated := _SEPARATOR_LINE.match(text):
        separators, text = stated[1], text[stated.end() - 1 :]
    start = [line[:20_000] for line in islice(io.StringIO(text[: 2**16]), HEAD)]
    heads = {each: list(csv.reader(start, delimiter=each, skipinitialspace=each != " ")) for each in separators}
    separator = max(heads, key=lambda each: (score(heads[each]), max(map(len, heads[each]))))
    return Cells(source, "", heads[separator], lambda: _text_rows(text, separator, source), separator == ",")


def _text_rows(text: str, separator: str, source: Source) -> Rows:
    if '" ' in text:
        text = re.sub(rf'" +(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ", strict=True)
    try:
        return _at_most(reader, source)
    except csv.Error:
        raise TableError(
            source.at(f"line {reader.line_num} or before"),
            "a quotation mark is out of place or never closed; remove it.",
        ) from None


def _workbook_sheets(content: bytes, source: Source) -> list[Cells]:
    sheets = read_workbook(content, source)
    for program in PROGRAMS:
        if tables := program.read_workbook(sheets, source):
            return tables
    return [_rewritten(sheet) for sheet in sheets]
