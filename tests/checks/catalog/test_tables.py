"""Threads, steels and products against the figures of their sources, in those sources' units."""

import csv
from pathlib import Path

import pytest
from pytest import approx

from anchor_bim.checks.catalog.steels import GRADES, grade_name
from anchor_bim.checks.data.units import INCH, POUND, PSI
from anchor_bim.errors import InputError
from anchor_bim.readers.products import product_named
from tests.helpers import codes, run

# Diameter, stressed area and bearing area of a regular hex head or a stud's head.
UNIFIED = [
    (0.25, 0.0318, 0.117), (0.375, 0.0775, 0.164), (0.5, 0.1419, 0.291), (0.625, 0.226, 0.454),
    (0.75, 0.3345, 0.654), (0.875, 0.4617, 0.891), (1, 0.6057, 1.163), (1.125, 0.7633, 1.472),
    (1.25, 0.9691, 1.817), (1.375, 1.1549, 2.199), (1.5, 1.4052, 2.617), (1.75, 1.8995, 3.562),
    (2, 2.4982, 4.653), (2.25, 3.2477, 5.888), (2.5, 3.9988, 7.27), (2.75, 4.934, 8.796),
    (3, 5.9674, 10.468), (3.5, 8.3286, 14.249), (4, 11.0825, 18.611),
]  # fmt: skip
STUDS = [
    (0.25, 0.049, 0.147), (0.375, 0.11, 0.331), (0.5, 0.196, 0.589), (0.625, 0.307, 0.92),
    (0.75, 0.442, 0.785), (0.875, 0.601, 0.884), (1, 0.785, 1.289),
]  # fmt: skip
METRIC = [
    (6, 20.1, 58), (8, 36.6, 96), (10, 58, 143), (12, 84.3, 167), (16, 156.7, 298),
    (20, 244.8, 465), (22, 303.4, 621), (24, 352.5, 670), (27, 459.4, 883), (30, 560.6, 1126),
    (33, 693.6, 1310), (36, 816.7, 1602), (39, 975.8, 1923), (42, 1120.9, 2274), (48, 1473.1, 3062),
]  # fmt: skip

# The transcription that the product files name as their source, with the lowest reading of each doubtful cell.
with Path(__file__).with_name("mechanical_anchors.csv").open(encoding="utf-8") as file:
    MECHANICAL = list(csv.DictReader(file))


def supplied(method="aci318-19", **anchor):
    """The anchor with what the tables fill in."""
    return run(method=method, anchor=anchor).connection.anchor


def scaled(value, unit):
    return None if value is None else approx(value / unit)


@pytest.mark.parametrize(("kind", "rows"), [("headed", UNIFIED), ("stud", STUDS)])
def test_inch_sizes(kind, rows):
    for d, A_se, A_brg in rows:
        anchor = supplied(type=kind, diameter=d)
        assert (anchor.A_se / INCH**2, anchor.A_brg / INCH**2) == approx((A_se, A_brg), abs=6e-4)


def test_metric_sizes():
    for d, A_s, A_brg in METRIC:
        anchor = supplied(diameter=f"{d} mm")
        assert (anchor.A_se, anchor.A_brg) == (approx(A_s, abs=0.06), approx(A_brg, abs=0.6))


@pytest.mark.parametrize("anchor", [{"diameter": 0.7}, {"type": "expansion"}])
def test_no_area_is_guessed_for_an_odd_size_or_a_mechanical_anchor(anchor):
    assert supplied(**anchor).A_se is None


