"""The weld's strength, its least size and what is asked about it, by hand in N, mm and MPa."""

from math import hypot, sqrt

import pytest
from pytest import approx

from anchor_bim.checks.data.units import INCH, PSI
from tests.checks.steelwork.plates import SHS, centred, corners, i_section, post, us_base
from tests.helpers import worst

AROUND = 400
"""The length of the weld round the tube."""
ALONG = 200 + 200 / 4
"""The length that takes a shear: the two sides along it, and a quarter of those across."""
ACROSS = sqrt(1.5)
"""What a pull gains by the directional method."""
E70 = {"F_EXX": 70_000 * PSI}
STOUT = {
    "anchor": {"diameter": 30, "h_ef": 300},
    "concrete": {"outline": centred(9000, 9000)},
    "member": SHS | {"f_y": 460},
}
"""Anchors that leave the verdict to the weld."""


def welded(loads, weld, method="en1992-4", steel="S275", **keys):
    return post(
        30, method=method, plate={"rigid": True, "steel": steel, "holes": "filled"}, weld=weld, loads=loads, **keys
    )


@pytest.mark.parametrize(("f_u", "beta_w"), [(360, 0.8), (370, 0.85), (430, 0.85), (440, 0.9), (510, 0.9), (520, 1)])
def test_the_correlation_factor_follows_the_grade(f_u, beta_w):
    result = welded({"N": 1e3}, {"throat": 4, "f_u": f_u}, steel="S460")
    assert worst(result, "weld").capacity == approx(f_u / (sqrt(3) * beta_w * 1.25))


@pytest.mark.parametrize(("method", "share"), [("aci318-19", 0.75 * 0.6), ("asd", 0.6 / 2)])
def test_the_available_stress_of_an_electrode(method, share):
    assert worst(welded({"N": 1e3}, {"throat": 4} | E70, method), "weld").capacity == approx(share * E70["F_EXX"])


@pytest.mark.parametrize(
    ("method", "steel", "weakest", "strongest", "key"),
    [
        ("aci318-19", "S275", 0.45 * 60_000 * PSI, 0.45 * 90_000 * PSI, "weld.F_EXX"),
        ("en1992-4", "S275", 360 / (sqrt(3) * 0.8 * 1.25), 430 / (sqrt(3) * 0.85 * 1.25), "weld.f_u"),
        ("en1992-4", "S460", 360 / (sqrt(3) * 0.8 * 1.25), 510 / (sqrt(3) * 0.9 * 1.25), "weld.f_u"),
        ("en1992-4", None, 360 / (sqrt(3) * 0.8 * 1.25), 510 / (sqrt(3) * 0.9 * 1.25), "weld.f_u"),
    ],
)
def test_an_unknown_strength_is_asked_for_between_the_usual_ones(method, steel, weakest, strongest, key):
    stresses = 0.99 * weakest, 1.01 * weakest, 0.99 * strongest, 1.01 * strongest
    light, *between, heavy = (welded({"Vx": f * ALONG * 3}, {"throat": 3}, method, steel, **STOUT) for f in stresses)
    assert [worst(each, "weld").utilisation for each in (light, heavy)] == approx([0.99, 1.01 * strongest / weakest])
    assert [key in each.missing_keys for each in (light, *between, heavy)] == [False, True, True, False]


def test_a_plate_of_the_weakest_steel_settles_the_strength():
    result = welded({"Vx": 1.01 * ALONG * 3 * 360 / (sqrt(3) * 0.8 * 1.25)}, {"throat": 3}, steel="S235", **STOUT)
    assert (result.status, result.utilisation) == ("fail", approx(1.01))


def test_pull_and_shear_combine_by_the_directional_method():
    """sigma = tau_perp = F_n / (a sqrt 2), so 3 tau_w^2 = 2 (F_n / a)^2 + 3 (F_v / a)^2."""
    result = welded({"N": 12e3, "Vx": 3e3, "Vy": 4e3}, {"throat": 4, "f_u": 430})
    assert worst(result, "weld").demand == approx(hypot(12e3 / AROUND / ACROSS, 4e3 / ALONG, 3e3 / ALONG / 4) / 4)


def test_the_throat_that_is_needed_is_that_of_the_worst_case():
    result = welded([{"N": 20e3}, {"N": 200e3}], {"f_u": 430})
    assert result.plate.required_throat == approx(200e3 / AROUND / ACROSS / (430 / (sqrt(3) * 0.85 * 1.25)))


