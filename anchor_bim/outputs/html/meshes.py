"""Meshes for the page's 3D view. They are in connection axes, so equal connections share them and floats stay small."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.solids.connection import OPACITY, DisplaySolid, axes_of, solids_of
from anchor_bim.outputs.solids.markers import axes_at, marker_of
from anchor_bim.results import ConnectionRecord
from anchor_bim.unresolved import Item


class PageMesh(NamedTuple):
    """All the solids of one kind."""

    kind: str
    opacity: float
    vertices: str
    """The coordinates as 32-bit floats, in base 64."""
    triangles: str
    """The corners as 32-bit indices, in base 64."""


class Place(NamedTuple):
    """A connection or an unresolved item in the view."""

    origin: tuple[float, ...]
    """The offset from the middle of all the connections, as survey coordinates are too large for a graphics card."""
    axes: tuple[float, ...]
    """The components of the x, y and z axes in turn."""
    meshes: tuple[PageMesh, ...]


def placed_meshes(results: Sequence[ConnectionRecord], unresolved: Sequence[Item] = ()) -> Iterator[Place]:
    """The placed meshes of each result, and then of each item, which must have a position."""
    frames = [*map(axes_of, results), *((np.array(item.position), axes_at(item)) for item in unresolved)]
    markers = ([marker] if marker else [] for marker in map(marker_of, unresolved))
    middle = np.median([origin for origin, _ in frames], axis=0) if frames else np.zeros(3)
    for solids, (origin, axes) in zip(chain(map(solids_of, results), markers), frames, strict=True):
        yield place_at(origin - middle, axes, meshes_of(solids, origin, axes))


def place_at(origin: Floats, axes: Floats, meshes: tuple[PageMesh, ...] = ()) -> Place:
    """Meshes at a place, which is rounded to keep the page small."""
    return Place(tuple(origin.round(1).tolist()), tuple(axes.round(6).ravel().tolist()), meshes)


def meshes_of(solids: Sequence[DisplaySolid], origin: Floats, axes: Floats) -> tuple[PageMesh, ...]:
    """A mesh for each kind of solid, in these axes."""
    kinds = ([solid for solid in solids if solid.kind == kind] for kind in OPACITY)
    return tuple(_merged(same, origin, axes) for same in kinds if same)


def _merged(solids: Sequence[DisplaySolid], origin: Floats, axes: Floats) -> PageMesh:
    starts = np.cumsum([0, *(len(solid.vertices) for solid in solids[:-1])])
    local = (np.concatenate([solid.vertices for solid in solids]) - origin) @ axes.T
    vertices = (np.round(local * 4) / 4 + 0.0).astype("<f4")
    triangles = np.concatenate([solid.triangles + start for solid, start in zip(solids, starts, strict=True)])
    return PageMesh(
        solids[0].kind,
        solids[0].opacity,
        b64encode(vertices.tobytes()).decode(),
        b64encode(triangles.astype("<u4").tobytes()).decode(),
    )
