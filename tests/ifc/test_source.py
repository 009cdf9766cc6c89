import io
import os
import zipfile
from pathlib import Path

import pytest

from anchor_bim.errors import InputError
from anchor_bim.ifc import container
from anchor_bim.ifc.source import open_model
from ifc_samples.builder import Model
from tests.ifc.step_text import INCH, guid, opened, step_text

POINT = "#101=IFCCARTESIANPOINT((1.,2.));"
FIRST_LINE = 19


def named(name):
    return step_text(f"#100=IFCORGANIZATION($,'{name}',$,$,$);\n{POINT}")


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_raw_text_is_read(tmp_path, encoding):
    model = opened(tmp_path, named("Stütze Ø20 – l''été").encode(encoding))
    assert model.file.by_id(100).Name == "Stütze Ø20 – l'été"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("柱脚 🔩", "柱脚 🔩"),
        (r"C:\temp\new", r"C:\temp\new"),
        ("ends in \\", "ends in \\"),
        (r"\X2\00E4\X0\\X\F6 \S\' a\\b é", r"äö § a\b é"),
        ("#7=a; /* ENDSEC;", "#7=a; /* ENDSEC;"),
    ],
)
def test_strings(tmp_path, written, meant):
    assert opened(tmp_path, named(written)).file.by_id(100).Name == meant


def test_comments_hold_anything(tmp_path):
    model = opened(tmp_path, step_text(f"/* l'été: #100=IFCWALL(); */ {POINT}") + "\0\0\x1a")
    assert model.file.by_id(101).Coordinates == (1, 2)


@pytest.mark.parametrize("name", ["MODEL.IFC", "модель 柱.ifc", "model.ifcxml", "model"])
def test_any_file_name(tmp_path, name):
    assert opened(tmp_path, step_text(), name).mm_per_unit == 1


def test_zip_leaves_its_folder_alone(tmp_path):
    content = zipped({"../a/Model.IFC": named("Stütze"), "__MACOSX/._Model.ifc": "x", "texture.png": "x"})
    assert opened(tmp_path, content, "model.ifcZIP").file.by_id(100).Name == "Stütze"
    assert [path.name for path in tmp_path.iterdir()] == ["model.ifcZIP"]


@pytest.mark.parametrize(
    ("label", "schema"),
    [
        *[
            (label, "IFC4X3")
            for label in ("IFC4X3", "IFC4X3_ADD1", "IFC4X3_ADD2", "IFC4x3_RC4", "IFC4X3_TC1", "IFC4X1")
        ],
        ("IFC2x3", "IFC2X3"),
        ("IFC4_ADD2", "IFC4"),
    ],
)
def test_schema_labels(tmp_path, label, schema):
    assert opened(tmp_path, step_text(schema=label)).file.schema == schema


def test_ifc4x1_with_a_class_that_ifc4x3_dropped(tmp_path):
    body = f"#100=IFCBEAMSTANDARDCASE('{guid(2)}',$,$,$,$,$,$,$,$);"
    assert len(opened(tmp_path, step_text(body, "IFC4X1")).file.by_type("IfcBeam")) == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("connection,N\nBP1,20\n", "not an IFC file"),
        (bytes(range(256)), "not an IFC file"),
        ('\ufeff<?xml version="1.0"?><ifcXML/>', "ifcXML is not supported. Export"),
        (zipped({"a.ifcxml": "<ifcXML/>"}), "ifcXML is not supported"),
        (zipped({"a.txt": "x"}), "no .ifc file"),
        (zipped({"a.ifc": ""}), "empty"),
        (zipped({"a.ifc": step_text(), "b.ifc": step_text()}), "2 models"),
        (zipped({"a.ifc": step_text()})[:-30], "damaged or truncated"),
        (zipped({"a.ifc": step_text()[:600]}), "truncated"),
        (step_text(schema="AUTOMOTIVE_DESIGN"), "AUTOMOTIVE_DESIGN.* not supported"),
        (step_text().replace("FILE_SCHEMA", "FILE_SCHEME"), "names no schema"),
        (step_text(units="#2=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);"), "no length unit"),
        (step_text().replace("(#10),#3)", "(#10),$)"), "no length unit"),
        (step_text().replace("(#10),#3)", "(#10),#12)"), "no length unit"),
        (step_text(units=INCH.replace("0.0254", "0.")), "no usable size"),
        (step_text(units=INCH.replace("0.0254),#23", "1.),#2")), "no usable size"),
        (step_text(units=INCH.replace("0.0254", "25.4")), "named 'inch' but is 25400 mm"),
        (step_text(units=INCH, assigned="#2,#23"), "several different length units"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_refused_with_the_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=rf"model\.ifc.*{cause}"):
        opened(tmp_path, content)


def test_missing(tmp_path):
    with pytest.raises(InputError, match="not found"):
        open_model(tmp_path / "model.ifc")


def test_every_truncation_is_refused(tmp_path):
    whole = named("a").rstrip()
    for length in range(20, len(whole), 7):
        with pytest.raises(InputError, match="truncated"):
            opened(tmp_path, whole[:length])


@pytest.mark.parametrize(
    "line",
    [
        "some stray words #100=IFCCARTESIANPOINT((1.,2.));",
        "\0\0\0\0#100=IFCCARTESIANPOINT((1.,2.));",
        "#100=IFCNOSUCHCLASS(1.);",
        "#100=IFCPOLYLINE((#12,#999));",
        "#12=IFCCARTESIANPOINT((1.,2.));",
        "#100=IFCAXIS2PLACEMENT3D(#12,$,$,$);",
        "#100=IFCSIUNIT(*,.LENGTHUNIT.,.MILI.,.METRE.);",
        "#100=IFCCARTESIANPOINT((1.#INF,0.));",
        "#100=IFCORGANIZATION($,'O'Brien',$,$,$);",
        "/* never closed",
    ],
)
def test_lost_data_is_refused_with_its_line(tmp_path, line):
    with pytest.raises(InputError, match=rf"model\.ifc, line {FIRST_LINE}: the file is damaged"):
        opened(tmp_path, step_text(f"{line}\n{POINT}"))


def test_faults_that_lose_nothing_are_accepted(tmp_path):
    body = f"#100=IFCPLATE('{guid(1)}',$,$,$,$,$,$,$,$);\n#101=IFCPLATE($,$,$,$,$,$,$,$,$);"
    model = opened(tmp_path, step_text(body).replace("(''),'','','');", "(''),'');"))
    assert len(model.file.by_type("IfcPlate")) == 2


def test_length_unit(tmp_path):
    assert opened(tmp_path, step_text(units=INCH)).mm_per_unit == 25.4


@pytest.mark.parametrize("pack", [str.encode, lambda text: zipped({"a.ifc": text})])
def test_size_limit(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(container, "LARGEST_MODEL", 2**20)
    with pytest.raises(InputError, match="limit of 1 MB"):
        opened(tmp_path, pack(step_text(" " * 2**20)))


def test_real_exports_open():
    if not (folder := os.environ.get("ANCHOR_BIM_REAL_MODELS")):
        pytest.skip("ANCHOR_BIM_REAL_MODELS is not set")
    assert {open_model(path).mm_per_unit for path in Path(folder).glob("*.ifc")} <= {1, 25.4, 304.8, 1000}


def test_a_unit_spelt_meter_is_read(tmp_path):
    path = Model().write(tmp_path / "model.ifc")
    path.write_bytes(path.read_bytes().replace(b"METRE.", b"METER."))
    assert open_model(path).mm_per_unit == 1
