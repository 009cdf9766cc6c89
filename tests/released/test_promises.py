"""Programs that follow the manual of the release keep working, and what users stored with it opens whole.

Additions and corrected results are allowed. When a test here fails, change the code, never the snapshot or the inputs.

The release wrote these inputs itself. Its workbench saved `canopy.project.toml` and `post.toml`, and exported the
checked model `canopy.ifc`. `check` wrote `simple_checked.ifc` and `metric_bonded.results.json`, and `init` the files
`from_init.*`, which were then filled in.
"""

import contextlib
import json
import shutil
from collections import Counter
from pathlib import Path

import ifcopenshell
import pytest
from typer.testing import CliRunner

import anchor_bim
from anchor_bim.cli.main import app
from anchor_bim.readers.project import read_project
from anchor_bim.readers.property_sets import input_names
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.opening import open_files
from tests.helpers import build
from tests.released.surface import INPUTS, SHOWN, Surface

RELEASED = json.loads((Path(__file__).parent / "snapshot.json").read_bytes())


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    return Surface(tmp_path_factory.mktemp("released"))


@pytest.mark.parametrize("topic", RELEASED["facts"])
def test_nothing_released_is_gone(today, topic):
    assert sorted(set(RELEASED["facts"][topic]) - set(today.facts[topic])) == []


def test_the_stored_inputs_reach_every_member_that_the_manual_shows():
    shown = {f"{name}.{entry.partition(':')[0]}" for name, entries in SHOWN.items() for entry in entries.split()}
    assert sorted(shown - {*RELEASED["facts"]["members"], *RELEASED["signatures"]}) == []


def breaks(old, new):
    """The parameters that keep a call to the old signature from meaning the same to the new."""
    for place, item in enumerate(old):
        same = new[place : place + 1] if item[0] != "*" else [*new, *(f"*{each}" for each in new)]
        if not any(each == item or each.startswith(f"{item}=") for each in same):
            yield f"{item} has gone, moved or changed its default"
    known = {item.lstrip("*").partition("=")[0] for item in old}
    for item in new:
        if "=" not in item and not item.startswith("**") and item.lstrip("*") not in known:
            yield f"{item} needs a default"


def test_released_calls_mean_the_same(today):
    assert sorted(RELEASED["signatures"].keys() - today.signatures.keys()) == []
    found = {name: list(breaks(old.split(), today.signatures[name])) for name, old in RELEASED["signatures"].items()}
    assert {name: problems for name, problems in found.items() if problems} == {}


@pytest.mark.parametrize(
    ("new", "count"),
    [("a b=1 c=2 *k=0 *m=0", 0), ("a=0 b=1 k=0", 0), ("a c=2 b=1 *k=0", 1), ("a b=2 *k=0", 1), ("a b=1 *k=0 *m", 1)],
)
def test_a_signature_may_grow_but_not_change(new, count):
    assert len(list(breaks(["a", "b=1", "*k=0"], new.split()))) == count


def test_released_products_and_grades_are_known():
    assert [build(anchor={"product": name}).anchor.product.id for name in RELEASED["products"]] == RELEASED["products"]
    for name in RELEASED["grades"]:
        assert anchor_bim.check(build(anchor={"steel": name})).connection.anchor.f_uta > 0, name


def test_released_input_properties_set_the_same_keys():
    assert {name: input_names().get(name) for name in RELEASED["input properties"]} == RELEASED["input properties"]


def test_a_project_that_the_released_workbench_saved_opens_whole(tmp_path):
    bench = Workbench(shutil.copytree(INPUTS, tmp_path / "job"))
    open_files(bench, [bench.folder / name for name in ("canopy.ifc", "canopy.loads.csv", "canopy.project.toml")])
    run = bench.require_result()
    (proposal,), (dismissal,), (table,) = run.proposals, run.dismissed, run.load_tables
    assert (proposal.note, proposal.drawn.name) == ("Deeper rods beside the pit", "BP2")
    assert (proposal.drawn.connection.anchor.h_ef, proposal.proposed.connection.anchor.h_ef) == pytest.approx(
        (200, 300)
    )
    assert (dismissal.reason, run.unresolved, table.rows_used) == ("designed by the supplier", (), 24)
    assert (run.name, run.job.number, run.job.revision) == ("Canopy", "24-117", "B")


def test_the_json_of_a_released_check_can_be_compared_with(tmp_path):
    arguments = ["check", "metric_bonded.ifc", "--project", "metric_bonded.project.toml", "--json", "-"]
    arguments += ["--loads", "metric_bonded.loads.csv", "--compare", "metric_bonded.results.json"]
    with contextlib.chdir(shutil.copytree(INPUTS, tmp_path / "job")):
        written = json.loads(CliRunner().invoke(app, arguments).stdout)
    comparison = written["comparison"]
    paired = [change for change in comparison["changes"] if change["kind"] in ("changed", "verdict")]
    assert (comparison["changes"], comparison["unchanged"] + len(paired)) == (paired, len(written["connections"]))


def test_released_project_settings_are_read():
    project = read_project(INPUTS / "every_setting.toml")
    table, (rule,) = project.load_table, project.rules
    assert (project.unite, rule.role, len(rule.criteria)) == (False, "ignore", 7)
    assert (table.up, table.match_distance, table.origin) == ("y", 250, (1000, 2000, 3000))
    columns = {role: f"My {role}" for role in RELEASED["load table columns"]}
    assert read_project({"load_table": {"columns": columns}}).load_table.columns == columns


@pytest.mark.parametrize("name", ["simple_checked.ifc", "canopy.ifc"])
def test_the_results_in_a_released_checked_model_are_replaced(tmp_path, name):
    def sets(path):
        model = ifcopenshell.open(path)
        return Counter(
            (element.GlobalId, relation.RelatingPropertyDefinition.Name)
            for relation in model.by_type("IfcRelDefinesByProperties")
            for element in relation.RelatedObjects
        )

    before = sets(INPUTS / name)
    after = sets(*anchor_bim.check_model(INPUTS / name).write_ifc(tmp_path / "again.ifc"))
    assert "AnchorBIM_Result" in {name for _, name in before}
    assert {pair: after[pair] for pair in before} == before
