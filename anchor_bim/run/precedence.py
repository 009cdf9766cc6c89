"""Gather one connection's inputs. A rule beats a property, which beats the model's geometry, which beats a default."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import cast

import numpy as np

from anchor_bim.checks.catalog.steels import GRADES
from anchor_bim.checks.data.anchor import Product
from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.gaps import as_line, keys_in
from anchor_bim.checks.data.loads import COMPONENTS, Load
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import LENGTH, Dimension, Units, quantity_text
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import TOLERANCE
from anchor_bim.geometry.plan.face import require_inside
from anchor_bim.measured import FoundConnection, Host
from anchor_bim.readers.connection import Facts
from anchor_bim.readers.project import Project, Rule
from anchor_bim.readers.property_sets import LOADS_SET, input_facts, load_fact
from anchor_bim.run.from_names import is_general_steel, name_product, name_steel

_MEMBER_DETAILS = tuple(f"member.{name}" for name in ("width", "depth", "wall", "web", "flange", "openings"))
_REPLACES = {
    "anchor.steel": ("anchor.f_ya", "anchor.f_uta", "anchor.ductile"),
    "anchor.product": ("anchor.type",),
    "anchor.diameter": ("anchor.A_se",),
    "plate.grout_pad": ("plate.standoff",),
    "plate.standoff": ("plate.grout_pad",),
    "plate.steel": ("plate.f_y",),
    "plate.f_y": ("plate.steel",),
    "member.shape": ("member.outline", *_MEMBER_DETAILS),
    "member.outline": ("member.shape", *_MEMBER_DETAILS),
    "weld.throat": ("weld.leg", "weld.full_strength"),
    "weld.leg": ("weld.throat", "weld.full_strength"),
    "weld.full_strength": ("weld.throat", "weld.leg"),
}
"""A key that a stronger layer sets makes these keys of the weaker layers void."""
_ONLY_ZEROS = (
    f"Its {LOADS_SET} set holds only zeros, as an exporter writes for empty fields, so it is not used. "
    "If the connection has no load, say so in a rule."
)


@dataclass
class Inputs:
    """A connection's facts, with what has to be said about them."""

    found: FoundConnection
    facts: Facts = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    rules: Sequence[Rule] = ()
    """Those that match it."""

    def number(self, dotted: str) -> float | None:
        """The value of a key that holds a quantity."""
        return cast(float, self.facts[dotted].value) if dotted in self.facts else None

    def overlay(self, layer: Facts) -> None:
        """Put a stronger layer on top."""
        for dotted, fact in layer.items():
            changed = dotted in self.facts and self.facts[dotted].value != fact.value
            for void in _REPLACES.get(dotted, ()) if fact.value and (changed or dotted != "anchor.diameter") else ():
                self.facts.pop(void, None)
        if "anchor.type" in layer and "anchor.product" in self.facts:
            product = cast(Product, self.facts["anchor.product"].value)
            if layer["anchor.type"].value in CAST_IN and product.values["anchor.type"] not in CAST_IN:
                del self.facts["anchor.product"]
        pad, gap = layer.get("plate.grout_pad"), self.facts.get("plate.grout_thickness")
        if pad and pad.origin.kind in ("user", "property"):
            self.missing = [line for line in self.missing if keys_in(line) != ("plate.grout_pad",)]
        if pad and not pad.value and gap and gap.origin.kind == "measured" and "plate.standoff" not in layer:
            self.facts["plate.standoff"] = self.facts.pop("plate.grout_thickness")
            self.assumptions.append(f"By {pad.origin.detail} there is no grout after all, so the gap is a stand-off.")
        self.facts |= layer


