"""The Design tab, on three columns of which one carries uplift."""

import pytest

import anchor_bim
from anchor_bim import InputError
from anchor_bim.workbench.bench import Cancelled, Workbench
from anchor_bim.workbench.opening import open_files
from tests.run.test_feet import frame
from tests.workbench.driving import ask, press, settled

LOADS = "mark,case,N [kN]\nC1,ULS,-100\nC2,ULS,-120\nC3,ULS,220\n"
PROJECT = 'units = "si"\n\n[concrete]\nstrength = 30\n\n[design]\ntype_price = 0\n'


def opened(folder, loads=LOADS):
    if not (folder / "frame.ifc").exists():
        frame(0, 0, 0, low=60).write(folder / "frame.ifc")
        (folder / "frame.project.toml").write_text(PROJECT)
    (folder / "loads.csv").write_text(loads)
    bench = Workbench(folder)
    open_files(bench, [folder / "frame.ifc", folder / "loads.csv"])
    return bench


def columns(bench):
    page = ask(bench, "design/page")
    return {
        each["name"]: each for each in (*(own for kind in page["types"] for own in kind["columns"]), *page["without"])
    }


def test_a_design_is_changed_by_hand_rechecked_undone_and_found_again_next_day(tmp_path):
    bench = opened(tmp_path)
    assert [each["mark"] for each in columns(bench).values()] == ["", "", ""]
    ask(bench, "design/run", types="2")
    found = columns(bench)
    light, heavy = found["C1"]["mark"], found["C3"]["mark"]
    assert (found["C2"]["mark"], bench.result.status) == (light, "pass") and light != heavy
    assert not ask(bench, "design/page")["is_edited"]

    ask(bench, "design/move", id=found["C3"]["id"], mark=light)
    assert (columns(bench)["C3"]["status"], len(bench.project.document["rule"])) == ("fail", 1)
    assert ask(bench, "design/page")["is_edited"]
    ask(bench, "job/undo")
    ask(bench, "design/edit", mark=light, values={"thickness": "40", "diameter": "20"})
    base = bench.result.bases.type_of(found["C1"]["id"]).base
    assert (base.thickness, base.diameter, base.hole > 20) == (40, 20, True)
    fields = {each["key"]: each["value"] for each in ask(bench, "design/type", mark=light)["fields"]}
    ask(bench, "design/edit", mark=light, values={name: text for name, text in fields.items() if text})
    assert bench.result.bases.type_of(found["C1"]["id"]).base == base
    with pytest.raises(InputError, match="must be positive"):
        ask(bench, "design/edit", mark=light, values={"h_ef": "-5"})

    ask(bench, "job/save")
    run = anchor_bim.check_model(tmp_path / "frame.ifc", project=bench.project.path, loads=tmp_path / "loads.csv")
    assert run.bases.types == bench.result.bases.types
    revised = opened(tmp_path, LOADS.replace("-120", "220"))
    assert (columns(revised)["C2"]["status"], ask(revised, "design/page")["is_edited"]) == ("fail", True)
    ask(revised, "design/run", types="1")
    assert (revised.result.status, len(revised.project.document["rule"])) == ("pass", 1)


def test_a_column_that_nothing_fits_is_given_its_reason_and_the_stock_is_kept_to(tmp_path):
    bench = opened(tmp_path, LOADS.replace("C3,ULS,220\n", ""))
    ask(bench, "design/set_stock", values={"plate_thicknesses": "22, 32", "lugs": "false"})
    assert {each["key"]: each["value"] for each in ask(bench, "design/stock")}["plate_thicknesses"] == "22, 32"
    ask(bench, "design/run")
    assert [each.base.thickness for each in bench.result.bases.types] == [22]
    assert "load" in columns(bench)["C3"]["reason"]


def test_a_drawn_base_is_replaced_only_once_it_is_handed_over(bench_with):
    bench = bench_with("simple.ifc")
    first, *others = ask(bench, "design/page")["drawn"]
    ask(bench, "design/hand_over", ids=[first["id"]])
    assert [each["handed"] for each in ask(bench, "design/page")["drawn"]] == [True] + [False] * len(others)
    ask(bench, "design/run")
    assert (list(bench.result.base_marks), ask(bench, "design/page")["drawn"]) == ([first["id"]], others)


def test_a_cancelled_design_leaves_the_project_as_it_was(tmp_path):
    bench = opened(tmp_path)
    before = bench.project.text
    with bench.working("Designing"), pytest.raises(Cancelled):
        bench.cancel()
        ask(bench, "design/run")
    assert (bench.project.text, bench.result.bases) == (before, None)


def test_designing_moving_and_editing_in_the_page(page_of, tmp_path):
    bench = opened(tmp_path)
    page = page_of(bench)
    press(page, "Design", page.locator("#tabs"))
    screen = page.locator("#screen-design")
    screen.get_by_label("Number of types").fill("2")
    press(page, "Design", screen)
    press(page, "1 column", screen)
    screen.get_by_label("Type of C3").select_option(columns(bench)["C1"]["mark"])
    settled(page)
    assert "FAIL" in screen.get_by_role("button", name="3 columns").inner_text().upper()

    screen.get_by_text("Edit this type").click()
    screen.get_by_label("Plate thickness", exact=True).fill("40")
    press(page, "Apply to 3 columns", screen)
    assert [each.connection.plate.thickness for each in bench.result.connections] == [40] * 3
    press(page, "Save", page.locator("#top"))
    assert 'thickness = "40 mm"' in (tmp_path / "frame.project.toml").read_text()
