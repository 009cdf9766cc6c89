"""Product data that are unknown and have a bound on the safe side: calculate with it, and ask only if that fails."""

from collections.abc import Callable
from typing import NamedTuple

from anchor_bim.checks.data.gaps import Gap, as_note
from anchor_bim.checks.engine.job import Job


class Bound(NamedTuple):
    """What the result says while the bound suffices, and what it asks for when it does not."""

    statement: str
    gap: Gap
    modes: tuple[str, ...]
    """Those that it lowers, beside the ductility checks and the interaction."""

    def is_used(self, job: Job) -> bool:
        """True while the bound stands in for the value, which the result then states."""
        if as_note(self.gap, "blocks") in job.notes:
            return False
        job.assume(self.statement)
        return True

    def may_have_failed(self, job: Job) -> bool:
        """It was used, and a check that it enters is overloaded."""
        entered = (
            batch for batch in job.batches if batch.mode in (*self.modes, "ductility") or batch.detail == "concrete"
        )
        return as_note(self.statement, "assumed") in job.notes and any(batch.highest > 1 for batch in entered)


SPLITTING = Bound(
    "c_cr,sp is not given, so splitting is checked with the high end of what ETAs give; `c_ac` would replace it.",
    Gap(
        "c_cr,sp is unknown, and the design does not pass with one on the safe side: give `c_ac` or `product` under "
        "[anchor], or, if bars in cracked concrete take the splitting forces, set `splitting_reinforcement` under "
        "[concrete].",
        "anchor.c_ac",
        "anchor.product",
        "concrete.splitting_reinforcement",
    ),
    ("splitting",),
)
INSTALLATION = Bound(
    "gamma_inst is not given, so it is taken as 1.4, the highest; `category` under [anchor] would replace it.",
    Gap(
        "gamma_inst is unknown, and the result hangs on it: set `category` under [anchor] to 1, 2 or 3 for the ETA's "
        "1.0, 1.2 or 1.4.",
        "anchor.category",
        "anchor.product",
    ),
    ("breakout_tension", "pullout", "bond", "splitting"),
)


def with_bounds(job: Job, check: Callable[[Job], None]) -> None:
    """Run the check, and again without each bound that it may have failed on. A bound never fails a design."""
    first = len(job.batches)
    check(job)
    for bound in (SPLITTING, INSTALLATION):
        if bound.may_have_failed(job):
            del job.notes[as_note(bound.statement, "assumed")], job.batches[first:]
            job.mark_incomplete(bound.gap)
            check(job)
