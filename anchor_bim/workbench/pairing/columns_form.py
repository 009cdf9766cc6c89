"""The first rows of a table's file, the role of each column, and the edits that give it another."""

from collections.abc import Mapping, Sequence

from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.errors import InputError
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.columns import ACTIONS, COORDINATES, MODEL_FORCES, MOMENTS, ROLES, Column, column
from anchor_bim.readers.load_table.parse.header import find_header, mapped_roles
from anchor_bim.readers.load_table.parse.numbers import holds_numbers
from anchor_bim.readers.load_table.sheet import Cells, cell_text
from anchor_bim.readers.load_table.source import TABLE
from anchor_bim.spelling import letters_of
from anchor_bim.workbench.toml_edits import Edit

UNUSED = "unused"
_ROWS, _COLUMNS, _LETTERS = 40, 40, 200
_WORDS = {
    "connection": "connection (mark or id)",
    "node_case": "node and case in one",
    "case": "load case",
    "N": "N, tension on the plate",
    "Vx": "Vx, shear on the plate",
    "Vy": "Vy, shear on the plate",
    **{role: f"{role}, force along {role[1]}" for role in MODEL_FORCES},
    **{role: f"{role}, moment about {role[1]}" for role in MOMENTS},
    **{role: f"{role} coordinate" for role in COORDINATES},
}


def role_choices() -> list[tuple[str, str]]:
    labels = {name: key.label for name, key in keys_of(Load).items()} | _WORDS
    return [*((role, labels.get(role) or role.replace("_", " ")) for role in ROLES), (UNUSED, "not used")]


def sheet_view(sheet: Cells, settings: TableSettings) -> dict[str, object]:
    """A sheet's first rows as text, and its columns."""
    rows = [[cell_text(cell)[:_LETTERS] for cell in row[:_COLUMNS]] for row in sheet.head]
    columns, body = _columns(sheet, settings)
    shown = [at for at, row in enumerate(rows) if any(row) and at >= body - _ROWS // 2][:_ROWS]
    return {
        "rows": [{"line": sheet.line(at + 1), "cells": rows[at], "above": at < body} for at in shown],
        "columns": [
            {
                "header": each.header,
                "role": UNUSED if each.role == "" else each.role or "",
                "turned": each.is_gravity or settings.columns.get(each.role or "", "").startswith("-"),
                "fixed_sign": each.is_gravity,
                "example": next((row[each.at] for row in rows[body:] if any(row[each.at : each.at + 1])), ""),
            }
            for each in columns
            if each.header
        ],
        "roles": role_choices(),
        "signed": ACTIONS,
    }


def _columns(sheet: Cells, settings: TableSettings) -> tuple[Sequence[Column], int]:
    """The columns, and the index of the row under them. Without a known header, the fullest row of words is one."""
    if header := find_header(sheet.head, settings):
        return header.columns, header.body
    words = [sum(bool(cell_text(cell)) and not holds_numbers([cell]) for cell in row[:_COLUMNS]) for row in sheet.head]
    if not words:
        return (), 0
    top = words.index(max(words))
    mapped = mapped_roles(settings)
    return [column(at, cell_text(cell), mapped) for at, cell in enumerate(sheet.head[top][:_COLUMNS])], top + 1


def column_edits(changed: Sequence[Mapping[str, object]], settings: TableSettings) -> list[Edit]:
    """The edits for changes that each have a `header`, a `role` and `turned`. An empty role leaves it to the header."""
    columns, ignored = dict(settings.columns), list(settings.ignore_columns)
    for header in (str(each["header"]) for each in changed):
        columns = {role: text for role, text in columns.items() if not _names(text, header)}
        ignored = [text for text in ignored if not _names(text, header)]
    for each in changed:
        header, role = str(each["header"]), str(each["role"])
        is_turned = bool(each.get("turned")) and role in ACTIONS
        if role == UNUSED:
            ignored.append(header)
        elif role and (is_turned or column(0, header, {}).role != role):
            if role in columns:
                other = columns[role].removeprefix("-")
                raise InputError(f'"{header}" and "{other}" cannot both be {role}; give one of them another role.')
            columns[role] = f"-{header}" if is_turned else header
    edits: list[Edit] = [((TABLE, "columns", role), columns.get(role)) for role in {**settings.columns, **columns}]
    return [*edits, ((TABLE, "ignore_columns"), ignored or None)]


def _names(text: str, header: str) -> bool:
    """Whether the project's text is for this header, with or without its unit."""
    return column(0, header, {letters_of(text): UNUSED}).role == UNUSED
