"""Anchor channels, recess formers, ducts and other things that are cast in beside ordinary anchors."""

import pytest

from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from ifc_samples.solids import box, cylinder, nut, pipe
from tests.survey.support import base_alone, block, blocking, codes, each, only, surveyed

PROXY, PART = "IfcBuildingElementProxy", "IfcDiscreteAccessory"
LIPPED = [(-20, -22), (20, -22), (20, 0), (9, 0), (9, -5), (17, -5), (17, -19), (-17, -19), (-17, -5), (-9, -5)]
LIPPED += [(-9, 0), (-20, 0)]
ALONG_Y = at(tilt=90)


def slab():
    model = Model()
    block(model, 3000, 3000, -300, 0)
    return model


def studs(model, top, where=None):
    for y in (-125, 125):
        items = [cylinder(model, 10, top - 70, top, 0, y), cylinder(model, 20, top - 75, top - 70, 0, y)]
        model.element("IfcMechanicalFastener", "Anchor", items, where, parts.STEEL)


CHANNELS = {
    "one extrusion": lambda m: ([solids.prism(m, LIPPED, -175, 175)], ALONG_Y),
    "a closed tube": lambda m: (
        [solids.prism(m, solids.rectangle(40, 22, 0, -11), -175, 175, [solids.rectangle(34, 16, 0, -11)])],
        ALONG_Y,
    ),
    "three strips": lambda m: ([box(m, 40, 350, -22, -19), *(box(m, 3, 350, -19, 0, x) for x in (-18.5, 18.5))], None),
    "a solid bar": lambda m: ([box(m, 40, 350, -22, 0)], None),
}


@pytest.mark.parametrize("has_concrete", [True, False])
@pytest.mark.parametrize("style", CHANNELS)
def test_a_nameless_channel_is_no_plate_with_studs(style, has_concrete):
    model = slab() if has_concrete else Model()
    model.element(PART, "Part 7", *CHANNELS[style](model), parts.STEEL)
    studs(model, -22)
    result = surveyed(model)
    assert result.connections == ()
    assert [(kind.kind, len(kind.items), kind.accept) for kind in result.unresolved] == [("cast_in", 1, None)]


def test_no_role_makes_a_plate_of_a_named_channel():
    model = slab()
    model.element(PART, "HTA-CE 40/22", [box(model, 40, 350, -5, 0)], None, parts.STEEL)
    studs(model, -5)
    result = surveyed(model, role_of=lambda element: "plate" if element.ifc_class == PART else None)
    assert (result.connections, [kind.kind for kind in result.unresolved]) == ((), ["cast_in"])


def test_the_bolt_in_a_channel_is_no_anchor():
    model = slab()
    model.element(PART, None, *CHANNELS["one extrusion"](model), parts.STEEL)
    studs(model, -22)
    bolt = [cylinder(model, 12, -16, 40), nut(model, 19, 10, 20)]
    model.element("IfcMechanicalFastener", None, bolt, None, parts.STEEL)
    parts.plate(model, "Bracket", 120, 120, 0, 10)
    result = surveyed(model)
    assert (result.connections, [len(kind.items) for kind in result.unresolved]) == ((), [1])


@pytest.mark.parametrize(("width", "thickness"), [(50, 8), (100, 20), (150, 60)])
def test_a_flat_with_studs_is_no_channel(width, thickness):
    model = slab()
    model.element(PART, "Part 7", [box(model, width, 350, -thickness, 0)], None, parts.STEEL)
    studs(model, -thickness)
    assert len(only(model).anchors) == 2


def lifting_anchor(m):
    return [cylinder(m, 14, -173, -18), cylinder(m, 26, -18, -11), cylinder(m, 35, -181, -173)]


def socket(m):
    return [pipe(m, 22, 3, -100, -10), cylinder(m, 14, -173, -100), cylinder(m, 35, -181, -173)]


def bowl(m):
    rings = [(solids.regular(width, 16), level) for width, level in ((30, -37), (55, -28), (70, -14), (74, 0))]
    return solids.brep(m, solids.loft(rings))


