"""Several files, broken geometry and the limits."""

import numpy as np
import pytest

from anchor_bim.errors import InputError
from anchor_bim.geometry.solids.meshes import Mesh
from anchor_bim.ifc.georeference import to_first_model
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import base_alone, blocking, each, only, opened, says, surveyed, texts


def georeference(model, east, north, x_axis=(1.0, 0.0)):
    """Onto a map in metres."""
    values = {"Eastings": east, "Northings": north, "OrthogonalHeight": 0.0, "Scale": model.mm_per_unit / 1000}
    values |= {"XAxisAbscissa": x_axis[0], "XAxisOrdinate": x_axis[1]}
    if model.file.schema == "IFC2X3":
        model.properties(model.project, "ePSet_MapConversion", values)
    else:
        system = model.new("IfcProjectedCRS", "EPSG:25832", MapUnit=model.si("LENGTHUNIT", "METRE"))
        model.new("IfcMapConversion", model.context, system, **values)
    return model


def concrete(where=parts.ORIGIN, **options):
    model = Model("Concrete", **options)
    parts.footing(model, 1000, 800, 600, where)
    return model


def test_other_unit_and_schema():
    connection = only(base_alone(schema="IFC2X3", mm_per_unit=25.4), concrete(schema="IFC4X3_ADD2", mm_per_unit=1000.0))
    assert each(connection, "edge_distance") == [300] * 4
    assert (connection.plate.file, connection.host.elements[0].file) == (0, 1)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_different_map_conversions(schema):
    steel = georeference(base_alone(at(2000, 0)), 500_000.0, 5_600_000.0)
    host = georeference(concrete(at(3000, 8000), schema=schema, mm_per_unit=304.8), 500_010.0, 5_599_997.0, (0.0, 1.0))
    connection = only(steel, host)
    assert connection.host.face.bounds == (-400, -500, 400, 500)


@pytest.mark.parametrize("where", [at(), at(5e8, 5.6e9)])
def test_a_model_without_a_conversion_is_local_or_on_the_map(where):
    steel = georeference(base_alone(), 500_000.0, 5_600_000.0)
    assert each(only(steel, concrete(where)), "edge_distance") == [300] * 4
    assert np.array_equal(to_first_model(opened(steel, concrete(where)))[0], np.eye(4))


def shifted(model, first, second, measure="IfcLengthMeasure"):
    system = model.new("IfcProjectedCRS", "EPSG:25832", MapUnit=model.si("LENGTHUNIT", "METRE"))
    model.new("IfcRigidOperation", model.context, system, model.new(measure, first), model.new(measure, second), 0.0)
    return model


@pytest.mark.parametrize("place", [shifted, georeference])
def test_a_rigid_operation_shifts_a_model(place):
    """The anchors, 100 off their origin, come to lie 375 from the middle of a footing of 1000."""
    steel = shifted(base_alone(schema="IFC4X3_ADD2"), 500_000.275, 5_600_000.0)
    connection = only(steel, place(concrete(schema="IFC4X3_ADD2"), 500_000.0, 5_600_000.0))
    assert min(each(connection, "edge_distance")) == pytest.approx(125, abs=0.01)


def test_rigid_operations_in_degrees_have_to_agree():
    def both(east):
        steel = shifted(base_alone(schema="IFC4X3_ADD2"), 9.0, 50.0, "IfcPlaneAngleMeasure")
        return only(steel, shifted(concrete(schema="IFC4X3_ADD2"), east, 50.0, "IfcPlaneAngleMeasure"))

    assert each(both(9.0), "edge_distance") == [300] * 4
    with pytest.raises(InputError, match=r"IfcRigidOperation .* does not give lengths"):
        both(9.00001)


def test_models_that_do_not_overlap():
    result = surveyed(base_alone(), concrete(at(90_000)))
    assert says(texts(result, "info"), "model1.ifc does not overlap", "89.")


def test_global_ids_that_repeat_across_files():
    ids = [connection.id for connection in surveyed(base_alone(), base_alone(at(5000))).connections]
    assert len(set(ids)) == 2 and ids[0][:22] == ids[1][:22]


