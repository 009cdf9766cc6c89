"""Decode text files as Notepad and Excel save them."""

from pathlib import Path
from typing import NamedTuple

from anchor_bim.checks.data.notes import Note
from anchor_bim.errors import InputError
from anchor_bim.files import read_bytes

LARGEST_TEXT = 200 * 2**20

_UNICODE = ("utf_8", "utf_16", "utf_32")
_UNSTATED = ("cp1252", "utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be")
_MOST_MESS = 1.5
"""The library's default suits prose. It refuses short tables of figures and symbols."""


class Decoded(NamedTuple):
    """The text of a file, with `\\n` line ends and without a byte-order mark."""

    text: str
    notes: tuple[Note, ...]
    """One, if its letters depend on a code page that nobody stated."""


def read_text(path: Path) -> str:
    """The text of a file."""
    return decode(read_bytes(path, LARGEST_TEXT), path).text


def decode(content: bytes, path: Path, code_page: str | None = None) -> Decoded:
    """The text in `content`, which was read from `path`. What is not Unicode is in `code_page`, or Windows-1252."""
    from charset_normalizer import from_bytes

    allowed = [*_UNICODE, *([code_page] if code_page else _UNSTATED)]
    matches = from_bytes(content, threshold=_MOST_MESS, cp_isolation=allowed, preemptive_behaviour=False)
    # The library may rank `kNÂ·m` above `kN·m`, but text is never valid UTF-8 by chance.
    best = min(matches, key=lambda match: match.encoding != "utf_8" or "\0" in str(match), default=None)
    if best is None or "\0" in str(best):
        raise InputError(f"{path}: this is not a text file, or its encoding is unknown; save it as UTF-8 text.")
    text = str(best).lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise InputError(f"{path}: the file is empty; save or export it again.")
    if code_page or best.encoding != "cp1252":
        return Decoded(text, ())
    remedy = "If names look wrong, save it as UTF-8."
    note = Note("input.code_page", "assumed", f"{path.name}: read as Windows-1252.", remedy, source=str(path))
    return Decoded(text, (note,))
