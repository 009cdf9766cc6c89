"""The anchor reinforcement that a design chooses, and what it says of a column that nothing fits."""

from dataclasses import replace

import pytest

import anchor_bim
from anchor_bim.checks.data.units import INCH
from anchor_bim.checks.design.dead_end import dead_end
from anchor_bim.checks.design.reinforcing import reinforced
from anchor_bim.checks.design.stock import stock_for
from tests.helpers import box, build, codes, grid


def pier(load, side=24, thickness=48, h_ef=15, method="aci318-19", diameter=1):
    concrete = {"thickness": thickness, "outline": box(-side / 2, -side / 2, side / 2, side / 2)}
    return build(
        method=method,
        concrete=concrete | {"splitting_reinforcement": True},
        anchor={"diameter": diameter, "steel": "F1554-55", "h_ef": h_ef, "positions": grid((-4, 4), (-4, 4))},
        plate={"outline": box(-6, -6, 6, 6), "thickness": 1, "rigid": True, "holes": "filled"},
        loads=[load],
    )


def offers(connection):
    result = anchor_bim.check(connection)
    assert result.status == "fail"
    return list(reinforced(result.connection, result, stock_for(connection.method, "us")))


@pytest.mark.parametrize("method", ["aci318-19", "aci318-25", "en1992-4"])
@pytest.mark.parametrize("load", [{"N": 40e3}, {"Vx": 14e3}, {"N": 35e3, "Vx": 12e3}, {"N": 5e3, "My": 330e3}])
def test_the_bars_for_a_pier_pass_and_leave_no_question(method, load):
    connection = pier(load, method=method)
    results = [anchor_bim.check(replace(connection, reinforcement=bars)) for bars in offers(connection)]
    assert results[-1].status == "pass"
    assert "bars.not_relied_on" not in codes(results[-1])


def test_forty_kip_take_one_number_5_at_each_rod():
    """10 kip over 0.75 x 60 ksi is 0.22 in2: more than a No. 4, and two of those are heavier."""
    (bars,) = offers(pier({"N": 40e3}))
    assert (bars.tension_count, bars.bar_diameter, bars.shear_area) == (4, pytest.approx(0.625 * INCH), None)


@pytest.mark.parametrize("keys", [{"h_ef": 7}, {"thickness": 19}])
def test_no_bars_are_offered_that_cannot_be_developed(keys):
    assert offers(pier({"N": 40e3}, **keys)) == []


def test_a_dead_end_names_the_mode_and_the_least_wider_pier():
    note = dead_end(pier({"N": 40e3}, thickness=19))
    assert (note.effect, note.subjects[:2]) == ("fails", ("breakout_tension", "concrete.outline"))
    least = next(
        more for more in range(1, 40) if anchor_bim.check(pier({"N": 40e3}, 24 + 2 * more, 19)).status == "pass"
    )
    assert f"{least} in wider on every side" in note.text


def test_a_thin_footing_is_told_to_thicken():
    assert "concrete.thickness" in dead_end(pier({"N": 60e3}, side=200, thickness=10, h_ef=6)).subjects


@pytest.mark.parametrize(("side", "keys"), [(200, ()), (24, ("concrete.outline",))])
def test_concrete_is_not_blamed_for_weak_rods(side, keys):
    note = dead_end(pier({"N": 50e3}, side, diameter=0.5))
    assert note.subjects[1:] == keys
    assert "It would pass" not in note.text
