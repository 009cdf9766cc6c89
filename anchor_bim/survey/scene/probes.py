"""What one shape looks like from the axis of a rod. Congruent views are worked out once."""

from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from itertools import pairwise
from math import inf, pi, sqrt

import numpy as np
import shapely
from shapely import Polygon

from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.solids.rods import Rod, circle_of
from anchor_bim.geometry.solids.sections import Slices, polygons
from anchor_bim.geometry.solids.shanks import widths_at
from anchor_bim.geometry.solids.spans import Span, common, merged
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.scene.index import key_matrix

COLLAR_REACH = 4.0
"""A head, nut, washer or anchor plate reaches no farther from the axis than this many diameters."""
_RINGS = (0.56, 0.85, 1.3, 2.1)
"""Radii, in diameters, of rings of rays that find a part in spite of its hole."""
_WEDGE = (0.05, 0.7)
"""The least and the greatest slope of the side of a wedge. A forged head is steeper."""
_MOST_STEPS = 24
_LEAST_WEB = 50.0
_COMPASS = np.array([(np.cos(angle), np.sin(angle)) for angle in 0.05 + np.arange(8) * pi / 4])
_CROSS = np.array([(0.0, 0.0), (1, 0), (-1, 0), (0, 1), (0, -1)])
_AXIS = shapely.Point(0, 0)


@dataclass(frozen=True, eq=False)
class Outline:
    """The section of a small part about the axis, with its hole filled."""

    polygon: Polygon
    area: float
    reach: float


@dataclass(frozen=True)
class Sight:
    """A shape as seen along the z axis."""

    coaxial: tuple[tuple[int, Rod], ...]
    """Its rods on that axis, by number, with their levels along it."""
    layers: tuple[tuple[float, float, Outline | None], ...]
    """Where it surrounds the axis. A collar has an outline, a plate has none."""
    wedges: tuple[tuple[float, Span], ...] = ()
    """Slender cones, like that of an expansion anchor, each with its greater width. They have no face to bear on."""


@lru_cache(maxsize=32768)
def sight(shape: Shape, key: bytes, diameter: float) -> Sight:
    """Look at a shape, under the matrix `key`, from a rod of that diameter."""
    matrix = key_matrix(key)
    coaxial = tuple((number, seen) for number, rod in enumerate(shape.rods) if (seen := on_axis(rod, matrix, diameter)))
    shank = any(rod.diameter < 1.1 * diameter for _, rod in coaxial)
    if (shank and shape.sizes[1] < 1.1 * diameter) or (not coaxial and _is_bar(shape)):
        return Sight(coaxial, ())
    spans = _surrounding(shape, matrix, diameter, solid_core=not shank)
    if not coaxial and shape.sizes[2] > 3 * COLLAR_REACH * diameter:
        return Sight(coaxial, tuple((low, high, None) for low, high in spans))
    slices, layers, wedges = shape.solid.seen(matrix), [], []
    body = next((rod for _, rod in coaxial if rod.is_slender and rod.diameter <= 2 * drilled_radius(diameter)), None)
    for span in spans:
        for start, end in _steps(shape, matrix, slices, span, body):
            if around := _around_axis(slices, (start + end) / 2):
                collar = _collar(around, diameter)
                if collar and (width := _wedge_width(slices, start, end, collar)):
                    wedges.append((width, (start, end)))
                else:
                    layers.append((start, end, collar))
    return Sight(coaxial, tuple(layers), tuple(wedges))


def _steps(shape: Shape, matrix: Floats, slices: Slices, span: Span, body: Rod | None) -> list[Span]:
    """The stretches between the corners of a shape, less those that are no wider than its slender `body`."""
    low, high = span
    inner = merged(((level, level) for level in slices.levels if low + 0.5 < level < high - 0.5), gap=0.5)
    if body is None:
        return list(pairwise([low, *(level for level, _ in inner[:_MOST_STEPS]), high]))
    # The corners of a helical thread follow each other closely, and a head begins at the last of them.
    levels = np.unique(
        [low, *(level for each in inner for level in (each if each[1] > each[0] + 1 else each[:1])), high]
    )
    reach = inf if body.hollow else 1.5 * body.diameter
    widths = widths_at(shape.solid.mesh.moved(matrix), (levels[:-1] + levels[1:]) / 2, reach).tolist()
    steps = zip(pairwise(levels.tolist()), widths, strict=True)
    return [step for step, width in steps if not 0 < width < 1.1 * body.diameter][: 2 * _MOST_STEPS]


def _is_bar(shape: Shape) -> bool:
    """Whether a shape is a round bar, straight or bent in one plane.

    Where that crosses a rod it is neither a plate nor a head.
    """
    least = shape.sizes[0]
    return any(not rod.hollow and least < 1.2 * rod.diameter < rod.length / 3 for rod in shape.rods)


