"""What is an anchor and what is not, rules, and the reasons that are given."""

import pytest

from anchor_bim.errors import InputError
from anchor_bim.survey.explain import explain
from anchor_bim.survey.pipeline import survey
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import (
    SQUARE,
    base_alone,
    block,
    blocking,
    each,
    facts,
    footing_with_plate,
    only,
    opened,
    says,
    surveyed,
    unresolved,
)


def slab():
    model = Model()
    block(model, 4000, 4000, -400, 0)
    return model


def bar(model, kind, name, low, high, diameter=16):
    return model.element(kind, name, [solids.cylinder(model, diameter, low, high)])


OTHER_RODS = {
    "rebar": lambda m: bar(m, "IfcReinforcingBar", None, -350, 300),
    "named starter bar": lambda m: bar(m, "IfcMember", "Starter bar", -350, 300),
    "buried bar": lambda m: bar(m, "IfcBuildingElementProxy", None, -360, -40),
    "post": lambda m: bar(m, "IfcMember", None, -150, 1100, 30),
    "pile": lambda m: bar(m, "IfcPile", None, -2500, -300, 100),
    "railing": lambda m: bar(m, "IfcRailing", None, -150, 500),
    "part of a railing": lambda m: m.assembly("Handrail", [bar(m, "IfcColumn", None, -150, 400)]),
    "pipe": lambda m: bar(m, "IfcPipeSegment", None, -150, 300),
    "solid duct": lambda m: bar(m, "IfcBuildingElementProxy", None, -400, 0, 50),
    "duct": lambda m: m.element("IfcBeam", None, [solids.pipe(m, 60, 2, -350, 20)]),
}


@pytest.mark.parametrize("kind", OTHER_RODS)
def test_not_an_anchor(kind):
    model = slab()
    OTHER_RODS[kind](model)
    result = surveyed(model)
    assert (result.connections, blocking(result)) == ((), set())


@pytest.mark.parametrize("level", [1000, 60, -200])
@pytest.mark.parametrize("length", [70, 130])
def test_steel_bolt_far_from_beside_or_inside_concrete(level, length):
    model = slab()
    for low in (0, 15):
        parts.plate(model, "P", 300, 300, low, low + 15, at(z=level))
    items = [solids.cylinder(model, 20, 0, length), solids.nut(model, 30, -13, 0), solids.nut(model, 30, 30, 46)]
    model.element("IfcMechanicalFastener", "Bolt", items, at(z=level))
    assert len(surveyed(model).connections) == (level < 0 and length > 100)


def test_shear_connectors_on_a_beam_are_counted_but_not_checked():
    model = slab()
    beam = solids.extrusion(model, solids.profile(model, "IfcIShapeProfileDef", 150, 300, 7, 11), -2000, 2000)
    model.element("IfcBeam", None, [beam], at(z=-550, tilt=90), parts.STEEL)
    stud = [solids.cylinder(model, 19, -400, -310, 40), solids.cylinder(model, 32, -310, -300, 40)]
    model.element("IfcMechanicalFastener", None, stud)
    result = surveyed(model)
    assert result.connections == ()
    assert ("shear_connector",) in [note.subjects for note in result.notes]


def test_a_bare_rod_that_sticks_out_is_reported():
    model = slab()
    bar(model, "IfcMember", None, -200, 80)
    connection = only(model)
    assert (connection.plate, each(connection, "embedded_length")) == (None, [200])


@pytest.mark.parametrize("name", ["Anchor rod", None])
def test_anchors_without_concrete_are_reported(name):
    model = Model()
    parts.plate(model, "BP1", 300, 300, 0, 20)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 20), SQUARE, name=name)
    connection = only(model)
    assert connection.host is None and "survey.no_host" in blocking(connection)
    assert each(connection, "position") == [(x, y, 0) for x, y in sorted(SQUARE)]
    assert each(connection, "embedded_length") == [None] * 4


def test_lifting_anchor_in_a_recess_has_no_type():
    model = Model()
    model.opening(block(model, 2000, 2000, -300, 0), [solids.cylinder(model, 70, -35, 0)])
    steps = [(35, -180), (35, -175), (14, -168), (14, -20), (26, -17), (26, -10)]
    mesh = solids.loft([(solids.regular(size, 16), level) for size, level in steps])
    model.element("IfcDiscreteAccessory", "Lifting anchor", [solids.brep(model, mesh)])
    connection = only(model)
    assert (connection.frame.z, each(connection, "embedded_length")) == ((0, 0, 1), [145])
    assert "anchor.type" not in connection.facts


