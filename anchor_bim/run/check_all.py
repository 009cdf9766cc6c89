"""One run over a set of models."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

from anchor_bim.checks.data.connection import Neighbour
from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.garbage import without_collection
from anchor_bim.readers.documents import Table
from anchor_bim.readers.project import Project, read_project
from anchor_bim.results import ConnectionRecord, InputFile, RunRecord, input_files
from anchor_bim.run.check_one import readable_connections, verdict
from anchor_bim.run.element_rules import idle_note
from anchor_bim.run.evaluator import Evaluator
from anchor_bim.run.gathering import gather_run, saved_design
from anchor_bim.run.groundwork import Groundwork, Prepared, units_of
from anchor_bim.run.inputs import Inputs
from anchor_bim.run.job import unread_notes
from anchor_bim.run.memory import Memory
from anchor_bim.run.neighbours import neighbours_of
from anchor_bim.run.other_faces import with_other_faces
from anchor_bim.run.project_accounts import excuse, idle_entries, overridden, settings_in_use, unused_keys
from anchor_bim.run.proposals import check_proposals
from anchor_bim.survey.pipeline import silent
from anchor_bim.survey.scene.index import Progress

_NO_ANCHOR = Note(
    "run.no_anchor",
    "blocks",
    "No anchor was found.",
    "Check that the export holds the anchors and the concrete (docs/exporting.md); `anchor-bim scan --explain GUID` "
    "says why an element was passed over.",
)
_ALL_BY_OTHERS = Note("run.all_by_others", "blocks", "Every connection is left to others, so nothing was checked.")


def run_models(
    paths: Sequence[Path],
    project_source: Path | Table | None,
    load_tables: Sequence[Path],
    *,
    checks: bool = True,
    suggest: bool = False,
    jobs: int | None = 1,
    progress: Progress | None = None,
    listing: bool = False,
) -> RunRecord:
    """Survey the models, add the project's data and the loads, and check every connection.

    `listing` says that every load case will be written or compared. With `jobs` None a long check uses the cores,
    which only a program whose main module can safely be imported again may ask for.
    """
    progress = progress or silent
    project, files = open_project(project_source, paths)
    with without_collection():
        ground = Groundwork().prepare(paths, project, load_tables, progress, jobs)
        evaluator = Evaluator(checks=checks, listing=listing)
        return check_prepared(ground, project, files, evaluator, progress, suggest=suggest, jobs=jobs)


def open_project(source: Path | Table | None, models: Sequence[Path]) -> tuple[Project, tuple[InputFile, ...]]:
    """The project of some models, and its file if it has one."""
    if isinstance(source, Path):
        return read_project(source), input_files([source], [])
    project = Project() if source is None else read_project(source)
    return replace(project, job_folder=models[0].parent if models else None), ()


def check_prepared(
    ground: Prepared,
    project: Project,
    project_files: Sequence[InputFile],
    evaluator: Evaluator,
    progress: Progress,
    *,
    suggest: bool = False,
    jobs: int | None = 1,
    memory: Memory | None = None,
) -> RunRecord:
    """Check what was found. With the `evaluator` and `memory` of an earlier run, only what has changed is redone."""
    memory = memory or Memory()
    project = memory.begin(ground, project)
    models, found, sources, checks = ground.models, ground.survey, ground.sources, evaluator.checks
    units = units_of(project, models)
    everything = gather_run(ground, project, memory)
    gathered, used = everything.with_anchors, everything.used
    neighbours = neighbours_of(gathered, memory)
    results = _verdicts(everything.checked, neighbours, evaluator, progress, jobs, memory)
    in_use = settings_in_use(results) if any(map(unused_keys, results)) else set()
    for number, result in enumerate(results):
        results[number] = excuse(result, in_use)
        if suggest and result.status == "fail":
            usable = _without(gathered[number], unused_keys(result))
            results[number] = _with_suggestion(results[number], usable, neighbours[number], project)
    results = with_other_faces(results, gathered, memory)
    proposals, proposal_notes = check_proposals(project, gathered, results) if checks else ((), [])
    return RunRecord(
        name=project.name or models[0].path.stem,
        units=units,
        connections=tuple(results),
        inputs=(*ground.model_files, *project_files, *ground.table_files, *input_files([], results)),
        notes=distinct(
            [] if results else [_ALL_BY_OTHERS if everything.by_others else _NO_ANCHOR],
            ground.revisions.notes,
            unread_notes(project, [file.path for file in (*ground.model_files, *ground.table_files)]),
            found.notes,
            sources.notes,
            (idle_note(rule) for rule in project.rules if rule.label not in used),
            project.notes,
            overridden(project, everything.all_inputs, used),
            idle_entries(project, everything.all_inputs),
            proposal_notes,
        ),
        checked=checks,
        models=models,
        unresolved=tuple(everything.unresolved),
        dismissed=(*everything.dismissed, *found.dismissed, *ground.ignored),
        load_tables=sources.readings,
        job=project.job,
        bases=saved_design(everything.checked),
        feet=tuple(inputs.found for inputs in everything.bare_feet),
        proposals=proposals,
    )


def _verdicts(
    gathered: Sequence[Inputs],
    neighbours: Sequence[tuple[Neighbour, ...]],
    evaluator: Evaluator,
    progress: Progress,
    jobs: int | None,
    memory: Memory,
) -> list[ConnectionRecord]:
    """The result of each connection by itself."""
    placed = list(zip(gathered, neighbours, strict=False))
    new = sorted((pair for pair in placed if not memory.knows(pair)), key=lambda pair: _plate_order(pair[0]))
    if 2 * len(new) > len(placed):
        evaluator.next_run()
    readable = [readable_connections(*pair) for pair in new]
    ahead = evaluator.checks and jobs != 1
    if ahead:
        evaluator.work_ahead(chain.from_iterable(readable), jobs, partial(progress, "Checking"))
    for done, (pair, connections) in enumerate(zip(new, readable, strict=True)):
        progress("Collecting" if ahead else "Checking", done, len(new))
        memory.recall(pair, verdict, *pair, evaluator, connections)
    return [memory.recall(pair, verdict, *pair, evaluator) for pair in placed]


def _with_suggestion(
    result: ConnectionRecord, inputs: Inputs, neighbours: tuple[Neighbour, ...], project: Project
) -> ConnectionRecord:
    from anchor_bim.run.suggest import suggested_sizes, suggestion_text  # it loads the whole search

    found = suggested_sizes(inputs, neighbours, project)
    changes = found.changes if found and found.result.status == "pass" else {}
    return replace(result, suggestion=suggestion_text(found, inputs), suggested=changes)


def _without(inputs: Inputs, keys: Sequence[str]) -> Inputs:
    return replace(inputs, facts={key: fact for key, fact in inputs.facts.items() if key not in keys})


def _plate_order(inputs: Inputs) -> tuple[object, ...]:
    """A sort key that puts like plates in a row, since only the analyses of the last few are kept."""
    keys = ("anchor.diameter", "plate.thickness", "plate.outline", "member.outline")
    values = tuple(hash(inputs.facts[key].value) if key in inputs.facts else 0 for key in keys)
    return tuple(anchor.xy for anchor in inputs.found.anchors), values
