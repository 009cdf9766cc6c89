"""One connection calculated with some of its open values at their other ends."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.ends import End, with_values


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

    def __init__(self, connection: Connection, run: Callable[[Connection], Job]) -> None:
        self._run = run
        self.usual = Corner((), connection, run(connection))
        self._known = {frozenset[str](): self.usual}

    def beyond(self, start: Corner, ends: Iterable[End]) -> Corner:
        """The corner with these ends taken as well as those of `start`."""
        taken = (*start.ends, *ends)
        keys = frozenset(end.key for end in taken)
        if keys not in self._known:
            values = {key: value for end in taken for key, value in end.values.items()}
            connection = with_values(self.usual.connection, values)
            self._known[keys] = Corner(taken, connection, self._run(connection))
        return self._known[keys]
