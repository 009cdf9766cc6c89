"""Find round shanks in a mesh, and the hook at the end of one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import cos, pi

import numpy as np
import shapely
from numpy.typing import ArrayLike

from anchor_bim.geometry.arrays import Bools, Floats, Point
from anchor_bim.geometry.solids.meshes import Mesh, basis
from anchor_bim.geometry.solids.sections import MeshError, polygons, ray_spans, section
from anchor_bim.geometry.solids.shanks import centre_lines, shank_diameter

_LEAST_SIDES = 6
_LEGS = 3
"""How many directions are tried. Which leg of a bent rod is the shank only its surroundings can tell."""
_BULKIEST = 60.0
"""A round bar has half its diameter as its bulk."""
_ASKEW = np.array([0.7390851332, 0.5671432904, 0.3634187321])


@dataclass(frozen=True)
class Circle:
    """The circle through the corners of a regular polygon."""

    centre: Point
    diameter: float
    sides: int


@dataclass(frozen=True)
class Hook:
    """A bend at one end of a shank."""

    end: int
    """1 at the upper end, -1 at the lower."""
    tip: float
    """The level of its outside."""
    reach: float
    """From the inside face of the shank to the farthest point of the hook."""
    square: bool
    """It turns through about a right angle or more, at one end only."""


@dataclass(frozen=True, eq=False)
class Rod:
    """A shank along the z axis of `frame`, from `low` to `high` with its head or hook."""

    frame: Floats
    low: float
    high: float
    diameter: float
    hollow: bool = False
    hook: Hook | None = None
    bore: float = 0.0
    """The inside diameter, if it is hollow."""

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def is_slender(self) -> bool:
        """Whether it is longer for its diameter than any head, nut or washer."""
        return self.length > 1.2 * self.diameter


def circle_of(ring: Floats) -> Circle | None:
    """The circle that a ring of points stands for, if it does. Meshes put their corners on the true circle."""
    if len(ring) < _LEAST_SIDES or np.ptp(ring, axis=0).max() > 1.2 * np.ptp(ring, axis=0).min():
        return None
    outline = shapely.Polygon(ring)
    if not outline.area:
        return None
    centre = outline.centroid
    radii = np.hypot(ring[:, 0] - centre.x, ring[:, 1] - centre.y)
    radius = float(radii.max())
    if centre.distance(outline.exterior) < 0.98 * radius * cos(pi / _LEAST_SIDES):
        return None
    return Circle((centre.x, centre.y), 2 * radius, int((radii > 0.995 * radius).sum()))


def find_rods(mesh: Mesh) -> list[Rod]:
    """Every round shank of the mesh: one for a bolt, one per leg of a bent bar, one per stud of a plate."""
    runs = mesh.vertices[mesh.edges[:, 1]] - mesh.vertices[mesh.edges[:, 0]]
    directions = _common_directions(runs[_are_creases(mesh)])
    if _needs_sections(mesh, directions) and (lines := centre_lines(mesh)):
        directions = lines + [each for each in directions if all(abs(each @ line) < 0.9 for line in lines)]
    rods: list[Rod] = []
    for direction in directions:
        try:
            rods += _rods_along(mesh, direction, runs)
        except MeshError:
            continue
    return rods or _coarse_rod(mesh, runs)


def _coarse_rod(mesh: Mesh, runs: Floats) -> list[Rod]:
    """The rod whose surface the vertices lie on, where so few are left along it that no section is round."""
    points = mesh.vertices - mesh.vertices.mean(axis=0)
    spreads, principal = np.linalg.eigh(points.T @ points / len(points))
    if spreads[2] < 3 * spreads[1] or spreads[1] > min(2 * spreads[0], _BULKIEST**2):
        return []
    for direction in _near_axis(mesh, runs, principal[:, 2]):
        axes = basis(direction)
        plan = mesh.vertices @ axes[:2].T
        if (around := _circle_around(plan)) is None:
            continue
        frame = np.eye(4)
        frame[:3, :3], frame[:3, 3] = axes.T, np.array(around.centre) @ axes[:2]
        upright = mesh.moved(np.column_stack([axes, (*np.negative(around.centre), 0.0)]))
        low, high = float(upright.vertices[:, 2].min()), float(upright.vertices[:, 2].max())
        diameter = shank_diameter(upright, low, high, around.diameter)
        radii = np.hypot(*upright.vertices[:, :2].T)
        on_shank = np.abs(radii - diameter / 2) < 0.015 * diameter
        # The corners of a square bar lie on a circle too, but do not go round it.
        if _circle_around(plan[on_shank]) and np.ptp(upright.vertices[on_shank, 2]) > (high - low) / 2:
            return [Rod(frame, low, high, diameter)]
    return []


def _near_axis(mesh: Mesh, runs: Floats, rough: Floats) -> list[Floats]:
    """The directions that may be the axis of a bar, given a rough one: its end faces' normals and its long edges."""
    found = []
    for vectors, count in ((mesh.area_vectors, 2), (runs, 4)):
        units = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)
        along = units[np.abs(units @ rough) > 0.97]
        _, first, repeats = np.unique(
            np.round(along * np.sign(along @ rough)[:, None], 4), axis=0, return_index=True, return_counts=True
        )
        found += list(along[first[np.argsort(-repeats, kind="stable")[:count]]])
    return found


