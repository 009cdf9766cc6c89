"""The load on the most loaded anchor and on each group, in the form that every method needs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, step
from anchor_bim.geometry.arrays import TOLERANCE, Bools, Complexes, Floats, Ints
from anchor_bim.geometry.plan.areas import ProjectedArea, groups, project, tributary
from anchor_bim.geometry.plan.boundary import fade
from anchor_bim.geometry.plan.directions import square_directions
from anchor_bim.geometry.plan.face import spacings
from anchor_bim.geometry.plan.layout import Anchors, Layout, turned
from anchor_bim.geometry.plan.rows import arms


@dataclass(frozen=True, eq=False)
class Peak:
    """The most loaded anchor of each case in which any is loaded."""

    cases: Ints
    anchor: Ints
    force: Floats
    factor: Term | None = None
    """What raises it above its elastic share."""

    def demand(self, symbol: str, what: str) -> Term:
        """The force as a step."""
        if self.factor is None:
            return given(symbol, self.force, FORCE, f"{what} on the most loaded anchor")
        share = given(f"{symbol}_1", self.force, FORCE, f"{what} on the most loaded anchor, if all take their share")
        return step(symbol, self.factor * share, FORCE)


def peaks(forces: Floats, chosen: Bools | None = None) -> Iterator[Peak]:
    """The peak of the chosen cases, or nothing where no anchor is loaded in any."""
    highest = forces.max(axis=1)
    cases = np.flatnonzero(highest > 0 if chosen is None else (highest > 0) & chosen)
    if len(cases):
        yield Peak(cases, forces[cases].argmax(axis=1), highest[cases])


class AnchorGroup(NamedTuple):
    """Anchors whose projected areas are one."""

    anchors: Anchors
    angle: float
    """The direction of its squares. A group comes once for each direction that is tried."""
    alone: int | None = None
    """The one anchor that the force is on, if any. It then has only the concrete nearest to it."""

    @property
    def covered(self) -> Anchors:
        """The anchors that the force is on."""
        return self.anchors if self.alone is None else (self.alone,)

    def area(self, job: Job, reach: float) -> ProjectedArea:
        """Its projected area. The result says which of the geometry rules it relied on."""
        area = project(job.layout, self.anchors, reach, self.angle)
        if not area.rectangular:
            text = (
                "The result extends the standard, which draws rectangles only: the projected area is clipped to the "
                "real outline and to each anchor's line of sight, in its weakest direction (geometry rules 2 to 5)."
            )
            job.note(Note("geometry.clipped_area", "assumed", text))
        if area.shared:
            job.note(_SHARED)
        if self.alone is None:
            return area
        own = tributary(job.layout, self.alone, reach, self.angle)
        return replace(area, polygon=own, area=own.area, edge_distance=float(job.layout.edge_distances[self.alone]))


@dataclass(frozen=True, eq=False)
class Loaded:
    """A group, in the cases that load just its anchors."""

    group: AnchorGroup
    cases: Ints
    force: Floats
    offset: Floats
    """From the group's centroid to the resultant."""
    is_pair: bool = False
    """Whether these are the anchors that bear in oversized holes."""

    @property
    def anchors(self) -> Anchors:
        """Those of its group."""
        return self.group.anchors

    @property
    def covered(self) -> Anchors:
        """The anchors that the force is on."""
        return self.group.covered

    @property
    def detail(self) -> str:
        """What a report says of a check of these anchors."""
        if self.is_pair:
            return "the anchors that bear in oversized holes"
        return "" if self.group.alone is None else "one anchor on its own concrete, under torsion"

    @property
    def key(self) -> tuple[Anchors, bool, bool]:
        """What this group has in common with itself in the other directions."""
        return self.covered, self.group.alone is None, self.is_pair

    def where(self, chosen: Bools) -> "Loaded":
        """The same group in some of its cases."""
        return Loaded(self.group, self.cases[chosen], self.force[chosen], self.offset[chosen], self.is_pair)

    def area(self, job: Job, reach: float) -> ProjectedArea:
        """The projected area of its group."""
        return self.group.area(job, reach)

    def eccentricities(self, area: ProjectedArea, symbol: str) -> list[Term]:
        """The offset along each axis of the squares on which there is one."""
        offsets = np.abs(turned(self.offset, area.angle) if area.angle else self.offset)
        offsets[offsets < _NOISE] = 0
        return [
            given(f"{symbol}{axis + 1}", offsets[:, axis], LENGTH, "eccentricity of the load on the group")
            for axis, largest in enumerate(offsets.max(axis=0).tolist())
            if largest >= TOLERANCE
        ]


