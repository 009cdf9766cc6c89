"""Anchors in concrete over metal deck, whose strengths and limits only the product's report gives."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.aci.basis import Aci, psi_constant
from anchor_bim.checks.common import product_limits
from anchor_bim.checks.common.conditions import out_of_range
from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, INCH, PSI
from anchor_bim.checks.data.wording import label_of
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job, Missing, not_given
from anchor_bim.checks.engine.terms import Term, given, product, step
from anchor_bim.geometry.plan.face import spacings
from anchor_bim.geometry.plan.layout import turned

REPORT = "product data for deck"
_TESTED_AT = 3000
"""The strength in psi of the concrete that deck values are for, and the least that they hold in."""
_SOFFIT = Note(
    "deck.soffit",
    "info",
    "In the soffit of a deck the report's tested strengths stand for breakout, pullout and pryout, in lightweight "
    "concrete too. Breakout toward an edge is checked on the concrete over the deck alone.",
)
_CENTRED = Note(
    "deck.centred",
    "convention",
    "Anchors in the soffit of a deck stand in a lower flute, within the report's offset from its centre, and the deck "
    "is of the report's gauge and depth.",
    about=("deck.offset",),
)


def has_own_limits(aci: Aci) -> bool:
    """Whether the report's limits for deck replace those of a solid slab."""
    face = aci.job.connection.deck.face
    return face == "soffit" or (face == "top" and not aci.cast_in)


def is_clear(job: Job, distance: float | None) -> bool:
    """Whether an edge or a neighbour is further away than any report for a topping asks."""
    return distance is None or distance >= max(8 * job.need("anchor.h_ef"), 32 * job.need("anchor.diameter"))


def deck_value(job: Job, name: str) -> Term:
    """A value of the report's tables for deck."""
    deck, dotted = job.connection.deck, f"deck.{name}"
    if getattr(deck, name) is not None:
        return job.input(dotted, f"{name}_deck")
    if deck.face == "soffit" and deck.flute_width is None:
        job.note(not_given("deck.flute_width"))
    text = f"The {label_of(dotted)} is unknown, and the value for a solid slab does not hold on deck."
    remedy = f"Set `{name}` under [deck] from the report's table for this deck."
    raise Missing(Note("deck.value_unknown", "blocks", text, remedy, (dotted,)))


def N_pn_deck(aci: Aci, *, seismic: bool) -> Term:
    """The tested pullout strength in the soffit, scaled from 3,000 psi."""
    job, deck = aci.job, aci.job.connection.deck
    name, exponent = "N_p_eq" if seismic else "N_p_cr", deck.pullout_exponent
    if not seismic and not job.concrete.cracked and deck.N_p_uncr is not None:
        name, exponent = "N_p_uncr", deck.pullout_exponent_uncr
    scale = (aci.f_c / psi_constant(_TESTED_AT)) ** given("m", exponent, note="from the report") if exponent else None
    return step("N_pn", product(deck_value(job, name), scale, aci.psi_a(reinforced=False)), FORCE, REPORT)


def soffit_pullout(aci: Aci) -> Iterator[Batch]:
    """The check of the anchor with the most tension."""
    for chosen, seismic in aci.static_and_seismic():
        for peak in peaks(aci.job.forces.tension, chosen):
            nominal = N_pn_deck(aci, seismic=seismic)
            capacity = aci.design(nominal, aci.phi_tension(reinforced=False), peak.cases, tension=True)
            demand = peak.demand("N_ua", "tension")
            yield Batch("pullout", peak.cases, demand, capacity, REPORT, peak.anchor, "in the deck", nominal=nominal)


def soffit_scope(aci: Aci) -> None:
    """Note what the tested values do not cover: adhesives, weak concrete, and anchors near an edge."""
    job = aci.job
    job.note(_SOFFIT)
    job.mark_unconfirmed("that breakout in tension and pryout need no check in the soffit of a deck")
    if job.anchor_type == "adhesive":
        text = "Adhesive anchors in the soffit of a deck are not covered."
        job.note(Note("deck.adhesive", "blocks", text, "Use a mechanical anchor that is tested there."))
    if job.need("concrete.strength") < 0.999 * _TESTED_AT * PSI:
        out_of_range(job, "concrete.strength", "concrete weaker than 3,000 psi (20.7 MPa) over a deck")
    edge, least = product_limits.edge_distance(job), max(1.5 * float(aci.h_ef), job.inputs.anchor.c_min or 0)
    if edge is not None and edge < least:
        text = f"The deck values are not known to hold within {job.text(least)} of an edge or an opening."
        job.note(Note("deck.near_edge", "blocks", text, "Move the anchors, or ask the maker."))


def soffit_limits(aci: Aci) -> None:
    """Record the offset from the flute's centre, and the least spacing along a flute."""
    job, deck = aci.job, aci.job.connection.deck
    if deck.offset is None:
        job.note(_CENTRED)
    job.limit("max_flute_offset", deck.offset, deck.offset_max or INCH, REPORT)
    width = job.need("deck.flute_width")
    points = np.concatenate([job.positions, np.reshape([one.position for one in job.connection.neighbours], (-1, 2))])
    gaps = spacings(points)
    if deck.flute_angle is not None:
        across = turned(points, np.radians(deck.flute_angle))[:, 1]
        gaps[np.abs(across[:, None] - across) > width] = np.inf
    spacing = float(gaps[: len(job.positions)].min())
    job.limit("min_spacing", spacing if spacing < np.inf else None, max(3 * float(aci.h_ef), 1.5 * width), REPORT)


def topping_thickness(aci: Aci) -> None:
    """Record the least concrete over the deck."""
    aci.job.limit("min_thickness", aci.job.concrete.thickness, float(deck_value(aci.job, "h_min")), REPORT)


def topping_edge_distance(aci: Aci) -> None:
    """Record the least edge distance on top of a slab on deck."""
    job, actual = aci.job, product_limits.edge_distance(aci.job)
    if job.connection.deck.c_min or not is_clear(job, actual):
        job.limit("min_edge_distance", actual, float(deck_value(job, "c_min")), REPORT)


def topping_spacing(aci: Aci) -> None:
    """Record the least spacing on top of a slab on deck."""
    job = aci.job
    if job.connection.deck.s_min or not is_clear(job, job.spacing):
        job.limit("min_spacing", job.spacing, float(deck_value(job, "s_min")), REPORT)
