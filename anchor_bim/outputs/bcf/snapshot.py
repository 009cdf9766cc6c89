"""A picture of a connection's solids as a PNG, drawn without a graphics card or an imaging library."""

import struct
import zlib
from collections.abc import Sequence

import numpy as np

from anchor_bim.geometry.arrays import Bools, Floats, Ints
from anchor_bim.outputs.bcf.camera import Camera
from anchor_bim.outputs.colours import CONCRETE, Colour
from anchor_bim.outputs.solids.connection import DisplaySolid

WIDTH, HEIGHT = 560, 420

_LIGHT = np.array([-0.36, 0.72, 0.593])
_CREASE = np.cos(np.radians(32))
"""The limit for drawing a line between two faces. The facets of a rod meet at a flatter angle, and get none."""
_LAYERS = ("plate", "member", "anchor", "unresolved", "breakout", "area", "concrete")
"""The order of drawing: opaque solids first, then from the inside out."""
_OWN_COLOURS: dict[str, Colour] = {"concrete": CONCRETE, "member": (0.56, 0.62, 0.7)}
_VEIL = 0.6
"""A factor that makes translucent solids fainter, so that the steel stands out in a small picture."""


class Snapshots:
    """The pictures of the topics. Each is drawn once, since a model repeats its connections."""

    def __init__(self) -> None:
        self._drawn: dict[tuple[object, ...], bytes] = {}

    def png(self, solids: Sequence[DisplaySolid], colour: Colour, camera: Camera) -> bytes:
        """A parallel projection along the camera's line of sight."""
        ordered = sorted(solids, key=lambda solid: _LAYERS.index(solid.kind))
        scale = HEIGHT / 2 / camera.radius
        views = [np.round((solid.vertices - camera.target) @ camera.axes.T * scale, 2) + 0.0 for solid in ordered]
        key = (colour, *(view.tobytes() for view in views))
        if key not in self._drawn:
            canvas = _Canvas()
            for solid, view in zip(ordered, views, strict=True):
                opacity = 1.0 if solid.opacity == 1 else _VEIL * solid.opacity
                canvas.draw(view, solid.triangles, _OWN_COLOURS.get(solid.kind, colour), opacity)
            self._drawn[key] = _png(canvas.colours)
        return self._drawn[key]


class _Canvas:
    """Pixels in rows from the top, each with the height toward the eye of the opaque surface that it shows."""

    def __init__(self) -> None:
        self.colours = np.ones((WIDTH * HEIGHT, 3))
        self._heights = np.full(WIDTH * HEIGHT, -np.inf)

    def draw(self, view: Floats, triangles: Ints, colour: Colour, opacity: float) -> None:
        points = view * [1, -1, 1] + [WIDTH / 2, HEIGHT / 2, 0]
        normals = np.cross(view[triangles[:, 1]] - view[triangles[:, 0]], view[triangles[:, 2]] - view[triangles[:, 0]])
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
        front = normals[:, 2] > 1e-3
        pixels, heights, faces = _filled(points[triangles[front]])
        if opacity == 1:
            np.maximum.at(self._heights, pixels, heights)
        seen = heights >= self._heights[pixels]
        shades = (0.72 + 0.33 * normals[front] @ _LIGHT)[:, None] * colour
        self._blend(pixels[seen], shades[faces[seen]], opacity)
        pixels, heights = _stroked(points[_outline(triangles, normals, front)])
        self._blend(pixels[heights >= self._heights[pixels] - 2.5], 0.5 * np.array(colour), max(opacity, 0.5))

    def _blend(self, pixels: Ints, colours: Floats, opacity: float) -> None:
        self.colours[pixels] = (1 - opacity) * self.colours[pixels] + opacity * colours


def _ranges(first: Floats, beyond: Floats, limit: int) -> tuple[Ints, Ints]:
    """The pixels whose centres lie in each interval, and the interval of each."""
    start, stop = (np.clip(np.ceil(values - 0.5), 0, limit).astype(np.intp) for values in (first, beyond))
    counts = np.maximum(stop - start, 0)
    owners = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(owners)) + (start - np.cumsum(counts) + counts)[owners], owners


def _filled(corners: Floats) -> tuple[Ints, Floats, Ints]:
    """The pixels inside triangles, their heights, and the triangle of each."""
    corners = np.take_along_axis(corners, np.argsort(corners[..., 1], axis=1)[..., None], axis=1)
    rows, faces = _ranges(corners[:, 0, 1], corners[:, 2, 1], HEIGHT)
    top, middle, bottom = corners[faces].transpose(1, 0, 2)
    upper = (rows + 0.5 < middle[:, 1])[:, None]

    def crossing(start: Floats, end: Floats) -> Floats:
        return np.asarray(start + (end - start) * ((rows + 0.5 - start[:, 1]) / (end - start)[:, 1])[:, None])

    one, other = crossing(top, bottom), crossing(np.where(upper, top, middle), np.where(upper, middle, bottom))
    columns, spans = _ranges(np.minimum(one[:, 0], other[:, 0]), np.maximum(one[:, 0], other[:, 0]), WIDTH)
    run = (other - one)[:, 0]
    slope = (other - one)[:, 2] / np.where(run == 0, 1, run)
    heights = (one[:, 2] + (0.5 - one[:, 0]) * slope)[spans] + columns * slope[spans]
    return rows[spans] * WIDTH + columns, heights, faces[spans]


def _outline(triangles: Ints, normals: Floats, front: Bools) -> Ints:
    """The creases and the silhouette, as pairs of vertices."""
    sides = np.sort(np.column_stack([triangles.ravel(), triangles[:, [1, 2, 0]].ravel()]), axis=1)
    order = np.lexsort(sides.T)
    pairs = np.flatnonzero((sides[order[1:]] == sides[order[:-1]]).all(axis=1))
    one, other = order[pairs] // 3, order[pairs + 1] // 3
    drawn = ((normals[one] * normals[other]).sum(axis=1) < _CREASE) | (front[one] != front[other])
    return np.asarray(sides[order[pairs[drawn]]])


def _stroked(lines: Floats) -> tuple[Ints, Floats]:
    """The pixels along lines, and their heights."""
    start, step = lines[:, 0], lines[:, 1] - lines[:, 0]
    lengths = np.clip(np.abs(step[:, :2]).max(axis=1), 1, 20 * WIDTH)
    along, owners = _ranges(np.zeros(len(lines)), lengths + 1, 20 * WIDTH)
    x, y, heights = (start[owners] + step[owners] * np.minimum(along / lengths[owners], 1)[:, None]).T
    inside = (x >= 0) & (x < WIDTH) & (y >= 0) & (y < HEIGHT)
    return y[inside].astype(np.intp) * WIDTH + x[inside].astype(np.intp), heights[inside]


def _png(colours: Floats) -> bytes:
    rows = np.zeros((HEIGHT, 1 + 3 * WIDTH), dtype=np.uint8)  # each starts with its filter, none
    rows[:, 1:] = (255 * colours).reshape(HEIGHT, -1)
    header = struct.pack(">IIBBBBB", WIDTH, HEIGHT, 8, 2, 0, 0, 0)
    chunks = (b"IHDR" + header, b"IDAT" + zlib.compress(rows.tobytes(), 4), b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )
