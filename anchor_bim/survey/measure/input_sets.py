"""The AnchorBIM_Input and AnchorBIM_Loads property sets. Each one that is filled in is read, or named in a note."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from anchor_bim.checks.data.notes import Effect, Note
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.measures import measure_size, property_value
from anchor_bim.ifc.source import SourceModel
from anchor_bim.readers.property_sets import INPUT_SET, LOADS_SET, key_named
from anchor_bim.spelling import first_few, letters_of

_MOST_NAMED = 4
_WHOLES = ("IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey", "IfcGroup")
_OF_A_CASE = ("name", "type", "level", "seismic", "reversible", "earthquake_share")
_ZERO = re.compile(r"\s*[-+]?0[0.,]*\D*")
_READABLE = ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue", "IfcPropertyListValue")

Values = dict[str, object]
Ranks = Sequence[Sequence[Label]]
"""The elements of a connection, grouped by how much their sets count: the weakest first."""


@dataclass(eq=False)
class _Set:
    """A property set that has one of our two names, or nearly so."""

    model: SourceModel
    name: str
    purpose: str
    """`INPUT_SET` or `LOADS_SET`."""
    properties: list[Any]
    holders: list[Any]
    """The objects that have it, directly or by their type."""
    of_type: bool
    on_connection: bool = False
    """Some connection has looked for it on one of its elements."""

    @cached_property
    def values(self) -> list[tuple[str, object]]:
        """The name and value of each property that is not empty."""
        read = ((each.Name or "", property_value(self.model, each)) for each in self.properties)
        return [(name, value) for name, value in read if value not in (None, "")]

    @property
    def is_misnamed(self) -> bool:
        return not self.name.lower().startswith(self.purpose.lower())

    @property
    def is_filled(self) -> bool:
        """Whether somebody entered a value. An exporter writes zeros for loads that nobody has entered."""
        if self.purpose == INPUT_SET:
            return any(value not in (None, "") for each in self.properties for value in _contents(each))
        forces = (each for each in self.properties if key_named(LOADS_SET, each.Name or "") not in _OF_A_CASE)
        return any(value and not _ZERO.fullmatch(str(value)) for each in forces for value in _contents(each))


class InputSets:
    """The sets of some models. Connections read theirs, and `unused_notes` names the rest."""

    def __init__(self, models: Sequence[SourceModel]) -> None:
        self._sets: list[_Set] = []
        self._held: defaultdict[tuple[int, int, str], list[_Set]] = defaultdict(list)
        for file, model in enumerate(models):
            for each in sorted(_sets_in(model), key=lambda each: not each.of_type):
                self._sets.append(each)
                for holder in each.holders:
                    self._held[file, holder.id(), each.purpose].append(each)

    def inputs(self, ranks: Ranks, other_hosts: Sequence[Label], notes: list[Note]) -> Values:
        """A connection's input properties. Elements of one rank must agree on what no later rank settles.

        `other_hosts` are the parts of its concrete that the anchors do not enter.
        """
        taken: dict[str, tuple[str, object]] = {}
        conflicts: dict[str, str] = {}
        for labels in ranks:
            rank, disputed = self._inputs_of_rank(labels, notes)
            taken |= rank
            conflicts = {key: text for key, text in conflicts.items() if key not in rank} | disputed
        remedy = "Give it one value, or give it on the plate."
        notes += [Note("sets.conflict", "blocks", text, remedy) for text in conflicts.values()]
        for label in other_hosts:
            given = (name for each in self._read(label, INPUT_SET, notes) for name, _ in each.values)
            if any(key_named(INPUT_SET, name) not in taken for name in given):
                text = f"The {INPUT_SET} set of {label} is not used here, as the anchors do not enter that part."
                notes.append(Note("sets.not_entered", "assumed", text))
        return dict(taken.values())

    def _inputs_of_rank(
        self, labels: Sequence[Label], notes: list[Note]
    ) -> tuple[dict[str, tuple[str, object]], dict[str, str]]:
        """By key, since a name has several spellings: the name and value of each property, and each disagreement."""
        rank: dict[str, tuple[str, object]] = {}
        disputed = {}
        for label in labels:
            given = (item for each in self._read(label, INPUT_SET, notes) for item in each.values)
            for key, (name, value) in {key_named(INPUT_SET, item[0]): item for item in given}.items():
                _, first = rank.setdefault(key, (name, value))
                if first != value:
                    disputed[key] = f"{INPUT_SET}.{name} is {first} on one element and {value} on {label}."
        return rank, disputed

    def loads(self, ranks: Ranks, notes: list[Note]) -> tuple[Mapping[str, object], ...]:
        """A connection's load sets. A later rank replaces a set of the same name."""
        taken: dict[str, Values] = {}
        seen: list[tuple[Label, _Set]] = []
        for labels in ranks:
            rank: dict[str, Values] = {}
            for label in labels:
                own = self._read(label, LOADS_SET, notes)
                seen += [(label, each) for each in own]
                for name, values in _by_name(own).items():
                    if rank.setdefault(name, values) != values:
                        text = f"The elements of one connection have different {name} sets."
                        notes.append(_about_loads("sets.conflict", "blocks", text, "Put the loads on the plate."))
            taken |= rank
        notes += [note for _, each in seen for note in _unit_notes(each)]
        notes += _replaced_notes(seen, taken)
        return tuple(_with_case_name(name, values) for name, values in sorted(taken.items()) if values)

    def _read(self, label: Label, purpose: str, notes: list[Note]) -> list[_Set]:
        """An element's sets for one purpose, those of its type first. What is wrong with them is noted."""
        held = self._held.get((label.labels.file, label.entity.id(), purpose), [])
        for each in held:
            each.on_connection = True
        sets = [each for each in held if not each.is_misnamed]
        as_one: defaultdict[tuple[str, bool], list[_Set]] = defaultdict(list)
        for each in sets:
            as_one[each.name if purpose == LOADS_SET else INPUT_SET, each.of_type].append(each)
        for (name, _), together in as_one.items():
            notes += _fault_notes(together, f"{name} of {label}")
        return sets

    def unused_notes(self) -> Iterator[Note]:
        """A note on the filled sets that no connection has read."""
        lost: defaultdict[tuple[str, str, str, Effect, str], dict[str, None]] = defaultdict(dict)
        for each in self._sets:
            if (each.is_misnamed or not each.on_connection) and each.holders and each.is_filled:
                holder = each.holders[0]
                title = f'{holder.is_a()} "{holder.Name or ""}" ({holder.GlobalId})'
                name = f'"{each.name}"' if each.is_misnamed else each.purpose
                reason, remedy = _why_unused(each)
                lost[each.model.path.name, name, reason, _effect_of_unused(each), remedy][title] = None
        for (file, name, reason, effect, remedy), titles in lost.items():
            text = f"{file}: the {name} set of {first_few(list(titles), _MOST_NAMED)} was not used, as {reason}."
            yield Note("sets.unused", effect, text, remedy, source=file)