def test_an_element_that_cannot_be_meshed_spoils_only_its_neighbours():
    model = Model()
    for x in (0, 9000):
        parts.footing(model, 1000, 800, 600, at(x))
        parts.headed_base(model, f"BP{x}", at(x))
    flat = solids.prism(model, [(0, 0), (500, 0)], -600, 0)
    model.element("IfcSlab", "Broken", [flat], at(500), parts.CONCRETE)
    result = surveyed(model)
    near, far = result.connections
    assert says(texts(near, "blocks"), "Broken", "cannot be measured") and not blocking(far)
    assert says(texts(result, "info"), "1 element cannot be measured")


def test_a_host_that_is_not_closed():
    model = base_alone()
    box = solids.loft([(solids.rectangle(1000, 1000), -500), (solids.rectangle(1000, 1000), 0)])
    kept = box.faces < box.faces[-1]
    model.element(
        "IfcSlab",
        None,
        [solids.brep(model, Mesh(box.vertices, box.edges[kept], box.faces[kept]))],
        None,
        parts.CONCRETE,
    )
    assert says(texts(only(model), "blocks"), "not closed")


def test_an_anchor_that_cannot_be_meshed_is_a_problem_of_the_survey():
    model = concrete()
    model.element("IfcMechanicalFastener", None, [solids.cylinder(model, 20, 0, 0)])
    assert "survey.fault_may_hide_anchor" in blocking(surveyed(model))


def cyclic_placement(model, element):
    element.ObjectPlacement.PlacementRelTo = model.new("IfcLocalPlacement", element.ObjectPlacement, model.axes())


def deep_placement(model, element):
    for _ in range(300):
        element.ObjectPlacement = model.new("IfcLocalPlacement", element.ObjectPlacement, model.axes())


def body(element):
    return element.Representation.Representations[0]


def cyclic_mapping(model, element):
    source = solids.mapping(model, body(element).Items)
    source.MappedRepresentation.Items = body(element).Items = [solids.mapped(model, source)]


def nested_mapping(depth, copies):
    def nest(model, element):
        for _ in range(depth):
            source = solids.mapping(model, body(element).Items)
            body(element).Items = [solids.mapped(model, source) for _ in range(copies)]

    return nest


def cyclic_boolean(operator, operand):
    def spoil(model, element):
        result = model.new("IfcBooleanResult", operator, body(element).Items[0], solids.box(model, 9, 9, 0, 9))
        setattr(result, operand, result)
        body(element).Items = [result]

    return spoil


def cyclic_curve(model, element):
    segment = model.new("IfcCompositeCurveSegment", "CONTINUOUS", True)
    segment.ParentCurve = model.new("IfcCompositeCurve", [segment], False)
    body(element).Items = [solids.swept_disk(model, segment.ParentCurve, 20)]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (cyclic_placement, "cyclic"),
        (cyclic_mapping, "cyclic"),
        (cyclic_curve, "cyclic"),
        (cyclic_boolean("DIFFERENCE", "FirstOperand"), "cyclic"),
        (cyclic_boolean("DIFFERENCE", "SecondOperand"), "cyclic"),
        (cyclic_boolean("UNION", "SecondOperand"), "cyclic"),
        (deep_placement, "limit of 256"),
        (nested_mapping(40, 1), "limit of 32"),
        (nested_mapping(9, 10), "limit of 200,000"),
    ],
)
def test_refusals(spoil, cause):
    model = base_alone()
    spoil(model, parts.footing(model, 1000, 800, 600))
    with pytest.raises(InputError, match=rf"model0\.ifc, #\d+ .*{cause}"):
        surveyed(model)


def test_a_model_without_elements():
    assert surveyed(Model()).connections == ()


def test_a_reference_to_the_wrong_class_does_not_reach_the_kernel():
    model = base_alone()
    ellipse = solids.profile(model, "IfcEllipseProfileDef", 300, 400)
    ellipse.Position = model.point(0, 0)
    model.element("IfcFooting", None, [solids.extrusion(model, ellipse, -500, 0)], None, parts.CONCRETE)
    assert says(texts(only(model), "blocks"), "lacks its Position")
