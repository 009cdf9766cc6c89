"""What overlaps or adjoins the concrete and the plate, and solids that come in pieces."""

from math import pi, sqrt

import numpy as np
import pytest

from anchor_bim.geometry.solids.meshes import Mesh
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import SQUARE, base_alone, block, each, facts, footing_with_plate, only


def on_footing():
    model = base_alone()
    parts.footing(model, 1000, 800, 600)
    return model


def pipe_along_x(model, y, z):
    line = solids.polyline(model, [(-900, y, z), (900, y, z)])
    model.element("IfcPipeSegment", "Drain", [solids.swept_disk(model, line, 100)])


@pytest.mark.parametrize(("kind", "name"), [("IfcDuctSegment", None), ("IfcBuildingElementProxy", "Void former")])
def test_a_duct_without_an_opening_is_an_edge(kind, name):
    model = on_footing()
    model.element(kind, name, [solids.box(model, 100, 300, -900, 900, x=250)])
    connection = only(model)
    assert min(each(connection, "edge_distance")) == 100
    assert connection.host.face.area == pytest.approx(1000 * 800 - 100 * 300)
    assert any(note.code == "survey.void" and kind in note.text for note in connection.notes)


def test_a_level_pipe_is_an_edge_beside_the_anchors_and_ends_the_thickness_below_them():
    model = on_footing()
    pipe_along_x(model, 250, -100)
    pipe_along_x(model, -100, -400)
    connection = only(model)
    assert min(each(connection, "edge_distance")) == pytest.approx(100, abs=0.1)
    assert connection.host.thickness == pytest.approx(350, abs=0.1)


def test_a_pipe_under_the_concrete_changes_nothing():
    model = on_footing()
    pipe_along_x(model, 100, -650)
    connection = only(model)
    assert (connection.host.thickness, connection.notes) == (600, ())


def test_the_same_slab_in_another_file_does_not_fill_an_opening():
    model, other = base_alone(), Model()
    model.opening(parts.footing(model, 1000, 800, 600), [solids.box(model, 100, 300, -900, 900, x=250)])
    parts.footing(other, 1000, 800, 600)
    assert min(each(only(model, other), "edge_distance")) == 100


def test_blinding_adds_no_thickness():
    model = on_footing()
    block(model, 1400, 1200, -700, -600, name="Blinding")
    assert only(model).host.thickness == 600


def test_a_curved_face_is_taken_below_its_crown():
    model = Model()
    model.element("IfcColumn", None, [solids.cylinder(model, 800, -1000, 1000)], at(z=-400, tilt=90), parts.CONCRETE)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 20), [(0, 0)])
    connection = only(model)
    assert facts(connection)["anchor.h_ef"] == pytest.approx(175, abs=0.1)
    assert each(connection, "edge_distance") == [pytest.approx(sqrt(400**2 - 375**2), abs=1)]


@pytest.mark.parametrize(("pad", "thickness"), [(30, 20), (0, 100)])
def test_a_nameless_pad_is_grout_and_a_nameless_thick_plate_is_steel(pad, thickness):
    model = Model()
    parts.footing(model, 1000, 800, 600)
    if pad:
        model.element("IfcBuildingElementProxy", None, [solids.box(model, 440, 440, 0, pad)])
    model.element("IfcBuildingElementProxy", None, [solids.box(model, 400, 400, pad, pad + thickness)])
    parts.anchors(model, parts.headed_anchor(model, 20, 200, pad + thickness), SQUARE)
    found = facts(only(model))
    assert (found["plate.thickness"], found.get("plate.grout_thickness", 0)) == (thickness, pad)


