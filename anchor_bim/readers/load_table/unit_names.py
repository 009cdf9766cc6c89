"""Units as analysis programs and the titles of tables name them."""

import math
import re

from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, Dimension
from anchor_bim.readers.quantities import unit_size

_SPELLINGS = {"kns": "kN", "newt": "N", "newton": "N", "poun": "lb", "kg": "kgf", "t": "tf", "mton": "tf"}
_SPELLINGS |= {"mete": "m", "meter": "m", "metre": "m", "mms": "mm", "tm": "tf m", "kgm": "kgf m"}
_SPELLINGS |= {"feet": "ft", "inche": "in", "mns": "MN", "dns": "daN", "pounds": "lb"}
_SPELLINGS |= {"кн": "kN", "кнм": "kN m", "м": "m", "мм": "mm"}
_SPELLINGS |= {"kilonewton": "kN", "kilonewtons": "kN", "newtons": "N", "tonne": "tf", "tonnes": "tf"}
_WORD = re.compile(r"[^\W\d_]+")
_UNIT_WORD = re.compile(r"(?<![\w.-])[^\W\d_]+(?:[-*·⋅.][^\W\d_]+)?(?![\w/-])")
_SYSTEM = re.compile(r"^\s*ETABS .*\bUnits:\s*(\w+)-(\w+)")
_ANNOUNCED = re.compile(r"\b(?:units?|in)\b|[\[(]", re.IGNORECASE)


def size_of(unit: str, dimension: Dimension) -> float | None:
    """The size of a unit of that dimension in N and mm; None if it is not one."""
    return unit_size(_WORD.sub(lambda word: _SPELLINGS.get(word[0].lower(), word[0]), unit), dimension)


def unit_name(size: float, dimension: Dimension) -> str:
    """The usual name of a unit of force or moment, from its size in N and mm."""
    forces = ("N", "daN", "kN", "MN", "lb", "kip", "kgf", "tf")
    moments = (f"{force} {length}" for length in ("m", "mm", "ft", "in", "cm") for force in forces)
    names = forces if dimension == FORCE else moments
    fitting = (name for name in names if math.isclose(size_of(name, dimension) or 0, size, rel_tol=1e-4))
    return next(fitting, f"{size:g} {dimension.label('si')}")


def is_unit(text: str) -> bool:
    """Whether the text is a unit of force, moment or length."""
    return any(size_of(text, dimension) for dimension in (FORCE, MOMENT, LENGTH))


def title_units(lines: list[str]) -> dict[Dimension, set[str]]:
    """The units that lines such as `Units: kN, m` or `Forces in kips, moments in kip ft` mention."""
    found: dict[Dimension, set[str]] = {FORCE: set(), MOMENT: set(), LENGTH: set()}
    for line in lines:
        announced = _ANNOUNCED.search(line)
        words = _UNIT_WORD.findall(line, announced.end() if announced else 0)
        if stated := _SYSTEM.search(line):  # ETABS 9 names its force and its length as `Units:KN-m`.
            words = [*words, *stated.groups()] if size_of(stated[1], FORCE) else words
        # A lone letter or `in` is a unit only in a list of units.
        words = [word for at, word in enumerate(words) if _is_plainly_a_unit(words, at, bool(announced))]
        for word, following in zip(words, [*words[1:], ""], strict=False):
            dimension = next(each for each in found if size_of(word, each))
            found[dimension].add(word)
            if dimension == FORCE and size_of(following, LENGTH):
                found[MOMENT].add(f"{word} {following}")
    return found


def _is_plainly_a_unit(words: list[str], at: int, announced: bool) -> bool:
    word = words[at]
    if word.lower() == "in":
        follows_force = at > 0 and size_of(words[at - 1], FORCE) is not None
        return follows_force and not any(map(is_unit, words[at + 1 : at + 2]))
    if len(word) == 1:
        after_unit_word = at == 0 or is_unit(words[at - 1]) or words[at - 1].lower() == "and"
        return announced and word in "Nm" and after_unit_word and words[at + 1 : at + 2] not in (["is"], ["positive"])
    return is_unit(word) and word.lower() not in ("dan", "mn", "km", "kin", "ink", "tin", "inn", "nin", "foot")
