"""Plates, members and axes."""

from math import cos, radians, sin

import pytest

from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import (
    SQUARE,
    base_alone,
    block,
    blocking,
    codes,
    each,
    facts,
    footing_with_plate,
    only,
    says,
    surveyed,
    unresolved,
)


def add_anchors(model, top=20, positions=SQUARE, where=parts.ORIGIN):
    return parts.anchors(model, parts.headed_anchor(model, 20, 200, top), positions, where)


@pytest.mark.parametrize(
    ("tilt", "y", "z"), [(0, (0, 1, 0), (0, 0, 1)), (90, (0, 0, 1), (0, -1, 0)), (180, (0, -1, 0), (0, 0, -1))]
)
def test_floor_wall_and_soffit(tilt, y, z):
    where = at(10, 20, 30, tilt=tilt)
    model = base_alone(where)
    parts.footing(model, 1000, 800, 600, where)
    frame = only(model).frame
    assert (frame.origin, frame.x, frame.y, frame.z) == ((10, 20, 30), (1, 0, 0), y, z)


@pytest.mark.parametrize(("turn", "x_angle"), [(20, 20), (70, -20), (200, 20)])
def test_x_is_the_side_of_the_plate_nearest_to_the_models(turn, x_angle):
    model = footing_with_plate(at(turn=turn))
    add_anchors(model, where=at(turn=turn))
    connection = only(model)
    assert connection.frame.x == pytest.approx((cos(radians(x_angle)), sin(radians(x_angle)), 0))
    assert each(connection, "xy") == sorted(SQUARE)


def test_congruent_connections_are_equal():
    model = Model()
    for where in (at(), at(123456.789, -7e8, 55.5, turn=31.7)):
        parts.footing(model, 1000, 800, 600, where)
        parts.headed_base(model, "BP1", where)
    one, other = surveyed(model).connections
    assert (one.facts, one.host.face, each(one, "xy")) == (other.facts, other.host.face, each(other, "xy"))


def test_origin_is_on_the_axis_of_the_member():
    model = footing_with_plate()
    add_anchors(model)
    column = parts.column(model, 20, at(15, -10), size=100, mark="C7")
    model.element("IfcPlate", "Stiffener", [solids.box(model, 10, 290, 20, 200, 140)])
    model.assembly("Column", [column], "A3")
    connection = only(model)
    assert connection.frame.origin == (15, -10, 0)
    assert connection.marks == ("BP1", "C7", "A3")
    assert facts(connection)["plate.outline"].bounds == (-165, -140, 135, 160)


@pytest.mark.parametrize(
    ("gap", "expected"),
    [(0, {}), (50, {"plate.grout_pad": True, "plate.grout_thickness": 50}), (70, {"plate.standoff": 70})],
)
def test_gap_under_the_plate(gap, expected):
    model = footing_with_plate(gap=gap)
    add_anchors(model, gap + 20)
    found = facts(only(model))
    assert {key: value for key, value in found.items() if "grout" in key or "standoff" in key} == expected


@pytest.mark.parametrize(("name", "material"), [("Grout", parts.CONCRETE), (None, "Non-shrink grout")])
def test_modelled_grout_is_no_host(name, material):
    model = footing_with_plate(gap=80)
    add_anchors(model, 100)
    block(model, 400, 400, 0, 80, name=name, material=material)
    found = facts(only(model))
    assert (found["anchor.h_ef"], found["plate.grout_thickness"]) == (200, 80)


@pytest.mark.parametrize(("name", "low"), [(None, -10), ("Template", 0), (None, -60)])
def test_template_is_not_the_base_plate(name, low):
    model = footing_with_plate(gap=40)
    model.element("IfcPlate", name, [solids.box(model, 400, 400, low, low + (25 if name else 10))])
    add_anchors(model, 60)
    connection = only(model)
    assert connection.plate.marks == ("BP1",)
    assert facts(connection)["anchor.h_ef"] == 200


