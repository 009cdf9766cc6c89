"""The commands `check`, `scan` and `init`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.cli import terminal
from anchor_bim.cli.outputs import EXIT_CODES, Outputs
from anchor_bim.files import project_name
from anchor_bim.garbage import without_collection
from anchor_bim.outputs.comparison import compare, read_earlier
from anchor_bim.outputs.starter import write_starter_files
from anchor_bim.outputs.unresolved import open_points
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.parse.asking import likely_settings
from anchor_bim.readers.project import Project, read_project
from anchor_bim.run.check_all import run_models
from anchor_bim.run.element_rules import ElementRules
from anchor_bim.run.groundwork import open_models, units_of
from anchor_bim.survey.explain import explain


def check(
    models: Sequence[Path],
    project: Path | None,
    loads: Sequence[Path],
    outputs: Outputs,
    *,
    suggest: bool,
    jobs: int | None,
    earlier: Path | None,
    verbose: bool = False,
) -> int:
    """Check the models and write every output. Returns the exit code."""
    outputs.validate([*models, *loads, *filter(None, (project, earlier))], models)
    before = read_earlier(earlier) if earlier else []
    listing = bool(outputs.json or outputs.tables or earlier)
    with terminal.progress_bar() as progress:
        with without_collection(for_good=True):
            run = run_models(models, project, loads, suggest=suggest, jobs=jobs, progress=progress, listing=listing)
        if earlier:
            run = replace(run, comparison=compare(run, before, earlier.name))
        progress("Writing", 0, 0)
        written = outputs.write(run, copies=True)
    if not outputs.json_only:
        notes = () if project else _project_beside(models[0])
        terminal.show_run(run.noting(*notes), verbose=verbose)
        terminal.show_written(written.paths)
    written.require_all()
    return EXIT_CODES[run.status]


def _project_beside(model: Path) -> tuple[Note, ...]:
    """A note on an unused project file beside the model. The workbench takes it up, and may reach another verdict."""
    path = project_name(model)
    if not path.is_file():
        return ()
    text = f"{path.name} lies beside the model and is not used."
    return (Note("project.beside_model", "info", text, remedy="To use it, add --project."),)


def scan(
    models: Sequence[Path], project: Path | None, loads: Sequence[Path], outputs: Outputs, *, verbose: bool = False
) -> None:
    """Show what the models hold."""
    outputs.validate([*models, *loads, *([project] if project else [])])
    with terminal.progress_bar() as progress:
        run = run_models(models, project, loads, checks=False, progress=progress)
    written = outputs.write(run)
    if not outputs.json_only:
        terminal.show_run(run, verbose=verbose)
        terminal.show_written(written.paths)
    written.require_all()


def explain_element(models: Sequence[Path], project_file: Path | None, guid: str) -> None:
    """Say why one element was or was not taken as anchor, plate or concrete."""
    project = read_project(project_file) if project_file else Project()
    rules = ElementRules(project.rules)
    with terminal.progress_bar() as progress:
        opened = open_models(models, progress)
        lines = explain(
            opened,
            guid,
            role_of=rules.role_of,
            unite=project.unite,
            rulings=rules.rulings,
            units=units_of(project, opened),
        )
    for line in lines:
        terminal.say(line)


def init(models: Sequence[Path], folder: Path | None, loads: Sequence[Path]) -> None:
    """Write the starter files that do not exist yet."""
    likely = likely_settings(loads, TableSettings())
    with terminal.progress_bar() as progress:
        run = run_models(models, {"load_table": likely}, loads, checks=False, progress=progress)
    for line in (
        *open_points(replace(run, notes=_without_settings(run.notes))),
        *write_starter_files(run, folder or models[0].parent, loads, likely),
    ):
        terminal.say(line)


def _without_settings(notes: Sequence[Note]) -> tuple[Note, ...]:
    """The notes that ask for no key. The new project file asks for those keys itself."""
    return tuple(note for note in notes if not note.asks)
