import math
import zipfile
from dataclasses import replace

import ifcopenshell
import ifcopenshell.validate
import pytest
from ifcopenshell.util.element import get_psets
from shapely import box

from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.connection import Concrete, Connection
from anchor_bim.checks.data.results import Check, Region, Worst
from anchor_bim.checks.data.units import FORCE, MOMENT, NUMBER, STRESS
from anchor_bim.errors import InputError
from anchor_bim.ifc.measures import property_value
from anchor_bim.ifc.source import open_model
from anchor_bim.measured import Element, FoundAnchor, FoundConnection, Frame
from anchor_bim.outputs.ifc.checked_copy import write_checked
from anchor_bim.results import ConnectionRecord, RunRecord
from tests.ifc.step_text import INCH, guid, opened, step_text
from tests.outputs.examples import notes

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3_ADD2"]
PLATE, ROD, OTHER_ROD, PIECE, BYSTANDER = range(100, 105)
CONE = Region("cone", box(0, 0, 1, 1), 200, 300, (1, 0))


def source(schema="IFC4", more="", **units):
    lines = [f"#{n}=IFCBUILDINGELEMENTPROXY('{guid(n)}',#5,'Stütze {n}',$,$,$,$,$,$);" for n in range(100, 105)]
    lines += [
        "/* a comment that stays */",
        "#110= IFCPROPERTYSINGLEVALUE('Status',$,IFCLABEL('pass'),$);",
        f"#111=IFCPROPERTYSET('{guid(111)}',#5,'Theirs',$,(#110));",
        f"#112=IFCRELDEFINESBYPROPERTIES('{guid(112)}',#5,$,$,(#100,#104),#111);",
    ]
    return step_text("\n".join([*lines, more]), schema, **units)


def element(step_id, file=0):
    return Element(file, step_id, guid(step_id), "IfcBuildingElementProxy")


def worst(mode, demand, capacity, dimension=FORCE, region=None, **values):
    utilisation = demand / capacity if capacity else math.inf
    return Worst(
        0, "1.2D + 1.6L", Check(mode, demand, capacity, utilisation, dimension, "17.6", "", (0,), region, values, tuple)
    )


def connection(name="BP1", demand=20e3, plate=PLATE, rods=(ROD, OTHER_ROD), failures=(), missing=(), **changes):
    anchors = [FoundAnchor(element(rod), (0, 0, 0), (0, 0), embedded_length=279.4) for rod in rods]
    anchors[0] = replace(anchors[0], pieces=(element(PIECE), element(BYSTANDER, file=1)))
    frame = Frame((0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1))
    result = ConnectionRecord(
        connection=Connection(name, concrete=Concrete(thickness=508), anchor=Anchor(diameter=25.4, h_ef=254)),
        method_title="ACI 318-19",
        formula_units="si",
        cases=None,
        worst=(
            worst("breakout_tension", demand, 40e3, region=CONE, A_Nc=645160.0, psi_ed_N=0.9, A_brg=3.0),
            worst("pryout", 1e3, 80e3, region=CONE, A_Nc=700e3),
            worst("steel_tension", 1e3, 100e3, A_se=391.0),
            worst("bending", 1e3, 2e5, MOMENT),
            worst("bearing", 0.1, 30.0, STRESS),
            worst("interaction", 0.001, 1.2, NUMBER),
        ),
        limits=(),
        edge_distances=(127.0, 381.0)[: len(rods)],
        spacing=254.0,
        notes=notes("fails", *failures) + notes("blocks", *missing) + notes("safe", "cracked concrete"),
        found=FoundConnection(f"id-{name}", name, frame, tuple(anchors), plate and element(plate)),
    )
    return replace(result, **changes)


def checked(model, *connections, name="checked.ifc", missing=()):
    path = model.path.with_name(name)
    write_checked(RunRecord("run", "si", connections, notes=notes("blocks", *missing), models=[model]), 0, path)
    return open_model(path)


def sets_of(model, step_id):
    return get_psets(model.file.by_id(step_id))


