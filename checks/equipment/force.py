"""The earthquake forces on a unit: F_p to ASCE 7-16 and 7-22 section 13.3.1, or F_a to EN 1992-4 Annex C."""

from operator import attrgetter
from typing import NamedTuple

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.equipment import COMPONENTS, Component
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, NUMBER, Dimension
from anchor_bim.checks.engine.terms import Term, given, greatest, least, step

_NO_ROW = Component(None, None, None)
_MOST_R_P = 6.0
"""For anchorage, ASCE 7-16 13.4.1."""
_LEAST_R_MU = 1.3
_ANNEX = "C.4"


class Quake(NamedTuple):
    """The forces at the centre of mass, unfactored and without overstrength."""

    horizontal: Term
    vertical: Term
    notes: tuple[Note, ...]


def missing_keys(connection: Connection) -> list[str]:
    """The keys that the forces need and the connection lacks."""
    unit, site = connection.equipment, connection.seismic
    row = COMPONENTS.get(unit.component or "", _NO_ROW)
    needed = ["equipment.weight", "equipment.elevation", "equipment.I_p"]
    if unit.elevation is None or unit.elevation > 0:
        needed.append("seismic.roof_height")
    if connection.method in EN:
        needed += ["seismic.a_g", "seismic.soil_factor"]
    else:
        needed += ["seismic.asce7", "seismic.S_DS"]
        if site.asce7 == "7-16" and not row.asce_7_16:
            needed += ["equipment.a_p", "equipment.R_p"]
        elif site.asce7 == "7-22" and not row.asce_7_22:
            needed += ["equipment.C_AR", "equipment.R_po"]
        elif site.asce7 is None and not (unit.a_p or unit.C_AR):
            needed.append("equipment.component")
        if row.is_isolated:
            needed.append("equipment.loose_snubbers")
    return [dotted for dotted in needed if attrgetter(dotted)(connection) is None]


def quake_on(connection: Connection) -> Quake:
    """The forces on the unit of a connection that lacks no key."""
    inputs = _Inputs(connection)
    if connection.method in EN:
        horizontal, vertical = _annex_c(inputs)
    else:
        horizontal, vertical = _asce_7(inputs)
    return Quake(horizontal, vertical, tuple(inputs.notes))


class _Inputs:
    """A connection's values as terms, and the notes on those that were not given."""

    def __init__(self, connection: Connection) -> None:
        self.connection, self.unit, self.site = connection, connection.equipment, connection.seismic
        self.row = COMPONENTS.get(self.unit.component or "", _NO_ROW)
        self.notes: list[Note] = []

    def term(self, dotted: str, symbol: str = "") -> Term:
        key = all_keys()[dotted]
        dimension = key.kind if isinstance(key.kind, Dimension) else NUMBER
        return given(symbol or dotted.partition(".")[2], attrgetter(dotted)(self.connection), dimension, key.label)

    def coefficient(self, name: str, tabulated: float | None, clause: str) -> Term:
        """The user's coefficient, or else that of the component's row."""
        if getattr(self.unit, name) is not None or tabulated is None:
            return self.term(f"equipment.{name}")
        kind = (self.unit.component or "").replace("_", " ").replace("hvac", "HVAC")
        text = f"The coefficients for the component ({kind}) are from secondary sources for {clause}."
        self.notes.append(Note("equipment.tabulated", "unconfirmed", text))
        return given(name, tabulated, note=kind, clause=clause)

    def safe(self, dotted: str, symbol: str, value: float, text: str) -> Term:
        """The user's value, or else one on the safe side."""
        if attrgetter(dotted)(self.connection) is not None:
            return self.term(dotted, symbol)
        self.notes.append(Note("equipment.safe", "safe", text, about=(dotted,)))
        return given(symbol, value, note="not given; on the safe side")

    def height_ratio(self, clause: str) -> Term:
        z = self.term("equipment.elevation", "z")
        if float(z) <= 0:
            return given("z_h", 0.0, note="at or below the base", clause=clause)
        return step("z_h", least(z / self.term("seismic.roof_height", "h"), 1), clause=clause, note="relative height")

    def recall(self, what: str) -> None:
        text = f"Recalled [R], not checked against the standard's text: {what}."
        self.notes.append(Note("method.recalled", "unconfirmed", text))


