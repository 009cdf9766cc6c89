"""Design the base of every bare foot of a building, and of each drawn one that a rule hands over."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.design.base import Base
from anchor_bim.checks.design.search import Found, design_column
from anchor_bim.checks.design.stock import Stock, stock_for
from anchor_bim.designed import Alternative, BaseDesign, BaseType, Undesigned
from anchor_bim.errors import InputError
from anchor_bim.garbage import without_collection
from anchor_bim.readers.documents import Table
from anchor_bim.readers.project import Project, base_rule
from anchor_bim.results import InputFile, RunRecord
from anchor_bim.run.check_all import check_prepared, open_project
from anchor_bim.run.design.columns import Surroundings, severity_of
from anchor_bim.run.design.dead_ends import NO_COLUMN, method_of, what_is_lacking, why_nothing_fits
from anchor_bim.run.design.planner import Plan, Planner, mass_of
from anchor_bim.run.evaluator import Evaluator
from anchor_bim.run.gathering import gather_run, inputs_of
from anchor_bim.run.groundwork import Groundwork, Prepared, units_of
from anchor_bim.run.inputs import Inputs
from anchor_bim.spelling import counted, first_few
from anchor_bim.survey.pipeline import silent
from anchor_bim.survey.scene.index import Progress

_REPAIRS = 3
"""How often the columns that their neighbours' final bases overload are designed again."""


def design_models(
    paths: Sequence[Path],
    project_source: Path | Table | None,
    load_tables: Sequence[Path],
    *,
    types: int | None = None,
    jobs: int | None = 1,
    progress: Progress | None = None,
    listing: bool = False,
) -> RunRecord:
    """The full check of a building with its bases designed, in at most so many `types` if that is given."""
    progress = progress or silent
    project, files = open_project(project_source, paths)
    with without_collection():
        ground = Groundwork().prepare(paths, project, load_tables, progress, jobs)
    evaluator = Evaluator(checks=True, listing=listing)
    design = Designer(ground, project, progress, evaluator).design(types)
    run = check_design(ground, project, files, evaluator, progress, design, jobs=jobs)
    if types is None or len(design.types) <= types:
        return run
    text = f"The columns could not all be served with {counted(types, 'type')}, so the design has {len(design.types)}."
    return run.noting(Note("design.more_types", "assumed", text))


def check_design(
    ground: Prepared,
    project: Project,
    project_files: Sequence[InputFile],
    evaluator: Evaluator,
    progress: Progress,
    design: BaseDesign,
    *,
    jobs: int | None = 1,
) -> RunRecord:
    """The run with a design in place of any that the project has saved."""
    run = check_prepared(ground, _with_types(project, design.types), project_files, evaluator, progress, jobs=jobs)
    notes = [note for note in run.notes if note.code != "run.no_anchor" or not design.undesigned]
    names: defaultdict[Note, list[str]] = defaultdict(list)
    for each in design.undesigned:
        for note in each.notes:
            names[note].append(each.found.printed_name)
    for note, alike in names.items():
        text = f"No base is designed for {first_few(alike, 6)}. {note.text}"
        notes.append(replace(note, text=text, effect="blocks"))
    return replace(run, notes=tuple(notes), bases=design)


def _with_types(project: Project, types: Sequence[BaseType]) -> Project:
    own = (base_rule(t.mark, t.base, t.connections, Origin("user", f"type {t.mark} of the design")) for t in types)
    return replace(project, rules=(*(rule for rule in project.rules if rule.base is None), *own))


