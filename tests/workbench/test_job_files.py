"""The job is its project file: it opens whole, knows a revision, and loses no edit."""

import shutil

import pytest

from anchor_bim.errors import InputError
from anchor_bim.workbench.opening import close_file, open_files
from tests.workbench.driving import ask
from tests.workbench.jobs import answer, by_name, enter, names, saved_job, started, write_model, write_table

INSTEAD = "Use the new one instead"


@pytest.fixture
def bench(tmp_path):
    return saved_job(tmp_path)


def uplift(bench):
    return by_name(bench)["SP1"].connection.loads[0].N / 1e3


@pytest.mark.parametrize("named", ["shed.ifc", "renamed.toml"])
def test_a_moved_job_opens_whole_from_its_model_or_its_project(bench, tmp_path_factory, named):
    moved = shutil.copytree(bench.folder, tmp_path_factory.mktemp("sent") / "job")
    (moved / "shed.project.toml").rename(moved / "renamed.toml")
    again = started(moved, named)
    assert (list(again.inputs), again.result.status) == ([moved / "shed.ifc", moved / "loads.csv"], "pass")
    assert not again.project.unsaved
    (job,) = ask(started(moved), "files/nearby")["jobs"]
    assert (job["name"], job["files"]) == ("renamed.toml", ["shed.ifc", "loads.csv"])


def test_a_replaced_table_does_not_come_back_the_next_day(bench, tmp_path):
    open_files(bench, [write_table(tmp_path / "rev B.csv", uplift=400)])
    assert names(bench) == ["shed.ifc", "loads.csv"]
    with pytest.raises(InputError, match="Answer this first"):
        ask(bench, "export/write", format="json")
    answer(bench, INSTEAD)
    assert {row[0] for row in ask(bench, "changes/view")["table"]["rows"]} == {"verdict"}
    ask(bench, "job/save")
    again = started(tmp_path, "loads.csv", "shed.ifc", "shed.project.toml")
    ask(again, "job/answer", id=again.questions[0].id, words="")
    assert (names(again), uplift(again), again.result.status) == (["shed.ifc", "rev B.csv"], 401, "fail")


def test_a_revised_model_is_known_by_its_content_and_keeps_the_entries(bench, tmp_path):
    enter(bench, ["SP2"], {"concrete.strength": "21"})
    open_files(bench, [write_model(tmp_path / "issue 7.ifc", footing=700, diameter=24)])
    assert "Use both" not in bench.questions[0].answers
    answer(bench, INSTEAD)
    revised = by_name(bench)["SP2"].connection
    assert (names(bench), revised.anchor.diameter, revised.concrete.strength) == (["issue 7.ifc", "loads.csv"], 24, 21)
    ask(bench, "job/undo")
    assert names(bench) == ["shed.ifc", "loads.csv"]


def test_another_model_and_other_cases_join_the_job_unasked(bench, tmp_path):
    open_files(bench, [write_model(tmp_path / "annex.ifc", name="Annex", x=50_000)])
    open_files(bench, [write_table(tmp_path / "more.csv", case="Other")])
    assert (bench.questions, len(bench.inputs), len(bench.result.connections)) == ([], 4, 6)
    enter(bench, ["AP1"], {"concrete.strength": "21"})
    ask(bench, "job/save")
    again = started(tmp_path, "annex.ifc", "shed.ifc")
    assert (again.questions, by_name(again)["AP1"].connection.concrete.strength) == ([], 21)


def test_a_closed_model_leaves_its_entries_to_a_revision_and_asks_about_any_other(bench, tmp_path):
    close_file(bench, tmp_path / "shed.ifc")
    open_files(bench, [revision := write_model(tmp_path / "B.ifc", footing=1100)])
    assert (bench.project.path.name, bench.result.status) == ("shed.project.toml", "pass")
    close_file(bench, revision)
    open_files(bench, [write_model(tmp_path / "annex.ifc", name="Annex", x=50_000)])
    answer(bench, "Start another job")
    assert (bench.project.path.name, names(bench), bench.project.is_blank) == (
        "annex.project.toml",
        ["annex.ifc"],
        True,
    )


