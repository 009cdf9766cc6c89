"""A connection as triangle meshes, for everything that shows it in three dimensions.

The meshes show what was checked, not what was modelled: a plain rod for each anchor, and the plate's outline.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Literal, cast

import numpy as np
import shapely

from anchor_bim.checks.data.results import Check, Region
from anchor_bim.geometry.arrays import Floats, Ints, Point
from anchor_bim.geometry.plan.boundary import left_of
from anchor_bim.geometry.plan.face import Face, polygons_in
from anchor_bim.geometry.plan.wedges import SPREAD
from anchor_bim.outputs.solids.prisms import Triangles, body, prism

if TYPE_CHECKING:
    from anchor_bim.results import ConnectionRecord

SolidKind = Literal["concrete", "plate", "member", "anchor", "area", "breakout", "unresolved", "contact", "bending"]
OPACITY: dict[SolidKind, float] = {
    "concrete": 0.25,
    "plate": 1.0,
    "member": 1.0,
    "anchor": 1.0,
    "area": 0.5,
    "breakout": 0.3,
    "unresolved": 0.7,
    "contact": 1.0,
    "bending": 0.85,
}

_MARKER = 20.0
"""Stands in for a diameter or a plate thickness that is unknown."""
_SURROUND = 300.0
"""The least concrete that is shown beyond the connection."""
_AREA_LEVELS = (1.0, 3.0)
"""A projected area floats this far off the concrete, so that viewers do not draw one through the other."""
_SKIN = 0.5
_FAR = 1500.0
"""A body that reaches further would hide its neighbours, and is drawn only if it is the worst or fails."""


@dataclass(frozen=True, eq=False)
class DisplaySolid:
    """One closed mesh."""

    kind: SolidKind
    name: str
    """For an area or a breakout body, the mode of its check."""
    vertices: Floats
    """(n, 3), in mm and model coordinates; in connection axes for a connection without a model."""
    triangles: Ints
    """(m, 3) indices, anticlockwise seen from outside."""
    guid: str = ""
    """The GlobalId of the element that it stands for."""

    @property
    def opacity(self) -> float:
        """An opacity from 0 to 1, such that the anchors show through what surrounds them."""
        return OPACITY[self.kind]


_Part = tuple[SolidKind, str, Triangles, str]


def solids_of(result: "ConnectionRecord", grow: float = 0.0) -> tuple[DisplaySolid, ...]:
    """Concrete, plate, anchors, and the area and body of the worst cone and the worst edge; those that are known.

    `grow` makes plate and anchors larger by that much, to cover the model's own.
    """
    parts = [*_plate(result, grow), *_lug(result, grow), *_anchors(result, grow), *_regions(result)]
    origin, axes = axes_of(result)
    return tuple(
        DisplaySolid(kind, name, origin + mesh.vertices @ axes, mesh.triangles, guid)
        for kind, name, mesh, guid in (*_concrete(result, parts), *parts)
        if len(mesh.triangles)
    )


def member_solids(result: "ConnectionRecord") -> tuple[DisplaySolid, ...]:
    """A stub of the attached member, for pictures that are seen without the model; none if it is unknown."""
    section = result.connection.member.section
    if section is None:
        return ()
    origin, axes = axes_of(result)
    foot = plate_levels(result)[1]
    mesh = _slab(section, foot, foot + max(_SURROUND, section.envelope.length / 3), 0.0)
    return (DisplaySolid("member", "member", origin + mesh.vertices @ axes, mesh.triangles),)


def axes_of(result: "ConnectionRecord") -> tuple[Floats, Floats]:
    """The connection's origin, and its x, y and z axes as rows, in the coordinates of its solids."""
    if result.found is None:
        return np.zeros(3), np.eye(3)
    frame = result.found.frame
    return np.array(frame.origin), np.array([frame.x, frame.y, frame.z])


def _size(result: "ConnectionRecord", table: str, name: str) -> float:
    return cast(float, _value(result, table, name) or 0.0)


def _value(result: "ConnectionRecord", table: str, name: str) -> object:
    """The value that was checked, or else the measured one, as for a connection whose input was refused."""
    used = getattr(getattr(result.connection, table), name)
    fact = result.found.facts.get(f"{table}.{name}") if result.found else None
    return fact.value if used is None and fact else used


def plate_levels(result: "ConnectionRecord") -> tuple[float, float]:
    """The heights of the plate's underside and top above the concrete."""
    gap = max(_size(result, "plate", "standoff"), _size(result, "plate", "grout_thickness"))
    return gap, gap + (_size(result, "plate", "thickness") or _MARKER)


def _plate(result: "ConnectionRecord", grow: float) -> Iterator[_Part]:
    if (outline := cast(Face | None, _value(result, "plate", "outline"))) is not None:
        low, high = plate_levels(result)
        element = result.found.plate if result.found else None
        mesh = _slab(outline, low - grow, high + grow, grow)
        yield "plate", "plate", mesh, element.guid if element else ""


def _lug(result: "ConnectionRecord", grow: float) -> Iterator[_Part]:
    lug = result.connection.shear_lug
    if lug.outline is not None and lug.depth:
        yield "plate", "shear lug", _slab(lug.outline, -lug.depth - grow, plate_levels(result)[0], grow), ""


