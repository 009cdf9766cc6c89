"""Each recipe of the manual, done as it is written, ends in a pass with the figures that it shows."""

import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from anchor_bim.cli.main import main
from ifc_samples.tutorial import PACKAGED

ROOT = Path(__file__).parents[1]
RECIPES = sorted((ROOT / "docs" / "recipes").glob("*.md"))


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def exit_code(line, monkeypatch):
    monkeypatch.setattr(sys, "argv", shlex.split(line, comments=True))
    with pytest.raises(SystemExit) as stop:
        main()
    return stop.value.code


@pytest.mark.parametrize("page", RECIPES, ids=lambda page: page.stem)
def test_a_recipe_passes_with_its_figures(page, tmp_path, monkeypatch, capsys):
    text = page.read_text(encoding="utf-8")
    shutil.copytree(ROOT / "ifc_samples", tmp_path / "ifc_samples")
    shutil.copytree(PACKAGED, tmp_path / "canopy")
    monkeypatch.chdir(tmp_path)
    for file in blocks(text, "toml"):
        Path(re.match(r"# (\S+)", file)[1]).write_text(file, encoding="utf-8")
    codes = []
    for line in "".join(blocks(text, "console")).splitlines():
        if line.startswith("cd "):
            monkeypatch.chdir(line.removeprefix("cd "))
        else:
            codes.append(exit_code(line, monkeypatch))
    printed = capsys.readouterr()
    assert codes[-1] == 0 and 2 not in codes, printed.err or printed.out
    figures = [figure for bold in re.findall(r"\*\*(.*?)\*\*", text) for figure in re.findall(r"\d+\.\d\d", bold)]
    assert figures and [figure for figure in figures if figure not in printed.out] == []


def test_the_calculation_of_the_rack_takes_at_most_four_pages(tmp_path, monkeypatch):
    (rack,) = blocks((ROOT / "docs" / "recipes" / "rack.md").read_text(encoding="utf-8"), "toml")
    monkeypatch.chdir(tmp_path)
    Path("rack.toml").write_text(rack, encoding="utf-8")
    assert exit_code("anchor-bim calc rack.toml --report rack.pdf", monkeypatch) == 0
    assert len(PdfReader("rack.pdf").pages) <= 4


def test_the_readme_lists_every_recipe():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"docs/recipes/([\w-]+\.md)", readme)) == [page.name for page in RECIPES]
