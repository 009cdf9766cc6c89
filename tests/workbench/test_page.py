"""The page, as a user works it."""

from anchor_bim.workbench.bench import Workbench
from ifc_samples import parts
from ifc_samples.builder import Model, at
from tests.workbench.driving import SAMPLES, drop, press, settled

MARKUP = "<img src=x onerror=alert(1)>"


def test_the_sample_opens_worst_first_with_its_view(page_of, tmp_path):
    page = page_of(Workbench(tmp_path), webgl=True)
    with page.expect_response("**/connections/meshes") as solids:
        press(page, "Try the sample")
    assert solids.value.ok
    assert page.locator(".line:not(.kind)").count() == 4
    assert page.locator(".line:not(.kind) .verdict").first.text_content() == "fail"
    assert page.locator(".pane .drawings svg").count() > 2


def test_dropped_files_are_copied_and_their_names_stay_text(page_of, tmp_path):
    model = Model("Markup")
    parts.footing(model, 1800, 1800, 700, at())
    parts.headed_base(model, MARKUP, at())
    (folder := tmp_path / "job").mkdir()
    page = page_of(Workbench(folder))
    drop(page, "m.ifc", model.write(tmp_path / "m.ifc").read_text())
    page.get_by_role("heading", name=MARKUP).first.wait_for()
    assert str(folder) in page.inner_text("#notices")
    press(page, "Missing", page.locator("#tabs"))
    press(page, "Apply and go on")
    assert MARKUP in page.inner_text("#screen-missing")
    assert (page.locator("img").count(), [path.name for path in folder.glob("[!.]*")]) == (0, ["m.ifc"])


def test_the_keyboard_chooses_changes_undoes_and_saves(page_of, bench_with):
    bench = bench_with("simple.ifc")
    page = page_of(bench)

    def keys(*names):
        for name in names:
            page.keyboard.press(name)
            settled(page)

    page.get_by_role("listbox", name="Connections").focus()
    keys("Shift+ArrowDown", "Tab", "Tab", "Enter")
    depth = page.get_by_label("Effective embedment", exact=True)
    depth.fill("deep")
    keys("Enter")
    assert (depth.input_value(), depth.get_attribute("aria-invalid")) == ("deep", "true")
    assert page.inner_text(".error:visible").startswith("Effective embedment: ")
    depth.fill("300")
    keys("Enter")
    assert sorted(round(each.connection.anchor.h_ef) for each in bench.result.connections) == [300, 300, 350]
    page.locator("#undo").focus()
    keys("Control+z")
    assert "h_ef" not in bench.project.text
    keys("Control+y", "Control+s")
    assert 'anchor.h_ef = "300 mm"' in bench.project.path.read_text()


def test_typed_values_and_a_changed_file_are_not_lost_unasked(page_of, bench_with):
    bench = bench_with("metric_bonded.ifc")
    page = page_of(bench)
    press(page, "Values")
    page.get_by_label("Anchor product").press_sequentially("hilti v3 range 2")
    page.get_by_role("option", name="hilti-hit-hy-200-v3-range-2").click()
    page.locator("#tabs").get_by_role("button", name="Export").click()
    page.get_by_role("dialog").get_by_role("button", name="Apply").click()
    page.get_by_role("heading", name="Outputs").wait_for()
    assert 'anchor.product = "hilti-hit-hy-200-v3-range-2"' in bench.project.text
    bench.project.path.write_text("# theirs\n")
    page.click("#save")
    page.get_by_role("button", name="Save mine as a copy").click()
    page.get_by_text("Saved", exact=True).wait_for()
    assert (bench.folder / "metric_bonded.project.toml").read_text() == "# theirs\n"
    assert "v3-range-2" in (bench.folder / "metric_bonded (2).project.toml").read_text()


def test_a_damaged_model_shows_the_usual_message(page_of, tmp_path):
    page = page_of(Workbench(tmp_path))
    drop(page, "cut.ifc", (SAMPLES / "simple.ifc").read_text()[:3000])
    page.get_by_text("cut.ifc: the file is truncated").wait_for()
    assert page.get_by_role("heading", name="Check every anchor in a model").is_visible()
