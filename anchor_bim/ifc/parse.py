"""Parse a model's text, and refuse it if the parser loses anything that a check may read."""

import re
import tempfile
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell
from ifcopenshell import ifcopenshell_wrapper

from anchor_bim.checks.data.notes import Note
from anchor_bim.errors import InputError
from anchor_bim.ifc.damage import Reach
from anchor_bim.ifc.step_syntax import TEXT, line_at, statements

# A repeated or absent GlobalId is logged, but loses nothing; nor does a header line with too few or too many values.
_HARMLESS = re.compile(r"non-unique GlobalId|^Requested type <string> .* at index 0$|for header entity|instance #0$")
_OFFSET = re.compile(r" at offset (\d+)")
_ID = re.compile(r"#(\d+)")
_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+)")
_COUNT = re.compile(r"Expected (\d+) attribute values, found (\d+)")
_OF_ANOTHER_VERSION = re.compile(r"not found in schema|attribute values|enumeration literal")
_DEFINITION = re.compile(rb"#\d+\s*=\s*(\w*)")
_NO_NUMBER = re.compile(
    TEXT.pattern + rb"|(?<=[(,])\s*([-+]?(?:1\.#[A-Z]+\d*|(?i:nan(?:\(ind\))?|inf(?:inity)?)\.?))(?=\s*[,)])", re.DOTALL
)
_GREW = ("IFCCARTESIANPOINTLIST2D", "IFCCARTESIANPOINTLIST3D", "IFCDERIVEDUNIT", "IFCANNOTATION", "IFCVIRTUALELEMENT")
"""Classes that gained a last attribute between IFC4 and IFC4X3. No check reads it."""
_MOST_NAMED = 3


@dataclass(frozen=True)
class Parsed:
    """A model, and what had to be passed over to read it."""

    file: ifcopenshell.file
    whole: bool = True
    """Every entity fits the schema."""
    notes: tuple[Note, ...] = ()
    unread_ids: frozenset[int] = frozenset()
    faults: int = 0
    """How many complaints of the parser were read past."""


class Refusal(InputError):
    """The error for a file of which a part that a check may read would be lost."""

    faults = 1
    """How many entities are the cause."""


class _Fault(NamedTuple):
    offset: int
    step_id: int
    kind: str
    complaint: str


def parse(content: bytes, entities: int, path: Path, *, on_disk: bool, label: str | None = None) -> Parsed:
    """The model in `content`, which defines that many entities.

    `on_disk` says that `path` holds just these bytes. `label` is the file's own schema, if it is read as another.
    """
    file, complaints = _opened(content, path, on_disk)
    if file is not None and not complaints and len(file.entity_names()) >= entities:
        return Parsed(file)
    if spans := [found.span(1) for found in _NO_NUMBER.finditer(content) if found[1]]:
        mended = bytearray(content)
        for start, end in spans:
            mended[start:end] = b"0.".ljust(end - start)
        file, complaints = _opened(bytes(mended), path, on_disk=False)
        complaints += [f"{content[start:end].decode()} is no number at offset {start}" for start, end in spans]
    if file is None:
        raise _damaged(path, content, complaints[0])
    return _past_damage(file, complaints, content, entities, path, label)


def _opened(content: bytes, path: Path, on_disk: bool) -> tuple[ifcopenshell.file | None, list[str]]:
    if on_disk and str(path.absolute()).isascii():
        return _open_file(path)
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            copy = Path(folder, "model.ifc")
            copy.write_bytes(content)
            return _open_file(copy)
    except OSError as error:
        raise InputError(f"{path}: cannot make a temporary copy ({error.strerror}); free some disk space.") from None


def _open_file(stored: Path) -> tuple[ifcopenshell.file | None, list[str]]:
    """The model, unless the parser gave up, and all that it complained of."""
    log: Any = ifcopenshell_wrapper.logger()
    log.output_format(log.FMT_INMEMORY)
    try:
        file: Any = ifcopenshell.open(stored, ".ifc", logger=log)
    except (ifcopenshell.Error, OSError, RuntimeError) as error:
        return None, _complaints(log)[::-1] or [str(error)]
    # The file keeps a pointer to its log, so the log must live as long.
    file.parser_log = log
    return file, _complaints(log)


def _complaints(log: Any) -> list[str]:
    messages = (entry.message for entry in log.log_messages() if entry.severity >= log.LOG_WARNING)
    return [message for message in messages if not _HARMLESS.search(message)]


