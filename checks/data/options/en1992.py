"""The keys that only EN 1992-4 reads."""

from dataclasses import dataclass
from functools import partial

from anchor_bim.checks.data.keys import EN, Relief, key
from anchor_bim.checks.data.needs import ADHESIVE, EARTHQUAKE, TYPED_LOADS, Need, all_typed, of_type, without_earthquake
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS

en_key = partial(key, methods=EN)
_load_factor = partial(en_key, NUMBER, need=TYPED_LOADS, unstated="convention")
_partial_factor = partial(en_key, NUMBER, least=1, unstated="convention")
_GROUTED_BOLTS = Need(
    lambda c: c.anchor.type in (None, "headed", "hooked") and c.plate.grout_pad,
    "it is for cast-in bolts under a grouted plate",
    "Give the `grout_thickness`",
)
_earthquake_data = partial(en_key, harmless=without_earthquake)
_option = partial(en_key, need=EARTHQUAKE, harmless=lambda c: all_typed(c) and without_earthquake(c))


@dataclass(frozen=True, kw_only=True)
class EnAnchor:
    """Product data of an ETA."""

    M0_Rk_s: float | None = en_key(
        MOMENT,
        "characteristic bending resistance of the steel",
        label="anchor bending resistance",
        of_one_size=True,
        harmless=lambda c: not c.plate.standoff,
        unstated="convention",
    )
    N0_Rk_sp: float | None = en_key(
        FORCE, "basic splitting resistance", label="basic splitting resistance", of_one_size=True, unstated="convention"
    )
    psi_c: float | None = en_key(
        NUMBER,
        "factor on tau_uncr for the actual concrete class",
        label="bond factor for the concrete class",
        most=2,
        need=ADHESIVE,
        unstated="safe",
    )
    psi0_sus: float | None = en_key(
        NUMBER,
        "product factor for sustained load; 0.6 if not given",
        label="product factor for sustained load",
        most=1,
        need=ADHESIVE,
        unstated="convention",
    )
    psi_c_exponent: float | None = en_key(
        NUMBER,
        "power of f_ck / 20 that gives psi_c, on tau_cr too; both are then for C20/25",
        label="bond exponent for the concrete class",
        most=1,
        need=ADHESIVE,
        unstated="safe",
    )
    c_ac_ratio_thin: float | None = en_key(
        NUMBER,
        "c_cr_sp over h_ef up to a thickness of 1.3 h_ef, falling straight to 1 at 2 h_ef",
        label="critical edge distance over embedment (thin member)",
        least=1,
        unstated="safe",
    )
    N_sa_eq: float | None = _earthquake_data(
        FORCE, "steel strength in tension under earthquake", label="seismic steel strength in tension", of_one_size=True
    )
    tau_eq: float | None = _earthquake_data(
        STRESS, "bond stress under earthquake", label="seismic bond stress", most=100, need=ADHESIVE
    )
    delta_N_eq: float | None = en_key(
        LENGTH,
        "C2 displacement in tension at the damage limit state",
        label="seismic displacement in tension",
        of_one_size=True,
        harmless=True,
    )
    delta_V_eq: float | None = en_key(
        LENGTH,
        "C2 displacement in shear at the damage limit state",
        label="seismic displacement in shear",
        of_one_size=True,
        harmless=True,
    )
    yield_waived: bool = en_key(
        "flag",
        "a hooked bolt need not yield before it slips: outside earthquake its bond is held against the load",
        False,
        label="yield of hooked bolts waived",
        need=of_type("hooked"),
        harmless=True,
        unstated="safe",
        relief=Relief(
            True,
            "the bond of the hooked bolts were held against the load, and not against their yield",
            most=1,
            limits=("min_embedment", "requirement"),
        ),
    )
    shear_by_en1993: bool = en_key(
        "flag",
        "bolts on grout take the shear resistance of EN 1993-1-8 6.2.2(7), in place of a lever arm",
        False,
        label="bolt shear to EN 1993-1-8",
        need=_GROUTED_BOLTS,
        harmless=True,
        unstated="safe",
        relief=Relief(
            True, "the bolts' shear were taken to EN 1993-1-8 6.2.2(7), which lets the plate slip", "shear", ("anchor",)
        ),
    )


@dataclass(frozen=True, kw_only=True)
class EnSeismic:
    """The seismic design of EN 1992-4, clause 9."""

    category: str | None = _option(("C1", "C2"), "seismic performance category", label="seismic performance category")
    option: str | None = _option(
        ("capacity", "elastic", "ductile", "minor"),
        "design option a1, a2 or b; minor where earthquake gives at most 20 % of the load",
        label="seismic design option",
    )
    gap_filled: bool = en_key(
        "flag",
        "the gap between fastener and plate is filled, so alpha_gap is 1",
        False,
        label="annular gap filled",
        need=EARTHQUAKE,
        harmless=True,
        unstated="safe",
        relief=Relief(True, "the gaps round the fasteners were filled", "shear", most=4),
    )
    delta_N_max: float | None = _option(
        LENGTH,
        "displacement in tension that the structure can bear",
        label="allowed displacement in tension",
        unstated="convention",
    )
    delta_V_max: float | None = _option(
        LENGTH,
        "displacement in shear that the structure can bear",
        label="allowed displacement in shear",
        unstated="convention",
    )


@dataclass(frozen=True)
class Factors:
    """Partial factors of a national annex. Those not given take the recommended values."""

    gamma_Mc: float | None = _partial_factor("concrete failure, before gamma_inst", label="partial factor for concrete")
    gamma_Ms_N: float | None = _partial_factor("steel failure in tension", label="partial factor for steel in tension")
    gamma_Ms_V: float | None = _partial_factor("steel failure in shear", label="partial factor for steel in shear")
    gamma_Ms_re: float = _partial_factor("supplementary reinforcement", 1.15, label="partial factor for reinforcement")
    gamma_G: float = _load_factor(
        "unfavourable permanent load", 1.35, label="factor on unfavourable permanent load", least=1
    )
    gamma_G_inf: float = _load_factor(
        "favourable permanent load", 1.0, label="factor on favourable permanent load", most=1
    )
    gamma_Q: float = _load_factor("variable load", 1.5, label="factor on variable load", least=1)
    psi_0_L: float = _load_factor(
        "combination factor of imposed load; 1.0 for storage", 0.7, label="combination factor for imposed load", most=1
    )
    psi_0_S: float = _load_factor("combination factor of snow", 0.7, label="combination factor for snow", most=1)
    psi_0_W: float = _load_factor("combination factor of wind", 0.6, label="combination factor for wind", most=1)
    gamma_M0: float = _partial_factor("yielding of the plate", 1.0, label="partial factor for the plate")
    gamma_M2: float = _partial_factor("welds", 1.25, label="partial factor for welds")
    psi_2_L: float = _load_factor(
        "quasi-permanent part of imposed load; 0.8 is for storage, 0.3 for offices",
        0.8,
        label="quasi-permanent factor for imposed load",
        most=1,
        sign="not_negative",
    )
    psi_2_S: float = _load_factor(
        "quasi-permanent part of snow", 0.2, label="quasi-permanent factor for snow", most=1, sign="not_negative"
    )