def test_a_damaged_model_leaves_the_job_as_it_is(bench, tmp_path):
    (tmp_path / "shed (2).ifc").write_bytes((tmp_path / "shed.ifc").read_bytes()[:3000])
    with pytest.raises(InputError, match="truncated"):
        open_files(bench, [tmp_path / "shed (2).ifc"])
    assert (names(bench), bench.result.status, bench.project.unsaved) == (["shed.ifc", "loads.csv"], "pass", False)


def test_a_file_that_is_gone_is_named_and_can_be_replaced(bench, tmp_path):
    (tmp_path / "loads.csv").rename(tmp_path / "moved.csv")
    again = started(tmp_path, "shed.project.toml")
    assert ("loads.csv: file not found" in again.problem, again.result.status) == (True, "incomplete")
    open_files(again, [tmp_path / "moved.csv"])
    answer(again, INSTEAD)
    assert again.result.status == "pass"


@pytest.mark.parametrize("was_saved", [True, False])
def test_edits_outlast_the_process(bench, tmp_path, was_saved):
    if not was_saved:
        (tmp_path / "shed.project.toml").unlink()
        bench = started(tmp_path, "shed.ifc", "loads.csv")
    enter(bench, ["SP2"], {"concrete.strength": "21"})
    started(tmp_path, "shed.ifc")  # a start that is ended before the answer keeps them too
    again = started(tmp_path, "shed.ifc")
    answer(again, "Restore them")
    assert (by_name(again)["SP2"].connection.concrete.strength, uplift(again)) == (21, 41)
    answer(third := started(tmp_path, "shed.ifc"), "Discard them")
    assert (third.project.has_edits, started(tmp_path, "shed.ifc").questions) == (False, [])


@pytest.mark.parametrize("text", ["files = 3", "[files]\nmodels = 3", "[files\n", "[files]\nmodel = ['shed.ifc']"])
def test_a_faulty_list_of_files_is_named_and_can_be_mended(tmp_path, text):
    write_model(tmp_path / "shed.ifc")
    (tmp_path / "job.toml").write_text(text)
    bench = started(tmp_path, "job.toml")
    assert (bench.result, "job.toml" in ask(bench, "job/state")["problem"]) == (None, True)
    ask(bench, "project/rewrite", text="[files]\nmodels = ['shed.ifc']")
    assert len(bench.result.connections) == 3


def test_an_output_is_known_to_be_out_of_date_after_a_restart(bench, tmp_path):
    def written(own):
        return [each for form in ask(own, "export/page")["formats"] for each in form["written"]]

    ask(bench, "export/write", format="json")
    assert written(started(tmp_path, "shed.ifc")) == [{"name": "shed.results.json", "current": True}]
    write_table(tmp_path / "loads.csv", uplift=50)
    again = started(tmp_path, "shed.ifc")
    assert written(again) == [{"name": "shed.results.json", "current": False}]
    assert "loads.csv has changed" in ask(again, "export/page")["since_export"][0]
    ask(again, "changes/choose", name="shed.results.json")
    assert [row[0] for row in ask(again, "changes/view")["table"]["rows"]] == ["changed"] * 3
    assert ask(again, "export/write", format="csv") and ask(again, "export/write", format="csv", conflict="both")
    assert ask(again, "files/nearby")["names"] == []


def test_a_setting_that_a_revision_left_idle_is_shown_and_removed(bench, tmp_path):
    bench.edit("", [(("load_table", "seismic_cases"), ["Quake"]), (("load_table", "nodes", "17"), "SP1")])
    idle = [each for each in ask(bench, "loads/view")["entries"] if each["idle"]]
    assert {(each["setting"], each["name"]) for each in idle} == {("seismic_cases", "Quake"), ("nodes", "17")}
    for each in idle:
        ask(bench, "loads/forget", **each)
    assert (ask(bench, "loads/view")["entries"], bench.result.status) == ([], "pass")
