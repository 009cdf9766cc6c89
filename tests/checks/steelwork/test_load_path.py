"""What reaches the weld and the concrete, by hand."""

from math import sqrt

import pytest
from pytest import approx

from tests.checks.en1992.fastening import en
from tests.helpers import box, grid, run, says, worst


def on_a_lug(My, **plate):
    return run(
        concrete={"thickness": 40},
        anchor={"steel": "F1554-55", "diameter": 1.25, "h_ef": 24, "positions": grid((-7, 7), (-7, 7))},
        plate={"outline": box(-9, -9, 9, 9), "thickness": 2, "grout_thickness": 2, "steel": "A36", **plate},
        member={"shape": "box", "width": 8, "depth": 8, "wall": 0.5},
        weld={"leg": 0.25, "F_EXX": 70_000},
        shear_lug={"width": 10, "thickness": 1.5, "depth": 3, "steel": "A36"},
        loads=[{"Vx": 40_000, "My": My}],
    )


@pytest.mark.parametrize("My", [-500_000, 500_000])
def test_the_couple_of_a_lug_arises_below_the_weld(My):
    """The weld's modulus is 8 x 8 + 8 x 8 / 3. The side walls take 0.8 of the shear, on 16 in."""
    force = sqrt((500_000 / (64 + 64 / 3)) ** 2 + (0.8 * 40_000 / 16) ** 2)
    expected = force / (0.75 * 0.6 * 70_000 * 0.25 / sqrt(2))
    assert worst(on_a_lug(My, rigid=True), "weld").utilisation == approx(expected, rel=0.05)
    assert worst(on_a_lug(My), "weld").utilisation >= 0.95 * expected > 1


def test_a_plate_grade_is_named_as_recalled():
    assert says(on_a_lug(1000), "the yield strengths of the plate's steel")


@pytest.mark.parametrize("f_ck", [12, 25, 50])
@pytest.mark.parametrize(("P", "holds"), [(100e3, True), (130e3, False)])
def test_stronger_concrete_bears_what_weaker_concrete_does(f_ck, P, holds):
    """A block of 100 x 100 with its load 90 off centre, and anchors only on the pressed side.

    A stress p reaches c = 20 sqrt(235 / 3 p) and carries p (100 + 2 c) 2 (50 + c - 90): 102 kN at c = 80, and at most
    123 kN at the plate's edge. At the full strength of C50/60, c is 22 and the load lies outside the area.
    """
    result = en(
        {"N": -P, "Mx": -90 * P},
        concrete={"strength": f_ck, "thickness": 900},
        anchor={"positions": grid((-150, 150), (170,))},
        plate={"outline": box(-200, -200, 200, 200), "thickness": 20, "f_y": 235},
        member={"outline": box(-50, -50, 50, 50)},
    )
    check = worst(result, "plate_bearing")
    assert check.ok if holds else check.values["sigma_block"] > check.capacity


@pytest.mark.parametrize(("steel", "f_u", "beta_w"), [("S235", 360, 0.8), ("S275", 430, 0.85), ("S355", 490, 0.9)])
def test_a_weld_is_no_stronger_than_its_plate(steel, f_u, beta_w):
    result = en(
        {"N": 1000},
        anchor={"positions": grid((-100, 100), (-100, 100))},
        plate={"outline": box(-150, -150, 150, 150), "thickness": 30, "steel": steel},
        member={"shape": "box", "width": 120, "depth": 120, "wall": 8},
        weld={"throat": 4, "f_u": 490},
    )
    assert worst(result, "weld").capacity == approx(f_u / (sqrt(3) * beta_w * 1.25))


def test_thick_flanges_need_a_larger_weld_than_the_web():
    """Table J2.4 gives 3/16 in. for the web of 0.45 in. and 5/16 in. for the flanges of 0.8 in."""

    def column(**weld):
        return run(
            anchor={"positions": grid((-7, 7), (-7, 7))},
            plate={"outline": box(-9, -9, 9, 9), "thickness": 1.5},
            member={"shape": "i", "width": 10, "depth": 10, "web": 0.45, "flange": 0.8},
            weld=weld,
            loads=[{"N": 1000}],
        )

    assert says(column(), "needs a leg of 0.312")
    assert says(column(leg=3 / 16), "Table J2.4 asks for a leg of at least 0.312")
    assert not says(column(leg=5 / 16), "At the flanges")
