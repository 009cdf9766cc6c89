"""Edits, undo, Save and rechecking, without a server."""

import json
import shutil
import tomllib

import pytest

import anchor_bim
from anchor_bim.errors import InputError
from anchor_bim.outputs.json_output import json_chunks
from anchor_bim.run import evaluator, groundwork
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.command import command_line
from anchor_bim.workbench.opening import close_file, open_files
from anchor_bim.workbench.project_file import ChangedOnDisk
from anchor_bim.workbench.screens.export import AlreadyThere
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.workbench.driving import SAMPLES, ask

RIGID = '# mine\nunits = "si"  # always\nplate.rigid = true\n'


@pytest.fixture
def bench(bench_with, tmp_path):
    """Three bases with their loads. The project beside the model is taken up by itself."""
    (tmp_path / "simple.project.toml").write_bytes(RIGID.replace("\n", "\r\n").encode())
    return bench_with("simple.ifc")


def ids(bench, *numbers):
    return [bench.result.connections[number].id for number in numbers]


def enter(bench, numbers, **values):
    ask(bench, "values/apply", ids=ids(bench, *numbers), values={k.replace("__", "."): v for k, v in values.items()})


def depths(bench):
    return [round(each.connection.anchor.h_ef) for each in bench.result.connections]


def counting(monkeypatch, module, name):
    calls, original = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given, **named: calls.append(given) or original(*given, **named))
    return calls


def test_an_edit_rechecks_only_its_connection_and_reads_nothing(bench, monkeypatch):
    reads, surveys = counting(monkeypatch, groundwork, "open_model"), counting(monkeypatch, groundwork, "survey")
    checks = counting(monkeypatch, evaluator, "evaluate")
    enter(bench, [1], anchor__h_ef="300")
    assert (depths(bench), len(reads), len(surveys), len(checks)) == ([350, 300, 350], 0, 0, 1)
    bench.edit("", [(("rule", 1), {"name": "nothing", "role": "ignore"})])
    assert (len(reads), len(surveys), len(checks)) == (0, 1, 1)


def test_the_last_entry_wins_whatever_was_chosen_before(bench):
    enter(bench, [0, 1, 2], anchor__h_ef="300", anchor__steel="5.8")
    enter(bench, [1], anchor__h_ef="10 in")
    assert depths(bench) == [300, 254, 300]
    enter(bench, [0, 1, 2], anchor__h_ef="280")
    assert depths(bench) == [280, 280, 280]
    enter(bench, [0, 1, 2], anchor__h_ef="")
    assert depths(bench) == [350, 350, 350]
    assert {each.connection.anchor.steel for each in bench.result.connections} == {"5.8"}
    enter(bench, [0, 1, 2], anchor__steel="")
    assert "rule" not in bench.project.document


def test_only_save_writes_and_check_then_gives_the_same(bench):
    path = bench.project.path
    enter(bench, [0], concrete__strength="C25/30")
    ask(bench, "values/apply", ids=ids(bench, 2), loads=[{"name": "up", "N": "55", "Mx": "2", "Vx": ""}, {"N": ""}])
    assert (path.read_text(), bench.project.has_edits) == (RIGID, True)
    ask(bench, "job/save")
    assert path.read_bytes().startswith(RIGID.replace("\n", "\r\n").encode())
    assert tomllib.loads(path.read_text())["rule"][1]["loads"] == [{"name": "up", "N": "55 kN", "Mx": "2 kN m"}]
    again = anchor_bim.check_model(bench.paths("model"), project=path)
    assert again.connections[2].connection.loads[0].actions == (55e3, 0, 0, 2e6, 0, 0)
    assert ("".join(json_chunks(again)), again.inputs) == ("".join(json_chunks(bench.result)), bench.result.inputs)


def test_undo_and_redo(bench):
    enter(bench, [0], anchor__h_ef="300")
    ask(bench, "job/undo")
    assert (depths(bench)[0], bench.project.has_edits) == (350, False)
    ask(bench, "job/redo")
    assert (depths(bench)[0], bench.project.has_edits) == (300, True)


