"""Where loads come from, and the notes and errors that name that place."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from anchor_bim.checks.data.notes import Effect, Note
from anchor_bim.errors import InputError

TABLE = "load_table"
IN_THE_PROJECT = "under [load_table] in the project file"


@dataclass(frozen=True)
class Source:
    """A file of loads, a sheet or table of it, or a place in one."""

    paths: tuple[Path, ...]
    """More than one only for the reactions in several models."""
    part: str = ""
    """Such as `sheet "ULS"`."""
    place: str = ""
    """Such as `row 14`."""

    def __str__(self) -> str:
        return ", ".join(filter(None, (" or ".join(map(str, self.paths)), self.part, self.place)))

    @property
    def name(self) -> str:
        """The source without its folders, so that a report does not depend on where the file was."""
        return str(replace(self, paths=tuple(Path(path.name) for path in self.paths)))

    def at(self, place: str) -> Self:
        """A row, line or cell of this source."""
        return replace(self, place=place)

    def note(self, code: str, effect: Effect, text: str, remedy: str = "", *settings: str) -> Note:
        """A note whose text starts with this source. `settings` are the keys of `[load_table]` that settle it."""
        note = setting_note(code, effect, f"{self.name}: {text}", remedy, *settings)
        return replace(note, source=str(self.at("")))


def setting_note(code: str, effect: Effect, text: str, remedy: str = "", *settings: str) -> Note:
    """A note on no table in particular. `settings` are the keys of `[load_table]` that settle it."""
    return Note(code, effect, text, remedy, asks=tuple(f"{TABLE}.{name}" for name in settings))


def entry_note(code: str, effect: Effect, text: str, setting: str, *entries: str) -> Note:
    """A note on entries of a setting that match nothing in the tables."""
    note = setting_note(code, effect, text, f"Correct or remove it in {TABLE}.{setting}.", setting)
    return replace(note, subjects=entries)


class TableError(InputError):
    """A table cannot be read.

    Where the project file can cure that, `remedy` says how and `setting` is the key. `trial` is a likely value for
    the key, which lets the reading go on.
    """

    def __init__(self, source: Source, cause: str, remedy: str = "", setting: str = "", trial: object = None) -> None:
        super().__init__(f"{source}: {cause} {remedy}".rstrip())
        self.source, self.cause, self.remedy = source, cause, remedy
        self.setting, self.trial = setting, trial
