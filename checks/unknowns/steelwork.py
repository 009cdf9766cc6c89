"""The open values of the steel: the member, the anchors' stiffness, stiffeners, and the grades of plate and weld."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from anchor_bim.checks.catalog.plate_steels import plate_grade
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.loads import AXIAL
from anchor_bim.checks.data.modes import MODES, modes_with
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.data.units import INCH, STRESS
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.steelwork.grades import plate_tensile, usual_steels
from anchor_bim.checks.steelwork.springs import stretch_length
from anchor_bim.checks.unknowns.ends import End, Unknown

_OF_THE_STEEL = modes_with(material="plate")
_OF_THE_PLATE = modes_with(depending_on="plate")
_WELDS = frozenset(("weld", "lug_weld"))


def _could_cure(job: Job, modes: frozenset[str]) -> bool:
    """Whether one of these modes is overloaded, and stronger steel or stiffeners could reach all that is."""
    overloaded = {batch.mode for batch in job.batches if batch.highest > 1 + ROUNDING}
    return bool(overloaded & modes) and (overloaded <= _OF_THE_STEEL or bool(job.inputs.member.stiffeners))


def _may_bend(connection: Connection) -> bool:
    return bool(connection.plate.thickness) and not connection.plate.rigid


def _is_analysed(connection: Connection) -> bool:
    return _may_bend(connection) and connection.plate.outline is not None and connection.member.section is not None


def _lacks_member(connection: Connection) -> bool:
    return _may_bend(connection) and connection.member.section is None


def _lacks_outline(connection: Connection) -> bool:
    return _may_bend(connection) and connection.member.section is not None and connection.plate.outline is None


def _least_plate(job: Job) -> shapely.Polygon:
    """The plate's outline, or else a rectangle with a usual edge round the anchors, the member and the load."""
    if job.inputs.plate.outline is not None:
        return job.inputs.plate.outline
    points = shapely.multipoints([(0, 0), *job.positions]).buffer(2 * job.need("anchor.diameter"), cap_style="square")
    return shapely.box(*shapely.union(points, job.inputs.member.section or points).bounds)


def _is_bent(job: Job) -> bool:
    return bool(job.inputs.anchor.diameter and job.cases.actions[:, AXIAL].any())


def _small_member(job: Job) -> Iterator[End]:
    """A tube an eighth as wide as the plate. It bends the plate about as much as a gusset half the plate long."""
    if not _is_bent(job):
        return
    plate = _least_plate(job)
    left, bottom, right, top = plate.bounds
    increment = INCH / 2 if job.inputs.units == "us" else 10.0
    size = increment * max(2, round(min(right - left, top - bottom) / 8 / increment))
    centre = shapely.Point(0, 0) if plate.intersects(shapely.Point(0, 0)) else plate.point_on_surface()
    outside, inside = (centre.buffer(part * size, cap_style="square") for part in (0.5, 0.42))
    values = {"plate.outline": plate, "member.outline": outside, "member.openings": (inside,)}
    choices = (
        "Give the [member], with the plate's `outline` and `steel`; or set `rigid = true` under [plate] if you have "
        "shown that it is rigid and strong enough."
    )
    other = f"the plate bends under a tube {job.text(size)} wide"
    yield End("member.shape", "the plate is rigid", other, values, instead=("plate.rigid",), choices=choices)


def _small_plate(job: Job) -> Iterator[End]:
    if _is_bent(job):
        other = "the plate bends and ends two diameters beyond the anchors"
        values = {"plate.outline": _least_plate(job)}
        yield End("plate.outline", "the plate is rigid", other, values, instead=("plate.rigid",))


def _soft_anchors(job: Job) -> Iterator[End]:
    """Anchors that slip, and so clamp the plate less: its bending can double, and further anchors come into tension.

    A cast-in anchor may stretch over its whole length, and counts at most half as stiff. Published displacements put
    bonded anchors in cracked concrete near a fifth of their steel's stiffness, and mechanical ones near a twentieth.
    """
    if job.fails or job.flexible is None:
        return
    anchor, length = job.inputs.anchor, stretch_length(job)
    if anchor.type in CAST_IN:
        softer = max(2.0, 1 + (anchor.h_ef or 0.0) / length)
    else:
        softer = 5.0 if anchor.type == "adhesive" else 20.0
    # On 1,400 random plates the steel's utilisation grew by at most 1.35, 1.9 and 2.1, and that of a whole case by
    # 1.27, 1.23 and 1.4.
    of_steel, of_any = min(1 + 0.75 * math.log(softer), 2.5), 1.4 if anchor.type in CAST_IN else 1.6
    bound = np.maximum(of_steel * job.highest(_OF_THE_STEEL), of_any * job.highest(MODES))
    if job.flexible[0].tension.any() and bound.max() > 1:
        stiffness = job.stiffness / length / softer
        other = f"the anchors slip, so that they are {1 / softer:.0%} as stiff"
        usual, cases = "the anchors are as stiff as their steel", np.flatnonzero(bound > min(1.0, job.utilisation))
        yield End("anchor.stiffness", usual, other, {"anchor.stiffness": stiffness}, "either", reaches=(job, cases))


