"""The title block of a run."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from anchor_bim import __version__
from anchor_bim.checks.data.notes import remarks, with_effect
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, STRESS, Units
from anchor_bim.checks.data.wording import Reader, sentences
from anchor_bim.outputs.comparison import CHANGE_HEAD, change_rows, comparison_line
from anchor_bim.outputs.content.basis import Topics, design_basis
from anchor_bim.outputs.content.input_tables import Pairs, job_facts
from anchor_bim.outputs.content.phrases import Table, numbers_text, shortened
from anchor_bim.outputs.differences import differences_of, differences_tally
from anchor_bim.outputs.load_tables import SUM_HEAD, placement_text, proposals, reading_facts, sum_rows
from anchor_bim.outputs.number_format import display_unit
from anchor_bim.outputs.unresolved import by_reason, first_of, located_line, ready_rules, tally_of
from anchor_bim.readers.load_table.reading import TableReading
from anchor_bim.results import ConnectionRecord, RunRecord
from anchor_bim.spelling import counted, first_few
from anchor_bim.unresolved import Dismissal

CONVENTIONS = (
    "Axes are right-handed, with z out of the concrete. Loads act on the plate at the origin; tension is positive. "
    "Capacities are design or allowable strengths with every factor applied. Formulas are worked in base units "
    "(N, mm and MPa, or lb, in and psi), and figures are rounded for print only."
)
_MOST_SUMS = 60
_MOST_NAMES = 8


class OpenPoint(NamedTuple):
    """One kind of unresolved item."""

    line: str
    rules: tuple[tuple[str, str], ...]
    """The purpose and the text of each rule that would resolve it."""


class Account(NamedTuple):
    """A titled table: what the model has to change, what differs from an earlier check, or how loads were read."""

    title: str
    facts: Pairs
    table: Table


class TitleBlock(NamedTuple):
    """What a reader needs to know before the first connection."""

    name: str
    status: str
    tally: str
    program: str
    facts: Pairs
    missing: tuple[str, ...]
    messages: tuple[str, ...]
    files: Table
    conventions: str
    basis: Topics
    """The notes that are printed once, and not with each connection."""
    unresolved: tuple[OpenPoint, ...]
    dismissed: tuple[str, ...]
    accounts: tuple[Account, ...]
    unresolved_tables: tuple[tuple[str, Table], ...]
    """The same items as `unresolved`, under their reasons and with their tags on the key plan."""
    engineer: str
    checker: str
    stamp: str
    """Job number and revision, for the foot of every page."""


def title_block(
    run: RunRecord, reader: Reader = "calculation", numbered: Sequence[ConnectionRecord] = ()
) -> TitleBlock:
    """The title block of a run. It holds no date of its own, so the same inputs give the same report.

    It refers to connections by name, or by their numbers where it is given them `numbered`.
    """
    results = numbered or run.worst_first()

    def named(indices: list[int]) -> str:
        return numbers_text(indices) if numbered else first_few([results[index].name for index in indices], _MOST_NAMES)

    counts = Counter(result.status for result in run.connections)
    anchors = sum(len(result.edge_distances) for result in run.connections)
    found = f"{counted(len(run.connections), 'connection')} with {counted(anchors, 'anchor')}"
    verdicts = ", ".join(f"{counts[status]} {status}" for status in ("fail", "incomplete", "pass"))
    program = f"anchor-bim {__version__}"
    methods = ", ".join(dict.fromkeys(result.method_title for result in run.connections))
    units = ", ".join(display_unit(dimension, run.units)[1] for dimension in (LENGTH, FORCE, MOMENT, STRESS))
    return TitleBlock(
        name=run.name,
        status=run.status,
        tally=f"{found}: {verdicts}.{differences_tally(run)}{tally_of(run)}",
        program=program,
        facts=(*job_facts(run.job), ("Method", methods or "-"), ("Units", units), ("Program", program)),
        missing=sentences(with_effect(run.notes, "blocks"), reader),
        messages=sentences(remarks(run.notes), reader),
        files=Table(("Input file", "SHA-256"), "ll", tuple((file.path.name, file.sha256) for file in run.inputs)),
        conventions=CONVENTIONS,
        basis=design_basis(results, named),
        unresolved=tuple(
            OpenPoint(located_line(kind, run.units, reader), tuple(ready_rules(kind))) for kind in run.unresolved
        ),
        dismissed=tuple(map(_left_out, run.dismissed)),
        accounts=(
            *_differences(results),
            *_changes(run),
            *(() if numbered else _bases(run)),
            *(_load_table(reading, run.units) for reading in run.load_tables),
        ),
        unresolved_tables=tuple(_unresolved_tables(run, reader)),
        engineer=run.job.engineer,
        checker=run.job.checker,
        stamp=", ".join(
            f"{name} {shortened(text, 24)}"
            for name, text in (("Job", run.job.number), ("Rev.", run.job.revision))
            if text
        ),
    )


def _unresolved_tables(run: RunRecord, reader: Reader) -> Iterator[tuple[str, Table]]:
    for reason, kinds in by_reason(run, reader).items():
        rows = tuple((tag, str(len(kind.items)), kind.title, first_of(kind, run.units)) for tag, kind in kinds)
        yield reason, Table(("Tag", "Count", "What", "The first"), "lrll", rows)


def _left_out(dismissal: Dismissal) -> str:
    """What a rule leaves out and why, with the name of every connection that it leaves to others."""
    if dismissal.names:
        return f'Left to others, as "{dismissal.reason}": {", ".join(dismissal.names)}.'
    return dismissal.line


def _differences(results: Sequence[ConnectionRecord]) -> list[Account]:
    rows = tuple((note.text, ", ".join(each.name for each in own)) for note, own in differences_of(results).items())
    table = Table(("Difference", "Connections"), "ll", rows)
    return [Account("What has to change in the model", (), table)] if rows else []


def _bases(run: RunRecord) -> list[Account]:
    """The base plate schedule, for an output that has no pages of its own for it."""
    if run.bases is None:
        return []
    from anchor_bim.outputs.content.base_pages import base_tables

    tables = base_tables(run, run.bases)
    others = {"Columns with no base": tables.undesigned, "Columns": tables.columns, "Quantities": tables.quantities}
    return [
        *(Account("Base plate schedule", (("Steel", " ".join(tables.weights)),), table) for table in tables.types),
        *(Account(title, (), table) for title, table in others.items() if table.rows),
    ]


def _changes(run: RunRecord) -> list[Account]:
    if not run.comparison:
        return []
    return [Account(comparison_line(run.comparison), (), Table(CHANGE_HEAD, "lllll", change_rows(run.comparison)))]


def _load_table(reading: TableReading, units: Units) -> Account:
    proposed = (
        ("Not applied", f"{heading}: {placement_text(fit, units)}; {fit.up} points up")
        for heading, fit in proposals(reading, units)
    )
    sums = Table(SUM_HEAD, "lrl", sum_rows(reading, units, _MOST_SUMS))
    return Account(f"Loads from {reading.name}", (*reading_facts(reading, units), *proposed), sums)
