"""The screen of the load tables. The sample's connections are at (-3, 2), (7.05, 2), (2.8, 2) and (3.75, 3.75) m."""

import tomllib
from importlib.resources import files

import pytest

from anchor_bim import check_model
from anchor_bim.errors import InputError
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.opening import open_files
from tests.readers.load_table.site import workbook
from tests.workbench.driving import ask, press, settled

BARE = "Node,Case,Fx,Fz\n1,U1,0,-11\n2,U1,0,-12\n3,U1,0,-13\n4,U1,0,-14\n9,U1,0,500\n"
NODES = "Reactions\n" + BARE.replace("Fx,Fz", "Fx [kN],Fz [kN]")
PLACED = "Reactions\nNode,X [m],Y [m],Z [m],Case,Fx [kN],Fz [kN]\n"
TURNED = PLACED + "1,2,13,0,U1,5,-11\n2,2,2.95,0,U1,0,-12\n3,2,7.2,0,U1,0,-13\n4,3.75,6.25,0,U1,0,-14\n"
"""Its origin is at x = 10 m of the model, and its x is the model's y."""
CASES = "Reactions\nNode,Case,Case Type,Fz [kN]\n" + "".join(
    f"BP1,{name},LinStatic,{force}\n" for name, force in (("DEAD", 10), ("WIND X", -30), ("WIND Y", -20))
)


