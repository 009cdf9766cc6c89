"""A cheap bound on the checks at another end, which spares the calculation of an end that cannot fail."""

from collections.abc import Callable

import numpy as np

from anchor_bim.checks.common.interaction import SHEAR, TENSION
from anchor_bim.checks.data.keys import ACI_AND_EN, EN
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.geometry.arrays import Floats


def could_fail(job: Job, growth: Callable[[Batch], Floats | float]) -> bool:
    """Whether a check or an interaction could be overloaded if each utilisation grew by at most `growth`."""
    tension, shear = np.zeros((2, len(job.cases)))
    for batch in job.batches:
        highest = tension if batch.mode in TENSION else shear if batch.mode in SHEAR else None
        if highest is not None:
            np.maximum.at(highest, batch.cases, batch.utilisation * growth(batch))
    method, bars = job.inputs.method, job.inputs.reinforcement
    exponent = 1.5 if method in ACI_AND_EN else 1.0
    if method in EN and job.cases.seismic.any():
        exponent = 1.0
    if method in EN and (bars.takes_tension or bars.shear_area):
        exponent = 2 / 3
    return bool(((tension**exponent + shear**exponent > 1) | (tension + shear > 1.2)).any())
