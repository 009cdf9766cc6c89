import io
import math
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import pytest
import shapely

from anchor_bim.designed import Undesigned
from anchor_bim.errors import InputError
from anchor_bim.outputs.details import detail_pages, figures
from anchor_bim.outputs.details.dxf import dxf_bytes
from tests.outputs.details.frame import BASE, COLUMNS, RODS, framed

NAME = "<b>&%%c\\U+00D8 Stütze"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return framed(tmp_path_factory.mktemp("frame"), names={"C3": NAME})


def drawing(run):
    return ezdxf.read(io.StringIO(dxf_bytes(run).decode()))


def test_a_detail_has_every_dimension_of_its_base(run):
    (detail,), _ = figures(run)
    found = sorted(float(text.text) for text in detail.texts if text.layer == "dimensions")
    plan, section = [50, 220, 50, 320, 50, 420, 50, 520], [300, BASE.projection, BASE.rod_length, 30, 25]
    assert found == sorted(plan + section)


def test_the_rods_are_set_out_where_they_stand(run):
    _, (plan, _) = figures(run)
    expected = []
    for x, y, turn in COLUMNS.values():
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        expected += [(round(x + a * cos - b * sin), round(y + a * sin + b * cos)) for a, b in RODS]
    rods = [tuple(map(round, circle.centre)) for circle in plan.circles if circle.layer == "rods"]
    assert sorted(rods) == sorted(expected)
    assert {text.text for text in plan.texts if text.layer == "dimensions"} == {"6000", "5000"}


def test_a_column_without_a_base_is_marked_on_the_plan(run):
    (kind,), bare = run.bases.types, Undesigned(run.connections[0].found, ())
    bases = replace(run.bases, types=(replace(kind, connections=kind.connections[1:]),), undesigned=(bare,))
    _, (plan, _) = figures(replace(run, bases=bases))
    assert sum(text.text.endswith("NO BASE") for text in plan.texts) == 1
    assert sum(circle.layer == "rods" for circle in plan.circles) == 12


def test_the_table_measures_from_the_grid(run):
    _, (_, table) = figures(run)
    (level,) = (text.at[1] for text in table.texts if text.text == "C4")
    row = [text.text for text in table.texts if text.at[1] == level]
    assert row == ["4", "C4", "BP1", "6150", "5000", "on 2, 150 toward +X of B", "120°", "0", f"{BASE.projection:g}"]


@pytest.mark.parametrize("units", ["si", "us"])
def test_no_text_hides_another(run, units):
    for figure in (each for row in figures(replace(run, units=units)) for each in row):
        boxes = [shapely.Polygon(text.corners) for text in figure.texts]
        assert not any(first.intersects(second) for first, second in combinations(boxes, 2))


@pytest.mark.parametrize(("units", "code", "radius"), [("si", 4, 12), ("us", 1, 12 / 25.4)])
def test_the_dxf_is_at_full_size_in_the_projects_unit(run, units, code, radius):
    document = drawing(replace(run, units=units))
    assert (document.units, document.header["$MEASUREMENT"], document.audit().errors) == (code, units == "si", [])
    assert {entity.dxftype() for entity in document.modelspace()} == {"LWPOLYLINE", "CIRCLE", "TEXT"}
    rods = document.modelspace().query('CIRCLE[layer=="AB-RODS"]')
    assert [circle.dxf.radius for circle in rods] == pytest.approx([radius] * (4 + 16))


def test_names_stay_text(run):
    assert NAME in [text for page in detail_pages(run) for text in ElementTree.fromstring(page.svg).itertext()]
    assert "<b>&% %c\\ U+00D8 Stütze" in [text.plain_text() for text in drawing(run).modelspace().query("TEXT")]


def test_a_run_without_bases_has_no_drawings(run):
    assert detail_pages(replace(run, bases=None)) == []
    with pytest.raises(InputError, match="no base was designed"):
        dxf_bytes(replace(run, bases=None))
