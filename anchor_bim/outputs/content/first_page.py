"""The first page of a connection or of several like ones: verdict, drawings, inputs, loads and each mode's worst."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Effect, Note, with_effect
from anchor_bim.checks.data.results import CaseResult, Limit
from anchor_bim.checks.data.units import Units
from anchor_bim.checks.data.wording import sentences
from anchor_bim.outputs.content import input_tables
from anchor_bim.outputs.content.connection import products_table, sizing_facts, summary_table, unbalanced_case
from anchor_bim.outputs.content.envelope import envelope_of, group_name, merged_lines, named
from anchor_bim.outputs.content.input_tables import Pairs
from anchor_bim.outputs.content.phrases import Table, headline, title_of
from anchor_bim.outputs.content.schedule import places_table
from anchor_bim.outputs.drawing import Drawings, drawn_check
from anchor_bim.outputs.number_format import shown
from anchor_bim.outputs.shear_paths import shear_path
from anchor_bim.results import ConnectionRecord
from anchor_bim.spelling import counted

_ADJUSTED = " The figures are as checked, which is not as they were given."
_FINDINGS: dict[str, Effect] = {"Failed": "fails", "Missing": "blocks", "Not as drawn": "differs"}
_WEIGHTIEST_FIRST: tuple[Effect, ...] = ("unconfirmed", "assumed", "safe", "convention", "info")
_MOST_LOADS = 8


class FirstPage(NamedTuple):
    """The contents of the page. Nothing is cut for room: where they need more, they run on."""

    name: str
    status: str
    headline: str
    findings: Pairs
    """What failed, is missing, differs from the model or would cure a failure, each under its heading."""
    members: Table | None
    """The places and verdicts of like connections."""
    products: Table
    """The products that work, where sizing chose among them."""
    facts: Pairs
    caption: str
    drawings: tuple[str, ...]
    """Plan, anchor forces and section, as SVG."""
    inputs: Pairs
    supplied: tuple[tuple[str, Pairs], ...]
    """The values that came from a product or a grade, under their headings."""
    loads: Table
    loads_note: str
    modes: Table
    limits: tuple[tuple[str, bool], ...]
    notes: tuple[str, ...]
    """The other notes that are not in the design basis, the weightiest first."""


def first_page(
    members: Sequence[ConnectionRecord], drawings: Drawings, basis: Collection[Note] = (), base_type: str = ""
) -> FirstPage:
    """The first page of like connections, the worst first. It leaves out the notes of the design `basis`.

    It is drawn for the worst connection, in its most used check that has a projected area.
    """
    first, alone = members[0], len(members) == 1
    check = drawn_check(worst.check for worst in first.worst)
    worst = next((worst for worst in first.worst if worst.check is check), next(iter(first.worst), None))
    plan, section = drawings.plan_and_section(check)
    case = first.cases[worst.case] if worst else None
    drawn = [] if alone else [named(first, members)]
    drawn += [title_of(check.mode).lower()] if check else []
    drawn += [f"case {case.name}"] if case else []
    loads, note = _loads(first) if alone else _governing_loads(members)
    return FirstPage(
        name=group_name(members),
        status=first.status,
        headline=headline(first) if alone else _group_headline(members),
        findings=_findings(members),
        members=None if alone else places_table(members),
        products=products_table(first.design, first.connection.units),
        facts=tuple((name, text) for name, text in (("Base type", base_type), *_facts(first, alone)) if text),
        caption=f"Drawn for {', '.join(drawn)}." if drawn else "",
        drawings=(plan.svg, drawings.forces(case).svg, section.svg),
        inputs=input_tables.main_inputs(first),
        supplied=input_tables.supplied_inputs(first),
        loads=loads,
        loads_note=note,
        modes=summary_table(members).without_empty_columns(),
        limits=_limits(members),
        notes=tuple(line for effect in _WEIGHTIEST_FIRST for line in _lines(members, effect, basis)),
    )


def _group_headline(members: Sequence[ConnectionRecord]) -> str:
    statuses = [member.status for member in members]
    tally = ", ".join(f"{statuses.count(status)} {status}" for status in dict.fromkeys(statuses))
    return f"{tally}. The worst is {named(members[0], members)}. {headline(members[0])}"


def _lines(members: Sequence[ConnectionRecord], effect: Effect, basis: Collection[Note] = ()) -> tuple[str, ...]:
    def own_lines(member: ConnectionRecord) -> tuple[str, ...]:
        return sentences((note for note in with_effect(member.notes, effect) if note not in basis), "calculation")

    return merged_lines(members, own_lines)


def _findings(members: Sequence[ConnectionRecord]) -> Pairs:
    findings = [(heading, line) for heading, effect in _FINDINGS.items() for line in _lines(members, effect)]
    suggested = merged_lines(members, lambda member: [member.suggestion] if member.suggestion else [])
    findings += [("Suggested", line) for line in suggested]
    if members[0].design:
        sizes = sizing_facts(members[0].design, members[0].connection.units)
        findings.append(("Sizing", " ".join(f"{name}: {text.removesuffix('.')}." for name, text in sizes)))
    return tuple(findings)


def _facts(result: ConnectionRecord, alone: bool) -> Pairs:
    facts = (("Method", result.method_title), *input_tables.product_facts(result.connection))
    if result.found is None:
        return facts
    place = input_tables.location_facts(result.found, result.connection.units) if alone else ()
    return (*facts, ("Member", input_tables.member_name(result.found)), *place)


def _loads(result: ConnectionRecord) -> tuple[Table, str]:
    """The cases that govern, as they were checked; then the loads as given, if they are few. And a note on them."""
    given, units = result.connection.loads, result.connection.units
    indices = list(dict.fromkeys((*unbalanced_case(result), *(worst.case for worst in result.worst))))
    if not indices:
        more = f"The first {_MOST_LOADS} of {len(given):,} loads, as given." if len(given) > _MOST_LOADS else ""
        return _cases_table([], given[:_MOST_LOADS], units), more
    if len(result.cases) <= _MOST_LOADS and not any(load.type for load in given):
        checked = list(result.cases)
        same = {case.load.actions for case in checked} <= {load.actions for load in given}
        return _cases_table(checked, [], units), f"{counted(len(checked), 'case')} checked.{'' if same else _ADJUSTED}"
    typed = [replace(load, name=load.name or load.type) for load in given if load.type]
    fits = 0 < len(typed) <= _MOST_LOADS - 2
    note = f"{counted(len(result.cases), 'case')} checked. Those that govern a mode are listed as checked"
    table = _cases_table([result.cases[index] for index in indices], typed if fits else [], units)
    return table, note + (", then the unfactored loads." if fits else ".")


def _governing_loads(members: Sequence[ConnectionRecord]) -> tuple[Table, str]:
    """The cases that govern a mode of like connections, each named with its connection. And a note on them."""
    chosen = [(members[0], index) for index in unbalanced_case(members[0])]
    chosen += [(member, worst.case) for member, worst in envelope_of(members)]
    cases = {}
    for member, index in chosen:
        case = member.cases[index]
        cases[id(member), index] = replace(
            case, load=replace(case.load, name=f"{case.name} of {named(member, members)}")
        )
    count = counted(sum(len(member.cases) for member in members), "case")
    note = f"{count} checked, each on its own connection. Those that govern a mode are listed."
    return _cases_table(list(cases.values()), [], members[0].connection.units), note


def _cases_table(cases: Sequence[CaseResult], given: Sequence[Load], units: Units) -> Table:
    """A table of checked cases, each with what carries its shear, and then of loads as they were given."""
    table = input_tables.loads_table([*(case.load for case in cases), *given], units)
    paths = [*(shear_path(check.mode for check in case.checks) or "" for case in cases), *[""] * len(given)]
    rows = tuple((*row, path) for row, path in zip(table.rows, paths, strict=True))
    return Table((*table.head, "Shear by"), table.align + "l", rows).without_empty_columns()


def _limits(members: Sequence[ConnectionRecord]) -> tuple[tuple[str, bool], ...]:
    """Each limit in words, and whether it holds. Of like connections, that of the one that comes nearest to it."""
    units = members[0].connection.units
    tightest: dict[tuple[str, float, str], Limit] = {}
    every = (limit for member in members for limit in member.limits)
    for limit in sorted(every, key=lambda limit: -limit.actual if limit.is_maximum else limit.actual):
        tightest.setdefault((limit.mode, limit.required, limit.clause), limit)
    lines = {}
    for limit in tightest.values():
        holds, breaks = ("≤", ">") if limit.is_maximum else ("≥", "<")
        actual, required = (shown(value, limit.dimension, units) for value in (limit.actual, limit.required))
        text = f"{title_of(limit.quantity)} {actual} {holds if limit.ok else breaks} {required} ({limit.clause})"
        lines[text] = limit.ok
    return tuple(lines.items())
