"""Check one connection: complete its data, run its method, and build the result tree."""

import math
from functools import partial

from anchor_bim.checks import scope
from anchor_bim.checks.accounts import given_keys, name_unused, watched_keys
from anchor_bim.checks.case_results import CaseResults
from anchor_bim.checks.catalog.fill_in import supply
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.load_rows import blanks_of
from anchor_bim.checks.data.loads import Cases
from anchor_bim.checks.data.notes import VERDICT_EFFECTS, Note, distinct, remarks, with_effect
from anchor_bim.checks.data.results import Limit, Result
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.method import Method
from anchor_bim.checks.engine.watch import Watch
from anchor_bim.checks.equipment.loads import (
    loads_at_other_centres,
    state_equipment,
    with_equipment_loads,
    without_equipment_loads,
)
from anchor_bim.checks.mechanics.combinations import load_cases
from anchor_bim.checks.shear_path import with_shear_paths
from anchor_bim.checks.steelwork.stage import check_plate
from anchor_bim.checks.unknowns.bars import with_or_without_bars
from anchor_bim.checks.unknowns.corners import Corners
from anchor_bim.checks.unknowns.relief import reliefs
from anchor_bim.checks.unknowns.settle import settle
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Ints

_HIGHEST_LIVE_FACTOR = 1.6
"""ACI's. A live load counts as sustained up to its share of this factor."""


def evaluate(connection: Connection, *, checks: bool = True, advise: bool = True) -> Result:
    """Check a connection whose geometry is valid. Missing data give an incomplete result, not an error.

    Without `checks` the result only lists what is missing. With `advise` a failure names each decision that would
    cure it, at the price of more trials.
    """
    connection.require_anchors()
    run = partial(with_or_without_bars, run=partial(_finished_job, checks=checks))
    corners = Corners(connection, run)
    shown, on_unknowns = settle(corners)
    job = shown.job
    if advise and job.fails:
        on_unknowns += reliefs(shown, run)
    connection, method = corners.usual.job.inputs, job.method
    if not all(math.isfinite(batch.highest) for batch in job.batches):
        raise InputError("a strength came out as zero or not a number; check the sizes and their units.")
    cases = CaseResults(job, partial(run, shown.connection))
    broken = [_broken(job, limit) for limit in job.limits if not limit.ok]
    known = connection.concrete.outline is not None
    return Result(
        connection=without_equipment_loads(connection),
        method_title=method.title,
        formula_units=method.formula_units or connection.units,
        cases=cases if checks else (),
        worst=cases.worst(),
        limits=tuple(job.limits),
        edge_distances=tuple(job.layout.edge_distances.tolist()) if known else (None,) * len(job.everyone),
        spacing=job.spacing,
        notes=distinct(broken, with_effect(job.notes, *VERDICT_EFFECTS), on_unknowns, job.notes),
        plate=job.plate_summary,
        load_steps=job.load_steps,
        unread=frozenset(job.unread),
    )


def _finished_job(connection: Connection, cases: Ints | None = None, *, checks: bool) -> Job:
    method = with_shear_paths(connection.method)
    _require_level(connection, method)
    supplied = supply(with_equipment_loads(connection), method)
    given = given_keys(connection := supplied.connection)
    watch = Watch(connection, watched_keys(connection, given))
    every = _cases(watch.connection, method)
    job = Job(watch, method, every if cases is None else every.only(cases))
    job.note(*with_effect(supplied.notes, "blocks"))
    job.run(job, state_equipment, scope.require_essentials, scope.require_scope)
    if checks:
        job.run(
            job,
            method.check,
            partial(check_plate, fresh=Job(watch, method, job.cases)),
            scope.require_balance,
            scope.require_seismic_flags,
            scope.state_basis,
        )
        name_unused(job, given, watch.unread)
    else:
        job.run(job, scope.require_product)
        job.note(scope.ONLY_SCANNED)
    job.note(*remarks(supplied.notes))
    return job


def _cases(connection: Connection, method: Method) -> Cases:
    share = connection.sustained_share if connection.anchor.type == "adhesive" else None
    sustained = {"L": _HIGHEST_LIVE_FACTOR * (share or 0.0), **method.sustained_factors(connection)}
    rules = method.combinations(connection)
    cases = load_cases(connection.loads, rules, sustained, share or 0.0)
    for loads in loads_at_other_centres(connection):
        cases = cases.followed_by(load_cases(loads, rules, sustained, share or 0.0))
    return cases


def _require_level(connection: Connection, method: Method) -> None:
    for number, load in enumerate(blanks_of(connection.loads), 1):
        if load.level is None:
            continue
        name = f'load "{load.name}"' if load.name else f"load {number}"
        if load.type and load.level == "factored":
            raise InputError(f"{name} is labelled factored but has a type, so it would be factored twice; remove one.")
        if not load.type and load.level != method.level:
            raise InputError(
                f"{name} is a {load.level} load, but method {connection.method} needs {method.level} loads; "
                "give those, or give each unfactored load its `type` so that it is combined."
            )


def _broken(job: Job, limit: Limit) -> Note:
    side = "more than the maximum" if limit.is_maximum else "less than the minimum"
    actual, required = job.text(limit.actual, limit.dimension), job.text(limit.required, limit.dimension)
    text = f"The {limit.quantity} of {actual} is {side} of {required} ({limit.clause})."
    return Note("limit.broken", "fails", text, subjects=(limit.mode,))
