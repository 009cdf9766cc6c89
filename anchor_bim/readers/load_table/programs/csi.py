"""The text files of SAP2000, ETABS and SAFE: many tables, as `Key=value` records, in columns, or with separators."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from anchor_bim.checks.data.notes import Note
from anchor_bim.readers.load_table.columns import COORDINATES, MODEL_FORCES, MOMENTS, column
from anchor_bim.readers.load_table.programs.program import CaseNames, Program, TextFile
from anchor_bim.readers.load_table.programs.spaced import Lines, spaced_rows
from anchor_bim.readers.load_table.sheet import Cells, Headed, Header, Numbered, cell_text, cells_of
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.spelling import letters_of

_TABLE = re.compile(r'^[ \f"]*Table: +"*([^"\t;,\n]+)(?:, Part (\d+) of \d+)?', re.IGNORECASE | re.MULTILINE)
_PAIR = re.compile(r'("[^"]*"|[^\s="]+)= ?("[^"]*"|\S*)')
_UNITS = re.compile(r'CurrUnits="(\w+), *(\w+)')
_PROGRAM = re.compile(r"\b(SAP2000|ETABS|SAFE|CSiBridge)\b")
_WANTED = re.compile(r"reaction|coord|connectivity|joints|point loads|(?:joint|point).*local axes", re.IGNORECASE)
_REACTIONS = ("jointreactions", "nodalreactions", "supportreactions", "jointdesignreactions")
"""The names of the table of reactions, the best first."""
_OTHER_RESULT = re.compile(r"(?:frame|element|member|beam|column|link|story|pier)\w*forces|basereactions|displacements")
_MODE_SHAPE = re.compile(r"modal[ _]?(?:mode ?)?\d+", re.IGNORECASE)
_LOCAL_AXES = re.compile(r"(?:joint|point|jt)\w*loc(?:al)?ax")
_ANY_NAME = re.compile(".*")


def _read_text(file: TextFile) -> list[Cells] | None:
    """The tables that may hold reactions or joints; None for another kind of file, or a single CSV table."""
    titles = _TABLE.findall(file.text)
    if not titles or (len(titles) == 1 and file.separated(file.text)):
        return None
    blocks = _blocks(file.text)
    program, units = _PROGRAM.search(file.text[:5000]), _UNITS.search(file.text)
    tables = []
    for name, parts in blocks.items():
        if (len(blocks) == 1 or _WANTED.search(name)) and all(parts):
            source = replace(file.source, part=f'table "{name}"') if len(blocks) > 1 else file.source
            table = _table(file._replace(source=source), name, parts, units)
            tables.append(replace(table, program=program[1] if program else FAMILY.name))
    if not tables:
        raise TableError(
            file.source, "none of its tables holds reactions. Run the analysis, and export Joint Reactions."
        )
    return tables


def _blocks(text: str) -> dict[str, list[Lines]]:
    """The lines of each part of each table, by the table's name."""
    blocks: defaultdict[str, dict[str, list[tuple[int, str]]]] = defaultdict(dict)
    lines: list[tuple[int, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if title := _TABLE.match(line):
            lines = blocks[title[1].strip()].setdefault(title[2] or "", [])
        elif line.strip() and not line.startswith("END TABLE DATA"):
            lines.append((number, line))
    return {name: list(parts.values()) for name, parts in blocks.items()}


def _table(file: TextFile, name: str, parts: list[Lines], units: re.Match[str] | None) -> Cells:
    first, source = parts[0], file.source
    if len(_PAIR.findall(first[0][1])) > 1:
        return cells_of(source, name, _records(first, units), decimal_point="," not in first[0][1])
    with_separators = file.separated("\n".join(line for _, line in first))
    if with_separators:
        return replace(with_separators, source=source, name=name, lines=[number for number, _ in first])
    rows = _joined([spaced_rows(part, source, 0) or [] for part in parts], source)
    return cells_of(source, name, rows, decimal_point=not any(re.search(r"\d,\d", line) for _, line in first))


def _records(lines: Lines, units: re.Match[str] | None) -> Numbered:
    """The rows of a table of records, which leave out blank fields and go on after an underscore."""
    records: list[tuple[int, dict[str, str]]] = []
    goes_on = False
    for number, line in lines:
        if not goes_on:
            records.append((number, {}))
        records[-1][1].update((name.strip('"'), value.strip('"')) for name, value in _PAIR.findall(line))
        goes_on = line.rstrip().endswith(" _")
    names = list(dict.fromkeys(name for _, record in records for name in record))
    header = [f"{name} [{unit}]" if units and (unit := _unit(name, units[1], units[2])) else name for name in names]
    return [(lines[0][0], header), *((number, [record.get(name, "") for name in names]) for number, record in records)]


def _unit(header: str, force: str, length: str) -> str:
    role = column(0, header, {}).role
    kinds = ((MODEL_FORCES, force), (MOMENTS, f"{force} {length}"), (COORDINATES, length))
    return next((unit for roles, unit in kinds if role in roles), "")


def _joined(parts: Sequence[Numbered], source: Source) -> Numbered:
    """The rows of a wide table that is printed in parts, each of which repeats its first columns."""
    rows = parts[0]
    for part in parts[1:]:
        new = [at for at, name in enumerate(part[0][1]) if name not in rows[0][1]]
        if len(part) != len(rows) or any(a[1][0] != b[1][0] for a, b in zip(rows, part, strict=True)):
            raise TableError(source, "the parts of the table do not have the same rows; export it to Excel.")
        rows = [(n, [*row, *(more[at] for at in new)]) for (n, row), (_, more) in zip(rows, part, strict=True)]
    return rows


def _reaction_sheets(sheets: list[Headed]) -> list[Headed]:
    """The table of reactions, where all the other sheets are plainly a program's other tables."""
    for name in _REACTIONS:
        chosen = [each for each in sheets if _table_name(each) == name]
        if len(chosen) == 1 and all(map(_is_a_result, sheets)):
            return chosen
    return []


def _doubts(headed: Headed) -> tuple[Note, ...]:
    """A note on a total over all supports, or on the forces of members, which look just like reactions."""
    if not (_is_titled(headed) and _OTHER_RESULT.search(_table_name(headed))):
        return ()
    text = "this is not the table of reactions at each support."
    remedy = (
        'Export Joint Reactions, or if these are the whole forces on each connection set sheet = "*" under '
        "[load_table] in the project file."
    )
    return (headed[0].source.note("loads.not_reactions", "blocks", text, remedy, "sheet"),)


def _turned_nodes(sheet: Cells) -> list[str]:
    """The joints in a table of local axes that have an angle, or axes of the advanced kind."""
    if not any(_LOCAL_AXES.search(letters_of(str(text))) for text in (sheet.name, *(sheet.head or [()])[0][:1])):
        return []
    rows = [[cell_text(cell) for cell in row] for row in sheet.read()]
    nodes: list[int] = []
    turned = []
    for row in rows:
        if not nodes:
            nodes = [at for at, text in enumerate(row) if column(at, text, {}).role == "node"]
        elif any(re.search(r"[1-9]|^yes$", text, re.IGNORECASE) for text in row[nodes[-1] + 1 :]):
            turned += [row[at] for at in nodes]
    return turned


def _titles(header: Header) -> list[str]:
    return [line[len("TABLE:") :] for line in header.title if line.upper().startswith("TABLE:")]


def _table_name(headed: Headed) -> str:
    return letters_of([*_titles(headed[1]), headed[0].name][0])


def _is_titled(headed: Headed) -> bool:
    return bool(headed[0].program or _titles(headed[1]))


def _is_a_result(headed: Headed) -> bool:
    name = _table_name(headed)
    return bool(_is_titled(headed) or _OTHER_RESULT.search(name) or name in _REACTIONS)


def _case_names(header: Header) -> CaseNames:
    words = [each.word.removeprefix("=") for each in header.with_role("case")]
    if words and words[0] in ("loadpat", "loadpattern"):
        return [(_MODE_SHAPE, "mode"), (_ANY_NAME, "load_case")]
    return [(_MODE_SHAPE, "mode")] if "loadcasecombo" in words else []


def _shows_etabs(header: Header) -> bool:
    has_storeys = any(each.word == "story" for each in header.columns)
    return "uniquename" in header.words or (has_storeys and bool(header.words & {"loadcasecombo", "point"}))


SAFE = Program("SAFE", shows=lambda header: "fgrav" in header.words or {"node", "point", "outputcase"} <= header.words)
ETABS = Program("ETABS", shows=_shows_etabs)
SAP2000 = Program("SAP2000", shows=lambda header: {"joint", "outputcase", "f3"} <= header.words)
CSIBRIDGE = Program("CSiBridge")
FAMILY = Program(
    "SAP2000, ETABS or SAFE",
    is_family=True,
    read_text=_read_text,
    reaction_sheets=_reaction_sheets,
    doubts=_doubts,
    turned_nodes=_turned_nodes,
    case_names=_case_names,
)
