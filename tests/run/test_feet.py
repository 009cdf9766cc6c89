"""A rule gives a bare column its base, states concrete that no model holds, or leaves a connection to others."""

import pytest
import shapely

import anchor_bim
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.helpers import codes

PROJECT = {"units": "si", "loads": [{"N": 10_000}]}
RODS = {"type": "headed", "steel": "8.8", "diameter": 20, "h_ef": 250}
BASE = {
    "plate": {"outline": [[-150, -220], [150, -220], [150, 220], [-150, 220]], "thickness": 25},
    "anchor": RODS | {"positions": [[x, y] for x in (-100, 100) for y in (-180, 180)]},
}
PIER = {"strength": 30, "thickness": 600, "outline": [[-400, -400], [400, -400], [400, 400], [-400, 400]]}


def column(model, name, where, low=0):
    """An I section 200 wide and 300 deep, with its web along the y of `where`."""
    plates = [(200, 12, 0, -144), (200, 12, 0, 144), (8, 276, 0, 0)]
    body = [solids.box(model, width, depth, low, 3000, x, y) for width, depth, x, y in plates]
    return model.element("IfcColumn", name, body, where, "S355")


def frame(*turns, low=0):
    """Columns C1, C2... 5 m apart, each on a footing 1000 along X, 800 along Y and 600 deep."""
    model = Model()
    for number, turn in enumerate(turns):
        parts.footing(model, 1000, 800, 600, at(5000 * number))
        column(model, f"C{number + 1}", at(5000 * number, turn=turn), low)
    return model


def checked(tmp_path, model, *rules, loads=None, **project):
    path = model.write(tmp_path / "frame.ifc")
    return anchor_bim.check_model(path, project=PROJECT | project | {"rule": list(rules)}, loads=loads)


def test_one_rule_gives_each_foot_its_base_on_its_own_concrete(tmp_path):
    run = checked(tmp_path, frame(0, 90, 0), {"mark": ["C1", "C2"], **BASE})
    square, turned = run.connections
    assert [item.elements[0].name for kind in run.unresolved for item in kind.items] == ["C3"]
    assert (square.status, turned.status, run.status) == ("pass", "pass", "incomplete")
    assert (min(square.edge_distances), min(turned.edge_distances)) == (400 - 180, 400 - 100)
    assert turned.connection.plate.outline.bounds == (-220, -150, 220, 150)
    assert turned.connection.member.section.bounds == pytest.approx((-150, -100, 150, 100))
    assert turned.found.frame.x == pytest.approx((1, 0, 0))
    assert (square.connection.concrete.thickness, square.connection.origins["anchor.positions"].kind) == (600, "user")
    assert [note.code for note in square.notes if note.effect == "differs"] == ["project.base_by_rule"]


def test_the_loads_of_a_base_turn_with_it_and_those_of_a_table_do_not(tmp_path):
    rule = {"mark": "C*", **BASE, "loads": [{"Mx": 10e6, "Vy": 5000}]}
    square, turned = checked(tmp_path, frame(0, 90), rule).connections
    assert turned.cases[0].load.My == 10e6
    tensions = [sorted(force.tension for force in each.cases[0].anchor_forces) for each in (square, turned)]
    assert tensions[1] == pytest.approx(tensions[0], rel=0.02, abs=10)
    (table := tmp_path / "loads.csv").write_text("mark,case,Mx [kN m]\nC1,ULS,10\nC2,ULS,10\n")
    assert [each.cases[0].load.Mx for each in checked(tmp_path, frame(0, 90), rule, loads=table).connections] == [
        10e6
    ] * 2


@pytest.mark.parametrize(("low", "grout", "standoff"), [(0, None, 0), (25, None, 0), (55, 30, 0), (125, None, 100)])
def test_what_the_plate_leaves_of_the_gap_under_the_column_counts(tmp_path, low, grout, standoff):
    (result,) = checked(tmp_path, frame(0, low=low), {"mark": "C1", **BASE}).connections
    assert (result.connection.plate.grout_thickness, result.connection.plate.standoff) == (grout, standoff)


def test_a_base_that_overhangs_its_concrete_does_not_pass(tmp_path):
    wide = {"outline": [[-150, -500], [150, -500], [150, 500], [-150, 500]], "thickness": 25}
    rule = {"mark": "C1", "plate": wide, "anchor": RODS | {"positions": [[0, -450], [0, 300]]}}
    (result,) = checked(tmp_path, frame(0), rule).connections
    assert result.status == "incomplete" and "survey.outside_concrete" in codes(result)


