"""Whole runs of `anchor-bim check`, beside what ifcopenshell alone needs for the same file."""

from pathlib import Path

import numpy as np

from benchmarks.timing import command, process, report

MESH_ALL = """
import sys, ifcopenshell, ifcopenshell.geom
model = ifcopenshell.open(sys.argv[1])
for shape in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), model, 1):
    pass
"""
OPEN_AND_WRITE = "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1]).write(sys.argv[2])"
WRITE_PLANT = """
import sys, pathlib, benchmarks.plant
benchmarks.plant.write_plant(pathlib.Path(sys.argv[1]), *map(int, sys.argv[2:]))
"""


def real_export(model: Path, folder: Path) -> None:
    project = folder / "project.toml"
    project.write_text('concrete.strength = "30 MPa"\nanchor.steel = "F1554-36"\n[[loads]]\nN = "20 kN"\n')
    ours = command("check", model, "--project", project, "-o", folder / "out.ifc", repeats=3)
    report(
        "check of a real export / meshing all of it",
        ours.seconds,
        process("-c", MESH_ALL, model).seconds,
        "s",
        "at most 0.12",
    )


def write_loads(path: Path, connections: int, combinations: int = 100) -> Path:
    """Different loads for every connection and combination, with uplift, compression, biaxial moment and torsion."""
    values = np.random.default_rng(0).normal(size=(connections * combinations, 6)) * [60, 10, 10, 8, 8, 0.5]
    rows = (
        f"BP{number // combinations + 1},C{number % combinations + 1}," + ",".join(f"{value:.3f}" for value in row)
        for number, row in enumerate(values.tolist())
    )
    path.write_text("\n".join(["mark,case,N [kN],Vx [kN],Vy [kN],Mx [kN m],My [kN m],Mz [kN m]", *rows]))
    return path


def plant_files(folder: Path, scale: float = 1, combinations: int = 100) -> tuple[Path, Path]:
    """The model and the load table of a plant of this many times the usual size."""
    model, counts = folder / f"plant_{scale}.ifc", [round(scale * count) for count in (2_000, 200, 50_000)]
    if not model.exists():
        # In a process of its own, since a child's peak memory starts from its parent's.
        process("-c", WRITE_PLANT, model, *map(str, counts))
    return model, write_loads(folder / f"loads_{scale}_{combinations}.csv", counts[0], combinations)


def _plant(folder: Path, scale: float, combinations: int = 100) -> tuple[str | Path, ...]:
    model, loads = plant_files(folder, scale, combinations)
    return "check", model, "--loads", loads


def _rigid(folder: Path) -> tuple[str | Path, ...]:
    (project := folder / "rigid.toml").write_text("plate.rigid = true\n")
    return "--project", project


def plant(folder: Path) -> None:
    """The plant with rigid plates, and with every plate analysed.

    A shared machine's speed drifts, so the runs take turns, and the median of each counts.
    """
    check = _plant(folder, 1)
    for what, project, most in (
        ("plant with rigid plates", _rigid(folder), 5),
        ("plant, every plate analysed", (), 12),
    ):
        turns = [
            (process("-c", OPEN_AND_WRITE, check[1], folder / "copy.ifc"), command(*check, *project)) for _ in range(3)
        ]
        copy, ours = (sorted(costs, key=lambda cost: cost.seconds)[1] for costs in zip(*turns, strict=True))
        report(f"{what} / opening and writing it", ours.seconds, copy.seconds, "s", f"at most {most}")
        report("  its processor time on all cores / the same", ours.processor, copy.processor, "s", "")
        report("  the memory of all its processes / the same", ours.together, copy.megabytes, "MB", "at most 3")


def tenfold(folder: Path, scale: float = 1) -> None:
    """Ten times the connections, their kinds and the other elements; rigid plates and two combinations each."""
    small, large = (command(*_plant(folder, size, 2), *_rigid(folder), "--jobs", "1") for size in (scale, 10 * scale))
    report(f"{10 * scale:g} plants / {scale:g}", large.seconds, small.seconds, "s", "at most 10")
    report(f"{10 * scale:g} plants / {scale:g}", large.megabytes, small.megabytes, "MB", "at most 10")


def outputs(folder: Path) -> None:
    """A tenth of the plant with rigid plates, where the check is quick and the outputs weigh most."""
    check = (*_plant(folder, 0.1), *_rigid(folder))
    alone = command(*check, repeats=2)
    for option, name, aim, *more in (
        ("--overlay", "overlay.ifc", ""),
        ("--bcf", "topics.bcf", ""),
        ("--report", "report.html", ""),
        ("--report", "report.pdf", ""),
        ("--table", "table.csv", ""),
        ("--json", "results.json", "at most 2.5, "),
        ("--table", "table.xlsx", "at most 6, "),
        ("--json", "governing.json", "", "--governing"),
    ):
        cost = command(*check, option, folder / name, *more)
        size = f"{aim}{(folder / name).stat().st_size / 1e6:.1f} MB"
        report(f"20,000 cases with {name} / without", cost.seconds, alone.seconds, "s", size)
