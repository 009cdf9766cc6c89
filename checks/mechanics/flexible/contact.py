"""Find which supports act under a load: switch them on and off until none changes.

While the same supports act, everything is linear in the load. The stored energy is convex, so where the switching goes
round in circles a line search ends it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.mechanics.flexible.mesh import NotAnalysable
from anchor_bim.checks.mechanics.flexible.model import PlateModel
from anchor_bim.geometry.arrays import Bools, Floats

_FREE_STEPS, _MOST_STEPS = 12, 200
_SLACK = 1e-11 * np.eye(3)
"""Lets a plate on one or two anchors rock until it touches."""

Stretches = Callable[[Bools], Floats]
"""The stretch of every support for a unit of each of the member's movements, while the given ones act."""


class Seating(NamedTuple):
    """Which supports act, and for a unit of each load the member's movements and the stretch of every support."""

    acting: Bools
    movements: Floats
    stretches: Floats


def misfit(model: PlateModel, acting: Bools, stretch: Floats) -> Floats:
    """The force in supports that act and should not, or the reverse, as a part of all. Supports are the last axis."""
    size, wrong = np.abs(stretch), (stretch * model.sense >= 0) != acting
    return np.asarray((size * wrong) @ model.weights / np.maximum((size * acting) @ model.stiffness, 1e-300))


def settle(model: PlateModel, respond: Stretches, load: Floats, acting: Bools, tolerance: float = 1e-7) -> Seating:
    """The contact under one load, from a first guess."""
    state, slack = None, model.spec.anchor_stiffness * _SLACK
    for number in range(_MOST_STEPS):
        unit = respond(acting)
        springs = model.stiffness * acting
        movements = np.asarray(np.linalg.inv((model.arms.T * springs) @ unit + slack), dtype=float)
        movement = movements @ load
        stretch = unit @ movement
        should = stretch * model.sense >= 0
        force = springs * stretch
        if np.abs(stretch * model.weights) @ (should != acting) <= tolerance * np.abs(force).sum():
            if np.abs(force @ model.arms - load).max() < 1e-4:
                return Seating(acting, movements, unit @ movements)
            if (should == acting).all():
                break
        if number >= _FREE_STEPS:
            found = np.concatenate([movement, force, stretch])
            state = found if state is None else _lowest(model, load, state, found)
            should = state[-len(stretch) :] * model.sense >= 0
        acting = should
    raise NotAnalysable("no equilibrium was found for it under one of the loads")


def _lowest(model: PlateModel, load: Floats, start: Floats, end: Floats) -> Floats:
    """The state with the least energy between two others. A state is movements, forces and stretches."""
    low, high = 0.0, 1.0
    (_, force, stretch), (d_move, d_force, d_stretch) = (
        np.split(state, [3, 3 + len(model.sense)]) for state in (start, end - start)
    )
    d_sag = model.arms @ d_move - d_stretch
    for _ in range(50):
        middle = (low + high) / 2
        now = stretch + middle * d_stretch
        slope = (force + middle * d_force) @ d_sag + (model.stiffness * now * (now * model.sense >= 0)) @ d_stretch
        low, high = (middle, high) if slope < load @ d_move else (low, middle)
    return start + high * (end - start)
