"""Loads in property sets are accounted for, and files say how they were read."""

import ifcopenshell
import pytest

import anchor_bim
from ifc_samples import parts
from ifc_samples.builder import Model, at
from tests.helpers import codes

DEFAULT_LOAD = {"units": "si", "loads": [{"N": "1 kN"}]}


def bases(folder, marks):
    model = Model()
    for number, mark in enumerate(marks):
        parts.footing(model, 1000, 1000, 600, at(3000 * number))
        parts.headed_base(model, mark, at(3000 * number))
    return model.write(folder / "model.ifc")


def test_a_load_set_on_no_connection_is_not_covered_by_a_default(tmp_path):
    model = Model("Stray")
    parts.footing(model, 1000, 1000, 600, at())
    parts.headed_base(model, "A", at())
    parts.loads(model, parts.footing(model, 1000, 1000, 600, at(9000)), N=400)
    run = anchor_bim.check_model(model.write(tmp_path / "model.ifc"), project=DEFAULT_LOAD)
    assert (run.status, run.connections[0].status) == ("incomplete", "pass")
    assert "AnchorBIM_Loads set of IfcFooting" in run.missing[0]


def test_a_moment_without_a_unit_beside_kilonewtons_passes_nothing(tmp_path):
    model = Model("No torque unit")
    parts.footing(model, 1000, 1000, 600, at())
    parts.loads(model, parts.headed_base(model, "A", at()), N=0.01, Mx=0.06)  # the file holds 10 and 60
    file = ifcopenshell.open(path := model.write(tmp_path / "model.ifc"))
    assert anchor_bim.check_model(path).status == "pass"
    (units,) = file.by_type("IfcUnitAssignment")
    units.Units = [unit for unit in units.Units if unit.UnitType != "TORQUEUNIT"]
    next(unit for unit in units.Units if unit.UnitType == "FORCEUNIT").Prefix = "KILO"
    file.write(str(path))
    (result,) = anchor_bim.check_model(path).connections
    assert (result.status, "sets.no_moment_unit" in codes(result)) == ("incomplete", True)


def test_a_project_in_a_code_page_gets_a_note(tmp_path):
    (project := tmp_path / "project.toml").write_bytes('name = "Опора"'.encode("cp1251"))
    run = anchor_bim.check_model(Model("Empty").write(tmp_path / "model.ifc"), project=project)
    assert any("read as Windows-1252" in line for line in run.messages)


def test_a_table_that_ends_a_rule_is_explained(tmp_path):
    (project := tmp_path / "project.toml").write_text('[[rule]]\n[anchor]\nf_ya = "235 MPa"\n')
    with pytest.raises(anchor_bim.InputError, match=r"within a rule, write `anchor\.f_ya"):
        anchor_bim.check_model(Model("Empty").write(tmp_path / "model.ifc"), project=project)


@pytest.mark.parametrize(
    ("settings", "status"),
    [({}, "pass"), ({"model_reactions": False}, "pass"), ({"forces": "reactions"}, "incomplete")],
)
def test_a_forgotten_load_table_is_not_covered_by_a_default(settings, status, tmp_path):
    run = anchor_bim.check_model(bases(tmp_path, "A"), project=DEFAULT_LOAD | {"load_table": settings})
    assert (run.status, "loads.no_table" in codes(run)) == (status, status == "incomplete")


@pytest.mark.parametrize(("unit", "said"), [("kip", True), ("kN", False)])
def test_a_unit_in_the_project_that_a_header_overrules_is_named(unit, said, tmp_path):
    (table := tmp_path / "loads.csv").write_text("mark,N [kN]\nA,5\n")
    project = {"load_table": {"force_unit": unit}}
    run = anchor_bim.check_model(bases(tmp_path, "A"), project=project, loads=table)
    assert run.connections[0].cases[0].load.N == 5000
    assert ("loads.unit_overruled" in codes(run)) == said


@pytest.mark.parametrize(("marks", "named"), [("A", False), ("AB", True)])
def test_default_loads_that_no_connection_takes_are_named(marks, named, tmp_path):
    (table := tmp_path / "loads.csv").write_text("mark,N [kN]\n" + "".join(f"{mark},5\n" for mark in marks))
    run = anchor_bim.check_model(bases(tmp_path, "AB"), project=DEFAULT_LOAD, loads=table)
    assert (run.status, "project.loads_overridden" in codes(run)) == ("pass", named)
