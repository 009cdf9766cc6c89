"""EN 1992-4 7.2.2, by hand in N, mm and MPa."""

from math import hypot, pi, sqrt

import pytest
from pytest import approx

from tests.checks.en1992.fastening import BONDED, FAR, PLATE, WEDGE, edge_at, en, resistance
from tests.helpers import box, checks, codes, grid, worst

PUSH = {"Vx": 1000}
N0 = 8.9 * sqrt(20) * 120**1.5
IN_LINE = {"positions": grid([-100, 100], [0])}
ABREAST = {"positions": grid([0], [-100, 100])}
FOUR = {"positions": grid([-100, 100], [-100, 100])}


def V0(c, d=16, l_f=120, k=1.7):
    return k * d ** (0.1 * sqrt(l_f / c)) * l_f ** (0.1 * (d / c) ** 0.2) * sqrt(20) * c**1.5


def test_the_values_printed_in_reports():
    result = en(PUSH, concrete=edge_at(150))
    assert resistance(result, "steel_shear") == approx(47_100 / 1.25)
    assert resistance(result, "breakout_shear") == approx(24_305 / 1.5, abs=1)


@pytest.mark.parametrize(
    ("concrete", "anchor", "expected"),
    [
        ({}, {"steel": "4.6"}, 0.6 * 157 * 400 / (400 / 240)),
        ({}, {"steel": "8.8"}, 0.5 * 157 * 800 / 1.25),
        ({}, {"steel": "10.9"}, 0.5 * 157 * 1000 / 1.5),
        ({}, {"steel": None, "f_uta": 500, "f_ya": 450}, 0.6 * 157 * 500 / 1.5),
        ({}, {"ductile": False}, 47_100 / 1.25),
        ({}, ABREAST | {"ductile": False}, 0.8 * 47_100 / 1.25),
        ({"strength": 16}, {"h_ef": 70}, 0.8 * 47_100 / 1.25),
        ({}, WEDGE, 45_000 / 1.25),
    ],
)
def test_steel(concrete, anchor, expected):
    assert resistance(en(PUSH, concrete=concrete, anchor=anchor), "steel_shear") == approx(expected)


@pytest.mark.parametrize(("used", "status"), [(0.79, "pass"), (0.81, "incomplete")])
def test_unknown_ductility_matters_only_above_80_per_cent(used, status):
    anchor = ABREAST | {"steel": None, "f_uta": 500, "f_ya": 400}
    assert en({"Vx": used * 2 * 47_100 / 1.25}, anchor=anchor).status == status


M0 = 1.2 * pi * sqrt(4 * 157 / pi) ** 3 / 32 * 500


def grouted(thickness):
    return PLATE | {"grout_pad": True, "grout_thickness": thickness}


@pytest.mark.parametrize(
    ("load", "cracked", "anchor", "thickness", "expected"),
    [
        (PUSH, True, IN_LINE, 8, 47_100),
        (PUSH, False, IN_LINE, 30, 0.7 * 47_100),
        (PUSH, True, IN_LINE, 30, M0 / 48),
        (PUSH, False, ABREAST, 30, M0 / 48),
        (PUSH | {"Vy": 500}, False, IN_LINE, 30, M0 / 48),
        (PUSH | {"Vy": 500}, False, FOUR, 30, 0.7 * 47_100),
        ({"Vx": 600, "Vy": 800}, False, {"positions": [(-60, -80), (60, 80)]}, 30, 0.7 * 47_100),
        (PUSH, False, IN_LINE, 45, M0 / 63),
        (PUSH | {"N": 20_000}, False, IN_LINE, 30, M0 * (1 - 10_000 / (78_500 / 1.5)) / 48),
    ],
)
def test_steel_on_grout(load, cracked, anchor, thickness, expected):
    result = en(load, concrete={"cracked": cracked}, anchor=anchor, plate=grouted(thickness))
    assert resistance(result, "steel_shear") == approx(expected / 1.25)


def test_grout_of_unknown_thickness_cannot_pass():
    assert en(PUSH, plate=grouted(None)).status == "incomplete"


@pytest.mark.parametrize(
    ("anchor", "restrained", "expected"),
    [({}, False, M0 / 68), ({}, True, 2 * M0 / 68), ({"M0_Rk_s": 2e5}, False, 2e5 / 68)],
)
def test_lever_arm_on_a_stand_off(anchor, restrained, expected):
    result = en(PUSH, anchor=FOUR | anchor, plate=PLATE | {"standoff": 50, "restrained": restrained})
    assert resistance(result, "steel_shear") == approx(expected / 1.25)


def test_a_rod_in_compression_bends_on_what_buckling_leaves():
    F_e = pi**2 * 210_000 / (2.1 * 118 / (sqrt(4 * 157 / pi) / 4)) ** 2
    P_Rd = 0.658 ** (400 / F_e) * 400 * 157 / 1.25
    result = en(PUSH | {"N": -80_000}, anchor=FOUR, plate=PLATE | {"standoff": 100})
    assert resistance(result, "steel_compression") == approx(P_Rd)
    assert resistance(result, "steel_shear") == approx(M0 * (1 - 20_000 / P_Rd) / 118 / 1.25)


