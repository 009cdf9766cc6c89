"""What the project specifies and the model does not draw shows in every output."""

import io
from dataclasses import replace

import ifcopenshell
import pypdf
import pytest
from ifcopenshell.util.element import get_psets

from anchor_bim.checks.data.notes import Note
from anchor_bim.cli.terminal import show_run
from anchor_bim.outputs.pdf import pdf_bytes
from tests.outputs.bcf.test_bcf import topics_of
from tests.outputs.examples import sample

TEXT = "The plate thickness is specified as 40 mm, and drawn as 25 mm."


@pytest.fixture(scope="module")
def run():
    whole = sample("irregular")
    note = Note("project.differs", "differs", TEXT, about=("plate.thickness",))
    passing = next(result for result in whole.connections if result.status == "pass")
    return replace(whole, connections=(passing.noting(note),))


def test_the_terminal_shows_it_beside_the_verdict(run, capsys):
    show_run(run)
    printed = capsys.readouterr().out
    assert "pass, not as drawn" in printed and "drawn as 25 mm" in printed
    assert "1 is checked as specified, and not as drawn" in printed.splitlines()[-1]


def test_it_is_on_the_title_page_and_on_the_connections_own(run):
    pages = pypdf.PdfReader(io.BytesIO(pdf_bytes(run, summary=True))).pages
    first, *others = (" ".join(page.extract_text().split()) for page in pages)
    assert TEXT in first and any(f"Not as drawn {TEXT}" in page for page in others)


def test_it_is_a_property_and_a_topic_although_the_connection_passes(run, tmp_path):
    (copy,) = run.write_ifc(tmp_path / "copy.ifc")
    model = ifcopenshell.open(copy)
    assert get_psets(model.by_guid(run.connections[0].found.plate.guid))["AnchorBIM_Result"]["ModelDifferences"] == TEXT
    ((topic, _),) = topics_of(run, tmp_path)
    assert topic.title.endswith("change the plate thickness in the model") and TEXT in topic.description
