"""The benchmarks: `python -m benchmarks [NAME...]`. Each prints a ratio that is measured in one run, and its aim.

Without a name it runs all but those in `BY_NAME`. Of those, `tenfold` takes minutes and gigabytes.
"""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks import connections, design, models, trials, workbench
from benchmarks.timing import command, process, report

SAMPLES = Path(__file__).parents[1] / "ifc_samples"


def start(_: Path) -> None:
    shapely = process("-c", "import shapely", repeats=15).seconds
    report("--help / import shapely", command("--help", repeats=15).seconds, shapely, "s", "at most 1.5")
    calc = command("calc", SAMPLES / "slab_corner.toml", repeats=15).seconds
    report("calc / import shapely", calc, shapely, "s", "at most 3")


def real(folder: Path) -> None:
    if exports := os.environ.get("ANCHOR_BIM_REAL_MODELS"):
        models.real_export(Path(exports, "tekla2019_jbolts_footings.ifc"), folder)
    else:
        print("real: skipped, as ANCHOR_BIM_REAL_MODELS does not name the folder of real exports")


BENCHMARKS = {
    "start": start,
    "real": real,
    "plant": models.plant,
    "tenth": partial(models.tenfold, scale=0.1),
    "tenfold": models.tenfold,
    "outputs": models.outputs,
    "cases": connections.cases,
    "plate": connections.plate,
    "outlines": connections.outlines,
    "growth": connections.growth,
    "design": design.building,
    "suggest": design.suggest,
    "edit": workbench.edit,
    "drag": trials.drag,
}
BY_NAME = ("tenth", "tenfold", "outlines", "growth", "drag")

if __name__ == "__main__":
    if len(sys.argv) == 2:
        with tempfile.TemporaryDirectory() as scratch:
            BENCHMARKS[sys.argv[1]](Path(scratch))
    else:
        # Each in a process of its own, since a child's peak memory starts from its parent's.
        for name in sys.argv[1:] or (name for name in BENCHMARKS if name not in BY_NAME):
            subprocess.run([sys.executable, "-m", "benchmarks", name], check=True)
