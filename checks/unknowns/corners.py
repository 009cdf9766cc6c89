"""One connection calculated with some of its open values at their other ends."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.ends import End, with_values
from anchor_bim.geometry.arrays import Ints


class Run(Protocol):
    """Calculates a connection, in some of its cases or in all."""

    def __call__(self, connection: Connection, cases: Ints | None = None) -> Job: ...


class Corner(NamedTuple):
    """A finished job, with the ends that it was run at and the connection that gives it again."""

    ends: tuple[End, ...]
    connection: Connection
    job: Job

    def holds_as(self, other: "Corner") -> bool:
        """Whether nothing fails here, and nothing is missing unless something is at the other corner too."""
        return not self.job.fails and (other.job.is_blocked or not self.job.is_blocked)


class Corners:
    """The corners of one connection. Each is calculated once, when it is first asked for."""

    def __init__(self, connection: Connection, run: Run) -> None:
        self._run = run
        self.usual = Corner((), connection, run(connection))
        self._known = {(frozenset[str](), True): self.usual}

    def beyond(self, start: Corner, ends: Sequence[End]) -> Corner:
        """The corner with these ends taken as well as those of `start`, in the cases that they can reach."""
        taken = (*start.ends, *ends)
        reaches = ends[0].reaches if len(ends) == 1 else None
        cases = reaches[1] if reaches and reaches[0] is start.job else None
        keys = frozenset(end.key for end in taken), cases is None
        if keys not in self._known:
            values = {key: value for end in taken for key, value in end.values.items()}
            connection = with_values(self.usual.connection, values)
            self._known[keys] = Corner(taken, connection, self._run(connection, cases))
        return self._known[keys]
