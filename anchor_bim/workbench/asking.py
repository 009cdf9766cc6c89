"""A question that stands until the user answers it."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field

Answers = dict[str, Callable[[], object]]


@dataclass(frozen=True)
class Question:
    """The page shows it in a dialog, and nothing is saved or exported meanwhile."""

    title: str
    text: str
    answers: Answers
    """The action of each answer, by its words. The first loses nothing, and is taken if the dialog is closed."""
    id: str = field(default_factory=lambda: secrets.token_hex(8))


def no_change() -> None:
    """The action of an answer that leaves the job as it is."""
