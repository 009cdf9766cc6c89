"""The rest of the model, for the 3D view: a light outline of the building, and the solids around a place."""

from collections.abc import Iterator
from itertools import combinations, product

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.meshes import Mesh, basis
from anchor_bim.geometry.solids.sections import MeshError
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.outputs.solids.connection import DisplaySolid
from anchor_bim.survey.scene.index import Scene
from anchor_bim.unresolved import Item

_SHORTEST = 500.0
_SLENDER = 4.0
_MOST_LINES = 8000
_MOST_BODIES = 2500
_MOST_MESHED = 400
_MOST_EDGES = 1200
_SMOOTH = np.cos(np.radians(35))
_MOST_NEAR = 60
_MARGIN = 150.0
_CORNERS = np.array(list(product((0, 1), repeat=3)))
_BOX_EDGES = np.array([(a, b) for a, b in combinations(range(8), 2) if (a ^ b).bit_count() == 1])


def building_lines(scene: Scene) -> Floats:
    """The axis of each long member and the edges of each large body, as (n, 2, 3) in model coordinates."""
    sides = 2 * np.sort(scene.halves, axis=1)
    large = np.flatnonzero(scene.located & (sides[:, 2] > _SHORTEST))
    large = large[np.argsort(-sides[large, 2] * sides[large, 1], kind="stable")]
    slender = (sides[large, 2] > _SLENDER * sides[large, 1]) & (sides[large, 1] < 1.3 * _SHORTEST)
    members, bodies = large[slender][:_MOST_LINES], large[~slender][:_MOST_BODIES]
    ways = scene.matrices[members, :, scene.halves[members].argmax(axis=1)] * sides[members, 2:] / 2
    centres = (scene.lows[members] + scene.highs[members]) / 2
    lines = [np.stack([centres - ways, centres + ways], axis=1)]
    for rank, solid in enumerate(bodies.tolist()):
        shape, matrix = scene.shapes[solid], scene.matrices[solid]
        mesh = _light_mesh(shape) if rank < _MOST_MESHED else None
        edges = _sharp_edges(mesh) if mesh else _box_corners(shape)[_BOX_EDGES]
        lines.append(edges @ matrix[:, :3].T + matrix[:, 3])
    return np.concatenate(lines)


def solids_around(scene: Scene, item: Item) -> Iterator[DisplaySolid]:
    """The solids of an unresolved item, then those beside it."""
    if item.position is None:
        return
    frame, own = np.eye(4), {(element.file, element.step_id) for element in item.elements}
    frame[:3, 3] = item.position
    reach = reach_of(item) + _MARGIN
    near = [each.solid for each in scene.around(frame, [-reach] * 3, [reach] * 3)]
    owners = {solid: scene.elements[scene.owners[solid]] for solid in near}
    is_own = {solid: (file, entity.id()) in own for solid, (file, entity) in owners.items()}
    for solid in sorted(near, key=lambda solid: (not is_own[solid], -scene.halves[solid].prod()))[:_MOST_NEAR]:
        shape, matrix = scene.shapes[solid], scene.matrices[solid]
        corners = _triangles(_light_mesh(shape, 5 * _MOST_EDGES) or _box_mesh(shape)).reshape(-1, 3)
        placed, triangles = corners @ matrix[:, :3].T + matrix[:, 3], np.arange(len(corners)).reshape(-1, 3)
        yield DisplaySolid("unresolved" if is_own[solid] else "concrete", "", placed, triangles)


def reach_of(item: Item) -> float:
    """The radius of an item about its position, capped at what a close view can show."""
    ends = (np.linalg.norm(np.subtract(box.centre, item.position or 0)) + max(box.size) / 2 for box in item.boxes)
    return float(min(max(ends, default=_MARGIN), 10 * _MARGIN))


def _light_mesh(shape: Shape, most: int = _MOST_EDGES) -> Mesh | None:
    try:
        mesh = shape.solid.mesh
    except MeshError:
        return None
    return mesh if 0 < len(mesh.edges) <= most else None


def _box_corners(shape: Shape) -> Floats:
    return np.where(_CORNERS, shape.box[3:], shape.box[:3])


def _box_mesh(shape: Shape) -> Mesh:
    sides = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    return Mesh.from_loops(_box_corners(shape), sides)


def _normals(mesh: Mesh) -> Floats:
    vectors = mesh.area_vectors
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12))


def _sharp_edges(mesh: Mesh) -> Floats:
    """The edges of a mesh, without those between the facets of one curved surface."""
    ends, normals = np.sort(mesh.edges, axis=1), _normals(mesh)[mesh.faces]
    edges, index, count = np.unique(ends, axis=0, return_inverse=True, return_counts=True)
    sums = np.zeros((len(edges), 3))
    np.add.at(sums, index.ravel(), normals)
    return np.asarray(mesh.vertices[edges[(count != 2) | ((sums**2).sum(axis=1) < 2 + 2 * _SMOOTH)]])


def _triangles(mesh: Mesh) -> Floats:
    """The triangles of a mesh as (n, 3, 3), in either winding."""
    found = [np.zeros((0, 3, 3))]
    for face, normal in enumerate(_normals(mesh)):
        ends = mesh.vertices[mesh.edges[mesh.faces == face]]
        if len(ends) == 3:
            found.append(ends[None, :, 0])
        elif np.linalg.norm(normal) > 0.5:
            axes = basis(normal).T
            local = ends @ axes
            area = shapely.build_area(shapely.multilinestrings(shapely.linestrings(local[:, :, :2].round(4))))
            flat = shapely.get_coordinates(shapely.constrained_delaunay_triangles(area)).reshape(-1, 4, 2)[:, :3]
            found.append(np.insert(flat, 2, local[0, 0, 2], axis=2) @ axes.T)
    return np.concatenate(found)
