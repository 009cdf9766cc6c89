import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely import Point, Polygon
from shapely import box as rectangle

from anchor_bim.checks.data.units import POUND, PSI
from anchor_bim.checks.mechanics.rigid_plate import balance
from tests.geometry.shapes import LAYOUTS
from tests.helpers import box, grid, run, worst

SQUARE = {"positions": grid((-5, 5), (-5, 5))}
PLATES = (
    rectangle(-180, -150, 180, 150),
    Point(0, 0).buffer(210),
    Polygon([(-200, -150), (400, -150), (400, 0), (170, 0), (170, 140), (-200, 140)]),
    rectangle(-900, -130, 200, 130).difference(rectangle(-800, -50, -300, 50)),
)


def tensions(result):
    return [force.tension / POUND for force in result.cases[0].anchor_forces]


def test_positive_mx_lifts_the_plus_y_side_and_positive_my_the_minus_x_side():
    assert tensions(run(anchor=SQUARE, loads={"N": 4000, "Mx": 2000})) == pytest.approx([900, 900, 1100, 1100])
    assert tensions(run(anchor=SQUARE, loads={"N": 4000, "My": 2000})) == pytest.approx([1100, 900, 1100, 900])


def test_pure_moment_matches_the_cracked_section_by_hand():
    # b x^2 / 2 = n A (d - x) with b = 14, d = 12 and two anchors of 0.5 in2; the lever arm is d - x / 3.
    nA = 200 / 30 * 1.0
    x = (-nA + (nA**2 + 2 * 14 * nA * 12) ** 0.5) / 14
    result = run(anchor=SQUARE | {"A_se": 0.5}, plate={"outline": box(-7, -7, 7, 7)}, loads={"Mx": 100_000})
    assert tensions(result) == pytest.approx([0, 0, *[100_000 / (12 - x / 3) / 2] * 2])
    assert result.cases[0].bearing.zone.area == pytest.approx(14 * x * 25.4**2)
    assert result.cases[0].bearing.centre == pytest.approx((0, (-7 + x / 3) * 25.4), abs=1e-6)


def test_a_plate_bears_only_where_there_is_concrete():
    def lever(concrete):
        return (
            50_000
            / tensions(
                run(anchor=SQUARE, concrete=concrete, plate={"outline": box(-7, -12, 7, 7)}, loads={"Mx": 100_000})
            )[2]
        )

    assert lever({"outline": box(-99, -7, 99, 99)}) < 12 < lever({})


def test_on_a_standoff_the_anchors_take_compression():
    result = run(anchor=SQUARE, plate={"standoff": 2}, loads={"N": -4000, "Mx": 40_000})
    assert tensions(result) == pytest.approx([-3000, -3000, 1000, 1000])


def test_shear_and_torsion_are_shared_elastically():
    forces = run(anchor=SQUARE, loads={"Vx": 400, "Mz": 2000}).cases[0].anchor_forces
    assert np.array([(f.shear_x, f.shear_y) for f in forces]) / POUND == pytest.approx(
        np.array([(150, -50), (150, 50), (50, -50), (50, 50)])
    )


@pytest.mark.parametrize("load", [{"Mx": 1000}, {"N": 100, "My": 5}, {"Mz": 1000}])
def test_a_load_that_nothing_balances_fails_with_the_reason(load):
    result = run(loads=load)
    assert (result.status, result.governing_mode) == ("fail", "equilibrium")
    assert result.cases[0].failure


def test_forces_that_hang_on_an_unknown_plate_do_not_pass():
    result = run(anchor=SQUARE, loads={"Mx": 10_000})
    assert result.status == "incomplete"
    assert sum(tensions(result)) > 10_000 / 10


@pytest.mark.parametrize("anchor", [{}, SQUARE, {"positions": [(-5, 0), (5, 0)]}])
def test_plain_compression_needs_no_plate(anchor):
    result = run(anchor=anchor, loads={"N": -5000, "Vx": 100})
    assert result.status == "pass"
    assert not any(tensions(result))


@given(st.sampled_from(LAYOUTS), st.sampled_from(PLATES), st.floats(2e6, 4e8), st.integers(0, 1000))
def test_forces_balance_the_load_and_follow_one_strain_plane(positions, plate, stiffness, seed):
    random, points = np.random.default_rng(seed), np.array(positions, dtype=float)
    loads = random.normal(size=(200, 3)) * [1e4, 3e6, 3e6] * random.choice([0, 1e-3, 1, 1, 30], size=(200, 3))
    found = balance(positions, stiffness, plate, loads, rods_push=False)
    assert found.balanced.all()
    N = found.tension.sum(axis=1) - found.bearing[:, 0]
    moments = found.tension @ points - found.bearing[:, 1:]
    size = np.linalg.norm(loads / [1, 200, 200], axis=1, keepdims=True)
    error = (np.column_stack([N, moments[:, 1], -moments[:, 0]]) - loads) / [1, 200, 200]
    assert (np.abs(error) <= 1e-5 * size).all()
    stretch = np.maximum(found.strain[:, :1] + found.strain[:, 1:] @ points.T, 0)
    assert (np.abs(found.tension - stiffness * stretch) <= 1e-6 * size).all()


def test_bearing_agrees_with_a_sum_over_small_cells():
    found = balance(LAYOUTS[2], 5e7, PLATES[2], np.array([[-2e4, 9e6, -2e7]]), rods_push=False)
    x, y = (values.ravel() for values in np.meshgrid(np.arange(-199.5, 400), np.arange(-149.5, 140)))
    pressure = 30_000 * np.maximum(-found.strain[0] @ [np.ones_like(x), x, y], 0) * shapely.contains_xy(PLATES[2], x, y)
    assert found.bearing[0] == pytest.approx([pressure.sum(), pressure @ x, pressure @ y], rel=1e-3)


def test_anchors_far_apart_along_an_edge_are_not_penalised_for_each_others_load():
    def utilisation(positions, load):
        result = run(concrete={"outline": box(-999, -999, 6, 999)}, anchor={"positions": positions}, loads=load)
        return worst(result, "breakout_shear").utilisation

    assert utilisation([(0, -20), (0, 20)], {"Mz": 160_000}) == pytest.approx(utilisation([(0, 0)], {"Vx": 4000}))


def test_an_anchor_through_the_member_fails_on_thickness():
    assert run(concrete={"thickness": 8}, loads={"N": 1}).governing_mode == "min_thickness"


@pytest.mark.parametrize(
    ("positions", "load"), [(grid([0], [2, 6]), {"Vx": 1000}), (grid([2, 6], [0]), {"Vy": 1000})], ids=["x", "y"]
)
def test_a_shear_beside_the_anchors_is_shared_by_the_lever_rule(positions, load):
    forces = run(anchor={"positions": positions}, loads=load).cases[0].anchor_forces
    assert [(force.shear_x + force.shear_y) / POUND for force in forces] == pytest.approx([1500, -500])


def test_the_peak_stress_under_a_plate_that_presses_all_over():
    """P / A + M / W on a plate of 14 x 14 in."""
    result = run(anchor=SQUARE, plate={"outline": box(-7, -7, 7, 7)}, loads={"N": -19_600, "Mx": 14**3 / 6 * 40})
    assert result.cases[0].bearing.peak_stress / PSI == pytest.approx(100 + 40)
