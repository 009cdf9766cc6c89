"""The files of a job: those that are named, and those that its project file lists."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from anchor_bim.checks.data.notes import Note
from anchor_bim.errors import InputError
from anchor_bim.files import same_file
from anchor_bim.readers.project import Project, read_project
from anchor_bim.spelling import first_few

_PROJECT_SUFFIXES = (".toml", ".json")


class JobFiles(NamedTuple):
    """What one run reads."""

    models: tuple[Path, ...]
    project: Path | None
    loads: tuple[Path, ...]


def job_files(given: Sequence[Path], project: Path | None, loads: Sequence[Path]) -> JobFiles:
    """The job's files. A project file may stand among the models; what is named replaces what it lists."""
    projects = [path for path in given if path.suffix.lower() in _PROJECT_SUFFIXES]
    models = tuple(path for path in given if path not in projects)
    projects += [project] if project and not any(same_file(project, path) for path in projects) else []
    if len(projects) > 1:
        raise InputError(f"{projects[0]} and {projects[1]} are both project files; name one.")
    if not projects:
        return JobFiles(models, None, tuple(loads))
    path, listed = projects[0], read_project(projects[0])
    if not models and not listed.models:
        raise InputError(f'{path}: it lists no model; name one beside it, or add [files] with models = ["model.ifc"].')
    return JobFiles(models or _present(path, listed.models), path, tuple(loads) or _present(path, listed.load_tables))


def _present(project: Path, listed: tuple[Path, ...]) -> tuple[Path, ...]:
    for path in listed:
        if not path.is_file():
            raise InputError(
                f"{project}: [files] lists {path.name}, which is not in {path.parent.resolve()}; put it back, or "
                "correct the list."
            )
    return listed


def unread_notes(project: Project, read: Sequence[Path]) -> Iterator[Note]:
    """A note on the files that the project lists and that this run has not read."""
    unread = [
        path.name for path in (*project.models, *project.load_tables) if not any(same_file(path, r) for r in read)
    ]
    if unread:
        text = f"The project lists {first_few(unread, 6)}, but other files were named and read instead."
        yield Note(
            "project.files_replaced", "assumed", text, "To keep them for the job, correct the list under [files]."
        )