def gather(
    found: FoundConnection, project: Project, rules: Sequence[Rule], loads: Sequence[Fact | None], units: Units
) -> Inputs:
    """`loads` are those of the load table and those of the model's reactions."""
    inputs = Inputs(found, dict(project.defaults), list(found.assumptions), list(found.problems), rules)
    for note in found.notes:
        (inputs.missing if note.effect == "blocks" else inputs.assumptions).append(as_line(note))
    caps = found.partial_facts.items()
    inputs.overlay({key: fact for key, fact in caps if _strength(project.defaults.get(key)) > _strength(fact)})
    inputs.overlay({key: fact for key, fact in found.facts.items() if not is_general_steel(key, fact)})
    in_model = None
    try:
        inputs.overlay(input_facts(found.input_properties, project, inputs.assumptions))
        in_model = load_fact(found.load_properties, project, inputs.assumptions)
    except InputError as error:
        inputs.missing.append(f"{error}.")
    for rule in rules:
        inputs.overlay(rule.facts)
    inputs.assumptions += name_product(inputs.facts, project.defaults, found)
    explained = ""
    if (grade := found.facts.get("anchor.steel")) and is_general_steel("anchor.steel", grade):
        inputs.assumptions += name_steel(inputs.facts, project.defaults, grade)
        explained = "anchor.steel"
    by_rules = [rule.facts.get("loads") for rule in reversed(rules)]
    from_table, reactions = loads
    if in_model and _are_zero(in_model) and (reactions or "loads" in project.defaults):
        in_model = None
        inputs.assumptions += [] if from_table or any(by_rules) else [_ONLY_ZEROS]
    if given := [fact for fact in (from_table, *by_rules, in_model, reactions) if fact]:
        inputs.facts["loads"] = given[0]
        inputs.assumptions += [
            f"The loads of {given[0].origin.detail} replace those of {f.origin.detail}." for f in given[1:]
        ]

    measured = Origin("measured")
    inputs.facts["anchor.positions"] = Fact(tuple(anchor.xy for anchor in found.anchors), measured)
    inputs.facts |= {"name": Fact(found.name, measured), "units": Fact(units, Origin("default"))}
    inputs.facts = with_concrete(inputs, inputs.facts, project)
    _note_overrides(inputs, units)
    inputs.assumptions += [line for dotted, line in inferred_lines(inputs.facts, units).items() if dotted != explained]
    return inputs


def _are_zero(loads: Fact) -> bool:
    return not any(getattr(load, name) for load in cast(tuple[Load, ...], loads.value) for name in COMPONENTS)


def _strength(fact: Fact | None) -> float:
    """Of a concrete or of a steel grade; 0 for none."""
    value = fact.value if fact else 0.0
    return GRADES[value][0].f_uta if isinstance(value, str) else cast(float, value)


def inferred_lines(facts: Facts, units: Units) -> dict[str, str]:
    """A sentence for each value that rests on a name in the model, by its key."""
    lines = {}
    for dotted, fact in facts.items():
        if fact.origin.kind == "inferred" and isinstance(fact.value, str | float) and dotted in all_keys():
            kind, value = all_keys()[dotted].kind, fact.value
            text = quantity_text(float(value), kind, units) if isinstance(kind, Dimension) else value
            lines[dotted] = f"`{dotted}` is taken as {text}, from the {fact.origin.detail}."
    return lines


def _note_overrides(inputs: Inputs, units: Units) -> None:
    facts, host = inputs.found.facts, inputs.found.host
    shown = {
        dotted: cast(float, facts[dotted].value) for dotted in ("anchor.diameter", "anchor.h_ef") if dotted in facts
    }
    for dotted, modelled in (shown | ({"concrete.thickness": host.thickness} if host else {})).items():
        if (used := inputs.number(dotted)) and inputs.facts[dotted].origin.is_given and abs(used - modelled) > 0.5:
            texts = [quantity_text(value, LENGTH, units) for value in (used, modelled)]
            origin = inputs.facts[dotted].origin.detail
            inputs.assumptions.append(f"`{dotted}` is {texts[0]} by {origin}, where the model shows {texts[1]}.")


def with_concrete(inputs: Inputs, facts: Facts, project: Project) -> Facts:
    """The facts with the face and thickness along their embedment, unless a rule or a property gave those."""
    facts = dict(facts)
    if (host := _host(inputs, facts)) is None:
        facts.pop("concrete.outline", None)
        return facts
    origin = Origin("measured", ", ".join(element.name or element.guid for element in host.elements))
    for dotted, value in (("concrete.outline", host.face), ("concrete.thickness", host.thickness)):
        own = facts.get(dotted)
        if own is None or own is project.defaults.get(dotted) or own.origin.kind == "measured":
            facts[dotted] = Fact(value, origin)
    return facts


def _host(inputs: Inputs, facts: Facts) -> Host | None:
    """The concrete down to the embedment that is checked, if it holds every anchor."""
    found, host = inputs.found, inputs.found.host
    modelled = min(anchor.h_ef or 0 for anchor in found.anchors)
    depth = cast(float, facts["anchor.h_ef"].value) if "anchor.h_ef" in facts else 0
    if host and found.host_to_depth and modelled + TOLERANCE < depth < host.thickness:
        host = found.host_to_depth(depth)
    try:
        if host:
            require_inside(host.face, np.array([anchor.xy for anchor in found.anchors]))
    except InputError:
        return None
    return host
