"""Published base plates: AISC Design Examples v14.1, AISC Design Guide 1, EN 1993-1-8 and Hilti PROFIS Engineering.

The guide's examples are quoted from marcel1983/openconex, and the European ones from third-party notes. The member's
web runs along y. Where a source does not give the rods or a thickness, they do not enter the figures that are compared.
"""

import math

import pytest

from anchor_bim.checks.data.units import INCH, POUND, PSI
from tests.checks.steelwork.plates import centred, corners, i_section, post, tensions, us_base
from tests.helpers import box, codes, grid, run, us_values, worst

KIP = 1000 * POUND
W12X96, HE200B = i_section(12.7, 12.2, 0.9, 0.55), i_section(200, 200, 15, 9)


def tube(width, depth, wall):
    return {"shape": "box", "width": width, "depth": depth, "wall": wall}


def assert_by_hand(result, rel=0.01, **printed):
    found = us_values(worst(result, "plate_bending"))
    assert {symbol: found[symbol] for symbol in printed} == pytest.approx(printed, rel=rel)


def beside(result):
    return {step.symbol: step.value for step in worst(result, "plate_bending").steps}


def bearing_kips(result, area):
    return worst(result, "plate_bearing").capacity / PSI * area / 1000


@pytest.mark.parametrize(("method", "P", "strength", "t"), [("aci318-19", 690, 875, 1.82), ("asd", 460, 583, 1.81)])
def test_design_example_j_7_w_column(method, P, strength, t):
    result = us_base(W12X96, (22, 22), 2, 36, {"N": -P}, f_c=3000, pier=(24, 24), method=method)
    assert bearing_kips(result, 22 * 22) == pytest.approx(strength, rel=0.005)
    assert_by_hand(result, m=4.97, n=6.12, X=0.788, lambda_n=3.11, t_bearing=t)
    assert worst(result, "plate_bearing").ok and worst(result, "plate_bending").ok


@pytest.mark.parametrize(("method", "P", "strength"), [("aci318-19", 240, 560), ("asd", 160, 373)])
def test_design_example_k_12_hss_column(method, P, strength):
    result = us_base(tube(6, 6, 0.465), (13, 13), 1.25, 36, {"N": -P}, f_c=3000, pier=(90, 90), method=method)
    assert bearing_kips(result, 13 * 13) == pytest.approx(strength, rel=0.005)
    assert_by_hand(result, m=3.65, n=3.65, t_bearing=1.08)
    assert worst(result, "plate_bearing").ok and worst(result, "plate_bending").ok


def test_design_example_k_13_end_plate_is_on_the_safe_side():
    """The example lets the plate yield, and needs 0.48 in. By AISC 360-22 its leg of 0.186 in. becomes 0.278 in."""
    anchor = {"diameter": 0.75, "steel": "F1554-105", "positions": [(3.5, 0), (0, 3.5), (-3.5, 0), (0, -3.5)]}
    result = us_base(tube(4, 4, 0.233), (10, 10), 0.48, 36, {"N": 99.2}, anchor=anchor, weld={"F_EXX": 70_000})
    assert worst(result, "plate_bending").utilisation > 1
    assert result.plate.required_throat * math.sqrt(2) / INCH == pytest.approx(0.278, rel=0.08)


@pytest.mark.parametrize(("f_y", "t"), [(36, 1.60), (50, 1.36)])
def test_guide_4_7_1_compression_without_confinement(f_y, t):
    result = us_base(W12X96, (20, 22), 1.75, f_y, {"N": -700}, f_c=3000, pier=(20, 22))
    assert bearing_kips(result, 20 * 22) == pytest.approx(729, rel=0.005)
    assert_by_hand(result, m=4.97, n=5.12, X=0.960, t_bearing=t)
    assert worst(result, "plate_bearing").ok and worst(result, "plate_bending").ok


def test_guide_4_7_3_uplift_and_its_weld():
    """The guide puts all the force on 3.65 in. of the web's weld at each rod, 4.78 kip/in., and needs 2.3/16 in."""
    anchor = {"diameter": 0.875, "positions": corners(4, 4)}
    column = i_section(10.1, 8.02, 0.62, 0.35)
    result = us_base(column, (14, 14), 1, 50, {"N": 70}, anchor=anchor, weld={"leg": 3 / 16, "F_EXX": 70_000})
    assert_by_hand(result, t_tension=0.882)
    assert 0.95 <= worst(result, "weld").utilisation / (4.78 / 6.26) <= 1.25


