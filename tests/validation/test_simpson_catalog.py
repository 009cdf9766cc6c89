"""The five example calculations of Simpson Strong-Tie's anchor catalog. They round each factor to two decimals."""

import pytest

from anchor_bim.checks.data.units import POUND
from tests.helpers import FAR, box, grid, run, us_values, worst

PRODUCT = {"type": None, "steel": None}


def assert_printed(result, printed, rel=0.01):
    assert result.status == "pass"
    for mode, values in printed.items():
        found = us_values(worst(result, mode))
        assert {symbol: found[symbol] for symbol in values} == pytest.approx(values, rel=rel), mode


def under_wind(edge, tension, shear, anchor, **concrete):
    """The shear is reversible. It is given away from the edge, so only its reverse can match the examples."""
    return run(
        method="aci318-05",
        concrete={"strength": 3000, "thickness": 12, "outline": box(-FAR, -edge, FAR, FAR), **concrete},
        anchor=PRODUCT | {"diameter": 0.5} | anchor,
        loads={"type": "W", "N": tension, "Vy": shear, "reversible": True},
    )


def test_four_set_rods_by_allowable_stress():
    result = run(
        method="asd",
        concrete={"strength": 2000, "outline": box(-7, -7, FAR, FAR)},
        anchor=PRODUCT | {"product": "simpson-set", "steel": "A307", "h_ef": 6.75, "positions": grid((-4, 4), (-4, 4))},
        loads={"N": 3000, "Vy": -1000},
    )
    tension = {"f_c1": 0.56, "f_c2": 0.56, "f_s1": 0.91, "f_s2": 0.91, "f_s3": 0.925, "T_net": 2528, "T_group": 10112}
    shear = {"f_c1": 0.29, "f_c2": 0.29, "f_s1": 0.95, "f_s2": 0.95, "V_net": 478, "V_group": 1912}
    steel = {"steel_tension": {"T_steel": 8460}, "steel_shear": {"V_steel": 4360}}
    assert_printed(result, {"bond": tension, "breakout_shear": shear, "interaction": {"r_NV": 0.82}} | steel)


def test_two_titen_hd_in_grouted_masonry():
    result = run(
        method="asd",
        concrete={"strength": 1500, "thickness": 8, "outline": box(-8, -FAR, FAR, 12), "material": "masonry"},
        anchor=PRODUCT | {"product": "simpson-titen-hd-cmu", "h_ef": 5.5, "positions": [(-4, 0), (4, 0)]},
        loads={"N": 600, "Vx": -500},
    )
    assert_printed(
        result,
        {
            "breakout_tension": {"f_c1": 0.66, "f_s1": 0.67, "T_net": 708, "T_group": 1416},
            "breakout_shear": {"f_c1": 0.21, "f_s1": 0.75, "V_net": 473, "V_group": 946},
            "interaction": {"r_NV": 0.95},
        },
    )


def test_strong_bolt_to_appendix_d():
    result = under_wind(4, 1000, 350, {"product": "simpson-strong-bolt", "h_ef": 4.5})
    assert [(case.load.N / POUND, case.load.Vy / POUND) for case in result.cases] == [
        pytest.approx((1600, 560)),
        pytest.approx((1600, -560)),
        pytest.approx((-1600, -560)),
    ]
    assert_printed(
        result,
        {
            "steel_tension": {"phi_N_sa": 10125},
            "breakout_tension": {"A_Nco": 182.25, "A_Nc": 145.13, "psi_ed_N": 0.88, "phi_N_cb": 4067},
            "pullout": {"N_pn": 3281, "phi_N_pn": 2133},
            "steel_shear": {"phi_V_sa": 4264},
            "breakout_shear": {"A_Vco": 72, "A_Vc": 72, "l_e": 4, "phi_V_cb": 2301},
            "pryout": {"V_cp": 12514, "phi_V_cp": 8760},
            "interaction": {"r_N": 0.75, "r_NV": 0.99},
        },
    )


def test_set_xp_to_appendix_d_and_ac308():
    anchor = {"product": "simpson-set-xp", "steel": "A193-B7", "h_ef": 4.5}
    bond = {"N_ba": 17120, "s_cr_Na": 12.92, "c_Na": 6.46, "A_Nao": 166.93, "A_Na": 106.07, "psi_ed_Na": 0.78}
    assert_printed(
        under_wind(1.75, 560, 425, anchor, cracked=False),
        {
            "steel_tension": {"N_ua": 900, "phi_N_sa": 13313},
            "breakout_tension": {"c_ac": 13.5, "psi_cp_N": 0.5, "psi_ed_N": 0.78, "A_Nc": 114.75, "phi_N_cb": 2004},
            "bond": bond | {"psi_p_Na": 0.48, "phi_N_a": 2647},
            "steel_shear": {"V_ua": 680, "phi_V_sa": 6923},
            "breakout_shear": {"A_Vco": 13.78, "A_Vc": 13.78, "psi_c_V": 1.4, "phi_V_cb": 932},
            "pryout": {"N_a": 4072, "N_cb": 3083, "V_cp": 6166, "phi_V_cp": 4316},
            "interaction": {"r_N": 0.45, "r_V": 0.73, "r_NV": 1.18},
        },
    )


def test_ixp_torque_controlled_adhesive_anchor():
    result = under_wind(4.875, 2500, 450, {"product": "simpson-ixp", "h_ef": 4.875}, cracked=True)
    assert_printed(
        result,
        {
            "steel_tension": {"N_ua": 4000, "phi_N_sa": 8306},
            "breakout_tension": {"A_Nco": 213.89, "A_Nc": 178.24, "psi_ed_N": 0.9, "phi_N_cb": 4866},
            "steel_shear": {"V_ua": 720, "phi_V_sa": 6793},
            "breakout_shear": {"A_Vco": 106.95, "A_Vc": 106.95, "phi_V_cb": 3096},
            "pryout": {"phi_V_cp": 10480},
            "interaction": {"r_NV": 1.05},
        },
    )
    assert "pullout" not in [item.check.mode for item in result.worst]
