"""Allowable stress design, by hand in lb, in. and psi."""

from math import hypot, pi

import pytest
from pytest import approx
from shapely import Point, Polygon

from anchor_bim.checks.data.units import POUND, PSI
from tests.helpers import FAR, box, checks, codes, grid, lb, run, says, worst

PULL, PUSH = {"N": 1000}, {"Vx": 1000}
A_G = pi / 4 * 0.75**2
TITEN = {"product": "simpson-titen-hd-cmu", "h_ef": 5.5, "steel": None}


def asd(*loads, concrete=(), anchor=(), **keys):
    """A 3/4 in. rod in SET adhesive, 6 3/4 in. deep."""
    anchor = {"type": None, "product": "simpson-set", "h_ef": 6.75, **dict(anchor)}
    return run(method="asd", concrete=concrete, anchor=anchor, loads=list(loads), **keys)


def edge_at(c, top=FAR):
    return {"outline": box(-FAR, -FAR, c, top)}


def line(x, least, factor, critical):
    return min(1, factor + (1 - factor) * (x - least) / (critical - least))


def f_c(c):
    return line(c, 3, 0.56, 10.125)


def f_s(s):
    return line(s, 3.375, 0.89, 27)


@pytest.mark.parametrize(
    ("steel", "F_u"), [("F1554-36", 58_000), ("A307", 58_000), ("B7", 125_000), ("A193-B8", 57_000)]
)
def test_steel_is_not_reduced_by_edges(steel, F_u):
    result = asd(PULL | PUSH, concrete=edge_at(3), anchor={"steel": steel})
    assert (lb(result, "steel_tension"), lb(result, "steel_shear")) == approx((0.33 * F_u * A_G, 0.17 * F_u * A_G))


def test_the_factors_of_all_edges_multiply():
    result = asd(PULL | PUSH, concrete=edge_at(4, top=7))
    assert lb(result, "bond") == approx(10_525 * f_c(4) * f_c(7))
    assert lb(result, "breakout_shear") == approx(6310 * line(4, 3, 0.29, 10.125) * line(7, 3, 0.29, 10.125))


def test_the_group_is_its_weakest_anchor_with_the_diagonal_neighbour():
    result = asd(PULL | PUSH, concrete=edge_at(8), anchor={"positions": grid([-3, 3], [-4, 4])})
    assert lb(result, "bond") == approx(4 * 10_525 * f_c(5) * f_s(6) * f_s(8) * f_s(hypot(6, 8)))
    spacing = line(6, 3.375, 0.83, 10.125) * line(8, 3.375, 0.83, 10.125) * line(10, 3.375, 0.83, 10.125)
    assert lb(result, "breakout_shear") == approx(4 * 6310 * line(5, 3, 0.29, 10.125) * spacing)


def test_under_a_moment_each_anchor_is_set_against_its_own_allowable():
    result = asd(PULL | {"My": 3000}, concrete=edge_at(12), anchor={"positions": grid([-4, 4], [0])})
    assert worst(result, "bond").utilisation == approx(875 / (10_525 * f_s(8)))


@pytest.mark.parametrize(("degrees", "factor"), [(70, 1), (135, 0.75), (165, 0.32)])
def test_temperature_reduces_the_bond_and_not_the_steel(degrees, factor):
    result = asd(PULL | PUSH, concrete={"temperature": degrees})
    found = [lb(result, mode) for mode in ("bond", "breakout_shear", "steel_tension")]
    assert found == approx([factor * 10_525, factor * 6310, 0.33 * 58_000 * A_G])


def test_an_unknown_temperature_is_stated_as_a_limit():
    assert says(asd(PULL), "no warmer than 110 °F")


