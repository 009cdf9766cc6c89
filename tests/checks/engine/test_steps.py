"""What a report prints is what was computed: formulas, operands and clauses, over every method and mode."""

import math
import re
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.evaluate import evaluate
from tests.helpers import box, build, grid

ACI = ("aci318-19", "aci318-14", "aci318-05")
CODES = (*ACI, "en1992-4")
BOTH = ("aci318-19", "en1992-4")
TUBE = {"shape": "box", "width": 4, "depth": 4, "wall": 0.25}
LOADS = [
    {"N": 6000, "Vx": 1500, "Vy": 900, "Mx": 5000, "My": -3000, "Mz": 2000, "N_sustained": 5000},
    {"N": -3000, "Vx": -800, "My": 60_000},
    {"Mz": 9000},
    {"N": 2000, "Vy": 700, "earthquake_share": 0.8},
]
FOUR = grid([-4, 4], [-4, 4])
PLATE = {"outline": box(-5.5, -5.5, 5.5, 5.5), "thickness": 1, "rigid": True}
CORNER = {"outline": box(-90, -90, 7, 10)}
PIER = {"outline": box(-7, -8, 30, 9), "thickness": 15, "cracked": False, "lightweight": "sand"}
EPOXY = {"type": "adhesive", "category": 2, "tau_cr": 700, "tau_uncr": 1600, "bond_stress": 1080, "c_ac_ratio": 2}
EPOXY |= {"alpha_N_seis": 0.9, "alpha_V_seis": 0.7, "h_min_extra": 2}
WEDGE = {"type": "expansion", "h_ef": 4, "N_sa": 20_000, "V_sa": 9000, "V_sa_eq": 8000, "N_p_cr": 5000, "N_p_eq": 4000}
WEDGE |= {"pullout_exponent": 0.4, "category": 1, "c_ac": 9, "h_min": 8, "l_e": 2}
SET = {"product": "simpson-set", "type": None, "h_ef": 6.75, "steel": "A193-B8"}
BARS = {"tension_area": 1.2, "shear_area": 0.6, "f_y": 60_000, "bar_diameter": 0.5, "anchorage_length": 6}
BARS |= {"shear_offset": 2, "lever_arm": 12}
DEVELOPED = {"hooked": True, "bar_distance": 1, "loops": True}
HEAVY = [{"N": 30_000}, {"Vx": 14_000}]
"""More than the concrete alone takes, so that the bars are relied on."""
GROUT = PLATE | {"grout_pad": True, "grout_thickness": 1}

CONNECTIONS = {
    "headed": (CODES, {"concrete": CORNER, "anchor": {"h_ef": 14}, "plate": GROUT, "require_ductile": True}),
    "open slab": (CODES, {"plate": PLATE, "interaction": "5/3", "seismic": {"tension": "overstrength", "omega_0": 2}}),
    "one washer": (
        CODES,
        {
            "concrete": {"outline": box(-90, -90, 3, 5)},
            "anchor": {"positions": [(0, 0)], "h_ef": 10, "washer_width": 3, "washer_thickness": 0.5},
        },
    ),
    "hooked": (ACI, {"concrete": PIER, "anchor": {"type": "hooked", "e_h": 3}, "inclined_shear": "ellipse"}),
    "studs": (CODES, {"anchor": {"type": "stud", "diameter": 0.5, "h_ef": 4}, "plate": PLATE | {"welded": True}}),
    "wedge": (CODES, {"concrete": PIER, "anchor": WEDGE, "plate": PLATE}),
    "adhesive": ((*CODES, "fdot"), {"concrete": CORNER, "anchor": EPOXY, "plate": PLATE, "require_ductile": True}),
    "adhesive pier": ((*CODES, "fdot"), {"concrete": PIER, "anchor": EPOXY, "plate": PLATE}),
    "adhesive pair": ((*CODES, "fdot"), {"concrete": CORNER, "anchor": EPOXY | {"positions": grid([0], [-7, 7])}}),
    "report": (ACI[:2], {"concrete": PIER, "anchor": {"product": "hilti-hit-hy-200", "type": None}, "plate": PLATE}),
    "on grout": (CODES, {"concrete": {"cracked": False}, "plate": GROUT, "loads": [{"Vx": 900}]}),
    "stand-off": (CODES, {"plate": PLATE | {"standoff": 2}}),
    "tall stand-off": (CODES, {"plate": PLATE | {"standoff": 14, "restrained": True}, "loads": [{"N": -900, "Vx": 9}]}),
    "bars": (
        CODES,
        {"concrete": CORNER, "anchor": {"h_ef": 12}, "plate": PLATE, "reinforcement": BARS | DEVELOPED, "loads": HEAVY},
    ),
    "lug": (ACI[:1], {"concrete": CORNER, "plate": GROUT, "shear_lug": {"width": 6, "thickness": 1, "depth": 2}}),
    "column": (BOTH, {"plate": GROUT | {"rigid": False}, "member": TUBE, "weld": {"leg": 0.25}}),
    "friction": (BOTH, {"plate": GROUT | {"friction": True}, "loads": [{"N": -30_000, "Vx": 500}]}),
    "nib": (BOTH, {"plate": GROUT, "shear_lug": {"width": 6, "thickness": 1, "depth": 3, "weld_leg": 0.3}}),
    "welded washers": (BOTH, {"plate": GROUT | {"welded": True, "holes": "oversized", "washer_thickness": 0.25}}),
    "tables": (("asd",), {"concrete": CORNER | {"temperature": 130}, "anchor": SET, "plate": PLATE}),
}
EVERY = [(name, method) for name, (methods, _) in CONNECTIONS.items() for method in methods]


