"""`design` and `--suggest` find the plate's thickness."""

import re

import pytest

import anchor_bim
from ifc_samples import parts, solids
from ifc_samples.builder import Model
from tests.checks.steelwork.plates import centred, post, post_connection
from tests.helpers import worst


@pytest.mark.parametrize(("given", "used"), [(None, 20), (22, 22)])
def test_design_thickens_a_thin_plate_and_keeps_one_that_will_do(given, used):
    """The prototype's post stays elastic from 19 mm."""
    result = anchor_bim.design(post_connection(given))
    assert (result.status, result.design.plate_thickness, result.design.required_plate_thickness) == ("pass", used, 20)
    assert f"a plate {used} mm thick" in result.design.message
    assert post(used, anchor={"h_ef": result.design.h_ef}).status == "pass"
    assert not worst(post(15), "plate_bending").ok


def test_design_thickens_a_plate_that_is_strong_enough_but_pries_too_much():
    keys = {"anchor": {"diameter": 12}, "concrete": {"thickness": 220}}
    result = anchor_bim.design(post_connection(20, **keys))
    assert result.status == "pass"
    assert result.design.plate_thickness > 20
    assert worst(post(20, **keys), "plate_bending").ok


def test_design_says_so_where_no_plate_helps():
    result = anchor_bim.design(post_connection(12, concrete={"thickness": 120, "outline": centred(340, 340)}))
    assert (result.status, result.design.plate_thickness) == ("fail", None)
    assert result.design.message.startswith("Nothing fits")


def test_design_leaves_a_plate_without_a_member_alone():
    design = anchor_bim.design(post_connection(50, member={}, plate={"steel": None})).design
    assert (design.plate_thickness, design.required_plate_thickness, "plate" in design.message) == (None, None, False)


@pytest.mark.parametrize(
    ("thickness", "h_ef", "words"),
    [(8, 250, "Passes with the same anchors and a plate"), (8, 90, ", and a plate"), (30, 90, "Passes with a diam")],
)
def test_what_is_suggested_passes(thickness, h_ef, words, tmp_path):
    model = Model()
    parts.footing(model, 1500, 1500, 400)
    parts.plate(model, "BP1", 320, 320, 0, thickness)
    parts.column(model, thickness, size=100)
    parts.anchors(model, parts.headed_anchor(model, 20, h_ef, thickness), solids.rectangle(240, 240))
    path, project = model.write(tmp_path / "m.ifc"), {"units": "si", "loads": [{"Mx": "16 kN m"}]}
    (result,) = anchor_bim.check_model(path, project=project, suggest=True).connections
    assert result.status == "fail"
    assert words in result.suggestion
    rule = {"mark": "BP1"}
    if plate := re.search(r"plate (\d+) mm", result.suggestion):
        rule["plate"] = {"thickness": float(plate[1])}
    if anchor := re.search(r"of (\d+) mm with h_ef = (\d+)", result.suggestion):
        rule["anchor"] = {"diameter": float(anchor[1]), "h_ef": float(anchor[2])}
    assert ("plate" in rule) == (thickness == 8)
    assert anchor_bim.check_model(path, project=project | {"rule": [rule]}).status == "pass"
