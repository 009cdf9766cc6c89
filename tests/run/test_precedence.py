"""A stronger source replaces a value, and with it whatever was said about that value."""

import pytest

import anchor_bim
from ifc_samples import parts, solids
from ifc_samples.builder import Model
from tests.helpers import codes

PROJECT = {"units": "si", "loads": [{"N": 5000}]}


def checked(tmp_path, properties=None, **project):
    """Four expansion anchors of 16, 120 deep, in a plate 25 above the slab."""
    model = Model()
    parts.footing(model, 4000, 4000, 400)
    plate = parts.plate(model, "BP1", 300, 300, 25, 45)
    for x, y in solids.rectangle(200, 200):
        rod = solids.cylinder(model, 16, -120, 80, x, y)
        model.element("IfcMechanicalFastener", "Expansion anchor", [rod], None, "Steel")
    if properties:
        model.properties(plate, "AnchorBIM_Input", properties)
    return anchor_bim.check_model(model.write(tmp_path / "rods.ifc"), project=PROJECT | project)


def inferred(result):
    return {note.about[0] for note in result.notes if note.code == "survey.inferred"}


@pytest.mark.parametrize(
    ("given", "h_ef"),
    [
        ({}, 120 - 1.5 * 16),
        ({"anchor": {"h_ef": 70}}, 120 - 1.5 * 16),  # a default is weaker than the model
        ({"rule": [{"mark": "BP1", "anchor": {"steel": "8.8"}}]}, 120 - 1.5 * 16),
        ({"rule": [{"mark": "BP1", "anchor": {"h_ef": 70}}]}, 70),
        ({"properties": {"h_ef": "70 mm"}}, 70),
    ],
)
def test_the_allowance_for_the_tip_is_noted_only_where_it_is_used(tmp_path, given, h_ef):
    (result,) = checked(tmp_path, **given).connections
    assert result.connection.anchor.h_ef == h_ef
    assert ("survey.tip_allowance" in codes(result), "anchor.h_ef" in inferred(result)) == (h_ef != 70,) * 2


@pytest.mark.parametrize(
    ("plate", "noted"), [({"rigid": True}, True), ({"standoff": 0}, True), ({"standoff": 25}, False)]
)
def test_a_note_goes_with_a_value_that_another_key_replaces(tmp_path, plate, noted):
    (result,) = checked(tmp_path, rule=[{"mark": "BP1", "plate": plate}]).connections
    assert (result.connection.plate.grout_pad, "survey.grout_gap" in codes(result)) == (noted, noted)


def test_a_bare_number_is_noted_only_where_it_is_used(tmp_path):
    rule = {"mark": "BP1", "anchor": {"h_ef": 70}}
    assert "sets.bare_number" in codes(checked(tmp_path, {"h_ef": 80}).connections[0])
    assert "sets.bare_number" not in codes(checked(tmp_path, {"h_ef": 80}, rule=[rule]).connections[0])


def test_a_proposal_keeps_only_the_notes_that_still_hold(tmp_path):
    model_id = checked(tmp_path).connections[0].id
    project = PROJECT | {"proposal": [{"connection": model_id, "anchor": {"h_ef": 150}}]}
    (proposal,) = anchor_bim.check_model(tmp_path / "rods.ifc", project=project).proposals
    assert codes(proposal.drawn) >= {"survey.tip_allowance", "survey.grout_gap"}
    assert codes(proposal.proposed) & {"survey.tip_allowance", "survey.grout_gap"} == {"survey.grout_gap"}
    assert inferred(proposal.proposed) == inferred(proposal.drawn) - {"anchor.h_ef"}
