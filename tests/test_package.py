"""What the wheel holds, and which way imports may point."""

import ast
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import anchor_bim

ROOT = Path(__file__).parents[1]
FOLDERS = {"anchor_bim": "anchor_bim", "checks": "anchor_bim/checks", "geometry": "anchor_bim/geometry"}


def test_the_wheel_holds_every_file_under_one_top_level_name(tmp_path):
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    wanted = {
        f"{target}/{path.relative_to(tmp_path / folder).as_posix()}"
        for folder, target in FOLDERS.items()
        for path in (tmp_path / folder).rglob("*")
        if path.is_file()
    }
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, tmp_path)
    build = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", build], cwd=tmp_path, check=True, capture_output=True)
    with zipfile.ZipFile(next((tmp_path / "dist").glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == wanted


@pytest.mark.parametrize(
    ("folder", "allowed"),
    [("geometry", ("anchor_bim.geometry",)), ("checks", ("anchor_bim.geometry", "anchor_bim.checks"))],
)
def test_the_lower_layers_import_only_downward(folder, allowed):
    imported = set()
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                imported |= {node.module} if isinstance(node, ast.ImportFrom) else {name.name for name in node.names}
    others = {name for name in imported if name.partition(".")[0] not in (*sys.stdlib_module_names, "numpy", "shapely")}
    assert others
    assert [name for name in others if not name.startswith(allowed)] == []


def test_every_public_name_resolves():
    assert [getattr(anchor_bim, name).__name__ for name in anchor_bim.__all__] == anchor_bim.__all__
