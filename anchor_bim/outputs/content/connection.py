"""A connection, or several identical ones under their envelope, as a report shows it."""

from collections.abc import Callable, Iterable, Sequence
from enum import Enum, auto
from itertools import islice
from typing import NamedTuple

from anchor_bim.checks.data.notes import remarks, with_effect
from anchor_bim.checks.data.results import Design, Worst
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.checks.data.wording import Reader, sentences
from anchor_bim.outputs.content import input_tables
from anchor_bim.outputs.content.cases import CaseSheet, case_sheet, where_text
from anchor_bim.outputs.content.input_tables import Pairs
from anchor_bim.outputs.content.phrases import Table, counted, headline, numbers_text, title_of, verdict_of
from anchor_bim.outputs.drawing import Drawings
from anchor_bim.outputs.number_format import shown, utilisation_text
from anchor_bim.results import ConnectionRecord, severity

_MOST_LOADS = 40
_SEARCHED_CASES = 200


class Extent(Enum):
    """How much of the calculation a sheet holds."""

    ALL_CASES = auto()
    GOVERNING_CASES = auto()
    GOVERNING_CHECKS = auto()
    """The governing cases, in which only the checks that govern are worked out."""


class Sheet(NamedTuple):
    """Everything about a connection. Lists and tables that do not apply are empty."""

    name: str
    status: str
    headline: str
    facts: Pairs
    members: Table | None
    """The connections of an envelope."""
    failures: tuple[str, ...]
    missing: tuple[str, ...]
    suggestions: tuple[str, ...]
    sizing: Pairs
    summary: Table
    limits: Table
    assumptions: tuple[str, ...]
    inputs: Table
    defaults: str
    anchors: Table
    loads: Table
    """The loads as they were given, where they are few."""
    scope: str
    """Which cases the sheet holds."""
    cases: tuple[CaseSheet, ...]
    """The governing one first."""
    bare_views: tuple[str, ...]
    """Plan, section and anchors as SVG, where some case has no check with a region or there is no case."""


def sheet_of(
    members: Sequence[ConnectionRecord],
    extent: Extent,
    drawings: Drawings | None = None,
    reader: Reader = "calculation",
) -> Sheet:
    """The sheet of connections that differ only in their loads. The worst one gives it its name and status."""
    members = sorted(members, key=severity)
    first, units, alone = members[0], members[0].connection.units, len(members) == 1
    drawings, envelope = drawings or Drawings(first.connection), envelope_of(members)
    cases = tuple(_cases(members, envelope, drawings, extent))
    drawn = cases and all(any(check.plan for check in case.checks) for case in cases)
    bare_views = () if drawn else (*drawings.plan_and_section(None), drawings.forces(None))
    loads = first.connection.loads if alone and len(first.connection.loads) <= _MOST_LOADS else ()
    return Sheet(
        name=first.name if alone else f"{first.name} and {counted(len(members) - 1, 'identical connection')}",
        status=first.status,
        headline=headline(first) if alone else f"Worst of the group: {_named(first, members)}. {headline(first)}",
        facts=(
            ("Method", first.method_title),
            *input_tables.product_facts(first.connection),
            *input_tables.place_facts(first),
        ),
        members=None if alone else schedule_table(members),
        failures=_merged(members, lambda member: sentences(with_effect(member.notes, "fails"), reader)),
        missing=_merged(members, lambda member: sentences(with_effect(member.notes, "blocks"), reader)),
        suggestions=_merged(members, lambda member: [member.suggestion] if member.suggestion else []),
        sizing=sizing_facts(first.design, units) if first.design else (),
        summary=summary_table(members),
        limits=limits_table(members),
        assumptions=_merged(members, lambda member: sentences(remarks(member.notes), reader)),
        inputs=input_tables.inputs_table(first),
        defaults=input_tables.defaults_text(first.connection),
        anchors=input_tables.anchors_table(first),
        loads=input_tables.loads_table(loads, units),
        scope=_scope(sum(len(member.cases) for member in members), len(cases), extent),
        cases=cases,
        bare_views=tuple(panel.svg for panel in bare_views),
    )


def envelope_of(members: Sequence[ConnectionRecord]) -> list[tuple[ConnectionRecord, Worst]]:
    """The worst check of each mode among the members, the highest first."""
    highest: dict[str, tuple[ConnectionRecord, Worst]] = {}
    every = ((member, worst) for member in members for worst in member.worst)
    for member, worst in sorted(every, key=lambda pair: -pair[1].check.utilisation):
        highest.setdefault(worst.check.mode, (member, worst))
    return list(highest.values())


def unbalanced_case(result: ConnectionRecord) -> list[int]:
    """The index of the first case that nothing balances, if there is one."""
    if not any("equilibrium" in note.subjects for note in with_effect(result.notes, "fails")):
        return []
    searched = enumerate(islice(result.cases, _SEARCHED_CASES))
    return list(islice((index for index, case in searched if case.failure), 1))


