"""Steel grades, US and metric."""

import math
import re
from dataclasses import dataclass

from anchor_bim.checks.data.units import INCH, PSI
from anchor_bim.errors import InputError
from anchor_bim.spelling import did_you_mean


@dataclass(frozen=True)
class Grade:
    """The strengths of a steel grade, up to some diameter."""

    f_ya: float
    f_uta: float
    elongation: float
    """Per cent at rupture. Where the sources only class a steel, 14 stands for ductile and 0 for brittle."""
    up_to: float = math.inf
    recalled: bool = False


def _us(f_ya: float, f_uta: float, elongation: float, up_to: float = math.inf, *, recalled: bool = False) -> Grade:
    return Grade(1000 * PSI * f_ya, 1000 * PSI * f_uta, elongation, up_to * INCH, recalled)


def _structural(thin: tuple[float, float], thick: tuple[float, float], elongation: float) -> tuple[Grade, ...]:
    """The grades of EN 1993-1-1 Table 3.1, up to 40 and up to 80 mm."""
    return Grade(*thin, elongation, 40, recalled=True), Grade(*thick, elongation, 80, recalled=True)


GENERAL_GRADES: dict[str, tuple[Grade, ...]] = {
    "S235": _structural((235, 360), (215, 360), 24),
    "S275": _structural((275, 430), (255, 410), 21),
    "S355": _structural((355, 490), (335, 470), 20),
    "S420": _structural((420, 520), (390, 500), 19),
    "S460": _structural((460, 540), (430, 530), 17),
    "Q235": (Grade(235, 370, 25, 16, recalled=True), Grade(225, 370, 25, 40, recalled=True)),
    "Q345": (Grade(345, 470, 20, 16, recalled=True), Grade(335, 470, 20, 40, recalled=True)),
    "B500A": (Grade(500, 525, 0, recalled=True),),
    "B500B": (Grade(500, 540, 10, recalled=True),),
    "B500C": (Grade(500, 575, 10, recalled=True),),
    "A572-50": (_us(50, 65, 14, 4, recalled=True),),
    "A992": (_us(50, 65, 14, recalled=True),),
    "A615-40": (_us(40, 60, 0, recalled=True),),
    "A615-60": (_us(60, 80, 0, recalled=True),),
    "A615-80": (_us(80, 100, 0, recalled=True),),
    "A706-60": (_us(60, 80, 14, recalled=True),),
    "A706-80": (_us(80, 100, 12, recalled=True),),
    "G30.18-400": (Grade(400, 540, 0, recalled=True),),
    "A325": (_us(92, 120, 14, 1, recalled=True), _us(81, 105, 14, 1.5, recalled=True)),
    "A490": (_us(130, 150, 0, 1.5, recalled=True),),
}
"""The grades of sections, bars and structural bolts. Anchors often have them only by an exporter's default."""
BAR_GRADES = {
    **dict.fromkeys(("A615-40", "A615-60", "A615-80", "A706-60", "A706-80"), "us"),
    "G30.18-400": "canadian",
    **dict.fromkeys(("B500A", "B500B", "B500C"), "metric"),
}
"""The grades that only reinforcing bars have, with the series of their sizes."""

