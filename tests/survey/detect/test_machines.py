"""Units of equipment: the anchors that hold one, its solid and its weight."""

import pytest

from anchor_bim.survey.detect.machines import Machines
from ifc_samples import parts
from ifc_samples.builder import at
from ifc_samples.solids import box, cylinder, nut
from tests.survey.census.test_feet import PROXY, pipeline, slab

CORNERS = [(x, y) for x in (-900, 900) for y in (-400, 400)]
POUND = 4.4482216


def unit(model, ifc_class="IfcChiller", where=None, own_feet=True, anchors=True):
    """A casing of 2000 x 1000 x 1200 on four legs of 200, each with a foot and one anchor."""
    legs = [box(model, 50, 50, 10, 200, x, y) for x, y in CORNERS]
    feet = [box(model, 200, 120, 0, 10, x + 40, y) for x, y in CORNERS]
    body = [box(model, 2000, 1000, 200, 1400), *legs, *(feet if own_feet else ())]
    for foot in () if own_feet else feet:
        model.element("IfcPlate", None, [foot], where, parts.STEEL)
    for x, y in CORNERS if anchors else ():
        rod = [cylinder(model, 12, -100, 35, x + 90, y), nut(model, 19, 10, 20, x + 90, y)]
        model.element("IfcMechanicalFastener", "Anchor", rod, where, parts.STEEL)
    return model.element(ifc_class, "CH-1", body, where, parts.STEEL)


def machines_of(model):
    found = pipeline(model)
    machines = Machines(found.scene)
    return [machines.held_by(anchor) for anchor in found.search.anchors]


@pytest.mark.parametrize("own_feet", [True, False])
@pytest.mark.parametrize("ifc_class", ["IfcChiller", PROXY])
def test_all_feet_hold_one_unit(ifc_class, own_feet):
    model = slab()
    model.properties(unit(model, ifc_class, own_feet=own_feet), "Data", {"Weight": "800 kg"})
    held = machines_of(model)
    assert len(held) == 4 and len(set(held)) == 1
    assert (held[0].label.name, held[0].points[:, 2].max()) == ("CH-1", 1400)


def test_a_duct_and_a_column_are_no_units():
    model = slab()
    unit(model, "IfcDuctSegment", own_feet=False)
    parts.headed_base(model, "BP1", at(0, 1500), spacing=(200, 200), h_ef=150)
    model.element("IfcJunctionBox", None, [box(model, 50, 50, 25, 150, 100, 1500)], None, None)
    assert machines_of(model) == [None] * 8


@pytest.mark.parametrize(
    ("values", "newtons"),
    [
        ({"OperatingWeight": ("IfcMassMeasure", 800.0), "Dry Weight": "600 kg"}, 800 * 9.80665),
        ({"Weight": ("IfcForceMeasure", 9e3)}, 9e3),
        ({"Weight": "1,200 lb"}, 1200 * POUND),
        ({"Operating weight (lb)": 1200.0}, 1200 * POUND),
        ({"Gewicht": "1.200 kg"}, None),
        ({"Weight": 800.0}, None),
        ({"Dry Weight": "600 kg"}, None),
        ({"Refrigerant weight": "40 kg"}, None),
    ],
)
def test_a_weight_is_read_only_where_it_is_beyond_doubt(values, newtons):
    model = slab()
    model.properties(unit(model), "Data", values)
    assert machines_of(model)[0].weight == pytest.approx(newtons)


def test_a_unit_without_anchors_is_listed_only_if_a_rule_checks_it():
    model = slab()
    unit(model, where=at(0, 1200, turn=180), anchors=False)
    unit(model, where=at(0, 0, 2000), anchors=False)
    unit(model, where=at(0, -1200))
    assert pipeline(model).census.unresolved == ()
    census = pipeline(model, is_equipment=lambda element: element.name == "CH-1").census
    (foot,) = census.feet
    assert [(kind.kind, len(kind.items)) for kind in census.unresolved] == [("foot", 1), ("named", 1)]
    # The feet reach from -960 to 1040 along the unit's x, and its casing from -1000 to 1000.
    assert [*foot.frame[:, 3], *foot.frame[:, 0]] == pytest.approx([-20, 1200, 0, -1, 0, 0])
