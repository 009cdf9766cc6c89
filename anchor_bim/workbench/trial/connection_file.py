"""One connection with no model: its file, and what that file would hold with the changes made in the page."""

import secrets
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from copy import copy
from pathlib import Path
from typing import Any

from anchor_bim import api
from anchor_bim.checks.data.connection import TABLES, Connection, all_keys
from anchor_bim.checks.data.keys import METHOD_NAMES, Key, keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.units import Dimension, Units
from anchor_bim.errors import InputError
from anchor_bim.outputs.number_format import display_unit
from anchor_bim.readers.connection import connection_in
from anchor_bim.readers.documents import units_of
from anchor_bim.readers.products import keep_copies
from anchor_bim.readers.quantities import quantity
from anchor_bim.readers.values import at, items_of, read_value
from anchor_bim.results import ConnectionRecord
from anchor_bim.workbench.fields import Field, field_of, typed_value
from anchor_bim.workbench.project_file import ProjectFile
from anchor_bim.workbench.toml_edits import Edit, edited, edited_values
from anchor_bim.workbench.trial.form import FORM_KEYS, JOB_KEYS, Changes, field_groups, file_values
from anchor_bim.workbench.trial.sketch import DRAWN_KEYS, OPENINGS, POSITIONS, Points, points_in
from anchor_bim.workbench.trial.unit_switch import unit_edits


