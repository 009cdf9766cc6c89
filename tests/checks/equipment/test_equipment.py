"""Equipment in earthquake. Forces are in lb and lengths in inches, unless a test says otherwise."""

import math
from dataclasses import replace

import pytest

import anchor_bim
from anchor_bim.checks.data.units import INCH, POUND
from anchor_bim.checks.evaluate import evaluate
from tests.helpers import codes

FAR = [[-200, -200], [200, -200], [200, 200], [-200, 200]]
CHILLER = {"weight": 3000, "centre": [0, 0, 30], "elevation": "20 ft", "a_p": 1, "R_p": 2.5, "I_p": 1.5}
SITE = {"tension": "overstrength", "shear": "overstrength", "omega_0": 2, "asce7": "7-16", "S_DS": 1.0}
SITE |= {"roof_height": "40 ft"}
EN_SITE = dict.fromkeys(("tension", "shear", "omega_0", "asce7", "S_DS")) | {"a_g": 0.2, "soil_factor": 1.2}
EN_SITE |= {"category": "C1", "option": "elastic"}
NO_COEFFICIENTS = {"a_p": None, "R_p": None}


def connection(unit=(), site=(), half=(20, 12), **more):
    def table(base, changes):
        return {name: value for name, value in (base | dict(changes)).items() if value is not None}

    positions = [[x * half[0], y * half[1]] for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return anchor_bim.connection(
        units="us",
        concrete={"strength": 4000, "thickness": 18, "outline": FAR},
        anchor={"type": "stud", "steel": "F1554-36", "diameter": 0.625, "h_ef": 6, "positions": positions},
        equipment=table(CHILLER, unit),
        seismic=table(SITE, site),
        **more,
    )


def steps(*args, **more):
    result = evaluate(connection(*args, **more), checks=False)
    return {step.symbol: step.value / step.dimension.size("us") for step in result.load_steps}


def greatest(result, force="tension"):
    return max(getattr(each, force) for case in result.cases for each in case.anchor_forces) / POUND


def test_a_heat_pump_on_a_roof():
    """A permit calculation of Everett, WA. It prints 99.3 lb, as it does not cap z/h at 1; with the cap, 89.4."""
    unit = {"weight": 204, "a_p": 2.5, "R_p": 6, "I_p": 1, "elevation": "14 ft"}
    found = steps(unit, {"S_DS": 0.876, "roof_height": "12 ft"})
    printed = {"F_p": 89.4, "F_p_min": 53.6, "F_p_max": 285.9, "F_pv": 36}
    assert {name: found[name] for name in printed} == pytest.approx(printed, rel=0.01)


def test_the_track_of_a_security_closure():
    """A permit calculation of Santa Ana, CA, for each square foot."""
    found = steps({"weight": 2.7, "I_p": 1, "elevation": "11.458 ft"}, {"S_DS": 1.027, "roof_height": "20 ft"})
    assert [round(found[name], 2) for name in ("F_p", "F_p_min", "F_p_max")] == [0.95, 0.83, 4.44]


def test_the_overturning_of_a_chiller():
    """panacheg.com: F_p = 1,800 lb gives 32,400 lb in, and 675 lb on each anchor; F_pv gives 150 lb."""
    unit = {"centre": [0, 0, 18], "R_p": 2, "I_p": 1, "elevation": "40 ft"}
    result = evaluate(connection(unit, {"omega_0": 1}, half=(12, 12)))
    found = {step.symbol: step.value / step.dimension.size("us") for step in result.load_steps}
    assert (found["F_p"], found["F_pv"], found["M_E"]) == pytest.approx((1800, 600, 32_400))
    (case,) = (case for case in result.cases if case.name == "0.9 weight + 1.0 F_p at 90° + 1.0 F_pv")
    assert max(each.tension for each in case.anchor_forces) / POUND == pytest.approx(675 + 150 - 0.9 * 750)


def test_on_legs_the_worst_direction_is_skew():
    # F_p = 0.4 x 3000 x 2 x 1.5 / 2.5 = 1440. A corner takes M sqrt(1/(4 a)^2 + 1/(4 b)^2), less 0.7 W / 4.
    result = evaluate(connection())
    assert greatest(result) == pytest.approx(2 * 1440 * 30 * math.hypot(1 / 80, 1 / 48) - 525, rel=0.002)
    assert greatest(result, "shear") == pytest.approx(2 * 1440 / 4)
    assert (result.status, result.connection.loads) == ("pass", ())


def test_an_eccentric_mass_twists_the_unit():
    # Toward y, the torsion of 2880 x 10 adds 28800 x 20 / 2176 along y to 720, and 28800 x 12 / 2176 along x.
    result = evaluate(connection({"centre": [10, 0, 30]}))
    (case,) = (case for case in result.cases if case.name == "0.9 weight + 1.0 F_p at 90° + 1.0 F_pv")
    assert max(each.shear for each in case.anchor_forces) / POUND == pytest.approx(math.hypot(984.7, 158.8), rel=1e-3)
    # The weight, 10 in. toward +x, lifts the -x side: 2880 x 30 / 48 - 525 + 2100 x 10 / 80.
    assert case.anchor_forces[0].tension / POUND == pytest.approx(1800 - 525 + 262.5)


def test_a_base_lies_between_legs_and_tipping_about_its_rim():
    plate = {"outline": [[-24, -16], [24, -16], [24, 16], [-24, 16]], "rigid": True, "welded": True}
    result = evaluate(connection(plate=plate))
    (case,) = (case for case in result.cases if case.name == "0.9 weight + 1.0 F_p at 90° + 1.0 F_pv")
    about_the_rim = (86_400 - 2100 * 16) * 28 / (2 * 28**2 + 2 * 4**2)
    assert about_the_rim < max(each.tension for each in case.anchor_forces) / POUND < 1800 - 525


@pytest.mark.parametrize(("mounting", "N", "Vy", "Mx"), [("ceiling", 4200, 0, 0), ("wall", 0, -4200, 126_000)])
def test_weight_acts_down_whatever_holds_the_unit(mounting, N, Vy, Mx):
    (load,) = (c.load for c in evaluate(connection({"mounting": mounting})).cases if c.name == "1.4 weight")
    assert (load.N / POUND, load.Vy / POUND, load.Mx / POUND / INCH) == pytest.approx((N, Vy, Mx))


@pytest.mark.parametrize(
    ("unit", "site", "share"),
    [
        ({"a_p": 2.5, "R_p": 1, "I_p": 1}, {}, 1.6),
        ({"elevation": "-3 ft", "I_p": 1}, {"roof_height": None}, 0.3),
        ({"a_p": 2.5, "R_p": 12, "I_p": 1}, {}, 0.4 * 2.5 * 2 / 6),
        (NO_COEFFICIENTS | {"component": "on_springs", "loose_snubbers": True}, {}, 2 * 0.4 * 2.5 * 2 * 1.5 / 2),
        ({"C_AR": 1.4, "R_po": 2}, {"asce7": "7-22"}, 0.6 * 2.25 / 1.3 * 0.7),
        ({"C_AR": 1, "R_po": 1.5}, {"asce7": "7-22", "period": 0.8, "R_mu": 1.4}, 0.4 * (1.625 + 0.75 / 1024) / 1.4),
        ({"component": "on_neoprene", "loose_snubbers": False, "elevation": 0}, {"asce7": "7-22"}, 0.6 * 1.8 / 1.3),
    ],
)
def test_the_force_to_asce_7_by_hand(unit, site, share):
    assert steps(unit, site)["F_p"] == pytest.approx(3000 * share)


@pytest.mark.parametrize(
    ("unit", "site", "horizontal", "vertical"),
    [
        ({}, {}, 0.24 * (1.5 * 3 - 0.5), 0.2 * 3),
        ({"component": "switchgear"}, {"a_vg": 0.1}, 0.24 * (1.5 * 1.5 - 0.5) / 2, 0.1 * 1.5 / 2),
        ({"period": 2.4, "q_a": 2}, {"period": 0.6, "a_vg": 0}, 0.24 / 2, 0),
    ],
)
def test_the_force_to_annex_c_by_hand(unit, site, horizontal, vertical):
    found = steps(NO_COEFFICIENTS | unit, EN_SITE | site, method="en1992-4")
    assert (found["F_a"], found["F_va"]) == pytest.approx((4500 * horizontal, 4500 * vertical))


def test_everything_that_is_missing_is_asked_in_one_round():
    result = evaluate(connection(dict.fromkeys(CHILLER) | {"weight": 3000}, dict.fromkeys(SITE)))
    asked = {note.asks[0].partition(".")[2] for note in result.notes if note.effect == "blocks" and "." in note.asks[0]}
    assert result.status == "incomplete"
    assert asked == {"centre", "elevation", "I_p", "component", "roof_height", "asce7", "S_DS", "tension", "shear"}


def test_a_forgotten_weight_does_not_pass_on_other_loads():
    result = evaluate(connection({"weight": None}, dict.fromkeys(SITE), loads={"N": 100}))
    assert (result.status, "input.unused" in codes(result)) == ("incomplete", True)


def test_a_dead_load_beside_the_weight_does_not_pass():
    assert "equipment.dead_twice" in codes(evaluate(connection(loads={"type": "D", "N": -3000})))


@pytest.mark.parametrize(("weight", "status"), [(1000, "pass"), (8000, "incomplete")])
def test_an_unknown_centre_of_mass_is_tried_throughout_the_solid(weight, status):
    given = connection({"weight": weight, "centre": None})
    box = ((-500, -300, 0), (500, 300, 1500))
    result = evaluate(replace(given, equipment=replace(given.equipment, box=box, up=(0, 0, 1))))
    assert result.status == status
    assert any("equipment.centre" in note.asks for note in result.notes) == (status == "incomplete")