@pytest.fixture
def opened(tmp_path):
    def bench_of(table, settings=""):
        (tmp_path / "sample.ifc").write_bytes((files("anchor_bim.workbench") / "sample/sample.ifc").read_bytes())
        (tmp_path / "table.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        (tmp_path / "job.toml").write_text(f'units = "si"\n# ours\n[load_table]\n{settings}\n')
        bench = Workbench(tmp_path)
        open_files(bench, [tmp_path / name for name in ("sample.ifc", "table.csv", "job.toml")])
        return bench

    return bench_of


def entered(bench):
    return tomllib.loads(bench.project.text)["load_table"]


def tensions(run):
    """In kN, by connection."""
    return {each.name: [load.N / 1e3 for load in each.connection.loads] for each in run.connections}


def change(bench, action, **sent):
    ask(bench, f"loads/{action}", table=0, revision=bench.revision, **sent)
    return ask(bench, "loads/view")


def screen(page_of, bench, part=""):
    page = page_of(bench)
    press(page, "Load tables", page.locator("#tabs"))
    if part:
        page.click(f"#load-part-{part}")
        settled(page)
    return page


def click_plan(page, x, y):
    """At model coordinates in m, while the plan is fitted to the connections, 70 px inside its edges."""
    box = page.locator("#load-plan").bounding_box()
    scale = (box["width"] - 140) / 10.05
    at = {"x": box["width"] / 2 + (x - 2.025) * scale, "y": box["height"] / 2 - (y - 2.875) * scale}
    page.click("#load-plan", position=at)
    settled(page)


def test_open_settings_are_asked_and_nodes_are_paired_by_clicks_and_keys(page_of, opened, tmp_path):
    bench = opened(BARE, 'force_unit = "kN"')
    page = screen(page_of, bench)
    side = page.locator(".load-tables .side")
    assert page.input_value("[name='load_table.forces']") == ""
    press(page, "Apply", side)
    assert "none is assumed" in side.inner_text()
    press(page, "Use reactions", side)
    press(page, "Apply", side)
    press(page, "Go to Supports")
    page.click("#support-0")
    click_plan(page, -3, 2)
    click_plan(page, 7.05, 2)
    page.focus("#load-supports")
    for mark in ("BP3", "bp4"):
        page.keyboard.press("Enter")
        page.keyboard.type(mark)
        page.keyboard.press("Enter")
        settled(page)
    press(page, "Skip all the others")
    nodes = {"1": "BP1", "2": "BP2", "3": "BP3", "4": "BP4"}
    assert entered(bench) == {"force_unit": "kN", "forces": "reactions", "nodes": nodes, "skip_nodes": ["*"]}
    page.click("#support-1")
    press(page, "Unpair")
    assert tensions(bench.result)["BP2"] == []
    press(page, "Undo")
    press(page, "Save")
    again = check_model(tmp_path / "sample.ifc", project=tmp_path / "job.toml", loads=tmp_path / "table.csv")
    assert tensions(again) == tensions(bench.result) == {"BP1": [11], "BP2": [12], "BP3": [13], "BP4": [14]}
    assert "# ours" in (tmp_path / "job.toml").read_text()


def test_a_placement_is_previewed_and_applied_only_by_a_click(page_of, opened):
    bench = opened(TURNED)
    assert ask(bench, "loads/view")["placements"][0]["at"][0] == [-3000, 2000]
    page = screen(page_of, bench)
    press(page, "Go to Placement")
    assert "Fits 4 of 4 supports; greatest misfit 0 mm" in page.inner_text(".load-body")
    assert "preview" in page.inner_text(".plan-hint") and not bench.project.has_edits
    press(page, "Apply this placement")
    assert entered(bench) == {"rotation": 90, "origin": ["10000 mm", "0 mm", "0 mm"]}
    assert tensions(bench.result)["BP4"] == [14]
    click_plan(page, 3.75, 3.75)
    assert "Node 4 → BP4, matched by coordinates" in page.inner_text(".support-card")


def test_unknown_columns_lead_to_their_form_and_names_stay_text(page_of, opened):
    bench = opened("Stütze;LF;<b>Druck</b> [kN];Nr2\nBP1;<i>G</i>;-30;7\n")
    page = screen(page_of, bench)
    for header, role in (("Stütze", "connection"), ("LF", "case"), ("<b>Druck</b> [kN]", "N"), ("Nr2", "unused")):
        page.get_by_label(f"Role of {header}").select_option(role)
    page.get_by_label("Turn the sign of <b>Druck").check()
    press(page, "Apply", page.locator(".load-tables"))
    assert tensions(bench.result)["BP1"] == [30]
    page.click("#load-part-cases")
    page.get_by_label("Type of <i>G</i>").select_option("W")
    press(page, "Apply", page.locator(".load-tables"))
    assert entered(bench)["cases"] == {"<i>G</i>": "W"}


def test_several_placements_are_all_offered(opened):
    view = ask(opened(PLACED + "1,50,0,0,U1,0,1\n2,60.05,0,0,U1,0,1\n"), "loads/view")
    assert sorted(each["at"][0] for each in view["placements"]) == [[-3000, 2000], [7050, 2000]]


def test_a_typed_origin_keeps_its_other_coordinates(opened):
    bench = opened(TURNED, 'length_unit = "m"\norigin = [10, 5, 0]')
    assert [each["value"] for each in ask(bench, "loads/view")["placing"][:3]] == ["10000", "5000", "0"]
    view = change(bench, "set", values={"load_table.origin_y": "0 m", "load_table.rotation": "90"})
    assert [each["outcome"] for each in view["supports"]] == ["near"] * 4


def test_a_case_gets_its_own_type_from_under_a_wildcard(opened):
    bench = opened(CASES, 'seismic_cases = ["W*"]\n[load_table.cases]\n"WIND*" = "W"\n"*" = "D"')
    view = change(bench, "cases", kinds={"WIND Y": "skip"}, seismic={"WIND X": False})
    assert [(each["kind"], bool(each["seismic"]), each["sum"]) for each in view["cases"]] == [
        ("D", False, "10 kN"),
        ("W", False, "-30 kN"),
        ("skip", True, "-20 kN"),
    ]


def test_one_node_is_taken_out_of_a_wildcard_and_a_stale_page_changes_nothing(opened):
    bench = opened(NODES, 'skip_nodes = ["?"]')
    view = change(bench, "support", support=1)
    assert [each["outcome"] for each in view["supports"]] == ["skipped", "unmatched", *["skipped"] * 3]
    with pytest.raises(InputError, match="choose again"):
        ask(bench, "loads/support", table=0, revision=view["revision"] - 1, support=0, skip=True)


def test_pairs_by_etabs_labels_stay_at_their_nodes_when_one_is_taken_back(opened):
    table = "Reactions\nLabel,Unique Name,Case,Fz [kN]\n1,3,U1,-11\n3,8,U1,-12\n"
    bench = opened(table, '[load_table.nodes]\n1 = "BP1"\n3 = "BP2"')
    change(bench, "support", support=0)
    assert (entered(bench), tensions(bench.result)["BP2"]) == ({"nodes": {"8": "BP2"}}, [12])


def test_the_sheets_are_offered_and_a_wrong_one_can_be_corrected(opened):
    rows = [["mark", "N [kN]"], ["BP1", 5]]
    bench = opened(workbook(Old=rows, New=rows))
    (field,) = ask(bench, "loads/view")["fields"]
    assert (field["value"], [name for name, _ in field["choices"]]) == ("", ["Old", "New"])
    assert change(bench, "set", values={"load_table.sheet": "Nwe"})["fields"][0]["value"] == "Nwe"
    assert dict(change(bench, "set", values={"load_table.sheet": "New"})["facts"])["Sheet"].startswith('"New"')


def test_dead_load_that_pulls_up_brings_its_settings_forward(opened):
    view = ask(opened(CASES.replace("10", "-10")), "loads/view")
    doubt = next(each for each in view["doubts"] if "pulls up" in each["text"])
    assert "project file" not in doubt["text"]
    assert "load_table.dead_uplift" in [each["key"] for each in view["fields"]]


def test_each_sheet_that_is_read_is_a_table_of_its_own(opened):
    rows = [["mark", "N [kN]"], ["BP1", 5]]
    bench = opened(workbook(Old=rows, New=rows), 'sheet = "*"')
    view = ask(bench, "loads/view", table=1)
    assert view["tables"] == ['table.csv, sheet "Old"', 'table.csv, sheet "New"']
    assert ask(bench, "loads/cells", source=view["source"])["source"].endswith('"New"')
