"""What a STAAD output file repeats of its input: the upward axis, the joints and the load cases."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from anchor_bim.checks.data.units import LENGTH
from anchor_bim.readers.load_table.table import MOST_ROWS, Case
from anchor_bim.readers.load_table.unit_names import size_of

_ECHO = re.compile(r"\d+\. +(.*)")
_LOAD = re.compile(r"LOAD\w* +(COMB\w* +(?:SRSS +|ABS +)?)?(\d+)\b *(?:LOADTYPE +(\w+))?(?:.*?TITLE)? *(.*)")
_PRINTED_UNIT = re.compile(r"COORDINATES ARE +(\w+) +UNIT")
_PRINTED_JOINT = re.compile(r"(\d+)((?: +-?\d*\.\d+){3})")

Joints = dict[str, list[float]]


@dataclass
class Input:
    """The facts in the echoed input; empty where there is no echo."""

    up: str | None = None
    joints: Joints = field(default_factory=dict)
    """In mm."""
    cases: dict[str, Case] = field(default_factory=dict)
    inclined: tuple[str, ...] = ()
    """The supports that have axes of their own."""


def read_input(lines: list[str]) -> Input:
    """The input that is echoed in the stripped lines of an output file."""
    commands = list(_commands(lines))
    joints = _joints(commands)
    up = None
    if any(command.split()[:3] == ["SET", "Z", "UP"] for command in commands):
        up = "z"
    elif joints and any(re.match(r"STAAD\s", command) for command in commands):
        up = "y"
    if any(re.match(r"PERF\w* +ROT", command) for command in commands):
        joints = {}
    return Input(up, joints | dict(_printed_joints(lines)), _cases(commands), tuple(_inclined(commands)))


def _joints(commands: list[str]) -> Joints:
    found: Joints = {}
    size, structure = None, ""
    block: _Joints | None = None
    for command in commands:
        words = command.split()
        if words[0] in ("UNIT", "UNITS"):
            size = next(filter(None, map(_length, words[1:])), size)
        elif block and (words[0].isdigit() or words[0].startswith("REP")):
            if not (size and block.add(words, size)):
                block = None
        elif re.match(r"JOINT? +COO", command):
            is_cartesian = all(word.startswith("NOCH") for word in words[2:])
            block = _Joints(found, structure) if is_cartesian else None
        else:
            block = None
            if words[0] == "STAAD" and len(words) > 1:
                structure = words[1]
    return found


def _inclined(commands: list[str]) -> Iterator[str]:
    for command in commands:
        found = re.match(r"(\d[\d TO]*) INC", command)
        for first, last in re.findall(r"(\d+)(?: +TO +(\d+))?", found[1] if found else ""):
            yield from map(str, range(int(first), int(last or first) + 1)[:MOST_ROWS])


def _cases(commands: list[str]) -> dict[str, Case]:
    cases: dict[str, Case] = {}
    name = ""
    for command in commands:
        if load := _LOAD.fullmatch(command):
            name, title = load[2], load[4] or (load[3] or "").removeprefix("NONE")
            cases[name] = Case(name, "load" if load[1] else "load_case", title=title, dead=load[3] == "DEAD")
            if re.search("SRSS|ABS", load[1] or ""):
                cases[name] = cases[name]._replace(bound="either_sign")
        elif name and re.match(r"REP\w* +LOAD", command):
            cases[name] = cases[name]._replace(nature="load", dead=False)
        elif name and command.startswith("SPEC"):
            cases[name] = cases[name]._replace(bound="either_sign")
    return cases


def _length(word: str) -> float | None:
    """The size in mm of a unit of length, known as STAAD knows it, by the start of its name."""
    names = {"MET": "m", "MM": "mm", "CM": "cm", "FEE": "ft", "FT": "ft", "FO": "ft", "IN": "in"}
    if word.startswith(("DM", "KM")):
        return 100.0 if word[0] == "D" else 1e6
    return next((size_of(unit, LENGTH) for start, unit in names.items() if word.startswith(start)), None)


def _commands(lines: list[str]) -> Iterator[str]:
    """The echoed commands. A final hyphen joins lines, a semicolon parts commands, and a star starts a comment."""
    text = ""
    for line in lines:
        if (echo := _ECHO.fullmatch(line)) and not echo[1].startswith("*"):
            text += echo[1].upper()
            if text.endswith(" -"):
                text = text[:-1]
            else:
                yield from filter(None, map(str.strip, text.split(";")))
                text = ""


class _Joints:
    """The data of JOINT COORDINATES, with the joints that it generates."""

    def __init__(self, joints: Joints, structure: str) -> None:
        self._joints, self._structure = joints, structure
        self._line: list[int] = []
        self._all: list[int] = []

    def add(self, words: list[str], size: float) -> bool:
        """Add the joints of one command. False for an unknown form, after which joints could be misnumbered."""
        try:
            if words[0].isdigit():
                self._line = self._listed([float(word) for word in words], size)
                self._all += self._line
            elif words[1] == "ALL":
                self._repeat(self._all, words[2:], size)
                self._all = []
            else:
                self._all += self._repeat(self._line, words[1:], size)
        except (ValueError, IndexError):
            return False
        return True

    def _listed(self, values: list[float], size: float) -> list[int]:
        width = 4 if len(values) in (4, 8, 9) else 3
        if len(values) not in (width, 2 * width, 2 * width + 1) or (width == 3 and self._structure == "SPACE"):
            raise ValueError
        ends = [values[:width], values[width : 2 * width] or values[:width]]
        if width == 3:
            ends = [[n, a, 0, b] if self._structure == "FLOOR" else [n, a, b, 0] for n, a, b in ends]
        numbers = range(int(ends[0][0]), int(ends[1][0]) + 1, int(values[-1]) if len(values) > 2 * width else 1)
        if not 0 < len(numbers) <= MOST_ROWS:
            raise ValueError
        points = np.linspace(ends[0][1:], ends[1][1:], len(numbers)) * size
        self._joints.update(zip(map(str, numbers), points.tolist(), strict=True))
        return list(numbers)

    def _repeat(self, numbers: list[int], words: list[str], size: float) -> list[int]:
        times, steps = int(words[0]), np.array(words[1:], dtype=float).reshape(-1, 3) * size
        if times and (numbers != list(range(numbers[0], numbers[-1] + 1)) or times * len(numbers) > MOST_ROWS):
            raise ValueError
        added: list[int] = []
        for time in range(times):
            step = steps[min(time, len(steps) - 1)]
            for number in (each + time * len(numbers) for each in numbers):
                added.append(number + len(numbers))
                self._joints[str(added[-1])] = (self._joints[str(number)] + step).tolist()
        return added


def _printed_joints(lines: list[str]) -> Iterator[tuple[str, list[float]]]:
    """The table of PRINT JOINT COORDINATES."""
    size = None
    for line in lines:
        if unit := _PRINTED_UNIT.search(line):
            size = _length(unit[1])
        elif "END OF" in line or "INFORMATION" in line or _ECHO.fullmatch(line):
            size = None
        elif size and (joint := _PRINTED_JOINT.fullmatch(line)):
            yield joint[1], [float(value) * size for value in joint[2].split()]
