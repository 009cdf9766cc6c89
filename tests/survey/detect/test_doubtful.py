"""Models that must not pass as they are, and anchors that must not vanish."""

import pytest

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
    says,
    texts,
    unresolved,
)


def with_rods(make, kind="IfcMember", name=None, model=None, positions=SQUARE):
    model = model or footing_with_plate()
    for x, y in positions:
        model.element(kind, name, make(model), at(x, y))
    return model


def bare_rod(model):
    return [solids.cylinder(model, 20, -215, 70)]


def headed(model):
    return [solids.cylinder(model, 20, -200, 70), solids.cylinder(model, 36, -215, -200)]


def square(model):
    return [solids.box(model, 20, 20, -200, 70)]


def turned(*steps):
    """A rod as one mesh, from pairs of diameter and level."""
    return lambda model: [solids.brep(model, solids.loft([(solids.regular(size, 12), z) for size, z in steps]))]


def bar(model, *points, diameter=20):
    return solids.swept_disk(model, solids.polyline(model, points), diameter)


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (square, "IfcMember"),
        (bare_rod, "IfcReinforcingBar"),
        (lambda m: [solids.pipe(m, 20, 3, -200, 70)], "IfcMember"),
    ],
)
def test_what_ties_a_plate_to_concrete_is_reported_whatever_its_shape_or_class(make, kind):
    assert says(unresolved(with_rods(make, kind)), "1 x", "Base plate")


def test_an_unread_rod_among_anchors_is_a_problem_of_their_connection():
    model = with_rods(square, model=with_rods(headed, positions=SQUARE[:3]), positions=SQUARE[3:])
    assert "survey.unresolved_anchor" in blocking(only(model))


def test_a_shear_lug_is_no_unread_rod():
    model = with_rods(headed)
    model.element("IfcPlate", "Lug", [solids.box(model, 20, 120, -100, 0)], None, parts.STEEL)
    assert not blocking(only(model))


def test_a_nameless_plate_under_a_column_needs_anchors():
    model = Model()
    parts.footing(model, 1000, 800, 600)
    model.element("IfcPlate", None, [solids.box(model, 300, 300, 30, 50)])
    assert says(unresolved(model), "lies on a foundation")
    parts.column(model, 50)
    assert says(unresolved(model), "carries a member")


def test_a_rod_that_barely_enters_stays_with_its_plate():
    model = with_rods(headed, positions=SQUARE[:3])
    with_rods(lambda m: [solids.cylinder(m, 20, -20, 70)], model=model, positions=SQUARE[3:])
    assert sorted(each(only(model), "embedded_length")) == [20, 215, 215, 215]


@pytest.mark.parametrize(("make", "name"), [(headed, "Pile cap bolt"), (bare_rod, "Rebar")])
def test_a_name_does_not_hide_a_rod_that_holds_a_plate(make, name):
    assert len(only(with_rods(make, name=name)).anchors) == 4


def test_the_anchors_of_a_railing_are_found_and_its_posts_are_not():
    model = Model()
    parts.footing(model, 1000, 800, 600)
    bolts = [solids.mapped(model, parts.headed_anchor(model, 12, 100, 10), at(x)) for x in (-70, 70)]
    posts = [solids.cylinder(model, 40, 10, 1000), solids.cylinder(model, 30, -150, 500, x=400)]
    model.element("IfcRailing", None, [solids.box(model, 200, 100, 0, 10), *bolts, *posts])
    assert each(only(model), "h_ef") == [100, 100]


def test_studs_of_a_long_member_on_top_of_concrete_are_no_shear_connectors():
    model = Model()
    block(model, 1000, 4000, -600, 0)
    outline = [(-150, 0), (150, 0), (150, 200), (138, 200), (138, 12), (-150, 12)]
    model.element("IfcMember", None, [solids.prism(model, outline, -1000, 1000)], at(tilt=90), parts.STEEL)
    with_rods(turned((32, -215), (32, -200), (20, -200), (20, 0)), model=model)
    assert facts(only(model))["anchor.type"] == "stud"


@pytest.mark.parametrize("thickness", [205, 215])
def test_a_head_at_or_past_the_far_face(thickness):
    model = Model()
    block(model, 1000, 800, -thickness, 0)
    assert "survey.through_bolt" in blocking(only(with_rods(headed, model=model, positions=[(0, 0)])))


@pytest.mark.parametrize(("width", "outside"), [(340, True), (400, False)])
def test_a_hook_that_leaves_the_side(width, outside):
    model = Model()
    block(model, width, 800, -600, 0)
    parts.plate(model, "BP1", 300, 300, 0, 20)
    with_rods(lambda m: [bar(m, (0, 0, 70), (0, 0, -210), (90, 0, -210))], model=model)
    assert ("survey.end_past_edge" in blocking(only(model))) == outside


