"""The rows of the tables, in the project's display units. Connections come worst first."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np

from anchor_bim import __version__
from anchor_bim.checks.data.case_columns import CaseColumns
from anchor_bim.checks.data.results import ROUNDING, Check
from anchor_bim.checks.data.units import LENGTH, STRESS, Dimension, Units
from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.base_schedule import weight_lines
from anchor_bim.outputs.content.input_tables import job_facts
from anchor_bim.outputs.ifc.result_sets import area_properties, length_properties, result_properties
from anchor_bim.outputs.number_format import display_unit
from anchor_bim.outputs.table.schedule import Cell, Row, schedule_rows
from anchor_bim.outputs.unresolved import open_points, run_remarks
from anchor_bim.results import ConnectionRecord, RunRecord

_LENGTHS = {
    "Diameter": "Diameter",
    "Embedment": "h_ef",
    "EdgeDistance": "Edge distance",
    "Spacing": "Spacing",
    "Thickness": "Thickness",
}
"""The heading for each property of the geometry set that is scheduled."""
_VERDICT = ("Connection", "Status", "Utilisation", "Mode", "Load case")
_CHECK = (*_VERDICT, "Demand", "Capacity", "Unit", "Where", "Anchor numbers", "Clause", "Id")
_LIMIT = ("Connection", "Status", "Mode", "Actual", "Required", "Unit", "Clause", "Id")


@dataclass(frozen=True)
class Tab:
    """One table."""

    name: str
    headings: tuple[str, ...]
    rows: "list[Row] | _CheckRows"


def tables_of(run: RunRecord, safe: Callable[[str], str], governing: bool) -> list[Tab]:
    """The schedule, the run as a whole, the worst check of each mode, the limits, and every check of the cases.

    `safe` makes a text fit for the format. With `governing` the cases are only those that govern.
    """
    listed = partial(_listed, safe)
    results, units = run.worst_first(), run.units
    worst = (_check(r, each.case_name, each.check, units) for r in results for each in r.worst)
    selection = [("Note", None, "Checks lists only the load cases that govern. All were checked.")] * governing
    return [
        Tab("Connections", _schedule_headings(units), listed(_scheduled(result, run) for result in results)),
        Tab("Run", ("Item", "Status", "Notes"), listed([*_about(run), *selection])),
        *_base_tables(run, safe),
        Tab("Governing", _CHECK, listed(worst)),
        Tab("Limits", _LIMIT, listed(row for result in results for row in _limits(result, units))),
        Tab("Checks", _CHECK, _CheckRows([_Block(result, units, safe, governing) for result in results])),
    ]


def schedule_tables(run: RunRecord, safe: Callable[[str], str]) -> list[Tab]:
    """The base plate schedule, and the run as a whole."""
    return [*_base_tables(run, safe), Tab("Run", ("Item", "Status", "Notes"), _listed(safe, _about(run)))]


def _base_tables(run: RunRecord, safe: Callable[[str], str]) -> list[Tab]:
    tables = schedule_rows(run, run.bases) if run.bases else ()
    return [Tab(name, headings, _listed(safe, rows)) for name, headings, rows in tables]


def _listed(safe: Callable[[str], str], rows: Iterable[Row]) -> list[Row]:
    return [tuple(safe(cell) if isinstance(cell, str) else cell for cell in row) for row in rows]


class _Block:
    """The checks of one connection, case by case. They are held as arrays, since a building has millions."""

    def __init__(self, result: ConnectionRecord, units: Units, safe: Callable[[str], str], governing: bool) -> None:
        cases = CaseColumns.of(result.cases)
        cases = cases.governing(result.worst) if governing else cases
        self._name, self._id, self._names = safe(result.name), safe(result.id), list(map(safe, cases.names))
        self._words: list[tuple[str, ...]] = []
        parts = [np.empty((5, 0))]
        for check in cases.checks:
            size, label = display_unit(check.dimension, units)
            if isinstance(check.anchors, tuple):
                covered, which = [check.anchors], np.zeros(1, dtype=int)
            else:
                covered, which = [(index,) for index in range(check.anchors.max() + 1)], check.anchors
            columns = (
                check.cases,
                len(self._words) + which,
                check.utilisation,
                check.demand / size,
                check.capacity / size,
            )
            parts.append(np.array(np.broadcast_arrays(*columns)))
            self._words += [
                tuple(map(safe, (check.mode, label, check.detail, _numbers_of(each), check.clause))) for each in covered
            ]
        table = np.concatenate(parts, axis=1)
        self._table = table[:, table[0].argsort(kind="stable")]

    def __len__(self) -> int:
        return int(self._table.shape[1])

    def __iter__(self) -> Iterator[Row]:
        cases, words = self._table[:2].astype(int).tolist()
        statuses = map(_status, (self._table[2] <= 1 + ROUNDING).tolist())
        numbers = map(_rounded, self._table[2:])
        for case, which, status, used, demand, capacity in zip(cases, words, statuses, *numbers, strict=True):
            mode, unit, where, anchors, clause = self._words[which]
            name = self._names[case]
            yield self._name, status, used, mode, name, demand, capacity, unit, where, anchors, clause, self._id


@dataclass(frozen=True)
class _CheckRows:
    blocks: list[_Block]

    def __len__(self) -> int:
        return sum(map(len, self.blocks))

    def __iter__(self) -> Iterator[Row]:
        return chain.from_iterable(self.blocks)


def _rounded(values: Floats) -> list[Cell]:
    """The values as cells. Equal values are rounded only once, for speed."""
    different, places = np.unique(values, return_inverse=True)
    return list(np.array([_number(value) for value in different.tolist()], dtype=object)[places])


def _numbers_of(anchors: Iterable[int]) -> str:
    return " ".join(str(index + 1) for index in anchors)


def _number(value: float | None, size: float = 1.0) -> Cell:
    if value is None:
        return None
    return float(f"{value / size:.6g}") if math.isfinite(value) else "infinite"


def _quantities(dimension: Dimension, units: Units, *values: float) -> Row:
    size, label = display_unit(dimension, units)
    return (*(_number(value, size) for value in values), label)


def _schedule_headings(units: Units) -> tuple[str, ...]:
    length = LENGTH.label(units)
    return (
        *_VERDICT,
        *("Method", "Anchors", "Type", "Product", "Steel"),
        *(f"{heading} [{length}]" for heading in _LENGTHS.values()),
        f"Concrete strength [{STRESS.label(units)}]",
        *("Load cases", "Storey"),
        *(f"{axis} [{length}]" for axis in "XYZ"),
        *("Id", "Notes", "Suggestion", "Assumptions", "Model differences"),
    )


def _scheduled(result: ConnectionRecord, run: RunRecord) -> Row:
    anchor, found, length = result.connection.anchor, result.found, LENGTH.size(run.units)
    sizes = {each.name: float(each.value) for each in (*length_properties(result), *area_properties(result))}
    texts = {each.name: each.value for each in result_properties(result)}
    return (
        *(result.name, result.status, _number(result.utilisation), result.governing_mode, result.governing_case),
        *(result.connection.method, len(anchor.positions), anchor.type),
        *(anchor.product.name if anchor.product else None, anchor.steel),
        *(_number(sizes.get(name), length) for name in _LENGTHS),
        _number(result.connection.concrete.strength, STRESS.size(run.units)),
        len(result.cases),
        found.holder.storey if found else None,
        *([round(value / length, 2) for value in found.frame.origin] if found else [None] * 3),
        *(result.id, texts.get("Reason"), result.suggestion, texts.get("Assumptions"), texts.get("ModelDifferences")),
    )


def _about(run: RunRecord) -> Iterator[Row]:
    yield "Run", run.status, run.name
    yield from ((label, None, text) for label, text in job_facts(run.job))
    yield from (("Note", None, line) for line in (weight_lines(run.bases, run.units) if run.bases else ()))
    yield from (("Missing", "incomplete", line) for line in open_points(run))
    yield from (("Note", None, line) for line in run_remarks(run))
    yield "Program", None, f"anchor-bim {__version__}"
    yield from (("Input", None, f"{file.path.name}, SHA-256 {file.sha256}") for file in run.inputs)


def _status(ok: bool) -> str:
    """The status of one check: `ok` and not `pass`, since only a whole connection can pass."""
    return "ok" if ok else "fail"


def _check(result: ConnectionRecord, case: str, check: Check, units: Units) -> Row:
    return (
        *(result.name, _status(check.ok), _number(check.utilisation), check.mode, case),
        *_quantities(check.dimension, units, check.demand, check.capacity),
        *(check.detail, _numbers_of(check.anchors), check.clause, result.id),
    )


def _limits(result: ConnectionRecord, units: Units) -> Iterator[Row]:
    for limit in result.limits:
        values = _quantities(limit.dimension, units, limit.actual, limit.required)
        yield result.name, _status(limit.ok), limit.mode, *values, limit.clause, result.id
