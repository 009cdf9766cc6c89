"""Loads without a type that are named like load cases: factored at the usual end, and unfactored at the other."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.load_names import named_type, names_combination
from anchor_bim.checks.data.load_rows import blanks_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.ends import End, Unknown
from anchor_bim.spelling import first_few

_KEY = "loads.type"
_CHOICES = (
    'Give each its `type`, or `level = "factored"` if it is combined and factored ("service" under asd). For a load '
    'table, give each a type or "combination" under [load_table.cases].'
)
_MOST_LIVE = 3
"""Live loads act in every selection, so further ones are added to the last to keep the trial quick."""
_VARIABLE = "S"
"""The type that a case of unknown nature is tried as: it has the highest factor, and is alone of its kind."""


def _suspects(loads: Sequence[Load]) -> list[tuple[Load, str]]:
    """The loads that may be unfactored, each with its likely type. Beside combinations, they are only their parts."""
    unsaid = []
    for load in loads:
        if load.type is None and names_combination(load.label):
            return []
        if load.type is None and load.level is None and "type" not in load.stated:
            unsaid.append((load, named_type(load.label)))
    kinds = {kind for _, kind in unsaid} | {load.type for load in loads}
    if kinds <= {"E", None}:
        return []
    if any(kind == "D" for _, kind in unsaid):
        return [(load, kind or _VARIABLE) for load, kind in unsaid]
    return [(load, kind) for load, kind in unsaid if kind]


def _typed(suspects: list[tuple[Load, str]], given: Sequence[Load]) -> list[Load]:
    typed = [replace(load, type=kind, N_sustained=min(load.N_sustained, max(load.N, 0))) for load, kind in suspects]
    live = [load for load in (*given, *typed) if load.type == "L"]
    if len(live) > _MOST_LIVE:
        N, Vx, Vy, Mx, My, Mz = (
            sum(parts) for parts in zip(*(load.actions for load in live[_MOST_LIVE - 1 :]), strict=True)
        )
        live[_MOST_LIVE - 1 :] = [Load("other live loads", N, Vx, Vy, Mx, My, Mz, type="L")]
    return [*(load for load in (*given, *typed) if load.type != "L"), *live]


def _applies(connection: Connection) -> bool:
    loads = blanks_of(connection.loads)
    return any(named_type(load.label) for load in loads) and bool(_suspects(loads))


def _ends(job: Job) -> Iterator[End]:
    loads = job.inputs.loads
    suspects = _suspects(loads)
    names = first_few([f'"{load.label}"' for load, _ in suspects if named_type(load.label)], 4)
    # The loads also stay as they are, so that this end is in no mode better than the usual one.
    answered = [replace(load, stated=load.stated | {"type"}) for load in loads]
    yield End(
        _KEY,
        "the loads are combined and factored",
        "they are unfactored load cases",
        {"loads": tuple(_typed(suspects, answered))},
        instead=("loads.level",),
        choices=_CHOICES,
        evidence=f"These loads have no type, and are named like load cases: {names}.",
    )


LOAD_TYPE = Unknown(_KEY, _applies, _ends)
