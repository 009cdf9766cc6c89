"""Nothing that a user gives is ignored in silence."""

import pickle
from dataclasses import replace

import pytest

import anchor_bim
from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import METHOD_NAMES
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from anchor_bim.checks.evaluate import evaluate
from tests.helpers import box, build, grid, lb, run, says

FOUR = grid((-4, 4), (-4, 4))
PLATE = {"outline": box(-6, -6, 6, 6), "thickness": 1}
BONDED = {"type": "adhesive", "steel": "8.8", "diameter": 16, "h_ef": 150, "category": 1, "tau_cr": 6, "tau_uncr": 12}
SLAB = {"strength": 30, "thickness": 400, "outline": box(-900, -900, 900, 900)}
CURVE = [[50, 0.5], [400, 1]]
TABLES = {"tension": 20e3, "shear": 20e3} | {
    f"{a}_{b}": CURVE for a in ("edge", "spacing") for b in ("tension", "shear")
}
SAMPLES = {LENGTH: 37, AREA: 133, FORCE: 31e3, MOMENT: 2e5, STRESS: 11, NUMBER: 0.9}
GOVERNING = {"concrete.cover": 250, "anchor.strength_min": 50, "anchor.h_ef": 390, "anchor.f_uta": 700}
GOVERNING |= {"deck.face": "soffit", "anchor.ductile": False, "anchor.pullout_governs": False, "anchor.psi0_sus": 0.1}
"""Values that show only where they bind."""
FORMS = {
    "category": 2,
    "point": [10, 5],
    "position": [10, 5, 300],
    "points": [[0, 0]],
    "polygon": box(-170, -160, 175, 165),
    "polygons": [box(150, -50, 190, 50)],
    "curve": [[40, 0.4], [900, 1]],
    "temperature": 45,
    "temperature_curve": [[10, 0.9], [60, 0.5]],
    "product": "generic-adhesive",
    "text": "A36",
}


def ordinary(method, kind):
    anchor = {"steel": "8.8", "diameter": 16, "h_ef": 150, "type": kind, "positions": grid((-80, 80), (-70, 70))}
    tables = {"allowable": TABLES} if method == "asd" else {}
    if method == "fdot":
        anchor["bond_stress"] = 7
    elif method != "asd" and kind != "headed":
        anchor |= BONDED if kind == "adhesive" else {"category": 1, "A_se": 150, "N_p_cr": 25e3}
    # With the open values answered, each key costs one run. Under FDOT two keys show only in those questions.
    holes = {} if method == "fdot" else {"holes": "normal"}
    if kind == "adhesive" and method not in ("asd", "fdot"):
        tables["sustained_share"] = 0
    return tables | {
        "method": method,
        "concrete": SLAB | {"outline": box(-900, -900, 260, 900), "cracked": True},
        "anchor": anchor,
        "plate": {"outline": box(-120, -110, 120, 110)} | holes,
        "loads": [{"N": 9e3, "Vx": 4e3, "Vy": 1e3, "Mx": 1.5e6}],
    }


def cramped(method, kind):
    """Shallow, close, uncracked, hot and under lasting load, for the keys that only matter then."""
    keys = ordinary(method, kind)
    keys["anchor"] |= {"h_ef": 90, "positions": grid((-40, 40), (-40, 40)), "steel": None, "f_ya": 640, "f_uta": 800}
    keys["concrete"] |= {"cracked": False, "outline": box(-900, -900, 180, 900)}
    keys["loads"][0] |= {"N_sustained": 8e3}
    if method == "asd":
        keys["allowable"] = TABLES | {"temperature": [[10, 1], [60, 0.5]]}
    return keys


def sample(dotted, key):
    if dotted in GOVERNING:
        return GOVERNING[dotted]
    if isinstance(key.kind, Dimension):
        return key.least * 1.7 if key.least else min(SAMPLES.get(key.kind, 1e5), key.most or 1e99)
    if isinstance(key.kind, tuple):
        return next(word for word in reversed(key.kind) if word != key.default)
    return not key.default if key.kind == "flag" else FORMS[key.kind]


def findings(result):
    checks = [(check.mode, check.utilisation, check.values) for check in (item.check for item in result.worst)]
    return checks, result.limits, result.messages


