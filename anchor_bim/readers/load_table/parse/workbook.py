"""The cells of an .xlsx workbook, with what its formats, merges and comments say."""

import html
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import Any, TypeVar

from anchor_bim.errors import InputError
from anchor_bim.readers.load_table.sheet import HEAD, Cell, Cells, Rows, Span
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.table import MOST_ROWS
from anchor_bim.readers.load_table.unit_names import is_unit

LARGEST_WORKBOOK = 2**30
UNSAVED_FORMULA = "=(a formula whose value was not saved)"

_Row = TypeVar("_Row")
_LAST_ROW = 2**20
_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
_COMMENTS = re.compile(r"xl/(?:comments/)?comments?\d*\.xml")
_AFTER_THE_DIGITS = re.compile(r"""(?:"[^"]*"|[^"])*?[0#?]\.?(,*)((?:"[^"]*"|\\.|_.|\[\$[^\]]*\]|[^0#?"])*)""")


def too_many_rows(source: Source) -> TableError:
    """The error for a table past the limit."""
    return TableError(source, f"the table has more than the limit of {MOST_ROWS:,} rows; export fewer cases.")


def read_workbook(content: bytes, source: Source) -> list[Cells]:
    """The worksheets in the bytes of a workbook."""
    workbook = _Workbook(content, source)
    return [workbook.sheet(name) for name in workbook.names]


class _Workbook:
    """An .xlsx file, read with formulas showing, and a second time if there are some, or formats with units."""

    def __init__(self, content: bytes, source: Source) -> None:
        self._content, self._source = content, source
        self._books: dict[bool, Any] = {}
        self.names: list[str] = self._guarded(lambda: [sheet.title for sheet in self._book(False).worksheets])
        self._comments = tuple(self._guarded(self._read_comments))

    def sheet(self, name: str) -> Cells:
        def rows(most: int | None) -> Rows:
            return self._guarded(lambda: self._rows(name, most))

        def merged() -> list[Span]:
            return self._guarded(lambda: self._merged(name))

        source = replace(self._source, part=f'sheet "{name}"') if len(self.names) > 1 else self._source
        return Cells(source, name, rows(HEAD), lambda: rows(None), remarks=self._comments, merged=merged)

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

    def _read_comments(self) -> list[str]:
        with zipfile.ZipFile(io.BytesIO(self._content)) as archive:
            parts = [archive.read(name) for name in archive.namelist() if _COMMENTS.fullmatch(name)]
        comments = b"".join(parts).decode(errors="replace").split("</comment>")
        return [html.unescape(re.sub(r"<[^<>]*>", " ", comment)) for comment in comments]

    def _merged(self, name: str) -> list[Span]:
        """The merged cells of a sheet, which openpyxl leaves out when it streams one."""
        from openpyxl.utils.cell import range_boundaries

        ranges, text = set(), b""
        with self._book(False)[name]._get_source() as part:
            while chunk := part.read(2**20):
                text = text[-100:] + chunk
                ranges |= set(_MERGE.findall(text)) if b"mergeCell" in text else set()
        corners: list[Any] = [range_boundaries(each.decode()) for each in sorted(ranges)]
        return [(top - 1, bottom - 1, left - 1, right - 1) for left, top, right, bottom in corners]

    def _cells(self, name: str, most: int | None, values: bool) -> Iterable[Any]:
        sheet = self._book(values)[name]
        sheet.reset_dimensions()  # Some programs state a wrong size, which would cut rows off.
        return islice(sheet.iter_rows(values_only=not values), most or _LAST_ROW)

    def _rows(self, name: str, most: int | None) -> list[list[Cell]]:
        empty: list[Cell] = []
        rows = [_trimmed(row) if row else empty for row in self._cells(name, most, False)]
        while rows and not rows[-1]:
            rows.pop()
        if len(rows) - rows.count([]) > MOST_ROWS + HEAD:
            raise too_many_rows(self._source)
        has_units = any(map(_unit_of_format, self._book(False)._number_formats))
        if has_units or any(_is_formula(cell) for row in rows for cell in row):
            for row, saved in zip(rows, self._cells(name, most, True), strict=False):
                row[:] = [_shown(cell, saved[at]) for at, cell in enumerate(row)]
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


def _shown(cell: Cell, saved: Any) -> Cell:
    """The value of a cell, as text with a unit if its format shows one."""
    value = _saved(saved) if _is_formula(cell) else cell
    shown = _unit_of_format(saved.number_format) if isinstance(value, float) else None
    if shown is None:
        return value
    unit, thousands = shown
    # Without a decimal mark, the text reads alike whatever mark the table's other texts have.
    sign, digits, exponent = Decimal(repr(value)).as_tuple()
    return f"{'-' if sign else ''}{''.join(map(str, digits))}e{int(exponent) - 3 * thousands} {unit}"


@lru_cache(maxsize=256)
def _unit_of_format(number_format: str | None) -> tuple[str, int] | None:
    """The unit that a format such as `0.0 "kN"` prints, and how often its final commas divide by a thousand."""
    found = _AFTER_THE_DIGITS.fullmatch((number_format or "").split(";")[0][:60])
    unit = re.sub(r"""_.|\[\$|-\w+\]|["\\\[\]()]""", "", found[2]).strip() if found else ""
    return (unit, len(found[1])) if found and is_unit(unit) else None
