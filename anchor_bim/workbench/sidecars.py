"""Small hidden files beside a job, in which the workbench keeps what has to outlast the process."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

from anchor_bim.errors import InputError
from anchor_bim.files import write_atomically

Purpose = Literal["unsaved", "typing", "outputs"]
"""Edits that are not saved; what is typed in the page and not applied; the inputs that each output was made from."""


def sidecar_of(path: Path, purpose: Purpose) -> Path:
    return path.with_name(f".{path.name}.{purpose}")


def owners_in(folder: Path, purpose: Purpose) -> list[Path]:
    """The files, which need not exist yet, that have such a sidecar in a folder."""
    return [path.with_name(path.stem[1:]) for path in folder.glob(f".?*.{purpose}")]


def recall(path: Path, purpose: Purpose) -> dict[str, Any]:
    """What was kept for a file; nothing if there is no such sidecar, or it is damaged."""
    try:
        kept = json.loads(sidecar_of(path, purpose).read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    return kept if isinstance(kept, dict) else {}


def keep(path: Path, purpose: Purpose, content: dict[str, Any]) -> None:
    """Replace what is kept for a file. A folder that cannot be written does not stop the work; Save reports it."""
    with suppress(OSError, InputError):
        if content:
            write_atomically(sidecar_of(path, purpose), json.dumps(content).encode())
        else:
            sidecar_of(path, purpose).unlink(missing_ok=True)