@pytest.mark.parametrize(("typed", "said"), [("-5", "must be positive"), ("12,5", "decimal point"), ("3 kN", "length")])
def test_a_wrong_value_is_refused_and_changes_nothing(bench, typed, said):
    with pytest.raises(InputError, match=f"^anchor.h_ef: .*{said}"):
        enter(bench, [0], anchor__steel="5.8", anchor__h_ef=typed)
    assert not bench.project.has_edits


@pytest.mark.parametrize(
    ("answer", "theirs_stay", "depth"), [("overwrite", False, 300), ("copy", True, 300), ("reload", True, 350)]
)
def test_a_file_that_changed_on_disk_is_not_overwritten_unasked(bench, answer, theirs_stay, depth):
    path = bench.project.path
    enter(bench, [0], anchor__h_ef="300")
    path.write_text(f"{RIGID}# theirs\n")
    with pytest.raises(ChangedOnDisk):
        ask(bench, "job/save")
    assert "theirs" in path.read_text()
    ask(bench, "job/save", conflict=answer)
    assert ("theirs" in path.read_text(), depths(bench)[0], bench.project.has_edits) == (theirs_stay, depth, False)
    assert bench.project.text.startswith(bench.project.path.read_text())


def test_a_damaged_file_loses_no_edit_and_lets_nothing_pass(bench, tmp_path):
    enter(bench, [0], anchor__h_ef="340")
    (table := tmp_path / "odd.csv").write_text("nothing;here\n")
    open_files(bench, [table])
    assert ({each.status for each in bench.result.connections}, "odd.csv" in bench.problem) == ({"incomplete"}, True)
    with pytest.raises(InputError, match="Nothing was exported"):
        ask(bench, "export/write", format="json")
    close_file(bench, table)
    assert (bench.result.status, depths(bench)[0]) == ("pass", 340)


def test_a_cancelled_check_keeps_the_edit_and_shows_no_old_result(bench):
    with bench.working(""):
        bench.cancel()
        enter(bench, [0], anchor__h_ef="300")
    assert (bench.result, "cancelled" in bench.problem) == (None, True)
    ask(bench, "job/recheck")
    assert depths(bench)[0] == 300


def test_a_model_that_changed_on_disk_stops_the_export_until_it_is_read(bench):
    (path,) = bench.paths("model")
    shutil.copy(SAMPLES / "irregular.ifc", path)
    with pytest.raises(InputError, match="changed since it was read"):
        ask(bench, "export/write", format="json")
    ask(bench, "job/reread")
    assert (len(bench.result.connections), bench.changed_files) == (4, [])


def test_every_output_is_written_and_none_replaces_a_file_unasked(bench, tmp_path):
    ask(bench, "job/save")
    formats = [each["name"] for each in ask(bench, "export/page")["formats"] if each["name"] not in ("revit", "tekla")]
    names = [name for each in formats for name in ask(bench, "export/write", format=each)]
    assert len(set(names)) == len(formats) > 10
    assert all((tmp_path / name).stat().st_size > 200 for name in names)
    (path := tmp_path / "simple.results.json").write_text("mine")
    with pytest.raises(AlreadyThere):
        ask(bench, "export/write", format="json")
    assert ask(bench, "export/write", format="json", conflict="both") == ["simple.results (2).json"]
    assert path.read_text() == "mine"


def test_other_units_never_change_what_a_bare_number_means(bench):
    ask(bench, "project/apply", values={"units": "us"})
    assert bench.units == "us"
    bench.edit("", [(("concrete", "cover"), 2)])
    with pytest.raises(InputError, match="numbers without a unit"):
        ask(bench, "project/apply", values={"units": "si"})


