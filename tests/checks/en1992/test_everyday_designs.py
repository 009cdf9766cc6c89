"""Ordinary European designs, typed as an engineer would. Each gets a verdict, and one value is checked by hand."""

from math import pi, sqrt

import pytest

import anchor_bim
from anchor_bim.checks.evaluate import evaluate
from tests.helpers import box, grid, times, worst

FAR = 5000


def concrete(strength, thickness, left=FAR, bottom=FAR, right=FAR, top=FAR, **more):
    return {"strength": strength, "thickness": thickness, "outline": box(-left, -bottom, right, top), **more}


def four(x, y):
    return grid((-x / 2, x / 2), (-y / 2, y / 2))


def plate(x, y, thickness, **more):
    return {"outline": box(-x / 2, -y / 2, x / 2, y / 2), "thickness": thickness, **more}


HY_200 = {"product": "hilti-hit-hy-200-v3", "steel": "8.8"}
DESIGNS = {
    "column base on grout": {
        "concrete": concrete("C30/37", 1000, 300, 300, 300, 300, splitting_reinforcement=True),
        "anchor": {"type": "headed", "steel": "8.8", "diameter": 24, "h_ef": 400, "positions": four(280, 280)},
        "plate": plate(380, 380, 25, grout_thickness=30),
        "loads": [{"N": "-400 kN", "Vx": "15 kN"}, {"N": "40 kN", "Vx": "15 kN"}],
    },
    "stud plate in a wall": {
        "concrete": concrete("C30/37", 250, top=300),
        "anchor": {"type": "stud", "steel": "S235J2+C450", "diameter": 16, "h_ef": 154, "positions": four(120, 120)},
        "plate": plate(200, 200, 12, welded=True),
        "loads": [{"Vy": "-50 kN", "Mx": "4 kN m"}],
    },
    "bonded rods in a slab": {
        "concrete": concrete("C25/30", 200, left=400),
        "anchor": HY_200 | {"diameter": 16, "h_ef": 125, "positions": four(200, 200)},
        "plate": plate(280, 280, 15),
        "loads": [{"N": "20 kN", "Vx": "-10 kN", "My": "3 kN m"}],
    },
    "bracket on wedge anchors": {
        "concrete": concrete("C25/30", 200, top=375),
        "anchor": {"product": "hilti-hst3", "diameter": 12, "h_ef": 70, "positions": four(150, 150)},
        "plate": plate(200, 200, 12),
        "loads": [{"Vy": "-12 kN", "Mx": "1.8 kN m"}],
    },
    "railing post at a slab edge": {
        "concrete": concrete("C30/37", 180, right=130),
        "anchor": HY_200 | {"steel": "A4-70", "diameter": 12, "h_ef": 110, "positions": four(100, 120)},
        "plate": plate(150, 170, 15),
        "loads": [{"type": "D", "N": "-0.4 kN"}, {"type": "L", "Vx": "1 kN", "My": "1.1 kN m"}],
    },
    "portal frame on HPM bolts": {
        "concrete": concrete("C30/37", 600, 900, 900, 900, 900),
        "anchor": {"product": "peikko-hpm-l", "diameter": 24, "h_ef": 287, "positions": four(380, 300)},
        "plate": plate(500, 420, 35, grout_thickness=50, restrained=True),
        "loads": [{"N": "-150 kN", "Vx": "25 kN", "My": "55 kN m"}],
    },
    "shed column on J-bolts": {
        "concrete": concrete("C25/30", 900, 600, 600, 600, 600),
        "anchor": {"type": "hooked", "steel": "S235JR", "diameter": 20, "h_ef": 600, "e_h": 100}
        | {"positions": four(200, 200)},
        "plate": plate(300, 300, 20, grout_thickness=25),
        "loads": [{"type": "D", "N": "-20 kN"}, {"type": "W", "N": "35 kN", "Vx": "5 kN"}],
    },
    "pipe hanger on one screw": {
        "concrete": concrete("C25/30", 160),
        "anchor": {"product": "wuerth-w-bs", "diameter": 8, "h_ef": 52, "positions": [(0, 0)]},
        "loads": [{"type": "D", "N": "2.5 kN"}],
    },
    "rack foot on an uncracked floor": {
        "concrete": concrete("C30/37", 180, left=200, cracked=False),
        "anchor": {"product": "wuerth-w-faz", "diameter": 12, "h_ef": 70, "positions": grid((-60, 60), (0,))},
        "plate": plate(180, 120, 10),
        "loads": [{"N": "-60 kN", "Vx": "-2 kN"}, {"N": "8 kN", "Vx": "-3 kN"}],
    },
    "lamp mast on levelling nuts": {
        "concrete": concrete("C30/37", 1200, 400, 400, 400, 400, splitting_reinforcement=True),
        "anchor": {"type": "headed", "steel": "5.6", "diameter": 24, "h_ef": 500, "positions": four(300, 300)},
        "plate": plate(400, 400, 25, standoff=40),
        "loads": [{"N": "-3 kN", "Vx": "2.5 kN", "My": "15 kN m"}],
    },
    "canopy with values from a data sheet": {
        "concrete": concrete("C25/30", 150, top=400, temperature=35, cover=25),
        "anchor": {"type": "adhesive", "steel": "5.8", "diameter": 12, "h_ef": 120, "positions": four(60, 200)}
        | {"tau_cr": 5.5, "tau_uncr": 12, "psi_c": 1.02},
        "plate": plate(140, 280, 15),
        "loads": [{"type": "D", "Vy": "-1 kN", "Mx": "0.6 kN m"}, {"type": "S", "Vy": "-1.5 kN", "Mx": "0.9 kN m"}],
    },
    "WELDA plate at a beam's edge, with loops": {
        "concrete": concrete("C35/45", 500, bottom=160, top=240),
        "anchor": {"product": "peikko-welda", "diameter": 16, "h_ef": 154, "positions": four(120, 120)},
        "plate": plate(200, 200, 12, welded=True),
        "reinforcement": {"shear_area": 452, "f_y": 500, "bar_diameter": 12, "loops": True, "shear_offset": 50},
        "loads": [{"Vy": "-45 kN"}],
    },
    "machine under earthquake": {
        "concrete": concrete("C25/30", 250),
        "anchor": {"product": "hilti-hst3", "diameter": 16, "h_ef": 85, "positions": four(600, 400)}
        | {"N_sa_eq": "76 kN", "V_sa_eq": "48 kN", "N_p_eq": "22 kN"},
        "plate": plate(700, 500, 30),
        "seismic": {"category": "C2", "gap_filled": True},
        "loads": [{"type": "D", "N": "-20 kN"}, {"type": "E", "Vx": "12 kN", "My": "12 kN m"}],
    },
    "bracing on a pier with hanger bars": {
        "concrete": concrete("C30/37", 1500, 300, 300, 300, 300, splitting_reinforcement=True),
        "anchor": {"type": "headed", "steel": "S355J2", "diameter": 30, "h_ef": 600, "positions": four(250, 250)}
        | {"washer_width": 100, "washer_thickness": 20},
        "plate": plate(380, 380, 40, grout_thickness=15),
        "reinforcement": {"tension_area": 1608, "f_y": 500, "bar_diameter": 16, "anchorage_length": 450},
        "loads": [{"N": "250 kN"}],
    },
    "facade bracket to the Danish annex": {
        "concrete": concrete("C35/45", 220, bottom=110, top=110),
        "anchor": {"product": "wuerth-wit-vm-250", "steel": "A4-70", "diameter": 10, "h_ef": 90}
        | {"positions": grid((-60, 60), (0,))},
        "plate": plate(180, 100, 10),
        "factors": {"gamma_Mc": 1.45},
        "loads": [{"N": "4 kN", "Vy": "-3 kN"}],
    },
    "pinned HEB 200": {
        "concrete": concrete("C25/30", 600, 600, 600, 600, 600),
        "anchor": {"type": "headed", "steel": "8.8", "diameter": "M20", "h_ef": 300, "positions": four(100, 100)},
        "plate": plate(300, 300, 20, grout_thickness=30, steel="S275JR"),
        "member": {"shape": "i", "width": 200, "depth": 200, "web": 9, "flange": 15},
        "weld": {"throat": 6},
        "loads": [{"type": "D", "N": "-300 kN"}, {"type": "L", "N": "-200 kN"}, {"type": "W", "Vy": "8 kN"}],
    },
    "fixed IPE 300": {
        "concrete": concrete("C30/37", 800, 750, 750, 750, 750),
        "anchor": {"type": "headed", "steel": "5.6", "diameter": 24, "h_ef": 400, "positions": four(160, 420)}
        | {"washer_width": 80, "washer_thickness": 15},
        "plate": plate(260, 520, 30, grout_thickness=10, steel="S355"),
        "member": {"shape": "i", "width": 150, "depth": 300, "web": 7.1, "flange": 10.7},
        "weld": {"throat": 6},
        "loads": [{"N": "-80 kN", "Vy": "20 kN", "Mx": "55 kN m"}],
    },
    "fin plate on six studs": {
        "concrete": concrete("C35/45", 300, left=400),
        "anchor": {"type": "stud", "steel": "SD1", "diameter": 19, "h_ef": 150}
        | {"positions": grid((-75, 75), (-150, 0, 150))},
        "plate": plate(250, 400, 15, welded=True, steel="S355J2"),
        "member": {"outline": box(-5, -140, 5, 140)},
        "weld": {"throat": 6},
        "loads": [{"Vy": "-120 kN", "Mx": "7 kN m"}],
    },
}

