"""A design is saved as rules, which read back as the same bases."""

from dataclasses import replace

import pytest

from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.design.base import Base
from anchor_bim.designed import BaseDesign, BaseType
from anchor_bim.errors import InputError
from anchor_bim.readers.bases import rule_tables
from anchor_bim.readers.project import read_project
from anchor_bim.run.design.edits import edited, moved
from tests.run.test_feet import checked, frame

RODS = tuple((x, y) for x in (-100.0, 100.0) for y in (-200.0, 200.0))
PLAIN = Base(
    300.0, 500.0, 25.0, "S275", RODS, "outside", 20.0, 250.0, "8.8", 22.0, 37.0, 3.0, "normal", 30.0, 8.0, 480.0, False
)
DESIGN = BaseDesign((BaseType("BP1", PLAIN, ("a", "b")), BaseType("BP2", replace(PLAIN, thickness=40.0), ("c",))))


def test_a_saved_base_reads_back_whole():
    base = replace(
        PLAIN, lug=ShearLug(150.0, 25.0, 80.0, angle=90.0), bars=Reinforcement(tension_area=400.0, f_y=500.0)
    )
    (rule,) = read_project({"rule": rule_tables(BaseDesign((BaseType("BP7", base, ("a",)),)), "si")}).rules
    assert (rule.base_mark, rule.base) == ("BP7", base)


def test_a_saved_base_is_checked_without_the_defaults_for_other_anchors(tmp_path):
    (table,) = rule_tables(BaseDesign((BaseType("BP1", PLAIN, ("*",)),)), "us")
    run = checked(tmp_path, frame(0, 90), table, anchor={"product": "generic-adhesive", "N_sa": 1}, weld={"throat": 1})
    assert [(each.status, each.connection.anchor.type) for each in run.connections] == [("pass", "headed")] * 2
    assert [(each.mark, len(each.connections)) for each in run.bases.types] == [("BP1", 2)]
    assert run.bases.mass == pytest.approx(2 * PLAIN.mass)


def test_a_type_that_loses_its_last_column_goes():
    assert [(each.mark, each.connections) for each in moved(DESIGN, "c", "BP1").types] == [("BP1", ("a", "b", "c"))]
    assert edited(DESIGN, "BP2", PLAIN).mass == pytest.approx(3 * PLAIN.mass)


def test_an_office_gives_its_own_stock():
    given = {"plate_thicknesses": ["1 in", 30], "rod_steels": "F1554 Gr 55", "rod_counts": [4], "type_price": 0}
    assert read_project({"units": "si", "design": given}).stock == {
        "plate_thicknesses": (25.4, 30),
        "rod_steels": ("F1554-55",),
        "rod_counts": (4,),
        "type_price": 0,
    }


@pytest.mark.parametrize(
    ("project", "said"),
    [
        ({"design": {"rod_diameter": [20]}}, 'did you mean "rod_diameters"'),
        ({"design": {"depths": []}}, "design: depths: the list is empty"),
        ({"design": {"rod_counts": [5]}}, "even number"),
        ({"design": {"layouts": ["beside"]}}, "outside, inside"),
        ({"rule": [{"mark": "C1", "base": {"mark": "BP1", "width": 300}}]}, "rule 1: base: it lacks `length`"),
    ],
)
def test_what_cannot_be_used_is_named(project, said):
    with pytest.raises(InputError, match=said):
        read_project({"units": "si", **project})
