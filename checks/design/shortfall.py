"""What a result lacks, sorted by the part of the base that could make up for it."""

from dataclasses import dataclass

from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.checks.data.results import ROUNDING, Result

_A_LITTLE = 1.02
"""The overload that stands for a broken limit or a gap, which have no utilisation."""
_PARTS = {
    "plate_bending": "plate",
    "plate_bearing": "bearing",
    "weld": "weld",
    "member_wall": "beyond",
    "pullout": "head",
    "side_face_blowout": "head",
    "lug_bearing": "lug",
    "lug_steel": "lug",
    "lug_weld": "lug_weld",
    "lug_breakout": "edge",
    "breakout_shear": "edge",
    "washer": "shear",
    "friction": "shear",
    "min_weld_leg": "weld",
    "min_weld_throat": "weld",
    "min_embedment": "cone",
    "min_anchorage_length": "cone",
    "max_bar_distance": "cone",
    "min_spacing": "spacing",
    "equilibrium": "spacing",
}
"""The part for each mode and limit that its material and direction do not settle."""
_ASKED = {
    "anchor.stiffness": "plate",
    "member.stiffened": "plate",
    "plate.steel": "plate",
    "member.f_y": "weld",
    "concrete.splitting_reinforcement": "splitting",
}


def _part_of(mode: str) -> str:
    if mode in _PARTS or mode not in MODES:
        return _PARTS.get(mode, "limit")
    if MODES[mode].material == "anchor":
        return "shear" if MODES[mode].direction == "shear" else "rod"
    return "edge" if MODES[mode].material == "reinforcement" and MODES[mode].direction == "shear" else "cone"


@dataclass(frozen=True)
class Shortfall:
    """The overload of each part that has one.

    plate, bearing, weld, lug, lug_weld   the steel and its bed
    rod, shear                            the anchors' steel in tension, and in shear
    head, cone, edge, splitting           the concrete at the head, in depth, at an edge, and its splitting
    spacing, limit                        a broken limit on the spacing, or any other
    beyond, input                         what no base can mend: the member's own section, and a missing input
    """

    parts: dict[str, float]
    prying: float
    """The highest anchor tension over that under a rigid plate."""

    def __getitem__(self, part: str) -> float:
        return self.parts.get(part, 0.0)

    @property
    def worst(self) -> float:
        """The highest overload."""
        return max(self.parts.values(), default=1.0)


def shortfall(result: Result) -> Shortfall:
    """What keeps this result from passing."""
    found: list[tuple[str, float]] = []
    used = {worst.check.mode: worst.check.utilisation for worst in result.worst}
    for mode, utilisation in used.items():
        if utilisation > 1 + ROUNDING and mode != "interaction":
            found.append((_part_of(mode), utilisation))
    if used.get("interaction", 0) > 1 + ROUNDING and not any(MODES[mode].interacts and used[mode] > 1 for mode in used):
        for direction in ("tension", "shear"):
            own = [mode for mode in used if MODES[mode].interacts and MODES[mode].direction == direction]
            found += [(_part_of(mode), used["interaction"] ** 0.6) for mode in own[:1]]
    for note in with_effect(result.notes, "fails"):
        found.append((_part_of(note.subjects[0] if note.subjects else ""), _A_LITTLE))
    for note in with_effect(result.notes, "blocks"):
        at_worst = max((outcome.utilisation for outcome in note.outcomes), default=0.0)
        found += [(part, min(max(at_worst, _A_LITTLE), 2.0)) for part in _parts_asked(note)]
    parts: dict[str, float] = {}
    for part, utilisation in found:
        parts[part] = max(parts.get(part, 0.0), utilisation)
    return Shortfall(parts, (result.plate and result.plate.ratio) or 1.0)


def _parts_asked(note: Note) -> list[str]:
    """The parts whose strengthening could make a question or a gap go away."""
    known = [_ASKED[key] for key in note.asks if key in _ASKED]
    if known:
        return known[:1]
    if note.outcomes:
        return ["cone", "shear" if "plate.holes" in note.asks else "rod"]
    area = note.code.partition(".")[0]
    if area == "bars":
        return ["cone"]
    tables = {key.partition(".")[0] for key in note.asks}
    is_input = area in ("input", "loads", "run") or tables & {"seismic", "method", "loads"}
    return ["input"] if is_input else ["limit", "shear"]


def is_final(result: Result) -> bool:
    """Whether no other size could do better: the member itself fails, or nothing fails and an input is missing."""
    lacks = shortfall(result)
    return bool(lacks["beyond"] or (lacks["input"] and result.status == "incomplete"))


def distance(result: Result) -> tuple[int, float]:
    """An order of misses, the nearest first: open questions, then failures by their overload and broken limits."""
    broken = len(with_effect(result.notes, "fails"))
    if result.status != "fail":
        return 0, len(with_effect(result.notes, "blocks"))
    return 1, max(result.utilisation or 0.0, 1.0) * 1.5**broken
