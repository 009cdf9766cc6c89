"""Ways to draw a fixing: each is measured or unresolved, and the ready rules settle what is unresolved."""

from math import cos, pi, sin

import numpy as np
import pytest

import anchor_bim
from anchor_bim.geometry.solids.meshes import joined, tube
from ifc_samples import parts, solids
from ifc_samples.builder import at
from ifc_samples.solids import box, cylinder, nut
from tests.survey.census.test_everyday_things import PROXY, SOFFIT, WALL, room
from tests.survey.support import SQUARE, says, surveyed


def plate(m, low=0, high=20, where=None, name=None):
    return m.element("IfcPlate", name, [box(m, 300, 300, low, high)], where, parts.STEEL)


def pump(m):
    rods = [cylinder(m, 16, -150, 50, *point) for point in SQUARE]
    m.element("IfcPump", "P1", [box(m, 300, 300, 0, 20), box(m, 120, 120, 20, 500), *rods])


def pole_in_one_mesh(m):
    def prism(outline, low, high):
        return solids.loft([(outline, low), (outline, high)])

    rods = [prism(solids.regular(16, 12, *point), -150, 50) for point in SQUARE]
    pole = [prism(solids.rectangle(300, 300), 0, 20), prism(solids.regular(100, 12), 20, 6000)]
    m.element("IfcLightFixture", "L1", [solids.triangulated(m, joined([*pole, *rods]))])


def tank_on_chairs(m):
    body = [cylinder(m, 2000, 0, 3000)]
    for point in solids.regular(2150, 4):
        body += [cylinder(m, 16, -150, 420, *point), box(m, 150, 150, 340, 365, *point), nut(m, 24, 365, 378, *point)]
    m.element("IfcTank", "T1", body, None, parts.STEEL)


def tray_on_hangers(m):
    rods = [cylinder(m, 16, -150, 960, *point) for point in solids.rectangle(440, 1500)]
    m.element("IfcCableCarrierSegment", "Tray", [box(m, 400, 2000, 900, 950), *rods], SOFFIT, parts.STEEL)


def pipe_hangers(m):
    for x in range(4):
        m.element(PROXY, "Pipe clamp", [cylinder(m, 16, -150, 800), box(m, 120, 25, 800, 920)], SOFFIT @ at(900 * x))


def plain_rods_of_a_fence(m):
    plate(m)
    for point in SQUARE:
        m.element(PROXY, "Fence foot", [cylinder(m, 16, -150, 20, *point)])


def under_the_web_of_a_tee(m):
    """Studs in line with a rib of their plate."""
    section = [(-60, -12), (60, -12), (60, 0), (5, 0), (5, 200), (-5, 200), (-5, 0), (-60, 0)]
    m.element("IfcMember", None, [solids.prism(m, section, -300, 300)], at(tilt=90), parts.STEEL)
    for y in (-240, -80, 80, 240):
        m.element(PROXY, None, [cylinder(m, 16, -142, -12, 0, y), cylinder(m, 32, -150, -142, 0, y)])


@pytest.mark.parametrize(
    "make",
    [
        pump,
        pole_in_one_mesh,
        tank_on_chairs,
        tray_on_hangers,
        pipe_hangers,
        plain_rods_of_a_fence,
        under_the_web_of_a_tee,
    ],
)
def test_four_rods_are_measured(make):
    make(model := room())
    result = surveyed(model)
    sizes = [(a.diameter, a.embedded_length) for connection in result.connections for a in connection.anchors]
    assert sizes == [pytest.approx((16, 150))] * 4
    assert result.unresolved == ()


def square_bars(m):
    plate(m)
    for number, point in enumerate(SQUARE):
        m.element(PROXY, f"Bar:{number}", [box(m, 12, 12, -90, 40, *point)])


def sliced_bars(m):
    plate(m)
    for point in SQUARE:
        m.element(PROXY, "Bar", [box(m, 12, 12, low, low + 10, *point) for low in range(-95, 35, 10)])


def nuts_on_an_angle(m):
    m.element("IfcBeam", "Shelf angle", [box(m, 1400, 150, 0, 10)], WALL, parts.STEEL)
    for x in (-600, -200, 200, 600):
        m.element(PROXY, "0", [nut(m, 24, 10, 23, x)], WALL)


def round_heads(m):
    m.element("IfcBeam", "Ledger", [box(m, 1400, 200, 0, 10)], WALL, parts.STEEL)
    for x in (-600, -200, 200, 600):
        m.element(PROXY, "0", [cylinder(m, 28, 10, 20, x)], WALL)


def straps(m):
    m.element("IfcPlate", "Strap", [box(m, 80, 6, -200, 400)], None, parts.STEEL)


def slotted(m):
    slots = [solids.rectangle(40, 14, *point) for point in SQUARE]
    m.element("IfcPlate", None, [solids.prism(m, solids.rectangle(300, 300), 0, 10, slots)], None, parts.STEEL)


def under_a_column(m):
    plate(m)
    parts.column(m, 20)


def welded_bars(m):
    plate(m, -20, 0)
    for point in SQUARE:
        m.element("IfcReinforcingBar", None, [cylinder(m, 16, -200, -20, *point)])


