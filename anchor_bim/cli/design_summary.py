"""The designed bases of a model, as the commands print them."""

from anchor_bim.checks.data.wording import sentences
from anchor_bim.cli.console import say_wrapped, show_list, show_table
from anchor_bim.designed import BaseDesign
from anchor_bim.outputs.content.base_pages import base_tables
from anchor_bim.results import RunRecord
from anchor_bim.spelling import first_few

_MOST_NAMES = 6


def show_bases(run: RunRecord, design: BaseDesign) -> None:
    """Print the types, the columns that have no base, and the weight."""
    tables = base_tables(run, design)
    for table in tables.types:
        show_table(table.head, table.rows)
    reasons: dict[str, list[str]] = {}
    for each in design.undesigned:
        for line in sentences(each.notes):
            reasons.setdefault(line, []).append(each.found.printed_name)
    show_list("No base", [f"{line} [{first_few(names, _MOST_NAMES)}]" for line, names in reasons.items()])
    if design.types:
        say_wrapped(" ".join(tables.weights))
    elif not design.undesigned:
        say_wrapped("No steel column stands bare on concrete. A rule with `redesign = true` hands over a drawn base.")
