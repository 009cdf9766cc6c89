"""One rule checks every unit of a kind, each with its own weight and height."""

import math

import pytest

import anchor_bim
from ifc_samples import parts
from ifc_samples.builder import at
from tests.survey.census.test_feet import slab
from tests.survey.detect.test_machines import unit

SITE = {"asce7": "7-16", "S_DS": 1.0, "roof_height": "10 m", "tension": "overstrength", "shear": "overstrength"}
PROJECT = {
    "units": "si",
    "anchor": {"type": "headed"},
    "seismic": SITE | {"omega_0": 2},
}


@pytest.fixture(scope="module")
def plant(tmp_path_factory):
    model = slab()
    model.properties(unit(model, where=at(0, 1200, turn=180)), "Data", {"Weight": "1 kN"})
    model.properties(unit(model, where=at(0, -1200)), "Data", {"Weight": "30 kN"})
    return model.write(tmp_path_factory.mktemp("plant") / "plant.ifc")


def checked(plant, **equipment):
    rule = {"name": "CH-*", "equipment": {"component": "wet_side_hvac", "I_p": 1.5} | equipment}
    run = anchor_bim.check_model(plant, project=PROJECT | {"rule": [rule]})
    return sorted(run.connections, key=lambda each: each.connection.equipment.weight)


def test_only_the_heavy_unit_is_asked_for_its_centre_of_mass(plant):
    light, heavy = checked(plant)
    assert (light.status, heavy.status) == ("pass", "incomplete")
    assert [note.asks for note in heavy.notes if note.effect == "blocks"] == [("equipment.centre",)]


def test_the_force_follows_the_height_above_the_base(plant):
    _, heavy = checked(plant, base_level="-10 m", centre=[70, 0, 800])
    # At roof level F_p = 0.4 x 3 x 1.5 / 2.5 W. The mass is over the middle of anchors 1800 by 800 apart.
    tension = 2 * 0.72 * 30e3 * 800 * math.hypot(1 / 3600, 1 / 1600) - 0.7 * 30e3 / 4
    assert max(each.tension for case in heavy.cases for each in case.anchor_forces) == pytest.approx(tension, rel=0.002)


@pytest.mark.parametrize(("mark", "status"), [(None, "pass"), ("BP1", "incomplete")])
def test_keys_of_equipment_must_reach_a_unit(tmp_path, mark, status):
    model = slab()
    model.properties(unit(model, where=at(0, 1200)), "Data", {"Weight": "1 kN"})
    parts.headed_base(model, "BP1", at(0, -1000), h_ef=120)
    project = PROJECT | {"equipment": {"component": "wet_side_hvac", "I_p": 1.5, "centre": [0, 0, 700]}}
    rule = {"mark": "BP1", "loads": [{"N": 100}]} | ({"equipment": {"R_p": 2}} if mark else {})
    assert anchor_bim.check_model(model.write(tmp_path / "m.ifc"), project=project | {"rule": [rule]}).status == status