ANSWERS = {
    "stud plate in a wall": {"member": {"shape": "box", "width": 120, "depth": 120, "wall": 6}},
    "portal frame on HPM bolts": {
        "plate": {"holes": "filled"},
        "member": {"shape": "i", "width": 300, "depth": 300, "web": 11, "flange": 19},
    },
    "bonded rods in a slab": {"member": {"shape": "box", "width": 140, "depth": 140, "wall": 6}},
    "bracket on wedge anchors": {"member": {"shape": "box", "width": 100, "depth": 100, "wall": 5}},
    "lamp mast on levelling nuts": {"member": {"shape": "pipe", "width": 219, "depth": 219, "wall": 6}},
    "shed column on J-bolts": {"plate": {"holes": "normal"}},
    "canopy with values from a data sheet": {"member": {"shape": "box", "width": 80, "depth": 140, "wall": 5}},
    "machine under earthquake": {"plate": {"rigid": True}, "seismic": {"option": "elastic"}},
}
"""What the one round of questions is answered with. The other designs are asked nothing."""


def M0_Rk_s(A_s, f_uk):
    return 1.2 * pi / 32 * (4 * A_s / pi) ** 1.5 * f_uk


def bond_of_the_facade_bracket():
    tau, s_cr = 5 * (35 / 20) ** 0.11, 7.3 * 10 * sqrt(12)
    psi0_g = sqrt(2) - (sqrt(2) - 1) * (tau / (7.7 / (pi * 10) * sqrt(90 * 35))) ** 1.5
    psi_g, psi_s = psi0_g - sqrt(120 / s_cr) * (psi0_g - 1), 0.7 + 0.3 * 220 / s_cr
    return pi * 10 * 90 * tau * (120 + s_cr) * 220 / s_cr**2 * psi_g * psi_s * 0.95 / (1.45 * 1.2)


