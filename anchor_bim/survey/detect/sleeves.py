"""What a wider part on the axis of a rod is to that rod: more shank, a socket that it is screwed into, or a jacket."""

from typing import Literal

from anchor_bim.geometry.solids.rods import Rod
from anchor_bim.geometry.solids.spans import Span, overlap
from anchor_bim.survey.detect.bolts import Bolt, Sleeve
from anchor_bim.survey.detect.thresholds import TOUCH
from anchor_bim.survey.naming import vocabulary

_DEEPEST_THREAD = 4.0
"""A bolt is screwed in by no more than this many diameters, and a bonded rod is set at least as deep."""
_CORE = 1.27
"""The most that the nominal size of a thread exceeds its core by."""


def part_of(span: Span, diameter: float, rod: Rod, is_filler: bool) -> Literal["shank", "sleeve", "collar"]:
    """What `rod` is to a solid shank on the same axis. A filler is mortar, a plug or the like."""
    ratio, shared = rod.diameter / diameter, overlap(span, (rod.low, rod.high))
    if not rod.is_slender:
        return "shank" if ratio <= (1.0 if rod.hollow else 1.15) and not is_filler else "collar"
    sticks_out = span[0] < rod.low - TOUCH or span[1] > rod.high + TOUCH
    wraps = ratio > 1.04 and sticks_out and shared >= _DEEPEST_THREAD * diameter and not rod.hook
    if ratio > 1 and (rod.hollow or is_filler or wraps):
        return "sleeve"
    butted = shared < diameter / 2 and rod.length > 3 * rod.diameter
    return "shank" if ratio <= (1.5 if butted else _CORE) else "sleeve"


def screw_in(bolt: Bolt) -> bool:
    """Lengthen a bolt by a socket or coupler that one of its ends is screwed into, and tell whether there is one."""
    for sleeve in bolt.sleeves:
        if sleeve not in bolt.sockets and _is_socket(bolt, sleeve):
            bolt.sockets.append(sleeve)
            bolt.low, bolt.high = min(bolt.low, sleeve.low), max(bolt.high, sleeve.high)
            return True
    return False


def _is_socket(bolt: Bolt, sleeve: Sleeve) -> bool:
    """Whether a sleeve is steel that fits the thread, has a wall to carry it, and goes on past the end.

    Mortar is thin, and a duct is loose.
    """
    size, engaged = bolt.diameter, overlap(bolt.span, sleeve.span)
    goes_on = sleeve.low < bolt.low - TOUCH or sleeve.high > bolt.high + TOUCH
    if sleeve.is_filler or not goes_on or not -TOUCH <= engaged < bolt.length - TOUCH or sleeve.bore > _CORE * size:
        return False
    if vocabulary.INSERT.search(sleeve.label.text):
        return True
    widest = 2.5 if sleeve.bore or engaged >= size / 2 else 1.8
    slimmest = 1.15 if sleeve.bore and sleeve.high - sleeve.low - engaged > size else _CORE
    return engaged < _DEEPEST_THREAD * size and slimmest * size <= sleeve.diameter <= widest * size


def least_diameter(bolt: Bolt) -> float:
    """The least diameter among the pieces of a shank. The neck under the clip of an expansion anchor does not count."""
    size, pieces = bolt.diameter, {span for _, span in bolt.copies}
    clips = [each.span for each in bolt.sleeves if each.bore and each.high - each.low < 3 * size]
    for width, (low, high) in bolt.stems:
        clipped = any(overlap(clip, (low, high)) > 0.7 * (high - low) for clip in clips)
        if (low, high) in pieces and high - low > 2 * width and not clipped:
            size = min(size, width)
    return size
