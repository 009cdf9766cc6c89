"""How each load table was read, in the same words for the terminal and the reports."""

from collections import Counter
from collections.abc import Iterator

from anchor_bim.checks.data.units import FORCE, LENGTH, Units
from anchor_bim.outputs.number_format import shown
from anchor_bim.outputs.unresolved import position_text
from anchor_bim.readers.load_table.reading import CaseSum, Placement, TableReading
from anchor_bim.readers.load_table.text_matching import listed

SUM_HEAD = ("Case", "Downward sum", "Remark")
_FORCES = {
    "reactions": "reactions of the supports on the structure",
    "actions": "actions of the structure on the concrete",
}
OUTCOMES = {
    "paired": "paired in the project",
    "named": "matched by name",
    "near": "matched by coordinates",
    "skipped": "skipped",
    "unmatched": "without a connection",
}


def reading_facts(reading: TableReading, units: Units) -> Iterator[tuple[str, str]]:
    """A label and a text for each thing that was decided."""
    if reading.program:
        yield "Program", reading.program
    if reading.sheet:
        others = f"; not read: {listed(reading.other_sheets, 8)}" if reading.other_sheets else ""
        yield "Sheet", f'"{reading.sheet}"{others}'
    yield "Units", "; ".join(f"{name} {unit}" for name, unit in reading.units.items()) or "as written in each cell"
    if reading.up is None:
        yield "Forces", "actions on the plate in each connection's axes, tension positive"
    else:
        yield "Forces", f"{_FORCES[reading.forces]}; {reading.up} points up"
    if reading.rotation or any(reading.origin):
        yield "Placement", placement_text(reading, units)
    yield "Rows used", f"{reading.rows_used:,}"
    for each in reading.left_out:
        lead = "such as " if each.rows > len(each.examples) else ""
        examples = f" ({lead}{', '.join(each.examples)})" if each.examples else ""
        yield "Rows left out", f"{each.rows:,}: {each.reason}{examples}"
    if counts := Counter(str(support.outcome) for support in reading.supports):
        yield "Supports", ", ".join(f"{counts[name]:,} {text}" for name, text in OUTCOMES.items() if counts[name])


def placement_text(placed: TableReading | Placement, units: Units) -> str:
    """The position of a table's axes in the model, in words."""
    return f"origin at {position_text(placed.origin, units)}, turned by {placed.rotation:g} degrees"


def proposals(reading: TableReading, units: Units) -> Iterator[tuple[str, Placement]]:
    """Each proposed placement, with a heading that says how well it fits."""
    for number, fit in enumerate(reading.placements, 1):
        label = f"Proposed placement {number}" if len(reading.placements) > 1 else "Proposed placement"
        yield f"{label} ({fit.matched} supports, misfit {shown(round(fit.misfit), LENGTH, units)})", fit


def sum_rows(reading: TableReading, units: Units, most: int) -> tuple[tuple[str, ...], ...]:
    """A row for each case. Of too many, the dead loads, the two extremes and the first are shown."""
    sums = reading.sums
    if len(sums) > most:
        extremes = [pick(sums, key=lambda each: each.downward) for pick in (min, max)]
        kept = list(dict.fromkeys([*extremes, *(each for each in sums if each.dead), *sums]))[:most]
        sums = tuple(each for each in sums if each in kept)
    rows = [(case_name(each), shown(round(each.downward), FORCE, units), case_remark(each)) for each in sums]
    if rest := len(reading.sums) - len(sums):
        rows.append((f"and {rest:,} more", "", "all are in the JSON"))
    return tuple(rows)


def case_name(each: CaseSum) -> str:
    """The name of a load case, with its title."""
    return f"{each.case} {each.title}".strip() or "(no name)"


def case_remark(each: CaseSum) -> str:
    """A few words on a load case, such as "dead load" or "uplift"."""
    remarks = {"dead load": each.dead, "uplift": each.downward <= -1, "unfactored": each.unfactored}
    return ", ".join(text for text, holds in (remarks | {"skipped": not each.used}).items() if holds)
