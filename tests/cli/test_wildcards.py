import json
import os
import shutil
from pathlib import Path

import pytest

from anchor_bim.cli.wildcards import expanded


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name in ("model 1.ifc", "model [1].ifc", "~$loads.xlsx", "job [2]/a.ifc", "job 2/b.ifc", "home/c.ifc"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE", "Wq8z"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    return tmp_path


@pytest.mark.parametrize(
    "argument",
    ["model [1].ifc", "model [12].ifc", "~$loads.xlsx", "2Wq8zFJ$$0ZuyeQ3kVxb1A", "2$Wq8z", "%Wq8z%", "*.csv", "-", ""],
)
def test_what_is_no_pattern_or_matches_nothing_is_taken_as_typed(folder, argument):
    assert expanded(["check", argument]) == ["check", argument]


@pytest.mark.parametrize(
    ("pattern", "names"),
    [
        ("*.ifc", ["model 1.ifc", "model [1].ifc"]),
        ("model ?.ifc", ["model 1.ifc"]),
        ("job [2]/*.ifc", ["job [2]/a.ifc"]),
        ("~/*.ifc", ["home/c.ifc"]),
        ("~/new.ifc", ["home/new.ifc"]),
    ],
)
def test_wildcards_and_the_home_folder_are_expanded(folder, pattern, names):
    assert [folder / name for name in expanded([pattern])] == [folder / name for name in names]


def test_a_folder_that_is_called_tilde_is_that_folder(folder):
    Path("~").mkdir()
    assert expanded(["~/new.ifc"]) == ["~/new.ifc"]


def models_read(cli, argument):
    return [each["name"] for each in json.loads(cli("scan", argument, "--json", "-")[1])["inputs"]]


def test_a_name_with_brackets_is_that_file(cli):
    shutil.copy("simple.ifc", "model [1].ifc")
    shutil.copy("irregular.ifc", "model 1.ifc")
    assert models_read(cli, "model [1].ifc") == ["model [1].ifc"]


def test_a_globalid_keeps_its_dollar_signs(cli):
    assert "2Wq8zFJ$$0ZuyeQ3kVxb1A" in "".join(cli("scan", "simple.ifc", "--explain", "2Wq8zFJ$$0ZuyeQ3kVxb1A")[1:])


@pytest.mark.skipif(os.name != "nt", reason="elsewhere the shell expands patterns")
def test_the_command_expands_a_pattern_on_windows(cli):
    assert models_read(cli, "s*le.ifc") == ["simple.ifc"]
