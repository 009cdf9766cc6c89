"""Work that no load has a part in is done once for all connections that differ only in their loads."""

from collections.abc import Callable
from functools import wraps
from typing import Protocol, TypeVar, TypeVarTuple, cast

from anchor_bim.checks.engine.job import Job


class HasJob(Protocol):
    """What a method passes to its modes."""

    @property
    def job(self) -> Job: ...


Context = TypeVar("Context", bound=HasJob)
Answer = TypeVar("Answer")
Arguments = TypeVarTuple("Arguments")


def whatever_the_loads(work: Callable[[Context, *Arguments], Answer]) -> Callable[[Context, *Arguments], Answer]:
    """A decorator for a function that reads no load, force or case, and sets no limit.

    Each call leaves the same notes and counts the same keys as read as the first one did.
    """

    @wraps(work)
    def run(context: Context, *arguments: *Arguments) -> Answer:
        job = context.job
        unread = frozenset(job.unread)
        key = work, vars(job).get("layout"), unread, arguments  # A trial swaps the layout.
        if (found := job.known.get(key)) is None:
            earlier, job.notes = job.notes, {}
            try:
                found = job.known[key] = work(context, *arguments), job.notes, unread - job.unread
            finally:
                job.notes = earlier | job.notes
        else:
            job.notes |= found[1]
            job.unread -= found[2]
        return cast(Answer, found[0])

    return run
