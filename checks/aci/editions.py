"""What differs between the editions of ACI 318. The modes are written to ACI 318-19, and read the rest here."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from anchor_bim.checks.aci.clauses import CLAUSES
from anchor_bim.checks.data.needs import ANCHOR_TYPES
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import INCH
from anchor_bim.checks.engine.method import Feature

ByReinforcement = tuple[float, float]
"""A factor without and with supplementary reinforcement."""


@dataclass(frozen=True)
class Edition:
    """The scope, factors, constants and clause numbers of one edition. The defaults are those of ACI 318-19."""

    title: str
    clauses: Mapping[str, str]
    """Its own number for each clause of ACI 318-19 that it numbers differently."""
    anchor_types: tuple[str, ...] = ANCHOR_TYPES
    features: frozenset[Feature] = frozenset(
        ("standoff", "shear_lug", "reinforcement", "require_ductile", "seismic", "lightweight", "deck")
    )
    wind_level: str = "strength"
    largest_diameter: float = 4 * INCH
    largest_embedment: float = math.inf

    phi_by_redundancy: tuple[float, float] | None = None
    """For concrete in tension, without and with redundancy. Where it is None, phi goes by the anchor's category."""
    phi_shear: ByReinforcement = (0.70, 0.75)
    psi_a: Mapping[int | None, ByReinforcement] | None = None
    """The anchor factor by category. That of None is for cast-in anchors, and for every anchor in shear."""
    lambda_post_installed: float | None = None
    """The lightweight factor of the evaluation reports, in an edition that has no lambda_a."""
    V_b_limit: float | None = 9.0
    """The constant of the upper limit on V_b, in inch-pound units."""
    has_psi_h_V: bool = True
    has_psi_cm_N: bool = False
    bond_by_AC308: bool = False
    splits_interaction: bool = False
    """Whether steel and concrete each have their own interaction."""

    twenty_percent_rule: bool = True
    seismic_factor_on_all: bool = False
    """Whether the 0.75 for earthquake is on every mode, and not only on concrete in tension."""
    seismic_options: tuple[str, ...] = ("attachment_yields", "attachment_limits", "overstrength")
    """Those beside a ductile anchor."""
    stretch_diameters: float | None = 8.0

    recalled: Mapping[str, str] = field(default_factory=dict)
    """By clause of ACI 318-19, the rule of this edition that no source confirmed."""
    caveats: Mapping[str, Note] = field(default_factory=dict)
    """By clause of ACI 318-19, what else a result that relies on it has to say."""


EDITION_19 = Edition("ACI 318-19", {"17.5.2.1.a": "17.5.2.1(a)", "17.5.2.1.b": "17.5.2.1(b)"})

_PSI_A = "psi_a of post-installed anchors rests on one secondary source; see Table 17.5.4.1."
_PHI_BARS = "phi of anchor reinforcement is kept at 0.75; only one secondary source gives 0.90 for ACI 318-25."
EDITION_25 = Edition(
    "ACI 318-25",
    {"17.5.2.1.a": "17.5.2.1.1", "17.5.2.1.b": "17.5.2.1.2", "17.5.3": "Table 21.2.1"},
    phi_by_redundancy=(0.65, 0.75),
    phi_shear=(0.75, 0.75),
    psi_a={None: (0.95, 1.0), 1: (0.85, 1.0), 2: (0.75, 0.85), 3: (0.60, 0.75)},
    has_psi_cm_N=True,
    splits_interaction=True,
    caveats={
        "17.5.4.1": Note("aci.psi_a_source", "unconfirmed", _PSI_A),
        "17.5.2.1": Note("aci.phi_of_bars", "unconfirmed", _PHI_BARS),
    },
)

EDITION_14 = Edition(
    "ACI 318-14",
    {cited: own for cited, (own, _) in CLAUSES.items()},
    anchor_types=tuple(name for name in ANCHOR_TYPES if name != "screw"),
    features=EDITION_19.features - {"shear_lug"},
)

_DUCTILITY = "Ductility is judged by the test of the later editions: 1.2 N_sa against each nominal strength."
EDITION_05 = replace(
    EDITION_14,
    title="ACI 318-05 Appendix D",
    clauses={cited: own for cited, (_, own) in CLAUSES.items()},
    features=EDITION_14.features - {"reinforcement"},
    wind_level="service",
    largest_diameter=2 * INCH,
    largest_embedment=25 * INCH,
    lambda_post_installed=0.6,
    V_b_limit=None,
    has_psi_h_V=False,
    bond_by_AC308=True,
    twenty_percent_rule=False,
    seismic_factor_on_all=True,
    seismic_options=("attachment_yields",),
    stretch_diameters=None,
    recalled={
        "17.2.4.1": "the lightweight factor on sqrt(f'c) (D.3.4)",
        "17.5.2.2": "the factor of 0.55 for sustained tension under AC308",
        "17.7.2.2.2": "the higher V_b of welded anchors (D.6.2.3)",
        "17.10.5.4": "the factor of 0.75 on every mode under earthquake (D.3.3)",
    },
    caveats={"17.10.5.3": Note("aci.ductility_test", "assumed", _DUCTILITY)},
)
