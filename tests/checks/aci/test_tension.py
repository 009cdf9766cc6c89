"""ACI 318-19 17.6, by hand in lb, in. and psi."""

from math import pi, sqrt

import pytest
from pytest import approx

from anchor_bim.checks.data.units import POUND
from tests.helpers import FAR, box, checks, codes, grid, lb, run, us_values, worst

PULL = [{"N": 1000}]
ROOT = sqrt(4000)
A_SE = pi / 4 * (0.75 - 0.9743 / 10) ** 2
A_HEX = sqrt(3) / 2 * 1.125**2 - pi / 4 * 0.75**2
N_B = 24 * ROOT * 8**1.5
WEDGE = {"type": "expansion", "diameter": 0.5, "h_ef": 4, "N_sa": 9000, "category": 1, "pullout_governs": False}
EPOXY = {"type": "adhesive", "diameter": 0.5, "h_ef": 6, "category": 1, "tau_cr": 800, "tau_uncr": 1584}
"""c_Na = 10 x 0.5 x sqrt(1584 / 1100) = 6."""


def edge_at(c):
    return {"outline": box(-FAR, -FAR, c, FAR)}


@pytest.mark.parametrize(
    ("steel", "expected"),
    [
        ({"steel": "F1554-36"}, 0.75 * A_SE * 58_000),
        ({"steel": "A193-B8"}, 0.75 * A_SE * 1.9 * 30_000),
        ({"steel": None, "f_ya": 130_000, "f_uta": 150_000}, 0.65 * A_SE * 125_000),
        ({"steel": None, "N_sa": 20_000, "ductile": True}, 0.75 * 20_000),
        ({"type": "stud", "steel": "A108"}, 0.75 * pi / 4 * 0.75**2 * 65_000),
    ],
)
def test_steel(steel, expected):
    assert lb(run(anchor=steel, loads=PULL), "steel_tension") == approx(expected)


def test_an_unknown_yield_strength_cannot_pass():
    assert run(anchor={"steel": None, "f_uta": 58_000}, loads=PULL).status == "incomplete"


@pytest.mark.parametrize(
    ("concrete", "anchor", "expected"),
    [
        ({}, {}, 0.70 * N_B),
        ({"cracked": False}, {}, 0.70 * 1.25 * N_B),
        ({"supplementary_tension": True}, {}, 0.75 * N_B),
        ({"lightweight": "sand"}, {}, 0.70 * 0.85 * N_B),
        ({"lightweight": "all"}, {}, 0.70 * 0.75 * N_B),
        ({"lightweight_factor": 0.8}, {}, 0.70 * 0.8 * N_B),
        ({"strength": 12_000}, {}, 0.70 * 24 * 100 * 8**1.5),
        ({}, {"h_ef": 16}, 0.70 * 16 * ROOT * 16 ** (5 / 3)),
        ({}, {"h_ef": 16, "type": "hooked", "e_h": 3}, 0.70 * 24 * ROOT * 64),
        ({"thickness": 40}, {"h_ef": 26}, 0.70 * 24 * ROOT * 26**1.5),
        (edge_at(6), {}, 0.70 * (18 * 24 / 576) * 0.85 * N_B),
        ({}, WEDGE, 0.65 * 17 * ROOT * 8),
        ({}, WEDGE | {"k_cr": 21, "category": 2}, 0.55 * 21 * ROOT * 8),
        ({}, WEDGE | {"category": None}, 0.45 * 17 * ROOT * 8),
        ({"supplementary_tension": True}, WEDGE | {"category": 3}, 0.55 * 17 * ROOT * 8),
        ({"strength": 9000}, WEDGE, 0.65 * 17 * sqrt(8000) * 8),
        ({"cracked": False}, WEDGE, 0.65 * 1.4 * 17 * ROOT * 8),
        ({"cracked": False}, WEDGE | {"k_cr": 21}, 0.65 * 21 * ROOT * 8),
        ({"cracked": False}, WEDGE | {"k_uncr": 27}, 0.65 * 27 * ROOT * 8),
        ({"lightweight": "sand"}, WEDGE, 0.65 * 0.8 * 0.85 * 17 * ROOT * 8),
        ({"lightweight": "sand"}, WEDGE | {"type": "undercut"}, 0.65 * 0.85 * 17 * ROOT * 8),
    ],
)
def test_breakout_of_one_anchor(concrete, anchor, expected):
    assert lb(run(concrete=concrete, anchor=anchor, loads=PULL), "breakout_tension") == approx(expected)


