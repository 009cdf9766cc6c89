"""Sentences about a model and its loads are in the run's units, and name files without their folders."""

import pytest

import anchor_bim
from ifc_samples import parts, solids
from ifc_samples.builder import Model


@pytest.mark.parametrize(("units", "gap", "away"), [("si", "25.4 mm", "2540 mm"), ("us", "1 in", "100 in")])
def test_lengths_are_in_the_units_of_the_run(tmp_path, units, gap, away):
    model = Model()
    parts.footing(model, 4000, 4000, 400)
    parts.plate(model, "BP1", 300, 300, 25.4, 45.4)
    for x, y in solids.rectangle(200, 200):
        model.element("IfcMechanicalFastener", "Anchor", [solids.cylinder(model, 16, -120, 80, x, y)], None, "Steel")
    (loads := tmp_path / "loads.csv").write_text("x [mm],y [mm],case,N [kN]\n2540,0,ULS,10\n")
    run = anchor_bim.check_model(model.write(tmp_path / "m.ifc"), project={"units": units}, loads=loads)
    assert f"The gap of {gap} under the plate is taken as a grout pad." in run.connections[0].assumptions
    assert f"is {away} away" in " ".join(run.missing)
