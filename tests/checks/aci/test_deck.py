"""Anchors in concrete over metal deck, in lb, in. and psi. The values are those of a 1/2 x 2 KB-TZ2 in deck W."""

import pytest
from pytest import approx

from tests.helpers import FAR, box, checks, codes, grid, lb, run

WEDGE = {"type": "expansion", "steel": None, "diameter": 0.5, "h_ef": 2, "category": 1, "ductile": True}
WEDGE |= {"N_sa": 11_240, "V_sa": 5535, "pullout_governs": False, "c_min": 2.75, "s_min": 2.5, "h_min": 4}
SOFFIT = {"face": "soffit", "flute_width": 4, "h_min": 2.5, "N_p_uncr": 2750, "N_p_cr": 2135, "V_sa": 2260}
SOFFIT |= {"pullout_exponent_uncr": 0.42, "pullout_exponent": 0.5}
TOP = {"face": "top", "h_min": 2.5, "c_min": 6, "s_min": 6.5}
BOTH = {"N": 300, "Vx": 300}
NEAR = {"outline": box(-FAR, -FAR, 5, FAR)}


def on_deck(deck, load=BOTH, concrete=(), anchor=(), **keys):
    concrete = {"strength": 3000, "thickness": 2.5, "lightweight": "sand"} | dict(concrete)
    return run(deck=deck, concrete=concrete, anchor=WEDGE | dict(anchor), loads=[load], **keys)


@pytest.mark.parametrize(("strength", "tension"), [(3000, 1790), (4000, 2015)])
def test_the_makers_design_strengths_in_the_soffit(strength, tension):
    """Hilti's Anchor Fastening Technical Guide, edition 22, Table 34."""
    result = on_deck(SOFFIT, concrete={"strength": strength, "cracked": False})
    assert (lb(result, "pullout"), lb(result, "steel_shear")) == approx((tension, 1470), abs=5)
    assert (result.status, checks(result, "breakout_tension"), checks(result, "pryout")) == ("pass", [], [])


def test_earthquake_takes_the_decks_own_values():
    options = {"tension": "overstrength", "shear": "overstrength"}
    assert set(on_deck(SOFFIT, BOTH | {"seismic": True}, seismic=options).missing_keys) == {
        "deck.N_p_eq",
        "deck.V_sa_eq",
    }
    result = on_deck(SOFFIT | {"N_p_eq": 2000, "V_sa_eq": 2100}, BOTH | {"seismic": True}, seismic=options)
    assert (lb(result, "pullout"), lb(result, "steel_shear")) == approx((0.75 * 0.65 * 2000, 0.65 * 2100))


def pair(x, y):
    return {"positions": [(-x / 2, -y / 2), (x / 2, y / 2)]}


@pytest.mark.parametrize(
    ("deck", "keys", "status"),
    [
        (SOFFIT, {"concrete": {"thickness": 2.25}}, "fail"),
        (SOFFIT, {"concrete": {"strength": 2500}}, "incomplete"),
        (SOFFIT, {"concrete": {"outline": box(-FAR, -FAR, FAR, 2.9)}}, "incomplete"),
        (SOFFIT, {"anchor": pair(5.9, 0)}, "fail"),
        (SOFFIT, {"anchor": pair(6, 0)}, "pass"),
        (SOFFIT | {"flute_angle": 90}, {"anchor": pair(5.9, 0)}, "pass"),
        (SOFFIT | {"flute_angle": 90}, {"anchor": pair(0, 5.9)}, "fail"),
        (SOFFIT | {"offset": 1.25}, {}, "fail"),
        (SOFFIT, {"method": "en1992-4"}, "incomplete"),
        (TOP, {}, "pass"),
        (TOP, {"concrete": NEAR}, "fail"),
        (TOP, {"anchor": pair(6, 0)}, "fail"),
        (TOP, {"anchor": {"h_ef": 2.5}}, "fail"),
        ({"face": "none"}, {}, "fail"),
    ],
)
def test_the_limits_are_the_decks(deck, keys, status):
    assert on_deck(deck, **keys).status == status


@pytest.mark.parametrize(
    ("face", "keys", "asked"),
    [
        ("soffit", {}, {"flute_width", "N_p_cr", "V_sa", "h_min"}),
        ("top", {}, {"h_min"}),
        (
            "top",
            {"concrete": NEAR | {"cracked": False}, "anchor": {"positions": grid([0], [-3, 3])}},
            {"h_min", "c_min", "s_min", "c_ac"},
        ),
    ],
)
def test_a_solid_slabs_values_never_stand_in(face, keys, asked):
    result = on_deck({"face": face}, **keys)
    assert {key.removeprefix("deck.") for key in result.missing_keys} == asked
    assert "deck.value_unknown" in codes(result)


@pytest.mark.parametrize("value", [{"flute_width": 4}, {"flute_angle": 0}, {"N_p_eq": 2000}])
def test_a_value_for_a_deck_without_its_face_does_not_pass_as_a_solid_slab(value):
    assert on_deck(value, concrete={"thickness": 6}).status == "incomplete"
