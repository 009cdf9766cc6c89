"""The rows of the editor, in the order and under the symbols of an ESR or an ETA.

A row's id is its key within a size, such as `N_sa`, or a part of the size and the key: `C1.N_p_eq`, `soffit0.V_sa`.
"""

from collections.abc import Iterable, Iterator
from types import SimpleNamespace
from typing import NamedTuple

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import ACI, Key
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.units import FORCE, MOMENT, Dimension, Units

_ACI = {
    "Installation": "diameter=d_a|d|d_o h_ef=h_ef|h_ef,min h_ef_min=h_ef,min h_ef_max=h_ef,max h_nom"
    " drill_diameter=d_bit|d_0|d_h"
    " hole_depth=h_hole|h_0|h_1 installation_torque=T_inst|T_max|T_impact,max inspection= h_min h_min_extra="
    " c_min s_at_c_min=for_s_≥ s_min c_at_s_min=for_c_≥ c_ac c_ac_from_bond=",
    "Tension": "category= ductile= A_se=A_se,N|A_se f_ya=f_ya|f_y f_uta=f_uta|f_u N_sa k_uncr=k_uncr|k_c,uncr"
    " k_cr=k_cr|k_c,cr N_p_uncr=N_p,uncr N_p_cr=N_p,cr pullout_exponent_uncr=n_uncr pullout_exponent=n_cr|n"
    " tau_uncr=τ_k,uncr|τ_uncr tau_cr=τ_k,cr|τ_cr bond_category= tau_sustained_factor=α_N,sust",
    "Shear": "V_sa l_e=ℓ_e k_cp",
    "Earthquake": "N_p_eq=N_p,eq|N_eq|N_p,seis V_sa_eq=V_sa,eq|V_eq|V_sa,seis alpha_N_seis=α_N,seis"
    " alpha_V_seis=α_V,seis",
    "Range of use": "strength_min=f'_c,min strength_max=f'_c,max temperature_max=",
}
_EN = {
    "Installation": "diameter=d|d_nom h_ef h_ef_min=h_ef,min h_ef_max=h_ef,max h_nom drill_diameter=d_0"
    " hole_depth=h_1|h_0 installation_torque=T_inst|T_max h_min h_min_extra= h_min_ratio= c_min s_at_c_min=for_s_≥"
    " s_min c_at_s_min=for_c_≥",
    "Tension": "category=γ_inst A_se=A_s f_ya=f_yk f_uta=f_uk N_sa=N_Rk,s factors.gamma_Ms_N=γ_Ms,N"
    " N_p_uncr=N_Rk,p,ucr N_p_cr=N_Rk,p,cr pullout_exponent= tau_uncr=τ_Rk,ucr tau_cr=τ_Rk,cr psi_c_exponent="
    " psi0_sus=ψ0_sus k_uncr=k_ucr,N|k_ucr k_cr=k_cr,N|k_cr N0_Rk_sp=N0_Rk,sp c_ac=c_cr,sp c_ac_ratio="
    " c_ac_ratio_thin=",
    "Shear": "V_sa=V0_Rk,s|V_Rk,s factors.gamma_Ms_V=γ_Ms,V ductile=k_7 M0_Rk_s=M0_Rk,s k_cp=k_8 l_e=l_f",
    "Range of use": "strength_min=f_ck,min strength_max=f_ck,max temperature_max=",
}
_SOFFIT = (
    "flute_width= h_min=h_min,deck|h_min offset_max= N_p_uncr=N_p,deck,uncr|N_p,uncr N_p_cr=N_p,deck,cr|N_p,cr"
    " N_p_eq=N_p,deck,eq|N_p,eq|N_eq,deck pullout_exponent_uncr=n_uncr pullout_exponent=n_cr|n V_sa=V_sa,deck|V_sa"
    " V_sa_eq=V_sa,deck,eq|V_sa,eq"
)
_TOP = "h_min=h_min,deck|h_min c_min=c_min,deck,top|c_min s_min=s_min,deck,top|s_min c_ac=c_ac,deck,top|c_ac"
_SEISMIC = (
    "N_sa_eq=N_Rk,s,{0}|N_Rk,s,eq|N_Rk,s,seis N_p_eq=N_Rk,p,{0}|N_Rk,p,eq|N_Rk,p,seis tau_eq=τ_Rk,{0}|τ_Rk,eq|τ_Rk,seis"
    " V_sa_eq=V_Rk,s,{0}|V_Rk,s,eq|V_Rk,s,seis"
)
_DISPLACEMENTS = " delta_N_eq=δ_N,C2(DLS) delta_V_eq=δ_V,C2(DLS)"
_CRACKED = "c_min s_at_c_min=for_s_≥ s_min c_at_s_min=for_c_≥"
"""Each entry is a key, then its symbol after `=` where that differs, and other symbols for it after `|`."""

