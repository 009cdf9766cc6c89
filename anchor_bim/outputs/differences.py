"""What the project specifies and the model does not draw, gathered over a run."""

from collections.abc import Iterable

from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.results import ConnectionRecord, RunRecord


def differences_of(results: Iterable[ConnectionRecord]) -> dict[Note, list[ConnectionRecord]]:
    """Each difference, with the connections that have it."""
    holders: dict[Note, list[ConnectionRecord]] = {}
    for result in results:
        for note in with_effect(result.notes, "differs"):
            holders.setdefault(note, []).append(result)
    return holders


def differences_tally(run: RunRecord) -> str:
    """A sentence to append to the count of verdicts, or nothing."""
    count = sum(bool(with_effect(result.notes, "differs")) for result in run.connections)
    return f" {count} {'is' if count == 1 else 'are'} checked as specified, and not as drawn." if count else ""
