"""What describes an open value: the connections that it applies to, and its other end."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.engine.job import Job
from anchor_bim.geometry.arrays import Ints

Side = Literal["worse", "better", "either"]
"""How an end compares with the usual one: in no mode better, in no mode worse, or better in only some."""

_ON_TRIAL = Origin("default", "the other end of its range")


@dataclass(frozen=True)
class End:
    """The other end of an open value. `usual` and `other` each finish a sentence such as "0.91 if"."""

    key: str
    usual: str
    other: str
    values: Mapping[str, object] = field(compare=False)
    """The dotted keys that put a connection at this end."""
    side: Side = "worse"
    instead: tuple[str, ...] = ()
    """Other keys that answer the question too."""
    choices: str = ""
    """How to answer in a file, where naming the keys is not enough."""
    evidence: str = ""
    """A sentence on what in the inputs raises the question."""
    reaches: tuple[Job, Ints] | None = field(default=None, compare=False)
    """A job, and the only cases in which this end by itself can exceed that job's utilisation."""


class Unknown(NamedTuple):
    """An open value."""

    key: str
    applies: Callable[[Connection], bool]
    """Whether some load could make it matter to this connection, and nothing stated answers it."""
    ends: Callable[[Job], Iterable[End]]
    """Its other end, for a job that has run at the usual one; nothing where that end cannot change the verdict."""


def with_values(connection: Connection, values: Mapping[str, object]) -> Connection:
    """The connection with these dotted keys set on trial. They count as stated, but not as given by the user."""
    tables: dict[str, dict[str, Any]] = {"": {}}
    for dotted, value in values.items():
        table, _, name = dotted.rpartition(".")
        tables.setdefault(table, {})[name] = value
    top = tables.pop("")
    top |= {table: replace(getattr(connection, table), **changed) for table, changed in tables.items()}
    return replace(connection, **top, origins={**connection.origins, **dict.fromkeys(values, _ON_TRIAL)})
