"""Solve a plate for many loads.

The solution scales with the load, so only the direction of (N, Mx, My) matters. Directions on a fixed lattice are
solved once and serve every like plate: a load takes the contact of the nearest one if that fits it, and is solved by
itself if not. No result depends on what was solved before.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from anchor_bim.checks.mechanics.flexible.contact import Seating, misfit, settle
from anchor_bim.checks.mechanics.flexible.element import von_mises
from anchor_bim.checks.mechanics.flexible.mesh import own_axes
from anchor_bim.checks.mechanics.flexible.model import PlateModel, PlateSpec, interpolated
from anchor_bim.checks.mechanics.flexible.sections import section_moments
from anchor_bim.geometry.arrays import Bools, Floats, Ints

REFINEMENT = 2.0
_LATTICE, _COARSE_LATTICE = 8, 6
"""Steps from 0 to 1 in each component of a direction: for the contact, and for the gain of a finer mesh."""
_FITS = 3e-3
_FEW = 8
"""Up to this many loads are solved one by one, without the lattice."""
_LEVER = np.array([1.0, 3.0, 3.0])
"""Makes a moment and a force of like effect about equally long."""
_CHUNK = 200
_Key = tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Solution:
    """The state of the plate, with a row for each load."""

    forces: Floats
    """The force in each support; tension is positive."""
    movements: Floats
    """The three movements of the member."""


class PlateSolver:
    """A plate with its flexibility between all supports."""

    def __init__(self, spec: PlateSpec) -> None:
        self.model = model = PlateModel(spec)
        sag = model.sag(np.eye(len(model.stiffness)))
        self._compliance = model.at_supports(sag) + np.diag(1 / model.stiffness)
        self._sag, self._moments = sag[::3].copy(), model.moments(sag)
        self._last: tuple[Floats, Solution] | None = None
        """The latest loads and their solution, which the other ends of open values ask for again."""
        self._sections: dict[float, Floats] = {}
        self._known: dict[_Key, Seating] = {}
        self._gains: dict[_Key, float] = {}
        self._mirrors = {column: twins for column in (1, 2) if (twins := self._twins(column)) is not None}

    def _twins(self, column: int) -> Ints | None:
        """The mirror image of each support, if the plate is symmetric in the tilt that this column of the arms is."""
        places = np.column_stack([self.model.arms, self.model.sense])
        images = places * np.where(np.arange(4) == column, -1, 1)
        twins = np.empty(len(places), dtype=np.intp)
        twins[np.lexsort(places.round(5).T)] = np.lexsort(images.round(5).T)
        if np.abs(places[twins] - images).max() > 1e-8:
            return None
        probe = np.sin(np.arange(len(twins)))
        mirrored, direct = self._compliance @ probe[twins], (self._compliance @ probe)[twins]
        return twins if np.abs(mirrored - direct).max() < 1e-4 * np.abs(direct).max() else None

    def _respond(self, acting: Bools) -> Floats:
        chosen, arms = acting.nonzero()[0], self.model.arms
        rows = self._compliance.take(chosen, axis=0)
        forces = np.linalg.solve(rows.take(chosen, axis=1), arms.take(chosen, axis=0))
        stretches: Floats = arms - (forces.T @ rows).T
        stretches[chosen] = forces / self.model.stiffness.take(chosen)[:, None]
        return stretches

    def _contacts(self, directions: Floats, known: dict[_Key, Seating]) -> list[Seating]:
        """The contact in each direction. A new direction starts from the nearest known one, the nearest first."""
        keys = [tuple(row) for row in directions.tolist()]
        if new := [key for key in dict.fromkeys(keys) if key not in known]:
            order = [*known, *new]
            units = np.array(order) / np.linalg.norm(order, axis=1, keepdims=True)
            loads, old = units[len(known) :], len(known)
            likeness = loads @ units.T
            nearest = likeness[:, :old].argmax(axis=1) if old else np.full(len(new), -1)
            closeness = likeness[np.arange(len(new)), nearest] if old else loads[:, 0] - 3
            for _ in new:
                index = int(closeness.argmax())
                load = loads[index] / _LEVER
                if nearest[index] < 0:
                    guess = np.ones(len(self.model.sense), dtype=bool)
                else:
                    guess = known[order[nearest[index]]].stretches @ load * self.model.sense >= 0
                known[new[index]] = settle(self.model, self._respond, load, guess)
                closeness[index] = -np.inf
                closer = (likeness[:, old + index] > closeness) & (closeness > -np.inf)
                nearest[closer], closeness[closer] = old + index, likeness[closer, old + index]
        return [known[key] for key in keys]

    def solve(self, loads: Floats) -> Solution:
        """The solution for rows of N, Mx and My. On a symmetric plate a load and its mirror image are one problem."""
        if self._last is None or not np.array_equal(self._last[0], loads):
            self._last = loads, self._mirrored(loads)
        return self._last[1]

    def _mirrored(self, loads: Floats) -> Solution:
        general = self.model.generalised(loads)
        signs = np.where((general < 0) & np.isin(np.arange(3), list(self._mirrors)), -1.0, 1.0)
        solution = self._solve(general * signs)
        for column, twins in self._mirrors.items():
            rows = signs[:, column] < 0
            solution.forces[rows] = solution.forces[rows][:, twins]
        return Solution(solution.forces, solution.movements * signs)

    def _solve(self, general: Floats) -> Solution:
        model = self.model
        forces, movements = np.zeros((len(general), len(model.sense))), np.zeros((len(general), 3))
        loaded = np.flatnonzero(np.abs(general).max(axis=1) > 1e-9)
        if not len(loaded):
            return Solution(forces, movements)
        general = general[loaded]
        directions = _directions(general)
        few = len(loaded) <= _FEW or not model.spec.bed
        contacts = self._contacts(directions, {}) if few else self._contacts(_snapped(directions), self._known)
        acting = np.array([contact.acting for contact in contacts])
        stretch = np.array([contact.stretches @ load for contact, load in zip(contacts, general, strict=True)])
        for row in np.flatnonzero(misfit(model, acting, stretch) > _FITS).tolist():
            contacts[row] = settle(
                model, self._respond, directions[row] / _LEVER, stretch[row] * model.sense >= 0, _FITS
            )
            acting[row], stretch[row] = contacts[row].acting, contacts[row].stretches @ general[row]
        forces[loaded] = stretch * model.stiffness * acting
        movements[loaded] = (np.array([contact.movements for contact in contacts]) @ general[:, :, None])[..., 0]
        return Solution(forces, movements)

    def moments(self, forces: Floats) -> Floats:
        """The averaged von Mises moment, by node and load."""
        return von_mises(self._moments @ forces.T)

    def highest_moments(self, forces: Floats) -> Floats:
        """The highest averaged moment under each load."""
        chunks = np.split(forces, range(_CHUNK, len(forces), _CHUNK))
        return np.concatenate([self.moments(chunk).max(axis=0) for chunk in chunks])

    def highest_on_sections(self, forces: Floats, fillet: float) -> Floats:
        """The highest mean moment per unit width on a straight section, `fillet` clear of the member, for each load."""
        if fillet not in self._sections:
            spec = self.model.spec
            member = spec.footprint.convex_hull.buffer(fillet, join_style="mitre")
            self._sections[fillet] = section_moments(spec.outline, member, self.model.supports, own_axes(spec.outline))
        return np.asarray(np.abs(forces @ self._sections[fillet].T).max(axis=1))

    def deflections(self, forces: Floats, movement: Floats) -> Floats:
        """The lift of each node under one load."""
        return np.asarray(self.model.plane(self.model.mesh.nodes) @ movement - self._sag @ forces)

    def gain(self, load: Floats) -> float:
        """The highest moment on a finer mesh over that on this one, under a load in about this direction."""
        direction = _snapped(_directions(self.model.generalised(load[None])), _COARSE_LATTICE)
        if (key := tuple(direction[0].tolist())) not in self._gains:
            self._gains[key] = self._refined(direction)
        return self._gains[key]

    def _refined(self, direction: Floats) -> float:
        coarse, fine, count = self.model, _fine_model(self.model.spec), len(self.model.spec.anchors)
        (contact,) = self._contacts(direction, dict(self._known))
        load = direction[0] / np.linalg.norm(direction) / _LEVER
        forces = contact.stretches @ load * coarse.stiffness * contact.acting
        lifts = self.deflections(forces, contact.movements @ load)[:, None]
        pressed = interpolated(lifts, *coarse.mesh.locate(fine.mesh.nodes[fine.bedded]))[:, 0] <= 0
        sags = []

        def respond(acting: Bools) -> Floats:
            sags.append(fine.sag((fine.stiffness * acting)[:, None] * fine.arms, acting))
            return fine.arms - fine.at_supports(sags[-1])

        settled = settle(fine, respond, load, np.r_[contact.acting[:count], pressed], 0.01)
        highest = von_mises(fine.moments(sags[-1] @ settled.movements @ load[:, None])).max()
        return float(highest / self.moments(forces[None]).max())


def _directions(general: Floats) -> Floats:
    scaled = general * _LEVER
    return np.asarray(scaled / np.linalg.norm(scaled, axis=1, keepdims=True))


def _snapped(directions: Floats, steps: int = _LATTICE) -> Floats:
    """The nearest lattice points on the faces of a cube."""
    return np.asarray(np.rint(steps * directions / np.abs(directions).max(axis=1, keepdims=True)) + 0.0)


@lru_cache(maxsize=1)
def _fine_model(spec: PlateSpec) -> PlateModel:
    """The plate on the finer mesh. Only one is kept, since it takes several times the memory of a solver."""
    _fine_model.cache_clear()  # before the next is built, not after
    return PlateModel(spec, REFINEMENT)


@lru_cache(maxsize=3)
def solver_of(spec: PlateSpec) -> PlateSolver:
    """The solver of a plate, which equal plates share. Each takes about 10 MB."""
    return PlateSolver(spec)
