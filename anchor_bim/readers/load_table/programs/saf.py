"""A workbook in the Structural Analysis Format, which has no table of reactions.

The forces on its supports are the end forces of the members that meet there. A workbook without members, as is used to
hand loads on to a foundation, has them as point loads.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, Dimension
from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.programs.program import Program
from anchor_bim.readers.load_table.sheet import Cells, Numbered, cell_text, cells_of, load_header, node_listing
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.table import Case
from anchor_bim.readers.load_table.text_matching import listed
from anchor_bim.readers.load_table.unit_names import size_of
from anchor_bim.spelling import letters_of

_UP = {"zvertical": "z", "yvertical": "y", "minuszvertical": "-z"}
_UNIT = re.compile(r"\[(.*)\]")
_AT_THE_END = 5.0
_SIGNS = (
    "SAF has no reactions, so these are the end forces of the members at each support. Their shears and moments were "
    "checked with both signs."
)


class _Record:
    """A row, by `letters_of` header without its unit."""

    def __init__(self, source: Source, line: int, cells: Mapping[str, tuple[str, str]]) -> None:
        self.place, self.line, self._cells = source.at(f"row {line}"), line, cells

    def __getitem__(self, name: str) -> str:
        return self._cells.get(name, ("", ""))[0]

    def number(self, name: str, dimension: Dimension | None = None, text: str | None = None) -> float:
        size = size_of(self._cells.get(name, ("", ""))[1], dimension) if dimension else 1.0
        try:
            value = float((self[name] if text is None else text).replace(",", ".")) * (size or np.nan)
        except ValueError:
            value = np.nan
        if not np.isfinite(value):
            raise TableError(self.place, f'"{name}" is not a number with a unit in its header; export it again.')
        return value

    def point(self) -> Floats:
        return np.array([self.number(f"coordinate{axis}", LENGTH) for axis in "xyz"])

    def names(self, name: str) -> list[str]:
        return [each.strip() for each in self[name].split(";")]


class _Book:
    def __init__(self, sheets: Sequence[Cells]) -> None:
        self.sheets = {letters_of(sheet.name): sheet for sheet in sheets}

    def records(self, name: str) -> Iterator[_Record]:
        """The rows of a sheet. A long result goes on in further tables to the right of the first."""
        if (sheet := self.sheets.get(letters_of(name))) is None or not (rows := sheet.read()):
            return
        headers = [(letters_of(_UNIT.sub("", text)), "".join(_UNIT.findall(text))) for text in map(cell_text, rows[0])]
        starts = [at for at, header in enumerate(headers) if header == headers[0]]
        for start, end in zip(starts, [*starts[1:], len(headers)], strict=True):
            for line, row in enumerate(rows[1:], 2):
                pairs = zip(headers[start:end], map(cell_text, row[start:end]), strict=False)
                if cells := {word: (text, unit) for (word, unit), text in pairs if text}:
                    yield _Record(sheet.source, line, cells)


def _read_workbook(sheets: Sequence[Cells], source: Source) -> list[Cells] | None:
    """The actions on the supports, and the nodes; None for another workbook."""
    book = _Book(sheets)
    if "structuralpointconnection" not in book.sheets:
        return None
    nodes = {node["name"]: node.point() for node in book.records("StructuralPointConnection")}
    members = {member["name"]: member for member in book.records("StructuralCurveMember")}
    surfaces = {node for surface in book.records("StructuralSurfaceMember") for node in surface.names("nodes")}
    supports = {each["node"] for each in book.records("StructuralPointSupport")} & nodes.keys()
    cases = {
        case["name"]: Case(case["name"], "load_case", title=case["description"], dead=case["loadtype"] == "Self weight")
        for case in book.records("StructuralLoadCase")
    }
    of_members = bool(members or surfaces)
    rows = _end_forces(book, nodes, members, supports) if of_members else _point_loads(book)
    if not rows:
        raise TableError(
            source,
            "this SAF workbook holds no forces at supports. Export it with the internal forces of its members "
            "(ResultInternalForce1D), or export the program's own table of reactions.",
        )
    model = book.sheets.get("model")
    stated = (letters_of(cell_text(cell)) for row in (model.head if model else ()) for cell in row)
    actions = cells_of(
        source,
        "ResultInternalForce1D" if of_members else "StructuralPointAction",
        [(1, [*load_header("N", "N mm"), "Step Type"]), *rows],
        program=SAF.name,
        forces="actions",
        up=next((_UP[word] for word in stated if word in _UP), None),
        cases=cases,
        notes=tuple(_notes(book, supports, surfaces, source)) if of_members else (),
    )
    return [actions, node_listing(source, "mm", {name: point.tolist() for name, point in nodes.items()})]


def _notes(book: _Book, supports: set[str], surfaces: set[str], source: Source) -> Iterator[Note]:
    """The notes on reading members' end forces, and on each force that reaches a support in another way."""
    yield source.note("loads.end_forces", "assumed", _SIGNS)
    links = {node for link in book.records("RelConnectsRigidLink") for node in link.names("nodes")}
    loaded = {load["referencenode"] for kind in ("Action", "Moment") for load in book.records(f"StructuralPoint{kind}")}
    loose = {each["name"] for each in book.records("StructuralPointSupport") if not each["node"]}
    for names, cause in (
        (supports & surfaces, "slabs or walls also stand on {}"),
        (supports & links, "rigid links also load {}"),
        (supports & loaded, "point loads also act on {}"),
        (loose, "the supports {} are not in a node"),
    ):
        if names:
            text = f"{cause.format(listed(sorted(names)))}."
            yield source.note("loads.other_path", "blocks", text, "Export the program's own table of reactions.")


