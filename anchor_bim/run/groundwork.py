"""Read the models, survey them and give out the loads. Asked again, it repeats only what a change calls for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from anchor_bim.checks.data.units import INCH, Units
from anchor_bim.errors import InputError
from anchor_bim.ifc.source import OVERLAY_TYPE, SourceModel, open_model
from anchor_bim.readers.project import Project, states_equipment
from anchor_bim.results import InputFile, input_files
from anchor_bim.run.element_rules import ElementRules
from anchor_bim.run.load_sources import LoadSources, load_sources
from anchor_bim.run.revisions import Revisions
from anchor_bim.run.table_reading import reading_tables
from anchor_bim.survey.pipeline import Survey, survey
from anchor_bim.survey.scene.index import Progress
from anchor_bim.unresolved import Dismissal


@dataclass(frozen=True)
class Prepared:
    """All that a check takes from the models and the load tables."""

    models: Sequence[SourceModel]
    model_files: tuple[InputFile, ...]
    survey: Survey
    revisions: Revisions
    used: frozenset[str]
    """The labels of the rules that the survey followed."""
    ignored: Sequence[Dismissal]
    sources: LoadSources
    table_files: tuple[InputFile, ...]


class Groundwork:
    """A cache of the models, the survey and the loads, each kept with the inputs that it was made from."""

    def __init__(self) -> None:
        self._models: dict[Path, tuple[SourceModel, InputFile]] = {}
        self._surveyed: tuple[object, Survey, ElementRules, Revisions] | None = None
        self._loaded: tuple[object, LoadSources, tuple[InputFile, ...]] | None = None

    def prepare(
        self, paths: Sequence[Path], project: Project, tables: Sequence[Path], progress: Progress, jobs: int | None = 1
    ) -> Prepared:
        """The models, their survey and their loads. Unless `jobs` is 1, another process may read the tables."""
        directing = [replace(r, facts={}) for r in project.rules if r.role or r.directs_survey or r.of_equipment]
        for_survey = (tuple(paths), project.unite, directing, states_equipment(project.defaults))
        settings = project.load_table, tuple(project.load_table.cases)  # their order counts, which equality ignores
        for_loads = (for_survey, settings, project.units, [(path, stamp_of(path)) for path in tables])
        loaded = self._loaded if self._loaded and self._loaded[0] == for_loads else None
        with reading_tables([] if loaded else tables, project, progress, aside=jobs != 1) as (read, watching):
            models = self._open(paths, watching)
            units = units_of(project, models)
            if not self._surveyed or self._surveyed[0] != (for_survey, units):
                self._surveyed = (for_survey, units), *_surveyed(models, project, units, watching)
            _, found, rules, revisions = self._surveyed
            if not loaded:
                everything = (*found.connections, *found.feet)
                sources = load_sources(read(), tables, models, everything, project.load_table, units)
                loaded = self._loaded = for_loads, sources, input_files(tables, [])
        files = tuple(self._models[path][1] for path in paths)
        return Prepared(models, files, found, revisions, frozenset(rules.used), rules.ignored, *loaded[1:])

    def opened(self, path: Path) -> SourceModel:
        """A model by itself. It is kept, so that a run that goes on to use it does not read it again."""
        if path not in self._models:
            self._models[path] = open_model(path), input_files([path], [])[0]
        return self._models[path][0]

    def _open(self, paths: Sequence[Path], progress: Progress) -> list[SourceModel]:
        known = self._models
        models = open_models(paths, progress, {path: model for path, (model, _) in known.items()})
        self._models = {
            path: known.get(path) or (model, input_files([path], [])[0])
            for path, model in zip(paths, models, strict=True)
        }
        return models


def _surveyed(
    models: Sequence[SourceModel], project: Project, units: Units, progress: Progress
) -> tuple[Survey, ElementRules, Revisions]:
    rules = ElementRules(project.rules)
    found = survey(
        models,
        role_of=rules.role_of,
        unite=project.unite,
        progress=progress,
        rulings=rules.rulings,
        units=units,
        all_equipment=states_equipment(project.defaults),
    )
    return found, rules, Revisions(models, found.scene)


def units_of(project: Project, models: Sequence[SourceModel]) -> Units:
    """The units of a run: the project's, or else the first model's."""
    return project.units or ("us" if round(models[0].mm_per_unit / INCH, 3) in (1, 12) else "si")


def stamp_of(path: Path) -> tuple[int, int] | None:
    """A file's time and size, which change when it does; None for a file that is not there."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def open_models(
    paths: Sequence[Path], progress: Progress, known: dict[Path, SourceModel] | None = None
) -> list[SourceModel]:
    """Open each model once, and those that are `known` not at all."""
    if not paths:
        raise InputError("no model was given; name at least one IFC file.")
    models = []
    for number, path in enumerate(paths):
        progress("Opening", number, len(paths))
        if any(path.resolve() == other.resolve() for other in paths[:number]):
            raise InputError(f"{path}: the model is given twice; name each file once.")
        models.append((known or {}).get(path) or open_model(path))
        if any(project.ObjectType == OVERLAY_TYPE for project in models[-1].file.by_type("IfcProject")):
            raise InputError(
                f"{path}: this is an overlay of results, not a model; give the model that it was made from."
            )
    return models
