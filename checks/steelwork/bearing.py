"""Bearing under the plate as a uniform block: AISC Design Guide 1, and the T-stub of EN 1993-1-8."""

from functools import lru_cache, partial

import numpy as np
import shapely

from anchor_bim.checks.data.loads import AXIAL
from anchor_bim.checks.data.modes import MODES, modes_with
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.data.units import AREA, LENGTH, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Missing
from anchor_bim.checks.engine.terms import Term, given, sqrt, step
from anchor_bim.checks.mechanics.anchor_forces import contact_area
from anchor_bim.checks.mechanics.bearing_block import least_pressure
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.geometry.arrays import Bools, Floats, Ints
from anchor_bim.geometry.plan.confinement import confinement
from anchor_bim.geometry.plan.face import Face, polygons_in

_MOST_RESERVE = 2.0
_WIDER = 1.25
"""The step between the bearing widths that are tried."""

_GROUT = Note("plate.grout_strength", "convention", "The grout is at least as strong as the concrete.")
_LARGE_MOMENT = Note(
    "plate.large_moment",
    "assumed",
    "Bearing at exactly 1.00 is the block of a large moment: the concrete is at its strength, and the anchors take "
    "more than their elastic force, within their own strength.",
)
_ON_THE_TOE = Note(
    "plate.toe",
    "assumed",
    "The member stands beside the anchors, so the plate bears at its toe, which the codes' effective area does not "
    "cover. The peak pressure of the analysis is taken where it is the lower.",
)
_OVERHANGS = Note(
    "plate.member_overhangs",
    "assumed",
    "The member stands beyond the concrete, so bearing is checked on all the plate that touches it.",
)
_WIDER_BLOCK = Note(
    "plate.wider_block",
    "assumed",
    "Bearing at exactly 1.00 may be a block wider than c, at a stress so much lower that the plate's moment is the "
    "same.",
)


def bearing_strength(steel: Steelwork, contact: Face, *, confined: bool = True) -> Term:
    """f_jd of EN 1993-1-8 (6.6), or the available stress of AISC 360 (J8-2), which is that of ACI 318."""
    job = steel.job
    face, depth = job.layout.face, job.need("concrete.thickness")
    if steel.is_en:
        clause = "EN 1993-1-8 6.2.5"
        k_j = given("k_A", confinement(face, contact, depth / 2, 3.0), note="k_j = sqrt(A_c1 / A_c0), at most 3")
        if not confined:
            k_j = given("k_A", 1.0, note="k_j of a thick pad of grout, which nothing confines")
        f_cd = job.input("concrete.strength", "f_ck") / given("gamma_c", job.connection.factors.gamma_Mc or 1.5)
        return step(
            "sigma_lim", given("beta_j", 2 / 3, note="joint coefficient", clause=clause) * k_j * f_cd, STRESS, clause
        )
    f_c = job.input("concrete.strength", "f_c")
    if job.method.steel_code == "asd" and job.connection.allowable.material == "masonry":
        job.mark_unconfirmed("the allowable bearing stress of masonry")
        return step("sigma_lim", 0.25 * f_c, STRESS, "allowable bearing stress")
    k_A = given("k_A", confinement(face, contact, 2 * depth, 2.0), note="sqrt(A_2 / A_1), at most 2")
    return step("sigma_lim", steel.design(0.85 * f_c * k_A, 0.65, 2.31, "AISC 360 J8"), STRESS, "AISC 360 J8")


def plate_bearing(steel: Steelwork) -> list[Batch]:
    """The check of bearing: all over a rigid plate, and near the member under a flexible one."""
    job, contact = steel.job, contact_area(steel.job.connection)
    cases = np.flatnonzero(job.forces.plate.bearing[:, 0] > 0)
    if not len(cases) or contact is None or job.plate.outline is None:
        return []
    if job.inputs.plate.grout_pad:
        job.note(_GROUT)
    if not _is_grout_too_thick(steel, contact):
        return _bearing(steel, contact, cases, bearing_strength(steel, contact))
    thick = "The grout is thicker than a fifth of the plate's width, which is beyond beta_j = 2/3"
    unconfined = _bearing(steel, contact, cases, bearing_strength(steel, contact, confined=False))
    if unconfined[0].highest <= 1 + ROUNDING:
        text = f"{thick}, so bearing takes no help from the concrete around the plate."
        job.note(Note("plate.thick_grout", "assumed", text))
        return unconfined
    confined = _bearing(steel, contact, cases, bearing_strength(steel, contact))
    if confined[0].highest > 1 + ROUNDING:
        return confined
    text = f"{thick}, and as an unconfined pad it bears at {unconfined[0].highest:.2f}."
    remedy = "Make the grout thinner or the plate larger, or check the joint by hand."
    raise Missing(Note("plate.grout_too_thick", "blocks", text, remedy))


def _bearing(steel: Steelwork, contact: Face, cases: Ints, strength: Term) -> list[Batch]:
    job = steel.job
    limit, loads = float(strength), job.cases.actions[cases][:, AXIAL]
    block = least_pressure(contact, job.positions, loads, job.forces.tension[cases], limit)
    if (over := block > limit).any():
        wider = least_pressure(contact, job.positions, loads[over], _available_tension(steel)[cases[over]], limit)
        block[over] = np.maximum(wider, limit)
        if (wider <= limit).any():
            job.note(_LARGE_MOMENT)
    whole = _batch(cases, block, strength, given("A_1", contact.area, AREA, "area of the plate on concrete"))
    if steel.analysis is None:
        return [whole]
    footprint, peak = steel.analysis.spec.footprint, np.full(len(cases), np.inf)
    toe = _on_the_toe(steel, footprint, cases)
    if toe.any():
        peak[toe] = steel.analysis.peak_pressures(steel.loaded)[cases[toe]]
        job.note(_ON_THE_TOE)
    return steel.with_grade(partial(_on_effective_area, steel, footprint, contact, whole, peak), "bearing")


