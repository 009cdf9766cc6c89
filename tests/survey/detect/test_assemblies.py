"""An anchor with its mortar, plug, clip, socket, coupler or bar is one anchor, and only a real head is one."""

from math import pi

import pytest

from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.survey.support import block, blocking, each, facts, footing_with_plate, only, says, surveyed, texts

PROXY = "IfcBuildingElementProxy"


def turned(model, *steps):
    return solids.brep(model, solids.loft([(solids.regular(size, 24), level) for size, level in steps]))


def bolt(model, diameter=16, low=-150, name=None):
    """With its nut on the plate."""
    items = [solids.cylinder(model, diameter, low, 50), solids.nut(model, 1.5 * diameter, 20, 33)]
    return model.element(PROXY, name, items, None, "8.8")


def settled(*models):
    """The one connection, of a survey that leaves nothing open."""
    result = surveyed(*models)
    (connection,) = result.connections
    assert (result.unresolved, blocking(connection), len(connection.anchors)) == ((), set(), 1)
    return connection


def measures(connection):
    return (*(facts(connection).get(f"anchor.{key}") for key in ("diameter", "h_ef", "type")),)


@pytest.mark.parametrize("name", [None, "Mortar"])
@pytest.mark.parametrize(("size", "wall", "low"), [(18, 1, -154), (18, 9, -190), (22, 3, -190), (22, 11, -150)])
def test_mortar_adds_neither_depth_nor_width(name, size, wall, low):
    model = footing_with_plate()
    bolt(model)
    mortar = solids.pipe(model, size, wall, low, 0) if 2 * wall < size else solids.cylinder(model, size, low, 0)
    model.element(PROXY, name, [mortar])
    assert measures(settled(model)) == (16, 150, None)


def test_the_mortar_may_name_the_type():
    model = footing_with_plate()
    bolt(model)
    model.element(PROXY, "Injection resin", [solids.pipe(model, 18, 1, -150, 0)])
    assert measures(settled(model)) == (16, 150, "adhesive")


def test_a_plug_is_no_socket():
    model = footing_with_plate()
    bolt(model, 10, -30)
    model.element(PROXY, "Nylon plug", [solids.pipe(model, 14, 2, -70, 0)])
    assert measures(settled(model)) == (10, 30, None)


TIPS = {
    "chamfered plug": lambda m: [turned(m, (17, -150), (24, -147), (24, 0))],
    "plug with a round end": lambda m: [turned(m, (10, -152), (18, -151), (22, -149), (24, -146), (24, 0))],
    "cone with a rim": lambda m: [turned(m, (24, -150), (24, -144), (16, -120))],
    "cone and rim apart": lambda m: [turned(m, (24, -144), (16, -120)), solids.cylinder(m, 24, -150, -144)],
    "bulb": lambda m: [turned(m, (24, -150), (22.5, -146), (20.5, -141), (18, -135), (16, -129))],
    "cone under a sleeve": lambda m: [solids.cylinder(m, 24, -150, -140), solids.pipe(m, 22, 3, -140, -60)],
    "undercut cone": lambda m: [turned(m, (30, -150), (16, -128))],
    "washer": lambda m: [solids.pipe(m, 30, 7, -150, -147)],
}


@pytest.mark.parametrize("tip", TIPS)
def test_no_head(tip):
    model = footing_with_plate()
    bolt(model)
    model.element(PROXY, None, TIPS[tip](model))
    assert measures(settled(model)) == (16, 150, None)


def test_a_head_on_a_drawn_thread():
    model = footing_with_plate()
    thread = [(13 if level % 4 else 16, level) for level in range(-140, 52, 2)]
    model.element(PROXY, None, [turned(model, (30, -150), (30, -140), *thread)])
    connection = settled(model)
    assert measures(connection) == (16, 140, "headed")
    assert facts(connection)["anchor.A_brg"] == pytest.approx(pi / 4 * (30**2 - 16**2), rel=1e-3)


def test_a_head_bears_outside_a_thicker_shank_and_a_waist_counts():
    model = footing_with_plate()
    steps = (40, -212), (40, -200), (24, -200), (24, -100), (16, -100), (16, -60), (20, -60), (20, 50)
    model.element(PROXY, None, [turned(model, *steps)])
    connection = settled(model)
    assert measures(connection) == (16, 200, "headed")
    assert facts(connection)["anchor.A_brg"] == pytest.approx(pi / 4 * (40**2 - 24**2), rel=1e-3)


