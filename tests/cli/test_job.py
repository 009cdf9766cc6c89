"""A project file that lists its files is the whole job."""

import json
import shutil
from pathlib import Path

import anchor_bim


def test_what_init_writes_can_be_moved_and_checked_from_any_folder(cli):
    cli("init", "simple.ifc", "--loads", "irregular.loads.csv", "-o", ".")
    Path("sent").mkdir()
    for name in ("simple.ifc", "simple.project.toml", "irregular.loads.csv"):
        shutil.move(name, "sent")
    written = json.loads(cli("scan", "sent/simple.project.toml", "--json", "-")[1])
    assert {"simple.ifc", "irregular.loads.csv"} <= {file["name"] for file in written["inputs"]}
    assert len(anchor_bim.check_model("sent/simple.project.toml").connections) == len(written["connections"]) == 3


def test_a_file_that_changed_since_the_last_check_or_is_gone_is_named(cli):
    Path("job.toml").write_text('plate.rigid = true\n[files]\nmodels = ["simple.ifc"]\n', encoding="utf-8")
    assert "since the last export" not in cli("check", "job.toml")[1] + cli("scan", "job.toml")[1]
    Path("simple.ifc").write_bytes(Path("simple.ifc").read_bytes() + b"\n")
    assert "simple.ifc has changed since the last export" in cli("check", "job.toml")[1]
    assert "since the last export" not in cli("scan", "job.toml")[1]
    Path("simple.ifc").unlink()
    code, _, error = cli("check", "job.toml")
    assert code == 2 and "simple.ifc" in error
