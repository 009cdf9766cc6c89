"""The pages of a report that show designed bases: the schedule, the details and the setting-out plan."""

from collections.abc import Sequence
from typing import NamedTuple

from anchor_bim.checks.data.units import Units
from anchor_bim.designed import BaseDesign, BaseType
from anchor_bim.outputs.base_schedule import (
    ScheduledColumn,
    level_text,
    quantities,
    scheduled_columns,
    type_facts,
    type_requirements,
    weight_lines,
)
from anchor_bim.outputs.content.phrases import Table, title_of
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.results import RunRecord

_ABREAST = 4


class BaseTables(NamedTuple):
    """The base plate schedule."""

    weights: tuple[str, ...]
    types: tuple[Table, ...]
    """The types side by side, a few to a table."""
    columns: Table
    undesigned: Table
    quantities: Table


def base_tables(run: RunRecord, design: BaseDesign) -> BaseTables:
    """The schedule of a design, as text."""
    columns, units = scheduled_columns(run, design), run.units
    starts = range(0, len(design.types), _ABREAST)
    reasons: dict[str, list[str]] = {}
    for column in columns:
        if column.type is None:
            reasons.setdefault(column.reason, []).append(column.found.printed_name)
    parts = tuple((each.item, each.size, each.grade, f"{each.pieces:,}") for each in quantities(design, units))
    return BaseTables(
        weights=tuple(weight_lines(design, units)),
        types=tuple(_types_table(design.types[start : start + _ABREAST], columns, run) for start in starts),
        columns=_columns_table(columns, units),
        undesigned=Table(("Columns", "Why"), "ll", tuple((", ".join(names), why) for why, names in reasons.items())),
        quantities=Table(("Item", "Size", "Grade", "Count"), "lllr", parts),
    )


def _types_table(types: Sequence[BaseType], columns: Sequence[ScheduledColumn], run: RunRecord) -> Table:
    entries = []
    for each in types:
        own = [column for column in columns if column.type is each]
        profiles = ", ".join(dict.fromkeys(column.profile for column in own if column.profile))
        used = max((column.result.utilisation or 0.0 for column in own if column.result), default=None)
        facts = {"Count": str(len(each.connections)), "Columns": profiles, **dict(type_facts(each.base, run.units))}
        entries.append(
            facts
            | {"Required too": " ".join(type_requirements(run, each)), "Highest utilisation": utilisation_text(used)}
        )
    rows = ((label, *(facts[label] for facts in entries)) for label in entries[0])
    return Table(("Type", *(each.mark for each in types)), "l" * (len(types) + 1), tuple(r for r in rows if any(r[1:])))


def _columns_table(columns: Sequence[ScheduledColumn], units: Units) -> Table:
    rows = tuple(
        (
            column.found.grid,
            column.found.printed_name,
            column.profile,
            column.type.mark if column.type else "none",
            "-" if column.underside is None else level_text(column.underside, units),
            column.result.status if column.result else "incomplete",
            utilisation_text(column.result.utilisation if column.result else None),
            title_of(column.result.governing_mode or "-") if column.result else "-",
        )
        for column in columns
    )
    head = ("Grid", "Column", "Profile", "Type", "Underside", "Verdict", "Utilisation", "Governing mode")
    return Table(head, "llllrlrl", rows).without_empty_columns()
