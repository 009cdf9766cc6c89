"""Account for the keys of a project file. One that suits some of its connections need not suit them all."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from anchor_bim.checks.data.gaps import UnusedInput, as_line, as_note
from anchor_bim.checks.data.origin import Origin
from anchor_bim.readers.project import Project, Rule
from anchor_bim.results import ConnectionResult
from anchor_bim.run.precedence import Inputs
from anchor_bim.spelling import first_few

_MOST_NAMED = 6

Setting = tuple[str, Origin]
"""A dotted key, and the default or the rule that gives it."""


def unused_keys(result: ConnectionResult) -> list[str]:
    """Those that keep this result from passing."""
    return [gap.keys[0] for gap in result.missing if isinstance(gap, UnusedInput)]


def settings_in_use(results: Sequence[ConnectionResult]) -> set[Setting]:
    """The keys of the project that apply to at least one connection."""
    found: set[Setting] = set()
    for result in results:
        unused = unused_keys(result)
        found.update(
            item for item in result.connection.origins.items() if item[1].kind == "user" and item[0] not in unused
        )
    return found


def excuse(result: ConnectionResult, in_use: set[Setting]) -> ConnectionResult:
    """The result, with a note in place of each complaint about a key that other connections use."""
    origins = result.connection.origins
    excused = {
        gap: f"`{gap.keys[0]}` of {origins[gap.keys[0]].detail} applies to other connections, and not to this one."
        for gap in result.missing
        if isinstance(gap, UnusedInput) and (gap.keys[0], origins.get(gap.keys[0])) in in_use
    }
    if not excused:
        return result
    kept = tuple(note for note in result.notes if as_line(note) not in excused)
    return replace(result, notes=kept).noting(*(as_note(line, "assumed") for line in excused.values()))


def overridden(project: Project, gathered: Sequence[Inputs], matched: set[str]) -> Iterator[str]:
    """A note for each default or rule with keys that something stronger replaces on every connection."""
    reached = {(dotted, fact.origin) for inputs in gathered for dotted, fact in inputs.facts.items()}
    for facts in (project.defaults, *(rule.facts for rule in project.rules if rule.label in matched)):
        lost = [dotted for dotted, fact in facts.items() if dotted != "loads" and (dotted, fact.origin) not in reached]
        if lost and gathered:
            names = ", ".join(f"`{dotted}`" for dotted in lost)
            yield (
                f"{facts[lost[0]].origin.detail}: no connection takes {names} from here, since the model or a later "
                "rule states otherwise. A [[rule]] at the end of the file beats both."
            )
    for rule in project.rules if gathered else ():
        if rule.label in matched and (loads := rule.facts.get("loads")) and ("loads", loads.origin) not in reached:
            yield f"{rule.label}: no connection is checked with its loads."
    if gathered and (loads := project.defaults.get("loads")) and ("loads", loads.origin) not in reached:
        yield f"{loads.origin.detail}: the default loads are not used, since every connection has loads of its own."


def idle_entries(project: Project, gathered: Sequence[Inputs]) -> tuple[list[str], list[str]]:
    """About the entries in a rule's lists that match nothing: what keeps the run from passing, and notes.

    A wildcard may well find nothing. So may any entry, if no connection is left that it could have been meant for.
    """
    matched: defaultdict[str, list[Inputs]] = defaultdict(list)
    for inputs in gathered:
        for rule in inputs.rules:
            matched[rule.label].append(inputs)
    missing, notes = list[str](), list[str]()
    for rule in project.rules:
        if rule.role or rule.directs_survey or not (own := matched[rule.label]):
            continue
        entries = list(rule.idle_entries([(each.found, str(each.facts["name"].value)) for each in own]))
        places = list(rule.idle_places([each.found for each in own]))
        if idle := [*(f'{name} "{text}"' for name, text in entries), *(f"position {n} of `at`" for n in places)]:
            is_exact = places or any(not {"*", "?"} & set(text) for _, text in entries)
            lines = missing if is_exact and any(_lacks(inputs, rule, project) for inputs in gathered) else notes
            lines.append(f"{rule.label} matches nothing by {first_few(idle, _MOST_NAMED)}; correct or remove that.")
    return missing, notes


def _lacks(inputs: Inputs, rule: Rule, project: Project) -> bool:
    """For some key of the rule, the connection has neither a rule nor a load table."""
    given = {dotted for each in inputs.rules for dotted in each.facts}
    loads = inputs.facts.get("loads")
    if loads and loads.origin.kind == "user" and loads is not project.defaults.get("loads"):
        given.add("loads")
    return not rule.facts.keys() <= given
