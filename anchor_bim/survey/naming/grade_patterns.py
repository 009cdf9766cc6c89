"""Strengths, grades and sizes in the texts of a model. Each reader takes `searchable` text."""

import re
from functools import lru_cache
from typing import NamedTuple

from anchor_bim.checks.catalog.steels import GRADES
from anchor_bim.checks.data.units import INCH, PSI

_NUMBER = r"(\d{1,2},\d{3}|\d+(?:[.,]\d+)?)"
_STRESS = re.compile(rf"(?<![\d.,])(?<!\de[-+]){_NUMBER} ?(psi|ksi|mpa|n/mm)")
_FC = re.compile(rf"\bf ?['’`]?c['’]?k? ?[=:]? ?{_NUMBER}(?![\d/])")
_CLASS = re.compile(r"(?<![a-z\d])l?[cс] ?(\d{1,3}) ?[/ -] ?(\d{2,3})(?!\d)")
_CYLINDER = re.compile(r"\b(?:n|h[amp]-?)(\d{2,3})\b")
_CUBE = re.compile(r"\b(?:[cbmkв]|grade )-?(\d{2})(?![.,]?\d|/)(?! ?(?:mpa|n/mm|mm|cm))")
_BARE_PSI = re.compile(r"(?:^|concrete\W{0,3})(\d{1,2}[05]00)$")
_PER_UNIT = {"psi": PSI, "ksi": 1000 * PSI, "mpa": 1.0, "n/mm": 1.0}
CYLINDER_PER_CUBE = 0.8
CONCRETE_STRENGTHS = (8.0, 150.0)
"""The plausible range, in MPa."""

_CLASS_NUMBER = r"(?<![\d.,=x×*]){}(?![.,]?\d| ?(?:mm|cm|m\b|in\b|ft|kg|kn|[\"'×*]|x ?\d))"
_STEELS = {
    "F1554-36": r"f ?1554\D{0,12}36",
    "A36": r"\ba ?36\b",
    "4.6": _CLASS_NUMBER.format(r"4[.,]6"),
    "4.8": _CLASS_NUMBER.format(r"4[.,]8"),
    "A307": r"\ba ?307",
    "A108": r"\ba ?108\b",
    "SD1": r"13918\W{0,3}sd ?1\b|^(?:steel/)?sd ?1$|s ?235 ?j2\w* ?\+? ?c4[57]0",
    "5.6": _CLASS_NUMBER.format(r"5[.,]6"),
    "A2-50": r"\ba2[- ]?50\b",
    "A4-50": r"\ba4[- ]?50\b",
    "5.8": _CLASS_NUMBER.format(r"5[.,]8"),
    "F1554-55": r"f ?1554\D{0,12}55",
    "6.8": _CLASS_NUMBER.format(r"6[.,]8"),
    "A2-70": r"\ba2[- ]?70\b",
    "A4-70": r"\ba4[- ]?70\b",
    "A449": r"\ba ?449\b",
    "A4-80": r"\ba4[- ]?80\b",
    "8.8": _CLASS_NUMBER.format(r"8[.,]8"),
    "F1554-105": r"f ?1554\D{0,12}105",
    "A193-B7": r"(?:a ?193\W{0,3}|\bgr(?:ade)?\W{0,2}|^|/)b7\b",
    "A354-BC": r"\ba ?354\W{0,3}(?:gr(?:ade)?\W{0,2})?bc\b",
    "10.9": _CLASS_NUMBER.format(r"10[.,]9"),
    "A354-BD": r"\ba ?354\W{0,3}(?:gr(?:ade)?\W{0,2})?bd\b",
}
_GENERAL_STEELS = {
    "S235": r"\bs ?235(?!\d)|\br?st ?37\b",
    "S355": r"\bs ?355(?!\d)|\bst ?52\b",
    **{name: rf"\bs ?{name[1:]}(?!\d)" for name in ("S275", "S420", "S460")},
    "Q235": r"\bq235(?!\d)",
    "Q345": r"\bq3[45]5(?!\d)",
    "B500A": r"\bb(?:st)? ?500(?:n?a|s)?\b",
    "B500B": r"\bb ?500n?b\b",
    "B500C": r"\bb ?500n?c\b",
    "A572-50": r"\ba ?572\D{0,12}50\b",
    "A615-60": r"\ba ?615\D{0,12}60\b",
    "A706-60": r"\ba ?706\D{0,12}60\b",
    **{name: rf"\ba ?{name[1:]}(?!\d)" for name in ("A992", "A325", "A490")},
}
_OTHER_STEEL = re.compile(r"\b(?:st ?\d\d|q\d{3}|a ?(?:354|572|615|706)\w*|f ?1554)")