def schema_errors(model):
    log = ifcopenshell.validate.json_logger()
    # Compiling a schema's rules takes seconds. Only IFC2X3 gets entities that they restrict, such as an application.
    ifcopenshell.validate.validate(model.file, log, express_rules=model.file.schema == "IFC2X3")
    return [statement["message"] for statement in log.statements]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_copy_only_adds_and_is_valid(tmp_path, schema):
    model = opened(tmp_path, source(schema))
    copy = checked(model, connection(missing=("x" * 5000,)))
    assert all(str(copy.file.by_id(entity.id())) == str(entity) for entity in model.file)
    assert b"/* a comment that stays */" in copy.content
    assert ifcopenshell.open(copy.path).by_id(PLATE).Name == "Stütze 100"
    assert schema_errors(copy) == []
    assert sets_of(copy, BYSTANDER).keys() == {"Theirs"}


def test_values_are_in_the_models_units(tmp_path):
    units = (
        f"{INCH}\n#30=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.);\n#31=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);"
    )
    copy = checked(opened(tmp_path, source(units=units, assigned="#2,#30,#31")), connection())
    for step_id, edge_distance in ((PLATE, 5), (ROD, 5), (PIECE, 5), (OTHER_ROD, 15)):
        sets = sets_of(copy, step_id)
        expected = {
            "Status": "pass",
            "Utilisation": 0.5,
            "GoverningMode": "breakout_tension",
            "GoverningLoadCase": "1.2D + 1.6L",
            "Method": "aci318-19",
            "BreakoutTensionDemand": 20,
            "BreakoutTensionCapacity": 40,
            "SteelTensionUtilisation": 0.01,
        }
        assert expected.items() <= sets["AnchorBIM_Result"].items()
        assert "Reason" not in sets["AnchorBIM_Result"]
        del sets["AnchorBIM_Geometry"]["id"]
        assert sets["AnchorBIM_Geometry"] == {
            "Diameter": 1,
            "Embedment": 10,
            "EmbeddedLength": 11,
            "EdgeDistance": edge_distance,
            "Spacing": 10,
            "Thickness": 20,
            "A_Nc": 6451.6,
            "Pryout_A_Nc": 7000,
        }


@pytest.mark.parametrize(
    ("name", "number", "text"),
    [
        ("BreakoutTensionDemand", 20e3, "20000 N"),
        ("A_Nc", 0.64516, "645160 mm2"),
        ("BendingCapacity", 200, "200000 N mm"),
        ("BearingCapacity", 30e6, "30 MPa"),
    ],
)
def test_a_unit_that_the_model_lacks_is_si_and_stated(tmp_path, name, number, text):
    copy = checked(opened(tmp_path, source()), connection())
    (prop,) = (each for each in copy.file.by_type("IfcProperty") if each.Name == name)
    assert prop.Unit is not None
    assert (prop.NominalValue.wrappedValue, property_value(copy, prop)) == (number, text)


def test_a_verdict_explains_itself(tmp_path):
    failing = connection(demand=60e3, failures=("The spacing is too small.",), missing=("Give l'épaisseur \\ 厚",))
    result = sets_of(checked(opened(tmp_path, source()), failing, missing=("Row 3 is unmatched",)), ROD)[
        "AnchorBIM_Result"
    ]
    assert result["Status"] == "fail"
    assert result["Reason"] == (
        "breakout_tension: utilisation 1.500 in load case 1.2D + 1.6L (17.6). "
        "The spacing is too small. Give l'épaisseur \\ 厚."
    )
    assert result["ModelWarnings"] == "Row 3 is unmatched."


def test_unknown_and_infinite_values_are_left_out(tmp_path):
    model = opened(tmp_path, source())
    unknown = connection(connection=Connection(), worst=(), edge_distances=(), spacing=None, missing=("No host",))
    sets = sets_of(checked(model, unknown), PLATE)
    assert sets["AnchorBIM_Result"]["Status"] == "incomplete"
    assert not {"Utilisation", "GoverningMode"} & sets["AnchorBIM_Result"].keys()
    assert sets["AnchorBIM_Geometry"].keys() == {"id", "EmbeddedLength"}
    result = sets_of(checked(model, connection(worst=(worst("bond", 1.0, 0.0),))), PLATE)["AnchorBIM_Result"]
    assert (result["Status"], "Utilisation" in result, "no capacity" in result["Reason"]) == ("fail", False, True)


