"""ACI 318-19 17.3 and 17.9: limits, and the range of the equations."""

import pytest
from pytest import approx

from tests.helpers import FAR, box, grid, inches, run

PULL = [{"N": 100}]
TESTED = {"diameter": 0.5, "h_ef": 4, "N_sa": 9000, "category": 1, "pullout_governs": False}
EPOXY = {"type": "adhesive", "diameter": 0.5, "h_ef": 6, "category": 1, "tau_cr": 800, "tau_uncr": 1584}


def required(result, mode):
    values = [inches(limit.required) for limit in result.limits if limit.mode == mode]
    return min(values) if mode.startswith("max") else max(values)


@pytest.mark.parametrize(
    ("anchor", "spacing", "edge"),
    [
        ({}, 4 * 0.75, 1.25 + 0.375),
        ({"torqued": True}, 6 * 0.75, 6 * 0.75),
        (EPOXY, 3, 3),
        (TESTED | {"type": "undercut"}, 3, 3),
        (TESTED | {"type": "expansion"}, 3, 4),
        (TESTED | {"type": "expansion", "displacement_controlled": True}, 3, 5),
        (TESTED | {"type": "screw"}, 3, 3),
        (TESTED | {"type": "screw", "h_ef": 6, "h_ef_max": 6}, 3.6, 3),
        (EPOXY | {"s_min": 2.5, "c_min": 1.75}, 2.5, 1.75),
    ],
)
def test_spacing_and_edge_distance(anchor, spacing, edge):
    def status(s, c):
        placed = anchor | {"positions": grid([0], [-s / 2, s / 2])}
        return run(concrete={"outline": box(-FAR, -FAR, c, FAR), "cover": 1.25}, anchor=placed, loads=PULL).status

    assert [status(spacing, edge), status(0.99 * spacing, edge), status(spacing, 0.99 * edge)] == [
        "pass",
        "fail",
        "fail",
    ]


@pytest.mark.parametrize(("anchor", "expected"), [({}, 3.375), (EPOXY | {"c_min": 1.75}, 3.25)])
def test_the_specified_cover_holds_whatever_the_product_allows(anchor, expected):
    assert required(run(concrete={"cover": 3}, anchor=anchor, loads=PULL), "min_edge_distance") == approx(expected)


@pytest.mark.parametrize(
    ("edge", "cover", "anchor", "status"),
    [
        (1.875, None, {}, "pass"),
        (1.75, None, {}, "incomplete"),
        (1.75, 0.75, {}, "pass"),
        (1.75, 1.5, {}, "fail"),
        (1.75, None, {"torqued": True}, "fail"),
        (0.3, None, {}, "fail"),
    ],
)
def test_a_cover_that_is_only_assumed_is_asked_for(edge, cover, anchor, status):
    result = run(concrete={"outline": box(-FAR, -FAR, edge, FAR), "cover": cover}, anchor=anchor, loads=PULL)
    assert result.status == status
    if status == "incomplete":
        assert result.missing_keys == ("concrete.cover",)


def test_edge_distance_and_spacing_trade_off_on_a_straight_line():
    # The report's corners are (2.75, 9.75) and (8, 3).
    anchor = {"product": "hilti-kb-tz2", "type": None, "diameter": 0.5, "h_ef": 2.5, "positions": grid([-3, 3], [0])}
    assert required(run(anchor=anchor, loads=PULL), "min_edge_distance") == approx(8 - 5.25 * 3 / 6.75)


@pytest.mark.parametrize(
    ("concrete", "anchor", "mode", "expected"),
    [
        ({}, EPOXY, "min_embedment", 2),
        ({}, EPOXY, "max_embedment", 10),
        ({}, TESTED | {"type": "screw"}, "min_embedment", 2.5),
        ({}, TESTED | {"type": "screw", "diameter": 0.25}, "min_embedment", 1.5),
        ({}, TESTED | {"type": "screw"}, "max_embedment", 5),
        ({"thickness": 9}, TESTED | {"type": "expansion"}, "max_embedment", 6),
        ({"thickness": 15}, TESTED | {"type": "undercut"}, "max_embedment", 11),
        ({}, {"type": "hooked", "e_h": 3}, "min_hook_length", 2.25),
        ({}, EPOXY | {"h_min_extra": 1.25}, "min_thickness", 7.25),
    ],
)
def test_embedment_and_thickness(concrete, anchor, mode, expected):
    assert required(run(concrete=concrete, anchor=anchor, loads=PULL), mode) == approx(expected)


@pytest.mark.parametrize(
    ("concrete", "anchor"), [({}, {"type": "hooked", "e_h": 2}), ({"thickness": 8}, {}), ({}, EPOXY | {"h_ef": 11})]
)
def test_a_broken_limit_fails_under_any_load(concrete, anchor):
    assert run(concrete=concrete, anchor=anchor, loads=[{"N": 0}]).status == "fail"


@pytest.mark.parametrize(
    ("concrete", "anchor", "key"),
    [
        ({"strength": 2000}, {}, "concrete.strength"),
        ({}, {"diameter": 4.5, "A_se": 14, "A_brg": 20, "steel": "A36"}, "anchor.diameter"),
        ({}, {"k_cr": 28}, "anchor.k_cr"),
        ({}, {"k_cp": 3}, "anchor.k_cp"),
        ({}, EPOXY | {"tau_cr": 1600}, "anchor.tau_cr"),
        ({"thickness": 6.5}, EPOXY, "anchor.h_min"),
        ({"material": "masonry"}, {}, "method"),
    ],
)
def test_outside_the_equations_nothing_passes(concrete, anchor, key):
    result = run(concrete=concrete, anchor=anchor, loads=PULL)
    assert result.status == "incomplete"
    assert any(key in (*note.about, *note.asks) for note in result.notes if note.effect == "blocks")
