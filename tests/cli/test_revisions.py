"""From `init` to a second revision of the model, as an engineer goes through it."""

import json
import re
from pathlib import Path

import ifcopenshell
import pytest
from pypdf import PdfReader

from ifc_samples import parts
from ifc_samples.builder import Model, at

BASES = {0: "A", 4000: "A", 9000: "A", 15000: "B"}
REACTIONS = """Node,Case,X,Y,Z,Fx,Fy,Fz,Settlement
1,Dead,0,0,0,0,10,0,2
1,U1,0,0,0,1,-21,0,2
2,U1,4,0,0,1,92,0,2
3,U1,9,0,0,1,93,0,2
4,U1,15,0,0,1,94,0,2
"""


def export(bases=BASES, shift=0, thin=()):
    """Every export has new GlobalIds. Footings are 600 thick, or 500 at the positions in `thin`."""
    model = Model("Hall")
    for x, mark in bases.items():
        parts.footing(model, 1000, 1000, 500 if x in thin else 600, at(x + shift))
        parts.headed_base(model, mark, at(x + shift))
    file = ifcopenshell.open(model.write(Path("hall.ifc")))
    for each in file.by_type("IfcRoot"):
        each.GlobalId = ifcopenshell.guid.new()
    file.write("hall.ifc")


def results(cli, loads, *more):
    code, out, _ = cli("check", "hall.ifc", "--project", "hall.project.toml", "--loads", loads, *more, "--json", "-")
    return code, json.loads(out)


def tensions(document):
    ordered = sorted(document["connections"], key=lambda each: each["axes"]["origin"])
    return [[case["load"]["N"] / 1000 for case in each["cases"]] for each in ordered]


def fill_in_loads(by_position):
    table = Path("hall.loads.csv")
    for x, tension in by_position.items():
        table.write_bytes(table.read_bytes().replace(b",,,,,,,,%d," % x, b",U1,%d,,,,,,%d," % (tension, x)))


def test_what_init_writes_survives_new_global_ids(cli):
    export()
    cli("init", "hall.ifc")
    fill_in_loads({0: 10, 4000: 20, 9000: 30, 15000: 40})
    export()
    code, document = results(cli, "hall.loads.csv")
    assert (code, tensions(document)) == (0, [[10], [20], [30], [40]])


def test_init_asks_for_all_that_a_table_needs_in_one_round(cli):
    export(shift=50_000)
    Path("forces.csv").write_text(REACTIONS)
    assert cli("init", "hall.ifc", "--loads", "forces.csv")[0] == 0
    assert not Path("hall.loads.csv").exists()
    project = Path("hall.project.toml")
    assert cli("check", "hall.ifc", "--project", project, "--loads", "forces.csv")[0] == 2
    settings = 'force_unit|length_unit|forces|up|ignore_columns|rotation|origin|"Dead"'
    project.write_text(re.sub(rf"^# (?=(?:{settings}) =)", "", project.read_text(), flags=re.MULTILINE))
    code, document = results(cli, "forces.csv")
    assert (code, tensions(document)) == (0, [[21], [-92], [-93], [-94]])


def test_a_printed_name_can_be_typed(cli):
    export()
    Path("named.csv").write_text("connection,case,N [kN]\nA (1),U1,1\nA (2),U1,2\nA (3),U1,3\nB,U1,4\n")
    code, out, _ = cli("check", "hall.ifc", "--loads", "named.csv", "--json", "-")
    loads = {each["name"]: each["cases"][0]["load"]["N"] for each in json.loads(out)["connections"]}
    assert (code, loads) == (0, {"A (1)": 1e3, "A (2)": 2e3, "A (3)": 3e3, "B": 4e3})


def test_a_value_from_a_name_is_listed_by_init_and_by_check(cli):
    line = 'is taken as 30 MPa, from the material "CONCRETE/C30/37" (`concrete.strength`).'
    assert line in cli("init", "tekla_style.ifc", "-o", "job")[1]
    assert line in cli("check", "tekla_style.ifc")[1].partition("Assumed")[2]


def test_compare_lists_new_gone_changed_and_changed_in_verdict(cli):
    def check(rows, *more):
        Path("loads.csv").write_text(f"x [mm],y [mm],case,N [kN]\n{rows}")
        return cli("check", "hall.ifc", "--loads", "loads.csv", *more)

    export()
    check("0,0,U1,10\n4000,0,U1,10\n9000,0,U1,10\n15000,0,U1,10\n", "--json", "first.json")
    export({0: "A", 4000: "A", 9000: "A", 22000: "C"}, thin=[4000])
    rows = "0,0,U1,10\n4000,0,U1,10\n9000,0,U1,900\n22000,0,U1,10\n"
    code, out, _ = check(rows, "--compare", "first.json", "--json", "second.json", "--report", "hall.pdf")
    line = "Compared with first.json: 1 changed in verdict, 1 new, 1 gone, 1 changed, 1 the same"
    assert (code, line in out) == (1, True)
    changes = {each["kind"]: each for each in json.loads(Path("second.json").read_text())["comparison"]["changes"]}
    assert (changes["new"]["name"], changes["gone"]["name"]) == ("C", "B")
    assert (changes["verdict"]["before"], changes["verdict"]["after"]) == ("pass", "fail")
    assert changes["changed"]["differences"] == ["thickness 600 mm to 500 mm"]
    report = " ".join(" ".join(page.extract_text() for page in PdfReader("hall.pdf").pages).split())
    for text in (out, report):
        assert [words for words in (line, "Loads from loads.csv", "force kN", "-930 kN") if words not in text] == []


@pytest.mark.parametrize("content", ["not JSON", "[]", '{"format": 1, "connections": [{}]}'])
def test_compare_refuses_what_is_no_result(cli, content):
    Path("earlier.json").write_text(content)
    code, _, errors = cli("check", "simple.ifc", "--compare", "earlier.json")
    assert (code, "earlier.json: this is not the result of a check" in errors) == (2, True)


def test_compare_sees_a_change_in_a_load_that_the_earlier_json_did_not_list(cli):
    def check(small, *more):
        Path("loads.csv").write_text(f"mark,case,N [kN]\nB,U1,50\nB,U2,{small}\n")
        return results(cli, "loads.csv", *more)[1]

    export({0: "B"})
    Path("hall.project.toml").write_text("plate.rigid = true")
    first = check(10, "--governing")
    assert tensions(first) == [[50]]
    Path("first.json").write_text(json.dumps(first))
    assert check(10, "--compare", "first.json")["comparison"]["changes"] == []
    assert check(11, "--compare", "first.json")["comparison"]["changes"][0]["differences"] == ["loads"]
