"""Every output is written for every method, with every feature and failure mode that the method has."""

import csv
import functools
import json
import zipfile
from xml.etree import ElementTree

import ifcopenshell
import openpyxl
import pypdf
import pytest

from anchor_bim.checks.data.keys import ACI, METHOD_NAMES
from anchor_bim.checks.engine.method import method_named
from anchor_bim.outputs.content.phrases import title_of
from anchor_bim.public_results import ModelResult
from tests.helpers import box, grid, run
from tests.outputs.bim_models import checked, three_bases

CURVE = [[20, 0.5], [400, 1]]
TABLES = {"tension": 20e3, "shear": 20e3} | {
    f"{a}_{b}": CURVE for a in ("edge", "spacing") for b in ("tension", "shear")
}
SLAB = {"strength": 30, "thickness": 600, "outline": box(-900, -900, 170, 900)}
PLATE = {"outline": box(-120, -110, 120, 110), "thickness": 12, "steel": "S275"}
RODS = {"steel": "4.6", "diameter": 16, "h_ef": 150, "positions": grid((-80, 80), (-70, 70))}
LOAD = {"N": 9e3, "Vx": 4e3, "Vy": 1e3, "Mx": 1.5e6, "Mz": 1e5, "N_sustained": 1e3}
BARS = {"tension_area": 1600, "shear_area": 600, "f_y": 500}
TUBE = {"shape": "box", "width": 80, "depth": 80, "wall": 6}
LUG = {"width": 100, "thickness": 20, "depth": 50, "angle": 20}


def anchors(method, kind):
    if method in ("asd", "fdot"):
        data = {"bond_stress": 7} if method == "fdot" else {}
    else:
        tested = {"category": 1, "A_se": 150, "N_p_cr": 25e3}
        data = {
            "headed": {"h_ef": 300},
            "stud": {},
            "hooked": {"e_h": 60},
            "adhesive": {"category": 1, "tau_cr": 6, "tau_uncr": 12, "c_ac": 300},
        }.get(kind, tested)
    return {"type": kind} | data


def keys_of_feature(method, feature):
    """A feature that is not here raises, so that a new one cannot be left out."""
    aci = method in ACI
    detailing = {} if aci else {"bar_diameter": 10, "anchorage_length": 60, "shear_offset": 60, "lever_arm": 150}
    options = {"tension": "ductile", "shear": "overstrength", "stretch_length": 150}
    options = options if aci else {"category": "C1", "option": "elastic"} if method == "en1992-4" else {}
    return {
        "standoff": {"plate": PLATE | {"standoff": 30}},
        "shear_lug": {"shear_lug": LUG},
        "reinforcement": {"reinforcement": BARS | detailing, "loads": [LOAD | {"N": 250e3, "Vx": 60e3}]},
        "require_ductile": {"require_ductile": True},
        "seismic": {"seismic": options, "loads": [LOAD | {"seismic": True}]},
        "lightweight": {"concrete": SLAB | {"lightweight": "sand"}},
        "masonry": {"concrete": SLAB | {"material": "masonry"}, "allowable": TABLES | {"material": "masonry"}},
    }[feature]


@functools.cache
def results_of(method):
    """Every feature but the bars, which replace modes; those, on a plate that bends; and types that add a mode."""
    covered = method_named(method)
    common = {"units": "si", "method": method, "concrete": SLAB, "plate": PLATE, "loads": [LOAD]}
    common |= {"allowable": TABLES} if method == "asd" else {}

    steelwork = {"member": TUBE, "weld": {"throat": 5, "f_u" if method == "en1992-4" else "F_EXX": 430}}

    def result(name, kind, features=()):
        keys = common | {"anchor": RODS | anchors(method, kind)} | (steelwork if name == "steelwork" else {})
        for feature in sorted(features):
            keys |= keys_of_feature(method, feature)
        if name != "steelwork":
            keys["plate"] = keys["plate"] | {"rigid": True}
        return run(name=name, **keys)

    first, bars = covered.anchor_types[0], covered.features & {"reinforcement"}
    results = [result("features", first, covered.features - bars - {"deck"}), result("steelwork", first, bars)]
    for kind in reversed(covered.anchor_types):
        if modes_of([plain := result(kind, kind)]) - modes_of(results):
            results.append(plain)
    return tuple(results)


def modes_of(results):
    return {item.check.mode for result in results for item in result.worst}


