"""Bending of the plate, from the analysis, against its plastic moment."""

import math
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from functools import partial

import numpy as np

from anchor_bim.checks.data.loads import AXIAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, PER_LENGTH, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.terms import given, greatest, step
from anchor_bim.checks.steelwork.analysis import Analysis
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.checks.steelwork.by_hand import by_hand
from anchor_bim.checks.steelwork.grades import plate_yield

_REFINE_ABOVE = 0.6
"""Below this utilisation no finer mesh would bring the plate to its limit."""
_FILLET = 0.8
"""The part of a fillet's leg that shortens the plate's cantilever, EN 1993-1-8 Figure 6.2."""


def plate_bending(steel: Steelwork, analysis: Analysis) -> Iterator[Batch]:
    """The check of bending: the highest averaged moment, or the moment on a whole section if that is more."""
    job, clause = steel.job, "EN 1993-1-1 6.2.5" if steel.is_en else "AISC 360 F11"
    forces = analysis.of(steel.loaded).forces
    highest = analysis.solver.highest_moments(forces)
    cases = np.flatnonzero(highest > 0)
    if not len(cases):
        return
    t, strength = job.input("plate.thickness", "t_p"), step("f_Rd", steel.yielding(plate_yield(job)), STRESS, clause)
    analysis.strength = float(strength) * float(t) ** 2 / 4
    if highest.max() > _REFINE_ABOVE * analysis.strength:
        analysis.gain = max(1.0, analysis.solver.gain(steel.loaded.cases.actions[highest.argmax(), AXIAL]))
    moment = given("m_Ed", highest[cases], FORCE, "von Mises moment per unit width, averaged over a disc of radius t_p")
    k_mesh = given(
        "k_mesh", analysis.gain, note="gain of the governing case on a finer mesh, at least 1; 1 far from the limit"
    )
    weld = job.inputs.weld
    fillet = _FILLET * (weld.leg or (weld.throat or 0.0) * math.sqrt(2))
    on_sections = analysis.solver.highest_on_sections(forces[cases], fillet)
    m_sec = given("m_sec", on_sections, FORCE, "highest moment on a straight section across the plate, over its width")
    demand = step("sigma_pl", 4 * greatest(k_mesh * moment, m_sec) / t**2, STRESS, clause, "over the plastic section")
    if np.max(demand.value) > float(strength):
        text = "The plate yields, which raises the anchor forces above those of this elastic analysis."
        job.note(Note("plate.yields", "assumed", text))
    k_a = given("k_a", analysis.spec.anchor_stiffness, PER_LENGTH, "stiffness of an anchor in the analysis")
    # A batch that led back to its own job would keep both alive, as a run pauses the collection of cycles.
    apart = copy(job)
    apart.batches = []
    beside = partial(by_hand, replace(steel, job=apart), strength)
    yield Batch("plate_bending", cases, demand, strength, clause, (), measured=(k_a,), beside=beside)