class ConnectionFile:
    """A connection file that is being edited.

    `Changes` may hold `loads`: a row for each load, with its `place` in the file and the `cells` that changed.
    """

    def __init__(self, file: ProjectFile) -> None:
        self.file = file
        """The text as it was last saved, and what the disk holds."""
        self.text = file.text
        """The text that changes are made on. Saving leaves it, so that they can still be undone."""
        self.saved_changes: Changes | None = {}
        """The changes that are on disk; None if the text itself is not."""
        self.document = file.document
        self.version = secrets.token_hex(8)
        """A token for this text, since changes mean something only beside the text that they were made on."""
        with at(file.path, "."):
            self.units: Units = units_of(self.document) or "si"
        self.changes: Changes = {}
        """The last changes that the page sent, for when it is loaded again."""

    @classmethod
    def read(cls, path: Path) -> "ConnectionFile":
        """The file at this path. One in JSON continues as a TOML file beside it."""
        file = ProjectFile.read(path)
        return cls(file if file.on_disk else ProjectFile(path.with_suffix(".toml"), file.text))

    @property
    def entered(self) -> dict[str, object]:
        """The file's values by dotted key."""
        tables = {name: table for name in (*TABLES, "job") if isinstance(table := self.document.get(name), Mapping)}
        dotted = {f"{home}.{name}": raw for home, table in tables.items() for name, raw in table.items()}
        return {name: raw for name, raw in (self.document | dotted).items() if name in FORM_KEYS}

    @property
    def sketch(self) -> dict[str, object]:
        """The points to drag, even of an outline that crosses itself, so that it can be mended."""
        entered = self.entered
        openings = entered.get(OPENINGS) if isinstance(entered.get(OPENINGS), list) else []
        lists = {dotted: self._points(entered.get(dotted)) for dotted in DRAWN_KEYS if dotted != OPENINGS}
        return lists | {OPENINGS: [self._points(opening) for opening in items_of(openings, "outlines")]}

    def _points(self, raw: object) -> Points:
        with suppress(InputError):
            return points_in(read_value(raw, all_keys()[POSITIONS], self.units), self.units)
        return []

    @property
    def load_rows(self) -> list[dict[str, str]]:
        """The file's loads as the table shows them."""
        keys = keys_of(Load).items()
        return [{name: self._cell(name, key, load.get(name)) for name, key in keys} for load in self._loads]

    def _cell(self, name: str, key: Key, raw: object) -> str:
        if raw is not None and isinstance(key.kind, Dimension):
            with suppress(InputError):
                return f"{quantity(raw, key.kind, self.units) / display_unit(key.kind, self.units)[0]:.6g}"
        return field_of(name, key, self.units, raw).value

    @property
    def load_columns(self) -> list[Field]:
        return [field_of(name, key, self.units) for name, key in keys_of(Load).items()]

    @property
    def _loads(self) -> list[Mapping[str, object]]:
        loads = self.document.get("loads", [])
        return [load if isinstance(load, Mapping) else {} for load in (loads if isinstance(loads, list) else [loads])]

    def fields(self, changes: Changes, result: ConnectionRecord | None) -> list[object]:
        """The groups of fields. Without a result they cannot say what the product or the grade supplies."""
        method = changes.get("method") or self.document.get("method")
        bare = Connection(units=self.units, **({"method": method} if method in METHOD_NAMES else {}))
        entered = dict.fromkeys(changes) | self.entered
        job = [field_of(name, key, self.units, entered.get(name)) for name, key in JOB_KEYS.items()]
        groups = field_groups(result.connection if result else bare, entered, self.file.path.parent)
        return [*groups, {"table": "job", "title": "Title block of the report", "usual": [], "more": job}]

    def checked(self, changes: Changes) -> ConnectionRecord:
        """The result that `calc` will give once the changes are saved."""
        return api.check(connection_in(edited_values(self.document, self._edits(changes)), self.file.path))

    @property
    def is_unsaved(self) -> bool:
        return self.changes != self.saved_changes

    def save(self, changes: Changes, path: Path, *, overwrite: bool) -> None:
        """Write it, if `calc` could read it. Another path is written only if it is free, or with `overwrite`."""
        keep_copies([self.checked(changes).connection.anchor.product])
        file = copy(self.file) if path == self.file.path else ProjectFile(path)
        file.text = self.text_with(changes)
        file.save(overwrite=overwrite)
        self.file, self.changes, self.saved_changes, self.version = file, changes, changes, secrets.token_hex(8)

    def text_with(self, changes: Changes) -> str:
        return edited(self.text, self._edits(changes), headed=True)

    def with_text(self, text: str) -> "ConnectionFile":
        """The same file with a text that is not saved."""
        file = copy(self.file)
        file.text = text
        other = ConnectionFile(file)
        other.saved_changes = None
        return other

    def in_units(self, changes: Changes, units: Units) -> "ConnectionFile":
        """The connection with its changes, shown in other units. Every value keeps its size."""
        self.checked(changes)
        text = self.text_with(changes)
        return self.with_text(edited(text, unit_edits(tomllib.loads(text), self.units, units), headed=True))

    def _edits(self, changes: Changes) -> list[Edit]:
        values = file_values({k: v for k, v in changes.items() if k != "loads"}, self.units, self.file.path.parent)
        if values.keys() & DRAWN_KEYS and units_of(self.document) is None:
            values["units"] = self.units
        edits: list[Edit] = [(dotted.split("."), value) for dotted, value in values.items()]
        return edits + (self._load_edits(changes["loads"]) if "loads" in changes else [])

    def _load_edits(self, rows: Sequence[Mapping[str, Any]]) -> list[Edit]:
        """The edits of the loads, cell by cell so that the comments on a load stay with it."""
        edits: list[Edit] = []
        if isinstance(self.document.get("loads"), Mapping):
            edits += [(["loads"], None), (["loads", 0], self._loads[0])]
        kept = {row["place"]: self._cells(row) for row in rows if row["place"] is not None}
        edits += [(["loads", place, name], value) for place, cells in kept.items() for name, value in cells.items()]
        edits += [(["loads", place], None) for place in reversed(range(len(self._loads))) if place not in kept]
        typed = ({k: v for k, v in self._cells(row).items() if v is not None} for row in rows if row["place"] is None)
        added = (load for load in typed if load.keys() - {"name"})
        return edits + [(["loads", place], load) for place, load in enumerate(added, len(kept))]

    def _cells(self, row: Mapping[str, Any]) -> dict[str, object]:
        return {name: typed_value(text, keys_of(Load)[name], self.units) for name, text in row["cells"].items()}
