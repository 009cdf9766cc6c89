"""The concrete: its parts, its face and its thickness. The anchors are at (±100, ±100) and end 216 deep."""

from math import cos, hypot, radians, tan

import pytest

import anchor_bim
from anchor_bim.checks.data.wording import sentences
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.helpers import worst
from tests.survey.support import base_alone, block, blocking, codes, each, facts, only, says, surveyed


def least_edge(connection):
    return min(each(connection, "edge_distance"))


def test_round_pier():
    model = base_alone()
    model.element("IfcColumn", None, [solids.cylinder(model, 600, -900, 0)], None, parts.CONCRETE)
    assert 0 <= 300 - hypot(100, 100) - least_edge(only(model)) < 0.11


def test_round_pier_from_the_kernel():
    model = base_alone()
    pier = solids.extrusion(model, solids.profile(model, "IfcEllipseProfileDef", 300, 300), -900, 0)
    model.element("IfcColumn", None, [pier], None, parts.CONCRETE)
    assert 0 <= 300 - hypot(100, 100) - least_edge(only(model)) < 0.2


@pytest.mark.parametrize(("low", "high", "distance"), [(-500, 9, 50), (-30, 0, 50), (-120, -80, 50), (-400, -300, 400)])
def test_an_opening_counts_if_it_is_along_the_embedment(low, high, distance):
    model = base_alone()
    model.opening(block(model, 1000, 1000, -400, 0), [solids.box(model, 100, 300, low, high, 200)])
    assert least_edge(only(model)) == distance


def test_a_void_under_an_anchor_sets_the_thickness():
    model = base_alone()
    model.opening(block(model, 1000, 1000, -400, 0), [solids.box(model, 100, 100, -350, -300, 100, 100)])
    connection = only(model)
    assert (each(connection, "thickness"), connection.host.thickness) == ([400, 400, 400, 300], 300)


def test_chamfer():
    model = base_alone()
    rings = [(solids.rectangle(size, size), level) for size, level in ((600, -500), (600, -25), (550, 0))]
    model.element("IfcFooting", None, [solids.brep(model, solids.loft(rings))], None, parts.CONCRETE)
    assert least_edge(only(model)) == pytest.approx(175, abs=0.05)


@pytest.mark.parametrize("bounded", [False, True])
def test_clipped_side(bounded):
    model = base_alone()
    plane = model.new("IfcPlane", model.axes(at(0, -400, 0, tilt=135)))
    boundary = (model.axes(), solids.polyline(model, solids.rectangle(3000, 3000), closed=True)) if bounded else ()
    half = model.new("IfcPolygonalBoundedHalfSpace" if bounded else "IfcHalfSpaceSolid", plane, False, *boundary)
    body = model.new("IfcBooleanClippingResult", "DIFFERENCE", solids.box(model, 1000, 1000, -300, 0), half)
    model.element("IfcSlab", None, [body], None, parts.CONCRETE)
    assert least_edge(only(model)) == pytest.approx(300 - 216, abs=0.05)


@pytest.mark.parametrize("low", [-216, -500])
def test_holes_drilled_for_anchors_are_no_edges(low):
    model = base_alone()
    parts.headed_base(model, "BP2", at(500), spacing=(200, 200), h_ef=200)
    holes = [solids.cylinder(model, 28, low, 0, x + dx, y) for x, y in solids.rectangle(200, 200) for dx in (0, 500)]
    model.opening(block(model, 3000, 1600, -400, 0), holes)
    first, _ = surveyed(model).connections
    assert (each(first, "edge_distance"), each(first, "thickness")) == ([700] * 4, [400] * 4)


def two_halves(name="Slab", gap=0.4, material=parts.CONCRETE):
    model = base_alone()
    block(model, 1000, 2000, -400, 0, x=-300)
    block(model, 1000, 2000, -400, 0, x=700 + gap, name=name, material=material)
    return model


def test_fragments_are_united():
    connection = only(two_halves(material="Concrete C20/25"))
    assert connection.host.face.area == pytest.approx(2000.4 * 2000)
    assert (len(connection.host.elements), facts(connection)["concrete.strength"]) == (2, 20)
    assert "survey.united" in codes(connection)


def test_a_part_without_a_grade_leaves_the_strength_open():
    connection = only(two_halves(material="Concrete"))
    assert "concrete.strength" not in connection.facts
    assert "survey.partial_strength" in codes(connection)


@pytest.mark.parametrize(
    ("half", "options"),
    [
        ({"name": "Precast plank"}, {}),
        ({"gap": 5}, {}),
        ({"material": "Concrete masonry units"}, {}),
        ({"material": "Unobtainium"}, {}),
        ({}, {"unite": False}),
    ],
)
def test_what_is_not_united(half, options):
    assert least_edge(only(two_halves(**half), **options)) == 100


def test_a_joint_between_the_anchors_stays_an_edge():
    model = base_alone()
    for x in (-500, 500):
        block(model, 1000, 2000, -400, 0, x=x, name="Precast plank")
    assert each(only(model), "edge_distance") == pytest.approx([100] * 4, abs=0.2)


