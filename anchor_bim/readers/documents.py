"""Parse the TOML and JSON files that users write."""

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import Units
from anchor_bim.errors import InputError
from anchor_bim.files import read_bytes
from anchor_bim.readers.decoding import LARGEST_TEXT, decode, read_text
from anchor_bim.readers.values import unknown

FORMAT = 1
Table = Mapping[str, object]
MOST_KEY_PARTS = 32
"""The parser's memory grows with the square of the number of parts in a dotted key."""
_LONG_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){{{MOST_KEY_PARTS}}}""")
_LOOKALIKES = {
    "\u00a0\u2009\u200b\u202f": "a special space, which looks like any other; type the spaces again",
    "\u201c\u201d\u201e\u2018\u2019": 'curly quotes; use straight ones, as in "18 kip"',
    "\u2212\u2013": "a dash in place of a minus; type it as -",
}


def read_document(path: Path, text: str | None = None) -> Table:
    """The top table of a file, which is JSON if it starts with a brace. `text` stands for what the file holds."""
    text = read_text(path) if text is None else text
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    long_key = None if is_json else _LONG_KEY.search(text)
    if long_key:
        line = text.count("\n", 0, long_key.start()) + 1
        raise InputError(
            f"{path}, line {line}: a key has more than the limit of {MOST_KEY_PARTS} dotted parts; remove it."
        )
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats) if is_json else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hint = "correct that place" if is_json else 'correct that place; text needs quotes, as in N = "18 kip"'
        hint = _lookalike(text, str(error)) or hint
        raise InputError(f"{path}: not valid {'JSON' if is_json else 'TOML'}: {error}; {hint}.") from None
    if not isinstance(document, dict):
        raise InputError(f"{path}: the file must hold one table of keys; see docs/files.md.")
    return document


def _lookalike(text: str, error: str) -> str:
    """A hint, if the parser stopped at a word processor's look-alike of a plain character."""
    place = re.search(r"line (\d+),? column (\d+)", error)
    lines = text.split("\n")[int(place[1]) - 1 :] if place else []
    letter = lines[0][int(place[2]) - 1 :][:1] if place and lines else ""
    return next((f"that place has {cause}" for letters, cause in _LOOKALIKES.items() if letter in set(letters)), "")


def encoding_notes(path: Path) -> tuple[Note, ...]:
    """A note if the file's letters had to be read in a code page that it does not state."""
    return decode(read_bytes(path, LARGEST_TEXT), path).notes


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    table: dict[str, object] = {}
    for name, value in pairs:
        if name in table:
            raise ValueError(f'the key "{name}" is given twice')
        table[name] = value
    return table


def table_of(raw: object) -> Table:
    """The value as a table of keys. Anything else is refused."""
    if not isinstance(raw, Mapping):
        raise InputError(f"expected a table of keys, not {raw!r}")
    return raw


def without(table: Table, *names: str) -> Table:
    """The table less these keys."""
    return {name: value for name, value in table.items() if name not in names}


def units_of(document: Table) -> Units | None:
    """The units of bare numbers in a document of a format that this version reads."""
    version = str(document.get("format", FORMAT)).strip().removesuffix(".0")
    if version.isdecimal() and version.lstrip("0") not in ("", str(FORMAT)):
        raise InputError(
            f"format {version} is unknown to this version, which reads format {FORMAT}; upgrade anchor-bim"
        )
    if version != str(FORMAT):
        raise InputError(f"format {document['format']!r} is not the number of a format; write format = {FORMAT}")
    match str(document.get("units")).lower():
        case "us":
            return "us"
        case "si":
            return "si"
        case "none":
            return None
    raise unknown("units", document["units"], ("us", "si"))
