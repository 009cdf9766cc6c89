"""The hand methods that a reviewer knows, for one load case. They are printed beside the analysis and decide nothing.

They take a rectangular plate under a centred I section or tube, with a moment about one axis at most.
"""

import math
from typing import NamedTuple

import numpy as np
import shapely

from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, MOMENT, STRESS
from anchor_bim.checks.engine.job import Missing
from anchor_bim.checks.engine.terms import PI, Term, given, greatest, least, sqrt, step
from anchor_bim.checks.mechanics.anchor_forces import contact_area
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.checks.steelwork.bearing import bearing_strength
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.face import Face

GUIDE, T_STUB = "Design Guide 1", "EN 1993-1-8 6.2.4"
_BESIDE = "for comparison only"
_SHORTEST_BLOCK = 0.4
"""The shortest bearing length that loads a whole strip, as a part of the side cantilever n. The guide's examples go
down to Y = 0.44 n. That moment does not fall with the load, so a shorter block loads the cantilever in part."""


class _Base(NamedTuple):
    """A base as the hand methods see it. Lengths are along the lever arm, and widths across it."""

    shape: str
    """`i`, `weak` for an I section bent about its web, `box` or `pipe`."""
    N: Term
    B: Term
    d: Term
    b: Term
    wall: Term
    row: Floats
    """The positions, along and across, of the anchors that lift most."""
    P: Term
    M: Term


def by_hand(steel: Steelwork, f_Rd: Term, case: int) -> list[Term]:
    """The results to print, each with the steps behind it; none where the method does not apply."""
    if (base := _base(steel, case)) is None:
        return []
    try:
        return _t_stub(steel, base, f_Rd) if steel.is_en else _design_guide(steel, base, f_Rd, case)
    except Missing:
        return []


def _base(steel: Steelwork, case: int) -> _Base | None:
    job, section = steel.job, steel.footprint
    plate, (N, _, _, Mx, My, _) = job.inputs.plate.outline, steel.loaded.cases.actions[case].tolist()
    if (
        plate is None
        or section is None
        or job.inputs.plate.standoff
        or min(abs(Mx), abs(My)) > 0.05 * math.hypot(Mx, My)
    ):
        return None
    boxes = np.array([plate.bounds, section.bounds]).reshape(2, 2, 2)
    if plate.area < 0.98 * plate.envelope.area or np.abs(boxes.sum(axis=1)).max() > 4:
        return None
    along = int(abs(Mx) >= abs(My))
    (length, width), (depth, breadth) = (boxes[:, 1] - boxes[:, 0])[:, [along, 1 - along]].tolist()
    if (found := _shape(section, along)) is None:
        return None
    anchors = job.positions[:, [along, 1 - along]] * [math.copysign(1, Mx if along else -My), 1]
    return _Base(
        found[0],
        given("N_p", length, LENGTH, "length of the plate"),
        given("B_p", width, LENGTH, "width of the plate"),
        given("d_c", depth, LENGTH, "depth of the member"),
        given("b_c", breadth, LENGTH, "width of the member"),
        given("t_f", found[1], LENGTH, "its flange or wall"),
        anchors[anchors[:, 0] > anchors[:, 0].max() - 1],
        given("P", -N, FORCE, "compression"),
        given("M", max(abs(Mx), abs(My)), MOMENT, "moment"),
    )


def _shape(section: Face, along: int) -> tuple[str, float] | None:
    """The kind of section and the thickness of its outer wall."""
    filled, corner = section.convex_hull.area / section.envelope.area, np.array(section.bounds[2:])
    if shapely.get_num_interior_rings(section) == 1:
        shape = "box" if filled > 0.93 else "pipe" if abs(filled - math.pi / 4) < 0.02 else None
        return (shape, 2 * section.area / section.length) if shape else None
    if filled < 0.93 or not section.covers(shapely.Point(0, 0)):
        return None
    for web in (0, 1):
        ends = np.where(np.arange(2) == web, [[-2], [2]], 0.6) * corner
        flanges = section.intersection(shapely.LineString(ends))
        if shapely.get_num_geometries(flanges) == 2:
            return "i" if web == along else "weak", flanges.length / 2
    return None