def test_socket_takes_its_diameter_from_its_name():
    model = slab()
    model.element("IfcDiscreteAccessory", "Threaded insert M16", [solids.pipe(model, 22, 3, -100, 0)])
    connection = only(model)
    assert (facts(connection)["anchor.diameter"], facts(connection)["anchor.h_ef"]) == (16, 100)
    assert "anchor.type" not in connection.facts


def test_an_anchor_of_unknown_shape_is_reported():
    model = slab()
    model.element("IfcDiscreteAccessory", "Anchor channel", [solids.box(model, 40, 300, -25, 0)])
    assert says(unresolved(model), "Anchor channel")


def test_an_anchor_without_geometry_is_a_problem_of_the_survey():
    model = slab()
    model.element("IfcMechanicalFastener", None, [], PredefinedType="ANCHORBOLT")
    assert says(unresolved(model), "no solid geometry")


def test_rules_include_and_exclude():
    model = Model()
    block(model, 4000, 4000, -400, 0, material="Brick", name="Host")
    bar(model, "IfcReinforcingBar", "Dowel", -350, 300)
    parts.headed_base(model, "BP1", at(1000))
    roles = {"Host": "concrete", "Dowel": "anchor", "Anchor rod": "ignore"}
    connection = only(model, role_of=lambda element: roles.get(element.name))
    assert (connection.anchors[0].element.name, each(connection, "embedded_length")) == ("Dowel", [350])
    assert not blocking(connection)


def test_a_rule_chooses_the_plate():
    model = footing_with_plate()
    parts.plate(model, "THIN", 300, 300, 20, 30)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 30), SQUARE)
    assert only(model, role_of=lambda element: "plate" if "THIN" in element.marks else None).name == "THIN"


def test_explain():
    model = base_alone()
    footing, template = parts.footing(model, 1000, 800, 600), parts.plate(model, "T", 300, 300, -10, 0)
    buried, starter = bar(model, "IfcMember", None, -500, -100), bar(model, "IfcReinforcingBar", None, 0, 900)
    models = opened(model)
    (connection,) = survey(models).connections
    expected = {
        connection.anchors[0].element.guid: "Anchor of 20 mm",
        connection.plate.guid: "Plate of the connection",
        connection.member.guid: "Not concrete",
        footing.GlobalId: f"Host of {connection.id}",
        template.GlobalId: "Not the plate",
        buried.GlobalId: "like reinforcement",
        starter.GlobalId: "It is not read",
    }
    assert [text for guid, text in expected.items() if not says(explain(models, guid), text)] == []
    assert says(explain(models, footing.GlobalId, role_of=lambda _: "ignore"), "left out by a rule")
    with pytest.raises(InputError, match="no element has the GlobalId"):
        explain(models, "0" * 22)


def test_progress_ends_every_stage():
    calls = []
    surveyed(base_alone(), progress=lambda *call: calls.append(call))
    last = {stage: (done, total) for stage, done, total in calls}
    assert len(last) == 4 and all(done == total for done, total in last.values())


@pytest.mark.parametrize("name", ["Pipe support", "Post with anchors"])
def test_a_family_with_a_round_post_on_its_plate(name):
    model = slab()
    items = [solids.box(model, 300, 300, 0, 20), solids.cylinder(model, 50, 20, 900)]
    for x, y in SQUARE:
        items += [solids.cylinder(model, 16, -150, 50, x, y), solids.nut(model, 24, 20, 33, x, y)]
    model.element("IfcBuildingElementProxy", name, items)
    connection = only(model)
    assert (each(connection, "diameter"), blocking(connection)) == ([16] * 4, set())


def test_a_fastener_in_concrete_that_is_not_round_is_reported():
    model = slab()
    model.element("IfcMechanicalFastener", None, [solids.box(model, 20, 20, -200, 50)])
    assert says(unresolved(model), "IfcMechanicalFastener", "reaches into the concrete")
