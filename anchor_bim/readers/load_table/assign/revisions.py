"""Tell a revision of a load table from a further table, by its content."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from anchor_bim.readers.load_table.parse.asking import likely_settings
from anchor_bim.readers.load_table.parse.read import read_load_tables
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.table import LoadTable, Target
from anchor_bim.readers.load_table.text_matching import node_key

_SHARED = 0.5
"""The share of the smaller table's rows that two revisions have in common, at the least."""


def are_revisions(first: Path, second: Path, settings: TableSettings) -> bool:
    """Whether two files give the same cases at the same supports. Settings that they lack take likely values."""
    tables = []
    for path in (first, second):
        likely = likely_settings([path], settings)
        tables.append(read_load_tables([path], replace(settings, **likely), None))
    return share_rows(*tables)


def share_rows(first: Sequence[LoadTable], second: Sequence[LoadTable]) -> bool:
    """Whether two sets of tables have mostly the same rows, by the supports' names or by their coordinates."""
    for place in (_name, _point):
        ours, theirs = _rows(first, place), _rows(second, place)
        if ours and theirs and len(ours & theirs) >= _SHARED * min(len(ours), len(theirs)):
            return True
    return False


def _rows(tables: Sequence[LoadTable], place: Callable[[Target], object]) -> set[tuple[object, ...]]:
    rows = {pair for table in tables for pair in zip(table.targets, table.cases, strict=True)}
    places = {target: place(target) for target in {target for target, _ in rows}}
    return {(places[target], case.name.casefold(), case.bound, case.step) for target, case in rows if places[target]}


def _name(target: Target) -> str:
    return node_key(target.labels[0].text) if target.labels else ""


def _point(target: Target) -> tuple[int, ...]:
    return tuple(round(value / 10) for value in target.point or () if value is not None)
