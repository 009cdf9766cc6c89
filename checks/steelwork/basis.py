"""What the checks of the plate share: the forces, the steel, and what to do when its grade is unknown."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from anchor_bim.checks.catalog.plate_steels import plate_grade
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.data.units import STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.terms import Term, given
from anchor_bim.geometry.plan.face import Face

if TYPE_CHECKING:
    from anchor_bim.checks.steelwork.analysis import Analysis

_USUAL_GRADES = {True: ("S235", "S460"), False: ("A36", "A572-65")}
"""The weakest and the strongest, under EN and otherwise."""


@dataclass(frozen=True, eq=False)
class Steelwork:
    """A job whose anchors have been checked."""

    job: Job
    loaded: Job
    """The run that gives the forces: the one with the flexible plate, where there is one."""
    footprint: Face | None
    analysis: "Analysis | None"

    @property
    def is_en(self) -> bool:
        """Whether EN 1993 applies, and not AISC 360."""
        return self.job.method.steel_code == "en"

    def design(self, nominal: Term, phi: float, Omega: float, clause: str) -> Term:
        """AISC's available strength, by LRFD or ASD."""
        if self.job.method.steel_code == "asd":
            return nominal / given("Omega", Omega, note="safety factor", clause=clause)
        return given("phi", phi, note="resistance factor", clause=clause) * nominal

    def yielding(self, f_y: Term) -> Term:
        """The design stress of the plate in bending."""
        if self.is_en:
            return f_y / given("gamma_M0", self.job.connection.factors.gamma_M0, note="yielding")
        if self.job.method.steel_code == "asd":
            return f_y / given("Omega_b", 1.67, note="bending", clause="AISC 360 F1")
        return given("phi_b", 0.9, note="bending", clause="AISC 360 F1") * f_y

    def with_grade(self, mode: Callable[[Term], Iterable[Batch]], what: str) -> list[Batch]:
        """A mode with the plate's yield strength, or between those of the usual steels."""
        job, t = self.job, self.job.need("plate.thickness")
        if job.plate.f_y:
            return list(mode(job.input("plate.f_y")))
        trials = []
        for name in (job.plate.steel,) if job.plate.steel else _USUAL_GRADES[self.is_en]:
            if (grade := plate_grade(name, t)) is not None:
                trials.append(given("f_y", grade.f_y, STRESS, f"yield strength of the plate, {name}"))
            elif trials:
                trials.append(given("f_y", 2 * float(trials[0]), STRESS, "above any usual plate of this thickness"))
            else:
                text = f"Steel {name} is not specified at this thickness."
                raise Missing(Note("plate.grade_too_thick", "blocks", text, asks=("plate.f_y",)))
        job.mark_unconfirmed("the yield strengths of the plate's steel grades")
        if job.plate.steel:
            return list(mode(trials[0]))
        weakest = f"the weakest usual steel, {_USUAL_GRADES[self.is_en][0]}"
        return self.bounded(mode, trials, what, "The plate's grade", weakest, "plate.steel", "plate.f_y")

    def bounded(
        self,
        mode: Callable[[Term], Iterable[Batch]],
        ends: list[Term],
        what: str,
        unknown: str,
        weakest: str,
        *keys: str,
    ) -> list[Batch]:
        """The checks at the weaker end if they pass, or at the stronger if they fail. Otherwise it asks for `keys`."""
        batches = list(mode(ends[0]))
        if (used := _highest(batches)) <= 1 + ROUNDING:
            if batches:
                text = f"{unknown} is not given, so {weakest}, is taken."
                self.job.note(Note("plate.weakest_grade", "safe", text))
            return batches
        if _highest(batches := list(mode(ends[1]))) > 1 + ROUNDING:
            text = f"{unknown} is not given. The {what} fails even with the strongest usual one, as shown."
            self.job.note(Note("plate.strongest_grade", "assumed", text))
            return batches
        text = f"{unknown} is unknown, and with {weakest}, the {what} is at {used:.2f}."
        raise Missing(Note("plate.grade_decides", "blocks", text, asks=keys))


def _highest(batches: list[Batch]) -> float:
    return max((batch.highest for batch in batches), default=0.0)