def test_many_fragments_are_followed_to_the_true_edge():
    model = base_alone()
    for i in range(-4, 5):
        for j in range(-4, 5):
            block(model, 1000, 1000, -400, 0, 1000 * i, 1000 * j)
    assert least_edge(only(model)) == pytest.approx(4400)


def test_topping_on_precast_planks():
    model = base_alone()
    block(model, 3000, 3000, -150, 0)
    for x in (-600, 900):
        block(model, 1800 if x < 0 else 1200, 3000, -260, -150, x=x, name="Precast plank")
    connection = only(model)
    assert (least_edge(connection), connection.host.thickness) == (1400, 260)


def test_pedestal_on_a_footing():
    model = base_alone()
    block(model, 500, 500, -400, 0, kind="IfcColumn")
    block(model, 2000, 2000, -900, -400, kind="IfcFooting")
    connection = only(model)
    assert (least_edge(connection), connection.host.thickness) == (150, 900)
    assert connection.host_to_depth(600).face.area == 500**2


def test_a_wall_under_a_slab_adds_no_thickness():
    model = base_alone()
    block(model, 3000, 3000, -250, 0)
    block(model, 300, 3000, -3000, -250, kind="IfcWall")
    assert only(model).host.thickness == 250


def test_deeper_embedment_meets_another_face():
    model = base_alone()
    model.opening(block(model, 1000, 1000, -600, 0), [solids.box(model, 200, 1000, -600, -300, 400)])
    connection = only(model)
    assert (connection.host.face.area, connection.host_to_depth(400).face.area) == (1e6, 8e5)


def test_concrete_poured_over_the_plate_does_not_count():
    model = base_alone()
    block(model, 1000, 1000, -500, 0)
    block(model, 3000, 3000, 0, 200)
    connection = only(model)
    assert (facts(connection)["anchor.h_ef"], least_edge(connection)) == (200, 400)


def sloping(degrees):
    model = Model()
    parts.headed_base(model, "BP1", spacing=(200, 200), h_ef=200, gap=40)
    model.element("IfcSlab", None, [solids.box(model, 2000, 2000, -500, 0)], at(tilt=degrees), parts.CONCRETE)
    return only(model)


def test_slight_slope():
    connection, angle = sloping(3), radians(3)
    assert not blocking(connection)
    assert facts(connection)["anchor.h_ef"] == pytest.approx((200 - 100 * tan(angle)) * cos(angle), abs=0.01)
    assert 880 < least_edge(connection) < 900


def test_steep_slope_is_a_problem():
    assert blocking(sloping(15)) == {"survey.off_normal"}


@pytest.mark.parametrize("step", [10, 60])
def test_step_under_the_plate(step):
    model = base_alone()
    model.opening(block(model, 1000, 1000, -500, 0), [solids.box(model, 500, 1000, -step, 0, 250)])
    connection = only(model)
    assert (facts(connection)["anchor.h_ef"], least_edge(connection)) == (200 - step, 400)
    assert ("survey.step" in codes(connection), "survey.step" in blocking(connection)) == (True, step > 25)


def test_an_anchor_beside_the_concrete():
    model = base_alone()
    block(model, 1000, 1000, -500, 0, x=-450)
    connection = only(model)
    assert each(connection, "edge_distance") == [150, 150, None, None]
    assert says(sentences(connection.notes), "2 of the 4 anchors are outside")


def test_an_anchor_through_the_slab():
    model = base_alone()
    block(model, 1000, 1000, -150, 0)
    assert "survey.through_bolt" in blocking(only(model))


def layered(model, offset):
    layers = [(parts.CONCRETE, 300.0), ("Insulation", 200.0)]
    layers = model.new("IfcMaterialLayerSet", [model.new("IfcMaterialLayer", model.material(n), t) for n, t in layers])
    usage = model.new("IfcMaterialLayerSetUsage", layers, "AXIS2", "POSITIVE", float(offset))
    block(model, 3000, 500, -2000, 0, y=100, material=usage, kind="IfcWall")
    return only(model)


def test_layers_of_other_materials_are_no_concrete():
    assert layered(base_alone(), -150).host.face.bounds == (-1500, -150, 1500, 150)


def test_layers_that_miss_their_wall_are_a_problem():
    assert says(sentences(layered(base_alone(), 0).notes), "Insulation", "does not say which")


@pytest.mark.parametrize(
    "material", ["Stahlbeton", "Béton armé", "Hormigón HA-25", "Calcestruzzo", "Бетон B25", "混凝土", "4 ksi", "C30"]
)
def test_concrete_in_other_languages(material):
    model = base_alone()
    block(model, 1000, 1000, -500, 0, name=None, material=material, kind="IfcBuildingElementProxy")
    connection = only(model)
    assert not blocking(connection)
    assert "survey.assumed_concrete" not in codes(connection)