@pytest.mark.parametrize(
    "make",
    [
        turned((28, -215), (20, -180), (20, 70)),
        lambda model: [*bare_rod(model), solids.cylinder(model, 28, -215, -165)],
        lambda model: [*bare_rod(model), solids.cylinder(model, 24, -215, -200)],
    ],
    ids=["wedge", "sleeve", "ring"],
)
def test_the_tip_of_an_expansion_anchor_is_no_head(make):
    assert "anchor.type" not in facts(only(with_rods(make)))


@pytest.mark.parametrize(("name", "size"), [("Template", 300), (None, 3000)])
def test_a_template_or_a_sheet_at_the_tip_is_no_head(name, size):
    model = with_rods(bare_rod)
    model.element("IfcPlate", name, [solids.box(model, size, size, -210, -200)])
    assert "anchor.type" not in facts(only(model))


def test_reinforcement_at_the_tip_is_no_hook():
    model = with_rods(lambda m: [bar(m, (-20, 0, -210), (150, 0, -210))], name="Rebar", model=with_rods(bare_rod))
    assert "anchor.type" not in facts(only(model))


def test_crossing_bars_are_not_each_others_plates():
    model = with_rods(headed)
    for y in (-100, 100):
        model.element("IfcMember", None, [bar(model, (-400, y, -60), (400, y, -60), diameter=16)])
    assert each(only(model), "diameter") == [20] * 4


def test_a_stepped_shank_has_its_least_diameter():
    rod = turned((36, -215), (36, -200), (20, -200), (20, -20), (16, -20), (16, 70))
    assert facts(only(with_rods(rod)))["anchor.diameter"] == 16


@pytest.mark.parametrize(
    ("name", "problem"),
    [("Hollow core slab", "without cores"), ('8" CMU', "may not be concrete"), ("Screed", "screed")],
)
def test_a_name_that_casts_doubt_on_solid_concrete(name, problem):
    model = base_alone()
    block(model, 2000, 2000, -300, 0, name=name)
    assert says(texts(only(model), "blocks"), problem)
    assert not blocking(only(model, role_of=lambda element: "concrete" if element.name == name else None))


@pytest.mark.parametrize("name", ["Slab with screed", "Slab on blinding", "Grouted slab"])
def test_a_name_that_casts_none(name):
    model = base_alone()
    block(model, 2000, 2000, -300, 0, name=name)
    connection = only(model)
    assert (blocking(connection), connection.host.thickness) == (set(), 300)


@pytest.mark.parametrize(
    ("values", "problem"),
    [({"Material": "Brick"}, "Brick"), ({"LoadBearing": False}, "bears no load"), ({"Status": "Demolish"}, "DEMOLISH")],
)
def test_properties_that_speak_against_a_wall_without_a_material(values, problem):
    model = base_alone()
    model.properties(block(model, 2000, 2000, -300, 0, name=None, material=None, kind="IfcWall"), "Data", values)
    assert says(texts(only(model), "blocks"), problem)


def test_earthworks_are_no_host():
    model = base_alone(schema="IFC4X3")
    block(model, 2000, 2000, -900, 0, name=None, material=None, kind="IfcEarthworksFill")
    assert only(model).host is None


@pytest.mark.parametrize("name", ["Post-installed anchor", "Hilti M20"])
def test_a_drilled_anchor_is_not_cast_in_for_being_drawn_with_a_head(name):
    assert "anchor.type" not in facts(only(with_rods(headed, name=name)))


def test_the_assembly_may_name_the_type():
    model = footing_with_plate()
    model.assembly("Epoxy anchors", [model.element("IfcMember", None, headed(model))])
    assert facts(only(model))["anchor.type"] == "adhesive"


def test_an_anchor_drawn_twice_with_two_embedments():
    model = with_rods(turned((36, -115), (36, -100), (20, -100), (20, 70)), model=with_rods(headed))
    assert "survey.drawn_twice" in blocking(only(model))


def test_an_anchor_in_a_pocket_of_grout():
    model = with_rods(lambda m: [solids.cylinder(m, 100, -215, 0)], name="Grout", model=with_rods(headed))
    assert "survey.grout_pocket" in blocking(only(model))


def test_a_rod_with_concrete_on_both_sides_of_its_plate():
    model = with_rods(lambda m: [solids.cylinder(m, 20, -300, 400)], model=footing_with_plate(gap=30))
    block(model, 300, 300, 50, 3000, name="Column", kind="IfcColumn")
    assert "survey.embedded_on_both_sides" in blocking(only(model))
