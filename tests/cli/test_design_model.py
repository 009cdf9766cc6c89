"""`design` on a model."""

import json
from pathlib import Path

import pypdf
import pytest

import anchor_bim
from tests.run.test_feet import frame

JOB = 'units = "si"\nconcrete.strength = 30\n[files]\nmodels = ["frame.ifc"]\n'
LOADS = '[[loads]]\nN = "20 kN"\nVx = "5 kN"\n'


@pytest.fixture
def job(cli):
    frame(0, 90).write(Path("frame.ifc"))
    Path("job.toml").write_text(JOB + LOADS, encoding="utf-8")


def test_one_command_writes_the_whole_design(cli, job):
    files = {"-o": "b.ifc", "--json": "b.json", "--summary": "b.pdf", "--schedule": "b.csv", "--details": "b.dxf"}
    code, out, _ = cli("design", "job.toml", "--types", 1, *(word for pair in files.items() for word in pair))
    assert code == 0 and "2 bases of 1 type" in out and all(f"Wrote {name}" in out for name in files.values())
    written = json.loads(Path("b.json").read_bytes())
    (only,) = written["base_types"]
    assert sorted(only["connections"]) == sorted(each["id"] for each in written["connections"])
    text = " ".join(page.extract_text() for page in pypdf.PdfReader("b.pdf").pages)
    assert all(words in text for words in ("Base plate schedule", "Quantities", "Section along", "Setting-out"))


def test_columns_without_loads_are_incomplete_and_no_file_of_bases_is_written(cli, job):
    Path("job.toml").write_text(JOB, encoding="utf-8")
    code, out, error = cli("design", "job.toml", "-o", "b.ifc", "--summary", "b.pdf", "--schedule", "b.xlsx")
    assert code == 3 and "2 columns have no base" in out and "b.ifc is not written" in error
    assert not Path("b.ifc").exists() and Path("b.pdf").exists() and Path("b.xlsx").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("slab_corner.toml", "--types", 2), "--types is for a model"),
        (("job.toml", "--products"), "--products is for one connection"),
        (("job.toml", "--details", "b.dwg"), "end the name in .dxf"),
        (("job.toml", "-o", "frame.ifc"), "never overwritten"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(cli, job, arguments, words):
    code, _, error = cli("design", *arguments)
    assert code == 2 and words in error


def test_the_api_refuses_a_number_of_types_that_is_none():
    with pytest.raises(anchor_bim.InputError, match="at least 1"):
        anchor_bim.design_model("frame.ifc", types=0)
