"""Put rows that were copied from a report or a spreadsheet into the cells of a draft.

A row is known by its symbol. It is placed only where its values can be told apart by size; every other row is named.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from anchor_bim.checks.catalog.bars import bar_named
from anchor_bim.checks.catalog.threads import same_size
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.errors import InputError
from anchor_bim.readers.quantities import quantity
from anchor_bim.workbench.product_editor.cells import tidied
from anchor_bim.workbench.product_editor.copied import CopiedLine, lines_in
from anchor_bim.workbench.product_editor.draft import Column, ProductDraft
from anchor_bim.workbench.product_editor.rows import ReportRow

MOST_LETTERS = 20_000


@dataclass
class Pasted:
    """What became of the pasted rows, for the page to say."""

    taken: list[str]
    left: list[str]


def paste(draft: ProductDraft, text: str, table: str, part: str, cell: tuple[str, int] | None = None) -> Pasted:
    """Fill in the rows of one part of a table. Bare values go to the `cell`, a row's id and a column, and onwards."""
    if len(text) > MOST_LETTERS:
        raise InputError("That is too much at once; paste one table of the report at a time.")
    rows = [row for section in draft.sections if section.part == part for row in section.rows]
    headings = [draft.rows[name] for name in ("diameter", "h_ef") if name in draft.rows]
    lines, columns = lines_in(text, [*rows, *headings], draft.units), draft.tables[table]
    if cell and not any(line.words for line in lines):
        return _paste_block(lines, rows, columns, cell)
    found, left = _by_row(lines)
    sizes = _sizes(found, columns, draft.units)
    taken = []
    for row, line in found.items():
        values = line.values if row in headings else _spread(line, row, sizes)
        if values is None:
            left.append(f"{line.label}: {len(line.values)} values cannot be shared among {len(sizes)} sizes.")
            continue
        taken.append(row.symbols[0] if row.symbols else row.label)
        if row not in headings:
            for column, value in zip(sizes, values, strict=True):
                column.update({row.id: value} if value else {})
    return Pasted(taken, left)


def _by_row(lines: Sequence[CopiedLine]) -> tuple[dict[ReportRow, CopiedLine], list[str]]:
    """The line for each row that is among them, and a sentence on each of the other lines."""
    found: dict[ReportRow, CopiedLine] = {}
    left = []
    for line in lines:
        if line.row is None:
            left.append(f"{line.label}: this table has no such row.")
        elif line.row in found:
            left.append(f"{line.label}: an earlier row has the same symbol, and was taken.")
        elif any(line.values):
            found[line.row] = line
    return found, left


def _length(text: str, units: Units) -> float:
    """A diameter or a depth in mm, and 0 for a cell that holds none."""
    try:
        bar = bar_named(text)
        return bar.diameter if bar else quantity(tidied(text, units), LENGTH, units)
    except InputError:
        return 0.0


def _sizes(found: dict[ReportRow, CopiedLine], columns: list[Column], units: Units) -> list[Column]:
    """The columns that the values are for: those that pasted headings name, which are added if new, or else all."""
    headings = {row.id: line.values for row, line in found.items() if row.id in ("diameter", "h_ef")}
    if "diameter" not in headings:
        if "h_ef" in headings or not any(column.get("diameter") for column in columns):
            raise InputError("Nothing was pasted: copy the row of diameters too, so that the sizes are known.")
        return [column for column in columns if column.get("diameter")]
    depths = [value for value in headings.get("h_ef", ()) if value]
    diameters = [value for value in headings["diameter"] if value]
    if depths:
        diameters = _diameter_of_each(headings["diameter"], depths, units)
    sizes: list[Column] = []
    for diameter, depth in zip(diameters, depths or [""] * len(diameters), strict=True):
        same = [column for column in columns if _is_size(column, diameter, depth, units)]
        same = [column for column in same if not any(column is taken for taken in sizes)]
        if not same:
            same = [{"diameter": diameter}]
            columns.append(same[0])
        if depth:
            same[0]["h_ef"] = depth
        sizes += same[:1] if depth or diameters.count(diameter) > 1 else same
    columns[:] = [column for column in columns if any(column.values())]
    return sizes


def _is_size(column: Column, diameter: str, depth: str, units: Units) -> bool:
    own = _length(column.get("h_ef", ""), units)
    same_depth = not (depth and own) or abs(own - _length(depth, units)) < 0.5
    return same_depth and same_size(_length(column.get("diameter", ""), units), _length(diameter, units) or -1)


def _diameter_of_each(cells: Sequence[str], depths: Sequence[str], units: Units) -> list[str]:
    """The diameter above each depth. One diameter may span several, which then rise from left to right."""
    diameters = [cell for cell in cells if cell]
    if len(diameters) == len(depths):
        return diameters
    starts = [place - cells.index(diameters[0]) for place, cell in enumerate(cells) if cell]
    if starts[-1] == len(diameters) - 1:
        lengths = [_length(depth, units) for depth in depths]
        falls = [place for place, (before, after) in enumerate(pairwise(lengths), 1) if after <= before]
        starts = [0, *falls] if len(diameters) > 1 else [0]
    if len(starts) != len(diameters) or starts[-1] >= len(depths):
        raise InputError(
            f"Nothing was pasted: it is not clear which of the {len(depths)} depths belong to each of the "
            f"{len(diameters)} diameters. Type those two rows, and paste the others without them."
        )
    return [diameters[sum(start <= place for start in starts) - 1] for place in range(len(depths))]


def _spread(line: CopiedLine, row: ReportRow, sizes: Sequence[Column]) -> list[str] | None:
    """A value for each size, from one for each size, for each diameter or for all. None for any other count."""
    values, widths = line.values, [len(list(same)) for _, same in groupby(sizes, lambda size: size["diameter"])]
    while line.from_sheet and len(values) > len(sizes) and not (values[-1] and values[0]):
        values = values[1:] if not values[0] else values[:-1]
    given = [value for value in values if value]
    starts = [sum(widths[:number]) for number in range(len(widths))]
    places = [place for place, value in enumerate(values) if value]
    is_merged = line.from_sheet and not row.key.of_one_depth and places in (starts, [0])
    if len(values) == len(sizes) and not is_merged:
        return values
    if len(given) < len(values) and not is_merged:
        return None
    if len(given) == len(widths):
        return [value for value, width in zip(given, widths, strict=True) for _ in range(width)]
    return given * len(sizes) if len(given) == 1 else None


def _paste_block(
    lines: Sequence[CopiedLine], rows: Sequence[ReportRow], columns: list[Column], cell: tuple[str, int]
) -> Pasted:
    """Put bare values into the cells from this one on, as a spreadsheet does."""
    row_id, first = cell
    below = rows[[row.id for row in rows].index(row_id) :]
    if len(lines) > len(below):
        raise InputError(f"Nothing was pasted: there are {len(lines)} rows, and room for {len(below)} from here.")
    for row, line in zip(below, lines, strict=False):
        columns.extend({} for _ in range(first + len(line.values) - len(columns)))
        for column, value in zip(columns[first:], line.values, strict=False):
            column[row.id] = value
    return Pasted([row.symbols[0] if row.symbols else row.label for row in below[: len(lines)]], [])
