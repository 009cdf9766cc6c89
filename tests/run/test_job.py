"""A project file lists its job's files, and two revisions of a model never pass together."""

import pytest

import anchor_bim
from anchor_bim.errors import InputError
from anchor_bim.run.job import job_files
from ifc_samples import parts
from ifc_samples.builder import Model, at
from tests.helpers import codes
from tests.survey.support import block

PROJECT = {"units": "si", "loads": [{"N": 10_000}]}


def job(tmp_path, files):
    (tmp_path / "sub").mkdir()
    for name in ("a.ifc", "sub/b.ifc", "loads.csv"):
        (tmp_path / name).touch()
    (path := tmp_path / "job.toml").write_text(f"[files]\n{files}\n")
    return path


def test_the_listed_files_are_found_from_the_projects_folder(tmp_path):
    path = job(tmp_path, "models = ['a.ifc', 'sub\\b.ifc']\nloads = 'loads.csv'")
    assert job_files([path], None, []) == (
        (tmp_path / "a.ifc", tmp_path / "sub/b.ifc"),
        path,
        (tmp_path / "loads.csv",),
    )
    assert job_files([tmp_path / "c.ifc"], path, []) == ((tmp_path / "c.ifc",), path, (tmp_path / "loads.csv",))
    assert job_files([path], path, [tmp_path / "new.csv"]).loads == (tmp_path / "new.csv",)


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ("models = ['gone.ifc']", "lists gone.ifc, which is not in"),
        ("loads = ['loads.csv']", "lists no model"),
        ("model = ['a.ifc']", 'did you mean "models"'),
        ("models = [3]", "file names in quotes"),
    ],
)
def test_a_list_that_cannot_be_followed_is_an_error(tmp_path, files, said):
    with pytest.raises(InputError, match=said):
        job_files([job(tmp_path, files)], None, [])


def written(path, width, *, with_base=True):
    """The builder numbers GlobalIds in order, so these models share that of their footing."""
    model = Model()
    parts.footing(model, width, 1000, 600)
    if with_base:
        parts.headed_base(model, "BP1", at(), spacing=(200, 200), h_ef=200)
    return model.write(path)


@pytest.mark.parametrize(
    ("other", "found"),
    [
        ({"width": 600}, {"run.two_revisions"}),
        ({"width": 1000}, {"run.two_revisions"}),
        ({"width": 1000, "with_base": False}, set()),
        ({"width": 600, "with_base": False}, {"run.differing_copies"}),
    ],
)
def test_revisions_never_pass_together_and_a_copy_of_a_footing_does(tmp_path, other, found):
    paths = [written(tmp_path / "a.ifc", 1000), written(tmp_path / "b.ifc", **other)]
    (result,) = anchor_bim.check_model(paths, project=PROJECT).connections
    assert codes(result) & {"run.two_revisions", "run.differing_copies"} == found
    assert result.status == ("incomplete" if found else "pass")


def test_a_listed_file_that_another_replaces_is_named(tmp_path):
    path = job(tmp_path, "models = ['a.ifc']")
    assert "project.files_replaced" in codes(anchor_bim.check_model(written(tmp_path / "c.ifc", 1000), project=path))


@pytest.mark.parametrize(
    ("kind", "width", "depth", "edge", "thickness"),
    [("IfcFooting", 600, 600, 200, 600), ("IfcFooting", 3000, 300, 400, 300), ("IfcSlab", 3000, 250, 1400, 600)],
)
def test_a_member_that_two_files_draw_under_other_ids_counts_as_the_lesser(
    tmp_path, kind, width, depth, edge, thickness
):
    """A slab that overlaps a footing is another member, and adds to it."""
    other = Model("Another export")
    block(other, width, width, -depth, 0, kind=kind)
    paths = [written(tmp_path / "a.ifc", 1000), other.write(tmp_path / "b.ifc")]
    (result,) = anchor_bim.check_model(paths, project=PROJECT).connections
    assert (min(result.edge_distances), result.connection.concrete.thickness) == (edge, thickness)
    assert ("survey.disputed_concrete" in codes(result)) == (kind == "IfcFooting")
