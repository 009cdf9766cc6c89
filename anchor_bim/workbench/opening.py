"""Take files into the job. A file that may be a revision of one in it waits for the user's word."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from anchor_bim.errors import InputError
from anchor_bim.files import project_name, same_file
from anchor_bim.readers.load_table.assign import revisions as tables
from anchor_bim.readers.project import Project
from anchor_bim.run.revisions import are_revisions
from anchor_bim.workbench.asking import Answers, Question, no_change
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.folder import FileRole, free_name, role_of
from anchor_bim.workbench.job_files import LISTS, Files, project_for
from anchor_bim.workbench.project_file import ProjectFile

_NOUNS = {"model": "model", "table": "load table"}


def open_files(bench: Workbench, paths: Sequence[Path]) -> None:
    """Open models, tables, a project and other files in any order, and check. A model finds its job."""
    with bench.working("Opening"):
        roles = {path: role_of(path) for path in paths}
        named = {path: role for path, role in roles.items() if role in LISTS.values()}
        for path, role in named.items():
            if role == "model":
                bench.model(path)  # a damaged one is refused before anything changes
        project = _project_among(bench, roles)
        if project is not None:
            opened = ProjectFile.read(project) if project.exists() else ProjectFile.from_draft(project)
            is_switch = bool(opened.listed) and not bench.project.is_blank
            named = named if is_switch else bench.inputs | named
            bench.take_project(opened)
        bench.others |= {path: role for path, role in roles.items() if role in ("connection", "product")}
        is_start = project is not None or not bench.inputs
        files = _admitted(bench, named, with_its_job=project is not None and bool(bench.paths("model")))
        _name_project(bench, files)
        bench.set_inputs(files, "" if is_start else f"Open {', '.join(path.name for path in named)}")


def close_file(bench: Workbench, path: Path) -> None:
    """Take a file out of the job. The entries stay, for the model that takes its place."""
    with bench.working("Closing"):
        bench.others.pop(path, None)
        if bench.inputs.get(path) == "model":
            bench.closed_model = path
        bench.set_inputs({other: role for other, role in bench.inputs.items() if other != path}, f"Close {path.name}")
        if bench.project.is_blank and not bench.inputs:
            close_job(bench)


def close_job(bench: Workbench) -> None:
    """Go back to the start page. Edits that were not saved stay on offer there."""
    with bench.working("Closing"):
        bench.take_project(ProjectFile(bench.folder / "project.toml"))
        bench.recheck()


def _project_among(bench: Workbench, roles: Files) -> Path | None:
    """The project to go on with: the one that is named, or that of the models if none is open."""
    projects = [path for path, role in roles.items() if role == "project"]
    if len(projects) > 1:
        raise InputError(f"{projects[1]}: a job has one project file; open either this or {projects[0].name}.")
    if projects and bench.project.has_edits:
        raise InputError(f"{projects[0]}: the open job has edits; save it or close it, then open this one.")
    models = [path for path, role in roles.items() if role == "model"]
    if not projects and models and bench.project.is_blank:
        return project_for(models, bench.folder)
    return next(iter(projects), None)


def _name_project(bench: Workbench, files: Files) -> None:
    """Name a project that nobody has saved or filled in after its first model."""
    models = [path for path, role in files.items() if role == "model"]
    if models and bench.project.is_blank and not bench.paths("model"):
        path = bench.folder / project_name(models[0]).name
        bench.project.path = free_name(path) if path.is_file() and path.stat().st_size else path


def _admitted(bench: Workbench, named: Files, *, with_its_job: bool) -> Files:
    """The job's files, with those of the named ones that raise no question."""
    files = dict(bench.inputs)
    for path, role in named.items():
        if any(same_file(path, other) for other in files):
            continue
        question = _revision_question(bench, path, role, [other for other in files if files[other] == role])
        if question is None and role == "model":
            question = _other_job_question(bench, path, files, with_its_job=with_its_job)
        if question is None:
            files[path] = role
        else:
            bench.questions.append(question)
    return files


def _revision_question(bench: Workbench, new: Path, role: FileRole, present: Sequence[Path]) -> Question | None:
    """The question whether a file replaces the one of the job that it resembles; None if it resembles none."""
    likeness = {old: _is_revision(bench, old, new, role) if old.is_file() else None for old in present}
    alike = [old for old in present if likeness[old]]
    maybe = [old for old in present if likeness[old] is None or _unnumbered(old) == _unnumbered(new)]
    if not alike and not maybe:
        return None
    olds = sorted(alike or maybe, key=lambda old: _unnumbered(old) != _unnumbered(new))
    answers: Answers = {"Leave it out": no_change}
    if alike:
        shared = "elements" if role == "model" else "supports and load cases"
        text = f"{new.name} has the same {shared} as {olds[0].name}, which the job uses."
    else:
        state = "which the job uses" if olds[0].is_file() else "which the job lists and which is gone"
        text = f"{new.name} may be meant to take the place of {olds[0].name}, {state}."
        answers["Use both"] = partial(_take, bench, new, role, ())
    for old in olds:
        words = "Use the new one instead" if len(olds) == 1 else f"Use it instead of {old.name}"
        answers[words] = partial(_take, bench, new, role, (old,))
    return Question(f"Is this a revision of the {_NOUNS[role]}?", f"{text} Your entries are kept either way.", answers)


def _is_revision(bench: Workbench, old: Path, new: Path, role: FileRole) -> bool | None:
    """Whether two files are revisions of one, by their content; None if one of them cannot be read yet."""
    try:
        if role == "model":
            return are_revisions(bench.model(old), bench.model(new))
        project = Project() if bench.project.is_blank else bench.project.project
        return tables.are_revisions(old, new, project.load_table)
    except InputError:
        return None


def _unnumbered(path: Path) -> str:
    """A file's name without the number that a second copy gets."""
    return re.sub(r" \(\d+\)(?=\.)", "", path.name).casefold()


def _other_job_question(bench: Workbench, new: Path, files: Files, *, with_its_job: bool) -> Question | None:
    """The question whether a model belongs to the open job, where the user may not have meant it to."""
    models = [path for path, role in files.items() if role == "model"]
    job, title = bench.project.path.name, "Does this model belong to the job?"
    answers: Answers = {"Leave it out": no_change}
    if with_its_job:
        answers["Use both"] = partial(_take, bench, new, "model", ())
        answers["Use the new one instead"] = partial(_take, bench, new, "model", models)
        listed = ", ".join(path.name for path in models)
        return Question(title, f"{job} is the job of {listed}, and does not list {new.name}.", answers)
    closed = bench.closed_model
    if models or closed is None or bench.project.is_blank or _is_revision(bench, closed, new, "model"):
        return None
    answers["Start another job"] = partial(_start_anew, bench, new)
    answers["Use this job's entries"] = partial(_take, bench, new, "model", ())
    return Question(title, f"{new.name} does not have the elements of {closed.name}, which {job} was for.", answers)


def _take(bench: Workbench, new: Path, role: FileRole, olds: Sequence[Path]) -> None:
    """Add a file, in the place of others if any are given, and keep the result before it for comparison."""
    files = {new if path in olds else path: own for path, own in bench.inputs.items()} | {new: role}
    names = ", ".join(path.name for path in olds)
    if olds:
        bench.remember_result(f"the check with {names}")
    bench.set_inputs(files, f"Replace {names} by {new.name}" if olds else f"Open {new.name}")


def _start_anew(bench: Workbench, model: Path) -> None:
    close_job(bench)
    open_files(bench, [model])
