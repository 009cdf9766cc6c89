"""Anchor reinforcement in place of concrete breakout, 17.5.2.1."""

from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.aci.basis import Aci, phi
from anchor_bim.checks.batch import Batch
from anchor_bim.checks.terms import given, step
from anchor_bim.checks.units import FORCE
from anchor_bim.geometry.arrays import Floats


def reinforcement_tension(aci: Aci) -> Iterator[Batch]:
    """The bars carry the tension of all the anchors. No earthquake factor applies, 17.10.5.5."""
    return _bars(aci, "tension", aci.job.forces.tension, "17.5.2.1.a")


def reinforcement_shear(aci: Aci) -> Iterator[Batch]:
    """The bars carry the shear of all the anchors."""
    return _bars(aci, "shear", aci.job.forces.shear_size, "17.5.2.1.b")


def _bars(aci: Aci, action: str, forces: Floats, clause: str) -> Iterator[Batch]:
    job, total = aci.job, forces.sum(axis=1)
    if not len(rows := np.flatnonzero(total)):
        return
    job.assume(
        f"Anchor reinforcement replaces breakout in {action}: the bars are developed on both sides of every breakout "
        "surface, lie along the load and are close to the anchors. Their detailing is not checked."
    )
    letter = "N" if action == "tension" else "V"
    strength = job.input(f"reinforcement.{action}_area", "A_s") * job.input("reinforcement.f_y")
    nominal = step(f"{letter}_re", strength, FORCE, clause)
    capacity = step(f"phi_{letter}_re", phi(0.75, "anchor reinforcement") * nominal, FORCE, clause)
    demand = given(f"{letter}_ua_g", total[rows], FORCE, f"{action} on all the anchors")
    ductile = nominal if action == "tension" else None
    yield Batch(f"reinforcement_{action}", rows, demand, capacity, clause, job.everyone, nominal=ductile)