@pytest.mark.parametrize(("bears", "pull"), [(False, 40e3 / AROUND), (True, 0)])
def test_a_member_that_bears_leaves_its_weld_the_shear(bears, pull):
    result = welded({"N": -40e3, "Vx": 3e3}, {"throat": 4, "f_u": 430}, member=SHS | {"bears": bears})
    assert worst(result, "weld").demand == approx(hypot(pull / ACROSS, 3e3 / ALONG) / 4)


@pytest.mark.parametrize(("shear", "asks"), [(170e3, True), (180e3, False)])
def test_whether_the_member_bears_is_asked_only_if_that_would_save_the_weld(shear, asks):
    """The weld carries 250 x 3 x 234 = 175 kN of shear."""
    result = welded({"N": -400e3, "Vx": shear}, {"throat": 3, "f_u": 430}, **STOUT)
    assert ("member.bears" in result.missing_keys) == asks


@pytest.mark.parametrize(("member", "throat"), [(SHS, 0.93 * 6), (i_section(140, 140, 12, 12), 0.47 * 12)])
@pytest.mark.parametrize("loads", [{"N": 2e6}, {"Mx": 90e6}, {"My": 90e6, "Vx": 1e5}])
def test_a_fillet_of_full_strength_leaves_the_wall_to_fail(member, throat, loads):
    """In S235 that is a throat of 0.46 times the wall on each face, or twice that on one."""
    result = welded(loads, {"throat": throat}, steel="S235", member=member | {"f_y": 235})
    assert 0.97 < worst(result, "weld").utilisation <= 1 < worst(result, "member_wall").utilisation


@pytest.mark.parametrize(
    ("loads", "modulus"),
    [({"N": 1e5}, 2 * 200 * 15 + 170 * 9), ({"Mx": 1e5}, 200 * 15 * 185 + 9 * 170**2 / 4), ({"My": 1e5}, 303_400)],
)
def test_the_wall_is_held_against_the_plastic_section(loads, modulus):
    result = welded(loads, {"full_strength": True}, member=i_section(200, 200, 15, 9) | {"f_y": 235})
    assert worst(result, "member_wall").demand == approx(1e5 / modulus, rel=0.06)


def test_the_members_grade_is_asked_for_where_a_weak_wall_would_spare_the_weld():
    """The corners gather the tension. A wall of 3 mm in S235 delivers 705 N/mm, and the weld carries 764."""
    keys = {"member": SHS | {"width": 200, "depth": 200, "wall": 3}, "plate": {"steel": "S355"}, "loads": {"N": 500e3}}
    keys["anchor"] = {"diameter": 24, "h_ef": 700, "positions": corners(230, 230), "A_brg": 5000}
    result = post(20, weld={"throat": 3, "f_u": 360}, concrete={"thickness": 900}, **keys)
    assert "member.f_y" in result.missing_keys


@pytest.mark.parametrize(
    ("wall", "leg"), [(0.25, 1 / 8), (0.27, 3 / 16), (0.5, 3 / 16), (0.53, 1 / 4), (0.75, 1 / 4), (0.8, 5 / 16)]
)
def test_the_least_leg_of_table_j2_4(wall, leg):
    tube = {"shape": "box", "width": 6, "depth": 6, "wall": wall}
    result = us_base(tube, (14, 14), 1.5, 50, {"N": 1}, weld={"leg": 0.25, "F_EXX": 70_000})
    assert [limit.required / INCH for limit in result.limits if limit.mode == "min_weld_leg"] == approx([leg])


def test_the_least_throat_under_en_is_3_mm():
    result = welded({"N": 1e3}, {"throat": 2.9, "f_u": 430})
    assert [(limit.actual, limit.required) for limit in result.limits if not limit.ok] == [(2.9, 3)]


@pytest.mark.parametrize(
    ("method", "weld", "increase"),
    [
        # 4.5.3.2: sigma = tau_perp = F_n / (a sqrt 2), so the force may reach sqrt(3 / (2 sin² + 3 cos²)) times more.
        ("en1992-4", {"f_u": 430}, lambda sine: sqrt(3 / (2 * sine**2 + 3 * (1 - sine**2)))),
        ("aci318-19", E70, lambda sine: 1 + 0.5 * sine**1.5),
    ],
)
def test_the_weld_of_an_open_section_takes_the_directional_increase(method, weld, increase):
    keys = {"member": i_section(140, 140, 12, 7), "anchor": {"positions": corners(200, 200)}, "method": method}
    check = worst(post(15, weld={"throat": 6} | weld, loads={"N": 60e3, "Vx": 40e3, "Vy": 40e3}, **keys), "weld")
    force = hypot(check.values["F_n"], check.values["F_v"])
    assert check.values["F_v"] > 0.1 * force
    assert check.demand == approx(force / increase(check.values["F_n"] / force) / 6)