def _circle_around(plan: Floats) -> Circle | None:
    """The circle that the outermost of some points go round, if they do."""
    return (
        circle_of(shapely.get_coordinates(shapely.convex_hull(shapely.multipoints(plan)))[:-1]) if len(plan) else None
    )


def _are_creases(mesh: Mesh) -> Bools:
    """Which edges are more than cuts that divide a flat face into triangles. On a disc those outweigh its sides."""
    creases = np.ones(len(mesh.edges), dtype=bool)
    if len(mesh.edges) == 3 * len(mesh.corners):
        keys = np.sort(mesh.edges, axis=1) @ (len(mesh.vertices), 1)
        order = keys.argsort()
        shared = keys[order[1:]] == keys[order[:-1]]
        one, other = order[1:][shared], order[:-1][shared]
        normals = mesh.area_vectors / np.maximum(np.linalg.norm(mesh.area_vectors, axis=1, keepdims=True), 1e-12)
        flat = np.sum(normals[mesh.faces[one]] * normals[mesh.faces[other]], axis=1) > 1 - 1e-6
        creases[one[flat]] = creases[other[flat]] = False
    return creases if creases.any() else ~creases


def _needs_sections(mesh: Mesh, directions: list[Floats]) -> bool:
    """Whether it may be a bar whose edges do not show its axis. Those of a prism do, and a plate is no bar."""
    vectors = mesh.area_vectors
    areas = np.linalg.norm(vectors, axis=1)
    total = areas.sum()
    if not total or any(areas[np.abs(vectors @ each) < 0.002 * areas].sum() > 0.4 * total for each in directions):
        return False
    flat = np.abs(vectors @ vectors[areas.argmax()]) > 0.9999 * areas * areas.max()
    return bool(areas[flat].sum() < 0.36 * total and mesh.bulk < _BULKIEST)


def _common_directions(runs: Floats) -> list[Floats]:
    """Directions shared by enough edges to be the sides of a shank, by falling total length."""
    lengths = np.linalg.norm(runs, axis=1)
    runs, lengths = runs[lengths > 0.01], lengths[lengths > 0.01]
    units = runs / (lengths * np.where(runs @ _ASKEW < 0, -1, 1))[:, None]
    cells = np.floor(units * 500 + _ASKEW).astype(np.int64) @ np.array([1, 2000, 4_000_000])
    _, group, counts = np.unique(cells, return_inverse=True, return_counts=True)
    totals = np.bincount(group, lengths) * (counts >= 2 * _LEAST_SIDES - 2)
    found: list[Floats] = []
    for index in np.argsort(-totals, kind="stable")[:_LEGS]:
        if totals[index] > 0.1 * totals.max():
            direction = np.median(units[group == index], axis=0)
            if all(abs(direction @ other) < 0.99 for other in found):
                found.append(direction / np.linalg.norm(direction))
    return found


