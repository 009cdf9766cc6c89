"""A connection while its unknown values are being filled in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Origin

Table = TypeVar("Table")


@dataclass
class Supplied:
    """The completed connection, with what to tell the engineer about it."""

    connection: Connection
    notes: list[Note] = field(default_factory=list)

    def fill(self, values: Mapping[str, object], origin: Origin) -> bool:
        """Set those of the dotted keys that are still unknown. True if any was."""
        tables: dict[str, dict[str, Any]] = {}
        origins = dict(self.connection.origins)
        for dotted, value in values.items():
            table, name = dotted.split(".")
            if getattr(getattr(self.connection, table), name) is None:
                tables.setdefault(table, {})[name] = value
                origins[dotted] = origin
        if not tables:
            return False
        changed: dict[str, Any] = {name: _with(getattr(self.connection, name), new) for name, new in tables.items()}
        self.connection = _with(self.connection, {"origins": origins, **changed})
        return True


def _with(table: Table, values: Mapping[str, object]) -> Table:
    """A copy of a dataclass with some fields changed. `replace` takes ten times as long on so many fields."""
    changed = object.__new__(type(table))
    vars(changed).update(vars(table), **values)
    return changed
