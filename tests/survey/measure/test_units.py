"""The feet of a unit of equipment act together, but only where the project checks it as equipment."""

import pytest

import anchor_bim
from ifc_samples.builder import at
from tests.survey.census.test_feet import slab
from tests.survey.detect.test_machines import unit

RULE = {"name": "CH-1", "equipment": {"weight": "10 kN"}}


def checked(tmp_path, *rules, **options):
    model = slab()
    unit(model, **options)
    return anchor_bim.check_model(model.write(tmp_path / "plant.ifc"), project={"units": "si", "rule": list(rules)})


@pytest.mark.parametrize("own_feet", [True, False])
def test_a_unit_is_one_connection_in_its_own_axes(tmp_path, own_feet):
    (result,) = checked(tmp_path, RULE, where=at(200, 100, turn=90), own_feet=own_feet).connections
    found = result.found
    assert (result.name, len(found.anchors), result.connection.plate.outline) == ("CH-1", 4, None)
    assert found.frame.x == pytest.approx((0, 1, 0))
    (x0, y0, z0), (x1, y1, z1) = found.unit.box
    assert (x0 + x1, y0, y1, z0, z1) == pytest.approx((0, -500, 500, 0 if own_feet else 10, 1400))


def test_the_feet_of_any_other_unit_each_take_their_own_load(tmp_path):
    assert [len(each.found.anchors) for each in checked(tmp_path).connections] == [1] * 4


def test_a_rule_gives_a_unit_the_anchors_that_are_not_drawn(tmp_path):
    assert [kind.kind for kind in checked(tmp_path, RULE, anchors=False).unresolved] == ["foot"]
    rule = RULE | {"anchor": {"positions": [[-900, 0], [900, 0]]}}
    run = checked(tmp_path, rule, where=at(turn=90), anchors=False)
    first, second = (anchor.position for anchor in run.connections[0].found.anchors)
    assert (second[0] - first[0], second[1] - first[1], run.unresolved) == (0, 1800, ())
