"""The office's library, the job's copies, and sizing among their products."""

import shutil
from pathlib import Path

import pytest

import anchor_bim
from anchor_bim import InputError
from anchor_bim.checks.data.units import INCH
from anchor_bim.readers.products import Catalog, choose_library, keep_copies, library_folder, product_files
from anchor_bim.run.product_choice import design_with
from tests.helpers import build, codes

PACKAGED = product_files()["hilti-kb-tz2"].read_text(encoding="utf-8")
CONFIRMED = PACKAGED.replace("from_report = false", 'from_report = true\ncompared_by = "the checker"')
POST = """units = "us"
concrete = {strength = 4000, thickness = 12, outline = [[-50, -50], [50, -50], [50, 50], [-50, 50]]}
anchor = {product = "hilti-kb-tz2", diameter = 0.5, h_ef = 3.25, positions = [[0, 0]]}
loads = [{N = 2000}]
"""
UNCHOSEN = {"type": "screw", "steel": None, "diameter": None, "h_ef": None}


@pytest.fixture(autouse=True)
def library(tmp_path, monkeypatch):
    for name in ("library", "job"):
        (tmp_path / name).mkdir()
    (tmp_path / "job" / "post.toml").write_text(POST)
    monkeypatch.setenv("ANCHOR_BIM_LIBRARY", str(tmp_path / "library"))
    return tmp_path / "library"


def checked(library):
    return anchor_bim.check(anchor_bim.read_connection(library.parent / "job" / "post.toml"))


def test_a_job_keeps_what_it_used_and_hears_of_a_change_in_the_library(library):
    assert "product.unconfirmed" in codes(checked(library))
    (library / "hilti-kb-tz2.toml").write_text(CONFIRMED.replace("N_sa = 11240", "N_sa = 11000"))
    first = checked(library)
    assert "product.confirmed" in codes(first)
    assert keep_copies([first.connection.anchor.product]) == [library.parent / "job/anchor-products/hilti-kb-tz2.toml"]
    assert checked(library).messages == first.messages

    (library / "hilti-kb-tz2.toml").write_text(CONFIRMED)
    assert codes(checked(library)) - codes(first) == {"product.library_differs"}
    shutil.rmtree(library)
    elsewhere = checked(library)
    assert (elsewhere.messages, elsewhere.connection.anchor.N_sa) == (first.messages, first.connection.anchor.N_sa)


def test_a_library_that_cannot_be_reached_is_named(library):
    library.rmdir()
    assert "product.no_library" in codes(checked(library))
    with pytest.raises(InputError, match="cannot be reached"):
        build(anchor={"product": "our-own"})


def test_a_models_name_finds_the_offices_version_and_never_goes_round_a_broken_one(library):
    (library / "other.toml").write_text("not TOML")
    (library / "hilti-kb-tz2.toml").write_text(CONFIRMED)
    catalog = Catalog(library.parent / "job")
    assert [each.from_report for each in catalog.named_in("Hilti KB-TZ2 1/2", "aci318-19")] == [True]
    assert ["other.toml" in problem for problem in catalog.problems()] == [True]
    (library / "hilti-kb-tz2.toml").write_text(CONFIRMED.replace("N_sa", "N_as"))
    with pytest.raises(InputError, match="N_as"):
        Catalog(library.parent / "job").named_in("Hilti KB-TZ2 1/2", "aci318-19")


def test_a_slip_of_a_unit_blocks_that_size_even_if_it_is_confirmed(library):
    (library / "hilti-kb-tz2.toml").write_text(CONFIRMED.replace("c_min = 2.25", 'c_min = "2.25 mm"'))
    result = checked(library)
    assert (result.status, "product.slip_unit" in codes(result)) == ("incomplete", True)


def test_the_chosen_library_is_remembered(library, tmp_path, monkeypatch):
    monkeypatch.delenv("ANCHOR_BIM_LIBRARY")
    monkeypatch.setattr(Path, "home", lambda: tmp_path / "home")
    assert library_folder().is_relative_to(tmp_path / "home")
    with pytest.raises(InputError, match="no such folder"):
        choose_library(tmp_path / "gone")
    choose_library(library)
    assert library_folder() == library


def test_sizing_lists_each_product_that_works_and_takes_a_confirmed_one(library):
    """A screw of 1/4 in. pulls out below 0.65 x 1,905 lb x (4,000 / 2,500)^0.5 = 1,570 lb, so 2,000 lb needs 3/8 in."""
    connection = build(anchor=UNCHOSEN, loads=[{"N": 2000}])
    options = design_with(connection, library).design.products
    assert {each.id for each in options} == {"hilti-kh-ez", "simpson-titen-hd", "dewalt-screw-bolt"}
    for each in options:
        anchor = UNCHOSEN | {"product": each.id, "diameter": each.diameter / INCH, "h_ef": each.h_ef / INCH}
        alone = anchor_bim.check(build(anchor=anchor, loads=[{"N": 2000}]))
        assert (alone.status, alone.utilisation, each.diameter) == pytest.approx(("pass", each.utilisation, 9.525))

    last = product_files()[options[-1].id]
    (library / last.name).write_text(last.read_text(encoding="utf-8").replace("report = false", "report = true"))
    result = design_with(connection, library)
    assert (result.status, result.connection.anchor.product.id) == ("pass", options[-1].id)


def test_sizing_says_when_no_product_works_or_a_value_belongs_to_one(library):
    result = design_with(build(anchor=UNCHOSEN | {"diameter": 0.25}, loads=[{"N": 9000}]), library)
    assert (result.status, result.design.products, result.design.h_ef) == ("fail", (), None)
    with pytest.raises(InputError, match="N_p_cr"):
        design_with(build(anchor=UNCHOSEN | {"N_p_cr": 2000}), library, among_products=True)
