import numpy as np
import pytest
import shapely

import anchor_bim
from anchor_bim import InputError
from anchor_bim.geometry.plan.face import face_of
from anchor_bim.geometry.plan.loops import outline_and_holes
from anchor_bim.outputs.content.proposal import change_lines
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.helpers import codes, says, worst
from tests.outputs.bcf.test_bcf import topics_of
from tests.run.test_run import bases

PROJECT = {"units": "si", "plate": {"rigid": True}, "loads": [{"N": 220_000}]}
SQUARE = [[-100, -100], [100, -100], [100, 100], [-100, 100]]


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return bases(tmp_path_factory.mktemp("proposals"), 0)


def proposing(model, *changes, **project):
    first = anchor_bim.check_model(model).connections[0].id
    proposals = [{"connection": first, **change} for change in changes]
    return anchor_bim.check_model(model, project=PROJECT | project | {"proposal": proposals})


def test_a_deeper_anchor_passes_as_a_proposal_and_the_model_still_fails(model):
    run = proposing(model, {"anchor": {"h_ef": 250}})
    (proposal,) = run.proposals
    assert (run.status, run.connections[0].status, proposal.proposed.status) == ("fail", "fail", "pass")
    assert run.connections[0].connection.anchor.h_ef == pytest.approx(200)
    # ACI 318-19 17.6.2: 0.70 (s + 3 h_ef)^2 / (9 h_ef^2) x 10.04 sqrt(30) h_ef^1.5
    assert worst(proposal.drawn, "breakout_tension").capacity == pytest.approx(193_600, rel=2e-3)
    assert worst(proposal.proposed, "breakout_tension").capacity == pytest.approx(244_100, rel=2e-3)
    assert any("would pass with it, and fails as drawn" in note for note in run.messages)


def test_a_failing_proposal_does_not_spoil_a_pass(model):
    run = proposing(model, {"anchor": {"h_ef": 100}}, loads=[{"N": 150_000}])
    assert (run.status, run.proposals[0].proposed.status) == ("pass", "fail")


def test_the_bcf_says_what_is_changed_from_what_and_both_results(model, tmp_path):
    run = proposing(model, {"note": "Ask the <fabricator>", "anchor": {"h_ef": 250}})
    (failing, _), (topic, views) = topics_of(run, tmp_path)
    assert failing.title.startswith("BP1: overloaded")
    assert (topic.title, topic.topic_type, len(views)) == ("BP1: proposal, would pass", "Request", 1)
    for line in (
        "Ask the <fabricator>",
        "from 200 mm to 250 mm",
        "As drawn: fail, utilisation 1.14 (breakout tension)",
    ):
        assert line in topic.description
    assert "As proposed: pass, utilisation 0.90" in topic.description


def test_moved_anchors_corners_and_openings_are_put_in_words(model):
    drawn = [list(xy) for xy in anchor_bim.check_model(model).connections[0].connection.anchor.positions]
    moved = [[120, 100] if xy == [100, 100] else xy for xy in drawn]
    hole = [[300, 0], [400, 0], [400, 100]]
    changes = [{"anchor": {"positions": points}} for points in (moved, [*SQUARE[1:], [0, 0], [0, 120]])]
    move, swap, cut = map(change_lines, proposing(model, *changes, {"concrete": {"openings": [hole]}}).proposals)
    assert move == [f"Anchor {drawn.index([100, 100]) + 1} moves from (100, 100) mm to (120, 100) mm."]
    assert [line.split(" at ")[1] for line in swap] == [
        "(-100, -100) mm is removed.",
        "(0, 0) mm is added.",
        "(0, 120) mm is added.",
    ]
    assert cut == ["Opening added, with corners (300, 0), (400, 0), (400, 100) mm."]


def test_values_of_the_drawn_size_or_product_do_not_carry_over(model):
    anchor = {"N_sa": 500_000}
    changes = {"anchor": {"diameter": 12}}, {"anchor": {"product": "hilti-hit-hy-200"}}
    thinner, bonded = (each.proposed for each in proposing(model, *changes, anchor=anchor).proposals)
    # M12 of the model's F1554 grade 36
    assert worst(thinner, "steel_tension").capacity == pytest.approx(0.75 * 84.3 * 400, rel=2e-3)
    assert says(thinner, "`anchor.N_sa`")
    assert (bonded.connection.anchor.type, bonded.connection.anchor.A_brg) == ("adhesive", None)


def test_a_deeper_anchor_meets_its_neighbours(tmp_path):
    run = proposing(bases(tmp_path, 0, 1500), {"anchor": {"h_ef": 500}})
    assert not run.connections[0].connection.neighbours
    assert len(run.proposals[0].proposed.connection.neighbours) == 4
    assert says(run.proposals[0].proposed, "were not checked again")


def test_an_anchor_that_is_moved_onto_thinner_concrete_cannot_pass_on_the_old_thickness(tmp_path):
    model = Model()
    half = [(3000, 0), (3000, -250), (130, -250), (130, -600)]
    tee = solids.prism(model, [*half, *((-x, y) for x, y in reversed(half))], -3000, 3000)
    model.element("IfcBeam", "Beam", [tee], at(tilt=90), parts.CONCRETE)
    parts.plate(model, "BP1", 400, 400, 0, 20)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 20), solids.rectangle(200, 200), at(0, 0))
    changes = [{"anchor": {"positions": [*SQUARE[:3], [x, 100]]}} for x in (-110, -160)]
    run = proposing(model.write(tmp_path / "rib.ifc"), *changes, loads=[{"N": 10_000}])
    assert run.connections[0].connection.concrete.thickness == pytest.approx(600)
    assert [each.proposed.status for each in run.proposals] == ["pass", "incomplete"]
    assert says(run.proposals[1].proposed, "thinner at anchor 4")


def test_impossible_geometry_and_an_unknown_id_are_reported_and_change_no_verdict(model):
    off_the_plate = {"anchor": {"positions": [[0, 0], [900, 0]]}}
    run = proposing(model, off_the_plate, {"connection": "gone", "anchor": {"h_ef": 1}}, loads=[{"N": 1000}])
    assert run.status == "pass"
    (proposal,) = run.proposals
    assert proposal.proposed.status == "incomplete"
    assert says(proposal.proposed, "anchor 2 is outside the plate")
    assert "proposal.no_connection" in codes(run)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ({"anchor": {"h_ef": 1}}, "say which connection"),
        ({"connection": "a"}, "it changes nothing"),
        ({"connection": "a", "loads": [{"N": 1}]}, "cannot change `loads`"),
        ({"connection": "a", "anchor": {"hef": 1}}, "h_ef"),
    ],
)
def test_a_bad_proposal_is_refused_by_its_number(model, table, words):
    with pytest.raises(InputError, match=f"proposal 1: .*{words}"):
        anchor_bim.check_model(model, project={"units": "si", "proposal": [table]})


def test_any_face_comes_back_from_one_outline_and_its_holes():
    random = np.random.default_rng(0)
    for _ in range(30):
        boxes = [shapely.box(x, y, x + w, y + h) for x, y, w, h in random.integers(1, 12, (7, 4)).tolist()]
        face = shapely.union_all(
            [shapely.union_all(boxes[:5]) - boxes[5], shapely.box(40, 3, 42, 5), shapely.box(50, 0, 51, 30)]
        )
        outline, holes = outline_and_holes(face)
        assert not any(shape.interiors for shape in (outline, *holes))
        assert face_of(outline, holes).symmetric_difference(face).area < 1e-9
