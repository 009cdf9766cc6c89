"""The base plate schedule as the rows of a spreadsheet."""

from collections.abc import Iterator

from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.designed import BaseDesign, BaseType
from anchor_bim.outputs.base_schedule import (
    ScheduledColumn,
    mass_in,
    quantities,
    scheduled_columns,
    type_facts,
    type_requirements,
)
from anchor_bim.results import RunRecord

Cell = str | float | None
Row = tuple[Cell, ...]


def schedule_rows(run: RunRecord, design: BaseDesign) -> Iterator[tuple[str, tuple[str, ...], list[Row]]]:
    """The name, the headings and the rows of the tables of types, columns and quantities."""
    units, length, mass = run.units, LENGTH.label(run.units), mass_in(0, run.units)[1]
    labels = [label for label, _ in type_facts(design.types[0].base, units)] if design.types else []
    yield (
        "Base types",
        ("Base type", "Count", *labels, f"Steel [{mass}]", "Notes"),
        [_type(each, run) for each in design.types],
    )
    place = (f"{name} [{length}]" for name in ("X", "Y", "Top of concrete", "Underside of plate", "Top of plate"))
    head = ("Grid", "Connection", "Profile", "Base type", *place, "Web from X [degrees]")
    columns = [_column(each, units) for each in scheduled_columns(run, design)]
    yield "Columns", (*head, "Status", "Utilisation", "Mode", "Id", "Notes"), columns
    parts: list[Row] = [(*each, None) for each in quantities(design, units)]
    parts.append(("Steel in all", None, None, None, round(mass_in(design.mass, units)[0], 1)))
    yield "Quantities", ("Item", "Size", "Grade", "Count", f"Steel [{mass}]"), parts


def _type(each: BaseType, run: RunRecord) -> Row:
    count, units = len(each.connections), run.units
    texts = (text for _, text in type_facts(each.base, units))
    return (
        each.mark,
        count,
        *texts,
        round(mass_in(count * each.mass, units)[0], 1),
        " ".join(type_requirements(run, each)),
    )


def _column(column: ScheduledColumn, units: Units) -> Row:
    found, result, underside = column.found, column.result, column.underside
    top = underside + column.type.base.thickness if underside is not None and column.type else None
    lengths = (
        None if each is None else round(each / LENGTH.size(units), 2) for each in (*found.frame.origin, underside, top)
    )
    used = round(result.utilisation, 3) if result and result.utilisation is not None else None
    verdict = (result.status, used, result.governing_mode) if result else ("incomplete", None, None)
    mark = column.type.mark if column.type else "none"
    return (
        found.grid,
        found.printed_name,
        column.profile,
        mark,
        *lengths,
        column.bearing,
        *verdict,
        found.id,
        column.reason,
    )