def _sets_in(model: SourceModel) -> Iterator[_Set]:
    file: Any = model.file
    purposes: dict[str, str] = {}
    for found in file.by_type("IfcPropertySet"):
        name = str(found.Name)
        if name not in purposes:
            purposes[name] = _purpose(name)
        if not purposes[name]:
            continue
        users = list(file.get_inverse(found))
        types = [user for user in users if user.is_a("IfcTypeObject")]
        relations = [user for user in users if user.is_a("IfcRelDefinesByProperties")]
        relations += [user for each in types for user in file.get_inverse(each) if user.is_a("IfcRelDefinesByType")]
        holders = {each.id(): each for relation in relations for each in relation.RelatedObjects or ()}
        properties = [each for each in found.HasProperties or () if each.is_a("IfcProperty")]
        yield _Set(model, name, purposes[name], properties, [holders[key] for key in sorted(holders)], bool(types))


def _purpose(name: str) -> str:
    """Which of our two sets a name is meant for; empty for neither."""
    _, ours, rest = letters_of(name).partition("anchorbim")
    if ours and rest.startswith("load"):
        return LOADS_SET
    return INPUT_SET if ours and (not rest or rest.startswith("input")) else ""


def _contents(given: Any) -> list[object]:
    """A property's values as they are written. One of a class that is not read counts as filled."""
    if given.is_a() not in _READABLE:
        return [given.is_a()]
    values = given.get_argument(2)
    return [getattr(each, "wrappedValue", None) for each in (values if isinstance(values, tuple) else [values])]


def _by_name(sets: Sequence[_Set]) -> dict[str, Values]:
    """The values of an element's sets. Its own are laid over those of its type."""
    found: dict[str, Values] = {}
    for each in sets:
        found.setdefault(each.name, {}).update(each.values)
    return found