_NOISE = 1e-4
"""An eccentricity below this many millimetres is rounding."""
_AS_NEAR = 5.0
_SLIGHT_TORSION = 0.1
"""Up to this part of an anchor's share of the force, torsion is left to the group's eccentricity."""
_NEVER_GOVERNS = 0.6
"""Where no shears oppose, an anchor is left out if it loads its concrete by less than this part of the group's mean."""
_CROWDED = 2.5
"""An anchor with this many times less concrete than the mean is relieved of the excess, once the force is this many
times that at which the shears oppose. Published results for dense groups allow no more than this to be kept."""
_HELD = Note(
    "geometry.pryout_held",
    "info",
    "Where no shears oppose each other, an anchor alone is checked for pryout with the shear that it would have under "
    "a smaller force, at which they just do (geometry rule 10).",
)
_SHARED = Note(
    "geometry.shared_area",
    "assumed",
    "Anchors of a neighbouring connection reach the same concrete. Each connection counts only the concrete that is "
    "nearer to its own anchors, as if both were fully loaded.",
)


def tension_sets(job: Job, chosen: Bools | None = None) -> Iterator[tuple[Anchors, Ints]]:
    """The sets of anchors in tension, each with its cases among those chosen."""
    for anchors, every in job.forces.tension_sets:
        if len(cases := every if chosen is None else every[chosen[every]]):
            yield anchors, cases


def tension_groups(job: Job, reach: Callable[[], float], chosen: Bools | None = None) -> Iterator[Loaded]:
    """The groups in tension. The reach is asked for only if there is one, so that no data are demanded in vain."""
    cases_of: dict[tuple[Anchors, float], list[Ints]] = {}
    for anchors, cases in tension_sets(job, chosen):
        for group in _groups(job, anchors, reach()):
            cases_of.setdefault(group, []).append(cases)
    for (anchors, angle), parts in cases_of.items():
        cases = parts[0] if len(parts) == 1 else np.sort(np.concatenate(parts))
        moments = job.forces.tension.take(cases, axis=0) @ _levers(job.layout, anchors)
        yield Loaded(AnchorGroup(anchors, angle), cases, moments[:, 0], moments[:, 1:] / moments[:, :1])


@lru_cache(maxsize=4096)
def _levers(layout: Layout, anchors: Anchors) -> Floats:
    """What a unit force on each anchor adds to a group's force, and to its moments about the group's centroid."""
    levers = np.zeros((len(layout.positions), 3))
    levers[list(anchors)] = np.column_stack([np.ones(len(anchors)), arms(layout, anchors)])
    return levers


def _groups(job: Job, anchors: Anchors, reach: float) -> Iterator[tuple[Anchors, float]]:
    for angle in square_directions(job.layout, anchors, reach):
        for group in groups(job.layout, anchors, reach, angle):
            yield group, angle


