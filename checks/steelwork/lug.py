"""The steel of a shear lug, its weld and the plate above it: Design Guide 1 for a flat lug, SCI P398 for an I stub."""

import math
from collections.abc import Iterator

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, MOMENT, PER_LENGTH, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import PI, Term, given, greatest, least, sqrt, step
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.checks.steelwork.grades import graded, plate_yield, weld_tensile
from anchor_bim.checks.steelwork.weld import least_throat, size_text
from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.geometry.plan.layout import turned

_ON_ONE_SIDE = 2 / 3
"""The part of the lug's moment that bends the plate on one side of it. Design Guide 1's example 4.7-5 has 0.64."""


def lowered(actions: Floats, arm: float) -> Floats:
    """The same actions about a point that is `arm` deeper."""
    moved = actions.copy()
    moved[:, 3:5] += arm * actions[:, [2, 1]] * [-1, 1]
    return moved


def gap_under(job: Job) -> float:
    """The height of the plate above the concrete."""
    return job.need("plate.grout_thickness") if job.plate.grout_pad else job.plate.standoff


def resolved(job: Job, shear: Floats) -> tuple[Term, Term]:
    """Rows of Vx and Vy as the shear normal to the lug's face, and that along it."""
    on_face, on_edge = np.abs(turned(shear, np.radians(job.connection.shear_lug.angle))).T
    return given("V_face", on_face, FORCE, "shear normal to the lug"), given("V_edge", on_edge, FORCE, "shear along it")


