"""Tables with a row for each connection."""

from collections.abc import Iterable

from anchor_bim.checks.data.notes import with_effect
from anchor_bim.outputs.content.input_tables import storey_of
from anchor_bim.outputs.content.phrases import Table, title_of
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.outputs.unresolved import position_text
from anchor_bim.results import ConnectionRecord

_VERDICT = ("Verdict", "Utilisation", "Governing mode", "Case", "Model")


def schedule_table(results: Iterable[ConnectionRecord]) -> Table:
    """The verdict of each connection."""
    rows = tuple((each.name, *_verdict(each), storey_of(each.found) if each.found else "") for each in results)
    return Table(("Connection", *_VERDICT, "Storey"), "llrllll", rows).without_empty_columns()


def places_table(results: Iterable[ConnectionRecord]) -> Table:
    """The place and the verdict of each connection."""
    rows = []
    for result in results:
        found, place = result.found, ("", "", "", "")
        if found:
            place = (found.grid, storey_of(found), position_text(found.frame.origin, result.connection.units), found.id)
        rows.append((result.name, *place, *_verdict(result)))
    return Table(
        ("Connection", "Grid", "Storey", "Position", "Id", *_VERDICT), "llllllrlll", tuple(rows)
    ).without_empty_columns()


def _verdict(result: ConnectionRecord) -> tuple[str, ...]:
    return (
        result.status,
        utilisation_text(result.utilisation),
        title_of(result.governing_mode or "-"),
        result.governing_case or "-",
        "to change" if with_effect(result.notes, "differs") else "",
    )
