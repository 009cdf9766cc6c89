"""EN 1992-4: interaction, supplementary reinforcement, partial factors, combinations and scope."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.checks.en1992.fastening import BONDED, PLATE, WEDGE, edge_at, en, resistance
from tests.helpers import box, checks, codes, grid, says, worst

BOTH = {"N": 1000, "Vx": 1000}
N0 = 8.9 * sqrt(20) * 120**1.5
N_RD_C, V_RD_CP, N_RD_S, V_RD_S = N0 / 1.5, 2 * N0 / 1.5, 78_500 / 1.5, 47_100 / 1.25
BIG_HEAD = {"A_brg": 1000}
BARS = {"f_y": 500, "bar_diameter": 10, "anchorage_length": 100}
TWO_BARS = 2 * pi * 25
F_BD = 2.25 * 0.7 * 0.3 * 20 ** (2 / 3) / 1.5


def interaction(result, detail):
    (check,) = (c for c in checks(result, "interaction") if c.detail == detail)
    return check.demand, check.capacity


def test_steel_interaction_is_checked_on_each_fastener():
    # One fastener has 15 kN of tension and 2 kN of shear, the other 5 kN and 18 kN.
    load = {"N": 20_000, "Mx": 1e6, "Vx": 20_000, "Mz": 1.6e6}
    result = en(load, anchor={"positions": grid([0], [-100, 100])})
    assert interaction(result, "steel") == approx(((5000 / N_RD_S) ** 2 + (18_000 / V_RD_S) ** 2, 1))


def test_no_steel_interaction_with_a_lever_arm():
    assert [c.detail for c in checks(en(BOTH, plate=PLATE | {"standoff": 30}), "interaction")] == ["concrete"]


@pytest.mark.parametrize(
    ("beta_N", "beta_V", "expected"), [(0.6, 0.5, (0.6**1.5 + 0.5**1.5, 1)), (0.98, 0.2, (1.18, 1.2))]
)
def test_concrete_interaction_takes_the_more_favourable_rule(beta_N, beta_V, expected):
    result = en({"N": beta_N * N_RD_C, "Vx": beta_V * V_RD_CP}, anchor=BIG_HEAD)
    assert interaction(result, "concrete") == approx(expected)


def capacities(result, mode):
    return [check.capacity for check in checks(result, mode)]


@pytest.mark.parametrize(("hooked", "alpha"), [(False, 1), (True, 0.7)])
def test_reinforcement_in_tension(hooked, alpha):
    result = en({"N": 1000}, reinforcement=BARS | {"tension_area": TWO_BARS, "hooked": hooked})
    expected = [TWO_BARS * 500 / 1.15, 2 * 100 * pi * 10 * F_BD / alpha]
    assert capacities(result, "reinforcement_tension") == approx(expected)
    assert (checks(result, "breakout_tension"), result.status) == ([], "pass")


def test_bars_at_one_fastener_do_not_help_another():
    pair = {"positions": grid([0], [-100, 100])}
    result = en({"N": 1000, "Mx": 50_000}, anchor=pair, reinforcement=BARS | {"tension_area": TWO_BARS})
    assert worst(result, "reinforcement_tension").utilisation == approx(750 / (100 * pi * 10 * F_BD))


@pytest.mark.parametrize(("surface", "k_10"), [(True, 1), (False, 0.5)])
def test_reinforcement_in_shear(surface, k_10):
    bars = BARS | {"shear_area": TWO_BARS, "surface_bars": surface, "shear_offset": 60, "lever_arm": 200}
    result = en({"Vx": 1000}, concrete=edge_at(150), reinforcement=bars)
    steel = checks(result, "reinforcement_shear")[0]
    assert (steel.demand, steel.capacity) == approx((1300, k_10 * TWO_BARS * 500 / 1.15))
    assert checks(result, "breakout_shear") == []
    assert says(result, "k10")


SHEAR_BARS = BARS | {"shear_area": TWO_BARS, "shear_offset": 60, "lever_arm": 640}


@pytest.mark.parametrize(("c", "z"), [(100, 0.85 * 200), (150, 0.85 * 240)])
def test_the_lever_arm_of_shear_bars_is_limited_by_the_edge_distance_and_the_embedment(c, z):
    result = en({"Vx": 1000}, concrete=edge_at(c), reinforcement=SHEAR_BARS)
    assert worst(result, "reinforcement_shear").demand == approx(1000 * (1 + 60 / z))


@pytest.mark.parametrize(
    ("bars", "missing"),
    [
        ({"anchorage_length": 115}, ("reinforcement.shear_anchorage_length",)),
        ({"anchorage_length": 115, "shear_anchorage_length": 100}, ()),
        ({"anchorage_length": 125, "shear_anchorage_length": 100}, ("reinforcement.anchorage_length",)),
    ],
)
def test_an_anchorage_has_to_fit_in_its_breakout_body(bars, missing):
    many = {"tension_area": 8 * TWO_BARS, "shear_area": 8 * TWO_BARS}
    concrete = edge_at(100) | {"splitting_reinforcement": True}
    result = en(
        {"N": 28e3, "Vx": 14e3},
        concrete=concrete,
        anchor=BIG_HEAD | {"k_cp": 4},
        reinforcement=SHEAR_BARS | many | bars,
    )
    assert result.missing_keys == missing
    assert capacities(result, "reinforcement_shear")[1] == approx(16 * 100 * pi * 10 * F_BD)


@pytest.mark.parametrize(("h", "z"), [(400, 0.85 * 200), (200, 0.85 * 140)])
def test_a_lever_arm_that_is_not_given_follows_from_the_thickness(h, z):
    result = en({"Vx": 1000}, concrete=edge_at(100) | {"thickness": h}, reinforcement=SHEAR_BARS | {"lever_arm": None})
    assert worst(result, "reinforcement_shear").demand == approx(1000 * (1 + 60 / z))


def test_a_U_bar_is_anchored_on_both_sides_of_the_cone():
    """One U-bar of 12 in C30/37: 260 inside the cone holds 85.2 kN, and 60 kN needs 262 beyond it."""

    def with_bar(**more):
        bars = {"tension_count": 2, "bar_diameter": 12, "f_y": 500, "bar_distance": 75, "top_cover": 40, "hooked": True}
        pier = {"strength": 30, "thickness": 900, "outline": box(-180, -180, 180, 180), "splitting_reinforcement": True}
        anchor = BIG_HEAD | {"h_ef": 350, "steel": "8.8"}
        return en({"N": 60e3}, concrete=pier, anchor=anchor, reinforcement=bars | more)

    assert capacities(with_bar(), "reinforcement_tension") == approx([98.3e3, 85.2e3], rel=1e-3)
    assert [with_bar(outer_length=length).status for length in (None, 261, 263)] == ["pass", "fail", "pass"]


def test_the_depth_of_the_bars_is_stated_once_for_static_and_seismic_cases():
    bars = BARS | {"tension_area": 2 * TWO_BARS, "hooked": True}
    seismic = {"category": "C1", "option": "elastic"}
    result = en({"N": 30e3}, {"N": 1e3, "seismic": True}, anchor=BIG_HEAD, reinforcement=bars, seismic=seismic)
    assert [note.code for note in result.notes].count("bars.outer_length") == 1
    assert [limit.mode for limit in result.limits].count("min_outer_length") == 1


@pytest.mark.parametrize(("anchor", "area"), [({}, "23 mm"), (WEDGE, "69 mm")])
def test_the_area_of_splitting_bars_is_stated(anchor, area):
    """0.5 or 1.5 times 20 kN, over 500 / 1.15."""
    result = en({"N": 20e3}, anchor=anchor, concrete={"splitting_reinforcement": True})
    (note,) = (note for note in result.notes if note.code == "bars.splitting_area")
    assert area in note.text
    assert ("product.usual_limit" in codes(result)) == bool(anchor)


def test_loops_round_the_shank_need_no_anchorage():
    bars = SHEAR_BARS | {"loops": True, "anchorage_length": None}
    result = en({"Vx": 1000}, concrete=edge_at(100), reinforcement=bars)
    assert (result.status, capacities(result, "reinforcement_shear")) == ("pass", approx([0.5 * TWO_BARS * 500 / 1.15]))


def test_reinforcement_for_one_action_only_has_the_exponent_two_thirds():
    result = en(BOTH, anchor=BIG_HEAD, reinforcement=BARS | {"tension_area": TWO_BARS})
    beta_N, beta_V = 1000 / (2 * 100 * pi * 10 * F_BD), 1000 / (0.75 * V_RD_CP)
    assert interaction(result, "concrete") == approx((beta_N ** (2 / 3) + beta_V ** (2 / 3), 1))


@pytest.mark.parametrize(
    ("bars", "status"),
    [
        ({"anchorage_length": 99}, "fail"),
        ({"anchorage_length": 40, "hooked": True}, "pass"),
        ({"bar_diameter": 20, "anchorage_length": 200}, "fail"),
        ({"anchorage_length": None}, "incomplete"),
    ],
)
def test_the_detailing_of_reinforcement(bars, status):
    assert (
        en({"N": 1.1 * N_RD_C}, anchor=BIG_HEAD, reinforcement=BARS | {"tension_area": 8 * TWO_BARS} | bars).status
        == status
    )


def test_a_national_annex():
    result = en(BOTH, anchor=WEDGE | {"category": 2}, factors={"gamma_Mc": 1.45, "gamma_Ms_V": 1.35})
    found = [resistance(result, mode) for mode in ("pullout", "pryout", "steel_shear")]
    assert found == approx([25_000 / (1.45 * 1.2), 2 * N0 * 7.7 / 8.9 / 1.45, 45_000 / 1.35])


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        ({"D": 1000}, 1350),
        ({"D": -1000, "W": 2000}, 3000 - 1000),
        ({"D": 1000, "L": 2000, "S": 1000, "W": 1000}, 1350 + 3000 + 1050 + 900),
        ({"L": 1000, "W": 2000}, 3000 + 1050),
    ],
)
def test_the_combinations_of_en_1990(loads, expected):
    result = en(*({"type": kind, "N": N} for kind, N in loads.items()))
    assert worst(result, "steel_tension").demand == approx(expected)


@pytest.mark.parametrize(
    ("load", "keys", "words"),
    [
        (BOTH | {"seismic": True}, {}, "performance category is unknown"),
        (BOTH | {"type": "E"}, {}, "performance category is unknown"),
        (BOTH, {"exposure": "fatigue"}, "fatigue"),
        (BOTH, {"exposure": "fire"}, "fire"),
        (BOTH, {"concrete": {"lightweight": "sand"}}, "Lightweight concrete is out of the scope"),
        (BOTH, {"concrete": {"strength": 10}}, "C12/15"),
        (BOTH, {"anchor": {"f_uta": 1200, "f_ya": 1080}}, "1,000 MPa"),
        (BOTH, {"anchor": WEDGE | {"steel": None}}, "gamma_Ms_N"),
        (BOTH, {"anchor": WEDGE | {"N_p_cr": None}}, "pullout strength is unknown"),
        (BOTH, {"anchor": WEDGE | {"k_cr": 17}}, "ACI k_c"),
        (BOTH, {"anchor": BONDED | {"tau_uncr": None}}, "tau_uncr"),
        (BOTH, {"anchor": BONDED, "concrete": {"cracked": False, "strength": 16}}, "psi_c"),
        (BOTH, {"anchor": BONDED | {"positions": grid([0], [-39, 39])}}, "s_min"),
    ],
)
def test_what_is_unknown_or_out_of_scope_is_incomplete(load, keys, words):
    result = en(load, **keys)
    assert result.status == "incomplete"
    assert says(result, words)


@pytest.mark.parametrize("anchor", [{"h_ef": 39}, BONDED | {"h_ef": 321}])
def test_the_range_of_embedment(anchor):
    assert en(BOTH, anchor=anchor).status == "fail"


@pytest.mark.parametrize(
    ("positions", "extends"),
    [
        (grid([-100, 0, 100], [-100, 0, 100]), False),
        (grid([-150, -50, 50, 150], [-100, 100]), True),
        ([(-100, -50), (100, -50), (0, 100)], True),
    ],
)
def test_other_layouts_extend_the_standard(positions, extends):
    assert says(en(BOTH, anchor={"positions": positions}), "extends the standard") == extends
