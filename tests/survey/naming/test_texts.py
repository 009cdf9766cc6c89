"""Grades, sizes and inputs that the model states in words."""

import pytest

from anchor_bim.ifc.descriptions import searchable
from anchor_bim.survey.naming import grade_patterns
from ifc_samples import parts, solids
from ifc_samples.builder import Model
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
    texts,
)


@pytest.mark.parametrize(
    ("text", "strength"),
    [
        ("CONCRETE/C45/55", 45),
        ("Beton C 25-30 XC2", 25),
        ("Concrete_C30_37", 30),
        ("LC25/28", 25),
        ("Concrete, 4,000 psi", 27.579),
        ("4 ksi", 27.579),
        ("f'c=28MPa", 28),
        ("f'c = 5000", 34.474),
        ("CONCRETE/4000", 27.579),
        ("Hormigón HA-25", 25),
        ("N32", 32),
        ("CONCRETE/C30", 24),
        ('10" concrete foundation', None),
        ("02 Beton gewapend 200", None),
        ("Concrete 2400 kg/m3", None),
        ("3e-09 MPa", None),
    ],
)
def test_stated_strength(text, strength):
    found = grade_patterns.stated_strength(searchable(text))
    assert (found and found[0]) == pytest.approx(strength, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("ASTM F1554 Gr 55", ["F1554-55"]),
        ("F1554-105", ["F1554-105"]),
        ("STEEL/F1554_GR.36", ["F1554-36"]),
        ("8.8XOX", ["8.8"]),
        ("M20x300 10.9", ["10.9"]),
        ("M16-5.8", ["5.8"]),
        ("A193 B7", ["A193-B7"]),
        ("Stainless A4-70", ["A4-70"]),
        ("Rod L=8.8 in", []),
        ("Rod 18.8", []),
        ("Rod 4.6 m", []),
        ("S355", []),
        ("Anchor at grid B7", []),
    ],
)
def test_steel_grades(text, found):
    assert grade_patterns.steel_grades(searchable(text)) == found


@pytest.mark.parametrize(
    ("text", "diameters", "embedments"),
    [
        ('3/4" DIAMETER x 8" EMBEDMENT', [19.05], [203.2]),
        ('Ø1 1/4" rod, embed 12 in', [31.75], [304.8]),
        ("ANKER_M16 hef=125", [16], [125]),
        ("D24, 300 mm embedment", [24], [300]),
        ('12" embed plate', [], []),
    ],
)
def test_sizes(text, diameters, embedments):
    assert grade_patterns.diameters(searchable(text)) == pytest.approx(diameters)
    assert grade_patterns.embedments(searchable(text)) == pytest.approx(embedments)


def straight_rods(name, steel=parts.ANCHOR_STEEL, **options):
    model = footing_with_plate(**options)
    shape = solids.mapping(model, [solids.cylinder(model, 24, -200, 60)])
    return model, parts.anchors(model, shape, SQUARE, name=name, steel=steel)


@pytest.mark.parametrize(("name", "diameter", "h_ef"), [("M20, hef=170", 20, 170), ("M30, hef=250", 24, 200)])
def test_the_safer_of_text_and_geometry(name, diameter, h_ef):
    connection = only(straight_rods(f"Epoxy anchor {name}")[0])
    assert (facts(connection)["anchor.diameter"], facts(connection)["anchor.h_ef"]) == (diameter, h_ef)
    assert (each(connection, "diameter"), each(connection, "h_ef")) == ([24] * 4, [200] * 4)
    assert {"survey.stated_diameter", "survey.stated_embedment"} <= codes(connection)


@pytest.mark.parametrize(
    ("name", "kind", "h_ef"),
    [
        ("Verbundanker", "adhesive", 200),
        ("Wedge anchor", "expansion", 200 - 1.5 * 24),
        ("Concrete screw", "screw", 0.85 * (200 - 24)),
        ("Epoxy-coated anchor rod", None, 200),
    ],
)
def test_type_from_the_name(name, kind, h_ef):
    found = facts(only(straight_rods(name)[0]))
    assert (found.get("anchor.type"), found["anchor.h_ef"]) == (kind, pytest.approx(h_ef))


