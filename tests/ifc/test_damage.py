"""Damage that no check depends on is read past and named. Any other is refused."""

import re

import pytest

import anchor_bim
from anchor_bim.errors import InputError
from anchor_bim.ifc.descriptions import Labels
from anchor_bim.ifc.source import open_model
from ifc_samples import parts
from ifc_samples.builder import Model, at
from tests.ifc.step_text import guid, opened, step_text

TASK_TIME = "#100=IFCTASKTIME($,$,.WORKTIME.,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$);"
BAD_POINT = (
    "#100=IFCCARTESIANPOINT((-1.#IND,0.,0.));\n#101=IFCAXIS2PLACEMENT3D(#100,$,$);\n#102=IFCLOCALPLACEMENT($,#101);"
)
ALIGNMENT = (
    "#100=IFCLINESEGMENT2D(#12,0.,10.);\n#101=IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,#100);\n"
    "#102=IFCALIGNMENT2DHORIZONTAL($,(#101));\n#103=IFCALIGNMENTCURVE(#102,$,$);\n"
    f"#104=IFCALIGNMENT('{guid(4)}',$,$,$,$,$,$,#103,$);"
)


def space(placement="$", end=".ELEMENT.,.SPACE.,$", number=110):
    return f"#{number}=IFCSPACE('{guid(2)}',$,$,$,$,{placement},$,$,{end});"


def wall(placement="$", end="$"):
    return f"#111=IFCWALL('{guid(3)}',#5,$,$,$,{placement},$,$,{end});"


def bad_property(name, group, holder):
    return f"""#100=IFCPROPERTYSINGLEVALUE('{name}',$,IFCREAL(1.#INF),$);
#101=IFCPROPERTYSET('{guid(5)}',$,'{group}',$,(#100));
#102=IFCRELDEFINESBYPROPERTIES('{guid(6)}',$,$,$,({holder}),#101);
{space()}
{wall()}"""


@pytest.mark.parametrize(
    ("body", "kind"),
    [
        (TASK_TIME, "IFCTASKTIME"),
        (space(end=".ELEMENT.,.INTERNAL_ROOM.,$"), "IFCSPACE"),
        (space(end=".ELEMENT."), "IFCSPACE"),
        (space("#999"), "IFCSPACE"),
        ("#100=IFCQUANTITYAREA('Area',$,$,nan,$);", "IFCQUANTITYAREA"),
        (f"{BAD_POINT}\n{space('#102')}", "IFCCARTESIANPOINT"),
        (bad_property("ThermalTransmittance", "Pset_WallCommon", "#111"), "IFCPROPERTYSINGLEVALUE"),
        (bad_property("Status", "Pset_SpaceCommon", "#110"), "IFCPROPERTYSINGLEVALUE"),
    ],
)
def test_read_past(tmp_path, body, kind):
    model = opened(tmp_path, step_text(body))
    (line,) = (note.text for note in model.notes)
    assert line.startswith("model.ifc: left out") and f"1 {kind} (at line 19" in line
    assert model.content == step_text(body).encode()


@pytest.mark.parametrize(
    "body",
    [
        wall(end=".NO_SUCH_WALL."),
        wall("#999"),
        f"{BAD_POINT}\n{wall('#102')}",
        f"{BAD_POINT}\n{space('#102')}\n#103=IFCLOCALPLACEMENT(#102,#11);\n{wall('#103')}",
        "#100=IFCMATERIAL('C30/37');",
        f"#100=IFCRELVOIDSELEMENT('{guid(5)}',$,$,$,#111,#999);\n{wall()}",
        *(bad_property(name, "Data", "#111") for name in ("Embedment depth", "Status", "CompressiveStrength", "Mark")),
        bad_property("N", "AnchorBIM_Loads", "#111"),
        bad_property("Eastings", "ePSet_MapConversion", "#1"),
        f"#110=IFCSPACE('{guid(2)}',$,'It's',$,$,$,$,$,$,$,$);\n{wall()}",
        f"{space()[:-2]}\n{wall()}",
        f"{wall()}\n{space(number=111)}",
    ],
)
def test_refused_also_beside_harmless_damage(tmp_path, body):
    with pytest.raises(InputError, match=r"model\.ifc, line \d+: the file is damaged"):
        opened(tmp_path, step_text(f"{TASK_TIME.replace('#100', '#90')}\n{body}"))


@pytest.mark.parametrize("label", ["IFC4X1", "IFC4x2", "IFC4X3_RC1"])
def test_a_version_between_two_schemas(tmp_path, label):
    body = f"""#100=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,2.,3.)),$);
#101=IFCDERIVEDUNITELEMENT(#2,2);
#102=IFCDERIVEDUNIT((#101),.SECTIONMODULUSUNIT.,$);
{wall()}"""
    model = opened(tmp_path, step_text(body, label))
    assert model.file.by_id(100).CoordList[1] == (1, 2, 3)
    assert model.notes == () and label.encode() in model.content


def test_an_alignment_of_ifc4x1_is_left_out(tmp_path):
    contained = f"#120=IFCRELCONTAINEDINSPATIALSTRUCTURE('{guid(7)}',$,$,$,(#104,#111),#110);"
    model = opened(tmp_path, step_text(f"{ALIGNMENT}\n{wall()}\n{space()}\n{contained}", "IFC4X1"))
    assert "IFCLINESEGMENT2D" in model.notes[0].text
    assert model.file.by_id(111).ContainedInStructure


def test_an_element_placed_along_it_is_refused_for_the_schema(tmp_path):
    placed = "#105=IFCDISTANCEEXPRESSION(1.,$,$,$,$);\n#106=IFCLINEARPLACEMENT(#103,#105,$,$);"
    with pytest.raises(InputError, match=r"line \d+: the schema IFC4X1 is read only as far as") as refusal:
        opened(tmp_path, step_text(f"{ALIGNMENT}\n{placed}\n{wall('#106')}", "IFC4X1"))
    assert "damaged" not in str(refusal.value)


def test_the_checked_copy_keeps_every_line_and_takes_no_id_of_theirs(tmp_path):
    model = Model()
    parts.footing(model, 1000, 800, 600)
    parts.headed_base(model, "BP1")
    path = model.write(tmp_path / "model.ifc")
    head, tail = path.read_text().replace("'IFC4'", "'IFC4X1'").rsplit("ENDSEC;", 1)
    damage = "#9000=IFCQUANTITYAREA('Area',$,$,-1.#IND,$);\n#9001=IFCALIGNMENT2DHORIZONTAL($,());\n"
    path.write_text(f"{head}{damage}ENDSEC;{tail}")
    run = anchor_bim.check_model(path)
    assert any("IFCQUANTITYAREA" in message for message in run.messages)
    (copy,) = run.write_ifc(tmp_path / "copy.ifc")
    assert copy.read_text().startswith(f"{head}{damage}#9002=")
    assert len(anchor_bim.check_model(copy).connections) == 1


@pytest.mark.parametrize("written", ["{}", "(({}))", "($,{})"])
def test_a_material_is_found_whatever_the_brackets_round_its_element(tmp_path, written):
    model = Model("Brackets")
    parts.footing(model, 1200, 1200, 700, at(0, 0))
    path = model.write(tmp_path / "model.ifc")
    related = re.compile(r"(IFCRELASSOCIATESMATERIAL\(.*)\((#\d+)\)")
    path.write_text(related.sub(lambda found: found[1] + written.format(found[2]), path.read_text()))
    labels = Labels(open_model(path), 0)
    assert labels.of(labels.model.file.by_type("IfcFooting")[0]).material_names == ("Concrete C30/37",)