class Designer:
    """Designs the bases of one building. It keeps its trials, so that another number of types comes quickly."""

    def __init__(
        self, ground: Prepared, project: Project, progress: Progress, evaluator: Evaluator | None = None
    ) -> None:
        self._ground, self._project, self._progress = ground, project, progress
        self._evaluator = evaluator or Evaluator(checks=True)
        self._planners: dict[tuple[str, ...], Planner] = {}
        self._dead_ends: dict[str, Undesigned] = {}

    def design(self, types: int | None = None, *, afresh: bool = False) -> BaseDesign:
        """The design. The saved bases that still pass are kept, unless `types` is given or it is to start `afresh`."""
        if types is not None and types < 1:
            raise InputError(f"the number of types must be 1 or more, not {types}.")
        kept = () if afresh or types is not None else self._saved_types()
        project = _with_types(self._project, kept)
        fixed, feet, undesigned = self._sorted(project)
        surroundings, stock = Surroundings(self._ground, project, fixed, feet), self._stock(feet)
        ids = tuple(foot.found.id for foot in feet)
        if ids not in self._planners:
            columns = [surroundings.column(foot) for foot in feet]
            self._planners[ids] = Planner(
                columns, list(map(severity_of, feet)), stock, partial(self._progress, "Designing")
            )
        planner = self._planners[ids]
        plan, alternatives = _plan_and_alternatives(planner, types)
        undesigned += [self._dead_end(feet[number], miss, stock) for number, miss in planner.misses.items()]
        bases = {ids[number]: base for base, numbers in plan.items() for number in numbers}
        if self._repair(bases, kept, feet, surroundings, stock) or kept:
            alternatives = ()
        return BaseDesign(self._types(bases, kept), tuple(undesigned), alternatives, stock.type_price)

    def _dead_end(self, foot: Inputs, miss: Found, stock: Stock) -> Undesigned:
        if foot.found.id not in self._dead_ends:
            self._progress("Designing", 0, 0)
            self._dead_ends[foot.found.id] = Undesigned(foot.found, why_nothing_fits(foot, miss, stock))
        return self._dead_ends[foot.found.id]

    def _checked(self, project: Project) -> RunRecord:
        return check_prepared(self._ground, project, (), self._evaluator, self._progress)

    def _saved_types(self) -> tuple[BaseType, ...]:
        """The project's saved types, each with the columns that still pass on it."""
        if not any(rule.base for rule in self._project.rules):
            return ()
        run = self._checked(self._project)
        passing = {result.id for result in run.connections if result.status == "pass"}
        saved = run.bases.types if run.bases else ()
        types = (replace(t, connections=tuple(own for own in t.connections if own in passing)) for t in saved)
        return tuple(each for each in types if each.connections)

    def _sorted(self, project: Project) -> tuple[list[Inputs], list[Inputs], list[Undesigned]]:
        """The connections that stay as they are, the feet to design, and those that cannot be designed yet."""
        gathered = gather_run(self._ground, project)
        feet, undesigned = [foot for foot in gathered.bare_feet if not foot.found.unit], []
        for inputs in gathered.checked:
            if not inputs.found.foot and any(rule.redesign for rule in inputs.rules):
                foot = self._ground.survey.foot_under(inputs.found)
                feet += [inputs_of(foot, inputs.rules, self._ground, project)] if foot else []
                undesigned += [] if foot else [Undesigned(inputs.found, (NO_COLUMN,))]
        ready = (foot for foot in feet if not any(what_is_lacking(foot, method_of(foot.facts))))
        method = method_of(next((foot.facts for foot in ready), project.defaults))
        lacking = {foot.found.id: tuple(what_is_lacking(foot, method)) for foot in feet}
        undesigned += [Undesigned(foot.found, lacking[foot.found.id]) for foot in feet if lacking[foot.found.id]]
        feet = [foot for foot in feet if not lacking[foot.found.id]]
        designed = {foot.found.id for foot in feet}
        return [each for each in gathered.with_anchors if each.found.id not in designed], feet, undesigned

    def _stock(self, feet: Sequence[Inputs]) -> Stock:
        """The office's stock, for the method of the first foot. Friction that the project forbids is not used."""
        method = method_of(feet[0].facts if feet else self._project.defaults)
        given = dict(self._project.stock)
        if any(not foot.facts["plate.friction"].value for foot in feet if "plate.friction" in foot.facts):
            given["friction"] = False
        return stock_for(method, units_of(self._project, self._ground.models), **given)

    def _repair(
        self,
        bases: dict[str, Base],
        kept: Sequence[BaseType],
        feet: Sequence[Inputs],
        surroundings: Surroundings,
        stock: Stock,
    ) -> bool:
        """Give another base to each column that does not pass beside its neighbours' own. Say whether any got one."""
        before = dict(bases)
        for _ in range(_REPAIRS if bases else 0):
            run = self._checked(_with_types(self._project, self._types(bases, kept)))
            failing = {result.id for result in run.connections if result.status != "pass"} & bases.keys()
            present = dict(bases)
            for foot in (foot for foot in feet if foot.found.id in failing):
                found = design_column(surroundings.column(foot, bases), stock, bases[foot.found.id])
                bases[foot.found.id] = found.base or bases[foot.found.id]
            if bases == present:
                break
        return bases != before

    def _types(self, bases: Mapping[str, Base], kept: Sequence[BaseType]) -> tuple[BaseType, ...]:
        """The kept types, then the new ones from the lightest up, with marks that nothing in the model has."""
        columns: defaultdict[Base, list[str]] = defaultdict(list)
        for connection, base in bases.items():
            columns[base].append(connection)
        types = [replace(each, connections=(*each.connections, *columns.pop(each.base, ()))) for each in kept]
        survey = self._ground.survey
        taken = {mark.upper() for found in (*survey.connections, *survey.feet) for mark in found.marks}
        taken |= {each.mark.upper() for each in kept}
        marks = (f"BP{number}" for number in count(1) if f"BP{number}" not in taken)
        types += [BaseType(next(marks), base, tuple(columns[base])) for base in sorted(columns, key=lambda b: b.mass)]
        return tuple(types)


def _plan_and_alternatives(planner: Planner, types: int | None) -> tuple[Plan, tuple[Alternative, ...]]:
    """The plan, and what it would weigh with one type fewer and one more."""
    plan = planner.plan(types)
    counts = [number for number in (len(plan) - 1, len(plan) + 1) if plan and number]
    others = {number: planner.with_count(number, plan) for number in counts}
    alternatives = (Alternative(number, mass_of(other) if other else None) for number, other in others.items())
    return plan, tuple(alternatives)
