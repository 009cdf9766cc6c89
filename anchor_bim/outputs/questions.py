"""The open values that decide a verdict, each as one question for the whole run."""

from collections.abc import Iterable
from typing import NamedTuple

from anchor_bim.checks.data.keys import Key
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import Dimension, Units
from anchor_bim.results import ConnectionRecord


class RunQuestion(NamedTuple):
    """One key, and every connection whose verdict depends on it."""

    key: str
    note: Note
    """The question of the first of those connections."""
    results: tuple[ConnectionRecord, ...]
    """The connection with the highest utilisation at either end comes first."""


def is_question(note: Note) -> bool:
    """Whether the note asks for an open value, and so has a figure for each end."""
    return bool(note.outcomes and note.asks) and note.effect == "blocks"


def questions_of(results: Iterable[ConnectionRecord]) -> list[RunQuestion]:
    """A question for each key, in the order in which they arise."""
    asked: dict[str, list[tuple[Note, ConnectionRecord]]] = {}
    for result in results:
        for note in filter(is_question, result.notes):
            asked.setdefault(note.asks[0], []).append((note, result))
    questions = []
    for key, pairs in asked.items():
        pairs.sort(key=lambda pair: -max(outcome.utilisation for outcome in pair[0].outcomes))
        questions.append(RunQuestion(key, pairs[0][0], tuple(result for _, result in pairs)))
    return questions


def key_hint(key: Key, units: Units) -> str:
    """The meaning of a key, with its choices or its unit."""
    meaning = key.meaning.replace("`", '"')
    if isinstance(key.kind, tuple):
        return f"{meaning}: " + ", ".join(f'"{word}"' for word in key.kind)
    label = key.kind.label(units) if isinstance(key.kind, Dimension) else "true or false" if key.kind == "flag" else ""
    return f"{meaning} ({label})" if label else meaning