def _past_damage(
    file: ifcopenshell.file, complaints: list[str], content: bytes, entities: int, path: Path, label: str | None
) -> Parsed:
    read, faults = set(file.entity_names()), _faults(complaints, content, path)
    lost = {fault.step_id: fault.kind for fault in faults if fault.step_id not in read}
    users = defaultdict(list)
    for dangling in filter(None, map(_DANGLING.search, complaints)):
        users[int(dangling[1])].append(int(dangling[2]))
    # A reference to what was lost is judged with that.
    own = [each for each in faults if not ((gone := _DANGLING.search(each.complaint)) and int(gone[1]) in lost)]
    own = [each for each in own if not (label and _has_grown(each))]
    reach = Reach(file, lost, users)
    if grave := [each for each in own if reach.matters(each.step_id)]:
        misfit = label and _OF_ANOTHER_VERSION.search(grave[0].complaint)
        refusal = (
            _misfit(path, content, grave[0], label or "") if misfit else _damaged(path, content, grave[0].complaint)
        )
        refusal.faults = len(grave)
        raise refusal
    if len(read) + len(lost) < entities:
        raise _damaged(path, content, _first_lost(content, read | lost.keys()))
    return Parsed(file, False, _left_out(path, content, own), frozenset([*lost, *users]), len(own))


def _faults(complaints: list[str], content: bytes, path: Path) -> list[_Fault]:
    """Each complaint with its entity. One that lies between entities, or may have swallowed the next, is refused."""
    spans = list(statements(content))
    starts, rows = [start for _, start, _ in spans], {step_id: row for row, (step_id, _, _) in enumerate(spans)}
    faults = []
    for complaint in complaints:
        if placed := _OFFSET.search(complaint):
            row = bisect_right(starts, int(placed[1])) - 1
            row = row if row >= 0 and int(placed[1]) < spans[row][2] else -1
        else:
            named = _ID.search(complaint) if _COUNT.search(complaint) else None
            row = rows.get(int(named[1]), -1) if named else -1
        kinds = _DEFINITION.findall(content, *spans[row][1:]) if row >= 0 else []
        if len(kinds) != 1:
            raise _damaged(path, content, complaint)
        faults.append(_Fault(starts[row], spans[row][0], kinds[0].decode().upper(), complaint))
    return sorted(faults)


def _has_grown(fault: _Fault) -> bool:
    counts = _COUNT.search(fault.complaint)
    return bool(counts and fault.kind in _GREW and abs(int(counts[1]) - int(counts[2])) == 1)


def _left_out(path: Path, content: bytes, faults: list[_Fault]) -> tuple[Note, ...]:
    by_class: dict[str, dict[int, _Fault]] = defaultdict(dict)
    for fault in faults:
        by_class[fault.kind].setdefault(fault.step_id, fault)
    parts = []
    for kind, alike in list(by_class.items())[:_MOST_NAMED]:
        first = next(iter(alike.values()))
        place = f"{'the first ' if len(alike) > 1 else ''}at line {line_at(content, first.offset)}"
        parts.append(f"{len(alike)} {kind} ({place}: {_cause(first.complaint)})")
    if others := sum(map(len, list(by_class.values())[_MOST_NAMED:])):
        parts.append(f"{others} more")
    said = f"{path.name}: left out, since it cannot be read and no check depends on it: {'; '.join(parts)}."
    return (Note("ifc.damage_left_out", "info", said, source=path.name),) if parts else ()


def _first_lost(content: bytes, read: set[int]) -> str:
    for step_id, start, _ in statements(content):
        if step_id not in read:
            return f"stray text hides entity #{step_id} at offset {start}"
    return "stray text hides an entity"


def _damaged(path: Path, content: bytes, complaint: str) -> Refusal:
    if found := _OFFSET.search(complaint):
        offset = int(found[1])
    elif named := _ID.search(complaint):
        offset = max((start for step_id, start, _ in statements(content) if step_id == int(named[1])), default=-1)
    else:
        offset = -1
    place = f", line {line_at(content, offset)}" if offset >= 0 else ""
    loss = f"part of the model would be lost ({_cause(complaint)})"
    return Refusal(f"{path}{place}: the file is damaged, and {loss}; export it again.")


def _misfit(path: Path, content: bytes, fault: _Fault, label: str) -> Refusal:
    return Refusal(
        f"{path}, line {line_at(content, fault.offset)}: the schema {label} is read only as far as it agrees with IFC4 "
        f"or IFC4X3_ADD2. Its {fault.kind} #{fault.step_id} does not, and part of the model would be lost; export the "
        "model as IFC2X3, IFC4 or IFC4X3_ADD2."
    )


def _cause(complaint: str) -> str:
    return _OFFSET.sub("", complaint).replace("Overwriting instance with name", "two entities have the id")[:200]