BY_HAND = {
    "column base on grout": ("steel_shear", 3750 / (M0_Rk_s(352.5, 800) * (1 - 10 / 188) / (30 + 12.5 + 12) / 1.25)),
    "stud plate in a wall": ("steel_shear", 12_500 / (0.6 * pi / 4 * 16**2 * 350)),
    "bonded rods in a slab": ("pryout", 10_000 / (2 * 7.7 * 5 * 125**1.5 * (575 / 375) ** 2 / 1.5)),
    "bracket on wedge anchors": ("pryout", 12_000 / (2.78 * 7.7 * 5 * 70**1.5 * (360 / 210) ** 2 * 0.85 / 1.5)),
    "railing post at a slab edge": ("steel_shear", 1.5 * 250 / (0.8 * 0.5 * 84.3 * 450)),
    "portal frame on HPM bolts": ("pryout", 25_000 / (2 * 8.9 * sqrt(30) * 287**1.5 * 1241 * 1161 / 861**2 / 1.5)),
    "shed column on J-bolts": ("pullout", (1.5 * 35_000 - 20_000) / 4 / (pi * 20 * 600 * 0.36 * 5 / 0.7 / 1.5)),
    "pipe hanger on one screw": ("breakout_tension", 1.35 * 2500 / (7.7 * 5 * 52**1.5 * 0.76 / 1.5)),
    "rack foot on an uncracked floor": ("pullout", 4000 / (25_000 * sqrt(30 / 20) / 1.5)),
    "lamp mast on levelling nuts": ("steel_tension", (15e6 / 300 / 2 - 750) / (352.5 * 300 / 1.2)),
    "canopy with values from a data sheet": ("steel_shear", (1350 + 2250) / 4 / (0.6 * 84.3 * 400)),
    "WELDA plate at a beam's edge, with loops": (
        "reinforcement_shear",
        45_000 * (1 + 50 / (0.85 * 200)) / (0.5 * 452 * 500 / 1.15),
    ),
    "machine under earthquake": ("steel_shear", 3000 / (0.85 * 48_000 / 1.25)),
    "bracing on a pier with hanger bars": (
        "reinforcement_tension",
        250_000 / (8 * 450 * pi * 16 * 2.25 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5),
    ),
    "facade bracket to the Danish annex": ("bond", 4000 / bond_of_the_facade_bracket()),
    "pinned HEB 200": ("steel_shear", 1.5 * 2000 / (M0_Rk_s(244.8, 800) / (30 + 10 + 10) / 1.25)),
    "fixed IPE 300": ("steel_shear", 5000 / (0.6 * 352.5 * 300)),
    "fin plate on six studs": ("steel_shear", 20_000 / (0.6 * pi / 4 * 19**2 * 350)),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_it_passes_and_under_ten_times_the_load_fails(name):
    design, answers = DESIGNS[name], ANSWERS.get(name, {})
    if answers:
        assert anchor_bim.check(anchor_bim.connection(units="si", method="en1992-4", **design)).status == "incomplete"
    design = design | {table: design.get(table, {}) | values for table, values in answers.items()}
    connection = anchor_bim.connection(units="si", method="en1992-4", **design)
    result, (mode, utilisation) = anchor_bim.check(connection), BY_HAND[name]
    assert (result.status, result.missing) == ("pass", ())
    assert worst(result, mode).utilisation == pytest.approx(utilisation, rel=0.002)
    assert evaluate(times(10, connection), advise=False).status == "fail"
