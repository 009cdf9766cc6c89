"""Friction, lugs and nibs, against Design Guide 1 (3rd edition), SCI P398 and hand calculations."""

from dataclasses import replace

import pytest
from pytest import approx

import anchor_bim
from anchor_bim.checks.data.units import POUND
from tests.checks.steelwork.plates import centred, corners, post, post_connection, tensions
from tests.helpers import checks, codes, run, us_values, worst

ON_GROUT = {"friction": True, "rigid": True, "grout_thickness": 30}


def paths(result):
    modes = [{check.mode for check in case.checks} for case in result.cases]
    return [sorted(found & {"friction", "lug_bearing", "steel_shear"}) for found in modes]


def guide_4_7_8(P=496, V=127, half=60):
    return run(
        concrete={"thickness": 36, "outline": centred(2 * half, 2 * half)},
        anchor={"h_ef": 12, "positions": corners(20, 8)},
        plate={"outline": centred(25, 13), "grout_thickness": 2, "friction": True},
        loads={"N": -1000 * P, "Vx": 1000 * V},
    )


@pytest.mark.parametrize(("P", "kips"), [(496, 129), (900, 195)])
def test_guide_4_7_8_friction_and_its_cap(P, kips):
    result = guide_4_7_8(P)
    assert worst(result, "friction").capacity / POUND == approx(1000 * kips, rel=0.002)
    assert (result.status, result.cases[0].anchor_forces[0].shear) == ("pass", 0)
    assert result.cases[0].load.Vx == approx(127_000 * POUND)


def test_friction_does_not_relieve_a_near_edge():
    result = guide_4_7_8(half=16)
    assert worst(result, "friction").ok
    assert (result.status, result.governing_mode) == ("fail", "breakout_shear")


def test_each_case_takes_one_path():
    """0.2 x 180 = 36 kN."""
    loads = [{"N": -180e3, "Vx": V} for V in (35e3, 37e3)] + [{"N": 5e3, "Vy": 2e3}]
    loads += [{"N": -180e3, "Vx": 5e3, "seismic": True}, {"name": "D+EQX", "N": -180e3, "Vx": 5e3, "seismic": False}]
    result = post(plate=ON_GROUT, loads=loads)
    assert paths(result) == [["friction"], *[["steel_shear"]] * 4]
    assert worst(result, "friction").capacity == approx(36e3)
    assert sum(force.shear for force in result.cases[1].anchor_forces) == approx(37e3)


def test_no_friction_on_an_envelope_or_a_stand_off():
    pressed = {"N": -180e3, "Vx": 5e3}
    connection = post_connection(plate=ON_GROUT, loads=pressed)
    enveloped = anchor_bim.check(replace(connection, loads=(replace(connection.loads[0], enveloped=True),)))
    assert "plate.friction_enveloped" in codes(enveloped)
    raised = post(plate={"friction": True, "standoff": 20}, loads=pressed)
    assert paths(enveloped) == paths(raised) == [["steel_shear"]]


def test_a_failure_that_friction_would_cure_names_it():
    result = post(plate={"rigid": True, "grout_thickness": 40}, loads={"N": -800e3, "Vx": 40e3})
    assert result.status == "fail"
    assert ("plate.friction",) in [note.asks for note in result.notes if note.code == "unknown.relief"]


def test_the_anchors_keep_the_torsion_under_friction():
    result = post(plate=ON_GROUT, loads={"N": -180e3, "Vx": 20e3, "Mz": 1e6})
    assert [force.shear for force in result.cases[0].anchor_forces] == approx([1e6 / (4 * 110 * 2**0.5)] * 4)


def guide_4_7_5(**lug):
    return run(
        anchor={"h_ef": 14, "positions": corners(8.5, 8.5)},
        plate={"outline": centred(15, 15), "thickness": 1, "grout_thickness": 2, "steel": "A572-50"},
        shear_lug={"width": 8, "thickness": 1, "depth": 2, "steel": "A572-50"} | lug,
        weld={"F_EXX": 70_000},
        loads={"Vx": 25_000},
    )


def test_guide_4_7_5_the_steel_and_the_weld_of_a_lug():
    result = guide_4_7_5(weld_leg=5 / 16)
    assert [check.utilisation for check in checks(result, "lug_steel")] == approx([75 / 90, 25 / 234])
    weld = worst(result, "lug_weld")
    assert (us_values(weld)["z_w"], us_values(weld)["F_r"]) == approx((1.208, 7914), rel=0.001)
    assert weld.utilisation == approx(7.914 / 10.44, rel=0.001)
    assert 47.8 / 90 <= worst(result, "plate_bending").utilisation <= 1.05 * 47.8 / 90


def test_a_lug_asks_for_its_steel_only_where_that_decides():
    assert guide_4_7_5(steel=None).missing_keys[0] == "shear_lug.steel"
    assert "shear_lug.steel" not in guide_4_7_5(steel=None, thickness=1.25).missing_keys
    assert "plate.no_lug_weld" in codes(guide_4_7_5())


def nib(V, lug, half=3000, **keys):
    concrete = {"thickness": 1500, "outline": centred(2 * half, 2 * half)}
    plate = {"rigid": True, "grout_thickness": 30, "steel": "S355"}
    return post(30, concrete=concrete, plate=plate, shear_lug=lug, loads={"Vx": V}, weld={"f_u": 490}, **keys)


def test_sci_p398_stub_of_heb_160():
    stub = {"width": 160, "thickness": 160, "flange": 13, "web": 8, "root_radius": 15, "depth": 94, "steel": "S355"}
    result = nib(300e3, stub | {"weld_leg": 4.5 * 2**0.5})
    assert worst(result, "lug_bearing").capacity == approx(300.8e3)
    bending, shear = checks(result, "lug_steel")
    assert (bending.values["M_face"], bending.values["N_sec"]) == approx((18.4e6, 125e3), rel=0.002)
    assert (bending.utilisation, shear.utilisation) == approx((125 / 738, 300 / 362), rel=0.005)
    weld = worst(result, "lug_weld")
    throats = [weld.values[part] / weld.capacity for part in ("F_flange", "F_web")]
    assert throats == approx([1.3, 4.5], abs=0.06)


def test_a_flat_nib_has_one_face_and_its_couple_pulls_on_the_anchors():
    result = nib(100e3, {"width": 150, "thickness": 30, "depth": 90})
    assert worst(result, "lug_bearing").capacity == approx(150 * 90 * 20 / 2)
    assert paths(result) == [["lug_bearing"]]
    assert sum(tensions(result)) == approx(100e3 * (30 + 30 + 30) / 240, rel=0.05), "over a lever arm of about 240"


def test_a_nib_in_a_pier_breaks_out_unless_links_hold_it():
    lug = {"width": 150, "thickness": 30, "depth": 90, "steel": "S355"}
    assert not worst(nib(100e3, lug, half=250), "lug_breakout").ok
    links = {"shear_area": 1600, "f_y": 500, "bar_diameter": 12, "loops": True, "shear_offset": 51}
    check = worst(nib(100e3, lug, half=250, reinforcement=links), "reinforcement_shear")
    assert check.demand == approx(100e3 * (1 + 51 / (0.85 * 2 * 140)))