def _stiffened(job: Job) -> Iterator[End]:
    """Stiffeners relieve the plate, and draw load to the anchors beside them."""
    if job.flexible:
        usual, other = "the stiffeners carry nothing", "the stiffeners act as part of the section"
        yield End("member.stiffened", usual, other, {"member.stiffened": True}, "either")


def _strong_plate(job: Job) -> Iterator[End]:
    usual, thickness = usual_steels(job), job.inputs.plate.thickness
    if thickness and _could_cure(job, _OF_THE_PLATE):
        grades = (plate_grade(name, thickness) for name in (usual.strongest, "S355", "A588"))
        f_y = next((grade.f_y for grade in grades if grade), usual.member[0])
        weak, strong = f"the plate is of {usual.weakest}", f"it yields at {job.text(f_y, STRESS)}"
        yield End("plate.steel", weak, strong, {"plate.f_y": f_y}, "better", ("plate.f_y",))


def _strong_lug(job: Job) -> Iterator[End]:
    if _could_cure(job, frozenset(("lug_steel",))):
        name = "S355" if job.method.steel_code == "en" else "A572-50"
        usual = f"the lug is of {usual_steels(job).weakest}"
        yield End("shear_lug.steel", usual, f"it is of {name}", {"shear_lug.steel": name}, "better")


def _strong_weld(key: str, job: Job) -> Iterator[End]:
    weakest, strongest = usual_steels(job).weld
    if key == "weld.f_u":
        strongest = min(strongest, plate_tensile(job))
    if strongest > weakest and _could_cure(job, _WELDS):
        usual, other = (f"the weld takes {job.text(strength, STRESS)}" for strength in (weakest, strongest))
        yield End(key, usual, other, {key: strongest}, "better")


def _bearing_end(job: Job) -> Iterator[End]:
    if _could_cure(job, frozenset(("weld",))):
        usual, other = "the weld carries the compression", "the member's end is finished to bear"
        yield End("member.bears", usual, other, {"member.bears": True}, "better")


def _weak_member(job: Job) -> Iterator[End]:
    """A weaker wall yields sooner, and so spares its weld. A weld that would hold without that has no question."""
    if _could_cure(job, frozenset(("weld",))):
        weakest, strongest = usual_steels(job).member
        usual, other = (f"the member yields at {job.text(strength, STRESS)}" for strength in (strongest, weakest))
        yield End("member.f_y", usual, other, {"member.f_y": weakest}, "better")


def _is_filleted(connection: Connection) -> bool:
    return bool(connection.weld.throat or connection.weld.leg)


def _lacks_weld_strength(key: str, connection: Connection) -> bool:
    is_read = (key == "weld.f_u") == (connection.method == "en1992-4")
    return is_read and (_is_filleted(connection) or bool(connection.shear_lug.weld_leg)) and not connection.states(key)


def _lacks_grade(connection: Connection) -> bool:
    is_checked = _is_analysed(connection) or (_may_bend(connection) and bool(connection.shear_lug.width))
    return is_checked and not connection.states("plate.steel", "plate.f_y")


STEELWORK = (
    Unknown("member.shape", _lacks_member, _small_member),
    Unknown("plate.outline", _lacks_outline, _small_plate),
    Unknown("anchor.stiffness", lambda c: _is_analysed(c) and not c.anchor.stiffness, _soft_anchors),
    Unknown("member.stiffened", lambda c: bool(c.member.stiffeners) and not c.states("member.stiffened"), _stiffened),
    Unknown("plate.steel", _lacks_grade, _strong_plate),
    Unknown("shear_lug.steel", lambda c: bool(c.shear_lug.width) and not c.shear_lug.steel, _strong_lug),
    *(
        Unknown(key, partial(_lacks_weld_strength, key), partial(_strong_weld, key))
        for key in ("weld.F_EXX", "weld.f_u")
    ),
    Unknown("member.bears", lambda c: _is_filleted(c) and c.member.bears is None, _bearing_end),
    Unknown("member.f_y", lambda c: _is_filleted(c) and not c.member.f_y, _weak_member),
)