def test_guide_4_7_10_small_moment():
    result = us_base(W12X96, (19, 19), 1.25, 50, {"N": -376, "Mx": 940}, pier=(19, 19))
    assert_by_hand(result, Y=14.0, f_p=1410, t_bearing=0.868, t_side=1.16)
    assert worst(result, "plate_bearing").ok and worst(result, "plate_bending").ok


def test_guide_4_7_11_large_moment():
    """The guide rounds Y before it takes T, which is 41.4 kip unrounded."""
    anchor = {"diameter": 1.25, "positions": corners(16, 18.5)}
    result = us_base(W12X96, (22, 24), 2, 50, {"N": -376, "Mx": 3600}, pier=(22, 24), anchor=anchor)
    assert_by_hand(result, Y=8.60, x=3.35, t_side=1.92, t_tension=0.755)
    assert_by_hand(result, rel=0.02, T=42_000)


def test_a_narrow_block_bends_the_side_by_its_own_force():
    """By hand: f_p = 0.65 x 0.85 x 4 = 2.21 ksi, q = 48.62 kip/in, Y = 21.25 - sqrt(21.25^2 - 200 / 48.62) = 0.0970 in;
    n = (22 - 0.8 x 12.2) / 2 = 6.12 in, t = sqrt(4 x 2.21 x 0.0970 x 6.07 / 45) = 0.340 in. A full strip has 1.92.
    """
    anchor = {"diameter": 1.25, "positions": corners(16, 18.5)}
    result = us_base(W12X96, (22, 24), 1, 50, {"Mx": 100}, pier=(22, 24), anchor=anchor)
    assert_by_hand(result, Y=0.0970, t_side=0.340)


def test_guide_4_7_9_moment_alone_and_its_weld():
    column, weld = i_section(18.2, 11, 0.68, 0.425), {"leg": 0.25, "F_EXX": 70_000}
    result = us_base(column, (12, 28), 1.5, 50, {"Mx": 1200}, anchor={"positions": corners(6, 24)}, weld=weld)
    assert_by_hand(result, Y=0.886, T=47_000, t_bearing=1.31, t_tension=1.06)
    assert max(tensions(result)) > 23.5 * KIP
    assert 0.95 <= 2 * worst(result, "weld").utilisation / (65.9 / 92.3) <= 1.25, (
        "the guide counts one face of the flange"
    )
    assert worst(result, "plate_bearing").ok and worst(result, "plate_bending").ok


def test_guide_b_2_2_triangular_pressure():
    """The triangle peaks at the bearing strength and needs 21.6 kip and 1.08 in.; the block of the main text less."""
    result = us_base(i_section(8, 8, 0.435, 0.285), (14, 14), 1.25, 50, {"N": -90, "Mx": 720}, f_c=3000)
    assert sum(tensions(result)) >= 21.6 * KIP
    assert worst(result, "plate_bearing").ok and worst(result, "plate_bending").ok


def test_guide_b_3_1_effective_area():
    """The guide takes c = 1.5 t and gets 787 kip. Ours is the cantilever at its plastic moment, 2.26 t."""
    result = us_base(W12X96, (18, 18), 1.25, 50, {"N": -787})
    found = us_values(worst(result, "plate_bearing"))
    c = 1.25 * math.sqrt(0.9 * 50 / (2 * 4.42))
    area = 2 * (12.2 + 2 * c) * (0.9 + c + 2.65) + (12.7 - 1.8 - 2 * c) * (0.55 + 2 * c)
    assert (found["c"], found["A_eff"]) == pytest.approx((c, area), rel=0.002)
    assert worst(result, "plate_bearing").ok


def test_guide_4_7_14_moments_about_both_axes():
    """Y, T and the thickness for the rods are the guide's without its rounding of the root."""
    column = i_section(8.5, 8.11, 0.685, 0.4)
    assert_by_hand(
        us_base(column, (14, 14), 1.75, 50, {"N": -90, "Mx": 700}), Y=1.654, T=12_400, t_side=1.67, t_tension=0.354
    )
    both = us_base(column, (14, 14), 1.75, 50, {"N": -90, "Mx": 700, "My": 450})
    assert worst(both, "plate_bearing").ok and worst(both, "plate_bending").ok


def test_wald_compression():
    """The slides' area of 72,266 mm2 does not follow from their sizes, which give 66,710 mm2 and 889.5 kN."""
    result = post(
        18,
        member=HE200B,
        plate={"outline": centred(340, 340), "steel": "S235"},
        concrete={"strength": 12, "thickness": 900, "outline": centred(850, 850)},
        loads={"N": -889.5e3},
    )
    check = worst(result, "plate_bearing")
    assert (check.capacity, check.values["c"], check.values["A_eff"]) == pytest.approx((13.33, 43.7, 66_710), rel=0.003)
    assert check.utilisation == pytest.approx(1, rel=0.003)


