"""Irregular outlines, against an independent raster count of 810,000 points under the geometry rules."""

import pytest
from shapely import MultiPoint, affinity, box

from tests.geometry.shapes import FOUR
from tests.helpers import run, worst

SLAB = box(-3000, -3000, 3000, 3000)


@pytest.mark.parametrize(
    ("face", "turn", "A_Nc", "psi_ed_N"),
    [
        (SLAB.difference(box(200, -3000, 260, 900)), 0, 480_000, 0.8),
        (SLAB.difference(box(20, 220, 3000, 3000)), 0, 571_600, 0.82),
        (box(-3000, -260, 3000, 3000).difference(box(200, -60, 360, 120)), 30, 488_100, 0.8),
    ],
    ids=["slot", "re-entrant corner", "rotated opening"],
)
def test_projected_area(face, turn, A_Nc, psi_ed_N):
    face, positions = (affinity.rotate(shape, turn, origin=(0, 0)) for shape in (face, MultiPoint(FOUR)))
    result = run(
        units="si",
        concrete={"strength": 30, "thickness": 600, "outline": face},
        anchor={"type": "headed", "steel": "F1554-36", "diameter": 19.05, "h_ef": 200, "positions": positions},
        loads={"N": 20_000},
    )
    values = worst(result, "breakout_tension").values
    assert (values["A_Nc"], values["psi_ed_N"]) == pytest.approx((A_Nc, psi_ed_N), rel=0.003)
