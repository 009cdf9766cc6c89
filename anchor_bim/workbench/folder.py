"""Tell what a file is, and put files into the working folder without replacing any."""

import filecmp
import itertools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from anchor_bim.errors import InputError
from anchor_bim.files import read_bytes
from anchor_bim.readers.documents import read_document
from anchor_bim.workbench.sidecars import sidecar_of

FileRole = Literal["model", "project", "table", "connection", "product"]

MODEL_SUFFIXES = (".ifc", ".ifczip", ".zip")
LARGEST_UPLOAD = 500 * 2**20
_UNSAFE = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f]|^[. ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)', re.IGNORECASE)
_LONGEST_NAME = 200
_NO_INPUTS = (".rvt", ".rfa", ".db1", ".dwg", ".dxf", ".nwd", ".pdf", ".png", ".jpg", ".docx", ".bcf")


def role_of(path: Path) -> FileRole:
    """The role of a file, by its ending and its keys. Load tables have many endings, so any other file is one."""
    if not path.is_file():
        if sidecar_of(path, "unsaved").is_file():
            return "project"
        read_bytes(path, 0)  # says why
    suffix = path.suffix.lower()
    if suffix in _NO_INPUTS:
        raise InputError(f"{path}: this kind of file cannot be read; export the model as IFC, or the loads as a table.")
    if suffix in (*MODEL_SUFFIXES, ".ifcxml"):
        return "model"
    if suffix not in (".toml", ".json"):
        with path.open("rb") as file:
            return "model" if b"ISO-10303-21" in file.read(200) else "table"
    try:
        document = read_document(path)
    except InputError:
        return "project"
    anchor = document.get("anchor")
    if isinstance(anchor, dict) and "positions" in anchor and "files" not in document:
        return "connection"
    return "product" if "id" in document else "project"


def in_folder(folder: Path, name: object) -> Path:
    """The path of a name that came from the page. It cannot lead out of the folder, on any system."""
    if not isinstance(name, str) or not name or _UNSAFE.search(name) or len(name.encode()) > _LONGEST_NAME:
        raise InputError(f'"{name}" cannot be the name of a file here; give a plain name without a folder.')
    path = folder / name
    if path.resolve().parent != folder.resolve():
        raise InputError(f"{path}: this is a link to another folder; name that file when you start the workbench.")
    return path


def free_name(path: Path) -> Path:
    """The path itself if nothing has it; else with a number, as in `job (2).project.toml`."""
    return next(each for each in _numbered(path) if not each.exists())


def settle(draft: Path, path: Path) -> Path:
    """Give a received file its name or the next free one, and return the path. An identical file is reused."""
    for each in _numbered(path):
        if not each.exists():
            return draft.rename(each)
        if each.is_file() and filecmp.cmp(draft, each, shallow=False):
            break
    draft.unlink()
    return each


def _numbered(path: Path) -> Iterator[Path]:
    ending = re.search(r"(\.project|\.checked|\.overlay|\.bases|\.loads)?\.[^.]*$|$", path.name)
    cut = ending.start() if ending else len(path.name)
    yield path
    yield from (path.with_name(f"{path.name[:cut]} ({number}){path.name[cut:]}") for number in itertools.count(2))
