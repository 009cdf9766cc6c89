"""The anchors of a connection and the data that a product's report gives for them."""

from dataclasses import dataclass
from functools import partial

from anchor_bim.checks.data.keys import ACI_AND_EN, Relief, key
from anchor_bim.checks.data.needs import ADHESIVE, ANCHOR_TYPES, CAST_IN, MECHANICAL, beside, of_type
from anchor_bim.checks.data.options.aci import AciAnchor
from anchor_bim.checks.data.options.en1992 import EnAnchor
from anchor_bim.checks.data.options.fdot import FdotAnchor
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, PER_LENGTH, STRESS
from anchor_bim.geometry.arrays import Point

_HEADS = of_type("headed", "stud")
_TESTED = of_type(*MECHANICAL)
_PAIRED_LIMITS = beside("anchor.c_min", "anchor.s_min", "anchor.c_at_s_min", "anchor.s_at_c_min", every=True)
_DRILLED = of_type(*MECHANICAL, "adhesive")
_installation = partial(key, need=_DRILLED, harmless=True, unstated="convention")


@dataclass(frozen=True)
class Anchor(FdotAnchor, EnAnchor, AciAnchor):
    """The anchors, all of one kind. None is unknown. A value given here beats the product's and the steel's."""

    positions: tuple[Point, ...] = key("points", "[x, y] of each anchor", (), label="anchor positions")
    diameter: float | None = key(
        LENGTH,
        "nominal diameter, or a bar such as `#5` or `20M`",
        label="anchor diameter",
        replaces=("anchor.A_se", "anchor.bar"),
    )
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
        unstated="convention",
    )
    displacement_controlled: bool = key(
        "flag",
        "an expansion anchor is displacement-controlled",
        False,
        label="displacement-controlled anchor",
        methods=ACI_AND_EN,
        need=of_type("expansion"),
        unstated="convention",
    )
    washer_width: float | None = key(
        LENGTH,
        "least width of a plate washer at the embedded head",
        label="embedded washer width",
        methods=ACI_AND_EN,
        need=_HEADS,
        harmless=True,
        unstated="convention",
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
        AREA,
        "stressed area of the steel",
        label="stressed area",
        methods=ACI_AND_EN,
        of_one_size=True,
        unstated="convention",
    )
    f_ya: float | None = key(STRESS, "yield strength of the steel", label="anchor yield strength", most=2500)
    f_uta: float | None = key(STRESS, "tensile strength of the steel", label="anchor tensile strength", most=2500)
    ductile: bool | None = key(
        "flag",
        "the steel is ductile; brittle if not given",
        label="ductile anchor steel",
        methods=ACI_AND_EN,
        harmless=lambda c: c.anchor.ductile or not c.require_ductile,
        unstated="safe",
        relief=Relief(True, "the anchor steel is ductile", materials=("anchor",), most=1.6),
    )
    N_sa: float | None = key(
        FORCE,
        "nominal steel strength in tension",
        label="steel strength in tension",
        methods=ACI_AND_EN,
        of_one_size=True,
        rates_anchor=True,
        unstated="convention",
    )
    V_sa: float | None = key(
        FORCE,
        "nominal steel strength in shear",
        label="steel strength in shear",
        methods=ACI_AND_EN,
        of_one_size=True,
        rates_anchor=True,
        unstated="convention",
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
        unstated="convention",
    )
    e_h: float | None = key(
        LENGTH,
        "hook length, from the inside of the shank to the tip",
        label="hook length",
        methods=ACI_AND_EN,
        need=of_type("hooked"),
    )
    l_e: float | None = key(
        LENGTH,
        "load-bearing length in shear; h_ef if not given",
        label="load-bearing length",
        methods=ACI_AND_EN,
        unstated="convention",
    )

    category: int | None = key(
        "category",
        "installation category 1, 2 or 3 (EN: gamma_inst 1.0, 1.2 or 1.4)",
        label="installation category",
        methods=ACI_AND_EN,
        need=_DRILLED,
        harmless=lambda c: c.anchor.category == 1,
        unstated="safe",
        relief=Relief(1, "the anchors are of Category 1", "tension", ("concrete",), most=1.7),
    )
    bond_category: int | None = key(
        "category",
        "category for bond, where it differs",
        label="installation category for bond",
        methods=ACI_AND_EN,
        need=ADHESIVE,
        unstated="convention",
    )
    k_cr: float | None = key(
        NUMBER,
        "breakout factor in cracked concrete: ACI's inch-pound k_c, or EN's k1",
        label="breakout factor (cracked)",
        most=30,
        methods=ACI_AND_EN,
        unstated="convention",
    )
    k_uncr: float | None = key(
        NUMBER,
        "breakout factor in uncracked concrete",
        label="breakout factor (uncracked)",
        most=40,
        methods=ACI_AND_EN,
        unstated="convention",
    )
    k_cp: float | None = key(
        NUMBER, "pryout factor, under EN k8", label="pryout factor", most=5, methods=ACI_AND_EN, unstated="open"
    )
    c_ac: float | None = key(
        LENGTH,
        "critical edge distance for splitting, under EN c_cr,sp",
        label="critical edge distance",
        methods=ACI_AND_EN,
        unstated="convention",
    )
    c_ac_ratio: float | None = key(
        NUMBER,
        "c_ac as a multiple of h_ef",
        label="critical edge distance over embedment",
        methods=ACI_AND_EN,
        unstated="convention",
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
        unstated="safe",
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
        unstated="convention",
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

    c_min: float | None = key(
        LENGTH, "least edge distance", label="least edge distance", of_one_size=True, unstated="convention"
    )
    s_min: float | None = key(LENGTH, "least spacing", label="least spacing", of_one_size=True, unstated="convention")
    s_at_c_min: float | None = key(
        LENGTH,
        "spacing needed at c_min, where the two limits depend on each other",
        label="spacing at the least edge distance",
        need=_PAIRED_LIMITS,
        of_one_size=True,
        unstated="convention",
    )
    c_at_s_min: float | None = key(
        LENGTH,
        "edge distance needed at s_min",
        label="edge distance at the least spacing",
        need=_PAIRED_LIMITS,
        of_one_size=True,
        unstated="convention",
    )
    h_min: float | None = key(
        LENGTH, "least member thickness", label="least concrete thickness", of_one_size=True, unstated="convention"
    )
    h_min_extra: float | None = key(
        LENGTH,
        "least member thickness, as a length added to h_ef",
        label="least concrete beyond the embedment",
        unstated="convention",
    )
    h_ef_min: float | None = key(
        LENGTH, "least embedment that the report covers", label="least embedment", unstated="convention"
    )
    h_ef_max: float | None = key(
        LENGTH, "greatest embedment that it covers", label="greatest embedment", unstated="convention"
    )
    strength_min: float | None = key(
        STRESS, "least concrete strength that it covers", label="least concrete strength", unstated="convention"
    )
    strength_max: float | None = key(
        STRESS, "greatest concrete strength that it covers", label="greatest concrete strength", unstated="convention"
    )
    stiffness: float | None = key(
        PER_LENGTH,
        "axial stiffness of one anchor in the concrete, for the analysis of the plate",
        label="anchor stiffness",
        harmless=True,
        of_one_size=True,
        unstated="open",
    )
    h_min_ratio: float | None = key(
        NUMBER,
        "least member thickness, as a multiple of h_ef",
        label="least concrete thickness over embedment",
        least=1,
        unstated="convention",
    )
    bar: bool | None = key(
        "flag",
        "adhesive anchors are reinforcing bars; by their size or grade if not given",
        label="reinforcing bars as anchors",
        need=ADHESIVE,
        harmless=True,
        unstated="convention",
    )
    threaded: bool = key(
        "flag",
        "the ends of such bars are threaded, which leaves less steel",
        False,
        label="threaded bar ends",
        need=beside("anchor.bar"),
        harmless=True,
        unstated="convention",
    )

    drill_diameter: float | None = _installation(
        LENGTH, "nominal diameter of the drill bit; only printed", label="drill diameter", of_one_size=True
    )
    h_nom: float | None = _installation(
        LENGTH, "depth to the tip of the anchor; only printed", label="nominal embedment", of_one_size=True
    )
    hole_depth: float | None = _installation(
        LENGTH, "least depth of the drilled hole; only printed", label="drilled hole depth", of_one_size=True
    )
    installation_torque: float | None = _installation(
        MOMENT,
        "torque to set the anchor, or the most allowed; only printed",
        label="installation torque",
        of_one_size=True,
    )
    inspection: str | None = _installation(
        ("periodic", "continuous"), "special inspection that the data rest on; only printed", label="special inspection"
    )
