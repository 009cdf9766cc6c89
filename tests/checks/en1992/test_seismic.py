"""EN 1992-4 clause 9 and Annex C, by hand in N, mm and MPa."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.checks.en1992.fastening import BONDED, PLATE, WEDGE, edge_at, en, resistance
from tests.helpers import checks, codes, grid, says, worst

QUAKE = {"N": 2000, "Vx": 1000, "seismic": True}
C1, C2 = ({"category": name, "option": "elastic"} for name in ("C1", "C2"))
PAIR = {"positions": grid([0], [-100, 100])}
TESTED = WEDGE | {"N_sa_eq": 60_000, "V_sa_eq": 30_000, "N_p_eq": 18_000}
N0, N0_DRILLED = (k * sqrt(20) * 120**1.5 for k in (8.9, 7.7))
V0 = 24_305


@pytest.mark.parametrize(
    ("anchor", "expected"),
    [
        ({}, {"steel_tension": 78_500 / 1.5, "breakout_tension": N0 / 1.5, "pryout": 0.5 * 2 * N0 / 1.5}),
        (PAIR, {"steel_tension": 78_500 / 1.5, "breakout_tension": 0.85 * N0 * 560 / 360 / 1.5}),
        (PAIR, {"steel_shear": 0.5 * 0.85 * 47_100 / 1.25}),
        (TESTED, {"steel_tension": 40_000, "pullout": 12_000, "steel_shear": 0.5 * 24_000}),
        (TESTED, {"breakout_tension": 0.85 * N0_DRILLED / 1.5, "pryout": 0.5 * 0.85 * 2 * N0_DRILLED / 1.5}),
        (TESTED | PAIR, {"pullout": 0.85 * 12_000, "breakout_tension": 0.75 * N0_DRILLED * 560 / 360 / 1.5}),
        (TESTED | {"type": "undercut", "k_cr": 8.9}, {"breakout_tension": N0 / 1.5}),
        (TESTED | {"N_p_eq": 99_000}, {"pullout": 25_000 / 1.5}),
        (BONDED | {"N_sa_eq": 78_500, "V_sa_eq": 30_000, "tau_eq": 3}, {"bond": 3 * pi * 16 * 120 / 1.5}),
    ],
)
def test_resistances(anchor, expected):
    result = en(QUAKE, anchor=anchor, seismic=C1)
    assert {mode: resistance(result, mode) for mode in expected} == approx(expected)
    assert result.status == "pass"


@pytest.mark.parametrize(
    ("keys", "alpha_gap"),
    [({}, 0.5), ({"seismic": C1 | {"gap_filled": True}}, 1), ({"plate": {"welded": True}}, 1)],
)
def test_clearance_halves_the_shear(keys, alpha_gap):
    result = en(QUAKE, concrete=edge_at(150), anchor=PAIR, **{"seismic": C1} | keys)
    assert resistance(result, "breakout_shear") == approx(alpha_gap * 0.85 * V0 * 650 / 450 / 1.5, rel=1e-4)


def test_one_fastener_of_a_group_in_tension_counts_as_single():
    result = en({"N": 1000, "Mx": 100_000, "seismic": True}, anchor=TESTED | PAIR, seismic=C1)
    assert resistance(result, "pullout") == approx(12_000)


@pytest.mark.parametrize(
    ("anchor", "mode", "in_C20"),
    [(TESTED, "pullout", 18_000), (BONDED | {"tau_eq": 3, "psi_c_exponent": 0.1}, "bond", 3 * pi * 16 * 120)],
)
def test_tested_values_fall_with_concrete_below_C20(anchor, mode, in_C20):
    result = en(QUAKE, concrete={"strength": 16}, anchor=anchor, seismic=C1)
    assert resistance(result, mode) == approx(in_C20 * 16 / 20 / 1.5)


def test_recalled_factors_are_named():
    alone = {"N": 1000, "Mx": 100_000, "seismic": True}
    assert says(en(QUAKE, seismic=C1), "alpha_eq for the cone and pry-out of headed")
    assert says(en(alone, anchor=TESTED | PAIR, seismic=C1), "a group with one fastener in tension")
    assert not says(en(QUAKE, anchor=TESTED | PAIR, seismic=C1), "a group with one fastener in tension")


def test_only_the_seismic_cases_are_reduced_and_cracked():
    calm = QUAKE | {"seismic": False}
    result = en(calm, QUAKE, calm, concrete={"cracked": False}, anchor=TESTED, seismic=C1)
    static = 11 * sqrt(20) * 120**1.5 / 1.5
    found = [checks(result, "breakout_tension", case)[0].capacity for case in range(3)]
    assert found == approx([static, 0.85 * N0_DRILLED / 1.5, static])


def test_the_interaction_is_linear_without_the_1_2():
    result = en(QUAKE | {"N": 6600, "Vx": 6000}, anchor=TESTED, seismic=C1)
    sums = {check.detail: (check.demand, check.capacity) for check in checks(result, "interaction")}
    assert sums["steel"] == approx((6600 / 40_000 + 6000 / 12_000, 1))
    assert sums["concrete"] == approx((0.55 + 6000 / (0.85 * N0_DRILLED / 1.5), 1))


def test_the_seismic_combination_has_the_lasting_part_of_the_imposed_load():
    loads = ({"type": kind, "N": N} for kind, N in (("D", 1000), ("L", 1000), ("E", 10_000)))
    assert worst(en(*loads, seismic=C1, factors={"psi_2_L": 0.3}), "steel_tension").demand == approx(11_300)


@pytest.mark.parametrize(
    ("keys", "asked"),
    [
        ({"seismic": {}}, {"seismic.category", "seismic.option"}),
        ({"anchor": WEDGE}, {"anchor.N_sa_eq", "anchor.V_sa_eq", "anchor.N_p_eq"}),
        ({"anchor": TESTED | {"N_p_eq": None, "N_p_cr": None, "pullout_governs": False}}, {"anchor.N_p_eq"}),
        ({"anchor": BONDED}, {"anchor.N_sa_eq", "anchor.V_sa_eq", "anchor.tau_eq"}),
        ({"seismic": C2 | {"delta_N_max": 3}}, {"anchor.delta_N_eq"}),
        (
            {"seismic": C2 | {"option": "ductile"}, "anchor": {"steel": "4.6", "h_ef": 300, "A_brg": 999}},
            {"seismic.stretch_length"},
        ),
    ],
)
def test_what_is_unknown_is_asked_for(keys, asked):
    result = en(QUAKE, **{"seismic": C1} | keys)
    assert (result.status, set(result.missing_keys)) == ("incomplete", asked)


@pytest.mark.parametrize(
    ("plate", "load", "covered"),
    [
        ({"grout_thickness": 7}, {}, True),
        ({"grout_thickness": 8}, {}, False),
        ({"grout_thickness": 30}, {"Vx": 0}, True),
        ({"standoff": 5}, {"Vx": 0}, False),
    ],
)
def test_stand_offs_and_shear_on_thick_grout_are_out_of_scope(plate, load, covered):
    assert ("en.seismic_lever_arm" in codes(en(QUAKE | load, plate=PLATE | plate, seismic=C1))) != covered


def test_a_limit_on_displacement_lowers_the_resistance_in_proportion():
    anchor = TESTED | {"delta_N_eq": 5, "delta_V_eq": 2}
    result = en(QUAKE, anchor=anchor, seismic=C2 | {"delta_N_max": 3, "delta_V_max": 3})
    assert (resistance(result, "pullout"), resistance(result, "steel_shear")) == approx((0.6 * 12_000, 12_000))


DUCTILE = C2 | {"option": "ductile", "stretch_length": 128}
DEEP = {"steel": "4.6", "h_ef": 300, "A_brg": 999}


def test_a_ductile_group_against_its_cone():
    result = en(QUAKE | {"Mx": 40_000}, anchor=DEEP | PAIR, seismic=DUCTILE)
    (check,) = (check for check in checks(result, "ductility") if "breakout" in check.detail)
    cone = 0.85 * 8.9 * sqrt(20) * 300**1.5 * (1100 / 900) / (1 + 20 / 450)
    assert (check.demand, check.capacity) == approx((157 * 400 * 2000 / 1200, 0.7 * cone))


@pytest.mark.parametrize(
    ("anchor", "seismic", "status"),
    [
        ({}, {}, "pass"),
        ({"h_ef": 160}, {}, "fail"),
        ({"steel": "5.8"}, {}, "fail"),
        ({}, {"category": "C1"}, "fail"),
        ({}, {"stretch_length": 127}, "fail"),
    ],
)
def test_the_conditions_of_the_ductile_option(anchor, seismic, status):
    assert en(QUAKE, anchor=DEEP | anchor, seismic=DUCTILE | seismic).status == status
