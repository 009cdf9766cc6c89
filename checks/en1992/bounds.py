"""Product data that are unknown and have a bound on the safe side: calculate with it, and ask only if that fails."""

from collections.abc import Callable
from typing import NamedTuple

from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.engine.job import Job


class Bound(NamedTuple):
    """The safe end of one unknown key."""

    key: str
    modes: frozenset[str]
    """Those that it lowers, beside the interaction of the concrete."""
    statement: Note
    """What the result says while the bound suffices."""
    question: Note
    """What it asks for when the bound does not."""

    def use(self, job: Job) -> bool:
        """State the bound in the result, and return whether it still stands in for the value."""
        if self.key in job.without_bound:
            return False
        job.note(self.statement)
        return True

    def may_have_failed(self, job: Job) -> bool:
        """Whether it was used, and a check that it enters is overloaded."""
        entered = (batch for batch in job.batches if batch.mode in self.modes or batch.part == "concrete")
        return self.statement in job.notes and any(batch.highest > 1 for batch in entered)


SPLITTING = Bound(
    "anchor.c_ac",
    frozenset(("splitting", "ductility")),
    Note(
        "en.splitting_bound",
        "safe",
        "c_cr,sp is not given, so splitting is checked with the high end of what ETAs give.",
        asks=("anchor.c_ac",),
    ),
    Note(
        "en.splitting_unknown",
        "blocks",
        "c_cr,sp is unknown, and the design does not pass with one on the safe side.",
        "Give `c_ac` or `product` under [anchor], or, if bars in cracked concrete take the splitting forces, set "
        "`splitting_reinforcement` under [concrete].",
        ("anchor.c_ac", "anchor.product", "concrete.splitting_reinforcement"),
    ),
)
INSTALLATION = Bound(
    "anchor.category",
    modes_with(material="concrete", direction="tension") | {"ductility", "push_out"},
    Note(
        "en.gamma_inst_bound",
        "safe",
        "gamma_inst is not given, so it is taken as 1.4, the highest.",
        asks=("anchor.category",),
    ),
    Note(
        "en.gamma_inst_unknown",
        "blocks",
        "gamma_inst is unknown, and the result hangs on it.",
        "Set `category` under [anchor] to 1, 2 or 3 for the ETA's 1.0, 1.2 or 1.4.",
        ("anchor.category", "anchor.product"),
    ),
)


def with_bounds(job: Job, check: Callable[[Job], None]) -> None:
    """Run the check, and again without each bound that it may have failed on. A bound never fails a design."""
    first = len(job.batches)
    check(job)
    for bound in (SPLITTING, INSTALLATION):
        if bound.may_have_failed(job):
            del job.notes[bound.statement], job.batches[first:]
            job.without_bound.add(bound.key)
            job.note(bound.question)
            check(job)
