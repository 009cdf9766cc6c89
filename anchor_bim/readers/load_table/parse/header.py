"""Find the header of a table, with the title above it and the units in, above or under it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from anchor_bim.readers.load_table.columns import ACTIONS, COORDINATES, DIMENSIONS, LABELS, Column, column
from anchor_bim.readers.load_table.programs import PROGRAMS
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.sheet import Cell, Header, Rows, cell_text
from anchor_bim.readers.load_table.unit_names import is_unit, size_of
from anchor_bim.spelling import letters_of

_WIDEST = 500
_BRACKETED = re.compile(r"[\[(]([^\])]*)[\])]")


def find_header(rows: Rows, settings: TableSettings, wanted: Sequence[str] = ACTIONS) -> Header | None:
    """The first header that has one of the `wanted` roles and says where its rows act; else the first with one."""
    mapped = mapped_roles(settings)
    fallback = None
    for at, row in enumerate(rows):
        texts = _texts(row)
        if any(_role(text, tuple(mapped.items())) in wanted for text in texts if text):
            header = _header(rows, at, mapped)
            if header.places_rows:
                return header
            fallback = fallback or header
    return fallback


def mapped_roles(settings: TableSettings) -> dict[str, str]:
    """The roles that the project gives to columns, by the letters of their headers."""
    mapped = {letters_of(text): role for role, text in settings.columns.items()}
    return mapped | dict.fromkeys(map(letters_of, settings.ignore_columns), "")


@lru_cache(maxsize=4096)
def _role(text: str, mapped: tuple[tuple[str, str], ...]) -> str | None:
    return column(0, text, dict(mapped)).role


def _texts(row: Sequence[Cell]) -> tuple[str, ...]:
    texts = [cell_text(cell) for cell in row[:_WIDEST]]
    while texts and not texts[-1]:
        texts.pop()
    return tuple(texts)


def _header(rows: Rows, at: int, mapped: Mapping[str, str]) -> Header:
    own = _texts(rows[at])
    above = _texts(rows[at - 1]) if at else ()
    above = above if sum(map(bool, above)) > 1 else ()
    columns = [_under(above, column(index, text, mapped), mapped) for index, text in enumerate(own)]
    below = next((index for index in range(at + 1, len(rows)) if _texts(rows[index])), None)
    units = _texts(rows[below]) if below is not None and _is_units_row(_texts(rows[below]), columns) else ()
    for index, text in enumerate(units[: len(columns)]):
        unit = text.strip("[]() ")
        if unit.strip("-") and (columns[index].role in DIMENSIONS or is_unit(unit)):
            stated = columns[index].unit
            differs = stated and letters_of(stated) != letters_of(unit)
            columns[index] = columns[index]._replace(unit=f"{stated} or {unit}" if differs else unit)
    title = tuple(" ".join(filter(None, texts)) for row in rows[:at] if (texts := _texts(row)))
    repeated = tuple(filter(None, (*map(_texts, rows[:at]), own, units)))
    header = Header(_one_case_column(columns), title, repeated, below + 1 if units and below else at + 1)
    idle = {
        word for program in PROGRAMS if program.idle_columns and program.shows(header) for word in program.idle_columns
    }
    return replace(
        header, columns=tuple(each._replace(role="") if each.word in idle else each for each in header.columns)
    )


def _under(above: tuple[str, ...], own: Column, mapped: Mapping[str, str]) -> Column:
    """The column with what an upper header row adds: its name (`Node` over `No.`), or the unit of its group."""
    upper = above[own.at] if own.at < len(above) else ""
    if upper and own.word in ("", "no", "nr"):
        named = column(own.at, upper, mapped)
        return named if named.role in (*LABELS, "case", "") else own
    if (dimension := DIMENSIONS.get(own.role or "")) and not own.unit:
        group = next((text for text in reversed(above[: own.at + 1]) if text), "")
        for unit in (*_BRACKETED.findall(group), upper):
            if size_of(unit, dimension):
                return own._replace(unit=unit)
    return own


def _is_units_row(texts: tuple[str, ...], columns: list[Column]) -> bool:
    cells = [texts[each.at] for each in columns if each.role in DIMENSIONS and each.at < len(texts)]
    return not any(re.search(r"\d", cell) for cell in cells) and any(is_unit(cell.strip("[]() ")) for cell in cells)


def _one_case_column(columns: list[Column]) -> tuple[Column, ...]:
    """The columns with `name` settled: it is the connection if nothing else places the rows, and idle beside a case."""
    cases = [each for each in columns if each.role == "case"]
    placed = any(each.role in (*LABELS, *COORDINATES) for each in columns)
    for each in cases:
        if each.word == "name" and (len(cases) > 1 or not placed):
            columns[each.at] = each._replace(role="" if placed else "connection")
    return tuple(columns)
