"""What a field shows is what the check uses."""

import json
import random

import pytest

import anchor_bim
from anchor_bim.outputs.json_output import json_chunks
from tests.workbench.driving import ask
from tests.workbench.jobs import answer, by_name, enter, fields, saved_job, started

NAMES = ("SP1", "SP2", "SP3")
VALUES = {"concrete.strength": ("20", "28", "35"), "anchor.h_ef": ("200", "250"), "plate.thickness": ("22", "30")}


@pytest.fixture
def bench(tmp_path):
    return saved_job(tmp_path)


def used(bench, name, key):
    table, _, own = key.partition(".")
    return getattr(getattr(by_name(bench)[name].connection, table), own)


def assert_fields_show_what_is_used(bench, names):
    for key, field in fields(bench, *names).items():
        if key in VALUES:
            values = {used(bench, name, key) for name in names}
            shown = field["value"] or field["current"]
            assert shown == "varies" if len(values) > 1 else float(shown.split()[0]) == pytest.approx(*values)


@pytest.mark.parametrize("seed", range(3))
def test_random_edits_undos_saves_and_restarts(bench, tmp_path, seed):
    draw, last = random.Random(seed), None
    for _ in range(25):
        step = draw.choice(("enter", "enter", "enter", "empty", "default", "undo", "redo", "save", "restart"))
        names, key = draw.sample(NAMES, draw.randint(1, 3)), draw.choice(list(VALUES))
        text = draw.choice(VALUES[key])
        if step == "enter":
            enter(bench, names, {key: text})
            assert [used(bench, name, key) for name in names] == [float(text)] * len(names)
            assert fields(bench, *reversed(names))[key]["value"] == text
        elif step == "empty":
            enter(bench, names, {key: ""})
            assert fields(bench, *names)[key]["value"] == ""
        elif step == "default":
            ask(bench, "project/apply", values={key: text})
        elif step == "restart":
            last, bench = bench.project.text, started(tmp_path, "shed.ifc")
            if bench.questions:
                answer(bench, "Restore them")
            assert bench.project.text == last
        else:
            ask(bench, f"job/{step}")
        assert_fields_show_what_is_used(bench, draw.sample(NAMES, draw.randint(1, 3)))
    ask(bench, "job/save")
    checked = anchor_bim.check_model(bench.paths("model"), project=bench.project.path, loads=bench.paths("table"))
    assert json.loads("".join(json_chunks(checked))) == json.loads("".join(json_chunks(bench.result)))


def test_a_group_keeps_one_rule_in_whatever_order_it_is_chosen(bench):
    for names, depth in ((NAMES, "200"), (NAMES[::-1], "210"), (("SP2", "SP3", "SP1"), "220")):
        enter(bench, names, {"anchor.h_ef": depth})
    assert len(bench.project.document["rule"]) == 1


def test_an_entry_that_is_beaten_says_so_beside_its_field(bench):
    ask(bench, "project/apply", values={"concrete.strength": "50"})
    (field,) = (
        f for group in ask(bench, "project/defaults") for f in group["fields"] if f["key"] == "concrete.strength"
    )
    assert field["note"].startswith("Not used for any connection")
    enter(bench, ["SP2"], {"concrete.strength": "20"})
    bench.edit("", [(("rule", 1), {"kind": "*", "concrete": {"strength": "35 MPa"}})])
    field = fields(bench, "SP2")["concrete.strength"]
    assert (field["value"], field["current"].split()[0], "Rule 1 gives 20 MPa" in field["note"]) == ("", "35", True)


def test_another_grade_clears_the_strengths_of_the_last_and_names_them(bench):
    enter(bench, ["SP1"], {"anchor.f_ya": "700", "anchor.f_uta": "860"})
    told = enter(bench, NAMES, {"anchor.steel": "A307"})["told"]
    assert ("f_ya" in bench.project.text, "yield" in told) == (False, True)


def test_entries_that_cannot_be_used_together_stay_in_their_fields(bench):
    enter(bench, ["SP1"], {"anchor.f_ya": "700", "anchor.f_uta": "400"})
    assert (by_name(bench)["SP1"].status, fields(bench, "SP1")["anchor.f_ya"]["value"]) == ("incomplete", "700")


def test_a_method_that_takes_service_loads_is_asked_about(bench):
    ask(bench, "project/apply", values={"method": "en1992-4"})
    assert bench.questions == []
    ask(bench, "project/apply", values={"method": "asd"})
    answer(bench, "Go back to the other method")
    assert by_name(bench)["SP1"].connection.method == "en1992-4"