def _rods_along(mesh: Mesh, direction: Floats, runs: Floats) -> list[Rod]:
    axes = basis(direction)
    upright = mesh.moved(np.column_stack([axes, np.zeros(3)]))
    rise = np.abs(runs @ direction)
    rise[rise < 0.9999 * np.linalg.norm(runs, axis=1)] = 0
    levels = upright.vertices[:, 2]
    # The longest side may be that of a head on a finely divided shank, so the middle is cut too.
    shanks = _circles_at(upright, float(levels[upright.edges[rise.argmax()]].mean())) if rise.any() else []
    shanks += _circles_at(upright, float(levels.min() + 0.503 * np.ptp(levels)))
    if not shanks and not rise.any():
        shanks = [
            each for share in (0.27, 0.71) for each in _circles_at(upright, levels.min() + share * np.ptp(levels))
        ]
    rods: list[Rod] = []
    centres: list[Point] = []
    for circle, bore, level in sorted(shanks, key=lambda shank: round(shank[0].diameter, 1)):
        if all(np.hypot(*np.subtract(circle.centre, other)) > circle.diameter / 2 for other in centres):
            centres.append(circle.centre)
            centre = circle.centre if rise.any() and circle.sides >= _LEAST_SIDES else _centre(upright, circle, level)
            frame = np.eye(4)
            frame[:3, :3], frame[:3, 3] = axes.T, np.array(centre) @ axes[:2]
            centred = replace(upright, vertices=upright.vertices - [*centre, 0])
            rods.append(_measure(centred, Rod(frame, level, level, circle.diameter, bore > 0, bore=bore)))
    return rods


def _centre(mesh: Mesh, circle: Circle, level: float) -> Point:
    """The centre of a shank, from several sections.

    One through a helical thread is off centre, but the crests of a few turns together are not.
    """
    plan, levels = mesh.vertices[:, :2], mesh.vertices[:, 2]
    near = (np.hypot(*(plan - circle.centre).T) < 0.65 * circle.diameter) & (
        np.abs(levels - level) < circle.diameter / 2
    )
    crests = _circle_around(plan[near])
    return crests.centre if crests else circle.centre


def _circles_at(mesh: Mesh, level: float) -> list[tuple[Circle, float, float]]:
    """The round parts of a section, each with the diameter of its bore, and the level."""
    parts = polygons(section(mesh, level))
    circles = ((circle_of(shapely.get_coordinates(part.exterior)[:-1]), part) for part in parts)
    return [(circle, bore_of([ring.coords for ring in part.interiors]), level) for circle, part in circles if circle]


def bore_of(holes: Sequence[ArrayLike]) -> float:
    """The width of the widest of some rings; 0 without any."""
    return max((float(np.ptp(np.asarray(ring), axis=0).max()) for ring in holes), default=0.0)


def _measure(mesh: Mesh, rod: Rod) -> Rod:
    """Give a rod that is known at one level its ends and its hook."""
    levels = mesh.vertices[:, 2]
    try:
        spans = [] if rod.hollow else ray_spans(mesh, np.eye(4), np.zeros((1, 2)))[0]
    except MeshError:
        spans = []
    low, high = (spans[0][0], spans[-1][1]) if spans else (float(levels.min()), float(levels.max()))
    if high - low > 1.5 * rod.diameter:
        rod = replace(rod, diameter=shank_diameter(mesh, low, high, rod.diameter))
    hook = find_hook(mesh, rod.diameter, low, high)
    if hook:
        low, high = min(low, hook.tip), max(high, hook.tip)
    return replace(rod, low=low, high=high, hook=hook)


def find_hook(mesh: Mesh, diameter: float, low: float, high: float) -> Hook | None:
    """The hook of a shank on the z axis: a bar as thick as the shank that leaves it on one side only."""
    plan, levels = mesh.vertices[:, :2], mesh.vertices[:, 2]
    radii = np.hypot(plan[:, 0], plan[:, 1])
    if radii.max() < 0.9 * diameter:
        return None
    toward = plan[radii > radii.max() - 0.25 * diameter].mean(axis=0)
    if np.linalg.norm(toward) < 0.5 * radii.max():
        return None
    toward /= np.linalg.norm(toward)
    out, across = plan @ toward, plan @ np.array([-toward[1], toward[0]])
    clear = max(-out.min(), diameter / 2) + 0.25 * diameter
    beyond = out > clear
    if not beyond.any() or np.abs(across[beyond]).max() > 0.8 * diameter:
        return None
    leaving = mesh.edges[beyond[mesh.edges[:, 0]] != beyond[mesh.edges[:, 1]]]
    if not len(leaving):
        return None
    share = (clear - out[leaving[:, 0]]) / (out[leaving[:, 1]] - out[leaving[:, 0]])
    exits = levels[leaving[:, 0]] + share * (levels[leaving[:, 1]] - levels[leaving[:, 0]])
    end = 1 if exits.mean() > (low + high) / 2 else -1
    tip = float((end * levels).max())
    flat = tip - (end * levels)[out <= max(out.max() - diameter, clear)].max() < 0.3 * diameter
    return Hook(end, end * tip, float(out.max()) - diameter / 2, bool(flat and np.ptp(exits) < 5 * diameter))
