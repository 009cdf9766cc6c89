"""The clearance of the holes: every anchor takes shear at the usual end, and only two at the other."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from anchor_bim.checks.common.holes import are_in_doubt
from anchor_bim.checks.data.keys import ACI_AND_EN, EN
from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.ends import End, Unknown
from anchor_bim.checks.unknowns.screen import could_fail
from anchor_bim.geometry.arrays import Floats

_KEY = "plate.holes"
_BRITTLE = 0.8
"""EN 1992-4 asks about the steel where a group would fail with this factor on its shear resistance."""


def _growth(job: Job, batch: Batch) -> Floats | float:
    """The most by which oversized holes can raise a utilisation."""
    mode, count = MODES[batch.mode], len(job.everyone)
    if mode.direction != "shear":
        return 1.0
    if mode.material == "anchor":
        return count / 2 / (_BRITTLE if job.inputs.anchor.ductile is None else 1.0)
    if mode.material == "reinforcement":
        return 1.0
    if not batch.boundary or job.inputs.method not in ACI_AND_EN:
        # Two anchors in a corner may have only a quarter of the concrete of two in the open.
        return 2.0 * count
    if not job.layout.boundary.rectangle:
        return 2.0 * count * len(batch.anchors)
    whole = np.maximum(1.0, job.forces.shear_sum[batch.cases] / batch.demand.value)
    return np.asarray(whole * (len(batch.anchors) if len(batch.anchors) > 2 else 1))


def _ends(job: Job) -> Iterator[End]:
    sheared, connection = job.forces.shear_sum > 0, job.inputs
    if not sheared.any() or (connection.method in EN and job.cases.seismic[sheared].any()):
        return  # Under earthquake EN 1992-4 asks for the holes itself.
    if not connection.anchor.shear_by_en1993 and not could_fail(job, partial(_growth, job)):
        return
    usual, other, evidence = "the holes are of normal size or filled", "they are oversized and open", ""
    choices = "Set `holes` under [plate] to normal, filled or oversized, or `welded = true` for welded washers."
    if connection.plate.hole_diameter:
        choices = "Under [plate] set `holes` to filled or oversized, `welded = true`, or a smaller `hole_diameter`."
        usual, other = "the holes are filled", "they are left open"
        evidence = f"The holes of {job.text(connection.plate.hole_diameter)} are oversized."
    yield End(_KEY, usual, other, {_KEY: "oversized"}, instead=("plate.welded",), choices=choices, evidence=evidence)


HOLES = Unknown(_KEY, are_in_doubt, _ends)
