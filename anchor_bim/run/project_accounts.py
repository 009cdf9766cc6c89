"""Account for the keys of a project file. One that suits some of its connections need not suit them all."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.wording import label_of
from anchor_bim.readers.project import Project, Rule
from anchor_bim.results import ConnectionRecord
from anchor_bim.run.inputs import Inputs
from anchor_bim.spelling import first_few

_MOST_NAMED = 6

Setting = tuple[str, Origin]
"""A dotted key, and the default or the rule that gives it."""


def unused_keys(result: ConnectionRecord) -> list[str]:
    """The given keys that do not apply to a connection, and so keep it from passing."""
    return [note.asks[0] for note in result.notes if note.code == "input.unused"]


def settings_in_use(results: Sequence[ConnectionRecord]) -> set[Setting]:
    """The keys of the project that apply to at least one connection."""
    found: set[Setting] = set()
    for result in results:
        unused = unused_keys(result)
        found.update(
            item for item in result.connection.origins.items() if item[1].kind == "user" and item[0] not in unused
        )
    return found


def excuse(result: ConnectionRecord, in_use: set[Setting]) -> ConnectionRecord:
    """The result, with a remark in place of each complaint about a key that other connections use."""
    if not unused_keys(result):
        return result
    origins, notes = result.connection.origins, []
    for note in result.notes:
        dotted = note.asks[0] if note.code == "input.unused" else ""
        if dotted in origins and ((dotted, origins[dotted]) in in_use or _is_answer(dotted, result)):
            source = origins[dotted].detail
            text = f"The {label_of(dotted)} of {source} applies to other connections, and not to this one."
            notes.append(Note("project.for_others", "assumed", text, about=(dotted,), source=source))
        else:
            notes.append(note)
    return replace(result, notes=tuple(notes))


def _is_answer(dotted: str, result: ConnectionRecord) -> bool:
    """Whether a key answers a question once for many connections, so that one which never asks it can do without."""
    key, connection = all_keys()[dotted], result.connection
    return is_project_wide(dotted) and connection.method in key.methods and connection.origins[dotted].kind == "user"


def is_project_wide(dotted: str) -> bool:
    """Whether a key is an open value that one answer can settle for a whole project, unlike a member's section."""
    key = all_keys()[dotted]
    return key.unstated == "open" and not key.of_one_size and not dotted.startswith("member.")


def overridden(project: Project, gathered: Sequence[Inputs], matched: set[str]) -> Iterator[Note]:
    """A note on each default or rule with keys that something stronger replaces on every connection."""
    if not gathered:
        return

    def is_taken(dotted: str, origin: Origin) -> bool:
        return any(dotted in inputs.facts and inputs.facts[dotted].origin == origin for inputs in gathered)

    for facts in (
        project.defaults,
        *(rule.facts for rule in project.rules if rule.label in matched and not rule.gives_base),
    ):
        lost = [dotted for dotted, fact in facts.items() if not is_taken(dotted, fact.origin)]
        source = facts[lost[0]].origin.detail if lost else ""
        keys = tuple(dotted for dotted in lost if dotted != "loads")
        if keys:
            text = (
                f"{source}: no connection takes the {', '.join(map(label_of, keys))} from here, since the model or a "
                "later entry states otherwise."
            )
            remedy = "A [[rule]] at the end of the file beats both."
            yield Note("project.overridden", "info", text, remedy, about=keys, source=source)
        if "loads" in lost:
            text = f"{source}: no connection is checked with its loads."
            if facts is project.defaults:
                text = f"{source}: the default loads are not used, since every connection has loads of its own."
            yield Note("project.loads_overridden", "info", text, source=source)


def idle_entries(project: Project, gathered: Sequence[Inputs]) -> Iterator[Note]:
    """A note on each rule whose lists have entries that match nothing.

    It blocks unless they are all wildcards, or no connection is left that they could have been meant for.
    """
    matched: defaultdict[str, list[Inputs]] = defaultdict(list)
    for inputs in gathered:
        for rule in inputs.rules:
            matched[rule.label].append(inputs)
    for rule in project.rules:
        own = matched[rule.label]
        if rule.role or rule.directs_survey or rule.gives_base or not own:
            continue
        entries = list(rule.idle_entries([each.found for each in own]))
        places = list(rule.idle_places([each.found for each in own]))
        idle = [*(f'{name} "{text}"' for name, text in entries), *(f"its position {number}" for number in places)]
        if idle:
            is_exact = places or any(not {"*", "?"} & set(text) for _, text in entries)
            blocks = is_exact and not rule.by_others and any(_lacks(inputs, rule, project) for inputs in gathered)
            text = f"{rule.label} matches nothing by {first_few(idle, _MOST_NAMED)}."
            remedy = "Correct or remove that."
            yield Note("project.idle_entry", "blocks" if blocks else "info", text, remedy, source=rule.label)


def _lacks(inputs: Inputs, rule: Rule, project: Project) -> bool:
    """Whether the connection has neither a rule nor a load table for some key of this rule."""
    given = {dotted for each in inputs.rules for dotted in each.facts}
    loads = inputs.facts.get("loads")
    if loads and loads.origin.kind == "user" and loads is not project.defaults.get("loads"):
        given.add("loads")
    return not rule.facts.keys() <= given
