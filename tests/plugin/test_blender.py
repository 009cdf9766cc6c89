"""The built zip, installed and worked in real Blender by `in_blender.py`.

ANCHOR_BIM_BLENDER_PYTHON names the Pythons that have Blender, as after `pip install "bpy==5.1.*"` under Python 3.13.
With ANCHOR_BIM_BLENDER_WHEELS=1 the build that holds its libraries is tested too.
"""

import json
import os
import shutil
import subprocess
import zipfile
from collections import Counter
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import pytest

from anchor_bim.outputs.colours import FAIL, INCOMPLETE, PASS
from anchor_bim.plugin.build import write_extension
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.outputs.bim_models import ODD_NAME, SURVEY, three_bases

PYTHONS = list(filter(None, os.environ.get("ANCHOR_BIM_BLENDER_PYTHON", "").split(os.pathsep)))
pytestmark = pytest.mark.skipif(not PYTHONS, reason="set ANCHOR_BIM_BLENDER_PYTHON to one or more Pythons with bpy")
FOOT = 304.8


@pytest.mark.parametrize("python", PYTHONS)
def test_the_extension_in_blender(tmp_path, python):
    """One test, since Blender is slow to start."""
    write_extension(tmp_path / "extension.zip", libraries=False)
    three_bases().write(tmp_path / "model.ifc")
    three_bases(SURVEY, mm_per_unit=FOOT).write(tmp_path / "far.ifc")
    (tmp_path / "rigid.toml").write_text("[plate]\nrigid = true\n")
    (tmp_path / "project.toml").write_text('units = "si"\n[plate]\nrigid = true\n[[loads]]\nN = "10 kN"\n')
    seen = work_in_blender(python, tmp_path, "every_button", [value / FOOT for value in SURVEY])
    assert_list_and_objects(seen["first"])
    assert_click(seen["click"], seen["first"]["rows"][0])
    assert_files(tmp_path, seen)
    assert_errors(seen)
    assert_button(seen["button"])
    assert_bonsai(seen["bonsai"])
    assert seen["second"] == seen["first"]
    assert seen["cube_kept"]
    assert not seen["warnings"]
    assert not seen["left_behind"]


def test_the_plate_unresolved_items_outputs_and_workbench(tmp_path):
    """With the default zip, which takes a package index to build, if ANCHOR_BIM_BLENDER_WHEELS is set."""
    write_extension(tmp_path / "extension.zip", libraries=bool(os.environ.get("ANCHOR_BIM_BLENDER_WHEELS")))
    model = Model()
    parts.footing(model, 9000, 3000, 600)
    parts.loads(model, parts.headed_base(model, "BP1", at(-3000)), N=50, Mx=22)
    model.element("IfcPlate", "E1", [solids.box(model, 250, 250, -15, 0)], at(1500), parts.STEEL)
    for number, python in enumerate(PYTHONS):
        (folder := tmp_path / f"Büro {number}").mkdir()
        shutil.copy(tmp_path / "extension.zip", folder)
        model.write(folder / "plates.ifc")
        (folder / "plates.toml").write_text('units = "si"\n')
        seen = work_in_blender(python, folder, "every_library")
        assert_plate_and_unresolved(seen["scene"], seen["click"])
        assert (folder / "plates.pdf").read_bytes().startswith(b"%PDF")
        assert zipfile.is_zipfile(folder / "plates.xlsx")
        assert ifcopenshell.open(folder / "plates.overlay.ifc").by_type("IfcElement")
        assert (seen["started"], seen["ended"]) == (["RUNNING_MODAL"], ["FINISHED"])
        assert "Starting the Workbench" in seen["texts"]
        assert "<html" in seen["page"]
        assert not seen["still_running"]
        assert seen["imported"] == []
        assert not list((folder / "user").rglob("site-packages/*")), "the folder that extensions share"


def assert_plate_and_unresolved(scene, click):
    assert [(row["name"], row["status"]) for row in scene["rows"]] == [("BP1", "pass"), ('IfcPlate "E1"', "unresolved")]
    assert scene["status"] == "incomplete"
    objects = {each["layer"]: each for each in scene["objects"]}
    assert objects["Plate bending"]["colours"] > 1
    assert objects["Plate bending"]["location"][:2] == pytest.approx([-3, 0], abs=1e-3)
    assert "Contact zones" in objects
    assert objects["Unresolved"]["size"] == pytest.approx([0.26, 0.26, 0.025], abs=1e-4)
    assert click["selected"] == [scene["rows"][1]["id"]]
    assert click["looks_at"] == pytest.approx([1.5, 0, -0.0075], abs=1e-4)
    assert {"0 fail, 0 incomplete, 1 pass, 1 unresolved", "plate_bending"} <= set(click["texts"])
    assert any(text.startswith("Flexible plate") for text in click["texts"])
    assert any(text.startswith("It may be a fixing") for text in click["texts"])