def on_thick_grout(m):
    m.element(PROXY, "Grout", [box(m, 400, 400, 0, 80)])
    plate(m, 80, 100)
    m.element("IfcMember", "Post", [solids.pipe(m, 100, 5, 100, 2000)], None, parts.STEEL)


def in_a_recess(m):
    m.opening(m.file.by_type("IfcWall")[0], [box(m, 300, 300, -15, 0)], WALL)
    plate(m, -15, 0, WALL)


def cast_in_tee(m):
    section = [(-5, -90), (5, -90), (5, -10), (150, -10), (150, 0), (-150, 0), (-150, -10), (-5, -10)]
    m.element("IfcMember", None, [solids.prism(m, section, -400, 400)], at(tilt=90), parts.STEEL)
    parts.column(m, 0)


UNREAD = {
    "square bars": (square_bars, "stem", 4),
    "sliced bars": (sliced_bars, "stem", 4),
    "strap": (straps, "stem", 1),
    "nuts": (nuts_on_an_angle, "nut", 4),
    "round heads": (round_heads, "nut", 4),
    "slots": (slotted, "plate", 4),
    "column": (under_a_column, "plate", 4),
    "bars": (welded_bars, "embed", 4),
    "embed on top": (lambda m: plate(m, -15, 0), "embed", 4),
    "embed in a side": (lambda m: plate(m, -15, 0, WALL), "embed", 4),
    "embed in a soffit": (lambda m: plate(m, -15, 0, SOFFIT), "embed", 4),
    "thick grout": (on_thick_grout, "plate", 4),
    "cast-in tee": (cast_in_tee, "embed", 4),
    "embed in a recess": (in_a_recess, "embed", 4),
    "embed of no material": (lambda m: m.element(PROXY, "EP-1", [box(m, 300, 300, -15, 0)], WALL), "embed", 4),
    "long embed": (lambda m: m.element("IfcPlate", None, [box(m, 2800, 300, -15, 0)], WALL, parts.STEEL), "embed", 4),
    "named embed": (lambda m: plate(m, -15, 0, name="Embed E1"), "cast_in", 4),
}
GIVEN = {"type": "headed", "diameter": 12, "h_ef": 90, "positions": [list(point) for point in SQUARE]}


@pytest.mark.parametrize("name", UNREAD)
def test_it_is_unresolved_until_a_ready_rule_settles_it(tmp_path, name):
    make, kind, anchors = UNREAD[name]
    make(model := room())
    parts.headed_base(model, "BP1", at(-2500, -2500), h_ef=120)
    path = model.write(tmp_path / "model.ifc")

    def checked(*rules):
        project = {"units": "si", "anchor": {"steel": "8.8"}, "loads": [{"N": 100}], "rule": list(rules)}
        return anchor_bim.check_model(path, project=project)

    run = checked()
    (found,) = run.unresolved
    assert (found.kind, run.status, [result.status for result in run.connections]) == (kind, "incomplete", ["pass"])
    assert all(item.boxes and item.position for item in found.items)

    run = checked(found.dismiss)
    assert (run.status, run.unresolved, len(run.dismissed[0].items)) == ("pass", (), len(found.items))

    needs = (key.removeprefix("anchor.") for key in found.needs)
    run = checked({**found.accept, "anchor": {key: GIVEN[key] for key in needs}})
    (new,) = (result for result in run.connections if result.name != "BP1")
    assert (run.unresolved, run.missing, len(new.found.anchors)) == ((), (), anchors)
    assert (new.connection.anchor.h_ef, new.utilisation > 0) == (90, True)


def test_rods_that_were_exported_far_from_their_plate():
    model = room()
    under_a_column(model)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 20), SQUARE, at(z=5000), None, parts.STEEL)
    assert says([kind.line for kind in surveyed(model).unresolved], "carries a member, but has no anchors")


def test_a_loop_is_not_taken_for_buried_reinforcement():
    model = room()
    bend = [(60 * cos(angle), 0, 60 + 60 * sin(angle)) for angle in np.linspace(0, pi, 9)]
    loop = tube(np.array([(60, 0, -200), *bend, (-60, 0, -200)]), 6, 8)
    model.element("IfcDiscreteAccessory", "0", [solids.brep(model, loop)], None, parts.STEEL)
    assert [kind.kind for kind in surveyed(model).unresolved] == ["stem"]


def test_the_short_bolts_of_a_railing_mark_anchors():
    model = room()
    pieces = [plate(model)]
    pieces += [model.element("IfcMechanicalFastener", None, [cylinder(model, 18, 0, 20, *point)]) for point in SQUARE]
    model.assembly("Handrail", pieces)
    assert [len(connection.anchors) for connection in surveyed(model).connections] == [4]


def test_a_pin_through_both_flanges_of_an_encased_post_is_no_anchor():
    model = room()
    section = solids.profile(model, "IfcIShapeProfileDef", 150, 300, 8, 14)
    model.element("IfcBeam", None, [solids.extrusion(model, section, -3000, 0)], at(z=3000) @ at(0, -900, -60), "S355")
    model.element("IfcBeam", "Bar", [cylinder(model, 40, -175, 175)], at(0, -900, -30, tilt=90), "S355")
    result = surveyed(model)
    assert (result.connections, [kind.kind for kind in result.unresolved]) == ((), ["foot"])