def test_the_connections_reach_every_mode():
    tension = {
        "steel_tension",
        "breakout_tension",
        "pullout",
        "side_face_blowout",
        "bond",
        "sustained_bond",
        "splitting",
    }
    shear = {"steel_shear", "breakout_shear", "pryout", "lug_bearing", "lug_breakout", "rod_bending"}
    others = {"reinforcement_tension", "reinforcement_shear", "steel_compression", "ductility", "interaction"}
    reached = set().union(*(modes_of(results_of(method)) for method in METHOD_NAMES))
    assert reached >= tension | shear | others | {"plate_bearing", "plate_bending", "weld"}


@pytest.mark.parametrize("method", [name for name in METHOD_NAMES if name not in ("aci318-25", "aci318-14")])
def test_every_file_is_written_whole(method, tmp_path):
    results = results_of(method)
    modes, whole = modes_of(results), ModelResult(method, "si", results)
    whole.write_json(tmp_path / "r.json")
    whole.write_report(tmp_path / "r.html")
    whole.write_table(tmp_path / "r.csv")
    whole.write_table(tmp_path / "r.xlsx")
    whole.write_report(tmp_path / "r.pdf")

    written = json.loads((tmp_path / "r.json").read_text(encoding="utf-8"), parse_constant=pytest.fail)["connections"]
    assert {check["mode"] for each in written for case in each["cases"] for check in case["checks"]} == modes
    with (tmp_path / "r.csv").open(encoding="utf-8-sig", newline="") as table:
        assert {result.name for result in results} <= {cell for row in csv.reader(table) for cell in row}
    sheets = openpyxl.load_workbook(tmp_path / "r.xlsx")
    cells = {cell for sheet in sheets for row in sheet.values for cell in row}
    assert [mode for mode in modes if not {mode, title_of(mode)} & cells] == []
    bookmarks = str(pypdf.PdfReader(tmp_path / "r.pdf").outline)
    assert [result.name for result in results if result.name not in bookmarks] == []
    assert method_named(method).title in (tmp_path / "r.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_every_mode_is_drawn_and_every_connection_has_solids(method):
    drawn = set()
    for result in results_of(method):
        assert {"concrete", "plate", "anchor"} <= {solid.kind for solid in result.solids()}
        assert result.status in result._repr_html_().lower()
        for mode in sorted(modes_of([result]) - drawn):
            assert ElementTree.fromstring(result.plot(mode)._repr_svg_()).tag.endswith("svg")
            drawn.add(mode)


def test_the_calculation_of_equipment_derives_its_loads(tmp_path):
    unit = {"weight": 2000, "centre": [0, 0, 30], "elevation": 0, "I_p": 1.0, "a_p": 2.5, "R_p": 6}
    seismic = {"asce7": "7-16", "S_DS": 1.0, "roof_height": 400, "tension": "overstrength", "shear": "overstrength"}
    result = run(anchor={"positions": grid((-20, 20), (-15, 15))}, equipment=unit, seismic=seismic | {"omega_0": 2})
    result.write_report(tmp_path / "r.pdf")
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "r.pdf").pages)
    # At the ground the least force governs: 0.3 x 1.0 x 2,000 lb.
    assert "600 lb" in text.partition("Derivation of the loads")[2].partition("Load case")[0]


def test_a_lug_is_drawn_in_plan_in_section_and_as_a_solid():
    result = results_of("aci318-19")[0]
    (lug,) = (solid for solid in result.solids() if solid.name == "shear lug")
    assert (lug.vertices[:, 2].min(), lug.vertices[:, 2].max()) == (-50, 30)
    assert "lug depth 50" in result.plot("lug_breakout")._repr_svg_()


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_a_model_gets_its_checked_copy_overlay_and_topics(method, tmp_path):
    covered = method_named(method)
    project = {"shear_lug": LUG} if "shear_lug" in covered.features else {}
    project |= {"allowable": TABLES} if method == "asd" else {}
    rule = {"name": "*", "anchor": anchors(method, covered.anchor_types[0])}
    whole = checked(three_bases(), tmp_path, method=method, rule=[rule], **project)
    assert "fail" in {result.status for result in whole.connections if result.worst}

    (copy,) = whole.write_ifc()
    values = {
        value.NominalValue.wrappedValue
        for value in ifcopenshell.open(copy).by_type("IfcPropertySingleValue")
        if value.NominalValue
    }
    assert {method, "fail"} <= values
    whole.write_overlay(tmp_path / "overlay.ifc")
    assert ifcopenshell.open(tmp_path / "overlay.ifc").by_type("IfcShapeRepresentation")
    whole.write_bcf(tmp_path / "topics.bcf")
    with zipfile.ZipFile(tmp_path / "topics.bcf") as topics:
        count = sum(name.endswith("markup.bcf") for name in topics.namelist())
    assert count >= len({result.status for result in whole.connections} - {"pass"})
