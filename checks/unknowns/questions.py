"""The notes on open values: a question with the figure at each end, or word that no end changes the verdict."""

from collections.abc import Sequence

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.notes import Note, Outcome
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.data.wording import as_typed, label_of
from anchor_bim.checks.unknowns.corners import Corner
from anchor_bim.checks.unknowns.ends import End


def question(end: End, start: Corner, turned: Corner) -> Note:
    """The question about a value that decides, such as "0.91 if no tension is sustained, 1.65 if all is"."""
    together = [other.other for other in turned.ends if other != end and other not in start.ends]
    condition = " and ".join([end.other, *together])
    there = _figure(turned) if turned.job.fails or start.job.fails else "it cannot be checked"
    is_flag = end.key in all_keys() and all_keys()[end.key].kind == "flag"
    opening = "The verdict is open" if is_flag else f"The verdict depends on the {label_of(end.key)}"
    text = f"{opening}: {_figure(start)} if {end.usual}, {there} if {condition}."
    return Note(
        "unknown.decides",
        "blocks",
        f"{end.evidence} {text}".lstrip(),
        end.choices or _choices(end),
        (end.key, *end.instead),
        outcomes=(Outcome(end.usual, start.job.utilisation), Outcome(condition, turned.job.utilisation)),
    )


def holds_anyway(ends: Sequence[End], corners: Sequence[Corner]) -> Note:
    """The note on the open values of a connection that passes at all their ends."""
    highest = max(corner.job.utilisation for corner in corners)
    tried = "; ".join(f"{label_of(end.key)} (if {end.other})" for end in ends)
    text = f"It also passes, at {highest:.2f} or less, at the other end of what is not stated: {tried}."
    return Note("unknown.holds", "info", text, subjects=tuple(end.key for end in ends))


def fails_anyway(end: End) -> Note:
    """The note on an open value whose better end does not cure a failure."""
    text = f"The checks are for the case that {end.usual}. The connection also fails if {end.other}."
    return Note("unknown.fails", "safe", text, subjects=(end.key,))


def _figure(corner: Corner) -> str:
    """The utilisation, rounded so that an overload never reads as 1.00."""
    used = corner.job.utilisation
    if used > 1 + ROUNDING:
        return f"{max(used, 1.01):.2f}"
    return "it breaks a limit" if corner.job.fails else f"{used:.2f}"


def _choices(end: End) -> str:
    kind = all_keys()[end.key].kind if end.key in all_keys() else None
    words = ("true", "false") if kind == "flag" else kind if isinstance(kind, tuple) else ()
    own = f"{as_typed(end.key)} to {' or '.join(words)}" if words else as_typed(end.key)
    return f"Set {', or '.join([own, *map(as_typed, end.instead)])}."
