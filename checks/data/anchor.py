"""The anchors of a connection and the data that a product's report gives for them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from anchor_bim.checks.data.keys import ACI_AND_EN, key
from anchor_bim.checks.data.needs import ADHESIVE, ANCHOR_TYPES, CAST_IN, MECHANICAL, beside, of_type
from anchor_bim.checks.data.options.aci import AciAnchor
from anchor_bim.checks.data.options.en1992 import EnAnchor
from anchor_bim.checks.data.options.fdot import FdotAnchor
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, NUMBER, PER_LENGTH, STRESS, Units
from anchor_bim.geometry.arrays import Point

_HEADS = of_type("headed", "stud")
_TESTED = of_type(*MECHANICAL)
_PAIRED_LIMITS = beside("anchor.c_min", "anchor.s_min", "anchor.c_at_s_min", "anchor.s_at_c_min", every=True)
_DRILLED = of_type(*MECHANICAL, "adhesive")


@dataclass(frozen=True)
class Size:
    """One row of a product's tables, by connection-file key. Without `anchor.h_ef` it covers a range of depths."""

    values: Mapping[str, object] = field(hash=False)
    diameter: float
    h_ef: float | None
    conditional: Mapping[str, Mapping[str, object]] = field(default_factory=dict, hash=False)
    """Values that hold only in `cracked` or `uncracked` concrete, or in the seismic category `C1` or `C2`."""


@dataclass(frozen=True)
class Product:
    """An anchor system, with the report that it is qualified under and where our numbers for it came from."""

    id: str
    name: str
    report: str
    source: str
    from_report: bool
    """Whether the numbers were taken from the report itself, and not from an extract."""
    methods: tuple[str, ...]
    notes: tuple[str, ...]
    """The conditions of use, as its file words them."""
    values: Mapping[str, object] = field(hash=False)
    """Values for every size."""
    sizes: tuple[Size, ...]
    """The rows of its tables; none when the values hold for any size."""
    path: Path
    units: Units
    """The units of its file, for display."""
    model_names: tuple[str, ...] = ()
    """The names that a model may give it."""
    other_variants: tuple[str, ...] = ()
    """Words that, beside such a name, mean a variant which these data do not cover."""


