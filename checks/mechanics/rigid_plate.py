"""Equilibrium of a rigid plate on elastic anchors and concrete, for all load cases at once.

The strain under the plate is a plane, e = u0 + u1 x + u2 y. Anchors resist where it is positive and concrete where it
is negative. The stored energy is convex in u, so Newton's method with a line search finds the one solution.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Bools, Floats, Point
from anchor_bim.geometry.plan.face import Face, polygons_in, sides_of

CONCRETE_MODULUS = 30_000.0
_BALANCED = 1e-10
_MOST_STEPS, _MOST_CUTS = 80, 30
_ONES = np.ones(3)
_SLACK = 1e-9 * np.eye(3)
"""A little added stiffness lets a plate on one or two anchors rock until it touches."""


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """The solution for each load case, a row each."""

    tension: Floats
    """The force in each anchor."""
    balanced: Bools
    strain: Floats
    """u0, u1 and u2 in connection axes."""
    bearing: Floats
    """The force on the concrete, as a positive number, and its first moments about y and x."""
    peak_stress: Floats


class _Plate:
    """Stiffness in coordinates that are centred on the anchors and of order one, with an anchor's stiffness as unit."""

    def __init__(self, positions: Floats, stiffness: float, contact: Face | None, rods_push: bool) -> None:
        start, end = sides_of(contact) if contact else np.zeros((2, 0, 2))
        self.centre = positions.mean(axis=0)
        self.size = max(1.0, float(np.abs(np.concatenate([positions, start]) - self.centre).max()))
        self.anchors, self.start, self.end = self.lift(positions), self.lift(start), self.lift(end)
        self.products = (self.anchors[:, :, None] * self.anchors[:, None, :]).reshape(-1, 9)
        self.concrete = CONCRETE_MODULUS * self.size**2 / stiffness
        self.rods_push = rods_push
        self.origins, self.runs = self.start.T[1:, :, None], (self.end - self.start).T[1:, :, None]
        self.flexibility = _inverse(self.products.sum(axis=0).reshape(3, 3))

    def lift(self, points: Floats) -> Floats:
        return np.column_stack([np.ones(len(points)), (points - self.centre) / self.size])

    def tangent(self, u: Floats) -> Floats:
        """The stiffness matrix at u. As it depends on the direction of u alone, the reaction is this times u."""
        active = (u @ self.anchors.T > 0) | self.rods_push
        return (active @ self.products).reshape(-1, 3, 3) + self.concrete * self.pressed(u)

    def pressed(self, u: Floats) -> Floats:
        """The integral of (1, x, y) times itself over the contact area in compression.

        Each edge is cut to its compressed part and spans a triangle with one apex. Where an edge crosses the neutral
        axis the apex is put there, so the boundary along that axis adds nothing.
        """
        if not len(self.start):
            return np.zeros((len(u), 3, 3))
        first, last = self.start @ u.T, self.end @ u.T
        starts_in, ends_in = first < 0, last < 0
        crosses = starts_in != ends_in
        cut = first * crosses / np.where(crosses, first - last, 1.0)
        crossing = self.origins + cut * self.runs
        apex = (crossing * crosses).sum(axis=1, keepdims=True) / np.maximum(crosses.sum(axis=0), 1)
        a, b = np.where(starts_in, self.origins, crossing), np.where(ends_in, self.origins + self.runs, crossing)
        from_a, from_b, total = a - apex, b - apex, a + b + apex
        area = (from_a[0] * from_b[1] - from_a[1] * from_b[0]) / 2
        x, y = (area * total).sum(axis=1) / 3
        xx, yy = (area * (a * a + b * b + apex * apex + total * total)).sum(axis=1) / 12
        xy = (area * (a[0] * a[1] + b[0] * b[1] + apex[0] * apex[1] + total[0] * total[1])).sum(axis=0) / 12
        return np.array([area.sum(axis=0), x, y, x, xx, xy, y, xy, yy]).T.reshape(-1, 3, 3)


def _inverse(stiffness: Floats) -> Floats:
    """The inverse of the anchors' stiffness; the pseudo-inverse for one anchor or a line of them."""
    (xx, xy), (_, yy) = stiffness[1:, 1:].tolist()
    firm = xx * yy - xy * xy > 1e-4 * max(1, xx + yy)
    return np.asarray(np.linalg.inv(stiffness) if firm else np.linalg.pinv(stiffness, rcond=1e-12), dtype=float)


@lru_cache(maxsize=1024)
def _plate(positions: tuple[Point, ...], stiffness: float, contact: Face | None, rods_push: bool) -> _Plate:
    return _Plate(np.array(positions, dtype=float), stiffness, contact, rods_push)