def wald_moment(Mx):
    return post(
        30,
        member=HE200B,
        plate={"outline": centred(420, 420), "steel": "S235", "grout_pad": True, "grout_thickness": 30},
        anchor={"diameter": 24, "h_ef": 500, "positions": corners(240, 320), "steel": None, "f_ya": 235, "f_uta": 360},
        concrete={"strength": 16, "thickness": 1000, "outline": centred(1600, 1600)},
        weld={"throat": 6},
        loads={"N": -500e3, "Mx": Mx},
    )


def test_wald_moment():
    """The slides reach 103.1 kN m with f_jd = 24 MPa, and Table 6.7 gives 92.5 kN m."""
    found = beside(wald_moment(92.5e6))
    printed = {"m_x": 53.2, "l_eff_1": 210, "F_T_3": 183e3, "F_T_12": 417.3e3, "F_T_Rd": 183e3, "F_T_Ed": 183e3}
    assert {symbol: found[symbol] for symbol in printed} == pytest.approx(printed, rel=0.005)
    assert wald_moment(103.1e6).status == "fail"


def t_stub(t, f_y, m, e_x, e, gauge, diameter=24):
    row = 100 + m
    result = post(
        t,
        member=i_section(200, 100, 15, 9),
        plate={"outline": centred(gauge + 2 * e, 2 * (row + e_x)), "steel": None, "f_y": f_y},
        anchor={"diameter": diameter, "positions": corners(gauge, 2 * row)},
        loads={"N": 100e3},
    )
    return beside(result)


def test_sci_p398_c_1_t_stub_outside_a_flange():
    """Its short bolts pry, for 377 kN in mode 2. An anchor is too long to pry, which gives 2 M_pl / m."""
    found = t_stub(25, 265, 30.4, 50, 75, 100)
    assert (found["l_eff_1"], found["F_T_3"]) == pytest.approx((125, 406e3), rel=0.003)
    m, n = found["m_x"], 1.25 * found["m_x"]
    assert (2 * found["M_pl_1"] + n * found["F_T_3"]) / (m + n) == pytest.approx(377e3, rel=0.003)
    assert found["F_T_Rd"] < 377e3


@pytest.mark.parametrize(
    ("t", "printed"), [(10, 44), (12, 63), (15, 98), (20, 174), (25, 279), (30, 305), (35, 335), (40, 371), (50, 407)]
)
def test_idea_statica_t_stubs_are_no_stronger_in_the_analysis(t, printed):
    """At the printed strength the connection is at or past its limit, as the plate may not yield here."""
    result = post(
        t,
        member={"outline": centred(20, 100)},
        plate={"outline": centred(300, 100), "steel": None, "f_y": 235},
        anchor={"diameter": 24, "positions": [(-82.5, 0), (82.5, 0)]},
        loads={"N": 1000 * printed},
    )
    assert 1 <= max(worst(result, mode).utilisation for mode in ("plate_bending", "steel_tension")) < 2.5


def profis(member, h_ef, **loads):
    return run(
        concrete={"strength": 2500},
        anchor={"type": "adhesive", "product": "hilti-hit-hy-200", "diameter": 0.5, "h_ef": h_ef}
        | {"positions": grid((-4, 4), (-4, 4))},
        plate={"outline": box(-6.282, -6, 6.282, 6), "thickness": 0.5, "steel": "A36"},
        member=member,
        weld={"throat": 0.246, "F_EXX": 70_000},
        loads=loads,
    )


def test_profis_tension():
    result = profis(tube(8, 2, 0.116), 5.388, N=10_000)
    assert tensions(result) == pytest.approx([3.822 * KIP] * 4, rel=0.02)
    assert result.plate.tension_rigid == pytest.approx(2.5 * KIP)
    assert worst(result, "plate_bending").ok and worst(result, "weld").ok


def test_profis_moment():
    """PROFIS passes the plate with 0.12 % of plastic strain."""
    result = profis(tube(8, 2, 0.116), 2.75, My=120_000)
    assert 9.646 * KIP <= max(tensions(result)) <= 1.06 * 9.646 * KIP
    assert 1 < worst(result, "plate_bending").utilisation < 1.5
    assert worst(result, "weld").ok


def test_profis_plate_far_beyond_its_limit():
    """With 28 % of plastic strain the force of 20.14 kip is out of an elastic analysis's reach. The verdict is not."""
    result = profis(tube(4, 2, 0.233), 2.75, My=120_000)
    assert worst(result, "plate_bending").utilisation > 1.5
    assert "plate.yields" in codes(result)
