"""A table that is laid out with spaces, as programs print them."""

import re
from collections.abc import Sequence
from itertools import pairwise

from anchor_bim.readers.load_table.columns import DIMENSIONS, column
from anchor_bim.readers.load_table.sheet import HEAD, Numbered
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.unit_names import is_unit

Lines = Sequence[tuple[int, str]]
"""Lines of text, each with its number in the file."""
_Span = tuple[int, int]

_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+(?: [\[(][^\])]*[\])])?")
_NUMBER = re.compile(r"[-+]?[\d.,]*\d\.?(?:E[-+]?\d+)?|\*+", re.IGNORECASE)
_SUMS = re.compile(r"SUMMATION OF", re.IGNORECASE)


def spaced_rows(lines: Lines, source: Source, header: int | None = None) -> Numbered | None:
    """The title, the header, any units and the rows of figures. None if no line is such a header."""
    lines = [(number, line.replace("\f", "").expandtabs().rstrip()) for number, line in lines]
    if header is None:
        header = next((at for at, (_, line) in enumerate(lines[:HEAD]) if _is_header(line)), None)
    if header is None:
        return None
    top, text = lines[header]
    spans = _header_spans(text)
    names = [text[start:end] for start, end in spans]
    figures = max(1, sum(column(0, name, {}).role in DIMENSIONS for name in names))
    body, sums = _body_and_sums(lines[header + 1 :], text.split(), figures)
    units = [entry for entry in body if _are_units(entry[1].split())]
    if len({tuple(line.split()) for _, line in units}) > 1:
        raise TableError(source.at(f"line {units[-1][0]}"), "the units change within the table; print it in one set.")
    repeats = set(units[1:])
    body = [entry for entry in body if entry not in repeats]
    title: Numbered = [(number, [_unspaced(line.strip())]) for number, line in lines[:header] if line.strip()]
    return [*title, (top, names), *_cut(body, spans, source), *sums]


def _body_and_sums(lines: Lines, header: list[str], figures: int) -> tuple[list[tuple[int, str]], Numbered]:
    """The lines of figures or units, and a label for each sum. A full row has this many `figures`."""
    body: list[tuple[int, str]] = []
    foot: Numbered = []
    totals: Numbered = []
    for number, line in lines:
        words = line.split()
        count = sum(bool(_NUMBER.fullmatch(word)) for word in words)
        if words[:1] == ["Summation"] and not _SUMS.search(line):  # ETABS 9 prints it across the first columns.
            totals.append((number, [words[0]]))
        elif _SUMS.search(line) or (foot and words != header):
            foot.append((number, [line.strip()] if not foot else ["", line.strip()]))
        elif words == header:
            foot = []
        elif count >= min(figures, 3) or (count > 1 and _NUMBER.fullmatch(words[-1])) or _are_units(words):
            body.append((number, line))
    return body, [*totals, *foot[:1]]


def _unspaced(title: str) -> str:
    """A title without the spaces of `S U P P O R T   R E A C T I O N S`, as old programs print it."""
    return re.sub(r"(?<=\S) (?=\S)", "", title) if max(map(len, title.split())) == 1 else title


def _are_units(words: list[str]) -> bool:
    """Whether a line is a row of units, and not a sentence such as `Forces in kN`."""
    cells = [word.strip("[]()") for word in words if word not in ("Text", "Unitless", "Yes/No")]
    others = [cell for cell in cells if not is_unit(cell)]
    return 2 * len(others) < len(cells) and all(len(cell) < 4 or cell in ("Radians", "Degrees") for cell in others)


def _is_header(line: str) -> bool:
    roles = [column(0, line[start:end], {}).role for start, end in _header_spans(line[:1000])]
    return sum(role is not None for role in roles) > max(1, len(roles) // 2) and any(r in DIMENSIONS for r in roles)


def _header_spans(line: str) -> list[_Span]:
    """Where each header starts and ends. Two spaces part headers, and one parts known headers."""
    spans = []
    for phrase in _PHRASE.finditer(line):
        words = list(_WORD.finditer(line, *phrase.span()))
        apart = column(0, phrase[0], {}).role is None or len(words) > 2
        known = all(column(0, word[0], {}).role is not None for word in words)
        spans += [word.span() for word in words] if apart and known else [phrase.span()]
    return spans


def _cut(body: list[tuple[int, str]], spans: list[_Span], source: Source) -> Numbered:
    """The cells of each line, cut where all lines are blank between two headers, or else at each space."""
    filled = {at for pattern in {re.sub(r"\S", "x", line) for _, line in body} for at in _marks(pattern)}
    cuts = [0]
    for (_, end), (start, _) in pairwise(spans):
        gaps = [at for at in range(end, start) if at not in filled]
        if not gaps:
            break
        cuts.append(end if gaps[0] == end and end - 1 in filled else gaps[-1])
    else:
        return [(number, [line[a:b].strip() for a, b in pairwise([*cuts, len(line)])]) for number, line in body]
    for number, line in body:
        if len(line.split()) != len(spans):
            raise TableError(
                source.at(f"line {number}"), "the cells are not under their headers; save the table as CSV."
            )
    return [(number, line.split()) for number, line in body]


def _marks(pattern: str) -> list[int]:
    return [at for at, letter in enumerate(pattern) if letter != " "]
