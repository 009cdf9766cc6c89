"""The designed bases of a model, as the commands print them."""

from anchor_bim.cli.console import say_wrapped, show_table
from anchor_bim.designed import BaseDesign
from anchor_bim.outputs.content.base_pages import base_tables
from anchor_bim.results import RunRecord


def show_bases(run: RunRecord, design: BaseDesign) -> None:
    """Print the types and their weight. The run's notes say why a column has no base."""
    tables = base_tables(run, design)
    for table in tables.types:
        show_table(table.head, table.rows)
    if design.types:
        say_wrapped(" ".join(tables.weights))
    elif not design.undesigned:
        say_wrapped("No steel column stands bare on concrete. A rule with `redesign = true` hands over a drawn base.")
