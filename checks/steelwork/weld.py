"""The fillet weld round the member, AISC 360 J2.4 and EN 1993-1-8 4.5.3.2, and the wall that feeds it.

The weld takes the worse of two forces: that of a plane section, and the anchors' tension on their effective widths.
Neither can be more than the wall delivers.
"""

import math
from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.data.loads import AXIAL, SHEAR
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import INCH, LENGTH, PER_LENGTH, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.terms import Term, given, sqrt, step
from anchor_bim.checks.mechanics.weld_line import WeldLine, weld_line
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.checks.steelwork.grades import member_yield, weld_tensile
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.face import Face

_LEAST_LEGS = ((1 / 4, 1 / 8), (1 / 2, 3 / 16), (3 / 4, 1 / 4), (math.inf, 5 / 16))
"""AISC 360 Table J2.4, in inches, by the thinner part."""

_NO_WELD = Note("plate.no_weld", "assumed", "The weld is not given, and not checked.", asks=("weld.throat", "weld.leg"))
_LEG_OR_THROAT = Note(
    "plate.leg_or_throat",
    "blocks",
    "The model does not say whether its weld size is a leg or a throat, and as a leg it is too small.",
    asks=("weld.throat", "weld.leg"),
)


def least_throat(job: Job, part: float) -> float:
    """The code's least throat between the plate and a part of this thickness."""
    if job.method.steel_code == "en":
        return 3.0
    return least_leg(min(part, job.inputs.plate.thickness or part), metric=job.inputs.units != "us") / math.sqrt(2)


def least_leg(thinner: float, *, metric: bool) -> float:
    """The least leg of a fillet under AISC, by the thinner of the parts that it joins."""
    leg = INCH * next(leg for most, leg in _LEAST_LEGS if thinner <= most * 1.03 * INCH)
    return round(leg) if metric else leg


def size_text(job: Job, throat: float) -> str:
    """A weld's size as its code gives it, rounded up, such as `a leg of 0.25 in`."""
    name, size = ("throat", throat) if job.method.steel_code == "en" else ("leg", throat * math.sqrt(2))
    increment = INCH / 16 if job.inputs.units == "us" else 0.5
    return f"a {name} of {job.text(increment * math.ceil(size / increment - 1e-6))}"


def _reaches(steel: Steelwork, line: WeldLine, wall: float) -> Floats:
    """Half the effective width of each anchor on the weld.

    The tension spreads at 45 degrees, as in Design Guide 1. Into a tube it also spreads through the plate's thickness.
    EN 1993-1-8 4.10 gives at least 7 k t to a wall that is loaded through a plate.
    """
    t, distances = steel.job.need("plate.thickness"), line.distances(steel.job.positions)
    if steel.is_en:
        return np.asarray(np.maximum(distances + t, 3.5 * min(1, t / wall) * t))
    return np.asarray(distances + t if line.is_tube else np.maximum(distances, t))


def _gathered(steel: Steelwork, line: WeldLine, plane: Floats, wall: float) -> Floats:
    """The pull when the anchors' tension, less what prying adds, comes from their effective widths.

    What the anchors leave of the section's tension stays where the plane section has it.
    """
    pulls, tension = np.maximum(plane, 0), steel.loaded.forces.tension
    in_section = np.maximum(pulls @ line.lengths, 1e-9)[:, None]
    in_anchors = np.maximum(tension.sum(axis=1, keepdims=True), 1e-9)
    spread = line.spreading(steel.job.positions, _reaches(steel, line, wall))
    shared = np.minimum(in_section, in_anchors)
    return np.asarray((tension * shared / in_anchors) @ spread + pulls * (1 - shared / in_section))


def _directional_increase(steel: Steelwork, line: WeldLine, sine: Floats) -> Floats:
    """The gain for a force at this angle to the weld. AISC gives the end of a tube none."""
    if steel.is_en:
        return np.asarray(1 / np.sqrt(1 - sine * sine / 3))
    return np.ones_like(sine) if line.is_tube else 1 + 0.5 * sine * np.sqrt(sine)


