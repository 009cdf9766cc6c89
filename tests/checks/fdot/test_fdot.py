"""FDOT SDG 1.6, by hand in kip, in. and ksi."""

from math import pi, sqrt

import pytest
from pytest import approx

from anchor_bim.checks.data.units import POUND
from tests.helpers import FAR, box, checks, codes, grid, run, worst

A_E = 0.75 * pi * 0.625**2 / 4
N_O = 1.08 * pi * 0.625 * 10
PAIR = {"positions": grid([0], [-4, 4])}
PULL, PUSH = {"N": 1000}, {"Vx": 1000}


def fdot(*loads, concrete=(), anchor=(), **keys):
    """A 5/8 in. rod of 100 ksi, 10 in. deep."""
    rod = {"type": None, "product": "fdot-adhesive", "steel": None, "f_ya": 100_000, "f_uta": 125_000}
    anchor = rod | {"diameter": 0.625, "h_ef": 10, **dict(anchor)}
    return run(method="fdot", concrete=concrete, anchor=anchor, loads=list(loads), **keys)


def kips(result, mode):
    check = worst(result, mode)
    return check.demand / POUND / 1000, check.capacity / POUND / 1000


def edge_at(c, top=FAR):
    return {"outline": box(-FAR, -FAR, c, top)}


def V_c(c):
    return 0.85 * 0.4534 * c**1.5 * sqrt(4)


def test_steel():
    result = fdot(PULL | PUSH, anchor=PAIR)
    assert kips(result, "steel_tension") == approx((0.5, 0.9 * A_E * 100))
    assert kips(result, "steel_shear") == approx((0.5, 0.9 * 0.7 * A_E * 100))


@pytest.mark.parametrize(
    ("concrete", "anchor", "factors"),
    [
        ({}, {}, 1),
        ({"cracked": False, "strength": 8000}, {}, 1),
        (edge_at(4), {}, 0.94),
        (edge_at(4, top=4), {}, 0.94 * 0.9),
        (edge_at(4), PAIR, 0.94 * 1.62),
        ({}, {"positions": grid([0], [-8, 8])}, 1),
    ],
)
def test_bond(concrete, anchor, factors):
    assert kips(fdot(PULL, concrete=concrete, anchor=anchor), "bond")[1] == approx(0.85 * factors * N_O)


def test_under_a_moment_every_anchor_takes_the_highest_tension():
    assert kips(fdot(PULL | {"Mx": 2000}, anchor=PAIR), "bond") == approx((2 * 0.75, 0.85 * 1.8 * N_O))


@pytest.mark.parametrize(("f_u", "stress"), [(150_000, 125), (110_000, 110)])
def test_ductile_embedment(f_u, stress):
    least = A_E * stress / (0.85 * 1.08 * pi * 0.625)
    found = [fdot(PULL, anchor={"f_uta": f_u, "h_ef": k * least}, require_ductile=True) for k in (1.001, 0.999)]
    assert [result.status for result in found] == ["pass", "fail"]
    assert kips(found[0], "ductility")[0] == approx(A_E * stress)


def test_ductility_is_checked_only_when_required():
    assert checks(fdot(PULL), "ductility") == []


@pytest.mark.parametrize(
    ("concrete", "anchor", "psi_gv"),
    [
        ({}, {}, 1),
        ({"thickness": 12}, {}, 30 * 12 / 450),
        ({"thickness": 12}, PAIR, 38 * 12 / 450),
        (edge_at(10, top=12), {}, 27 * 15 / 450),
    ],
)
def test_concrete_in_shear(concrete, anchor, psi_gv):
    result = fdot(PUSH, concrete=edge_at(10) | concrete, anchor=anchor)
    assert kips(result, "breakout_shear") == approx((1, psi_gv * V_c(10)))


def test_shear_along_an_edge_is_doubled():
    assert kips(fdot({"Vy": 1000}, concrete=edge_at(6)), "breakout_shear") == approx((1, 2 * V_c(6)))


@pytest.mark.parametrize("end", [8, 200])
def test_a_distant_end_of_a_narrow_beam_is_no_weaker_than_a_near_one(end):
    result = fdot(PUSH, concrete={"outline": box(-FAR, -6, end, 6), "thickness": 12})
    assert kips(result, "breakout_shear")[1] == approx(144 / 288 * V_c(8))


def test_interaction_is_linear():
    result = fdot({"N": 0.6 * 0.85 * N_O * 1000, "Vx": 0.5 * V_c(6) * 1000}, concrete=edge_at(6))
    assert (result.utilisation, result.governing_mode) == (approx(1.1), "interaction")


def test_results_name_the_legacy_method_and_the_recalled_equations():
    assert "fdot.legacy" in codes(fdot(PULL))
    assert ["method.recalled" in codes(fdot(load)) for load in (PULL, PUSH)] == [False, True]
    assert "method.grout_unreduced" in codes(fdot(PUSH, plate={"grout_pad": True}))


@pytest.mark.parametrize(
    ("load", "concrete", "anchor", "status"),
    [
        (PULL, {}, {"h_ef": 3.5}, "pass"),
        (PUSH, {}, {"h_ef": 3.5}, "fail"),
        (PULL, {}, {"h_ef": 2.4}, "fail"),
        (PULL, {}, {"h_ef": 17}, "pass"),
        ({"Vx": 100}, edge_at(1.8), {"c_min": 1.75}, "fail"),
        (PULL, edge_at(3), {}, "incomplete"),
        (PULL, {"strength": 2000}, {}, "incomplete"),
        (PULL, {}, {"product": None, "type": "adhesive"}, "incomplete"),
        (PULL, {}, {"product": None, "type": "headed", "bond_stress": 1080}, "incomplete"),
        (PULL | {"seismic": True}, {}, {}, "incomplete"),
    ],
)
def test_limits_and_scope(load, concrete, anchor, status):
    assert fdot(load, concrete=concrete, anchor=anchor).status == status


@pytest.mark.parametrize("bond_stress", [1080, 1830])
def test_sustained_tension_is_limited_to_30_per_cent_of_type_hv(bond_stress):
    loads = [{"N": 10_000, "N_sustained": part * 0.85 * N_O * 1000} for part in (0.29, 0.31)]
    assert [fdot(load, anchor={"bond_stress": bond_stress}).status for load in loads] == ["pass", "incomplete"]