@pytest.mark.parametrize(
    ("anchor", "ifc_class", "name", "material", "former"),
    [
        (lifting_anchor, PART, None, "Rubber", lambda m: cylinder(m, 74, -35, 0)),
        (lifting_anchor, PART, None, None, bowl),
        (lifting_anchor, PART, "Lifting anchor recess", parts.STEEL, lambda m: cylinder(m, 120, -35, 0)),
        (lifting_anchor, PROXY, "Recess former", None, bowl),
        (lifting_anchor, PART, "Sparing", parts.STEEL, lambda m: box(m, 110, 50, -45, 0)),
        (socket, PART, "Nailing plate", "Plastic", lambda m: cylinder(m, 60, -10, 0)),
        (socket, PART, None, parts.STEEL, lambda m: cylinder(m, 60, -10, 0)),
    ],
)
def test_an_anchor_in_its_former_is_one_connection(anchor, ifc_class, name, material, former):
    model = slab()
    model.element(PART, "Lifting anchor", anchor(model), None, parts.STEEL)
    model.element(ifc_class, name, [former(model)], None, material)
    result = surveyed(model)
    (connection,) = result.connections
    assert (result.unresolved, connection.plate, each(connection, "h_ef")) == ((), None, [173])
    assert "survey.recess" in codes(connection) and connection.host.thickness == 300
    assert blocking(connection) <= {"survey.untyped"}


def test_an_anchor_without_a_former_is_still_buried():
    model = slab()
    model.element(PART, "Lifting anchor", lifting_anchor(model), None, parts.STEEL)
    assert "survey.buried_anchor" in blocking(only(model))


def lag_screw(m, name, material):
    m.element("IfcBeam", None, [box(m, 200, 2000, 1000, 1300)], None, material)
    screw = [cylinder(m, 12, 1120, 1300), nut(m, 19, 1300, 1308)]
    m.element("IfcMechanicalFastener", name, screw, None, parts.STEEL)


def tie_through_beam(m):
    m.element("IfcBeam", None, [box(m, 4000, 10, 1000, 1300)], None, parts.STEEL)
    m.element("IfcMember", None, [cylinder(m, 16, -50, 2500), nut(m, 24, -18, -5)], at(z=1150, tilt=90), parts.STEEL)


def brace_through_concrete(m):
    block(m, 4000, 300, 1000, 1400, kind="IfcBeam")
    rod = [cylinder(m, 20, -1200, 1200), nut(m, 30, 1150, 1166)]
    m.element("IfcMember", None, rod, at(z=1200, tilt=80), parts.STEEL)


def crossing_bar(m):
    m.element(PROXY, None, [box(m, 1200, 6, 0, 120)], None, None)
    m.element(PROXY, None, [cylinder(m, 8, -150, 1850)], at(z=100, tilt=90), None)


@pytest.mark.parametrize(
    "draw",
    [
        lambda m: m.element(PROXY, None, [pipe(m, 68, 2.5, -250, 0)], None, parts.STEEL),
        lambda m: m.element(PROXY, None, [pipe(m, 50, 0.5, -250, 40)], None, None),
        lambda m: lag_screw(m, None, "Timber C24"),
        lambda m: lag_screw(m, "Lag screw", None),
        tie_through_beam,
        brace_through_concrete,
        crossing_bar,
    ],
)
def test_what_is_no_fixing(draw):
    model = slab()
    draw(model)
    result = surveyed(model)
    assert (result.connections, result.unresolved) == ((), ())


def test_a_thick_walled_socket_is_no_duct():
    model = slab()
    model.element(PROXY, None, [pipe(model, 40, 5, -200, 0)], None, parts.STEEL)
    assert [kind.kind for kind in surveyed(model).unresolved] == ["stem"]


@pytest.mark.parametrize(
    ("x", "low", "named"), [(400, 100, True), (400, -900, True), (400, -300, False), (4000, 100, False)]
)
def test_an_opening_that_misses_its_host_is_named_near_the_anchors(x, low, named):
    model = base_alone()
    model.opening(block(model, 9000, 9000, -300, 0), [box(model, 300, 300, low, low + 400, x)])
    assert ("survey.idle_opening" in blocking(only(model))) == named
