"""One anchor, drawn in every way that an exporter might."""

from math import pi, sqrt

import numpy as np
import pytest

from anchor_bim.geometry.solids.meshes import joined, tube
from ifc_samples import parts, solids
from ifc_samples.builder import at
from tests.survey.support import SQUARE, blocking, each, facts, footing_with_plate, only

SHANK = pi / 4 * 20**2


def turned(steps, sides=24):
    """A solid of revolution from pairs of diameter and level."""
    return solids.loft([(solids.regular(diameter, sides), level) for diameter, level in steps])


HEADED = turned([(40, -262), (40, -250), (20, -250), (20, 60)])
TWO_SHELLS = joined([turned([(40, -262), (40, -250)]), turned([(20, -250), (20, 60)])])


def revolved(model):
    outline = [(0, -262), (20, -262), (20, -250), (10, -250), (10, 60), (0, 60)]
    area = model.new("IfcArbitraryClosedProfileDef", "AREA", None, solids.polyline(model, outline, closed=True))
    axis = model.new("IfcAxis1Placement", model.point(0, 0, 0), model.direction(0, 1, 0))
    return [model.new("IfcRevolvedAreaSolid", area, model.axes(at(tilt=90)), axis, 2 * pi)]


def primitives(model):
    head, shank = (
        model.new("IfcRightCircularCylinder", model.axes(at(z=low)), model.length(height), model.length(radius))
        for low, height, radius in ((-262, 12, 20), (-250, 310, 10))
    )
    return [model.new("IfcCsgSolid", model.new("IfcBooleanResult", "UNION", head, shank))]


def scaled(model):
    large = [solids.cylinder(model, 1000, -12500, 3000), solids.cylinder(model, 2000, -13100, -12500)]
    return [solids.mapped(model, solids.mapping(model, large), scale=0.02)]


def nested(model):
    inner = solids.mapping(model, [solids.cylinder(model, 20, 0, 310), solids.cylinder(model, 40, -12, 0)])
    outer = solids.mapping(model, [solids.mapped(model, inner, at(tilt=90))])
    return [solids.mapped(model, outer, at(z=-250, tilt=-90))]


HEADED_ITEMS = {
    "extrusions": lambda m: [solids.cylinder(m, 20, -250, 60), solids.cylinder(m, 40, -262, -250)],
    "shank through head": lambda m: [solids.cylinder(m, 20, -262, 60), solids.pipe(m, 40, 10, -262, -250)],
    "shank in two": lambda m: [solids.cylinder(m, d, *z) for d, *z in ((20, -250, -9), (20, -9, 60), (40, -262, -250))],
    "brep": lambda m: [solids.brep(m, HEADED)],
    "triangles": lambda m: [solids.triangulated(m, HEADED)],
    "polygons": lambda m: [solids.polygonal(m, HEADED)],
    "two shells": lambda m: [solids.triangulated(m, TWO_SHELLS)],
    "revolved": revolved,
    "primitives": primitives,
    "scaled": scaled,
    "nested": nested,
}


def with_rods(items, where=parts.ORIGIN, kind="IfcBuildingElementProxy", **options):
    model = footing_with_plate(where, **options)
    for x, y in SQUARE:
        model.element(kind, None, items(model), where @ at(x, y, turn=30))
    return only(model)


@pytest.mark.parametrize("manner", HEADED_ITEMS)
@pytest.mark.parametrize(("where", "unit"), [(at(), 1.0), (at(3e7, -5e9, 900, turn=33, tilt=71), 304.8)])
def test_headed_anchor(manner, where, unit):
    connection = with_rods(HEADED_ITEMS[manner], where, mm_per_unit=unit)
    assert each(connection, "diameter") == [20] * 4
    assert each(connection, "embedded_length") == pytest.approx([262] * 4, abs=0.05)
    assert each(connection, "h_ef") == pytest.approx([250] * 4, abs=0.05)
    assert each(connection, "edge_distance") == pytest.approx([300] * 4, abs=0.05)
    assert each(connection, "thickness") == pytest.approx([600] * 4, abs=0.05)
    assert facts(connection)["anchor.type"] == "headed"
    assert facts(connection)["anchor.A_brg"] == pytest.approx(pi / 4 * 40**2 - SHANK, rel=0.005)
    assert not blocking(connection)
    expected = [(where @ (x, y, 0, 1))[:3] for x, y in SQUARE]
    assert all(any(np.allclose(p, q, rtol=0, atol=0.05) for q in each(connection, "position")) for p in expected)


