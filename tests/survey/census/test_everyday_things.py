"""What stands on, lies against or reaches into concrete in any building, and is no fixing."""

import pytest

from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from ifc_samples.solids import box, cylinder, pipe
from tests.survey.support import block, blocking, surveyed

PROXY = "IfcBuildingElementProxy"
WALL = at(0, 2000, 1200, tilt=90)
"""On the face of the wall."""
SOFFIT = at(0, 0, -250, tilt=180)


def room():
    """A slab of 250 with its top at 0, and a wall whose face is at y = 2000."""
    model = Model()
    block(model, 8000, 8000, -250, 0)
    block(model, 8000, 200, 0, 3000, y=2100, name="Wall", kind="IfcWall")
    return model


def beam(model, length, depth, where, name="Beam", kind="IfcBeam"):
    """Along y, with its top at z = 0."""
    section = solids.profile(model, "IfcIShapeProfileDef", depth / 2, depth, 7, 11)
    body = [solids.extrusion(model, section, -length / 2, length / 2)]
    return model.element(kind, name, body, where @ at(z=-depth / 2, tilt=90), parts.STEEL)


def door(m):
    jambs = [box(m, 50, 40, -100, 2100, x) for x in (-475, 475)]
    sill, leaf = box(m, 1000, 120, 0, 12), box(m, 900, 40, 12, 2100)
    m.element("IfcDoor", "Single", [*jambs, sill, leaf, cylinder(m, 16, -30, 200, 400)], None, parts.STEEL)


def chair(kind, sunk):
    def make(m):
        legs = [cylinder(m, 20, -sunk, 430, *at) for at in solids.rectangle(400, 400)]
        m.element(kind, "Stoel 12", [*legs, box(m, 450, 450, 430, 450)])

    return make


def sofa(m):
    legs = [cylinder(m, 30, -80, 60, *at) for at in solids.rectangle(1600, 600)]
    m.element("IfcFurniture", "Sofa", [*legs, box(m, 1800, 800, 60, 400)])


def table(m):
    m.element(PROXY, "Table", [cylinder(m, 450, 0, 12), cylinder(m, 60, 12, 720), cylinder(m, 800, 720, 745)])


def cabinet(m):
    sides = [box(m, 18, 560, 18, 700, x) for x in (-291, 291)]
    m.element(PROXY, "Objekt-014", [box(m, 600, 560, 0, 18), *sides, box(m, 600, 560, 700, 718)])


def shelves(m):
    boards = [box(m, 800, 18, 12, 300, 0, y) for y in (-300, 0, 300)]
    m.element(PROXY, "Objekt-015", [box(m, 800, 700, 0, 12), *boards], WALL)


def curtain_wall(material):
    def make(m):
        pieces = [
            m.element("IfcMember", "50 x 150", [box(m, 50, 150, 0, 2800, x)], None, material) for x in (-625, 625)
        ]
        pieces.append(m.element("IfcMember", "50 x 150", [box(m, 1200, 150, 0, 50)], None, material))
        pieces.append(m.element("IfcPlate", "Solid", [box(m, 1200, 25, 50, 2800)], None, material))
        pieces.append(m.element("IfcPlate", "Solid", [box(m, 900, 900, -20, 5)], WALL, material))
        m.rooted("IfcRelAggregates", RelatingObject=m.element("IfcCurtainWall", "Front", []), RelatedObjects=pieces)

    return make


def stud_wall(m):
    m.element("IfcMember", "Track", [box(m, 1500, 90, 0, 1)], None, parts.STEEL)
    m.element("IfcMember", "Sole plate", [box(m, 1500, 90, 0, 45, 0, 500)], None, "Timber C24")
    for x in (-600, 0, 600):
        m.element("IfcMember", "Stud", [box(m, 45, 90, 45, 2500, x, 500)], None, "Timber C24")


def balusters(m):
    bars = [box(m, 20, 20, -60, 900, x) for x in range(-500, 501, 125)]
    m.element("IfcRailing", "900 mm", [*bars, box(m, 1100, 50, 900, 930), box(m, 1100, 40, 0, 8)], None, parts.STEEL)


