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
    def on_disk(self) -> bool:
        """Whether it was read from its path, or has been saved there."""
        return self._stored is not None

    @property
    def is_blank(self) -> bool:
        """Whether nothing has been opened or entered."""
        return self.text == _NEW and not self.on_disk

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
        return () if self.is_blank else (InputFile(self.path, hashlib.sha256(self._content()).hexdigest()),)

    def edit(self, label: str, edits: Sequence[Edit]) -> None:
        """Apply the edits as one step to undo, or refuse them all."""
        read_document(self.path, self.text)
        self.rewrite(label, edited(self.text, edits))

    def rewrite(self, label: str, text: str) -> None:
        """Take a whole new text, if it can be read."""
        require_products_within(self.path, text, self.text)
        read_project(self.path, text)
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

    def save(self, *, overwrite: bool = False) -> None:
        if self.changed_on_disk and not overwrite:
            raise ChangedOnDisk(f"{self.path}: another program has written this file meanwhile, so it was not saved.")
        content = self._content()
        if content != self._stored or self.changed_on_disk or not self.path.exists():
            write_atomically(self.path, content)
        self._saved, self._stored = self.text, content

    def save_as(self, path: Path) -> None:
        """Write the file under a new name, and continue with that one."""
        content = self._content()
        write_atomically(path, content)
        self.path, self._saved, self._stored = path, self.text, content

    def _content(self) -> bytes:
        if self._stored is not None and not self.unsaved:
            return self._stored
        return self.text.replace("\n", self._line_end).encode()


def require_products_within(path: Path, text: str, before: str) -> None:
    """Refuse an edit that names a product file outside the folder, unless the text named it before."""
    for name in _product_files(read_document(path, text)):
        inside = not PureWindowsPath(name).anchor and (path.parent / name).resolve().is_relative_to(
            path.parent.resolve()
        )
        if not inside and not any(f"{quote}{name}{quote}" in before.replace("\\\\", "\\") for quote in "'\""):
            cause = f"{name} is outside the working folder; drop the file on this page."
            raise InputError(cause, places=("anchor.product",))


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
