"""The one record in which every stage says what it found. Code reads a note's fields, and never its sentences."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

Status = Literal["pass", "fail", "incomplete"]
Effect = Literal["fails", "blocks", "differs", "assumed", "unconfirmed", "safe", "convention", "info"]
"""What a note means for the verdict, the weightiest first.

fails        a limit or a requirement is broken
blocks       something needed is missing, in doubt or out of scope, so the result cannot pass
differs      the project specifies something other than the model draws
assumed      a reading of this job's model or inputs that the engineer who signs should confirm
unconfirmed  the result rests on a recalled equation or on product data that nobody compared with its report
safe         an unknown is taken at its worst, so it matters only to a connection that fails
convention   what the trade means when it says nothing; a report prints it once
info         how the check was made, or what took no part in it
"""
VERDICT_EFFECTS: tuple[Effect, ...] = ("fails", "blocks")


class Outcome(NamedTuple):
    """The utilisation at one end of an open value."""

    condition: str
    """Such as "no tension is sustained"."""
    utilisation: float


@dataclass(frozen=True, slots=True)
class Note:
    """One finding about a connection or a run."""

    code: str
    """Such as `survey.tip_allowance`: what programs, screens and tests match on."""
    effect: Effect
    text: str
    """The fact, in whole sentences that are fit for a signed calculation: no keys, options, commands or paths."""
    remedy: str = ""
    """What to do, where giving one of `asks` does not say it all. A calculation never prints it."""
    asks: tuple[str, ...] = ()
    """The dotted keys that would close it, the usual one first. Each front end words them in its own way."""
    rests_on: tuple[str, ...] = ()
    """The note is void once a stronger source sets one of these keys."""
    about: tuple[str, ...] = ()
    """The dotted keys whose values the text speaks of by their labels. The terminal shows them as they are typed."""
    subjects: tuple[str, ...] = ()
    """What else it concerns, for code to act on: the mode of a failure, the names of supports or load cases."""
    source: str = ""
    """The file, table or rule that it comes from."""
    outcomes: tuple[Outcome, ...] = ()
    """The two ends of an open value that it asks about."""


def status_of(notes: Iterable[Note], *, overloaded: bool = False) -> Status:
    """The verdict that these notes allow: `fail` beats `incomplete`, which beats `pass`."""
    effects = {note.effect for note in notes}
    if overloaded or "fails" in effects:
        return "fail"
    return "incomplete" if "blocks" in effects else "pass"


def with_effect(notes: Iterable[Note], *effects: Effect) -> tuple[Note, ...]:
    """The notes that have one of these effects."""
    return tuple(note for note in notes if note.effect in effects)


def remarks(notes: Iterable[Note]) -> tuple[Note, ...]:
    """The notes that leave the verdict as it is."""
    return tuple(note for note in notes if note.effect not in VERDICT_EFFECTS)


def distinct(*groups: Iterable[Note]) -> tuple[Note, ...]:
    """The notes of all the groups in their order, each once."""
    return tuple({note: None for group in groups for note in group})


def could_matter(note: Note, status: Status) -> bool:
    """Whether a short summary of a connection with this verdict has to show the note."""
    if note.effect == "safe":
        return status == "fail"
    return note.effect not in ("convention", "info")
