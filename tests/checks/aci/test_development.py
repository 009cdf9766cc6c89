"""Development of anchor reinforcement, in lb, in. and psi."""

import pytest
from pytest import approx

from tests.helpers import box, codes, grid, inches, lb, run, worst

HOOKS = {"tension_count": 4, "bar_diameter": 0.75, "f_y": 60_000, "hooked": True}
PLACED = HOOKS | {"bar_distance": 2.83, "top_cover": 2, "bar_spacing": 8}


def pier(bars, h_ef=14, thickness=48, load=None):
    """The pier of Design Guide 1, example 4.7-15, whose concrete alone holds 20 kip."""
    return run(
        concrete={"thickness": thickness, "outline": box(-10, -10, 10, 10)},
        anchor={"diameter": 0.875, "steel": "F1554-55", "h_ef": h_ef, "positions": grid([-2, 2], [-2, 2])},
        reinforcement=bars,
        loads=[load or {"N": 70_000}],
    )


def test_design_guide_1_example_4_7_15():
    result = pier(PLACED)
    values = worst(result, "reinforcement_tension").values
    assert result.status == "pass"
    assert lb(result, "reinforcement_tension") == approx(0.75 * 1.76 * 60_000, rel=0.005)
    assert [inches(values[name]) for name in ("l_dh", "l_d")] == approx([9.71, 17.1], rel=0.003)
    assert [pier(PLACED, h_ef).status for h_ef in (13.55, 13.65)] == ["fail", "pass"]


@pytest.mark.parametrize(("size", "l_d", "l_dh"), [(0.375, 12, 6), (0.625, 14.2, 7.4), (1, 28.5, 14.9)])
def test_the_lengths_of_other_bars(size, l_d, l_dh):
    values = worst(
        pier(PLACED | {"bar_diameter": size, "tension_count": 20, "side_cover": 7}, 24, 80), "reinforcement_tension"
    ).values
    assert [inches(values[name]) for name in ("l_d", "l_dh")] == approx([l_d, l_dh], rel=0.005)


@pytest.mark.parametrize(
    ("bars", "keys", "status", "asked"),
    [
        ({"tension_area": 1.76, "f_y": 60_000}, {}, "incomplete", {"bar_diameter", "bar_distance"}),
        ({"tension_area": 1.76, "f_y": 60_000}, {"h_ef": 6}, "fail", {"bar_diameter", "bar_distance"}),
        (PLACED | {"bar_spacing": None}, {}, "incomplete", {"bar_spacing", "side_cover", "outer_length", "outer_hook"}),
        (PLACED | {"bar_spacing": None}, {"h_ef": 24, "thickness": 80}, "pass", set()),
        (PLACED | {"bar_spacing": 3}, {}, "fail", set()),
        (PLACED | {"hooked": False}, {}, "fail", set()),
        (PLACED | {"bar_distance": 12.5, "side_cover": 5}, {"h_ef": 24}, "fail", set()),
        (PLACED, {"thickness": 28}, "incomplete", {"outer_length", "outer_hook", "side_cover"}),
        (PLACED | {"outer_hook": True}, {"thickness": 28}, "pass", set()),
        (PLACED | {"outer_length": 18}, {"thickness": 28}, "pass", set()),
        (PLACED | {"outer_length": 16}, {}, "fail", set()),
    ],
)
def test_what_is_unknown_of_the_bars_is_asked_where_it_decides(bars, keys, status, asked):
    result = pier(bars, **keys)
    assert (result.status, {key.removeprefix("reinforcement.") for key in result.missing_keys}) == (status, asked)


@pytest.mark.parametrize(
    ("bars", "status"),
    [
        ({}, "incomplete"),
        ({"loops": True}, "pass"),
        ({"bar_diameter": 0.375, "hooked": True, "shear_anchorage_length": 7}, "pass"),
        ({"bar_diameter": 0.375, "hooked": True, "shear_anchorage_length": 5}, "fail"),
        ({"bar_diameter": 0.375, "hooked": True, "shear_anchorage_length": 9}, "incomplete"),
    ],
)
def test_shear_bars_are_loops_or_are_developed_in_the_breakout(bars, status):
    assert pier({"shear_area": 0.8, "f_y": 60_000} | bars, load={"Vx": 20_000}).status == status


@pytest.mark.parametrize("bars", [{"tension_area": 0.2}, PLACED | {"hooked": False}, {"shear_area": 0.01}])
@pytest.mark.parametrize("method", ["aci318-19", "en1992-4"])
def test_bars_never_make_a_base_weaker_than_its_concrete(bars, method):
    bars = {name: value for name, value in bars.items() if name != "bar_spacing"} | {"f_y": 60_000}
    alone, result = (run(method=method, reinforcement=one, loads=[{"N": 7000, "Vx": 1000}]) for one in ({}, bars))
    assert (result.status, result.utilisation) == ("pass", alone.utilisation)
    assert "bars.not_relied_on" in codes(result)
    assert result.connection.reinforcement.f_y
