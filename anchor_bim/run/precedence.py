"""Gather one connection's inputs. A rule beats a property, which beats the model's geometry, which beats a default."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import cast

import numpy as np

from anchor_bim.checks.data.connection import Connection, Neighbour, all_keys
from anchor_bim.checks.data.loads import COMPONENTS, Load
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.units import LENGTH, Dimension, Units, quantity_text
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import TOLERANCE
from anchor_bim.geometry.plan.face import require_inside
from anchor_bim.measured import FoundConnection, Host
from anchor_bim.readers.connection import Facts, connection_from
from anchor_bim.readers.project import Project, Rule
from anchor_bim.readers.property_sets import LOADS_SET, input_facts, load_fact
from anchor_bim.run.differences import difference_notes
from anchor_bim.run.from_names import is_general_steel, name_bars, name_product, name_steel, strength_of
from anchor_bim.survey.detect.thresholds import FLUSH, GROUT_GAP

SOUNDINGS = "concrete.soundings"
"""A fact that only the model gives. It goes once a thicker member is specified than the model draws."""
_ONLY_ZEROS = Note(
    "sets.only_zeros",
    "assumed",
    f"Its {LOADS_SET} set holds only zeros, as an exporter writes for empty fields, so it is not used.",
    "If the connection has no load, say so in a rule.",
    rests_on=("loads",),
)


@dataclass
class Inputs:
    """A connection's facts, and the notes on them."""

    found: FoundConnection
    facts: Facts = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    rules: Sequence[Rule] = ()
    """The rules that match the connection."""

    def number(self, dotted: str) -> float | None:
        """The value of a key that holds a quantity."""
        return cast(float, self.facts[dotted].value) if dotted in self.facts else None

    def connection(self, neighbours: tuple[Neighbour, ...] = (), facts: Facts | None = None) -> Connection:
        """The connection to check, from these inputs' facts or from a variant of them."""
        connection = connection_from(facts or self.facts)
        origins = {dotted: origin for dotted, origin in connection.origins.items() if dotted != SOUNDINGS}
        return replace(connection, neighbours=neighbours, doubts=self.found.doubts, origins=origins)

    def overlay(self, layer: Facts) -> None:
        """Put a stronger layer on top. The facts that it replaces go, and so do the notes that rest on them."""
        self.discard(list(self._replaced_by(layer)))
        self.notes = [note for note in self.notes if layer.keys().isdisjoint(note.rests_on)]
        pad, gap = layer.get("plate.grout_pad"), self.facts.get("plate.grout_thickness")
        if pad and not pad.value and gap and gap.origin.kind == "measured" and "plate.standoff" not in layer:
            self.facts["plate.standoff"] = self.facts.pop("plate.grout_thickness")
            text = f"By {pad.origin.detail} there is no grout after all, so the gap is a stand-off."
            self.notes.append(Note("project.no_grout", "assumed", text, rests_on=("plate.standoff",)))
        self.facts |= layer

    def discard(self, keys: Collection[str]) -> None:
        """Remove these facts, and the remarks that rest on them. A note that blocks waits for an answer."""
        gone = {dotted for dotted in keys if self.facts.pop(dotted, None)}
        self.notes = [note for note in self.notes if note.effect == "blocks" or gone.isdisjoint(note.rests_on)]

    def _replaced_by(self, layer: Facts) -> Iterator[str]:
        """The other keys that a layer makes void. A diameter does so only if it differs from the one before."""
        for dotted, fact in layer.items():
            changed = dotted in self.facts and self.facts[dotted].value != fact.value
            if fact.value and dotted in all_keys() and (changed or dotted != "anchor.diameter"):
                yield from all_keys()[dotted].replaces
        if "anchor.type" in layer and "anchor.product" in self.facts:
            product = cast(Product, self.facts["anchor.product"].value)
            if layer["anchor.type"].value in CAST_IN and product.values["anchor.type"] not in CAST_IN:
                yield "anchor.product"


def gather(
    found: FoundConnection, project: Project, rules: Sequence[Rule], loads: Sequence[Fact | None], units: Units
) -> Inputs:
    """The inputs of a connection from all its sources. `loads` are those of the load table and of the reactions."""
    inputs = Inputs(found, dict(project.defaults), rules=rules)
    caps = found.partial_facts.items()
    inputs.overlay({key: fact for key, fact in caps if strength_of(project.defaults.get(key)) > strength_of(fact)})
    inputs.overlay({key: fact for key, fact in found.facts.items() if not is_general_steel(key, fact)})
    inputs.notes += [note for note in found.notes if note.code != "survey.on_deck" or "deck.face" not in inputs.facts]
    set_loads = _overlay_sets(inputs, project)
    for rule in rules:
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
        _seat_base(inputs, found.foot.gap, found.foot.turns, units)
    if _is_concrete_stated(inputs, inputs.facts, project):
        _embed_in_stated_concrete(inputs, project, units)
    _discard_outgrown_holes(inputs)
    inputs.facts = with_concrete(inputs, inputs.facts, project)
    inputs.notes += difference_notes(found, inputs.facts, units)
    inputs.notes += inferred_notes({k: f for k, f in inputs.facts.items() if not is_general_steel(k, f)}, units)
    return inputs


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


