"""A result as Jupyter shows it: the verdict, the drawing and the summary, without scripts."""

from collections.abc import Sequence
from html import escape

from anchor_bim.outputs.content.connection import limits_table, summary_table
from anchor_bim.outputs.content.phrases import Table, headline
from anchor_bim.outputs.figure import figure_of
from anchor_bim.results import ConnectionRecord

_PLAIN_TEXT = "tex2jax_ignore mathjax_ignore"
"""The CSS classes that keep a notebook from reading the $ signs of a name as mathematics."""


def summary_html(result: ConnectionRecord) -> str:
    """A fragment of HTML."""
    advice = [text for text in (result.design.message if result.design else "", result.suggestion) if text]
    drawing = figure_of(result).svg.replace("<svg ", '<svg style="max-width:100%;height:auto" ', 1)
    return (
        f'<div class="{_PLAIN_TEXT}"><p><b>{escape(result.name)}: {result.status.upper()}</b> '
        f"({escape(result.method_title)}). {escape(headline(result))}</p>"
        f"{_list('Failed', result.failures)}{_list('Missing', result.missing)}{_list('Sizing', advice)}"
        f"{drawing}{_table(summary_table([result]))}{_table(limits_table([result]))}"
        f"{_list('Assumptions', result.assumptions)}</div>"
    )


def _list(title: str, lines: Sequence[str]) -> str:
    return f"<b>{title}</b><ul>{''.join(f'<li>{escape(line)}</li>' for line in lines)}</ul>" if lines else ""


def _table(table: Table) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        sides = ("right" if side == "r" else "left" for side in table.align)
        inner = (f'<{tag} style="text-align:{s}">{escape(cell)}</{tag}>' for s, cell in zip(sides, cells, strict=True))
        return f"<tr>{''.join(inner)}</tr>"

    body = "".join(row("td", cells) for cells in table.rows)
    return f"<table><thead>{row('th', table.head)}</thead><tbody>{body}</tbody></table>" if body else ""
