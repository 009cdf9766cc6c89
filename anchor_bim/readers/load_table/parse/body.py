"""The rows under a header, column by column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest

from anchor_bim.checks.data.loads import LOAD_TYPES
from anchor_bim.checks.data.notes import Note
from anchor_bim.readers.load_table.columns import ACTIONS, LABELS, MODEL_FORCES, ROLES, Column
from anchor_bim.readers.load_table.parse.numbers import Place, holds_numbers
from anchor_bim.readers.load_table.sheet import Cell, Cells, Header, Rows, cell_text
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.text_matching import listed
from anchor_bim.readers.load_table.unit_names import is_unit
from anchor_bim.spelling import did_you_mean

FLAGS = dict.fromkeys(("true", "yes", "y", "x", "1", "wahr", "ja", "vrai", "oui", "verdadero", "si", "sí"), True)
FLAGS |= dict.fromkeys(("false", "no", "n", "0", "falsch", "nein", "faux", "non", "falso"), False)

_SUMMARY = re.compile(
    r"\s*(?:[Σ∑]|(?:sum|summation|total|totals|summe|somme)(?:\s+(?:of|des?)\b|\s*:?\s*$))", re.IGNORECASE
)
_SUM_BLOCK = re.compile(r"\W*(?:summation|sum) of (?:reaction|loads|support)", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


@dataclass(frozen=True)
class Body:
    """The cells of the rows that are neither blank nor a repeat of the header nor a sum."""

    source: Source
    header: Header
    numbers: Sequence[int]
    """The numbers of the rows, as a spreadsheet shows them."""
    cells: Sequence[Sequence[Cell]]
    """The cells, column by column."""
    summaries: tuple[str, ...]
    """The first cell of each row that was left out as a sum."""

    def texts(self, column: Column | None) -> list[str]:
        """A column as text; blanks for one that is absent."""
        if column is None:
            return [""] * len(self.numbers)
        cells = self.cells[column.at]
        shown = {cell: " ".join(_CONTROL.sub(" ", cell_text(cell)).split()) for cell in set(cells)}
        return [shown[cell] for cell in cells]

    def one(self, role: str) -> Column | None:
        """The most specific column with a role."""
        return next(iter(self.header.with_role(role)), None)

    def place(self, column: Column) -> Place:
        """A function that gives the place of each cell of a column."""
        return partial(self._place, column)

    def _place(self, column: Column, at: int) -> Source:
        return self.source.at(f'row {self.numbers[at]}, column "{column.header}"')


def read_body(sheet: Cells, header: Header) -> Body:
    """The sheet's rows under its header."""
    rows = sheet.rows_from(header.body)
    numbers = [number for number, row in enumerate(rows[header.body :], header.body + 1) if any(row) or 0 in row]
    repeats, summaries = _not_data(rows, numbers, header)
    summaries |= _sum_blocks(rows, [number for number in numbers if number not in repeats], header)
    numbers = [number for number in numbers if number not in repeats and number not in summaries]
    width = len(header.columns)
    kept = [rows[number - 1] for number in numbers]
    for number, row in zip(numbers, kept, strict=True):
        if len(row) > width and any(map(cell_text, row[width:])) and (sheet.name == "" or holds_numbers(row[width:])):
            _refuse_extra_cells(sheet, sheet.line(number), row[width:])
    cells = list(zip_longest(*(row if len(row) <= width else row[:width] for row in kept), fillvalue=""))
    cells += [("",) * len(kept)] * (width - len(cells))
    lines = [sheet.line(number) for number in numbers] if sheet.lines else numbers
    return Body(sheet.source, header, lines, cells, tuple(summaries.values()))


def unknown_columns(body: Body) -> list[Note]:
    """A note on the text columns that are not read. A column that may hold a load or a flag is refused."""
    ignored = []
    for column in body.header.columns:
        if _is_understood(column, body) or not (texts := set(body.texts(column)) - {""}):
            continue
        if not column.header and _counts_rows(body.cells[column.at]):
            continue
        name = f'"{column.header}"' if column.header else f"{column.at + 1}, which has no header,"
        nearest = did_you_mean(column.word, ROLES)
        is_flag = all(text.casefold() in FLAGS for text in texts) and texts != {"0"}
        if is_flag or holds_numbers(list(texts)) or (nearest and texts <= set(LOAD_TYPES)):
            raise TableError(
                body.source,
                f"column {name} is not known{nearest}, and may hold a load.",
                "Rename it, or in the project file give its role under [load_table.columns] or list it in "
                "load_table.ignore_columns.",
                "ignore_columns",
                column.header or None,
            )
        ignored.append(column.header or f"column {column.at + 1}")
    return (
        [body.source.note("loads.unused_text", "assumed", f"text that was not used: {listed(ignored)}.")]
        if ignored
        else []
    )


