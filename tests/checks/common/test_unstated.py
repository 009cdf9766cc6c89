"""Values of the concrete methods that are never taken on the favourable side."""

from dataclasses import replace
from math import sqrt

import pytest
from pytest import approx

import anchor_bim
from tests.checks.en1992.fastening import WEDGE, edge_at, en
from tests.helpers import FAR, box, build, codes, run, worst

EXPANSION = {"type": "expansion", "diameter": 0.5, "h_ef": 4, "category": 1, "pullout_governs": False, "c_min": 3}
EXPANSION |= {"A_se": 0.2}


@pytest.mark.parametrize(("load", "asked"), [({"type": "E"}, True), ({"seismic": True}, False)])
def test_an_unfactored_earthquake_cannot_hold_its_overstrength(load, asked):
    result = run(seismic={"tension": "overstrength"}, loads=[load | {"N": 1000}])
    assert result.missing_keys == (("seismic.omega_0",) if asked else ())


@pytest.mark.parametrize(("uplift", "asked"), [(2000, ()), (5000, ("seismic.tension",))])
def test_an_uplift_that_only_overstrength_would_bring_needs_its_option(uplift, asked):
    assert run(loads=[{"type": "D", "N": -10_000}, {"type": "E", "N": uplift}]).missing_keys == asked


def test_a_plate_that_curls_under_compression_needs_no_option_for_tension():
    result = run(
        anchor={"positions": box(-6, -6, 6, 6)},
        plate={"outline": box(-8, -8, 8, 8), "thickness": 1.25},
        member={"shape": "box", "width": 2, "depth": 2, "wall": 0.25},
        loads=[{"N": -3000, "seismic": True}],
    )
    assert (result.status, result.plate.tension > 0) == ("pass", True)


@pytest.mark.parametrize(("option", "status"), [(None, "incomplete"), ("elastic", "pass"), ("minor", "pass")])
def test_an_en_earthquake_needs_its_option(option, status):
    assert en({"N": 1000, "seismic": True}, seismic={"category": "C1", "option": option}).status == status


@pytest.mark.parametrize(
    ("share", "keys", "status"), [(0.3, {}, "pass"), (0.9, {}, "incomplete"), (0.9, {"cracked": True}, "pass")]
)
def test_uncracked_concrete_that_splits_is_the_weaker_end(share, keys, status):
    """At 1.5 h_ef from an edge it has 1.4 x 1.5 / 4 of the cracked strength."""
    concrete = {"outline": box(-FAR, -FAR, 6, FAR)} | keys
    result = run(concrete=concrete, anchor=EXPANSION, loads=[{"N": share * 0.65 * 17 * sqrt(4000) * 8}])
    assert (result.status, "concrete.cracked" in result.missing_keys) == (status, status != "pass")


@pytest.mark.parametrize(("share", "status"), [(0.45, "pass"), (0.55, "incomplete")])
def test_the_k8_of_a_mechanical_fastener_is_asked_where_one_would_fail(share, status):
    assert (
        en(
            {"Vx": share * 2 * 0.85 * 7.7 * sqrt(20) * 70**1.5 / 1.5}, anchor=WEDGE | {"h_ef": 70, "ductile": True}
        ).status
        == status
    )


def test_fdot_refuses_an_overhead_hole():
    anchor = {"type": "adhesive", "bond_stress": 1080}
    result = run(method="fdot", concrete={"overhead": True}, anchor=anchor, loads=[{"N": 100}])
    assert (result.status, "fdot.overhead" in codes(result)) == ("incomplete", True)


@pytest.mark.parametrize(("share", "asked"), [(0.29, ()), (0.31, ("sustained_share",))])
def test_fdot_asks_for_the_sustained_part_only_above_its_30_per_cent(share, asked):
    anchor = {"type": "adhesive", "bond_stress": 1080}
    result = run(method="fdot", anchor=anchor, loads=[{"N": share * 0.85 * 1080 * 3.14159 * 0.75 * 8}])
    assert result.missing_keys[:1] == asked


def test_an_anchor_off_the_origin_is_told_so():
    result = run(anchor={"positions": [(6, 6)]}, loads=[{"N": 500}])
    assert (result.status, "statics.off_origin" in codes(result)) == ("incomplete", True)


@pytest.mark.parametrize("method", ["aci318-19", "en1992-4"])
@pytest.mark.parametrize("notched", [False, True])
def test_each_edge_has_its_own_thickness(method, notched):
    def used(V, thickness, soundings=()):
        face = {
            "outline": box(-12, -FAR, 12, FAR),
            "openings": [box(-13, 9, -10, 12)] * notched,
            "thickness": thickness,
        }
        one = build(method=method, concrete=face, anchor={"h_ef": 5}, loads=[{"Vx": V}])
        one = replace(one, concrete=replace(one.concrete, soundings=soundings))
        return worst(anchor_bim.check(one), "breakout_shear").utilisation

    thin_at_plus_x = ((11 * 25.4, 0.0, 6 * 25.4),)
    assert used(5000, 36, thin_at_plus_x) == approx(used(5000, 6))
    assert used(-5000, 36, thin_at_plus_x) == approx(used(-5000, 36))
    assert used(5000, 6) > 1.5 * used(5000, 36)


HOOK = {"type": "hooked", "steel": "4.6", "diameter": 20, "h_ef": 300, "e_h": 100, "A_se": 245}
STRAIGHT = 3.14159 * 20 * 300 * 0.36 * sqrt(20) / 1.5


@pytest.mark.parametrize(
    ("anchor", "load", "status", "bond"),
    [
        ({}, {}, "fail", STRAIGHT / 0.7),
        ({"yield_waived": True}, {}, "pass", STRAIGHT / 0.7),
        ({"yield_waived": True, "steel": "8.8"}, {}, "pass", STRAIGHT),
        ({"yield_waived": True}, {"N": 30e3}, "fail", STRAIGHT / 0.7),
        ({"yield_waived": True}, {"seismic": True}, "fail", STRAIGHT / 0.7),
    ],
)
def test_a_hooked_bolt_may_be_held_against_its_load_outside_earthquake(anchor, load, status, bond):
    result = en({"N": 100} | load, anchor=HOOK | anchor, concrete=edge_at(500))
    assert (result.status, worst(result, "pullout").capacity) == (status, approx(bond, rel=1e-4))
    assert ("en.yield_waived" in codes(result)) == bool(anchor and not load.get("seismic"))
    assert (("anchor.yield_waived",) in [note.asks for note in result.notes]) == (not anchor)