@pytest.mark.parametrize(
    ("c", "anchor", "psi_cp"),
    [
        (8, WEDGE, 8 / 16),
        (5, WEDGE, 6 / 16),
        (20, WEDGE, 1),
        (8, WEDGE | {"type": "undercut"}, 8 / 10),
        (8, WEDGE | {"c_ac": 12}, 8 / 12),
        (10, EPOXY, 10 / 12),
    ],
)
def test_splitting_factor_in_uncracked_concrete(c, anchor, psi_cp):
    result = run(concrete=edge_at(c) | {"cracked": False}, anchor=anchor, loads=PULL)
    assert worst(result, "breakout_tension").values["psi_cp_N"] == approx(psi_cp)


@pytest.mark.parametrize(("concrete", "psi_c"), [({}, 1), ({"cracked": False, "splitting_reinforcement": True}, 1.4)])
def test_no_splitting_factor_when_cracked_or_reinforced(concrete, psi_c):
    result = run(concrete=edge_at(8) | concrete, anchor=WEDGE, loads=PULL)
    assert lb(result, "breakout_tension") == approx(0.65 * psi_c * 17 * ROOT * 8)


def test_three_edges_shorten_the_embedment():
    # Edges at 4, 5 and 6 and a spacing of 9: h'_ef = max(6 / 1.5, 9 / 3) = 4.
    result = run(
        concrete={"outline": box(-8.5, -FAR, 9.5, 6)}, anchor={"positions": grid([-4.5, 4.5], [0])}, loads=PULL
    )
    area, psi_ed = (4 + 9 + 5) * (6 + 6), 0.7 + 0.3 * 4 / 6
    assert lb(result, "breakout_tension") == approx(0.70 * area / 144 * psi_ed * 24 * ROOT * 8)


def test_spacing_sets_the_embedment_between_four_edges():
    # h'_ef = max(3 / 1.5, 15 / 3) = 5.
    result = run(
        concrete={"outline": box(-10.5, -3, 10.5, 3)}, anchor={"positions": grid([-7.5, 7.5], [0])}, loads=PULL
    )
    assert lb(result, "breakout_tension") == approx(0.70 * 21 * 6 / 225 * (0.7 + 0.3 * 3 / 7.5) * 24 * ROOT * 5**1.5)


def test_the_splitting_factor_keeps_the_true_embedment_between_three_edges():
    result = run(concrete={"outline": box(-4, -FAR, 4, 4), "cracked": False}, anchor=WEDGE, loads=PULL)
    assert worst(result, "breakout_tension").values["psi_cp_N"] == approx(1.5 * 4 / 16)


def test_eccentricity_about_both_axes():
    anchor = {"positions": grid([-6, 6], [-6, 6])}
    result = run(anchor=anchor, loads=[{"N": 8000, "Mx": 8000, "My": 16_000}])
    assert lb(result, "breakout_tension") == approx(0.70 * 36**2 / 576 / (1 + 1 / 12) / (1 + 2 / 12) * N_B)


def test_distant_anchors_are_separate_groups():
    result = run(anchor={"positions": grid([-15, 15], [0])}, loads=[{"N": 8000, "My": -30_000}])
    found = sorted((c.demand / POUND, c.capacity / POUND) for c in checks(result, "breakout_tension"))
    assert found == [approx((3000, 0.70 * N_B)), approx((5000, 0.70 * N_B))]