def _design_guide(steel: Steelwork, base: _Base, f_Rd: Term, case: int) -> list[Term]:
    """The thicknesses that Design Guide 1 asks for, in bearing and in tension."""
    job, (shape, N, B, d, b, t_f, row, P, M) = steel.job, base

    def thickness(symbol: str, moment: Term, note: str) -> Term:
        per_width = step(f"m_{symbol}", moment, FORCE, GUIDE, "moment per unit width")
        return step(f"t_{symbol}", sqrt(4 * per_width / f_Rd), LENGTH, GUIDE, note)

    if job.forces.plate.bearing[case, 0] <= 0:
        r = given("r", float(job.forces.tension[case].max()), FORCE, "rod force under a rigid plate")
        return [thickness("tension", r / 2, f"thickness for uplift, spread at 45 degrees; {_BESIDE}")]
    if (contact := contact_area(job.connection)) is None or contact.area < 0.98 * float(N * B):
        return []
    f_max = given("f_p_max", float(bearing_strength(steel, contact)), STRESS, "bearing strength")
    m = step("m", (N - (0.95 if shape in ("i", "box") else 0.8) * d) / 2, LENGTH, GUIDE)
    n = step("n", (B - (0.95 if shape in ("weak", "box") else 0.8) * b) / 2, LENGTH, GUIDE)
    bearing = f"thickness for bearing; {_BESIDE}"
    if float(M) == 0:
        arms = [m, n]
        if shape in ("i", "weak"):
            X = step("X", least(1, 4 * d * b / (d + b) ** 2 * P / (f_max * B * N)), clause=GUIDE)
            arms.append(step("lambda_n", least(1, 2 * sqrt(X) / (1 + sqrt(1 - X))) * sqrt(d * b) / 4, LENGTH, GUIDE))
        return [thickness("bearing", P * greatest(*arms) ** 2 / (2 * B * N), bearing)]
    f, T = given("f", float(row[0, 0]), LENGTH, "from the axis to the rods"), None
    if float(M) <= float(P * (N / 2 - P / (2 * f_max * B))):
        Y = step("Y", N - 2 * M / P, LENGTH, GUIDE, "small moment")
        f_p = step("f_p", P / (B * Y), STRESS, GUIDE)
    elif 0 < float(2 * (M + P * f) / (f_max * B)) <= float(f + N / 2) ** 2:
        Y = step("Y", f + N / 2 - sqrt((f + N / 2) ** 2 - 2 * (M + P * f) / (f_max * B)), LENGTH, GUIDE, "large moment")
        f_p, T = f_max, step("T", f_max * B * Y - P, FORCE, GUIDE)
    else:
        return []
    found = [thickness("bearing", f_p * m**2 / 2 if float(Y) >= float(m) else f_p * Y * (m - Y / 2), bearing)]
    if float(Y) >= _SHORTEST_BLOCK * float(n):
        found.append(thickness("side", f_p * n**2 / 2, f"thickness for bearing beside the member; {_BESIDE}"))
    else:
        narrow = "thickness for bearing beside the member, from the narrow block's own force"
        found.append(thickness("side", f_p * Y * (n - Y / 2), f"{narrow}; {_BESIDE}"))
    x = step("x", f - d / 2 + t_f / 2 if shape in ("i", "box") else f - 0.4 * d, LENGTH, GUIDE)
    if T is not None and float(T) > 0 and float(x) > 0:
        found.append(thickness("tension", T * x / B, f"thickness for the rods; {_BESIDE}"))
    return found


def _t_stub(steel: Steelwork, base: _Base, f_Rd: Term) -> list[Term]:
    """The T-stub of Table 6.6 for a row of two anchors outside a flange, under the force of Table 6.7."""
    job, (shape, N, B, d, _, t_f, row, P, M) = steel.job, base
    if shape != "i" or len(row) != 2 or row[0, 0] < float(d) / 2 + job.need("anchor.diameter") / 2:
        return []
    z_T, z_C = (
        given("z_T", float(row[0, 0]), LENGTH, "from the axis to the anchors"),
        step("z_C", (d - t_f) / 2, LENGTH),
    )
    both_lift = float(M + P * z_T) < 0
    F = step("F_T_Ed", M / (2 * z_T) - P / 2 if both_lift else (M - P * z_C) / (z_T + z_C), FORCE, "Table 6.7", _BESIDE)
    leg = job.inputs.weld.leg or (job.inputs.weld.throat or 0) * math.sqrt(2)
    m = step("m_x", z_T - d / 2 - 0.8 * given("w", leg, LENGTH, "leg of the weld"), LENGTH)
    if float(F) <= 0 or float(m) <= 0:
        return []
    p, t = given("p", float(np.ptp(row[:, 1])), LENGTH, "gauge"), job.input("plate.thickness", "t_p")
    e_x, e = step("e_x", N / 2 - z_T, LENGTH), step("e", (B - p) / 2, LENGTH)
    hinge = 2 * m + 0.625 * e_x
    l_2 = step("l_eff_2", least(2 * hinge, e + hinge, B / 2, p / 2 + hinge), LENGTH, "Table 6.6")
    l_1 = step("l_eff_1", least(l_2, 2 * PI * m, PI * m + p, PI * m + 2 * e), LENGTH, "Table 6.6")
    M_1, M_2 = (step(f"M_pl_{k}", length * t**2 * f_Rd / 4, MOMENT, T_STUB) for k, length in ((1, l_1), (2, l_2)))
    A_s = given("A_s", job.need("anchor.A_se"), AREA, "stressed area of an anchor")
    F_3 = step("F_T_3", 2 * 0.9 * job.input("anchor.f_uta", "f_ub") * A_s / 1.25, FORCE, T_STUB, "anchor steel")
    L_b = 8 * job.need("anchor.diameter") + (job.inputs.plate.grout_thickness or 0) + float(t)
    if L_b > float(8.8 * m**3 * A_s / (l_1 * t**3)):
        modes = [step("F_T_12", 2 * M_1 / m, FORCE, T_STUB, "no prying")]
    else:
        n = step("n", least(e_x, 1.25 * m), LENGTH)
        modes = [step("F_T_1", 4 * M_1 / m, FORCE, T_STUB), step("F_T_2", (2 * M_2 + n * F_3) / (m + n), FORCE, T_STUB)]
    return [F, step("F_T_Rd", least(*modes, F_3), FORCE, T_STUB, f"T-stub in tension; {_BESIDE}")]
