"""ACI 318-19 17.7 and 17.8, by hand in lb, in. and psi."""

from math import hypot, pi, sqrt

import pytest
from pytest import approx

from anchor_bim.checks.data.units import POUND
from tests.helpers import FAR, box, checks, codes, grid, lb, run, us_values, worst

PUSH = [{"Vx": 1000}]
ROOT = sqrt(4000)
A_SE = pi / 4 * (0.75 - 0.9743 / 10) ** 2
N_B = 24 * ROOT * 8**1.5
EDGE = {"outline": box(-FAR, -FAR, 6, FAR)}


def V_b(c):
    """The 3/4 in. anchor: 7 x 8^0.2 x sqrt(0.75) = 9.19, so the cap of 9 holds."""
    return 9 * ROOT * c**1.5


def at_edge(result, way):
    """Demand and capacity of each row at the +x edge."""
    found = [c for c in checks(result, "breakout_shear") if c.detail.startswith(f"{way} the +x edge")]
    return [(c.demand / POUND, c.capacity / POUND) for c in found]


@pytest.mark.parametrize(
    ("anchor", "plate", "expected"),
    [
        ({}, {}, 0.65 * 0.6 * A_SE * 58_000),
        ({"type": "hooked", "e_h": 3, "ductile": False}, {}, 0.60 * 0.6 * A_SE * 58_000),
        ({"type": "stud", "steel": "A108"}, {}, 0.65 * pi / 4 * 0.75**2 * 65_000),
        ({}, {"grout_pad": True}, 0.65 * 0.8 * 0.6 * A_SE * 58_000),
        ({"V_sa": 9000}, {"grout_pad": True}, 0.65 * 0.8 * 9000),
    ],
)
def test_steel(anchor, plate, expected):
    assert lb(run(anchor=anchor, plate=plate, loads=PUSH), "steel_shear") == approx(expected)


@pytest.mark.parametrize(
    ("concrete", "anchor", "expected"),
    [
        ({}, {}, 0.70 * V_b(6)),
        ({}, {"diameter": 0.5}, 0.70 * 7 * 8**0.2 * sqrt(0.5) * ROOT * 6**1.5),
        ({}, {"h_ef": 3}, 0.70 * 7 * 4**0.2 * sqrt(0.75) * ROOT * 6**1.5),
        ({}, {"h_ef": 3, "l_e": 5}, 0.70 * 7 * 4**0.2 * sqrt(0.75) * ROOT * 6**1.5),
        ({}, {"l_e": 1.5}, 0.70 * 7 * 2**0.2 * sqrt(0.75) * ROOT * 6**1.5),
        ({"cracked": False}, {}, 0.70 * 1.4 * V_b(6)),
        ({"edge_reinforcement": "bar"}, {}, 0.70 * 1.2 * V_b(6)),
        ({"edge_reinforcement": "bar_and_stirrups", "supplementary_shear": True}, {}, 0.75 * 1.4 * V_b(6)),
        ({"lightweight": "sand"}, {}, 0.70 * 0.85 * V_b(6)),
        ({"lightweight": "sand"}, {"type": "adhesive"}, 0.70 * 0.68 * V_b(6)),
        ({"thickness": 7}, {"h_ef": 6}, 0.70 * (18 * 7 / 162) * sqrt(9 / 7) * V_b(6)),
        ({"outline": box(-FAR, -FAR, 6, 4.5)}, {}, 0.70 * (13.5 * 9 / 162) * 0.85 * V_b(6)),
        ({}, {"positions": grid([0], [-4, 4])}, 0.70 * (26 / 18) * V_b(6)),
    ],
)
def test_breakout_toward_an_edge(concrete, anchor, expected):
    assert at_edge(run(concrete=EDGE | concrete, anchor=anchor, loads=PUSH), "toward") == [approx((1000, expected))]


def test_shear_along_an_edge_is_doubled_without_the_side_factor():
    result = run(concrete={"outline": box(-FAR, -4.5, 6, FAR)}, loads=[{"Vy": 1000}])
    assert at_edge(result, "along") == [approx((1000, 0.70 * 2 * (13.5 * 9 / 162) * V_b(6)))]


def test_the_side_edge_can_govern_at_a_corner():
    result = run(concrete={"outline": box(-FAR, -FAR, 20, 3)}, loads=PUSH)
    assert lb(result, "breakout_shear") == approx(0.70 * 2 * V_b(3))


def test_shear_away_from_an_edge_does_not_load_it():
    result = run(concrete=EDGE, loads=[{"Vx": -1000}])
    assert at_edge(result, "toward") + at_edge(result, "along") == []


def test_a_narrow_thin_member():
    # c'_a1 = max(7 / 1.5, 9 / 1.5, 9 / 3) = 6 in place of 12.
    concrete = {"outline": box(-FAR, -9.5, 12, 11.5), "thickness": 9}
    result = run(concrete=concrete, anchor={"positions": grid([0], [-4.5, 4.5]), "h_ef": 6}, loads=PUSH)
    assert at_edge(result, "toward") == [approx((1000, 0.70 * (21 * 9 / 162) * (0.7 + 0.3 * 5 / 9) * V_b(6)))]


@pytest.mark.parametrize(
    ("xs", "plate", "expected"),
    [
        ([0, -8], {}, [(500, 6), (1000, 14)]),
        ([0, -4], {}, [(1000, 6), (1000, 10)]),
        ([0, -4], {"welded": True}, [(1000, 10)]),
        ([2, -3, -8], {}, [(1000 / 3, 4), (2000 / 3, 9), (1000, 14)]),
    ],
)
def test_rows(xs, plate, expected):
    result = run(concrete=EDGE, anchor={"positions": grid(xs, [0])}, plate=plate, loads=PUSH)
    assert at_edge(result, "toward") == [approx((demand, 0.70 * V_b(c))) for demand, c in expected]


