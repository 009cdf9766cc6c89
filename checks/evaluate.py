"""Check one connection: complete its data, run its method, and build the result tree."""

from collections.abc import Sequence
from typing import overload

import numpy as np

from anchor_bim.checks import scope
from anchor_bim.checks.combinations import load_cases
from anchor_bim.checks.connection import Connection
from anchor_bim.checks.forces import contact_area
from anchor_bim.checks.job import Job
from anchor_bim.checks.method import Method, method_named
from anchor_bim.checks.plate import pressed_zone
from anchor_bim.checks.results import AnchorForce, Bearing, CaseResult, Limit, Result, Worst
from anchor_bim.checks.supply import supply
from anchor_bim.geometry.errors import InputError


def evaluate(connection: Connection, *, checks: bool = True) -> Result:
    """Check a connection whose geometry is valid. Missing data give an incomplete result, not an error.

    Without `checks` the result only lists what is missing.
    """
    method = method_named(connection.method)
    _require_level(connection, method)
    supplied = supply(connection, method)
    connection = supplied.connection
    job = Job(connection, method, load_cases(connection.loads, method.combinations(connection)))
    job.missing |= dict.fromkeys(supplied.missing)
    job.run(job, scope.require_essentials, scope.require_scope)
    if checks:
        job.run(job, method.check, scope.require_balance, scope.state_basis)
    else:
        job.run(job, scope.require_product)
        job.lack(scope.ONLY_SCANNED)
    worst = _worst(job)
    if any(not np.isfinite(batch.utilisation).all() for batch in job.batches):
        raise InputError("a strength came out as zero or not a number; check the sizes and their units.")
    known = connection.concrete.outline is not None
    return Result(
        connection=connection,
        method_title=method.title,
        formula_units=method.formula_units or connection.units,
        cases=_CaseResults(job) if checks else (),
        worst=worst,
        limits=tuple(job.limits),
        edge_distances=tuple(job.layout.edge_distances.tolist()) if known else (None,) * len(job.everyone),
        spacing=job.spacing,
        failures=(*(_broken(job, limit) for limit in job.limits if not limit.ok), *job.failures),
        missing=tuple(job.missing),
        assumptions=(*job.assumptions, *supplied.assumptions),
    )


def _require_level(connection: Connection, method: Method) -> None:
    for number, load in enumerate(connection.loads, 1):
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


def _broken(job: Job, limit: Limit) -> str:
    kind, _, name = limit.mode.partition("_")
    side = "more than the maximum" if kind == "max" else "less than the minimum"
    actual, required = job.text(limit.actual, limit.dimension), job.text(limit.required, limit.dimension)
    return f"The {name.replace('_', ' ')} of {actual} is {side} of {required} ({limit.clause})."


def _worst(job: Job) -> tuple[Worst, ...]:
    highest = {}
    for batch in sorted(job.batches, key=lambda batch: -batch.utilisation.max()):
        if batch.mode not in highest:
            place = int(batch.utilisation.argmax())
            case = int(batch.rows[place])
            highest[batch.mode] = Worst(case, job.cases.names[case], batch.check(place, job.method.clause))
    return tuple(highest.values())


class _CaseResults(Sequence[CaseResult]):
    """The load cases of a finished job. Thousands are checked as arrays; one becomes objects only when it is read."""

    def __init__(self, job: Job) -> None:
        self._job = job

    def __len__(self) -> int:
        return len(self._job.cases)

    @overload
    def __getitem__(self, index: int) -> CaseResult: ...
    @overload
    def __getitem__(self, index: slice) -> list[CaseResult]: ...
    def __getitem__(self, index: int | slice) -> CaseResult | list[CaseResult]:
        rows = range(len(self))[index]
        return self._case(rows) if isinstance(rows, int) else [self._case(row) for row in rows]

    def _case(self, row: int) -> CaseResult:
        job, forces = self._job, self._job.forces
        places = ((batch, int(batch.rows.searchsorted(row))) for batch in job.batches)
        checks = [b.check(i, job.method.clause) for b, i in places if i < len(b.rows) and b.rows[i] == row]
        axial, twist = bool(forces.plate.balanced[row]), bool(forces.torsion_balanced[row])
        on_anchors = zip(
            forces.plate.tension[row].tolist(), forces.shear_size[row].tolist(), forces.shear[row].tolist(), strict=True
        )
        return CaseResult(
            name=job.cases.names[row],
            load=job.cases.load(row),
            anchor_forces=tuple(AnchorForce(n if axial else None, v, x, y) for n, v, (x, y) in on_anchors),
            checks=tuple(checks),
            bearing=self._bearing(row),
            failure=scope.unbalanced_moment(job) if not axial else "" if twist else scope.UNBALANCED_TORSION,
        )

    def _bearing(self, row: int) -> Bearing | None:
        plate = self._job.forces.plate
        force, about_y, about_x = plate.bearing[row].tolist()
        if force <= 0 or (contact := contact_area(self._job.connection)) is None:
            return None
        zone = pressed_zone(contact, plate.strain[row])
        return Bearing(force, (about_y / force, about_x / force), float(plate.peak_stress[row]), zone)