def test_a_json_project_goes_on_as_toml(bench_with, tmp_path):
    (tmp_path / "in").mkdir()
    (path := tmp_path / "in" / "job.json").write_text(json.dumps({"name": "J", "method": None}))
    bench = bench_with("simple.ifc", path)
    ask(bench, "job/save")
    assert tomllib.loads((tmp_path / "job.project.toml").read_text()) == {
        "name": "J",
        "files": {"models": ["simple.ifc"]},
    }


def test_the_missing_list_asks_each_kind_for_what_it_lacks(bench_with):
    bench = bench_with("metric_bonded.ifc")
    (task,) = ask(bench, "missing/list")["tasks"]
    form = ask(bench, "missing/form", ids=task["ids"])
    product = form["sections"][0]["fields"][0]
    assert (task["kind"], len(task["ids"]), "loads" in task["lacks"]) == ("4 x 16 mm adhesive", 3, True)
    assert (product["key"], "hilti-hit-hy-200" in dict(product["choices"])) == ("anchor.product", True)


def test_every_field_has_a_label_and_a_meaning(bench):
    fields = {f["key"]: f for group in ask(bench, "values/fields", ids=ids(bench, 0, 1)) for f in group["fields"]}
    assert all(field["label"] and field["meaning"] for field in fields.values())
    assert [fields["anchor.h_ef"][name] for name in ("unit", "current", "origin")] == [
        "mm",
        "350 mm",
        "measured in the model",
    ]


def test_an_unresolved_plate_is_seen_and_dismissed_or_accepted(tmp_path):
    model = Model("Embeds")
    model.element("IfcSlab", "Slab", [solids.box(model, 6000, 3000, -300, 0)], None, parts.CONCRETE)
    for x in (-1000, 1000):
        model.element("IfcPlate", "Embed", [solids.box(model, 300, 300, -20, 0)], at(x), parts.STEEL)
    bench = Workbench(tmp_path)
    open_files(bench, [model.write(tmp_path / "embeds.ifc")])

    def act(name, **sent):
        return ask(bench, f"unresolved/{name}", revision=bench.revision, kind=0, **sent)

    assert [mesh["kind"] for mesh in act("meshes", item=0)] == ["concrete", "unresolved"]
    with pytest.raises(InputError, match="say why"):
        act("dismiss", item=0, reason=" ")
    act("dismiss", item=0, reason="by the supplier")
    sizes = {"anchor.type": "stud", "anchor.diameter": "16", "anchor.h_ef": "150"}
    act("accept", item="kind", values={"anchor.positions": "[-75, 0], [75, 0]", **sizes})
    (accepted,), (dismissed,) = bench.result.connections, bench.result.dismissed
    assert (accepted.connection.anchor.positions, bench.result.unresolved) == (((-75, 0), (75, 0)), ())
    assert (dismissed.reason, len(dismissed.items)) == ("by the supplier", 1)


def test_an_item_keeps_its_own_reason_when_the_rest_of_its_kind_is_dismissed(tmp_path):
    model = Model("Embeds")
    model.element("IfcSlab", "Slab", [solids.box(model, 6000, 3000, -300, 0)], None, parts.CONCRETE)
    for x in (-1000, 0, 1000):
        model.element("IfcPlate", "Embed", [solids.box(model, 300, 300, -20, 0)], at(x), parts.STEEL)
    bench = Workbench(tmp_path)
    open_files(bench, [model.write(tmp_path / "embeds.ifc")])
    for item, reason in ((0, "spare"), ("kind", "by the supplier")):
        ask(bench, "unresolved/dismiss", revision=bench.revision, kind=0, item=item, reason=reason)
    assert {each.reason: len(each.items) for each in bench.result.dismissed} == {"spare": 1, "by the supplier": 2}


def test_the_command_is_quoted_for_each_system():
    arguments = ["check", r"C:\Jobs\R&D hall\m.ifc", "--project", "it's.toml"]
    assert (
        command_line(arguments, windows=True) == r'''anchor-bim check "C:\Jobs\R&D hall\m.ifc" --project "it's.toml"'''
    )
    assert command_line(["check", "/a b/m.ifc"], windows=False) == "anchor-bim check '/a b/m.ifc'"
