"""Anchors that enter one member from different faces."""

import pytest

import anchor_bim
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.helpers import says, worst


def checked(tmp_path, second, pull=10_000, loaded="*"):
    """Single M20 of h_ef 200 in a beam 1000 wide and 300 deep: one in the middle of its top, and one at `second`."""
    model = Model()
    parts.footing(model, 6000, 1000, 300)
    for mark, where in (("A", at()), ("B", second)):
        parts.plate(model, mark, 200, 200, 0, 25, where)
        parts.anchors(model, parts.headed_anchor(model, 20, 200, 25), [(0, 0)], where)
    project = {"units": "si", "rule": [{"mark": loaded, "loads": [{"N": pull}]}]}
    return anchor_bim.check_model(model.write(tmp_path / "beam.ifc"), project=project).connections


def soffit(x):
    return at(x, 0, -300, tilt=180)


@pytest.mark.parametrize(
    ("second", "overlap"),
    [
        (soffit(60), True),
        (soffit(160), False),  # the cones meet up to 1.5 (200 + 200 - 300) = 150 apart
        (at(0, -500, -150, tilt=90), False),  # from the side, its tip is 300 from the axis of the other
    ],
)
def test_cones_that_overlap_are_named(tmp_path, second, overlap):
    one, other = checked(tmp_path, second, 1000)
    assert [says(one, "Anchors of B enter"), says(other, "Anchors of A enter")] == [overlap, overlap]
    assert [one.status, other.status] == ["pass", "pass"]


def test_two_that_pass_alone_do_not_pass_together(tmp_path):
    """ACI 318-19 17.6.2: 0.7 x 10 x sqrt(30) x 200^1.5 = 108 kN alone, so twice 60 kN is too much."""
    results = checked(tmp_path, soffit(30), 60_000)
    assert [worst(result, "breakout_tension").utilisation for result in results] == pytest.approx([0.55] * 2, abs=0.01)
    assert [(result.status, len(result.missing)) for result in results] == [("incomplete", 1)] * 2
    assert says(results[0], "add up to 1.1")


def test_at_a_corner(tmp_path):
    model = Model()
    parts.footing(model, 6000, 2000, 1000, at(0, 800))
    for mark, where in (("A", at()), ("B", at(60, -200, -150, tilt=90))):
        parts.plate(model, mark, 200, 200, 0, 25, where)
        parts.anchors(model, parts.headed_anchor(model, 20, 200, 25), [(0, 0)], where)
    run = anchor_bim.check_model(model.write(tmp_path / "corner.ifc"), project={"units": "si", "loads": [{"N": 1}]})
    assert all(says(result, "from another face") for result in run.connections)


def test_a_partner_without_loads_is_unknown(tmp_path):
    one, _ = checked(tmp_path, soffit(30), 1000, loaded="A")
    assert (one.status, says(one, "Not all of them could be checked")) == ("incomplete", True)


def test_two_lugs_that_break_out_one_edge_add_up(tmp_path):
    model = Model()
    parts.footing(model, 6000, 600, 300)
    for mark, where in (("A", at()), ("B", soffit(30))):
        parts.plate(model, mark, 400, 300, 0, 25, where)
        parts.anchors(model, parts.headed_anchor(model, 20, 200, 25), solids.rectangle(300, 200), where)
    lug = {"width": 100, "thickness": 25, "depth": 75, "angle": 90}
    project = {"units": "si", "shear_lug": lug, "plate": {"rigid": True}, "loads": [{"Vy": 35_000}]}
    results = anchor_bim.check_model(model.write(tmp_path / "beam.ifc"), project=project).connections
    for result in results:
        assert 0.5 < worst(result, "lug_breakout").utilisation < 1
        assert [note.effect for note in result.notes if note.code == "run.other_face"] == ["blocks"]
