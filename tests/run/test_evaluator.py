"""Several processes give what one gives. Those that cannot start are never a wait without end."""

import multiprocessing
import os
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest

from anchor_bim import AnchorBimError
from anchor_bim.outputs import writers
from anchor_bim.readers.load_table.parse import cells
from anchor_bim.run import evaluator, processes, table_reading
from anchor_bim.run.check_all import run_models
from benchmarks.models import write_loads
from benchmarks.plant import write_plant


def test_a_script_without_a_main_guard_is_told_to_add_one(tmp_path):
    write_plant(tmp_path / "plant.ifc", connections=25, kinds=5, others=0)
    write_loads(tmp_path / "loads.csv", connections=25, combinations=1)
    (tmp_path / "script.py").write_text(
        "import anchor_bim\n"
        "def progress(stage, done, total):\n"
        "    print(__name__)\n"
        "anchor_bim.check_model('plant.ifc', loads='loads.csv', jobs=2, progress=progress)\n"
    )
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    done = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120
    )
    last = done.stderr.splitlines()[-1]
    assert (done.returncode, done.stderr.count("Traceback")) == (1, 1)
    assert "AnchorBimError" in last and 'if __name__ == "__main__":' in last
    assert set(done.stdout.split()) == {"__main__"}, "the model is not read a second time"


@pytest.fixture
def long_run(tmp_path, monkeypatch):
    """A plant that counts as long on two cores. Calling it gives its JSON."""
    model = write_plant(tmp_path / "plant.ifc", connections=22, kinds=2, others=0)
    loads = write_loads(tmp_path / "loads.csv", connections=22, combinations=2)
    for name, value in (("_WORTH_A_PROCESS", 1), ("_cores", lambda: 2)):
        monkeypatch.setattr(evaluator, name, value)

    def run(jobs):
        result = run_models([model], {"plate": {"rigid": True}}, [loads], jobs=jobs)
        writers.write_json(result, tmp_path / "results.json")
        return (tmp_path / "results.json").read_bytes()

    return run


def test_a_long_run_uses_the_cores_unasked_and_gives_the_same(long_run, monkeypatch):
    here, evaluate = [], evaluator.evaluate
    alone = long_run(1)
    monkeypatch.setattr(evaluator, "evaluate", lambda *given, **keys: here.append(1) or evaluate(*given, **keys))
    assert long_run(None) == alone
    assert len(here) < 22


def test_unasked_processes_that_cannot_start_cost_no_result(long_run, monkeypatch):
    def refuse(*_):
        raise OSError("no semaphores")

    monkeypatch.setattr(processes, "ProcessPoolExecutor", refuse)
    assert long_run(None) == long_run(1)


def end_if_elsewhere(home):
    if os.getpid() != home:
        os._exit(1)
    time.sleep(0.2)


def test_a_process_that_ends_early_is_an_error_and_no_wait():
    with (
        pytest.raises(AnchorBimError, match="ended early"),
        processes.shared(end_if_elsewhere, [os.getpid()] * 5, 1) as answers,
    ):
        list(answers)


@pytest.mark.parametrize("can_start", [True, False])
def test_a_large_table_is_read_aside_and_gives_the_same(long_run, monkeypatch, can_start):
    def refuse(_):
        raise OSError("no more processes")

    alone, here, decode = long_run(1), [], cells.decode
    monkeypatch.setattr(table_reading, "_WORTH_A_PROCESS", 1)
    monkeypatch.setattr(evaluator, "_WORTH_A_PROCESS", 100)
    monkeypatch.setattr(cells, "decode", lambda *given: here.append(1) or decode(*given))
    if not can_start:
        monkeypatch.setattr(multiprocessing.get_context("spawn").Process, "start", refuse)
    assert long_run(None) == alone
    assert bool(here) != can_start


def test_a_fault_in_a_table_that_is_read_aside_is_named(long_run, monkeypatch, tmp_path):
    monkeypatch.setattr(table_reading, "_WORTH_A_PROCESS", 1)
    (tmp_path / "loads.csv").write_text("mark,N [kN]\nBP1,much\n")
    with pytest.raises(AnchorBimError, match=r"loads\.csv, row 2"):
        long_run(None)
    assert not multiprocessing.active_children()


def test_an_errand_whose_process_ends_at_once_is_done_here(monkeypatch, tmp_path):
    (tmp_path / "script.py").write_text("raise SystemExit")
    monkeypatch.setitem(sys.modules, "__main__", SimpleNamespace(__spec__=None, __file__=str(tmp_path / "script.py")))
    with closing(processes.Errand(os.getpid)) as errand:
        assert errand.answer() == os.getpid()
