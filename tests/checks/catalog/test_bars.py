"""Reinforcing bars as adhesive anchors. The product is made up; the strengths are worked by hand."""

import math

import pytest
from pytest import approx

from anchor_bim import InputError
from anchor_bim.checks.data.units import INCH, POUND, PSI
from tests.helpers import codes, run, worst

PRODUCT = """units = "us"
id = "mortar"
name = "Mortar"
report = "none"
source = "made up"
methods = ["aci318-19"]
[anchor]
type = "adhesive"
category = 1
tau_uncr = 2200
strength_min = 2500
[[size]]
diameter = 0.625
h_ef_min = 3
h_ef_max = 12
tau_cr = 1200
[[bar]]
diameter = "#5"
h_ef_min = 3
h_ef_max = 12
category = 1
tau_cr = 900
tau_uncr = 1500
"""
BAR = {"type": "adhesive", "steel": "A615-60", "diameter": "#5", "h_ef": 10}
OWN = BAR | {"tau_cr": 1500, "tau_uncr": 2000, "category": 1}
PULL = [{"N": 5000, "N_sustained": 0}]


def with_file(tmp_path, text=PRODUCT, **anchor):
    (tmp_path / "mortar.toml").write_text(text)
    return run(anchor=BAR | {"product": str(tmp_path / "mortar.toml")} | anchor, loads=PULL)


@pytest.mark.parametrize(
    ("diameter", "steel", "size", "area"),
    [
        ("#5", "A615-60", 15.875, 200.0),
        ("No. 9", "A706-60", 28.65, 645.2),
        (0.75, "ASTM A615 Gr. 60", 19.05, 283.9),
        ("20M", "400W", 19.5, 300),
        ("16 mm", "400W", 16, 200),
        ("16 mm", "B500B", 16, 201.1),
        ("14 mm", "B500B", 14, 153.9),
    ],
)
def test_a_bar_has_its_nominal_diameter_and_area(diameter, steel, size, area):
    anchor = run(anchor=OWN | {"diameter": diameter, "steel": steel}, loads=PULL).connection.anchor
    assert (anchor.bar, anchor.diameter, anchor.A_se) == (True, approx(size, abs=0.01), approx(area, abs=0.06))


def test_a_bar_takes_the_products_table_for_bars(tmp_path):
    result = with_file(tmp_path)
    assert result.status == "pass"
    assert worst(result, "bond").capacity / POUND == approx(0.65 * 900 * math.pi * 0.625 * 10)
    assert worst(result, "steel_tension").capacity / POUND == approx(0.65 * 0.31 * 80_000)
    rod = with_file(tmp_path, steel="F1554-36", diameter=0.625).connection.anchor
    assert (rod.tau_cr / PSI, rod.A_se / INCH**2) == approx((1200, 0.226), abs=1e-3)


def test_a_value_that_the_bars_lack_is_not_taken_from_the_rods(tmp_path):
    result = with_file(tmp_path, PRODUCT.replace("tau_uncr = 1500\n", ""))
    assert (result.status, "anchor.tau_uncr" in result.missing_keys) == ("incomplete", True)


@pytest.mark.parametrize(
    ("anchor", "code"),
    [
        ({"product": "hilti-hit-hy-200"}, "product.no_bar_data"),
        ({"product": "hilti-hit-hy-200", "diameter": 0.625}, "product.no_bar_data"),
        ({"product": "hilti-hit-hy-200", "steel": None, "f_ya": 60_000, "f_uta": 80_000}, "product.no_bar_data"),
        (OWN | {"steel": "F1554-36"}, "product.no_bar_grade"),
        (
            {"product": "hilti-kb-tz2", "type": None, "steel": None, "diameter": "#4", "h_ef": 3.25},
            "product.bar_not_bonded",
        ),
    ],
)
def test_a_bar_does_not_pass_on_the_data_of_a_rod(anchor, code):
    result = run(anchor=BAR | anchor, loads=[{"N": 1000, "N_sustained": 0}])
    assert (result.status, code in codes(result)) == ("incomplete", True)


@pytest.mark.parametrize("anchor", [{"product": "generic-adhesive", "h_ef": 12}, OWN | {"product": "hilti-hit-hy-200"}])
def test_a_bar_passes_on_the_codes_minima_or_on_given_stresses(anchor):
    assert run(anchor=BAR | anchor, loads=[{"N": 1000, "N_sustained": 0}]).status == "pass"


@pytest.mark.parametrize(
    ("plate", "anchor", "status"),
    [
        ({}, {}, "incomplete"),
        ({"welded": True}, {}, "pass"),
        ({}, {"threaded": False}, "pass"),
        ({}, {"threaded": True}, "fail"),
    ],
)
def test_a_bar_through_a_plate_may_be_threaded(plate, anchor, status):
    """14 kip lies between 0.65 x 80 ksi on the thread's 0.226 in2 and on the bar's 0.31 in2."""
    plate = {"outline": [[-3, -3], [3, -3], [3, 3], [-3, 3]], **plate}
    result = run(anchor=OWN | anchor, plate=plate, loads=[{"N": 14_000, "N_sustained": 0}])
    assert (result.status, "anchor.threaded" in result.missing_keys) == (status, status == "incomplete")


def test_an_unknown_bar_size_is_refused():
    with pytest.raises(InputError, match="unknown bar size"):
        run(anchor=OWN | {"diameter": "#13"})


@pytest.mark.parametrize(("method", "status"), [("aci318-19", "pass"), ("aci318-25", "incomplete")])
def test_a_group_of_bars_is_outside_what_is_checked_of_aci_318_25(method, status):
    result = run(method=method, anchor=OWN | {"positions": [[-4, 0], [4, 0]]}, loads=PULL)
    assert (result.status, "product.bar_group" in codes(result)) == (status, status != "pass")
