"""What a user says about the site: the seismic design category and the service temperature."""

from math import sqrt

import pytest
from pytest import approx

from tests.helpers import codes, lb, run, says, worst

BREAKOUT = 0.70 * 24 * sqrt(4000) * 8**1.5
QUAKE = {"type": "E", "N": 1000}
EPOXY = {"type": "adhesive", "diameter": 0.5, "h_ef": 6, "category": 1, "tau_cr": 800, "tau_uncr": 1584}


@pytest.mark.parametrize(
    ("seismic", "load", "factor", "status"),
    [
        ({}, QUAKE, 0.75, "incomplete"),
        ({}, QUAKE | {"seismic": False}, 1, "pass"),
        ({"design_category": "B"}, QUAKE, 1, "pass"),
        ({"design_category": "A"}, {"N": 1000, "seismic": True}, 1, "pass"),
        ({"design_category": "B", "tension": "overstrength", "omega_0": 2}, QUAKE, 1, "pass"),
        ({"design_category": "C", "tension": "attachment_limits"}, QUAKE, 0.75, "pass"),
        ({"design_category": "D"}, QUAKE | {"seismic": False}, 1, "incomplete"),
    ],
)
def test_only_design_categories_C_to_F_take_the_seismic_rules(seismic, load, factor, status):
    result = run(seismic=seismic, loads=[load])
    assert worst(result, "breakout_tension").utilisation == approx(1000 / (factor * BREAKOUT))
    assert result.status == status


def test_one_waived_earthquake_does_not_waive_another():
    result = run(loads=[QUAKE | {"name": "X", "seismic": False}, QUAKE | {"name": "Y"}])
    assert {case.name: case.load.seismic for case in result.cases} == {"1.0 X": False, "1.0 Y": True}
    assert "loads.low_seismicity" in codes(result)


@pytest.mark.parametrize(("load", "status"), [({"type": "L", "N": 100}, "pass"), ({"N": 100}, "incomplete")])
@pytest.mark.parametrize("keys", [{"seismic": {"tension": "overstrength", "omega_0": 2}}, {"wind_level": "service"}])
def test_office_defaults_for_wind_and_earthquake_are_harmless_where_every_load_has_a_type(keys, load, status):
    result = run(**keys, loads=[load])
    assert result.status == status
    assert says(result, "was not used")


@pytest.mark.parametrize(
    ("anchor", "temperature", "status"),
    [
        (EPOXY, 110, "pass"),
        (EPOXY, 111, "incomplete"),
        (EPOXY | {"temperature_max": "80 C"}, 176, "pass"),
        (EPOXY | {"temperature_max": 75}, 100, "incomplete"),
        ({"type": None, "product": "generic-adhesive"}, 175, "pass"),
        ({"type": None, "product": "generic-adhesive"}, 180, "incomplete"),
        ({}, 150, "pass"),
    ],
)
def test_bond_stresses_hold_up_to_a_temperature(anchor, temperature, status):
    assert run(concrete={"temperature": temperature}, anchor=anchor, loads=[{"N": 100}]).status == status


def test_hit_hy_200_has_a_seismic_shear_strength():
    anchor = {"type": None, "product": "hilti-hit-hy-200", "diameter": 0.625, "h_ef": 6}
    result = run(anchor=anchor, seismic={"shear": "overstrength"}, loads=[{"Vx": 1000, "seismic": True}])
    # Hilti's data sheet for its rods: V_sa = 7,865 lb and alpha_V,seis = 0.6.
    assert lb(result, "steel_shear") == approx(0.65 * 0.6 * 7865, rel=1e-3)
    assert result.status == "pass"
