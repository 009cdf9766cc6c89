"""Bending of the plate, from the analysis, against its plastic moment."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from functools import partial

import numpy as np

from anchor_bim.checks.data.loads import AXIAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, PER_LENGTH, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.terms import Term, given, step
from anchor_bim.checks.steelwork.analysis import Analysis
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.checks.steelwork.by_hand import by_hand
from anchor_bim.geometry.arrays import Floats

_REFINE_ABOVE = 0.6
"""Below this utilisation no finer mesh would bring the plate to its limit."""


def plate_bending(steel: Steelwork, analysis: Analysis) -> list[Batch]:
    """The check of bending, on the highest averaged moment of each case."""
    highest = analysis.solver.highest_moments(analysis.of(steel.loaded).forces)
    batches = steel.with_grade(partial(_bending, steel, analysis, highest), "plate's bending")
    if any(batch.highest > 1 for batch in batches):
        text = "The plate yields, which raises the anchor forces above those of this elastic analysis."
        steel.job.note(Note("plate.yields", "assumed", text))
    return batches


def _bending(steel: Steelwork, analysis: Analysis, highest: Floats, f_y: Term) -> Iterator[Batch]:
    job, clause = steel.job, "EN 1993-1-1 6.2.5" if steel.is_en else "AISC 360 F11"
    if not len(cases := np.flatnonzero(highest > 0)):
        return
    t, strength = job.input("plate.thickness", "t_p"), step("f_Rd", steel.yielding(f_y), STRESS, clause)
    analysis.strength = analysis.strength or float(strength) * float(t) ** 2 / 4
    if highest.max() > _REFINE_ABOVE * analysis.strength:
        analysis.gain = max(1.0, analysis.solver.gain(steel.loaded.cases.actions[highest.argmax(), AXIAL]))
    moment = given("m_Ed", highest[cases], FORCE, "von Mises moment per unit width, averaged over a disc of radius t_p")
    k_mesh = given(
        "k_mesh", analysis.gain, note="gain of the governing case on a finer mesh; 1 if it is far from the limit"
    )
    demand = step("sigma_pl", 4 * k_mesh * moment / t**2, STRESS, clause, "over the plastic section")
    k_a = given("k_a", analysis.spec.anchor_stiffness, PER_LENGTH, "stiffness of an anchor in the analysis")
    # A batch that led back to its own job would keep both alive, as a run pauses the collection of cycles.
    apart = copy(job)
    apart.batches = []
    beside = partial(by_hand, replace(steel, job=apart), strength)
    yield Batch("plate_bending", cases, demand, strength, clause, (), measured=(k_a,), beside=beside)
