"""What the workbench holds: the opened files, the project as edited, and the result of both."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import Units
from anchor_bim.checks.engine.method import method_named
from anchor_bim.errors import InputError
from anchor_bim.garbage import without_collection
from anchor_bim.ifc.source import SourceModel
from anchor_bim.outputs.comparison import Summary, summaries_of
from anchor_bim.results import ConnectionRecord, RunRecord
from anchor_bim.run.check_all import check_prepared
from anchor_bim.run.evaluator import Evaluator
from anchor_bim.run.groundwork import Groundwork, Prepared, stamp_of
from anchor_bim.run.memory import Memory
from anchor_bim.spelling import counted
from anchor_bim.workbench.asking import Answers, Question, no_change
from anchor_bim.workbench.folder import FileRole
from anchor_bim.workbench.job_files import Files
from anchor_bim.workbench.load_levels import level_of, reinterpreted
from anchor_bim.workbench.product_choices import products_of
from anchor_bim.workbench.project_file import ProjectFile
from anchor_bim.workbench.refusals import message_of
from anchor_bim.workbench.toml_edits import Edit

UNREAD_TABLE = Note("loads.unread_table", "blocks", "A load table could not be read, so its loads are not checked.")


class Cancelled(BaseException):
    """The user cancelled the work. It is no `Exception`, so the handlers that keep a run going let it through."""


class Earlier(NamedTuple):
    """A check to compare the present one with."""

    name: str
    connections: Sequence[Summary]
    path: Path | None = None
    """Its results file, if it was read from one. The outputs then hold the comparison."""


class Workbench:
    """The open job. Change it only within `working`; reading needs no lock, as a result is only ever replaced."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        """The working folder, for dropped files, a new project file and the outputs."""
        self.inputs: Files = {}
        """The job's models and load tables, as its project lists them."""
        self.others: Files = {}
        """The open connection files and product files."""
        self.closed_model: Path | None = None
        self.questions: list[Question] = []
        self.earlier: Earlier | None = None
        self.project = ProjectFile(folder / "project.toml")
        self.result: RunRecord | None = None
        self.prepared: Prepared | None = None
        self.problem = ""
        """The reason why there is no result, or why it lacks the load tables. It blocks every export."""
        self.revision = 0
        """A counter that rises whenever the result is replaced."""
        self.readings = 0
        """The number of times that the models were read anew."""
        self.stage: tuple[str, int, int] | None = None
        """The work in progress: its name, the steps done and the steps in all."""
        self.extras: dict[str, object] = {}
        """The state that each screen keeps between requests, by the screen's name."""
        self._ground, self._evaluator = Groundwork(), Evaluator(checks=True)
        self._memory = Memory()
        self._stamps: dict[Path, object] = {}
        self._product_stamps: dict[Path, object] = {}
        self._lock, self._cancel = threading.RLock(), threading.Event()

    @property
    def files(self) -> Files:
        """The open files other than the project file."""
        return self.inputs | self.others

    def paths(self, role: FileRole) -> list[Path]:
        return [path for path, own in self.files.items() if own == role]

    @property
    def units(self) -> Units:
        return self.result.units if self.result else "si"

    @property
    def changed_files(self) -> list[Path]:
        """The models, tables and products that are no longer on disk as they were read."""
        stamps = {path: stamp for path, stamp in self._stamps.items() if path in self.files} | self._product_stamps
        return [path for path, stamp in stamps.items() if stamp_of(path) != stamp]

    def require_result(self) -> RunRecord:
        if self.result is None:
            raise InputError(self.problem or "No model is open; open one first.")
        return self.result

    def connections(self, ids: Sequence[str]) -> list[ConnectionRecord]:
        """The results with these ids, in that order."""
        known = {each.id: each for each in self.require_result().connections}
        if not ids or any(each not in known for each in ids):
            raise InputError("That connection is no longer in the model; choose it again.")
        return [known[each] for each in ids]

    @contextmanager
    def working(self, stage: str) -> Iterator[None]:
        """Hold the lock for one piece of work. The page shows its progress and can cancel it."""
        with self._lock:
            outer, self.stage = self.stage, (stage, 0, 0)
            if outer is None:
                self._cancel.clear()
            try:
                yield
            finally:
                self.stage = outer

    def progress(self, stage: str, done: int, total: int) -> None:
        """Note how far the work is, and end it here if it was cancelled."""
        self.stage = stage, done, total
        if self._cancel.is_set():
            raise Cancelled

    def cancel(self) -> None:
        self._cancel.set()

    def model(self, path: Path) -> SourceModel:
        """A model, which is read only once."""
        stamp = stamp_of(path)
        if path not in self.inputs and self._stamps.get(path, stamp) != stamp:
            self._forget_models()
        self._stamps.setdefault(path, stamp)
        return self._ground.opened(path)

    def take_project(self, project: ProjectFile) -> None:
        """Go on with another job, and offer what an earlier process left unsaved in it."""
        self.project, self.inputs = project, project.listed or {}
        self.questions, self.earlier, self.closed_model, self.result = [], None, None, None
        if project.on_disk and self.inputs:
            self.folder = project.path.parent
        draft = project.draft
        if draft:
            text = f"The workbench ended with edits to {project.path.name} that were not saved."
            if project.is_newer_than_draft:
                text += " The file has been changed since, and restoring them takes those changes out."
            answers: Answers = {"Restore them": partial(self._restore, draft), "Discard them": no_change}
            self.questions.append(Question("Restore your edits?", text, answers))

    def _restore(self, text: str) -> None:
        self.project.take("Restore the unsaved edits", text)
        self.recheck()

    def set_inputs(self, files: Files, label: str) -> None:
        """Make these the job's models and tables, and check. With a label it is a step to undo."""
        self.inputs = files
        self.project.list_files(files, label)
        self.recheck()

    def answer(self, question: str, words: str) -> None:
        """Answer the first question that stands, if it has this id. Without words, its first answer is taken."""
        with self.working("Checking"):
            if self.questions and self.questions[0].id == question:
                answers = self.questions.pop(0).answers
                answers.get(words, next(iter(answers.values())))()
                self.keep_draft()

    def require_answers(self) -> None:
        if self.questions:
            raise InputError(f"Answer this first: {self.questions[0].title}")

    def keep_draft(self) -> None:
        """Keep the unsaved edits on disk, unless a question stands, which may be about those kept before."""
        if not self.questions:
            self.project.keep_draft()

    def remember_result(self, name: str) -> None:
        """Keep the present result, to show what changes from it."""
        if self.result and not self.problem:
            self.earlier = Earlier(name, summaries_of(self.result))

    def edit(self, label: str, edits: Sequence[Edit]) -> None:
        """Edit the project as one step to undo, and check. An invalid edit is refused; a failed check keeps it."""
        with self.working("Checking"):
            try:
                self.project.edit(label, edits)
            except InputError as error:  # the file and its rules do not hold the fault, so they are not its place
                rules = len(self.project.document.get("rule", ())) + len(edits)
                in_file = {str(self.project.path), *(f"rule {number + 1}" for number in range(rules))}
                places = tuple(place for place in error.places if place not in in_file)
                raise InputError(error.cause, places=places) from None
            self.check_edit()

    def check_edit(self) -> None:
        """Check after an edit, and ask if it has made the loads mean something else."""
        before = self.result
        self.recheck()
        turned = reinterpreted(before, self.result) if before and self.result else []
        if turned:
            level, method = level_of(turned[0]), method_named(turned[0].connection.method).title
            text = (
                f"{method} takes {level} loads. The loads of {counted(len(turned), 'connection')} were "
                f"{'service' if level == 'factored' else 'factored'} loads until now, and nothing converts them. "
                "Loads that have a type, such as dead or wind, suit both."
            )
            answers: Answers = {"Go back to the other method": self.undo, f"Take them as {level} loads": no_change}
            self.questions.append(Question(f"Are these {level} loads?", text, answers))

    def undo(self) -> None:
        with self.working("Checking"):
            self.project.undo()
            self.recheck()

    def reread(self) -> None:
        """Read the files from disk again."""
        with self.working("Opening"):
            if self.changed_files:
                self.remember_result("the check before the files changed")
            self._forget_models()
            self.recheck()

    def _forget_models(self) -> None:
        self._ground, self._stamps, self.readings = Groundwork(), {}, self.readings + 1

    def recheck(self) -> None:
        """Bring the result up to date. If that fails there is no result, never an outdated one."""
        with self.working("Checking"), without_collection():
            self._follow_project()
            self.keep_draft()
            try:
                self.result, self.problem = self._check()
            except Cancelled:
                self.result, self.problem = None, "The check was cancelled. Your edits are kept."
            except Exception as error:
                self.result, self.problem = None, message_of(error)
            products = {product.path for product in products_of(self.result)}
            self._product_stamps = {path: stamp_of(path) for path in sorted(products)}
            self.revision += 1

    def _follow_project(self) -> None:
        """Take the files that the project's text lists. A text without that list gets the files that are open."""
        listed = self.project.listed
        if listed is None:
            self.project.list_files(self.inputs, "")
        else:
            self.inputs = listed

    def with_suggestions(self) -> RunRecord:
        """The result, with the smallest change that cures each failure."""
        run = self.require_result()
        if self.prepared is None or run.status != "fail":
            return run
        project = self.project
        return check_prepared(
            self.prepared, project.project, project.files, self._evaluator, self.progress, suggest=True
        )

    def _check(self) -> tuple[RunRecord | None, str]:
        project, models, tables, problem = self.project.project, self.paths("model"), self.paths("table"), ""
        if not models:
            return None, ""
        self._stamps |= {path: self._stamps.get(path) or stamp_of(path) for path in models}
        self._stamps |= {path: stamp_of(path) for path in tables}
        try:
            ground = self._ground.prepare(models, project, tables, self.progress)
        except InputError as error:
            if not tables:
                raise
            ground, problem = self._ground.prepare(models, project, [], self.progress), str(error)
        result = check_prepared(
            ground, project, self.project.files, self._evaluator, self.progress, jobs=None, memory=self._memory
        )
        self.prepared = ground
        return (_without_tables(result, problem) if problem else result), problem


def _without_tables(run: RunRecord, problem: str) -> RunRecord:
    """The run with every connection blocked, since the unread table may hold the loads of any of them."""
    connections = tuple(each.noting(UNREAD_TABLE) for each in run.connections)
    return replace(run, connections=connections).noting(replace(UNREAD_TABLE, remedy=problem))
