"""Give a column's bare foot the base that a rule or a design describes, in the column's own axes."""

from dataclasses import replace
from typing import Any

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.member import Member
from anchor_bim.checks.data.origin import Fact
from anchor_bim.geometry.plan.quarter_turns import turned_point, turned_shape
from anchor_bim.readers.connection import Facts


def turned(facts: Facts, turns: int) -> Facts:
    """The facts of a base, turned anticlockwise by quarter turns with its loads. The concrete stays as it is."""
    if not turns % 4:
        return facts
    facts = _with_direction(facts)
    return {dotted: Fact(_turned_value(dotted, fact.value, turns), fact.origin) for dotted, fact in facts.items()}


def _with_direction(facts: Facts) -> Facts:
    """The facts with the directions spelt out that a member's shape and a lug's default angle imply."""
    facts = dict(facts)
    if "member.shape" in facts:
        sizes: dict[str, Any] = {key[7:]: fact.value for key, fact in facts.items() if key.startswith("member.")}
        Member(**sizes).require_consistent(None)
        outline = Fact(Member(**sizes).section, facts["member.shape"].origin)
        facts = {key: fact for key, fact in facts.items() if key not in all_keys()["member.outline"].replaces}
        facts["member.outline"] = outline
    if "shear_lug.width" in facts:
        facts.setdefault("shear_lug.angle", Fact(0.0, facts["shear_lug.width"].origin))
    return facts


def _turned_value(dotted: str, value: Any, turns: int) -> object:
    if dotted == "loads":
        return tuple(_turned_load(load, turns) for load in value)
    if dotted == "shear_lug.angle":
        return value + 90.0 * (turns % 4)
    match None if dotted.startswith("concrete.") else all_keys()[dotted].kind:
        case "point":
            return turned_point(value, turns)
        case "points":
            return tuple(turned_point(point, turns) for point in value)
        case "polygon":
            return turned_shape(value, turns)
        case "polygons":
            return tuple(turned_shape(shape, turns) for shape in value)
    return value


def _turned_load(load: Load, turns: int) -> Load:
    (Vx, Vy), (Mx, My) = turned_point((load.Vx, load.Vy), turns), turned_point((load.Mx, load.My), turns)
    return replace(load, Vx=Vx, Vy=Vy, Mx=Mx, My=My)
