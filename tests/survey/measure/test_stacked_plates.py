"""Packers, shims, chairs and washers on the rods of a plate, and the gap that they leave."""

import pytest

from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import SQUARE, blocking, facts, footing_with_plate, only, surveyed

SECTION = 2 * 160 * 13 + 134 * 8


def flat(model, width, depth, low, high, x=0, y=0, where=None):
    return model.element("IfcPlate", "PL", [solids.box(model, width, depth, low, high, x, y)], where, parts.STEEL)


def base(gap, nuts, where=parts.ORIGIN):
    """A plate of 20 with a column, and its nuts that far above it."""
    model = footing_with_plate(where, gap)
    parts.column(model, gap + 20, where)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, gap + 20 + nuts), SQUARE, where)
    return model


def test_a_thicker_packer_is_not_the_plate():
    model = base(25, 0)
    flat(model, 300, 300, 0, 25)
    found = facts(only(model))
    assert (found["plate.thickness"], found["plate.grout_thickness"]) == (20, 25)


def test_the_top_of_a_low_chair_is_not_the_plate():
    model = base(30, 105)
    for y in (-115, 115):
        flat(model, 300, 60, 125, 155, 0, y)
        for x in (-145, 145):
            flat(model, 10, 60, 50, 125, x, y)
    found = facts(only(model))
    assert (found["plate.thickness"], found["plate.grout_thickness"]) == (20, 30)


def test_a_shelf_angle_on_thicker_shims_is_one_plate():
    model, places = Model(), [(-300, 0), (300, 0)]
    parts.footing(model, 1000, 800, 600)
    section = [(-75, 12), (75, 12), (75, 112), (65, 112), (65, 22), (-75, 22)]
    model.element("IfcBeam", "L", [solids.prism(model, section, -450, 450)], at(turn=90, tilt=90), parts.STEEL)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 22), places)
    for x, y in places:
        flat(model, 100, 140, 0, 12, x, y)
    found = facts(only(model))
    assert (found["plate.thickness"], found["plate.grout_thickness"]) == pytest.approx((10, 12))


def test_a_loose_strip_under_the_nuts_is_no_stiffener():
    model = base(0, 25)
    for y in (-115, 115):
        flat(model, 280, 60, 20, 45, 0, y)
    found = facts(only(model))
    assert found["plate.thickness"] == 20 and found["member.outline"].area == pytest.approx(SECTION)
    assert "member.stiffeners" not in found


def test_a_flange_that_the_anchors_pass_through_is_named():
    model = footing_with_plate()
    section = solids.profile(model, "IfcIShapeProfileDef", 300, 300, 11, 19)
    beam = solids.extrusion(model, section, -150, 4000)
    model.element("IfcBeam", "HEB", [beam], at(z=170, turn=90, tilt=90), parts.STEEL)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 39), SQUARE)
    assert any(note.code == "survey.through_member" and "HEB" in note.text for note in only(model).notes)


def test_a_stack_of_shims_is_not_unresolved():
    model = base(30, 0)
    for low in (0, 10, 20):
        flat(model, 75, 75, low, low + 10, 0, 100)
    assert not surveyed(model).unresolved
    flat(model, 75, 75, 0, 10, 0, 300)
    assert [len(kind.items) for kind in surveyed(model).unresolved] == [1]


def test_two_inches_are_a_grout_pad():
    assert facts(only(base(50.8, 0)))["plate.grout_thickness"] == pytest.approx(50.8)


@pytest.mark.parametrize(("tilt", "key"), [(0, "grout_thickness"), (90, "standoff"), (180, "standoff")])
def test_nuts_behind_a_plate_are_for_levelling_only_on_a_floor(tilt, key):
    model = base(40, 0, at(tilt=tilt))
    for x, y in SQUARE:
        model.element("IfcDiscreteAccessory", "Nut", [solids.nut(model, 30, 24, 40, x, y)], at(tilt=tilt), parts.STEEL)
    assert facts(only(model))[f"plate.{key}"] == pytest.approx(40)


@pytest.mark.parametrize(("gap", "kind"), [(0, "stud"), (30, "headed")])
def test_a_rod_that_ends_under_a_raised_plate_is_no_stud(gap, kind):
    model = footing_with_plate(gap=gap)
    rod = [solids.cylinder(model, 20, -200, gap), solids.cylinder(model, 32, -210, -200)]
    parts.anchors(model, solids.mapping(model, rod), SQUARE)
    found = facts(only(model))
    assert (found["anchor.type"], "plate.welded" in found) == (kind, kind == "stud")


def test_a_plate_in_the_family_of_its_footing():
    model = Model()
    shape = parts.headed_anchor(model, 20, 200, 55)
    items = [solids.box(model, 1000, 800, -600, 0), solids.box(model, 300, 300, 30, 55)]
    items += [solids.mapped(model, shape, at(x, y)) for x, y in SQUARE]
    model.element("IfcFooting", "F1", items, None, parts.CONCRETE)
    found = facts(only(model))
    assert (found["plate.thickness"], found["plate.grout_thickness"]) == (25, 30)


def test_anchors_named_as_two_types_are_a_problem():
    model = footing_with_plate()
    rod = solids.mapping(model, [solids.cylinder(model, 16, -125, 50)])
    parts.anchors(model, rod, SQUARE[:2], name="Epoxy anchor")
    parts.anchors(model, rod, SQUARE[2:], name="Wedge anchor")
    connection = only(model)
    assert "survey.mixed_types" in blocking(connection) and "anchor.type" not in connection.facts


def test_studs_do_not_take_the_type_of_drilled_anchors_beside_them():
    model = footing_with_plate()
    stud = [solids.cylinder(model, 16, -125, 0), solids.cylinder(model, 32, -135, -125)]
    parts.anchors(model, solids.mapping(model, stud), SQUARE[:2], name="Stud")
    parts.anchors(model, solids.mapping(model, [solids.cylinder(model, 16, -125, 50)]), SQUARE[2:], name="Epoxy anchor")
    assert "survey.mixed_ends" in blocking(only(model))


def test_a_column_that_is_drawn_through_its_plate_does_not_stand_on_the_levelling_plate():
    model = footing_with_plate(gap=6)
    flat(model, 320, 320, 0, 6)
    parts.column(model, 6)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 26), SQUARE)
    assert facts(only(model))["plate.thickness"] == 20
