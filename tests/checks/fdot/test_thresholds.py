"""Groups under FDOT SDG 1.6, by hand in lb, in. and psi."""

from math import pi

import pytest
from pytest import approx

from anchor_bim.checks.data.units import INCH, POUND
from tests.helpers import FAR, box, checks, codes, grid, lb, run

ROD = {"type": None, "product": "fdot-adhesive", "diameter": 0.625, "h_ef": 10}


@pytest.mark.parametrize(("s", "psi_gn"), [(9.5, 1.95), (10.5, 1)])
def test_anchors_are_a_group_within_16_diameters(s, psi_gn):
    result = run(method="fdot", anchor=ROD | {"positions": grid([0], [-s / 2, s / 2])}, loads=[{"N": 1000}])
    assert lb(result, "bond") == approx(0.85 * psi_gn * 1080 * pi * 0.625 * 10)


def test_a_twisted_row_carries_the_shear_of_its_worst_anchor_on_each():
    # The anchors take 500 + 2000 / 8 and 500 - 2000 / 8 toward the edge.
    anchor, concrete = ROD | {"positions": grid([0], [-4, 4])}, {"outline": box(-FAR, -FAR, 6, FAR)}
    result = run(method="fdot", concrete=concrete, anchor=anchor, loads=[{"Vx": 1000, "Mz": 2000}])
    assert max(check.demand for check in checks(result, "breakout_shear")) / POUND == approx(2 * 750)


@pytest.mark.parametrize(("load", "embedment", "edge"), [({"N": 100}, [4], []), ({"Vx": 100}, [6, 4], [3])])
def test_the_limits_in_diameters(load, embedment, edge):
    limits = run(method="fdot", anchor=ROD, loads=[load]).limits
    found = [
        [one.required / INCH / 0.625 for one in limits if one.mode == mode]
        for mode in ("min_embedment", "min_edge_distance")
    ]
    assert found == [approx(embedment), approx(edge)]


@pytest.mark.parametrize(("share", "covered"), [(0.29, True), (0.31, False)])
def test_sustained_tension_is_limited_on_the_most_loaded_anchor_in_any_case(share, covered):
    held = share * 0.85 * 1080 * pi * 0.625 * 10
    loads = [{"N": 100}, {"N": 1.5 * held, "Mx": 0.5 * held * 10, "N_sustained": 1.5 * held}]
    result = run(method="fdot", anchor=ROD | {"positions": grid([0], [-10, 10]), "h_min": 12}, loads=loads)
    assert ("fdot.sustained" in codes(result)) != covered
