"""The `[files]` table of a project, and the search for the job that a model belongs to."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from anchor_bim.errors import InputError
from anchor_bim.files import project_name, same_file
from anchor_bim.readers.documents import read_document
from anchor_bim.workbench import sidecars
from anchor_bim.workbench.folder import FileRole
from anchor_bim.workbench.toml_edits import Edit

Files = dict[Path, FileRole]
LISTS: dict[str, FileRole] = {"models": "model", "loads": "table"}


class SavedJob(NamedTuple):
    """A project file that lists its models."""

    path: Path
    title: str
    files: Files
    has_unsaved_edits: bool


def names_in(document: Mapping[str, Any]) -> dict[str, FileRole]:
    """The paths of `[files]` as they are written, each with its role."""
    table, names = document.get("files"), dict[str, FileRole]()
    for key, role in LISTS.items():
        listed = table.get(key, []) if isinstance(table, Mapping) else []
        names |= {name: role for name in (listed if isinstance(listed, list) else [listed]) if isinstance(name, str)}
    return names


def listed_files(project: Path, document: Mapping[str, Any]) -> Files:
    """The models and tables that a project lists."""
    names = names_in(document).items()
    return {Path(os.path.normpath(project.parent / name.replace("\\", "/"))): role for name, role in names}


def listing_edits(project: Path, document: Mapping[str, Any], files: Files) -> list[Edit]:
    """The edits that make a project list these files. A list that holds them already keeps its spelling."""
    if not isinstance(document.get("files", {}), Mapping):
        return []  # reading the project says what is wrong
    listed, edits = listed_files(project, document), list[Edit]()
    for key, role in LISTS.items():
        wanted = [path for path, own in files.items() if own == role]
        if wanted != [path for path, own in listed.items() if own == role]:
            edits.append((("files", key), [_relative(path, project.parent) for path in wanted]))
    return edits


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path.as_posix()


def jobs_in(folder: Path) -> list[SavedJob]:
    """The jobs of a folder, the last saved first. One that was never saved counts if its edits were kept."""
    jobs = []
    for path in dict.fromkeys([*folder.glob("*.toml"), *sidecars.owners_in(folder, "unsaved")]):
        draft = sidecars.recall(path, "unsaved").get("text")
        try:
            document = read_document(path, None if path.exists() else str(draft))
        except InputError:
            continue
        if "files" in document:
            title = str(document.get("name") or path.stem.removesuffix(".project"))
            jobs.append(SavedJob(path, title, listed_files(path, document), bool(draft)))
    return sorted(jobs, key=lambda job: -job.path.stat().st_mtime if job.path.exists() else 0)


def project_for(models: Sequence[Path], folder: Path) -> Path | None:
    """The project of these models: a job that lists one of them, or else a file that is named after one."""
    named = [folder / project_name(model).name for model in models]
    folders = dict.fromkeys([folder, *(each for model in models for each in model.parents[:2])])
    listing = [
        job.path
        for each in folders
        for job in jobs_in(each)
        if any(same_file(model, path) for model in models for path in job.files)
    ]
    beside = [path for path in named if path.is_file() and path.stat().st_size]
    return next(iter([*(path for path in listing if path in named), *listing, *beside]), None)
