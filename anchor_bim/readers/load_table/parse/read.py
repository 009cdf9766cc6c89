"""Read the load tables in text files and workbooks."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress
from pathlib import Path

import numpy as np

from anchor_bim.checks.data.load_names import names_combination
from anchor_bim.checks.data.loads import COMPONENTS
from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.units import Units
from anchor_bim.garbage import without_collection
from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.columns import ACTIONS, COORDINATES, DIMENSIONS, MODEL_FORCES, MOMENTS, OPTIONS
from anchor_bim.readers.load_table.parse.body import Body, read_body, unknown_columns
from anchor_bim.readers.load_table.parse.cells import open_sheets
from anchor_bim.readers.load_table.parse.conventions import Conventions
from anchor_bim.readers.load_table.parse.header import find_header
from anchor_bim.readers.load_table.parse.node_points import node_listings, points_of_nodes
from anchor_bim.readers.load_table.parse.numbers import decimal_mark, read_numbers
from anchor_bim.readers.load_table.parse.remarks import is_summary
from anchor_bim.readers.load_table.parse.row_labels import option_words, row_cases, row_labels
from anchor_bim.readers.load_table.parse.sheets import load_header_of, load_sheets
from anchor_bim.readers.load_table.programs import PROGRAMS, program_of
from anchor_bim.readers.load_table.reading import LeftOut, Position, TableReading
from anchor_bim.readers.load_table.settings import TableSettings, turn_to_model
from anchor_bim.readers.load_table.sheet import Cells, Headed, Header, Rows, cell_text
from anchor_bim.readers.load_table.source import Source, TableError
from anchor_bim.readers.load_table.table import Case, LoadTable, RowLabel, Target
from anchor_bim.readers.load_table.text_matching import node_key


@without_collection()
def read_load_tables(paths: Sequence[Path], settings: TableSettings, units: Units | None) -> list[LoadTable]:
    """The tables in these files. `units` is the system that the project states for bare numbers, if it states one.

    A file that lists only the coordinates of nodes serves the others.
    """
    files = [(path, sheets_in(Path(path), settings)) for path in paths]
    listings = [node_listings(sheets, settings) for _, sheets in files]
    only_nodes = [
        bool(own) and not any(load_header_of(sheet, settings) for sheet in sheets)
        for own, (_, sheets) in zip(listings, files, strict=True)
    ]
    shared = [listing for own in compress(listings, only_nodes) for listing in own]
    tables = []
    for (path, sheets), own, is_listing in zip(files, listings, only_nodes, strict=True):
        if not is_listing or all(only_nodes):
            chosen, others = load_sheets(sheets, settings, Source((Path(path),)))
            for sheet, header in chosen:
                tables.append(
                    _table(_with_others(sheet, header, sheets, settings), header, own or shared, settings, units)
                )
            tables[-1] = replace(tables[-1], reading=replace(tables[-1].reading, other_sheets=others))
    return tables


def _with_others(sheet: Cells, header: Header, sheets: list[Cells], settings: TableSettings) -> Cells:
    """The sheet with what the file's other sheets say of it: turned nodes, and the text of a sheet of notes."""
    others = [each for each in sheets if each is not sheet]
    turned = [node for each in others for program in PROGRAMS for node in program.turned_nodes(each)]
    remarks = list(sheet.remarks)
    if not program_of(sheet, header).name:
        for each in others:
            if not find_header(each.head, settings, (*ACTIONS, *COORDINATES)):
                remarks += [" ".join(map(cell_text, row)) for row in each.head]
    return replace(sheet, turned_nodes=(*sheet.turned_nodes, *turned), remarks=tuple(remarks))


def sheets_in(path: Path, settings: TableSettings) -> list[Cells]:
    """The sheets of a workbook, or the tables of a text file."""

    def score(rows: Rows) -> int:
        header = find_header(rows, settings) or find_header(rows, settings, COORDINATES)
        return header.score if header else 0

    return open_sheets(path, settings.encoding, score)