def test_a_washer_widens_the_area_and_the_bearing():
    # The effective half width is that of the head and one thickness: 0.5625 + 0.5.
    result = run(concrete=edge_at(6), anchor={"washer_width": 4, "washer_thickness": 0.5}, loads=PULL)
    assert lb(result, "breakout_tension") == approx(0.70 * (6 + 13.0625) * 26.125 / 576 * 0.85 * N_B)
    assert lb(result, "pullout") == approx(0.70 * 8 * pi * (1.0625**2 - 0.375**2) * 4000)
    assert "method.recalled" in codes(result)


def test_a_washer_never_gives_more_than_the_full_cone():
    result = run(anchor={"washer_width": 4, "washer_thickness": 0.5}, loads=PULL)
    assert lb(result, "breakout_tension") == approx(0.70 * N_B)


@pytest.mark.parametrize(
    ("concrete", "anchor", "expected"),
    [
        ({}, {}, 0.70 * 8 * A_HEX * 4000),
        ({"cracked": False}, {}, 0.70 * 1.4 * 8 * A_HEX * 4000),
        ({"supplementary_tension": True, "lightweight": "all"}, {}, 0.70 * 8 * A_HEX * 4000),
        ({}, {"type": "stud"}, 0.70 * 8 * pi / 4 * (1.25**2 - 0.75**2) * 4000),
        ({}, {"type": "hooked", "e_h": 3}, 0.70 * 0.9 * 4000 * 3 * 0.75),
        ({"cracked": False}, {"type": "hooked", "e_h": 6}, 0.70 * 1.4 * 0.9 * 4000 * 3.375 * 0.75),
        ({}, WEDGE | {"N_p_cr": 3000, "pullout_exponent": 0.3}, 0.65 * 3000 * 1.6**0.3),
        ({"supplementary_tension": True}, WEDGE | {"N_p_cr": 3000}, 0.65 * 3000),
        ({"lightweight": "sand"}, WEDGE | {"N_p_cr": 3000}, 0.65 * 0.68 * 3000),
        ({"cracked": False}, WEDGE | {"N_p_cr": 3000, "pullout_governs": None}, 0.65 * 3000),
        ({"cracked": False}, WEDGE | {"N_p_uncr": 4000, "pullout_exponent_uncr": 0.5}, 0.65 * 4000 * 1.6**0.5),
    ],
)
def test_pullout(concrete, anchor, expected):
    assert lb(run(concrete=concrete, anchor=anchor, loads=PULL), "pullout") == approx(expected)


@pytest.mark.parametrize(
    "anchor", [WEDGE | {"pullout_governs": None}, {"type": "hooked"}, {"diameter": 0.8, "A_se": 0.4}]
)
def test_unknown_pullout_cannot_pass(anchor):
    result = run(anchor=anchor, loads=PULL)
    assert (result.status, checks(result, "pullout")) == ("incomplete", [])


N_SB = 160 * 3 * sqrt(A_HEX) * ROOT


@pytest.mark.parametrize(
    ("concrete", "ys", "expected"),
    [
        (edge_at(3), [0], 0.70 * N_SB),
        (edge_at(3) | {"cracked": False}, [0], 0.70 * N_SB),
        (edge_at(3) | {"lightweight": "all", "supplementary_tension": True}, [0], 0.75 * 0.75 * N_SB),
        ({"outline": box(-FAR, -FAR, 3, 6)}, [0], 0.70 * (1 + 6 / 3) / 4 * N_SB),
        (edge_at(3), [-6, 0, 6], 0.70 * (1 + 12 / 18) * N_SB),
        (edge_at(3), [-10, 10], 0.70 * N_SB),
    ],
)
def test_side_face_blowout(concrete, ys, expected):
    result = run(concrete=concrete, anchor={"positions": grid([0], ys), "h_ef": 12}, loads=PULL)
    assert lb(result, "side_face_blowout") == approx(expected)


def test_blowout_takes_only_the_anchors_at_the_edge():
    result = run(concrete=edge_at(8), anchor={"positions": grid([-5, 5], [-3, 3]), "h_ef": 12}, loads=[{"N": 8000}])
    (check,) = checks(result, "side_face_blowout")
    assert (check.demand / POUND, check.capacity / POUND) == approx((4000, 0.70 * (1 + 6 / 18) * N_SB))


