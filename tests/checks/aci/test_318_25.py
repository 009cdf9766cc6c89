"""Where ACI 318-25 differs from 318-19, by hand in lb, in. and psi."""

from math import pi, sqrt

import pytest
from pytest import approx

from anchor_bim.checks.data.units import INCH, POUND
from tests.helpers import FAR, box, checks, codes, grid, lb, run, worst

ROOT = sqrt(4000)
N_B = 24 * ROOT * 8**1.5
N_SA = 0.33446 * 58_000
BOTH = [{"N": 1000, "Vx": 1000}]
NEAR_EDGE = {"outline": box(-FAR, -FAR, 3, FAR)}
REINFORCED = {"supplementary_tension": True, "supplementary_shear": True}
EPOXY = {"type": "adhesive", "diameter": 0.5, "h_ef": 6, "category": 1, "tau_cr": 800, "tau_uncr": 1584}
N_BA = 800 * pi * 0.5 * 6
WEDGE = {"type": "expansion", "diameter": 0.5, "h_ef": 4, "N_sa": 9000, "V_sa": 5000, "N_p_cr": 5000}
UNDER_MOMENT = {"plate": {"outline": box(-5, -5, 5, 5), "rigid": True}}


def new(**keys):
    return run(method="aci318-25", **keys)


@pytest.mark.parametrize(
    ("mode", "plain", "reinforced"),
    [
        ("steel_tension", 1, 1),
        ("steel_shear", 1, 1),
        ("breakout_tension", 0.65 * 0.95 / 0.70, 0.65 / 0.75),
        ("side_face_blowout", 0.65 * 0.95 / 0.70, 0.65 / 0.75),
        ("pullout", 0.65 * 0.95 / 0.70, 0.65 * 0.95 / 0.70),
        ("breakout_shear", 0.75 * 0.95 / 0.70, 1),
        ("pryout", 0.75 * 0.95 / 0.70, 0.75 * 0.95 / 0.70),
    ],
)
def test_cast_in_strengths_against_318_19(mode, plain, reinforced):
    for concrete, ratio in ((NEAR_EDGE, plain), (NEAR_EDGE | REINFORCED, reinforced)):
        assert lb(new(concrete=concrete, loads=BOTH), mode) == approx(
            ratio * lb(run(concrete=concrete, loads=BOTH), mode)
        )


def test_redundancy_is_an_input_and_only_raises_tension():
    four = {"positions": grid((-20, 20), (-20, 20))}
    plain, redundant = (new(anchor=four | extra, loads=BOTH) for extra in ({}, {"redundant": True}))
    assert [lb(result, "breakout_tension") for result in (plain, redundant)] == approx(
        [0.65 * 0.95 * N_B, 0.75 * 0.95 * N_B]
    )
    assert lb(plain, "pryout") == lb(redundant, "pryout")
    assert "aci.not_redundant" in codes(plain)


@pytest.mark.parametrize(
    ("category", "plain", "reinforced"), [(1, 0.85, 1), (2, 0.75, 0.85), (3, 0.60, 0.75), (None, 0.60, 0.75)]
)
def test_the_anchor_factor_of_post_installed_anchors(category, plain, reinforced):
    N_b = 17 * ROOT * 4**1.5
    for concrete, psi_a in (({}, plain), (REINFORCED, reinforced)):
        result = new(concrete=concrete, anchor=WEDGE | {"category": category}, loads=BOTH)
        assert lb(result, "breakout_tension") == approx(0.65 * psi_a * N_b)
        assert lb(result, "pullout") == approx(0.65 * plain * 5000)
        assert lb(result, "pryout") == approx(0.75 * 2 * plain * N_b)


def test_bond_takes_the_anchor_factor_of_its_own_category():
    result = new(anchor=EPOXY | {"bond_category": 2}, loads=[BOTH[0] | {"N_sustained": 500}])
    assert lb(result, "bond") == approx(0.65 * 0.75 * N_BA)
    assert lb(result, "sustained_bond") == approx(0.55 * 0.65 * 0.75 * N_BA)
    assert lb(result, "pryout") == approx(0.75 * 2 * 0.75 * N_BA)
    assert lb(result, "breakout_tension") == approx(0.65 * 0.85 * 17 * ROOT * 6**1.5)


