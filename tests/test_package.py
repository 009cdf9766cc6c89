"""What the wheel holds, and which way imports may point."""

import ast
import shutil
import subprocess
import sys
import zipfile
from collections import defaultdict
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path
from typing import NamedTuple

import pytest

import anchor_bim

ROOT = Path(__file__).parents[1]
FOLDERS = {"anchor_bim": "anchor_bim", "checks": "anchor_bim/checks", "geometry": "anchor_bim/geometry"}

# A member of a package imports only those of the groups before its own, and within its group whatever makes no cycle.
# Every subpackage has its place here. `*` stands for the modules that are not named.
ORDER = {
    "anchor_bim": "errors spelling | geometry | checks | files garbage | measured | unresolved designed"
    " | readers | ifc | survey"
    " | results | run | outputs | public_results | area api | workbench | plugin | cli | __main__",
    "anchor_bim.geometry": "arrays | solids | plan",
    "anchor_bim.checks": "data | mechanics | engine | catalog equipment | common | steelwork | aci | en1992"
    " | fdot | asd | unknowns | * | design",
    "anchor_bim.readers": "decoding quantities | values documents | load_table | *",
    "anchor_bim.readers.load_table": "* | programs | parse | assign",
    "anchor_bim.ifc": "* | shapes | descriptions georeference | grids weights",
    "anchor_bim.survey": "naming rulings | scene | detect | measure | census | *",
    "anchor_bim.outputs": "* | solids | ifc | drawing | content | details | bases_ifc | html | pdf | table | bcf"
    " | figure notebook writers",
    "anchor_bim.outputs.ifc": "* | overlay",
    "anchor_bim.plugin": "* | blender",
}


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


class Import(NamedTuple):
    source: str
    target: str
    lazy: bool
    """Inside a function, or for type checkers alone."""


@cache
def modules():
    """The syntax tree of each module by its name. A package's own is `package.__init__`."""
    return {
        ".".join((*target.split("/"), *path.relative_to(ROOT / folder).with_suffix("").parts)): ast.parse(
            path.read_text(encoding="utf-8")
        )
        for folder, target in FOLDERS.items()
        for path in sorted((ROOT / folder).rglob("*.py"))
    }


def imports_in(node, source, lazy=False):
    if isinstance(node, ast.Import):
        yield from (Import(source, module_of(name.name), lazy) for name in node.names)
    elif isinstance(node, ast.ImportFrom):
        base = resolve_name("." * node.level + (node.module or ""), source.rpartition(".")[0])
        yield from (Import(source, module_of(f"{base}.{name.name}", base), lazy) for name in node.names)
    elif not isinstance(node, ast.expr):
        lazy |= isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        lazy |= isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
        for child in ast.iter_child_nodes(node):
            yield from imports_in(child, source, lazy)


def module_of(*names):
    return next((own for name in names for own in (name, f"{name}.__init__") if own in modules()), names[-1])


@cache
def imports():
    return sorted({item for name, tree in modules().items() for item in imports_in(tree, name)})


def between_siblings():
    """Each import of our own, with the package where its two ends part and the members that hold them."""
    for item in imports():
        if item.target in modules() and item.target != item.source:
            source, target = item.source.split("."), item.target.split(".")
            depth = next(index for index, name in enumerate(source) if name != target[index])
            yield item, ".".join(source[:depth]), source[depth], target[depth]


def place(package, member):
    groups = [group.split() for group in ORDER.get(package, "*").split("|")]
    names = [member] if f"{package}.{member}.__init__" in modules() and package in ORDER else [member, "*"]
    places = [number for name in names for number, group in enumerate(groups) if name in group]
    assert places, f"give {package}.{member} its place in ORDER"
    return places[0]


def test_imports_point_one_way():
    upward = [
        f"{item.source} imports {item.target}"
        for item, package, source, target in between_siblings()
        if "__init__" not in (source, target) and place(package, target) > place(package, source)
    ]
    assert upward == []


def test_siblings_make_no_cycle_when_they_are_imported():
    needs = defaultdict(set)
    for item, package, source, target in between_siblings():
        if not item.lazy:
            needs[f"{package}.{source}"].add(f"{package}.{target}")
    loaded = list(TopologicalSorter(needs).static_order())
    assert loaded.index("anchor_bim.geometry") < loaded.index("anchor_bim.checks") < loaded.index("anchor_bim.cli")


@pytest.mark.parametrize("layer", ["anchor_bim.geometry.", "anchor_bim.checks."])
def test_the_lower_layers_use_only_numpy_and_shapely(layer):
    used = {item.target.partition(".")[0] for item in imports() if item.source.startswith(layer)}
    assert used - set(sys.stdlib_module_names) == {"anchor_bim", "numpy", "shapely"}


def test_no_two_classes_have_one_name():
    """But for private ones, and Blender's operators, which are named after their buttons."""
    homes = defaultdict(list)
    for name, tree in modules().items():
        for node in tree.body if name != "anchor_bim.plugin.blender.operators" else ():
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                homes[node.name].append(name)
    assert {name: found for name, found in homes.items() if len(found) > 1} == {}


def nodes(*kinds):
    return [(name, node) for name, tree in modules().items() for node in ast.walk(tree) if isinstance(node, kinds)]


def test_no_class_extends_str():
    """An f-string would strip whatever such a class means. A finding is a Note."""
    bases = [(name, ast.unparse(base)) for name, node in nodes(ast.ClassDef) for base in node.bases]
    assert len(bases) > 20
    assert [name for name, base in bases if base.rpartition(".")[2] in ("str", "UserString")] == []


def test_no_code_reads_the_sentences_of_a_note():
    """Nothing is compared with, searched in or cut from `note.text` or `note.remedy`, outside the renderer."""
    readers = ("startswith", "endswith", "partition", "rpartition", "split", "search", "match", "fullmatch", "find")
    operands = [(name, [node.left, *node.comparators]) for name, node in nodes(ast.Compare)]
    for name, node in nodes(ast.Call):
        if isinstance(node.func, ast.Attribute) and node.func.attr in readers:
            operands.append((name, [node.func.value, *node.args]))
    sentences = {f"{owner}.{field}" for owner in ("note", "gap", "doubt") for field in ("text", "remedy")}
    assert [name for name, parts in operands if sentences & set(map(ast.unparse, parts))] == []


def test_every_public_name_resolves():
    assert [getattr(anchor_bim, name).__name__ for name in anchor_bim.__all__] == anchor_bim.__all__