GRADES: dict[str, tuple[Grade, ...]] = {
    "F1554-36": (_us(36, 58, 23, 4),),
    "F1554-55": (_us(55, 75, 21, 4),),
    "F1554-105": (_us(105, 125, 15, 3),),
    "A193-B7": (_us(105, 125, 16, 2.5), _us(95, 115, 16, 4)),
    "A193-B6": (_us(85, 110, 15, 4),),
    "A193-B8": (_us(30, 75, 30),),
    "A193-B8M": (_us(30, 75, 30),),
    "A193-B8-2": (_us(100, 125, 12, 0.75), _us(80, 115, 15, 1), _us(65, 105, 20, 1.25), _us(50, 100, 28, 1.5)),
    "A193-B8M-2": (_us(95, 110, 15, 0.75), _us(80, 100, 15, 1), _us(65, 95, 15, 1.25), _us(50, 90, 15, 1.5)),
    "A36": (_us(36, 58, 14),),
    "A307": (_us(36, 60, 14, recalled=True),),
    "A449": (_us(92, 120, 14, 1), _us(81, 105, 14, 1.5), _us(58, 90, 14, 3, recalled=True)),
    "A354-BC": (_us(109, 125, 16, 2.5, recalled=True), _us(99, 115, 16, 4, recalled=True)),
    "A354-BD": (_us(130, 150, 14, 2.5, recalled=True), _us(115, 140, 14, 4, recalled=True)),
    "A108": (_us(51, 65, 14, recalled=True),),
    "AWS-A": (_us(49, 61, 14, recalled=True),),
    "F593-CW": (_us(65, 100, 0, 0.625, recalled=True), _us(45, 85, 0, 1.5, recalled=True)),
    "4.6": (Grade(240, 400, 22),),
    "4.8": (Grade(320, 400, 0, recalled=True),),
    "5.6": (Grade(300, 500, 20, recalled=True),),
    "5.8": (Grade(400, 500, 10),),
    "6.8": (Grade(480, 600, 0, recalled=True),),
    "8.8": (Grade(640, 800, 12),),
    "10.9": (Grade(900, 1000, 9, recalled=True),),
    "A2-50": (Grade(210, 500, 0, recalled=True),),
    "A4-50": (Grade(210, 500, 0, recalled=True),),
    "A2-70": (Grade(450, 700, 0, recalled=True),),
    "A4-70": (Grade(450, 700, 0, recalled=True),),
    "A4-80": (Grade(600, 800, 0, recalled=True),),
    "SD1": (Grade(350, 450, 15),),
    "SD3": (Grade(350, 500, 25),),
    **GENERAL_GRADES,
}


def _compact(name: str) -> str:
    """The name of a grade in capitals, without spaces, dashes or words such as ASTM and Grade."""
    return re.sub(r"ASTM|ISO|GRADE|GR\.?|CLASS|[\s_-]", "", name.upper()).replace(",", ".")


_NAMES = {_compact(name): name for name in GRADES} | {
    "B7": "A193-B7",
    "A307A": "A307",
    "A29": "A108",
    "AWSB": "A108",
    "A193B81": "A193-B8",
    "A193B8M1": "A193-B8M",
}
_SPELLINGS = {
    r"(?:13918)?SD1|S235J2(?:G3)?\+?C4[57]0|ST373K": "SD1",
    r"(?:13918)?SD3": "SD3",
    r"(S\d{3})(?:[JK][RO0-2](?:G\d)?|[NM]L?)?(?:\+(?:N|AR|M))?": "{}",
    r"R?ST37\d?|FE360[BCD]?": "S235",
    r"ST52\d?|FE510[BCD]?": "S355",
    r"(Q[23]\d5)[A-E]?": "{}",
    r"Q355[A-E]?": "Q345",
    r"B500N?([ABC])": "B500{}",
    r"B500|BST500[SM]?": "B500A",
    r"F1554(?:\d\d[AE]?)?(36|55|105)(?:S1)?": "F1554-{}",
    r"(?:CSA)?(?:G30\.18M?)?400[RW]|CSAG30\.18M?400": "G30.18-400",
    r"(?:A36/)?A36M": "A36",
    r"(?:A108|AWS(?:D1\.1)?)TYPEB": "A108",
    r"(?:F3125)?(A325|A490)[MNX]?": "{}",
}
"""Our name for each pattern of a compact name. A bar of no class is taken as the weakest."""
_BESIDE_THE_GRADE = re.compile(r"^(?:STEEL/|(?:EN)?8981|EN10025[2-4]?)|\.?(?:HDG|GALV\.?|GALVANI[SZ]ED)$")
"""The standard before it and the coating after it, which change no strength."""


def grade_name(text: str) -> str:
    """Our name for a grade however it is spelt: `ASTM F1554 Gr. 55` is `F1554-55`."""
    compact = _BESIDE_THE_GRADE.sub("", _compact(text))
    if compact in _NAMES:
        return _NAMES[compact]
    for pattern, template in _SPELLINGS.items():
        match = re.fullmatch(pattern, compact)
        if match and template.format(*match.groups()) in GRADES:
            return template.format(*match.groups())
    hint = did_you_mean(text, GRADES)
    raise InputError(f'unknown steel grade "{text}"{hint}; use one of {", ".join(GRADES)}, or give f_ya and f_uta')


def grade_of(name: str, diameter: float) -> Grade | None:
    """The strengths of a grade at this diameter, or None if the grade is not specified at it."""
    return next((grade for grade in GRADES[name] if diameter <= grade.up_to * 1.004), None)