def balance(
    positions: tuple[Point, ...], stiffness: float, contact: Face | None, loads: Floats, *, rods_push: bool
) -> Equilibrium:
    """Share N, Mx and My (the columns of `loads`) between anchors of axial stiffness E A and the contact area."""
    return _balance(_plate(positions, stiffness, contact, rods_push), stiffness, loads.astype(float).tobytes())


@lru_cache(maxsize=2)
def _balance(plate: _Plate, stiffness: float, loads: bytes) -> Equilibrium:
    """It is kept, since the other ends of most open values leave the axial forces as they are."""
    N, Mx, My = np.frombuffer(loads).reshape(-1, 3).T
    f = np.column_stack([N, (-My - N * plate.centre[0]) / plate.size, (Mx - N * plate.centre[1]) / plate.size])
    scale = _sizes(f)
    u, residual = _solve(plate, f / np.where(scale > 0, scale, 1.0)[:, None])
    balanced = residual < 1e-5
    u *= (scale * balanced)[:, None]

    tension = u @ plate.anchors.T
    tension = tension if plate.rods_push else np.maximum(tension, 0)
    tension[np.abs(tension) < 1e-7 * scale[:, None]] = 0
    pressing = -plate.concrete * _times(plate.pressed(u), u)
    pressing[pressing[:, 0] <= 1e-7 * scale] = 0
    slope = u[:, 1:] / plate.size
    return Equilibrium(
        tension=tension,
        balanced=balanced,
        strain=np.column_stack([u[:, 0] - slope @ plate.centre, slope]) / stiffness,
        bearing=np.column_stack([pressing[:, 0], plate.size * pressing[:, 1:] + pressing[:, :1] * plate.centre]),
        peak_stress=-CONCRETE_MODULUS / stiffness * (u @ plate.start.T).min(axis=1, initial=0.0),
    )


def pressed_zone(contact: Face, strain: Floats) -> Face:
    """The part of the contact area that is in compression under one strain plane."""
    box = shapely.get_coordinates(contact.envelope)
    values = strain[0] + box @ strain[1:]
    crossing = (values[:-1] < 0) != (values[1:] < 0)
    start, end, first, last = box[:-1][crossing], box[1:][crossing], values[:-1][crossing], values[1:][crossing]
    corners = np.concatenate([box[values < 0], start + (first / (first - last))[:, None] * (end - start)])
    return polygons_in(contact.intersection(shapely.MultiPoint(corners).convex_hull))


def _sizes(vectors: Floats) -> Floats:
    return np.asarray(np.sqrt((vectors * vectors) @ _ONES))


def _times(matrices: Floats, vectors: Floats) -> Floats:
    return np.asarray(np.einsum("kij,kj->ki", matrices, vectors))


def _solve(plate: _Plate, f: Floats) -> tuple[Floats, Floats]:
    """Newton's method on the cases that have not yet converged. Returns u and the size of what is out of balance."""
    u = f @ plate.flexibility
    solution, residual, cases = u.copy(), np.ones(len(f)), np.arange(len(f))
    error = _times(tangent := plate.tangent(u), u) - f
    for steps in range(_MOST_STEPS + 1):
        solution[cases], residual[cases] = u, (off := _sizes(error))
        if steps == _MOST_STEPS or not (going := off > _BALANCED).any():
            break
        if not going.all():
            cases, u, f, tangent, error = cases[going], u[going], f[going], tangent[going], error[going]
        move = -np.asarray(np.linalg.solve(tangent + _SLACK, error[:, :, None])[..., 0], dtype=float)
        move *= np.minimum(1, 10 * np.maximum(_sizes(u), 1) / _sizes(move))[:, None]
        _descend(plate, f, move, u, tangent, error)
        # Without bearing, a load that the anchors cannot hold only carries the plate further away.
        error[_sizes(u) > 1e9] = np.nan
    return solution, np.where(np.isnan(residual), 1.0, residual)


def _descend(plate: _Plate, f: Floats, move: Floats, u: Floats, tangent: Floats, error: Floats) -> None:
    """Shorten each move until it lowers the energy, and put the new state in `u`, `tangent` and `error`."""
    energy, trial, cases = ((error - f) * u) @ _ONES, u + move, np.arange(len(u))
    energy += 1e-9 * np.abs(energy)
    for _ in range(_MOST_CUTS):
        left = _times(stiffness := plate.tangent(trial), trial) - f
        if (lower := ((left - f) * trial) @ _ONES <= energy).all():
            u[cases], tangent[cases], error[cases] = trial, stiffness, left
            return
        done, higher = cases[lower], ~lower
        u[done], tangent[done], error[done] = trial[lower], stiffness[lower], left[lower]
        cases, f, move, energy = cases[higher], f[higher], move[higher] / 4, energy[higher]
        trial = u[cases] + move