def test_an_element_of_several_connections_carries_the_worst(tmp_path):
    connections = [
        connection("passes", 39e3, plate=None, rods=(ROD, ROD)),
        connection("unknown", 1e3, rods=(ROD,), missing=("No grade",)),
        connection("light", 2e3, plate=None, rods=(OTHER_ROD,)),
    ]
    copy = checked(opened(tmp_path, source()), *connections)
    result = sets_of(copy, ROD)["AnchorBIM_Result"]
    assert (result["Status"], result["Connection"], result["WorstOfConnections"]) == ("incomplete", "unknown", 2)
    assert sets_of(copy, OTHER_ROD)["AnchorBIM_Result"]["Status"] == "pass"
    assert len(copy.file.by_id(ROD).IsDefinedBy) == 2


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", ""])
def test_checking_again_replaces_the_results(tmp_path, schema, line_end):
    model = opened(tmp_path, source(schema).replace("\n", line_end))
    first = checked(model, connection())
    failing = checked(first, connection(demand=90e3, rods=(ROD,)), name="failing.ifc")
    assert sets_of(failing, PLATE)["AnchorBIM_Result"]["Status"] == "fail"
    assert sets_of(failing, PLATE)["AnchorBIM_Result"]["id"] != sets_of(failing, PLATE)["Theirs"]["id"]
    assert sets_of(failing, OTHER_ROD) == {}
    assert checked(failing, connection(), name="again.ifc").content == first.content
    assert checked(model, connection(), name="twice.ifc").content == first.content
    assert checked(failing, name="none.ifc").content == model.content


def test_global_ids_survive_a_change_of_load(tmp_path):
    model = opened(tmp_path, source())
    copies = [checked(model, connection(demand=demand)) for demand in (1e3, 90e3)]
    first, second = ([root.GlobalId for root in copy.file.by_type("IfcRoot")] for copy in copies)
    assert first == second
    assert len(set(first)) == len(first)


def test_ifc2x3_credits_us(tmp_path):
    copy = checked(opened(tmp_path, source("IFC2X3")), connection())
    pset = copy.file.by_id(sets_of(copy, ROD)["AnchorBIM_Result"]["id"])
    assert pset.OwnerHistory.OwningApplication.ApplicationIdentifier == "anchor-bim"


def test_results_that_another_program_rearranged(tmp_path):
    """Our set shares a property with theirs, sits on a type too, and shares a relation."""
    more = f"""#50 = IFCPROPERTYSET('{guid(50)}',#5,'AnchorBIM_Result',$,
  (#110,#51));
#51=IFCPROPERTYSINGLEVALUE('Old',$,IFCLABEL('a;#111=b'),$);
#52=IFCRELDEFINESBYPROPERTIES('{guid(52)}',#5,$,$,(#101),#50);
#53=IFCTYPEPRODUCT('{guid(53)}',#5,'(#50)',$,$,(#50),$,$);
#54=IFCRELDEFINESBYPROPERTIES('{guid(54)}',#5,$,$,(#102),IFCPROPERTYSETDEFINITIONSET((#50,#111)));"""
    copy = checked(opened(tmp_path, source(more=more)))
    assert {entity.id() for entity in copy.file} & {*range(50, 55), 5, 110} == {53, 54, 5, 110}
    assert (copy.file.by_id(53).Name, copy.file.by_id(53).HasPropertySets) == ("(#50)", None)
    assert b"IFCPROPERTYSETDEFINITIONSET((#111))" in copy.content


def test_zipped_copy(tmp_path):
    model = opened(tmp_path, source())
    copy = checked(model, connection(), name="model.IfcZip")
    assert zipfile.ZipFile(copy.path).namelist() == ["model.ifc"]
    assert sets_of(copy, ROD)["AnchorBIM_Result"]["Status"] == "pass"
    assert model.path.read_text("utf-8") == source()


def test_the_source_is_never_overwritten(tmp_path):
    model = opened(tmp_path, source())
    with pytest.raises(InputError, match="never overwritten"):
        checked(model, connection(), name="model.ifc")
    assert model.path.read_text("utf-8") == source()
