"""The load cases of a connection as JSON. What a check has alike in all its cases is put into text only once."""

import hashlib
import json
import uuid
from collections.abc import Mapping, Sequence

import numpy as np
import orjson

from anchor_bim.checks.data.case_columns import CaseColumns, CheckColumns
from anchor_bim.checks.data.loads import COMPONENTS
from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.shear_paths import shear_path

_BLANK = uuid.uuid4().hex
"""A placeholder for the values that differ from case to case. No text of a user's holds it."""


def cases_text(cases: CaseColumns) -> str:
    """The JSON of the list `cases`."""
    checks: list[list[str]] = [[] for _ in cases.names]
    modes: list[set[str]] = [set() for _ in cases.names]
    for check in cases.checks:
        for case, text in zip(check.cases.tolist(), _texts(_check(check), len(check.cases)), strict=True):
            checks[case].append(text)
            modes[case].add(check.mode)
    loads = _texts(dict(zip(COMPONENTS, cases.actions.T, strict=True)), len(checks))
    entries = (
        f'{{"name": {json.dumps(name)}, "load": {load}, "shear_path": {json.dumps(shear_path(own))}, '
        f'"anchor_forces": {forces}, "checks": [{", ".join(listed)}]}}'
        for name, load, own, forces, listed in zip(cases.names, loads, modes, _forces(cases), checks, strict=True)
    )
    return f"[{', '.join(entries)}]"


def loads_digest(actions: Sequence[Sequence[float]]) -> str:
    """A digest that is the same for loads that agree to four digits, in any order."""
    loads = sorted([float(f"{value:.4g}") + 0.0 for value in load] for load in actions)
    return hashlib.sha256(json.dumps(loads).encode()).hexdigest()[:16]


def _check(check: CheckColumns) -> Mapping[str, object]:
    return {
        "mode": check.mode,
        "demand": check.demand,
        "capacity": check.capacity,
        "utilisation": check.utilisation,
        "clause": check.clause,
        "detail": check.detail,
        "anchors": check.anchors if isinstance(check.anchors, tuple) else [check.anchors],
        "values": check.values,
        **({"boundary": check.boundary} if check.boundary else {}),
        **({"rectangle": check.rectangle.boundary.coords[:-1]} if check.rectangle else {}),
    }


def _forces(cases: CaseColumns) -> list[str]:
    """Each case's anchor forces as JSON. An unknown tension is null, and `tension_rigid` needs an analysed plate."""
    analysed = np.asarray(~np.isnan(cases.tension_rigid).all(axis=1))
    texts = np.empty(len(analysed), dtype=np.object_)
    for chosen, names in ((~analysed, ("tension", "shear")), (analysed, ("tension", "shear", "tension_rigid"))):
        columns = zip(*(getattr(cases, name)[chosen].T for name in names), strict=True)
        anchors = [dict(zip(names, anchor, strict=True)) for anchor in columns]
        texts[chosen] = _texts(anchors, int(chosen.sum()), nulls=True)
    return list(texts)


def _texts(entry: object, count: int, *, nulls: bool = False) -> list[str]:
    """The entry as JSON `count` times, each with the next number of every array in it. With `nulls`, NaN is null."""
    if not count:
        return []
    columns: list[list[str]] = []

    def blank(column: Floats) -> str:
        if not (nulls or np.isfinite(column).all()):
            raise ValueError("a value of a check is infinite or not a number")
        numbers = orjson.dumps(np.ascontiguousarray(column), option=orjson.OPT_SERIALIZE_NUMPY)
        columns.append(numbers.decode()[1:-1].split(","))
        return _BLANK

    first, *between = json.dumps(entry, default=blank, allow_nan=False).split(f'"{_BLANK}"')
    parts = [[first] * count]
    for column, text in zip(columns, between, strict=True):
        parts += column, [text] * count
    return list(map("".join, zip(*parts, strict=True)))