class FilletWeld:
    """The most loaded point of the weld, in each case that loads it. `actions` are those that the member delivers."""

    def __init__(self, steel: Steelwork, footprint: Face, actions: Floats) -> None:
        self._steel, line = steel, weld_line(footprint)
        plane, shear = line.normal(actions[:, AXIAL]), line.shear(actions[:, SHEAR])
        normal = np.maximum(plane, 0) if steel.job.connection.member.bears else np.abs(plane)
        if steel.analysis and steel.loaded.forces.tension.any():
            normal = np.maximum(normal, _gathered(steel, line, plane, 2 * footprint.area / footprint.length))
        yielding = float(steel.yielding(member_yield(steel.job))) * line.walls
        delivered = np.minimum(1, yielding / np.maximum(np.sqrt(normal * normal + 3 * shear * shear), 1e-12))
        size = np.sqrt(normal * normal + shear * shear)
        k_ds = _directional_increase(steel, line, normal / np.maximum(size, 1e-12))
        self.cases = np.flatnonzero(size.max(axis=1) > 1e-6)
        at = self.cases, (size * delivered / k_ds)[self.cases].argmax(axis=1)
        F_n = given("F_n", normal[at], PER_LENGTH, "force on a unit length of the weld, normal to the plate")
        force = sqrt(F_n**2 + given("F_v", shear[at], PER_LENGTH, "along the plate") ** 2)
        if (delivered[at] < 1).any():
            force = force * given("k_wall", delivered[at], note="the part of it that the wall delivers as it yields")
        if (k_ds[at] > 1).any():
            force = force / given("k_ds", k_ds[at], note="directional increase")
        self._force = step("F_w", force, PER_LENGTH)

    def required_throat(self) -> float | None:
        """The throat that the loads need, with the strength that is given or else the weakest usual one."""
        if not len(self.cases):
            return None
        return float(np.max(self._force.value)) / float(self._steel.weld_strength(weld_tensile(self._steel.job)))

    def check(self) -> list[Batch]:
        """The check of a weld whose size is given. Without one, a note gives the size that is needed."""
        steel, job = self._steel, self._steel.job
        needed, member = self.required_throat(), job.inputs.member
        if needed is None:
            return []
        at_web = least_throat(job, member.wall or member.web or 0.0)
        at_flange = least_throat(job, member.flange) if member.flange else at_web
        tensile = weld_tensile(job)
        if not (job.connection.weld.throat or job.connection.weld.leg):
            size, strength = size_text(job, max(needed, at_flange)), job.text(float(tensile), STRESS)
            text = f"A fillet weld all round the member needs {size} with {tensile.symbol} = {strength}."
            job.note(_NO_WELD, Note("plate.weld_needed", "info", text))
            return []
        a, origin = self._throat(), job.inputs.origins.get("weld.leg")
        if origin and origin.kind == "inferred" and float(a) < max(needed, at_web):
            raise Missing(_LEG_OR_THROAT)
        steel.limit_weld(float(a), at_web)
        if at_web < at_flange and float(a) < 0.999 * at_flange:
            text = (
                f"At the flanges AISC 360 Table J2.4 asks for a leg of at least {job.text(at_flange * math.sqrt(2))}."
            )
            job.note(Note("plate.weld_at_flanges", "assumed", text))
        demand = step("tau_w", self._force / a, STRESS, steel.weld_clause, "on the throat")
        return [Batch("weld", self.cases, demand, steel.weld_strength(tensile), steel.weld_clause, ())]

    def _throat(self) -> Term:
        job = self._steel.job
        if job.connection.weld.throat:
            return job.input("weld.throat", "a")
        return step("a", job.input("weld.leg", "w") / sqrt(Term(2.0)), LENGTH)


def member_wall(steel: Steelwork, footprint: Face, actions: Floats) -> Iterator[Batch]:
    """The check of the member's section at the plate, which a weld of full strength leaves to fail.

    With an unknown grade it is reported only where even the strongest usual steel is overloaded.
    """
    line, job = weld_line(footprint), steel.job
    in_shear = math.sqrt(3) * (line.shear(actions[:, SHEAR]) @ line.lengths) / footprint.area
    stress = np.hypot(line.plastic_stress(actions[:, AXIAL]), in_shear)
    clause = "EN 1993-1-1 6.2.1" if steel.is_en else "AISC 360 J4"
    strength = step("f_Rd", steel.yielding(member_yield(job)), STRESS, clause)
    cases = np.flatnonzero(stress > (0 if job.connection.member.f_y else float(strength)))
    if len(cases):
        demand = given("sigma_pl", stress[cases], STRESS, "stress over the member's plastic section, with its shear")
        yield Batch("member_wall", cases, demand, strength, clause, (), "the member's section at the plate")
