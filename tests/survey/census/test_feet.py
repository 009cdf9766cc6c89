"""Steel columns that stand on concrete with no base drawn, and the uprights that are no such thing."""

import numpy as np
import pytest

from anchor_bim.survey.census.feet import foot_anchors
from anchor_bim.survey.naming.sections import profile_in
from anchor_bim.survey.pipeline import Pipeline, silent
from anchor_bim.survey.rulings import Rulings
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from ifc_samples.solids import box
from tests.survey.support import block, opened

PROXY = "IfcBuildingElementProxy"


def slab():
    model = Model()
    block(model, 4000, 4000, -200, 0)
    return model


def upright(m, low=0, high=3000, where=None, kind="IfcColumn", name="C1", material=parts.STEEL, section=None):
    """An I-section 150 wide and 300 deep, unless another is given."""
    profile = solids.profile(m, *(section or ("IfcIShapeProfileDef", 150, 300, 8, 12)))
    return m.element(kind, name, [solids.extrusion(m, profile, low, high)], where, material)


def beam(m, top):
    return upright(m, -1500, 1500, at(z=top - 150, tilt=90), "IfcBeam", "B1")


def pipeline(*models, **rulings):
    return Pipeline(opened(*models), None, True, silent, Rulings(**rulings), "si")


def drawn(draw):
    model = slab()
    draw(model)
    return pipeline(model)


FEET = {
    "on the slab": (upright, 0, 0),
    "floating": (lambda m: upright(m, 30), 0, 30),
    "with room for plate and grout": (lambda m: upright(m, 120), 0, 120),
    "drawn to the soffit": (lambda m: upright(m, -200), 0, -200),
    "on a footing under the slab": (lambda m: (upright(m, -500), block(m, 900, 900, -900, -500)), -500, 0),
    "a little into a slab over a footing": (lambda m: (upright(m, -20), block(m, 900, 900, -900, -140)), 0, -20),
    "overhanging its pier": (lambda m: (upright(m, 500), block(m, 300, 400, 0, 500, x=170)), 500, 0),
    "without a material": (lambda m: upright(m, material=None), 0, 0),
    "classed as a beam": (lambda m: upright(m, kind="IfcBeam"), 0, 0),
    "a proxy called a post": (lambda m: upright(m, kind=PROXY, name="Canopy post"), 0, 0),
    "a stub": (lambda m: upright(m, high=250), 0, 0),
    "a pipe column": (lambda m: upright(m, name="Pipe-Column", section=("IfcCircleHollowProfileDef", 50, 4)), 0, 0),
    "over a beam under the slab": (lambda m: (upright(m), beam(m, -200)), 0, 0),
    "with a brace drawn to its foot": (lambda m: (upright(m), upright(m, where=at(tilt=45), kind="IfcMember")), 0, 0),
    "on a sheet that nothing lists": (
        lambda m: (upright(m, 2), m.element("IfcPlate", "Shim", [box(m, 300, 400, 0, 2)], None, parts.STEEL)),
        0,
        2,
    ),
}


@pytest.mark.parametrize("case", FEET)
def test_a_bare_foot_is_listed_at_the_surface_of_its_concrete(case):
    draw, level, gap = FEET[case]
    census = drawn(draw).census
    ((foot,), (listed,)) = census.feet, census.unresolved
    assert (listed.kind, listed.items[0].position, foot.gap) == ("foot", (0, 0, level), gap)


NO_FEET = {
    "of concrete": lambda m: upright(m, material=parts.CONCRETE, section=("IfcRectangleProfileDef", 300, 300)),
    "a block without a material": lambda m: upright(m, material=None, section=("IfcRectangleProfileDef", 100, 100)),
    "of timber": lambda m: upright(m, material="Glulam"),
    "spliced at the floor": lambda m: (upright(m), upright(m, -3000, 0)),
    "spliced above the floor": lambda m: (upright(m, 100), upright(m, -3000, 100)),
    "through the slab to a beam": lambda m: (upright(m, -200), beam(m, -200)),
    "through the slab into the air": lambda m: upright(m, -1500),
    "high above it": lambda m: upright(m, 400),
    "beside it": lambda m: upright(m, where=at(2300)),
    "with its base": lambda m: parts.headed_base(m, "BP1", parts.ORIGIN, spacing=(200, 200), h_ef=150),
    "a downpipe": lambda m: upright(m, name="Downpipe", section=("IfcCircleHollowProfileDef", 50, 4)),
    "a nameless drain on its flange": lambda m: (
        upright(m, -100, section=("IfcCircleHollowProfileDef", 40, 2)),
        m.element("IfcDiscreteAccessory", None, [box(m, 130, 130, -105, -100)], None, parts.STEEL),
    ),
    "a mullion": lambda m: upright(m, kind="IfcMember", name="Rectangular Mullion"),
    "a wall stud": lambda m: upright(m, kind="IfcMember", section=("IfcUShapeProfileDef", 90, 40, 1, 1)),
}


