"""What the workbench holds: the opened files, the project as edited, and the result of both."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import Units
from anchor_bim.errors import AnchorBimError, InputError
from anchor_bim.files import project_name, same_file
from anchor_bim.garbage import without_collection
from anchor_bim.results import ConnectionRecord, RunRecord
from anchor_bim.run.check_all import check_prepared
from anchor_bim.run.evaluator import Evaluator
from anchor_bim.run.groundwork import Groundwork, Prepared, stamp_of
from anchor_bim.workbench.folder import FileRole, role_of
from anchor_bim.workbench.project_file import ProjectFile
from anchor_bim.workbench.toml_edits import Edit

UNREAD_TABLE = Note("loads.unread_table", "blocks", "A load table could not be read, so its loads are not checked.")


class Cancelled(BaseException):
    """The user cancelled the work. It is no `Exception`, so the handlers that keep a run going let it through."""


def message_of(error: Exception) -> str:
    """The message that the page shows for an error."""
    if isinstance(error, AnchorBimError):
        return str(error)
    return f"anchor-bim stopped on something unexpected ({type(error).__name__}: {error}). Your edits are kept."


def refusal_of(error: Exception) -> dict[str, object]:
    """An error as the page takes it: with its places and its bare cause, so that a form can point at the field."""
    refusal: dict[str, object] = {"error": message_of(error), "kind": type(error).__name__}
    if isinstance(error, InputError):
        refusal |= {"places": error.places, "cause": error.cause}
    return refusal


class Workbench:
    """The open job. Change it only within `working`; reading needs no lock, as a result is only ever replaced."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        """The working folder, for dropped files, a new project file and the outputs."""
        self.files: dict[Path, FileRole] = {}
        """The open files other than the project file."""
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
        self._stamps: dict[Path, object] = {}
        self._product_stamps: dict[Path, object] = {}
        self._lock, self._cancel = threading.RLock(), threading.Event()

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

    def open(self, paths: Sequence[Path], instead_of: Sequence[Path] = ()) -> None:
        """Add files and check. With no project file, that of the first model is taken up if it is beside it."""
        with self.working("Opening"):
            roles = {path: role_of(path) for path in paths}
            projects = [path for path, role in roles.items() if role == "project"]
            if len(projects) > 1:
                raise InputError(f"{projects[1]}: a job has one project file; open either this or {projects[0].name}.")
            if projects and self.project.unsaved:
                raise InputError(f"{projects[0]}: the open project has edits; save or undo them, then open this one.")
            if projects:
                self.project = ProjectFile.read(projects[0])
            self.files = {path: role for path, role in self.files.items() if path not in instead_of}
            for path, role in roles.items():
                if role != "project" and not any(same_file(path, other) for other in self.files):
                    self.files[path] = role
            self._name_project()
            self.recheck()

    def close(self, path: Path) -> None:
        """Close a file. The project that is named after the last model closes with it, unless it has edits."""
        with self.working("Closing"):
            if self.files.pop(path, None) == "model" and not self.paths("model"):
                self._forget_models()
            if not self.paths("model") and not self.project.unsaved and self.project.path == self._project_of(path):
                self.project = ProjectFile(self.folder / "project.toml")
            self._name_project()
            self.recheck()

    def _project_of(self, model: Path) -> Path:
        return self.folder / project_name(model).name

    def _name_project(self) -> None:
        if self.project.is_blank and (models := self.paths("model")):
            path = self._project_of(models[0])
            self.project = ProjectFile.read(path) if path.is_file() and path.stat().st_size else ProjectFile(path)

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
            self.recheck()

    def reread(self) -> None:
        """Read the models from disk again."""
        with self.working("Opening"):
            self._forget_models()
            self.recheck()

    def _forget_models(self) -> None:
        self._ground, self._stamps, self.readings = Groundwork(), {}, self.readings + 1

    def recheck(self) -> None:
        """Bring the result up to date. If that fails there is no result, never an outdated one."""
        with self.working("Checking"), without_collection():
            try:
                self.result, self.problem = self._check() if self.paths("model") else (None, "")
            except Cancelled:
                self.result, self.problem = None, "The check was cancelled. Your edits are kept."
            except Exception as error:
                self.result, self.problem = None, message_of(error)
            run = self.result
            used = (*run.connections, *(each.proposed for each in run.proposals)) if run else ()
            products = {product.path for each in used if (product := each.connection.anchor.product)}
            self._product_stamps = {path: stamp_of(path) for path in sorted(products)}
            self.revision += 1

    def with_suggestions(self) -> RunRecord:
        """The result, with the smallest change that cures each failure."""
        run = self.require_result()
        if self.prepared is None or run.status != "fail":
            return run
        project = self.project
        return check_prepared(
            self.prepared, project.project, project.files, self._evaluator, self.progress, suggest=True
        )

    def _check(self) -> tuple[RunRecord, str]:
        project, models, tables, problem = self.project.project, self.paths("model"), self.paths("table"), ""
        self._stamps = {path: self._stamps.get(path) or stamp_of(path) for path in models}
        self._stamps |= {path: stamp_of(path) for path in tables}
        try:
            ground = self._ground.prepare(models, project, tables, self.progress)
        except InputError as error:
            if not tables:
                raise
            ground, problem = self._ground.prepare(models, project, [], self.progress), str(error)
        result = check_prepared(ground, project, self.project.files, self._evaluator, self.progress, jobs=None)
        self._evaluator.next_run()
        self.prepared = ground
        return (_without_tables(result, problem) if problem else result), problem


def _without_tables(run: RunRecord, problem: str) -> RunRecord:
    """The run with every connection blocked, since the unread table may hold the loads of any of them."""
    connections = tuple(each.noting(UNREAD_TABLE) for each in run.connections)
    return replace(run, connections=connections).noting(replace(UNREAD_TABLE, remedy=problem))
