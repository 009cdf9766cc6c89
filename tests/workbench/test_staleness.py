"""What the workbench keeps between checks never stands in for what the files say now."""

import shutil

import pytest

from anchor_bim.errors import InputError
from anchor_bim.workbench.opening import close_file, open_files
from ifc_samples import parts
from ifc_samples.builder import Model
from tests.workbench.driving import SAMPLES, ask


def test_a_changed_product_file_stops_the_export_until_it_is_read(bench_with, tmp_path):
    shutil.copy(SAMPLES / "example_adhesive.toml", product := tmp_path / "example_adhesive.toml")
    bench = bench_with("metric_bonded.ifc", "metric_bonded.project.toml", "metric_bonded.loads.csv")
    product.write_text(product.read_text().replace("tau_cr = 7", "tau_cr = 2.5"))
    with pytest.raises(InputError, match=r"example_adhesive\.toml: it has changed"):
        ask(bench, "export/write", format="json")
    ask(bench, "job/reread")
    ask(bench, "job/save")
    assert 2.5 in [each.connection.anchor.tau_cr for each in bench.result.connections]
    assert ask(bench, "export/write", format="json")


def test_the_order_of_the_cases_is_a_change(bench_with):
    bench = bench_with("tekla_style.ifc", "tekla_style.project.toml", "tekla_style.loads.csv")
    text, entries = bench.project.text, ['"0.9*" = "skip"', '"*" = "combination"']
    for lines, count in ((entries, 1), (entries[::-1], 2)):
        ask(bench, "project/rewrite", text="\n".join([text, "[load_table.cases]", *lines]))
        assert len(bench.result.connections[0].cases) == count


def test_a_model_that_was_closed_is_read_anew(bench_with, tmp_path):
    bench, path = bench_with("simple.ifc"), tmp_path / "simple.ifc"
    before = {each.id for each in bench.result.connections}
    close_file(bench, path)
    shutil.copy(SAMPLES / "revit_style.ifc", path)
    open_files(bench, [path])
    assert not bench.changed_files and before.isdisjoint(each.id for each in bench.result.connections)


def test_other_units_do_not_turn_the_pounds_of_a_property_into_newtons(bench_with, tmp_path_factory):
    model = Model()
    parts.footing(model, 1000, 1000, 600)
    model.properties(parts.headed_base(model, "A"), "AnchorBIM_Loads", {"N": 90_000.0})
    bench = bench_with(model.write(tmp_path_factory.mktemp("export") / "model.ifc"))
    ask(bench, "project/apply", values={"units": "us"})
    with pytest.raises(InputError, match="numbers without a unit"):
        ask(bench, "project/apply", values={"units": "si"})
