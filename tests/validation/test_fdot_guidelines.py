"""FDOT Structures Design Guidelines 1.6, design examples 1 to 3."""

import pytest

import anchor_bim
from tests.helpers import FAR, box, build, codes, inches, us_values, worst

ROD = {"type": None, "steel": None, "product": "fdot-adhesive", "f_ya": "100 ksi", "f_uta": "125 ksi"}


def example(edge, ductile, **anchor):
    return build(
        method="fdot",
        require_ductile=ductile,
        sustained_share=0,
        concrete={"thickness": 36, "outline": box(-FAR, -edge, FAR, FAR)},
        anchor=ROD | {"diameter": None, "h_ef": None} | anchor,
        loads={"N": "18 kip"},
    )


def printed(value):
    return pytest.approx(value, rel=0.003)


def test_example_1_a_single_anchor_away_from_edges():
    result = anchor_bim.design(example(FAR, True))
    design, values = result.design, us_values(worst(result, "ductility"))
    assert (inches(design.required_diameter), inches(design.diameter), inches(design.h_ef)) == printed(
        (0.583, 0.625, 16)
    )
    assert (values["A_e"], values["N_c_req"], values["psi_e"], values["psi_gn"]) == printed((0.23, 28750, 1, 1))
    assert result.status == "pass"
    assert "fdot.legacy" in codes(result)


def test_example_2_a_single_anchor_near_an_edge():
    result = anchor_bim.design(example(4, True))
    values = us_values(worst(result, "bond"))
    assert (inches(result.design.required_h_ef), values["psi_e"], values["psi_gn"]) == printed((16.98, 0.94, 1))
    assert anchor_bim.check(example(4, True, diameter=0.625, h_ef=16.9)).status == "fail"


def test_example_3_two_anchors_near_an_edge():
    pair = [(-4, 0), (4, 0)]
    design = anchor_bim.design(example(4, False, positions=pair, diameter=0.625)).design
    assert (inches(design.required_diameter), inches(design.stock_diameter)) == printed((0.412, 0.5))
    assert (inches(design.diameter), inches(design.required_h_ef)) == printed((0.625, 6.55))
    result = anchor_bim.check(example(4, False, positions=pair, diameter=0.625, h_ef=7))
    values = us_values(worst(result, "bond"))
    assert (values["psi_e"], values["psi_gn"], values["N_c"]) == printed((0.94, 1.62, 19210))
    assert 2 * us_values(worst(result, "steel_tension"))["N_s"] == printed(41400)
    assert result.status == "pass"
