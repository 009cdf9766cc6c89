"""Fixings that show at no open face, and what looks like them."""

import pytest

from ifc_samples import parts, solids
from ifc_samples.builder import at
from ifc_samples.solids import box, cylinder, nut, rectangle
from tests.survey.census.test_everyday_things import PROXY, WALL, beam, room
from tests.survey.census.test_fixings import plate
from tests.survey.support import SQUARE, block, blocking, only, surveyed


def buried(m):
    plate(m, -120, -100)
    parts.column(m, -100)


def under_a_topping(m):
    block(m, 3000, 3000, 0, 80, name="Topping")
    plate(m, -15, 0)


def angle(length, x=4000):
    section = [(-75, 0), (-75, -8), (-8, -8), (-8, -75), (0, -75), (0, 0)]
    return lambda m: m.element("IfcMember", "L75", [solids.prism(m, section, 0, length)], at(x, tilt=90), parts.STEEL)


def bolt(length, where):
    return lambda m: m.element("IfcMechanicalFastener", "M20", [], where, NominalDiameter=20.0, NominalLength=length)


def column_in_two_solids(m, material=None):
    m.element("IfcColumn", "C1", [box(m, 300, 300, 0, 20), box(m, 150, 150, 20, 3000)], None, material)


def column_in_one_mesh(m):
    rings = [(rectangle(size, size), level) for size, level in ((300, 30), (300, 50), (120, 50), (120, 3000))]
    m.element("IfcColumn", "C1", [solids.brep(m, solids.loft(rings))], None, parts.STEEL)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (buried, "buried in the concrete under a column"),
        (under_a_topping, "like an embed plate"),
        (angle(1500), "like an embed plate"),
        (angle(3500), "like an embed plate"),
        (bolt(200.0, WALL @ at(z=10)), "has no solid geometry"),
        (column_in_two_solids, "a plate of its own"),
        (column_in_one_mesh, "a plate of its own"),
    ],
)
def test_it_is_unresolved(make, words):
    make(model := room())
    (found,) = surveyed(model).unresolved
    assert words in found.line


def buried_splice(m):
    parts.column(m, -3120)
    buried(m)


def holed_beam(m):
    short = beam(m, 800, 300, at(z=-250))
    for point in rectangle(90, 400):
        m.opening(short, [cylinder(m, 22, -270, -240, *point)])


def trimmer(m):
    holed_beam(m)
    beam(m, 4000, 400, at(0, 510, -250, turn=90))


def nameless_weld(m):
    m.element("IfcFastener", None, [solids.prism(m, [(0, 0), (8, 0), (0, 8)], -60, 100)], None, parts.STEEL)


def figure(m):
    m.element(PROXY, "RPC Male:Alex", [box(m, 250, 100, 0, 20), box(m, 120, 90, 20, 900), box(m, 400, 200, 900, 1700)])


@pytest.mark.parametrize(
    "make",
    [
        buried_splice,
        trimmer,
        nameless_weld,
        figure,
        bolt(60.0, at(z=-270)),
        bolt(200.0, at(z=1500)),
        lambda m: column_in_two_solids(m, parts.CONCRETE),
        lambda m: beam(m, 3000, 140, at()),
    ],
)
def test_it_is_no_fixing(make):
    make(model := room())
    result = surveyed(model)
    assert (result.connections, result.unresolved) == ((), ())


def test_a_beam_that_nothing_else_holds_hangs_from_its_holes():
    holed_beam(model := room())
    assert len(only(model).anchors) == 4


def test_rods_in_the_plinth_of_a_pump_are_found():
    m = room()
    rods = [each for point in SQUARE for each in (cylinder(m, 16, 100, 360, *point), nut(m, 24, 320, 333, *point))]
    m.element("IfcPump", "P1", [box(m, 900, 700, 0, 300), box(m, 300, 300, 300, 320), *rods])
    connection = only(m)
    assert len(connection.anchors) == 4 and "survey.no_host" in blocking(connection)
