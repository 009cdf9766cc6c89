"""The checks of the group and of each anchor, and the allowable-stress combinations."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from anchor_bim.checks.asd.allowables import CLAUSE, Action, base_allowables, steel_allowable
from anchor_bim.checks.common import product_limits
from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.conditions import note_unreduced_grout
from anchor_bim.checks.common.group_demands import peaks
from anchor_bim.checks.common.holes import k_holes, note_holes
from anchor_bim.checks.common.interaction import SHEAR, TENSION, interaction_of
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.method import Method
from anchor_bim.checks.engine.terms import given, step
from anchor_bim.checks.mechanics.combinations import Combination, roof
from anchor_bim.geometry.arrays import Floats


def allowable_combinations(connection: Connection) -> list[Combination]:
    """The combinations of ASCE 7 section 2.4. Wind at strength level takes 0.6."""
    wind = 0.6 if connection.wind_level == "strength" else 1.0
    return [
        ({"D": 1.0}, {"L": 1.0}),
        ({"D": 1.0}, roof(1.0)),
        ({"D": 1.0}, {"W": wind, "E": 0.7}),
        ({"D": 1.0}, {"L": 0.75}, roof(0.75), {"W": 0.75 * wind, "E": 0.525}),
        ({"D": 0.6}, {"W": wind, "E": 0.7}),
    ]


def _forces(job: Job, action: Action) -> Floats:
    if action == "tension":
        return job.forces.tension
    return job.forces.shear_size * float(k_holes(job) or 1)


def _steel(job: Job, action: Action) -> Iterator[Batch]:
    """The steel check of the most loaded anchor."""
    for peak in peaks(_forces(job, action)):
        if capacity := steel_allowable(job, action):
            demand, clause = peak.demand("P", action), capacity.clause or CLAUSE
            yield Batch(f"steel_{action}", peak.cases, demand, capacity, clause, peak.anchor)


def _base_material(job: Job, action: Action) -> Iterator[Batch]:
    """The check of the weakest anchor times the number loaded; under uneven load also of each on its own allowable."""
    forces = _forces(job, action)
    if not len(cases := np.flatnonzero(forces.any(axis=1))) or not (allowables := base_allowables(job, action)):
        return
    mode = "bond" if action == "tension" and job.anchor_type == "adhesive" else f"breakout_{action}"
    own = np.array([float(allowable) for allowable in allowables])
    weakest = allowables[int(own.argmin())]
    n = given("n", (forces[cases] > 0).sum(axis=1).astype(float), note="loaded anchors")
    group = step(weakest.symbol.replace("net", "group"), n * weakest, FORCE, CLAUSE)
    demand = given("P_group", forces[cases].sum(axis=1), FORCE, f"{action} on all the anchors")
    yield Batch(mode, cases, demand, group, CLAUSE, job.everyone, "the weakest anchor times the number of anchors")

    uneven = np.ptp(forces, axis=1) > 1e-6 * forces.max(axis=1)
    governing = (forces / own).argmax(axis=1)
    for anchor in np.unique(governing[uneven]).tolist():
        cases = np.flatnonzero(uneven & (governing == anchor))
        demand = given("P", forces[cases, anchor], FORCE, f"{action} on this anchor")
        yield Batch(mode, cases, demand, allowables[anchor], CLAUSE, (anchor,), "one anchor against its own allowable")


def _interaction(job: Job) -> Iterator[Batch]:
    """The check of the highest ratios together, which covers the group and every anchor in it."""
    tension, shear = job.highest(TENSION), job.highest(SHEAR)
    elliptical = bool(job.connection.allowable.elliptical)
    if elliptical and ((tension > 0) & (shear > 0)).any():
        job.mark_unconfirmed("the exponent 5/3 of the elliptical interaction")
    return interaction_of(job, tension, shear, exponent=5 / 3 if elliptical else 1, limit=1.0, clause=CLAUSE)


def _conditions(job: Job) -> None:
    tables, host = job.connection.allowable.material or "concrete", job.concrete.material
    text = f"Allowable loads are for service loads, in uncracked {tables} like that of the product's tests."
    job.note(Note("asd.conditions", "convention", text))
    if host not in (None, tables):
        text = f"The product's tables are for {tables}, and the base material is {host}."
        job.note(Note("asd.base_material", "blocks", text, "Choose another product."))
    if job.concrete.cracked and "concrete.cracked" in job.connection.origins:
        text = "Allowable-stress tables do not cover cracked concrete."
        job.note(Note("asd.cracked", "blocks", text, "Use a strength method."))
    if job.cases.seismic.any():
        text = "The product's report has to allow earthquake loads; no increase for short-term load is taken."
        job.note(Note("asd.seismic", "assumed", text))
    if product_limits.product_thickness(job) is None:
        product_limits.screen(job, "h_min", job.concrete.thickness, 1.5 * job.need("anchor.h_ef"))


def _check(job: Job) -> None:
    job.run(job, partial(_steel, action="tension"), bracketed(partial(_base_material, action="tension")))
    job.run(job, partial(_steel, action="shear"), bracketed(partial(_base_material, action="shear")))
    job.run(job, _interaction, product_limits.product_limits, note_unreduced_grout, _conditions, note_holes)


ASD = Method(
    title="Allowable stress design",
    check=_check,
    combinations=allowable_combinations,
    anchor_types=("adhesive", *MECHANICAL),
    features=frozenset(("masonry", "seismic")),
    level="service",
    gross_area=True,
    steel_code="asd",
)