def _point_loads(book: _Book) -> Numbered:
    sums: dict[tuple[str, str], tuple[int, Floats]] = {}
    for sheet, dimension, first in (("StructuralPointAction", FORCE, 0), ("StructuralPointMoment", MOMENT, 3)):
        for load in book.records(sheet):
            direction = load["direction"].lower().removeprefix("m")
            if not load["referencenode"] or load["coordinatesystem"] == "Local":
                raise TableError(load.place, "only loads in nodes and in global axes are read; export them so.")
            _, total = sums.setdefault((load["referencenode"], load["loadcase"]), (load.line, np.zeros(6)))
            if direction in ("x", "y", "z"):
                total[first + "xyz".index(direction)] += load.number("value", dimension)
            else:
                parts = [*load["vectorxyz"].strip("()").split(";"), "", ""][:3]
                total[first : first + 3] += [load.number("vectorxyz", dimension, part) for part in parts]
    return [(line, [*key, *total.tolist()]) for key, (line, total) in sums.items()]


def _end_forces(
    book: _Book, nodes: Mapping[str, Floats], members: Mapping[str, _Record], supports: set[str]
) -> Numbered:
    """The least and the greatest sum at each support. Programs differ in the signs of all but the normal force."""
    results: defaultdict[str, defaultdict[str, list[_Record]]] = defaultdict(lambda: defaultdict(list))
    for result in book.records("ResultInternalForce1D"):
        combination = "" if letters_of(result["resultfor"]) == "loadcase" else result["loadcombination"]
        results[result["member"] or result["1dmember"]][combination or result["loadcase"]].append(result)
    cases = list(dict.fromkeys(case for own in results.values() for case in own))
    sums: dict[tuple[str, str], tuple[int, Floats]] = {}
    for name, member in members.items() if results else ():
        path = member.names("nodes")
        for node in supports & {*path, *member.names("internalnodes")}:
            if node not in (path[0], path[-1]) or not _is_straight(member, nodes):
                raise TableError(member.place, f'"{name}" is not one straight member that ends at support "{node}".')
            axes = _axes(member, nodes[path[0]], nodes[path[-1]])
            starts = node == path[0]
            section = 0.0 if starts else float(np.linalg.norm(nodes[path[-1]] - nodes[path[0]]))
            for case in cases:
                here = [r for r in results[name][case] if abs(r.number("sectionat", LENGTH) - section) <= _AT_THE_END]
                if not here:
                    raise TableError(
                        member.place,
                        f'"{name}" has no internal forces at support "{node}" in "{case}"; export '
                        "those of every member at its ends.",
                    )
                bounds = np.array([_bounds(result, axes, starts) for result in here])
                _, total = sums.setdefault((node, case), (here[0].line, np.zeros((2, 6))))
                total += [bounds[:, 0].max(axis=0), bounds[:, 1].min(axis=0)]
    return [
        (line, [*key, *values, side])
        for key, (line, total) in sorted(sums.items(), key=lambda item: item[0])
        for side, values in zip(("Max", "Min"), total.tolist(), strict=True)
    ]


def _is_straight(member: _Record, nodes: Mapping[str, Floats]) -> bool:
    """Whether all the member's segments lie in one line."""
    path = member.names("nodes")
    if len(path) < 2 or not nodes.keys() >= set(path):
        return False
    points = np.array([nodes[name] for name in path])
    span = points[-1] - points[0]
    aside = np.linalg.norm(np.cross(points - points[0], span), axis=1).max()
    return bool(span.any() and aside <= np.linalg.norm(span))  # a millimetre


def _bounds(result: _Record, axes: Floats, starts: bool) -> Floats:
    """The greatest and least actions of a member on its support, which tension pulls toward the member."""
    pull = np.concatenate([result.number("n", FORCE) * axes[0] * (1 if starts else -1), np.zeros(3)])
    shear = np.abs([result.number(name, FORCE) for name in ("vy", "vz")]) @ np.abs(axes[1:])
    moment = np.abs([result.number(name, MOMENT) for name in ("mx", "my", "mz")]) @ np.abs(axes)
    spread = np.concatenate([shear, moment])
    return np.array([pull + spread, pull - spread])


def _axes(member: _Record, start: Floats, end: Floats) -> Floats:
    """The member's x, y and z as rows."""
    kind = letters_of(member["lcs"])
    toward = member.point() - (start if kind.endswith("point") else 0)
    normal = np.cross(end - start, toward)
    if kind[:1] not in ("y", "z") or not np.linalg.norm(normal):
        raise TableError(member.place, f'the axes of "{member["name"]}" are not given; export it again.')
    x, normal = (end - start) / np.linalg.norm(end - start), normal / np.linalg.norm(normal)
    y = np.cross(normal, x) if kind[0] == "y" else -normal
    angle = np.radians(member.number("lcsrotation") if member["lcsrotation"] else 0)
    y = y * np.cos(angle) + np.cross(x, y) * np.sin(angle)
    return np.array([x, y, np.cross(x, y)]).round(12)


SAF = Program("SAF", read_workbook=_read_workbook, usual_up="z")
