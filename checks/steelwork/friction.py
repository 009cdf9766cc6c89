"""Friction under a plate in compression: Design Guide 1, 3rd edition, and EN 1993-1-8 6.2.2."""

import re

import numpy as np

from anchor_bim.checks.data.load_names import names_earthquake
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.data.units import AREA, FORCE, PSI, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, constant, given, least, step
from anchor_bim.checks.mechanics.anchor_forces import contact_area
from anchor_bim.geometry.arrays import Bools

_ENVELOPE = re.compile(r"envelop|(?<![a-z])env(?![a-z])", re.IGNORECASE)
_ENVELOPED = Note(
    "plate.friction_enveloped",
    "assumed",
    "Friction is not counted, since the loads hold an envelope, whose compression need not act with its shear.",
    "Give the reactions of each load combination.",
)


def _in_earthquake(job: Job) -> Bools:
    """Whether each case holds an earthquake, however slight."""
    cases = job.cases
    named = [names_earthquake(name) for name in cases.names]
    return np.asarray(cases.seismic | np.nan_to_num(cases.earthquake).any(axis=1) | named)


def _resistance(job: Job, P: Term) -> Term:
    if job.method.steel_code == "en":
        C_f = given("C_f_d", 0.2, note="friction on sand-cement mortar")
        return step("F_f_Rd", C_f * P, FORCE, "EN 1993-1-8 6.2.2")
    contact = contact_area(job.connection)
    A_c = given("A_c", contact.area if contact else 0.0, AREA, "area of the plate on concrete")
    stress = least(0.2 * job.input("concrete.strength", "f_c"), constant(800 * PSI, STRESS))
    sliding = given("phi", 0.65, note="friction") * given("mu", 0.4, note="friction coefficient") * P
    return step("phi_V_n", least(sliding, 0.75 * stress * A_c), FORCE, "Design Guide 1 (4-30)")


def friction(job: Job) -> Batch | None:
    """The check of the cases whose whole shear friction can carry, if it may count."""
    if not job.plate.friction or job.plate.standoff or job.concrete.strength is None:
        return None
    if any(load.enveloped or _ENVELOPE.search(load.name) for load in job.inputs.loads):
        job.note(_ENVELOPED)
        return None
    N, V = job.cases.actions[:, 0], np.hypot(*job.cases.actions[:, 1:3].T)
    available = np.asarray(_resistance(job, given("P", -N, FORCE)).value)
    cases = np.flatnonzero((V > 0) & (available * (1 + ROUNDING) >= V) & ~_in_earthquake(job))
    if not len(cases):
        return None
    resistance = _resistance(job, given("P", -N[cases], FORCE, "compression of the same case"))
    return Batch("friction", cases, given("V", V[cases], FORCE, "the whole shear"), resistance, resistance.clause, ())
