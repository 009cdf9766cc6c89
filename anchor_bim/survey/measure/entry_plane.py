"""Where a group enters the concrete: the plane of the connection, and how far the anchors stray from square."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, replace
from math import acos, atan, degrees, hypot

import numpy as np

from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.solids.sections import CRACK
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.measure.findings import Findings

_MOST_SPLAY = 3.0
"""Degrees between an anchor and the mean of its group."""
_MOST_SLOPE = 10.0
"""Degrees between the anchors and the normal of the surface."""
_MOST_STEP = 25.0


@dataclass(frozen=True)
class Site:
    """A group of anchors in the axes of its connection. The anchors and all rows are in order of x and y."""

    anchors: Sequence[DetectedAnchor]
    frame: Floats
    """The 3 x 4 matrix from connection axes into the model."""
    points: Floats
    """Where the anchors enter the concrete, in model coordinates."""
    xy: Floats
    slope: Point
    """The rise of the surface per unit of x and y. Sections are cut parallel to it."""
    steps: list[float]
    """How far above the plane of the connection each anchor enters."""

    def within(self, counts: Callable[[int], bool]) -> "Site":
        """The same site with only some of the concrete along its anchors."""
        anchors = [copy(anchor) for anchor in self.anchors]
        for anchor in anchors:
            anchor.runs = [run for run in anchor.runs if counts(run.solid)]
        return replace(self, anchors=anchors)

    def lowered(self, depth: float) -> "Site":
        """The same site with the plane of the connection that much deeper in the concrete."""
        frame = self.frame.copy()
        frame[:, 3] -= depth * frame[:, 2]
        return replace(self, frame=frame, steps=[step + depth for step in self.steps])


def site_of(group: Sequence[DetectedAnchor], frame: Floats, points: Floats) -> Site:
    """The site of a group, with its origin lowered onto the lowest concrete surface."""
    local = (points - frame[:, 3]) @ frame[:, :3]
    slope = _slope(group, frame)
    heights = (local[:, 2] - local[:, :2] @ slope).tolist()
    entering = [height for height, anchor in zip(heights, group, strict=True) if anchor.surface is not None]
    lowest = min(entering or heights)
    frame = frame.copy()
    frame[:, 3] += lowest * frame[:, 2]
    xy = local[:, :2].round(3) + 0.0
    order = np.lexsort((xy[:, 1], xy[:, 0])).tolist()
    steps = [0.0 if group[index].surface is None else round(heights[index] - lowest, 4) for index in order]
    return Site([group[index] for index in order], frame, points[order], xy[order], slope, steps)


def _slope(group: Sequence[DetectedAnchor], frame: Floats) -> Point:
    """The slope of the concrete surface, if it is the same at every anchor."""
    slopes = []
    for anchor in group:
        if top := next((run for run in anchor.runs if abs(run.high - anchor.level) < CRACK), None):
            x, y = top.high_slope
            a, b, c = (anchor.bolt.frame[:, :3] @ (-x, -y, 1.0) @ frame[:, :3]).tolist()
            slopes.append((-a / c, -b / c))
    if not slopes or any(hypot(x - slopes[0][0], y - slopes[0][1]) > 1e-3 for x, y in slopes):
        return 0.0, 0.0
    return (0.0, 0.0) if hypot(*slopes[0]) < 2e-8 else slopes[0]


def note_what_is_askew(findings: Findings, site: Site) -> None:
    """Note anchors that are not parallel, not square to the concrete, or not at one level."""
    least_cosine = min(float(anchor.bolt.frame[:, 2] @ site.frame[:, 2]) for anchor in site.anchors)
    splay, tilt = degrees(acos(min(1.0, least_cosine))), degrees(atan(hypot(*site.slope)))
    if splay > _MOST_SPLAY:
        text = f"The anchors are not parallel: one is {splay:.0f}° off."
        findings.block("survey.splayed", text, "Correct the model, or check them by hand.")
    if tilt > _MOST_SLOPE:
        findings.block(
            "survey.off_normal",
            f"The anchors are {tilt:.0f}° off the normal of the concrete surface, and the codes cover normal anchors "
            "only.",
            "Model a level seat under the plate, or check them by hand.",
        )
    elif tilt > 0.1:
        text = f"The concrete surface slopes {tilt:.1f}° under the anchors. The embedment is taken square to it."
        findings.assume("survey.slope", text)
    step = max(site.steps)
    levels = f"The anchors enter the concrete at levels {findings.length(step)} apart"
    if step > _MOST_STEP:
        findings.block("survey.step", f"{levels}.", "Model one surface under the plate, or check them by hand.")
    elif step > CRACK:
        findings.assume("survey.step", f"{levels}: the concrete above the lowest is ignored.")
