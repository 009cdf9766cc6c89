"""The support forces of RFEM and RSTAB, whose load case may stand in a row, above a block, or in the sheet's name."""

import re
from collections.abc import Sequence
from dataclasses import replace

from anchor_bim.readers.load_table.columns import ACTIONS, column
from anchor_bim.readers.load_table.programs.program import CaseNames, Program
from anchor_bim.readers.load_table.reading import LeftOut
from anchor_bim.readers.load_table.sheet import Cell, Cells, Header, Numbered, cell_text, cells_of
from anchor_bim.readers.load_table.table import Case
from anchor_bim.readers.load_table.text_matching import listed

_FORCES = ("px", "py", "pz")
_LOAD_CASE = re.compile(r"L[CF] ?\d+\b.*")
_CASE = re.compile(r"(?<![A-Za-z])(?:LC|CO|RC|DS|LF|LK|EK|BS) ?\d+")
_FOOT = re.compile(r"total max|sum of|gesamt|summe|[Σ∑]", re.IGNORECASE)
_EXTREMES = re.compile(r"extrem", re.IGNORECASE)
_COMPONENT = re.compile(r"(?<![a-z])[PM]_?[XYZ](?![a-z])", re.IGNORECASE)
_LOCAL = re.compile(r"P[_-]?(?:[xyz]|[XYZ]['\u2019\u2032])")
"""The header of forces in the axes of each support. A star marks the nodes where those are not the global ones."""
_SIDE = re.compile(r"max|min", re.IGNORECASE)


def _rewrite(sheet: Cells) -> Cells:
    """The sheet with a case in each row, if it has RFEM's header of two rows; else as it is."""
    top = next((at for at, row in enumerate(sheet.head[:20]) if at and _is_header(sheet.head[at - 1], row)), None)
    if top is None:
        return sheet
    rows = sheet.rows_from(top + 1)
    loads = [at for at, cell in enumerate(rows[top]) if column(at, cell_text(cell), {}).role in ACTIONS]
    first, last = loads[0], loads[-1] + 1
    heading = " ".join(cell_text(cell) for row in rows[: top - 1] for cell in row)
    named = _CASE.search(heading) or _CASE.search(sheet.name) or _CASE.search(sheet.source.paths[0].stem)
    body = _Body(named[0] if named else "", first, last, rows[top - 1 : top + 1])
    for at, row in enumerate(rows[top + 1 :], top + 2):
        body.add(sheet.line(at), row)
    kept: Numbered = [(sheet.line(at + 1), rows[at]) for at in range(top - 1)]
    kept += [(sheet.line(top), ["Node", "", "", *rows[top - 1][first:last]])]
    kept += [(sheet.line(top + 1), ["No.", "Case", "Step Type", *rows[top][first:last]]), *body.rows]
    left_out = (LeftOut("sums and extremes", body.summaries),) if body.summaries else ()
    table = cells_of(sheet.source, sheet.name, kept, program=RFEM.name, cases=body.cases, left_out=left_out)
    notes = list(sheet.notes)
    if body.rotated and _LOCAL.match(cell_text(rows[top][first])):
        text = f"the forces at {listed(list(body.rotated))} are in the axes of rotated supports."
        notes.append(sheet.source.note("loads.local_axes", "blocks", text, "Export them in global axes."))
    return replace(table, decimal_point=sheet.decimal_point, notes=tuple(notes))


class _Body:
    """The rows under the header, read in order. The loads are in the columns from `first` up to `last`."""

    def __init__(self, case: str, first: int, last: int, header: Sequence[Sequence[Cell]]) -> None:
        self.rows: Numbered = []
        self.cases: dict[str, Case] = {}
        self.rotated: dict[str, None] = {}
        self.summaries = 0
        self._first, self._last, self._header = first, last, header
        self._block = self._case = case
        self._node = self._component = ""
        self._in_foot = self._after_extreme = False

    def add(self, line: int, row: Sequence[Cell]) -> None:
        texts = [cell_text(cell) for cell in row] or [""]
        if row in self._header:
            self._in_foot = False
        elif not any(re.search(r"\d", text) for text in texts[self._first : self._last]):
            self._heading(" ".join(texts).strip())
        elif self._in_foot or self._after_extreme or _FOOT.match(texts[0]) or _EXTREMES.match(texts[0]):
            # The two rows of a node's extremes repeat values of the rows above them.
            self._after_extreme = bool(_EXTREMES.match(texts[0]))
            self.summaries += 1
        else:
            self.rows.append((line, [*self._labels(texts), *row[self._first : self._last]]))

    def _heading(self, text: str) -> None:
        found = _CASE.search(text)
        if _FOOT.match(text):
            self._in_foot = True
        elif found:
            self._block, self._case, self._in_foot = found[0], found[0], False
            if _LOAD_CASE.fullmatch(found[0]):
                self.cases[found[0]] = Case(found[0], "load_case", title=text[found.end() :].strip(" -:"))

    def _labels(self, texts: list[str]) -> tuple[str, str, str]:
        """The node, the case and the side of an envelope of a row of loads."""
        if texts[0] and texts[0] != self._node:
            self._node, self._case, self._component = texts[0], self._block, ""
        before = " ".join(texts[1 : self._first])
        case, component, side = (_found(pattern, before) for pattern in (_CASE, _COMPONENT, _SIDE))
        if case:
            self._case, self._component = case, ""
        self._component = component or self._component
        node = self._node.rstrip("* ")
        if self._node.endswith("*"):
            self.rotated[node] = None
        if not self._component:
            return node, self._case if case or side else before.strip() or self._case, side
        # The other values of such a row act with its extreme.
        origin = _found(_CASE, " ".join(texts[self._last :]))
        extreme = " ".join(filter(None, (side, self._component, origin and f"in {origin}")))
        name = ", ".join(filter(None, (self._case, extreme)))
        self.cases[name] = Case(name, extreme=True)
        return node, name, ""


def _found(pattern: re.Pattern[str], text: str) -> str:
    match = pattern.search(text)
    return match[0] if match else ""


def _is_header(above: Sequence[Cell], row: Sequence[Cell]) -> bool:
    """Whether the rows have `Node` over `No.`, and forces headed PX, PY or PZ with no named column before them."""
    if not above or not row or column(0, cell_text(above[0]), {}).role != "node":
        return False
    columns = [column(at, cell_text(cell), {}) for at, cell in enumerate(row[:30])]
    first = next((each for each in columns if each.role in ACTIONS), None)
    return bool(first and first.word in _FORCES and not any(each.header for each in columns[1 : first.at]))


def _shows(header: Header) -> bool:
    return not header.words.isdisjoint(_FORCES)


def _case_names(header: Header) -> CaseNames:
    return [(_LOAD_CASE, "load_case")] if _shows(header) else []


RFEM: Program = Program(
    "RFEM or RSTAB",
    rewrite=_rewrite,
    shows=_shows,
    idle_columns=("tag",),  # It says which extreme a row holds.
    reaction_sheets=lambda sheets: [each for each in sheets if each[0].program == RFEM.name],
    case_names=_case_names,
    marks_turned_supports=True,
    unheaded_case=True,
    usual_up="-z",
    lists_actions=True,
)