def test_a_hook_of_shank_elbow_and_leg():
    model = footing_with_plate()
    axis = model.new("IfcAxis1Placement", model.point(40, 0, 0), model.direction(0, -1, 0))
    disc = solids.profile(model, "IfcCircleProfileDef", 10)
    elbow = model.new("IfcRevolvedAreaSolid", disc, model.axes(at(z=-170)), axis, pi / 2)
    leg = solids.swept_disk(model, solids.polyline(model, [(40, 0, -210), (90, 0, -210)]), 20)
    model.element("IfcMember", None, [solids.cylinder(model, 20, -170, 70), elbow, leg])
    found = facts(only(model))
    assert (found["anchor.type"], found["anchor.h_ef"]) == ("hooked", pytest.approx(200, abs=0.2))


def test_a_polygonal_swept_disk():
    model = footing_with_plate()
    line = solids.polyline(model, [(0, 0, 70), (0, 0, -210), (90, 0, -210)])
    model.element("IfcMember", None, [model.new("IfcSweptDiskSolidPolygonal", line, 10.0, FilletRadius=40.0)])
    assert each(only(model), "h_ef") == [200]


def test_a_solid_with_an_item_for_each_face():
    model, outline = base_alone(), solids.rectangle(1000, 800)
    mesh = solids.loft([(outline, -600), (outline, 0)])
    loops = [mesh.edges[mesh.faces == face, 0].tolist() for face in np.unique(mesh.faces)]
    faces = [solids.polygonal(model, Mesh.from_loops(mesh.vertices, [loop])) for loop in loops]
    model.element("IfcSlab", None, faces, None, parts.CONCRETE)
    assert each(only(model), "edge_distance") == [300] * 4


def test_a_slab_poured_flush_with_a_bolted_plate_adds_no_embedment():
    model = Model()
    parts.footing(model, 1000, 800, 600)
    parts.headed_base(model, "BP1", spacing=(200, 200), h_ef=200, gap=30)
    block(model, 4000, 4000, 0, 60)
    assert each(only(model), "h_ef") == [200] * 4


@pytest.mark.parametrize("low", [0, 50])
def test_a_round_column_is_neither_concrete_nor_an_anchor(low):
    model = Model()
    parts.footing(model, 1000, 800, 600)
    parts.plate(model, "BP1", 300, 300, 30, 50)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 50), SQUARE)
    model.element("IfcColumn", None, [solids.cylinder(model, 100, low, 2500)])
    assert each(only(model), "diameter") == [20] * 4


@pytest.mark.parametrize("derived", [False, True])
def test_a_tapered_footing(derived, capfd):
    model = base_alone()
    foot, top = (solids.profile(model, "IfcRectangleProfileDef", *sizes) for sizes in ((2000, 1600), (1000, 800)))
    if derived:
        halved = model.new("IfcCartesianTransformationOperator2D", None, None, model.point(0, 0), 0.5)
        top = model.new("IfcDerivedProfileDef", "AREA", None, foot, halved)
    solid = model.new("IfcExtrudedAreaSolidTapered", foot, model.axes(at(z=-600)), model.direction(0, 0, 1), 600.0, top)
    model.element("IfcFooting", None, [solid], None, parts.CONCRETE)
    assert each(only(model), "edge_distance") == pytest.approx([300] * 4, abs=0.1)
    assert capfd.readouterr().out == ""


def test_an_opening_shortens_a_rod():
    model = footing_with_plate()
    rod = model.element("IfcBeam", None, [solids.cylinder(model, 20, -400, 70)])
    model.opening(rod, [solids.box(model, 100, 100, -500, -215)])
    assert each(only(model), "embedded_length") == [215]


@pytest.mark.parametrize("identifier", ["Body", "Solid"])
def test_a_body_in_two_representations(identifier):
    model = footing_with_plate()
    shape = model.element("IfcMember", None, [solids.cylinder(model, 36, -215, -200)]).Representation
    shape.Representations += (model.representation([solids.cylinder(model, 20, -200, 70)]),)
    for representation in shape.Representations:
        representation.RepresentationIdentifier = identifier
    assert each(only(model), "h_ef") == [200]
