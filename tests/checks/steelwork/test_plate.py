"""What the analysis of the plate does to a verdict."""

import gc
import math

import pytest
import shapely

from anchor_bim.checks.engine.job import Job
from anchor_bim.errors import InputError
from tests.checks.steelwork.plates import SHS, centred, corners, i_section, post, tensions
from tests.helpers import box, codes, grid, run, says, worst

RIBS = [box(x - 5, y0, x + 5, y1) for x in (-45, 45) for y0, y1 in ((50, 150), (-150, -50))]


def modes(result):
    return {each.check.mode for each in result.worst}


def test_a_thin_plate_doubles_the_force_and_yields():
    """A prototype with another mesher found 52.0 kN, and a moment of 1.64 to 1.72 times the plastic one."""
    result = post(12)
    assert (result.plate.tension, result.plate.tension_rigid) == pytest.approx((52.0e3, 24.4e3), rel=0.03)
    assert worst(result, "plate_bending").utilisation == pytest.approx(1.7, rel=0.08)
    assert (result.status, worst(result, "steel_tension").demand) == ("fail", result.plate.tension)


def test_anchors_near_the_member_take_more_than_their_share():
    result = post(
        15,
        plate={"outline": centred(400, 250)},
        anchor={"diameter": 12, "positions": grid((-160, 0, 160), (-85, 85))},
        member=SHS | {"width": 80, "depth": 80, "wall": 5},
        loads={"N": 80e3},
    )
    assert result.plate.ratio > 2
    assert tensions(result)[1] == pytest.approx(tensions(result)[4]) == result.plate.tension


@pytest.mark.parametrize("thickness", [10, 20, 60])
def test_no_mode_is_used_less_than_under_the_rigid_plate(thickness):
    loads = [{"N": 20e3, "Mx": 5e6, "Vx": 9e3}, {"N": -30e3, "My": 9e6, "Mx": 3e6}]
    flexible, rigid = post(thickness, loads=loads), post(thickness, loads=loads, plate={"rigid": True})
    for mode in modes(rigid) - {"plate_bearing"}:
        assert worst(flexible, mode).utilisation >= worst(rigid, mode).utilisation * (1 - 1e-9)


@pytest.mark.parametrize(
    ("thickness", "asks"),
    [(None, ()), (12, ("member.shape", "plate.rigid")), (50, ())],
    ids=["unknown", "thin", "thick"],
)
def test_the_member_is_asked_for_where_a_small_one_would_overload_the_plate(thickness, asks):
    result = post(thickness, member={}, plate={"steel": None})
    assert (result.missing_keys, result.plate.label) == (asks, "rigid plate, not verified")
    assert result.status == ("incomplete" if asks else "pass")


@pytest.mark.parametrize("loads", [{"N": 40e3}, {"N": 40e3, "My": 1e6}, {"N": -200e3}])
def test_the_small_member_that_is_tried_is_as_bad_as_a_gusset(loads):
    (question,) = (
        note for note in post(8, member={}, loads=loads).notes if "member.shape" in note.asks and note.outcomes
    )
    assert (
        question.outcomes[1].utilisation
        >= 0.97 * post(8, member={"outline": centred(10, 150)}, loads=loads).utilisation
    )


def test_a_plate_that_holds_only_on_stiff_anchors_asks_for_their_stiffness():
    """As a cantilever from the tube it is at 3,750 x 2.25 / (0.9 x 36,000 x 4 x 0.4375^2 / 4) = 1.36."""
    result = run(
        anchor={
            "type": None,
            "steel": None,
            "product": "hilti-kb-tz2",
            "h_ef": 4.75,
            "positions": grid([0], (-4.25, 4.25)),
        },
        plate={"outline": centred(4, 11.5), "thickness": 0.4375, "steel": "A36"},
        member={"shape": "box", "width": 4, "depth": 4, "wall": 0.25},
        loads={"N": 7500},
    )
    (question,) = (note for note in result.notes if note.asks == ("anchor.stiffness",))
    assert question.outcomes[1].utilisation == pytest.approx(1.36, rel=0.01)


