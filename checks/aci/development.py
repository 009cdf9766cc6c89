"""Development of anchor reinforcement on both sides of the breakout surface, 17.5.2.1 with 25.4.

Every edition takes the lengths of ACI 318-19, not shortened for excess steel. Where the bars' spacing or cover is
unknown, the length is calculated with the worst and with the best, and they are asked for only if that decides.
"""

import math
from typing import NamedTuple

from anchor_bim.checks.aci.basis import Aci, psi_constant
from anchor_bim.checks.common import bars as placing
from anchor_bim.checks.common.product_limits import DEFAULT_COVER
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import INCH, LENGTH, PSI, Dimension
from anchor_bim.checks.engine.job import not_given
from anchor_bim.checks.engine.terms import Term, constant, given, greatest, least, sqrt, step

CLAUSE = "ACI 318-19 25.4"
_LEAST_COVER = 0.75 * INCH
_SHORTEST_HOOK = 6 * INCH
_NO_6, _NO_11 = 0.76 * INCH, 1.42 * INCH
_BARS = Note(
    "bars.uncoated",
    "convention",
    "Anchor reinforcement is deformed and has no epoxy coating. Its tension bars are cast upright.",
)


class Confinement(NamedTuple):
    """What surrounds a bar."""

    spacing: float
    side_cover: float
    psi_t: float = 1.0
    """1.3 for a bar that may have 12 in. of fresh concrete below it."""


def _inch_pound(value: float, length: float) -> Term:
    dimension = Dimension(-0.5, length)
    return constant(value * dimension.size("us"), dimension)


def _stress_ratio(aci: Aci) -> Term:
    lightweight = given("lambda_bar", 0.75 if aci.lightweight < 1 else 1.0, note="lightweight factor", clause=CLAUSE)
    return aci.job.input("reinforcement.f_y") / (lightweight * sqrt(least(aci.f_c, psi_constant(10_000))))


def l_d(aci: Aci, d_b: Term, setting: Confinement) -> Term:
    """Development length of a straight bar, 25.4.2.4, with K_tr = 0."""
    size, f_y = float(d_b), aci.job.need("reinforcement.f_y") / PSI
    c_b = given("c_b", min(setting.side_cover + size / 2, setting.spacing / 2, 2.5 * size), LENGTH, "at most 2.5 d_b")
    psi_t = given("psi_t", setting.psi_t, note="casting position", clause=CLAUSE)
    psi_s = given("psi_s", 0.8 if size <= _NO_6 else 1.0, note="bar size", clause=CLAUSE)
    psi_g = given("psi_g", 1.0 if f_y <= 61_000 else 1.15 if f_y <= 81_000 else 1.3, note="grade", clause=CLAUSE)
    length = _inch_pound(3 / 40, 1) * _stress_ratio(aci) * psi_t * psi_s * psi_g / (c_b / d_b) * d_b
    return step("l_d", greatest(length, constant(12 * INCH, LENGTH)), LENGTH, f"{CLAUSE}.2.4")


def l_dh(aci: Aci, d_b: Term, setting: Confinement) -> Term:
    """Development length of a standard hook, 25.4.3.1."""
    size = float(d_b)
    wide, covered = (size <= _NO_11 and room >= 5.999 * size for room in (setting.spacing, setting.side_cover))
    psi_r = given("psi_r", 1.0 if wide else 1.6, note="spacing of the hooks", clause=CLAUSE)
    psi_o = given("psi_o", 1.0 if covered else 1.25, note="cover beside the hooks", clause=CLAUSE)
    psi_c = step("psi_c_bar", least(1, aci.f_c / psi_constant(15_000) + 0.6), clause=CLAUSE)
    length = _inch_pound(1 / 55, 0.5) * _stress_ratio(aci) * psi_r * psi_o * psi_c * d_b**1.5
    return step("l_dh", greatest(length, 8 * d_b, constant(_SHORTEST_HOOK, LENGTH)), LENGTH, f"{CLAUSE}.3.1")


def _needed(aci: Aci, least_side_cover: float, *, hooked: bool, psi_t: float = 1.0) -> tuple[Term, Term]:
    """The length that one end of a bar needs with the best setting that it may have, and with the worst."""
    bars, d_b = aci.job.connection.reinforcement, aci.job.input("reinforcement.bar_diameter", "d_b")
    best = Confinement(bars.bar_spacing or math.inf, bars.side_cover or math.inf, psi_t)
    worst = Confinement(
        bars.bar_spacing or 2 * float(d_b), bars.side_cover or max(least_side_cover, _LEAST_COVER), psi_t
    )

    def length(setting: Confinement) -> Term:
        straight = l_d(aci, d_b, setting)
        return min(l_dh(aci, d_b, setting), straight, key=float) if hooked else straight

    return length(best), length(worst)