def work_in_blender(python, folder, scenario, *arguments):
    (folder / "user").mkdir()
    command = [python, Path(__file__).with_name("in_blender.py"), scenario, json.dumps(arguments)]
    environment = os.environ | {"BLENDER_USER_RESOURCES": str(folder / "user"), "PYTHONPATH": ""}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, errors="replace", timeout=150)
    assert (folder / "seen.json").exists(), done.stdout + done.stderr
    return json.loads((folder / "seen.json").read_text())


def plate_of(scene, name):
    (row,) = (row for row in scene["rows"] if row["name"] == name)
    (plate,) = (each for each in scene["objects"] if (each["connection"], each["layer"]) == (row["id"], "Plates"))
    return plate


def linear(colour):
    return [((part + 0.055) / 1.055) ** 2.4 for part in colour]


def assert_list_and_objects(scene):
    rows = [(row["name"], row["status"]) for row in scene["rows"]]
    assert rows == [(ODD_NAME, "fail"), ("BARE", "incomplete"), ("OK", "pass")]
    layers = Counter(each["layer"] for each in scene["objects"])
    assert layers == {"Anchors": 3, "Plates": 3, "Concrete": 3, "Projected areas": 2, "Breakout bodies": 2}
    colours = dict(zip((row["id"] for row in scene["rows"]), (FAIL, INCOMPLETE, PASS), strict=True))
    for each in scene["objects"]:
        assert (each["colour"][3] == 1) == (each["layer"] in ("Anchors", "Plates"))
        if each["layer"] != "Concrete":
            assert each["colour"][:3] == pytest.approx(linear(colours[each["connection"]]), abs=0.002)
    assert plate_of(scene, ODD_NAME)["location"] == pytest.approx([4, 0, 0.0125], abs=1e-4)
    assert plate_of(scene, ODD_NAME)["size"] == pytest.approx([0.354, 0.354, 0.029], abs=1e-4)


def assert_click(click, row):
    assert click["selected"] == [row["id"]] * 2
    assert click["looks_at"] == pytest.approx([4, 0, 0], abs=0.2)
    assert {f"{ODD_NAME}: fail", "steel_tension", "anchor_bim.save_ifc"} <= set(click["texts"])
    assert any(text.startswith("100.00 / ") and " kN" in text for text in click["texts"])


def assert_files(folder, seen):
    saved = ifcopenshell.open(folder / "saved.ifc")
    for row in seen["first"]["rows"]:
        assert (
            ifcopenshell.util.element.get_pset(saved.by_guid(row["id"]), "AnchorBIM_Result", "Status") == row["status"]
        )
    assert "BARE" in (folder / "report.html").read_text(encoding="utf-8")
    with zipfile.ZipFile(folder / "model.bcf") as topics:
        assert sum(name.endswith("markup.bcf") for name in topics.namelist()) == 2


def assert_errors(seen):
    assert "No model is chosen" in seen["no_model"]
    assert "never overwritten" in seen["overwrite"]
    assert "absent.csv: file not found" in seen["bad_input"]
    assert seen["after_error"]["objects"] == seen["after_error"]["rows"] == []
    assert "lacks the Python library absent_library" in seen["no_library"]
    assert "has ifcopenshell 0.8.3" in seen["old_library"]
    assert "stopped without a result" in seen["crash"]
    assert "Cannot start" in seen["no_python"]
    assert seen["no_python_for_workbench"] == seen["no_python"]
    assert not seen["can_save_first"]
    assert not seen["can_save_after_stop"]


def assert_button(button):
    assert (button["started"], button["ended"]) == (["RUNNING_MODAL"], ["FINISHED"])
    assert {"Starting", "anchor_bim.stop"} <= set(button["texts"])
    assert not button["can_start_again"]
    scene = button["scene"]
    assert [row["status"] for row in scene["rows"]] == ["fail", "pass", "pass"]
    assert "far from its origin" in scene["notes"]
    first, last = (plate_of(scene, name)["location"] for name in ("OK", "BARE"))
    assert max(map(abs, first)) < 10
    assert last[0] - first[0] == pytest.approx(8, abs=1e-4)


def assert_bonsai(scene):
    """Its false origin is at the first plate, and its x axis runs along the model's y."""
    assert plate_of(scene, "BARE")["location"] == pytest.approx([0, -8, 0.0125], abs=1e-4)
    assert "unsaved changes" in scene["notes"]
    assert "Concrete" not in {each["layer"] for each in scene["objects"]}
