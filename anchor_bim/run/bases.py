"""Give a column's bare foot the base that a rule or a design describes, in the column's own axes."""

from dataclasses import replace
from typing import Any

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.member import Member
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.geometry.plan.quarter_turns import turned_point, turned_shape
from anchor_bim.readers.connection import Facts
from anchor_bim.run.inputs import Inputs
from anchor_bim.survey.detect.thresholds import FLUSH, GROUT_GAP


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


def seat_base(inputs: Inputs, gap: float, turns: int, units: Units) -> None:
    """Note a base that is not drawn. What its plate leaves of the gap under the column is grout or a stand-off."""
    source = inputs.facts["anchor.positions"].origin.detail
    unit, foot = inputs.found.unit, inputs.found.foot
    text = f"The model draws no {'anchors for this unit' if unit else 'base for this column'}. It is checked with "
    if foot and foot.replaces_drawn:
        text = "The base that the model draws is to be replaced. The column is checked with "
    text += f"{'those' if unit else 'the plate and the anchors'} of {source}"
    text += f", turned by {90 * (turns % 4)}° with the column." if turns % 4 else "."
    if gap < -FLUSH and not unit:
        text += (
            f" The column is drawn {quantity_text(round(-gap), LENGTH, units)} into the concrete, and has to be cut."
        )
    inputs.notes.append(Note("project.base_by_rule", "differs", text, "Add them to the model.", source=source))
    left = round(gap - (inputs.number("plate.thickness") or (0 if unit else gap)), 1)
    if left <= FLUSH or inputs.facts.keys() & {"plate.standoff", "plate.grout_thickness"}:
        return
    pad, origin = inputs.facts.get("plate.grout_pad"), Origin("inferred", "gap above the concrete")
    if pad.value if pad else left <= GROUT_GAP:
        inputs.facts |= {"plate.grout_pad": pad or Fact(True, origin), "plate.grout_thickness": Fact(left, origin)}
    else:
        inputs.facts["plate.standoff"] = Fact(left, origin)