@pytest.mark.parametrize("case", NO_FEET)
def test_an_upright_that_has_no_bare_foot(case):
    assert drawn(NO_FEET[case]).census.unresolved == ()


def test_a_plate_without_anchors_is_listed_in_place_of_its_column():
    census = drawn(lambda m: (upright(m, 20), parts.plate(m, "BP1", 400, 400, 0, 20))).census
    assert [each.kind for each in census.unresolved] == ["plate"]


def test_a_fixing_higher_up_is_no_base():
    model = slab()
    upright(model)
    block(model, 2000, 300, 0, 3000, y=300, kind="IfcWall")
    rod = [solids.cylinder(model, 16, -120, 40), solids.nut(model, 24, 12, 25)]
    model.element("IfcMechanicalFastener", "Anchor", rod, at(45, 150, 2000, tilt=90), parts.STEEL)
    found = pipeline(model)
    assert (len(found.result.connections), len(found.census.feet)) == (1, 1)


@pytest.mark.parametrize("turn", [0, 30, 90, 200])
def test_the_axes_follow_the_web_far_from_the_origin(turn):
    model, place = Model(), (4e8, 5e9, 0)
    parts.footing(model, 1000, 1000, 400, at(*place))
    upright(model, where=at(*place, turn=turn), section=("IfcIShapeProfileDef", 320, 300, 8, 12))
    found = pipeline(model)
    (foot,) = found.census.feet
    assert foot.section.bounds == pytest.approx((-160, -150, 160, 150), abs=0.01)
    assert foot.frame[:, 3] == pytest.approx(place, abs=0.01)
    assert abs(foot.frame[:, 1] @ at(turn=turn)[:3, 1]) == pytest.approx(1)
    inside, outside = foot_anchors(found.scene, found.substances, foot, [(200, 0), (900, 0)])
    assert ([run.span for run in inside.runs], outside.runs) == ([pytest.approx((-400, 0))], [])


def test_a_leaning_column_has_its_foot_where_its_axis_meets_the_concrete():
    (foot,) = drawn(lambda m: upright(m, where=at(tilt=15))).census.feet
    assert foot.frame[:, 3] == pytest.approx((0, 0, 0), abs=1)
    assert np.ptp(foot.section.bounds[1::2]) == pytest.approx(300 / np.cos(np.radians(15)), abs=0.1)


def test_like_feet_share_a_line_and_a_second_model_adds_none():
    model, copy = slab(), Model()
    for x in (-1000, 1000):
        upright(model, where=at(x), name="Column HEA300")
    upright(copy, where=at(1000))
    census = pipeline(model, copy).census
    assert [(len(each.items), each.accept) for each in census.unresolved] == [
        (2, {"ifc_class": "IfcColumn", "name": "Column HEA300"})
    ]
    assert census.feet[0].profile == "HEA300"


def test_a_rule_dismisses_a_foot():
    model = slab()
    upright(model)
    census = pipeline(model, dismissal_of=lambda element: ("rule 1", "temporary prop")).census
    assert (census.feet, census.unresolved, len(census.dismissals)) == ([], (), 1)


@pytest.mark.parametrize(
    ("text", "profile"),
    [
        ("W Shapes-Column:W12X26:3301", "W12X26"),
        ("HSS6x6x1/4", "HSS6x6x1/4"),
        ("NZ-UC-Column:310UC96.8:686819", "310UC96.8"),
        ("Stütze HE 200 B", "HE 200 B"),
        ("C1", ""),
    ],
)
def test_the_profile_in_a_name(text, profile):
    assert profile_in([text]) == profile
