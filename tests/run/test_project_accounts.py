"""The keys of a project file have to apply to some connection, not to each."""

from pathlib import Path

import pytest

import anchor_bim
from tests.helpers import codes

MODEL = Path(__file__).parents[2] / "ifc_samples/tekla_style.ifc"
PROJECT = {"units": "si", "anchor": {"steel": "F1554-36"}, "loads": [{"N": 1000}]}
SEISMIC = {"seismic": {"tension": "overstrength"}}


def unused(result):
    return "seismic.tension" in result.missing_keys


def test_a_default_that_applies_to_no_connection_keeps_each_from_passing():
    run = anchor_bim.check_model(MODEL, project=PROJECT | SEISMIC)
    assert run.connections and all(unused(result) for result in run.connections)


def test_a_default_that_applies_to_one_connection_is_no_fault_of_the_others():
    first = anchor_bim.check_model(MODEL, project=PROJECT).connections[0]
    rule = {"guid": first.id, "loads": [{"N": 1000, "seismic": True}]}
    run = anchor_bim.check_model(MODEL, project=PROJECT | SEISMIC | {"rule": [rule]})
    assert not any(unused(result) for result in run.connections)
    assert "project.for_others" in codes(run.connections[1])


def test_a_default_that_the_model_overrides_everywhere_is_named():
    run = anchor_bim.check_model(MODEL, project=PROJECT | {"concrete": {"strength": 20}})
    assert any(note.code == "project.overridden" and "concrete.strength" in note.about for note in run.notes)


@pytest.mark.parametrize(
    ("criteria", "stops", "noted"),
    [
        ({"mark": ["BP1", "bp2"]}, False, False),
        ({"mark": ["BP1", "PB2"]}, True, False),
        ({"mark": ["BP1", "X*"]}, False, True),
        ({"mark": ["BP1", "BP2", "BP3", "BP4"]}, False, True),
    ],
)
def test_an_entry_of_a_list_that_matches_nothing_is_named(criteria, stops, noted):
    run = anchor_bim.check_model(MODEL, project=PROJECT | {"rule": [criteria | {"loads": [{"N": 2000}]}]})
    effects = {note.effect for note in run.notes if note.code == "project.idle_entry"}
    assert ("blocks" in effects, "info" in effects) == (stops, noted)


def test_a_position_of_a_list_that_matches_nothing_is_named():
    first = anchor_bim.check_model(MODEL, project=PROJECT).connections[0].found.frame.origin
    rule = {"at": [list(first), [99_000, 0, 0]], "loads": [{"N": 2000}]}
    run = anchor_bim.check_model(MODEL, project=PROJECT | {"rule": [rule]})
    assert any("its position 2" in line for line in run.missing)


@pytest.mark.parametrize(
    ("ending", "said"),
    [
        ("[[loads]]\nN = 5", "write [[rule.loads]]"),
        ("[weld]\nthroat = 6", "weld values after a rule are defaults"),
        ("[[rule.loads]]\nN = 5\n  [concrete]\ncracked = false", "concrete values after a rule are defaults"),
        ('role = "ignore"\nloads = [{ N = 5 }]', "no connection is checked with its loads"),
        ("concrete.thickness = 6000", "thickness is 6000 mm by project.toml, rule 1, where the model"),
    ],
)
def test_a_rule_that_may_not_do_what_was_meant_gets_a_note(ending, said, tmp_path):
    (project := tmp_path / "project.toml").write_text(f'units = "si"\n[[rule]]\nmark = "BP1"\n{ending}\n')
    run = anchor_bim.check_model(MODEL.with_name("simple.ifc"), project=project)
    assert any(said in line for line in (*run.messages, *(a for each in run.connections for a in each.assumptions)))
