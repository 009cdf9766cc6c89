import pytest

from anchor_bim import InputError
from anchor_bim.checks.data.units import POUND
from tests.helpers import grid, run, says, worst

ASD = {"method": "asd", "anchor": {"type": None, "product": "simpson-set", "h_ef": 6.75}}
BONDED = {"type": "adhesive", "tau_cr": 1000, "tau_uncr": 2000, "category": 1}


def axial(loads, **keys):
    cases = run(loads=[{"type": kind, "N": value} for kind, value in loads], **keys).cases
    return sorted(round(case.load.N / POUND, 6) for case in cases)


def test_strength_combinations_of_dead_live_and_wind():
    # 1.4D; 1.2D + 1.6L; 1.2D + L; 1.2D + 0.5W; 1.2D + W + L; 1.2D + W; 0.9D + W
    assert axial([("D", -1000), ("L", -100), ("W", 3000)]) == [-1400, -1360, -1300, 300, 1700, 1800, 2100]


@pytest.mark.parametrize(
    ("keys", "factor"),
    [
        ({}, 1),
        ({"method": "aci318-14"}, 1),
        ({"method": "aci318-05"}, 1.6),
        ({"wind_level": "service"}, 1.6),
        (ASD, 1),
        (ASD | {"wind_level": "strength"}, 0.6),
        ({"method": "en1992-4"}, 1.5),
    ],
)
def test_the_wind_factor_is_the_editions(keys, factor):
    assert axial([("W", 1000)], **keys) == [1000 * factor]


def test_allowable_stress_combinations():
    # D + L; D; D + 0.75L; D + 0.75L + 0.75W; D + 0.75W; D + W; 0.6D + W
    assert axial([("D", -1000), ("L", -100), ("W", 3000)], **ASD) == [-1100, -1075, -1000, 1175, 1250, 2000, 2400]


def test_en_1990_lets_each_variable_load_lead():
    found = axial([("D", -1000), ("L", 100), ("W", 3000)], method="en1992-4")
    assert found[-1] == -1000 + 1.5 * 3000 + 1.5 * 0.7 * 100
    assert round(-1350 + 1.5 * 100 + 1.5 * 0.6 * 3000) in found


def test_wind_cases_are_alternatives_and_dead_loads_add():
    assert axial([("D", 100), ("D", 200), ("W", 1000), ("W", 2000)])[-1] == 1.2 * 300 + 2000


def test_vertical_earthquake_adds_in_either_sense():
    # 1.4D; then 1.2D and 0.9D, each alone with +-Ev and with E +- Ev
    expected = [-1400] + [dead + quake + up for dead in (-1200, -900) for quake in (0, 5000) for up in (-70, 70)]
    assert axial([("D", -1000), ("E", 5000), ("Ev", -70)]) == sorted(expected)


@pytest.mark.parametrize(
    ("keys", "vertical", "highest"),
    [({}, [200, 100], 5300), ({}, [200, -200], 5200), (ASD, [200], 0.7 * 5200), ({"method": "en1992-4"}, [200], 5200)],
)
def test_vertical_earthquake_takes_the_factor_of_the_horizontal(keys, vertical, highest):
    assert axial([("E", 5000), *(("Ev", value) for value in vertical)], **keys)[-1] == pytest.approx(highest)


def test_overstrength_leaves_the_vertical_part_alone():
    loads = [{"type": "D", "N": -6000}, {"type": "E", "N": 4200}, {"type": "Ev", "N": -1200}]
    result = run(seismic={"tension": "overstrength", "omega_0": 2}, loads=loads)
    assert result.governing_case == "0.9 D + 1.0 E - 1.0 Ev"
    assert worst(result, "steel_tension").demand / POUND == pytest.approx(-0.9 * 6000 + 2 * 4200 + 1200)


@pytest.mark.parametrize(
    ("name", "status"),
    [("Ev", "incomplete"), ("EQ vertical", "incomplete"), ("EQ y", "pass"), ("EQ overturning", "pass")],
)
def test_a_vertical_part_among_the_alternatives_does_not_pass(name, status):
    loads = [{"name": "Eh", "type": "E", "N": 100}, {"name": name, "type": "E", "N": 10}]
    assert run(seismic={"tension": "overstrength", "omega_0": 2}, loads=loads).status == status


