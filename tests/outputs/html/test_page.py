"""The HTML report in Chromium, with no network."""

import pytest

import anchor_bim
from anchor_bim.checks.data.notes import Note
from anchor_bim.outputs import html
from anchor_bim.outputs.html import html_bytes, pool
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.helpers import run
from tests.outputs.examples import HOSTILE, hostile_run, near_edge, run_of_all, sample, sixteen, without_host
from tests.workbench.driving import NO_WEBGL, chromium

LABEL_FAULTS = """() => {
  const faults = [], checks = document.getElementById("check");
  for (let index = 0; index < checks.length; index++) {
    checks.selectedIndex = index;
    checks.dispatchEvent(new Event("change"));
    for (const svg of document.querySelectorAll("main svg")) {
      const { width, height } = svg.viewBox.baseVal;
      const texts = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBBox()]);
      const shared = (a, b, at, size) => Math.min(a[at] + a[size], b[at] + b[size]) - Math.max(a[at], b[at]);
      texts.forEach(([text, a], place) => {
        if (a.x < 0 || a.y < -1 || a.x + a.width > width || a.y + a.height > height + 1) faults.push(text);
        for (const [other, b] of texts.slice(0, place))
          if (shared(a, b, "x", "width") > 0 && shared(a, b, "y", "height") > 2.5) faults.push(`${text} on ${other}`);
      });
    }
  }
  return faults;
}"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def open_report(browser, tmp_path):
    """Opens a run. Afterwards there must have been no error, no dialog and no request but for the file."""
    context, faults = browser.new_context(offline=True), []

    def opened(results, webgl=False):
        results.write_report(path := tmp_path / "report.html")
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on(
            "request", lambda request: request.url.startswith(("file:", "blob:", "data:")) or faults.append(request.url)
        )
        if not webgl:
            page.add_init_script(NO_WEBGL)
        page.goto(path.as_uri())
        page.wait_for_selector("article")
        return page

    yield opened
    context.close()
    assert not faults


def listed(page):
    return page.locator("#list tbody tr:visible td:first-child").all_text_contents()


def test_filter_then_click_in_3d(open_report):
    page = open_report(sample("irregular"), webgl=True)
    first, *_, last = listed(page)
    assert page.inner_text("h2").startswith(first)
    page.fill("#filter", last.lower())
    assert listed(page) == [last]
    page.evaluate("new Promise(requestAnimationFrame)")
    page.click("#view canvas >> nth=0")
    assert page.inner_text("h2").startswith(last)


def test_an_unresolved_plate_is_found_and_clicked_in_3d(open_report, tmp_path):
    model = Model()
    parts.footing(model, 9000, 3000, 500)
    parts.headed_base(model, "BP1", at(-3000))
    model.element("IfcPlate", "E1", [solids.box(model, 250, 250, -15, 0)], at(1500), parts.STEEL)
    page = open_report(anchor_bim.check_model(model.write(tmp_path / "m.ifc")), webgl=True)
    page.click("#list tbody tr")
    assert page.inner_text("h2").startswith("BP1")
    page.fill("#filter", "unresolved")
    page.evaluate("new Promise(requestAnimationFrame)")
    page.click("#view canvas >> nth=0")
    assert '1 x IfcPlate "E1"' in page.inner_text("article")


def test_sort_filter_and_choose_without_webgl(open_report):
    loads = {"B10": 90_000, "B2": 100, "B9": 3000}
    page = open_report(run_of_all([near_edge(name, [{"N": N}]) for name, N in loads.items()] + [without_host()]))
    assert "no WebGL" in page.inner_text("#view")
    assert listed(page) == ["B10", "Bare", "B9", "B2"]
    page.click("#list th:has-text('Connection')")
    assert listed(page) == ["B2", "B9", "B10", "Bare"]
    page.click("#list th:has-text('Utilisation')")
    assert listed(page) == ["B10", "B9", "B2", "Bare"]
    page.select_option("#status", "incomplete")
    page.click("#list tbody tr:visible")
    assert all(words in page.inner_text("main") for words in ("There are no loads", "No host concrete"))


def test_a_mode_of_the_summary_opens_its_case_its_area_and_its_steps(open_report):
    page = open_report(run_of_all([near_edge(loads=[{"name": "Up", "N": 9000}, {"name": "Side", "Vx": -500}])]))
    page.click(".choices button:text('Breakout shear')")
    assert page.input_value("#case").startswith("Side")
    # The wedges of anchors 5 in. from the edge are 7.5 + 6 + 7.5 in. wide.
    assert "21" in page.locator("main svg >> nth=0").locator("text").all_text_contents()
    assert "112.5 in²" in page.inner_text("details[open] tr:has(mtext:text-is('Vco')) >> nth=0")


def test_names_are_text(open_report):
    page = open_report(hostile_run())
    assert sorted(listed(page)) == sorted(HOSTILE)
    assert page.inner_text("h1") == page.inner_text("#missing") == HOSTILE[0]
    for row, name in enumerate(listed(page)):
        page.click(f"#list tbody tr >> nth={row}")
        assert page.inner_text("h2").strip() == name
        assert f"case {name}." in page.inner_text(".banner >> nth=0")
    assert page.locator("script").count() == 3


def test_no_label_overlaps_another_or_is_cut_off(open_report):
    results = [sixteen(), run(loads=[{"N": 1000, "Vy": 500}]), *sample("irregular").connections[1:3]]
    page = open_report(run_of_all(results))
    for row in range(len(results)):
        page.click(f"#list tbody tr >> nth={row}")
        assert page.evaluate(LABEL_FAULTS) == []


def test_of_many_cases_the_governing_ones_are_shown_and_the_page_says_so(open_report):
    loads = [{"name": f"C{number}", "N": 1 + number * 7 % 2000} for number in range(2000)]
    page = open_report(run_of_all([near_edge(loads=loads)]))
    assert [text.split()[0] for text in page.locator("#case option").all_text_contents()] == ["C857"]
    assert "2,000 load cases checked; only those that govern" in page.inner_text("main")


def test_a_large_run_is_compressed_and_works_out_only_what_governs(open_report, monkeypatch):
    monkeypatch.setattr(html, "MOST_WORKED_CASES", 0)
    monkeypatch.setattr(pool, "_COMPRESS_ABOVE", 0)
    page = open_report(run_of_all([sixteen()]))
    assert "The worst check of each mode is worked out" in page.inner_text("main")
    page.click("summary:has-text('Breakout shear') >> nth=-1")
    assert "leaves out its steps" in page.inner_text("details[open] p")


def test_a_run_without_connections_says_why(open_report):
    page = open_report(run_of_all([], notes=(Note("run.no_anchor", "blocks", "No anchor was found."),)), webgl=True)
    assert "No anchor was found." in page.inner_text("main")


def test_what_repeats_is_stored_once():
    one, many = (len(html_bytes(run_of_all([near_edge(f"B{n}") for n in range(count)]))) for count in (1, 21))
    assert (many - one) / 20 < 600
