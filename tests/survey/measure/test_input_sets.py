"""A property set that somebody filled in is read, or the run does not pass on a default in its place."""

import pytest

import anchor_bim
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import base_alone, blocking, codes

LOADS, INPUT = "AnchorBIM_Loads", "AnchorBIM_Input"
PROJECT = {"units": "si", "plate": {"rigid": True}, "loads": [{"N": "1 kN"}]}
HEAVY = {"N": "900 kN"}


@pytest.fixture
def run_with(tmp_path):
    """Checks a base with these sets, each as the part that holds it, its name and its values."""

    def check(*sets, **project):
        model = Model()
        holders = {
            "footing": parts.footing(model, 1000, 1000, 600),
            "plate": parts.plate(model, "A", 350, 350, 0, 25),
            "column": parts.column(model, 25),
            "bare footing": parts.footing(model, 1000, 1000, 600, at(9000)),
            "adjoining footing": parts.footing(model, 1000, 1000, 600, at(1000)),
            "storey": model.storey,
        }
        parts.anchors(model, parts.headed_anchor(model, 20, 300, 25), solids.rectangle(250, 250))
        for holder, name, values in sets:
            model.properties(holders[holder], name, {} if callable(values) else values)
            if callable(values):
                model.file.by_type("IfcPropertySet")[-1].HasProperties = [values(model)]
        return anchor_bim.check_model(model.write(tmp_path / "model.ifc"), project=PROJECT | project)

    return check


def a_range(model):
    return model.new("IfcPropertyBoundedValue", "N", None, model.new("IfcForceMeasure", 9e5))


@pytest.mark.parametrize(
    ("sets", "code"),
    [
        ([("plate", "AnchorBIM Loads", HEAVY)], "sets.unused"),
        ([("plate", "Pset_AnchorBIM_Load", HEAVY)], "sets.unused"),
        ([("footing", "AnchorBIM-Input", {"cracked": False})], "sets.unused"),
        ([("storey", INPUT, {"concrete.strength": "12 MPa"})], "sets.unused"),
        ([("column", LOADS, HEAVY), ("plate", LOADS, {"N": ""})], "sets.replaced_by_empty"),
        ([("column", LOADS, HEAVY), ("plate", LOADS, {"N": ("IfcForceMeasure", 0.0)})], "sets.replaced_by_empty"),
        ([("column", LOADS, HEAVY), ("plate", LOADS, {"name": "Wind", "N": "0.0 kN"})], "sets.replaced_by_empty"),
        ([("plate", LOADS, {"N": "2 kN"}), ("plate", LOADS, {"N": "1 kN"})], "sets.given_twice"),
        ([("plate", INPUT, {"h_ef": "200 mm", "anchor.h_ef": "300 mm"})], "sets.given_twice"),
        ([("plate", LOADS, a_range)], "sets.unreadable"),
    ],
)
def test_a_set_that_is_not_read_keeps_the_run_from_passing(sets, code, run_with):
    run = run_with(*sets)
    assert run.status == "incomplete"
    assert blocking(run) | blocking(run.connections[0]) == {code}


@pytest.mark.parametrize(
    ("sets", "code"),
    [
        ([("bare footing", INPUT, {"cracked": True})], "sets.unused"),
        ([("adjoining footing", INPUT, {"cracked": True})], "sets.not_entered"),
        ([("column", LOADS, HEAVY), ("plate", LOADS, {"N": "2 kN"})], "sets.replaced"),
    ],
)
def test_a_set_that_rightly_gives_way_is_named(sets, code, run_with):
    run = run_with(*sets)
    assert run.status == "pass"
    assert code in codes(run) | codes(run.connections[0])


def test_like_sets_and_the_sets_of_others_need_no_remark(run_with):
    light = {"N": "2 kN"}
    run = run_with(("column", LOADS, light), ("plate", LOADS, light), ("plate", "Loads", HEAVY))
    assert run.status == "pass"
    assert not any(LOADS in line for line in (*run.messages, *run.connections[0].assumptions))


def test_the_loads_of_a_rule_settle_a_doubt_about_a_set(run_with):
    assert run_with(("plate", LOADS, a_range), rule=[{"mark": "A", "loads": [{"N": 5}]}]).status == "pass"


def test_a_set_of_zeros_does_not_displace_the_default_loads(run_with):
    zeros = ("plate", LOADS, {"N": ("IfcForceMeasure", 0.0)})
    assert run_with(zeros, loads=[HEAVY]).status == "fail"
    assert run_with(zeros, loads=None).status == "pass"


def test_the_plates_value_wins_however_the_others_spell_the_key(run_with):
    sets = (
        ("footing", INPUT, {"h_ef": "280 mm"}),
        ("column", INPUT, {"hef": "250 mm"}),
        ("plate", INPUT, {"h_ef": "120 mm"}),
    )
    assert run_with(*sets).connections[0].connection.anchor.h_ef == 120


def test_a_set_is_read_where_one_relation_gives_several(tmp_path):
    model = base_alone()
    parts.footing(model, 1000, 1000, 600)
    model.properties(model.file.by_type("IfcPlate")[0], LOADS, HEAVY)
    number = model.file.by_type("IfcPropertySet")[-1].id()
    path = model.write(tmp_path / "model.ifc")
    text = path.read_text().replace(f",#{number});", f",IFCPROPERTYSETDEFINITIONSET((#{number})));")
    assert "IFCPROPERTYSETDEFINITIONSET" in text
    path.write_text(text)
    assert anchor_bim.check_model(path, project=PROJECT).connections[0].connection.loads[0].N == 900e3


@pytest.mark.parametrize(("pull", "is_stated"), [("5 kN", True), ("0 kN", False)])
def test_a_zero_sustained_tension_says_nothing_of_a_moment(run_with, pull, is_stated):
    run = run_with(("plate", LOADS, {"N": pull, "Mx": "1 kN m", "N_sustained": "0 kN"}))
    assert run.connections[0].connection.loads[0].states_sustained == is_stated