def _anchors(result: "ConnectionRecord", grow: float) -> Iterator[_Part]:
    """A rod for each anchor. One whose embedment is unknown is drawn above the concrete only."""
    anchor = result.connection.anchor
    found = result.found.anchors if result.found else ()
    origin, axes = axes_of(result)
    for index, (x, y) in enumerate(anchor.positions or [each.xy for each in found]):
        own = found[index] if index < len(found) else None
        diameter = anchor.diameter or (own and own.diameter) or _MARKER
        depth = anchor.h_ef or (own and own.h_ef) or 0.0
        surface = min(0.0, float((own.position - origin) @ axes[2])) if own else 0.0
        rod = _rod(diameter / 2 + grow, -depth - grow, plate_levels(result)[1] + 2 * diameter + grow - surface)
        mesh = Triangles(rod.vertices + np.array([x, y, surface]), rod.triangles)
        yield "anchor", f"anchor {index + 1}", mesh, own.element.guid if own else ""


def _concrete(result: "ConnectionRecord", parts: list[_Part]) -> Iterator[_Part]:
    host = result.found.host if result.found else None
    face = result.connection.concrete.face or (host and host.face)
    thickness = result.connection.concrete.thickness or (host and host.thickness)
    points = np.concatenate([np.empty((0, 3)), *(mesh.vertices for _, _, mesh, _ in parts)])
    if face and thickness and len(points):
        depth = max(0.0, -float(points[:, 2].min()))
        beyond = max(_SURROUND, depth / 2)
        window = shapely.box(
            *np.round(points[:, :2].min(axis=0) - beyond), *np.round(points[:, :2].max(axis=0) + beyond)
        )
        mesh = _slab(polygons_in(face.intersection(window)), -min(thickness, depth + 2 * beyond), 0.0, 0.0)
        yield "concrete", "concrete", mesh, host.elements[0].guid if host and host.elements else ""


def _regions(result: "ConnectionRecord") -> Iterator[_Part]:
    worst: dict[str, tuple[Check, Region]] = {}
    for check in (each.check for each in result.worst):
        region = check.region
        if region and region.plan.area > 0 and (region.reach <= _FAR or not worst or not check.ok):
            worst.setdefault(region.kind, (check, region))
    positions = result.connection.anchor.positions
    for check, region in worst.values():
        anchors = tuple(positions[index] for index in check.anchors) or positions
        area, breakout = _cone(region, anchors) if region.kind == "cone" else _edge(region)
        yield "area", check.mode, area, ""
        yield "breakout", check.mode, breakout, ""


@lru_cache(maxsize=512)
def _slab(plan: Face, low: float, high: float, grow: float) -> Triangles:
    return prism(plan.buffer(grow, join_style="mitre") if grow else plan, low, high)


@lru_cache(maxsize=512)
def _rod(radius: float, low: float, high: float) -> Triangles:
    return prism(shapely.Point(0, 0).buffer(radius, quad_segs=3), low, high)


@lru_cache(maxsize=512)
def _cone(region: Region, anchors: tuple[Point, ...]) -> tuple[Triangles, Triangles]:
    """The area and the body of a cone, which is flat between the anchors' ends and rises to the surface."""
    axes = np.array([region.direction, left_of(np.array(region.direction))])
    local = np.array(anchors) @ axes.T
    centre, half = (local.max(axis=0) + local.min(axis=0)) / 2, np.ptp(local, axis=0) / 2
    signs = np.array([(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)])
    inner, outer = (centre + signs * half) @ axes, (centre + signs * (half + 2 * region.reach)) @ axes
    folds = [np.array([outer[corner], inner[corner], inner[corner - 1]]) for corner in range(4)]

    def underside(points: Floats) -> Floats:
        away = (np.abs(points @ axes.T - centre) - half).max(axis=1)
        return np.asarray(-region.depth * np.clip(1 - away / region.reach, 0, 1))

    return prism(region.plan, *_AREA_LEVELS), body(region.plan, folds, underside, _SKIN)


@lru_cache(maxsize=512)
def _edge(region: Region) -> tuple[Triangles, Triangles]:
    """The area on the side face, and the body of an edge failure, which deepens from the anchors to that face."""
    ahead = np.array(region.direction)
    axes = np.array([ahead, left_of(ahead)])
    spans = [shapely.get_coordinates(part) @ axes.T for part in shapely.get_parts(region.plan)]
    (start, left), (end, right) = np.concatenate(spans).min(axis=0), np.concatenate(spans).max(axis=0)
    run = min(region.depth / SPREAD, region.reach)
    fold = np.array([(start + run, left - 1), (start + run, right + 1)]) @ axes

    def underside(points: Floats) -> Floats:
        return np.asarray(-region.depth * np.clip((points @ ahead - start) / run, 0, 1))

    near, far = (end + level for level in _AREA_LEVELS)
    strips = shapely.union_all([shapely.box(near, span[:, 1].min(), far, span[:, 1].max()) for span in spans])
    plan = polygons_in(shapely.transform(strips, lambda points: points @ axes))
    return prism(plan, -region.depth, 0.0), body(region.plan, [fold], underside, _SKIN)
