"""The fillet weld round the member: AISC 360 J2.4 and EN 1993-1-8 4.5.3.3."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from anchor_bim.checks.catalog.plate_steels import plate_grade
from anchor_bim.checks.data.loads import AXIAL, SHEAR
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.data.units import INCH, LENGTH, PER_LENGTH, PSI, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Missing
from anchor_bim.checks.engine.terms import Term, given, sqrt, step
from anchor_bim.checks.mechanics.weld_line import weld_line
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.geometry.plan.face import Face

_KSI = 1000 * PSI
_BETA_W = ((360, 0.8), (430, 0.85), (510, 0.9), (math.inf, 1.0))
"""Table 4.1, by the highest tensile strength of each grade."""
_LEAST_LEGS = ((1 / 4, 1 / 8), (1 / 2, 3 / 16), (3 / 4, 1 / 4), (math.inf, 5 / 16))
"""AISC 360 Table J2.4, in inches, by the thinner part."""

_NO_WELD = Note("plate.no_weld", "assumed", "The weld is not given, and not checked.", asks=("weld.throat", "weld.leg"))
_WEAKER_PLATE = Note(
    "plate.weaker_than_weld",
    "assumed",
    "The plate is weaker than the tensile strength given for the weld, so the weld is checked with the plate's.",
    about=("weld.f_u",),
)
_BEARING_DECIDES = Note(
    "plate.bearing_end_decides",
    "blocks",
    "The weld may be too small if it carries the compression.",
    "Set `bears` under [member] to true if the member's end is finished to bear on the plate, or else to false.",
    ("member.bears",),
)
_LEG_OR_THROAT = Note(
    "plate.leg_or_throat",
    "blocks",
    "The model does not say whether its weld size is a leg or a throat, and as a leg it is too small.",
    asks=("weld.throat", "weld.leg"),
)


class FilletWeld:
    """The most loaded point of the weld, in each case that loads it."""

    def __init__(self, steel: Steelwork, footprint: Face, *, bears: bool = False) -> None:
        self._steel, job, line = steel, steel.job, weld_line(footprint)
        self._footprint = footprint
        actions = steel.loaded.cases.actions
        pulls = [line.normal(actions[:, AXIAL])]
        if steel.analysis:
            pulls.append(steel.analysis.solver.weld_pulls(steel.analysis.of(steel.loaded).forces))
        normal = np.maximum(np.max(pulls if bears or job.connection.member.bears else np.abs(pulls), axis=0), 0)
        shear = line.shear(actions[:, SHEAR])
        worst = _worst_points(normal, np.sqrt(shear[0] ** 2 + shear[1] ** 2))
        if steel.analysis and len(pulled := np.flatnonzero(pulls[-1].max(axis=1) > 0)):
            peaks = steel.analysis.solver.weld_peaks(steel.analysis.of(steel.loaded).forces[pulled])
            local = self._at_corners(peaks, shear[:, pulled])
            worst[:, pulled] = np.where(local[0] > worst[0, pulled], local, worst[:, pulled])
        self.cases: Ints = np.flatnonzero(worst[0] > 1e-6)
        _, F_n, F_v, k_ds = worst[:, self.cases]
        n = given("F_n", F_n, PER_LENGTH, "force on a unit length of the weld, normal to the plate")
        force = sqrt(n**2 + given("F_v", F_v, PER_LENGTH, "along the plate") ** 2)
        if (k_ds > 1).any():
            force = force / given("k_ds", k_ds, note="directional increase, for a local peak only")
        self._force = step("F_w", force, PER_LENGTH)
        self._clause = "EN 1993-1-8 4.5.3.3" if steel.is_en else "AISC 360 J2.4"

    def _at_corners(self, peaks: Floats, shear: Floats) -> Floats:
        """The worst local peak where the weld pulls, with the directional increase. AISC gives a tube's end none."""
        pull = np.maximum(peaks[0], 0)
        x, y = np.abs(shear) + np.abs(peaks[1:]) * (pull > 0)
        along = np.sqrt(x * x + y * y)
        if not self._steel.is_en and shapely.get_num_interior_rings(shapely.get_parts(self._footprint)).any():
            return _worst_points(pull, along)
        sine = pull / np.maximum(np.sqrt(pull * pull + along * along), 1e-12)
        k_ds = 1 / np.sqrt(1 - sine * sine / 3) if self._steel.is_en else 1 + 0.5 * sine * np.sqrt(sine)
        return _worst_points(pull, along, k_ds)

    def _strength(self, tensile: Term) -> Term:
        if not self._steel.is_en:
            return step("f_w", self._steel.design(0.6 * tensile, 0.75, 2.0, self._clause), STRESS, self._clause)
        beta_w = given("beta_w", next(beta for most, beta in _BETA_W if float(tensile) <= most), note="correlation")
        gamma_M2 = given("gamma_M2", self._steel.job.connection.factors.gamma_M2, note="welds")
        return step("f_w", tensile / (sqrt(Term(3.0)) * beta_w * gamma_M2), STRESS, self._clause)

    def _tensile(self) -> list[Term]:
        """The strength that the weld's follows from; if that is unknown, the least and the greatest usual ones."""
        job = self._steel.job
        if not self._steel.is_en:
            if job.connection.weld.F_EXX:
                return [job.input("weld.F_EXX")]
            return [given("F_EXX", ksi * _KSI, STRESS, f"electrode E{ksi}") for ksi in (60, 90)]
        grade = plate_grade(job.plate.steel, job.inputs.plate.thickness or 0) if job.plate.steel else None
        stated = job.connection.weld.f_u
        if stated and grade and grade.f_u < stated:
            job.note(_WEAKER_PLATE)
        elif stated:
            return [job.input("weld.f_u")]
        if grade and (stated or grade.f_u <= 360):
            return [given("f_u", grade.f_u, STRESS, "tensile strength of the plate")]
        strongest = min(grade.f_u if grade else 510.0, 510.0)
        return [given("f_u", f_u, STRESS, "tensile strength of the weaker part") for f_u in (360.0, strongest)]

    def _least_throat(self, part: float | None = None) -> float:
        """The code's least throat at the member's web or wall, or at a `part` of another thickness."""
        inputs = self._steel.job.inputs
        if self._steel.is_en:
            return 3.0
        thinner = min(part or inputs.member.wall or inputs.member.web or 0, inputs.plate.thickness or 0) / INCH
        leg = next(leg for most, leg in _LEAST_LEGS if thinner <= most * 1.03)
        return (leg * INCH if inputs.units == "us" else round(leg * INCH)) / math.sqrt(2)

    def required_throat(self) -> float | None:
        """The throat that the loads need, with the strength that is given or else the weakest usual one."""
        if not len(self.cases):
            return None
        forces: Floats = np.asarray(self._force.value)
        return float(forces.max()) / float(self._strength(self._tensile()[0]))

    def _ask_if_it_bears(self, throat: float, needed: float) -> None:
        """Ask whether the member bears, where the weld fails only under a compression that may never reach it."""
        if self._steel.job.connection.member.bears is not None or throat >= needed:
            return
        relieved = FilletWeld(self._steel, self._footprint, bears=True).required_throat() or 0.0
        weakest, strongest = (float(self._strength(self._tensile()[end])) for end in (0, -1))
        if relieved < needed * (1 - ROUNDING) and relieved * weakest / strongest <= throat:
            raise Missing(_BEARING_DECIDES)

    def check(self) -> list[Batch]:
        """The check of a weld whose size is given. Without one, a note gives the size that is needed."""
        job, weld = self._steel.job, self._steel.job.connection.weld
        if (needed := self.required_throat()) is None:
            return []
        ends = self._tensile()
        scale, size = (1.0, "throat") if self._steel.is_en else (math.sqrt(2), "leg")
        at_flange = self._least_throat(job.inputs.member.flange)
        if not (weld.throat or weld.leg):
            least_size = job.text(_rounded_up(scale * max(needed, at_flange), job.inputs.units))
            strength = f"{ends[0].symbol} = {job.text(float(ends[0]), STRESS)}"
            text = f"A fillet weld all round the member needs a {size} of {least_size} with {strength}."
            job.note(_NO_WELD, Note("plate.weld_needed", "info", text))
            return []
        a = (
            job.input("weld.throat", "a")
            if weld.throat
            else step("a", job.input("weld.leg", "w") / sqrt(Term(2.0)), LENGTH)
        )
        mode = partial(self._batch, step("tau_w", self._force / a, STRESS, self._clause, "on the throat"))
        origin = job.inputs.origins.get("weld.leg")
        if origin and origin.kind == "inferred" and float(a) < max(needed, self._least_throat()):
            raise Missing(_LEG_OR_THROAT)
        least = "EN 1993-1-8 4.5.2" if self._steel.is_en else "AISC 360 Table J2.4"
        job.limit(f"min_weld_{size}", scale * float(a), scale * self._least_throat(), least)
        if self._least_throat() < at_flange and float(a) < 0.999 * at_flange:
            text = f"At the flanges {least} asks for a leg of at least {job.text(scale * at_flange)}."
            job.note(Note("plate.weld_at_flanges", "assumed", text))
        self._ask_if_it_bears(float(a), needed)
        if len(ends) == 1:
            return list(mode(ends[0]))
        if self._steel.is_en:
            return self._steel.bounded(
                mode, ends, "weld", "The member's grade", "the weakest usual steel, S235", "weld.f_u"
            )
        return self._steel.bounded(mode, ends, "weld", "The electrode", "the weakest usual one, E60", "weld.F_EXX")

    def _batch(self, demand: Term, tensile: Term) -> Iterator[Batch]:
        yield Batch("weld", self.cases, demand, self._strength(tensile), self._clause, ())


def _worst_points(normal: Floats, shear: Floats, k_ds: Floats | None = None) -> Floats:
    """Rows of F_w, F_n, F_v and k_ds at the most loaded point of each case, from arrays by case and point."""
    squares = normal * normal + shear * shear
    at = np.arange(len(squares)), (squares if k_ds is None else squares / (k_ds * k_ds)).argmax(axis=1)
    k = np.ones(len(squares)) if k_ds is None else k_ds[at]
    return np.array([np.sqrt(squares[at]) / k, normal[at], shear[at], k])


def _rounded_up(size: float, units: str) -> float:
    increment = INCH / 16 if units == "us" else 0.5
    return increment * math.ceil(size / increment - 1e-6)
