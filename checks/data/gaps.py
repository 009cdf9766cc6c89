"""What keeps a result from passing although nothing fails."""

from typing import Self

from anchor_bim.checks.data.assumptions import Routine, SafeSide
from anchor_bim.checks.data.notes import Effect, Note
from anchor_bim.checks.data.plate_results import Finding
from anchor_bim.checks.data.wording import sentence


class Gap(str):
    """A sentence for the engineer, with the dotted keys that would close the gap, the usual one first."""

    keys: tuple[str, ...]

    def __new__(cls, text: str, *keys: str) -> Self:
        gap = super().__new__(cls, text)
        gap.keys = keys or keys_in(text)
        return gap


class UnusedInput(Gap):
    """The one key in `keys` was given, does not apply, and could have lowered a strength or raised a demand."""


def keys_in(message: str) -> tuple[str, ...]:
    """The keys that a message asks for; none for a plain sentence."""
    return message.keys if isinstance(message, Gap) else ()


def as_note(line: "str | Note", effect: Effect) -> Note:
    """A sentence of a stage that makes no notes yet."""
    if isinstance(line, Note):
        return line
    if (note := getattr(line, "note", None)) is not None:
        return note  # type: ignore[no-any-return]
    kind = {"Routine": "info", "SafeSide": "safe"}.get(type(line).__name__, effect)
    code = {"UnusedInput": "input.unused", "Finding": "plate.finding"}.get(type(line).__name__, "sentence")
    return Note(code, kind, str(line), remedy=" " if keys_in(line) else "", asks=keys_in(line))  # type: ignore[arg-type]


def as_line(note: Note) -> str:
    """A note for a stage that still takes sentences."""
    kinds = {"info": Routine, "safe": SafeSide}
    kind = {"input.unused": UnusedInput, "plate.finding": Finding}.get(note.code) or kinds.get(note.effect, Gap)
    line = kind(sentence(note))
    line.note, line.keys = note, note.asks
    return line  # type: ignore[no-any-return]