_INCHES = r"(\d+[ -]\d+/\d+|\d+/\d+|\d+(?:\.\d+)?) ?(?:\"|''|”|in\b\.?|inch(?:es)?)"
_DIAMETERS = (
    (re.compile(r"(?:\b|(?<=bolt))m ?(\d{1,2})(?![.,]?\d|/)"), 1.0),
    (re.compile(rf"{_INCHES} ?(?:dia|ø|⌀)"), INCH),
    (re.compile(rf"(?:ø|⌀|\bd ?=|\bdia\w*\.? ?=?) ?{_INCHES}"), INCH),
    (re.compile(r"(?<![\d/.])(\d+) ?mm ?(?:dia|ø|⌀)"), 1.0),
    (re.compile(r"(?:ø|⌀|\bd=?)(\d{1,2})(?![.,]?\d|/| \d/| ?(?:[\"”]|in\b))"), 1.0),
)
_EMBEDMENT = r"(?:embed\w*\.?(?: depth)?|\bh ?ef\b|verankerungstiefe)"
_EMBEDMENTS = (
    (re.compile(rf"{_INCHES} ?(?:min\.? )?{_EMBEDMENT}(?! ?plate)"), INCH),
    (re.compile(rf"{_EMBEDMENT} ?[=:]? ?{_INCHES}"), INCH),
    (re.compile(rf"(\d+) ?mm {_EMBEDMENT}(?! ?plate)"), 1.0),
    (re.compile(rf"{_EMBEDMENT} ?[=:]? ?(\d{{2,4}})(?![\d./]| ?(?:[\"”x]|in\b| \d/))"), 1.0),
)


def _number(text: str) -> float:
    return float(text.replace(",", "" if re.fullmatch(r"\d{1,2},\d{3}", text) else "."))


def stresses(text: str) -> list[float]:
    """Values with a unit of stress, in MPa."""
    return [_number(value) * _PER_UNIT[unit] for value, unit in _STRESS.findall(text)]


def bare_strength(value: float) -> float:
    """The strength in MPa that a number without a unit stands for. Its size tells ksi from MPa, psi and Pa."""
    if value < 12:
        return value * 1000 * PSI
    return value if value < 1000 else value * PSI if value < 1e5 else value / 1e6


class Strength(NamedTuple):
    """A cylinder strength of concrete, in MPa."""

    value: float
    from_cube: bool = False
    """The text may give a cube strength, so `value` is `CYLINDER_PER_CUBE` of its number."""


@lru_cache(maxsize=4096)
def stated_strength(text: str, sure: bool = True) -> Strength | None:
    """The least concrete strength in a text. Unless `sure` that it names a concrete, "C30" may be only a mark."""
    found = [float(low) for low, high in _CLASS.findall(text) if 1 < int(high) / max(int(low), 1) <= 1.35]
    found = found or stresses(text) or [bare_strength(_number(value)) for value in _FC.findall(text)]
    if not found and sure:
        found = [float(value) for value in _CYLINDER.findall(text)]
        found += [float(value) * PSI for value in _BARE_PSI.findall(text)]
    from_cube = not found and sure
    if from_cube:
        found = [CYLINDER_PER_CUBE * float(value) for value in _CUBE.findall(text)]
    found = [value for value in found if CONCRETE_STRENGTHS[0] <= value <= CONCRETE_STRENGTHS[1]]
    return Strength(min(found), from_cube) if found else None


@lru_cache(maxsize=4096)
def steel_grades(text: str) -> list[str]:
    """The anchor steels that a text names, the weakest first."""
    return _grades(text, _STEELS)


@lru_cache(maxsize=4096)
def general_steel_grades(text: str) -> list[str]:
    """The steels of sections, bars and structural bolts that a text names, the weakest first."""
    return _grades(text, _GENERAL_STEELS)


def _grades(text: str, patterns: dict[str, str]) -> list[str]:
    return sorted((grade for grade, pattern in patterns.items() if re.search(pattern, text)), key=steel_rank)


def steel_rank(grade: str) -> float:
    return GRADES[grade][0].f_uta


@lru_cache(maxsize=4096)
def names_other_steel(text: str) -> bool:
    return bool(_OTHER_STEEL.search(text) or general_steel_grades(text))


def _lengths(text: str, patterns: tuple[tuple[re.Pattern[str], float], ...]) -> list[float]:
    found = []
    for pattern, unit in patterns:
        for value in pattern.findall(text):
            terms = [term.partition("/") for term in re.split("[ -]", value)]
            if all(not below or int(below) for _, _, below in terms):
                found.append(unit * sum(float(above) / float(below or 1) for above, _, below in terms))
    return found


@lru_cache(maxsize=4096)
def diameters(text: str) -> list[float]:
    """The diameters in a text, such as M20, Ø20 or 3/4" dia, in mm."""
    return _lengths(text, _DIAMETERS)


@lru_cache(maxsize=4096)
def embedments(text: str) -> list[float]:
    """The embedments in a text, such as 8" embedment or hef = 200, in mm."""
    return _lengths(text, _EMBEDMENTS)