def drawn_bases(*, concrete=True):
    model = Model()
    for number, mark in enumerate(("BP1", "BP2")):
        parts.headed_base(model, mark, at(5000 * number), spacing=(200, 200), h_ef=200)
        if concrete:
            parts.footing(model, 1000, 1000, 600, at(5000 * number))
    return model


def test_a_base_is_not_laid_over_one_that_is_drawn(tmp_path):
    run = checked(tmp_path, drawn_bases(), {"mark": "BP1", **BASE})
    assert (run.connections[0].connection.anchor.h_ef, "project.base_is_drawn" in codes(run.connections[0])) == (
        200,
        True,
    )


def test_a_rule_states_concrete_that_no_model_holds(tmp_path):
    rule = {"mark": "BP1", "concrete": PIER, "plate": {"grout_pad": True, "grout_thickness": 30}}
    stated, other = checked(tmp_path, drawn_bases(concrete=False), rule).connections
    assert (stated.status, min(stated.edge_distances), stated.connection.anchor.h_ef) == ("pass", 300, 200 - 30)
    assert "project.stated_concrete" in codes(stated) and "survey.no_host" in codes(other)


@pytest.mark.parametrize("default", [{}, {"anchor": {"h_ef": 300}}])
def test_the_embedment_in_stated_concrete_is_asked_for_while_the_gap_is_unknown(tmp_path, default):
    result = checked(tmp_path, drawn_bases(concrete=False), {"mark": "BP1", "concrete": PIER}, **default).connections[0]
    assert (result.status, "anchor.h_ef" in result.missing_keys) == ("incomplete", True)


def test_a_default_does_not_state_concrete(tmp_path):
    run = checked(tmp_path, drawn_bases(concrete=False), concrete=PIER, anchor={"h_ef": 150})
    assert all("survey.no_host" in codes(result) for result in run.connections)


def test_what_is_left_to_others_is_listed_and_keeps_its_loads_to_itself(tmp_path):
    model = drawn_bases()
    parts.footing(model, 1000, 800, 600, at(0, 9000))
    column(model, "C9", at(0, 9000))
    (table := tmp_path / "loads.csv").write_text("mark,N [kN]\nBP1,10\nBP2,9000\nC9,9000\n")
    run = checked(tmp_path, model, {"mark": ["BP2", "C9"], "by_others": "the stair supplier"}, loads=table)
    assert (run.status, [each.name for each in run.connections]) == ("pass", ["BP1"])
    assert [(each.names, each.reason) for each in run.dismissed] == [(("BP2", "C9"), "the stair supplier")]


def test_a_run_that_leaves_everything_to_others_does_not_pass(tmp_path):
    run = checked(tmp_path, drawn_bases(), {"mark": "*", "by_others": "the supplier"})
    assert (run.status, "run.all_by_others" in codes(run)) == ("incomplete", True)


def test_anchors_of_others_still_share_the_concrete(tmp_path):
    model = Model()
    parts.footing(model, 3000, 3000, 600)
    for x, mark in ((0, "BP1"), (450, "BP2")):
        parts.headed_base(model, mark, at(x), spacing=(200, 200), h_ef=200)
    (result,) = checked(tmp_path, model, {"mark": "BP2", "by_others": "the supplier"}).connections
    assert len(result.connection.neighbours) == 4


@pytest.mark.parametrize(
    ("given", "differences"),
    [
        ({"plate": {"thickness": 40}}, {"plate.thickness"}),
        ({"anchor": {"h_ef": 200.2, "diameter": 20}, "concrete": {"strength": 30}}, set()),
        ({"anchor": {"steel": "10.9"}, "concrete": {"strength": 45}}, {"anchor.steel", "concrete.strength"}),
        ({"plate": {"outline": shapely.box(-250, -250, 250, 250)}}, {"plate.outline"}),
        ({"concrete": PIER}, {"concrete.outline"}),
        ({"anchor": {"product": "generic-adhesive"}}, {"anchor.type"}),
    ],
)
def test_each_difference_from_the_model_is_noted(tmp_path, given, differences):
    result, other = checked(tmp_path, drawn_bases(), {"mark": "BP1", **given}).connections
    notes = [note for note in result.notes if note.effect == "differs"]
    assert {note.about[0] for note in notes} == differences
    assert all(value in note.text for note in notes for value in note.subjects)
    assert "project.differs" not in codes(other)