def _batch(cases: Ints, pressure: Floats, strength: Term, *about: Term) -> Batch:
    demand = given("sigma_max", pressure, STRESS, "uniform pressure that balances the load with the anchors")
    return Batch("plate_bearing", cases, demand, strength, strength.clause, (), measured=about)


def _on_effective_area(
    steel: Steelwork, footprint: Face, contact: Face, whole: Batch, peak: Floats, f_y: Term
) -> list[Batch]:
    """Bearing within the width c of the member. `whole` is that on all the plate, and `peak` caps the pressure."""
    job, cases, strength = steel.job, whole.cases, whole.capacity
    t, f_yd = job.input("plate.thickness", "t_p"), steel.yielding(f_y)
    # EN 1993-1-8 (6.5) keeps the overhang elastic; the guide lets it reach its plastic moment.
    c = step("c", t * sqrt(f_yd / ((3 if steel.is_en else 2) * strength)), LENGTH, strength.clause, "bearing width")
    area = _effective(footprint, contact, round(float(c), 2))
    if area is contact or (not steel.is_en and whole.highest * _overhang(footprint, contact) ** 2 <= float(c) ** 2):
        return [whole]
    if area.area < 1:
        job.note(_OVERHANGS)
        return [whole]
    limit, loads, tension = float(strength), job.cases.actions[cases][:, AXIAL], _available_tension(steel)[cases]
    pressure = np.minimum(least_pressure(area, job.positions, loads, tension, limit), peak)
    over = pressure > limit
    if over.any():
        eased = _at_lower_stress(footprint, contact, float(c), job.positions, loads[over], tension[over], limit)
        pressure[over] = np.clip(eased, limit, pressure[over])
        if (eased <= limit).any():
            job.note(_WIDER_BLOCK)
    A_eff = given("A_eff", area.area, AREA, "the member's footprint, grown by c within the plate")
    return [_batch(cases, np.maximum(pressure, whole.demand.value), strength, c, A_eff)]


def _on_the_toe(steel: Steelwork, footprint: Face, cases: Ints) -> Bools:
    """Whether, in each case, the compression acts past the nearest anchor from a member that stands beside them."""
    anchors = shapely.MultiPoint(steel.job.positions).convex_hull
    member, nearest = shapely.get_coordinates(shapely.shortest_line(footprint.centroid, anchors))
    bearing, away = steel.job.forces.plate.bearing[cases], nearest - member
    return np.asarray(((bearing[:, 1:] / bearing[:, :1] - nearest) @ away > 0) & (away @ away > 1))


def _at_lower_stress(
    footprint: Face, contact: Face, c: float, positions: Floats, loads: Floats, tension: Floats, limit: float
) -> Floats:
    """The least pressure on a wider area, scaled so that `limit` stands for the stress that its overhang can carry.

    Weaker concrete has a wider c and so a longer lever arm. What passes on it has to pass on stronger concrete too.
    """
    best, rows, growth = np.full(len(loads), np.inf), np.arange(len(loads)), 1.0
    while len(rows):
        growth *= _WIDER
        area = _effective(footprint, contact, round(c * growth, 2))
        found = growth**2 * least_pressure(area, positions, loads[rows], tension[rows], limit / growth**2)
        better = found < best[rows]
        best[rows[better]] = found[better]
        rows = rows[better & (found > limit) & (area is not contact)]
    return best


def _available_tension(steel: Steelwork) -> Floats:
    """The most tension that each anchor may take in each case.

    A wider block has a shorter lever arm, so it draws on what the anchors and the plate have left, up to twofold.
    """
    job = steel.loaded
    in_shear = modes_with(direction="shear")
    r_N, r_V = job.highest(MODES.keys() - in_shear - {"interaction"}), job.highest(in_shear)
    linear = job.highest(("interaction",)) <= r_N + r_V + 1e-9
    of_anchors = (1 - r_V) / np.maximum(r_N, 1e-9) * linear * (r_N > 0)
    of_plate = 1 / np.maximum(steel.job.highest(("plate_bending",)), 1e-9)
    reserve = np.clip(np.minimum(of_anchors, of_plate), 1, _MOST_RESERVE)
    return np.asarray(job.forces.tension * reserve[:, None])


@lru_cache(maxsize=1024)
def _effective(footprint: Face, contact: Face, c: float) -> Face:
    area = polygons_in(footprint.buffer(c, join_style="mitre", mitre_limit=1.5).simplify(0.05).intersection(contact))
    return contact if area.area > 0.9999 * contact.area else area


@lru_cache(maxsize=256)
def _overhang(footprint: Face, contact: Face) -> float:
    """The least width that takes in the whole plate."""
    low, high = 0.0, contact.length
    while high - low > 0.002 * high + 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if _effective.__wrapped__(footprint, contact, middle) is contact else (middle, high)
    return high


def _is_grout_too_thick(steel: Steelwork, contact: Face) -> bool:
    """Whether the pad is thicker than a fifth of the plate's width, EN 1993-1-8 6.2.5(7)."""
    plate = steel.job.inputs.plate
    if not (steel.is_en and plate.grout_pad and plate.grout_thickness):
        return False
    corners = shapely.get_coordinates(shapely.oriented_envelope(contact))
    return bool(plate.grout_thickness > 0.2 * np.hypot(*np.diff(corners, axis=0).T).min() + 1e-6)
