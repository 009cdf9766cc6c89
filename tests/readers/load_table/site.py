"""A few connections, and a short way from a table's text to their loads."""

import io

import openpyxl

from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.data.wording import sentences
from anchor_bim.measured import Element, FoundAnchor, FoundConnection, Frame
from anchor_bim.readers.load_table import assign_loads, read_load_tables, table_settings

UPRIGHT = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


def connection(name, origin=(0, 0, 0), axes=UPRIGHT, marks=None):
    plate, member, rod = (Element(0, 1, f"{part}-{name}", "IfcElement") for part in ("plate", "member", "rod"))
    anchors = (FoundAnchor(rod, origin, (0, 0)),)
    marks = (name,) if marks is None else marks
    return FoundConnection(f"id-{name}", f"Base {name}", Frame(origin, *axes), anchors, plate, member, marks)


SITE = (
    connection("C1", marks=("C1", "BP1", "7")),
    connection("C2", (6000, 0, 0), marks=("C2", "BP1")),
    connection("W1", (0, 4000, 3000), ((1, 0, 0), (0, 0, 1), (0, -1, 0))),
)
"""Two column bases, and a plate on a wall that faces -y."""


def assigned(folder, content, units=None, connections=SITE, **settings):
    path = folder / "loads.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    given = table_settings(settings)
    return assign_loads(read_load_tables([path], given, units), connections, given)


def actions(assignment, name="C1"):
    """By case name, in N and N mm."""
    return {load.name: tuple(round(value, 3) for value in load.actions) for load in assignment.loads[f"id-{name}"]}


def blocking(assignment):
    """The sentences that keep the run from passing."""
    return sentences(with_effect(assignment.notes, "blocks"))


def doubts(assignment, name="C1"):
    """The codes of the notes that keep a connection from passing."""
    return {note.code for note in assignment.notes_by_connection.get(f"id-{name}", ())}


def workbook(**rows_by_sheet):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in rows_by_sheet.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