def _cases(
    members: Sequence[ConnectionRecord],
    envelope: list[tuple[ConnectionRecord, Worst]],
    drawings: Drawings,
    extent: Extent,
) -> Iterable[CaseSheet]:
    first = members[0]
    chosen = [(member, worst.case) for member, worst in envelope]
    chosen[:0] = [(first, index) for index in unbalanced_case(first)]
    if extent is Extent.ALL_CASES:
        chosen += [(first, index) for index in range(len(first.cases))]
    for member, index in {(id(member), index): (member, index) for member, index in chosen}.values():
        modes = {worst.check.mode for owner, worst in envelope if owner is member and worst.case == index}
        sheet = case_sheet(member, index, drawings, governs=modes, work_all=extent is not Extent.GOVERNING_CHECKS)
        yield sheet if len(members) == 1 else sheet._replace(name=f"{sheet.name} of {_named(member, members)}")


def _scope(total: int, held: int, extent: Extent) -> str:
    checked = f"{counted(total, 'load case')} checked"
    which = " and shown." if held == total else "; only those that govern a mode are shown. The JSON output holds all."
    brief = " The checks that govern are worked out, and the others are listed."
    return checked + which + (brief if extent is Extent.GOVERNING_CHECKS else "") if total else ""


def _named(member: ConnectionRecord, members: Sequence[ConnectionRecord]) -> str:
    """The member's name, with its id where another has the same name."""
    shared = sum(other.name == member.name for other in members) > 1
    return f"{member.name} ({member.id})" if shared else member.name


def _merged(
    members: Sequence[ConnectionRecord], lines_of: Callable[[ConnectionRecord], Iterable[str]]
) -> tuple[str, ...]:
    """Each line once, naming the members that it is about unless it is about all."""
    about: dict[str, list[ConnectionRecord]] = {}
    for member in members:
        for line in lines_of(member):
            about.setdefault(line, []).append(member)
    return tuple(
        line if len(own) == len(members) else f"{line} [{', '.join(_named(member, members) for member in own)}]"
        for line, own in about.items()
    )


def sizing_facts(design: Design, units: Units) -> Pairs:
    """The sizes that were found, each with its label, and the outcome."""
    lengths = (
        ("Diameter that the steel needs", design.required_diameter),
        ("Next stock size", design.stock_diameter),
        ("Least embedment", design.required_h_ef),
    )
    plate = [("Least plate thickness", design.required_plate_thickness)] if design.required_plate_thickness else []
    sizes = ((name, shown(value, LENGTH, units)) for name, value in (*lengths, *plate))
    return (*sizes, ("Outcome", design.message))


def schedule_table(results: Iterable[ConnectionRecord]) -> Table:
    """A row for each connection."""
    rows = (
        (
            result.name,
            result.status,
            utilisation_text(result.utilisation),
            title_of(result.governing_mode or "-"),
            result.governing_case or "-",
            input_tables.storey_of(result.found) if result.found else "",
        )
        for result in results
    )
    head = ("Connection", "Verdict", "Utilisation", "Governing mode", "Case", "Storey")
    return Table(head, "llrlll", tuple(rows)).without_empty_columns()


def assumptions_table(results: Sequence[ConnectionRecord]) -> Table:
    """Each assumption once, with the numbers of the connections that rest on it."""
    about: dict[str, list[int]] = {}
    for index, result in enumerate(results):
        for line in sentences(remarks(result.notes), "calculation"):
            about.setdefault(line, []).append(index)
    rows = ((line, "all" if len(own) == len(results) else numbers_text(own)) for line, own in about.items())
    return Table(("Assumption", "Connections"), "ll", tuple(rows))


def summary_table(members: Sequence[ConnectionRecord]) -> Table:
    """A table of the worst check of each mode."""
    units = members[0].connection.units
    rows = (
        (
            title_of(worst.check.mode),
            where_text(worst.check),
            worst.case_name if len(members) == 1 else f"{worst.case_name} of {_named(member, members)}",
            worst.check.clause,
            shown(worst.check.demand, worst.check.dimension, units),
            shown(worst.check.capacity, worst.check.dimension, units),
            utilisation_text(worst.check.utilisation),
            verdict_of(worst.check.ok),
        )
        for member, worst in envelope_of(members)
    )
    head = ("Mode", "Where", "Case", "Clause", "Demand", "Capacity", "Utilisation", "Verdict")
    return Table(head, "llllrrrl", tuple(rows))


def limits_table(members: Sequence[ConnectionRecord]) -> Table:
    """A table of the limits on spacing, edge distance, thickness and embedment."""
    units = members[0].connection.units
    rows = (
        (
            title_of(limit.mode),
            limit.clause,
            shown(limit.actual, limit.dimension, units),
            shown(limit.required, limit.dimension, units),
            verdict_of(limit.ok),
        )
        for member in members
        for limit in member.limits
    )
    return Table(("Limit", "Clause", "Provided", "Limit value", "Verdict"), "llrrl", tuple(dict.fromkeys(rows)))
