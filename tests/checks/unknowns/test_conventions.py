"""A convention holds until an input speaks against it, and a name may raise a question but never settles one."""

from dataclasses import replace
from math import pi, sqrt

import pytest

import anchor_bim
from anchor_bim.checks.data.connection import Doubt
from anchor_bim.checks.unknowns.registry import open_keys
from tests.helpers import box, build, codes, run

LIGHT = Doubt("concrete.lightweight", "all", "it is normalweight", "it is lightweight", "The slab is called LWC.")
SHALLOW = {"h_ef": 4, "steel": "F1554-105", "A_brg": 3}
CONE = 0.70 * 24 * sqrt(4000) * 4**1.5


def in_doubt(**keys):
    return anchor_bim.check(replace(build(**{"anchor": SHALLOW} | keys), doubts=(LIGHT,)))


def test_a_doubt_is_asked_only_where_it_decides():
    assert run(anchor=SHALLOW, loads=[{"N": 0.9 * CONE}]).status == "pass"
    assert in_doubt(loads=[{"N": 0.7 * CONE}]).status == "pass"
    result = in_doubt(loads=[{"N": 0.9 * CONE}])
    assert (result.status, result.missing_keys) == ("incomplete", ("concrete.lightweight",))
    assert "called LWC" in result.missing[0] and "0.90 if it is normalweight, 1.20 if" in result.missing[0]


@pytest.mark.parametrize(("answer", "status"), [("none", "pass"), ("sand", "fail")])
def test_the_convention_itself_is_an_answer(answer, status):
    assert in_doubt(concrete={"lightweight": answer}, loads=[{"N": 0.9 * CONE}]).status == status


def test_two_ends_that_fail_only_together_are_both_asked_in_one_round():
    rod = {"type": "adhesive", "steel": "A193-B7", "diameter": 0.5, "h_ef": 6, "category": 1}
    rod |= {"tau_cr": 1000, "tau_uncr": 2000}
    bond = 0.65 * 1000 * pi * 0.5 * 6
    # All sustained leaves 0.55 of it, all-lightweight 0.6 x 0.75 = 0.45, and both 0.25.
    both = in_doubt(anchor=rod, loads=[{"N": 0.3 * bond}])
    assert set(both.missing_keys) == {"sustained_share", "concrete.lightweight"}
    assert in_doubt(anchor=rod, loads=[{"N": 0.24 * bond}]).status == "pass"
    assert in_doubt(anchor=rod, loads=[{"N": 0.5 * bond}]).missing_keys == ("concrete.lightweight",)
    assert set(open_keys(both.connection)) >= set(both.missing_keys)


def test_an_end_that_the_method_does_not_cover_is_a_question():
    slab = {"strength": 30, "thickness": 400, "outline": box(-2000, -2000, 2000, 2000), "splitting_reinforcement": True}
    bolt = {"type": "headed", "steel": "8.8", "diameter": 20, "h_ef": 200}
    result = in_doubt(units="si", method="en1992-4", concrete=slab, anchor=bolt, loads=[{"N": 1000}])
    assert (result.status, result.missing_keys) == ("incomplete", ("concrete.lightweight",))


@pytest.mark.parametrize(("name", "asked"), [("Offices", ()), ("Storage", ("factors.psi_0_L",))])
def test_a_load_named_as_storage_opens_its_combination_factor(name, asked):
    """A class 4.6 M12 takes 84.3 x 400 / 2 = 16.9 kN. 1.5 x 6 x 1.7 is 15.3, and with psi_0 = 1 it is 18."""
    slab = {"strength": 30, "thickness": 400, "outline": box(-2000, -2000, 2000, 2000), "splitting_reinforcement": True}
    bolt = {"type": "headed", "steel": "4.6", "diameter": 12, "h_ef": 200}
    loads = [{"name": name, "type": "L", "N": 6000}, {"type": "W", "N": 6000}]
    assert run(units="si", method="en1992-4", concrete=slab, anchor=bolt, loads=loads).missing_keys == asked


@pytest.mark.parametrize("name", ["0.9D+1.0EQX", "1.2D + 1.0E + L", "Seismic +Y", "G+Ex+0.3Ey", "Erdbeben", "D-E"])
def test_a_load_named_as_an_earthquake_has_to_say_whether_it_is_seismic(name):
    assert "loads.named_earthquake" in codes(run(loads=[{"name": name, "N": 100}]))
    assert run(loads=[{"name": name, "N": 100}], seismic={"design_category": "D"}).status == "incomplete"
    assert run(loads=[{"name": name, "N": 100}], seismic={"design_category": "B"}).status == "pass"
    assert run(loads=[{"name": name, "N": 100, "seismic": False}]).status == "pass"


@pytest.mark.parametrize("name", ["1.2D+1.6L", "Wind E", "Equipment", "EQU 1", "Extreme wind", "Erection", "Envelope"])
def test_other_names_raise_no_question(name):
    assert run(loads=[{"name": name, "N": 100}]).status == "pass"
