"""The flexible plate of a job: its springs from the inputs, and its answers in the engine's terms."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from anchor_bim.checks.data.loads import AXIAL
from anchor_bim.checks.data.plate_results import PlateShape
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.mechanics.anchor_forces import contact_area
from anchor_bim.checks.mechanics.flexible.mesh import NotAnalysable
from anchor_bim.checks.mechanics.flexible.model import PlateSpec
from anchor_bim.checks.mechanics.flexible.solver import Solution, solver_of
from anchor_bim.checks.mechanics.rigid_plate import CONCRETE_MODULUS, Equilibrium
from anchor_bim.checks.steelwork.springs import stretch_length
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.face import Face

_NOISE = 1e-4
"""An anchor force below this part of the sum of all forces under the plate counts as nil."""


class Analysis:
    """The flexible plate of one connection. Raises NotAnalysable where the model does not apply."""

    def __init__(self, job: Job, outline: Face, footprint: Face) -> None:
        self.spec = _spec(job, outline, footprint)
        self.solver = solver_of(self.spec)
        self.gain = 1.0
        """What a finer mesh adds to the moments."""
        self.strength = 0.0
        """The design moment per unit width, once bending has been checked."""
        self._solved: dict[bytes, Solution] = {}

    def solution(self, actions: Floats, rigid: Equilibrium) -> Solution:
        """The forces in the supports under these actions, without loads that the rigid plate cannot balance."""
        loads = actions[:, AXIAL] * rigid.balanced[:, None]
        if (key := loads.tobytes()) not in self._solved:
            self._solved[key] = self.solver.solve(loads)
        return self._solved[key]

    def of(self, job: Job) -> Solution:
        """The solution under the job's cases."""
        return self.solution(job.cases.actions, job.forces.plate)

    def bend(self, actions: Floats, rigid: Equilibrium) -> Equilibrium:
        """The flexible anchor forces.

        The compression stays where the rigid plate has it, in the same proportion to the tension, so that neither
        prying nor the shorter lever arm earns the help that EN 1992-4 gives to a cone.
        """
        forces = self.solution(actions, rigid).forces
        tension = forces[:, : len(self.spec.anchors)]
        sizes = tension if self.spec.bed else np.abs(tension)
        tension = tension * (sizes > _NOISE * np.abs(forces).sum(axis=1, keepdims=True)) + 0.0
        before = rigid.tension.sum(axis=1, keepdims=True)
        growth = np.where(before > 0, tension.sum(axis=1, keepdims=True) / np.maximum(before, 1e-9), 1.0)
        return replace(rigid, tension=tension, bearing=rigid.bearing * growth)

    def peak_pressures(self, job: Job) -> Floats:
        """The highest pressure on the concrete in each case."""
        pressures = self.of(job).forces[:, len(self.spec.anchors) :] / -self.solver.model.areas
        return np.asarray(pressures.max(axis=1, initial=0.0))

    def shape(self, job: Job, case: int) -> PlateShape:
        """The whole plate under one case."""
        solution, model = self.of(job), self.solver.model
        forces, pressures = solution.forces[case], np.zeros(len(model.mesh.nodes))
        pushes = np.maximum(-forces[len(self.spec.anchors) :], 0)
        pressures[model.bedded] = pushes / model.areas
        x, y = (pushes @ model.mesh.nodes[model.bedded] / max(pushes.sum(), 1e-9)).tolist()
        return PlateShape(
            nodes=model.mesh.nodes,
            triangles=model.mesh.triangles,
            moments=self.gain * self.solver.moments(forces[None])[:, 0].astype(float),
            deflections=self.solver.deflections(forces, solution.movements[case]),
            pressures=pressures,
            compression=float(pushes.sum()),
            centre=(x, y),
            strength=self.strength,
        )


def _spec(job: Job, outline: Face, footprint: Face) -> PlateSpec:
    """The plate and its springs.

    An anchor stretches over 8 d, the gap and the plate, and the concrete yields over the same depth.
    """
    t, d = job.need("plate.thickness"), job.need("anchor.diameter")
    plate, anchors = _without_bolt_holes(outline, job.positions), shapely.points(job.positions)
    if not shapely.dwithin(plate, anchors, d).all():
        raise NotAnalysable("an anchor stands in a notch of it")
    contact = contact_area(job.connection)
    if contact is None and not job.plate.standoff:
        raise NotAnalysable("it has no concrete under it")
    length = stretch_length(job)
    return PlateSpec(
        outline=plate,
        thickness=t,
        footprint=footprint,
        anchors=job.anchor.positions,
        ring=0.75 * d,
        anchor_stiffness=job.anchor.stiffness or job.stiffness / length,
        bed=0.0 if contact is None else CONCRETE_MODULUS / length,
        supported=contact if contact is not None and contact.area < 0.9999 * outline.area else None,
        modulus=job.method.steel_modulus,
    )


def _without_bolt_holes(outline: Face, positions: Floats) -> Polygon:
    parts = shapely.get_parts(outline)
    if len(parts) > 1:
        raise NotAnalysable("it is in several pieces")
    holes = [hole for hole in parts[0].interiors if not shapely.contains_xy(Polygon(hole), *positions.T).any()]
    return Polygon(parts[0].exterior, holes)
