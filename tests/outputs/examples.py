"""Connections and runs for the tests of the page, the PDF and the drawings."""

import functools
from dataclasses import replace
from pathlib import Path

import anchor_bim
from anchor_bim.checks.data.notes import Note
from anchor_bim.public_results import ModelResult
from tests.helpers import box, grid, run

SAMPLES = Path(__file__).parents[2] / "ifc_samples"
HOSTILE = ("<script>alert(1)</script>", "</script><!--", "=SUM(A1)", "#panic() $x$ *b* `c` \\ @r", "Опора Ωμέγα")


def notes(effect, *texts):
    return tuple(Note("test.note", effect, text) for text in texts)


def run_of_all(results, name="Job", **keys):
    return ModelResult(name, "us", tuple(results), **keys)


def near_edge(name="B1", loads=({"name": "Wind", "N": 5000, "Vx": -1000},), **keys):
    """Two anchors 6 in. apart and 5 in. from the -x edge of a wide slab."""
    concrete = {"outline": box(-5, -900, 900, 900)}
    return run(name=name, concrete=concrete, anchor={"positions": [(0, -3), (0, 3)]}, loads=list(loads), **keys)


def sixteen():
    return run(
        concrete={"outline": box(-20, -24, 1000, 1000), "openings": [box(20, 12, 36, 28)], "thickness": 60},
        anchor={"positions": grid((-9, -3, 3, 9), (-9, -3, 3, 9))},
        plate={"outline": box(-12, -12, 12, 12), "thickness": 1.25, "grout_pad": True},
        loads=[{"N": 12e3, "Vx": -9e3, "Vy": 3e3, "Mx": 5e5, "My": 3e5, "Mz": 7e4}],
    )


def hostile_run():
    results = [near_edge(name, [{"name": name, "N": 1000 + number}]) for number, name in enumerate(HOSTILE)]
    results[0] = replace(results[0].noting(*notes("blocks", HOSTILE[1])), suggestion=HOSTILE[3])
    return run_of_all(results, HOSTILE[0], notes=notes("blocks", HOSTILE[0]) + notes("info", HOSTILE[3]))


@functools.cache
def sample(name):
    project, loads = (SAMPLES / f"{name}.{kind}" for kind in ("project.toml", "loads.csv"))
    return anchor_bim.check_model(SAMPLES / f"{name}.ifc", project=project, loads=loads)


def without_host():
    return anchor_bim.check(anchor_bim.connection(units="si", name="Bare", anchor={"positions": [(0, 0), (100, 0)]}))
