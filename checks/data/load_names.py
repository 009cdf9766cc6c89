"""What the name of a load suggests. A name may raise a question, and never settles one toward a pass."""

import re
from functools import lru_cache

_EARTHQUAKE = re.compile(
    r"(?<![a-z])(?:eq[a-z]?|e[hvxyz]|e[lq]f[xy]?|spec[xy]|rsa?[xy]|qe|aed)(?![a-z])"  # EQX, Ex, SPECY, RSX
    r"|(?:\d\.\d+\s*\*?|[+±]|[a-z]\s-)\s*e(?![a-z])(?![+-]?\d\d)|^e\d?$"  # 1.0E, D + E, but not 1.0E+03
    r"|s[eé]ism|sism|quake|erdbeben|aardbeving|deprem|\(RS\)",
    re.IGNORECASE,
)
_VERTICAL = re.compile(r"\bEQ?[ _-]?v\b|(?<![a-z])vert", re.IGNORECASE)
_STORAGE = re.compile(r"stor(?:age|ed|e\b)|warehous|archive|pallet|\brack|lager|stockage|opslag|almac", re.IGNORECASE)


@lru_cache(maxsize=4096)
def names_earthquake(name: str) -> bool:
    """Whether a case of this name seems to hold an earthquake, as "0.9D+1.0EQX" does."""
    return bool(_EARTHQUAKE.search(name))


def names_vertical(name: str) -> bool:
    """Whether an earthquake of this name seems to be the vertical part."""
    return bool(_VERTICAL.search(name))


def names_storage(name: str) -> bool:
    """Whether an imposed load of this name seems to be stored goods."""
    return bool(_STORAGE.search(name))
