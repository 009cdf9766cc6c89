"""The clicks of docs/tutorial.md, and what it says of each screen. Yields the name of each picture as it shows."""

from tests.workbench.driving import press


def steps(page):
    tabs, parts = page.locator("#tabs"), page.locator(".load-head")
    assert "6 incomplete" in page.inner_text("#tally")

    press(page, "Load tables", tabs)
    yield "tutorial-loads"
    press(page, "Placement", parts)
    assert "12.00, 8.00" in page.inner_text(".load-body")
    press(page, "Apply this placement")
    press(page, "Cases", parts)
    assert "600 kN" in page.inner_text(".load-body")

    press(page, "Missing", tabs)
    press(page, "Apply and go on")
    page.get_by_label("Anchor steel grade").fill("8.8")
    yield "tutorial-missing"
    press(page, "Apply to 6 connections")

    press(page, "Unresolved", tabs)
    page.get_by_label("Your reason").fill("designed by the supplier")
    press(page, "Dismiss")

    press(page, "See the results")
    assert "1 fail, 5 pass" in page.inner_text("#tally")
    assert "1.08: breakout tension" in page.inner_text(".pane:visible")
    yield "tutorial-results"

    press(page, "Try a change", page.locator(".pane:visible"))
    page.locator('.trial [name="anchor.h_ef"]:visible').fill("300")
    page.keyboard.press("Enter")
    page.locator("[data-card=tried]:visible", has_text="0.77").wait_for()
    page.get_by_label("Note for the modeller").fill("Deeper rods beside the pit")
    yield "tutorial-trial"
    press(page, "Keep as proposal")
    press(page, "Export", tabs)
    press(page, "Export Topics (BCF)")

    press(page, "Try a change", tabs)
    press(page, "Remove proposal 1")
    press(page, "Files", tabs)
    press(page, "Open canopy-B.ifc")
    press(page, "Use the new one instead")
    page.get_by_text("1 changed in verdict").wait_for()
    assert "6 pass" in page.inner_text("#tally")

    press(page, "Export", tabs)
    for label, text in (("Job number", "24-117"), ("Revision", "B")):
        page.get_by_label(label, exact=True).fill(text)
    press(page, "Export Calculation (PDF)")
