"""A load case is checked alike by itself and among cases of other kinds, for every method and feature."""

from functools import cache

import pytest

from anchor_bim.checks.evaluate import evaluate
from tests.checks.engine.test_steps import CONNECTIONS, EVERY, FOUR, PLATE
from tests.helpers import box, build

UNLIKE = [
    {"N": 6000},
    {"Vx": 1500},
    {"Vy": -1200},
    {"N": -3000},
    {"N": -9000, "My": 90_000},
    {"N": 4000, "Mx": 5000, "N_sustained": 3000},
    {"Vx": 900, "Vy": 700, "Mz": 9000},
    {"N": 2000, "Vy": 700, "earthquake_share": 0.8},
    {"N": 2000, "Vx": 700, "earthquake_share": 0.1},
    {"N": 1500, "seismic": True},
    {"N": -500, "Vx": 600, "seismic": True},
]
L_WALL = {"outline": [(-7, -9), (60, -9), (60, 8), (9, 8), (9, 60), (-7, 60)], "openings": [box(12, -2, 14, 1)]}
KEYS = {name: keys for name, (_, keys) in CONNECTIONS.items()} | {
    "in a wall": {"concrete": L_WALL, "plate": PLATE},
    "overstrength": {"plate": PLATE, "seismic": {"tension": "overstrength", "shear": "overstrength", "omega_0": 2}},
    "hooks": {"anchor": {"type": "hooked", "e_h": 4}, "plate": PLATE},
}
PAIRS = [
    *(pair for pair in EVERY if pair[0] != "column"),  # its mesh is refined for the case that governs
    ("in a wall", "aci318-19"),
    ("in a wall", "en1992-4"),
    ("overstrength", "aci318-19"),
    ("hooks", "en1992-4"),
]
PAIRS += [(name, "aci318-25") for name, method in PAIRS if method == "aci318-19"]


@cache
def together_and_alone(name, method):
    keys = KEYS[name] | {"method": method}
    keys["anchor"] = {"positions": FOUR} | keys.get("anchor", {})
    if method == "en1992-4":
        # Without c_ac, splitting is left out of every case once it does not pass in one, and the result asks for it.
        keys["anchor"] = {"c_ac": 16} | keys["anchor"]
        keys["seismic"] = {"category": "C1", "option": "elastic"}
    loads = [load | {"name": f"case {number}"} for number, load in enumerate(UNLIKE)]
    together, *alone = (evaluate(build(**keys | {"loads": own}), advise=False) for own in (loads, *zip(loads)))
    # Bars are left out where the concrete alone does better, which depends on the load.
    return together, [result for result in alone if without_bars(result) == without_bars(together)]


def without_bars(result):
    return [note.subjects for note in result.notes if note.code == "bars.not_relied_on"]


def highest(case):
    found = {}
    for check in case.checks:
        found[check.mode] = max(found.get(check.mode, 0), check.utilisation)
    return found


@pytest.mark.parametrize(("name", "method"), PAIRS)
def test_each_case_has_the_utilisations_that_it_has_alone(name, method):
    together, alone = together_and_alone(name, method)
    cases = {case.name: highest(case) for case in together.cases}
    for case in (case for result in alone for case in result.cases):
        assert cases[case.name] == pytest.approx(highest(case), rel=1e-6), case.name


@pytest.mark.parametrize(("name", "method"), PAIRS)
def test_other_cases_hide_nothing_that_one_lacks_or_breaks(name, method):
    together, alone = together_and_alone(name, method)
    required = {limit.mode: limit.required for limit in sorted(together.limits, key=lambda limit: limit.required)}
    for result in alone:
        # A connection that fails anyway is not asked for its open values.
        moot = ("input.unused", "unknown.decides") if together.status == "fail" else ("input.unused",)
        unused = {key for note in result.notes if note.code in moot for key in note.asks}
        assert {*result.missing_keys} - unused <= {*together.missing_keys}
        assert all(limit.required <= required[limit.mode] + 1e-6 for limit in result.limits)
        assert together.status == "fail" or result.status != "fail"
