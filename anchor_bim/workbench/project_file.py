"""The project file while it is edited: its text, the steps to undo, and what the disk holds."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path, PureWindowsPath
from typing import Any

import tomlkit

from anchor_bim.errors import AnchorBimError, InputError
from anchor_bim.files import project_name, write_atomically
from anchor_bim.readers.decoding import read_text
from anchor_bim.readers.documents import read_document
from anchor_bim.readers.project import Project, read_project
from anchor_bim.results import InputFile
from anchor_bim.workbench import sidecars
from anchor_bim.workbench.job_files import Files, listed_files, listing_edits, names_in
from anchor_bim.workbench.toml_edits import Edit, edited

_NEW = "# anchor-bim project file: what the model does not say.\nformat = 1\n"


class ChangedOnDisk(AnchorBimError):
    """Saving would overwrite what somebody else wrote."""


class ProjectFile:
    """The text of a project or connection file, with its history. Nothing is written before `save`."""

    def __init__(self, path: Path, text: str = _NEW, stored: bytes | None = None) -> None:
        self.path, self.text = path, text
        self._saved, self._stored = _NEW if stored is None else text, stored
        self._line_end = "\r\n" if stored and b"\r\n" in stored else "\n"
        self._opened = self._saved
        """The text that losing would cost nothing: as saved, but with the files that were named at the start."""
        self.undone: list[tuple[str, str]] = []
        self.done: list[tuple[str, str]] = []
        """The steps to undo: the label of each edit, and the text before it."""

    @classmethod
    def read(cls, path: Path) -> "ProjectFile":
        """The file at this path. One in JSON continues as a TOML file beside it."""
        text = read_text(path)
        if path.suffix.lower() == ".json" or text.lstrip().startswith("{"):
            return cls(project_name(path), tomlkit.dumps(_stated(read_document(path))))
        return cls(path, text, path.read_bytes())

    @classmethod
    def from_draft(cls, path: Path) -> "ProjectFile":
        """A job that was never saved, with the files that its kept edits list and nothing else."""
        project = cls(path)
        project.list_files(listed_files(path, read_document(path, project.draft or _NEW)), "")
        return project

    @property
    def document(self) -> dict[str, Any]:
        """The parsed text."""
        return dict(read_document(self.path, self.text))

    @property
    def project(self) -> Project:
        """The project as `check` will read it."""
        return read_project(self.path, self.text)

    @property
    def unsaved(self) -> bool:
        return self.text != self._saved

    @property
    def has_edits(self) -> bool:
        """Whether it holds work that is not saved. Opening files is none while nothing else is entered."""
        return self.text not in (self._saved, self._opened) and not self.is_blank

    @property
    def listed(self) -> Files | None:
        """The models and tables under `[files]`; None without that table, or if the text cannot be read."""
        try:
            document = self.document
        except InputError:
            return None
        return listed_files(self.path, document) if isinstance(document.get("files"), dict) else None

    @property
    def draft(self) -> str:
        """The text that an earlier process left unsaved; empty if there is none."""
        text = str(sidecars.recall(self.path, "unsaved").get("text", ""))
        return "" if text == self.text else text

    @property
    def is_newer_than_draft(self) -> bool:
        """Whether the file has been written since those edits were made on it."""
        return bool(sidecars.recall(self.path, "unsaved").get("saved", self._saved) != self._saved)

    def keep_draft(self) -> None:
        """Put the unsaved edits where the next start finds them, or remove what is kept if there are none."""
        sidecars.keep(self.path, "unsaved", {"text": self.text, "saved": self._saved} if self.has_edits else {})

    def list_files(self, files: Files, label: str) -> None:
        """Write `[files]`, as a step to undo if it has a label. A text that cannot be read is left for mending."""
        try:
            text = edited(self.text, listing_edits(self.path, self.document, files))
        except InputError:
            return
        if label:
            self.take(label, text)
        else:
            self._opened = self._opened if self.has_edits else text
            self.text = text

    @property
    def on_disk(self) -> bool:
        """Whether it was read from its path, or has been saved there."""
        return self._stored is not None

    @property
    def is_blank(self) -> bool:
        """Whether it is new, and holds nothing but the list of files."""
        return not self.on_disk and self.text.startswith(_NEW) and self.document.keys() <= {"format", "files"}

    @property
    def changed_on_disk(self) -> bool:
        """Whether the path holds something that was neither read nor written here."""
        try:
            return self.path.read_bytes() != self._stored
        except OSError:
            return False

    @property
    def files(self) -> tuple[InputFile, ...]:
        """The file with its digest, as the reports list it once it is saved."""
        return (InputFile(self.path, hashlib.sha256(self._content()).hexdigest()),)

    def edit(self, label: str, edits: Sequence[Edit]) -> None:
        """Apply the edits as one step to undo, or refuse them all."""
        read_document(self.path, self.text)
        self.rewrite(label, edited(self.text, edits))

    def rewrite(self, label: str, text: str) -> None:
        """Take a whole new text, if it can be read."""
        require_within(self.path, text, self.text)
        read_project(self.path, text)
        self.take(label, text)

    def take(self, label: str, text: str) -> None:
        """Take a new text as it is, as one step to undo."""
        if text != self.text:
            self.done.append((label, self.text))
            self.text, self.undone = text, []

    def undo(self) -> None:
        self._step(self.done, self.undone)

    def redo(self) -> None:
        self._step(self.undone, self.done)

    def _step(self, source: list[tuple[str, str]], target: list[tuple[str, str]]) -> None:
        if source:
            label, text = source.pop()
            target.append((label, self.text))
            self.text = text

    def reload(self) -> None:
        """Take what the disk holds. Undo brings back what was here."""
        fresh = ProjectFile.read(self.path)
        self.done.append(("Read the project file again", self.text))
        self.text, self._saved, self._stored, self.undone = fresh.text, fresh.text, fresh._stored, []
        self._opened = self.text

    def save(self, *, overwrite: bool = False) -> None:
        if self.changed_on_disk and not overwrite:
            raise ChangedOnDisk(f"{self.path}: another program has written this file meanwhile, so it was not saved.")
        content = self._content()
        if content != self._stored or self.changed_on_disk or not self.path.exists():
            write_atomically(self.path, content)
        self._saved, self._opened, self._stored = self.text, self.text, content

    def save_as(self, path: Path) -> None:
        """Write the file under a new name, and continue with that one."""
        content = self._content()
        write_atomically(path, content)
        sidecars.keep(self.path, "unsaved", {})
        self.path, self._saved, self._opened, self._stored = path, self.text, self.text, content

    def _content(self) -> bytes:
        if self._stored is not None and not self.unsaved:
            return self._stored
        return self.text.replace("\n", self._line_end).encode()


def require_within(path: Path, text: str, before: str = "") -> None:
    """Refuse a text from the page that names a file outside the folder, unless the text before it did too."""
    document, folder = read_document(path, text), path.parent.resolve()
    named = dict.fromkeys(_product_files(document), "anchor.product") | dict.fromkeys(names_in(document), "files")
    for name, key in named.items():
        inside = not PureWindowsPath(name).anchor and (folder / name.replace("\\", "/")).resolve().is_relative_to(
            folder
        )
        if not inside and not any(f"{quote}{name}{quote}" in before.replace("\\\\", "\\") for quote in "'\""):
            raise InputError(f"{name} is outside the working folder; drop that file on this page.", places=(key,))


def _product_files(value: object, key: str = "") -> Iterator[str]:
    if isinstance(value, dict | list):
        for name, each in value.items() if isinstance(value, dict) else ((key, each) for each in value):
            yield from _product_files(each, name)
    elif key == "product" and str(value).strip().lower().endswith((".toml", ".json")):
        yield str(value).strip()


def _stated(value: Any) -> Any:
    """The value without its nulls, which TOML cannot hold."""
    if isinstance(value, dict):
        return {name: _stated(each) for name, each in value.items() if each is not None}
    return [_stated(each) for each in value] if isinstance(value, list) else value
