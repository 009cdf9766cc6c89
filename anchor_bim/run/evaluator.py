"""Evaluate the connections of a run: identical ones only once, and in several processes if asked."""

import os
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import partial

from anchor_bim.checks.case_results import CaseResults
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.errors import AnchorBimError

_MOST_PROCESSES = 60  # Windows cannot wait for more
_MOST_UNASKED = 8
"""The most processes that are started unasked. Each takes about 200 MB, and more would hardly shorten the run."""
_WORTH_A_PROCESS = 60
"""How many connections repay the start of a process that nobody asked for."""
_TOO_FEW = 20
"""Up to this many connections are checked here, whatever was asked for."""
_CHUNK = 40
"""The most connections that go to a process together. An interrupted run waits for those that have begun."""


def _likeness(connection: Connection) -> Hashable:
    """What a result depends on: every value, and which of them the user gave, but not where.

    It is a set, since that keeps its hash.
    """
    given = ((key, origin.is_given) for key, origin in connection.origins.items())
    return frozenset((replace(connection, name=""), *given))


def _chunks(connections: dict[Hashable, Connection]) -> list[list[Hashable]]:
    """Their keys, grouped so that like plates go to one process and share an analysis. That saves a quarter."""
    groups: dict[Hashable, list[Hashable]] = {}
    for likeness, connection in connections.items():
        anchor = connection.anchor
        groups.setdefault((anchor.positions, anchor.diameter, connection.plate.thickness), []).append(likeness)
    return [group[start : start + _CHUNK] for group in groups.values() for start in range(0, len(group), _CHUNK)]


class Evaluator:
    """A cache of `evaluate`. With `listing`, results hold the arrays for an output that lists every case."""

    def __init__(self, *, checks: bool, listing: bool = False) -> None:
        self.checks = checks
        self._evaluate = partial(_evaluated, checks=checks, listing=listing)
        self._results: dict[Hashable, Result] = {}
        self._earlier: dict[Hashable, Result] = {}
        self._announced: dict[int, tuple[Hashable, Connection]] = {}
        """What `work_ahead` was given, by identity."""

    def next_run(self) -> None:
        """Keep the results of the run that has ended for one more run, and forget older ones."""
        self._earlier, self._results = self._results, {}

    def __call__(self, connection: Connection) -> Result:
        announced = self._announced.pop(id(connection), None)
        likeness = announced[0] if announced else _likeness(connection)
        if (result := self._results.get(likeness)) is None:
            result = self._results[likeness] = self._earlier.get(likeness) or self._evaluate(connection)
        origins = {**result.connection.origins, **connection.origins}
        return replace(result, connection=replace(result.connection, name=connection.name, origins=origins))

    def work_ahead(
        self, connections: Iterable[Connection], jobs: int | None, progress: Callable[[int, int], None]
    ) -> None:
        """Check these in `jobs` processes, if there are enough of them. The rest are checked when they are asked for.

        With None their number and the cores decide, and nothing depends on other processes being able to run.
        """
        self._announced = {id(connection): (_likeness(connection), connection) for connection in connections}
        distinct = dict(self._announced.values())
        new = [likeness for likeness in distinct if likeness not in self._results and likeness not in self._earlier]
        count = jobs or min(len(new) // _WORTH_A_PROCESS, _MOST_UNASKED, _cores())
        if count < 2 or len(new) <= _TOO_FEW:
            return
        from anchor_bim.run.processes import shared

        chunks = _chunks({likeness: distinct[likeness] for likeness in new})
        tasks = [[distinct[likeness] for likeness in chunk] for chunk in chunks]
        done, others = 0, max(1, min(count, len(tasks), _MOST_PROCESSES) - 1)
        try:
            with shared(partial(_attempts, self._evaluate), tasks, others) as answers:
                for number, results in answers:
                    progress(done, len(new))
                    done += len(results)
                    self._results |= {
                        key: result for key, result in zip(chunks[number], results, strict=True) if result
                    }
        except AnchorBimError:
            if jobs:
                raise


def _cores() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _evaluated(connection: Connection, *, checks: bool, listing: bool) -> Result:
    result = evaluate(connection, checks=checks)
    if listing and isinstance(result.cases, CaseResults):
        result.cases.keep_columns()
    return result


def _attempts(work: Callable[[Connection], Result], connections: list[Connection]) -> list[Result | None]:
    """The results, with None where the work raises. It raises again when that connection is asked for."""
    results: list[Result | None] = []
    for connection in connections:
        try:
            results.append(work(connection))
        except Exception:
            results.append(None)
    return results
