"""The keys of ACI 318. EN 1992-4 reads a few of them too."""

from dataclasses import dataclass
from functools import partial

from anchor_bim.checks.data.keys import ACI, ACI_AND_EN, EN, Relief, key
from anchor_bim.checks.data.needs import (
    ADHESIVE,
    EARTHQUAKE,
    MECHANICAL,
    Need,
    all_typed,
    has_earthquake,
    of_type,
    without_earthquake,
)
from anchor_bim.checks.data.options.en1992 import EnSeismic
from anchor_bim.checks.data.units import FORCE, LENGTH, NUMBER

aci_key = partial(key, methods=ACI)
_earthquake_data = partial(aci_key, harmless=without_earthquake)
_option = partial(
    key,
    methods=ACI,
    need=EARTHQUAKE,
    harmless=lambda c: c.seismic.design_category in ("A", "B") or (all_typed(c) and without_earthquake(c)),
)
_of_equipment = partial(key, harmless=True)
_by_asce = partial(_of_equipment, methods=(*ACI, "fdot", "asd"))
_by_en = partial(_of_equipment, NUMBER, methods=EN)
_SHEAR_OPTIONS = ("attachment_yields", "attachment_limits", "overstrength")
_OVERSTRENGTH = Need(
    lambda c: has_earthquake(c) and "overstrength" in (c.seismic.tension, c.seismic.shear),
    "it needs a seismic load with the overstrength option",
    "Give a seismic load, and set `tension` or `shear` under [seismic] to overstrength",
)


@dataclass(frozen=True, kw_only=True)
class AciAnchor:
    """Product data of an evaluation report, and the redundancy of the anchorage."""

    c_ac_from_bond: bool | None = aci_key(
        "flag",
        "c_ac follows from tau_uncr and the thickness, as in adhesive reports",
        label="critical edge distance from bond",
        need=ADHESIVE,
        unstated="convention",
    )
    tau_sustained_factor: float | None = aci_key(
        NUMBER,
        "factor on bond stress under sustained tension",
        label="bond factor for sustained tension",
        most=1,
        need=ADHESIVE,
        unstated="convention",
    )
    V_sa_eq: float | None = _earthquake_data(
        FORCE,
        "steel strength in shear under earthquake",
        label="seismic steel strength in shear",
        of_one_size=True,
        methods=ACI_AND_EN,
    )
    N_p_eq: float | None = _earthquake_data(
        FORCE,
        "pullout strength under earthquake",
        label="seismic pullout strength",
        of_one_depth=True,
        of_one_size=True,
        need=of_type(*MECHANICAL),
        methods=ACI_AND_EN,
    )
    alpha_N_seis: float | None = _earthquake_data(
        NUMBER, "factor on bond stress under earthquake", label="seismic bond factor", most=1, need=ADHESIVE
    )
    alpha_N_seis_uncr: float | None = _earthquake_data(
        NUMBER,
        "factor on tau_uncr under earthquake, where it differs",
        label="seismic bond factor (uncracked)",
        most=1,
        need=ADHESIVE,
        unstated="convention",
    )
    alpha_V_seis: float | None = _earthquake_data(
        NUMBER, "factor on V_sa under earthquake", label="seismic shear factor", most=1
    )
    temperature_max: float | None = aci_key(
        "temperature",
        "highest service temperature that the bond stresses hold for (°F or °C)",
        label="temperature limit of the adhesive",
        need=ADHESIVE,
        methods=ACI_AND_EN,
        unstated="convention",
    )
    redundant: bool = key(
        "flag",
        "the anchorage is redundant, which raises phi for concrete in tension",
        False,
        label="redundant anchorage",
        methods=("aci318-25",),
        harmless=True,
        unstated="safe",
        relief=Relief(True, "the anchorage were redundant", "tension", ("concrete",), 1.27),
    )


@dataclass(frozen=True)
class Seismic(EnSeismic):
    """How the earthquake requirements of ACI 318 or of EN 1992-4 are met."""

    tension: str | None = _option(
        ("ductile", *_SHEAR_OPTIONS), "option (a), (b), (c) or (d) of 17.10.5.3", label="seismic option for tension"
    )
    shear: str | None = _option(_SHEAR_OPTIONS, "option (a), (b) or (c) of 17.10.6.3", label="seismic option for shear")
    omega_0: float | None = _option(
        NUMBER,
        "overstrength factor to apply; without it, combined loads must include it",
        label="overstrength factor",
        most=5,
        methods=tuple(name for name in ACI if name != "aci318-05"),
        need=_OVERSTRENGTH,
    )
    stretch_length: float | None = _option(
        LENGTH, "length over which a ductile anchor can stretch", label="stretch length", methods=ACI_AND_EN
    )
    design_category: str | None = aci_key(
        tuple("ABCDEF"),
        "Seismic Design Category; in A and B the rules of 17.10 apply to no load",
        label="Seismic Design Category",
        harmless=lambda c: c.seismic.design_category in ("A", "B") or c.method == "asd" or without_earthquake(c),
        unstated="safe",
    )
    asce7: str | None = _by_asce(
        ("7-16", "7-22"), "edition of ASCE 7 for the force on equipment", label="edition of ASCE 7"
    )
    S_DS: float | None = _by_asce(
        NUMBER, "short-period design spectral acceleration over g", label="spectral acceleration S_DS", most=5
    )
    roof_height: float | None = _of_equipment(
        LENGTH, "height of the roof above the base of the building", label="roof height"
    )
    period: float | None = _of_equipment(
        NUMBER, "fundamental period of the building, in seconds", label="period of the building", unstated="safe"
    )
    R_mu: float | None = _by_asce(
        NUMBER,
        "structure ductility reduction factor of ASCE 7-22",
        label="ductility reduction factor",
        least=1,
        unstated="safe",
    )
    a_g: float | None = _by_en("design ground acceleration over g", label="ground acceleration", most=2)
    soil_factor: float | None = _by_en("soil factor S", label="soil factor", least=1, most=3)
    a_vg: float | None = _by_en(
        "vertical design ground acceleration over g",
        label="vertical ground acceleration",
        sign="not_negative",
        most=2,
        unstated="safe",
    )