def _with_case_name(set_name: str, values: Values) -> Values:
    """The values, named by what follows `AnchorBIM_Loads_` unless a property names the case."""
    suffix = set_name[len(LOADS_SET) :].strip("_ ")
    return values if not suffix or {"name", "case"} & set(map(str.lower, values)) else {"name": suffix} | values


def _why_unused(lost: _Set) -> tuple[str, str]:
    """The reason and the remedy."""
    if lost.is_misnamed:
        return f"its name does not start with {lost.purpose}", "Rename the set, or remove it."
    parts = "assembly or member" if lost.purpose == LOADS_SET else "assembly, member or host"
    return f"that is no plate, anchor, {parts} of a connection", "Move the set to the plate, or remove it."


def _effect_of_unused(lost: _Set) -> Effect:
    """An unused set keeps the run from passing, except an input set on concrete without anchors, which is usual."""
    was_meant = lost.on_connection or lost.purpose == LOADS_SET or any(map(lost.holders[0].is_a, _WHOLES))
    return "blocks" if was_meant else "info"


def _about_loads(code: str, effect: Effect, text: str, remedy: str = "") -> Note:
    """A note that is void once a table or a rule gives the loads."""
    return Note(code, effect, text, remedy, rests_on=("loads",))


def _fault_notes(sets: Sequence[_Set], title: str) -> Iterator[Note]:
    """Notes on the properties that cannot be read or are given twice, in sets that are read as one."""
    purpose = sets[0].purpose
    rests_on = ("loads",) if purpose == LOADS_SET else ()
    for given in (given for each in sets for given in each.properties):
        if given.is_a() not in _READABLE:
            text = f'{title}: "{given.Name}" is an {given.is_a()}, which is not read.'
            yield Note("sets.unreadable", "blocks", text, "Give it as a single value.", rests_on=rests_on)
    first: Values = {}
    for name, value in (item for each in sets for item in each.values):
        earlier = first.setdefault(key_named(purpose, name), value)
        if earlier != value:
            text = f'{title}: "{name}" is given as {earlier} and as {value}.'
            yield Note("sets.given_twice", "blocks", text, "Remove one.", rests_on=rests_on)


def _replaced_notes(seen: Sequence[tuple[Label, _Set]], taken: Mapping[str, Values]) -> Iterator[Note]:
    """A note on each filled load set that gives way to that of another element."""

    def is_taken(given: _Set) -> bool:
        return all(taken[given.name].get(name) == value for name, value in given.values)

    for label, each in seen:
        rivals = [rival for other, rival in seen if other is not label and rival.name == each.name]
        if not rivals or not each.is_filled or is_taken(each):
            continue
        text = f"The {each.name} set of {label} is replaced by that of another element of the connection"
        if any(rival.is_filled and is_taken(rival) for rival in rivals):
            yield _about_loads("sets.replaced", "assumed", f"{text}.")
        elif not each.of_type:
            remedy = "Remove one of them."
            yield _about_loads("sets.replaced_by_empty", "blocks", f"{text}, which holds no load.", remedy)


def _unit_notes(given: _Set) -> Iterator[Note]:
    """Notes on the forces and moments of a load set to which the model assigns no unit."""
    model, single = given.model, (each for each in given.properties if getattr(each, "NominalValue", None))
    measures = {each.NominalValue.is_a() for each in single if each.NominalValue.wrappedValue and not each.Unit}
    if "IfcForceMeasure" in measures and "FORCEUNIT" not in model.units:
        text = f"The model assigns no unit to forces, so those of {LOADS_SET} are read in N."
        yield _about_loads("sets.force_unit", "assumed", text)
    if "IfcTorqueMeasure" not in measures or "TORQUEUNIT" in model.units:
        return
    if math.isclose(measure_size(model, "FORCEUNIT") or 0, 1):
        text = f"The model assigns no unit to moments, so those of {LOADS_SET} are read in N m."
        yield _about_loads("sets.moment_unit", "assumed", text)
    else:
        yield _about_loads(
            "sets.no_moment_unit",
            "blocks",
            f"A moment in its {LOADS_SET} set has no unit: the model assigns none to moments, and its forces are not "
            "in N. It was checked as N m.",
            'Write it as text with its unit, such as "60 kN m", or give the loads in a table.',
        )
