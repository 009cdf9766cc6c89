"""The verdict over all the ends of a connection's open values, and the questions that decide it.

The checks are those of the usual ends. A connection passes only if it also passes at the other ends, taken together.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.unknowns.corners import Corner, Corners
from anchor_bim.checks.unknowns.ends import End
from anchor_bim.checks.unknowns.questions import fails_anyway, holds_anyway, question
from anchor_bim.checks.unknowns.registry import ends_of


def settle(corners: Corners) -> tuple[Corner, list[Note]]:
    """The corner whose checks the result shows, and what it has to say about the open values.

    That is the usual corner, unless it fails only for an end that was taken on the safe side.
    """
    usual = corners.usual
    if not usual.job.fails:
        return usual, _against_harm(corners, usual)
    hopeful = [end for end in ends_of(usual.job) if end.side != "worse"]
    cures = _least_sets(corners, usual, hopeful, lambda corner: not corner.job.fails)
    if not cures:
        return usual, [fails_anyway(end) for end in hopeful]
    return cures[0], _questions(usual, cures[:1]) + _against_harm(corners, cures[0])


def _against_harm(corners: Corners, start: Corner) -> list[Note]:
    """The questions about the ends that could fail a connection which holds at `start`, or a note that none does."""
    met: dict[str, End] = {}
    extremes = []
    for corner in _extremes(corners, start, met):
        if not corner.holds_as(start):
            ends = list(met.values())
            return _questions(start, _least_sets(corners, start, ends, lambda other: not other.holds_as(start)))
        extremes.append(corner)
    return [holds_anyway(list(met.values()), [start, *extremes])] if extremes and not start.job.is_blocked else []


def _extremes(corners: Corners, start: Corner, met: dict[str, End]) -> Iterator[Corner]:
    """The corners that bound all others: every worse end at once, then the two-sided ends in every selection.

    An end can open further values, as a member does the anchors' stiffness. All that were met are added to `met`.
    """
    taken = {end.key for end in start.ends}
    ends = [end for end in ends_of(start.job) if end.side != "better" and end.key not in taken]
    for end in ends:
        met.setdefault(end.key, end)
    worse = [end for end in ends if end.side == "worse"]
    for step in [worse] if worse else [[end] for end in ends]:
        corner = corners.beyond(start, step)
        yield corner
        yield from _extremes(corners, corner, met)


def _least_sets(corners: Corners, start: Corner, ends: Sequence[End], turns: Callable[[Corner], bool]) -> list[Corner]:
    """The corners at which the verdict turns and that need every one of their ends for it, the smallest first."""
    found: dict[frozenset[End], Corner] = {}
    for size in range(1, len(ends) + 1):
        for chosen in combinations(ends, size):
            if any(smaller <= set(chosen) for smaller in found):
                continue
            corner = corners.beyond(start, chosen)
            if turns(corner):
                found[frozenset(chosen)] = corner
    return list(found.values())


def _questions(start: Corner, turning: Sequence[Corner]) -> list[Note]:
    """One question for each value that takes part in turning the verdict."""
    asked: dict[str, Note] = {}
    for corner in turning:
        for end in corner.ends:
            if end not in start.ends and end.key not in asked:
                asked[end.key] = question(end, start, corner)
    return list(asked.values())
