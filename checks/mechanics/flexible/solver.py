"""Solve a plate for many loads.

A load takes the contact of the nearest direction on a lattice if that fits it, and is solved by itself if not.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from anchor_bim.checks.mechanics.flexible.contact import Supports
from anchor_bim.checks.mechanics.flexible.element import von_mises
from anchor_bim.checks.mechanics.flexible.lattice import Contacts, snapped, unit_loads
from anchor_bim.checks.mechanics.flexible.mesh import own_axes
from anchor_bim.checks.mechanics.flexible.model import PlateModel, PlateSpec, interpolated
from anchor_bim.checks.mechanics.flexible.sections import section_moments
from anchor_bim.geometry.arrays import Floats, Ints

REFINEMENT = 2.0
_FITS = 3e-3
_FEW = 8
"""Up to this many loads are solved one by one, without the lattice."""
_CHUNK = 200


@dataclass(frozen=True, eq=False)
class Solution:
    """The state of the plate, with a row for each load."""

    forces: Floats
    """The force in each support; tension is positive."""
    movements: Floats
    """The three movements of the member."""


class Influences:
    """What a unit force in each support does to a plate. It does not depend on the stiffness of the anchors."""

    def __init__(self, spec: PlateSpec) -> None:
        self.model = model = PlateModel(spec)
        sag = model.unit_sag(np.arange(len(model.sense)))
        self.deflections, self.moments = sag[::3].copy(), model.moments(sag)
        self.rough_moments = self.moments.astype(np.float32)
        self.mirrors = {column: twins for column in (1, 2) if (twins := self._twins(column)) is not None}
        self.guide: Contacts | None = None
        """The lattice of its first solver."""
        self._sections: dict[float, Floats] = {}

    def _twins(self, column: int) -> Ints | None:
        """The mirror image of each support, if the plate is symmetric in the tilt that this column of the arms is."""
        model = self.model
        places = np.column_stack([model.arms, model.sense])
        images = places * np.where(np.arange(4) == column, -1, 1)
        twins = np.empty(len(places), dtype=np.intp)
        twins[np.lexsort(places.round(5).T)] = np.lexsort(images.round(5).T)
        areas = np.r_[np.zeros(len(model.spec.anchors)), model.areas]
        if np.abs(places[twins] - images).max() > 1e-8 or not np.allclose(areas[twins], areas, rtol=1e-4):
            return None
        probe, flexibility = np.sin(np.arange(len(twins))), model.flexibility(np.ones(len(twins), dtype=bool))
        mirrored, direct = flexibility @ probe[twins], (flexibility @ probe)[twins]
        return twins if np.abs(mirrored - direct).max() < 1e-4 * np.abs(direct).max() else None

    def on_sections(self, fillet: float) -> Floats:
        """The mean moments per unit width on the straight sections that are `fillet` clear of the member."""
        if fillet not in self._sections:
            spec = self.model.spec
            member = spec.footprint.convex_hull.buffer(fillet, join_style="mitre")
            self._sections[fillet] = section_moments(spec.outline, member, self.model.supports, own_axes(spec.outline))
        return self._sections[fillet]


class PlateSolver:
    """A plate on its anchors."""

    def __init__(self, spec: PlateSpec) -> None:
        self._influences = _influences_of(replace(spec, anchor_stiffness=0.0))
        self.model, self._anchor_stiffness = self._influences.model, spec.anchor_stiffness
        self.supports = Supports(self.model, spec.anchor_stiffness)
        self._lattice = Contacts(self.supports, self._influences.guide)
        self._influences.guide = self._influences.guide or self._lattice
        self._last: tuple[Floats, Solution] | None = None
        """The latest loads and their solution, which the other ends of open values ask for again."""
        self._gains: dict[bytes, float] = {}

    def solve(self, loads: Floats) -> Solution:
        """The solution for rows of N, Mx and My. On a symmetric plate a load and its mirror image are one problem."""
        if self._last is None or not np.array_equal(self._last[0], loads):
            self._last = loads, self._mirrored(loads)
        return self._last[1]

    def _mirrored(self, loads: Floats) -> Solution:
        general = self.model.generalised(loads)
        signs = self._signs(general)
        solution = Solution(np.zeros((len(loads), len(self.model.sense))), np.zeros((len(loads), 3)))
        loaded = np.flatnonzero(np.abs(general).max(axis=1) > 1e-9)
        few = len(loaded) <= _FEW or not self.model.spec.bed
        for rows in (loaded[start : start + _CHUNK] for start in range(0, len(loaded), _CHUNK)):
            solution.forces[rows], solution.movements[rows] = self._solve((general * signs)[rows], few)
        for column, twins in self._influences.mirrors.items():
            rows = np.flatnonzero(signs[:, column] < 0)
            solution.forces[rows] = solution.forces[rows].take(twins, axis=1)
        return Solution(solution.forces, solution.movements * signs)

    def _signs(self, general: Floats) -> Floats:
        """The signs that turn each load into the mirror image that is solved."""
        return np.where((general < 0) & [column in self._influences.mirrors for column in range(3)], -1.0, 1.0)

    def _solve(self, general: Floats, few: bool) -> tuple[Floats, Floats]:
        supports = self.supports
        seatings = Contacts(supports, self._influences.guide).of(general) if few else self._lattice.of(snapped(general))
        (movements, stretch), acting = seatings.under(general), seatings.acting
        if len(rows := np.flatnonzero(supports.misfit(acting, stretch) > _FITS)):
            own = supports.settle(unit_loads(general[rows]), supports.should_act(stretch[rows]), _FITS)
            (movements[rows], stretch[rows]), acting[rows] = own.under(general[rows]), own.acting
        return stretch * supports.stiffness * acting, movements

    def moments(self, forces: Floats) -> Floats:
        """The averaged von Mises moment, by node and load."""
        return von_mises(self._influences.moments @ forces.T)

    def highest_moments(self, forces: Floats) -> Floats:
        """The highest averaged moment under each load."""
        return np.concatenate([self._highest(chunk) for chunk in np.split(forces, range(_CHUNK, len(forces), _CHUNK))])

    def _highest(self, forces: Floats) -> Floats:
        """The node is found in single precision, which takes half the time."""
        influences = self._influences
        nodes = von_mises(influences.rough_moments @ forces.T.astype(np.float32)).argmax(axis=0)
        return von_mises(np.einsum("kls,ls->kl", influences.moments[:, nodes], forces))

    def highest_on_sections(self, forces: Floats, fillet: float) -> Floats:
        """The highest mean moment per unit width on a straight section, `fillet` clear of the member, for each load."""
        return np.asarray(np.abs(forces @ self._influences.on_sections(fillet).T).max(axis=1))

    def deflections(self, forces: Floats, movement: Floats) -> Floats:
        """The lift of each node under one load."""
        return np.asarray(self.model.plane(self.model.mesh.nodes) @ movement - self._influences.deflections @ forces)

    def gain(self, load: Floats) -> float:
        """The highest moment on a finer mesh over that on this one, under a load in about this direction."""
        general = self.model.generalised(load[None])
        direction = snapped(general * self._signs(general))
        if (key := direction.tobytes()) not in self._gains:
            self._gains[key] = self._refined(direction)
        return self._gains[key]

    def _refined(self, direction: Floats) -> float:
        fine, nodes, weights = _finer(self._influences)
        contact, load = self._lattice.of(direction), unit_loads(direction)
        movement, stretch = contact.under(load)
        forces = stretch * self.supports.stiffness * contact.acting
        pressed = interpolated(self.deflections(forces[0], movement[0])[:, None], nodes, weights)[:, 0] <= 0
        supports = Supports(fine, self._anchor_stiffness)
        settled = supports.settle(load, np.r_[contact.acting[0, : len(fine.spec.anchors)], pressed][None], 0.01)
        finer = settled.under(load)[1] * supports.stiffness * settled.acting
        return float(von_mises(fine.moments(fine.sag(finer.T))).max() / self.moments(forces).max())


@lru_cache(maxsize=1)
def _finer(coarse: Influences) -> tuple[PlateModel, Ints, Floats]:
    """The plate on the finer mesh, and where its supports on concrete lie in the coarse one. Only one is kept."""
    _finer.cache_clear()  # before the next is built, not after
    fine = PlateModel(coarse.model.spec, REFINEMENT)
    return fine, *coarse.model.mesh.locate(fine.mesh.nodes[fine.bedded])


_influences_of = lru_cache(maxsize=2)(Influences)


@lru_cache(maxsize=4)
def solver_of(spec: PlateSpec) -> PlateSolver:
    """The solver of a plate, which equal plates share. Each plate takes about 10 MB."""
    return PlateSolver(spec)
