"""Why a column gets no base, and what would give it one."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import cast

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import INCH, LENGTH, Units, quantity_text
from anchor_bim.checks.design.base import Base
from anchor_bim.checks.design.dead_end import dead_end
from anchor_bim.checks.design.search import Found, LoadedColumn, design_column, trial
from anchor_bim.checks.design.stock import Stock
from anchor_bim.geometry.plan.face import Face, polygons_in
from anchor_bim.readers.bases import base_facts
from anchor_bim.readers.connection import Facts, connection_from
from anchor_bim.run.bases import turned
from anchor_bim.run.inputs import SOUNDINGS, Inputs
from anchor_bim.run.precedence import is_part_of_a_base

_WIDEST = 24
"""The most that the concrete is widened on trial, in steps of 1 in. or 25 mm."""
_THICKER = (0, 4, 12)
"""The same for its thickness."""
_ON_TRIAL = Origin("inferred", "design")
_NO_LOADS = Note(
    "design.no_loads", "blocks", "There are no loads.", "Name each column in the load table, or give loads.", ("loads",)
)
_NO_STRENGTH = Note("design.no_strength", "blocks", "The concrete's strength is unknown.", asks=("concrete.strength",))
_NO_CONCRETE = Note("design.no_concrete", "blocks", "No concrete was measured at the foot.", "Correct the model.")
_OTHER_CODE = Note(
    "design.other_code",
    "blocks",
    "One design cannot mix the American and the European codes.",
    "Save this design in the project, and design again for the rest.",
)
NO_COLUMN = Note(
    "design.no_column",
    "blocks",
    "Only the base of an upright steel column on concrete can be designed.",
    "Take it out of the rule that has `redesign`.",
)


def method_of(facts: Facts) -> str:
    """The design method that some facts name, or else the usual one."""
    return str(facts["method"].value if "method" in facts else all_keys()["method"].default)


def what_is_lacking(foot: Inputs, method: str) -> Iterator[Note]:
    """The notes that keep a foot from being designed at all, from the stock for this `method`."""
    blocking = with_effect(foot.notes, "blocks")
    yield from blocking
    if not foot.facts.get("loads") or not foot.facts["loads"].value:
        yield _NO_LOADS
    if (method_of(foot.facts) in EN) != (method in EN):
        yield _OTHER_CODE
    if "concrete.strength" not in foot.facts:
        yield _NO_STRENGTH
    if "concrete.outline" not in foot.facts and not blocking:
        yield _NO_CONCRETE


def why_nothing_fits(foot: Inputs, miss: Found, stock: Stock) -> tuple[Note, ...]:
    """What the check of the nearest base lacks; or else its mode, and the change to the concrete that would do."""
    if miss.result is None:
        return (_no_room(foot, stock),)
    lacking = with_effect(miss.result.notes, "blocks")
    return lacking if any(note.asks for note in lacking) else (dead_end(miss.result.connection),)


def _no_room(foot: Inputs, stock: Stock) -> Note:
    """The note on a column under which no base can stand, with the least concrete that would hold one."""
    units = cast(Units, foot.facts["units"].value)
    step = INCH if units == "us" else 25.0
    for thicker in (count * step for count in _THICKER):
        base = design_column(_on_more_concrete(foot, _WIDEST * step, thicker), stock).base
        if base is None:
            continue

        def passes(count: int, base: Base = base, thicker: float = thicker) -> bool:
            result = trial(_on_more_concrete(foot, count * step, thicker), base, stock)
            return result is not None and result.status == "pass"

        more = {"wider on every side": bisect_left(range(_WIDEST), True, key=passes) * step, "thicker": thicker}
        words = " and ".join(f"{quantity_text(by, LENGTH, units)} {what}" for what, by in more.items() if by)
        if not words:
            text = "There is no room for a plate between this column's and its neighbour's, or round an opening."
            return Note("design.no_room", "blocks", text, "Design one base for both by hand, and leave them to others.")
        text = f"No base can stand on the concrete as it is drawn. One would pass with the concrete {words}."
        return Note("design.no_room", "blocks", text, "Change the concrete in the model.")
    text = "No base from the stock can stand on this concrete, or pass on much more of it."
    return Note("design.no_room", "blocks", text, "Add sizes under [design], or give the column its base with a rule.")


def _on_more_concrete(foot: Inputs, wider: float, thicker: float) -> LoadedColumn:
    """A column by itself, on its own concrete made so much wider on every side and thicker."""
    assert foot.found.foot is not None
    facts = {key: fact for key, fact in foot.facts.items() if key != SOUNDINGS and not is_part_of_a_base(key)}
    face = polygons_in(cast(Face, facts["concrete.outline"].value).buffer(wider, join_style="mitre"))
    thickness = (foot.number("concrete.thickness") or 0.0) + thicker
    facts |= {"concrete.outline": Fact(face, _ON_TRIAL), "concrete.thickness": Fact(thickness, _ON_TRIAL)}
    turns = foot.found.foot.turns

    def connect(base: Base) -> Connection:
        return connection_from(facts | turned(base_facts(base, _ON_TRIAL), turns))

    return LoadedColumn(foot.found.foot.section, connect, turns)
