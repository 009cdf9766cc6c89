"""Show how each load table was read, and correct it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from anchor_bim.errors import InputError
from anchor_bim.outputs.load_tables import reading_facts
from anchor_bim.readers.load_table import TableSettings, read_load_tables
from anchor_bim.readers.load_table.parse.asking import likely_settings
from anchor_bim.readers.load_table.parse.read import sheets_in
from anchor_bim.readers.load_table.parse.sheets import load_header_of
from anchor_bim.readers.load_table.reading import TableReading
from anchor_bim.readers.load_table.sheet import Cells
from anchor_bim.readers.load_table.source import TABLE, TableError
from anchor_bim.run.kinds import pairing_for
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.pairing import supports
from anchor_bim.workbench.pairing.cases_form import KINDS, case_edits, case_rows
from anchor_bim.workbench.pairing.columns_form import column_edits, sheet_view
from anchor_bim.workbench.pairing.doubts import doubts_of, part_for
from anchor_bim.workbench.pairing.entries import entries_of, removal_edits
from anchor_bim.workbench.pairing.settings_form import SettingsForm, words_for
from anchor_bim.workbench.toml_edits import Edit

Change = Callable[[Workbench, Sent, TableSettings], tuple[str, Sequence[Edit]]]
"""A function that gives the name of a step to undo, and its edits."""
_BASIS = {
    "forces": "then see under Cases that weight presses down and uplift does not",
    **dict.fromkeys(("force_unit", "moment_unit", "length_unit"), "only as the commonest; see your program's units"),
}
"""The caution that goes with a likely value."""


def view(bench: Workbench, sent: Sent) -> object:
    """The screen of the table with the number `table`, or of what keeps the tables from being read."""
    with bench.working("Reading"):
        run = bench.require_result()
        if bench.problem or not run.load_tables or bench.prepared is None:
            shown = {"revision": bench.revision, "tables": [], "entries": _entries(bench)}
            return shown | (_question(bench) if bench.problem else {})
        number = min(int(sent.get("table", 0)), len(run.load_tables) - 1)
        reading, settings = run.load_tables[number], _settings(bench)
        doubts, notes = doubts_of(reading, bench.prepared.sources.assignments.values())
        form = _form(bench, reading, [reading.sheet, *reading.other_sheets] if reading.sheet else [])
        usual = [*(name for each in doubts for name in each.keys), *form.usual()]
        return {
            "revision": bench.revision,
            "tables": [each.name for each in run.load_tables],
            "table": number,
            "source": reading.source,
            "path": reading.file,
            "has_file": bool(reading.file),
            "entries": _entries(bench),
            "doubts": doubts,
            "notes": notes,
            "facts": list(reading_facts(reading, run.units)),
            "fields": form.fields(usual),
            "more": form.others(usual),
            "placing": form.placing(),
            "placements": supports.placement_views(reading, settings, run.units),
            "cases": case_rows(reading, settings, run.units),
            "kinds": KINDS,
            **supports.plan_view(reading, run, settings),
        }


def _entries(bench: Workbench) -> object:
    run = bench.require_result()
    notes = (*run.notes, *(note for each in run.connections for note in each.notes))
    return entries_of(bench.project.document.get(TABLE, {}), notes)


def _forget(bench: Workbench, sent: Sent, settings: TableSettings) -> tuple[str, Sequence[Edit]]:
    edits = removal_edits(bench.project.document.get(TABLE, {}), sent["setting"], sent["name"])
    return "Remove a setting of the load tables", edits


def _question(bench: Workbench) -> dict[str, object]:
    """The settings that are open, each with a likely value. Nothing is filled in."""
    project, paths = bench.project.project, bench.paths("table")
    error = _table_error(bench)
    if error is None:
        form = _form(bench)
        names = form.usual()
        asked = {"source": "", "has_file": False, "question": bench.problem, "part": "reading", "likely": {}}
        return asked | {"fields": form.fields(names), "more": form.others(names)}
    likely: dict[str, Any] = {}
    if error.trial is not None:
        likely = {error.setting: error.trial}
        with suppress(InputError):
            likely |= likely_settings(paths, project.load_table)
    path = error.source.paths[0]
    sheets = _sheets(bench, path)
    loaded = [sheet for sheet in sheets if sheet.name and load_header_of(sheet, project.load_table)]
    form = _form(bench, None, [sheet.name for sheet in loaded])
    names = [*(likely or filter(None, [error.setting])), *form.usual()]
    likely_sheet = next((sheet.source for sheet in loaded if sheet.name == likely.get("sheet")), error.source)
    cause = ": ".join(filter(None, (error.source.place, error.cause)))
    return {
        "tables": [path.name],
        "source": str((error.source if error.source.part else likely_sheet).at("")),
        "has_file": bool(sheets),
        "question": cause[0].upper() + cause[1:],
        "part": "columns" if sheets and part_for(names) == "columns" else "reading",
        "likely": {
            f"{TABLE}.{name}": (value, words_for(name, value), _BASIS.get(name, "")) for name, value in likely.items()
        },
        "fields": form.fields(names),
        "more": form.others(names),
    }


def _table_error(bench: Workbench) -> TableError | None:
    """The error in the tables; None if the run was stopped by something else."""
    project = bench.project.project
    with suppress(InputError):
        try:
            read_load_tables(bench.paths("table"), project.load_table, project.units)
        except TableError as error:
            return error
    return None


def cells(bench: Workbench, sent: Sent) -> object:
    """The first rows and the columns of the sheet that messages call `source`, and the file's other sheets."""
    with bench.working("Reading"):
        settings, sheets = _settings(bench), _sheets(bench, _file_of(bench, sent["source"]))
        if not sheets:
            raise InputError("That table can no longer be read; see the list of files.")
        sheet = max(sheets, key=lambda each: (str(each.source) == sent["source"], bool(load_header_of(each, settings))))
        named = {str(each.source): each.name for each in sheets if each.name}
        return {"source": str(sheet.source), "sheets": list(named.items()), **sheet_view(sheet, settings)}