@pytest.mark.parametrize(
    ("material", "grade"),
    [("STEEL/S355JR", "S355"), ("S235J2+C450", "SD1"), ("B500B", "B500B"), ("A325N", "A325"), ("Q235B", "Q235")],
)
def test_structural_steels(material, grade):
    assert facts(only(straight_rods("Rod", material)[0]))["anchor.steel"] == grade


def test_a_steel_that_is_not_known_is_only_mentioned():
    connection = only(straight_rods("Rod", "STEEL/Q390")[0])
    assert "anchor.steel" not in connection.facts
    assert says(texts(connection, "assumed"), "STEEL/Q390")


def test_the_weakest_steel_governs():
    model, rods = straight_rods("Rod", "8.8")
    model.properties(rods[0], "Specification", {"Grade": "4.6"})
    fact = only(model).facts["anchor.steel"]
    assert (fact.value, str(fact.origin)) == ("4.6", "property (Specification.Grade)")


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_material_properties(schema):
    model, _ = straight_rods("Rod", "Steel", schema=schema)
    concrete, steel = model.material(parts.CONCRETE), model.material("Steel")
    if schema == "IFC2X3":
        model.new("IfcMechanicalConcreteMaterialProperties", concrete, CompressiveStrength=28e6)
        model.new("IfcMechanicalSteelMaterialProperties", steel, YieldStress=380e6, UltimateStress=517e6)
    else:
        for material, values in (
            (concrete, {"CompressiveStrength": 28}),
            (steel, {"YieldStress": 380, "UltimateStress": 517}),
        ):
            typed = model.values({name: ("IfcPressureMeasure", value * 1e6) for name, value in values.items()})
            model.new("IfcMaterialProperties", Properties=typed, Material=material)
    connection = only(model)
    assert [facts(connection)[key] for key in ("concrete.strength", "anchor.f_ya", "anchor.f_uta")] == [28, 380, 517]
    assert connection.facts["concrete.strength"].origin.kind == "property"


def test_strength_from_a_property_set_but_not_from_ours():
    model = base_alone()
    slab = block(model, 1000, 1000, -400, 0, name="C20", material="Lightweight concrete")
    model.properties(slab, "Pset_ConcreteElementGeneral", {"StrengthClass": "C35/45"})
    model.properties(slab, "AnchorBIM_Result", {"Strength": "C12/15"})
    found = facts(only(model))
    assert (found["concrete.strength"], found["concrete.lightweight"]) == (35, "all")


def test_the_most_specific_input_wins():
    model = Model(mm_per_unit=1000.0)
    footing, plate = parts.footing(model, 1000, 800, 600), parts.plate(model, "BP1", 300, 300, 0, 20)
    rods = parts.anchors(model, parts.headed_anchor(model, 20, 200, 20), SQUARE)
    model.properties(footing, "AnchorBIM_Input", {"cracked": False, "strength": ("IfcPressureMeasure", 25e6)})
    model.properties(plate, "AnchorBIM_Input", {"cracked": True})
    typed = model.rooted(
        "IfcPropertySet", Name="AnchorBIM_Input", HasProperties=model.values({"h_ef": ("IfcLengthMeasure", 0.15)})
    )
    kind = model.rooted("IfcMechanicalFastenerType", HasPropertySets=[typed], PredefinedType="ANCHORBOLT")
    model.rooted("IfcRelDefinesByType", RelatedObjects=rods, RelatingType=kind)
    parts.loads(model, plate, "AnchorBIM_Loads_Wind", N=12)
    parts.loads(model, plate, "AnchorBIM_Loads_Snow", N=-30)
    connection = only(model)
    assert connection.input_properties == {"cracked": True, "strength": "25 MPa", "h_ef": "150 mm"}
    assert [each["N"] for each in connection.load_properties] == ["-30000 N", "12000 N"]
    assert not blocking(connection)


def test_anchors_that_disagree_on_an_input():
    model, rods = straight_rods("Rod")
    for rod, steel in zip(rods, ("8.8", "4.6"), strict=False):
        model.properties(rod, "AnchorBIM_Input", {"steel": steel})
    assert says(texts(only(model), "blocks"), "AnchorBIM_Input.steel", "8.8", "4.6")
