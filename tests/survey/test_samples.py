"""The sample models and the benchmark's plant."""

from pathlib import Path

import ifcopenshell
import ifcopenshell.validate
import pytest

from anchor_bim.ifc.source import open_model
from anchor_bim.survey.pipeline import survey
from benchmarks.plant import write_plant
from ifc_samples import build
from tests.survey.support import blocking, facts

FOLDER = Path(build.__file__).parent
SAMPLES = {
    "simple": (3, "headed", 24),
    "tekla_style": (3, "hooked", 24),
    "revit_style": (4, "adhesive", 19.05),
    "irregular": (4, "headed", 20),
    "metric_bonded": (3, "adhesive", 16),
}


def entities(path):
    return [str(entity) for entity in sorted(ifcopenshell.open(path), key=lambda entity: entity.id())]


def test_the_files_are_what_the_script_writes(tmp_path):
    written = build.build(tmp_path)
    assert [path.stem for path in written] == list(SAMPLES)
    assert [path.name for path in written if entities(path) != entities(FOLDER / path.name)] == []


@pytest.mark.parametrize("name", SAMPLES)
def test_sample(name):
    count, kind, diameter = SAMPLES[name]
    model, log = open_model(FOLDER / f"{name}.ifc"), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model.file, log)
    assert log.statements == []
    connections = survey([model]).connections
    assert [each.name for each in connections] == [f"BP{number + 1}" for number in range(count)]
    found = {
        (facts(c)["anchor.type"], facts(c)["anchor.diameter"], len(c.anchors), tuple(blocking(c))) for c in connections
    }
    assert found == {(kind, diameter, 4, ())}


def test_plant(tmp_path):
    connections = survey([open_model(write_plant(tmp_path / "plant.ifc", 12, 4, 120))]).connections
    assert len({each.name for each in connections}) == 12
    assert len({(each.host.face, facts(each)["anchor.h_ef"]) for each in connections}) == 4
