"""The strengths of the plate, the lug, the member and the weld metal: as given, or else on the safe side."""

import math
from typing import NamedTuple

from anchor_bim.checks.catalog.plate_steels import plate_grade, plate_grade_name
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import PSI, STRESS
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.terms import Term, given

_KSI = 1000 * PSI
_BETA_W = ((360, 0.8), (430, 0.85), (510, 0.9), (math.inf, 1.0))
"""EN 1993-1-8 Table 4.1, by the highest tensile strength of each grade."""


class UsualSteels(NamedTuple):
    """The range of what is built with, under one family of codes."""

    weakest: str
    strongest: str
    member: tuple[float, float]
    """The least and the greatest yield strength of a member."""
    weld: tuple[float, float]
    """The least and the greatest tensile strength that a weld's follows from."""


_EUROPEAN = UsualSteels("S235", "S460", (235.0, 460.0), (360.0, 510.0))
_AMERICAN = UsualSteels("A36", "A572-65", (35 * _KSI, 65 * _KSI), (60 * _KSI, 90 * _KSI))


def usual_steels(job: Job) -> UsualSteels:
    """The range under the job's method."""
    return _EUROPEAN if job.method.steel_code == "en" else _AMERICAN


def graded(job: Job, part: str, name: str | None, thickness: float, asks: tuple[str, ...]) -> tuple[Term, Term]:
    """The yield and the tensile strength of a part of this grade, or of the weakest usual one."""
    if name is None:
        name = usual_steels(job).weakest
        text = f"The {part}'s grade is not given, so the weakest usual steel, {name}, is taken."
        job.note(Note("plate.weakest_grade", "safe", text, about=asks[:1]))
    grade = plate_grade(plate_grade_name(name), thickness)
    if grade is None:
        text = f"Steel {name} is not specified at the thickness of the {part}."
        raise Missing(Note("plate.grade_too_thick", "blocks", text, asks=asks[-1:]))
    job.mark_unconfirmed("the yield strengths of the plate's steel grades")
    return (
        given("f_y", grade.f_y, STRESS, f"yield strength of the {part}, {name}"),
        given("f_u", grade.f_u, STRESS, f"tensile strength of the {part}, {name}"),
    )


def plate_yield(job: Job) -> Term:
    """The plate's yield strength."""
    if job.plate.f_y:
        return job.input("plate.f_y")
    return graded(job, "plate", job.plate.steel, job.need("plate.thickness"), ("plate.steel", "plate.f_y"))[0]


def member_yield(job: Job) -> Term:
    """The member's yield strength. The strongest usual one is safe, since it can load the weld most."""
    if job.connection.member.f_y:
        return job.input("member.f_y", "f_yc")
    return given("f_yc", usual_steels(job).member[1], STRESS, "yield strength of the strongest usual member")


def plate_tensile(job: Job) -> float:
    """The tensile strength of the plate's grade; infinite if that is unknown."""
    grade = plate_grade(job.plate.steel, job.inputs.plate.thickness or 0) if job.plate.steel else None
    return grade.f_u if grade else math.inf


def weld_tensile(job: Job) -> Term:
    """The strength that a weld's follows from: the electrode's under AISC, and the weaker part's under EN."""
    weld, weakest = job.connection.weld, usual_steels(job).weld[0]
    if job.method.steel_code != "en":
        return (
            job.input("weld.F_EXX") if weld.F_EXX else given("F_EXX", weakest, STRESS, "weakest usual electrode, E60")
        )
    of_plate = plate_tensile(job)
    if weld.f_u and weld.f_u <= of_plate:
        return job.input("weld.f_u")
    if weld.f_u:
        text = "The plate is weaker than the tensile strength given for the weld, so the weld takes the plate's."
        job.note(Note("plate.weaker_than_weld", "assumed", text, about=("weld.f_u",)))
    if weld.f_u or of_plate <= weakest:
        return given("f_u", of_plate, STRESS, "tensile strength of the plate")
    return given("f_u", weakest, STRESS, "tensile strength of the weakest usual steel, S235")


def beta_w(f_u: float) -> Term:
    """The correlation factor of a fillet weld under EN."""
    return given("beta_w", next(beta for most, beta in _BETA_W if f_u <= most), note="correlation")
