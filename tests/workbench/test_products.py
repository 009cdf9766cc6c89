"""Confirming a product, and keeping it in the office's library and in the job."""

from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from anchor_bim import InputError
from anchor_bim.readers.products import product_files, product_named
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.product_editor.draft import Reading, draft_of
from anchor_bim.workbench.screens.products import ProductIsThere
from tests.helpers import codes
from tests.workbench.driving import ask, drop, press
from tests.workbench.test_product_pasting import ESR

RECORD = {"report": "ICC-ES ESR-3187", "report_date": "March 2026", "compared_by": "the checker"}
POST = """units = "us"
concrete = {strength = 4000, thickness = 12, outline = [[-50, -50], [50, -50], [50, 50], [-50, 50]]}
anchor = {product = "wedge", diameter = 0.5, h_ef = 3.25, positions = [[0, 0]]}
loads = [{N = 2000}]
"""


@pytest.fixture(autouse=True)
def library(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("library")
    monkeypatch.setenv("ANCHOR_BIM_LIBRARY", str(folder))
    return folder


def tables(product):
    """Every value of a product by its place, to seven digits."""
    found = {}
    for number, size in enumerate((*product.sizes, *product.bars)):
        parts = {"": {**product.values, **size.values}, **size.conditional}
        parts |= {(row.face, row.flute_width): row.values for row in size.decks}
        found[number] = (f"{size.diameter:.7g}", size.h_ef and f"{size.h_ef:.7g}", size.uncracked_only)
        for part, values in parts.items():
            found |= {(number, part, key): f"{v:.7g}" if isinstance(v, float) else v for key, v in values.items()}
    # A size with every pullout strength needs no word that the others do not govern.
    for number in range(len(product.sizes)):
        if all(
            (number, "", f"anchor.N_p_{name}") in found
            for name in ("cr", "uncr", "eq")[: 3 if product.units == "us" else 2]
        ):
            found.pop((number, "", "anchor.pullout_governs"), None)
    return found or dict(product.values)


@pytest.mark.parametrize("name", product_files())
def test_a_packaged_product_goes_through_the_editor_whole_and_without_slips(name):
    packaged = product_named(name)
    reading = Reading(draft_of(packaged))
    assert reading.findings == []
    assert tables(reading.product) == tables(packaged)
    rest = {"values": {}, "sizes": (), "path": Path(), "offered": True}
    assert replace(reading.product, **rest) == replace(packaged, **rest)


def test_confirming_reaches_the_open_job_and_a_later_change_ends_it(bench_with, library):
    bench = bench_with("revit_style.ifc", "revit_style.project.toml", "revit_style.loads.csv")
    first = ask(bench, "products/list")["products"][0]
    assert (first["id"], first["used"], first["confirmed"]) == ("hilti-hit-hy-200", True, False)
    draft = ask(bench, "products/open", id=first["id"])["draft"]
    draft["tables"]["size"][3]["tau_cr"] = "1,200"
    draft = ask(bench, "products/save", draft=draft, to="library", confirm=RECORD)["draft"]
    result = bench.result.connections[0]
    assert result.connection.anchor.tau_cr == pytest.approx(8.274, abs=1e-3)
    assert codes(result) & {"product.confirmed", "product.unconfirmed"} == {"product.confirmed"}
    assert result.connection.anchor.product.citation == "ICC-ES ESR-3187 of March 2026"

    view = ask(bench, "products/save", draft=draft, to="job")
    assert view["confirmed"] and "product.library_differs" not in codes(bench.result.connections[0])
    draft = view["draft"]
    draft["tables"]["size"][3]["tau_cr"] = "1300"
    assert not ask(bench, "products/save", draft=draft, to="job")["confirmed"]
    assert {"product.unconfirmed", "product.library_differs"} <= codes(bench.result.connections[0])


@pytest.mark.parametrize(
    ("cells", "record", "words"),
    [
        ({}, {"compared_by": " "}, "who compared"),
        ({"tau_cr": "1.26"}, {"unusual_are_right": True}, "far too small"),
        ({"tau_cr": "2600"}, {}, "say that the report has it so"),
        ({"tau_cr": "high"}, {}, "Not saved"),
    ],
)
def test_what_cannot_be_confirmed_is_not_written(tmp_path, library, cells, record, words):
    bench = Workbench(tmp_path)
    draft = ask(bench, "products/open", id="hilti-hit-hy-200")["draft"]
    draft["tables"]["size"][3] |= cells
    with pytest.raises(InputError, match=words):
        ask(bench, "products/save", draft=draft, to="library", confirm=RECORD | record)
    assert (list(library.iterdir()), list(tmp_path.iterdir())) == ([], [])


def test_a_colleagues_file_is_not_replaced_unasked_and_an_id_is_no_path(tmp_path, library):
    bench = Workbench(tmp_path)
    draft = ask(bench, "products/open", id="hilti-kb-tz2")["draft"]
    (library / "hilti-kb-tz2.toml").write_text("# theirs")
    with pytest.raises(ProductIsThere):
        ask(bench, "products/save", draft=draft, to="library")
    draft["head"]["id"] = "../kb"
    with pytest.raises(InputError, match="small letters"):
        ask(bench, "products/save", draft=draft, to="library")
    assert (library / "hilti-kb-tz2.toml").read_text() == "# theirs"


def test_a_pasted_and_confirmed_product_gives_a_pdf_that_cites_its_report(page_of, tmp_path, library):
    bench = Workbench(tmp_path)
    page = page_of(bench)
    press(page, "Products")
    press(page, "New product")
    page.get_by_label("Product", exact=True).fill("Wedge")
    page.get_by_label("Report", exact=True).fill("ICC-ES ESR-0000")
    press(page, "Paste rows: Installation")
    page.get_by_label("Copied rows").fill(ESR.replace("11,240", "11.24"))
    press(page, "Take these rows")
    page.get_by_role("button", name="is far too small").first.click()
    page.keyboard.press("Control+a")
    for _ in range(2):
        page.keyboard.type("11,240")
        page.keyboard.press("Tab")
    page.get_by_text("No slips found").wait_for()

    page = page_of(bench)  # another window finds the draft
    press(page, "Products")
    assert page.get_by_label("steel strength in tension, size 5").input_value() == "11240"
    press(page, "Confirm…")
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Date of the report").fill("March 2026")
    dialog.get_by_label("Compared by").fill("the checker")
    dialog.get_by_label("I have compared").check()
    press(page, "Confirm and save")
    page.get_by_text("Saved as confirmed").wait_for()

    drop(page, "post.toml", POST)
    press(page, "PDF report")
    page.get_by_text("Wrote ").wait_for()
    (written,) = tmp_path.glob("*.pdf")
    text = " ".join(" ".join(each.extract_text() for each in PdfReader(written).pages).split())
    assert "ICC-ES ESR-0000 of March 2026" in text and "compared with the report by the checker" in text
    assert "unconfirmed" not in text
    assert (tmp_path / "anchor-products" / "wedge.toml").read_bytes() == (library / "wedge.toml").read_bytes()
