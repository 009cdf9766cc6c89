"""Put one name into, or take it out of, a list that may hold wildcards."""

from collections.abc import Iterable, Sequence

from anchor_bim.readers.load_table.text_matching import fits


def literal(name: str) -> str:
    """A pattern for this name. `1.2*D` as it stands would also fit `1.2*L+D`."""
    return name.replace("*", "?")


def with_name(patterns: Sequence[str], name: str) -> list[str]:
    return list(dict.fromkeys([*patterns, literal(name)]))


def without_name(patterns: Sequence[str], name: str, known: Iterable[str]) -> list[str]:
    """The patterns less one name. A wildcard that fits it gives way to the other `known` names that it fitted."""
    others = [each for each in dict.fromkeys(known) if each and each.casefold() != name.casefold()]
    kept: list[str] = []
    for pattern in patterns:
        kept += [literal(each) for each in others if fits(each, pattern)] if fits(name, pattern) else [pattern]
    return list(dict.fromkeys(kept))
