"""The load cases of a result. Thousands are checked as arrays; one becomes objects only when it is read."""

import weakref
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import repeat
from typing import overload

import numpy as np

from anchor_bim.checks.data.case_columns import CaseColumns, CheckColumns
from anchor_bim.checks.data.results import AnchorForce, Bearing, CaseResult, Step, Worst
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.mechanics.anchor_forces import contact_area
from anchor_bim.checks.mechanics.rigid_plate import pressed_zone
from anchor_bim.checks.scope import UNBALANCED_TORSION, unbalanced_moment
from anchor_bim.geometry.arrays import Floats

_RECENT: deque[Job] = deque(maxlen=8)
"""The latest jobs, kept alive. Those of a whole building would take gigabytes, so others are run again on demand."""


class CaseResults(Sequence[CaseResult]):
    """The cases of a finished job, which `rerun` gives again."""

    def __init__(self, job: Job, rerun: Callable[[], Job]) -> None:
        self._count, self._rerun = len(job.cases), rerun
        self._columns: CaseColumns | None = None
        self._remember(job)

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_job": None}

    def _remember(self, job: Job) -> Job:
        _RECENT.append(job)
        self._job: weakref.ref[Job] | None = weakref.ref(job)
        return job

    def _finished(self) -> Job:
        return (self._job and self._job()) or self._remember(self._rerun())

    def worst(self) -> tuple[Worst, ...]:
        """The highest utilisation of each mode, highest first. These checks do not keep the job's arrays alive.

        Of cases that are equally bad, one that governs a higher mode is taken, so that a report needs few.
        """
        job, found = self._finished(), list[Worst]()
        for tied in _worst_places(job):
            cases = [each.case for each in found]
            number, place, case = next((each for each in tied if each[2] in cases), tied[0])
            check = job.batches[number].check(place, job.method.clause)
            found.append(
                Worst(case, job.cases.names[case], replace(check, explain=partial(self._steps, number, place)))
            )
        return tuple(found)

    def columns(self) -> CaseColumns:
        """All the cases at once."""
        return self._columns or (_columns(self._finished()) if self._count else CaseColumns.of(()))

    def keep_columns(self) -> None:
        """Keep the columns in memory, so that writing every case does not run the job again."""
        self._columns = self.columns()

    def _steps(self, batch: int, place: int) -> tuple[Step, ...]:
        job = self._finished()
        return job.batches[batch].check(place, job.method.clause).steps

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> CaseResult: ...
    @overload
    def __getitem__(self, index: slice) -> list[CaseResult]: ...
    def __getitem__(self, index: int | slice) -> CaseResult | list[CaseResult]:
        chosen = range(self._count)[index]
        job = self._finished()
        return _case(job, chosen) if isinstance(chosen, int) else [_case(job, case) for case in chosen]


def _worst_places(job: Job) -> Iterable[list[tuple[int, int, int]]]:
    """For each mode, the highest first: the batch, the place in it and the case of every check that is its worst."""
    highest, tied = dict[str, float](), defaultdict[str, list[tuple[int, int, int]]](list)
    for number, batch in sorted(enumerate(job.batches), key=lambda item: -item[1].highest):
        if batch.highest >= (least := highest.setdefault(batch.mode, batch.highest) * (1 - 1e-12)):
            places = np.flatnonzero(batch.utilisation >= least)
            tied[batch.mode] += zip(repeat(number), places.tolist(), batch.cases[places].tolist())
    return tied.values()


def _case(job: Job, case: int) -> CaseResult:
    forces = job.forces
    places = ((batch, int(batch.cases.searchsorted(case))) for batch in job.batches)
    checks = [batch.check(i, job.method.clause) for batch, i in _of_the_worse_plate(places, case)]
    axial, twist = bool(forces.plate.balanced[case]), bool(forces.torsion_balanced[case])
    unknown = [None] * len(job.everyone)
    rigid = forces.plate.tension[case].tolist() if axial else unknown
    analysed = job.flexible if axial else None
    tensions = (analysed[0].plate.tension[case].tolist(), rigid) if analysed else (rigid, unknown)
    columns = (*tensions, forces.shear_size[case].tolist(), forces.shear[case].tolist())
    return CaseResult(
        name=job.cases.names[case],
        load=job.cases.load(case),
        anchor_forces=tuple(AnchorForce(n, v, x, y, other) for n, other, v, (x, y) in zip(*columns, strict=True)),
        checks=tuple(checks),
        bearing=_bearing(job, case),
        failure="" if axial and twist else (UNBALANCED_TORSION if axial else unbalanced_moment(job)).text,
        analyse=partial(analysed[1], case) if analysed else None,
    )


def _of_the_worse_plate(places: Iterable[tuple[Batch, int]], case: int) -> list[tuple[Batch, int]]:
    """The checks of a case. A mode has those of the rigid plate, unless the flexible one is worse in it."""
    found = [(batch, i) for batch, i in places if i < len(batch.cases) and batch.cases[i] == case]
    ranked = sorted(found, key=lambda pair: (pair[0].utilisation[pair[1]], not pair[0].flexible))
    flexible = {batch.mode: batch.flexible for batch, _ in ranked}
    return [(batch, i) for batch, i in found if batch.flexible == flexible[batch.mode]]


def _columns(job: Job) -> CaseColumns:
    """The forces and checks of all cases, as arrays."""
    forces = job.forces
    axial = forces.plate.balanced
    rigid = np.where(axial[:, None], forces.plate.tension, np.nan)
    flexible = np.where(axial[:, None], job.flexible[0].plate.tension, np.nan) if job.flexible else None
    return CaseColumns(
        names=job.cases.names,
        actions=job.cases.actions,
        tension=rigid if flexible is None else flexible,
        tension_rigid=np.full_like(rigid, np.nan) if flexible is None else rigid,
        shear=forces.shear_size,
        balanced=axial & forces.torsion_balanced,
        checks=list(_columns_of_the_worse_plate(job)),
    )


def _columns_of_the_worse_plate(job: Job) -> Iterator[CheckColumns]:
    highest: defaultdict[tuple[str, bool], Floats] = defaultdict(lambda: np.full(len(job.cases), -np.inf))
    for batch in job.batches:
        np.maximum.at(highest[batch.mode, batch.flexible], batch.cases, batch.utilisation)
    for batch in job.batches:
        chosen = (highest[batch.mode, True] > highest[batch.mode, False])[batch.cases] == batch.flexible
        if chosen.any():
            yield batch.columns(job.method.clause).only(chosen)


def _bearing(job: Job, case: int) -> Bearing | None:
    plate = job.forces.plate
    force, about_y, about_x = plate.bearing[case].tolist()
    if force <= 0 or (contact := contact_area(job.connection)) is None:
        return None
    zone = pressed_zone(contact, plate.strain[case])
    return Bearing(force, (about_y / force, about_x / force), float(plate.peak_stress[case]), zone)