def test_template_alone_groups_its_anchors():
    model = Model()
    parts.footing(model, 1000, 800, 600)
    model.element("IfcPlate", "Template", [solids.box(model, 400, 400, 0, 6)])
    add_anchors(model, 60)
    connection = only(model)
    assert (connection.plate, len(connection.anchors)) == (None, 4)


def test_duplicate_plate_and_plate_washers():
    model = footing_with_plate()
    parts.plate(model, "BP1", 300, 300, 0, 20)
    for x, y in SQUARE:
        model.element("IfcPlate", "Washer", [solids.box(model, 70, 70, 20, 45)], at(x, y))
    add_anchors(model, 45)
    assert facts(only(model))["plate.thickness"] == 20


def test_bolt_holes_are_filled_and_a_large_opening_is_kept():
    model = Model()
    parts.footing(model, 1000, 800, 600)
    holes = [solids.regular(38, 16, x, y) for x, y in SQUARE] + [solids.rectangle(120, 120)]
    model.element("IfcPlate", None, [solids.prism(model, solids.rectangle(300, 300), 0, 20, holes)])
    add_anchors(model)
    assert facts(only(model))["plate.outline"].area == 300**2 - 120**2


def test_angle_with_anchors_in_both_legs_is_two_connections():
    model = Model()
    block(model, 2000, 2000, -400, 0)
    block(model, 2000, 400, 0, 2000, y=275, kind="IfcWall")
    angle = solids.extrusion(model, solids.profile(model, "IfcLShapeProfileDef", 150, 150, 12), -150, 150)
    angle = model.element("IfcMember", "Angle", [angle], at(0, 0, 75, turn=-90, tilt=90), parts.STEEL)
    add_anchors(model, 12, [(-100, -20), (100, -20)])
    add_anchors(model, 12, [(0, 90)], at(0, 75, tilt=90))
    connections = surveyed(model).connections
    assert sorted(each.id for each in connections) == [f"{angle.GlobalId}-1", f"{angle.GlobalId}-2"]
    assert [facts(each)["plate.outline"].area for each in connections] == [300 * 150] * 2
    assert [facts(each)["plate.thickness"] for each in connections] == [12, 12]


def test_long_beam_is_not_one_plate():
    model = Model()
    block(model, 9000, 2000, -400, 0)
    channel = solids.extrusion(model, solids.profile(model, "IfcUShapeProfileDef", 200, 75, 9, 12), -4000, 4000)
    channel.Position = model.axes(at(-4000, 0, 37.5) @ at(turn=90, tilt=90) @ at(turn=90))
    model.element("IfcBeam", "Channel", [channel], None, parts.STEEL)
    add_anchors(model, 9, [(-3000, 0), (-2800, 0), (3000, 0)])
    two, one = surveyed(model).connections
    assert (len(two.anchors), len(one.anchors)) == (2, 1)
    assert facts(two)["plate.outline"].area == pytest.approx(600 * 200)


@pytest.mark.parametrize("thickness", [600, 165])
@pytest.mark.parametrize("recess", [False, True])
def test_studs_on_a_flush_embed_plate(thickness, recess):
    model = Model()
    slab = block(model, 1000, 800, -thickness, 0)
    if recess:
        model.opening(slab, [solids.box(model, 300, 300, -15, 0)])
    parts.plate(model, "EP1", 300, 300, -15, 0)
    stud = solids.mapping(model, [solids.cylinder(model, 19, -150, -15), solids.cylinder(model, 32, -160, -150)])
    parts.anchors(model, stud, SQUARE, name=None)
    connection = only(model)
    assert connection.frame.z == (0, 0, 1)
    assert (facts(connection)["anchor.type"], facts(connection)["plate.welded"]) == ("stud", True)
    assert facts(connection)["anchor.h_ef"] == (135 if recess else 150)
    assert each(connection, "edge_distance") == [300] * 4


def test_single_anchor_in_a_small_plate():
    model = Model()
    parts.footing(model, 1000, 800, 600)
    parts.plate(model, "P1", 90, 90, 0, 12)
    add_anchors(model, 12, [(0, 0)])
    assert only(model).plate.marks == ("P1",)


