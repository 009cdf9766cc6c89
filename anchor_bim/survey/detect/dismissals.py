"""The one table of what looks like an anchor and is something else. The search and the census both go by it."""

from collections.abc import Callable
from dataclasses import dataclass
from types import UnionType
from typing import Any, Literal, NamedTuple

from anchor_bim.survey.detect import other_parts as tests
from anchor_bim.survey.detect.views import Embedded, Entering, Free, Hole, Part, Post, Shank, Stem, Stub


@dataclass(frozen=True)
class Reason:
    """Why a part is no anchor."""

    name: str
    text: str
    """Completes "Not an anchor: ..."."""
    certain: bool = True
    """False where it says only that the part was not recognised, so that the census still has to account for it."""


class Lookalike(NamedTuple):
    """A row of the table."""

    name: str
    seen_as: type | UnionType
    test: Callable[[Any], object]
    reason: str
    """What the test returns is put in for `{}`."""
    unless: Literal["is_ruled", "is_named", "is_fixing"] | None = "is_named"
    """The property of a part that keeps it an anchor all the same."""
    certain: bool = True


# The first row that fits decides. A row that is not certain shields a part from those below it.
# fmt: off
DISMISSALS = (
    Lookalike("weld", Part, tests.is_weld_part, "it is a weld", unless="is_ruled"),
    Lookalike("stub", Stub, lambda stub: True, "it is too short for its diameter", unless=None, certain=False),
    Lookalike("channel_anchor", Free | Embedded, lambda rod: rod.channel,
              "it belongs to an anchor channel", unless=None),
    # Holes, and bolts that only clamp.
    Lookalike("steel_bolt", Hole, tests.clamps_steel, "it joins steel to steel"),
    Lookalike("steel_hole", Hole, tests.has_nothing_behind, "it passes through steel only, with no concrete behind it"),
    Lookalike("vent", Hole, tests.is_under_member, "it is a hole under the member or inside it, such as a vent"),
    Lookalike("flange_hole", Hole, tests.is_in_floor_beam,
              "it is a hole in the flange of a beam that carries the slab"),
    # Rods in no concrete.
    Lookalike("tube", Free, lambda rod: rod.bolt.hollow, "it is a tube", certain=False),
    Lookalike("timber_screw", Free, tests.ends_in_timber, "it ends in timber"),
    Lookalike("loose_rod", Free, tests.holds_nothing, "it enters no concrete and holds no plate", certain=False),
    Lookalike("long_steel_bolt", Free, tests.has_short_overhang, "it joins steel to steel"),
    Lookalike("post_on_plate", Free, tests.stands_on_plate, "it stands on its plate, like a post"),
    Lookalike("welded_rod", Free, tests.is_welded_on, "it is welded to steel and enters no concrete"),
    Lookalike("tie_rod", Free, tests.runs_from_member, "it runs free from a member, like a brace or a tie"),
    Lookalike("crossing_bar", Free, tests.only_crosses, "it is a long, bare bar that only crosses another part"),
    Lookalike("free_screw", Free, tests.is_screw, "it is a thin screw that enters no concrete, as in cladding"),
    # Parts in concrete.
    Lookalike("shear_connector", Embedded, tests.is_shear_connector, "it is a shear connector, welded to a beam"),
    Lookalike("pin", Embedded, tests.spans_one_member, "it runs from flange to flange of one member, like a pin"),
    Lookalike("loop", Embedded, tests.is_bent_outside,
              "its bend is outside the concrete, like that of a loop or a hook", certain=False),
    Lookalike("reinforcement", Entering, tests.lies_inside,
              "it lies wholly in the concrete and holds no plate, like reinforcement"),
    Lookalike("grazing_screw", Embedded, tests.is_grazing_screw,
              "it is a thin screw that only grazes the concrete, as in cladding"),
    # What its labels call something else.
    Lookalike("other_class", Part, tests.other_class, "it is {}", unless="is_fixing"),
    Lookalike("stair", Stem, tests.is_in_stair, "it is part of a stair", unless="is_fixing"),
    Lookalike("wood_screw", Shank, tests.is_wood_screw, "it is called a wood screw, and enters no known concrete"),
    Lookalike("named_brace", Shank, tests.is_called_brace, "it is a brace", unless="is_fixing"),
    Lookalike("other_name", Part, tests.other_name, 'its name, material or assembly says "{}"', unless="is_fixing"),
    # What has the shape of something else.
    Lookalike("truss_bar", Entering, tests.is_truss_bar, "it is a bar of a joist or a truss", unless="is_fixing"),
    Lookalike("sleeve", Stem, tests.is_sleeve,
              "it is a tube right through the concrete that holds no plate, like a sleeve", unless="is_fixing"),
    Lookalike("duct", Stem, tests.is_duct,
              "it is a thin-walled tube that opens at the face and holds no plate, like a duct", unless="is_fixing"),
    Lookalike("passing_rod", Embedded, tests.passes_through,
              "it runs through the concrete and far beyond on both sides, like a brace", unless="is_fixing"),
    Lookalike("post", Entering, tests.reaches_far,
              "it holds no plate and reaches far out of the concrete or right through it, like a bar or a post"),
    Lookalike("leg", Free, tests.stands_on_concrete,
              "it stands on the concrete and carries a top, like a leg", unless="is_fixing"),
    Lookalike("sunk_leg", Embedded, tests.is_stilt,
              "it has no head and carries a top far above the concrete, like a leg", unless="is_fixing"),
    Lookalike("rail", Free | Embedded, tests.spans_between_steel,
              "it spans from steel to steel, like a brace or the bar of a railing", unless="is_fixing"),
    Lookalike("brace", Free | Embedded, tests.is_inclined,
              "it is a long, inclined rod that is not anchored in concrete, like a brace", unless="is_fixing"),
    Lookalike("starter_bar", Embedded, tests.is_starter_bar,
              "it holds nothing and stands out by a lap length, like a starter bar", unless="is_fixing"),
    Lookalike("baluster", Embedded, tests.is_baluster,
              "it has no nut, barely enters the concrete and rises like a baluster", unless="is_fixing"),
    Lookalike("vague_host", Stem, lambda stem: stem.enters_vague_concrete,
              "it holds no plate, and nothing calls what it enters concrete", unless="is_fixing"),
    Lookalike("too_long", Shank, tests.is_too_long,
              "it is over 3 m long and not called an anchor", unless="is_fixing", certain=False),
    # Uprights that are no columns.
    Lookalike("drain", Post, tests.is_drain, "it is a drain pipe"),
    Lookalike("wall_stud", Post, tests.is_wall_stud, "it is a light stud of a wall"),
    Lookalike("corner_angle", Post, tests.is_corner_angle, "it is an angle along a wall, and ends above the floor"),
    Lookalike("not_structure", Post, tests.secondary_name, 'its name, material or assembly says "{}"'),
)
# fmt: on

# The search gives these once it can compare a part with the others of its element or its plate.
UNLIKE_ITS_ELEMENT = Reason("unlike_its_element", "it enters no concrete and is unlike the anchors of its element")
SPARE_HOLE = Reason("spare_hole", "it is an empty hole in a plate whose anchors are modelled")
CHANNEL_BOLT = Reason("channel_bolt", "it is a bolt in an anchor channel")
ODD_HOLE = Reason("odd_hole", "it is a hole of another size than most in its plate")


def dismissal_of(part: Part | Post) -> Reason | None:
    """The reason of the first row that fits a part; None if it may be an anchor."""
    for row in DISMISSALS:
        found = isinstance(part, row.seen_as) and row.test(part)
        if found and not (row.unless and getattr(part, row.unless)):
            return Reason(row.name, row.reason.format(found), row.certain)
    return None
