"""Find which supports act under a load: switch them on and off until none changes.

While the same supports act, everything is linear in the load. The stored energy is convex, so where the switching goes
round in circles a line search ends it.
"""

from typing import NamedTuple

import numpy as np

from anchor_bim.checks.mechanics.flexible.mesh import NotAnalysable
from anchor_bim.checks.mechanics.flexible.model import PlateModel
from anchor_bim.geometry.arrays import Bools, Floats, Ints

_FREE_STEPS, _MOST_STEPS = 12, 200
_SLACK = 1e-11 * np.eye(3)
"""Lets a plate on one or two anchors rock until it touches."""


class Seatings(NamedTuple):
    """For each of several loads: which supports act, and what a unit of each of its three components does."""

    acting: Bools
    movements: Floats
    """The member's movements, by load, component and movement."""
    stretches: Floats
    """The stretches, by load, component and support."""

    def only(self, rows: Ints) -> "Seatings":
        """Those of some of the loads."""
        return Seatings(self.acting[rows], self.movements[rows], self.stretches[rows])

    def under(self, loads: Floats) -> tuple[Floats, Floats]:
        """The movements and the stretches under one load for each."""
        return (loads[:, None] @ self.movements)[:, 0], (loads[:, None] @ self.stretches)[:, 0]


class Supports:
    """The springs under a plate, for one stiffness of its anchors."""

    def __init__(self, model: PlateModel, anchor_stiffness: float) -> None:
        count = len(model.spec.anchors)
        self.model, self._slack = model, anchor_stiffness * _SLACK
        self.stiffness: Floats = np.r_[np.full(count, anchor_stiffness), model.spec.bed * model.areas]
        self._weights: Floats = self.stiffness * np.r_[np.full(count, 100.0), np.ones(len(model.areas))]
        """The weight of a wrong stretch. An anchor counts for more, since any tension makes it one of a group."""

    def should_act(self, stretch: Floats) -> Bools:
        """Which supports act at these stretches."""
        return stretch * self.model.sense >= 0

    def misfit(self, acting: Bools, stretch: Floats) -> Floats:
        """For each load, the force in supports that act and should not, or the reverse, as a part of all."""
        size, wrong = np.abs(stretch), self.should_act(stretch) != acting
        return np.asarray((size * wrong) @ self._weights / np.maximum((size * acting) @ self.stiffness, 1e-300))

    def settle(self, loads: Floats, acting: Bools, tolerance: float = 1e-7) -> Seatings:
        """The contact under each load, from a first guess."""
        settled = Seatings(acting.copy(), np.empty((len(loads), 3, 3)), np.empty((len(loads), 3, acting.shape[1])))
        rows, states = np.arange(len(loads)), dict[int, Floats]()
        for number in range(_MOST_STEPS):
            trial = self._seated(acting)
            movement, stretch = trial.under(loads[rows])
            force, should = self.stiffness * acting * stretch, self.should_act(stretch)
            fits = self.misfit(acting, stretch) <= tolerance
            going = ~(fits & (np.abs(force @ self.model.arms - loads[rows]).max(axis=1) < 1e-4))
            for whole, part in zip(settled, trial, strict=True):
                whole[rows] = part
            if not going.any():
                return settled
            if (going & (should == acting).all(axis=1)).any():
                break
            for place in np.flatnonzero(going).tolist() if number >= _FREE_STEPS else ():
                row, found = int(rows[place]), np.concatenate([movement[place], force[place], stretch[place]])
                states[row] = self._lowest(loads[row], states[row], found) if row in states else found
                should[place] = self.should_act(states[row][-len(self.stiffness) :])
            rows, acting = rows[going], should[going]
        raise NotAnalysable("no equilibrium was found for it under one of the loads")

    def _seated(self, acting: Bools) -> Seatings:
        """The plate's response while the supports of each row act."""
        arms, flexibility, own = (
            self.model.arms,
            self.model.flexibility(np.asarray(acting.any(axis=0))),
            1 / self.stiffness,
        )
        stiffness, given_way = np.empty((len(acting), 3, 3)), np.empty((len(acting), 3, len(arms)))
        for number, flags in enumerate(acting):
            chosen = flags.nonzero()[0]
            rows, levers = flexibility.take(chosen, axis=0), arms.take(chosen, axis=0)
            matrix = rows.take(chosen, axis=1)
            matrix.ravel()[:: len(chosen) + 1] += own.take(chosen)
            forces = np.linalg.solve(matrix, levers).T
            stiffness[number], given_way[number] = forces @ levers, forces @ rows
        movements = np.asarray(np.linalg.inv(stiffness + self._slack), dtype=float)
        return Seatings(acting, movements, movements @ (arms.T - given_way))

    def _lowest(self, load: Floats, start: Floats, end: Floats) -> Floats:
        """The state with the least energy between two others. A state is movements, forces and stretches."""
        low, high = 0.0, 1.0
        (_, force, stretch), (d_move, d_force, d_stretch) = (
            np.split(state, [3, 3 + len(self.stiffness)]) for state in (start, end - start)
        )
        d_sag = self.model.arms @ d_move - d_stretch
        for _ in range(50):
            middle = (low + high) / 2
            now = stretch + middle * d_stretch
            slope = (force + middle * d_force) @ d_sag + (self.stiffness * now * self.should_act(now)) @ d_stretch
            low, high = (middle, high) if slope < load @ d_move else (low, middle)
        return start + high * (end - start)
