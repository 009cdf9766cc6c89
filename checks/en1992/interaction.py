"""Tension with shear, 7.2.3 and under earthquake (C.9): steel and concrete separately."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.common.interaction import CONCRETE_SHEAR, CONCRETE_TENSION, interaction_of, on_each_anchor
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.en1992.basis import in_earthquake
from anchor_bim.checks.en1992.lever_arm import with_lever_arm
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job

CLAUSE, SEISMIC = "7.2.3", "(C.9)"


def steel_interaction(job: Job) -> Iterator[Batch]:
    """The check of each fastener's steel. With a lever arm, the tension is already in the bending resistance."""
    beta_N = on_each_anchor(job, "steel_tension", job.forces.tension)
    beta_V = on_each_anchor(job, "steel_shear", job.forces.shear_size) * ~with_lever_arm(job)[:, None]
    power, clause = (1, SEISMIC) if in_earthquake(job) else (2, CLAUSE)
    yield from interaction_of(
        job, beta_N, beta_V, exponent=power, limit=1.0, clause=clause, part="steel", symbol="beta"
    )
    fails_if_brittle = ((beta_N**power + (beta_V / 0.8) ** power > 1) & (beta_V > 0)).any()
    if job.anchor.ductile is None and len(job.everyone) > 1 and fails_if_brittle:
        text = "k7 = 1 is for ductile steel, and the result hangs on it."
        job.note(Note("en.ductility_unknown", "blocks", text, asks=("anchor.steel", "anchor.ductile")))


def concrete_interaction(job: Job) -> Iterator[Batch]:
    """The check of the highest other modes, by the more favourable of the two permitted rules."""
    beta_N, beta_V, bars = job.highest(CONCRETE_TENSION), job.highest(CONCRETE_SHEAR), job.connection.reinforcement
    straight = (beta_N + beta_V) / 1.2 < beta_N**1.5 + beta_V**1.5
    rules = [(straight, 1, 1.2), (~straight, 1.5, 1.0)]
    if bars.takes_tension != bool(bars.shear_area):
        rules = [(np.ones_like(straight), 2 / 3, 1.0)]
    elif in_earthquake(job):
        rules = [(np.ones_like(straight), 1, 1.0)]
    clause = SEISMIC if in_earthquake(job) else CLAUSE
    for chosen, exponent, limit in rules:
        yield from interaction_of(
            job, beta_N * chosen, beta_V, exponent=exponent, limit=limit, clause=clause, part="concrete", symbol="beta"
        )
