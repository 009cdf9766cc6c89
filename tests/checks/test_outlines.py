"""On any outline a strength lies between those of two rectangles, does not jump, and has no favoured direction."""

import json
from dataclasses import replace

import numpy as np
import pytest
from shapely import MultiPolygon, Polygon, box

from anchor_bim.outputs.content.cases import case_sheet
from anchor_bim.outputs.drawing import Drawings
from tests.checks.members import FAR, KINDS, chamfers, disc, member, nudged, pier, rectangle_inside, skew_end
from tests.helpers import checks, grid, run, worst

SEEDS = range(2 * len(KINDS))
SLAB = box(-FAR, -FAR, FAR, FAR)
FOUR = grid((-100, 100), (-100, 100))
BOTH = pytest.mark.parametrize("method", ["aci318-19", "en1992-4"])


def on(face, positions, loads, method="aci318-19", thickness=500, h_ef=200, **keys):
    return run(
        units="si",
        method=method,
        concrete={"strength": 30, "thickness": thickness, "outline": face},
        anchor={"type": "headed", "steel": "8.8", "diameter": 16, "h_ef": h_ef, "positions": positions},
        loads=loads,
        **keys,
    )


def used(result, mode="breakout_shear"):
    return worst(result, mode).utilisation


@pytest.mark.parametrize("seed", SEEDS)
def test_a_face_lies_between_its_rectangles(seed):
    one = member(seed)
    own, outer = one.used(), one.on(one.face.envelope).used()
    assert (own >= outer / 1.01).all()
    if inner := rectangle_inside(one, np.random.default_rng(seed)):
        assert (own <= 1.05 * np.maximum(outer, one.on(inner).used())).all()


@pytest.mark.parametrize("seed", [*SEEDS[:10], 28, 73, 88, 91])
def test_a_millimetre_of_noise_changes_little(seed):
    one = member(seed)
    assert nudged(one, np.random.default_rng(seed)).used() == pytest.approx(one.used(), rel=0.05)


@pytest.mark.parametrize("seed", [*SEEDS[10:], 39, 95, 174])
def test_turning_mirroring_order_and_extra_vertices_change_nothing(seed):
    one, rng = member(seed), np.random.default_rng(seed)
    cos, sin = np.cos(angle := rng.uniform(0, 7)), np.sin(angle)
    other = one.mapped(np.array([[cos, -sin], [sin, cos]]) @ np.diag([(-1) ** seed, 1]))
    other = replace(other, positions=rng.permutation(other.positions), face=other.face.segmentize(333))
    assert other.used() == pytest.approx(one.used(), rel=0.005)


def test_a_bonded_anchor_a_millimetre_off_its_grid_keeps_the_group_factor():
    one = replace(member(281), positions=np.array(grid((-120.0, 120.0), (-70.0, 70.0))))
    assert (one.method, one.anchor["type"]) == ("en1992-4", "adhesive")
    moved = replace(one, positions=one.positions + np.outer([1, 0, 0, 0], [0.7, 0.7]))
    assert moved.used() == pytest.approx(one.used(), rel=0.02)


PLATE = {"outline": box(-130, -130, 130, 130), "thickness": 25, "rigid": True}
LUG = {"width": 120, "thickness": 25, "depth": 50}


@pytest.mark.parametrize("kind", [chamfers, skew_end, pier])
@pytest.mark.parametrize(
    ("mode", "keys"),
    [
        ("lug_breakout", {"method": "aci318-25", "shear_lug": LUG}),
        ("breakout_shear", {"method": "en1992-4", "seismic": {"category": "C1"}}),
        ("breakout_shear", {"method": "en1992-4", "plate": PLATE | {"standoff": 40}}),
        ("plate_bearing", {"method": "aci318-19"}),
    ],
)
def test_lugs_earthquake_lever_arms_and_bearing_lie_between_rectangles_too(kind, mode, keys):
    face, load = kind(np.random.default_rng(1), 250, 220), {"Vx": 2e4, "Vy": 5e3, "seismic": "seismic" in keys}
    load["N"] = -1e5 * (mode == "plate_bearing")
    faces = face.envelope, face, box(-200, -170, 200, 170)
    outer, own, inner = (used(on(one, FOUR, load, **{"plate": PLATE} | keys), mode) for one in faces)
    assert face.contains(faces[2])
    assert outer / 1.01 <= own <= 1.05 * max(inner, outer)