def indexed_arc(model):
    corner = 40 - 40 / sqrt(2)
    points = [(0, 0, 60), (0, 0, -200), (corner, 0, -240 + corner), (40, 0, -240), (90, 0, -240)]
    listed = model.new("IfcCartesianPointList3D", [[model.length(value) for value in point] for point in points])
    steps = [("IfcLineIndex", (1, 2)), ("IfcArcIndex", (2, 3, 4)), ("IfcLineIndex", (4, 5))]
    return [solids.swept_disk(model, model.new("IfcIndexedPolyCurve", listed, [model.new(*s) for s in steps]), 20)]


def composite_arc(model):
    circle = model.new("IfcCircle", model.axes(at(40, 0, -200, tilt=90)), model.length(40))
    trims = ([model.new("IfcParameterValue", angle)] for angle in (pi, 1.5 * pi))
    curves = [
        solids.polyline(model, [(0, 0, 60), (0, 0, -200)]),
        model.new("IfcTrimmedCurve", circle, *trims, True, "PARAMETER"),
        solids.polyline(model, [(40, 0, -240), (90, 0, -240)]),
    ]
    segments = [model.new("IfcCompositeCurveSegment", "CONTINUOUS", True, curve) for curve in curves]
    return [solids.swept_disk(model, model.new("IfcCompositeCurve", segments, False), 20)]


def wrong_end_parameter(model):
    disk = solids.swept_disk(model, solids.polyline(model, [(0, 0, 60), (0, 0, -240), (90, 0, -240)]), 20)
    disk.StartParam, disk.EndParam = 0.0, 390.0
    return [disk]


def two_cylinders(model):
    leg = solids.cylinder(model, 20, 0, 90)
    leg.Position = model.axes(at(0, 0, -240, tilt=90))
    return [solids.cylinder(model, 20, -240, 60), leg]


HOOKED_ITEMS = {
    "indexed arc": indexed_arc,
    "composite arc": composite_arc,
    "wrong end parameter": wrong_end_parameter,
    "two cylinders": two_cylinders,
    "L brep": lambda m: [solids.brep(m, solids.hooked_bar(20, -250, 60, 90))],
    "J triangles": lambda m: [solids.triangulated(m, solids.hooked_bar(20, -250, 60, 90, 180))],
}


@pytest.mark.parametrize("manner", HOOKED_ITEMS)
@pytest.mark.parametrize("where", [at(), at(100, 200, 300, turn=200, tilt=90)])
def test_hooked_anchor(manner, where):
    connection = with_rods(HOOKED_ITEMS[manner], where, "IfcMember", mm_per_unit=1000.0)
    assert each(connection, "embedded_length") == pytest.approx([250] * 4, abs=0.2)
    assert facts(connection)["anchor.type"] == "hooked"
    assert facts(connection)["anchor.h_ef"] == pytest.approx(230, abs=0.2)
    assert facts(connection)["anchor.e_h"] == pytest.approx(80, abs=0.2)


def test_hook_longer_than_the_shank():
    connection = with_rods(lambda m: [solids.brep(m, solids.hooked_bar(20, -120, 50, 250))])
    assert each(connection, "h_ef") == pytest.approx([100] * 4, abs=0.2)


def test_crank_is_no_hook():
    connection = with_rods(lambda m: [solids.brep(m, solids.hooked_bar(20, -200, 50, 90, 45))])
    assert "anchor.type" not in connection.facts
    assert "survey.bent_end" in blocking(connection)


def test_u_bolt_is_two_anchors():
    model = footing_with_plate()
    path = np.array([(-100.0, 0, 60), (-100, 0, -240), (100, 0, -240), (100, 0, 60)])
    model.element("IfcMember", None, [solids.brep(model, tube(path, 10))])
    connection = only(model)
    assert each(connection, "xy") == [(-100, 0), (100, 0)]
    assert each(connection, "h_ef") == pytest.approx([230, 230])


def test_plain_rod_has_no_type():
    connection = with_rods(lambda m: [solids.cylinder(m, 20, -150, 60)])
    assert facts(connection)["anchor.h_ef"] == 150
    assert "anchor.type" not in connection.facts


def test_undersized_rod_gets_its_nominal_size():
    connection = with_rods(lambda m: [solids.brep(m, turned([(19.85, -150), (19.85, 60)]))])
    assert facts(connection)["anchor.diameter"] == 20


def rods_with_loose_parts(*loose):
    model = footing_with_plate()
    for x, y in SQUARE:
        model.element("IfcBeam", None, [solids.cylinder(model, 20, -300, 60)], at(x, y))
        for items in loose:
            model.element("IfcDiscreteAccessory", None, items(model), at(x, y))
    return model


def bored_nut(low):
    return lambda m: [solids.prism(m, solids.regular(60 / sqrt(3), 6), low, low + 16, [solids.regular(20, 16)])]


