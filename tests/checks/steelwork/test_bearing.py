"""The limits of the bearing strength, and the tension that a block may draw on, by hand."""

import pytest
from pytest import approx

from anchor_bim.checks.data.units import POUND
from tests.checks.steelwork.plates import centred, corners, i_section, post, tensions, us_base
from tests.helpers import checks, worst

PRESS = {"N": -100e3}
SHEAR_BARS = {"shear_area": 1}


@pytest.mark.parametrize(("thickness", "k_j"), [(300, 2), (590, 890 / 300), (900, 3)])
def test_k_j_grows_with_the_depth_up_to_three(thickness, k_j):
    result = post(plate={"rigid": True}, concrete={"thickness": thickness}, loads=PRESS)
    assert worst(result, "plate_bearing").capacity == approx(2 / 3 * k_j * 30 / 1.5, rel=1e-3)


def test_a_thin_slab_limits_the_frustum_of_aisc():
    """At 1 in 2 it grows by 240 mm to each side of a 900 mm plate."""
    keys = {"plate": {"rigid": True, "outline": centred(900, 900)}, "anchor": {"h_ef": 80}, "method": "aci318-19"}
    result = post(concrete={"thickness": 120}, loads=PRESS, **keys)
    assert worst(result, "plate_bearing").capacity == approx(0.65 * 0.85 * 30 * 1380 / 900, rel=1e-3)


@pytest.mark.parametrize(("grout", "confined"), [(59, True), (61, False)])
def test_grout_is_thick_from_a_fifth_of_the_shorter_side(grout, confined):
    plate = {"rigid": True, "outline": centred(300, 600), "grout_pad": True, "grout_thickness": grout}
    assert (worst(post(plate=plate, loads=PRESS), "plate_bearing").values["k_A"] > 1) == confined


def large_moment(T, bars=6, **load):
    """In kips and inches: the moment at which Design Guide 1's block needs the rod force T, under 550 kips."""
    q, reach = 0.65 * 0.85 * 4 * 22, 9.25 + 12
    Y = (550 + T) / q
    anchor = {"diameter": 1.5, "steel": "F1554-105", "positions": corners(16, 18.5), "h_ef": 30, "A_brg": 6}
    keys = {
        "anchor": anchor,
        "pier": (22.01, 24.01),
        "reinforcement": {"tension_area": bars, "f_y": 60_000} | SHEAR_BARS,
    }
    return us_base({}, (22, 24), 2.5, 50, {"N": -550, "Mx": q * Y * (reach - Y / 2) - 550 * 9.25} | load, **keys)


@pytest.mark.parametrize(("T", "bears"), [(24, True), (34, False)])
def test_a_block_may_ask_for_twice_the_elastic_tension(T, bears):
    result = large_moment(T)
    ratio = T * 1000 * POUND / sum(tensions(result))
    assert 1.6 < ratio < 2.15
    assert (ratio <= 2, worst(result, "plate_bearing").ok) == (bears, bears)


@pytest.mark.parametrize(("bars", "load", "bears"), [(1.2, {}, True), (0.9, {}, False), (1.2, {"Vx": 20}, False)])
def test_a_block_asks_for_no_more_tension_than_the_anchors_have_left(bars, load, bears):
    """Two of the four anchors pull, so half the bars count: 0.75 x 60 x 1.2 / 2 = 27 kips, or 20.3 kips, against 24."""
    result = large_moment(24, bars, **load)
    assert all(each.check.ok for each in result.worst if each.check.mode != "plate_bearing")
    assert worst(result, "plate_bearing").ok == bears


@pytest.mark.parametrize("rigid", [False, True])
@pytest.mark.parametrize("load", [{"Mx": 8e6}, {"N": -300e3, "Mx": 30e6, "My": 5e6}, {"N": -600e3}])
def test_bearing_is_in_proportion_to_the_load(load, rigid):
    loads = [{name: part * value for name, value in load.items()} for part in (0.125, 0.5, 1)]
    result = post(25, loads=loads, plate={"rigid": rigid}, anchor={"diameter": 20, "h_ef": 300})
    eighth, half, whole = (checks(result, "plate_bearing", case)[0].utilisation for case in range(3))
    assert whole < 1
    assert (8 * eighth, 2 * half) == approx((whole, whole), rel=0.01)


def test_an_elastic_state_that_breaks_no_limit_bears():
    """An independent finite element model has a peak of 26 MPa against 53, with the plate at 0.96 in bending."""
    result = post(
        25,
        concrete={"strength": 40, "thickness": 800},
        anchor={"diameter": 20, "h_ef": 300, "positions": corners(260, 260)},
        plate={"outline": centred(340, 340)},
        member={"shape": "pipe", "width": 140, "wall": 8},
        loads={"N": -146.9e3, "Mx": 41.97e6},
    )
    assert worst(result, "plate_bearing").utilisation == approx(26 / 53.3, rel=0.05)


@pytest.mark.parametrize("method", ["en1992-4", "aci318-19"])
def test_light_and_heavy_cases_bear_together_as_they_do_alone(method):
    keys = {"member": i_section(200, 200, 15, 9), "plate": {"outline": centred(340, 340)}, "method": method}
    keys["anchor"] = {"diameter": 24, "h_ef": 300, "positions": corners(260, 260)}
    loads = [
        {"N": -100e3},
        {"N": -800e3, "Mx": 75e6},
        {"N": -800e3, "Mx": 105e6},
        {"N": -2500e3},
        {"N": 115e3, "Mx": 20e6},
    ]
    together = post(25, loads=loads, **keys)
    alone = [worst(post(25, loads=load, **keys), "plate_bearing").utilisation for load in loads]
    assert min(alone) < 0.2 and max(alone) > 1
    found = [checks(together, "plate_bearing", case)[0].utilisation for case in range(len(loads))]
    assert [used <= 1 + 1e-9 for used in found] == [used <= 1 + 1e-9 for used in alone]
    assert found[1:4] == approx(alone[1:4], rel=0.02)
