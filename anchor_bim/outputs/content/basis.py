"""The design basis: the notes that a calculation prints once at its front, and not with each connection."""

from collections import Counter
from collections.abc import Callable, Sequence

from anchor_bim.checks.data.notes import Effect, Note
from anchor_bim.checks.data.results import Result

Topics = tuple[tuple[str, tuple[str, ...]], ...]
"""Headings, each with its lines."""

RELIEF = "unknown.relief"
OWN_FIGURES = ("plate.forces", "plate.weld_needed", "plate.friction", "unknown.holds", "unknown.fails", RELIEF)
"""The codes of the notes that give figures of one connection."""
NOT_COMPARED = (
    "No equation was checked against a standard's own text. The equations follow published examples and guides, "
    "and each step cites its clause so that it can be checked."
)
_HEADINGS: dict[Effect, str] = {
    "unconfirmed": "Not confirmed",
    "convention": "Conventions, and what is not checked",
    "assumed": "Read from the inputs",
    "safe": "Taken on the safe side",
    "info": "How the checks were made",
}
_MOST_WORDINGS = 4
"""A code with more wordings than this in one run speaks of single connections."""


def general_notes(results: Sequence[Result]) -> frozenset[Note]:
    """The notes that belong to the design basis. Every other note is particular to its connection."""
    holders = Counter(note for result in results for note in set(result.notes))
    wordings = Counter(note.code for note in holders)

    def is_general(note: Note) -> bool:
        if note.effect in ("convention", "unconfirmed"):
            return True
        if note.effect not in _HEADINGS or note.code in OWN_FIGURES:
            return False
        if note.effect == "assumed":
            return holders[note] == len(results) > 1
        return wordings[note.code] <= _MOST_WORDINGS

    return frozenset(filter(is_general, holders))


def design_basis(results: Sequence[Result], named: Callable[[list[int]], str]) -> Topics:
    """The general notes by topic. One that holds for only some results is followed by their indices, `named`."""
    general = general_notes(results)
    topics = []
    for effect, heading in _HEADINGS.items():
        holders: dict[str, list[int]] = {}
        for index, result in enumerate(results):
            for text in {note.text: None for note in result.notes if note.effect == effect and note in general}:
                holders.setdefault(text, []).append(index)
        lines = [text if len(own) == len(results) else f"{text} [{named(own)}]" for text, own in holders.items()]
        if effect == "unconfirmed" and results:
            lines.insert(0, NOT_COMPARED)
        if lines:
            topics.append((heading, tuple(lines)))
    return tuple(topics)
