"""Oversized holes, welded washers and the bolt shear of EN 1993-1-8, by hand and by published examples."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import anchor_bim
from anchor_bim.checks.data.units import POUND, PSI
from anchor_bim.checks.unknowns.ends import with_values
from tests.checks.en1992.fastening import PLATE, en
from tests.checks.members import member
from tests.helpers import FAR, box, checks, codes, grid, run, times, worst

FOUR = {"positions": grid([-4, 4], [-4, 4]), "h_ef": 12}
ROD = 0.65 * 0.6 * 0.3345 * 58_000
WEDGES = FOUR | {"type": None, "steel": None, "product": "hilti-kb-tz2", "diameter": 0.5, "h_ef": 3.25}


def base(V, anchor=FOUR, concrete=(), **plate):
    plate = {"outline": box(-7, -7, 7, 7), "thickness": 1, "rigid": True} | plate
    return run(anchor=anchor, concrete=concrete, plate=plate, loads=[{"Vx": V}])


@pytest.mark.parametrize(("holes", "rods"), [("normal", 4), ("filled", 4), ("oversized", 2)])
def test_two_rods_bear_in_oversized_holes(holes, rods):
    assert worst(base(10_000, holes=holes), "steel_shear").utilisation == approx(10_000 / rods / ROD, rel=1e-3)


@pytest.mark.parametrize(
    ("share", "keys", "asked"),
    [
        (0.45, {}, False),
        (0.9, {}, True),
        (0.9, {"hole_diameter": 0.8125}, False),
        (0.9, {"hole_diameter": 1.3125}, True),
        (0.9, {"hole_diameter": 1.3125, "holes": "filled"}, False),
        (0.9, {"hole_diameter": 1.3125, "holes": "normal"}, True),
        (0.9, {"welded": True}, False),
    ],
)
def test_the_holes_of_a_cast_in_base_are_asked_for_where_they_decide(share, keys, asked):
    result = base(4 * share * ROD, **keys)
    assert (result.status, "plate.holes" in result.missing_keys) == ("incomplete" if asked else "pass", asked)


@pytest.mark.parametrize(("hole", "status"), [(None, "pass"), (0.5625, "pass"), (1, "incomplete")])
def test_post_installed_anchors_have_normal_holes_unless_larger_ones_are_drawn(hole, status):
    assert base(12_000, WEDGES, hole_diameter=hole).status == status


@pytest.mark.parametrize(("holes", "share"), [("normal", 0.5), ("oversized", 1)])
def test_the_front_row_takes_all_the_shear_in_oversized_holes(holes, share):
    result = base(4000, concrete={"outline": box(-FAR, -FAR, 10, FAR)}, holes=holes)
    front = min(checks(result, "breakout_shear"), key=lambda check: check.values["c_a1"])
    assert front.demand / POUND == approx(4000 * share)


def test_the_worst_pair_pries_out():
    """Two anchors 8 in. apart and 4 in. deep, against the four."""
    result = base(10_000, FOUR | {"h_ef": 4}, holes="oversized")
    check = worst(result, "pryout")
    assert (len(check.anchors), check.demand / POUND) == (2, approx(10_000))
    assert check.capacity / POUND == approx(0.7 * 2 * (20 * 12 / 144) * 24 * 4000**0.5 * 4**1.5)


@pytest.mark.parametrize("method", ["aci318-19", "en1992-4"])
def test_the_worst_pair_of_a_long_row_breaks_out(method):
    def used(ys, holes):
        plate = {"outline": box(-3, -15, 3, 15), "rigid": True, "holes": holes}
        anchor, concrete = {"positions": grid([0], ys)}, {"outline": box(-FAR, -FAR, 6, FAR)}
        result = run(method=method, anchor=anchor, concrete=concrete, plate=plate, loads=[{"Vx": 4000}])
        return worst(result, "breakout_shear").utilisation

    assert used([-12, -4, 4, 12], "oversized") == approx(used([-4, 4], "normal"))


def test_the_weld_that_a_washer_needs_is_stated():
    """40 kip on two fillets of 4 in. is 5 kip/in., and each 1/16 in. of E70 holds 1.392."""
    result = base(160_000, FOUR | {"diameter": 1.5}, welded=True, washer_thickness=0.5)
    (note,) = (note for note in result.notes if note.code == "holes.washer_weld")
    assert "a leg of 0.25 in, 4 in long" in note.text


@pytest.mark.parametrize("seed", range(8))
def test_a_base_that_is_not_asked_passes_in_oversized_holes(seed):
    one = member(seed)
    one = replace(one, welded=False, face=one.face.envelope if seed % 2 else one.face).connection()
    one = with_values(one, {"plate.hole_diameter": 30.0})
    oversized = with_values(one, {"plate.holes": "oversized"})
    factor = 1.03 / max(item.check.utilisation for item in anchor_bim.check(oversized).worst)
    while anchor_bim.check(times(factor, oversized)).status != "fail":
        factor *= 1.1
    assert np.isfinite(factor) and anchor_bim.check(times(factor, one)).status != "pass"


@pytest.mark.parametrize(("d", "f_v", "f_t", "limit"), [(1.125, 9.56, 42.2, 26.5), (1.5, 5.37, 20.3, 32.6)])
def test_design_guide_1_example_4_7_6(d, f_v, f_t, limit):
    result = run(
        anchor=FOUR | {"diameter": d},
        plate={"outline": box(-7, -7, 7, 7), "thickness": 1, "rigid": True, "welded": True, "washer_thickness": 0.375},
        loads=[{"N": 73_200, "Vx": 38_000}],
    )
    check = worst(result, "rod_bending")
    found = [value / PSI / 1000 for value in (check.values["f_v"], check.demand, check.capacity)]
    assert found == approx([f_v, f_t, limit], rel=0.01)
    if d == 1.5:  # The guide's washer is of Grade 50, and ours of A36.
        washer = worst(result, "washer")
        assert (washer.demand / POUND, washer.capacity / POUND) == approx((9500, 32_600 * 58 / 65), rel=0.005)


M24 = {"steel": "8.8", "diameter": 24, "h_ef": 300, "A_se": 353, "positions": grid([-100, 100], [-100, 100])}
GROUTED = PLATE | {"thickness": 30, "grout_thickness": 30, "rigid": True, "holes": "normal"}


def bolts(load, anchor=(), **plate):
    return en(load, anchor=M24 | dict(anchor), plate=GROUTED | plate, concrete={"thickness": 600})


@pytest.mark.parametrize(
    ("anchor", "plate", "each"),
    [
        ({}, {}, 12_600),
        ({}, {"restrained": True}, 25_200),
        ({"shear_by_en1993": True}, {}, 56_000),
        ({"shear_by_en1993": True, "steel": "4.6"}, {}, 41_600),
        ({"shear_by_en1993": True}, {"holes": "oversized"}, 12_600),
        ({"shear_by_en1993": True}, {"grout_thickness": 87}, 6300),
        ({}, {"welded": True, "washer_thickness": 10}, 12_600 * 57 / 77),
    ],
)
def test_four_M24_on_30_of_grout(anchor, plate, each):
    """The lever arm of 57 and (6.2) of EN 1993-1-8 are a published example's; the other rows follow from them."""
    result = bolts({"N": -180e3, "Vx": 90e3}, anchor, **plate)
    assert worst(result, "steel_shear").capacity == approx(each, rel=0.003)


def test_tension_lowers_the_bolt_shear_of_en_1993():
    check = worst(bolts({"N": 200e3, "Vx": 90e3}, {"shear_by_en1993": True}), "steel_shear")
    assert check.capacity == approx(56_030 * (1 - 50e3 / (1.4 * 0.9 * 800 * 353 / 1.25)), rel=1e-3)


def test_a_failure_on_the_lever_arm_names_the_bolt_shear_of_en_1993():
    result = bolts({"Vx": 90e3})
    assert result.status == "fail"
    assert ("anchor.shear_by_en1993",) in [note.asks for note in result.notes if note.code == "unknown.relief"]


def test_a_filled_hole_has_no_blow_in_earthquake_and_an_oversized_one_is_not_covered():
    def shaken(holes):
        plate, seismic = PLATE | {"rigid": True, "holes": holes}, {"category": "C1", "option": "elastic"}
        return en({"Vx": 1000, "seismic": True}, anchor=M24, plate=plate, seismic=seismic)

    assert worst(shaken("filled"), "steel_shear").values["alpha_gap"] == 1
    assert "en.seismic_holes" in codes(shaken("oversized"))
