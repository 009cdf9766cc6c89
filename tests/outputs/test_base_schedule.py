"""The schedule of designed bases, and the files that hold it."""

import json
from dataclasses import replace

import openpyxl
import pytest

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import INCH
from anchor_bim.checks.design.base import Base
from anchor_bim.designed import Alternative, BaseDesign, BaseType
from anchor_bim.errors import InputError
from anchor_bim.outputs.base_schedule import length_text, level_text, quantities, type_facts, weight_lines
from anchor_bim.outputs.content.base_pages import base_tables
from tests.helpers import grid
from tests.outputs.examples import sample

BASE = Base(
    width=400, length=500, thickness=20, steel="S355", positions=tuple(grid((-150, 150), (-200, 200))),
    layout="outside", diameter=20, h_ef=300, rod_steel="8.8", hole=26, washer=50, washer_thickness=6, holes="welded",
    grout=30, weld_leg=6, weld_strength=490, by_en=True,
)  # fmt: skip


@pytest.mark.parametrize(("inches", "text"), [(0.75, "3/4"), (1.3125, "1 5/16"), (14, "14"), (2.39, "2.39")])
def test_inches_have_fractions(inches, text):
    assert length_text(inches * INCH, "us") == text


@pytest.mark.parametrize(("inches", "text"), [(1.5, "+0'-1 1/2\""), (-30, "-2'-6\""), (11.99, "+1'-0\"")])
def test_a_level_is_in_feet_and_inches(inches, text):
    assert level_text(inches * INCH, "us") == text


def test_a_type_reads_as_on_a_drawing():
    facts = dict(type_facts(BASE, "si"))
    assert (facts["Plate"], facts["Rods"]) == ("400 × 500 × 20 mm", "4 × M20")
    assert facts["Layout"].startswith("300 × 400 mm") and facts["Washers"].endswith("welded to the plate")


def test_like_parts_of_two_types_are_counted_together():
    types = BaseType("BP1", BASE, ("a", "b", "c")), BaseType("BP2", replace(BASE, width=450), ("d",))
    counts = [(each.item, each.pieces) for each in quantities(BaseDesign(types), "si")]
    assert counts == [("Base plate", 3), ("Base plate", 1), ("Rod", 16), ("Nut", 32), ("Washer", 16)]


def test_the_weight_says_what_another_number_of_types_would_give():
    design = BaseDesign(
        (BaseType("BP1", BASE, ("a",)),) * 2, (), (Alternative(1, None), Alternative(3, 2 * BASE.mass - 5))
    )
    _, fewer, more = weight_lines(design, "si")
    assert "not every column" in fewer and more.endswith("5.0 kg less.")


def test_the_schedule_is_in_the_workbook_and_the_json(tmp_path):
    checked = sample("irregular")
    ids = tuple(result.id for result in checked.connections)
    run = replace(checked, bases=BaseDesign((BaseType("=BP1", BASE, ids),)))
    run.write_schedule(tmp_path / "s.xlsx")
    book = openpyxl.load_workbook(tmp_path / "s.xlsx")
    assert book.sheetnames == ["Base types", "Columns", "Quantities", "Run"]
    assert (book["Base types"]["A2"].value, book["Base types"]["A2"].data_type) == ("=BP1", "s")
    head, *rows = book["Columns"].values
    assert {row[head.index("Underside of plate [mm]")] - row[head.index("Top of concrete [mm]")] for row in rows} == {
        30
    }
    run.write_json(tmp_path / "r.json")
    (written,) = json.loads((tmp_path / "r.json").read_bytes())["base_types"]
    assert (written["mark"], tuple(written["connections"]), written["base"]["width"]) == ("=BP1", ids, 400)
    # The plate alone is 0.4 x 0.5 x 0.02 x 7,850 = 31.4 kg; four rods of 1 kg, with nuts and washers, add about 5.
    assert written["mass"] == pytest.approx(36.5, abs=0.5)


def test_a_size_that_only_the_checks_know_is_in_the_schedule():
    first, second, *_ = sample("irregular").connections
    depth = Note("bars.outer_length", "assumed", "The bars run to a depth of 500 mm.")
    design = BaseDesign((BaseType("BP1", BASE, (first.id, second.id)),))
    run = replace(sample("irregular"), connections=(first.noting(depth), second), bases=design)
    assert dict(base_tables(run, design).types[0].rows)["Required too"] == f"{depth.text} [{first.name}]"


def test_a_check_has_no_schedule(tmp_path):
    with pytest.raises(InputError, match="designed no bases"):
        sample("irregular").write_schedule(tmp_path / "s.xlsx")
