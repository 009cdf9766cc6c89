"""Forces on each anchor, for every load case."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import compress

import numpy as np
from shapely import MultiPoint, Polygon

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.loads import AXIAL
from anchor_bim.checks.mechanics.rigid_plate import Equilibrium, balance
from anchor_bim.geometry.arrays import TOLERANCE, Bools, Floats, Ints
from anchor_bim.geometry.plan.face import Face, polygons_in
from anchor_bim.geometry.plan.layout import Anchors


@dataclass(frozen=True, eq=False)
class Forces:
    """The anchor forces, with a row for each load case and a column for each anchor."""

    plate: Equilibrium
    shear: Floats
    """The shear, with x and y along the last axis."""
    torsion: Floats
    """The torsion about the centroid of the anchors."""
    torsion_balanced: Bools

    @cached_property
    def tension(self) -> Floats:
        """The tension in each anchor, which is zero for one in compression."""
        return np.maximum(self.plate.tension, 0)

    @cached_property
    def tension_sets(self) -> list[tuple[Anchors, Ints]]:
        """Each set of anchors that is in tension together, with the cases in which it is."""
        pulled = self.tension > 0
        cases_of: defaultdict[bytes, list[int]] = defaultdict(list)
        for case, flags in enumerate(np.ascontiguousarray(pulled).view(f"V{pulled.shape[1]}").ravel().tolist()):
            cases_of[flags].append(case)
        every = range(pulled.shape[1])
        return [(tuple(compress(every, flags)), np.array(cases_of[flags])) for flags in sorted(cases_of) if any(flags)]

    @cached_property
    def shear_size(self) -> Floats:
        """The resultant shear on each anchor."""
        return np.asarray(np.hypot(self.shear[..., 0], self.shear[..., 1]))

    @cached_property
    def shear_sum(self) -> Floats:
        """The sum of those over the anchors."""
        return np.asarray(self.shear_size.sum(axis=1))

    @cached_property
    def resultant(self) -> Floats:
        """Vx and Vy on all the anchors together."""
        return np.asarray(self.shear.sum(axis=1))


def contact_area(connection: Connection) -> Face | None:
    """Where the plate can press on the concrete. An unknown plate is at least the hull of its anchors."""
    if connection.plate.standoff or is_on_legs(connection):
        return None
    return _contact(connection.plate.outline, connection.anchor.positions, connection.concrete.face)


def is_on_legs(connection: Connection) -> bool:
    """Whether it is equipment without a plate, whose legs press on the concrete at the anchors."""
    return connection.plate.outline is None and connection.equipment.is_present


@lru_cache(maxsize=1024)
def _contact(outline: Polygon | None, positions: tuple[tuple[float, float], ...], face: Face | None) -> Face | None:
    plate = MultiPoint(positions).convex_hull if outline is None else outline
    contact = polygons_in(plate if face is None else plate.intersection(face))
    return contact if contact.area > 1.0 else None


def axial_forces(connection: Connection, actions: Floats, stiffness: float) -> Equilibrium:
    """Tension and bearing under N, Mx and My."""
    positions, loads = connection.anchor.positions, actions[:, AXIAL]
    contact, on_nuts = contact_area(connection), bool(connection.plate.standoff)
    if is_on_legs(connection) and not on_nuts:
        legs = balance(positions, stiffness, None, loads, rods_push=True)
        return replace(legs, tension=np.maximum(legs.tension, 0))  # A leg presses on the concrete, not on its anchor.
    if contact is None and not on_nuts:
        # One anchor or a line of them under an unknown plate: compression on that line goes into the concrete.
        held = balance(positions, stiffness, None, -loads, rods_push=False).balanced
        loads = np.where(held[:, None], 0.0, loads)
    return balance(positions, stiffness, contact, loads, rods_push=on_nuts)


def anchor_forces(connection: Connection, actions: Floats, stiffness: float) -> Forces:
    """Axial forces from the rigid plate; shear and torsion shared elastically."""
    positions = np.array(connection.anchor.positions)
    centre = positions.mean(axis=0)
    arms = positions - centre
    _, Vx, Vy, _, _, Mz = actions.T
    torsion = Mz - centre[0] * Vy + centre[1] * Vx
    torsion[np.abs(torsion) <= TOLERANCE * np.hypot(Vx, Vy)] = 0
    polar = float((arms**2).sum())
    twist = torsion[:, None, None] * np.column_stack([-arms[:, 1], arms[:, 0]]) / (polar or 1.0)
    return Forces(
        plate=axial_forces(connection, actions, stiffness),
        shear=actions[:, None, 1:3] / len(positions) + twist,
        torsion=torsion,
        torsion_balanced=(torsion == 0) | (polar > 0),
    )
