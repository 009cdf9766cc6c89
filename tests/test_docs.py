"""The examples in the README and the docs run, their links lead somewhere, and generated pages are current."""

import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import anchor_bim
from anchor_bim.checks.catalog.steels import GRADES
from anchor_bim.cli.main import main
from anchor_bim.readers.products import product_files
from anchor_bim.readers.project import read_project
from docs.generate import keys_page

ROOT = Path(__file__).parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [
        pytest.param(code, id=f"{page.stem}-{number}")
        for page in PAGES
        if not page.stem.startswith("tutorial")  # their blocks run in order, in test_tutorials.py
        for number, code in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
        )
    ]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "ifc_samples", tmp_path / "ifc_samples")
    shutil.copy(ROOT / "ifc_samples/simple.ifc", tmp_path / "model.ifc")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples_run_and_show_or_write_something(code, folder, capsys):
    exec(code, {})
    assert capsys.readouterr().out or len(list(folder.iterdir())) > 2


@pytest.mark.parametrize("code", blocks("console"))
def test_commands_run(code, folder, monkeypatch, capsys):
    for words in (shlex.split(line, comments=True) for line in code.replace("\\\n", " ").splitlines()):
        needs_network = "plugin" in words and "--no-wheels" not in words
        if words[:1] == ["anchor-bim"] and not needs_network:
            monkeypatch.setattr(sys, "argv", words)
            with pytest.raises(SystemExit) as stop:
                main()
            assert stop.value.code in (0, 1, 3), capsys.readouterr().err


@pytest.mark.parametrize("text", blocks("toml"))
def test_files_are_read(text, folder):
    (path := folder / "example.toml").write_text(text, encoding="utf-8")
    if "positions" in text and "[[rule]]" not in text:
        assert anchor_bim.check(anchor_bim.read_connection(path)).status == "pass"
    else:
        assert read_project(path) != read_project({})


@pytest.mark.parametrize("page", [*PAGES, *sorted(ROOT.glob("docs/recipes/*.md"))], ids=lambda page: page.stem)
def test_links_lead_to_files_and_headings(page):
    for target, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.is_file(), target
        if heading:
            titles = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]


def test_the_lists_of_keys_grades_and_products_are_current():
    def page(name):
        return (ROOT / "docs" / name).read_text(encoding="utf-8")

    assert page("keys.md") == keys_page(), "run python docs/generate.py"
    assert [name for name in GRADES if f"`{name}`" not in page("files.md")] == []
    assert [name for name in product_files() if f"`{name}`" not in page("products.md")] == []
