import io

import numpy as np
import pytest
from bcf import bcfxml
from PIL import Image
from shapely import box

import anchor_bim
from anchor_bim.outputs.bcf.camera import Camera
from anchor_bim.outputs.bcf.snapshot import HEIGHT, Snapshots
from anchor_bim.outputs.solids.connection import DisplaySolid
from anchor_bim.outputs.solids.prisms import prism
from ifc_samples import parts
from ifc_samples.builder import Model, at
from tests.outputs.bim_models import ODD_NAME, SURVEY, checked, named, three_bases


def topics_of(run, folder):
    """Each topic as bcf-client reads it, with its viewpoints."""
    run.write_bcf(folder / "topics.bcf")
    with bcfxml.load(folder / "topics.bcf") as archive:
        assert archive.version.version_id == "2.1"
        topics = [(each.topic, list(each.viewpoints.values())) for each in archive.topics.values()]
    return sorted(topics, key=lambda each: each[0].index)


def xyz(vector):
    return np.array([vector.x, vector.y, vector.z])


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png))).astype(int)


def test_what_does_not_pass_has_a_topic_with_its_reason_and_its_elements(tmp_path):
    run = checked(three_bases(), tmp_path)
    (failing, (view,)), (incomplete, _) = topics_of(run, tmp_path)
    assert failing.title.startswith(f"{ODD_NAME}: overloaded in ")
    assert f"Steel tension of {ODD_NAME}: 100 kN against" in failing.description
    assert (failing.topic_type, failing.priority) == ("Error", "High")
    assert incomplete.title == "BARE: the check needs the loads"
    assert "no loads" in incomplete.description
    found = named(run, ODD_NAME).found
    selected = {each.ifc_guid for each in view.visualization_info.components.selection.component}
    assert selected == {found.plate.guid, *(anchor.element.guid for anchor in found.anchors)}
    red, green, _ = pixels(view.snapshot).transpose(2, 0, 1)
    assert 0.01 < ((red > 120) & (green < 60)).mean() < 0.2


@pytest.mark.parametrize(("tilt", "outward"), [(0, (0, 0, 1)), (90, (0, -1, 0)), (180, (0, 0, -1))])
def test_the_camera_stands_upright_outside_the_concrete_and_looks_at_the_plate_in_metres(tmp_path, tilt, outward):
    model, where = Model(mm_per_unit=304.8), at(*SURVEY, tilt=tilt)
    parts.footing(model, 1000, 1000, 600, where)
    parts.headed_base(model, "BP1", where)
    ((_, (view,)),) = topics_of(checked(model, tmp_path), tmp_path)
    camera = view.visualization_info.perspective_camera
    to_plate, direction = np.array(SURVEY) / 1000 - xyz(camera.camera_view_point), xyz(camera.camera_direction)
    assert 0.5 < to_plate @ direction < 3
    assert np.linalg.norm(np.cross(to_plate, direction)) < 0.2
    assert to_plate @ outward < -0.2
    assert xyz(camera.camera_up_vector)[2] > 0.5
    assert xyz(camera.camera_up_vector) @ direction == pytest.approx(0, abs=1e-5)


def test_a_topic_keeps_its_id_when_its_verdict_changes(tmp_path):
    before = {topic.guid: topic.title for topic, _ in topics_of(checked(three_bases(), tmp_path), tmp_path)}
    run = checked(three_bases(), tmp_path, loads=[{"Vx": 9e5}])
    after = {topic.guid: topic.title for topic, _ in topics_of(run, tmp_path)}
    assert before.keys() == after.keys()
    assert [after[guid].split(" in ")[0] for guid in before if before[guid].startswith("BARE")] == ["BARE: overloaded"]


def test_like_connections_with_one_trouble_share_a_topic_that_selects_them_all(tmp_path):
    model = Model()
    for number in range(3):
        parts.footing(model, 1000, 1000, 600, at(4000 * number, 0, 0))
        parts.headed_base(model, f"BP{number}", at(4000 * number, 0, 0))
    run = checked(model, tmp_path, loads=[{"N": 9e5}])
    ((topic, (view,)),) = topics_of(run, tmp_path)
    assert " and 2 like connections: overloaded in " in topic.title
    assert all(result.id in topic.description for result in run.connections)
    selected = {each.ifc_guid for each in view.visualization_info.components.selection.component}
    assert {result.found.plate.guid for result in run.connections} <= selected


def test_what_the_whole_run_lacks_has_a_topic(tmp_path):
    model = Model()
    parts.footing(model, 1000, 1000, 600)
    ((topic, views),) = topics_of(checked(model, tmp_path, name="Hall\x02A"), tmp_path)
    assert topic.title.startswith("Hall A:")
    assert "No anchor was found" in topic.description
    assert views == []


def test_the_snapshot_shows_the_nearer_of_two_solids_and_at_its_size():
    near, far = prism(box(0, 0, 100, 50), 20, 30), prism(box(-100, -100, 100, 100), 0, 10)
    camera = Camera(np.zeros(3), HEIGHT / 2, np.eye(3))
    alone = pixels(Snapshots().png([DisplaySolid("plate", "", *near)], (1, 0, 0), camera))
    rows, columns = np.nonzero(alone[..., 1] == 0)
    assert (rows.min(), rows.max(), columns.min(), columns.max()) == (160, 210, 280, 380)
    both = pixels(
        Snapshots().png([DisplaySolid("plate", "", *near), DisplaySolid("area", "", *far)], (1, 0, 0), camera)
    )
    assert (both[165:205, 285:375] == alone[165:205, 285:375]).all()
    assert 0 < both[250, 250, 1] < 255


def test_a_viewpoint_keeps_its_guid_until_what_it_shows_changes(tmp_path):
    def guids(**rule):
        run = anchor_bim.check_model(path, project={"units": "si", "rule": [{"mark": "BARE", **rule}]})
        ((topic, (view,)),) = [each for each in topics_of(run, tmp_path) if each[0].title.startswith("BARE")]
        return topic.guid, view.guid

    path = three_bases().write(tmp_path / "model.ifc")
    first, again, failing = guids(), guids(), guids(loads=[{"Vx": "900 kN"}])
    assert first == again
    assert (failing[0] == first[0], failing[1] == first[1]) == (True, False)