@BOTH
def test_a_skew_end_does_not_strengthen_a_wall(method):
    skew, square = Polygon([(-FAR, -125), (800, -125), (625, 125), (-FAR, 125)]), box(-FAR, -125, 800, 125)
    first, second = (used(on(face, [(0, 0)], {"Vx": 24e3}, method, h_ef=150)) for face in (skew, square))
    assert first >= second * 0.999


@BOTH
def test_an_anchor_at_the_centre_of_a_round_pier_blows_out_as_in_the_square(method):
    faces = disc(0, 0, 150, 48), box(-150, -150, 150, 150)
    first, second = (used(on(f, [(0, 0)], {"N": 1e5}, method, 1200, 600), "side_face_blowout") for f in faces)
    assert first >= second * 0.999


def test_a_shallow_recess_does_not_hide_the_far_end_of_a_wall():
    wall = box(-FAR, -125, FAR, 125)
    first, second = (
        used(on(face, grid((-110, 110), [0]), {"Vx": 2e4}, thickness=400))
        for face in (wall - box(0, 120, FAR, FAR), wall)
    )
    assert first >= second * 0.999


@BOTH
def test_a_sleeve_is_no_worse_than_a_whole_edge_in_its_place(method):
    faces = SLAB - disc(275, 180, 25, 24), box(-FAR, -FAR, 250, FAR)
    first, second = (used(on(face, FOUR, {"Vx": 5e4}, method)) for face in faces)
    assert first <= second * 1.01


@BOTH
@pytest.mark.parametrize("clear", [40, 100, 250])
def test_a_round_void_is_no_better_than_a_square_one_inside_it(method, clear):
    centre, half = clear + 25, 25 / np.sqrt(2)
    sleeve, square = disc(centre, 0, 25, 24), box(centre - half, -half, centre + half, half)
    voids = square, sleeve, sleeve | box(centre, -25, 2 * FAR, 25)
    least, *others = (used(on(SLAB - void, [(0, 0)], {"Vx": 2e4}, method)) for void in voids)
    assert min(others) >= least


@BOTH
def test_a_row_of_sleeves_and_a_saw_cut_are_a_free_edge(method):
    sleeves = MultiPolygon([disc(375, y, 25, 12) for y in range(-400, 401, 100)])
    voids = box(350, -FAR, FAR, FAR), sleeves, box(350, -300, 355, 300)
    edge, *others = (used(on(SLAB - void, FOUR, {"Vx": 2e4}, method)) for void in voids)
    assert others == pytest.approx([edge] * 2, rel=0.02)


@pytest.mark.parametrize(("void", "shear"), [(box(-20, -150, 20, -50), 1e4), (box(-20, -400, 20, 400), 2e4)])
def test_anchors_beyond_a_conduit_keep_their_shear_but_not_those_beyond_a_trench(void, shear):
    result = on(SLAB - void, [(-200, -100), (200, -100)], {"Vx": 2e4, "Mz": 2e6}, "en1992-4")
    assert worst(result, "breakout_shear").values["V_toward"] == pytest.approx(shear)


@pytest.mark.parametrize("force", [-2e4, 2e4])
def test_a_millimetre_of_noise_does_not_turn_a_shear_toward_the_edge_that_it_runs_along(force):
    plain = box(-1500, -1500, 1500, 80)
    noisy = Polygon([(-1500, -1500), (1500, -1500), (1500, 80), (90, 79), (-90, 81), (-1500, 80)])
    first, second = (used(on(face, [(0, 0)], {"Vx": force})) for face in (plain, noisy))
    assert second == pytest.approx(first, rel=0.03)


