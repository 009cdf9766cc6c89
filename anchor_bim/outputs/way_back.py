"""Files that take results back to the authoring model: Tekla's attribute import, and Revit's element ids."""

import re
import unicodedata
import uuid
from collections.abc import Iterator

from anchor_bim.checks.data.units import INCH, Units
from anchor_bim.errors import InputError
from anchor_bim.measured import Element
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.results import ConnectionRecord, RunRecord

TEKLA_FIELDS = ("AB_STATUS", "AB_UTILISATION", "AB_MODE", "AB_BASE_TYPE", "AB_PLATE", "AB_RODS", "AB_EMBEDMENT")
"""Tekla allows a name 19 characters."""
_LONGEST_VALUE = 79
_NO_BASE = "no base"
_REVIT_NAME = re.compile(r".*:(\d+)(?::\d+)?")


def tekla_bytes(run: RunRecord) -> bytes:
    """A row of attributes for each column and plate, with its worst connection's values: ASCII, tabs and CRLF."""
    from ifcopenshell.guid import expand

    marks = _marks(run)
    rows: dict[str, tuple[str, ...]] = {}
    for result in run.worst_first():
        for element in _elements(result):
            rows.setdefault(element.guid, _values(result, marks.get(result.id, ""), run.units))
    for column in _bare_columns(run):
        rows[column.guid] = (_NO_BASE, *[""] * (len(TEKLA_FIELDS) - 1))
    lines: list[tuple[str, ...]] = [("GUID", *TEKLA_FIELDS)]
    for guid, values in sorted(rows.items()):
        if re.fullmatch(r"[0-3][\w$]{21}", guid, re.ASCII):
            lines.append((f"ID{uuid.UUID(expand(guid))}", *map(_for_tekla, values)))
    return "".join("\t".join(line) + "\r\n" for line in lines).encode("ascii")


def revit_bytes(run: RunRecord) -> bytes:
    """The element ids of each type of base, or else of each verdict and name, as Select by ID takes them."""
    marks = _marks(run)
    groups: dict[tuple[int, str], dict[str, None]] = {}
    listed = [(_NO_BASE, column) for column in _bare_columns(run)]
    for result in run.worst_first():
        assert result.found is not None
        heading = f"{marks.get(result.id) or result.found.name}: {result.status}"
        listed += [(heading, element) for element in _elements(result)]
    for heading, element in listed:
        if number := _revit_id(element, run):
            groups.setdefault((element.file, " ".join(heading.split())), {})[number] = None
    if not groups:
        raise InputError(
            "no column, plate or anchor has a Revit element id; only a model that Revit exported has them."
        )
    lines = ["In Revit, choose Manage > Select by ID and paste one line of ids."]
    for (file, heading), numbers in sorted(groups.items()):
        where = f" in {run.models[file].path.name}" if len(run.models) > 1 else ""
        lines += ["", f"{heading} ({len(numbers)}{where})", ";".join(sorted(numbers, key=int))]
    return "".join(f"{line}\r\n" for line in lines).encode("utf-8-sig", "replace")


def _marks(run: RunRecord) -> dict[str, str]:
    types = run.bases.types if run.bases else ()
    return {name: kind.mark for kind in types for name in kind.connections}


def _elements(result: ConnectionRecord) -> list[Element]:
    """The column and the plate of a connection; its anchors where it has neither."""
    if result.found is None:
        raise InputError("only the results of a model can be taken back to Revit or Tekla; check a model.")
    found = result.found
    return list(filter(None, (found.member, found.plate))) or [anchor.element for anchor in found.anchors]


def _bare_columns(run: RunRecord) -> Iterator[Element]:
    checked = {result.id for result in run.connections}
    return (foot.member for foot in run.feet if foot.member and foot.id not in checked)


def _values(result: ConnectionRecord, mark: str, units: Units) -> tuple[str, ...]:
    def size(length: float) -> str:
        return f"{round(length / INCH, 4):g}" if units == "us" else f"{round(length, 1):g}"

    plate, anchor = result.connection.plate, result.connection.anchor
    unit = "in" if units == "us" else ""
    sizes = ""
    if plate.outline is not None and plate.thickness:
        left, bottom, right, top = plate.outline.bounds
        sizes = "PL" + "x".join(map(size, (plate.thickness, *sorted((right - left, top - bottom))))) + unit
    return (
        result.status,
        utilisation_text(result.utilisation),
        result.governing_mode or "",
        mark,
        sizes,
        f"{len(anchor.positions)}xD{size(anchor.diameter)}{unit}" if anchor.diameter else "",
        size(anchor.h_ef) + unit if anchor.h_ef else "",
    )


def _for_tekla(value: str) -> str:
    """A value that is not empty and holds no delimiter, since the import has no quoting."""
    letters = unicodedata.normalize("NFKD", value).encode("ascii", "ignore").decode()
    return re.sub(r"[^!-~]|[,;\"]", "_", letters)[:_LONGEST_VALUE] or "-"


def _revit_id(element: Element, run: RunRecord) -> str:
    """The id at the end of `Family:Type:id`, or else the tag in a file that Revit wrote; empty for neither."""
    file = run.models[element.file].file
    entity = file.by_id(element.step_id)
    named = _REVIT_NAME.fullmatch(entity.Name or "")
    if named:
        return named[1]
    tag = str(getattr(entity, "Tag", None) or "")
    writers = " ".join(str(each.ApplicationFullName) for each in file.by_type("IfcApplication"))
    return tag if tag.isascii() and tag.isdigit() and "revit" in writers.lower() else ""
