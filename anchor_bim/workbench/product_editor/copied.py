"""Read the rows in a text that was copied from a spreadsheet or from the PDF of a report.

A PDF has no cells. Its copy breaks lines at will, and often puts each subscript, footnote number and part of a fraction
on a line of its own. So it is read as words and values in turn, and a row is known by the symbol that ends its words.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from anchor_bim.checks.data.units import AREA, STRESS, Dimension, Units
from anchor_bim.readers.quantities import unit_size
from anchor_bim.workbench.product_editor.cells import DASH, tidied
from anchor_bim.workbench.product_editor.rows import ReportRow

_VALUE = re.compile(rf'[\d.][\d.,/ -]*"?|{DASH}|M ?\d+|#\d+|\d\dM|yes|no|periodic|continuous', re.IGNORECASE)
_BRACKETS = re.compile(r"\((?!DLS)([^()]{0,40})\)")
_FRACTION = re.compile(r"\d+/\d+|[¼-¾⅐-⅞]")
_FOOTNOTES = re.compile(r"\d(?:,\d)*")
_UNIT = re.compile(r"[\[(]?(?:(?:in|inch|mm|lbf?|kips?|kn|n|psi|ksi|mpa|ft|nm|m)[-./·²2]*)*-?[\])]?", re.IGNORECASE)
_GREEK = {"τ": "tau", "α": "alpha", "γ": "gamma", "ψ": "psi", "δ": "delta", "≥": ">"}
_PHRASES = {
    "category": r"category",
    "diameter": r"(?:^|(?:nominal|anchor|rod|bar|fastener|thread) )(?:diameter|size)",
    "h_ef": r"effective (?:min\S* )?(?:embedment|anchorage)(?: depth)?",
    "drill_diameter": r"(?:drill|bit)(?: hole)? diameter",
    "ductile": r"ductil\w+(?: steel)?",
}
"""How the words of a row end where a report prints no symbol."""
_LONGEST_SYMBOL = 4


@dataclass
class CopiedLine:
    """The words of a row and its values."""

    words: list[str]
    values: list[str]
    from_sheet: bool = False
    """Whether tabs divided the values, so that an empty one is an empty or a merged cell."""
    row: ReportRow | None = None

    @property
    def label(self) -> str:
        """The last of its words, by which a message names it."""
        return " ".join(self.words[-12:] or self.values)


def lines_in(text: str, rows: Sequence[ReportRow], units: Units) -> list[CopiedLine]:
    """The rows of a text, each with the row of the editor that it names, and with any other unit in its values."""
    if "\t" in text:
        lines = [_sheet_line(raw, units) for raw in text.splitlines() if raw.strip()]
    elif all(_is_value(token, units) for token in _tokens(text, units)):
        lines = [CopiedLine([], [tidied(token, units) for token in _tokens(raw, units)]) for raw in text.splitlines()]
    else:
        lines = _pdf_lines(_tokens(text, units), rows, units)
    for line in lines:
        line.row, after = _row_named(line.words, rows)
        if line.row and any(line.values):
            line.values = _in_their_unit(line.values, line.row, after, is_own_column=line.from_sheet)
    return [line for line in lines if any(line.values) or line.row]


def _is_value(token: str, units: Units) -> bool:
    return bool(_VALUE.fullmatch(tidied(token, units)))


def _sheet_line(raw: str, units: Units) -> CopiedLine:
    cells = [cell.strip() for cell in raw.split("\t")]
    start = max((place + 1 for place, cell in enumerate(cells) if cell and not _is_value(cell, units)), default=0)
    return CopiedLine(" ".join(cells[:start]).split(), [tidied(cell, units) for cell in cells[start:]], from_sheet=True)


def _tokens(text: str, units: Units) -> list[str]:
    """The words and values, with each fraction whole, and without the converted values in brackets."""
    text = re.sub(r"1, ?2,? or 3", " ", re.sub(r"(?i)not applicable", DASH, text))
    text = re.sub(r"(?<=\d)\s*[/⁄]\s*(?=\d)", "/", re.sub(r"\s+°", "°", text))
    text = _BRACKETS.sub(lambda found: f" ({found[1]}) " if found[1].isalpha() else " ", text)
    tokens: list[str] = []
    for token in text.split():
        follows_whole = bool(tokens) and tokens[-1].isdecimal() and len(tokens[-1]) <= 2
        is_fraction = _FRACTION.fullmatch(token) and " " not in tidied(token, units)
        if (follows_whole and is_fraction) or (tokens and re.fullmatch(r"\d\)", token)):
            tokens[-1] += f" {token}"
        else:
            tokens.append(token)
    return tokens


def _pdf_lines(tokens: Sequence[str], rows: Sequence[ReportRow], units: Units) -> list[CopiedLine]:
    runs = [CopiedLine([], [])]
    for token in tokens:
        if _is_value(token, units):
            runs[-1].values.append(tidied(token, units))
        elif not runs[-1].values:
            runs[-1].words.append(token)
        elif not token.startswith("("):  # the unit of a line of converted values
            runs.append(CopiedLine([token], []))
    lines = runs[:1]
    for run in runs[1:]:
        if _is_cut_by_a_footnote(lines[-1], run, rows):
            lines[-1] = CopiedLine([*lines[-1].words, *run.words], run.values)
        else:
            lines.append(run)
    return lines


def _is_cut_by_a_footnote(first: CopiedLine, rest: CopiedLine, rows: Sequence[ReportRow]) -> bool:
    """Whether a lone digit between two runs of words is a footnote of one row, and not the value of the first."""
    if len(first.values) != 1 or not _FOOTNOTES.fullmatch(first.values[0].replace(".", ",")):
        return False
    if all(map(_is_unit, rest.words)):
        return True
    is_short = len([word for word in rest.words if not _is_unit(word)]) <= 2
    return _by_symbol(first.words, rows)[0] is None and (is_short or rest.words[0].islower())


def _is_unit(word: str) -> bool:
    """Whether a word after a symbol can be its unit or a footnote mark."""
    return len(word) < 12 and bool(re.fullmatch(r"[\d,)*–—-]+|\(.*", word) or _UNIT.fullmatch(word))


def _folded(text: str) -> str:
    """A symbol without what a copy loses or adds: subscripts, commas, spaces and letter case."""
    return re.sub(r"[^a-z0-9>]", "", unicodedata.normalize("NFKC", text).lower().translate(str.maketrans(_GREEK)))


def _by_symbol(words: Sequence[str], rows: Sequence[ReportRow]) -> tuple[ReportRow | None, Sequence[str]]:
    """The row whose symbol ends the words, but for its unit and footnotes; and the words after that symbol."""
    symbols = {_folded(symbol): row for row in reversed(rows) for symbol in (*row.symbols, row.id.rpartition(".")[2])}
    symbols |= {_folded(row.symbols[0]): row for row in rows if row.symbols}
    symbols.pop("diameter", None)  # of a drill or a hole as well
    for end in range(len(words), 0, -1):
        for start in range(max(0, end - _LONGEST_SYMBOL), end):
            name = _folded("".join(words[start:end]))
            row = symbols.get(name) or (symbols.get(name.rstrip("0123456789")) if len(name) > 3 else None)
            is_whole = _folded(words[start]) and (name != "n" or words[start] == "n")  # a capital N is the unit
            if row and is_whole and (start == 0 or len(words[start - 1]) > 1 or not words[start - 1].isalpha()):
                return row, words[end:]
        if not _is_unit(words[end - 1]):
            break
    return None, []


def _row_named(words: Sequence[str], rows: Sequence[ReportRow]) -> tuple[ReportRow | None, Sequence[str]]:
    """The row that the words name, by symbol or else by phrase; and the words that may hold its unit."""
    row, after = _by_symbol(words, rows)
    if row:
        return row, after
    end = len(words)
    while end and _is_unit(words[end - 1]):
        end -= 1
    label = " ".join(words[:end]).lower().rstrip("0123456789,¹²³⁴⁵⁶⁷⁸⁹")
    for row in rows:
        if row.id in _PHRASES and re.search(f"(?:{_PHRASES[row.id]})$", label):
            return row, words[end:]
    return None, []


def _in_their_unit(values: list[str], row: ReportRow, after: Sequence[str], *, is_own_column: bool) -> list[str]:
    """The values without what is left of the column of units, each with its unit if that is not the row's."""
    dimension = row.key.kind
    if not row.unit:
        has_footnote = not is_own_column and values[1:2] == [DASH] and _FOOTNOTES.fullmatch(values[0])
        has_dash = values[0] == DASH and "[-]" not in after and len(values) > 1
        return values[2:] if has_footnote else values[has_dash:]
    unit = "".join(word for word in after if not word.startswith("(") and not word[0].isdecimal()).strip("[]")
    if dimension in (AREA, STRESS) and unit.endswith(("in", "mm")) and values[0] == "2":
        unit, values = f"{unit}2", values[1:]
    unit = unit or "".join(word.strip("()") for word in after if word.startswith("("))
    if not isinstance(dimension, Dimension) or unit_size(unit, dimension) == unit_size(row.unit, dimension):
        return values
    return [f"{value} {unit}" if unit.strip("-–") and value[-1:].isdecimal() else value for value in values]
