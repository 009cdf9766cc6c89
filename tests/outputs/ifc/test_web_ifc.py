"""web-ifc, the reader behind many browser viewers, shares no code with ifcopenshell or with our writers.

After `npm install --prefix FOLDER web-ifc`, set ANCHOR_BIM_NODE_MODULES to FOLDER/node_modules.
"""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from anchor_bim.outputs.colours import FAIL, INCOMPLETE, PASS
from tests.outputs.bim_models import ODD_NAME, checked, named, three_bases

MODULES = os.environ.get("ANCHOR_BIM_NODE_MODULES", "")
pytestmark = [
    pytest.mark.skipif(not shutil.which("node"), reason="Node is not installed"),
    pytest.mark.skipif(not MODULES, reason="set ANCHOR_BIM_NODE_MODULES to a node_modules folder that holds web-ifc"),
    pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"]),
]


def read(path):
    command = ["node", Path(__file__).with_name("read_with_web_ifc.cjs"), path]
    environment = os.environ | {"NODE_PATH": str(Path(MODULES).resolve())}
    done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_it_reads_the_property_sets_of_the_checked_model(tmp_path, schema):
    run = checked(three_bases(schema=schema), tmp_path)
    elements = read(run.write_ifc()[0])
    for name, status in (("OK", "pass"), (ODD_NAME, "fail"), ("BARE", "incomplete")):
        found = named(run, name).found
        for element in (found.plate, *(anchor.element for anchor in found.anchors)):
            sets = elements[element.guid]["sets"]
            assert (sets["AnchorBIM_Result"]["Connection"], sets["AnchorBIM_Result"]["Status"]) == (name, status)
            assert sets["AnchorBIM_Geometry"]["Embedment"] == pytest.approx(300)
            assert sets["AnchorBIM_Geometry"]["EdgeDistance"] == pytest.approx(375)
    failing = elements[named(run, ODD_NAME).found.plate.guid]["sets"]["AnchorBIM_Result"]
    assert failing["SteelTensionDemand"] == pytest.approx(400e3 / 4)


def test_it_reads_the_colours_of_the_overlay(tmp_path, schema):
    checked(three_bases(schema=schema), tmp_path).write_overlay(tmp_path / "overlay.ifc")
    elements = read(tmp_path / "overlay.ifc").values()
    assert len(elements) == 9 + 9 + 5
    for element in elements:
        (look,), sets = element["looks"], element["sets"]
        colour = {"OK": PASS, ODD_NAME: FAIL, "BARE": INCOMPLETE}[sets["AnchorBIM_Result"]["Connection"]]
        assert look["colour"] == pytest.approx(colour)
        assert (look["opacity"] == 1) == (sets["AnchorBIM_Overlay"]["Kind"] in ("plate", "anchor"))
        assert look["triangles"] >= 12