def plate_with_holes(model, how, holes):
    outline = solids.rectangle(300, 300)
    if how == "voids":
        rings = [solids.regular(size, 16, x, y) for size, x, y in holes]
        return model.element("IfcPlate", None, [solids.prism(model, outline, 25, 45, rings)])
    body, plugs = solids.prism(model, outline, 25, 45), [solids.cylinder(model, d, 25, 45, x, y) for d, x, y in holes]
    if how == "booleans":
        for plug in plugs:
            body = model.new("IfcBooleanResult", "DIFFERENCE", body, plug)
    plate = model.element("IfcPlate", None, [body])
    if how == "openings":
        model.opening(plate, plugs)
    if how == "plugs":
        model.element("IfcMechanicalFastener", "Bolt assembly", plugs, NominalDiameter=20.0)
    return plate


@pytest.mark.parametrize("how", ["voids", "openings", "booleans", "plugs"])
def test_holes_only(how):
    model = Model()
    parts.footing(model, 1000, 800, 600)
    plate_with_holes(model, how, [(26, x, y) for x, y in SQUARE] + [(50, 110, 0), (26, 0, 0)])
    model.element("IfcColumn", None, [solids.pipe(model, 140, 6, 45, 3000)], None, parts.STEEL)
    connection = only(model)
    assert each(connection, "position") == [(x, y, 0) for x, y in sorted(SQUARE)]
    assert (each(connection, "edge_distance"), each(connection, "h_ef")) == ([300] * 4, [None] * 4)
    assert facts(connection).get("anchor.diameter") == (20 if how == "plugs" else None)
    assert "anchor.h_ef" not in connection.facts
    assert connection.host_to_depth(300).thickness == 600


def test_plugs_under_a_column_without_concrete_are_reported():
    model = Model()
    plate_with_holes(model, "plugs", [(26, x, y) for x, y in SQUARE])
    parts.column(model, 45)
    assert "survey.no_host" in blocking(only(model))


def test_holes_of_two_sizes_are_a_problem():
    model = Model()
    parts.footing(model, 1000, 800, 600)
    plate_with_holes(model, "voids", [(26 if x > 0 else 14, x, y) for x, y in SQUARE])
    assert "survey.mixed_holes" in blocking(only(model))


def test_mixed_anchors_are_taken_as_the_least():
    model = footing_with_plate()
    parts.anchors(model, parts.headed_anchor(model, 24, 180, 20), SQUARE[:2])
    parts.anchors(model, parts.headed_anchor(model, 20, 260, 20), SQUARE[2:])
    connection = only(model)
    assert (facts(connection)["anchor.diameter"], facts(connection)["anchor.h_ef"]) == (20, 180)
    assert codes(connection) >= {"survey.mixed_diameters", "survey.mixed_embedments"}


def test_anchors_that_are_not_parallel():
    model = footing_with_plate()
    add_anchors(model, positions=SQUARE[:3])
    add_anchors(model, positions=[(0, 0)], where=at(-100, 100, tilt=12))
    assert "survey.splayed" in blocking(only(model))


@pytest.mark.parametrize("low", [20, 250])
def test_thick_plate_washers_and_chairs_are_not_the_base_plate(low):
    model = footing_with_plate()
    for x, y in SQUARE:
        model.element("IfcPlate", None, [solids.box(model, 150, 130, low, low + 30, 10)], at(x, y))
    add_anchors(model, low + 30)
    connection = only(model)
    assert (connection.name, len(connection.anchors)) == ("BP1", 4)


def test_a_base_plate_without_anchors_is_mentioned():
    assert says(unresolved(footing_with_plate(gap=500)), "called a base plate")


def test_a_bolt_size_that_is_the_hole_is_not_the_diameter():
    model = footing_with_plate()
    plugs = [solids.cylinder(model, 24, 0, 20, x, y) for x, y in SQUARE]
    group = model.element("IfcMechanicalFastener", None, plugs, NominalDiameter=24.0)
    model.properties(group, "Tekla Bolt", {"Bolt hole diameter": ("IfcLengthMeasure", 24.0)})
    assert "anchor.diameter" not in only(model).facts
