"""How the shear of each case leaves the plate: by friction alone if it can, else by a lug, else by the anchors."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from anchor_bim.checks.data.loads import Cases
from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.method import Method, method_named
from anchor_bim.checks.engine.watch import Watch
from anchor_bim.checks.steelwork.friction import friction
from anchor_bim.checks.steelwork.lug import lowered
from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.geometry.plan.boundary import cross

Check = Callable[[Job], None]
_MOST_NAMES = 6


@cache
def with_shear_paths(name: str) -> Method:
    """The method of this name, whose anchors get only the shear that friction and a nib leave them."""
    method = method_named(name)
    return replace(method, check=partial(_check, method.check)) if "standoff" in method.features else method


def _check(of_anchors: Check, job: Job) -> None:
    whole, sliding = job.cases, friction(job)
    has_nib = job.method.steel_code == "en" and job.connection.shear_lug != ShearLug()
    if sliding is None and not has_nib:
        of_anchors(job)
        return
    carried = np.zeros_like(whole.actions)
    if sliding:
        carried[sliding.cases, 1:3] = whole.actions[sliding.cases, 1:3]
        if not job.bend:
            job.batches.append(sliding)
            job.run(job, partial(_at_edges, of_anchors, sliding.cases, ("breakout_shear", "reinforcement_shear")))
            job.note(_paths(job, sliding))
    job.change_cases(_plus(whole, -carried))
    if has_nib:
        carried += _into_nib(of_anchors, job)
    of_anchors(job)
    # The result shows the whole load, with the forces of what the anchors were left.
    forces = job.forces
    job.change_cases(_plus(job.cases, carried))
    job.forces = forces
    if has_nib:
        job.in_member = whole
    elif job.in_member:
        job.in_member = _plus(job.in_member, carried)


def _plus(cases: Cases, actions: Floats) -> Cases:
    return replace(cases, actions=cases.actions + actions)


def _into_nib(of_anchors: Check, job: Job) -> Floats:
    """Check the nib, move the shear to it, and return the actions that it takes. Its couple adds to the moments."""
    from anchor_bim.checks.en1992 import nib

    cases, carried = job.cases, np.zeros_like(job.cases.actions)
    shear = cases.actions[:, 1:3]
    try:
        arm = nib.lever_arm(job)
    except Missing as reason:
        job.note(reason.note)
        arm = 0.0
    if shear.any() and not job.bend:
        job.run(job, partial(nib.nib_bearing, shear=shear), partial(nib.nib_breakout, shear=shear))
        if job.connection.reinforcement.shear_area:
            job.run(job, partial(_at_edges, of_anchors, np.flatnonzero(shear.any(axis=1)), ("reinforcement_shear",)))
    carried[:, 1:3] = shear
    carried[:, 5] = cross(np.array(job.connection.shear_lug.position), shear)
    job.change_cases(
        replace(cases, actions=lowered(cases.actions, arm) - carried, permanent=lowered(cases.permanent, arm))
    )
    return carried


def _near(job: Job) -> float:
    """How near an edge has to be for friction to break it out.

    EN 1992-4 checks every edge within its own distance. Design Guide 1 checks none, so under ACI it is an edge within
    the anchors' cone or within the plate's own diagonal of them.
    """
    if job.method.steel_code == "en":
        return job.horizon
    outline = job.inputs.plate.outline
    corners = job.positions if outline is None else np.array(outline.exterior.coords)
    return max(1.5 * job.need("anchor.h_ef"), float(np.linalg.norm(corners[:, None] - corners, axis=2).max()))


def _at_edges(of_anchors: Check, cases: Ints, modes: tuple[str, ...], job: Job) -> Iterator[Batch]:
    """These modes under the whole shear. What relieves the anchors does not relieve the concrete at an edge."""
    if "breakout_shear" in modes and job.layout.edge_distances.min() >= _near(job):
        return
    apart = Job(Watch(job.inputs, ()), job.method, job.cases.only(cases))
    apart.connection, apart.concrete, apart.plate = job.connection, job.concrete, job.plate
    apart.unread = job.unread
    apart.run(apart, of_anchors)
    wanted = (*modes, "lug_breakout") if "breakout_shear" in modes else modes
    found = [batch for batch in apart.batches if batch.mode in wanted]
    job.limits |= apart.limits
    # What the anchors' own steel would lack under that shear does not matter. What the bars lack does.
    for note in with_effect(apart.notes, "blocks", "fails"):
        if not found or any(key.startswith("reinforcement.") for key in note.asks):
            job.note(note)
    for batch in found:
        yield replace(batch, cases=cases[batch.cases])


def _paths(job: Job, sliding: Batch) -> Note:
    """The note on which cases friction carries, and what carries the others."""
    names = [job.cases.names[case] for case in sliding.cases.tolist()]
    listed = ", ".join(names[:_MOST_NAMES]) + (
        f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
    )
    text = f"Friction carries the whole shear of {listed}, by {sliding.clause}. A near edge is still checked for it."
    if len(names) < job.cases.actions[:, 1:3].any(axis=1).sum():
        other = "anchors carry" if job.inputs.shear_lug == ShearLug() else "shear lug carries"
        text += f" The {other} that of the other cases."
    return Note("plate.friction", "info", text)
