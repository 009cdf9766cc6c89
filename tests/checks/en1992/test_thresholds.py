"""Either side of the thresholds of EN 1992-4, by hand in N, mm and MPa."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.checks.en1992.fastening import BONDED, PLATE, WEDGE, edge_at, en, resistance
from tests.helpers import box, checks, codes, grid

PULL = {"N": 1000}
N0 = 8.9 * sqrt(20) * 120**1.5


@pytest.mark.parametrize(("share", "helps"), [(0.79, False), (0.81, True)])
def test_compression_helps_the_cone_from_80_per_cent_of_the_tension(share, helps):
    # One fastener under a 160 mm plate, E_s / E_c = 7: 160 x² / 2 = share x 7 x 157 (80 - x).
    steel = share * 7 * 157
    z = 80 - (-steel + sqrt(steel**2 + 4 * 80 * steel * 80)) / 160 / 3
    result = en({"N": 10_000 * (1 - share), "My": 10_000 * share * z}, plate={"outline": box(-80, -80, 80, 80)})
    assert resistance(result, "breakout_tension") == approx(N0 * (2 - z / 180 if helps else 1) / 1.5, rel=1e-4)


@pytest.mark.parametrize(
    ("anchor", "c_cr_sp"),
    [
        ({}, 240),
        ({"type": "stud", "A_brg": 603}, 240),
        (BONDED, 288),
        (WEDGE, 480),
    ],
)
def test_the_edge_distance_for_splitting_is_the_highest_usual_one_where_not_given(anchor, c_cr_sp):
    found = [checks(en(PULL, concrete=edge_at(c_cr_sp + more), anchor=anchor), "splitting") for more in (-1, 1)]
    assert [[check.values["c_cr_sp"] for check in each] for each in found] == [[c_cr_sp], []]


@pytest.mark.parametrize(
    ("f_yk", "f_uk", "k_6", "gamma"),
    [
        (400, 500, 0.6, 1.25),
        (400, 501, 0.5, 501 / 400),
        (405, 500, 0.6, 1.5),
        (640, 800, 0.5, 1.25),
        (640, 801, 0.5, 1.5),
    ],
)
def test_steel_in_shear_by_its_strengths(f_yk, f_uk, k_6, gamma):
    result = en({"Vx": 1000}, anchor={"steel": None, "f_ya": f_yk, "f_uta": f_uk})
    assert resistance(result, "steel_shear") == approx(k_6 * 157 * f_uk / gamma)


@pytest.mark.parametrize(("h_ef", "f_ck", "factor"), [(79, 19.5, 0.8), (80, 19.5, 1), (79, 20, 1)])
def test_a_shallow_fastener_in_weak_concrete_takes_less_shear(h_ef, f_ck, factor):
    result = en({"Vx": 1000}, concrete={"strength": f_ck}, anchor={"h_ef": h_ef})
    assert resistance(result, "steel_shear") == approx(factor * 47_100 / 1.25)


@pytest.mark.parametrize(("h_ef", "k_8"), [(59.5, 1), (60, 2)])
def test_pryout_doubles_from_an_embedment_of_60_mm(h_ef, k_8):
    cone = 8.9 * sqrt(20) * h_ef**1.5 * (0.5 + h_ef / 200)
    assert resistance(en({"Vx": 1000}, anchor={"h_ef": h_ef}), "pryout") == approx(k_8 * cone / 1.5)


@pytest.mark.parametrize(("d", "l_f"), [(24, 288), (25, 300), (40, 320)])
def test_the_length_that_bears_toward_an_edge(d, l_f):
    result = en({"Vx": 1000}, concrete=edge_at(300) | {"thickness": 600}, anchor={"diameter": d, "h_ef": 400})
    basic = 1.7 * d ** (0.1 * (l_f / 300) ** 0.5) * l_f ** (0.1 * (d / 300) ** 0.2) * sqrt(20) * 300**1.5
    assert resistance(result, "breakout_shear") == approx(basic / 1.5)


def test_a_bonded_pair_in_uncracked_concrete():
    result = en(PULL, concrete={"cracked": False}, anchor=BONDED | {"positions": grid([-50, 50], [0])})
    psi_0 = sqrt(2) - (sqrt(2) - 1) * (9 / (11 * sqrt(120 * 20) / (pi * 16))) ** 1.5
    psi_g = psi_0 - sqrt(100 / 350.4) * (psi_0 - 1)
    assert resistance(result, "bond") == approx(9 * pi * 16 * 120 * 450.4 / 350.4 * psi_g / 1.5)
    assert "en.psi_c_unknown" not in codes(result)


@pytest.mark.parametrize(("s", "factor"), [(300, 620 / 320 * (sqrt(2) + (1 - sqrt(2)) * 300 / 320)), (340, 1)])
def test_fasteners_blow_out_together_within_four_edge_distances(s, factor):
    anchor = {"h_ef": 200, "A_brg": 500, "positions": grid([0], [-s / 2, s / 2])}
    result = en(PULL, concrete=edge_at(80), anchor=anchor)
    assert resistance(result, "side_face_blowout") == approx(8.7 * 80 * sqrt(500 * 20) * factor / 1.5)


@pytest.mark.parametrize(("side", "h", "s", "c_1"), [(225, 150, 100, 150), (100, 225, 100, 150), (100, 150, 540, 180)])
def test_each_term_of_the_edge_distance_in_a_narrow_thin_member(side, h, s, c_1):
    concrete = {"outline": box(-5000, -s / 2 - side, 300, s / 2 + side), "thickness": h}
    result = en({"Vx": 1000}, concrete=concrete, anchor={"positions": grid([0], [-s / 2, s / 2])})
    basic = 1.7 * 16 ** (0.1 * (120 / c_1) ** 0.5) * 120 ** (0.1 * (16 / c_1) ** 0.2) * sqrt(20) * c_1**1.5
    factors = (s + 2 * side) * h / (4.5 * c_1**2) * (0.7 + 0.3 * side / (1.5 * c_1)) * sqrt(1.5 * c_1 / h)
    toward = max(checks(result, "breakout_shear"), key=lambda check: check.values["V_toward"])
    assert toward.capacity == approx(basic * factors / 1.5)


@pytest.mark.parametrize(
    ("d", "grout", "s", "bends"),
    [(16, 40, 160, False), (16, 41, 160, True), (16, 40, 159, True), (6, 30, 160, False), (6, 31, 160, True)],
)
def test_the_grout_bed_that_needs_no_lever_arm(d, grout, s, bends):
    anchor = {"diameter": d, "A_se": 20, "positions": grid([-s / 2, s / 2], [0])}
    plate = {"grout_pad": True, "grout_thickness": grout, "thickness": 20}
    result = en({"Vx": 1000}, concrete={"cracked": False}, anchor=anchor, plate=plate)
    bent = 1.2 * pi * sqrt(4 * 20 / pi) ** 3 / 32 * 500 / (grout + 10 + d / 2)
    assert resistance(result, "steel_shear") == approx((bent if bends else (1 - grout / 100) * 0.6 * 20 * 500) / 1.25)


@pytest.mark.parametrize(("f_ck", "factor"), [(19.5, 0.975), (20.5, 1)])
def test_a_tested_pullout_resistance_falls_below_c20_and_does_not_rise(f_ck, factor):
    assert resistance(en(PULL, concrete={"strength": f_ck}, anchor=WEDGE), "pullout") == approx(25_000 * factor / 1.5)


def test_the_steel_and_the_concrete_of_reinforcement_count_up_to_their_limits():
    bars = {"tension_area": 100 * pi, "f_y": 700, "bar_diameter": 10, "anchorage_length": 120}
    result = en(PULL, concrete={"strength": 60}, reinforcement=bars)
    f_bd = 2.25 * 0.7 * 0.3 * 50 ** (2 / 3) / 1.5
    capacities = [check.capacity for check in checks(result, "reinforcement_tension")]
    assert sorted(capacities) == approx([4 * 120 * pi * 10 * f_bd, 100 * pi * 600 / 1.15])


@pytest.mark.parametrize(("s", "cones"), [(355, 715 / 360), (365, 1)])
def test_fasteners_are_a_group_within_three_embedments(s, cones):
    result = en({"N": 1000, "Vx": 1000}, anchor={"positions": grid([0], [-s / 2, s / 2])})
    found = resistance(result, "breakout_tension"), resistance(result, "pryout")
    assert found == approx((cones * N0 / 1.5, 2 * cones * N0 / 1.5))


def test_compression_helps_the_cone_from_an_edge_distance_of_1_5_embedments():
    z = 80 - (-1099 + sqrt(1099**2 + 4 * 80 * 1099 * 80)) / 160 / 3
    result = en({"My": 500_000}, concrete=edge_at(181), plate={"outline": box(-80, -80, 80, 80)})
    assert resistance(result, "breakout_tension") == approx(N0 * (2 - z / 180) / 1.5, rel=1e-4)


@pytest.mark.parametrize(("beta_N", "beta_V"), [(0.6, 0.58), (0.9, 0.29), (0.29, 0.9), (0.95, 0.15), (0.15, 0.95)])
def test_either_rule_for_tension_with_shear_is_enough(beta_N, beta_V):
    anchor = {"steel": "8.8", "A_brg": 2000, "diameter": 24, "A_se": 353}
    result = en({"N": beta_N * N0 / 1.5, "Vx": beta_V * 2 * N0 / 1.5}, anchor=anchor)
    used = next(check.utilisation for check in checks(result, "interaction") if "concrete" in check.detail)
    assert used == approx(min((beta_N + beta_V) / 1.2, beta_N**1.5 + beta_V**1.5))


def test_the_spacing_sets_the_embedment_in_a_narrow_member():
    # h'_ef = 120 max(90 / 180, 300 / 360) = 100, so c'_cr = 150.
    result = en(PULL, concrete={"outline": box(-240, -90, 240, 90)}, anchor={"positions": grid([-150, 150], [0])})
    expected = 8.9 * sqrt(20) * 100**1.5 * (480 * 180 / 300**2) * (0.7 + 0.3 * 90 / 150)
    assert resistance(result, "breakout_tension") == approx(expected / 1.5)


def test_blowout_is_checked_at_exactly_half_the_embedment():
    result = en(PULL, concrete=edge_at(60), anchor={"A_brg": 500})
    assert resistance(result, "side_face_blowout") == approx(8.7 * 60 * sqrt(500 * 20) / 1.5)


def test_an_eccentric_group_near_an_edge_takes_both_factors():
    result = en({"N": 1000, "Mx": 20_000}, concrete=edge_at(90), anchor={"positions": grid([0], [-75, 75])})
    assert resistance(result, "breakout_tension") == approx(N0 * 270 * 510 / 360**2 * 0.85 / (1 + 40 / 360) / 1.5)


def test_the_lever_arm_runs_to_the_resultant_of_the_tension():
    # Two fasteners 70 and 90 from the compressed edge: 160 x² / 2 = 7 x 157 (70 - x + 90 - x).
    x = (-2198 + sqrt(2198**2 + 4 * 80 * 1099 * 160)) / 160
    pull = (70 * (70 - x) + 90 * (90 - x)) / (160 - 2 * x)
    anchor, plate = {"positions": grid([490, 510], [0])}, {"outline": box(420, -80, 580, 80)}
    expected = N0 * 380 / 360 / (1 + (pull - 80) / 180) * (2 - (pull - x / 3) / 180) / 1.5
    assert resistance(en({"My": 500_000}, anchor=anchor, plate=plate), "breakout_tension") == approx(expected, rel=1e-4)


def test_a_narrow_member_is_limited_by_its_larger_side():
    result = en({"Vx": 1000}, concrete={"outline": box(-5000, -100, 400, 360), "thickness": 200})
    assert min(check.values["c_1"] for check in checks(result, "breakout_shear") if "+x" in check.detail) == approx(240)


@pytest.mark.parametrize(("d", "l_f"), [(24, 288), (27, 300), (42, 336)])
def test_the_length_that_bears_in_shear(d, l_f):
    result = en({"Vx": 1000}, concrete=edge_at(200), anchor={"diameter": d, "h_ef": 350})
    assert checks(result, "breakout_shear")[0].values["l_f"] == approx(l_f)


def test_fasteners_near_an_edge_are_4_d_apart():
    result = en({"Vx": 1000}, concrete=edge_at(200), anchor={"positions": grid([0], [-30, 30]), "s_min": 50})
    assert [(limit.mode, limit.required) for limit in result.limits if not limit.ok] == [("min_spacing", 64)]


@pytest.mark.parametrize(
    ("anchor", "h_min"),
    [
        ({}, 150),
        (WEDGE, 240),
        (BONDED | {"diameter": 12, "A_se": 84}, 150),
        (BONDED, 156),
        (BONDED | {"diameter": 18, "A_se": 192}, 164),
        (BONDED | {"diameter": 24}, 176),
        (BONDED | {"diameter": 27}, 184),
    ],
)
def test_a_member_thinner_than_is_usual_needs_the_products_limit(anchor, h_min):
    results = (en(PULL, concrete={"thickness": h_min + more}, anchor=anchor) for more in (-1, 0))
    assert ["anchor.h_min" in result.missing_keys for result in results] == [True, False]


@pytest.mark.parametrize(("d", "c_min"), [(6, 40), (16, 80)])
def test_a_bonded_fastener_nearer_than_is_usual_needs_the_products_limit(d, c_min):
    results = (
        en(PULL, concrete=edge_at(c_min + more), anchor=BONDED | {"diameter": d, "A_se": None}) for more in (-1, 0)
    )
    assert ["anchor.c_min" in result.missing_keys for result in results] == [True, False]


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        ({"concrete": {"strength": 12}}, {"concrete": {"strength": 11}}),
        ({"concrete": {"strength": 90}}, {"concrete": {"strength": 91}}),
        ({"anchor": {"diameter": 6, "A_se": 20}}, {"anchor": {"diameter": 5, "A_se": 14, "A_brg": 30}}),
        ({"anchor": {"f_uta": 1000}}, {"anchor": {"f_uta": 1010}}),
    ],
)
def test_the_scope_of_the_standard(inside, outside):
    assert ["method.out_of_range" in codes(en(PULL, **keys)) for keys in (inside, outside)] == [False, True]


@pytest.mark.parametrize(("thickness", "c", "psi_h"), [(250, 150, 1.25 ** (2 / 3)), (900, 400, 2)])
def test_a_thick_member_resists_splitting_up_to_twofold(thickness, c, psi_h):
    result = en(PULL, concrete=edge_at(c) | {"thickness": thickness}, anchor={"h_min": 200, "c_ac": 450})
    assert checks(result, "splitting")[0].values["psi_h_sp"] == approx(psi_h)


def test_shell_spalling_lowers_splitting_too():
    concrete, anchor = edge_at(100), {"h_ef": 60, "c_ac": 150, "N0_Rk_sp": 10_000}
    close, wide = (en(PULL, concrete=concrete | {"wide_bar_spacing": it}, anchor=anchor) for it in (False, True))
    assert resistance(close, "splitting") == approx((0.5 + 60 / 200) * resistance(wide, "splitting"))


@pytest.mark.parametrize(("f_yk", "fails"), [(300, False), (301, True)])
def test_a_hook_anchors_a_mild_steel_only_even_if_one_bolt_alone_is_pulled(f_yk, fails):
    hook = {"type": "hooked", "e_h": 80, "steel": None, "f_ya": f_yk, "f_uta": 400, "positions": grid([-99, 99], [0])}
    assert ("en.hook_steel" in codes(en({"My": 1e6}, anchor=hook, plate=PLATE))) == fails


def test_the_bolt_nearest_to_an_edge_decides_whether_hooks_count():
    hook = {"type": "hooked", "steel": "4.6", "e_h": 80, "positions": grid([-300, 0], [0])}
    results = (en(PULL, concrete=edge_at(c), anchor=hook) for c in (55, 57))
    assert [checks(result, "pullout")[0].values["alpha_1"] for result in results] == [1, 0.7]


@pytest.mark.parametrize(("f_yk", "f_uk", "fails"), [(640, 800, False), (641, 800, True), (640, 810, True)])
def test_the_strengths_of_a_ductile_fastener(f_yk, f_uk, fails):
    seismic = {"category": "C2", "option": "ductile", "stretch_length": 128}
    anchor = {"steel": None, "f_ya": f_yk, "f_uta": f_uk, "ductile": True}
    assert ("en.not_ductile" in codes(en(PULL | {"seismic": True}, anchor=anchor, seismic=seismic))) == fails


@pytest.mark.parametrize(
    ("kind", "k_1", "alpha"), [("undercut", 8.9, 1), ("undercut", 7.7, 0.85), ("screw", 8.9, 0.85)]
)
def test_only_an_undercut_like_a_head_keeps_its_cone_under_earthquake(kind, k_1, alpha):
    result = en(PULL | {"seismic": True}, anchor=WEDGE | {"type": kind, "k_cr": k_1}, seismic={"category": "C1"})
    assert checks(result, "breakout_tension")[0].values["alpha_eq"] == alpha


@pytest.mark.parametrize(("f_ck", "share"), [(16, 0.8), (20, 1), (22, 1)])
def test_only_the_seismic_pull_out_falls_in_weak_concrete(f_ck, share):
    anchor = WEDGE | {"N_p_eq": 15_000, "N_sa_eq": 60_000, "f_ya": 560, "f_uta": 700, "steel": None}
    result = en(PULL | {"seismic": True}, concrete={"strength": f_ck}, anchor=anchor, seismic={"category": "C1"})
    assert [resistance(result, mode) for mode in ("pullout", "steel_tension")] == approx([share * 10_000, 40_000])


@pytest.mark.parametrize(("load", "bent"), [({}, False), ({"Mx": 1e4}, True), ({"My": 1e4}, True)])
def test_a_moment_about_either_axis_gives_thick_grout_a_lever_arm(load, bent):
    keys = {"anchor": {"positions": grid([-80, 80], [-80, 80])}, "plate": PLATE | {"grout_thickness": 30}}
    result = en({"Vx": 1000} | load, concrete={"cracked": False}, **keys)
    assert any(check.detail == "with lever arm" for check in checks(result, "steel_shear")) == bent


def test_fasteners_less_than_10_d_apart_along_the_shear_have_a_lever_arm():
    keys = {"anchor": {"positions": grid([-79, 79], [0])}, "plate": PLATE | {"grout_thickness": 30}}
    result = en({"Vx": 1000}, concrete={"cracked": False}, **keys)
    assert any(check.detail == "with lever arm" for check in checks(result, "steel_shear"))


@pytest.mark.parametrize(
    ("h_ef", "c", "checked"), [(60, 959, True), (60, 961, False), (120, 1199, True), (120, 1201, False)]
)
def test_an_edge_counts_within_10_h_ef_or_60_d(h_ef, c, checked):
    assert bool(checks(en({"Vx": 1000}, concrete=edge_at(c), anchor={"h_ef": h_ef}), "breakout_shear")) == checked


@pytest.mark.parametrize(
    ("keys", "mode", "required"),
    [
        ({}, "min_embedment", 40),
        (
            {"reinforcement": {"tension_area": 200, "f_y": 500, "bar_diameter": 12, "anchorage_length": 120}},
            "max_bar_diameter",
            16,
        ),
    ],
)
def test_the_limits_that_the_standard_sets_itself(keys, mode, required):
    assert [limit.required for limit in en(PULL, **keys).limits if limit.mode == mode] == [required]


@pytest.mark.parametrize(("temperature", "covered"), [(40, True), (41, False)])
def test_bond_holds_in_the_coolest_range_unless_the_product_says_more(temperature, covered):
    assert ("product.too_warm" in codes(en(PULL, concrete={"temperature": temperature}, anchor=BONDED))) != covered
