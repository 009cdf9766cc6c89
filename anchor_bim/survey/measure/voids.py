"""Ducts, pipes and provisions for voids that run through the concrete without an opening being cut for them."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.meshes import Mesh
from anchor_bim.geometry.solids.sections import CRACK, MeshError, polygons
from anchor_bim.ifc.shapes.placements import Entity, is_one_of
from anchor_bim.ifc.shapes.shapes import block
from anchor_bim.survey.measure.entry_plane import Site
from anchor_bim.survey.measure.faces import HostSection, edge_distances
from anchor_bim.survey.measure.plates import rounded
from anchor_bim.survey.scene.index import Scene, stands_for_void
from anchor_bim.survey.scene.skipped_classes import Seen, Unread

_NARROWEST = 40.0
"""A conduit narrower than this, in mm, displaces no more concrete than a bar does."""
_REACH = 2500.0


def _makes_void(entity: Entity) -> bool:
    return is_one_of(entity, "IfcFlowSegment") or stands_for_void(entity)


class Services:
    """Takes the services of one scene out of its concrete."""

    def __init__(self, scene: Scene) -> None:
        self._unread = Unread(scene, _makes_void)

    def cut_from(self, concrete: HostSection, site: Site, depth: float) -> HostSection | None:
        """The concrete less the services: one along the embedment is an opening, one below it ends the thickness."""
        deepest, reach = max(filter(None, concrete.thicknesses), default=depth), max(_REACH, 4 * depth)
        rise = reach * (abs(site.slope[0]) + abs(site.slope[1]))
        low, high = (*(site.xy.min(axis=0) - reach), -deepest - rise), (*(site.xy.max(axis=0) + reach), rise)
        for seen in self._unread.around(site.frame, low, high):
            if seen.shape.sizes[1] < _NARROWEST:
                continue
            mesh = _mesh(seen, site)
            face = _less(concrete.face, _plan(_between(mesh, -depth + CRACK, -CRACK)), site.xy)
            if face is None:
                return None
            thicknesses = _ended(concrete.thicknesses, _between(mesh, -deepest + CRACK, -depth + CRACK), site.xy)
            if face is not concrete.face or thicknesses != concrete.thicknesses:
                concrete = replace(
                    concrete,
                    face=face,
                    edge_distances=edge_distances(face, site.xy),
                    thicknesses=thicknesses,
                    services=(*concrete.services, seen.label),
                )
        return concrete


def _mesh(seen: Seen, site: Site) -> Mesh:
    """The mesh of a service, with levels from the sloping surface. One that cannot be meshed fills its box."""
    matrix = seen.matrix.copy()
    matrix[2] -= site.slope[0] * matrix[0] + site.slope[1] * matrix[1]
    try:
        return seen.shape.solid.mesh.moved(matrix)
    except MeshError:
        return block(seen.shape.box).solid.mesh.moved(matrix)


def _between(mesh: Mesh, low: float, high: float) -> Floats:
    """The corners of the part of a mesh between two levels."""
    levels = mesh.vertices[:, 2]
    points = [mesh.vertices[(levels >= low) & (levels <= high)]]
    for level in (low, high):
        start, end = mesh.vertices[mesh.edges[np.not_equal(*(levels[mesh.edges] > level).T)]].transpose(1, 0, 2)
        points.append(start + (end - start) * ((level - start[:, 2]) / (end - start)[:, 2])[:, None])
    return np.concatenate(points)


def _plan(points: Floats) -> BaseGeometry:
    """The convex hull, which fills the bore and needs no closed surface."""
    return shapely.MultiPoint(points[:, :2]).convex_hull


def _less(
    face: shapely.Polygon | MultiPolygon, void: BaseGeometry, xy: Floats
) -> shapely.Polygon | MultiPolygon | None:
    """The parts of a face, less a void, that hold anchors. It is the same object if the void takes nothing away."""
    if not face.intersects(void.buffer(-CRACK)):
        return face
    kept = [part for part in polygons(rounded(face.difference(void))) if part.intersects(shapely.multipoints(xy))]
    return MultiPolygon(kept) if len(kept) > 1 else next(iter(kept), None)


def _ended(thicknesses: list[float | None], points: Floats, xy: Floats) -> list[float | None]:
    """The thicknesses, ended at the top of the points for the anchors that stand over them."""
    if not len(points):
        return thicknesses
    top, over = -float(points[:, 2].max()), np.asarray(shapely.contains_xy(_plan(points), xy[:, 0], xy[:, 1]))
    return [min(each, top) if each and covered else each for each, covered in zip(thicknesses, over, strict=True)]
