"""Anchor reinforcement, shear lugs, stand-offs and bearing, by hand in lb, in. and psi."""

from math import pi, sqrt

import pytest
from pytest import approx

from anchor_bim.checks.data.units import POUND, PSI
from tests.helpers import FAR, box, checks, grid, lb, run, says, worst

ROOT = sqrt(4000)
D_S = 0.75 - 0.9743 / 10
A_SE = pi / 4 * D_S**2
FOUR = {"positions": grid([-4, 4], [-4, 4]), "h_ef": 12}
BARS = {"tension_area": 1.2, "shear_area": 0.4, "f_y": 60_000, "loops": True}
BARS |= {"bar_diameter": 0.375, "bar_distance": 0.5, "hooked": True, "bar_spacing": 6, "outer_length": 24}
OPTIONS = {"tension": "overstrength", "shear": "overstrength"}
LUG = {"width": 8, "thickness": 1, "depth": 3}
PLATE = {"outline": box(-6, -6, 6, 6), "thickness": 1}
V_BRG = 1.7 * 4000 * 8 * 2


def force_pair(check):
    return check.demand / POUND, check.capacity / POUND


def test_reinforcement_replaces_only_breakout():
    result = run(anchor=FOUR, reinforcement=BARS, seismic=OPTIONS, loads=[{"N": 20_000, "Vx": 9000, "seismic": True}])
    assert force_pair(worst(result, "reinforcement_tension")) == approx((20_000, 0.75 * 1.2 * 60_000))
    assert force_pair(worst(result, "reinforcement_shear")) == approx((9000, 0.75 * 0.4 * 60_000))
    modes = {check.mode for check in result.cases[0].checks}
    assert {"pullout", "pryout"} <= modes
    assert not {"breakout_tension", "breakout_shear"} & modes
    assert worst(result, "interaction").values["r_V"] == approx(0.5)


def test_bars_at_one_anchor_do_not_help_another():
    # Two anchors carry 5,000 + 2,500 each, on a quarter of the bars each.
    result = run(anchor=FOUR, reinforcement=BARS, loads=[{"N": 20_000, "My": 40_000}])
    assert worst(result, "reinforcement_tension").utilisation == approx(7500 / (0.75 * 0.3 * 60_000))


def test_the_yield_strength_of_the_bars_is_limited():
    result = run(anchor=FOUR, reinforcement=BARS | {"f_y": 100_000}, loads=[{"N": 1000}])
    assert lb(result, "reinforcement_tension") == approx(0.75 * 1.2 * 80_000)


def test_bars_of_unknown_strength_cannot_pass():
    assert (
        run(anchor=FOUR | {"h_ef": 9}, reinforcement=BARS | {"f_y": None}, loads=[{"N": 55_000}]).status == "incomplete"
    )


def lugged(*loads, **keys):
    return run(**{"anchor": FOUR, "plate": PLATE, "shear_lug": LUG, "loads": list(loads)} | keys)


def test_the_published_lug():
    result = run(
        units="si",
        concrete={"strength": 25, "thickness": 1200, "outline": box(-550, -550, 550, 550)},
        anchor={
            "type": "headed",
            "steel": "4.6",
            "diameter": 24,
            "h_ef": 500,
            "positions": grid([-150, 150], [-150, 150]),
        },
        plate={"outline": box(-225, -225, 225, 225), "thickness": 30},
        shear_lug={"width": 300, "thickness": 25, "depth": 50},
        loads=[{"Vx": 50_000}],
    )
    assert worst(result, "lug_bearing").values["V_brg_sl"] == approx(637_500)
    # The source has the 3.7 of the SI edition, for which the inch-pound 9 converts to 3.766.
    assert worst(result, "lug_breakout").values["V_cb_sl"] == approx(139_500 * 3.766 / 3.7, rel=2e-3)


@pytest.mark.parametrize(
    ("N", "psi"),
    [(0, 1), (20_000, 1 - 20_000 / (4 * A_SE * 58_000)), (-72_000, 1 + 4 * 72_000 / (144 * 4000)), (-200_000, 2)],
)
def test_lug_bearing_with_axial_force(N, psi):
    assert lb(lugged({"N": N, "Vx": 5000}), "lug_bearing") == approx(0.65 * V_BRG * psi)