@pytest.mark.parametrize(
    ("plate", "psi_b"),
    [
        (grouted(8), 1),
        (grouted(20), 0.903),  # as a PROFIS report prints for M16
        (PLATE | {"standoff": 30}, 1 / (1 + 0.213 * 48 / 8)),
        (PLATE | {"standoff": 30, "restrained": True}, 1 / (1 + 0.213 * 48 / 16)),
    ],
)
def test_a_lever_arm_near_an_edge_lowers_edge_failure(plate, psi_b):
    result = en(PUSH, concrete=edge_at(250), anchor=FOUR, plate=plate)
    assert resistance(result, "breakout_shear") == approx(psi_b * V0(150) * 650 / 450 / 1.5, rel=1e-3)
    assert (result.status, "en.standoff_at_edge" in codes(result)) == ("pass", psi_b < 1)


@pytest.mark.parametrize(
    ("concrete", "anchor", "expected"),
    [
        ({}, {}, 2 * N0),
        ({}, {"k_cp": 2.8}, 2.8 * N0),
        ({}, {"h_ef": 49}, 8.9 * sqrt(20) * 343 * 0.745),
        ({"supplementary_tension": True}, {}, 0.75 * 2 * N0),
        ({}, WEDGE | {"category": 3}, 2 * N0 * 7.7 / 8.9),
        ({}, BONDED, 2 * 6 * pi * 16 * 120),
        ({}, BONDED | {"tau_cr": 9}, 2 * N0 * 7.7 / 8.9),
        ({}, ABREAST, 2 * N0 * 560 / 360),
    ],
)
def test_pryout(concrete, anchor, expected):
    assert resistance(en(PUSH, concrete=concrete, anchor=anchor), "pryout") == approx(expected / 1.5)


def test_under_torsion_each_fastener_has_the_concrete_to_half_the_spacing():
    check = worst(en({"Mz": 800_000}, anchor=FOUR), "pryout")
    assert (check.demand, check.capacity) == approx((1000 * sqrt(2), 2 * N0 * (280 / 360) ** 2 / 1.5))


@pytest.mark.parametrize(
    ("concrete", "anchor", "expected"),
    [
        ({"cracked": False}, {}, V0(150, k=2.4)),
        ({"edge_reinforcement": "bar"}, {}, V0(150)),
        ({"edge_reinforcement": "bar_and_stirrups"}, {}, 1.4 * V0(150)),
        ({"edge_reinforcement": "bar_and_stirrups", "cracked": False}, {}, V0(150, k=2.4)),
        ({}, {"h_ef": 300}, V0(150, l_f=192)),
        ({}, {"h_ef": 350, "diameter": 30}, V0(150, d=30, l_f=300)),
        ({}, WEDGE | {"l_e": 60, "category": 3}, V0(150, l_f=60)),
        ({"thickness": 180}, {}, V0(150) * (180 / 225) * sqrt(225 / 180)),
        (edge_at(150, top=180), {}, V0(150) * (405 / 450) * 0.94),
        ({}, ABREAST, V0(150) * 650 / 450),
    ],
)
def test_edge_failure(concrete, anchor, expected):
    result = en(PUSH, concrete=edge_at(150) | concrete, anchor=anchor)
    assert resistance(result, "breakout_shear") == approx(expected / 1.5)


def test_a_narrow_thin_member():
    # c'_1 = max(140 / 1.5, 180 / 1.5, 200 / 3) = 120 in place of 400.
    result = en(PUSH, concrete={"outline": box(-FAR, -220, 400, 240), "thickness": 180}, anchor=ABREAST)
    assert resistance(result, "breakout_shear") == approx(V0(120) * (460 / 360) * 0.9 / 1.5)


@pytest.mark.parametrize(
    ("Vx", "Vy", "toward", "along"),
    [(1000, 0, 1000, 0), (0, 1000, 0, 500), (600, 1600, 600, 800), (-600, 1600, 0, 800)],
)
def test_the_front_row_takes_all_toward_the_edge_and_its_share_along_it(Vx, Vy, toward, along):
    (check,) = checks(en({"Vx": Vx, "Vy": Vy}, concrete=edge_at(250), anchor=FOUR), "breakout_shear")
    psi_alpha = hypot(toward, along) / hypot(toward, 0.5 * along)
    assert (check.demand, check.capacity) == approx((hypot(toward, along), V0(150) * 650 / 450 * psi_alpha / 1.5))


def test_eccentric_shear():
    result = en(PUSH | {"Mz": 45_000}, concrete=edge_at(150), anchor=ABREAST)
    assert resistance(result, "breakout_shear") == approx(V0(150) * 650 / 450 / 1.2 / 1.5)


def test_two_fasteners_in_torsion():
    check = worst(en({"Mz": 200_000}, concrete=edge_at(150), anchor=ABREAST), "breakout_shear")
    assert (check.demand, check.capacity) == approx((1000, 0.8 * V0(150) * 650 / 450 / (1 + 200 / 450) / 1.5))


@pytest.mark.parametrize(("c", "count"), [(1199, 1), (1200, 0)])
def test_edges_count_up_to_ten_embedments(c, count):
    assert len(checks(en(PUSH, concrete=edge_at(c)), "breakout_shear")) == count


def test_edge_failure_needs_a_spacing_of_four_diameters():
    anchor = {"positions": grid([0], [-30, 30]), "s_min": 50}
    assert [en(PUSH, concrete=edge_at(c), anchor=anchor).status for c in (150, FAR)] == ["fail", "pass"]
