"""The page on the second day: revisions, restarts, two windows, and work that is typed and not yet applied."""

import json

import pytest

from ifc_samples import parts
from ifc_samples.builder import Model, at
from tests.workbench.driving import drop, press, settled
from tests.workbench.jobs import by_name, names, saved_job, started, table_text, write_model

DEPTH = "Effective embedment"


@pytest.fixture
def bench(tmp_path):
    return saved_job(tmp_path)


def tab(page, name):
    press(page, name, page.locator("#tabs"))


def test_revisions_are_asked_about_and_show_what_changed(bench, page_of, tmp_path, tmp_path_factory):
    page = page_of(started(tmp_path))
    press(page, "shed.ifc, loads.csv")
    tab(page, "Export")
    page.get_by_role("button", name="Export Results").dblclick()
    page.get_by_text("✓ Written").wait_for()
    drop(page, "loads.csv", table_text(uplift=400))
    press(page, "Use the new one instead")
    page.get_by_text("3 changed in verdict").wait_for()
    drop(page, "B.ifc", write_model(tmp_path_factory.mktemp("new") / "B.ifc", diameter=24).read_text())
    press(page, "Use the new one instead")
    page.get_by_text("diameter 20").first.wait_for()
    tab(page, "Export")
    assert "Out of date" in page.inner_text(".written")
    press(page, "Save", page.locator("#top"))
    assert names(started(tmp_path, "shed.project.toml")) == ["B.ifc", "loads (2).csv"]

    drop(page, "theirs.toml", '[anchor]\nproduct = "../elsewhere.toml"\n')
    page.get_by_text("is outside the working folder").wait_for()
    assert not (tmp_path / "theirs.toml").exists()


def test_typing_stays_with_its_connection_through_other_windows_and_a_restart(bench, page_of, tmp_path):
    page = page_of(bench)
    press(page, "Values")
    for depth in ("400", "410"):  # after the first, another connection is the worst
        page.get_by_label(DEPTH, exact=True).fill(depth)
        page.keyboard.press("Enter")
        settled(page)
    assert [each.connection.anchor.h_ef for each in by_name(bench).values()] == [300, 300, 410]
    page.keyboard.press("Control+z")
    settled(page)
    assert page.get_by_label(DEPTH, exact=True).input_value() == "400"

    with page.expect_response("**/keep_typing"):
        page.get_by_label(DEPTH, exact=True).fill("222")
    with page.expect_response("**/values/fields"):
        bench.edit("in another window", [(("job", "number"), "7")])
        page.evaluate("dispatchEvent(new Event('focus'))")
    page.locator(".field.typed", has_text=DEPTH).wait_for()

    again = page_of(started(tmp_path, "shed.ifc"))
    press(again, "Restore them")
    again.locator(".field.typed", has_text=DEPTH).wait_for()
    assert (again.inner_text(".heading h2"), again.get_by_label(DEPTH, exact=True).input_value()) == ("SP3", "222")


def test_a_tick_under_cases_is_saved(bench, page_of):
    page = page_of(bench)
    tab(page, "Load tables")
    press(page, "Cases")
    page.get_by_label("Uplift is seismic").check()
    page.keyboard.press("Control+s")
    settled(page)
    assert 'seismic_cases = ["Uplift"]' in bench.project.path.read_text()


def test_bare_columns_get_a_base_and_one_is_left_to_others(page_of, tmp_path):
    model = Model("Frame")
    for number in range(3):
        parts.footing(model, 1200, 1200, 600, at(4000 * number))
        parts.column(model, 0, at(4000 * number), mark=f"C{number + 1}")
    model.write(tmp_path / "frame.ifc")
    page = page_of(bench := started(tmp_path, "frame.ifc"))
    tab(page, "Unresolved")
    typed = {
        "Plate width": 340,
        "Plate length": 360,
        "Plate thickness": 25,
        "Spacing across": 240,
        "Spacing along": 260,
    }
    for label, size in {**typed, "Anchor diameter": 20, DEPTH: 300}.items():
        page.get_by_label(label, exact=True).fill(str(size))
    page.get_by_label("Anchor type").select_option("headed")
    press(page, "Check with this base")
    assert "3 items gave 3 connections" in page.inner_text("#notices")
    connection = bench.result.connections[0].connection
    assert (connection.plate.outline.area, max(connection.anchor.positions)) == (340 * 360, (120, 130))
    press(page, "See the results")
    assert "as specified, not as drawn" in page.inner_text(".heading")
    press(page, "By others")
    page.get_by_label("Your reason").last.fill("the stair's supplier")
    press(page, "Leave it to others")
    assert (len(bench.result.connections), bench.result.dismissed[0].reason) == (2, "the stair's supplier")


def test_concrete_is_stated_and_all_questions_are_answered_in_one_round(page_of, tmp_path):
    model = Model("Steel only")
    for number in range(2):
        parts.headed_base(model, f"P{number + 1}", at(4000 * number), diameter=16, h_ef=200)
    model.write(tmp_path / "steel.ifc")
    project = {"method": "aci318-19", "plate": {"rigid": True}, "loads": [{"name": "1.2D+1.6L", "N": "9 kN"}]}
    anchor = {"type": "adhesive", "product": "generic-adhesive", "steel": "8.8", "h_ef": "200 mm"}
    (tmp_path / "job.json").write_text(json.dumps(project | {"rule": [{"mark": "P*", "anchor": anchor}]}))
    page = page_of(bench := started(tmp_path, "steel.ifc", "job.json"))
    tab(page, "Missing")
    for way in ("-x", "+x", "-y", "+y"):
        page.get_by_label(f"Edge toward {way}").fill("1 m")
    page.get_by_label("Concrete strength").fill("30")
    page.get_by_label("Concrete thickness").fill("500")
    press(page, "Apply to 2 connections")
    assert "if no tension is sustained" in page.inner_text("#screen-missing .pane")
    page.locator("[name=sustained_share]:visible").fill("0")
    press(page, "Answer", page.locator(".form-end:visible"))
    assert (bench.result.status, bench.project.document["sustained_share"]) == ("pass", 0)
