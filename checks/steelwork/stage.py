"""After a method has checked the anchors under a rigid plate: check them under the flexible one, then the plate."""

from functools import lru_cache, partial
from typing import TYPE_CHECKING

import shapely

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.plate_results import NOT_VERIFIED, PlateSummary, Rigidity
from anchor_bim.checks.data.units import POUND, number_text
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.mechanics.anchor_forces import is_on_legs
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.checks.steelwork.bearing import plate_bearing
from anchor_bim.checks.steelwork.buildable import shortcomings
from anchor_bim.checks.steelwork.lug import check_lug
from anchor_bim.checks.steelwork.weld import FilletWeld, member_wall
from anchor_bim.geometry.plan.face import Face, polygons_in

if TYPE_CHECKING:
    from anchor_bim.checks.steelwork.analysis import Analysis

_RIGID_UP_TO = 1.1
_DECLARED = Note(
    "plate.declared_rigid",
    "assumed",
    "The plate is declared rigid, so it is not analysed and its bending is not checked.",
)
_NOT_CHECKED = Note(
    "plate.not_checked",
    "convention",
    "The attached member, the grout and the concrete member are not checked, nor is a weld that is not given.",
)
_BOTH_PLATES = Note(
    "plate.both_plates",
    "info",
    "Each mode is checked with the anchor forces of the flexible and of the rigid plate; the worse governs.",
)
_NOT_RIGID = Note(
    "plate.not_rigid",
    "assumed",
    "The plate is not rigid, as the standard's group formulas presume, so the result extends them.",
)


def check_plate(job: Job, fresh: Job) -> None:
    """Check the plate, its bearing and its weld. `fresh` is the same job, not yet run, for the flexible forces."""
    if is_on_legs(job.inputs) and not job.inputs.plate.thickness:
        job.note(*shortcomings(job.inputs), _NOT_CHECKED)
        return
    member, outline, declared = job.connection.member, job.plate.outline, job.plate.rigid
    footprint = None
    if outline is not None and job.plate.thickness and (section := member.section) is not None:
        footprint = _footprint(section, member.stiffeners if member.stiffened else (), outline)
    analysis = None
    if declared:
        job.note(_DECLARED)
    elif outline is None or footprint is None:
        job.note(_not_verified(job))
    elif len(job.cases) and job.anchor.diameter:
        analysis = _analysed(job, fresh, outline, footprint)
    steel = Steelwork(job, fresh if analysis else job, footprint, analysis)
    job.run(steel, plate_bearing, check_lug)
    job.note(*shortcomings(job.inputs))
    rigidity: Rigidity = "analysed" if analysis else "declared" if declared else "unverified"
    tensions = [float(run.forces.tension.max()) for run in (fresh, job)] if analysis else (None, None)
    job.plate_summary = PlateSummary(rigidity, tensions[0], tensions[1], _check_weld(steel))
    if analysis:
        _state_ratio(job, job.plate_summary)
    job.note(_NOT_CHECKED)


@lru_cache(maxsize=1024)
def _footprint(section: Face, stiffeners: tuple[Face, ...], outline: Face) -> Face | None:
    whole = shapely.union_all([section, *stiffeners]) if stiffeners else section
    footprint = polygons_in(whole if outline.covers(whole) else whole.intersection(outline))
    return footprint if footprint.area >= 1 else None


def _not_verified(job: Job) -> Note:
    """The note on a plate that cannot be analysed for lack of its sizes or its member."""
    sizes = [name for name in ("outline", "thickness") if getattr(job.inputs.plate, name) is None]
    asks = [f"plate.{name}" for name in sizes]
    wanted = ["the plate's " + " and ".join(f"`{name}`" for name in sizes)] if sizes else []
    if not sizes or job.inputs.member.section is None:
        asks.append("member.shape")
        wanted.append("the [member] on it")
    text = f"{NOT_VERIFIED.capitalize()}: a plate that bends can double the anchor forces."
    remedy = f"To check it, give {' and '.join(wanted)}; or declare it with `rigid` under [plate]."
    return Note("plate.not_verified", "assumed", text, remedy, (*asks, "plate.rigid"))


def _analysed(job: Job, fresh: Job, outline: Face, footprint: Face) -> "Analysis | None":
    from anchor_bim.checks.mechanics.flexible.mesh import NotAnalysable
    from anchor_bim.checks.steelwork.analysis import Analysis
    from anchor_bim.checks.steelwork.bending import plate_bending

    before = len(job.batches)
    try:
        analysis = Analysis(job, outline, footprint)
        fresh.bend, fresh.rigid, fresh.in_shear = analysis.bend, job.rigid, job.in_shear
        fresh.run(fresh, job.method.check)
        job.run(Steelwork(job, fresh, footprint, analysis), partial(plate_bending, analysis=analysis))
    except NotAnalysable as reason:
        remedy = "Show in another way that it is rigid and strong enough, and set `rigid = true` under [plate]."
        text = f"The plate was not analysed: {reason}."
        job.note(Note("plate.not_analysed", "blocks", text, remedy, ("plate.rigid",)))
        del job.batches[before:]
        return None
    job.take_flexible(fresh, partial(analysis.shape, fresh))
    return analysis


def _check_weld(steel: Steelwork) -> float | None:
    """Check the weld, and return the throat that a fillet needs."""
    job, footprint = steel.job, steel.footprint
    if footprint is None or not len(job.cases):
        return None
    actions, weld = (job.in_member or job.cases).actions, job.connection.weld
    if weld.full_strength or weld.throat or weld.leg:
        job.batches += member_wall(steel, footprint, actions)
    if weld.full_strength:
        return None
    fillet = FilletWeld(steel, footprint, actions)
    job.run(fillet, FilletWeld.check)
    return fillet.required_throat()


def _state_ratio(job: Job, summary: PlateSummary) -> None:
    if not summary.tension:
        job.note(Note("plate.no_tension", "info", "The plate is analysed as flexible; it pulls on no anchor."))
        return
    size, unit = (1000 * POUND, "kip") if job.inputs.units == "us" else (1000, "kN")
    flexible, rigid = (
        f"{number_text((force or 0) / size, 3)} {unit}" for force in (summary.tension, summary.tension_rigid)
    )
    ratio = "" if summary.ratio is None else f", a ratio of {summary.ratio:.2f}"
    forces = f"The highest anchor tension is {flexible} under the flexible plate and {rigid} under a rigid one{ratio}."
    job.note(Note("plate.forces", "info", forces), _BOTH_PLATES)
    if (summary.ratio or 0) > _RIGID_UP_TO:
        job.note(_NOT_RIGID)
