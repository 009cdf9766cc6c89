"""Why something is listed, in words, and what would settle it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from anchor_bim.geometry.arrays import Floats
from anchor_bim.survey.census.feet import Stand
from anchor_bim.survey.census.signs import Sign
from anchor_bim.unresolved import FixingForm


class Clue(NamedTuple):
    kind: FixingForm
    reason: str
    remedy: str


_STUDS = "Export its anchors, or accept it and give their positions."
_SOLID = "Export it as a round rod in its concrete."

STEM = Clue(
    "stem",
    "something reaches into the concrete like an anchor, but was not read as one",
    "Model it as a round rod, or accept it and give its size.",
)
NUT = Clue(
    "nut",
    "nuts or washers stand at the concrete with no rod behind them",
    "Export the rods, or accept it and give their size.",
)
EMBED = Clue("embed", "it is set flush in the concrete like an embed plate, but has no studs", _STUDS)
BARS = Clue("plate", "reinforcing bars lead from it into the concrete, and were not read as anchors", _STUDS)
HOLES = Clue("plate", "it lies against the concrete and has holes, but no anchors", _STUDS)
MEMBER = Clue("plate", "it lies against the concrete and carries a member, but has no anchors", _STUDS)
FOOTING = Clue("plate", "it lies on a foundation, but has no anchors", _STUDS)
BASE = Clue("plate", "it is called a base plate, but has no anchors", _STUDS)
BURIED = Clue("plate", "it is buried in the concrete under a column, and has no anchors", "Export its anchors.")
OWN_PLATE = Clue("plate", "it stands on the concrete on a plate of its own, and has no anchors", "Export its anchors.")
LONE_BASE = Clue("plate", "it is called a base plate, but has no anchors and no concrete", "Export both.")
NAMED = Clue("named", "it is called an anchor, but no round rod was found in it", _SOLID)
BODILESS = Clue("named", "it is called an anchor, but has no solid geometry", _SOLID)
BODILESS_BOLT = Clue("named", "it is a bolt that would reach into the concrete, but has no solid geometry", _SOLID)
CAST_IN = Clue("cast_in", "it is called a cast-in part, but has no anchor that can be checked", _STUDS)
CHANNEL = Clue(
    "cast_in",
    "it is an anchor channel, whose lips and bolts are not checked here",
    "Check it by its maker's method, and then dismiss it with a rule that says so.",
)
STRAY = Clue(
    "stray",
    "it is a long bolt that enters no concrete and holds nothing",
    "Correct its place in the model, or add the model that holds its concrete.",
)
FOOT = Clue(
    "foot",
    "it is a steel column that stands on the concrete with no base drawn",
    "Export its plate and anchors, or give them in a rule.",
)
MACHINE = Clue("foot", "it is checked as equipment, and has no anchors", "Export its anchors, or give them in a rule.")
LONE_MACHINE = Clue(
    "named",
    "it is checked as equipment, but has no anchors and stands on no concrete",
    "Export its anchors with their concrete, or check it in a connection file.",
)
ORDER = (
    CHANNEL, STEM, NUT, BARS, EMBED, HOLES, BASE, MEMBER, FOOTING, BURIED, OWN_PLATE, NAMED, CAST_IN,
    LONE_BASE, STRAY, BODILESS, BODILESS_BOLT, FOOT, MACHINE, LONE_MACHINE,
)  # fmt: skip
"""Of the clues to one item, the first here is given."""


@dataclass
class Suspect:
    """An element, or some of its solids, with a clue."""

    clue: Clue
    element: int
    solids: list[int]
    sign: Sign | None = None
    attached: list["Suspect"] = field(default_factory=list)
    """Others that are part of the same fixing."""
    foot: Stand | None = None

    @property
    def frame(self) -> Floats | None:
        """Its axes on the face of the concrete, if it is at one."""
        place = self.sign or self.foot
        return place.frame if place else None

    @property
    def all(self) -> list["Suspect"]:
        return [self, *self.attached]
