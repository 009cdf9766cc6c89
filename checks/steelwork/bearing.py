"""Bearing under the plate, AISC 360 J8 and EN 1993-1-8 6.2.5.

The demand is the least pressure of any state that is in equilibrium and overloads nothing else: the uniform block of
Design Guide 1 or of the T-stub, or the elastic pressures of the analysis. It is in proportion to the load.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely

from anchor_bim.checks.data.loads import AXIAL
from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.results import ROUNDING
from anchor_bim.checks.data.units import AREA, LENGTH, STRESS
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Missing
from anchor_bim.checks.engine.terms import Term, given, least, sqrt, step
from anchor_bim.checks.mechanics.anchor_forces import contact_area
from anchor_bim.checks.mechanics.bearing_block import Reserve, least_pressure
from anchor_bim.checks.steelwork.basis import Steelwork
from anchor_bim.checks.steelwork.grades import plate_yield
from anchor_bim.geometry.arrays import Ints
from anchor_bim.geometry.plan.confinement import confinement
from anchor_bim.geometry.plan.face import Face, polygons_in

_WIDER = 1.25
"""The step between the bearing widths that are tried."""

_GROUT = Note("plate.grout_strength", "convention", "The grout is at least as strong as the concrete.")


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
    job, reserve = steel.job, _reserve(steel).only(cases)
    loads, tension = job.cases.actions[cases][:, AXIAL], steel.loaded.forces.tension[cases]
    if steel.analysis is None:
        block = least_pressure(contact, job.positions, loads, tension, float(strength), reserve)
        demand = given("sigma_max", block, STRESS, "uniform pressure that balances the load with the anchors")
        A_1 = given("A_1", contact.area, AREA, "area of the plate on concrete")
        return [Batch("plate_bearing", cases, demand, strength, strength.clause, (), measured=(A_1,))]
    t, f_yd = job.input("plate.thickness", "t_p"), steel.yielding(plate_yield(job))
    # EN 1993-1-8 (6.5) keeps the overhang elastic; the guide lets it reach its plastic moment.
    c = step("c", t * sqrt(f_yd / ((3 if steel.is_en else 2) * strength)), LENGTH, strength.clause, "bearing width")
    footprint, peak = steel.analysis.spec.footprint, steel.analysis.peak_pressures(steel.loaded)[cases]
    # The analysis may leave a case without the pressure that a rigid plate has.
    peak = np.maximum(peak, 1e-6)
    block, rows = np.full(len(cases), np.inf), np.arange(len(cases))
    for growth, area in _wider_areas(footprint, contact, float(c)):
        # A wider area takes a lower stress, under which its overhang has the same moment.
        limit = float(strength) / growth**2
        found = growth**2 * least_pressure(area, job.positions, loads[rows], tension[rows], limit, reserve.only(rows))
        better = found < block[rows]
        block[rows[better]] = found[better]
        floor = _floor(growth, footprint, contact, float(c)) * (-loads[rows, 0] + tension[rows].sum(axis=1))
        rows = rows[better & (floor < np.minimum(found, peak[rows]))]
        if not len(rows):
            break
    uniform = given(
        "sigma_block", block, STRESS, "uniform pressure within c of the member, or its equal on a wider area"
    )
    elastic = given("sigma_el", peak, STRESS, "peak pressure of the analysis")
    demand = step("sigma_max", least(uniform, elastic), STRESS, note="either state is in equilibrium")
    area = _effective(footprint, contact, round(float(c), 2))
    A_eff = given("A_eff", area.area, AREA, "the member's footprint, grown by c within the plate")
    return [Batch("plate_bearing", cases, demand, strength, strength.clause, (), measured=(c, A_eff))]


def _floor(growth: float, footprint: Face, contact: Face, c: float) -> float:
    """The least that any wider block can have for a unit of compression: its mean pressure, times its growth squared.

    The area grows no faster than the square of its width, so the very next one bounds them all.
    """
    wider = min(growth * _WIDER, max(_overhang(footprint, contact) / c, growth))
    return wider**2 / max(_effective(footprint, contact, round(c * growth * _WIDER, 2)).area, 1.0)


def _wider_areas(footprint: Face, contact: Face, c: float) -> Iterator[tuple[float, Face]]:
    """The effective area for c and for ever more than c, up to the whole plate, each with its multiple of c.

    Weaker concrete has a wider c and so a longer lever arm. What passes on it has to pass on stronger concrete too.
    """
    growth = 1.0
    while True:
        area = _effective(footprint, contact, round(c * growth, 2))
        if area is contact:
            yield (max(1.0, _overhang(footprint, contact) / c) if growth > 1 else 1.0), area
            return
        if area.area >= 1:
            yield growth, area
        growth *= _WIDER


def _reserve(steel: Steelwork) -> Reserve:
    """How the anchors and the plate are used, since a wider block has a shorter lever arm and needs more tension."""
    job = steel.loaded
    in_shear = modes_with(direction="shear", interacting=True)
    r_N, r_V = job.highest(modes_with(direction="tension")), job.highest(in_shear)
    # Where the interaction is worse than the plain sum, or the anchors were not checked, they give nothing more.
    known = (job.highest(("interaction",)) <= r_N + r_V + 1e-9) & (r_N > 0)
    growing = np.maximum(r_N, steel.job.highest(("plate_bending",)))
    return Reserve(r_V, np.where(known, growing, 1e9))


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
