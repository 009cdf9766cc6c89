"""What the name of a load suggests. A name may raise a question, and never settles one toward a pass."""

import re
from functools import lru_cache

_EARTHQUAKE = re.compile(
    r"(?<![a-z])(?:eq[a-tv-z]?|e[hvxyz]|e[lq]f[xy]?|spec[xy]|rsa?[xy]|qe|aed)(?![a-z])"  # EQX, Ex, SPECY, RSX
    r"|(?:\d\.\d+\s*\*?|[+±]|[a-z]\s-|\b[dgl]-)\s*e(?![a-z])(?![+-]?\d\d)|^e\d?$"  # 1.0E, D + E, but not 1.0E+03
    r"|s[eé]ism|sism|quake|erdbeben|aardbeving|deprem|\(RS\)|(?<![a-z])(?:cqc|srss)(?![a-z])",
    re.IGNORECASE,
)
_VERTICAL = re.compile(r"\bEQ?[ _-]?v\b|(?<![a-z])vert", re.IGNORECASE)
_STORAGE = re.compile(r"stor(?:age|ed|e\b)|warehous|archive|pallet|\brack|lager|stockage|opslag|almac", re.IGNORECASE)

_TYPE_WORDS = {
    "D": r"(?:super(?:imposed)? ?|add(?:itional)? )?dead|s?i?dl|sw|(?:self|own) ?w(?:eigh)?t|weight|permanente?s?"
    r"|eigen(?:gewicht|last)|ständige?|ausbaulast|peso propr?io|poids propre|carga muerta|finishes|gk?|d",
    "Lr": r"roof live|live roof|lr|rll|llr",
    "L": r"live|ll|imposed|variable|occupancy|storage|crane|nutzlast|verkehrslast"
    r"|exploitation|sobrecarga|carga viva|qk?|l",
    "S": r"snow|sl|schnee(?:last)?|neige|nieve|neve|sneeuw|sk?",
    "R": r"rain",
    "W": r"wind(?:last)?[xyz]?|w[lk]?[xyz]?|vent|viento|vento",
    "E": r"earthquake|seismic|quake|erdbeben|s[eé]isme|sismo|eq?[xy]?",
}
_TYPES = {
    kind: re.compile(rf"(?:(?:l[cf]|load ?case|case) )?(?:{words})(?: ?loads?)?(?: .*)?")
    for kind, words in _TYPE_WORDS.items()
}
_COMBINATION = re.compile(
    r"\d[.,]\d+\s*[*x×]?\s*[a-z](?![+-]?\d\d)|[a-z\d)]\s*[+&]\s*(?![xyz]\b)[a-z\d(]"  # 1.4D, D + W, but not W+X
    r"|(?<![a-z])(?:[us]ls|el[us]|gz[tg]|lrfd|asd|str|co|cb|lk|env|comb\w*|kombi\w*|factored|ultimate|design|envelope)"
    r"(?![a-z])|\([CK]\)",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def names_combination(name: str) -> bool:
    """Whether a case of this name seems to be combined and factored, as "0.9D+W" and "ULS 3" do."""
    return bool(_COMBINATION.search(name))


@lru_cache(maxsize=4096)
def named_type(name: str) -> str | None:
    """The type of load that a case of this name seems to be by itself, as "Wind +X" or "LC1 Dead" does."""
    if names_combination(name):
        return None
    words = " ".join(re.findall(r"[^\W\d_]+", name.casefold()))
    return next((kind for kind, pattern in _TYPES.items() if pattern.fullmatch(words)), None)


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