@dataclass(frozen=True)
class Anchor(FdotAnchor, EnAnchor, AciAnchor):
    """The anchors, all of one kind. None is unknown. A value given here beats the product's and the steel's."""

    positions: tuple[Point, ...] = key("points", "[x, y] of each anchor", (), label="anchor positions")
    diameter: float | None = key(LENGTH, "nominal diameter", label="anchor diameter", replaces=("anchor.A_se",))
    h_ef: float | None = key(LENGTH, "effective embedment", label="effective embedment")
    type: str | None = key(ANCHOR_TYPES, "kind of anchor", label="anchor type")
    product: Product | None = key(
        "product",
        "id from `anchor-bim products`, or the path of a product file",
        label="anchor product",
        replaces=("anchor.type",),
    )
    steel: str | None = key(
        "text",
        "steel grade, such as `F1554-36` or `8.8`",
        label="anchor steel grade",
        replaces=("anchor.f_ya", "anchor.f_uta", "anchor.ductile"),
    )
    torqued: bool = key(
        "flag",
        "cast-in anchors are torqued, which raises their least spacing and edge distance",
        False,
        label="torqued anchors",
        methods=(*ACI_AND_EN, "fdot"),
        need=of_type(*CAST_IN),
        harmless=True,
    )
    displacement_controlled: bool = key(
        "flag",
        "an expansion anchor is displacement-controlled",
        False,
        label="displacement-controlled anchor",
        methods=ACI_AND_EN,
        need=of_type("expansion"),
    )
    washer_width: float | None = key(
        LENGTH,
        "least width of a plate washer at the embedded head",
        label="embedded washer width",
        methods=ACI_AND_EN,
        need=_HEADS,
        harmless=True,
    )
    washer_thickness: float | None = key(
        LENGTH,
        "thickness of that washer",
        label="embedded washer thickness",
        methods=ACI_AND_EN,
        need=beside("anchor.washer_width"),
        harmless=True,
    )

    A_se: float | None = key(
        AREA, "stressed area of the steel", label="stressed area", methods=ACI_AND_EN, of_one_size=True
    )
    f_ya: float | None = key(STRESS, "yield strength of the steel", label="anchor yield strength", most=2500)
    f_uta: float | None = key(STRESS, "tensile strength of the steel", label="anchor tensile strength", most=2500)
    ductile: bool | None = key(
        "flag",
        "the steel is ductile; brittle if not given",
        label="ductile anchor steel",
        methods=ACI_AND_EN,
        harmless=lambda c: c.anchor.ductile or not c.require_ductile,
    )
    N_sa: float | None = key(
        FORCE,
        "nominal steel strength in tension",
        label="steel strength in tension",
        methods=ACI_AND_EN,
        of_one_size=True,
        rates_anchor=True,
    )
    V_sa: float | None = key(
        FORCE,
        "nominal steel strength in shear",
        label="steel strength in shear",
        methods=ACI_AND_EN,
        of_one_size=True,
        rates_anchor=True,
    )
    A_brg: float | None = key(
        AREA,
        "net bearing area of the head",
        label="bearing area of the head",
        methods=ACI_AND_EN,
        need=_HEADS,
        harmless=True,
        of_one_size=True,
        rates_anchor=True,
    )
    e_h: float | None = key(
        LENGTH,
        "hook length, from the inside of the shank to the tip",
        label="hook length",
        methods=ACI_AND_EN,
        need=of_type("hooked"),
    )
    l_e: float | None = key(
        LENGTH, "load-bearing length in shear; h_ef if not given", label="load-bearing length", methods=ACI_AND_EN
    )

    category: int | None = key(
        "category",
        "installation category 1, 2 or 3 (EN: gamma_inst 1.0, 1.2 or 1.4)",
        label="installation category",
        methods=ACI_AND_EN,
        need=_DRILLED,
        harmless=lambda c: c.anchor.category == 1,
    )
    bond_category: int | None = key(
        "category",
        "category for bond, where it differs",
        label="installation category for bond",
        methods=ACI_AND_EN,
        need=ADHESIVE,
    )
    k_cr: float | None = key(
        NUMBER,
        "breakout factor in cracked concrete: ACI's inch-pound k_c, or EN's k1",
        label="breakout factor (cracked)",
        most=30,
        methods=ACI_AND_EN,
    )
    k_uncr: float | None = key(
        NUMBER,
        "breakout factor in uncracked concrete",
        label="breakout factor (uncracked)",
        most=40,
        methods=ACI_AND_EN,
    )
    k_cp: float | None = key(NUMBER, "pryout factor, under EN k8", label="pryout factor", most=5, methods=ACI_AND_EN)
    c_ac: float | None = key(
        LENGTH,
        "critical edge distance for splitting, under EN c_cr,sp",
        label="critical edge distance",
        methods=ACI_AND_EN,
    )
    c_ac_ratio: float | None = key(
        NUMBER, "c_ac as a multiple of h_ef", label="critical edge distance over embedment", methods=ACI_AND_EN
    )

    N_p_cr: float | None = key(
        FORCE,
        "pullout strength in cracked concrete, at 2,500 psi or under EN at C20/25",
        label="pullout strength (cracked)",
        methods=ACI_AND_EN,
        need=_TESTED,
        of_one_size=True,
        of_one_depth=True,
        rates_anchor=True,
    )
    N_p_uncr: float | None = key(
        FORCE,
        "pullout strength in uncracked concrete",
        label="pullout strength (uncracked)",
        methods=ACI_AND_EN,
        need=_TESTED,
        of_one_size=True,
        of_one_depth=True,
        rates_anchor=True,
    )
    pullout_exponent: float | None = key(
        NUMBER,
        "power of the strength ratio on pullout",
        label="pullout exponent",
        sign="not_negative",
        most=1,
        methods=ACI_AND_EN,
        need=_TESTED,
        harmless=True,
    )
    pullout_exponent_uncr: float | None = key(
        NUMBER,
        "that power for N_p_uncr",
        label="pullout exponent (uncracked)",
        sign="not_negative",
        most=1,
        methods=ACI_AND_EN,
        need=_TESTED,
        harmless=True,
    )
    pullout_governs: bool | None = key(
        "flag",
        "false: where no pullout strength is given, the report needs no check",
        label="pullout check required",
        methods=ACI_AND_EN,
        need=_TESTED,
        harmless=True,
        rates_anchor=True,
    )

    tau_cr: float | None = key(
        STRESS,
        "characteristic bond stress in cracked concrete",
        label="bond stress (cracked)",
        most=100,
        methods=ACI_AND_EN,
        need=ADHESIVE,
        rates_anchor=True,
    )
    tau_uncr: float | None = key(
        STRESS,
        "characteristic bond stress in uncracked concrete, under EN in C20/25",
        label="bond stress (uncracked)",
        most=100,
        methods=ACI_AND_EN,
        need=ADHESIVE,
        rates_anchor=True,
    )

    c_min: float | None = key(LENGTH, "least edge distance", label="least edge distance", of_one_size=True)
    s_min: float | None = key(LENGTH, "least spacing", label="least spacing", of_one_size=True)
    s_at_c_min: float | None = key(
        LENGTH,
        "spacing needed at c_min, where the two limits depend on each other",
        label="spacing at the least edge distance",
        need=_PAIRED_LIMITS,
        of_one_size=True,
    )
    c_at_s_min: float | None = key(
        LENGTH,
        "edge distance needed at s_min",
        label="edge distance at the least spacing",
        need=_PAIRED_LIMITS,
        of_one_size=True,
    )
    h_min: float | None = key(LENGTH, "least member thickness", label="least concrete thickness", of_one_size=True)
    h_min_extra: float | None = key(
        LENGTH, "least member thickness, as a length added to h_ef", label="least concrete beyond the embedment"
    )
    h_ef_min: float | None = key(LENGTH, "least embedment that the report covers", label="least embedment")
    h_ef_max: float | None = key(LENGTH, "greatest embedment that it covers", label="greatest embedment")
    strength_min: float | None = key(STRESS, "least concrete strength that it covers", label="least concrete strength")
    strength_max: float | None = key(
        STRESS, "greatest concrete strength that it covers", label="greatest concrete strength"
    )
    stiffness: float | None = key(
        PER_LENGTH,
        "axial stiffness of one anchor in the concrete, for the analysis of the plate",
        label="anchor stiffness",
        harmless=True,
        of_one_size=True,
    )
    h_min_ratio: float | None = key(
        NUMBER,
        "least member thickness, as a multiple of h_ef",
        label="least concrete thickness over embedment",
        least=1,
    )