def services(m):
    m.element("IfcPipeSegment", "DN25", [pipe(m, 33, 3, -900, 900)], None, parts.STEEL)
    m.element(PROXY, "Riser 1", [cylinder(m, 22, -1500, 1500, 300)])
    m.element("IfcWasteTerminal", "Gully", [box(m, 150, 150, -5, 0, 900), pipe(m, 50, 3, -240, -5, 900)])
    m.element("IfcLightFixture", "Downlight", [cylinder(m, 120, 0, 4), cylinder(m, 50, -90, 0)], SOFFIT @ at(-900))
    m.element("IfcOutlet", "Socket", [box(m, 86, 86, 0, 8), box(m, 60, 60, -45, 0)], WALL)


def sprinkler(m):
    body = [cylinder(m, 70, 0, 3), cylinder(m, 15, -50, 40), cylinder(m, 30, 40, 42)]
    m.element("IfcFireSuppressionTerminal", "Pendent", body, SOFFIT)


def tap(m):
    body = [each for x in (-75, 75) for each in (cylinder(m, 15, -60, 60, x), cylinder(m, 65, 0, 10, x))]
    m.element("IfcSanitaryTerminal", "Mixer", [*body, box(m, 220, 45, 60, 105)], WALL)


def floor_beams(m):
    beam(m, 6000, 400, at(z=-250))
    beam(m, 1500, 200, at(760, 0, -250, turn=90))
    m.element("IfcPlate", "Fin", [box(m, 150, 10, -600, -261, 80, 9)], None, parts.STEEL)


def shear_studs(m):
    beam(m, 4000, 300, at(z=-250))
    beam(m, 4000, 140, at(1000, 0, -250))
    stud = solids.mapping(m, [cylinder(m, 19, -250, -160), cylinder(m, 32, -160, -150)])
    parts.anchors(m, stud, [(x, y) for x in (0, 1000) for y in (-400, 0, 400)], name="Shear stud", steel=parts.STEEL)


def splice(m):
    parts.column(m, -2400)
    for y in (-86, 86):
        m.element("IfcPlate", "Splice", [box(m, 160, 12, 20, 900, 0, y)], None, parts.STEEL)


def cap_plate(m):
    """The column ends under a beam, and the beam lies under the slab."""
    beam(m, 6000, 120, at(z=-250))
    parts.plate(m, "P1", 200, 200, -385, -370).Name = "Cap"
    parts.column(m, -3385)


def stair_stringer(m):
    m.element("IfcMember", "Stringer", [box(m, 12, 250, -80, 4000)], at(tilt=55), parts.STEEL)
    m.element("IfcPlate", "Tread", [box(m, 900, 250, 140, 146, 456, -200)], None, parts.STEEL)


def covers(m):
    m.element(PROXY, "Manhole cover", [box(m, 600, 600, -30, 0)], None, "Cast iron")
    m.element("IfcPlate", "Grating 30x3", [box(m, 1000, 300, -30, 0, 1500)], None, parts.STEEL)
    m.element(PROXY, "Stair nosing", [box(m, 1200, 50, -5, 0, -1500)], None, "Aluminium")


def signs_and_paint(m):
    m.element(PROXY, "Exit", [box(m, 300, 200, 0, 5)], WALL, "Aluminium")
    m.element(PROXY, "Parking bay", [box(m, 100, 1800, 0, 5)])
    m.element(PROXY, "Wheel stop", [box(m, 1600, 150, 0, 100, 1500)])


def starters_and_dowels(m):
    for x in (0, 150):
        m.element("IfcReinforcingBar", "16", [cylinder(m, 16, -200, 600, x)])
        m.element("IfcBeam", "STEK", [cylinder(m, 12, -200, 500, x, 500)], None, "STEEL/B500B")
        m.element(PROXY, "Starter bar", [box(m, 12, 12, -200, 400, x, 1000)])


def piles(m):
    m.element("IfcPile", "P1", [pipe(m, 89, 6, -5000, -100)], None, parts.STEEL)
    m.element("IfcColumn", "Micropile", [cylinder(m, 60, -5000, -100, 900)], None, parts.STEEL)


def plant(m):
    m.element(PROXY, "RPC Tree", [cylinder(m, 60, -200, 2500), cylinder(m, 1500, 2500, 4000)])