def shear_groups(job: Job, reach: float) -> Iterator[Loaded]:
    """The groups for pryout, and under torsion each anchor alone.

    The codes change from one check to the other where the shears cease to oppose. Here each goes on past that point:
    the group keeps the eccentricity that it had there, and the anchor its shear. Shears are complex numbers here,
    with a row for each anchor.
    """
    for anchors, angle in _groups(job, job.everyone, reach):
        shear = job.forces.shear.take(anchors, axis=1).view(complex)[..., 0].T.copy()
        direct = shear.sum(axis=0) / len(anchors)
        twist = shear - direct
        pushed, turning = np.abs(direct), np.abs(twist).max(axis=0)
        twisted, larger, held = np.flatnonzero(turning > _SLIGHT_TORSION * pushed), pushed.copy(), np.zeros(0)
        if len(twisted):
            held = _opposed_up_to(twist[:, twisted], direct[twisted])
            larger[twisted] = np.maximum(pushed[twisted], held)
        if len(cases := np.flatnonzero(pushed > 1e-6 * turning)):
            torsion = (arms(job.layout, anchors) @ [1, -1j] @ twist[:, cases]).imag / len(anchors)
            offset = -1j * torsion / larger[cases] / pushed[cases] * direct[cases]
            yield Loaded(AnchorGroup(anchors, angle), cases, len(anchors) * pushed[cases], offset[:, None].view(float))
        if not len(twisted):
            continue
        outgrown = larger[twisted] / held
        sizes = np.abs(twist[:, twisted] + direct[twisted] / outgrown)
        even = project(job.layout, anchors, reach, angle).area / len(anchors)
        least = np.where(outgrown > 1, _NEVER_GOVERNS * pushed[twisted], 0)
        relief, slight = fade(outgrown, _CROWDED, 1), 1e-6 * turning[twisted]
        for size, anchor in zip(sizes, anchors, strict=True):
            part = tributary(job.layout, anchor, reach, angle).area / even
            force = size * min(1.0, _CROWDED * part) ** relief
            if (chosen := force > np.maximum(part * least, slight)).any():
                if (outgrown[chosen] > 1).any():
                    job.note(_HELD)
                yield Loaded(
                    AnchorGroup(anchors, angle, anchor), twisted[chosen], force[chosen], np.zeros((chosen.sum(), 2))
                )


def _opposed_up_to(twist: Complexes, direct: Complexes) -> Floats:
    """The direct shear per anchor, in each case, at which the two shears that differ most are at right angles."""
    own = twist * np.exp(-1j * np.angle(direct))
    half, aside, found = own.real / 2, own.imag, np.zeros(len(direct))
    for one in range(len(twist)):
        # The larger root of (V + along_1) (V + along_2) + aside_1 aside_2 = 0.
        square = (half[one:] - half[one]) ** 2 - aside[one:] * aside[one]
        roots = np.sqrt(np.maximum(square, 0)) - half[one:] - half[one]
        found = np.maximum(found, (roots * (square >= 0)).max(axis=0))
    return found


def bearing_pairs(job: Job, reach: float, factor: float) -> Iterator[Loaded]:
    """Each anchor with each of its two nearest neighbours, as the pair that bears with `factor` times its share."""
    apart, size = spacings(job.positions), job.forces.shear_size
    near = apart <= np.sort(apart, axis=1)[:, 1:2] + _AS_NEAR
    for first, second in np.argwhere(np.triu(near | near.T)).tolist():
        for anchors, angle in _groups(job, (first, second), reach):
            force = factor * size[:, anchors].sum(axis=1)
            cases = np.flatnonzero(force)
            if len(cases):
                yield Loaded(AnchorGroup(anchors, angle), cases, force[cases], np.zeros((len(cases), 2)), is_pair=True)


def pryout_groups(job: Job, reaches: dict[str, float], k_holes: Term | None) -> Iterator[tuple[Loaded, list[str]]]:
    """The groups for pryout under several failures with their own reach, each with the failures that form it."""
    found: dict[tuple[Anchors, float, int | None, bool], tuple[Loaded, list[str]]] = {}
    for failure, reach in reaches.items():
        pairs = bearing_pairs(job, reach, float(k_holes)) if k_holes else ()
        for group in (*shear_groups(job, reach), *pairs):
            _, failures = found.setdefault(
                (group.anchors, round(group.group.angle, 6), group.group.alone, group.is_pair), (group, [])
            )
            if failure not in failures:
                failures.append(failure)
    yield from found.values()


def sustained_tension(job: Job) -> Floats:
    """The sustained tension on each anchor in each case.

    Of a load that is not given by type we know only the sustained part of N. It is shared like the whole load, and
    never less than if it acted alone.
    """
    cases, tension = job.cases, job.forces.tension
    if not (cases.permanent.any() or cases.N_sustained.any()):
        return np.zeros_like(tension)
    actions = cases.permanent.copy()
    actions[:, 0] += cases.N_sustained
    fraction = cases.N_sustained / np.maximum(np.maximum(cases.actions[:, 0], cases.N_sustained), 1e-9)
    return np.maximum(job.forces_under(actions).tension, tension * fraction[:, None])