def _seat_base(inputs: Inputs, gap: float, turns: int, units: Units) -> None:
    """Note a base that is not drawn. What its plate leaves of the gap under the column is grout or a stand-off."""
    source = inputs.facts["anchor.positions"].origin.detail
    text = f"The model draws no base for this column. It is checked with the plate and the anchors of {source}"
    text += f", turned by {90 * (turns % 4)}° with the column." if turns % 4 else "."
    if gap < -FLUSH:
        text += (
            f" The column is drawn {quantity_text(round(-gap), LENGTH, units)} into the concrete, and has to be cut."
        )
    inputs.notes.append(Note("project.base_by_rule", "differs", text, "Add the base to the model.", source=source))
    left = round(gap - (inputs.number("plate.thickness") or gap), 1)
    if left <= FLUSH or inputs.facts.keys() & {"plate.standoff", "plate.grout_thickness"}:
        return
    pad, origin = inputs.facts.get("plate.grout_pad"), Origin("inferred", "gap under the column")
    if pad.value if pad else left <= GROUT_GAP:
        inputs.facts |= {"plate.grout_pad": pad or Fact(True, origin), "plate.grout_thickness": Fact(left, origin)}
    else:
        inputs.facts["plate.standoff"] = Fact(left, origin)


def _is_concrete_stated(inputs: Inputs, facts: Facts, project: Project) -> bool:
    """Whether a rule gives the concrete of a connection for which the models hold none."""
    outline = facts.get("concrete.outline")
    if outline is None or outline is project.defaults.get("concrete.outline") or inputs.found.host:
        return False
    return any(note.code == "survey.no_host" and note.rests_on for note in inputs.found.notes)


def _embed_in_stated_concrete(inputs: Inputs, project: Project, units: Units) -> None:
    """Note that the concrete is stated, and take the embedment from the rods where the gap under the plate is known."""
    facts, source = inputs.facts, inputs.facts["concrete.outline"].origin.detail
    text = f"No model holds the concrete. Its outline and thickness are stated by {source}, and are not measured."
    inputs.notes.append(Note("project.stated_concrete", "assumed", text, about=("concrete.outline",), source=source))
    projection = min((anchor.projection or 0.0 for anchor in inputs.found.anchors), default=0.0)
    gap = inputs.number("plate.standoff") or inputs.number("plate.grout_thickness") or 0.0
    h_ef = facts.get("anchor.h_ef")
    if not projection or (h_ef and h_ef.origin.is_given and h_ef is not project.defaults.get("anchor.h_ef")):
        return
    if h_ef and cast(float, h_ef.value) <= projection - gap + TOLERANCE:
        return
    inputs.discard(["anchor.h_ef"])
    has_no_gap = "plate.standoff" in facts or ("plate.grout_pad" in facts and not facts["plate.grout_pad"].value)
    is_cast_in = "anchor.type" in facts and facts["anchor.type"].value in CAST_IN
    if (gap or has_no_gap) and is_cast_in and projection > gap:
        facts["anchor.h_ef"] = Fact(projection - gap, Origin("inferred", "rods' length under the plate, less the gap"))
    else:
        length = quantity_text(projection, LENGTH, units)
        text = f"The anchors reach {length} under the plate, but the model does not show where the concrete begins."
        inputs.notes.append(Note("survey.no_surface", "blocks", text, asks=("anchor.h_ef",), rests_on=("anchor.h_ef",)))


def _discard_outgrown_holes(inputs: Inputs) -> None:
    """Forget the drawn holes if the anchors that are checked do not fit them."""
    hole = inputs.facts.get("plate.hole_diameter")
    if hole and not hole.origin.is_given and cast(float, hole.value) <= (inputs.number("anchor.diameter") or 0) + 0.5:
        inputs.discard(["plate.hole_diameter"])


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


def with_concrete(inputs: Inputs, facts: Facts, project: Project) -> Facts:
    """The facts with the face and thickness along their embedment, unless a rule or a property gave those."""
    facts = {dotted: fact for dotted, fact in facts.items() if dotted != SOUNDINGS}
    if _is_concrete_stated(inputs, facts, project):
        return facts
    if (host := _host(inputs, facts)) is None:
        facts.pop("concrete.outline", None)
        return facts
    origin = Origin("measured", ", ".join(element.name or element.guid for element in host.elements))
    for dotted, value in (("concrete.outline", host.face), ("concrete.thickness", host.thickness)):
        own = facts.get(dotted)
        if own is None or own is project.defaults.get(dotted) or own.origin.kind == "measured":
            facts[dotted] = Fact(value, origin)
    if _is_on_deck(facts) and not facts["concrete.thickness"].origin.is_given:
        del facts["concrete.thickness"]  # what counts is the topping, which a solid drawn to the full depth hides
        return facts
    thickness = cast(float, facts["concrete.thickness"].value)
    thinner = tuple(each for each in host.soundings if each[2] < thickness <= host.thickness + TOLERANCE)
    return facts | ({SOUNDINGS: Fact(thinner, origin)} if thinner else {})


def _is_on_deck(facts: Facts) -> bool:
    return "deck.face" in facts and facts["deck.face"].value != "none"


def _host(inputs: Inputs, facts: Facts) -> Host | None:
    """The concrete down to the embedment that is checked, if it holds every anchor."""
    found, host = inputs.found, inputs.found.host
    modelled = min((anchor.h_ef or 0 for anchor in found.anchors), default=0)
    depth = cast(float, facts["anchor.h_ef"].value) if "anchor.h_ef" in facts else 0
    if host and found.host_to_depth and modelled + TOLERANCE < depth < host.thickness:
        host = found.host_to_depth(depth)
    try:
        if host and found.anchors:
            require_inside(host.face, np.array([anchor.xy for anchor in found.anchors]))
    except InputError:
        return None
    return host
