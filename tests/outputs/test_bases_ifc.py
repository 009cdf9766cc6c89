"""The model of a design's new parts: what it holds, and that a check of it gives what the design did."""

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import pytest

from anchor_bim.outputs.bases_ifc import bases_bytes
from anchor_bim.run.check_all import run_models
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import block

I_SECTION = ("IfcIShapeProfileDef", 160, 200, 8, 13)
LOADS = [{"N": "25 kN", "Vx": "6 kN", "Vy": "2 kN", "Mx": "3 kN m"}, {"N": "-200 kN", "My": "2 kN m"}]
JOB = {"units": "si", "method": "en1992-4", "loads": LOADS}
BASE = {
    "mark": "BP1", "width": 300, "length": 400, "thickness": 25, "steel": "S355", "layout": "outside",
    "positions": [[x, y] for x in (-100, 100) for y in (-150, 150)], "diameter": 20, "h_ef": 200, "rod_steel": "8.8",
    "hole": 30, "holes": "welded", "washer": 60, "washer_thickness": 10, "grout": 30, "weld_leg": 8,
    "weld_strength": 470, "by_en": True,
}  # fmt: skip


def frame(low=0, turn=0, section=I_SECTION, ifc_class="IfcColumn", place=(0, 0, 0), more=None, **options):
    """One column on a footing, nearer to one edge."""
    model = Model(**options)
    where = at(*place, turn=turn)
    model.element("IfcFooting", "Pad", [solids.box(model, 1400, 1600, -600, 0, 150)], where, parts.CONCRETE)
    shaft = solids.extrusion(model, solids.profile(model, *section), low, 3000)
    column = model.element(ifc_class, "C1", [shaft], where, parts.STEEL)
    if more:
        more(model)
    return model, column.GlobalId


def designed(folder, model, guid, job=JOB, **changes):
    """The run with the base saved in the project, the path of the frame, and that of the new parts."""
    source, bases = model.write(folder / "frame.ifc"), folder / "bases.ifc"
    run = run_models([source], {**job, "rule": [{"guid": guid, "base": BASE | changes}]}, [])
    bases.write_bytes(bases_bytes(run))
    return run, source, bases


def worst_of_each_mode(result):
    worst = {}
    for check in (check for case in result.cases for check in case.checks):
        worst[check.mode] = max(worst.get(check.mode, 0), check.utilisation or 0)
    return worst


LUG = {"width": 150, "thickness": 30, "depth": 80, "steel": "S355", "weld_leg": 10}
ROUND_TRIPS = {
    "a column that ends on the concrete": ({}, {}),
    "one that ends on its plate": ({"low": 55}, {}),
    "one that stops short": ({"low": 140}, {}),
    "one that is drawn deep into the footing": ({"low": -400}, {}),
    "a post classed as a beam": ({"ifc_class": "IfcBeam"}, {}),
    "a channel on a turned grid": ({"section": ("IfcUShapeProfileDef", 200, 75, 8, 12), "turn": 120}, {}),
    "a pipe, far from the origin": ({"section": ("IfcCircleHollowProfileDef", 80, 8), "place": (4e8, 5e9, 900)}, {}),
    "a grid at 45 degrees": ({"turn": 45}, {"lug": LUG, "holes": "oversized"}),
    "a lug across a turned web": ({"turn": 90}, {"lug": LUG | {"angle": 90}, "holes": "oversized"}),
    "a small, deep lug": ({}, {"lug": LUG | {"width": 50, "thickness": 40, "depth": 150}, "holes": "oversized"}),
    "anchor plates and thick grout": ({}, {"head": 80, "head_thickness": 15, "grout": 60}),
    "no grout, and normal holes": (
        {},
        {"grout": 0, "hole": 22, "holes": "normal", "washer": 37, "washer_thickness": 3},
    ),
    "a slab cast over the foot": ({"more": lambda m: block(m, 4000, 4000, 0, 200)}, {}),
    "a slab above the foot": ({"more": lambda m: block(m, 4000, 4000, 300, 450)}, {}),
    "a model in feet": ({"mm_per_unit": 304.8}, {}),
}


