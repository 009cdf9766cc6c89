"""Write the bare frame with its reactions, and a model of steel alone: `python -m ifc_samples.frame [FOLDER]`."""

import sys
from pathlib import Path

from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from ifc_samples.tutorial import PACKAGED

LINES = {"1": 0, "2": 6000, "3": 12_000}, {"A": 0, "B": 9000}
SECTIONS = {"HEB200": (200, 200, 9, 15), "HEB260": (260, 260, 10, 17.5)}
"""The width, depth, web and flange of each."""
REACTIONS = {
    "HEB200": {"1.35G+1.5Q": (3, 6, 260, 0), "1.0G+1.5W": (-9, -12, -25, 0)},
    "HEB260": {"1.35G+1.5Q": (2, 18, 620, -35), "1.0G+1.5W": (-5, -32, -45, 55)},
}
"""Fx, Fy, Fz and Mx in kN and kN m: pinned corner columns, and a portal frame on line 2."""
COLUMNS = [
    (f"C{3 * row + place + 1}", "HEB260" if place == 1 else "HEB200", x, y)
    for row, y in enumerate(LINES[1].values())
    for place, x in enumerate(LINES[0].values())
]


def frame() -> Model:
    """Six columns on pad footings, with no plate and no anchors."""
    model = Model("Frame")
    for mark, name, x, y in COLUMNS:
        side = 1800 if name == "HEB260" else 1200
        parts.footing(model, side, side, 700, at(x, y))
        section = solids.profile(model, "IfcIShapeProfileDef", *SECTIONS[name])
        section.ProfileName = name
        model.element("IfcColumn", mark, [solids.extrusion(model, section, 0, 5000)], at(x, y), "S355")

    def axis(tag: str, *ends: tuple[float, float]) -> object:
        return model.new("IfcGridAxis", tag, solids.polyline(model, ends), True)

    across = [axis(tag, (x, -2000), (x, 11_000)) for tag, x in LINES[0].items()]
    along = [axis(tag, (-2000, y), (14_000, y)) for tag, y in LINES[1].items()]
    placement = model.new("IfcLocalPlacement", model.storey.ObjectPlacement, model.axes(at()))
    model.rooted("IfcGrid", ObjectPlacement=placement, UAxes=across, VAxes=along)
    return model


def steelwork() -> Model:
    """Two columns with their plates and rods, as a fabricator draws them: without the concrete."""
    model = Model("Steelwork")
    for x in (0, 6000):
        parts.headed_base(model, "BP1", at(x), spacing=(280, 280), diameter=24, h_ef=400, gap=30)
    return model


def reactions() -> str:
    lines = ["Support reactions", "Node,X [m],Y [m],Z [m],Combination,Fx [kN],Fy [kN],Fz [kN],Mx [kNm]"]
    for node, (_, name, x, y) in enumerate(COLUMNS, 1):
        for case, forces in REACTIONS[name].items():
            lines.append(f"{node},{x / 1000},{y / 1000},0.0,{case}," + ",".join(map(str, forces)))
    return "\n".join([*lines, ""])


def build(folder: Path) -> list[Path]:
    (table := folder / "frame-reactions.csv").write_text(reactions(), encoding="utf-8", newline="\n")
    return [frame().write(folder / "frame.ifc"), table, steelwork().write(folder / "steelwork.ifc")]


if __name__ == "__main__":
    for path in build(Path(sys.argv[1]) if len(sys.argv) > 1 else PACKAGED):
        print(path)