def _is_understood(column: Column, body: Body) -> bool:
    """Whether the column's role is certain. `Load` heads the case in programs' tables, but may head a force."""
    if column.role in (*LABELS, "case") and column.rank >= 0:
        may_be_a_force = column.word in ("load", "loading") and not body.header.with_role(*MODEL_FORCES)
        return not (is_unit(column.unit) or may_be_a_force) or not holds_numbers(body.cells[column.at])
    return column.role is not None


def _not_data(rows: Rows, numbers: list[int], header: Header) -> tuple[set[int], dict[int, str]]:
    """The rows that repeat the header, and those that sum the others."""
    starts = {row[0] for row in header.rows}
    leading = [each.at for each in header.with_role(*LABELS)[:1]] or [0]
    firsts = {cell for number in numbers for cell in rows[number - 1][: leading[0] + 1]}
    suspect = {cell for cell in firsts if cell_text(cell) in starts or _SUMMARY.match(cell_text(cell))}
    repeats, summaries = set(), {}
    loads = [each.at for each in header.with_role(*ACTIONS)]
    combined = header.with_role("node_case")
    for number in numbers if suspect or combined else ():
        row = rows[number - 1]
        if not combined and suspect.isdisjoint(row[: leading[0] + 1]):
            continue
        texts = tuple(map(cell_text, row))
        label = texts[leading[0]] if leading[0] < len(texts) else ""
        if any(texts[: len(each)] == each and not any(texts[len(each) :]) for each in header.rows):
            repeats.add(number)
        else:
            summary = _summary_label(texts, label, loads)
            if summary is not None:
                summaries[number] = summary
            elif combined and "/" not in label and (summaries or not holds_numbers([*texts[1:]])):
                summaries[number] = label
    return repeats, summaries


def _summary_label(texts: tuple[str, ...], label: str, loads: list[int]) -> str | None:
    """The word that marks a row as a sum; None for another row. `loads` are the indices of the load columns."""
    if _SUMMARY.match(label or texts[0]) and any(texts[at] for at in loads if at < len(texts)):
        return label or texts[0]
    # ETABS 9 gives the point that it sums about in the node's column.
    return texts[0] if texts[0].casefold() == "summation" else None


def _sum_blocks(rows: Rows, numbers: list[int], header: Header) -> dict[int, str]:
    """The rows of each block of sums: a heading such as `SUMMATION OF REACTION FORCES`, and those that name no place.

    In any language, the header repeated without its node is such a heading.
    """
    labels = [each.at for each in header.with_role(*LABELS)]
    force = header.with_role(*ACTIONS)[:1] if header.with_role("node") else []
    found, heading = {}, ""
    for number in numbers if labels else ():
        row = rows[number - 1]
        if row.count("") == len(row) - 1 and _SUM_BLOCK.match(text := "".join(map(cell_text, row))):
            heading = text
        elif heading or any(each.header in row for each in force):
            has_label = any(cell_text(row[at]) for at in labels if at < len(row))
            heading = "" if has_label else heading or "sums"
        if heading:
            found[number] = heading
    return found


def _counts_rows(cells: Sequence[Cell]) -> bool:
    texts = [cell_text(cell) for cell in cells]
    return any(texts == [str(first + at) for at in range(len(texts))] for first in (0, 1))


def _refuse_extra_cells(sheet: Cells, number: int, extra: Sequence[Cell]) -> None:
    first = next(filter(None, map(cell_text, extra)))
    remedy = "give it one" if sheet.name else "give it one, or put quotes round any cell that holds the separator"
    raise TableError(sheet.source.at(f"row {number}"), f'"{first}" is in a column that has no header; {remedy}.')
