"""Ordinary US designs, typed as an engineer would, get a verdict. One check of each is by hand, in lb, in. and psi."""

from dataclasses import replace
from math import pi, sqrt
from pathlib import Path

import pytest

import anchor_bim
from anchor_bim.checks.evaluate import evaluate
from tests.helpers import times, worst

FOLDER = Path(__file__).parent / "designs"
BY_HAND = {
    "braced_frame": ("lug_bearing", 50_000 / (0.65 * 1.7 * 4000 * 14 * 3 * (1 - 60_000 / (4 * 0.9691 * 75_000)))),
    "canopy_tube": ("steel_shear", (1.2 * 400 + 1.6 * 600) / 4 / (0.65 * 0.6 * 0.226 * 125_000)),
    "embed_plate": ("steel_shear", 25_000 / 6 / (0.65 * pi / 4 * 0.75**2 * 65_000)),
    "gravity_column": ("steel_shear", 6000 / 4 / (0.65 * 0.8 * 0.6 * 0.3345 * 58_000)),
    "guard_post": (
        "pryout",
        1.6
        * 200
        / (0.70 * 2 * ((4 + 4 + 4.485) * (4 + 8.97) / 8.97**2) * (0.7 + 0.3 * 4 / 4.485) * 17 * sqrt(4000) * 2.99**1.5),
    ),
    "hold_down": ("steel_tension", 4000 / (0.75 * 0.226 * 58_000)),
    "ledger": ("sustained_bond", 1.4 * 600 / 3 / (0.55 * 0.65 * 1170 * pi * 0.625 * 6)),
    "light_pole": ("pullout", (96_000 / 8 / 2 - 0.9 * 450 / 4) / (0.70 * 0.9 * 4000 * 3 * 1)),
    "metal_building_pier": ("reinforcement_shear", 20_000 / (0.75 * 0.8 * 60_000)),
    "moment_base": ("steel_shear", 15_000 / 4 / (0.65 * 0.8 * 0.6 * 0.9691 * 75_000)),
    "rooftop_unit": (
        "breakout_tension",
        (2 * 500 + 80 - 0.9 * 400) / (0.75 * 0.65 * 17 * 0.8 * 0.85 * sqrt(3000) * 3.25**1.5),
    ),
    "sill_bolt": ("breakout_shear", 800 / (0.70 * 2 * 7 * 8**0.2 * sqrt(0.5 * 2500) * 1.75**1.5)),
    "storage_rack": (
        "breakout_tension",
        (1.6 * 600 - 1.2 * 300) / (0.65 * (11.75 / 6.75) * 17 * sqrt(4000) * 2.25**1.5),
    ),
    "wedge_from_its_report": ("pullout", 1000 / (0.65 * 5515)),
}


def test_every_design_has_its_hand_calculation():
    assert sorted(path.stem for path in FOLDER.glob("*.toml")) == sorted(BY_HAND)


@pytest.mark.parametrize("name", BY_HAND)
def test_it_passes_and_under_ten_times_the_load_fails(name):
    connection, (mode, utilisation) = anchor_bim.read_connection(FOLDER / f"{name}.toml"), BY_HAND[name]
    result = anchor_bim.check(connection)
    assert (result.status, result.missing) == ("pass", ())
    assert worst(result, mode).utilisation == pytest.approx(utilisation, rel=0.002)
    assert evaluate(times(10, connection), advise=False).status == "fail"


@pytest.mark.parametrize(
    ("bears", "status", "keys"), [(None, "incomplete", ("member.bears",)), (False, "fail", ()), (True, "pass", ())]
)
def test_a_weld_that_is_too_small_only_for_the_compression_asks_whether_the_column_bears(bears, status, keys):
    """200 kip on 24 in. of a 5/16 in. fillet is 37.7 ksi, against 31.5 ksi."""
    connection = anchor_bim.read_connection(FOLDER / "gravity_column.toml")
    result = anchor_bim.check(replace(connection, member=replace(connection.member, bears=bears)))
    assert (result.status, result.missing_keys) == (status, keys)
