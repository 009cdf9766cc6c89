"""Room for holes, washers and nuts."""

import pytest
from pytest import approx

from anchor_bim.checks.data.units import INCH
from anchor_bim.checks.steelwork.buildable import fitting
from tests.checks.steelwork.plates import centred, corners, post
from tests.helpers import codes


@pytest.mark.parametrize(("d", "to_edge", "to_column"), [(0.75, 1.16, 1.66), (1, 1.44, 2.31), (2.5, 2.38, 3.75)])
def test_the_room_for_the_washers_of_table_14_2(d, to_edge, to_column):
    part = fitting(d * INCH, european=False, oversized=True)
    assert (part.to_edge / INCH, part.to_member(3 / 8 * INCH) / INCH) == approx((to_edge, to_column), abs=0.006)


@pytest.mark.parametrize(
    ("keys", "found"),
    [
        ({}, set()),
        ({"anchor": {"positions": corners(60, 120)}}, {"build.nut_room"}),
        ({"plate": {"outline": centred(255, 255)}}, {"build.plate_edge"}),
        ({"anchor": {"h_ef": 375}}, {"build.cover"}),
        ({"anchor": {"positions": corners(50, 220)}, "plate": {"holes": "oversized"}}, {"build.washers"}),
        ({"anchor": {"positions": [(0, -110), (0, 110)]}}, {"build.four_rods"}),
    ],
)
def test_what_cannot_be_built_is_noted(keys, found):
    assert {code for code in codes(post(**keys)) if code.startswith("build.")} == found
