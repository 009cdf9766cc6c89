"""Tension with shear, 17.8."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.aci.basis import Aci
from anchor_bim.checks.common.interaction import (
    CONCRETE_SHEAR,
    CONCRETE_TENSION,
    SHEAR,
    TENSION,
    interaction_of,
    on_each_anchor,
)
from anchor_bim.checks.engine.batch import Batch


def interaction(aci: Aci) -> Iterator[Batch]:
    """The check of the highest ratio in tension with the highest in shear.

    When either is at most 0.2 the code asks for nothing more, and the sum is then within 1.2 whenever the other is
    within 1: so the one inequality gives the verdict of the whole trilinear rule.
    """
    job = aci.job
    ratios = job.highest(TENSION), job.highest(SHEAR)
    if job.connection.interaction == "5/3":
        yield from interaction_of(job, *ratios, exponent=5 / 3, limit=1.0, clause="R17.8")
    else:
        yield from interaction_of(job, *ratios, exponent=1, limit=1.2, clause="17.8.3")


def split_interaction(aci: Aci) -> Iterator[Batch]:
    """The checks of ACI 318-25: the highest concrete ratios together (17.8.3), and each anchor's steel (17.8.4)."""
    job = aci.job
    concrete = job.highest(CONCRETE_TENSION), job.highest(CONCRETE_SHEAR)
    yield from interaction_of(job, *concrete, exponent=5 / 3, limit=1.0, clause="17.8.3", part="concrete")
    tension = on_each_anchor(job, "steel_tension", job.forces.tension)
    shear = on_each_anchor(job, "steel_shear", job.forces.shear_size)
    shear = np.maximum(shear, job.highest(("rod_bending",))[:, None])
    yield from interaction_of(job, tension, shear, exponent=2, limit=1.0, clause="17.8.4", part="steel", symbol="s")
