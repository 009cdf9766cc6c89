"""Which anchors form a connection, and what it is called."""

import pytest

import anchor_bim
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import SQUARE, block, codes, footing_with_plate, only, says, surveyed


def rods(model, positions=SQUARE, where=parts.ORIGIN, name="Anchor rod", top=70):
    return parts.anchors(model, parts.headed_anchor(model, 20, 200, top), positions, where, name)


def sizes(model):
    return sorted(len(connection.anchors) for connection in surveyed(model).connections)


def shoed_column(model, where=parts.ORIGIN):
    corners = solids.rectangle(300, 300)
    model.element("IfcColumn", "C1", [solids.box(model, 400, 400, 50, 4000)], where, parts.CONCRETE)
    for point in corners:
        model.element("IfcDiscreteAccessory", "Shoe", [solids.box(model, 100, 100, 50, 70, *point)], where, parts.STEEL)
    rods(model, corners, where)


def test_the_shoes_of_each_column_are_one_connection():
    model = Model()
    block(model, 6000, 6000, -600, 0)
    shoed_column(model)
    shoed_column(model, at(900))
    connections = surveyed(model).connections
    assert [(len(each.anchors), each.frame.origin) for each in connections] == [(4, (0, 0, 0)), (4, (900, 0, 0))]
    assert any(note.code == "survey.grouped_by_member" and '"C1"' in note.text for note in connections[0].notes)


def test_the_rods_of_each_pedestal_are_one_connection():
    model = Model()
    for x in (0, 900):
        parts.footing(model, 600, 600, 800, at(x))
        rods(model, where=at(x))
    assert sizes(model) == [4, 4]


@pytest.mark.parametrize(("name", "width"), [("Anchor rod", 6000), ("Lifting anchor", 1000)])
def test_rods_in_a_slab_and_lifting_anchors_stay_single(name, width):
    model = Model()
    block(model, width, width, -600, 0)
    rods(model, name=name)
    assert sizes(model) == [1] * 4


def by_rules(tmp_path, model, *rules):
    run = anchor_bim.check_model(model.write(tmp_path / "model.ifc"), project={"units": "si", "rule": list(rules)})
    return run, sorted((result.name, len(result.found.anchors)) for result in run.connections)


def test_a_rule_joins_anchors(tmp_path):
    model = Model()
    block(model, 6000, 6000, -600, 0)
    rods(model)
    assert by_rules(tmp_path, model, {"name": "Anchor rod", "group": "P1"})[1] == [("P1", 4)]


def test_a_rule_splits_the_anchors_of_a_plate(tmp_path):
    model = footing_with_plate()
    left = [each.GlobalId for each in rods(model, top=20)[::3]]
    run, found = by_rules(tmp_path, model, {"guid": left, "group": "Left"})
    assert found == [("BP1", 2), ("Left", 2)]
    assert all("survey.shared_plate" in codes(result) for result in run.connections)
    assert [count for _, count in by_rules(tmp_path, model, {"mark": "BP1", "group": False})[1]] == [1] * 4


def test_a_group_that_matches_no_anchor_is_named(tmp_path):
    model = footing_with_plate()
    rods(model, top=20)
    run, _ = by_rules(tmp_path, model, {"name": "Footing", "group": "P1"})
    assert says(run.missing, "rule 1 matches no anchor")


def nameless(name, storey, grid):
    model = Model()
    model.storey.Name = storey
    where = at(6100, 3000)
    parts.footing(model, 1000, 1000, 600, where)
    model.element("IfcPlate", name, [solids.box(model, 300, 300, 0, 20)], where, parts.STEEL)
    rods(model, where=where, top=20)

    def axes(lines):
        return [model.new("IfcGridAxis", tag, solids.polyline(model, line), True) for tag, line in lines.items()]

    if grid:
        u = axes({tag: [(x, 0), (x, 9000)] for tag, x in (("1", 0), ("2", grid))})
        v = axes({tag: [(0, y), (9000, y)] for tag, y in (("A", 0), ("B", 3000))})
        model.rooted("IfcGrid", ObjectPlacement=model.storey.ObjectPlacement, UAxes=u, VAxes=v)
    return model


@pytest.mark.parametrize(
    ("name", "storey", "grid", "printed"),
    [
        ("0", "Level 1", 6000, "Level 1 B/2"),
        ("Unnamed", "Level 1", 8000, "Level 1 x6.10 y3.00"),
        (None, "Undefined", None, "x6.10 y3.00 z0.00"),
        ("Stair foot", "Level 1", 6000, "Stair foot"),
    ],
)
def test_a_name_that_says_nothing_gives_way_to_the_place(name, storey, grid, printed):
    assert only(nameless(name, storey, grid)).name == printed