def _around_axis(slices: Slices, level: float) -> Polygon | None:
    filled = (Polygon(part.exterior) for part in polygons(slices.at(level)))
    return next((part for part in filled if part.contains(_AXIS)), None)


def _wedge_width(slices: Slices, start: float, end: float, middle: Outline) -> float | None:
    """The greater width of a stretch, if it is a slender cone."""
    other = None if slices.prismatic else _around_axis(slices, (3 * start + end) / 4)
    if other is None:
        return None
    taper = abs(sqrt(other.area / pi) - sqrt(middle.polygon.area / pi)) / ((end - start) / 4)
    return 2 * middle.reach + taper * (end - start) if _WEDGE[0] < taper < _WEDGE[1] else None


def on_axis(rod: Rod, matrix: Floats, diameter: float) -> Rod | None:
    """The rod with its levels along z, if it lies on that axis."""
    (_, _, ax, x), (_, _, ay, y), (_, _, az, z) = (matrix @ rod.frame).tolist()
    if abs(az) < 0.999 or any(np.hypot(x + ax * t, y + ay * t) > 0.25 * diameter for t in (rod.low, rod.high)):
        return None
    low, high = sorted((z + az * rod.low, z + az * rod.high))
    hook = rod.hook and replace(rod.hook, end=rod.hook.end * round(az), tip=z + az * rod.hook.tip)
    return replace(rod, low=low, high=high, hook=hook)


def _surrounding(shape: Shape, matrix: Floats, diameter: float, solid_core: bool) -> list[Span]:
    points = np.concatenate([[(0.0, 0.0)], *(radius * diameter * _COMPASS for radius in _RINGS)])
    core, *rays = shape.solid.spans(matrix, points)
    found = core if solid_core else []
    for start in range(0, len(rays), 8):
        ring = rays[start : start + 8]
        if start + 8 == len(rays):
            around = reduce(common, ring)
        else:
            around = [span for one, other in zip(ring[:4], ring[4:], strict=True) for span in common(one, other)]
        if found or around:
            spans = merged(found + around)
            return _flanges(spans, rays[16:24]) if solid_core and shape.sizes[2] > 12 * diameter else spans
    return []


def _flanges(spans: list[Span], ring: list[list[Span]]) -> list[Span]:
    """The spans less any web or rib in line with the axis, which does not make its flange thicker."""
    if all(high - low < _LEAST_WEB for low, high in spans):
        return spans
    broad, found = reduce(common, ring), []
    for span in spans:
        flanges = common([span], broad)
        has_web = flanges and span[1] - span[0] - sum(high - low for low, high in flanges) > _LEAST_WEB
        found += flanges if has_web else [span]
    return found


def _collar(polygon: Polygon, diameter: float) -> Outline | None:
    ring = shapely.get_coordinates(polygon)[:-1]
    reach = float(np.hypot(ring[:, 0], ring[:, 1]).max())
    if reach > COLLAR_REACH * diameter or polygon.centroid.distance(_AXIS) > 0.3 * diameter:
        return None
    circle = circle_of(ring)
    return Outline(polygon, pi / 4 * circle.diameter**2 if circle and circle.sides >= 16 else polygon.area, reach)


def drilled_radius(diameter: float) -> float:
    """The radius up to which a hole in the concrete was made for its anchor, and is no edge."""
    return max(diameter, diameter / 2 + 10) + 0.5


@lru_cache(maxsize=32768)
def concrete_runs(shape: Shape, key: bytes, radius: float) -> tuple[tuple[Span, Point, Point], ...]:
    """The spans in which the z axis runs in a shape or a hole narrower than `radius`, with their end slopes."""
    core, *ring = shape.solid.spans(key_matrix(key), radius * _CROSS)
    bored = common(ring[0], ring[1]) + common(ring[2], ring[3])
    runs = merged(core + bored)
    return tuple((run, _slope(run, 0, ring, radius), _slope(run, 1, ring, radius)) for run in runs)


def _slope(run: Span, end: int, ring: list[list[Span]], radius: float) -> Point:
    """The rise per unit of x and y, where the surface is flat around the axis."""
    if not all(ring):
        return 0.0, 0.0
    east, west, north, south = (min((span[end] for span in ray), key=lambda z: abs(z - run[end])) for ray in ring)
    if max(abs(east + west - 2 * run[end]), abs(north + south - 2 * run[end])) > 0.1:
        return 0.0, 0.0
    return round((east - west) / (2 * radius), 9), round((north - south) / (2 * radius), 9)