@pytest.mark.parametrize("lighter", [0, 20])
def test_soft_anchors_that_overload_the_concrete_under_an_idle_plate_are_asked_about(lighter):
    """They bring the third row into tension, and with it the edge behind that row."""
    studs = {"type": "stud", "diameter": 20, "h_ef": 180, "f_ya": 400, "f_uta": 550, "A_brg": 600}
    studs["positions"] = grid((-160, 160), (-105, 0, 105))
    keys = {
        "units": "si",
        "method": "en1992-4",
        "concrete": {"strength": 25, "thickness": 480, "outline": centred(6000, 570), "splitting_reinforcement": True},
        "plate": {"outline": centred(420, 310), "thickness": 40, "f_y": 355},
        "member": {"shape": "box", "width": 135, "depth": 135, "wall": 10},
        "loads": [*({"My": 3e5 * number} for number in range(lighter)), {"N": 48e3, "Mx": 12.8e6}],
    }
    stiff, soft = (run(anchor=studs | {"stiffness": stiffness}, **keys) for stiffness in (390e3, 190e3))
    assert (stiff.status, soft.status, soft.governing_mode) == ("pass", "fail", "breakout_tension")
    assert worst(stiff, "plate_bending").utilisation < 0.4
    assert run(anchor=studs, **keys).missing_keys == ("anchor.stiffness",)


@pytest.mark.parametrize(("weld", "lever"), [({}, 40), ({"leg": 10}, 32)])
def test_no_section_needs_more_than_its_plastic_moment(weld, lever):
    """On a stand-off each row takes 44 / 0.24 = 183 kN, 40 mm from the flange."""
    keys = {"plate": {"outline": centred(180, 320), "steel": "S235", "standoff": 25}, "loads": {"Mx": 44e6}}
    keys |= {"anchor": {"diameter": 24, "positions": corners(100, 240)}, "member": i_section(160, 160, 13, 8)}
    check = worst(post(25, method="aci318-19", weld=weld, **keys), "plate_bending")
    assert check.values["m_sec"] == pytest.approx(44e6 / 240 * lever / 180, rel=0.001)
    assert check.utilisation >= check.values["m_sec"] / (0.9 * 235 * 25**2 / 4) * (1 - 1e-9)


def test_a_plate_that_is_declared_rigid_is_not_analysed():
    result = post(12, plate={"rigid": True})
    assert (result.status, result.plate.rigidity) == ("pass", "declared")
    assert "plate_bending" not in modes(result)


@pytest.mark.parametrize(("thickness", "status"), [(25, "pass"), (16, "incomplete"), (8, "fail")])
def test_the_grade_is_asked_for_only_where_it_decides(thickness, status):
    result = post(thickness, plate={"steel": None}, anchor={"h_ef": 250, "diameter": 20})
    assert (result.status, "plate.steel" in result.missing_keys) == (status, status == "incomplete")


def test_softer_anchors_pry_less():
    assert post(12, anchor={"stiffness": 50e3}).plate.tension < 0.8 * post(12).plate.tension


def test_stiffeners_help_only_once_they_are_declared():
    keys = {"anchor": {"h_ef": 250, "diameter": 20}, "member": SHS | {"stiffeners": RIBS}}
    assert post(12, **keys).missing_keys == ("member.stiffened",)
    assert post(25, **keys).status == "pass"
    keys["member"]["stiffened"] = True
    assert post(12, **keys).status == "pass"


def test_a_stand_off_carries_compression_on_its_anchors():
    result = post(plate={"standoff": 30}, loads={"N": -40e3})
    assert tensions(result) == pytest.approx([-10e3] * 4)
    assert "plate_bending" in modes(result)
    assert "plate_bearing" not in modes(result)


def test_an_edge_that_overhangs_the_concrete_cannot_pry():
    loads = {"N": 60e3}
    assert post(12, loads=loads).plate.ratio > 1.3
    over = post(12, loads=loads, plate={"outline": centred(420, 420)}, concrete={"outline": centred(236, 236)})
    assert over.plate.ratio < 1.1


def test_the_leg_of_an_angle_bends_as_a_cantilever():
    """Two anchors 50 from the upright leg's middle, and 30 from the toe: statics gives F (1 + 50 / 30) at the least."""
    result = post(
        15,
        plate={"outline": box(-5, -75, 80, 75)},
        anchor={"positions": [(50, -40), (50, 40)]},
        member={"outline": centred(10, 150)},
        loads={"N": 10e3},
    )
    assert 10e3 * (1 + 50 / 30) < sum(tensions(result)) < 1.25 * 10e3 * (1 + 50 / 30)
    moment = worst(result, "plate_bending").values["m_Ed"]
    assert moment == pytest.approx(10e3 * (50 - 0.75 * 16) / 150, rel=0.1), "at the edge of the nut"


@pytest.mark.parametrize("method", ["en1992-4", "aci318-19"])
@pytest.mark.parametrize("loads", [{"N": 6e3}, {"N": 4e3, "Mx": 2e5}, {"N": -2e3, "My": 4e5}])
def test_an_angle_bears_on_its_toe(method, loads):
    """About 10 kN on a strip 150 long, which is far from the upright leg."""
    keys = {"plate": {"outline": box(-5, -75, 95, 75)}, "anchor": {"positions": [(55, -40), (55, 40)]}}
    result = post(10, member={"outline": centred(10, 150)}, method=method, loads=loads, **keys)
    assert result.status == "pass"
    assert 10e3 / (150 * 40) < worst(result, "plate_bearing").demand < 10e3 / (150 * 2)


def test_a_round_plate_is_as_strong_in_every_direction():
    ring = [(140 * math.cos(k * math.pi / 4), 140 * math.sin(k * math.pi / 4)) for k in range(8)]
    keys = {"plate": {"outline": shapely.Point(0, 0).buffer(180)}, "anchor": {"positions": ring}}
    keys["member"] = {"shape": "pipe", "width": 168, "wall": 6}
    one, other = (post(15, loads=loads, **keys) for loads in ({"Mx": 14.14e6}, {"Mx": 10e6, "My": 10e6}))
    assert one.plate.tension == pytest.approx(other.plate.tension, rel=0.03)
    used = [worst(result, "plate_bending").utilisation for result in (one, other)]
    assert used[0] == pytest.approx(used[1], rel=0.08)


def test_a_plate_outside_the_model_is_incomplete_and_says_why():
    result = post(plate={"outline": centred(200_000, 300)}, loads={"N": 1e3})
    assert "plate.rigid" in result.missing_keys
    assert "plate.not_analysed" in codes(result)


def test_bearing_takes_beta_j():
    """2/3 x 1.25 x 16.67 = 13.9 MPa against 18.75 MPa."""
    concrete = {"strength": 25, "outline": centred(500, 500)}
    result = post(member={}, plate={"outline": centred(400, 400), "steel": None}, concrete=concrete, loads={"N": -3e6})
    assert worst(result, "plate_bearing").utilisation == pytest.approx(1.35, rel=0.002)


def test_a_thin_plate_bears_only_near_the_column():
    keys = {"plate": {"outline": centred(450, 450)}, "anchor": {"positions": corners(350, 350)}}
    keys |= {"member": i_section(200, 200, 15, 9), "loads": {"N": -1200e3, "Mx": 40e6}}
    assert not worst(post(12, **keys), "plate_bearing").ok
    assert worst(post(40, **keys), "plate_bearing").ok


@pytest.mark.parametrize(
    ("method", "weld", "strength", "gain"),
    [
        ("en1992-4", {"f_u": 430}, 430 / (3**0.5 * 0.85 * 1.25), 1.5**0.5),
        ("aci318-19", {"F_EXX": 483}, 0.75 * 0.6 * 483, 1),
    ],
)
def test_a_weld_under_a_rigid_plate_takes_the_pull_evenly(method, weld, strength, gain):
    result = post(method=method, plate={"rigid": True}, weld={"throat": 4, **weld}, loads={"N": 80e3})
    check = worst(result, "weld")
    assert (check.demand, check.capacity) == pytest.approx((80e3 / 400 / 4 / gain, strength))


@pytest.mark.parametrize(("pressure", "status"), [(10, "pass"), (20, "incomplete"), (40, "fail")])
def test_grout_beyond_the_limit_of_beta_j_is_bounded(pressure, status):
    """Unconfined, f_jd = 2/3 x 30 / 1.5 = 13.3 MPa. With k_j = 1 + 400 / 300 it would be 31.1 MPa."""
    result = post(plate={"rigid": True, "grout_pad": True, "grout_thickness": 70}, loads={"N": -pressure * 300 * 300})
    assert result.status == status
    if status == "pass":
        assert worst(result, "plate_bearing").capacity == pytest.approx(2 / 3 * 30 / 1.5)


@pytest.mark.parametrize("method", ["en1992-4", "aci318-19"])
@pytest.mark.parametrize("Mx", [45e6, 75e6, 105e6])
def test_what_bears_on_weaker_concrete_bears_on_stronger(method, Mx):
    keys = {"member": i_section(200, 200, 15, 9), "plate": {"outline": centred(340, 340)}, "method": method}
    keys |= {"anchor": {"diameter": 24, "h_ef": 300, "positions": corners(260, 260)}, "loads": {"N": -800e3, "Mx": Mx}}
    passes = [worst(post(25, concrete={"strength": f}, **keys), "plate_bearing").ok for f in (20, 25, 40)]
    assert passes == sorted(passes)


def test_the_weld_that_is_reported_as_needed_just_passes():
    needed = post(weld={}).plate.required_throat
    assert says(post(), "needs a throat of")
    assert worst(post(weld={"throat": needed * 1.0001}), "weld").utilisation == pytest.approx(1, rel=0.001)


@pytest.mark.parametrize(
    ("member", "words"),
    [(SHS | {"wall": 60}, "too thick"), ({"outline": box(900, 900, 950, 950)}, "does not stand on the plate")],
)
def test_a_member_that_cannot_be_is_refused(member, words):
    with pytest.raises(InputError, match=words):
        post(member=member)


@pytest.mark.parametrize("method", ["en1992-4", "aci318-19"])
def test_a_check_leaves_no_job_for_the_collector_of_cycles(method):
    gc.collect()
    earlier = {each for each in gc.get_objects() if isinstance(each, Job)}  # other tests may still hold some
    gc.disable()
    try:
        for number in range(20):
            post(method=method, weld={"throat": 8}, loads={"Mx": 9e6, "Vx": 1e3 + number})
        assert sum(isinstance(each, Job) and each not in earlier for each in gc.get_objects()) <= 4 * 8
    finally:
        gc.enable()


@pytest.mark.parametrize(
    ("plate", "anchor", "length"),
    [
        ({}, {}, 128 + 20),
        ({"grout_pad": True, "grout_thickness": 30}, {}, 128 + 30 + 20),
        ({"standoff": 40}, {}, 128 + 40 + 20),
        ({"welded": True}, {"type": "stud"}, 128),
    ],
)
def test_an_anchor_stretches_over_eight_diameters_and_the_grip(plate, anchor, length):
    result = post(plate=plate, anchor={"A_se": 157} | anchor)
    assert worst(result, "plate_bending").values["k_a"] == pytest.approx(210_000 * 157 / length)


def thin(loads, **keys):
    """A plate of 8 mm under an I section, on which a coarse mesh gives too low a moment."""
    keys |= {"member": i_section(140, 140, 12, 7), "anchor": {"positions": corners(200, 200)}}
    return worst(post(8, loads=loads, **keys), "plate_bending")


def test_bending_is_the_refined_moment_against_the_plastic_one():
    check = thin({"N": 60e3}, factors={"gamma_M0": 1.1})
    assert 1.01 < check.values["k_mesh"] < 1.2
    assert check.utilisation == pytest.approx(check.values["k_mesh"] * check.values["m_Ed"] / (275 / 1.1 * 8**2 / 4))


def test_the_mesh_is_refined_for_the_worst_case_from_a_utilisation_of_0_6():
    limit = 60e3 * 0.6 * (275 * 8**2 / 4) / thin({"N": 60e3}).values["m_Ed"]
    light, heavy = {"N": 0.98 * limit}, {"N": 1.02 * limit}
    gains = [thin(loads).values["k_mesh"] for loads in (light, heavy, [{"Mx": 1e5}, heavy])]
    assert gains[0] == 1 < gains[1] == gains[2]


@pytest.mark.parametrize("N", [-10e3, 20e3])
def test_the_flexible_plate_earns_the_cone_no_more_help_than_the_rigid_one(N):
    keys = {"anchor": {"h_ef": 250}, "loads": {"N": N, "Mx": 13e6}}
    flexible, rigid = (worst(post(12, plate={"rigid": it}, **keys), "breakout_tension") for it in (False, True))
    assert flexible.demand > 1.5 * rigid.demand
    assert flexible.values.get("psi_M_N", 1) == pytest.approx(rigid.values.get("psi_M_N", 1))


def test_a_plate_that_fails_with_its_stiffeners_too_is_not_asked_about():
    keys = {"anchor": {"h_ef": 250, "diameter": 20}, "loads": {"Mx": 26e6}}
    result, declared = (
        post(12, member=SHS | {"stiffeners": RIBS} | more, **keys) for more in ({}, {"stiffened": True})
    )
    assert 1 < declared.utilisation < 2
    assert (result.status, result.missing_keys) == ("fail", ())


def test_the_pressures_of_the_drawing_balance_the_load_and_the_anchors():
    (case,) = post(12).cases
    pulls = [force.tension for force in case.anchor_forces]
    assert case.plate.compression == pytest.approx(10e3 + sum(pulls), rel=1e-3)
    lifting = sum(pull * y for pull, (_, y) in zip(pulls, corners(220, 220), strict=True))
    assert lifting - case.plate.compression * case.plate.centre[1] == pytest.approx(13e6, rel=1e-3)


def test_the_diameter_of_a_pipe_is_pointed_to_its_width():
    with pytest.raises(InputError, match=r"belongs under \[anchor\]\. Or did you mean `width`"):
        post(member={"shape": "pipe", "diameter": 100, "wall": 6})