def test_an_unloaded_anchor_does_not_turn_the_squares_of_the_loaded_ones():
    pair, plate = [(200, -150), (200, 150)], {"outline": box(-300, -400, 260, 400)}
    areas = [
        worst(on(SLAB, positions, {"My": -2e7}, plate=plate), "breakout_tension").values["A_Nc"]
        for positions in (pair, [*pair, (-290, 300)])
    ]
    assert areas == pytest.approx([600 * 900] * 2)


def test_slight_torsion_hardly_changes_shear_along_an_edge():
    face, pair = box(-FAR, -FAR, 100, FAR), grid([0], (-100, 100))
    first, second = (used(on(face, pair, {"Vy": 3e4, "Mz": 3e4 * arm}, "en1992-4")) for arm in (0, 1))
    assert second == pytest.approx(first, rel=0.01)


def test_welded_studs_that_rely_on_the_back_row_have_only_its_steel():
    face, plate = box(-FAR, -FAR, 260, FAR), {"outline": box(-240, -140, 240, 140), "welded": True}
    result = on(face, grid((-200, 200), (-100, 100)), {"Vx": 1e5}, plate=plate)
    assert worst(result, "breakout_shear").values["c_a1"] == pytest.approx(460)
    assert worst(result, "steel_shear").demand == pytest.approx(1e5 / 2)


@pytest.fixture(scope="module")
def in_an_l_wall():
    return on(box(-240, -270, FAR, 270) | box(-240, -270, 240, FAR), FOUR, {"Vy": 2e4})


def test_a_reviewer_gets_the_same_result_on_the_stated_rectangle(in_an_l_wall, tmp_path):
    in_an_l_wall.write_json(tmp_path / "out.json")
    found = json.loads((tmp_path / "out.json").read_bytes())["connections"][0]["cases"][0]["checks"]
    check = max((one for one in found if one["mode"] == "breakout_shear"), key=lambda one: one["utilisation"])
    assert "on the inscribed rectangle of" in check["detail"]
    assert used(on(check["rectangle"], FOUR, {"Vy": 2e4})) == pytest.approx(check["utilisation"])


def test_a_report_draws_the_rectangle_and_lists_the_worst_check_of_each_boundary(in_an_l_wall):
    sheet = case_sheet(in_an_l_wall, 0, Drawings(in_an_l_wall.connection), governs=(), work_all=True)
    listed = [check for check in sheet.checks if check.title == "Breakout shear"]
    assert len(checks(in_an_l_wall, "breakout_shear")) > len(listed) == 3
    assert "calculated on the dashed rectangle" in listed[0].plan


@BOTH
@pytest.mark.parametrize("tip", [-100, -120, -140, -300])
def test_a_slot_between_the_anchors_is_no_worse_than_a_longer_one(method, tip):
    def slotted(low, high):
        face = box(-3000, -3000, 3000, 3000) - box(-15, low, 15, high)
        return used(on(face, grid((-150, 150), (-75, 75)), {"Vx": 4e4}, method, 250, 120))

    assert slotted(tip, 400) <= 1.1 * slotted(-750, 750)


@pytest.mark.parametrize("seed", range(8))
def test_less_concrete_at_a_slot_or_a_re_entrant_corner_does_not_help(seed):
    rng = np.random.default_rng(seed)
    x, y, half = rng.uniform(100, 200), rng.uniform(50, 150), (600, 3000)[seed // 4]
    low, high, more = rng.uniform(-400, 0), rng.uniform(50, 400), rng.uniform(0, 150)
    left, right, top = (-15, 15, high) if seed % 4 < 2 else (x + 100, FAR, FAR)
    faces = (box(-half, -half, half, half) - box(left, low - extra, right, top + extra) for extra in (0, more))
    method = ("aci318-19", "en1992-4")[seed % 2]
    short, long = (used(on(face, grid((-x, x), (-y, y)), {"Vx": 4e4}, method, 250, 120)) for face in faces)
    assert short <= 1.1 * long
