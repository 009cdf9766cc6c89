"""Where a rule or a property says something other than the model draws. The verdict is on what is specified."""

from collections.abc import Iterator
from math import sqrt
from typing import Any, cast

import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.member import Member
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.units import LENGTH, Dimension, Units, quantity_text
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.connection import Facts

_LENGTH_TOLERANCE = 0.5
_TOLERANCE = 0.02
"""The share by which another quantity may differ: 4000 psi is 28 MPa."""
_SHAPE_TOLERANCE = 2.0
"""How far apart, in mm, two outlines may lie."""
_HEADED = {"headed", "stud"}


def difference_notes(found: FoundConnection, facts: Facts, units: Units) -> Iterator[Note]:
    """A note, with both values, on each key that is given otherwise than the model has it."""
    specified = facts | _implied(facts, found)
    for dotted, drawn in _drawn(found, specified).items():
        given = specified.get(dotted)
        if given is None or not given.origin.is_given or not _differ(dotted, given.value, drawn):
            continue
        texts = (_text(dotted, given.value, units), _text(dotted, drawn, units))
        shown = f"another of {texts[1]}" if texts[0] == texts[1] else texts[1]
        source = given.origin.detail
        text = f"The {all_keys()[dotted].label} is {texts[0]} by {source}, where the model shows {shown}."
        remedy = "Change the model to match."
        yield Note("project.differs", "differs", text, remedy, (), (dotted,), (dotted,), texts, source)


def _drawn(found: FoundConnection, specified: Facts) -> dict[str, object]:
    """What the model shows, by key. A value that the survey only allowed for or assumed is left out."""
    drawn = {dotted: fact.value for dotted, fact in found.facts.items() if fact.origin.kind != "user"}
    if found.host:
        drawn |= {"concrete.thickness": found.host.thickness, "concrete.outline": found.host.face}
    if found.unit and found.unit.weight:
        drawn["equipment.weight"] = found.unit.weight
    if "deck.face" in specified and specified["deck.face"].value != "none":
        drawn.pop("concrete.thickness", None)
    codes = {note.code for note in found.notes}
    if codes & {"survey.grout_gap", "survey.pockets"} and "plate.grout_pad" in drawn:
        del drawn["plate.grout_pad"]
    if "survey.lightweight" in codes:
        del drawn["concrete.lightweight"]
    if "anchor.h_ef" in specified and ("survey.tip_allowance" in codes or found.host is None):
        # The rod's length only limits h_ef: from the tip it is the product's to say, and from the plate the grout's.
        length = min(anchor.h_ef or anchor.projection or 0.0 for anchor in found.anchors) if found.anchors else 0.0
        drawn.pop("anchor.h_ef", None)
        if 0 < length < cast(float, specified["anchor.h_ef"].value):
            drawn["anchor.h_ef"] = length
    return drawn


def _implied(facts: Facts, found: FoundConnection) -> Facts:
    """The keys that the model has, for the given keys that say the same in another way."""
    implied = {}
    if "anchor.product" in facts and "anchor.type" not in facts:
        product = facts["anchor.product"]
        implied["anchor.type"] = Fact(cast(Product, product.value).values.get("anchor.type"), product.origin)
    if "weld.throat" in facts:
        implied["weld.leg"] = Fact(cast(float, facts["weld.throat"].value) * sqrt(2), facts["weld.throat"].origin)
    if "member.shape" in facts:
        sizes: dict[str, Any] = {key[7:]: fact.value for key, fact in facts.items() if key.startswith("member.")}
        implied["member.outline"] = Fact(Member(**sizes).section, facts["member.shape"].origin)
    if "plate.standoff" in facts and "plate.grout_thickness" in found.facts:
        implied["plate.grout_thickness"] = facts["plate.standoff"]
    return implied


def _differ(dotted: str, given: object, drawn: object) -> bool:
    kind = all_keys()[dotted].kind
    if isinstance(given, tuple) and isinstance(drawn, tuple) and kind == "polygons":
        given, drawn = shapely.union_all(given), shapely.union_all(drawn)
    if isinstance(given, BaseGeometry) and isinstance(drawn, BaseGeometry):
        return not shapely.hausdorff_distance(given, drawn) <= _SHAPE_TOLERANCE
    if isinstance(given, float) and isinstance(drawn, float):
        return abs(given - drawn) > (_LENGTH_TOLERANCE if kind == LENGTH else _TOLERANCE * drawn)
    return given != drawn and not (dotted == "anchor.type" and {given, drawn} == _HEADED)


def _text(dotted: str, value: object, units: Units) -> str:
    """A value in a few words. A shape is told by the sides of its bounding rectangle."""
    kind = all_keys()[dotted].kind
    if isinstance(value, tuple):
        return f"{len(value)} in number"
    if isinstance(value, BaseGeometry):
        x0, y0, x1, y1 = value.bounds
        return " by ".join(quantity_text(round(side, 1), LENGTH, units) for side in (x1 - x0, y1 - y0))
    if isinstance(kind, Dimension):
        return quantity_text(cast(float, value), kind, units)
    return {True: "yes", False: "no"}[value] if isinstance(value, bool) else str(value)