@pytest.mark.parametrize("hollow", [True, False])
@pytest.mark.parametrize("name", [None, "Cast-in socket M16"])
def test_a_socket_in_another_file_sets_the_depth(hollow, name):
    steel, concrete = Model("Steel"), Model("Concrete")
    parts.plate(steel, "BP1", 300, 300, 0, 20)
    steel.element(PROXY, None, [solids.cylinder(steel, 16, -30, 20), solids.nut(steel, 24, 20, 30)])
    parts.footing(concrete, 1000, 800, 600)
    socket = solids.pipe(concrete, 22, 3, -142, 0) if hollow else solids.cylinder(concrete, 22, -142, 0)
    concrete.element(PROXY, name, [socket, solids.cylinder(concrete, 45, -150, -142)])
    connection = settled(steel, concrete)
    assert (measures(connection), each(connection, "embedded_length")) == ((16, 142, None), [150])
    assert says(texts(connection, "assumed"), "screwed into sockets")


def test_a_drop_in_sleeve_sets_the_depth():
    model = footing_with_plate()
    bolt(model, low=-20)
    model.element(PROXY, None, [solids.pipe(model, 20, 2, -65, 0)])
    assert measures(settled(model)) == (16, 65, None)


def test_a_wedge_anchor_in_pieces_has_the_diameter_of_its_shank():
    model = footing_with_plate()
    bolt(model, low=-110)
    neck, clip = solids.cylinder(model, 11, -135, -110), solids.pipe(model, 16.5, 2.6, -132, -110)
    model.element(PROXY, None, [neck, clip, turned(model, (16, -150), (11, -135))])
    assert measures(settled(model)) == (16, 150, None)


def test_a_loose_duct_is_no_socket():
    model = footing_with_plate()
    bolt(model, low=-50)
    model.element(PROXY, None, [solids.pipe(model, 36, 1, -300, 0)])
    assert each(only(model), "h_ef") == [50]


@pytest.mark.parametrize("recess", [0, 4])
@pytest.mark.parametrize("tilt", [0, 180])
@pytest.mark.parametrize("length", [400, 595])
def test_a_coupler_bar_enters_at_its_coupler(tilt, recess, length):
    model = Model()
    block(model, 1000, 200, -300, 300)
    top = 300 - recess
    items = [solids.cylinder(model, 20, 300 - length, top - 40), solids.pipe(model, 32, 6, top - 90, top)]
    model.element(PROXY, None, items, at(tilt=tilt), parts.STEEL)
    connection = only(model)
    assert each(connection, "position") == [(0, 0, -300 if tilt else 300)]
    assert each(connection, "embedded_length") == [length]


@pytest.mark.parametrize("coupled", [False, True])
@pytest.mark.parametrize("bar", [20, 25])
def test_a_headed_reinforcing_bar_under_a_thread(coupled, bar):
    """The grade of the thread is not that of the bar."""
    model = footing_with_plate()
    bolt(model, 20, -40 if coupled else -150)
    if coupled:
        model.element(PROXY, None, [solids.pipe(model, 34, 7, -110, 0)])
    items = [solids.cylinder(model, bar, -250, -90 if coupled else -150), solids.cylinder(model, 60, -262, -250)]
    model.element("IfcReinforcingBar", "Bar", items, None, "B500B")
    model.element("IfcReinforcingBar", "Passing", [solids.cylinder(model, 20, -550, -40, x=30)], None, "B500B")
    connection = settled(model)
    assert measures(connection) == (20, 250, "headed")
    assert facts(connection).get("anchor.steel") != "8.8"


@pytest.mark.parametrize(
    ("name", "drawn", "taken"),
    [
        ("Bolt M16", 13.546, 16),
        ("Bolt M16", 13.835, 16),
        ("Bolt M20x200", 17, 20),
        ('Rod 3/4" dia', 0.6273 * 25.4, 19.05),
        ("Bolt", 13.546, 13.546),
        ("Bolt M24", 20, 20),
        ("Bolt M12", 10, 10),
        ("Bolt M16", 14, 14),
        ("Bolt M20", 13.546, 13.546),
    ],
)
def test_a_core_is_the_stated_thread_and_a_smaller_rod_is_not(name, drawn, taken):
    """ISO 724 and ASME B1.1 give the cores."""
    model = footing_with_plate()
    model.element(PROXY, name, [solids.cylinder(model, drawn, -150, 50), solids.cylinder(model, 40, -162, -150)])
    found = facts(only(model))
    assert found["anchor.diameter"] == pytest.approx(taken)
    assert found["anchor.A_brg"] <= pi / 4 * (40**2 - taken**2) + 0.01


@pytest.mark.parametrize(("width", "outside"), [(500, True), (700, False)])
def test_a_common_head_plate_that_leaves_the_side(width, outside):
    model = Model()
    block(model, width, 800, -600, 0)
    parts.plate(model, "BP1", 300, 300, 0, 20)
    bolt(model, low=-220)
    model.element("IfcPlate", None, [solids.box(model, 600, 300, -220, -200)])
    assert ("survey.end_past_edge" in blocking(only(model))) == outside
