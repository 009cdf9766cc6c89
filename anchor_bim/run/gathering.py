"""Sort what the survey found by what the project says of it: to be checked, left to others, or still a bare foot."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import cast

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.design.base import Base
from anchor_bim.designed import BaseDesign, BaseType
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Point
from anchor_bim.measured import Element, FoundConnection
from anchor_bim.readers.project import Project, Rule
from anchor_bim.readers.property_sets import names_product
from anchor_bim.run.bases import turned
from anchor_bim.run.groundwork import Prepared, units_of
from anchor_bim.run.inputs import Inputs
from anchor_bim.run.memory import Memory
from anchor_bim.run.precedence import gather
from anchor_bim.unresolved import Dismissal, Item, Unresolved


@dataclass
class Gathered:
    """The inputs of every connection and foot of a run."""

    checked: list[Inputs] = field(default_factory=list)
    by_others: list[Inputs] = field(default_factory=list)
    bare_feet: list[Inputs] = field(default_factory=list)
    """The feet that no rule gives a base or leaves to others."""
    used: set[str] = field(default_factory=set)
    """The labels of the rules that took effect."""
    unresolved: list[Unresolved] = field(default_factory=list)
    dismissed: list[Dismissal] = field(default_factory=list)

    @property
    def with_anchors(self) -> list[Inputs]:
        """The connections to check, then those of others, whose anchors still share the concrete."""
        return [*self.checked, *(inputs for inputs in self.by_others if inputs.found.anchors)]

    @property
    def all_inputs(self) -> list[Inputs]:
        return [*self.checked, *self.by_others, *self.bare_feet]


def gather_run(ground: Prepared, project: Project, memory: Memory | None = None) -> Gathered:
    """The inputs of all that was found, and the items that the project's rules leave unresolved."""
    gathered = Gathered(used=set(ground.used))
    memory, everything = memory or Memory(), (*ground.survey.connections, *ground.survey.feet)
    matching: list[list[Rule]] = [[] for _ in everything]
    for rule in project.rules:
        numbers = memory.recall(("matches", *rule.criteria.items(), rule.places), _matches, rule, everything)
        gathered.used.update([rule.label] if numbers and not rule.directs_survey else [])
        for number in numbers:
            matching[number].append(rule)
    for found, rules in zip(everything, matching, strict=True):
        if names_product(found):  # its file can change unseen
            inputs = inputs_of(found, rules, ground, project)
        else:
            inputs = memory.recall(("inputs", found.id, *map(id, rules)), _kept_inputs, found, rules, ground, project)[
                0
            ]
        if any(rule.by_others for rule in inputs.rules):
            gathered.by_others.append(inputs)
        else:
            (gathered.checked if inputs.found.anchors else gathered.bare_feet).append(inputs)
    _settle_items(gathered, ground.survey.unresolved, [rule for rule in project.rules if rule.by_others])
    return gathered


def _matches(rule: Rule, everything: Sequence[FoundConnection]) -> list[int]:
    return [number for number, found in enumerate(everything) if rule.matches(found)]


def _kept_inputs(
    found: FoundConnection, rules: Sequence[Rule], ground: Prepared, project: Project
) -> tuple[Inputs, Sequence[Rule]]:
    """The inputs, and the rules: while those are kept with them, no other rule can take the id of one."""
    return inputs_of(found, rules, ground, project), rules


def inputs_of(found: FoundConnection, rules: Sequence[Rule], ground: Prepared, project: Project) -> Inputs:
    """The inputs of one connection or foot under the rules that match it. The last base among them is a foot's."""
    notes, bases = [], [rule for rule in rules if rule.gives_base]
    if bases and not found.foot and any(rule.redesign for rule in rules):
        found = ground.survey.foot_under(found) or found
    if bases and not found.foot:
        text = f"The model draws this base, so it is checked as drawn, and not with that of {bases[-1].label}."
        notes.append(Note("project.base_is_drawn", "assumed", text, source=bases[-1].label))
        rules = [rule for rule in rules if not rule.gives_base]
    elif bases and found.foot:
        try:
            rules = [replace(r, facts=turned(r.facts, found.foot.turns)) if r.gives_base else r for r in rules]
        except InputError as error:
            notes.append(Note("input.invalid", "blocks", "The member of its base cannot be used.", f"{error}."))
        positions = next(rule for rule in reversed(rules) if rule.gives_base).facts["anchor.positions"]
        found = found.with_anchors(cast(tuple[Point, ...], positions.value))
    inputs = gather(found, project, rules, ground.sources.facts(found), units_of(project, ground.models))
    on_default = "loads" in project.defaults and inputs.facts.get("loads") is project.defaults["loads"]
    inputs.notes += [*notes, *ground.sources.notes_on(found, on_default=on_default), *ground.revisions.notes_on(found)]
    return inputs


def saved_design(checked: Sequence[Inputs]) -> BaseDesign | None:
    """The designed bases that the rules give to these connections; None if they give none."""
    ids: defaultdict[tuple[str, Base], list[str]] = defaultdict(list)
    for inputs in checked:
        last = next((rule for rule in reversed(inputs.rules) if rule.gives_base), None)
        if last and last.base:
            ids[last.base_mark, last.base].append(inputs.found.id)
    types = [BaseType(mark, base, tuple(own)) for (mark, base), own in ids.items()]
    return BaseDesign(tuple(sorted(types, key=lambda each: (len(each.mark), each.mark)))) if types else None


def _settle_items(gathered: Gathered, unresolved: Sequence[Unresolved], rules: Sequence[Rule]) -> None:
    """List what is left to others, and keep unresolved only the items that neither that nor a base accounts for."""
    items: defaultdict[str, list[Item]] = defaultdict(list)
    names: defaultdict[str, list[str]] = defaultdict(list)
    for inputs in gathered.by_others:
        found, label = inputs.found, next(rule.label for rule in reversed(inputs.rules) if rule.by_others)
        parts = (found.holder, *(part for part in found.steel_parts if part != found.holder))
        items[label].append(Item(tuple(dict.fromkeys(parts)), found.frame.origin, found.frame.z))
        names[label].append(found.printed_name)
    settled = {inputs.found.holder for inputs in (*gathered.checked, *gathered.by_others) if inputs.found.foot}
    for kind in unresolved:
        left = tuple(_open_items(kind, settled, rules, items))
        gathered.unresolved += [replace(kind, items=left)] if left else []
    for rule in rules:
        if items[rule.label]:
            gathered.used.add(rule.label)
            listed = Dismissal(rule.label, rule.by_others, tuple(items[rule.label]), tuple(names[rule.label]))
            gathered.dismissed.append(listed)


def _open_items(
    kind: Unresolved, settled: set[Element], rules: Sequence[Rule], of_others: defaultdict[str, list[Item]]
) -> Iterator[Item]:
    """The items that stay unresolved. Each that a rule leaves to others is added to `of_others`."""
    for item in kind.items:
        lead = item.elements[0]
        if kind.kind == "foot" and lead in settled:
            continue
        matching = [rule for rule in rules if not rule.places and rule.matches_element(lead)]
        if matching:
            of_others[matching[-1].label].append(item)
        else:
            yield item
