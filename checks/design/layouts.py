"""Plates and patterns of rods that fit round a section, with room for holes, washers, nuts and the weld."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
import shapely

from anchor_bim.checks.steelwork.buildable import Fitting
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import Face, polygons_in, spacings

Layout = Literal["outside", "inside"]
_MOST_STEPS = 40


class Room(NamedTuple):
    """The distances that a layout keeps."""

    step: float
    """The step in a plate's size."""
    pitch: float
    """The step in a rod's place."""
    edge: float
    member: float
    spacing: float
    margin: float
    """From the section to the plate's edge, for the weld."""


def room_for(part: Fitting, leg: float, step: float) -> Room:
    """The room for these rods beside a weld of this leg. The washers stay on the plate."""
    pitch, usual_leg = (5.0, 10.0) if part.european else (6.35, 9.525)
    edge = pitch * math.ceil(max(part.to_edge, part.reach) / pitch - 1e-6)
    leg = max(leg, usual_leg)
    return Room(step, pitch, edge, part.to_member(leg), max(2 * part.reach, 4 * part.diameter), leg)


@lru_cache(maxsize=64)
def _solid(section: Face) -> Face:
    return polygons_in(shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(section)))))


def fits(section: Face, room: Room, width: float, length: float, positions: tuple[Point, ...]) -> bool:
    """Whether a plate holds the section, and its rods keep their distances."""
    half, points = np.array([width, length]) / 2 + 0.01, np.array(positions)
    return bool(
        (np.abs(section.bounds).reshape(2, 2).max(axis=0) + room.margin <= half + 0.5).all()
        and (np.abs(points).max(axis=0) + room.edge <= half).all()
        and spacings(points).min() >= room.spacing - 0.01
        and shapely.distance(shapely.multipoints(points), _solid(section)) >= room.member - 0.01
    )


def _patterns(x: float, y: float, count: int) -> Iterator[tuple[Point, ...]]:
    """Rods within ±x and ±y, symmetric both ways: two rows across the web, two along it, or a ring."""

    def spread(half: float, number: int) -> list[float]:
        return [round(float(place), 2) + 0.0 for place in np.linspace(-half, half, number)]

    yield tuple((a, b) for b in spread(y, 2) for a in spread(x, count // 2))
    if count > 4:
        yield tuple((a, b) for b in spread(y, count // 2) for a in spread(x, 2))
    if count > 4 and count % 4 == 0:
        xs, ys = spread(x, count // 4 + 1), spread(y, count // 4 + 1)
        yield tuple((a, b) for b in ys for a in xs if a in (xs[0], xs[-1]) or b in (ys[0], ys[-1]))


@lru_cache(maxsize=16384)
def rods_in(
    section: Face, room: Room, layout: Layout, count: int, width: float, length: float
) -> tuple[Point, ...] | None:
    """The rods of a plate: along its edges, or as far apart as the flanges allow. None if they do not fit."""
    x, y = width / 2 - room.edge, length / 2 - room.edge
    if layout == "outside":
        return next((rods for rods in _patterns(x, y, count) if fits(section, room, width, length, rods)), None)
    left, bottom, right, top = section.bounds
    if count != 4 or section.area > 0.999 * section.convex_hull.area or _solid(section).area > 1.001 * section.area:
        return None
    x = min(x, room.pitch * math.floor(max(-left, right, room.spacing / 2 + room.member) / room.pitch))
    for steps in range(math.floor((min(top, -bottom) - room.member) / room.pitch), 0, -1):
        rods = next(_patterns(x, steps * room.pitch, 4))
        if fits(section, room, width, length, rods):
            return rods
    return None


@lru_cache(maxsize=1024)
def least_plates(section: Face, room: Room, layout: Layout, count: int) -> tuple[tuple[float, float], ...]:
    """The width and length of the smallest plates that hold these rods: the least in area, in width and in length."""
    reach = np.abs(section.bounds).reshape(2, 2).max(axis=0) + room.margin - 0.5
    first_width, first_length = (math.ceil(2 * half / room.step) for half in reach.tolist())
    most = min(_MOST_STEPS, math.ceil((2 * (room.member + room.edge) + count / 4 * room.spacing) / room.step) + 1)

    def holds(width: int, length: int) -> bool:
        return rods_in(section, room, layout, count, width * room.step, length * room.step) is not None

    found, length = [], first_length + (most if layout == "outside" else 0)
    for width in range(first_width, first_width + most + 1):
        if length >= first_length and holds(width, length):
            while length > first_length and holds(width, length - 1):
                length -= 1
            found.append((width * room.step, length * room.step))
            length -= 1
    if not found:
        return ()
    return tuple({min(found, key=math.prod): None, found[0]: None, found[-1]: None})
