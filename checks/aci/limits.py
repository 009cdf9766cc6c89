"""Spacing, edge distance, thickness and embedment (17.9), and the range that the equations hold in (17.3)."""

import math

from anchor_bim.checks.aci.basis import Aci
from anchor_bim.checks.common import product_limits
from anchor_bim.checks.common.conditions import note_cracking, out_of_range, require_temperature
from anchor_bim.checks.common.holes import note_holes
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import INCH

_SLABS: dict[str | None, str] = {
    "none": "The slab is solid, and not on metal deck.",
    "top": "The anchors enter the top of a slab on metal deck, and only the concrete over the deck is counted.",
}
_WELDED = Note(
    "aci.welded_shear",
    "info",
    "The steel of every anchor takes shear, although breakout is checked at the farthest row only.",
)


def spacing(aci: Aci) -> None:
    """Record the least spacing of Table 17.9.2(a), unless the product gives its own."""
    job = aci.job
    if job.anchor.s_min is None:
        job.limit("min_spacing", job.spacing, product_limits.usual_spacing(job), "17.9.2")


def edge_distance(aci: Aci) -> None:
    """Record the least edge distance of Tables 17.9.2(a) and (b), or the cover beside the product's own limit."""
    job, anchor, actual = aci.job, aci.job.anchor, product_limits.edge_distance(aci.job)
    if actual is None:
        return
    d_a, cover, usual = float(aci.d_a), job.concrete.cover, product_limits.DEFAULT_COVER
    if anchor.c_min is not None:
        job.limit("min_edge_distance", actual, cover and cover + d_a / 2, "17.9.2")
        return
    # A cover that is only assumed cannot fail the anchors.
    in_doubt = cover is None and actual < (usual + d_a / 2) * 0.9999
    job.limit("min_edge_distance", actual, product_limits.usual_edge_distance(job, 0 if in_doubt else usual), "17.9.2")
    if in_doubt:
        text = (
            f"The anchors have {job.text(max(0, actual - d_a / 2))} of side cover, less than the usual "
            f"{job.text(usual)}."
        )
        remedy = "Set `cover` under [concrete] to the specified cover."
        job.note(Note("aci.cover_unknown", "blocks", text, remedy, ("concrete.cover",)))
    elif cover is None and actual < 3 * INCH + d_a / 2:
        text = f"The cover is taken as {job.text(usual)}."
        job.note(Note("aci.usual_cover", "convention", text, asks=("concrete.cover",), about=("concrete.cover",)))
    _note_installation(aci, actual)


def _note_installation(aci: Aci, actual: float) -> None:
    """Say which way of setting the anchors is taken, where another would need more room than there is."""
    job, anchor, d_a = aci.job, aci.job.anchor, float(aci.d_a)
    if aci.cast_in and not anchor.torqued and min(actual, job.spacing or actual) < 6 * d_a:
        text = "The anchors are not torqued; torqued ones need 6 d_a of spacing and edge distance."
        job.note(Note("aci.untorqued", "convention", text, about=("anchor.torqued",)))
    if anchor.type == "expansion" and not anchor.displacement_controlled and actual < 10 * d_a:
        text = "The anchors are torque-controlled; displacement-controlled ones need 10 d_a of edge distance."
        job.note(Note("aci.torque_controlled", "convention", text, about=("anchor.displacement_controlled",)))


def embedment_range(aci: Aci) -> None:
    """Record the limits on embedment (17.3.3, 17.3.4) and on the hook (17.6.3.2.2)."""
    job, anchor, kind = aci.job, aci.job.anchor, aci.job.anchor_type
    d_a, h_ef = float(aci.d_a), float(aci.h_ef)
    if kind == "adhesive":
        job.limit("min_embedment", h_ef, 4 * d_a, "17.3.3")
        job.limit("max_embedment", h_ef, 20 * d_a, "17.3.3")
    if kind == "screw" and anchor.product is None:
        job.limit("min_embedment", h_ef, None if anchor.h_ef_min else max(5 * d_a, 1.5 * INCH), "17.3.4")
        job.limit("max_embedment", h_ef, None if anchor.h_ef_max else 10 * d_a, "17.3.4")
    if kind == "hooked":
        job.limit("min_hook_length", anchor.e_h, 3 * d_a, "17.6.3.2.2")


def thickness(aci: Aci) -> None:
    """Record the concrete that has to lie below a post-installed anchor (17.9.4), unless the product gives its own."""
    job, kind, h_ef, h_a = aci.job, aci.job.anchor_type, float(aci.h_ef), aci.job.concrete.thickness
    if h_a is not None and product_limits.product_thickness(job) is None:
        if kind in MECHANICAL:
            job.limit("max_embedment", h_ef, max(2 * h_a / 3, h_a - 4 * INCH), "17.9.4")
        elif kind == "adhesive":
            product_limits.screen(job, "h_min", h_a, product_limits.usual_thickness(job))


def range_of_equations(aci: Aci) -> None:
    """Note each value outside the range of 17.3. The numbers are still shown, and the result cannot pass."""
    job, anchor = aci.job, aci.job.anchor
    largest, deepest = aci.edition.largest_diameter, aci.edition.largest_embedment
    if (anchor.diameter or 0) > largest * 1.0001:
        out_of_range(job, "anchor.diameter", f"a diameter above {job.text(largest)}")
    if (anchor.h_ef or 0) > deepest + 0.001 * INCH:
        out_of_range(job, "anchor.h_ef", f"an embedment above {job.text(deepest)}")
    if (job.concrete.strength or 17) < 17:
        out_of_range(job, "concrete.strength", "concrete weaker than 2,500 psi (17 MPa)")
    if (anchor.k_cr or 0) > 24:
        out_of_range(job, "anchor.k_cr", "a breakout factor above 24 in cracked concrete")
    if (anchor.k_cp or 0) > 2:
        out_of_range(job, "anchor.k_cp", "a pryout factor above 2")
    if (anchor.tau_cr or 0) > (anchor.tau_uncr or math.inf):
        out_of_range(job, "anchor.tau_cr", "more bond in cracked than in uncracked concrete")


def temperature(aci: Aci) -> None:
    """Check the service temperature of an adhesive. The lowest limit that Table 17.6.5.2.5 knows is 110 °F."""
    require_temperature(aci.job, (110 - 32) / 1.8)


def conditions(aci: Aci) -> None:
    """List the defaults that were taken, and what the equations take for granted."""
    job, concrete = aci.job, aci.job.concrete
    note_cracking(job)
    counted = concrete.supplementary_tension or concrete.supplementary_shear or concrete.edge_reinforcement != "none"
    if not (counted or job.inputs.reinforcement.takes_tension or job.inputs.reinforcement.shear_area):
        job.note(Note("aci.unreinforced", "safe", "There is no supplementary or edge reinforcement."))
    if aci.lightweight == 1 and job.connection.deck.face != "soffit":
        job.note(
            Note("aci.normalweight", "convention", "The concrete is normalweight.", about=("concrete.lightweight",))
        )
    if job.connection.deck.face in _SLABS:
        job.note(Note("deck.face", "info", _SLABS[job.connection.deck.face]))
    if job.anchor.type == "adhesive":
        job.note(Note("aci.age", "convention", "The concrete is at least 21 days old when the anchors are set."))
        if concrete.overhead:
            text = (
                "Adhesive anchors that are set upward need a product qualified for that, and under sustained tension "
                "a certified installer and continuous inspection."
            )
            job.note(Note("aci.overhead", "assumed", text))
    note_holes(job)
    if job.plate.welded and len(job.everyone) > 1 and job.forces.shear_size.any():
        job.note(_WELDED)
