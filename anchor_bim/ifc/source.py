"""Open a model file, or refuse it with the reason."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import ifcopenshell

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import LENGTH
from anchor_bim.errors import InputError
from anchor_bim.ifc.container import read_model
from anchor_bim.ifc.parse import Refusal, parse
from anchor_bim.ifc.step_syntax import end_of_data, line_at, unclosed_comment, with_legal_strings
from anchor_bim.ifc.unit_sizes import assigned_units, si_size
from anchor_bim.readers.quantities import unit_size

_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'")
_METER = re.compile(rb"(IFCSIUNIT\s*\([^;']*?\.(?:SQUARE_|CUBIC_)?)METER\.")
_READ_AS = (
    (re.compile(r"IFC2X3(_\w+)?"), ("IFC2X3",)),
    (re.compile(r"IFC4(_?ADD\w+)?"), ("IFC4",)),
    (re.compile(r"IFC4X[12](_\w+)?"), ("IFC4X3_ADD2", "IFC4")),
    (re.compile(r"IFC4X[3-9](_\w+)?"), ("IFC4X3_ADD2",)),
)

OVERLAY_TYPE = "AnchorBIM overlay"
"""The ObjectType of an overlay's project."""


@dataclass(frozen=True)
class SourceModel:
    """An opened model. Nothing may change `file`."""

    path: Path
    file: ifcopenshell.file
    mm_per_unit: float
    content: bytes = field(default=b"", repr=False, compare=False)
    """The text that was parsed, which the checked copy is made from."""
    notes: tuple[Note, ...] = ()
    """The damage that was read past."""
    unread_ids: frozenset[int] = field(default=frozenset(), repr=False)
    """Ids that the text defines or refers to, and that `file` lacks."""

    @cached_property
    def units(self) -> dict[str, ifcopenshell.entity_instance]:
        """The assigned units by their type, such as `FORCEUNIT`."""
        return {unit.UnitType: unit for unit in reversed(assigned_units(self.file))}


def open_model(path: Path) -> SourceModel:
    """Open the model at `path`, unless something that a check may read would be lost."""
    path = Path(path)
    stored, on_disk = read_model(path)
    _require_ending(stored, path)
    legal, entities = with_legal_strings(_with_metres(stored))
    label, schemas = _schemas(legal, path)
    readings, refusals = [], []
    for schema in schemas:
        content = _labelled(legal, schema)
        own = label if label.upper().startswith("IFC4X") and label.upper() != schema else None
        try:
            parsed = parse(content, entities, path, on_disk=on_disk and content is stored, label=own)
        except Refusal as refusal:
            refusals.append(refusal)
            continue
        if parsed.whole:
            return SourceModel(path, parsed.file, _mm_per_unit(parsed.file, path), content)
        readings.append(parsed)
    if not readings:
        raise min(refusals, key=lambda refusal: refusal.faults)
    # What does not fit the schema that it is read as keeps its own label, in the checked copy too.
    best = min(reversed(readings), key=lambda each: (len(each.unread_ids), each.faults))
    return SourceModel(path, best.file, _mm_per_unit(best.file, path), legal, best.notes, best.unread_ids)


def _with_metres(content: bytes) -> bytes:
    """The text with the unit METER, which some exporters write, spelt as the schema has it."""
    return _METER.sub(rb"\1METRE.", content) if b"METER." in content else content


def _require_ending(content: bytes, path: Path) -> None:
    if end_of_data(content) is None:
        raise InputError(
            f"{path}: the file is truncated: it stops at line {line_at(content, len(content.rstrip()))} without "
            "`ENDSEC;` and `END-ISO-10303-21;`. Copy or export it again."
        )
    if (offset := unclosed_comment(content)) is not None:
        raise InputError(
            f"{path}, line {line_at(content, offset)}: the file is damaged: a comment is never closed; export it again."
        )


def _schemas(content: bytes, path: Path) -> tuple[str, tuple[str, ...]]:
    """The header's label, and the schemas to try for it. One that does not fit an entity is refused by the parse."""
    if not (found := _SCHEMA.search(content)):
        raise InputError(f"{path}: the file is damaged: its header names no schema; export it again.")
    label = found[1].decode("latin-1").strip()
    for pattern, schemas in _READ_AS:
        if pattern.fullmatch(label.upper()):
            return label, schemas
    raise InputError(f"{path}: the schema {label[:60]!r} is not supported; export the model as IFC2X3, IFC4 or IFC4X3.")


def _labelled(content: bytes, schema: str) -> bytes:
    found = _SCHEMA.search(content)
    if found is None or found[1] == schema.encode():
        return content
    return b"".join((content[: found.start(1)], schema.encode(), content[found.end(1) :]))


def _mm_per_unit(file: ifcopenshell.file, path: Path) -> float:
    remedy = "set the project's units in the authoring program and export it again."
    try:
        units = [unit for unit in assigned_units(file) if unit.UnitType == "LENGTHUNIT"]
    except (AttributeError, TypeError):
        units = []
    if not units:
        raise InputError(f"{path}: the model states no length unit, so no size in it is known; {remedy}")
    sizes = []
    for unit in units:
        if (size := si_size(unit)) is None or not 1e-9 <= size <= 1e4:
            raise InputError(f"{path}: the length unit (#{unit.id()}) has no usable size; {remedy}")
        named = unit_size(str(unit.Name), LENGTH)
        if named and not math.isclose(named, 1000 * size, rel_tol=0.01):
            raise InputError(
                f"{path}: the length unit (#{unit.id()}) is named {unit.Name!r} but is {1000 * size:g} mm; {remedy}"
            )
        sizes.append(float(f"{1000 * size:.12g}"))
    if not math.isclose(min(sizes), max(sizes), rel_tol=1e-6):
        raise InputError(f"{path}: the model states several different length units; {remedy}")
    return sizes[0]
