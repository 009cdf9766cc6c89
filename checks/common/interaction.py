"""The form that every method's interaction rule takes."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import given, step
from anchor_bim.geometry.arrays import Floats

TENSION, SHEAR = modes_with(direction="tension", interacting=True), modes_with(direction="shear", interacting=True)
CONCRETE_TENSION, CONCRETE_SHEAR = TENSION - modes_with(material="anchor"), SHEAR - modes_with(material="anchor")
"""The modes of the concrete, and of the bars that take its place."""


def on_each_anchor(job: Job, mode: str, forces: Floats) -> Floats:
    """The utilisation of each anchor's steel. They are equally strong, so it is in the ratio of their forces."""
    return np.asarray(forces * (job.highest((mode,)) / np.maximum(forces.max(axis=1), 1e-9))[:, None])


def interaction_of(
    job: Job,
    tension: Floats,
    shear: Floats,
    *,
    exponent: float,
    limit: float,
    clause: str,
    part: Literal["", "steel", "concrete"] = "",
    symbol: str = "r",
) -> Iterator[Batch]:
    """The check r_N^exponent + r_V^exponent <= limit, in the cases that have both.

    The ratios are given for each case, or for each case and anchor; then the worst anchor is checked.
    """
    anchor = None
    if tension.ndim == 2:
        anchor = ((tension**exponent + shear**exponent) * (tension > 0) * (shear > 0)).argmax(axis=1)
        tension, shear = (ratios[np.arange(len(anchor)), anchor] for ratios in (tension, shear))
    if len(cases := np.flatnonzero((tension > 0) & (shear > 0))):
        r_N = given(f"{symbol}_N", tension[cases], note="utilisation in tension")
        r_V = given(f"{symbol}_V", shear[cases], note="utilisation in shear")
        total = step(f"{symbol}_NV", r_N + r_V if exponent == 1 else r_N**exponent + r_V**exponent, clause=clause)
        anchors = job.everyone if anchor is None else anchor[cases]
        most = given(f"{symbol}_lim", limit, note="limit", clause=clause)
        yield Batch("interaction", cases, total, most, clause, anchors, part, part=part)