def silent_among(candidates, keys):
    before, silent = evaluate(anchor_bim.connection(units="si", **keys), advise=False), []
    for dotted in candidates:
        key, (table, _, name) = all_keys()[dotted], dotted.rpartition(".")
        present = keys.get(table, {}).get(name)
        value = not present if isinstance(present, bool) else sample(dotted, key)
        given = {table: keys.get(table, {}) | {name: value}} if table else {name: value}
        try:
            after = evaluate(anchor_bim.connection(units="si", **keys | given), advise=False)
        except anchor_bim.InputError:
            continue
        named = says(after, f"`{dotted}`")
        if not named and (keys["method"] not in key.methods or findings(after) == findings(before)):
            silent.append(dotted)
    return silent


@pytest.mark.parametrize(
    ("method", "kind"),
    [(method, "adhesive") for method in METHOD_NAMES if method not in ("aci318-14", "aci318-25")]
    + [(method, kind) for method in ("aci318-19", "en1992-4") for kind in ("headed", "expansion")]
    + [("aci318-25", "headed")],
)
def test_every_key_changes_the_result_or_is_refused_or_is_named(method, kind):
    keys = [dotted for dotted in all_keys() if dotted not in ("name", "units", "method", "anchor.type")]
    keys.remove("plate.hole_diameter")  # it shows only where the holes decide the verdict
    keys = [dotted for dotted in keys if not all_keys()[dotted].read_elsewhere]
    silent = silent_among(silent_among(keys, ordinary(method, kind)), cramped(method, kind))
    assert not silent, " ".join(silent)


def test_a_grout_thickness_means_a_pad():
    # 0.65 x 0.8 x 0.6 x 0.334 in2 x 58,000 psi = 6,044 lb
    result = run(anchor={"positions": FOUR}, plate=PLATE | {"grout_thickness": 2}, loads=[{"Vx": 28000}])
    assert lb(result, "steel_shear") == pytest.approx(6044, rel=2e-3)
    assert result.status == "fail"


def test_a_grout_thickness_beside_no_pad_is_a_contradiction():
    result = run(plate=PLATE | {"grout_thickness": 2, "grout_pad": False}, loads=[{"Vx": 100}])
    assert (result.status, result.missing_keys) == ("incomplete", ("plate.grout_thickness",))


def test_seismic_options_without_a_seismic_load_do_not_pass():
    result = run(seismic={"tension": "overstrength", "omega_0": 2.5}, loads=[{"N": 1000}])
    assert (result.status, result.missing_keys) == ("incomplete", ("seismic.tension", "seismic.omega_0"))


@pytest.mark.parametrize(
    ("method", "keys", "unused"),
    [
        ("en1992-4", {"anchor": BONDED | {"tau_sustained_factor": 0.4}}, "anchor.tau_sustained_factor"),
        ("aci318-19", {"factors": {"gamma_Mc": 1.8}}, "factors.gamma_Mc"),
        ("en1992-4", {"factors": {"gamma_Q": 1.6}}, "factors.gamma_Q"),
        ("aci318-19", {"anchor": BONDED | {"type": "headed"}}, "anchor.tau_cr"),
        ("aci318-19", {"anchor": BONDED | {"c_at_s_min": 950}}, "anchor.c_at_s_min"),
    ],
)
def test_an_unused_key_that_could_lower_a_strength_keeps_the_result_from_passing(method, keys, unused):
    common = {"units": "si", "method": method, "concrete": SLAB, "loads": [{"N": 1000}]}
    assert run(**common, anchor=BONDED).status == "pass"
    result = run(**common, **{"anchor": BONDED} | keys)
    assert result.status == "incomplete"
    assert unused in result.missing_keys


def test_keys_that_could_only_help_or_that_no_load_calls_for_are_named_and_pass():
    result = run(concrete={"wide_bar_spacing": True}, anchor={"V_sa": 9000}, loads=[{"N": 1000}])
    assert result.status == "pass"
    assert says(result, "`concrete.wide_bar_spacing`") and says(result, "`anchor.V_sa`")
    assert not says(run(anchor={"V_sa": 9000}, loads=[{"Vx": 1000}]), "`anchor.V_sa`")


def test_a_value_put_in_by_a_script_is_accounted_for_too():
    base = build(loads=[{"N": 1000}])
    result = anchor_bim.check(replace(base, factors=replace(base.factors, gamma_Mc=2.0)))
    assert result.missing_keys == ("factors.gamma_Mc",)


def test_missing_items_carry_their_keys_also_between_processes():
    result = run(concrete={"strength": None}, anchor={"steel": None})
    assert {"concrete.strength", "anchor.steel", "loads"} <= set(pickle.loads(pickle.dumps(result)).missing_keys)