@pytest.mark.parametrize(
    ("steel", "d", "f_y", "f_u", "ductile"),
    [
        ("F1554-36", 1, 36, 58, True),
        ("F1554-55", 1, 55, 75, True),
        ("F1554-105", 3, 105, 125, True),
        ("A193-B7", 2.5, 105, 125, True),
        ("A193-B7", 2.75, 95, 115, True),
        ("A193-B6", 1, 85, 110, True),
        ("A193-B8", 1, 30, 75, True),
        ("A193-B8M", 1, 30, 75, True),
        ("A193-B8-2", 0.75, 100, 125, False),
        ("A193-B8-2", 1, 80, 115, True),
        ("A193-B8-2", 1.25, 65, 105, True),
        ("A193-B8-2", 1.5, 50, 100, True),
        ("A193-B8M-2", 0.75, 95, 110, True),
        ("A193-B8M-2", 1, 80, 100, True),
        ("A193-B8M-2", 1.25, 65, 95, True),
        ("A193-B8M-2", 1.5, 50, 90, True),
        ("A36", 1, 36, 58, True),
        ("A307", 1, 36, 60, True),
        ("A449", 1, 92, 120, True),
        ("A449", 1.125, 81, 105, True),
        ("A449", 1.75, 58, 90, True),
        ("A108", 0.75, 51, 65, True),
        ("AWS-A", 0.75, 49, 61, True),
        ("F593-CW", 0.625, 65, 100, False),
        ("F593-CW", 0.75, 45, 85, False),
    ],
)
def test_us_steels(steel, d, f_y, f_u, ductile):
    anchor = supplied(steel=steel, diameter=d)
    assert (anchor.f_ya / PSI, anchor.f_uta / PSI) == approx((1000 * f_y, 1000 * f_u))
    assert anchor.ductile == ductile


@pytest.mark.parametrize(
    ("steel", "f_y", "f_u", "under_aci", "under_en"),
    [
        ("4.6", 240, 400, True, True),
        ("5.8", 400, 500, False, True),
        ("8.8", 640, 800, False, True),
        ("10.9", 900, 1000, False, True),
        ("A2-50", 210, 500, False, False),
        ("A4-50", 210, 500, False, False),
        ("A2-70", 450, 700, False, False),
        ("A4-70", 450, 700, False, False),
        ("A4-80", 600, 800, False, False),
    ],
)
def test_iso_steels_and_where_they_count_as_ductile(steel, f_y, f_u, under_aci, under_en):
    aci, en = supplied(steel=steel), supplied("en1992-4", steel=steel)
    assert (aci.f_ya, aci.f_uta, aci.ductile, en.ductile) == (f_y, f_u, under_aci, under_en)


def test_a_grade_ends_at_its_largest_diameter():
    result = run(anchor={"steel": "F1554-105", "diameter": 3.5}, loads=[{"N": 100}])
    assert (result.connection.anchor.f_uta, result.status) == (None, "incomplete")


@pytest.mark.parametrize(("steel", "recalled"), [("F1554-36", False), ("A307", True), ("A4-70", True)])
def test_recalled_strengths_are_marked(steel, recalled):
    assert ("product.steel_recalled" in codes(run(anchor={"steel": steel}))) == recalled


def test_spellings_of_a_grade():
    spelt = ("ASTM F1554 Gr. 55", "a193 b7", "A307 Grade A", "class 8,8", "A193 B8M Class 2")
    assert [grade_name(text) for text in spelt] == ["F1554-55", "A193-B7", "A307", "8.8", "A193-B8M-2"]
    assert [grade_name(name) for name in GRADES] == list(GRADES)
    with pytest.raises(InputError, match="unknown steel grade"):
        grade_name("F1554")


@pytest.mark.parametrize("row", MECHANICAL, ids=lambda row: f"{row['product']} {row['d']} x {row['h_ef']}")
def test_mechanical_anchors(row):
    v = {name: float(text) if text else None for name, text in row.items() if name != "product"}
    anchor = supplied(product=row["product"], type=None, steel=None, diameter=v["d"], h_ef=v["h_ef"])
    for name in ("N_sa", "V_sa", "V_sa_eq", "N_p_cr", "N_p_uncr", "N_p_eq"):
        assert scaled(getattr(anchor, name), POUND) == v[name], name
    assert (anchor.k_cr, anchor.k_uncr, anchor.k_cp) == (v["k_cr"], v["k_uncr"], v["k_cp"])
    assert anchor.pullout_exponent == (v["m_cr"] if v["N_p_cr"] else None)
    assert anchor.pullout_exponent_uncr == (v["m_uncr"] if v["N_p_uncr"] else None)
    corners = (anchor.c_min, anchor.s_at_c_min or anchor.s_min, anchor.c_at_s_min or anchor.c_min, anchor.s_min)
    lengths = [length / INCH for length in (anchor.h_min, anchor.c_ac, *corners)]
    assert lengths == approx([v[name] for name in ("h_min", "c_ac", "c_1", "s_1", "c_2", "s_2")])
    assert (v["phi_N"], v["phi_V"]) == ((0.75, 0.65) if anchor.ductile else (0.65, 0.60))
    assert v["phi_c"] == {1: 0.65, 2: 0.55, 3: 0.45}[anchor.category]


