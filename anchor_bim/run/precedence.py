"""Gather one connection's inputs. A rule beats a property, which beats the model's geometry, which beats a default."""

from collections.abc import Iterator, Sequence
from typing import cast

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.loads import COMPONENTS, Load
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import Dimension, Units, quantity_text
from anchor_bim.errors import InputError
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.connection import Facts
from anchor_bim.readers.project import Project, Rule
from anchor_bim.readers.property_sets import LOADS_SET, input_facts, load_fact
from anchor_bim.run.bases import seat_base
from anchor_bim.run.concrete import embed_in_stated_concrete, is_concrete_stated, with_concrete
from anchor_bim.run.differences import difference_notes
from anchor_bim.run.equipment import unit_facts
from anchor_bim.run.from_names import is_general_steel, name_bars, name_product, name_steel, strength_of
from anchor_bim.run.inputs import Inputs

_ONLY_ZEROS = Note(
    "sets.only_zeros",
    "assumed",
    f"Its {LOADS_SET} set holds only zeros, as an exporter writes for empty fields, so it is not used.",
    "If the connection has no load, say so in a rule.",
    rests_on=("loads",),
)


def gather(
    found: FoundConnection, project: Project, rules: Sequence[Rule], loads: Sequence[Fact | None], units: Units
) -> Inputs:
    """The inputs of a connection from all its sources. `loads` are those of the load table and of the reactions."""
    inputs = Inputs(found, dict(project.defaults), rules=rules)
    _overlay_model(inputs, project, units)
    set_loads = _overlay_sets(inputs, project)
    for rule in rules:
        if rule.base:
            inputs.discard([dotted for dotted in inputs.facts if is_part_of_a_base(dotted)])
        inputs.overlay(rule.facts)
    inputs.notes += name_product(inputs.facts, project, found)
    name_bars(inputs.facts, project.defaults, found)
    grade = found.facts.get("anchor.steel")
    if grade and is_general_steel("anchor.steel", grade):
        inputs.notes += name_steel(inputs.facts, project.defaults, grade)
    _choose_loads(inputs, project, set_loads, *loads)

    measured = Origin("measured")
    placed_by = [Origin("user", rule.label) for rule in rules if rule.positions or rule.gives_base]
    inputs.facts["anchor.positions"] = Fact(tuple(anchor.xy for anchor in found.anchors), [measured, *placed_by][-1])
    inputs.facts |= {"name": Fact(found.printed_name, measured), "units": Fact(units, Origin("default"))}
    if found.foot and found.anchors:
        seat_base(inputs, found.foot.gap, found.foot.turns, units)
    if is_concrete_stated(inputs, inputs.facts, project):
        embed_in_stated_concrete(inputs, project, units)
    _discard_outgrown_holes(inputs)
    inputs.facts = with_concrete(inputs, inputs.facts, project)
    inputs.notes += difference_notes(found, inputs.facts, units)
    inputs.notes += inferred_notes({k: f for k, f in inputs.facts.items() if not is_general_steel(k, f)}, units)
    return inputs


def _overlay_model(inputs: Inputs, project: Project, units: Units) -> None:
    """Put what the survey found on top of the defaults, with its notes."""
    found, rules = inputs.found, inputs.rules
    caps = found.partial_facts.items()
    inputs.overlay({key: fact for key, fact in caps if strength_of(project.defaults.get(key)) > strength_of(fact)})
    inputs.overlay({key: fact for key, fact in found.facts.items() if not is_general_steel(key, fact)})
    inputs.notes += [note for note in found.notes if note.code != "survey.on_deck" or "deck.face" not in inputs.facts]
    if found.unit:
        facts, notes = unit_facts(found, [project.defaults, *(r.facts for r in rules)], found.unit.lowest_storey, units)
        inputs.overlay(facts)
        inputs.notes += notes


def _overlay_sets(inputs: Inputs, project: Project) -> Fact | None:
    """Put the input properties on top, and return the loads of the load sets."""
    notes: list[Note] = []
    loads = None
    try:
        inputs.overlay(input_facts(inputs.found.input_properties, project, notes))
        loads = load_fact(inputs.found.load_properties, project, notes)
    except InputError as error:
        notes.append(Note("sets.invalid", "blocks", "A property set in the model cannot be read.", f"{error}."))
    inputs.notes += notes
    return loads


def _choose_loads(
    inputs: Inputs, project: Project, of_sets: Fact | None, of_table: Fact | None, of_reactions: Fact | None
) -> None:
    """Take the loads of the strongest source: a table, a rule, the load sets, the reactions, the default."""
    if of_sets and _are_zero(of_sets) and (of_reactions or "loads" in project.defaults):
        of_sets = None
        inputs.notes.append(_ONLY_ZEROS)
    above_sets = [fact for fact in (of_table, *(rule.facts.get("loads") for rule in reversed(inputs.rules))) if fact]
    given = [*above_sets, *filter(None, (of_sets, of_reactions))]
    if above_sets:
        inputs.overlay({"loads": given[0]})
    elif given:
        inputs.facts["loads"] = given[0]
    for weaker in given[1:]:
        text = f"The loads of {given[0].origin.detail} replace those of {weaker.origin.detail}."
        inputs.notes.append(Note("loads.replaced", "assumed", text))


def _discard_outgrown_holes(inputs: Inputs) -> None:
    """Forget the drawn holes if the anchors that are checked do not fit them."""
    hole = inputs.facts.get("plate.hole_diameter")
    if hole and not hole.origin.is_given and cast(float, hole.value) <= (inputs.number("anchor.diameter") or 0) + 0.5:
        inputs.discard(["plate.hole_diameter"])


def is_part_of_a_base(dotted: str) -> bool:
    """Whether a designed base decides a key, even by leaving it out. The conditions on site stay as they are given."""
    if not dotted.startswith("anchor."):
        return dotted.startswith(("plate.", "weld.", "shear_lug.", "reinforcement."))
    key = all_keys()[dotted]
    return key.unstated != "convention" or key.rates_anchor or isinstance(key.kind, Dimension) or dotted == "anchor.bar"


def _are_zero(loads: Fact) -> bool:
    return not any(getattr(load, name) for load in cast(tuple[Load, ...], loads.value) for name in COMPONENTS)


def inferred_notes(facts: Facts, units: Units) -> Iterator[Note]:
    """A note on each value that rests on a name in the model."""
    for dotted, fact in facts.items():
        if fact.origin.kind == "inferred" and isinstance(fact.value, str | float) and dotted in all_keys():
            key = all_keys()[dotted]
            value = quantity_text(float(fact.value), key.kind, units) if isinstance(key.kind, Dimension) else fact.value
            text = f"The {key.label} is taken as {value}, from the {fact.origin.detail}."
            yield Note("survey.inferred", "assumed", text, rests_on=(dotted,), about=(dotted,))