@cache
def checked(name, method, units="us"):
    keys = {"loads": LOADS} | CONNECTIONS[name][1]
    connection = build(method=method, **keys | {"anchor": {"positions": FOUR} | keys.get("anchor", {})})
    result = evaluate(replace(connection, units=units), advise=False)
    return result, [check for case in result.cases for check in case.checks]


def evaluated(text):
    return eval(text, {"__builtins__": {}, "sqrt": math.sqrt, "min": min, "max": max, "pi": math.pi})


def test_the_connections_reach_every_mode():
    assert {check.mode for pair in EVERY for check in checked(*pair)[1]} == set(MODES) - {"member_wall"}


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(("name", "method"), EVERY)
def test_each_formula_evaluates_to_its_step(name, method, units):
    result, checks = checked(name, method, units)
    formulas = {step for check in checks for step in check.steps if step.template}
    assert formulas
    for step in formulas:
        value = step.value / step.dimension.size(result.formula_units)
        assert evaluated(step.in_numbers(result.formula_units)) == approx(value, rel=5e-3), step.symbol


@pytest.mark.parametrize(("name", "method"), EVERY)
def test_each_operand_is_an_earlier_step_of_the_same_check(name, method):
    for check in checked(name, method)[1]:
        earlier = {}
        for step in check.steps:
            for operand in (operand for operand in step.operands if operand.symbol):
                assert earlier[operand.symbol] == (approx(operand.value), operand.dimension), (check.mode, operand)
            earlier[step.symbol] = (step.value, step.dimension)
        assert {check.demand, check.capacity} <= {step.value for step in check.steps}


# 318-14 has clauses of its own in 17.2 to 17.7, so only those that it is known to have are allowed.
_OWN = {
    "aci318-14": r"17\.(2\.[367]|3\.(1\.[12]|2\.3|3)|4\.[1-5](\.\d)?|5\.[1-3](\.\d)?|7(\.6)?)|R?17\.6|22\.8\.3\.2",
    "aci318-05": r"10\.17\.1",
}


@pytest.mark.parametrize(("name", "method"), [pair for pair in EVERY if pair[1] in _OWN])
def test_an_older_edition_cites_no_clause_of_318_19(name, method):
    result, checks = checked(name, method)
    texts = {text for check in checks for step in check.steps for text in (check.clause, step.clause)}
    texts |= {limit.clause for limit in result.limits}
    texts |= {cited for message in result.messages for cited in re.findall(r"(?:\(|of )(17\.[\d.]+)[):]", message)}
    cited = {text for text in texts if re.match(r"R?\d", text)}
    assert {clause for clause in cited if not re.fullmatch(_OWN[method], clause)} == set()


def test_a_number_that_both_editions_use_is_translated():
    steps = {step.symbol: step.clause for check in checked("adhesive", "aci318-14")[1] for step in check.steps}
    assert [steps[symbol] for symbol in ("phi_N_sa", "phi_N_ba_s")] == ["17.3.1.1", "17.3.1.2"]