def test_an_uneven_row_is_also_checked_anchor_by_anchor():
    anchor = {"positions": grid([0], [-8, 8]), "h_ef": 12}
    result = run(concrete=edge_at(3), anchor=anchor, loads=[{"N": 8000, "Mx": 48_000}])
    assert worst(result, "side_face_blowout").utilisation == approx(7000 / (0.70 * N_SB))


@pytest.mark.parametrize("anchor", [{"h_ef": 7.5}, {"h_ef": 12, "type": "hooked", "e_h": 3}])
def test_no_blowout_of_shallow_or_hooked_anchors(anchor):
    assert checks(run(concrete=edge_at(3), anchor=anchor, loads=PULL), "side_face_blowout") == []


SURFACE = pi * 0.5 * 6


@pytest.mark.parametrize(
    ("concrete", "anchor", "expected"),
    [
        ({}, {}, 0.65 * 800 * SURFACE),
        ({}, {"bond_category": 2}, 0.55 * 800 * SURFACE),
        ({"cracked": False}, {}, 0.65 * 1584 * SURFACE),
        ({"lightweight": "sand"}, {}, 0.65 * 0.6 * 0.85 * 800 * SURFACE),
        (edge_at(4), {}, 0.65 * (10 / 12) * 0.9 * 800 * SURFACE),
        (edge_at(4) | {"cracked": False}, {}, 0.65 * (10 / 12) * 0.9 * (6 / 12) * 1584 * SURFACE),
        ({"outline": box(-3, -FAR, 3, 3)}, {}, 0.65 * (6 * 9 / 144) * 0.85 * 800 * SURFACE),
        ({}, {"positions": grid([-4, 4], [0])}, 0.65 * (20 / 12) * 800 * SURFACE),
    ],
)
def test_bond(concrete, anchor, expected):
    assert lb(run(concrete=concrete, anchor=EPOXY | anchor, loads=PULL), "bond") == approx(expected)


def test_eccentric_bond():
    result = run(anchor=EPOXY | {"positions": grid([-4, 4], [0])}, loads=[{"N": 1000, "My": 2000}])
    assert lb(result, "bond") == approx(0.65 * (20 / 12) / (1 + 2 / 6) * 800 * SURFACE)


def test_the_critical_edge_distance_of_adhesive_reports():
    anchor = {"product": "hilti-hit-hy-200", "type": None, "diameter": 0.75, "h_ef": 6}
    result = run(concrete=edge_at(5) | {"cracked": False, "thickness": 12}, anchor=anchor, loads=PULL)
    tau = min(2220, 24 * sqrt(6 * 4000) / (pi * 0.75))
    assert us_values(worst(result, "bond"))["c_ac"] == approx(6 * (tau / 1160) ** 0.4 * (3.1 - 0.7 * 2))


def test_sustained_tension_on_the_most_loaded_anchor():
    anchor = EPOXY | {"positions": grid([-4, 4], [0])}
    result = run(concrete=edge_at(8), anchor=anchor, loads=[{"N": 4000, "N_sustained": 3000}])
    check = worst(result, "sustained_bond")
    assert (check.demand / POUND, check.capacity / POUND) == approx((1500, 0.55 * 0.65 * 800 * SURFACE))


def test_the_minimum_bond_stress_drops_under_sustained_tension():
    anchor = {"product": "generic-adhesive", "type": None, "diameter": 0.5, "h_ef": 6, "category": 1}
    result = run(anchor=anchor, loads=[{"N": 100, "N_sustained": 100}])
    assert lb(result, "bond") == approx(0.65 * 0.4 * 200 * SURFACE)
    assert lb(result, "sustained_bond") == approx(0.55 * 0.65 * 0.4 * 200 * SURFACE)


def test_bond_without_the_uncracked_stress_cannot_pass():
    assert run(anchor=EPOXY | {"tau_uncr": None}, loads=PULL).status == "incomplete"
