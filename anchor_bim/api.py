"""The functions that `anchor_bim` exports."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.units import Units
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.errors import InputError
from anchor_bim.public_results import ConnectionResult, ModelResult, model_result
from anchor_bim.readers.connection import connection_in
from anchor_bim.readers.documents import read_document
from anchor_bim.readers.values import at
from anchor_bim.results import FilePath


def connection(*, units: Units, **keys: object) -> Connection:
    """Build a connection from the keys of a connection file: `concrete={...}`, `anchor={...}`, `loads=[{...}]`.

    Bare numbers are in `units` ("us": in, lb, psi; "si": mm, N, MPa), and text such as "18 kip" carries its own.
    Outlines are Shapely polygons or lists of corners.
    """
    return connection_in({"units": units, **keys})


def read_connection(path: FilePath) -> Connection:
    """Read a connection file, TOML or JSON."""
    file = Path(path)
    document = read_document(file)
    with at(file, "."):
        return connection_in(document, file)


def check(connection: Connection) -> ConnectionResult:
    """Check a connection under all its loads. The result is in N, mm and MPa."""
    return ConnectionResult(**vars(evaluate(connection)))


def design(connection: Connection, *, products: bool = False) -> ConnectionResult:
    """Find the least diameter, embedment and plate. Returns the check of what was found, with the sizes in `design`.

    With `products`, or for a post-installed anchor that names none, it chooses among the products that it knows.
    """
    from anchor_bim.run.product_choice import design_with

    return ConnectionResult(**vars(design_with(connection, Path(), among_products=products)))


def check_model(
    models: FilePath | Iterable[FilePath],
    *,
    project: FilePath | Mapping[str, object] | None = None,
    loads: FilePath | Iterable[FilePath] | None = None,
    suggest: bool = False,
    jobs: int = 1,
    progress: Callable[[str, int, int], None] | None = None,
) -> ModelResult:
    """Check every anchor in one or more IFC files. Nothing is written until you ask the result to.

    `project` is a project file or a dictionary with its keys. A project file that lists its files may stand in place of
    the models. `progress(stage, done, total)` is called as work goes on.
    With `jobs` above 1 other processes import your script, so call this under `if __name__ == "__main__":`.
    """
    from anchor_bim.run.check_all import run_models

    run = run_models(*_job(models, project, loads, jobs), suggest=suggest, jobs=jobs, progress=progress)
    return model_result(run)


def design_model(
    models: FilePath | Iterable[FilePath],
    *,
    project: FilePath | Mapping[str, object] | None = None,
    loads: FilePath | Iterable[FilePath] | None = None,
    types: int | None = None,
    jobs: int = 1,
    progress: Callable[[str, int, int], None] | None = None,
) -> ModelResult:
    """Design a base for every bare column that has loads, in at most `types` types, and check each column in full.

    The other arguments are those of `check_model`. The result's `bases` has the types.
    """
    from anchor_bim.run.design.building import design_models

    if types is not None and (type(types) is not int or types < 1):
        raise InputError(f"types: expected a whole number of at least 1, not {types!r}.")
    return model_result(design_models(*_job(models, project, loads, jobs), types=types, jobs=jobs, progress=progress))


def _job(
    models: FilePath | Iterable[FilePath],
    project: FilePath | Mapping[str, object] | None,
    loads: FilePath | Iterable[FilePath] | None,
    jobs: int,
) -> tuple[Sequence[Path], Path | Mapping[str, object] | None, Sequence[Path]]:
    """The models, the project and the load tables. In a process that a run has started, it ends the script."""
    from anchor_bim.run.job import job_files
    from anchor_bim.run.processes import exit_if_starting

    if jobs > 1:
        exit_if_starting()
    if not isinstance(project, Mapping):
        return job_files(_paths(models), Path(project) if project else None, _paths(loads))
    job = job_files(_paths(models), None, _paths(loads))
    if job.project:
        raise InputError(f"{job.project} is a project file, and `project` is given too; give one of them.")
    return job.models, project, job.loads


def _paths(given: FilePath | Iterable[FilePath] | None) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(path) for path in given or ()]
