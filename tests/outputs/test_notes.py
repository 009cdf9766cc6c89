"""What each output prints of a note."""

import io
import json
import re
from dataclasses import replace

import pypdf
import pytest

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Note
from anchor_bim.cli.terminal import show_run
from anchor_bim.outputs.content.first_page import first_page
from anchor_bim.outputs.drawing import Drawings
from anchor_bim.outputs.html import html_bytes
from anchor_bim.outputs.pdf import pdf_bytes
from tests.outputs.examples import near_edge, notes, run_of_all

ASKING = Note("test.cover", "blocks", "The cover is unknown.", asks=("concrete.cover",))
ADVISING = Note("test.gap", "assumed", "The gap is grouted.", "Say otherwise in a rule.")
ON_THE_RUN = Note("test.rows", "blocks", "Two rows match nothing.", "Pair them in the project.")


@pytest.fixture(scope="module")
def run():
    return run_of_all([near_edge().noting(ASKING, ADVISING)], notes=(ON_THE_RUN,))


def pdf_text(run):
    return " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf_bytes(run))).pages).split())


@pytest.mark.parametrize("text_of", [pdf_text, lambda run: html_bytes(run).decode()])
def test_a_calculation_has_the_fact_and_no_remedy(run, text_of):
    text = text_of(run)
    assert all(note.text in text for note in (ASKING, ADVISING, ON_THE_RUN))
    assert not any(advice in text for advice in ("[concrete]", ADVISING.remedy, ON_THE_RUN.remedy))


def test_the_terminal_says_what_to_do(run, capsys):
    show_run(run)
    printed = capsys.readouterr().out
    assert all(advice in printed for advice in ("`cover` under [concrete]", ADVISING.remedy, ON_THE_RUN.remedy))


def test_the_json_has_the_notes_of_the_run_and_of_each_connection(run, tmp_path):
    run.write_json(tmp_path / "r.json")
    written = json.loads((tmp_path / "r.json").read_bytes())
    assert written["notes"] == [
        {"code": "test.rows", "effect": "blocks", "text": ON_THE_RUN.text, "asks": [], "remedy": ON_THE_RUN.remedy}
    ]
    by_code = {note["code"]: note for note in written["connections"][0]["notes"]}
    assert (by_code["test.cover"]["asks"], by_code["test.gap"]["effect"]) == (["concrete.cover"], "assumed")


def test_a_first_page_ranks_assumptions_by_effect_and_not_by_their_words():
    given = notes("assumed", "Please confirm [R].") + notes("unconfirmed", "From memory.") + notes("info", "Aside.")
    result = replace(near_edge(), notes=given)
    assert first_page([result], Drawings(result.connection)).notes == ("From memory.", "Please confirm [R].", "Aside.")


def test_every_key_has_a_label_of_its_own():
    labels = [key.label for key in (*all_keys().values(), *keys_of(Load).values())]
    assert all(labels) and len(set(labels)) == len(labels)
    assert not [label for label in labels if re.search(r"[a-z]{2}_|\.", label)]
