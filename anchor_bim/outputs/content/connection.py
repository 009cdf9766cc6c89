"""A connection, or several like ones under their envelope, as a report shows it."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from itertools import islice
from typing import NamedTuple

from anchor_bim.checks.data.notes import Effect, with_effect
from anchor_bim.checks.data.results import Design
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.checks.data.wording import Reader, sentences
from anchor_bim.outputs.content import input_tables
from anchor_bim.outputs.content.cases import CaseSheet, case_sheet, where_text
from anchor_bim.outputs.content.envelope import envelope_of, group_name, merged_lines, named
from anchor_bim.outputs.content.formulas import Line, line_of
from anchor_bim.outputs.content.input_tables import Pairs
from anchor_bim.outputs.content.phrases import Table, headline, title_of, verdict_of
from anchor_bim.outputs.drawing import Drawings
from anchor_bim.outputs.number_format import shown, utilisation_text
from anchor_bim.results import ConnectionRecord, severity
from anchor_bim.spelling import counted

NEGLIGIBLE = 0.02
"""The utilisation below which a brief sheet lists a mode without working it out."""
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
    failures: tuple[str, ...]
    missing: tuple[str, ...]
    differences: tuple[str, ...]
    """What the project specifies and the model does not draw."""
    suggestions: tuple[str, ...]
    sizing: Pairs
    summary: Table
    limits: Table
    assumptions: tuple[str, ...]
    """The other notes, but for the conventions of the design basis."""
    inputs: Table
    origins: Pairs
    """Each origin, with the inputs that have it."""
    defaults: str
    anchors: Table
    loads: Table
    """The loads as they were given, where they are few."""
    load_steps: tuple[Line, ...]
    """The derivation of the loads, as for equipment in an earthquake."""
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
    """The sheet of one connection, or of like ones under their envelope. `drawings` are those of the worst."""
    members = sorted(members, key=severity)
    first, units, alone = members[0], members[0].connection.units, len(members) == 1
    drawings = drawings or Drawings(first.connection)
    cases = tuple(_cases(members, drawings, extent))
    drawn = cases and all(any(check.plan for check in case.checks) for case in cases)
    bare_views = () if drawn else (*drawings.plan_and_section(None), drawings.forces(None))
    loads = first.connection.loads if alone and len(first.connection.loads) <= _MOST_LOADS else ()
    works = [
        (row[0], "{} × {}, utilisation {}, {}".format(*row[1:])) for row in products_table(first.design, units).rows
    ]

    def lines(*effects: Effect) -> tuple[str, ...]:
        return merged_lines(members, lambda member: sentences(with_effect(member.notes, *effects), reader))

    return Sheet(
        name=group_name(members),
        status=first.status,
        headline=headline(first),
        facts=(
            ("Method", first.method_title),
            *input_tables.product_facts(first.connection),
            *input_tables.place_facts(first),
        ),
        failures=lines("fails"),
        missing=lines("blocks"),
        differences=lines("differs"),
        suggestions=merged_lines(members, lambda member: [member.suggestion] if member.suggestion else []),
        sizing=(*sizing_facts(first.design, units), *works) if first.design else (),
        summary=summary_table(members),
        limits=limits_table(members),
        assumptions=(*lines("assumed", "unconfirmed"), *lines("safe"), *lines("info")),
        inputs=input_tables.inputs_table(first),
        origins=input_tables.inputs_by_origin(first.connection),
        defaults=input_tables.defaults_text(first.connection),
        anchors=input_tables.anchors_table(first),
        loads=input_tables.loads_table(loads, units),
        load_steps=tuple(line_of(step, first.formula_units, units) for step in first.load_steps),
        scope=_scope(sum(len(member.cases) for member in members), len(cases), extent),
        cases=cases,
        bare_views=tuple(panel.svg for panel in bare_views),
    )


def unbalanced_case(result: ConnectionRecord) -> list[int]:
    """The index of the first case that nothing balances, if there is one."""
    if not any("equilibrium" in note.subjects for note in with_effect(result.notes, "fails")):
        return []
    searched = enumerate(islice(result.cases, _SEARCHED_CASES))
    return list(islice((index for index, case in searched if case.failure), 1))


def _cases(members: Sequence[ConnectionRecord], drawings: Drawings, extent: Extent) -> Iterable[CaseSheet]:
    first, envelope = members[0], envelope_of(members)
    if extent is Extent.GOVERNING_CHECKS:
        envelope = envelope[:1] + [pair for pair in envelope[1:] if pair[1].check.utilisation >= NEGLIGIBLE]
    chosen = [(first, index) for index in unbalanced_case(first)]
    chosen += [(member, worst.case) for member, worst in envelope]
    if extent is Extent.ALL_CASES:
        chosen += [(first, index) for index in range(len(first.cases))]
    for member, index in {(id(member), index): (member, index) for member, index in chosen}.values():
        modes = {worst.check.mode for owner, worst in envelope if owner is member and worst.case == index}
        own = drawings if member is first else Drawings(member.connection)
        sheet = case_sheet(member, index, own, governs=modes, work_all=extent is not Extent.GOVERNING_CHECKS)
        yield sheet if len(members) == 1 else sheet._replace(name=f"{sheet.name} of {named(member, members)}")


def _scope(total: int, held: int, extent: Extent) -> str:
    checked = f"{counted(total, 'load case')} checked"
    which = " and shown." if held == total else "; only those that govern a mode are shown."
    brief = f" The worst check of each mode is worked out, unless it is used to less than {NEGLIGIBLE}."
    return checked + which + (brief if extent is Extent.GOVERNING_CHECKS else "") if total else ""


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


def products_table(design: Design | None, units: Units) -> Table:
    """A table of the products that work, where sizing chose among them."""
    rows = tuple(
        (
            option.name,
            shown(option.diameter, LENGTH, units),
            shown(option.h_ef, LENGTH, units),
            utilisation_text(option.utilisation),
            "confirmed" if option.confirmed else "unconfirmed",
        )
        for option in (design.products if design else ())
    )
    return Table(("Product", "Diameter", "Embedment", "Utilisation", "Data"), "lrrrl", rows)


def summary_table(members: Sequence[ConnectionRecord]) -> Table:
    """A table of the worst check of each mode."""
    units = members[0].connection.units
    rows = (
        (
            title_of(worst.check.mode),
            where_text(worst.check),
            worst.case_name if len(members) == 1 else f"{worst.case_name} of {named(member, members)}",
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