@pytest.mark.parametrize(
    ("kind", "material", "outcome"),
    [
        ("IfcSlab", None, "assumed"),
        ("IfcFooting", "Steel", "assumed"),
        ("IfcWall", "Unobtainium", "survey.doubtful_concrete"),
        ("IfcBeam", "C24", "survey.doubtful_concrete"),
        ("IfcWall", "Brick", "survey.no_host"),
        ("IfcSlab", "Aerated concrete", "survey.no_host"),
    ],
)
def test_hosts_with_a_missing_or_wrong_material(kind, material, outcome):
    model = base_alone()
    block(model, 1000, 1000, -500, 0, name=None, material=material, kind=kind)
    connection = only(model)
    if outcome == "assumed":
        assert "survey.assumed_concrete" in codes(connection) and not blocking(connection)
    else:
        assert outcome in blocking(connection) and says(sentences(connection.notes), 'role = "concrete"')


def test_a_plate_labelled_concrete_is_still_the_plate():
    model = Model()
    parts.footing(model, 1000, 800, 600)
    plate = block(model, 300, 300, 0, 30, name=None, kind="IfcBeam")
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 30), solids.rectangle(200, 200))
    connection = only(model)
    assert (connection.id, facts(connection)["anchor.h_ef"]) == (plate.GlobalId, 200)


def test_a_nameless_block_around_a_footing_is_not_united():
    model = base_alone()
    parts.footing(model, 1000, 800, 600)
    block(model, 9000, 9000, -3000, 0, name=None, material=None, kind="IfcBuildingElementProxy")
    connection = only(model)
    assert (least_edge(connection), connection.host.thickness) == (300, 600)


def test_a_slab_with_many_openings_is_cut_off_beyond_the_near_ones():
    model = base_alone()
    slab = block(model, 40_000, 40_000, -400, 0)
    holes = [
        solids.cylinder(model, 200, -400, 0, 700 + 3000 * i, 100 + 3000 * j) for i in range(-3, 3) for j in (0, 1, 2)
    ]
    model.opening(slab, holes)
    connection = only(model)
    assert least_edge(connection) == pytest.approx(500, abs=0.1)
    assert (connection.host.face.bounds, len(connection.host.face.interiors)) == ((-2600, -2600, 2600, 2600), 2)
    assert says(sentences(connection.notes), "more than 2.5 m")


def test_a_family_that_holds_footing_plate_and_anchors():
    model = Model()
    items = [solids.box(model, 1000, 800, -600, 0), solids.box(model, 300, 300, 0, 20)]
    items += [solids.cylinder(model, 20, -250, 60, x, y) for x, y in solids.rectangle(200, 200)]
    materials = [model.material(name) for name in ("Reinforced concrete C30/37", "Steel 8.8")]
    model.element("IfcFooting", None, items, None, model.new("IfcMaterialList", materials))
    found = facts(only(model))
    assert [found[key] for key in ("concrete.strength", "anchor.steel", "plate.thickness")] == [30, "8.8", 20]


@pytest.mark.parametrize(("edge", "thickness"), [(200, 600), (400, 250), (2500, 600)])
def test_a_beam_under_the_anchors_does_not_deepen_the_edge_of_the_slab(edge, thickness):
    model = base_alone()
    block(model, 8000, 8000, -250, 0, y=4000 - edge)
    block(model, 8000, 400, -600, 0, kind="IfcBeam")
    host = only(model).host
    at_the_edge = [each[2] for each in host.soundings if each[1] < 0]
    assert (host.thickness, min(at_the_edge, default=600)) == (600, thickness)


def test_the_haunch_of_a_thickened_edge_does_not_lessen_its_thickness():
    model = base_alone()
    section = [(-400, 0), (3000, 0), (3000, -120), (450, -120), (150, -450), (-400, -450)]
    model.element("IfcSlab", "Slab", [solids.prism(model, section, -3000, 3000)], at(tilt=90), parts.CONCRETE)
    assert only(model).host.thickness == pytest.approx(450)


def test_a_nearer_opening_does_not_hide_a_thin_edge(tmp_path):
    """ACI 318-19 17.7.2: the slab's edge is 250 thick whether or not a sleeve passes through the beam."""
    strengths = []
    for sleeve in (False, True):
        model = base_alone()
        block(model, 8000, 8000, -250, 0, y=3500)
        block(model, 8000, 400, -600, 0, kind="IfcBeam")
        if sleeve:
            model.element("IfcPipeSegment", "Sleeve", [solids.cylinder(model, 60, -700, 100, 0, 280)], None, "PVC")
        project = {"units": "si", "loads": [{"Vy": -50_000}]}
        (result,) = anchor_bim.check_model(model.write(tmp_path / "slab.ifc"), project=project).connections
        strengths.append(worst(result, "breakout_shear").capacity)
    thick = {"rule": [{"mark": "BP1", "concrete": {"thickness": 601}}]}
    (deep,) = anchor_bim.check_model(tmp_path / "slab.ifc", project=project | thick).connections
    assert strengths[1] <= strengths[0] * 1.001 < 0.8 * worst(deep, "breakout_shear").capacity