def test_no_size_is_packaged_beyond_those_rows():
    for name in {row["product"] for row in MECHANICAL}:
        assert len(product_named(name).sizes) == sum(row["product"] == name for row in MECHANICAL)


@pytest.mark.parametrize(
    ("d", "depths", "tau_cr", "alpha", "s_min", "c_min"),
    [
        (0.375, (2.375, 7.5), (1045, 855), 0.88, 1.875, 1.75),
        (0.5, (2.75, 10), (1135, 930), 1, 2.5, 1.75),
        (0.625, (3.125, 12.5), (1170, 960), 1, 3.125, 2),
        (0.75, (3.5, 15), (1260, 1035), 1, 3.75, 2.125),
        (0.875, (3.5, 17.5), (1290, 1055), 1, 4.375, 2.25),
        (1, (4, 20), (1325, 1085), 0.97, 5, 2.75),
        (1.25, (5, 25), (1380, 1130), 1, 6.25, 3.125),
    ],
)
def test_hit_hy_200(d, depths, tau_cr, alpha, s_min, c_min):
    for suffix, cracked, uncracked in zip(("", "-range-c"), tau_cr, (2220, 1820), strict=True):
        anchor = supplied(product=f"hilti-hit-hy-200{suffix}", type=None, diameter=d, h_ef=6)
        assert (anchor.tau_cr / PSI, anchor.tau_uncr / PSI, anchor.alpha_N_seis) == approx((cracked, uncracked, alpha))
        lengths = [length / INCH for length in (anchor.h_ef_min, anchor.h_ef_max, anchor.s_min, anchor.c_min)]
        assert (lengths, anchor.category) == (approx([*depths, s_min, c_min]), 1)


@pytest.mark.parametrize(
    ("product", "method", "h_ef", "unit", "values"),
    [
        ("generic-adhesive", "aci318-19", 6, PSI, {"tau_cr": 200, "tau_uncr": 650}),
        ("generic-adhesive-indoor", "aci318-19", 6, PSI, {"tau_cr": 300, "tau_uncr": 1000}),
        ("fdot-adhesive", "fdot", 6, PSI, {"bond_stress": 1080}),
        ("simpson-set-xp", "aci318-05", 4.5, PSI, {"tau_cr": None, "tau_uncr": 2422}),
        ("simpson-ixp", "aci318-05", 4.875, POUND, {"N_sa": 11_075, "V_sa": 10_450, "N_p_cr": None}),
        ("simpson-strong-bolt", "aci318-05", 4.5, POUND, {"N_sa": 13_500, "V_sa": 6560, "N_p_cr": 2995}),
    ],
)
def test_products_of_one_row(product, method, h_ef, unit, values):
    anchor = supplied(method, product=product, type=None, diameter=0.5, h_ef=h_ef)
    assert {name: scaled(getattr(anchor, name), unit) for name in values} == values


@pytest.mark.parametrize(("d", "h_ef"), [(0.875, 4), (0.5, 3)])
def test_a_size_or_depth_between_the_rows_is_never_guessed(d, h_ef):
    result = run(anchor={"product": "hilti-kb-tz2", "type": None, "diameter": d, "h_ef": h_ef}, loads=[{"N": 100}])
    assert (result.connection.anchor.N_sa, result.status) == (None, "incomplete")