_LABELS = {
    "flute_width": "narrowest lower flute",
    "diameter": "nominal diameter",
    "h_min_extra": "thickness beyond h_ef",
}


class ReportRow(NamedTuple):
    """One value of a report, across its sizes."""

    id: str
    label: str
    symbols: tuple[str, ...]
    """The report's own first, and then others that reports use."""
    unit: str
    """The unit of a bare number."""

    @property
    def key(self) -> Key:
        """What its cells hold."""
        return all_keys()[dotted_of(self.id)]


class ReportSection(NamedTuple):
    """Rows under one heading. `part` is the start of their ids, and empty for a solid slab."""

    title: str
    part: str
    rows: list[ReportRow]


def dotted_of(row_id: str) -> str:
    """The key of a connection that a row fills."""
    part, _, name = row_id.rpartition(".")
    if part in ("factors", "allowable"):
        return row_id
    return f"deck.{name}" if part == "top" or part.startswith("soffit") else f"anchor.{name}"


def unit_of(key: Key, units: Units) -> str:
    """The unit in which reports print such a value."""
    if key.kind == MOMENT:
        return "ft·lb" if units == "us" else "N·m"
    if key.kind == FORCE and units == "si":
        return "kN"
    if key.kind == "temperature":
        return "°F" if units == "us" else "°C"
    return key.kind.label(units) if isinstance(key.kind, Dimension) else ""


def sections_of(method: str, anchor_type: str, units: Units, filled: Iterable[str]) -> list[ReportSection]:
    """The usual rows for a method and a type of anchor, and any others that are `filled`."""
    filled = list(dict.fromkeys(filled))
    sections = []
    for title, part, entries in _layout(method, anchor_type, filled):
        rows = (_row(part, entry, units) for entry in entries.split())
        kept = [row for row in rows if row.id in filled or _is_usual(row, anchor_type, method)]
        sections.append(ReportSection(title, part, kept))
    shown = {row.id for section in sections for row in section.rows}
    others = [_row("", f"{row_id}=", units) for row_id in filled if row_id not in shown]
    others = [row._replace(label=f"{row.label} ({row.id})") for row in others]
    return [section for section in (*sections, ReportSection("Other values", "", others)) if section.rows]


def _layout(method: str, anchor_type: str, filled: list[str]) -> Iterator[tuple[str, str, str]]:
    """The title, the part and the entries of each section. There is always one empty table for a deck's soffit."""
    if method == "en1992-4":
        yield from ((title, "", entries) for title, entries in _EN.items())
        yield "Limits in cracked concrete, where they differ", "cracked", _CRACKED
        yield "Earthquake, category C1", "C1", _SEISMIC.format("C1")
        yield "Earthquake, category C2", "C2", _SEISMIC.format("C2") + _DISPLACEMENTS
        return
    if not method.startswith("aci"):
        yield "Sizes", "", "diameter=d h_ef h_ef_min h_ef_max"
        return
    yield from ((title, "", entries) for title, entries in _ACI.items())
    parts = {row_id.partition(".")[0] for row_id in filled}
    soffits = [int(part.removeprefix("soffit")) for part in parts if part.startswith("soffit")]
    for number in range(max(soffits, default=-1) + 2) if anchor_type != "adhesive" or soffits else []:
        yield f"Soffit of concrete over metal deck: lower flute, profile {number + 1}", f"soffit{number}", _SOFFIT
    yield "Top of concrete over metal deck", "top", _TOP


def _row(part: str, entry: str, units: Units) -> ReportRow:
    name, has_symbols, listed = entry.partition("=")
    row_id = f"{part}.{name}" if part else name
    key = all_keys()[dotted_of(row_id)]
    symbols = tuple(filter(None, listed.split("|"))) if has_symbols else (name,)
    return ReportRow(row_id, _LABELS.get(name, key.label), symbols, unit_of(key, units))


def _is_usual(row: ReportRow, anchor_type: str, method: str) -> bool:
    """Whether reports on this type of anchor have the row."""
    dotted, need = dotted_of(row.id), row.key.need
    if dotted.startswith("deck.") or row.id.endswith("_at_c_min") or row.id.endswith("_at_s_min"):
        return dotted.startswith("deck.") or anchor_type != "adhesive"
    if anchor_type == "adhesive":
        if row.id in ("h_ef", "h_nom", "hole_depth", "ductile", "A_se", "f_ya", "f_uta", "N_sa", "V_sa", "V_sa_eq"):
            return False  # the rod's or the bar's grade gives its steel
    elif row.id == "alpha_V_seis" or (
        row.id in ("h_ef_min", "h_ef_max") and anchor_type in MECHANICAL and method in ACI
    ):
        return False
    return need is None or bool(need.holds(SimpleNamespace(anchor=SimpleNamespace(type=anchor_type))))
