"""What the terminal shortens, and the summary PDF."""

from dataclasses import replace

import pypdf

from anchor_bim.cli import terminal
from anchor_bim.unresolved import Item, Unresolved
from tests.outputs.examples import SAMPLES, near_edge, sample

CRACKED, NORMALWEIGHT = "The concrete is cracked", "The concrete is normalweight"


def test_what_is_on_the_safe_side_is_counted_unless_the_connection_fails(capsys):
    passing = near_edge()
    terminal.show_connection(passing)
    out = capsys.readouterr().out
    assert CRACKED not in out and out.index("Design basis") < out.index(NORMALWEIGHT)
    assert "more, on the safe side or for information" in out
    terminal.show_connection(near_edge(loads=[{"N": 90_000}]))
    assert "`cracked = false`" in capsys.readouterr().out
    terminal.show_connection(passing, verbose=True)
    out = capsys.readouterr().out
    assert all(line in out for line in passing.assumptions)


def test_unresolved_kinds_stand_under_their_reason_and_verbose_gives_every_rule(capsys):
    run = sample("irregular")
    item = Item((run.connections[0].found.plate,), (0.0, 0.0, 0.0))
    kinds = (Unresolved("plate", n, "it is bare", "Fix it.", (item,), {"name": n}, {"type": n}) for n in "AB")
    run = replace(run, unresolved=tuple(kinds))
    terminal.show_run(run)
    out = capsys.readouterr().out
    assert (out.count("It is bare. Fix it."), out.count("[[rule]]")) == (1, 1)
    assert "1 x A;" in out and "1 x B;" in out
    terminal.show_run(run, verbose=True)
    assert capsys.readouterr().out.count("[[rule]]") == 4


def test_the_summary_carries_the_job_of_the_project_file(cli, tmp_path):
    project, written = tmp_path / "job.toml", tmp_path / "short.pdf"
    project.write_text('[job]\nnumber = "24-117"\nrevision = "B"\ndate = 2026-03-01\n', encoding="utf-8")
    model = SAMPLES / "simple.ifc"
    cli("check", str(model), "--project", str(project), "-o", str(tmp_path / "a.ifc"), "--summary", str(written), "-v")
    pages = [page.extract_text() for page in pypdf.PdfReader(written).pages]
    assert "2026-03-01" in pages[0] and all("Job 24-117, Rev. B" in page for page in pages)
    assert sum("Section A-A" in page for page in pages) == 1  # its three bases are alike
