"""The usual shapes that a new connection starts from. They give sizes only: no strength, grade or load."""

import math
from typing import NamedTuple

from anchor_bim.checks.data.units import Units
from anchor_bim.workbench.trial.sketch import Points

_MODULE = {"si": 25, "us": 1}
"""The unit of the sizes below, which makes them round figures in either system."""
_DIAMETER = {"si": 20, "us": 0.75}


class Starter(NamedTuple):
    """A face of concrete round (0, 0)."""

    title: str
    thickness: float
    outline: Points
    openings: tuple[Points, ...] = ()


def _box(left: float, bottom: float, right: float, top: float) -> Points:
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def _circle(radius: float, sides: int) -> Points:
    angles = (2 * math.pi * side / sides for side in range(sides))
    return [[radius * math.cos(angle), radius * math.sin(angle)] for angle in angles]


STARTERS = {
    "pedestal": Starter("Pedestal or footing", 24, _box(-14, -14, 14, 14)),
    "edge": Starter("Edge of a slab", 12, _box(-12, -80, 80, 80)),
    "corner": Starter("Corner of a slab", 12, _box(-12, -12, 80, 80)),
    "wall": Starter("Top of a wall or beam", 24, _box(-80, -10, 80, 10)),
    "round": Starter("Round pier", 40, _circle(16, 24)),
    "inside": Starter("Inside corner", 12, [[-80, -80], [80, -80], [80, 10], [10, 10], [10, 80], [-80, 80]]),
    "opening": Starter("Beside an opening", 12, _box(-80, -80, 80, 80), (_box(12, -8, 28, 8),)),
}


def starter_text(shape: str, units: Units, method: str) -> str:
    """The text of a new connection file."""
    starter, module = STARTERS[shape], _MODULE[units]

    def listed(points: Points) -> str:
        return f"[{', '.join(f'[{round(x * module, 2) + 0.0:g}, {round(y * module, 2) + 0.0:g}]' for x, y in points)}]"

    openings = f"openings = [{', '.join(map(listed, starter.openings))}]\n" if starter.openings else ""
    return f"""\
name = "{starter.title}"
units = "{units}"  # bare numbers are in {"in, lb and psi" if units == "us" else "mm, N and MPa"}
method = "{method}"

[concrete]
thickness = {starter.thickness * module:g}
outline = {listed(starter.outline)}
{openings}
[anchor]
type = "headed"
diameter = {_DIAMETER[units]}
h_ef = {8 * module}
positions = {listed(_box(-4, -4, 4, 4))}

[plate]
outline = {listed(_box(-6, -6, 6, 6))}
thickness = {module}
"""
