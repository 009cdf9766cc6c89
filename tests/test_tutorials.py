"""Both tutorials, done in order as they are written."""

import re
import shlex
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from anchor_bim.cli.main import main
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.launch import listening
from anchor_bim.workbench.opening import open_files
from ifc_samples import tutorial
from tests.survey.test_samples import entities
from tests.workbench.driving import chromium, watched_page
from tests.workbench.tutorial_steps import steps

DOCS = Path(__file__).parents[1] / "docs"
TUTORIAL = (DOCS / "tutorial.md").read_text(encoding="utf-8")


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.fixture
def run(monkeypatch, tmp_path):
    """Runs a line of the tutorial, and gives its exit code."""
    monkeypatch.chdir(tmp_path)

    def exit_code(line):
        monkeypatch.setattr(sys, "argv", shlex.split(line))
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code

    return exit_code


@pytest.fixture
def opened(run, monkeypatch):
    """Does step 1 up to the workbench, and gives the files that it opens."""
    write, enter, start = blocks(TUTORIAL, "console")[0].splitlines()
    assert run(write) == 0
    monkeypatch.chdir(enter.removeprefix("cd "))
    return [Path(name).absolute() for name in start.removeprefix("anchor-bim open ").split()]


def first_page(path):
    return PdfReader(path).pages[0].extract_text()


def test_the_workbench_takes_the_export_to_a_pdf(opened):
    bench = Workbench(Path.cwd())
    open_files(bench, opened)
    with chromium() as browser, listening(bench) as address, watched_page(browser, address) as page:
        pictures = list(steps(page))
    assert [*pictures, "tutorial-pdf"] == re.findall(r"images/(.*)\.png", TUTORIAL)
    title = first_page("canopy-B.calculation.pdf")
    assert [text for text in ("6 pass", "24-117", "designed by the supplier") if text not in title] == []
    assert Path("canopy.bcf").is_file() and Path("canopy.project.toml").is_file()


def test_the_commands_do_the_same(opened, run, capsys):
    _, starting, checking = blocks(TUTORIAL, "console")
    assert [run(line) for line in starting.splitlines()] == [0, 0]
    assert "origin = " in Path("canopy.project.toml").read_text(encoding="utf-8")
    Path("canopy.project.toml").write_text(*blocks(TUTORIAL, "toml"), encoding="utf-8")
    assert [run(line) for line in checking.splitlines()] == [1, 0]
    printed = capsys.readouterr().out
    assert [text for text in ("1.08", "0.77", "Passes with") if text not in printed] == []
    assert "6 pass" in first_page("calculation.pdf")


def test_the_command_keeps_what_is_there(opened, run):
    Path("reactions.csv").write_text("mine")
    Path("canopy.ifc").unlink()
    assert run("anchor-bim tutorial .") == 0
    assert (Path("reactions.csv").read_text(), Path("canopy.ifc").is_file()) == ("mine", True)


def test_the_packaged_files_are_what_the_script_writes(tmp_path):
    for path in tutorial.build(tmp_path):
        read = entities if path.suffix == ".ifc" else Path.read_bytes
        assert read(path) == read(tutorial.PACKAGED / path.name), "run python -m ifc_samples.tutorial"


def test_the_python_tutorial_prints_what_it_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = (DOCS / "tutorial-python.md").read_text(encoding="utf-8")
    exec("".join(blocks(text, "python")), {})
    assert capsys.readouterr().out == "".join(blocks(text, "text"))
    assert Path("post.png").read_bytes().startswith(b"\x89PNG")
    assert "PASS" in first_page("post.pdf")
