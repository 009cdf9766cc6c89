"""Each load case says what carries its shear."""

import json

from anchor_bim.outputs.content.first_page import first_page
from anchor_bim.outputs.drawing import Drawings
from tests.helpers import box, grid, run

PLATE = {"outline": box(-7, -7, 7, 7), "thickness": 1, "rigid": True, "friction": True}
# Friction carries 0.65 x 0.4 x 50 = 13 kip in the first case, and nothing in the second.
LOADS = [{"N": -50_000, "Vx": 5000}, {"N": 1000, "Vx": 2000}, {"N": 2000}]


def paths_of(tmp_path, **keys):
    result = run(anchor={"positions": grid((-5, 5), (-5, 5))}, loads=LOADS, **keys)
    result.write_json(tmp_path / "r.json")
    (written,) = json.loads((tmp_path / "r.json").read_bytes())["connections"]
    paths = [case["shear_path"] for case in written["cases"]]
    assert [row[-1] or None for row in first_page([result], Drawings(result.connection)).loads.rows] == paths
    return paths


def test_friction_carries_the_case_that_presses_and_the_anchors_the_one_that_lifts(tmp_path):
    assert paths_of(tmp_path, plate=PLATE) == ["friction", "anchors", None]


def test_a_lug_takes_the_place_of_the_anchors(tmp_path):
    lug = {"width": 6, "thickness": 1, "depth": 3}
    assert paths_of(tmp_path, plate=PLATE | {"friction": False}, shear_lug=lug) == ["lug", "lug", None]