def test_a_favourable_live_load_may_be_absent():
    assert axial([("L", 1000), ("L", -900)])[-1] == 1600


def test_dead_load_is_sustained_and_earthquake_is_seismic():
    result = run(anchor=BONDED, loads=[{"type": "D", "N": 1000}, {"type": "E", "N": 5000}])
    assert worst(result, "sustained_bond").demand / POUND == pytest.approx(1400)
    assert {case.name: case.load.seismic for case in result.cases} == {
        "1.4 D": False,
        "1.2 D + 1.0 E": True,
        "0.9 D + 1.0 E": True,
    }


@pytest.mark.parametrize("kind", [{}, {"type": "L"}])
def test_a_sustained_zero_on_a_moment_does_not_beat_the_stated_share(kind):
    keys = {"anchor": BONDED | {"positions": grid((-4, 4), (-4, 4))}, "sustained_share": 1}
    unsaid, zero = (run(loads={"Mx": 9000} | kind | own, **keys) for own in ({}, {"N_sustained": 0}))
    assert worst(zero, "sustained_bond").demand == worst(unsaid, "sustained_bond").demand > 0
    pulled = run(loads={"N": 1000, "N_sustained": 0} | kind, **keys)
    assert "sustained_bond" not in {each.check.mode for each in pulled.worst}


def test_a_factored_load_can_be_reversible():
    cases = run(loads={"name": "gust", "N": 10, "Vx": 20, "reversible": True}).cases
    assert [(case.name, case.load.N > 0, case.load.Vx > 0) for case in cases] == [
        ("gust", True, True),
        ("gust (shear reversed)", True, False),
    ]


def senses(**load):
    """N, Vy and Mx of each case, in lb and lb in."""
    cases = run(anchor={"positions": grid((-4, 4), (-4, 4))}, loads=load | {"reversible": True}).cases
    return {(round(c.load.N / POUND), round(c.load.Vy / POUND), round(c.load.Mx / POUND / 25.4)) for c in cases}


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ({"type": "W", "N": 10, "Vy": 20, "Mx": -30}, {(10, 20, -30), (10, -20, -30), (-10, -20, 30)}),
        ({"type": "E", "N": -10}, {(-10, 0, 0), (10, 0, 0)}),
        ({"type": "W", "Mx": 30}, {(0, 0, 30), (0, 0, -30)}),
        ({"N": 10, "Vy": 20, "Mx": -30}, {(10, 20, -30), (10, -20, -30), (10, -20, 30)}),
        ({"type": "L", "N": 10, "Mx": 30}, {(16, 0, 48), (16, 0, -48)}),
    ],
)
def test_wind_and_earthquake_turn_whole_and_other_loads_keep_their_axial_force(load, expected):
    assert senses(**load) == expected


def test_reversals_count_toward_the_limit():
    loads = [{"type": "D", "Vx": 1 + number, "reversible": True} for number in range(40)]
    with pytest.raises(InputError, match="limit of 20,000 combinations"):
        run(loads=loads)


def test_sustained_tension_above_the_total_is_a_case_of_its_own():
    result = run(loads={"N": 100, "N_sustained": 90_000})
    assert (result.status, result.governing_case) == ("fail", "LC1 (sustained part alone)")


def test_the_result_says_that_wind_acts_only_as_given():
    assert says(run(loads={"type": "W", "N": -9000}), "only in the sense given")


@pytest.mark.parametrize(
    ("keys", "load", "words"),
    [
        ({}, {"level": "service"}, "needs factored loads"),
        (ASD, {"level": "factored"}, "needs service loads"),
        ({}, {"level": "factored", "type": "D"}, "factored twice"),
    ],
)
def test_loads_of_the_wrong_level_are_refused(keys, load, words):
    with pytest.raises(InputError, match=words):
        run(loads={"N": 100} | load, **keys)