def _set(bench: Workbench, sent: Sent, settings: TableSettings) -> tuple[str, Sequence[Edit]]:
    return "Change how the load tables are read", _form(bench).edits(sent["values"])


def _columns(bench: Workbench, sent: Sent, settings: TableSettings) -> tuple[str, Sequence[Edit]]:
    return "Change the columns of the load tables", column_edits(sent["columns"], settings)


def _cases(bench: Workbench, sent: Sent, settings: TableSettings) -> tuple[str, Sequence[Edit]]:
    known = [each.name for reading in bench.require_result().load_tables for each in reading.sums]
    return "Change the load cases", case_edits(sent.get("kinds", {}), sent.get("seismic", {}), settings, known)


def _place(bench: Workbench, sent: Sent, settings: TableSettings) -> tuple[str, Sequence[Edit]]:
    reading = _reading(bench, sent)
    return "Place the load table", supports.placement_edits(reading.placements[sent["placement"]], reading, settings)


def _support(bench: Workbench, sent: Sent, settings: TableSettings) -> tuple[str, Sequence[Edit]]:
    """Pair it with the `connection` of that id, or `skip` it; with neither, take back its pair and its skip."""
    reading = _reading(bench, sent)
    support, skip = reading.supports[sent["support"]], bool(sent.get("skip"))
    title = supports.title_of(support)
    if "connection" not in sent:
        label = f"{'Skip' if skip else 'Release'} {title}"
        return label, supports.support_edits(support, reading, settings, skip=skip)
    (result,) = bench.connections([sent["connection"]])
    to = pairing_for(result, bench.require_result())
    return f"Pair {title} with {result.name}", supports.support_edits(support, reading, settings, to=to)


def _rest(bench: Workbench, sent: Sent, settings: TableSettings) -> tuple[str, Sequence[Edit]]:
    skip = bool(sent["skip"])
    return f"{'Skip' if skip else 'Stop skipping'} all the other supports", supports.rest_edits(settings, skip)


def _editing(change: Change) -> Action:
    def action(bench: Workbench, sent: Sent) -> None:
        with bench.working("Checking"):
            bench.edit(*change(bench, sent, _settings(bench)))

    return action


def _reading(bench: Workbench, sent: Sent) -> TableReading:
    """The reading that the page shows. It must be current, as the page counts supports and placements in it."""
    if sent["revision"] != bench.revision:
        raise InputError("The load table was read again meanwhile, so nothing was changed; choose again.")
    reading: TableReading = bench.require_result().load_tables[sent["table"]]
    return reading


def _settings(bench: Workbench) -> TableSettings:
    return bench.project.project.load_table


def _form(bench: Workbench, reading: TableReading | None = None, sheets: Sequence[str] = ()) -> SettingsForm:
    return SettingsForm(_settings(bench), bench.project.document.get(TABLE, {}), bench.units, reading, sheets)


def _file_of(bench: Workbench, text: str) -> Path | None:
    """The open file that holds the table which the page asks for."""
    paths = [path for path in bench.paths("table") if text.startswith(str(path))]
    return max(paths, key=lambda path: len(str(path)), default=None)


def _sheets(bench: Workbench, path: Path | None) -> list[Cells]:
    """The sheets of a file; none if it cannot be opened, and then the problem of the run says why."""
    try:
        return sheets_in(path, _settings(bench)) if path else []
    except InputError:
        return []


_CHANGES: dict[str, Change] = {
    "set": _set,
    "columns": _columns,
    "cases": _cases,
    "place": _place,
    "support": _support,
    "rest": _rest,
    "forget": _forget,
}
ACTIONS: dict[str, Action] = {"view": view, "cells": cells, **{name: _editing(each) for name, each in _CHANGES.items()}}
