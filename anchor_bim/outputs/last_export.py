"""The record of the files from which a job's results were last written, kept beside its project file."""

import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.errors import AnchorBimError
from anchor_bim.files import read_bytes, same_file, write_atomically
from anchor_bim.results import InputFile

_LARGEST = 2**20


def record_export(project: Path, inputs: Iterable[InputFile]) -> None:
    """Record the inputs of an export. The export stands even if the folder cannot be written to."""
    files = [{"name": file.path.name, "sha256": file.sha256} for file in _others(project, inputs)]
    with suppress(AnchorBimError):
        write_atomically(_record_of(project), json.dumps({"format": 1, "inputs": files}, indent=1).encode())


def changed_since_export(project: Path, inputs: Iterable[InputFile]) -> tuple[Note, ...]:
    """A note for each input that the last export did not have as it is now; none if there is no usable record."""
    try:
        files = json.loads(read_bytes(_record_of(project), _LARGEST))["inputs"]
        names, hashes = {file["name"] for file in files}, {file["sha256"] for file in files}
    except (AnchorBimError, ValueError, LookupError, TypeError, RecursionError):
        return ()
    notes = []
    for file in _others(project, inputs):
        if file.sha256 not in hashes:
            name = file.path.name
            text = f"{name} {'has changed' if name in names else 'is new'} since the last export."
            remedy = "Reports that were written before then are out of date."
            notes.append(Note("files.changed", "info", text, remedy, subjects=(name,)))
    return tuple(notes)


def _record_of(project: Path) -> Path:
    return project.with_name(f"{project.stem}.exported.json")


def _others(project: Path, inputs: Iterable[InputFile]) -> list[InputFile]:
    return [file for file in inputs if not same_file(file.path, project)]
