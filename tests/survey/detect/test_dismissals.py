"""A round rod, which the search judges, and a square one, which only the census sees, go by the same table."""

import pytest

from anchor_bim.survey.detect.dismissals import DISMISSALS
from ifc_samples import parts, solids
from ifc_samples.builder import Model
from tests.survey.support import block, surveyed

PROXY = "IfcBuildingElementProxy"
BARS = {
    "round": lambda model, low, high: solids.cylinder(model, 20, low, high),
    "square": lambda model, low, high: solids.box(model, 20, 20, low, high),
}


def survey_of(bar, ifc_class, name, low, high):
    model = Model()
    block(model, 3000, 3000, -400, 0)
    model.element(ifc_class, name, [BARS[bar](model, low, high)], None, parts.STEEL)
    return surveyed(model)


@pytest.mark.parametrize("bar", BARS)
@pytest.mark.parametrize(
    ("ifc_class", "name", "low", "high", "row"),
    [
        (PROXY, None, -300, -20, "reinforcement"),
        (PROXY, None, -200, 900, "post"),
        (PROXY, "Bollard", -200, 200, "other_name"),
        (PROXY, "Weld", -200, 50, "weld"),
        ("IfcRailing", None, -200, 200, "other_class"),
    ],
)
def test_both_ways_of_seeing_give_the_same_reason(bar, ifc_class, name, low, high, row):
    result = survey_of(bar, ifc_class, name, low, high)
    assert (result.connections, result.unresolved) == ((), ())
    assert [note.subjects for note in result.notes if note.code == "survey.not_anchors"] == [(row,)]


@pytest.mark.parametrize("bar", BARS)
def test_a_fastener_just_under_the_surface_is_no_reinforcement(bar):
    result = survey_of(bar, "IfcMechanicalFastener", None, -300, -20)
    assert result.connections or result.unresolved


def test_each_row_has_a_name_of_its_own():
    assert len({row.name for row in DISMISSALS}) == len(DISMISSALS)
