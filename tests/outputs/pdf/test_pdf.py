"""The calculation package, read back with pypdf."""

import hashlib
import io
import re
from dataclasses import replace

import pypdf
import pytest

import anchor_bim
from anchor_bim.outputs import pdf
from anchor_bim.outputs.content.connection import Extent, sheet_of
from anchor_bim.outputs.content.identical import identical_groups, like_groups
from anchor_bim.outputs.pdf import pdf_bytes
from tests.helpers import box, build, run
from tests.outputs.examples import HOSTILE, SAMPLES, hostile_run, near_edge, notes, run_of_all, sample, without_host


def pages_of(results):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(pdf_bytes(results))).pages]


def test_the_package_has_a_title_block_hashes_page_numbers_and_calculations():
    whole = sample("irregular")
    pages = pages_of(replace(whole, connections=whole.connections[:2]))
    assert hashlib.sha256((SAMPLES / "irregular.ifc").read_bytes()).hexdigest() in pages[0]
    assert all(name in pages[0] for name in (*(each.name for each in whole.connections[:2]), "Checked by"))
    for number, page in enumerate(pages, 1):
        assert f"anchor-bim {anchor_bim.__version__} Page {number} of {len(pages)}" in page
    assert all(words in " ".join(pages) for words in ("17.6.2.1.4", "Section A-A", "Measured", "demand / capacity"))


def test_steel_strength_reads_as_by_hand():
    # 0.75 x 0.3345 in² x 58,000 psi
    text = " ".join(pages_of(run_of_all([run(loads=[{"N": 5000}])])))
    assert "demand / capacity = 5 kip / 14.55 kip = 0.34" in text


def test_names_are_text():
    first = pages_of(hostile_run())[0].replace(" ", "")
    for name in HOSTILE:
        assert name.replace(" ", "") in first


def test_only_connections_that_differ_in_loads_alone_share_an_envelope():
    same = [near_edge("A"), near_edge("B", [{"N": 1}])]
    corners = box(-5, -900, 900, 900)
    redrawn = {"outline": [corners[2], corners[1], (0, -900), corners[0], (-5.0000001, 900)]}
    positions = {"positions": [(0, -3), (0, 3)]}
    same.append(run(concrete=redrawn, anchor=positions, loads=[{"N": 1}]))
    others = [
        near_edge(method="aci318-14"),
        run(concrete={"outline": box(-5.1, -900, 900, 900)}, anchor=positions),
        run(concrete={"outline": corners}, anchor=positions | {"h_ef": 8.01}),
    ]
    assert [len(group) for group in identical_groups(same + others)] == [3, 1, 1, 1]


def test_connections_are_alike_if_their_concrete_differs_only_beyond_ten_embedments():
    results = [run(concrete={"outline": box(-edge, -900, 900, 900)}) for edge in (81, 200, 79)]
    assert [len(group) for group in like_groups(results)] == [2, 1]
    assert len(identical_groups(results)) == 3


def test_an_envelope_hides_no_failure_and_nothing_missing():
    members = [
        near_edge("Fine", [{"N": 100}]),
        near_edge("Pulled", [{"name": "Up", "N": 90_000}]),
        near_edge("Pushed", [{"name": "Side", "Vx": -900}]),
        near_edge("Unloaded", []),
        near_edge("Broken", [{"N": 1}]).noting(*notes("fails", "It is bent.")),
    ]
    sheet = sheet_of(members, Extent.GOVERNING_CHECKS)
    assert sheet.status == "fail"
    cases = {row[0]: row[2] for row in sheet.summary.rows}
    assert (cases["Steel tension"], cases["Steel shear"]) == ("Up of Pulled", "Side of Pushed")
    text = " ".join(pages_of(run_of_all(members)))
    assert text.count("Highest utilisation of each mode") == 1
    assert all(f"{member.name} {member.status.upper()}" in text.partition("Where they are")[2] for member in members)
    assert all(words in text for words in ("It is bent. [Broken]", "There are no loads", "[Unloaded]"))


def test_a_load_that_nothing_balances_is_shown_although_it_governs_no_mode():
    sheet = sheet_of([run(loads=[{"N": 900, "Vx": 900}, {"name": "Twist", "Mz": 1}])], Extent.GOVERNING_CHECKS)
    assert (sheet.cases[0].name, sheet.cases[0].failure[:19]) == ("Twist", "Nothing can balance")


def test_what_is_incomplete_sized_or_empty_says_so():
    sized = anchor_bim.design(build(anchor={"h_ef": None}, loads=[{"N": 5000}]))
    product = run(anchor={"type": None, "product": "hilti-hit-hy-200"}, loads=[{"N": 1000}])
    text = " ".join(pages_of(run_of_all([without_host(), sized, product])))
    report = product.connection.anchor.product.report
    assert all(words in text for words in ("INCOMPLETE", "No host concrete", "Least embedment", report))
    assert "No anchor was found" in pages_of(run_of_all([], notes=notes("blocks", "No anchor was found.")))[0]


def test_the_same_run_gives_the_same_file():
    assert pdf_bytes(run_of_all([near_edge()])) == pdf_bytes(run_of_all([near_edge()]))


@pytest.mark.parametrize("most_at_once", [200, 0])
def test_the_schedule_gives_the_page_of_each_section_whether_set_at_once_or_in_parts(monkeypatch, most_at_once):
    monkeypatch.setattr(pdf, "MOST_AT_ONCE", most_at_once)
    monkeypatch.setattr(pdf, "MOST_PER_PART", 4)
    results = [run(name=f"D{depth}", anchor={"h_ef": depth}, loads=[{"N": 5000}]) for depth in (4, 5, 6)]
    pages = pages_of(run_of_all(results))
    assert all(f"Page {number}" in page for number, page in enumerate(pages, 1))
    for number, result in enumerate(results, 1):
        page = int(re.search(rf"{result.name} PASS .*? LC1 (\d+)", pages[0])[1])
        assert f"{number}. {result.name} PASS" in pages[page - 1]


def test_the_checks_that_an_interaction_quotes_are_worked_out_in_its_case():
    loads = [{"N": 9000}, {"Vx": -4000}, {"name": "Both", "N": 8500, "Vx": -3800}]
    (case,) = (c for c in sheet_of([near_edge(loads=loads)], Extent.GOVERNING_CHECKS).cases if c.name == "Both")
    assert {check.title for check in case.checks if check.lines} == {
        "Interaction",
        "Breakout tension",
        "Breakout shear",
    }
