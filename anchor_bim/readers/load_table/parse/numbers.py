"""Numbers in cells, whatever their decimal mark and grouping."""

import math
import re
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from anchor_bim.checks.data.units import NUMBER, Dimension
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Bools, Floats
from anchor_bim.readers.load_table.parse.workbook import UNSAVED_FORMULA
from anchor_bim.readers.load_table.sheet import MERGED, Cell, cell_text
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.quantities import quantity

Place = Callable[[int], Source]
"""Gives the place of the cell of a column at an index."""

_LARGEST = 1e15
_NOT_PLAIN = re.compile(r"[^-+0-9.eE\n ]")
_BLANKS = ("", "-", "–", "—")
_SPACED_GROUPS = re.compile(r"(?<=\d)[ \u00a0\u2009\u202f'’](?=\d{3}(?![\d/]))")
_IN_THOUSANDS = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_MARKED = re.compile(r"\d*[.,][\d.,]*(?:[eE][-+]?\d)?")
_OTHER = {".": ",", ",": "."}


def _joined(cells: Sequence[Cell]) -> tuple[str, bool]:
    """The text cells of a column, a line each, and whether that is all of them."""
    try:
        return "\n".join(cells), True  # type: ignore[arg-type]
    except TypeError:
        return "\n".join(cell for cell in cells if isinstance(cell, str)), False


def decimal_mark(columns: Mapping[Place, Sequence[Cell]], point_by_default: bool) -> str:
    """The mark that the numbers show to be the decimal one. `1,234` alone shows nothing, and is refused."""
    if point_by_default and not any("," in _joined(cells)[0] for cells in columns.values()):
        return "."
    doubtful = None
    for place, cells in columns.items():
        if not re.search("[.,]", _joined(cells)[0]):
            continue
        for at, cell in enumerate(cells):
            if isinstance(cell, str) and (found := _MARKED.search(_SPACED_GROUPS.sub("_", cell))):
                if mark := _shown_mark(found, found.string):
                    return mark
                doubtful = doubtful or (place(at), cell.strip())
    if doubtful is None:
        return "."
    raise TableError(
        doubtful[0],
        f'"{doubtful[1]}" may have a decimal mark or a thousands separator.',
        'Set decimal = "." or "," under [load_table] in the project file.',
        "decimal",
        ".",
    )


def _shown_mark(found: re.Match[str], cell: str) -> str | None:
    figure = found[0]
    marks = [character for character in figure if character in ".,"]
    if len(figure) == len(marks):
        return None
    if len(set(marks)) == 1 and _IN_THOUSANDS[marks[0]].fullmatch(figure) and not cell[: found.start()].endswith("_"):
        return _OTHER[marks[0]] if len(marks) > 1 else None
    return marks[-1]


def read_numbers(cells: Sequence[Cell], dimension: Dimension, decimal: str, place: Place) -> tuple[Floats, Bools]:
    """The numbers of a column, NaN where blank, and which of them had their own unit and so are in N and mm."""
    own_unit = np.zeros(len(cells), dtype=bool)
    if (numbers := _bare_numbers(cells, decimal)) is not None:
        return numbers, own_unit
    numbers = np.empty(len(cells))
    for at, cell in enumerate(cells):
        try:
            numbers[at], own_unit[at] = _number(cell, dimension, decimal)
        except InputError as error:
            raise TableError(place(at), f"{error}.") from None
    return numbers, own_unit


def holds_numbers(cells: Sequence[Cell]) -> bool:
    """Whether some cell is a number other than zero, with or without a unit."""
    figure = re.compile(r"[-+−(]?\s*[\d.,' ]*[1-9][\d.,' ]*(?:e[-+]?\d+)?\)?\s*(?:(?:k|m|da)?n|lb|kip)?[-. a-z]{0,3}")
    return any(figure.fullmatch(cell_text(cell).lower()[:40]) for cell in set(cells))


def _bare_numbers(cells: Sequence[Cell], decimal: str) -> Floats | None:
    """The numbers of a column, read the fast way; None unless all are bare and ungrouped."""
    text, all_text = _joined(cells)
    if _OTHER[decimal] in text or _NOT_PLAIN.search(text.replace(",", ".")):
        return None
    figures: Sequence[Cell] = text.replace(",", ".").split("\n")
    if len(figures) != len(cells) or not all_text:
        figures = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in cells]
    try:
        numbers = np.array([math.nan if figure == "" else float(figure) for figure in figures])
    except ValueError:
        return None
    return None if (np.abs(numbers) > _LARGEST).any() else numbers


def _number(cell: Cell, dimension: Dimension, decimal: str) -> tuple[float, bool]:
    if not isinstance(cell, str):
        return quantity(cell, NUMBER, None), False
    if cell == MERGED:
        raise InputError("this cell is merged with the one on its left; unmerge them, and give each its own value")
    text = cell_text(cell).removeprefix("'")
    if text in _BLANKS:
        return math.nan, False
    if text == UNSAVED_FORMULA:
        raise InputError("the value of this formula was not saved; open the workbook in Excel and save it")
    text = re.sub(r"^\((.*)\)$|^([\d.,]+)-$", r"-\1\2", _SPACED_GROUPS.sub("", text))
    text = _MARKED.sub(lambda found: _with_point(found[0], decimal, cell), text, count=1)
    if dimension == NUMBER:
        return quantity(text.removesuffix("%"), NUMBER, None) / (100 if text.endswith("%") else 1), False
    bare = text[-1].isdigit() or text[-1] == "."
    return quantity(text, NUMBER if bare else dimension, None), not bare


def _with_point(figure: str, decimal: str, cell: str) -> str:
    whole, mark, fraction = figure.partition(decimal)
    grouping = _OTHER[decimal]
    if grouping in fraction or (grouping in whole and not _IN_THOUSANDS[grouping].fullmatch(whole)):
        raise InputError(
            f'"{cell.strip()}" does not fit the table\'s decimal mark "{decimal}"; use one mark throughout'
        )
    return whole.replace(grouping, "") + ("." if mark else "") + fraction
