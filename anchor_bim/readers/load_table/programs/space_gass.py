"""The reactions in a SPACE GASS text file or text report."""

import csv
import re
from collections import defaultdict

from anchor_bim.readers.load_table.programs.program import Program, TextFile
from anchor_bim.readers.load_table.reading import LeftOut
from anchor_bim.readers.load_table.sheet import Cells, Numbered, cells_of, load_header, node_listing
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.table import Case

_READ = ("NODES", "REACTIONS", "TITLES", "COMBINATIONS", "SELFWEIGHT")
_SECTION = re.compile(r"[A-Z][A-Z /-]+")
_FIGURE = re.compile(r"-?\d*\.\d")
_REPORT = re.compile(r"^[^\w\n]*NODE REACTIONS *\((\w+), *([^),]+)\)", re.MULTILINE)
_REPORT_CASE = re.compile(r"Load case (\d+)[^:]*:? *(.*)", re.IGNORECASE)
_REPORT_SECTION = re.compile(r"(?!SPACE GASS)[A-Z]{4,}(?: [A-Z]+)+ *(?:\(.*)?")


def _read_text(file: TextFile) -> list[Cells] | None:
    """The reactions and any nodes; None for a file of another program."""
    text, source = file.text, file.source
    if text.lstrip().startswith("SPACE GASS Text File"):
        return _text_file(text, source)
    return [_report(text, source)] if _REPORT.search(text) and "X-Axis" in text else None


def _sections(text: str) -> tuple[dict[str, list[tuple[int, list[str]]]], dict[str, str]]:
    """The numbered rows of each section that is read, and the units of the file."""
    sections: defaultdict[str, list[tuple[int, list[str]]]] = defaultdict(list)
    units: dict[str, str] = {}
    name = held = ""
    for number, raw in enumerate(text.split("\n"), 1):
        line, held = held + raw.strip(), ""
        if line.endswith("&"):
            held = line[:-1]
        elif line.startswith("UNITS "):
            units = dict(re.findall(r"(\w+): *([^,]+)", line))
        elif _SECTION.fullmatch(line):
            name = line.removeprefix("NODE ")
        elif line and line[0] != "#" and name in _READ:
            sections[name].append((number, [cell.strip() for cell in next(csv.reader([line[:4096]]))]))
    return sections, units


def _text_file(text: str, source: Source) -> list[Cells]:
    sections, units = _sections(text)
    if not sections["REACTIONS"] or not units.keys() >= {"FORCE", "MOMENT", "LENGTH"}:
        raise TableError(
            source,
            "this SPACE GASS file holds no reactions, or no units. Analyse the job, and export the text file "
            "with the node reactions.",
        )
    rows: Numbered = [(0, load_header(units["FORCE"], units["MOMENT"]))]
    for number, cells in sections["REACTIONS"]:
        if len(cells) < 8 or any(cells[8:]):
            raise TableError(source.at(f"line {number}"), "expected a case, a node and six reactions; export it again.")
        if cells[1] != "0":  # Node 0 holds the sums of the loads and of the reactions, and the residuals.
            rows.append((number, [cells[1], cells[0], *cells[2:8]]))
    sums = len(sections["REACTIONS"]) + 1 - len(rows)
    titles = {cells[0]: cells[1] for _, cells in sections["TITLES"] if len(cells) > 1}
    combined = {cells[0] for _, cells in sections["COMBINATIONS"]}
    cases = {
        name: Case(name, "load_case" if combined and name not in combined else "load", title=titles.get(name, ""))
        for name in {cells[0] for _, cells in sections["REACTIONS"]}
    }
    nodes = {cells[0]: [*cells[1:4], "0", "0", "0"][:3] for _, cells in sections["NODES"]}
    reactions = _table(source, rows, cases, sums, _up([cells[1:4] for _, cells in sections["SELFWEIGHT"]]))
    return [reactions, node_listing(source, units["LENGTH"], nodes)]


def _up(accelerations: list[list[str]]) -> str | None:
    """The upward axis, where the self weight is applied down just one of the axes y and z."""
    signs = {tuple(cell[:1] == "-" if cell.strip("+-0.") else None for cell in each) for each in accelerations}
    ups = [up for up, down in (("y", (None, True, None)), ("z", (None, None, True))) if down in signs]
    return ups[0] if len(ups) == 1 else None


def _table(source: Source, rows: Numbered, cases: dict[str, Case], sums: int, up: str | None = None) -> Cells:
    left_out = (LeftOut("sums", sums),) if sums else ()
    known = {"program": SPACE_GASS.name, "forces": "reactions", "up": up, "cases": cases, "left_out": left_out}
    return cells_of(source, "", rows, decimal_point=True, **known)


def _report(text: str, source: Source) -> Cells:
    """The reactions of a text report, which has a block for each load case that ends with its sums."""
    units = set(_REPORT.findall(text))
    if len(units) > 1:
        raise TableError(source, "the node reactions are printed in several units; print them once.")
    rows: Numbered = [(0, load_header(*units.pop()))]
    cases: dict[str, Case] = {}
    inside, name, sums = False, "", 0
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip(' \t\f,"')
        cells = re.split(r'[\s,"]+', line)
        if _REPORT.match(line) or _REPORT_SECTION.fullmatch(line):
            inside = bool(_REPORT.match(line))
        elif inside and (case := _REPORT_CASE.match(line)):
            name = case[1]
            cases[name] = Case(name, title=case[2])
        elif inside and cells[0] in ("Load", "Reac", "Equil", "Resid"):
            sums += 1
        elif inside and sum(bool(_FIGURE.match(cell)) for cell in cells) > (0 if cells[0].isdigit() else 4):
            if len(cells) != 7 or not name or not cells[0].isdigit():
                raise TableError(
                    source.at(f"line {number}"),
                    "expected a node and six reactions under a load case; print the reactions "
                    "by load case, without an envelope.",
                )
            rows.append((number, [cells[0], name, *cells[1:]]))
    return _table(source, rows, cases, sums)


SPACE_GASS = Program("SPACE GASS", read_text=_read_text, usual_up="y")
