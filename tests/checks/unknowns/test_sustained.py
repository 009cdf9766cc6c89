"""The sustained part of a load, by hand in lb, in. and psi."""

from math import pi

import pytest

from tests.helpers import box, codes, grid, run, worst

ROD = {"type": "adhesive", "steel": "A193-B7", "diameter": 0.5, "h_ef": 6, "category": 1, "tau_cr": 1000}
ROD |= {"tau_uncr": 2000}
BOND = 0.65 * 1000 * pi * 0.5 * 6
SUSTAINED = 0.55 * BOND


def hanger(*loads, **keys):
    return run(anchor=ROD, loads=list(loads), **keys)


def question(result):
    (note,) = (note for note in result.notes if note.effect == "blocks")
    return note


@pytest.mark.parametrize("name", ["1.4D", "Wind", ""])
def test_it_is_asked_for_with_both_figures_whatever_the_load_is_called(name):
    result = hanger({"name": name, "N": 5000})
    assert (result.status, result.missing_keys) == ("incomplete", ("sustained_share",))
    assert result.utilisation == pytest.approx(5000 / BOND)
    assert [end.utilisation for end in question(result).outcomes] == pytest.approx([5000 / BOND, 5000 / SUSTAINED])
    assert "0.82 if no tension is sustained, 1.48 if all is" in result.missing[0]


def test_a_design_with_reserve_is_asked_nothing():
    result = hanger({"N": 0.99 * SUSTAINED})
    assert result.status == "pass"
    assert "unknown.holds" in codes(result)


def test_a_failure_at_the_usual_end_is_a_failure_and_no_question():
    result = hanger({"N": 1.01 * BOND})
    assert (result.status, result.missing) == ("fail", ())


@pytest.mark.parametrize(("share", "status"), [(0, "pass"), (0.6, "pass"), (0.7, "fail"), (1, "fail")])
def test_one_share_answers_for_every_load(share, status):
    assert hanger({"N": 5000}, {"N": 4000}, sustained_share=share).status == status


def test_a_stated_zero_answers_for_its_own_load_alone():
    assert hanger({"N": 5000, "N_sustained": 0}).status == "pass"
    assert hanger({"N": 5000, "N_sustained": 0}, {"N": 4000}).status == "incomplete"
    result = hanger({"N": 5000, "N_sustained": 0}, {"N": 3000}, sustained_share=1)
    assert worst(result, "sustained_bond").utilisation == pytest.approx(3000 / SUSTAINED)


def test_a_moment_can_be_sustained_too():
    keys = {"anchor": ROD | {"positions": grid((-8, 8), (-8, 8))}, "plate": {"outline": box(-10, -10, 10, 10)}}
    result = run(**keys, loads=[{"Mx": 5000 * 2 * 17}])
    assert (result.status, result.missing_keys) == ("incomplete", ("sustained_share",))


def test_under_aci_a_live_load_may_be_sustained_and_wind_is_not():
    result = hanger({"type": "D", "N": 500}, {"type": "L", "N": 2500})
    assert question(result).outcomes[1].utilisation == pytest.approx((1.2 * 500 + 1.6 * 2500) / SUSTAINED)
    assert hanger({"type": "D", "N": 500}, {"type": "L", "N": 2500, "N_sustained": 0}).status == "pass"
    assert hanger({"type": "D", "N": 500}, {"type": "W", "N": 5000}).status == "pass"


def test_the_earthquake_part_of_a_load_is_never_sustained():
    keys = {"anchor": ROD | {"alpha_N_seis": 1}, "seismic": {"tension": "attachment_yields"}}
    assert run(**keys, loads=[{"N": 4400, "earthquake_share": 0.5}]).status == "pass"
    assert run(**keys, loads=[{"N": 4400, "seismic": True}]).missing_keys == ("sustained_share",)


def test_under_en_it_lowers_the_bond_to_psi0_sus():
    rod = {"type": "adhesive", "steel": "8.8", "diameter": 12, "h_ef": 100, "category": 1, "tau_cr": 5, "tau_uncr": 10}
    slab = {"strength": 20, "thickness": 400, "outline": box(-2000, -2000, 2000, 2000), "splitting_reinforcement": True}
    bond = 5 * pi * 12 * 100 / 1.5
    result = run(units="si", method="en1992-4", concrete=slab, anchor=rod, loads=[{"N": 0.9 * bond}])
    assert [end.utilisation for end in question(result).outcomes] == pytest.approx([0.9, 0.9 / 0.6])


def test_cast_in_anchors_are_not_asked_and_take_no_harm_from_the_answer():
    assert run(loads=[{"N": 9000}]).status == run(loads=[{"N": 9000}], sustained_share=1).status == "pass"