def _require_inside(aci: Aci, available: tuple[float, float], needed: tuple[Term, Term], *unknown: str) -> None:
    """Record the limit inside the breakout body, or ask where its best and worst values disagree."""
    job, bars = aci.job, aci.job.connection.reinforcement
    if available[1] >= float(needed[1]):
        job.limit("min_anchorage_length", available[1], float(needed[1]), needed[1].clause)
    elif available[0] < float(needed[0]):
        job.limit("min_anchorage_length", available[0], float(needed[0]), needed[0].clause)
    else:
        best, worst = (job.text(float(length)) for length in needed)
        text = (
            f"The bars have {job.text(available[1])} inside the breakout body. They need {best} at best and {worst} at "
            f"worst, by their spacing and cover ({CLAUSE})."
        )
        asks = (f"reinforcement.{name}" for name in ("bar_spacing", "side_cover", *unknown) if not getattr(bars, name))
        job.note(Note("bars.setting_unknown", "blocks", text, asks=tuple(asks)))


def develop_tension_bars(aci: Aci) -> tuple[Term, ...]:
    """Require the tension bars to be developed above and below the cone, and return the lengths as steps."""
    job, bars, h_ef = aci.job, aci.job.connection.reinforcement, float(aci.h_ef)
    job.limit("max_bar_distance", bars.bar_distance, h_ef / 2, "ACI 318-19 R17.5.2.1")
    most, usual = (
        placing.surface_depth(job) - placing.top_cover(job, cover) for cover in (_LEAST_COVER, DEFAULT_COVER)
    )
    unknown = [] if bars.bar_diameter else ["bar_diameter"]
    unknown += [] if bars.bar_distance or bars.anchorage_length else ["bar_distance"]
    if unknown:
        if most < _SHORTEST_HOOK:
            job.limit("min_anchorage_length", max(most, 0), _SHORTEST_HOOK, f"{CLAUSE}.3.1")
        job.note(*(not_given(f"reinforcement.{name}") for name in unknown))
        return ()
    job.note(_BARS)
    if bars.anchorage_length:
        most = usual = float(placing.stated_length(job, "tension", most))
    beside = placing.side_cover(job, job.need("reinforcement.bar_diameter"), h_ef / 2)
    inside = _needed(aci, beside, hooked=bars.hooked)
    _require_inside(aci, (max(most, 0), max(usual, 0)), inside, "top_cover")
    best, worst = _needed(aci, beside, hooked=bars.outer_hook)
    placing.require_outer_length(job, float(best), float(worst), 3 * INCH, CLAUSE)
    return given("l_1", usual, LENGTH, "length of each bar inside the breakout body"), inside[1], worst


def develop_shear_bars(aci: Aci) -> tuple[Term, ...]:
    """Require the shear bars to be developed in the breakout body. Ties and loops round the anchors need no length."""
    job, bars = aci.job, aci.job.connection.reinforcement
    if bars.loops:
        text = "The shear bars are closed ties or loops round the anchors, so they need no length in the breakout body."
        job.note(Note("bars.loops", "info", text))
        return ()
    if not (bars.shear_anchorage_length or bars.anchorage_length) or not bars.bar_diameter:
        text = "It is unknown how the shear bars are developed in the breakout body."
        remedy = (
            "Under [reinforcement] set `loops = true` for closed ties or hairpins round the anchors, or give "
            "`shear_anchorage_length` and `bar_diameter`."
        )
        names = ("loops", "shear_anchorage_length", "bar_diameter")
        job.note(Note("bars.shear_unknown", "blocks", text, remedy, tuple(f"reinforcement.{name}" for name in names)))
        return ()
    job.note(_BARS)
    room = math.inf if job.connection.shear_lug.width else float(job.layout.edge_distances.min())
    inside = placing.stated_length(job, "shear", room)
    needed = _needed(aci, job.concrete.cover or 0.0, hooked=bars.hooked, psi_t=1.3)
    _require_inside(aci, (float(inside), float(inside)), needed)
    return inside, needed[1]
