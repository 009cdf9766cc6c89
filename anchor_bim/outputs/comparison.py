"""Compare a run with the JSON of an earlier one, whose GlobalIds may all have changed."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, cast, get_args

import shapely

from anchor_bim.checks.data.case_columns import CaseColumns
from anchor_bim.checks.data.results import Status
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.errors import InputError
from anchor_bim.files import read_bytes
from anchor_bim.outputs.json_cases import loads_digest
from anchor_bim.outputs.json_output import FORMAT, connection_json
from anchor_bim.outputs.number_format import shown, utilisation_text
from anchor_bim.readers.project import SAME_PLACE
from anchor_bim.results import Change, Comparison, RunRecord

CHANGE_HEAD = ("Change", "Connection", "Before", "Now", "Differences")
_LARGEST = 2**31
_SIZES = {"diameter": "diameter", "h_ef": "h_ef", "edge_distance": "edge distance", "thickness": "thickness"}
_NOISE = 1.0
"""Millimetres by which two exports of one model may differ."""
_MOST_MOVED = 1000.0
_KINDS = {"verdict": "changed in verdict", "new": "new", "gone": "gone", "changed": "changed"}


class Summary(NamedTuple):
    """The facts about one connection that are compared."""

    id: str
    name: str
    mark: str
    status: Status
    utilisation: float | None
    method: str
    origin: tuple[float, ...]
    anchors: list[tuple[float, ...]]
    sizes: Mapping[str, float | None]
    loads: str
    """The digest of the load cases."""


def read_earlier(path: Path) -> list[Summary]:
    """The connections in the JSON of a `check`."""
    content = read_bytes(path, _LARGEST)
    try:
        document = json.loads(content)
        if document["format"] == FORMAT:
            return [_summary(entry, _loads_in(entry)) for entry in document["connections"]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise InputError(f"{path}: this is not the result of a check; give a file that `anchor-bim check --json` wrote.")


def _loads_in(entry: Mapping[str, Any]) -> str:
    if "all_cases" in entry:  # it lists only the governing ones
        return str(entry["all_cases"]["digest"])
    return loads_digest([list(case["load"].values()) for case in entry["cases"]])


def _summary(entry: Mapping[str, Any], loads: str) -> Summary:
    anchors = entry["anchors"]
    if entry["status"] not in get_args(Status):
        raise ValueError
    return Summary(
        id=str(entry["id"]),
        name=str(entry["name"]),
        mark=str(next(iter(entry["marks"]), "")),
        status=entry["status"],
        utilisation=None if entry["utilisation"] is None else float(entry["utilisation"]),
        method=str(entry["method"]),
        origin=_point(entry["axes"]["origin"]),
        anchors=[_point(anchor["position"]) for anchor in anchors],
        sizes={n: min((float(a[n]) for a in anchors if a[n] is not None), default=None) for n in _SIZES},
        loads=loads,
    )


def _point(values: Sequence[float]) -> tuple[float, ...]:
    x, y, z = map(float, values)
    return x, y, z


def summaries_of(run: RunRecord) -> list[Summary]:
    """The connections of a run, as `compare` takes an earlier one."""
    return [
        _summary(connection_json(result, False), loads_digest(CaseColumns.of(result.cases).actions.tolist()))
        for result in run.connections
    ]


def compare(run: RunRecord, earlier: Sequence[Summary], name: str) -> Comparison:
    """The changes since an earlier run.

    Connections are paired by id, else by position, else by a mark that only they have, else by being near.
    """
    old, new = dict(enumerate(earlier)), dict(enumerate(summaries_of(run)))
    pairs = [
        *_by_key(old, new, lambda each: each.id),
        *_by_place(old, new, SAME_PLACE),
        *_by_key(old, new, lambda each: each.mark),
        *_by_place(old, new, _MOST_MOVED),
    ]
    changes = [Change("new", each.name, each.id, None, each.status) for each in new.values()]
    changes += [Change("gone", each.name, each.id, each.status, None) for each in old.values()]
    unchanged = len(pairs)
    for before, after in pairs:
        differences = tuple(_differences(before, after, run.units))
        if differences or before.status != after.status:
            kind = cast(Any, "changed" if before.status == after.status else "verdict")
            changes.append(Change(kind, after.name, after.id, before.status, after.status, differences))
            unchanged -= 1
    return Comparison(name, tuple(sorted(changes, key=lambda change: list(_KINDS).index(change.kind))), unchanged)


_Left = dict[int, Summary]


def _by_key(old: _Left, new: _Left, key: Callable[[Summary], Hashable]) -> list[tuple[Summary, Summary]]:
    """The pairs that alone share a key. They are removed from `old` and `new`."""
    owners: defaultdict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, left in enumerate((old, new)):
        for index, each in left.items():
            owners[key(each)][side].append(index)
    return [(old.pop(a[0]), new.pop(b[0])) for text, (a, b) in owners.items() if text and len(a) == len(b) == 1]


def _by_place(old: _Left, new: _Left, reach: float) -> list[tuple[Summary, Summary]]:
    """The pairs within `reach` of each other, the nearest first. They are removed from `old` and `new`."""
    if not old or not new:
        return []
    olds, news = list(old), list(new)
    before, after = (shapely.points([each.origin[:2] for each in side.values()]) for side in (old, new))
    in_plan = shapely.STRtree(after).query(before, "dwithin", reach).T.tolist()
    gaps = ((math.dist(old[olds[a]].origin, new[news[b]].origin), olds[a], news[b]) for a, b in in_plan)
    near = sorted(gap for gap in gaps if gap[0] <= reach)
    return [(old.pop(i), new.pop(j)) for _, i, j in near if i in old and j in new]


def _differences(before: Summary, after: Summary, units: Units) -> Iterator[str]:
    if before.mark != after.mark:
        yield f'mark "{before.mark}" to "{after.mark}"'
    if (moved := math.dist(before.origin, after.origin)) > _NOISE:
        yield f"moved by {shown(moved, LENGTH, units)}"
    shift = [b - a for a, b in zip(before.origin, after.origin, strict=True)]
    shifted = [[value + step for value, step in zip(point, shift, strict=True)] for point in before.anchors]
    if len(before.anchors) != len(after.anchors):
        yield f"anchors {len(before.anchors)} to {len(after.anchors)}"
    elif any(min(math.dist(point, other) for other in shifted) > _NOISE for point in after.anchors):
        yield "layout of the anchors"
    for name, words in _SIZES.items():
        a, b = before.sizes[name], after.sizes[name]
        if (a is None) != (b is None) or abs((a or 0) - (b or 0)) > (0.1 if name == "diameter" else _NOISE):
            yield f"{words} {shown(a, LENGTH, units)} to {shown(b, LENGTH, units)}"
    if before.method != after.method:
        yield f"method {before.method} to {after.method}"
    if before.loads != after.loads:
        yield "loads"
    if (first := utilisation_text(before.utilisation)) != (second := utilisation_text(after.utilisation)):
        yield f"utilisation {first} to {second}"


def comparison_line(comparison: Comparison) -> str:
    """A line that counts each kind of change."""
    counts = Counter[str](change.kind for change in comparison.changes)
    tally = ", ".join(f"{counts[kind]} {words}" for kind, words in _KINDS.items())
    return f"Compared with {comparison.earlier}: {tally}, {comparison.unchanged} the same"


def change_rows(comparison: Comparison) -> tuple[tuple[str, ...], ...]:
    """A row under `CHANGE_HEAD` for each connection that differs."""
    return tuple(
        (each.kind, each.name, each.before or "-", each.after or "-", "; ".join(each.differences))
        for each in comparison.changes
    )
