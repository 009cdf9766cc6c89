"""The cells of a text file or a workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from anchor_bim.errors import InputError
from anchor_bim.files import read_bytes
from anchor_bim.readers.decoding import LARGEST_TEXT, decode
from anchor_bim.readers.load_table.columns import column
from anchor_bim.readers.load_table.programs import PROGRAMS
from anchor_bim.readers.load_table.programs.program import TextFile
from anchor_bim.readers.load_table.programs.spaced import spaced_rows
from anchor_bim.readers.load_table.sheet import HEAD, Cell, Cells, Rows, cells_of
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.table import MOST_ROWS

LARGEST_WORKBOOK = 2**30
UNSAVED_FORMULA = "=(a formula whose value was not saved)"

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
    if score(sheet.head) < 2 and (rows := spaced_rows(list(enumerate(spaced.split("\n"), 1)), source)):
        return [cells_of(source, "", rows, decimal_point=not re.search(r"\d,\d", text))]
    return [_rewritten(sheet)]


def _at_most(rows: Iterable[_Row], source: Source) -> list[_Row]:
    kept = list(islice(rows, MOST_ROWS + HEAD + 1))
    if len(kept) > MOST_ROWS + HEAD:
        raise TableError(source, f"the table has more than the limit of {MOST_ROWS:,} rows; export fewer cases.")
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
    workbook = _Workbook(content, source)
    sheets = [workbook.sheet(name) for name in workbook.names]
    for program in PROGRAMS:
        if tables := program.read_workbook(sheets, source):
            return tables
    return [_rewritten(sheet) for sheet in sheets]


class _Workbook:
    """An .xlsx file. It is read with formulas showing, and a second time for their values only if there are some."""

    def __init__(self, content: bytes, source: Source) -> None:
        self._content, self._source = content, source
        self._books: dict[bool, Any] = {}
        self.names: list[str] = self._guarded(lambda: [sheet.title for sheet in self._book(False).worksheets])

    def sheet(self, name: str) -> Cells:
        def rows(most: int | None) -> Rows:
            return self._guarded(lambda: self._rows(name, most))

        source = replace(self._source, part=f'sheet "{name}"') if len(self.names) > 1 else self._source
        return Cells(source, name, rows(HEAD), lambda: rows(None))

    def _guarded(self, read: Callable[[], list[_Row]]) -> list[_Row]:
        try:
            with warnings.catch_warnings(action="ignore"):
                return read()
        except InputError:
            raise
        except Exception:  # openpyxl raises whatever its zip and XML readers meet.
            raise TableError(
                self._source, "this is not an .xlsx workbook, or it is damaged; save it again as .xlsx or CSV."
            ) from None

    def _book(self, values: bool) -> Any:
        import openpyxl

        if values not in self._books:
            with zipfile.ZipFile(io.BytesIO(self._content)) as archive:
                if sum(member.file_size for member in archive.infolist()) > LARGEST_WORKBOOK:
                    raise TableError(
                        self._source,
                        f"unzipped, the workbook is larger than the limit of "
                        f"{LARGEST_WORKBOOK // 2**20:,} MB; save the load table alone, as CSV.",
                    )
            file = io.BytesIO(self._content)
            self._books[values] = openpyxl.load_workbook(file, read_only=True, data_only=values, keep_links=False)
        return self._books[values]

    def _cells(self, name: str, most: int | None, values: bool) -> Iterable[Any]:
        sheet = self._book(values)[name]
        sheet.reset_dimensions()  # Some programs state a wrong size, which would cut rows off.
        return islice(sheet.iter_rows(values_only=not values), most)

    def _rows(self, name: str, most: int | None) -> list[list[Cell]]:
        rows = _at_most((_trimmed(row) for row in self._cells(name, most, False)), self._source)
        if any(_is_formula(cell) for row in rows for cell in row):
            for row, saved in zip(rows, self._cells(name, most, True), strict=False):
                row[:] = [_saved(saved[at]) if _is_formula(cell) else cell for at, cell in enumerate(row)]
        return rows


def _trimmed(values: Sequence[object]) -> list[Cell]:
    width = len(values)
    while width and values[width - 1] is None:
        width -= 1
    return [_cell(value) for value in values[:width]]


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if type(value).__name__.endswith("Formula"):
        return "="
    return "" if value is None else str(value)


def _is_formula(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith("=")


def _saved(cell: Any) -> Cell:
    """A formula's value. One that was never calculated must not read as a blank."""
    return UNSAVED_FORMULA if cell.value is None and cell.data_type != "str" else _cell(cell.value)
