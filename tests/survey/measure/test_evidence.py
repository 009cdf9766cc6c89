"""What the model shows of values that would otherwise be open or a convention."""

import pytest

import anchor_bim
from anchor_bim.run.kinds import project_questions
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import SQUARE, base_alone, block, blocking, facts, only, surveyed


def rods_in_holes(holes):
    model = Model()
    parts.footing(model, 1000, 1000, 600)
    plate = parts.plate(model, "BP1", 300, 300, 0, 20)
    for (x, y), hole in zip(SQUARE, holes, strict=True):
        if hole:
            model.opening(plate, [solids.cylinder(model, hole, -5, 25, x, y)])
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 20), SQUARE)
    return model


@pytest.mark.parametrize(
    ("holes", "diameter"),
    [([36] * 4, 36), ([22, 22, 22, 36], 36), ([20] * 4, None), ([22, 22, 22, 0], None), ([0] * 4, None)],
)
def test_the_widest_hole_is_measured_if_each_rod_has_one(holes, diameter):
    assert facts(only(rods_in_holes(holes))).get("plate.hole_diameter") == pytest.approx(diameter, abs=0.2)


@pytest.mark.parametrize(("tilt", "overhead"), [(0, None), (90, None), (180, True)])
def test_anchors_in_a_soffit_are_overhead(tilt, overhead):
    model = base_alone(at(tilt=tilt))
    parts.footing(model, 1000, 1000, 600, at(tilt=tilt))
    assert facts(only(model)).get("concrete.overhead") == overhead


@pytest.mark.parametrize(
    ("name", "density", "doubted"),
    [
        ("Slab", None, False),
        ("Slab", 2400, False),
        ("Slab", 68.1, False),  # kg/ft3, as Revit writes 150 lb/ft3
        ("Slab", 150, False),
        ("Slab", 1760, True),
        ("Slab", 115, True),
        ("Slab", 1.8e-6, True),
        ('3" LW Concrete', None, True),
        ("Concrete on metal deck", None, True),
        ("NW concrete on metal deck", None, False),
    ],
)
def test_a_name_or_a_density_puts_normalweight_in_doubt(name, density, doubted):
    model = base_alone()
    slab = block(model, 3000, 3000, -300, 0, name=name)
    if density:
        model.properties(slab, "Physical", {"Density": ("IfcMassDensityMeasure", float(density))})
    assert [doubt.key for doubt in only(model).doubts] == ["concrete.lightweight"] * doubted


def test_a_slab_on_deck_is_asked_about_and_never_checked_at_its_drawn_depth(tmp_path):
    model = base_alone()
    block(model, 3000, 3000, -300, 0, name="NW concrete on 2in composite deck")
    assert blocking(only(model)) == {"survey.on_deck"}
    path, project = model.write(tmp_path / "deck.ifc"), {"units": "si", "loads": [{"N": 1000}]}
    assert anchor_bim.check_model(path, project=project | {"deck": {"face": "none"}}).status == "pass"
    (on_top,) = anchor_bim.check_model(path, project=project | {"deck": {"face": "top"}}).connections
    assert "concrete.thickness" in on_top.missing_keys


def test_a_doubt_is_asked_once_for_the_project_and_only_where_it_decides(tmp_path):
    """ACI 318-19 17.6.2: 0.7 x 10 x sqrt(30) x 200^1.5 x (800/600)^2 = 193 kN, and 0.75 of that is 145."""
    model = base_alone()
    block(model, 3000, 3000, -300, 0, name="LW slab")
    path = model.write(tmp_path / "slab.ifc")

    def asked(pull, **concrete):
        project = {"units": "si", "plate": {"rigid": True}, "concrete": concrete, "loads": [{"N": pull}]}
        run = anchor_bim.check_model(path, project=project)
        return run.status, [each.keys[0] for each in project_questions(run)]

    assert asked(140e3) == ("pass", [])
    assert asked(160e3) == ("incomplete", ["concrete.lightweight"])
    assert asked(160e3, lightweight="none") == ("pass", [])


def test_repeated_marks_are_told_apart_by_their_grid_crossing(tmp_path):
    model = Model()
    parts.footing(model, 30_000, 3000, 600)
    for x in (0, 6000, 9000):
        parts.headed_base(model, "M/6", at(x), spacing=(200, 200), h_ef=200)

    def axis(tag, *ends):
        line = model.new("IfcPolyline", [model.new("IfcCartesianPoint", tuple(map(float, end))) for end in ends])
        return model.new("IfcGridAxis", tag, line, True)

    numbers = [axis(tag, (x, -9000), (x, 9000)) for tag, x in (("1", 0), ("2", 6000))]
    model.file.create_entity("IfcGrid", "0" * 22, UAxes=numbers, VAxes=[axis("B", (-9000, 0), (20_000, 0))])
    assert [each.printed_name for each in surveyed(model).connections] == ["M/6 at B-1", "M/6 at B-2", "M/6 (3)"]
    rules = [{"name": "M/6 (1)", "loads": [{"N": 1}]}, {"name": "M/6 at B-2", "loads": [{"N": 2}]}]
    run = anchor_bim.check_model(model.write(tmp_path / "grid.ifc"), project={"units": "si", "rule": rules})
    assert [[load.N for load in each.connection.loads] for each in run.connections] == [[1], [2], []]