def _asce_7(inputs: _Inputs) -> tuple[Term, Term]:
    code = f"ASCE {inputs.site.asce7}"
    S_DS, W_p, I_p = inputs.term("seismic.S_DS"), inputs.term("equipment.weight", "W_p"), inputs.term("equipment.I_p")
    z_h = inputs.height_ratio(f"{code} 13.3.1")
    response = _response_7_16(inputs, z_h) if inputs.site.asce7 == "7-16" else _response_7_22(inputs, z_h)
    F_p0 = step("F_p0", 0.4 * S_DS * I_p * W_p * response, FORCE, f"{code} (13.3-1)")
    F_max = step("F_p_max", 1.6 * S_DS * I_p * W_p, FORCE, f"{code} (13.3-2)")
    F_min = step("F_p_min", 0.3 * S_DS * I_p * W_p, FORCE, f"{code} (13.3-3)")
    bounded, note = least(greatest(F_p0, F_min), F_max), "horizontal force"
    if inputs.unit.loose_snubbers:
        bounded, note = 2 * bounded, "horizontal force, doubled for the gap at the snubbers"
    elif inputs.unit.loose_snubbers is None:
        text = "The unit is not on isolators with more than 1/4 in. to their snubbers, which would double the force."
        inputs.notes.append(Note("equipment.no_gap", "convention", text, about=("equipment.loose_snubbers",)))
    F_p = step("F_p", bounded, FORCE, f"{code} 13.3.1", note)
    return F_p, step("F_pv", 0.2 * S_DS * W_p, FORCE, f"{code} 13.3.1", "vertical force, up or down")


def _response_7_16(inputs: _Inputs, z_h: Term) -> Term:
    row, table = inputs.row.asce_7_16 or (None, None), "ASCE 7-10 Table 13.6-1"
    a_p, R_p = inputs.coefficient("a_p", row[0], table), inputs.coefficient("R_p", row[1], table)
    if float(R_p) > _MOST_R_P:
        inputs.recall("that R_p is at most 6 for anchorage")
        R_p = least(R_p, _MOST_R_P)
    return a_p / R_p * (1 + 2 * z_h)


def _response_7_22(inputs: _Inputs, z_h: Term) -> Term:
    row, table = inputs.row.asce_7_22 or (None, None, None), "ASCE 7-22 Table 13.6-1"
    is_raised = float(z_h) > 0
    C_AR = inputs.coefficient("C_AR", row[1] if is_raised else row[0], table)
    R_po = inputs.coefficient("R_po", row[2], table)
    if not is_raised:
        H_f, R_mu = (given(name, 1.0, note="at or below grade", clause="ASCE 7-22 13.3.1") for name in ("H_f", "R_mu"))
        return H_f / R_mu * (C_AR / R_po)
    if inputs.site.period is None:
        text = "The period of the building is unknown, so the force rises with height as in the stiffest one."
        inputs.notes.append(Note("equipment.safe", "safe", text, about=("seismic.period",)))
        H_f = step("H_f", 1 + 2.5 * z_h, clause="ASCE 7-22 (13.3-5)")
    else:
        T_a = inputs.term("seismic.period", "T_a")
        a_1 = step("a_1", least(1 / T_a, 2.5), clause="ASCE 7-22 13.3.1.1")
        a_2 = step("a_2", greatest(1 - (0.4 / T_a) ** 2, 0), clause="ASCE 7-22 13.3.1.1")
        H_f = step("H_f", 1 + a_1 * z_h + a_2 * z_h**10, clause="ASCE 7-22 (13.3-4)")
    text = "The ductility reduction factor of the building is taken as 1.3, the least."
    return H_f / inputs.safe("seismic.R_mu", "R_mu", _LEAST_R_MU, text) * (C_AR / R_po)


def _annex_c(inputs: _Inputs) -> tuple[Term, Term]:
    inputs.recall("that Annex C.4 repeats the force on non-structural elements of CEN/TS 1992-4-1, Annex E")
    alpha, S = inputs.term("seismic.a_g", "alpha"), inputs.term("seismic.soil_factor", "S")
    W_a, gamma_a = inputs.term("equipment.weight", "W_a"), inputs.term("equipment.I_p", "gamma_a")
    A_a, row = _amplification(inputs), inputs.row.en
    if row:
        q_a = inputs.coefficient("q_a", row[1], f"EN 1992-4 {_ANNEX}")
    else:
        q_a = inputs.safe("equipment.q_a", "q_a", 1.0, "The behaviour factor of the unit is taken as 1.")
    raised = alpha * S * ((1 + inputs.height_ratio(_ANNEX)) * A_a - 0.5)
    S_a = step("S_a", greatest(raised, alpha * S), clause=_ANNEX, note="seismic coefficient")
    text = "The vertical ground acceleration is taken as large as the horizontal one."
    alpha_v = inputs.safe("seismic.a_vg", "alpha_v", float(alpha), text)
    return (
        step("F_a", S_a * W_a * gamma_a / q_a, FORCE, _ANNEX, "horizontal force"),
        step("F_va", alpha_v * A_a * W_a * gamma_a / q_a, FORCE, _ANNEX, "vertical force, up or down"),
    )


def _amplification(inputs: _Inputs) -> Term:
    if inputs.unit.A_a is None and inputs.unit.period and inputs.site.period:
        ratio = inputs.term("equipment.period", "T_a") / inputs.term("seismic.period", "T_1")
        return step("A_a", 3 / (1 + (1 - ratio) ** 2), clause=_ANNEX)
    if inputs.row.en:
        return inputs.coefficient("A_a", inputs.row.en[0], f"EN 1992-4 {_ANNEX}")
    return inputs.safe("equipment.A_a", "A_a", 3.0, "The unit is taken to be in resonance with the building.")