def test_anchors_far_apart_along_the_edge_break_out_alone():
    result = run(concrete=EDGE, anchor={"positions": grid([0], [-20, 20])}, loads=[{"Vx": 1000, "Mz": 8000}])
    assert at_edge(result, "toward")[1:] == [approx((700, 0.70 * V_b(6))), approx((300, 0.70 * V_b(6)))]


@pytest.mark.parametrize(("thickness", "top", "k"), [(0.375, FAR, 8), (0.25, FAR, 7), (0.375, 10, 7)])
def test_welded_studs_need_a_thick_plate_and_no_corner(thickness, top, k):
    result = run(
        concrete={"outline": box(-FAR, -FAR, 6, top)},
        anchor={"type": "stud", "diameter": 0.5},
        plate={"welded": True, "thickness": thickness},
        loads=PUSH,
    )
    assert at_edge(result, "toward") == [approx((1000, 0.70 * k * 8**0.2 * sqrt(0.5) * ROOT * 6**1.5))]


def test_eccentric_shear():
    result = run(concrete=EDGE, anchor={"positions": grid([0], [-4, 4])}, loads=[{"Vx": 1000, "Mz": 2000}])
    assert at_edge(result, "toward") == [approx((1000, 0.70 * (26 / 18) / (1 + 2 / 9) * V_b(6)))]


def test_torsion_alone_pushes_one_anchor_at_the_edge():
    result = run(concrete=EDGE, anchor={"positions": grid([0], [-4, 4])}, loads=[{"Mz": 8000}])
    assert at_edge(result, "toward") == [approx((1000, 0.70 * (26 / 18) / (1 + 4 / 9) * V_b(6)))]


def test_inclined_shear_sets_the_resultant_against_the_edge():
    result = run(concrete=EDGE, loads=[{"Vx": 600, "Vy": 800}])
    assert worst(result, "breakout_shear").utilisation == approx(1000 / (0.70 * V_b(6)))


def test_inclined_shear_on_an_ellipse():
    result = run(concrete=EDGE, inclined_shear="ellipse", loads=[{"Vx": 600, "Vy": 800}])
    assert worst(result, "breakout_shear").utilisation == approx(hypot(600, 800 / 2) / (0.70 * V_b(6)))
    assert "aci.ellipse" in codes(result)


EPOXY = {"type": "adhesive", "diameter": 0.5, "h_ef": 6, "category": 3, "tau_uncr": 1584}


@pytest.mark.parametrize(
    ("concrete", "anchor", "expected"),
    [
        ({"supplementary_shear": True, "supplementary_tension": True}, {}, 0.70 * 2 * N_B),
        ({}, {"h_ef": 2.4}, 0.70 * 24 * ROOT * 2.4**1.5),
        ({}, {"h_ef": 2.5}, 0.70 * 2 * 24 * ROOT * 2.5**1.5),
        ({}, {"k_cp": 1}, 0.70 * N_B),
        (EDGE, {}, 0.70 * 2 * 0.75 * 0.85 * N_B),
        ({}, EPOXY | {"tau_cr": 800}, 0.70 * 2 * 800 * pi * 0.5 * 6),
        ({"strength": 2500}, EPOXY | {"tau_cr": 1500}, 0.70 * 2 * 17 * 50 * 6**1.5),
    ],
)
def test_pryout(concrete, anchor, expected):
    assert lb(run(concrete=concrete, anchor=anchor, loads=PUSH), "pryout") == approx(expected)


def test_pryout_takes_the_eccentricity_of_the_shear():
    result = run(anchor={"positions": grid([0], [-4, 4])}, loads=[{"Vx": 1000, "Mz": 2000}])
    assert lb(result, "pryout") == approx(0.70 * 2 * (32 / 24) / (1 + 2 / 12) * N_B)


def test_under_torsion_each_anchor_pries_out_its_own_concrete():
    check = worst(run(anchor={"positions": grid([0], [-4, 4])}, loads=[{"Mz": 8000}]), "pryout")
    assert (check.demand / POUND, check.capacity / POUND) == approx((1000, 0.70 * 2 * (16 / 24) * N_B))
    assert us_values(check)["A_Nc"] == approx(16 * 24)


@pytest.mark.parametrize(
    ("rule", "r_N", "r_V", "status"),
    [
        ("trilinear", 0.19, 0.99, "pass"),
        ("trilinear", 0.60, 0.59, "pass"),
        ("trilinear", 0.65, 0.65, "fail"),
        ("trilinear", 0.05, 1.05, "fail"),
        ("5/3", 0.65, 0.65, "pass"),
        ("5/3", 0.67, 0.67, "fail"),
    ],
)
def test_interaction(rule, r_N, r_V, status):
    load = {"N": r_N * 0.75 * A_SE * 58_000, "Vx": r_V * 0.65 * 0.6 * A_SE * 58_000}
    result = run(interaction=rule, loads=[load])
    check = worst(result, "interaction")
    expected = (r_N ** (5 / 3) + r_V ** (5 / 3), 1.0) if rule == "5/3" else (r_N + r_V, 1.2)
    assert (check.demand, check.capacity) == approx(expected)
    assert result.status == status


def test_interaction_pairs_the_highest_ratios_of_different_modes():
    result = run(concrete=EDGE, anchor={"steel": "F1554-55", "A_brg": 1}, loads=[{"N": 6000, "Vx": 3000}])
    assert worst(result, "interaction").demand == approx(6000 / (0.70 * 0.75 * 0.85 * N_B) + 3000 / (0.70 * V_b(6)))
