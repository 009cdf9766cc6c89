"""Where ACI 318-14 and 318-05 differ from 318-19, by hand in lb, in. and psi."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.helpers import FAR, box, checks, codes, grid, lb, run, worst

ROOT = sqrt(4000)
N_B = 24 * ROOT * 8**1.5
BOTH = [{"N": 1000, "Vx": 1000}]
NEAR_EDGE = {"outline": box(-FAR, -FAR, 3, FAR)}
EPOXY = {"type": "adhesive", "diameter": 0.5, "h_ef": 6, "category": 1, "tau_cr": 800, "tau_uncr": 1450}
"""Under AC308, s_cr,Na = 20 x 0.5 x sqrt(1450 / 1450) = 10."""
CLAUSES = {
    "steel_tension": ("17.6.1", "17.4.1", "D.5.1"),
    "breakout_tension": ("17.6.2", "17.4.2", "D.5.2"),
    "pullout": ("17.6.3", "17.4.3", "D.5.3"),
    "side_face_blowout": ("17.6.4", "17.4.4", "D.5.4"),
    "steel_shear": ("17.7.1", "17.5.1", "D.6.1"),
    "breakout_shear": ("17.7.2", "17.5.2", "D.6.2"),
    "pryout": ("17.7.3", "17.5.3", "D.6.3"),
    "interaction": ("17.8.3", "17.6", "D.7"),
}


def old(**keys):
    return run(method="aci318-05", **keys)


@pytest.mark.parametrize(("place", "method"), list(enumerate(("aci318-19", "aci318-14", "aci318-05"))))
def test_clause_numbers(place, method):
    result = run(method=method, concrete=NEAR_EDGE, loads=BOTH)
    assert {w.check.mode: w.check.clause for w in result.worst} == {mode: own[place] for mode, own in CLAUSES.items()}
    assert [limit.clause for limit in result.limits] == [("17.9.2", "17.7", "D.8")[place]]


def test_318_14_has_the_strengths_of_318_19():
    new, before = (run(method=m, concrete=NEAR_EDGE, anchor=EPOXY, loads=BOTH) for m in ("aci318-19", "aci318-14"))
    assert [w.check.capacity for w in before.worst] == [w.check.capacity for w in new.worst]
    assert worst(before, "bond").clause == "17.4.5"


@pytest.mark.parametrize(
    ("method", "keys"),
    [
        ("aci318-14", {"anchor": {"type": "screw", "h_ef": 5, "N_sa": 9000, "V_sa": 5000, "N_p_cr": 5000}}),
        ("aci318-05", {"reinforcement": {"tension_area": 1, "f_y": 60_000}}),
        ("aci318-05", {"anchor": {"diameter": 2.5}}),
        ("aci318-05", {"anchor": {"h_ef": 26}, "concrete": {"thickness": 40}}),
    ],
)
def test_what_an_older_edition_does_not_cover(method, keys):
    assert [run(method=m, loads=BOTH, **keys).status for m in ("aci318-19", method)] == ["pass", "incomplete"]


def test_318_05_has_no_cap_on_V_b_and_no_thickness_factor():
    result = old(concrete={"outline": box(-FAR, -FAR, 8, FAR), "thickness": 10}, anchor={"diameter": 1}, loads=BOTH)
    assert lb(result, "breakout_shear") == approx(0.70 * (10 / 12) * 7 * 8**0.2 * ROOT * 8**1.5)


@pytest.mark.parametrize("mode", [mode for mode in CLAUSES if mode != "interaction"])
def test_318_05_reduces_every_mode_for_earthquake_and_those_with_root_f_c_for_lightweight_concrete(mode):
    plain = lb(old(concrete=NEAR_EDGE, loads=BOTH), mode)
    quake = old(concrete=NEAR_EDGE, loads=[BOTH[0] | {"earthquake_share": 0.1}])
    light = old(concrete=NEAR_EDGE | {"lightweight": "sand"}, loads=BOTH)
    factor = 1.0 if mode in ("steel_tension", "steel_shear", "pullout") else 0.85
    assert (lb(quake, mode), lb(light, mode)) == approx((0.75 * plain, factor * plain))
    assert "method.recalled" in codes(quake)
    assert "method.recalled" in codes(light)


@pytest.mark.parametrize("mode", ["breakout_tension", "pullout", "breakout_shear", "pryout"])
@pytest.mark.parametrize("kind", ["sand", "all"])
def test_318_05_takes_0_60_for_post_installed_anchors_in_lightweight_concrete(mode, kind):
    wedge = {"type": "expansion", "h_ef": 4, "N_sa": 9000, "V_sa": 5000, "N_p_cr": 5000}
    plain, light = (old(concrete=NEAR_EDGE | {"lightweight": k}, anchor=wedge, loads=BOTH) for k in ("none", kind))
    assert lb(light, mode) == approx(0.6 * lb(plain, mode))


@pytest.mark.parametrize(("option", "status"), [("attachment_yields", "pass"), ("overstrength", "incomplete")])
def test_318_05_has_no_overstrength_option(option, status):
    assert old(seismic={"tension": option}, loads=[{"N": 1000, "seismic": True}]).status == status


def test_318_05_judges_ductility_on_the_lightweight_strength():
    result = old(concrete={"lightweight": "all"}, require_ductile=True, loads=[{"N": 1000}])
    (check,) = (c for c in checks(result, "ductility") if "breakout" in c.detail)
    assert check.utilisation == approx(1.2 * 0.33446 * 58_000 / (0.75 * N_B), rel=1e-4)


def test_the_group_factor_of_ac308():
    result = old(anchor=EPOXY | {"positions": grid([-2, 2], [0])}, loads=[{"N": 1000, "My": 1000}])
    psi_0 = sqrt(2) - (sqrt(2) - 1) * (800 / (17 * sqrt(6 * 4000) / (pi * 0.5))) ** 1.5
    psi_g, psi_ec = psi_0 + sqrt(4 / 10) * (1 - psi_0), 1 / (1 + 2 * 1 / 10)
    assert lb(result, "bond") == approx(0.65 * 1.4 * psi_g * psi_ec * 800 * pi * 0.5 * 6)
    assert "method.recalled" in codes(result)


def test_the_critical_spacing_of_ac308_is_at_most_three_embedments():
    result = old(concrete=NEAR_EDGE, anchor=EPOXY | {"h_ef": 3}, loads=BOTH)
    assert lb(result, "bond") == approx(0.65 * (7.5 / 9) * 0.9 * 800 * pi * 0.5 * 3)


@pytest.mark.parametrize(("method", "factor"), [("aci318-19", 1.0), ("aci318-14", 1.0), ("aci318-05", 1.6)])
def test_the_wind_factor(method, factor):
    result = run(method=method, loads=[{"type": "W", "N": 1000}])
    assert worst(result, "breakout_tension").utilisation == approx(factor * 1000 / (0.70 * N_B))