def test_masonry():
    concrete = edge_at(8) | {"material": "masonry", "strength": 1500, "thickness": 7.625}
    result = asd({"N": 100, "Vx": 100}, concrete=concrete, anchor=TITEN | {"positions": grid([0], [-5, 5])})
    assert lb(result, "breakout_tension") == approx(2 * 1600 * 0.83 * 0.835)
    assert lb(result, "breakout_shear") == approx(2 * 3000 * 0.605 * 0.875)
    assert (checks(result, "steel_tension"), result.status) == ([], "pass")


@pytest.mark.parametrize(("elliptical", "expected"), [(None, 1.1), (True, 0.6 ** (5 / 3) + 0.5 ** (5 / 3))])
def test_interaction(elliptical, expected):
    result = asd({"N": 0.6 * 1600, "Vx": 0.5 * 3000}, anchor=TITEN, allowable={"elliptical": elliptical})
    assert worst(result, "interaction").utilisation == approx(expected)
    assert ("method.recalled" in codes(result)) == bool(elliptical)


@pytest.mark.parametrize(("concrete", "anchor"), [(edge_at(2.9), {}), ({}, {"positions": grid([0], [-1.5, 1.5])})])
def test_a_table_is_never_extrapolated(concrete, anchor):
    result = asd(PULL, concrete=concrete, anchor=anchor)
    assert (result.status, checks(result, "bond")) == ("fail", [])


@pytest.mark.parametrize(
    ("concrete", "anchor", "words"),
    [
        ({"temperature": 190}, {}, "never extrapolated"),
        ({}, {"h_ef": 8}, "does not cover h_ef"),
        ({}, {"steel": None}, "steel grade is unknown"),
        ({"cracked": True}, {}, "cracked concrete"),
        ({"material": "masonry"}, {}, "tables are for concrete"),
        ({"material": "concrete"}, TITEN, "tables are for masonry"),
        ({"strength": 1500}, {}, "do not cover a concrete strength"),
        ({"lightweight": "sand"}, {}, "Lightweight"),
        ({"thickness": 8}, {}, "h_min"),
        ({}, {"product": "hilti-hit-hy-200"}, "not for asd"),
    ],
)
def test_what_the_tables_do_not_cover_is_incomplete(concrete, anchor, words):
    result = asd(PULL, concrete=concrete, anchor=anchor)
    assert result.status == "incomplete"
    assert says(result, words)


@pytest.mark.parametrize(
    ("loads", "wind_level", "expected"),
    [
        ({"D": 1000, "L": 2000}, None, 3000),
        ({"D": -1000, "W": 2000}, None, 2000 - 600),
        ({"D": -1000, "W": 2000}, "strength", 1200 - 600),
        ({"D": -1000, "E": 2000}, None, 1400 - 600),
        ({"D": 1000, "L": 1000, "S": 1000, "W": 1000}, None, 1000 + 3 * 750),
    ],
)
def test_combinations(loads, wind_level, expected):
    result = asd(*({"type": kind, "N": N} for kind, N in loads.items()), wind_level=wind_level)
    assert worst(result, "bond").demand / POUND == approx(expected)


@pytest.mark.parametrize(("anchor", "expected"), [({}, 2 * 0.85 * 4000 / 2.31), (TITEN, 0.25 * 4000)])
def test_bearing_under_the_plate(anchor, expected):
    result = asd({"N": -1000}, anchor=anchor, plate={"outline": box(-4, -4, 4, 4)})
    assert worst(result, "plate_bearing").capacity / PSI == approx(expected)


def test_the_corner_of_an_opening_is_no_worse_than_a_whole_edge_through_it():
    face = Polygon(box(-99, -99, 99, 99), [box(3.5, 3.5, 30, 30)])
    assert lb(asd(PULL, concrete={"outline": face}), "bond") == approx(10_525 * f_c(hypot(3.5, 3.5)), rel=0.005)


def test_a_rectangle_below_the_tables_is_no_bound():
    pier = Point(0.1, 0).buffer(4, quad_segs=8)
    assert lb(asd(PULL, concrete={"outline": pier}), "bond") <= 10_525 * f_c(3.9) * f_c(4.1) * f_c(4) ** 2