def skid(m):
    m.element("IfcUnitaryEquipment", "AHU", [box(m, 1500, 800, 0, 10), box(m, 1400, 700, 10, 1200)], None, parts.STEEL)


def window(m):
    frame = [box(m, 50, 50, -120, 10, x, y) for x, y in solids.rectangle(900, 900)]
    m.element("IfcWindow", "W1", [*frame, box(m, 1000, 150, -20, 10, 0, -550)], WALL, "Aluminium")


def ladder_rungs(m):
    rungs = [cylinder(m, 25, -100, 180, x, y) for x in (-200, 200) for y in (0, 300)]
    m.element(PROXY, "Ladder", rungs, WALL, parts.STEEL)


def joist(m):
    chords = [box(m, 100, 6000, low, low + 10) for low in (-200, -700)]
    ends = (((0, y, -195), (0, y + 400, -690)) for y in range(-2000, 2000, 800))
    m.element(
        "IfcBeam", "24K4", [*chords, *(solids.swept_disk(m, solids.polyline(m, e), 19) for e in ends)], None, "A36"
    )


def nameless_bars(m):
    m.element("IfcMember", "BAR", [cylinder(m, 16, -200, 550)], None, parts.STEEL)
    bars = [cylinder(m, 16, -40, 900, x, 900) for x in range(-500, 501, 250)]
    m.element(PROXY, "Obj", [*bars, *(box(m, 1100, 50, low, low + 10, 0, 900) for low in (90, 900))], None, parts.STEEL)


def on_a_wall(m):
    handle = [cylinder(m, 50, 0, 8, 380), cylinder(m, 20, -100, 60, 380)]
    m.element("IfcDoor", "D", [box(m, 900, 2100, -40, 0), *handle], WALL)
    pipes = [cylinder(m, 12, -60, 80, x, -150) for x in (-80, 80)]
    m.element("IfcFlowTerminal", "Basin", [box(m, 600, 150, 0, 450), *pipes], WALL @ at(1500))


def valve_and_lamp(m):
    m.element("IfcFlowController", "V", [cylinder(m, 25, -80, 40), solids.nut(m, 36, 10, 30), box(m, 100, 20, 40, 50)])
    lamp = [cylinder(m, 100, 0, 25), cylinder(m, 6, -40, 900), cylinder(m, 300, 900, 1100)]
    m.element("IfcLightFixture", "Pendant", lamp, SOFFIT @ at(900))


def stiffeners(m):
    parts.column(m, -1500)
    m.element("IfcPlate", None, [box(m, 70, 134, -12, 0, 40)], None, parts.STEEL)


def flange_splice(m):
    beam(m, 6000, 400, at(z=-250))
    m.element("IfcPlate", None, [box(m, 200, 400, -250, -238)], None, parts.STEEL)
    bolt = [cylinder(m, 20, -286, -238), solids.nut(m, 30, -238, -225), solids.nut(m, 30, -277, -261)]
    parts.anchors(m, solids.mapping(m, bolt), solids.rectangle(120, 250), name="Bolt", steel="8.8")


def sleeve(m):
    m.element(PROXY, "0", [pipe(m, 50, 3, -260, 10)], None, parts.STEEL)


THINGS = {
    "door": door,
    "chair": chair("IfcFurniture", 0),
    "sunk chair": chair("IfcFurniture", 70),
    "sunk chair as a proxy": chair(PROXY, 70),
    "curtain wall": curtain_wall("Aluminium"),
    "curtain wall of no material": curtain_wall(None),
} | {
    make.__name__: make
    for make in (
        sofa, table, cabinet, shelves, stud_wall, balusters, services, sprinkler, tap, floor_beams, shear_studs, splice,
        cap_plate, stair_stringer, covers, signs_and_paint, starters_and_dowels, piles, plant, skid, window,
        ladder_rungs, joist, nameless_bars, on_a_wall, valve_and_lamp, stiffeners, flange_splice, sleeve,
    )
}  # fmt: skip


@pytest.mark.parametrize("thing", THINGS)
def test_it_is_neither_an_anchor_nor_unresolved(thing):
    model = room()
    THINGS[thing](model)
    result = surveyed(model)
    assert [connection.anchors[0].element.name for connection in result.connections] == []
    assert [kind.line for kind in result.unresolved] == []
    assert not blocking(result)
