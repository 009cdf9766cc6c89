"""The editor beside the plan, where a value or a shape could act unseen."""

import pytest

import anchor_bim
from tests.workbench.driving import press
from tests.workbench.jobs import saved_job, started
from tests.workbench.test_trial_page import card, enter, followed, middle

PASTE = """(box, text) => {
  const event = new Event("paste", { bubbles: true, cancelable: true });
  box.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => text } }));
}"""


def single(page_of, bench, shape):
    page = page_of(bench)
    press(page, "Single connection", page.locator("#tabs"))
    press(page, shape)
    followed(page)
    return page


def in_hand(bench):
    own = bench.extras["single"]
    return own.checked(own.changes).connection


def test_old_values_are_cleared_and_undo_units_and_saving_agree_with_the_result(page_of, tmp_path):
    page = single(page_of, bench := started(tmp_path), "Pedestal or footing")
    page.locator("[name='plate.rigid']").select_option("true", force=True)  # which spares each step an analysis
    enter(page, "concrete.strength", "30")
    page.get_by_label("name of load 1").evaluate(PASTE, "LC1\t50\t5\r\nLC2\t60\t0\r\n")
    page.locator("[data-table='anchor+'] > summary").click()
    enter(page, "anchor.f_ya", "700")
    enter(page, "anchor.steel", "A307")
    assert "cleared" in page.inner_text("#notices")
    assert (round(in_hand(bench).anchor.f_ya), [load.N for load in in_hand(bench).loads]) == (248, [50e3, 60e3])

    shown, depth = card(page, "tried"), page.locator("[name='anchor.h_ef']")
    page.keyboard.press("Control+s")
    page.keyboard.press("Enter")
    page.locator("#notice-saved").wait_for()
    depth.fill("90")
    depth.press("Enter")
    followed(page)
    assert (card(page, "tried") != shown, page.locator("#notice-saved").count()) == (True, 0)
    depth.press("Control+z")
    followed(page)
    assert (depth.input_value(), card(page, "tried")) == ("200", shown)
    depth.press("Control+z")  # past the save
    followed(page)
    assert in_hand(bench).anchor.f_ya == 700
    depth.press("Control+y")

    page.locator("[name=method]").select_option("asd")
    press(page, "Cancel", page.get_by_role("dialog"))
    followed(page)
    assert page.locator("[name=method]").input_value() == "aci318-19"
    page.get_by_label("Units").select_option("us")
    page.locator(".mode-details", has_text="kip").wait_for()
    assert card(page, "tried") == shown

    again = page_of(started(tmp_path))
    press(again, "Restore them")
    followed(again)
    again.keyboard.press("Control+s")
    again.locator("#notice-saved").wait_for()
    saved = anchor_bim.read_connection(tmp_path / "connection.toml")
    assert (saved.units, saved.anchor.h_ef, saved.concrete.strength) == ("us", 200, 30)


def test_shapes_move_whole_and_a_drag_holds_its_scale(page_of, tmp_path):
    page = single(page_of, bench := started(tmp_path), "Beside an opening")
    page.get_by_label("Selected part").select_option(label="Concrete")
    enter(page, "x", "-100")
    page.wait_for_function("document.querySelector('.selection [name=x]').shown === '-100'")
    followed(page)
    assert in_hand(bench).concrete.openings[0].bounds[0] == 200

    page.get_by_label("Selected part").select_option("")
    (left, low), (right, high) = (middle(page, f"point-anchors-{index}") for index in (0, 2))
    x, y = (left + right) / 2 + 1.3 * (right - left), (low + high) / 2 - 0.3 * (right - left)  # in the opening
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + (right - left) / 2, y, steps=3)
    page.mouse.up()
    followed(page)
    assert in_hand(bench).concrete.openings[0].bounds[:2] == pytest.approx((300, -200), abs=5)

    page.set_viewport_size({"width": 1024, "height": 700})
    box, plan = (page.locator(each).last.bounding_box() for each in (".trial-plan > .tools button", ".trial-plan"))
    assert box["x"] + box["width"] <= plan["x"] + plan["width"]

    press(page, "New or open")
    press(page, "Round pier")
    press(page, "Discard them")
    page.locator(".trial-top", has_text="Not saved yet").wait_for()
    page.locator(".plan .dimension", has_text="28").first.click()
    page.keyboard.type("200\n")
    page.locator(".plan .dimension", has_text="200").nth(3).wait_for()
    face = in_hand(bench).concrete.face
    assert face.area == pytest.approx(face.convex_hull.area)


def test_a_failure_is_resized_in_the_trial_alone(page_of, tmp_path):
    bench = saved_job(tmp_path)
    bench.edit("", [(("rule", 0), {"mark": "SP3", "anchor": {"diameter": "6 mm"}})])
    page = page_of(bench)
    press(page, "Try a change", page.locator("#tabs"))
    press(page, "Find sizes that pass")
    followed(page)
    assert ("FAIL" in card(page, "drawn"), "PASS" in card(page, "tried")) == (True, True)


def test_a_kept_proposal_is_changed_and_removed_singly(page_of, tmp_path):
    page = page_of(bench := saved_job(tmp_path))
    press(page, "Try a change", page.locator("#tabs"))
    followed(page)
    for depth, button in (("320", "Keep as proposal"), ("340", "Keep as another")):
        enter(page, "anchor.h_ef", depth)
        page.get_by_label("Note for the modeller").fill(f"to {depth}")
        press(page, button)
        followed(page)
    press(page, "Show proposal 1")
    enter(page, "anchor.h_ef", "330")
    press(page, "Update the proposal")
    kept = [(each["note"], each["anchor"]["h_ef"]) for each in bench.project.document["proposal"]]
    assert kept == [("to 320", "330 mm"), ("to 340", "340 mm")]
    page.get_by_label("Remove proposal 2").dblclick(delay=150)
    page.get_by_label("Remove proposal 2").wait_for(state="detached")
    assert len(bench.project.document["proposal"]) == 1
