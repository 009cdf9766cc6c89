"""The result tree as JSON, always in N, mm and MPa."""

import json
import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import TYPE_CHECKING

from anchor_bim import __version__
from anchor_bim.checks.data.case_columns import CaseColumns
from anchor_bim.checks.data.notes import Note
from anchor_bim.outputs.json_cases import cases_text, loads_digest
from anchor_bim.outputs.unresolved import open_points, run_notes, run_remarks
from anchor_bim.results import ConnectionRecord, RunRecord
from anchor_bim.unresolved import Item, Unresolved

if TYPE_CHECKING:
    from anchor_bim.checks.design.base import Base
    from anchor_bim.designed import BaseDesign

FORMAT = 1
Json = dict[str, object]


def json_chunks(run: RunRecord, *, governing: bool = False) -> Iterator[str]:
    """The document, a connection at a time. It is ASCII, so any console and code page carries it."""
    head: Json = {
        "format": FORMAT,
        "version": __version__,
        "status": run.status,
        "messages": [*open_points(run), *run_remarks(run)],
        "notes": [_note(note) for note in run_notes(run)],
        "unresolved": [
            _unresolved(kind, number, item) for number, kind in enumerate(run.unresolved) for item in kind.items
        ],
        "unresolved_groups": [_group(kind) for kind in run.unresolved],
        "dismissed": [
            {
                "rule": each.rule,
                "reason": each.reason,
                "names": each.names,
                "guids": [item.elements[0].guid for item in each.items],
            }
            for each in run.dismissed
        ],
        "inputs": [{"name": file.path.name, "sha256": file.sha256} for file in run.inputs],
        "load_tables": [asdict(reading) for reading in run.load_tables],
        "comparison": asdict(run.comparison) if run.comparison else None,
    }
    if run.bases:
        head |= _bases(run.bases)
    marks = run.base_marks
    yield json.dumps(head).removesuffix("}") + ', "connections": ['
    for number, result in enumerate(run.connections):
        yield ("," if number else "") + "\n" + _connection_text(result, marks.get(result.id), run.checked, governing)
    yield "\n]}\n"


def _connection_text(result: ConnectionRecord, base_type: str | None, checked: bool, governing: bool) -> str:
    entry = connection_json(result, checked)
    if base_type:
        anchor = result.connection.anchor
        sizes = {"diameter": anchor.diameter, "h_ef": anchor.h_ef, "required_diameter": None, "required_h_ef": None}
        entry |= {"base_type": base_type, "design": sizes}
    if not checked:
        return json.dumps(entry, allow_nan=False)
    cases = CaseColumns.of(result.cases)
    if governing:
        entry["all_cases"] = {"count": len(cases.names), "digest": loads_digest(cases.actions.tolist())}
        cases = cases.governing(result.worst)
    return f'{json.dumps(entry, allow_nan=False)[:-1]}, "cases": {cases_text(cases)}}}'


def _bases(design: "BaseDesign") -> Json:
    return {
        "base_types": [
            {"mark": each.mark, "mass": each.mass, "connections": each.connections, "base": _base(each.base)}
            for each in design.types
        ],
        "undesigned": [
            {"id": each.found.id, "name": each.found.printed_name, "notes": [_note(note) for note in each.notes]}
            for each in design.undesigned
        ],
        "alternatives": [asdict(each) for each in design.alternatives],
    }


def _base(base: "Base") -> Json:
    """The sizes of a base, in its column's axes."""
    derived = {"projection": base.projection, "rod_length": base.rod_length, "shear_path": base.shear_path}
    return asdict(replace(base, product=None)) | derived | {"product": base.product.id if base.product else None}


def _note(note: Note) -> Json:
    entry: Json = {
        "code": note.code,
        "effect": note.effect,
        "text": note.text,
        "asks": note.asks,
        "remedy": note.remedy,
    }
    if note.outcomes:
        entry["outcomes"] = [
            {"condition": each.condition, "utilisation": each.utilisation if math.isfinite(each.utilisation) else None}
            for each in note.outcomes
        ]
    return entry


def _unresolved(kind: Unresolved, group: int, item: Item) -> Json:
    return {
        "guid": item.elements[0].guid,
        "position": item.position,
        "reason": kind.reason,
        "kind": kind.kind,
        "group": group,
        "name": item.elements[0].name,
        "grid": item.place or None,
        "elements": [element.guid for element in item.elements],
        "boxes": [asdict(box) for box in item.boxes],
        "dismiss": item.dismiss,
        "accept": item.accept,
    }


def _group(kind: Unresolved) -> Json:
    fields = ("kind", "title", "reason", "remedy", "dismiss", "accept", "needs")
    return {"count": len(kind.items)} | {name: getattr(kind, name) for name in fields}


def connection_json(result: ConnectionRecord, limits: bool) -> Json:
    """One entry of `connections`, but for its load cases."""
    found = result.found
    entry: Json = {
        "id": result.id,
        "name": result.name,
        "status": result.status,
        "utilisation": result.utilisation,
        "governing_mode": result.governing_mode,
        "governing_case": result.governing_case,
        "method": result.connection.method,
        "messages": result.messages,
        "notes": [_note(note) for note in result.notes],
        "missing": result.missing,
        "missing_keys": result.missing_keys,
        "marks": found.marks if found else [],
        "grid": (found.grid or None) if found else None,
        "member": {"guid": found.member.guid} if found and found.member else None,
        "plate": {"guid": found.plate.guid} if found and found.plate else None,
        "hosts": [element.guid for element in found.host.elements] if found and found.host else [],
        "axes": asdict(found.frame) if found else None,
        "anchors": [_anchor(result, index) for index in range(len(result.edge_distances))],
        "origins": {
            key: str(origin) for key, origin in result.connection.origins.items() if "." in key or key == "loads"
        },
    }
    if limits:
        entry["limits"] = [
            {
                "mode": limit.mode,
                "actual": limit.actual,
                "required": limit.required,
                "ok": limit.ok,
                "clause": limit.clause,
            }
            for limit in result.limits
        ]
    if result.plate:
        entry["plate_analysis"] = asdict(result.plate) | {"ratio": result.plate.ratio}
    if result.design:
        entry["design"] = asdict(result.design) | {"products": [each._asdict() for each in result.design.products]}
    if result.suggestion:
        entry["suggestion"] = result.suggestion
        entry["suggested"] = dict(result.suggested)
    return entry


def _anchor(result: ConnectionRecord, index: int) -> Json:
    """One entry of `anchors`. It has the anchor's own measures, except where the user gave a value."""
    connection = result.connection
    measured = result.found.anchors[index] if result.found else None

    def value(name: str, key: str, used: float | None) -> float | None:
        origin = connection.origins.get(key)
        own: float | None = getattr(measured, name, None)
        return used if own is None or (origin and origin.is_given) else own

    edge_distance = result.edge_distances[index]
    return {
        "guid": measured.element.guid if measured else None,
        "position": measured.position if measured else (*connection.anchor.positions[index], 0.0),
        "diameter": value("diameter", "anchor.diameter", connection.anchor.diameter),
        "embedded_length": measured.embedded_length if measured else None,
        "h_ef": value("h_ef", "anchor.h_ef", connection.anchor.h_ef),
        "edge_distance": measured.edge_distance if measured and edge_distance is None else edge_distance,
        "thickness": value("thickness", "concrete.thickness", connection.concrete.thickness),
    }
