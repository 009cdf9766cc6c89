"""The tutorial on the design of bases, done in order as it is written."""

import json
from pathlib import Path

from pypdf import PdfReader

from ifc_samples import frame
from tests.survey.test_samples import entities
from tests.test_tutorials import DOCS, blocks, run  # noqa: F401

TUTORIAL = (DOCS / "tutorial-design.md").read_text(encoding="utf-8")


def test_the_bare_frame_gets_two_types_that_pass_as_drawn(run, monkeypatch, capsys):  # noqa: F811
    starting, designing, checking = blocks(TUTORIAL, "console")
    write, enter, scan = starting.splitlines()
    assert run(write) == 0
    monkeypatch.chdir(enter.removeprefix("cd "))
    assert run(scan) == 0
    assert "6 columns have no base" in capsys.readouterr().out

    Path("frame.toml").write_text(*blocks(TUTORIAL, "toml"), encoding="utf-8")
    assert run(f"{designing.strip()} --json bases.json") == 0
    types = json.loads(Path("bases.json").read_text(encoding="utf-8"))["base_types"]
    assert [(each["mark"], len(each["connections"])) for each in types] == [("BP1", 4), ("BP2", 2)]
    assert any("Base BP2" in page.extract_text() for page in PdfReader("bases.pdf").pages[:6])
    assert Path("bases.xlsx").is_file() and Path("bases.dxf").is_file()

    capsys.readouterr()
    assert run(checking) == 0
    assert "6 pass" in capsys.readouterr().out


def test_the_packaged_frame_is_what_the_script_writes(tmp_path):
    for path in frame.build(tmp_path):
        read = entities if path.suffix == ".ifc" else Path.read_bytes
        assert read(path) == read(frame.PACKAGED / path.name), "run python -m ifc_samples.frame"