@pytest.mark.parametrize("case", ROUND_TRIPS)
def test_a_check_of_the_new_parts_gives_what_the_design_did(tmp_path, case):
    drawn, changes = ROUND_TRIPS[case]
    run, source, bases = designed(tmp_path, *frame(**drawn), **changes)
    again = run_models([source, bases], JOB, [])
    (first,), (second,) = run.connections, again.connections
    assert (again.unresolved, second.found.member.guid) == ((), first.found.member.guid)
    assert (second.status, second.missing) == (first.status, first.missing)
    assert worst_of_each_mode(second) == pytest.approx(worst_of_each_mode(first), abs=0.005)
    assert not [note.text for note in second.notes if note.effect == "differs"]


def test_the_file_is_valid_and_holds_single_extrusions_with_the_schedule_on_the_plate(tmp_path):
    _, _, bases = designed(tmp_path, *frame(), lug=LUG)
    file, log = ifcopenshell.open(bases), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log)
    assert (file.schema, log.statements) == ("IFC2X3", [])
    bodies = [each.Representation.Representations[0] for each in file.by_type("IfcElement") if each.Representation]
    assert {tuple(item.is_a() for item in body.Items) for body in bodies} == {("IfcExtrudedAreaSolid",)}
    (plate,) = (each for each in file.by_type("IfcPlate") if each.Tag == "BP1")
    values = ifcopenshell.util.element.get_pset(plate, "AnchorBIM_Base")
    assert (values["BaseType"], values["Plate"], values["Rods"]) == ("BP1", "300 × 400 × 25 mm", "4 × M20")
    assert [each.ObjectType for each in file.by_type("IfcMember")] == ["D20"] * 4


def test_a_resized_base_keeps_its_global_ids(tmp_path):
    def guids(**changes):
        file = ifcopenshell.open(designed(tmp_path, *frame(), **changes)[2])
        return [each.GlobalId for each in file.by_type("IfcRoot")]

    first = guids()
    assert len(set(first)) == len(first)
    assert set(guids(mark="BP2", thickness=30, diameter=24)) == set(first)


@pytest.mark.parametrize(
    "changes",
    [
        {"bars": {"tension_count": 4, "bar_diameter": 16, "f_y": 420, "hooked": True, "anchorage_length": 150}},
        {"product": "hilti-kb-tz2", "rod_steel": None, "h_ef": 120.65, "hole": 21, "holes": "normal", "grout": 0},
    ],
)
def test_what_the_solids_cannot_show_comes_back_from_the_input_set(tmp_path, changes):
    job, rods = JOB | {"method": "aci318-19"}, {"by_en": False, "diameter": 19.05, "rod_steel": "F1554-36"}
    run, source, bases = designed(tmp_path, *frame(), job, **rods | changes)
    (first,), (second,) = run.connections, run_models([source, bases], job, []).connections
    assert second.connection.reinforcement == first.connection.reinforcement
    assert second.connection.anchor.product == first.connection.anchor.product
    assert worst_of_each_mode(second) == pytest.approx(worst_of_each_mode(first), abs=0.005)


def test_the_new_parts_have_the_map_conversion_of_the_source(tmp_path):
    model, guid = frame()
    system = model.new("IfcProjectedCRS", "EPSG:25832", MapUnit=model.si("LENGTHUNIT", "METRE"))
    model.new("IfcMapConversion", model.context, system, 512345.678, 5412345.678, 300.0, 0.8, 0.6, 0.001)
    _, source, bases = designed(tmp_path, model, guid)
    file = ifcopenshell.open(bases)
    (project,) = file.by_type("IfcProject")
    assert ifcopenshell.util.element.get_pset(project, "ePSet_MapConversion", "Eastings") == pytest.approx(512345.678)
    (result,) = run_models([source, bases], JOB, []).connections
    assert result.found.frame.origin == pytest.approx((0, 0, 0), abs=0.01)