def test_a_shallow_lug_bears_over_its_depth():
    assert lb(lugged({"Vx": 5000}, shear_lug=LUG | {"depth": 1.5}), "lug_bearing") == approx(0.65 * 1.7 * 4000 * 12)


@pytest.mark.parametrize(("load", "angle"), [({"Vy": 5000}, 0), ({"Vx": 5000}, 90)])
def test_shear_along_a_lug_bears_on_its_edge(load, angle):
    result = lugged(load, shear_lug=LUG | {"angle": angle})
    assert worst(result, "lug_bearing").utilisation == approx(5000 / (0.65 * 1.7 * 4000 * 1 * 2))


def test_lug_breakout_toward_and_along_an_edge():
    concrete = {"outline": box(-FAR, -FAR, 10.5, FAR)}
    toward = ((8 + 30) * (2 + 15) - 16) / 450 * 9 * ROOT * 10**1.5
    along = 2 * (31.5 * (2 + 15.75)) / (4.5 * 10.5**2) * 9 * ROOT * 10.5**1.5
    assert lb(lugged({"Vx": 5000}, concrete=concrete), "lug_breakout") == approx(0.65 * toward)
    assert lb(lugged({"Vy": 5000}, concrete=concrete), "lug_breakout") == approx(0.65 * along)


def test_the_lug_relieves_the_anchors_of_shear_and_adds_its_couple():
    # The arm is the grout, the plate and half the bearing depth: 1.5 + 1 + 1.
    result = lugged({"N": 20_000, "Vx": 4000}, plate=PLATE | {"grout_pad": True, "grout_thickness": 1.5})
    couple = 4000 * 3.5 / (4 * 4)
    tensions = [force.tension / POUND for force in result.cases[0].anchor_forces]
    assert tensions == approx([5000 + couple, 5000 - couple] * 2)
    assert [checks(result, mode) for mode in ("steel_shear", "breakout_shear", "pryout")] == [[], [], []]


def test_welded_anchors_share_the_shear_with_the_lug():
    result = lugged({"Vx": 5000}, plate=PLATE | {"welded": True})
    assert worst(result, "steel_shear").demand / POUND == approx(5000 * 2 * 0.75**2 / (16 + 4 * 2 * 0.75**2))


def test_the_couple_of_a_seismic_shear_is_seismic_tension():
    loads = ({"type": "E", "Vx": 5000},)
    assert lugged(*loads, seismic={"shear": "attachment_yields"}).status == "incomplete"
    result = lugged(*loads, seismic={"shear": "attachment_yields", "tension": "attachment_yields"})
    assert (result.status, worst(result, "pullout").values["phi_seismic"]) == ("pass", 0.75)


def test_the_couple_of_a_dead_shear_is_sustained():
    epoxy = FOUR | {"type": "adhesive", "category": 1, "tau_cr": 800, "tau_uncr": 1584}
    result = lugged({"type": "D", "N": 8000, "Vx": 4000}, anchor=epoxy)
    assert worst(result, "sustained_bond").demand / POUND == approx(1.4 * (2000 + 4000 * 2 / 16))


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({}, "pass"),
        ({"anchor": FOUR | {"h_ef": 9.9}}, "fail"),
        ({"shear_lug": LUG | {"depth": 5}}, "fail"),
        ({"anchor": FOUR | {"positions": grid([-4, 4], [0])}}, "fail"),
        ({"shear_lug": {"width": 8}}, "incomplete"),
        ({"method": "aci318-14"}, "incomplete"),
    ],
)
def test_the_conditions_of_a_lug(keys, status):
    assert lugged({"N": 4000, "Vx": 1000}, **keys).status == status


def test_a_lug_that_is_deeper_than_the_member_cannot_pass():
    keys = {"concrete": {"thickness": 6}, "anchor": FOUR | {"h_ef": 4}, "shear_lug": LUG | {"thickness": 4, "depth": 7}}
    assert lugged({"N": -50_000, "Vx": 1000}, **keys).status == "incomplete"


