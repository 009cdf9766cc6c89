"""The search for a column's base, beside an exhaustive one, and for the kinds of column that it has to serve."""

from dataclasses import replace
from itertools import product

import pytest
import shapely

import anchor_bim
from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.design.catalogue import Catalogue
from anchor_bim.checks.design.search import LoadedColumn, cost, design_column, design_together, trial
from anchor_bim.checks.design.stock import stock_for
from anchor_bim.readers.products import Catalog
from tests.checks.steelwork.plates import SHS, centred, i_section
from tests.helpers import box

HEB = i_section(200, 200, 15, 9)
CHANNEL = {"outline": shapely.box(-25, -100, 55, 100).difference(shapely.box(-17, -88, 60, 88))}


def bare(member, loads, *, size=2000, thickness=600, method="en1992-4"):
    concrete = {"strength": 30, "thickness": thickness, "outline": centred(size, size)}
    return anchor_bim.connection(
        units="si", method=method, concrete=concrete, anchor={"positions": [(0, 0)]}, member=member, loads=loads
    )


def column(*args, **keys):
    connection = bare(*args, **keys)
    return LoadedColumn(connection.member.section, lambda base: base.under(connection))


def assert_sound(found):
    assert found.result.status == "pass"
    assert not [note.code for note in with_effect(found.result.notes, "assumed") if note.code.startswith("build.")]
    assert len(found.base.positions) >= 4


@pytest.mark.parametrize("loads", [{"N": -100e3, "Mx": 35e6, "Vy": 10e3}, [{"N": 220e3}, {"N": -900e3}]])
def test_the_cost_is_within_three_per_cent_of_an_exhaustive_search(loads):
    sizes = {"plate_thicknesses": (15, 20, 30), "rod_diameters": (16, 24), "depths": (300,), "rod_counts": (4,)}
    stock = stock_for("en1992-4", "si", plate_step=50, weld_legs=(8,), lugs=False, reinforcement=False, **sizes)
    own = column(HEB, loads)
    found, catalogue = design_column(own, stock), Catalogue(own.section, stock, True, 600, "8.8")
    plans = range(250, 500, 50)
    choices = product(catalogue.rough(), plans, plans, (15, 20, 30), (16, 24), (0, 1))
    every = {
        catalogue.refitted(replace(rough, width=w, length=n, thickness=t, diameter=d, head=head), 4, may_grow=False)
        for rough, w, n, t, d, head in choices
    }
    cheaper = [base for base in every if base and cost(base) < cost(found.base) / 1.03]
    assert_sound(found)
    assert cheaper
    assert not [base for base in cheaper if (result := trial(own, base, stock)) and result.status == "pass"]


@pytest.mark.parametrize("method", ["en1992-4", "aci318-19"])
@pytest.mark.parametrize("member", [SHS, {"shape": "pipe", "width": 168, "wall": 6}, CHANNEL])
def test_tubes_pipes_and_channels_get_a_base_with_no_question_open(member, method):
    loads = [{"N": -200e3, "Vx": 5e3}, {"N": 20e3, "Mx": 4e6, "Vy": 4e3}]
    assert_sound(design_column(column(member, loads, method=method), stock_for(method, "si")))


def test_a_large_shear_under_uplift_gets_a_lug():
    found = design_column(
        column(HEB, {"N": 20e3, "Vy": 150e3}, size=3000), stock_for("en1992-4", "si", rod_diameters=(16, 20))
    )
    assert_sound(found)
    assert (found.base.shear_path, found.base.lug.angle) == ("shear lug", 90)


def test_a_named_product_is_set_in_normal_holes(tmp_path):
    stock = stock_for("en1992-4", "si", product=Catalog(tmp_path).products["hilti-hst3"])
    found = design_column(column(SHS, [{"N": -100e3}, {"N": 20e3, "Vx": 2e3}], thickness=250), stock)
    assert_sound(found)
    assert (found.base.holes, found.result.connection.anchor.type) == ("normal", "expansion")


def test_one_base_serves_columns_that_need_different_things():
    columns, stock = [column(HEB, {"N": -1300e3}), column(HEB, {"N": 120e3})], stock_for("en1992-4", "si")
    base = design_together(columns, stock).base
    assert [anchor_bim.check(each.connect(base)).status for each in columns] == ["pass", "pass"]


def test_a_column_that_nothing_fits_has_a_nearest_miss():
    found = design_column(
        column(HEB, {"N": 600e3}, size=700, thickness=200), stock_for("en1992-4", "si", rod_counts=(4,))
    )
    assert (found.base, found.result.status) == (None, "fail")
    assert found.nearest


def test_a_missing_input_is_the_reason_and_not_a_size():
    found = design_column(column(HEB, {"N": 120e3, "seismic": True}), stock_for("en1992-4", "si"))
    assert (found.base, found.result.status) == (None, "incomplete")
    assert "seismic.category" in found.result.missing_keys


def test_a_plate_stays_on_the_concrete():
    connection = bare(HEB, {"N": -100e3})
    connection = replace(
        connection, concrete=replace(connection.concrete, outline=shapely.Polygon(box(-90, -900, 900, 900)))
    )
    own = LoadedColumn(connection.member.section, lambda base: base.under(connection))
    assert design_column(own, stock_for("en1992-4", "si")).base is None


def test_a_member_without_anchors_is_given_a_whole_base():
    connection = bare(HEB, {"N": -300e3})
    origins = {key: origin for key, origin in connection.origins.items() if key != "anchor.positions"}
    result = anchor_bim.design(replace(connection, anchor=replace(connection.anchor, positions=()), origins=origins))
    assert (result.status, len(result.connection.anchor.positions)) == ("pass", 4)
    assert result.design.message.startswith("Use a plate of")
