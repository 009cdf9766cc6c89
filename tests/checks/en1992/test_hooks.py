"""Hooked bolts by EN 1993-1-8 6.2.6.12, by hand in N, mm and MPa."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.checks.en1992.fastening import edge_at, en, resistance
from tests.helpers import checks, codes, grid

HOOK = {"type": "hooked", "steel": "4.6", "e_h": 80, "h_ef": 500}
DEEP = {"thickness": 900, "strength": 25}
BOND = pi * 16 * 0.36 * sqrt(25) / 1.5
"""Per millimetre of a straight bolt."""


@pytest.mark.parametrize(
    ("concrete", "anchor", "alpha"),
    [({}, {}, 0.7), ({}, {"e_h": 79}, 1), (edge_at(55), {}, 1), ({}, {"positions": grid([-55, 55], [0])}, 1)],
)
def test_bond(concrete, anchor, alpha):
    result = en({"N": 1000}, concrete=DEEP | concrete, anchor=HOOK | anchor)
    assert resistance(result, "pullout") == approx(500 * BOND / alpha)


@pytest.mark.parametrize(("c", "anchor", "c_cr_sp"), [(57, {}, []), (55, {}, [1000]), (57, {"c_ac": 750}, [750])])
def test_bond_stands_for_splitting_only_with_cover_and_without_a_given_distance(c, anchor, c_cr_sp):
    result = en({"N": 100}, concrete=DEEP | edge_at(c), anchor=HOOK | anchor)
    assert [check.values["c_cr_sp"] for check in checks(result, "splitting")] == c_cr_sp
    assert ("en.hook_splitting" in codes(result)) == (not c_cr_sp)


@pytest.mark.parametrize(("d", "eta_2"), [(30, 1), (36, 0.96), (48, 0.84)])
def test_large_bolts_bond_less_well(d, eta_2):
    result = en({"N": 1000}, concrete=DEEP, anchor=HOOK | {"diameter": d, "A_se": 0.6 * d**2})
    assert resistance(result, "pullout") == approx(eta_2 * 500 * pi * d * 0.36 * sqrt(25) / 1.5)


def test_the_cone_is_not_that_of_a_headed_fastener():
    result = en({"N": 1000}, concrete=DEEP, anchor=HOOK)
    assert resistance(result, "breakout_tension") == approx(7.7 * 5 * 500**1.5 / 1.5)
    assert "en.hook" in codes(result)


@pytest.mark.parametrize(("more", "status"), [(-1, "fail"), (1, "pass")])
def test_the_bolt_has_to_yield_before_it_slips(more, status):
    assert en({"N": 1000}, concrete=DEEP, anchor=HOOK | {"h_ef": 157 * 240 * 0.7 / BOND + more}).status == status


@pytest.mark.parametrize(("load", "status"), [({"N": 1000}, "fail"), ({"Vx": 1000}, "pass")])
def test_a_hook_does_not_anchor_strong_steel_in_tension(load, status):
    assert en(load, concrete=DEEP, anchor=HOOK | {"steel": "8.8", "h_ef": 800}).status == status
