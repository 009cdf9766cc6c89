"""The support reactions in a STAAD output file, which is laid out with spaces and broken into pages."""

import re

import numpy as np

from anchor_bim.checks.data.units import FORCE, LENGTH
from anchor_bim.readers.load_table.programs.program import Program, TextFile
from anchor_bim.readers.load_table.programs.staad_input import read_input
from anchor_bim.readers.load_table.reading import LeftOut
from anchor_bim.readers.load_table.sheet import Cells, Header, Numbered, cells_of, load_header, node_listing
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.unit_names import size_of

_PRINTER_CODES = dict.fromkeys([*range(9), 0x0B, *range(0x0E, 0x1C)])
"""STAAD marks the parts of its output with control characters."""
_OUTPUT = re.compile(rb"SUPPORT REACTIONS +-UNIT|\n *(?:\*|\d+\.) +STAAD")
_TITLE = re.compile(r"SUPPORT REACTIONS +-UNIT +(\w+) +(\w+)")
_HEADER = re.compile(r"JOINT +LOAD +FORCE-X +FORCE-Y +FORCE-Z +MOM.X +MOM.Y +MOM.Z")
_FIGURES = re.compile(r"\d+ +(?:[-+\d.E* ]|NaN|Infinity)+")
_TWO_DECIMALS = re.compile(r"(\.\d\d)(?=\d+\.)")
_DECIMAL = re.compile(r"\d[.,]\d\d")
_END = re.compile(r"END OF |^\d+\. +[A-Z*]|^(?:JOINT|MEMB|ELEM)\w* .*\b(?:LOAD|FORCES|DISPL\w*|X)\b")
_BANNER = re.compile(r"^ *(?:\* +STAAD|\d+\. +STAAD |STAAD (?:SPACE|PLANE|TRUSS|FLOOR))", re.MULTILINE)


def _read_text(file: TextFile) -> list[Cells] | None:
    """The reactions and the joints; None for a file of another program."""
    text, source = file.text, file.source
    if not (_TITLE.search(text) and _HEADER.search(text)):
        if _BANNER.search(text[:20_000]) and "JOINT COORD" in text.upper():
            raise TableError(
                source,
                "this STAAD file lists no support reactions. Add PRINT SUPPORT REACTION after PERFORM "
                "ANALYSIS, run it, and give the .ANL file.",
            )
        return None
    lines = [line.strip() for line in text.translate(_PRINTER_CODES).split("\n")]
    rows, repeats = _reactions(lines, source)
    given = read_input(lines)
    reactions = cells_of(
        source,
        "",
        rows,
        decimal_point=True,
        program=STAAD.name,
        up=given.up,
        forces="reactions",
        cases=given.cases,
        turned_nodes=given.inclined,
        left_out=(LeftOut("printed twice", repeats),) if repeats else (),
    )
    return [reactions, node_listing(source, "mm", given.joints)] if given.joints else [reactions]


def _reactions(lines: list[str], source: Source) -> tuple[Numbered, int]:
    """The rows in the units of the first table, and how many repeat an earlier one."""
    rows: Numbered = []
    seen: dict[tuple[str, str], list[float]] = {}
    first, scale = None, [1.0] * 6
    inside, titled, joint, repeats = False, False, "", 0
    for number, line in enumerate(lines, 1):
        if title := _TITLE.match(line):
            force, length = size_of(title[1], FORCE), size_of(title[2], LENGTH)
            if force is None or length is None:
                raise TableError(
                    source.at(f"line {number}"), f'cannot read the units "{title[1]} {title[2]}"; use KN METE.'
                )
            sizes, titled = np.repeat([force, force * length], 3), True
            if first is None:
                first = sizes
                rows.append((number, load_header(title[1], f"{title[1]} {title[2]}")))
            scale = (sizes / first).tolist()
        elif _HEADER.match(line):
            inside = titled
        elif inside and _FIGURES.fullmatch(line):
            own, case, values = _figures(line, source.at(f"line {number}"))
            joint, values = own or joint, [value * size for value, size in zip(values, scale, strict=True)]
            earlier = seen.setdefault((joint, case), values)
            if earlier is not values and np.allclose(earlier, values, rtol=1e-3, atol=0.006):
                repeats += 1
            else:
                rows.append((number, [joint, case, *values]))
        elif inside and "PAGE NO" not in line and _END.search(line):
            inside = False
        elif inside and not line.startswith("*") and len(_DECIMAL.findall(line)) > 4:
            raise TableError(source.at(f"line {number}"), "cannot read this row of reactions; run the analysis again.")
    return rows, repeats


def _figures(line: str, place: Source) -> tuple[str, str, list[float]]:
    cells = _TWO_DECIMALS.sub(r"\1 ", re.sub(r"(?<=\d)-", " -", line)).split()
    numbers = sum(cell.isdigit() for cell in cells)
    try:
        values = [float(cell) for cell in cells[numbers:]]
    except ValueError:
        values = []
    if numbers not in (1, 2) or len(values) != 6 or not np.isfinite(values).all():
        raise TableError(place, "the reactions have run together or are not numbers; print them in larger units.")
    return cells[0] if numbers == 2 else "", cells[numbers - 1], values


def _code_page(content: bytes) -> str | None:
    """Latin-1 for an output file, as it refuses no byte. The titles may be in any code page, and decide nothing."""
    return "latin_1" if _OUTPUT.search(content) else None


def _shows(header: Header) -> bool:
    return {"joint", "load", "forcey"} <= header.words or any(each.header.upper() == "L/C" for each in header.columns)


STAAD = Program("STAAD.Pro", code_page=_code_page, read_text=_read_text, shows=_shows, usual_up="y")
