"""The commands that read a model: `check`, `design`, `scan` and `init`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.cli import console, terminal
from anchor_bim.cli.outputs import EXIT_CODES, Outputs, Written
from anchor_bim.files import project_name
from anchor_bim.garbage import without_collection
from anchor_bim.outputs.comparison import compare, read_earlier
from anchor_bim.outputs.last_export import changed_since_export, record_export
from anchor_bim.outputs.starter import write_starter_files
from anchor_bim.outputs.unresolved import open_points
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.parse.asking import likely_settings
from anchor_bim.readers.project import Project, read_project
from anchor_bim.results import RunRecord
from anchor_bim.run.check_all import run_models
from anchor_bim.run.element_rules import ElementRules
from anchor_bim.run.groundwork import open_models, units_of
from anchor_bim.run.job import JobFiles
from anchor_bim.survey.explain import explain


def check(
    job: JobFiles, outputs: Outputs, *, suggest: bool, jobs: int | None, earlier: Path | None, verbose: bool = False
) -> int:
    """Check the models and write every output. Returns the exit code."""
    outputs.validate([*job.models, *job.loads, *filter(None, (job.project, earlier))], job.models)
    before = read_earlier(earlier) if earlier else []
    listing = bool(outputs.json or outputs.tables or earlier)
    with console.progress_bar() as progress:
        with without_collection(for_good=True):
            run = run_models(*job, suggest=suggest, jobs=jobs, progress=progress, listing=listing)
        if earlier:
            run = replace(run, comparison=compare(run, before, earlier.name))
        progress("Writing", 0, 0)
        asides = _asides(job, run)
        written = outputs.write(run, copies=True, asides=asides)
    return _finish(job, run.noting(*asides), outputs, written, verbose)


def design(job: JobFiles, outputs: Outputs, *, types: int | None, jobs: int | None, verbose: bool = False) -> int:
    """Design the bases of the bare columns and write every output. Returns the exit code."""
    from anchor_bim.run.design.building import design_models

    outputs.validate([*job.models, *job.loads, *filter(None, [job.project])])
    with console.progress_bar() as progress:
        listing = bool(outputs.json or outputs.tables)
        run = design_models(*job, types=types, progress=progress, jobs=jobs, listing=listing)
        progress("Writing", 0, 0)
        asides = _asides(job, run)
        written = outputs.write(run, asides=asides)
    return _finish(job, run.noting(*asides), outputs, written, verbose)


def _finish(job: JobFiles, run: RunRecord, outputs: Outputs, written: Written, verbose: bool) -> int:
    """Record the export, show the run, and return the exit code."""
    if job.project and written.paths and not written.errors and read_project(job.project).models:
        record_export(job.project, run.inputs)
    if not outputs.json_only:
        terminal.show_run(run, verbose=verbose)
        console.show_written(written.paths)
    written.require_all()
    return EXIT_CODES[run.status]


def _asides(job: JobFiles, run: RunRecord) -> tuple[Note, ...]:
    """The notes on the job's folder. They are for whoever runs the command, and no part of a report."""
    return changed_since_export(job.project, run.inputs) if job.project else _project_beside(job.models[0])


def _project_beside(model: Path) -> tuple[Note, ...]:
    """A note on an unused project file beside the model. The workbench takes it up, and may reach another verdict."""
    path = project_name(model)
    if not path.is_file():
        return ()
    text = f"{path.name} lies beside the model and is not used."
    return (Note("project.beside_model", "info", text, remedy="To use it, add --project."),)


def scan(job: JobFiles, outputs: Outputs, *, verbose: bool = False) -> None:
    """Show what the models hold."""
    outputs.validate([*job.models, *job.loads, *filter(None, [job.project])])
    with console.progress_bar() as progress:
        run = run_models(*job, checks=False, progress=progress)
    run = run.noting(*_asides(job, run))
    written = outputs.write(run)
    if not outputs.json_only:
        terminal.show_run(run, verbose=verbose)
        console.show_written(written.paths)
    written.require_all()


def explain_element(job: JobFiles, guid: str) -> None:
    """Say why one element was or was not taken as anchor, plate or concrete."""
    project = read_project(job.project) if job.project else Project()
    rules = ElementRules(project.rules)
    with console.progress_bar() as progress:
        opened = open_models(job.models, progress)
        lines = explain(
            opened,
            guid,
            role_of=rules.role_of,
            unite=project.unite,
            rulings=rules.rulings,
            units=units_of(project, opened),
        )
    for line in lines:
        console.say(line)


def init(models: Sequence[Path], folder: Path | None, loads: Sequence[Path]) -> None:
    """Write the starter files that do not exist yet."""
    likely = likely_settings(loads, TableSettings())
    with console.progress_bar() as progress:
        run = run_models(models, {"load_table": likely}, loads, checks=False, progress=progress)
    for line in (
        *open_points(replace(run, notes=_without_settings(run.notes))),
        *write_starter_files(run, folder or models[0].parent, loads, likely),
    ):
        console.say(line)


def _without_settings(notes: Sequence[Note]) -> tuple[Note, ...]:
    """The notes that ask for no key. The new project file asks for those keys itself."""
    return tuple(note for note in notes if not note.asks)
