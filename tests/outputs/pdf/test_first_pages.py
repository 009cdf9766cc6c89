"""The page that stands alone, the summary form and the job's details."""

import io
import re

import pypdf
import pytest

import anchor_bim
from anchor_bim.errors import InputError
from anchor_bim.outputs.content.first_page import first_page
from anchor_bim.outputs.drawing import Drawings
from anchor_bim.outputs.pdf import pdf_bytes
from tests.helpers import build, run
from tests.outputs.examples import SAMPLES, near_edge, notes, run_of_all, sample, without_host


def texts(data):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(data)).pages]


def summary_of(*results):
    return texts(pdf_bytes(run_of_all(results), summary=True))


def test_a_first_page_holds_drawing_inputs_loads_modes_and_verdict():
    # Steel: 0.75 x 0.3345 in² x 58,000 psi = 14.55 kip for each of two anchors.
    page = summary_of(near_edge())[-1]
    for words in ("1. B1 PASS", "Section A-A", "Concrete strength 4000 psi", "Wind 5 -1 0", "2.5 kip 14.55 kip 0.17"):
        assert words in page
    assert "Edge distance 5 in ≥" in page


def test_like_connections_share_a_page_that_gives_the_verdict_of_each():
    pages = summary_of(near_edge("Fine", [{"N": 100}]), near_edge("Pulled", [{"name": "Up", "N": 90_000}]))
    assert "1, 2. Pulled and 1 like connection FAIL 1 fail, 1 pass" in pages[-1]
    assert all(words in pages[-1] for words in ("Up of Pulled 90 0", "1 Pulled FAIL", "2 Fine PASS"))


def test_nothing_is_cut_for_room():
    lines = tuple(f"{'Something to say. ' * 20}No. {number}." for number in range(40))
    crowded = near_edge("Опора " * 60).noting(*notes("fails", *lines[:20]), *notes("assumed", *lines[20:]))
    text = " ".join(summary_of(crowded, without_host()))
    assert all(f"No. {number}." in text for number in range(40))
    assert "2. Bare INCOMPLETE" in text and "Concrete strength unknown" in text


def test_the_design_basis_is_printed_once_and_a_page_has_only_its_own_notes():
    usual, own = notes("convention", "It is indoors."), notes("assumed", "The gap is grouted.")
    deeper = run(name="Deep", anchor={"h_ef": 9}, loads=[{"N": 10}]).noting(*usual, *notes("safe", "It is brittle."))
    front, *pages = texts(pdf_bytes(run_of_all([near_edge().noting(*usual, *own), deeper])))
    assert all(words in front for words in ("It is indoors.", "It is brittle. [2]", "No equation was checked against"))
    assert "The gap is grouted." in pages[0] and "The gap is grouted." not in front
    assert not any("It is indoors." in page or "It is brittle." in page for page in pages)


def test_a_rack_base_takes_at_most_four_pages():
    rack = anchor_bim.read_connection(SAMPLES.parent / "tests/checks/aci/designs/storage_rack.toml")
    assert len(texts(pdf_bytes(run_of_all([anchor_bim.check(rack)])))) <= 4


def test_a_summary_has_no_workings_and_keeps_every_assumption():
    result = near_edge()
    text = " ".join(summary_of(result))
    assert "demand / capacity" not in text
    assert "There is no supplementary or edge reinforcement." in text
    assert "summary of the calculation" in text


def test_typed_loads_are_shown_combined_and_as_given():
    result = near_edge(loads=[{"name": "Dead", "type": "D", "N": 1000}, {"name": "Live", "type": "L", "N": 2000}])
    rows = first_page([result], Drawings(result.connection)).loads.rows
    assert [row[1] for row in rows] == ["4.4", "1", "2"]  # 1.2 D + 1.6 L


def test_a_load_that_nothing_balances_is_on_the_page():
    result = run(loads=[*({"N": 900 + n} for n in range(10)), {"name": "Twist", "Mz": 1}])
    assert first_page([result], Drawings(result.connection)).loads.rows[0][0] == "Twist"


def test_no_key_is_named_in_a_report():
    results = [*sample("irregular").connections[:1], without_host()]
    text = " ".join(texts(pdf_bytes(run_of_all(results))))
    assert not re.findall(r"\b(?:concrete|anchor|plate)\.[a-zA-Z]\w*|under \[\w+]|`", text)


def test_a_summary_is_a_pdf(tmp_path):
    with pytest.raises(InputError, match=r"\.pdf"):
        near_edge().write_report(tmp_path / "short.html", summary=True)


def test_the_job_is_on_the_title_page_and_at_the_foot_of_each(tmp_path):
    job = {"number": 2417, "client": "Harbour #Trust", "engineer": "Mühendis Ö", "checker": "Checker", "revision": "B"}
    anchor_bim.check(build(job=job, loads=[{"N": 100}])).write_report(tmp_path / "a.pdf", summary=True)
    pages = texts((tmp_path / "a.pdf").read_bytes())
    for words in ("Client Harbour #Trust", "Prepared by Mühendis Ö Signature", "Checked by Checker Signature"):
        assert words in pages[0]
    assert all("Job 2417, Rev. B" in page for page in pages)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"job": "2417"}, "write a line .job."),
        ({"job": {"cleint": "X"}}, 'did you mean "client"'),
        ({"job": {"revision": 1.10}}, "revision: put it in quotes"),
        ({"job": {"client": ["X"]}}, "expected text"),
        ({"client": "X"}, "belongs under .job."),
    ],
)
def test_a_wrong_job_table_says_what_to_write(keys, words):
    with pytest.raises(InputError, match=words):
        build(**keys)