M_0 = 1.2 * pi * D_S**3 / 32 * 58_000


def phi_P_n(K, length):
    F_e = pi**2 * (200_000 / PSI) / (K * length / (D_S / 4)) ** 2
    return 0.9 * A_SE * (0.658 ** (36_000 / F_e) * 36_000 if F_e >= 16_000 else 0.877 * F_e)


@pytest.mark.parametrize(("restrained", "alpha"), [(False, 1), (True, 2)])
def test_rod_bending(restrained, alpha):
    plate = PLATE | {"standoff": 2, "restrained": restrained}
    result = run(anchor=FOUR, plate=plate, loads=[{"N": 20_000, "Vx": 400}])
    left = 1 - 5000 / (0.75 * A_SE * 58_000)
    assert force_pair(worst(result, "rod_bending")) == approx((100, 0.65 * alpha * M_0 * left / (2 + 0.5 + 0.375)))
    assert says(result, "outside ACI 318's chapter")


@pytest.mark.parametrize(("gap", "restrained", "K"), [(2, False, 2.1), (2, True, 1.2), (12, False, 2.1)])
def test_rod_buckling(gap, restrained, K):
    result = run(anchor=FOUR, plate=PLATE | {"standoff": gap, "restrained": restrained}, loads=[{"N": -4000}])
    assert force_pair(worst(result, "steel_compression")) == approx((1000, phi_P_n(K, gap + 0.875)))


def test_a_rod_near_buckling_has_little_left_for_bending():
    load = {"N": -4 * 0.9 * phi_P_n(2.1, 8.875), "Vx": 4 * 0.5 * 0.65 * M_0 / 8.875}
    result = run(anchor=FOUR, plate=PLATE | {"standoff": 8}, loads=[load])
    assert (result.utilisation, result.governing_mode) == (approx(0.5 / (1 - 0.9)), "rod_bending")


@pytest.mark.parametrize(("restrained", "alpha_M"), [(False, 1), (True, 2)])
def test_a_stand_off_weakens_an_edge(restrained, alpha_M):
    plate = {"standoff": 0.5, "thickness": 0.5, "restrained": restrained}
    result = run(concrete={"outline": box(-FAR, -FAR, 3, FAR)}, plate=plate, loads=[{"Vx": 900}])
    psi_b = 1 / (1 + 0.213 * 1.125 * 25.4 / (alpha_M * 19.05**0.75))
    assert lb(result, "breakout_shear") == approx(0.70 * psi_b * 9 * ROOT * 3**1.5)
    assert result.status == "pass"
    assert says(result, "extends the standard")


@pytest.mark.parametrize(("half", "confinement"), [(6, 1), (9, 1.5), (FAR, 2)])
def test_bearing_under_the_plate(half, confinement):
    result = run(concrete={"outline": box(-half, -half, half, half)}, anchor=FOUR, plate=PLATE, loads=[{"N": -144_000}])
    check = worst(result, "plate_bearing")
    assert (check.demand / PSI, check.capacity / PSI) == approx((1000, 0.65 * 0.85 * 4000 * confinement), rel=1e-3)


@pytest.mark.parametrize("welded", [False, True])
def test_shear_bars_replace_the_breakout_of_a_lug_and_carry_the_whole_shear(welded):
    result = run(
        concrete={"thickness": 48, "outline": box(-14, -14, 14, 14)},
        anchor={"diameter": 1, "h_ef": 18, "positions": grid((-5, 5), (-5, 5))},
        plate={"outline": box(-8, -8, 8, 8), "thickness": 1, "grout_thickness": 1, "welded": welded},
        shear_lug={"width": 10, "thickness": 1.25, "depth": 3},
        reinforcement={"shear_area": 1.2, "f_y": 60_000},
        loads={"N": -60_000, "Vx": 30_000},
    )
    assert worst(result, "reinforcement_shear").utilisation == approx(30_000 / (0.75 * 1.2 * 60_000))
    assert {item.check.mode for item in result.worst} & {"lug_bearing", "lug_breakout"} == {"lug_bearing"}