def test_compression_under_the_plate_helps_breakout_and_not_pryout():
    result = new(**UNDER_MOMENT, loads=[{"My": 50_000, "Vx": 100}])
    breakout = worst(result, "breakout_tension")
    z = 50_000 / (breakout.demand / POUND)
    assert 4 < z < 5
    assert breakout.values["z"] / INCH == approx(z)
    assert breakout.capacity / POUND == approx(0.65 * 0.95 * (2 - z / 12) * N_B)
    assert lb(result, "pryout") == approx(0.75 * 0.95 * 2 * N_B)


@pytest.mark.parametrize(
    ("keys", "load"),
    [
        ({"concrete": {"outline": box(-11.9, -FAR, FAR, FAR)}}, {}),
        ({}, {"N": 4000}),
        ({"method": "aci318-19"}, {}),
    ],
)
def test_compression_does_not_help_near_an_edge_or_when_it_is_small(keys, load):
    result = run(**{"method": "aci318-25"} | UNDER_MOMENT | keys, loads=[{"My": 50_000} | load])
    assert worst(result, "breakout_tension").values.get("psi_cm_N", 1) == 1


def test_concrete_and_steel_interact_apart():
    result = new(anchor={"A_brg": 2}, loads=[{"N": 9000, "Vx": 5000}])
    concrete = (9000 / (0.65 * 0.95 * N_B)) ** (5 / 3) + (5000 / (0.75 * 0.95 * 2 * N_B)) ** (5 / 3)
    steel = (9000 / (0.75 * N_SA)) ** 2 + (5000 / (0.65 * 0.6 * N_SA)) ** 2
    found = {check.clause: check.utilisation for check in checks(result, "interaction")}
    assert found == approx({"17.8.3": concrete, "17.8.4": steel}, rel=1e-4)
    assert [result.status, run(anchor={"A_brg": 2}, loads=[{"N": 9000, "Vx": 5000}]).status] == ["pass", "fail"]


def test_a_small_shear_is_no_longer_waived():
    loads = [{"N": 0.99 * 0.75 * N_SA, "Vx": 0.19 * 0.65 * 0.6 * N_SA}]
    assert [run(method=m, anchor={"A_brg": 2}, loads=loads).status for m in ("aci318-19", "aci318-25")] == [
        "pass",
        "fail",
    ]


def test_steel_interacts_on_the_same_anchor():
    # The anchors take 3,000 and 1,000 of tension; the torsion leaves them 500 and 1,500 of shear.
    anchor = {"positions": grid((-4, 4), (0,))}
    result = new(anchor=anchor, loads=[{"N": 4000, "My": 8000, "Vy": 2000, "Mz": 4000}])
    each = [(N / (0.75 * N_SA)) ** 2 + (V / (0.65 * 0.6 * N_SA)) ** 2 for N, V in ((3000, 500), (1000, 1500))]
    (steel,) = (check for check in checks(result, "interaction") if check.detail == "steel")
    assert steel.utilisation == approx(max(each), rel=1e-4)


def test_anchor_reinforcement_keeps_its_factor_and_says_so():
    placed = {"bar_diameter": 0.375, "bar_distance": 0.5, "hooked": True, "bar_spacing": 6, "outer_length": 24}
    result = new(reinforcement={"tension_area": 1, "f_y": 60_000} | placed, loads=BOTH)
    assert lb(result, "reinforcement_tension") == approx(45_000)
    assert worst(result, "reinforcement_tension").clause == "17.5.2.1.1"
    assert "aci.phi_of_bars" in codes(result)


def test_earthquake_still_takes_three_quarters_of_concrete_in_tension():
    result = new(seismic={"tension": "overstrength"}, loads=[{"N": 1000, "seismic": True}])
    assert lb(result, "breakout_tension") == approx(0.75 * 0.65 * 0.95 * N_B)
