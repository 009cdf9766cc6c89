"""The design of a building's bases, and the suggestions for failing ones, each beside the check of the same bases."""

from pathlib import Path

import numpy as np

from benchmarks.models import write_loads
from benchmarks.plant import BAY, write_plant
from benchmarks.timing import command, report
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at

COLUMNS, COMBINATIONS = 100, 50
_SECTIONS = ((200, 200, 9, 15), (240, 240, 10, 17), (300, 300, 11, 19), (180, 400, 9, 14), (260, 250, 8, 13))


def write_frame(folder: Path, count: int = COLUMNS) -> tuple[str | Path, ...]:
    """The arguments for a bare frame whose columns all differ in their footings and their loads."""
    model, random = Model("Frame"), np.random.default_rng(0)
    rows = ["connection,case,N [kN],Vx [kN],Vy [kN],Mx [kN m],My [kN m]"]
    for number in range(count):
        where = at(BAY * (number % 10), BAY * (number // 10))
        parts.footing(model, 1400 + 10 * number, 1800 - 5 * number, 600 + 50 * (number % 5), where)
        section = solids.profile(model, "IfcIShapeProfileDef", *_SECTIONS[number % len(_SECTIONS)])
        column = model.element("IfcColumn", "Column", [solids.extrusion(model, section, 0, 4000)], where, parts.STEEL)
        loads = random.uniform([-900, -20, -25, -40, -8], [80, 20, 25, 40, 8], (COMBINATIONS, 5)) * random.uniform(
            0.2, 1
        )
        for case, load in enumerate(loads.tolist(), 1):
            rows.append(f"{column.GlobalId},ULS {case}," + ",".join(f"{value:.1f}" for value in load))
    (folder / "frame.csv").write_text("\n".join(rows))
    (folder / "frame.toml").write_text('units = "si"\nmethod = "en1992-4"\nconcrete.strength = "30 MPa"\n')
    return model.write(folder / "frame.ifc"), "--project", folder / "frame.toml", "--loads", folder / "frame.csv"


def building(folder: Path) -> None:
    """By processor time, in one process."""
    frame, *job = write_frame(folder)
    designed = command("design", frame, *job, "-o", folder / "bases.ifc", "--jobs", "1")
    checked = command("check", frame, folder / "bases.ifc", *job, "-o", folder / "checked.ifc", "--jobs", "1")
    report(f"design of {COLUMNS} columns / the check of it", designed.processor, checked.processor, "s", "at most 20")
    report("  its memory / the same", designed.megabytes, checked.megabytes, "MB", "at most 2")


def suggest(folder: Path) -> None:
    """Every base fails, since a rule makes its anchors shallow and its concrete weak."""
    model = write_plant(folder / "plant.ifc", connections=40, kinds=40, others=0)
    (folder / "weak.toml").write_text('[[rule]]\nkind = "*"\nconcrete.strength = "17 MPa"\nanchor.h_ef = "120 mm"\n')
    job = ("check", model, "--project", folder / "weak.toml", "--loads", write_loads(folder / "loads.csv", 40, 50))
    suggested, checked = (command(*job, "--jobs", "1", *more) for more in (["--suggest"], []))
    report("check with --suggest / without", suggested.processor, checked.processor, "s", "at most 10")
