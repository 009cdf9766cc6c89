import math

import pytest

import anchor_bim
from anchor_bim.checks.design.resize import resize
from tests.helpers import box, build, grid, inches, run

OPEN = {"diameter": None, "h_ef": None}


def design(**keys):
    return anchor_bim.design(build(**keys))


def test_diameter_and_embedment_of_a_headed_anchor_by_hand():
    result = design(anchor=OPEN, loads={"N": 12_000})
    stressed = math.sqrt(4 * 12_000 / (0.75 * 58_000) / math.pi)
    assert inches(result.design.required_diameter) == pytest.approx(stressed + 0.9743 / 10)
    assert inches(result.design.diameter) == pytest.approx(0.75)
    assert inches(result.design.required_h_ef) == pytest.approx((12_000 / (0.7 * 24 * 4000**0.5)) ** (2 / 3), abs=1e-3)
    assert (inches(result.design.h_ef), result.status) == (pytest.approx(5.25), "pass")


def test_a_larger_size_is_taken_when_the_least_one_pulls_out():
    # 5/8 in. B7 carries 21.2 kip, but a hex head takes 0.7 x 8 x A_brg x 4,000: 14.7 kip at 3/4 in., 20 at 7/8 in.
    found = design(anchor=OPEN | {"steel": "A193-B7"}, loads={"N": 19_000}).design
    assert (inches(found.stock_diameter), inches(found.diameter)) == pytest.approx((0.625, 0.875))


def test_a_given_diameter_is_kept():
    found = design(anchor={"diameter": 1}, loads={"N": 12_000}).design
    assert (inches(found.diameter), inches(found.stock_diameter)) == pytest.approx((1, 0.75))


def test_a_narrow_window_of_passing_depths_is_found():
    # Breakout needs 5.03 in., and from 2/3 of the thickness, 5.07 in., 17.9.4 is broken: no round figure passes.
    keys = {
        "concrete": {"thickness": 7.6},
        "anchor": {"type": "undercut", "N_sa": 30_000, "category": 1, "pullout_governs": False, "h_ef": None},
        "loads": {"N": 0.65 * 17 * 4000**0.5 * 5.03**1.5},
    }
    assert inches(design(**keys).design.required_h_ef) == pytest.approx(5.03, abs=1e-3)
    assert run(**keys | {"anchor": keys["anchor"] | {"h_ef": 5.25}}).status == "fail"


def test_a_product_is_sized_only_at_its_tabulated_depths():
    found = design(anchor=OPEN | {"type": None, "steel": None, "product": "hilti-kb-tz2"}, loads={"N": 3000}).design
    assert (inches(found.diameter), inches(found.h_ef)) == pytest.approx((0.5, 2.5))


PIER = {"anchor": {"h_ef": None, "positions": grid((-4, 4), (-4, 4))}, "loads": {"N": 40_000}}


def test_a_pier_gets_anchor_reinforcement():
    """The bars have to hold 40 / (0.75 x 60) = 0.89 in2."""
    result = design(concrete={"outline": box(-12, -12, 12, 12), "thickness": 48}, **PIER)
    bars = result.connection.reinforcement
    assert result.status == "pass"
    assert 0.89 <= bars.tension_count * math.pi / 4 * inches(bars.bar_diameter) ** 2 < 2


def test_when_nothing_fits_the_mode_is_named():
    result = design(concrete={"outline": box(-8, -8, 8, 8), "thickness": 8}, **PIER)
    assert (result.status, result.design.h_ef, result.design.required_h_ef) == ("fail", None, None)
    assert "breakout_tension prevents it" in result.design.message


def test_the_resizer_takes_a_smaller_anchor_where_the_edge_is_too_near():
    keys = {"type": None, "steel": None, "product": "simpson-strong-bolt-2", "diameter": 0.625, "h_ef": 4.5}
    given = build(concrete={"outline": box(-5, -90, 90, 90)}, anchor=keys, loads={"N": 500})
    found = resize(given)
    assert (anchor_bim.check(given).governing_mode, found.result.status) == ("min_edge_distance", "pass")
    assert inches(found.changes["anchor.diameter"]) == pytest.approx(0.5)


def test_the_resizer_goes_past_a_size_that_leaves_the_holes_open():
    plate = {"outline": box(-6, -6, 6, 6), "thickness": 1, "rigid": True}
    anchor = {"diameter": 1, "steel": "F1554-105", "h_ef": 4, "positions": grid((-4, 4), (-4, 4))}
    given = build(plate=plate, anchor=anchor, loads={"N": 25_000, "Vx": 30_000})
    assert (anchor_bim.check(given).status, resize(given).result.status) == ("fail", "pass")


def test_the_resizer_offers_nothing_worse_than_what_is_given():
    given = build(concrete={"thickness": 5}, anchor={"h_ef": 3}, loads={"N": 60_000})
    found = resize(given)
    assert found.result.status == "fail"
    assert found.result.utilisation <= anchor_bim.check(given).utilisation


def test_missing_data_are_named_and_not_sized_over():
    result = design(concrete={"strength": None}, anchor=OPEN, loads={"N": 5000})
    assert (result.status, result.design.h_ef) == ("incomplete", None)
    assert "concrete strength is unknown" in result.design.message


@pytest.mark.parametrize(
    "keys",
    [
        {"method": "aci318-14"},
        {"method": "aci318-05"},
        {"method": "en1992-4"},
        {"method": "asd", "anchor": OPEN | {"type": None, "product": "simpson-set"}},
        {"method": "fdot", "sustained_share": 0, "anchor": OPEN | {"type": None, "product": "fdot-adhesive"}},
    ],
    ids=lambda keys: keys["method"],
)
def test_every_method_sizes_to_a_pass_with_nothing_shallower(keys):
    keys = {"anchor": OPEN, "loads": {"N": 5000, "Vx": 1000}} | keys
    result = design(**keys)
    assert result.status == "pass"
    shallower = {"diameter": inches(result.design.diameter), "h_ef": inches(result.design.required_h_ef) - 0.05}
    assert run(**keys | {"anchor": keys["anchor"] | shallower}).status != "pass"
