"""What the checks of the plate share: the forces, and the design strengths of steel and welds."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from anchor_bim.checks.data.units import STRESS
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, sqrt, step
from anchor_bim.checks.steelwork.grades import beta_w
from anchor_bim.geometry.plan.face import Face

if TYPE_CHECKING:
    from anchor_bim.checks.steelwork.analysis import Analysis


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

    @property
    def weld_clause(self) -> str:
        """The clause for fillet welds."""
        return "EN 1993-1-8 4.5.3" if self.is_en else "AISC 360 J2.4"

    def weld_strength(self, tensile: Term) -> Term:
        """The design stress on the throat of a fillet, along its length."""
        if not self.is_en:
            return step("f_w", self.design(0.6 * tensile, 0.75, 2.0, self.weld_clause), STRESS, self.weld_clause)
        gamma_M2 = given("gamma_M2", self.job.connection.factors.gamma_M2, note="welds")
        return step("f_w", tensile / (sqrt(Term(3.0)) * beta_w(float(tensile)) * gamma_M2), STRESS, self.weld_clause)

    def limit_weld(self, throat: float, least: float) -> None:
        """Record the limit on a fillet's size, as a throat under EN and as a leg under AISC."""
        if self.is_en:
            self.job.limit("min_weld_throat", throat, least, "EN 1993-1-8 4.5.2")
        else:
            self.job.limit("min_weld_leg", math.sqrt(2) * throat, math.sqrt(2) * least, "AISC 360 Table J2.4")
