"""Rods of known sizes, drawn in random styles and turned at random, measure as they were drawn."""

import random
from itertools import pairwise
from math import cos, pi, sin

import numpy as np
import pytest

from anchor_bim.geometry.solids.meshes import Mesh
from ifc_samples import parts, solids
from ifc_samples.builder import at
from tests.survey.support import blocking, facts, footing_with_plate, surveyed


def ring(diameter, sides, twist=0.0):
    angles = (2 * pi * (side + twist) / sides for side in range(sides))
    return [(diameter / 2 * cos(a), diameter / 2 * sin(a)) for a in angles]


def triangles(mesh):
    """Twisted sides are not flat."""
    loops = [loop.tolist() for loop in np.split(mesh.edges[:, 0], np.flatnonzero(np.diff(mesh.faces)) + 1)]
    return Mesh.from_triangles(mesh.vertices, np.array([(a[0], b, c) for a in loops for b, c in pairwise(a[1:])]))


def turned(steps, sides, twist=0.0):
    return solids.loft([(ring(size, sides, twist * (n % 2)), z) for n, (size, z) in enumerate(steps)])


def prism(draw, d, low, high):
    return [turned([(d, low), (d, high)], draw.choice([8, 12, 24]))]


def skew(draw, d, low, high):
    levels = np.linspace(low, high, draw.choice([2, 3, 9]))
    return [triangles(turned([(d, z) for z in levels], draw.choice([8, 10, 16]), -0.5))]


def chisel(draw, d, low, high):
    mesh = turned([(d, low), (d, high)], 12, draw.choice([0, -0.5]))
    mesh.vertices[:12, 2] += mesh.vertices[:12, 0] + d / 2
    return [triangles(mesh)]


def pointed(draw, d, low, high):
    return [turned([(0.1 * d, low), (d, low + draw.uniform(0.3, 2) * d), (d, high - 1), (d - 2, high)], 12)]


def grooved(draw, d, low, high):
    levels = np.linspace(low, high, 2 * round((high - low) / (0.3 * d)) + 1)
    return [turned([(d * (0.82 if n % 2 else 1), z) for n, z in enumerate(levels)], 8)]


def helical(draw, d, low, high):
    levels = np.linspace(low, high, 4 * round((high - low) / (0.4 * d)) + 1)
    mesh = turned([(d, z) for z in levels], 8)
    phase = (np.arange(len(mesh.vertices)) // 8 / 4 + np.arange(len(mesh.vertices)) % 8 / 8) % 1
    mesh.vertices[:, :2] *= np.interp(phase, [0, 0.125, 0.5, 0.875, 1], [1, 1, 0.84, 1, 1])[:, None]
    return [triangles(mesh)]


def stacked(draw, d, low, high):
    levels = np.linspace(low, high, draw.choice([3, round((high - low) / d)]))
    return [turned([(d, a), (d, b)], 12) for a, b in pairwise(levels)]


def halves(draw, d, low, high):
    half, closed = ring(d, 16)[:9], draw.random() < 0.5
    mesh = solids.loft([(half, low), (half, high)])
    kept = mesh.faces < mesh.faces[-1] + closed
    return [Mesh(mesh.vertices * (side, side, 1), mesh.edges[kept], mesh.faces[kept]) for side in (1, -1)]


def necked(draw, d, low, high):
    steps = [(d, low), (0.7 * d, low + 1.2 * d), (0.7 * d, low + 2.5 * d), (d, low + 2.6 * d), (d, high)]
    return [turned(steps, 16)]


STYLES = (prism, skew, chisel, pointed, grooved, helical, stacked, halves, necked)
HEADLESS = (chisel, pointed, necked)


@pytest.mark.parametrize("seed", range(5 * len(STYLES)))
def test_a_rod_measures_as_drawn(seed):
    draw, style = random.Random(seed), STYLES[seed % len(STYLES)]
    d = draw.choice([8, 12, 16, 19.05, 24, 30])
    depth, x, y = draw.uniform(6, 12) * d, draw.uniform(-100, 100), draw.uniform(-100, 100)
    where = at(*(draw.uniform(-9e4, 9e4) for _ in range(3)), draw.uniform(0, 360), draw.choice([0, 90, 180, 37.3]))
    model = footing_with_plate(where, mm_per_unit=draw.choice([1.0, 304.8, 1000.0]))
    meshes = style(draw, d, -depth, 20 + 2 * d)
    meshes.append(turned([(1.8 * d, 20), (1.8 * d, 20 + 0.8 * d)], 6))
    head = 0 if style in HEADLESS else draw.choice([0, 0.6 * d])
    if head:
        meshes.append(turned([(1.8 * d, -depth - head), (1.8 * d, -depth)], 6))
    jacket = not head and draw.random() < 0.4
    if jacket:
        meshes.append(turned([(d + 2, -depth), (d + 2, 0)], 16))
    draw.shuffle(meshes)
    # The mesh is askew in the axes of its own element too.
    own = at(turn=draw.uniform(0, 360), tilt=draw.uniform(0, 360))
    write = solids.polygonal if style is halves else draw.choice([solids.brep, solids.triangulated, solids.polygonal])
    items = [write(model, mesh.moved(np.linalg.inv(own))) for mesh in meshes]
    kind = draw.choice(["IfcBuildingElementProxy", "IfcMechanicalFastener", "IfcDiscreteAccessory", "IfcMember"])
    model.element(kind, None, items, where @ at(x, y) @ own, parts.STEEL)

    result = surveyed(model)
    (connection,) = result.connections
    (anchor,) = connection.anchors
    assert (blocking(connection), result.unresolved) == (set(), ())
    assert anchor.diameter == pytest.approx(d, abs=0.06)
    assert anchor.position == pytest.approx((where @ (x, y, 0, 1))[:3], abs=0.2)
    assert connection.frame.z == pytest.approx(where[:3, 2], abs=1e-3)
    assert anchor.edge_distance == pytest.approx(min(500 - abs(x), 400 - abs(y)), abs=0.3)
    assert facts(connection).get("anchor.type") == ("headed" if head else None)
    # A chisel is as long as its axis, and mortar that is drawn solid does not lengthen it.
    expected = depth - d / 2 if style is chisel else depth
    assert (anchor.h_ef, anchor.embedded_length) == pytest.approx((expected, expected + head), abs=0.2)
