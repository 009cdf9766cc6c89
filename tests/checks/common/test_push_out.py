"""Rods on levelling nuts that push toward the far face, by hand."""

from math import pi, sqrt

import pytest
from pytest import approx

from anchor_bim.checks.data.units import POUND
from tests.checks.en1992.fastening import BONDED, PLATE, en
from tests.helpers import box, checks, grid, run

ON_NUTS = PLATE | {"standoff": 25, "rigid": True}
FOUR = {"positions": grid([-100, 100], [-100, 100])}


@pytest.mark.parametrize(("below", "kip"), [(3, 5.5), (6, 15.6)])
def test_the_cone_under_one_head(below, kip):
    """0.70 x 24 sqrt(4,000) h'^1.5, with a head that is d thick."""
    plate = {"outline": box(-3, -3, 3, 3), "thickness": 1, "standoff": 1, "rigid": True}
    result = run(concrete={"thickness": 8.75 + below}, plate=plate, loads=[{"N": -1000}])
    assert checks(result, "push_out")[1].capacity / POUND == approx(1000 * kip, rel=0.005)


def test_bonded_rods_are_held_by_bond_and_a_plug():
    result = en({"N": -280e3}, concrete={"thickness": 160}, anchor=BONDED | FOUR, plate=ON_NUTS)
    rod, cone = checks(result, "push_out")
    assert rod.capacity == approx((0.6 * 6 * pi * 16 * 120 + 7.7 * sqrt(20) * 40**1.5) / 1.5)
    assert cone.capacity == approx(7.7 * sqrt(20) * 100**1.5 * (500 / 300) ** 2 / 1.5)
    assert (rod.demand, cone.demand, result.status) == (approx(70e3), approx(280e3), "fail")


def test_a_failure_of_the_cone_names_the_concrete_behind_it():
    def pushed(**concrete):
        return en({"N": -100e3}, concrete={"thickness": 200} | concrete, anchor=FOUR, plate=ON_NUTS)

    assert (pushed().status, pushed(backed=True).status) == ("fail", "pass")
    assert ("concrete.backed",) in [note.asks for note in pushed().notes]


def test_a_deep_pier_has_no_cone_and_a_grouted_base_no_check():
    pier = {"thickness": 1500, "outline": box(-300, -300, 300, 300)}
    assert len(checks(en({"N": -100e3}, concrete=pier, anchor=FOUR, plate=ON_NUTS), "push_out")) == 1
    assert checks(en({"N": -100e3}, anchor=FOUR, plate=PLATE | {"grout_thickness": 25}), "push_out") == []


def test_only_the_rods_in_compression_push():
    result = en({"My": 4e6}, anchor=FOUR, plate=ON_NUTS)
    assert checks(result, "push_out")[1].anchors == (1, 3)
    assert checks(result, "push_out")[1].demand == approx(20e3)
