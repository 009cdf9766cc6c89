"""Four columns on a grid, with bases that are given and not searched for."""

from dataclasses import replace

import anchor_bim
from anchor_bim.checks.design.base import Base
from anchor_bim.designed import BaseDesign, BaseType
from ifc_samples.builder import Model, at
from tests.survey.census.test_feet import upright
from tests.survey.support import block

RODS = tuple((x, y) for x in (-110.0, 110.0) for y in (-210.0, 210.0))
BASE = Base(
    320, 520, 25, "S355", RODS, "outside", 24, 300, "8.8", 30, 75, 10, "welded", 30, 6, 490, by_en=True, head=100,
    head_thickness=12,
)  # fmt: skip
COLUMNS = {"C1": (0, 0, 0), "C2": (6000, 0, 90), "C3": (0, 5000, 0), "C4": (6150, 5000, 30)}
"""The x, y and turn of each."""


def framed(folder, base=BASE, units="si", names=None):
    model = Model()
    block(model, 20_000, 20_000, -600, 0)
    for name, (x, y, turn) in COLUMNS.items():
        upright(model, where=at(x, y, turn=turn), name=(names or {}).get(name, name))

    def axis(tag, *ends):
        curve = model.new("IfcPolyline", [model.point(*end) for end in ends])
        return model.new("IfcGridAxis", tag, curve, True)

    model.rooted(
        "IfcGrid",
        ObjectPlacement=model.new("IfcLocalPlacement", None, model.axes()),
        UAxes=[axis(tag, (x, -3000), (x, 8000)) for tag, x in (("A", 0), ("B", 6000))],
        VAxes=[axis(tag, (-3000, y), (9000, y)) for tag, y in (("1", 0), ("2", 5000))],
    )
    rule = {
        "name": "*",
        "plate": {"outline": list(base.outline.exterior.coords)[:-1], "thickness": base.thickness, "rigid": True},
        "anchor": {"positions": base.positions, "diameter": base.diameter, "h_ef": base.h_ef, "type": "headed"},
    }
    rule["anchor"]["steel"] = "8.8"
    project = {"units": "si", "rule": [rule], "loads": [{"N": 10_000}]}
    run = anchor_bim.check_model(model.write(folder / "frame.ifc"), project=project)
    types = (BaseType("BP1", base, tuple(result.id for result in run.connections)),)
    return replace(run, units=units, bases=BaseDesign(types, (), (), 0.0))
