"""Compare and list the words of a table."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase

from anchor_bim.spelling import first_few

_WHOLE = re.compile(r"(\d+)\.00?")


def node_name(text: str) -> str:
    """A node's name without the `.0` that scripts and spreadsheets add. `1.000` stays, as it may be a thousand."""
    whole = _WHOLE.fullmatch(text)
    return whole[1] if whole else text


def node_key(text: str) -> str:
    """A key that is the same for all ways to write one node."""
    return node_name(text).casefold()


def fits(text: str, pattern: str) -> bool:
    """Whether the text fits the pattern, in any letter case; `*` and `?` are wild."""
    return fnmatchcase(text.casefold(), pattern.casefold().replace("[", "[[]"))


def listed(texts: Sequence[str], most: int = 4) -> str:
    """The first few texts in quotes, and how many more there are."""
    return first_few([f'"{text}"' for text in texts], most)
