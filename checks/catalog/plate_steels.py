"""Grades of steel plate, US and European. The strengths are the specified minima, recalled [R]."""

import math
import re
from typing import NamedTuple

from anchor_bim.checks.data.units import INCH, PSI
from anchor_bim.errors import InputError
from anchor_bim.spelling import did_you_mean


class PlateGrade(NamedTuple):
    """A grade, up to some thickness."""

    f_y: float
    f_u: float
    up_to: float = math.inf


def _us(f_y: float, f_u: float, up_to: float = math.inf) -> PlateGrade:
    return PlateGrade(1000 * PSI * f_y, 1000 * PSI * f_u, up_to * INCH)


def _en(thin: tuple[float, float], thick: tuple[float, float], *beyond: tuple[float, float]) -> tuple[PlateGrade, ...]:
    """EN 1993-1-1 Table 3.1 to 40 and to 80 mm, then EN 10025 to 150 and to 200 mm."""
    return tuple(
        PlateGrade(*pair, up_to) for pair, up_to in zip((thin, thick, *beyond), (40, 80, 150, 200), strict=False)
    )


PLATE_GRADES: dict[str, tuple[PlateGrade, ...]] = {
    "A36": (_us(36, 58, 8), _us(32, 58)),
    "A572-42": (_us(42, 60, 6),),
    "A572-50": (_us(50, 65, 4),),
    "A572-55": (_us(55, 70, 2),),
    "A572-60": (_us(60, 75, 1.25),),
    "A572-65": (_us(65, 80, 1.25),),
    "A588": (_us(50, 70, 4), _us(46, 67, 5), _us(42, 63, 8)),
    "A992": (_us(50, 65),),
    "S235": _en((235, 360), (215, 360), (195, 350), (185, 340)),
    "S275": _en((275, 430), (255, 410), (225, 400), (215, 380)),
    "S355": _en((355, 490), (335, 470), (295, 450), (285, 450)),
    "S420": _en((420, 520), (390, 500)),
    "S460": _en((460, 540), (430, 530)),
}
_PATTERNS = (
    (re.compile(r"(?<![A-Z0-9])S[ -]?(235|275|355|420|460)(?!\d)"), "S{}"),
    (re.compile(r"(?<![A-Z0-9])A[ -]?572M?(?:[\s,._-]|GRADE|GR)*(42|50|55|60|65)(?!\d)"), "A572-{}"),
    (re.compile(r"(?<![A-Z0-9])A[ -]?(36|588|992)(?!\d)"), "A{}"),
)


def plate_grade_in(text: str) -> str | None:
    """The grade that a text names, as `STEEL/S235JR` does; of several, the weakest."""
    found = {name.format(number) for pattern, name in _PATTERNS for number in pattern.findall(text.upper())}
    return min(found, key=lambda name: PLATE_GRADES[name][0], default=None)


def plate_grade_name(text: str) -> str:
    """Our name for a grade that a user gives."""
    if (name := plate_grade_in(text)) is None:
        hint = did_you_mean(text, PLATE_GRADES)
        raise InputError(f'unknown plate steel "{text}"{hint}; use one of {", ".join(PLATE_GRADES)}, or give f_y')
    return name


def plate_grade(name: str, thickness: float) -> PlateGrade | None:
    """The strengths of a grade at this thickness; None for a thickness that it does not cover."""
    return next((grade for grade in PLATE_GRADES[name] if thickness <= grade.up_to + 0.05), None)
