"""Earthquake, clause 9 and Annex C: the scope, the factors on each resistance, and the ductile fastener."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.catalog.steels import grade_of
from anchor_bim.checks.common.holes import are_in_doubt, can_slip, is_oversized
from anchor_bim.checks.common.interaction import CONCRETE_TENSION, SHEAR, TENSION
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE
from anchor_bim.checks.en1992.basis import d, gamma_c
from anchor_bim.checks.en1992.steel import N_Rk_s
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, least, product, step
from anchor_bim.geometry.arrays import TOLERANCE

_OPTIONS = {
    "capacity": "are the most that the attachment can pass on, with its overstrength (option a1)",
    "elastic": "are those of an elastic analysis with q = 1 (option a2)",
    "ductile": "in shear are those of capacity design or of q = 1, as only the tension is ductile (option b)",
    "minor": "are at most 20 % of the tension and of the shear in their combination, so no design option applies",
}


class _Alpha(NamedTuple):
    """A row of Table C.3: alpha_eq for one fastener and for a group."""

    single: float
    group: float
    recalled: str = ""
    """What the result says of a row that no source confirmed."""


_SECONDARY = "alpha_eq for bond, splitting, blow-out and reinforcement"
_HEADED_CONE = _Alpha(1.0, 0.85, "alpha_eq for the cone and pry-out of headed fasteners")
_CONE = _Alpha(0.85, 0.75)
_ANCHORAGE = _Alpha(0.85, 0.75, _SECONDARY)
_ALPHA_EQ = {
    "steel_tension": _Alpha(1.0, 1.0),
    "steel_shear": _Alpha(1.0, 0.85),
    "breakout_tension": _CONE,
    "pryout": _CONE,
    "pullout": _Alpha(1.0, 0.85),
    "breakout_shear": _Alpha(1.0, 0.85),
    "bond": _Alpha(1.0, 0.85, _SECONDARY),
    "splitting": _Alpha(1.0, 0.85, _SECONDARY),
    "side_face_blowout": _Alpha(1.0, 0.85, _SECONDARY),
    "reinforcement_tension": _Alpha(1.0, 1.0, _SECONDARY),
    "reinforcement_shear": _Alpha(1.0, 1.0, _SECONDARY),
}


def by_situation(job: Job, check: Callable[[Job], None]) -> None:
    """Check the seismic cases apart from the others, since the concrete and the product differ for them."""
    every = job.cases
    if every.seismic.all() or not every.seismic.any():
        check(job)
        return
    done = job.batches
    for chosen in map(np.flatnonzero, (~every.seismic, every.seismic)):
        job.change_cases(every.only(chosen))
        job.batches = []
        check(job)
        done += [replace(batch, cases=chosen[batch.cases]) for batch in job.batches]
    job.change_cases(every)
    job.batches = done


def scope(job: Job) -> None:
    """Note the performance category, the design option, and what clause 9 leaves out."""
    seismic, plate = job.connection.seismic, job.plate
    if seismic.category is None:
        text = "The seismic performance category is unknown."
        remedy = "Set `category` under [seismic] to C1 or C2, as the national annex asks."
        job.note(Note("en.seismic_category", "blocks", text, remedy, ("seismic.category",)))
    else:
        text = f"The fasteners are qualified for category {seismic.category}, and outside plastic hinge zones."
        job.note(Note("en.seismic_conditions", "assumed", text))
    if seismic.option is None:
        text = "The seismic design option is unknown, so it is unknown whether the loads are high enough (9.2)."
        remedy = (
            "Set `option` under [seismic] to capacity, elastic or ductile; or to minor if earthquake gives at most 20 "
            "% of the load."
        )
        job.note(Note("en.seismic_option", "blocks", text, remedy, ("seismic.option",)))
    else:
        job.note(Note("en.seismic_loads", "assumed", f"The seismic loads {_OPTIONS[seismic.option]}."))
    if (is_oversized(job) or are_in_doubt(job.inputs)) and job.forces.shear_size.any():
        text = (
            "EN 1992-4 does not cover seismic shear through oversized holes, and these are not known to be normal or "
            "filled."
        )
        remedy = "Set `holes` under [plate] to normal or filled, or `welded = true` for welded washers."
        job.note(Note("en.seismic_holes", "blocks", text, remedy, ("plate.holes", "plate.welded")))
    if not job.concrete.cracked:
        job.note(Note("en.seismic_cracked", "safe", "Under earthquake the concrete is taken as cracked."))
    on_thick_grout = plate.grout_pad and (plate.grout_thickness or 0) >= float(d(job)) / 2
    if plate.standoff or (on_thick_grout and job.forces.shear_size.any()):
        text = "EN 1992-4 does not cover earthquake on a stand-off, or seismic shear through grout of 0.5 d or more."
        job.note(Note("en.seismic_lever_arm", "blocks", text, "Carry the shear in another way, or check it by hand."))
    job.mark_unconfirmed("the scope and the design options for earthquake")
    job.mark_unconfirmed("which resistances keep their static cracked values, and that alpha_gap acts on shear only")


def _row_of_table(job: Job, batch: Batch) -> _Alpha:
    row = _ANCHORAGE if batch.part == "anchorage" else _ALPHA_EQ[batch.mode]
    if row is _CONE and job.anchor_type in ("headed", "stud"):
        return _HEADED_CONE
    if row is _CONE and job.anchor_type == "undercut" and (job.anchor.k_cr or 0) >= 8.9:
        return _HEADED_CONE._replace(recalled="")
    return row


def alpha_eq(job: Job, batch: Batch, *, tension: bool) -> Term:
    """The factor for wide cracks, and for the uneven shares in a group, Table C.3."""
    single, group, recalled = _row_of_table(job, batch)
    if recalled:
        job.mark_unconfirmed(recalled)
    loaded = (job.forces.tension[batch.cases] > 0).sum(axis=1) if tension else len(job.everyone)
    if single > group and len(job.everyone) > 1 and np.any(loaded == 1):
        job.mark_unconfirmed("that a group with one fastener in tension has the alpha_eq of a single one")
    value = np.where(np.broadcast_to(loaded, batch.cases.shape) > 1, group, single)
    return given("alpha_eq", value, note=f"{single:g} for one loaded fastener, {group:g} for a group", clause="C.5")


def alpha_gap(job: Job) -> Term:
    """The factor for the blow of the plate on a fastener in a clearance hole."""
    if not can_slip(job.connection):
        return given("alpha_gap", 1.0, note="no clearance", clause="C.5")
    text = "The holes have clearance, which halves seismic shear."
    job.note(
        Note(
            "en.gap_unfilled",
            "safe",
            text,
            "Set `gap_filled` under [seismic] if not.",
            ("seismic.gap_filled",),
            about=("seismic.gap_filled",),
        )
    )
    return given("alpha_gap", 0.5, note="clearance hole", clause="C.5")


def _reduced(batch: Batch, suffix: str, clause: str, *factors: Term | None) -> Batch:
    capacity = batch.capacity
    return replace(batch, capacity=step(capacity.symbol + suffix, product(capacity, *factors), FORCE, clause))


def reduce_resistances(job: Job) -> None:
    """Apply the factors of (C.8) to every mode that has been checked."""
    for place, batch in enumerate(job.batches):
        if batch.mode in TENSION | SHEAR:
            tension = batch.mode in TENSION
            factors = alpha_eq(job, batch, tension=tension), None if tension else alpha_gap(job)
            job.batches[place] = _reduced(batch, "_eq", "(C.8)", *factors)


def limit_displacements(job: Job) -> None:
    """Reduce the resistances of a fastener that would move more under them than the structure can bear, C.6."""
    seismic = job.connection.seismic
    if seismic.category == "C2" and not (seismic.delta_N_max or seismic.delta_V_max):
        text = "The structure can bear the fasteners' displacements."
        remedy = "If not, set `delta_N_max` and `delta_V_max` under [seismic]."
        job.note(Note("en.displacements", "convention", text, remedy))
    for place, batch in enumerate(job.batches):
        delta = "delta_N" if batch.mode in TENSION else "delta_V"
        if batch.mode in TENSION | SHEAR and getattr(seismic, f"{delta}_max"):
            job.mark_unconfirmed("the reduction for displacement under earthquake")
            share = least(1, job.input(f"seismic.{delta}_max") / job.input(f"anchor.{delta}_eq"))
            job.batches[place] = _reduced(batch, "_red", "C.6", share)


def ductility(job: Job) -> Iterator[Batch]:
    """The checks of option b: the most loaded fastener breaks before 70 % of any other resistance, (C.1) and (C.2)."""
    if job.connection.seismic.option != "ductile" or not job.forces.tension.any():
        return
    for batch in [batch for batch in job.batches if batch.mode in CONCRETE_TENSION]:
        mode = batch.mode.replace("_", " ")
        on_mode = given("N_Ed_g", batch.demand.value, FORCE, f"tension in the {mode} check")
        on_one = given("N_Ed_h", job.forces.tension[batch.cases].max(axis=1), FORCE, "on the most loaded fastener")
        demand = step("N_ductile", N_Rk_s(job) * on_mode / on_one, FORCE, "(C.2)")
        gamma = job.input("factors.gamma_Ms_re") if batch.mode == "reinforcement_tension" else gamma_c(job)
        resistance = given(batch.capacity.symbol, batch.capacity.value, FORCE, f"resistance in {mode}", batch.clause)
        capacity = step("N_conc", 0.7 * gamma * resistance, FORCE, "(C.2)", "0.7 R_k,conc,eq / gamma_inst")
        yield Batch("ductility", batch.cases, demand, capacity, "C.3", batch.anchors, f"against {mode}", batch.region)
    _require_ductile_steel(job)
    job.limit("min_stretch_length", job.need("seismic.stretch_length"), 8 * float(d(job)), "C.3")


def _require_ductile_steel(job: Job) -> None:
    if job.connection.seismic.category == "C1":
        text = "A ductile fastener (option b) has to be of category C2."
        job.note(Note("en.ductile_category", "fails", text, subjects=("requirement",)))
    f_uk, f_yk = job.need("anchor.f_uta"), job.need("anchor.f_ya")
    grade = job.anchor.steel and grade_of(job.anchor.steel, float(d(job)))
    is_brittle = job.anchor.ductile is False or (grade and 0 < grade.elongation < 12)
    if f_uk > 800 + TOLERANCE or f_yk > 0.80001 * f_uk or is_brittle:
        text = "A ductile fastener (option b) needs f_uk <= 800 MPa, f_yk <= 0.8 f_uk and an elongation of 12 %."
        job.note(Note("en.not_ductile", "fails", text, subjects=("requirement",)))
    elif job.anchor.ductile is None:
        text = "Option b needs steel with an elongation of 12 %."
        job.note(Note("en.elongation_unknown", "blocks", text, asks=("anchor.steel", "anchor.ductile")))
    elif not grade:
        job.note(Note("en.elongation", "assumed", "The steel has an elongation of at least 12 %."))