class LugSteel:
    """The lug as a cantilever from the plate, in the cases whose shear it carries."""

    def __init__(self, steel: Steelwork, cases: Ints) -> None:
        self._steel, self._cases = steel, cases
        job, lug = steel.job, steel.job.connection.shear_lug
        self._clause = "SCI P398" if steel.is_en else "Design Guide 1"
        self._V_face, self._V_edge = resolved(job, job.cases.actions[cases, 1:3])
        self._b, self._h = job.input("shear_lug.width", "b_sl"), job.input("shear_lug.thickness", "t_sl")
        self._is_stub = bool(lug.flange)
        gap, depth = given("h_g", gap_under(job), LENGTH, "grout or gap"), job.input("shear_lug.depth", "h_sl")
        self._e = step("e", gap + depth / (3 if steel.is_en else 2), LENGTH, self._clause, "lever arm")
        self._M_face = step("M_face", self._V_face * self._e, MOMENT, self._clause)
        self._M_edge = step("M_edge", self._V_edge * self._e, MOMENT, self._clause)
        self._thickest = lug.flange or float(self._h)

    def _strengths(self) -> tuple[Term, Term]:
        job = self._steel.job
        return graded(job, "shear lug", job.connection.shear_lug.steel, self._thickest, ("shear_lug.steel",))

    def _flange_force(self) -> Term:
        t_f = self._steel.job.input("shear_lug.flange", "t_fs")
        return step("N_sec", self._M_face / (self._h - t_f), FORCE, self._clause, "force in a flange")

    def steel(self) -> Iterator[Batch]:
        """The checks of the lug in bending and in shear."""
        steel, (f_y, f_u) = self._steel, self._strengths()
        bending, shear = self._stub_stresses() if self._is_stub else self._flat_stresses()
        if steel.is_en:
            f_b, f_v = steel.yielding(f_y), steel.yielding(f_y) / sqrt(Term(3.0))
        else:
            f_b, f_v = least(0.9 * f_y, 0.75 * f_u), 0.6 * least(f_y, 0.75 * f_u)
        for name, symbol, demand, strength in (("bending", "sigma_pl", bending, f_b), ("shear", "tau", shear, f_v)):
            stress, limit = step(symbol, demand, STRESS, self._clause), step("f_Rd", strength, STRESS, self._clause)
            yield Batch("lug_steel", self._cases, stress, limit, self._clause, (), name)

    def _flat_stresses(self) -> tuple[Term, Term]:
        b, t = self._b, self._h
        bending = 4 * self._M_face / (b * t**2) + 4 * self._M_edge / (t * b**2)
        return bending, sqrt(self._V_face**2 + self._V_edge**2) / (b * t)

    def _stub_stresses(self) -> tuple[Term, Term]:
        job, b = self._steel.job, self._b
        t_f, t_w = job.input("shear_lug.flange", "t_fs"), job.input("shear_lug.web", "t_ws")
        r = given("r", job.connection.shear_lug.root_radius or 0.0, LENGTH, "root radius")
        A_v = step("A_v", (self._h - t_f) * t_w + (4 - PI) * r**2 + 2 * r * t_f, AREA, "EN 1993-1-1 6.2.6")
        bending = self._flange_force() / (b * t_f) + 2 * self._M_edge / (t_f * b**2)
        return bending, greatest(self._V_face / A_v, self._V_edge / (2 * b * t_f))

    def weld(self) -> Iterator[Batch]:
        """The check of the fillets on both faces. Without their size, a note gives the size that is needed."""
        steel, job, lug = self._steel, self._steel.job, self._steel.job.connection.shear_lug
        tensile = weld_tensile(job)
        if steel.is_en and lug.steel:
            own = self._strengths()[1]
            tensile = own if float(own) < float(tensile) else tensile
        strength, smallest = steel.weld_strength(tensile), least_throat(job, self._thickest)
        leg = given("w", lug.weld_leg or 0.0, LENGTH, "leg of the lug's weld")
        force = step("F_w", self._stub_weld() if self._is_stub else self._flat_weld(leg), PER_LENGTH, self._clause)
        if not lug.weld_leg:
            size = size_text(job, max(smallest, float(np.max(force.value)) / float(strength)))
            text = f"The weld of the shear lug is not given, and not checked. Fillets on both faces need {size}."
            job.note(Note("plate.no_lug_weld", "assumed", text, asks=("shear_lug.weld_leg",)))
            return
        steel.limit_weld(lug.weld_leg / math.sqrt(2), smallest)
        demand = step("tau_w", force / step("a", leg / sqrt(Term(2.0)), LENGTH), STRESS, steel.weld_clause)
        yield Batch("lug_weld", self._cases, demand, strength, steel.weld_clause, ())

    def _flat_weld(self, leg: Term) -> Term:
        """The force per length, less AISC's directional increase. EN's simplified method has none."""
        b = self._b
        arm = step("z_w", self._h + 2 * leg / 3, LENGTH, self._clause, "distance between the fillets")
        pull = self._M_face / (arm * b) + 3 * self._M_edge / b**2
        across = step("F_t", sqrt(pull**2 + (self._V_face / (2 * b)) ** 2), PER_LENGTH, self._clause, "across the weld")
        force = step("F_r", sqrt(across**2 + (self._V_edge / (2 * b)) ** 2), PER_LENGTH, self._clause)
        if self._steel.is_en:
            return force
        return force / step("k_ds", 1 + 0.5 * (across / force) ** 1.5, clause="AISC 360 J2.4")

    def _stub_weld(self) -> Term:
        """The force per length on the flanges, by the directional method, or on the web."""
        b, t_f = self._b, self._steel.job.input("shear_lug.flange", "t_fs")
        pull = self._flange_force() / (2 * b) + 1.5 * self._M_edge / b**2
        flange = step("F_flange", sqrt(2 * pull**2 / 3 + (self._V_edge / (4 * b)) ** 2), PER_LENGTH, self._clause)
        return greatest(flange, step("F_web", self._V_face / (2 * (self._h - 2 * t_f)), PER_LENGTH, self._clause))

    def plate(self) -> Iterator[Batch]:
        """The check of the plate's bending beside a flat lug, over the lug's width."""
        steel, job = self._steel, self._steel.job
        if self._is_stub:
            text = (
                "The flanges of the shear stub bear against the member above the plate, which is not checked for that."
            )
            job.note(Note("plate.stub_support", "assumed", text))
        elif job.inputs.plate.thickness and not job.plate.rigid:
            part = given("k_side", _ON_ONE_SIDE, note="part of the moment on one side of the lug")
            stress = 4 * part * self._M_face / (self._b * job.input("plate.thickness", "t_p") ** 2)
            demand, f_Rd = step("sigma_pl", stress, STRESS), step("f_Rd", steel.yielding(plate_yield(job)), STRESS)
            yield Batch("plate_bending", self._cases, demand, f_Rd, "Design Guide 1", (), "beside the shear lug")


def check_lug(steel: Steelwork) -> None:
    """Check the steel of the lug in the cases in which it bears on the concrete."""
    cases = np.flatnonzero(steel.job.highest(("lug_bearing",)))
    if len(cases):
        steel.job.run(LugSteel(steel, cases), LugSteel.steel, LugSteel.weld, LugSteel.plate)
