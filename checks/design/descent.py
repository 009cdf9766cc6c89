"""The one search behind every design and suggestion: mend what fails, cheapest first, then take off what is spare."""

import heapq
from collections.abc import Hashable, Iterable
from itertools import count
from typing import Generic, NamedTuple, Protocol, TypeVar

from anchor_bim.checks.data.results import Result
from anchor_bim.checks.design.shortfall import distance, is_final, shortfall

Candidate = TypeVar("Candidate", bound=Hashable)

_HASTE = 0.4
"""A candidate waits as if it cost more by this power of its parent's overload, since it may need mending again."""
_AFTER_A_PASS = 5


class Space(Protocol[Candidate]):
    """The candidates of one search."""

    def cost(self, candidate: Candidate) -> float:
        """What is to be least."""

    def check(self, candidate: Candidate) -> Result | None:
        """A result that does not pass, or the full one that does. None if the candidate cannot be built."""

    def mended(self, candidate: Candidate, result: Result) -> Iterable[Candidate]:
        """The ways to make up for what this result lacks."""

    def lighter(self, candidate: Candidate) -> Iterable[Candidate]:
        """The candidates that have one step less of something."""


class Checked(NamedTuple, Generic[Candidate]):
    """The candidate that passes, or else the nearest miss."""

    candidate: Candidate
    result: Result


def descend(
    space: Space[Candidate], starts: Iterable[Candidate], most_checks: int, best: Checked[Candidate] | None = None
) -> Checked[Candidate] | None:
    """The cheapest candidate found that passes, or the nearest miss; None if none could be built.

    With a `best` that passes, only cheaper ones are tried.
    """
    order, starts = count(), sorted(dict.fromkeys(starts), key=space.cost)
    queue, seen = [(space.cost(start), next(order), start) for start in starts], set(starts)
    nearest: Checked[Candidate] | None = None
    while queue and most_checks > 0:
        candidate = heapq.heappop(queue)[2]
        if best and space.cost(candidate) >= space.cost(best.candidate):
            continue
        result, most_checks = space.check(candidate), most_checks - 1
        if result is None:
            continue
        if result.status == "pass":
            best = _lightened(space, Checked(candidate, result), seen)
            # What is still waiting may be cheaper, and is worth a little more of the search.
            most_checks = min(most_checks, _AFTER_A_PASS)
            continue
        if nearest is None or distance(result) < distance(nearest.result):
            nearest = Checked(candidate, result)
        if is_final(result):
            break
        lacking = shortfall(result)
        for mended in space.mended(candidate, result):
            if mended not in seen:
                seen.add(mended)
                heapq.heappush(queue, (space.cost(mended) * lacking.worst**_HASTE, next(order), mended))
    return best or nearest


def _lightened(space: Space[Candidate], best: Checked[Candidate], seen: set[Candidate]) -> Checked[Candidate]:
    """The outcome after every step down that still passes, the greatest saving first."""
    for candidate in sorted(space.lighter(best.candidate), key=space.cost):
        if space.cost(candidate) < space.cost(best.candidate):
            seen.add(candidate)
            result = space.check(candidate)
            if result and result.status == "pass":
                return _lightened(space, Checked(candidate, result), seen)
    return best
