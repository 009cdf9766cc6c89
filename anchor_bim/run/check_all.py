"""One run over a set of models."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

from anchor_bim.checks.data.gaps import as_note
from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.units import Units
from anchor_bim.garbage import without_collection
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.documents import Table
from anchor_bim.readers.project import Project, read_project
from anchor_bim.results import ConnectionResult, InputFile, ModelResult, input_files
from anchor_bim.run.check_one import readable_connections, verdict
from anchor_bim.run.element_rules import idle_line
from anchor_bim.run.evaluator import Evaluator
from anchor_bim.run.groundwork import Groundwork, Prepared, units_of
from anchor_bim.run.load_sources import LoadSources
from anchor_bim.run.neighbours import neighbours_of
from anchor_bim.run.other_faces import with_other_faces
from anchor_bim.run.precedence import Inputs, gather
from anchor_bim.run.project_accounts import excuse, idle_entries, overridden, settings_in_use, unused_keys
from anchor_bim.run.proposals import check_proposals
from anchor_bim.run.suggest import suggestion
from anchor_bim.survey.pipeline import silent
from anchor_bim.survey.scene.index import Progress

NO_ANCHOR = (
    "No anchor was found. Check that the export holds the anchors and the concrete (docs/exporting.md); "
    "`anchor-bim scan --explain GUID` says why an element was passed over."
)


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
) -> ModelResult:
    """Survey the models, add the project's data and the loads, and check every connection.

    `listing` says that every load case will be written or compared. With `jobs` None a long check uses the cores,
    which only a program whose main module can safely be imported again may ask for.
    """
    progress = progress or silent
    project = Project() if project_source is None else read_project(project_source)
    files = input_files([project_source] if isinstance(project_source, Path) else [], [])
    with without_collection():
        ground = Groundwork().prepare(paths, project, load_tables, progress)
        evaluator = Evaluator(checks=checks, listing=listing)
        return check_prepared(ground, project, files, evaluator, progress, suggest=suggest, jobs=jobs)


def check_prepared(
    ground: Prepared,
    project: Project,
    project_files: Sequence[InputFile],
    evaluator: Evaluator,
    progress: Progress,
    *,
    suggest: bool = False,
    jobs: int | None = 1,
) -> ModelResult:
    """Check what was found. An `evaluator` from an earlier run works out only the connections that have changed."""
    models, found, sources, checks = ground.models, ground.survey, ground.sources, evaluator.checks
    units = units_of(project, models)
    used = set(ground.used)
    gathered = gather_all(ground, project, units, used)

    placed = list(zip(gathered, neighbours_of(gathered), strict=True))
    readable = [readable_connections(*pair) for pair in placed]
    if ahead := checks and jobs != 1:
        evaluator.work_ahead(chain.from_iterable(readable), jobs, partial(progress, "Checking"))
    done: dict[int, ConnectionResult] = {}
    for number in sorted(range(len(placed)), key=lambda number: _plate_kind(gathered[number])):
        progress("Collecting" if ahead else "Checking", len(done), len(placed))
        done[number] = verdict(*placed[number], evaluator, readable[number])
    results = [done[number] for number in range(len(placed))]
    in_use = settings_in_use(results)
    for number, (result, (inputs, neighbours)) in enumerate(zip(results, placed, strict=True)):
        results[number] = excuse(result, in_use)
        if suggest and result.status == "fail":
            unused = unused_keys(result)
            usable = replace(inputs, facts={key: fact for key, fact in inputs.facts.items() if key not in unused})
            results[number] = replace(results[number], suggestion=suggestion(usable, neighbours, project))

    results = with_other_faces(results, gathered)
    proposals, proposed = check_proposals(project, gathered, results) if checks else ((), [])
    idle = [idle_line(rule) for rule in project.rules if rule.label not in used]
    misspelt, spare = idle_entries(project, gathered)
    return ModelResult(
        name=project.name or models[0].path.stem,
        units=units,
        connections=tuple(results),
        inputs=(*ground.model_files, *project_files, *ground.table_files, *input_files([], results)),
        notes=distinct(
            (as_note(line, "blocks") for line in ([] if results else [NO_ANCHOR])),
            _notes_of(found, "problems"),
            _notes_of(sources, "missing"),
            (as_note(line, "blocks") for line in (*idle, *misspelt)),
            (
                as_note(line, "info")
                for line in (*project.notes, *overridden(project, gathered, used), *spare, *proposed)
            ),
        ),
        checked=checks,
        models=models,
        unresolved=found.unresolved,
        dismissed=(*found.dismissed, *ground.ignored),
        load_tables=sources.readings,
        job=project.job,
        proposals=proposals,
    )


def _plate_kind(inputs: Inputs) -> tuple[object, ...]:
    """Like plates are checked in a row, since only the analyses of the last few are kept."""
    keys = ("anchor.diameter", "plate.thickness", "plate.outline", "member.outline")
    values = tuple(hash(inputs.facts[key].value) if key in inputs.facts else 0 for key in keys)
    return tuple(anchor.xy for anchor in inputs.found.anchors), values


def gather_all(ground: Prepared, project: Project, units: Units, used: set[str]) -> list[Inputs]:
    """The inputs of each connection. The rules that match one are added to `used`."""
    named = zip(ground.survey.connections, ground.names, strict=True)
    return [_gather(found, name, project, ground.sources, units, used) for found, name in named]


def _gather(
    found: FoundConnection, name: str, project: Project, sources: LoadSources, units: Units, used: set[str]
) -> Inputs:
    rules = [rule for rule in project.rules if rule.matches(found, name)]
    used.update(rule.label for rule in rules if not rule.directs_survey)
    inputs = gather(found, project, rules, sources.facts(found), units)
    inputs.facts["name"] = replace(inputs.facts["name"], value=name)
    sources.add_doubts(inputs)
    return inputs


def _notes_of(stage: object, blocking: str) -> list[Note]:
    blocks = (as_note(line, "blocks") for line in getattr(stage, blocking, ()))
    return [*getattr(stage, "notes", ()), *blocks, *(as_note(line, "info") for line in getattr(stage, "messages", ()))]
