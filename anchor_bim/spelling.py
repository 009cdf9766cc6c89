"""Words in messages: the one that a user meant, counts and long lists. Like the errors, this is for every layer."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence


def letters_of(text: str) -> str:
    """The letters and digits of a text, in lower case and without accents."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold())


def did_you_mean(text: str, choices: Iterable[str], likeness: float = 0.6) -> str:
    """The nearest choice as a remark in brackets, or nothing if none is that alike (0 to 1)."""
    by_letters = {letters_of(choice): choice for choice in choices}
    nearest = difflib.get_close_matches(letters_of(text), by_letters, 1, likeness)
    return f' (did you mean "{by_letters[nearest[0]]}"?)' if nearest else ""


def first_few(names: Sequence[object], most: int) -> str:
    """Such as `BP1, BP2 and 4 more`."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(str, names[:most])) + more


def counted(count: int, noun: str) -> str:
    """A count with its noun, such as `1 anchor` or `4 anchors`."""
    return f"{count:,} {noun}{'s' * (count != 1)}"