def _table(
    sheet: Cells, header: Header, listings: list[Headed], settings: TableSettings, units: Units | None
) -> LoadTable:
    def listed_coordinates(own: Cells, listing: Body) -> Floats:
        told = Conventions(own, listing, settings, units)
        points = _side_by_side(_numbers(listing, COORDINATES, own, told, settings), COORDINATES, listing)
        if own.name or own.source != sheet.source:  # Else its reader has converted them.
            conventions.units.used |= told.units.used
        conventions.notes += told.notes
        return points

    body = read_body(sheet, header)
    conventions = Conventions(sheet, body, settings, units)
    model_axes = conventions.model_axes()
    notes = unknown_columns(body)
    numbers = _numbers(body, DIMENSIONS, sheet, conventions, settings)
    actions = _side_by_side(numbers, (*MODEL_FORCES, *MOMENTS) if model_axes else COMPONENTS, body)
    sustained = numbers.get("N_sustained", actions[:, 0])
    loaded = (~np.isnan(actions).all(axis=1) | ~np.isnan(sustained)).tolist()
    forces = conventions.forces(body.summaries) if model_axes and any(loaded) else None
    labels = row_labels(body)
    movable = not any(each.word.startswith("model") for each in header.with_role(*COORDINATES))
    if header.with_role(*COORDINATES):
        given = _side_by_side(numbers, COORDINATES, body)
    else:
        given = points_of_nodes(body, labels, listings, listed_coordinates, conventions.notes)
    placed = movable and not np.isnan(given).all()
    up = conventions.up() if forces or placed else "z"
    points = _in_model(given, up if placed else "z", settings if placed else TableSettings())
    program = program_of(sheet, header, body.summaries)
    cases = row_cases(body, sheet.cases, program, from_program=model_axes)
    options = _options(body, numbers)
    if conventions.is_unfactored:
        cases, options["level"] = _unfactored(cases)
    to_plate = conventions.to_plate(forces)
    if any(loaded):
        has_both_signs = bool(body.one("reversible")) or any(case.bound for case in set(cases))
        conventions.doubt_wording(to_plate, model_axes, has_both_signs)
    if is_summary(body, labels):
        text = "this is a summary of the extremes over all supports, so it lacks most cases of each."
        notes.append(sheet.source.note("loads.summary", "blocks", text, "Export the reactions of all the cases."))
    targets = _targets(list(zip(labels, points, strict=True)))
    empty = sheet.source.note("loads.no_rows", "blocks", "there are no rows under the header.", "Export it again.")
    return LoadTable(
        source=sheet.source,
        places=list(compress(body.numbers, loaded)),
        targets=list(compress(targets, loaded)),
        blank=tuple({target: None for target, has_load in zip(targets, loaded, strict=True) if not has_load}),
        node_doubts=_turned_nodes(sheet),
        cases=list(compress(cases, loaded)),
        actions=np.nan_to_num(actions[loaded]),
        model_axes=model_axes,
        reading=TableReading(
            source=str(sheet.source),
            name=sheet.source.name,
            file=str(sheet.source.paths[0]),
            program=program.name,
            sheet=sheet.name,
            units={name: ", ".join(used) for name, used in conventions.units.used.items()},
            up=up if model_axes else None,
            forces=forces or "actions",
            rotation=settings.rotation,
            origin=settings.origin,
            left_out=(*sheet.left_out, *_left_out(body, loaded)),
        ),
        to_plate=to_plate,
        options={name: list(compress(values, loaded)) for name, values in options.items()},
        notes=distinct(sheet.notes, conventions.notes, notes),
        unread=() if body.numbers else (empty,),
        up_is_stated=conventions.up_is_stated,
        movable=movable,
    )


def _unfactored(cases: list[Case]) -> tuple[list[Case], list[str | None]]:
    """The cases and levels of a table of unfactored loads: combinations at service level, and load cases."""
    singles = {
        case: case._replace(nature="load_case")
        for case in set(cases)
        if case.nature == "load" and not names_combination(f"{case.name} {case.title}")
    }
    known = [singles.get(case, case) for case in cases]
    return known, ["service" if case.nature == "load" else None for case in known]


def _turned_nodes(sheet: Cells) -> dict[str, Note]:
    remedy = "Export the reactions with every support in global axes, or give this one's in a table of your own."
    notes = {}
    for node in sheet.turned_nodes:
        text = f'node "{node}" has axes of its own, but its forces were read in the global ones.'
        notes[node_key(node)] = sheet.source.note("loads.local_axes", "blocks", text, remedy)
    return notes


def _numbers(
    body: Body, roles: Iterable[str], sheet: Cells, conventions: Conventions, settings: TableSettings
) -> dict[str, Floats]:
    """Each numeric column by its role, in N and mm; NaN where blank."""
    columns = {role: column for role in roles if (column := body.one(role))}
    cells = {body.place(column): body.cells[column.at] for column in columns.values()}
    decimal = settings.decimal or decimal_mark(cells, sheet.decimal_point)
    numbers = {}
    for role, column in columns.items():
        values, own_unit = read_numbers(body.cells[column.at], DIMENSIONS[role], decimal, body.place(column))
        if np.nan_to_num(values[~own_unit]).any():
            values[~own_unit] *= conventions.units.size(column, float(np.nanmax(values) - np.nanmin(values)))
        if role in OPTIONS and OPTIONS[role].sign != "any" and (values < 0).any():
            raise TableError(body.place(column)(int(np.argmax(values < 0))), "this must not be negative.")
        numbers[role] = values
    return numbers


def _side_by_side(numbers: dict[str, Floats], roles: Sequence[str], body: Body) -> Floats:
    return np.column_stack([numbers.get(role, np.full(len(body.numbers), np.nan)) for role in roles])


def _options(body: Body, numbers: dict[str, Floats]) -> dict[str, Sequence[object]]:
    options: dict[str, Sequence[object]] = {}
    for name, key in OPTIONS.items():
        if name in numbers:
            options[name] = [None if math.isnan(value) else value for value in numbers[name].tolist()]
        elif column := body.one(name):
            options[name] = option_words(body, column, key)
    return options


def _in_model(given: Floats, up: str, settings: TableSettings) -> list[Position | None]:
    """The model coordinates of each row that gives at least those in plan."""
    turn = turn_to_model(up, settings.rotation)
    points = np.nan_to_num(given) @ turn.T + settings.origin
    points[np.isnan(given) @ (np.abs(turn.T) > 1e-9)] = np.inf
    return [None if math.isinf(x + y) else (x, y, None if math.isinf(z) else z) for x, y, z in points.tolist()]


def _targets(rows: list[tuple[tuple[RowLabel, ...], Position | None]]) -> list[Target]:
    targets = {row: Target(*row) for row in set(rows)}
    return [targets[row] for row in rows]


def _left_out(body: Body, loaded: list[bool]) -> Iterator[LeftOut]:
    if blank := [number for number, has_load in zip(body.numbers, loaded, strict=True) if not has_load]:
        yield LeftOut("no load is filled in", len(blank), tuple(f"row {number}" for number in blank[:4]))
    if body.summaries:
        yield LeftOut("sums", len(body.summaries), tuple(dict.fromkeys(body.summaries))[:4])
