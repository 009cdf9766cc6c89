"""Lines, lists and tables on the terminal. Users' text is never read as markup or as a control code."""

import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rich import box
from rich.console import Console, JustifyMethod
from rich.table import Table
from rich.text import Text

from anchor_bim.cli.columns import fitted

STYLES = {"pass": "green", "fail": "bold red", "incomplete": "yellow"}
NOT_AS_DRAWN = ", not as drawn"


def _console() -> Console:
    return Console(highlight=False, emoji=False, width=None if sys.stdout.isatty() else 160)


def _text(text: str, style: str = "") -> Text:
    return Text(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text), style=style)


def say(text: str, style: str = "") -> None:
    """Print one line, for the terminal to wrap."""
    _console().print(_text(text, style), soft_wrap=True)


def show_table(headers: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[int] = ()) -> None:
    """Print a table. A status in a column of statuses is coloured."""
    console, rows = _console(), list(rows)
    for number, widths in enumerate(fitted([headers, *rows], numeric, console.width)):
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
        for column, width in widths.items():
            side: JustifyMethod = "right" if column in numeric else "left"
            table.add_column(headers[column], justify=side, overflow="fold", max_width=width)
        for row in rows:
            if not number or any(row[column] for column in widths if column):
                styles = (
                    STYLES.get(row[c].removesuffix(NOT_AS_DRAWN), "")
                    if headers[c] in ("Status", "Before", "Now")
                    else ""
                    for c in widths
                )
                table.add_row(*map(_text, (row[column] for column in widths), styles))
        console.print(table)


def say_wrapped(text: str, style: str = "") -> None:
    """Print a line, wrapped between words on a terminal. In a file or a pipe it stays whole, to be searched."""
    lines = [text]
    if sys.stdout.isatty():
        width = max(_console().width - 1, 20)
        lines = textwrap.wrap(text, width, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)
    for line in lines:
        say(line, style)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on standard error, where that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Starting", total=None)
        yield lambda stage, done, total: bar.update(task, description=stage, completed=done, total=max(total, 1))


def show_list(title: str, lines: Sequence[str], last: str = "") -> None:
    """Print lines under a title, and a `last` one in grey; nothing if there are none."""
    if lines or last:
        say(title, "bold")
        for line in lines:
            say_wrapped(f"  - {line}")
        if last:
            say_wrapped(f"  {last}", "dim")
        say("")


def show_written(paths: Iterable[Path]) -> None:
    """Name each file that was written."""
    for path in paths:
        say(f"Wrote {path}")