def test_separate_nut_is_a_head():
    connection = only(rods_with_loose_parts(bored_nut(-290), bored_nut(20)))
    assert (each(connection, "h_ef"), each(connection, "embedded_length")) == ([274] * 4, [300] * 4)
    assert facts(connection)["anchor.A_brg"] == pytest.approx(sqrt(3) / 2 * 30**2 - SHANK, rel=1e-3)


def test_thin_anchor_plate_bears_one_thickness_beyond_its_nut():
    connection = only(rods_with_loose_parts(bored_nut(-290), lambda m: [solids.box(m, 100, 100, -274, -264)]))
    nut, perimeter = sqrt(3) / 2 * 30**2, 6 * 30 / sqrt(3)
    assert facts(connection)["anchor.h_ef"] == 264
    assert facts(connection)["anchor.A_brg"] == pytest.approx(nut + 10 * perimeter + pi * 10**2 - SHANK, rel=2e-3)


def test_shared_anchor_plate_is_not_the_base_plate():
    model = rods_with_loose_parts(bored_nut(-296))
    model.element("IfcPlate", None, [solids.box(model, 400, 400, -280, -250)])
    connection = only(model)
    assert connection.plate.marks == ("BP1",)
    assert (facts(connection)["anchor.type"], facts(connection)["anchor.h_ef"]) == ("headed", 250)


def test_rod_in_two_elements_with_a_plug_and_a_duplicate_counts_once():
    model = footing_with_plate()
    for x, y in SQUARE:
        for size, low, high in ((20, -250, -40), (20, -40, 60), (20, -250, -40), (26, 0, 20)):
            model.element("IfcMechanicalFastener", None, [solids.cylinder(model, size, low, high)], at(x, y))
    connection = only(model)
    assert each(connection, "embedded_length") == [250] * 4
    assert [len(pieces) for pieces in each(connection, "pieces")] == [3] * 4


def test_plate_and_studs_in_one_solid():
    model = footing_with_plate(at(), gap=2000)
    fused = solids.box(model, 300, 300, -15, 0)
    for x, y in SQUARE:
        for part in (solids.cylinder(model, 19, -150, -10, x, y), solids.cylinder(model, 32, -160, -150, x, y)):
            fused = model.new("IfcBooleanResult", "UNION", fused, part)
    everything = model.new("IfcBooleanResult", "INTERSECTION", fused, solids.box(model, 900, 900, -900, 900))
    model.element("IfcDiscreteAccessory", None, [everything])
    connection = only(model)
    assert each(connection, "h_ef") == pytest.approx([150] * 4)
    assert (facts(connection)["anchor.type"], facts(connection)["plate.thickness"]) == ("stud", 15)


def test_a_coupler_joins_two_rods_and_is_no_head():
    pieces = ((20, -400, -260), (20, -250, 60), (32, -285, -225))
    connection = with_rods(lambda m: [solids.cylinder(m, *piece) for piece in pieces])
    assert each(connection, "h_ef") == [400] * 4
    assert "anchor.type" not in connection.facts


def test_a_wide_disc_and_a_sleeve_are_no_further_anchors():
    connection = with_rods(
        lambda m: [
            solids.cylinder(m, 20, -300, 60),
            solids.cylinder(m, 70, -330, -300),
            solids.pipe(m, 64, 2, -150, 0),
        ],
        kind="IfcMechanicalFastener",
    )
    assert each(connection, "h_ef") == [300] * 4


def pinched(model, corners):
    """A bar of 16 whose ends are round, and whose middle keeps only some of their corners."""
    ring = solids.regular(16, 24)
    waist = [ring[index - index % (24 // corners)] for index in range(24)]
    mesh = solids.loft([(ring, -150), (waist, -140), (waist, 50), (ring, 60)])
    return [solids.triangulated(model, mesh)]


@pytest.mark.parametrize("corners", [3, 4])
def test_a_rod_whose_mesh_is_pinched(corners):
    model = footing_with_plate()
    model.element("IfcBuildingElementProxy", None, pinched(model, corners), None, parts.STEEL)
    (anchor,) = only(model).anchors
    assert (anchor.diameter, anchor.embedded_length) == pytest.approx((16, 150))


@pytest.mark.parametrize(("end", "in_doubt"), [(1, True), (2, False), (350, False), (None, False)])
def test_a_sweep_that_may_be_trimmed(end, in_doubt):
    model = footing_with_plate()
    rod = solids.swept_disk(model, solids.polyline(model, [(0, 0, 50), (0, 0, -200), (100, 0, -200)]), 20)
    rod.StartParam, rod.EndParam = 0.0, end and float(end)
    model.element("IfcMechanicalFastener", None, [rod], None, parts.STEEL)
    assert ("survey.trimmed_sweep" in blocking(only(model))) == in_doubt
