"""European grades, studs and ETA products against the figures of their sources and the standard's formulas."""

from math import pi, sqrt

import pytest
from pytest import approx

from anchor_bim.checks.catalog.steels import grade_name
from anchor_bim.errors import InputError
from anchor_bim.readers.products import product_files, product_named
from tests.checks.en1992.fastening import edge_at, en, resistance
from tests.helpers import codes, worst

BOTH = {"N": 1000, "Vx": 1000}
ETA = [product for product in map(product_named, product_files()) if "en1992-4" in product.methods]


def named(product, diameter, h_ef, concrete=(), keys=(), **anchor):
    anchor = {"product": product, "type": None, "A_se": None, "diameter": diameter, "h_ef": h_ef} | anchor
    return en(BOTH, concrete={"thickness": 900, **dict(concrete)}, anchor=anchor, **dict(keys))


@pytest.mark.parametrize(
    ("text", "grade"),
    [
        ("S235JR", "S235"),
        ("s355 j2+N", "S355"),
        ("STEEL/S275J0", "S275"),
        ("St 37-2", "S235"),
        ("S235J2+C450", "SD1"),
        ("ISO 13918 SD1", "SD1"),
        ("B500", "B500A"),
        ("B500NC", "B500C"),
        ("ASTM F3125 Grade A325", "A325"),
        ("A572 Gr. 50", "A572-50"),
        ("5,6", "5.6"),
        ("S355JO", "S355"),
        ("EN 10025-2 S275JR", "S275"),
        ("Fe 360 B", "S235"),
        ("EN ISO 898-1 class 8.8, HDG", "8.8"),
        ("ASTM F1554-20 Grade 55 S1 galv.", "F1554-55"),
        ("F1554-18 Gr. 105", "F1554-105"),
        ("A36/A36M", "A36"),
        ("AWS D1.1 Type B", "A108"),
    ],
)
def test_spellings(text, grade):
    assert grade_name(text) == grade


def test_a_structural_grade_that_is_not_listed_is_refused():
    with pytest.raises(InputError, match="unknown steel grade"):
        grade_name("S690")


@pytest.mark.parametrize(("d", "f_yk"), [(24, 235), (42, 215)])
def test_s235_by_diameter(d, f_yk):
    result = en(BOTH, anchor={"steel": "S235JR", "diameter": d})
    assert resistance(result, "steel_tension") == approx(157 * f_yk / 1.2)


@pytest.mark.parametrize(("d", "A_h"), [(10, 205), (13, 358), (16, 603), (19, 521), (22, 582), (25, 829)])
def test_iso_13918_studs(d, A_h):
    result = en(BOTH, anchor={"type": "stud", "steel": "SD1", "diameter": d, "A_se": None})
    assert resistance(result, "pullout") == approx(7.5 * A_h * 20 / 1.5, rel=2e-3)
    assert resistance(result, "steel_shear") == approx(0.6 * pi / 4 * d**2 * 350)


@pytest.mark.parametrize("product", ETA, ids=lambda product: product.id)
@pytest.mark.parametrize("cracked", [True, False])
def test_every_size_of_every_eta_product_gets_a_verdict(product, cracked):
    for size in product.sizes:
        h_ef = size.h_ef or size.values["anchor.h_ef_min"]
        result = named(product.id, size.diameter, h_ef, edge_at(250) | {"cracked": cracked})
        assert result.status == "pass", (size.diameter, result.messages)
        assert "product.unconfirmed" in codes(result)


@pytest.mark.parametrize(("strength", "tau_Rk"), [(20, 9.5), (25, 9.715), (30, 9.893)])
def test_hit_hy_200_v3_has_the_bond_that_profis_prints(strength, tau_Rk):
    result = named("hilti-hit-hy-200-v3", 16, 120, {"strength": strength})
    assert worst(result, "bond").values["tau_Rk"] == approx(tau_Rk, abs=1e-3)


def test_a_users_value_beats_the_products_way_of_saying_the_same():
    result = named("hilti-hit-hy-200-v3", 16, 120, edge_at(100) | {"strength": 40}, tau_cr=8, c_ac_ratio=2)
    assert (worst(result, "bond").values["tau_Rk"], worst(result, "splitting").values["c_cr_sp"]) == (8, 240)


@pytest.mark.parametrize(("suffix", "status"), [("", "incomplete"), ("-range-2", "pass")])
def test_a_temperature_range(suffix, status):
    assert named(f"hilti-hit-hy-200-v3{suffix}", 16, 120, {"temperature": 60}).status == status


@pytest.mark.parametrize(("cracked", "N0_Rk_sp"), [(True, 5000), (False, 9000)])
def test_a_splitting_resistance_for_uncracked_concrete_is_not_used_in_cracked(cracked, N0_Rk_sp):
    result = named("wuerth-w-faz", 8, 46, edge_at(60) | {"cracked": cracked})
    assert worst(result, "splitting").values["N0_Rk_sp"] == approx(N0_Rk_sp)


def test_hst3_m12():
    result = named("hilti-hst3", 12, 70, {"wide_bar_spacing": True})
    found = [resistance(result, mode) for mode in ("steel_tension", "pullout", "steel_shear", "pryout")]
    assert found == approx([45_100 / 1.4, 20_000 / 1.5, 35_400 / 1.25, 2.78 * 7.7 * sqrt(20) * 70**1.5 / 1.5])


@pytest.mark.parametrize(("d", "h_ef", "N_Rk_p"), [(16, 165, 140e3), (24, 287, 282.7e3), (39, 502, 765.8e3)])
def test_hpm_has_the_pullout_of_its_manual(d, h_ef, N_Rk_p):
    assert resistance(named("peikko-hpm-l", d, h_ef), "pullout") == approx(N_Rk_p / 1.5, rel=1e-3)


@pytest.mark.parametrize(("category", "N_p_eq"), [("C1", 20_000), ("C2", 9000)])
def test_a_product_file_gives_values_by_seismic_category_and_a_thickness_by_ratio(tmp_path, category, N_p_eq):
    text = product_files()["hilti-hst3"].read_text(encoding="utf-8")
    more = "k_cp = 2.78\nh_min_ratio = 3\nC1 = {N_p_eq = 20000}\nC2 = {N_p_eq = 9000}\n"
    (path := tmp_path / "own.toml").write_text(text.replace("k_cp = 2.78\n", more), encoding="utf-8")
    result = named(str(path), 12, 70, {"thickness": 200}, {"seismic": {"category": category}})
    assert (result.connection.anchor.N_p_eq, result.governing_mode) == (N_p_eq, "min_thickness")
