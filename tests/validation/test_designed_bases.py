"""Bases designed for the loads of AISC's examples, against the steel of the published ones. Sizes are in inches."""

from dataclasses import replace

import pytest

import anchor_bim
from anchor_bim.checks.data.units import INCH
from anchor_bim.checks.design.search import LoadedColumn, design_column
from anchor_bim.checks.design.stock import stock_for
from tests.helpers import box


def wide_flange(depth, width, flange, web):
    return {"shape": "i", "depth": depth, "width": width, "flange": flange, "web": web}


W12X96 = wide_flange(12.7, 12.2, 0.9, 0.55)
W8X31 = wide_flange(8, 8, 0.435, 0.285)
HSS6X6 = {"shape": "box", "width": 6, "depth": 6, "wall": 0.465}
EXAMPLES = {
    # member, concrete (f'c, width, length), load, plate steel, and the published plate with its rods' diameter
    "4.7-1": (W12X96, (3000, 20, 22), {"N": -700e3}, "A572-50", (20, 22, 1.5, 0.75)),
    "4.7-10": (W12X96, (4000, 19, 19), {"N": -376e3, "Mx": 940e3}, "A572-50", (19, 19, 1.25, 0.75)),
    "B.2-2": (W8X31, (3000, 60, 60), {"N": -90e3, "Mx": 720e3}, "A572-50", (14, 14, 1.125, 0.75)),
    "J.7": (W12X96, (3000, 24, 24), {"N": -690e3}, "A36", (22, 22, 2, 0.75)),
    "K.12": (HSS6X6, (3000, 90, 90), {"N": -240e3}, "A36", (13, 13, 1.125, 0.75)),
}


def column_on(member, strength, width, length, load, thickness=48, **keys):
    bare = anchor_bim.connection(
        **{"units": "us"} | keys,
        concrete={
            "strength": strength,
            "thickness": thickness,
            "outline": box(-width / 2, -length / 2, width / 2, length / 2),
        },
        anchor={"positions": [(0, 0)]},
        plate={"outline": box(-width / 2, -length / 2, width / 2, length / 2), "thickness": 1},
        member=member,
        loads=[load],
    )
    return LoadedColumn(bare.member.section, lambda base: base.under(bare))


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_designed_base_is_no_heavier_than_the_published_one(name):
    """Where an example does not size them, its four rods are 3/4 x 12 and have our washers."""
    member, concrete, load, steel, (width, length, thickness, rod) = EXAMPLES[name]
    base = design_column(column_on(member, *concrete, load), stock_for("aci318-19", "us", plate_steel=steel)).base
    sizes = {"width": width, "length": length, "thickness": thickness, "diameter": rod, "h_ef": 12}
    published = replace(base, positions=base.positions[:4], head=0, **{k: v * INCH for k, v in sizes.items()})
    assert base.mass <= published.mass
