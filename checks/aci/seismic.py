"""Earthquake requirements, 17.10: the 20 % rule, overstrength and the ductile anchor."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from anchor_bim.checks.aci.basis import Aci
from anchor_bim.checks.aci.steel import N_sa
from anchor_bim.checks.data.loads import AXIAL, SHEAR
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.data.units import FORCE
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.terms import Term, given, step
from anchor_bim.geometry.arrays import Bools, Floats

_HIGHEST_OMEGA_0 = 3.0
_OPTIONS = {
    "attachment_yields": "the loads are the most that the yielding attachment can deliver",
    "attachment_limits": "the loads are the most that the non-yielding attachment can deliver",
    "overstrength": "the loads already include the overstrength factor",
}


def apply_design_category(job: Job) -> None:
    """Take the seismic rules off the cases in Seismic Design Categories A and B, 17.10.1."""
    category, cases = job.connection.seismic.design_category, job.cases
    if category in ("A", "B") and cases.seismic.any():
        text = f"In Seismic Design Category {category} earthquake loads take no rule of {job.method.clause('17.10')}."
        job.note(Note("aci.low_seismicity", "assumed", text))
        job.change_cases(replace(cases, seismic=np.zeros_like(cases.seismic)))
    elif category not in (None, "A", "B") and any(load.low_seismicity for load in job.connection.loads):
        text = (
            f"An earthquake load is marked as not seismic, which is for Seismic Design Category A or B, not {category}."
        )
        remedy = "Correct `seismic = false` on the load, or `design_category` under [seismic]."
        job.note(Note("aci.seismic_conflict", "blocks", text, remedy, ("loads", "seismic.design_category")))
    elif category not in (None, "A", "B") and not cases.seismic.any():
        text = f"The Seismic Design Category is {category}, but no load is seismic."
        remedy = "Set `seismic = true` or type E on those with earthquake."
        job.note(Note("aci.no_seismic_load", "assumed", text, remedy))


def governed_by_earthquake(job: Job, *, twenty_percent_rule: bool) -> tuple[Bools, Bools]:
    """The cases to design for earthquake in tension and in shear.

    A direction is exempt where the earthquake gives at most 20 % of the force on every anchor (17.10.5.1, 17.10.6.1).
    The couple of a shear lug turns shear into tension, so there the tension is exempt only if the shear is.
    """
    cases = job.cases
    known = np.asarray(~np.isnan(cases.earthquake).any(axis=1))
    if not twenty_percent_rule or not (cases.seismic & known).any():
        return cases.seismic, cases.seismic
    calm = job.forces_under(cases.actions - np.nan_to_num(cases.earthquake))

    def governed(eligible: Bools, part: Floats, total: Floats, what: str, clause: str) -> Bools:
        exempt = eligible & (part <= 0.2 * total * (1 + 1e-9) + 1e-6).all(axis=1)
        if (cases.seismic & exempt & total.any(axis=1)).any():
            text = (
                f"Where earthquake gives at most 20 % of the {what}, the {what} is designed as non-seismic "
                f"({job.method.clause(clause)})."
            )
            job.note(Note("aci.twenty_percent", "info", text))
        return np.asarray(cases.seismic & ~exempt)

    forces, lug = job.forces, job.connection.shear_lug != ShearLug()
    shear = governed(known, np.linalg.norm(forces.shear - calm.shear, axis=2), forces.shear_size, "shear", "17.10.6.1")
    tension = governed(known & ~(shear & lug), forces.tension - calm.tension, forces.tension, "tension", "17.10.5.1")
    return tension, shear


def apply_overstrength(aci: Aci) -> None:
    """Multiply the horizontal earthquake part by Omega_0 in each direction for which that is the chosen option."""
    job, options, cases = aci.job, aci.job.connection.seismic, aci.job.cases
    if options.omega_0 is None or "overstrength" not in aci.edition.seismic_options:
        return
    if options.omega_0 < 1:
        text = "The overstrength factor is below 1, which would lower the loads."
        remedy = "Set `omega_0` under [seismic] to that of the system."
        raise Missing(Note("aci.omega_0_low", "blocks", text, remedy, ("seismic.omega_0",)))
    # Overstrength can lift an anchor that the combination without it leaves in compression, so those cases take it too.
    lifting = aci.quake_tension | (cases.seismic & ~job.forces.tension.any(axis=1))
    extra = np.zeros_like(cases.actions)
    for option, chosen, columns in ((options.tension, lifting, AXIAL), (options.shear, aci.quake_shear, SHEAR)):
        if option == "overstrength":
            cells = np.ix_(np.flatnonzero(chosen), np.array(columns))
            extra[cells] = (options.omega_0 - 1) * (cases.earthquake - cases.vertical)[cells]
    if np.isnan(extra).any():
        text = "The overstrength factor multiplies the earthquake part of a load, which is unknown."
        remedy = "Give loads by type or an `earthquake_share`, or leave `omega_0` out and include it in the loads."
        job.note(Note("aci.earthquake_part_unknown", "blocks", text, remedy, ("loads.earthquake_share",)))
    if (extra := np.nan_to_num(extra)).any():
        text = f"The earthquake part of the loads is multiplied by Omega_0 = {options.omega_0:g}."
        job.note(Note("aci.overstrength", "info", text))
        job.change_cases(replace(cases, actions=cases.actions + extra))
        aci.quake_tension = lifting


def require_options(aci: Aci) -> None:
    """Require an option of 17.10.5.3 or 17.10.6.3 for each direction that earthquake governs."""
    job, options = aci.job, aci.job.connection.seismic
    if not job.cases.seismic.any():
        return
    text = "The anchors are outside plastic hinge zones, and post-installed ones are qualified for earthquake."
    job.note(Note("aci.seismic_conditions", "convention", text))
    if not job.concrete.cracked:
        text = "The concrete has been shown to stay uncracked under earthquake."
        job.note(Note("aci.seismic_uncracked", "assumed", text))
    tension, shear = options.tension or ("ductile" if job.connection.require_ductile else None), options.shear
    # A plate that curls up under compression alone pulls on its anchors, but that is no tension of the earthquake's.
    actions = job.cases.actions
    lifted = (actions[:, 0] > 0) | actions[:, AXIAL[1:]].any(axis=1) | (job.bend is None)
    pulled = (job.forces.tension.any(axis=1) & aci.quake_tension & lifted).any()
    sheared = ((job.forces.shear_size.any(axis=1) | job.cases.actions[:, SHEAR].any(axis=1)) & aci.quake_shear).any()
    if pulled or (tension is None and _could_lift(job, asked_anyway=bool(sheared) and shear is None)):
        _require_option(aci, "tension", tension, job.method.clause("17.10.5.3"))
    if sheared:
        _require_option(aci, "shear", shear, job.method.clause("17.10.6.3"))


def _could_lift(job: Job, *, asked_anyway: bool) -> bool:
    """Whether overstrength could lift anchors that a seismic case leaves in compression.

    Where the option for shear is asked anyway, any moment counts, since a plate that bends may lift them too.
    """
    cases = job.cases
    idle = cases.seismic & ~job.forces.tension.any(axis=1)
    if asked_anyway and cases.actions[idle][:, AXIAL[1:]].any():
        return True
    horizontal = np.nan_to_num(cases.earthquake - cases.vertical) * idle[:, None]
    if not horizontal[:, AXIAL].any():
        return False
    omega_0 = job.inputs.seismic.omega_0 or _HIGHEST_OMEGA_0
    return bool(job.forces_under(cases.actions + (omega_0 - 1) * horizontal).tension[idle].any())


def _require_option(aci: Aci, name: str, option: str | None, clause: str) -> None:
    job, asks = aci.job, (f"seismic.{name}",)
    if option == "ductile":
        return
    if option not in aci.edition.seismic_options:
        choices = ("ductile", *aci.edition.seismic_options) if name == "tension" else aci.edition.seismic_options
        if job.connection.seismic.omega_0 is None and "overstrength" in choices and _has_type_E(job):
            choices = (*choices[:-1], "or overstrength with its `omega_0`")
        elif "overstrength" in choices and not _has_type_E(job):
            choices = (*choices[:-1], "or overstrength if the loads include it")
        text = f"Seismic {name} needs one of the options of {clause}."
        if option:
            text = f"{job.method.title} asks for a ductile anchor or a yielding attachment ({clause})."
        job.note(
            Note("aci.seismic_option", "blocks", text, f"Set `{name}` under [seismic] to {', '.join(choices)}.", asks)
        )
    elif option == "overstrength" and job.connection.seismic.omega_0 is None and _has_type_E(job):
        text = "A load of type E is unfactored, so it cannot include the overstrength factor, which is unknown."
        remedy = "Set `omega_0` under [seismic]; to 1 only if the load was raised by it already."
        job.note(Note("aci.omega_0_unknown", "blocks", text, remedy, ("seismic.omega_0",)))
    elif option != "overstrength" or job.connection.seismic.omega_0 is None:
        job.note(Note("aci.seismic_loads", "assumed", f"Seismic {name}, {clause}: {_OPTIONS[option]}."))


def _has_type_E(job: Job) -> bool:
    return any(load.type == "E" and load.is_seismic for load in job.inputs.loads)


def ductility(aci: Aci) -> Iterator[Batch]:
    """The checks that no concrete mode fails before the most loaded anchor reaches 1.2 N_sa, 17.10.5.3(a)."""
    job = aci.job
    seismic = aci.quake_tension & (job.connection.seismic.tension == "ductile" or job.connection.require_ductile)
    wanted = (seismic | job.connection.require_ductile) & job.forces.tension.any(axis=1)
    if not wanted.any():
        return
    if job.anchor.ductile is False:
        text = "A ductile anchor is required, and the steel is brittle."
        job.note(Note("aci.not_ductile", "fails", text, subjects=("requirement",)))
    elif job.anchor.ductile is None:
        text = "A ductile anchor is required, and it is unknown whether the steel is."
        job.note(Note("aci.ductility_unknown", "blocks", text, asks=("anchor.steel", "anchor.ductile")))
    aci.rely_on("17.10.5.3")
    for batch in list(job.batches):
        if batch.nominal is not None and (chosen := wanted[batch.cases]).any():
            yield _ductile_against(aci, batch, batch.nominal, chosen)
    if (seismic & wanted).any() and aci.edition.stretch_diameters:
        text = "The ductile anchor is restrained against buckling, and f_uta / f_ya >= 1.3 unless fully threaded."
        job.note(Note("aci.ductile_detailing", "convention", text))
        least = aci.edition.stretch_diameters * float(aci.d_a)
        job.limit("min_stretch_length", job.need("seismic.stretch_length"), least, "17.10.5.3")


def _ductile_against(aci: Aci, batch: Batch, nominal: Term, chosen: Bools) -> Batch:
    def picked(term: Term) -> Floats:
        return np.broadcast_to(term.value, chosen.shape)[chosen]

    cases, mode = batch.cases[chosen], batch.mode.replace("_", " ")
    on_mode = given("N_ua_g", picked(batch.demand), FORCE, f"tension in the {mode} check")
    on_anchor = given("N_ua", aci.job.forces.tension[cases].max(axis=1), FORCE, "tension on the most loaded anchor")
    demand = step("N_ductile", 1.2 * N_sa(aci) * on_mode / on_anchor, FORCE, "17.10.5.3")
    capacity = given(nominal.symbol, picked(nominal), FORCE, f"nominal strength in {mode}", batch.clause)
    anchors = batch.anchors if isinstance(batch.anchors, tuple) else batch.anchors[chosen]
    return Batch("ductility", cases, demand, capacity, "17.10.5.3", anchors, f"against {mode}", batch.region)
