"""Words and figures that every report spells alike."""

from collections.abc import Sequence
from typing import NamedTuple

from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.data.units import Dimension, Units, number_text
from anchor_bim.outputs.number_format import display_unit, utilisation_text

_NOISE = 1e-7


class Table(NamedTuple):
    """Plain text in rows. A column headed `Verdict` holds statuses."""

    head: tuple[str, ...]
    align: str
    """`l` or `r` for each column."""
    rows: tuple[tuple[str, ...], ...]

    def without_empty_columns(self) -> "Table":
        """The table without its empty columns, which would take room from the others."""
        kept = [column for column in range(len(self.head)) if any(row[column] for row in self.rows)]
        head, align, *rows = (tuple(row[column] for column in kept) for row in (self.head, self.align, *self.rows))
        return Table(head, "".join(align), tuple(rows))


def title_of(name: str) -> str:
    """A name as a title: `Breakout tension` for `breakout_tension`."""
    return name[:1].upper() + (name[1:] if " " in name else name[1:].replace("_", " "))


def verdict_of(ok: bool) -> str:
    """The status of one check or limit."""
    return "pass" if ok else "fail"


def figure_text(value: float) -> str:
    """A number to four significant figures. Rounding noise is shown as 0."""
    return number_text(value if abs(value) > _NOISE else 0)


def in_display_units(value: float | None, dimension: Dimension, units: Units) -> str:
    """A figure for a column whose head names the unit."""
    return "-" if value is None else figure_text(value / display_unit(dimension, units)[0])


def headed(name: str, dimension: Dimension, units: Units) -> str:
    """The head of such a column."""
    return f"{name} ({display_unit(dimension, units)[1]})"


def shortened(text: str, most: int) -> str:
    """The text, with its middle left out if it is too long, since like names differ at their end."""
    return text if len(text) <= most else f"{text[: most * 2 // 3]}…{text[-(most // 3 - 1) :]}"


def anchors_text(indices: Sequence[int]) -> str:
    """Anchors by their numbers in the drawings, such as `anchors 1-4, 7`."""
    return f"anchor{'s' * (len(indices) > 1)} {numbers_text(indices)}" if indices else ""


def numbers_text(indices: Sequence[int]) -> str:
    """Indices as numbers counted from 1, such as `1-4, 7`."""
    runs: list[list[int]] = []
    for number in sorted(index + 1 for index in indices):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def headline(result: Result) -> str:
    """The reason for the connection's status, in a sentence or two."""
    sentences = []
    if result.failures:
        sentences.append("A requirement is not met, whatever the utilisation.")
    if result.worst:
        top = result.worst[0]
        used, mode = utilisation_text(top.check.utilisation), title_of(top.check.mode).lower()
        sentences.append(f"Highest utilisation {used}: {mode}, case {top.case_name}.")
    else:
        sentences.append("Every load is nil." if result.status == "pass" else "No strength check could be made.")
    if result.plate and result.worst:
        sentences.append(f"{result.plate.label.capitalize()}.")
    if with_effect(result.notes, "differs"):
        sentences.append("The verdict is on what is specified, which the model does not draw.")
    if result.missing:
        sentences.append("The check is not complete.")
    return " ".join(sentences)
