"""Seeded connections on members that the codes do not draw, and what is needed to compare their results."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import MultiPoint, Polygon, affinity, box

import anchor_bim
from anchor_bim.checks.evaluate import evaluate

FAR = 2500.0
MODES = ("breakout_shear", "breakout_tension", "side_face_blowout", "bond", "pryout", "splitting", "lug_breakout")
METHODS = ("aci318-19", "en1992-4", "aci318-25", "en1992-4", "fdot", "aci318-05")
ALIKE = 0.02
"""Utilisations below this are not told apart."""


def disc(x, y, radius, sides):
    angles = 2 * np.pi * (np.arange(sides) + 0.5) / sides
    return Polygon(np.column_stack([x + radius * np.cos(angles), y + radius * np.sin(angles)]))


def corner(rng, a, b):
    return box(-FAR, -FAR, a, b)


def notch(rng, a, b):
    y = rng.uniform(-300, 200)
    return corner(rng, a, FAR) - box(a - rng.uniform(3, 60), y, FAR, y + rng.uniform(20, 400))


def chamfers(rng, a, b):
    size = rng.uniform(5, 80)
    return box(-a, -b, a, b).buffer(-size).buffer(size, join_style="bevel")


def skew(rng, a, b):
    return corner(rng, FAR, b) & affinity.rotate(box(-9e3, -9e3, a + 40, 9e3), rng.uniform(-40, 40), origin=(0, 0))


def skew_end(rng, a, b):
    return Polygon([(-FAR, -b), (a + rng.uniform(0, 600), -b), (a + rng.uniform(0, 600), b), (-FAR, b)])


def pier(rng, a, b):
    return disc(*rng.uniform(-30, 30, 2), np.hypot(a, b), rng.choice([6, 8, 24]))


def sleeve(rng, a, b):
    return corner(rng, FAR, b + 200) - disc(a + 40, rng.uniform(-200, 200), rng.uniform(15, 90), 12)


def opening(rng, a, b):
    y = rng.uniform(-500, 300)
    return box(-FAR, -FAR, FAR, FAR) - box(a, y, a + 500, y + rng.uniform(100, 600))


def trench(rng, a, b):
    return corner(rng, FAR, b + 300) - box(a, -9e3, a + 150, rng.uniform(-200, 300))


def l_wall(rng, a, b):
    return box(-a, -b, FAR, b) | box(-a, -b, a, FAR)


def t_wall(rng, a, b):
    return box(-FAR, -b, FAR, b) | box(-a, 0, a, FAR)


KINDS = (notch, chamfers, skew, skew_end, pier, sleeve, opening, trench, l_wall, t_wall)


def layout(rng):
    s, t = rng.uniform(50, 130, 2)
    return np.array(
        (
            [(0, 0)],
            [(0, -t), (0, t)],
            [(-s, -t), (s, -t), (s, t), (-s, t)],
            [(x, y) for x in (-s, s) for y in (-t - 40, 0, t + 40)],
            [(-s, -t - 40), (s, -20), (-s, t), (s, t + 70)],
            disc(0, 0, s + 60, 6).exterior.coords[:-1],
        )[rng.integers(6)],
        dtype=float,
    )


@dataclass(frozen=True)
class Member:
    """Forces are (Vx, Vy) and moments (Mx, My), so that both turn with the face."""

    face: Polygon
    positions: np.ndarray
    method: str
    anchor: dict
    thickness: float
    shear: np.ndarray
    moment: np.ndarray
    torsion: float
    welded: bool
    plate: Polygon

    def connection(self):
        rings = [shapely.get_coordinates(ring)[:-1].tolist() for ring in shapely.get_rings(self.face)]
        forces = dict(zip(("Vx", "Vy", "Mx", "My"), map(float, (*self.shear, *self.moment)), strict=True))
        return anchor_bim.connection(
            units="si",
            method=self.method,
            concrete={"strength": 30, "thickness": self.thickness, "outline": rings[0], "openings": rings[1:]},
            anchor={"steel": "8.8", "diameter": 16, "positions": self.positions.tolist(), **self.anchor},
            plate={"outline": self.plate, "thickness": 25, "rigid": True, "welded": self.welded},
            loads={"N": 40e3, "Mz": self.torsion, **forces},
        )

    def used(self):
        found = {item.check.mode: item.check.utilisation for item in evaluate(self.connection(), advise=False).worst}
        if self.welded:  # either of two pairs of these may be chosen
            found["breakout_shear"] = max(found.get("breakout_shear", 0), found["steel_shear"])
        return np.array([max(found.get(mode, 0), ALIKE) for mode in MODES])

    def on(self, face):
        return replace(self, face=face)

    def mapped(self, matrix):
        """Turned or mirrored."""
        sense, numbers = np.linalg.det(matrix), [*matrix.flat, 0, 0]
        return replace(
            self,
            face=affinity.affine_transform(self.face, numbers),
            plate=affinity.affine_transform(self.plate, numbers),
            positions=self.positions @ matrix.T,
            shear=matrix @ self.shear,
            moment=sense * matrix @ self.moment,
            torsion=sense * self.torsion,
        )


def member(seed):
    """Each ten seeds in a row give one member of each kind."""
    rng = np.random.default_rng(seed)
    method, positions = METHODS[rng.integers(len(METHODS))], layout(rng)
    while True:
        face = KINDS[seed % len(KINDS)](rng, *(np.abs(positions).max(axis=0) + rng.uniform(80, 300, 2)))
        if isinstance(face, Polygon) and face.buffer(-50).contains(MultiPoint(positions)):
            break
    h_ef, way = rng.uniform(100, 400), rng.choice([0, np.pi / 2, *rng.uniform(0, 2 * np.pi, 2)])
    anchor = {"type": "headed", "h_ef": h_ef}
    if method == "fdot":
        anchor |= {"type": "adhesive", "bond_stress": 7}
    elif method != "aci318-05" and rng.random() < 0.3:
        anchor |= {"type": "adhesive", "tau_cr": 7, "tau_uncr": 13, "category": 1, "h_ef": min(h_ef, 300)}
    return Member(
        face=face,
        positions=positions,
        method=method,
        anchor=anchor,
        thickness=h_ef * rng.uniform(1.3, 3),
        shear=20e3 * np.array([np.cos(way), np.sin(way)]),
        moment=rng.normal(0, 3e6, 2) * rng.integers(2),
        torsion=float(rng.normal(0, 2e6) * rng.integers(2) * (len(positions) > 1)),
        welded=method.startswith("aci") and anchor["type"] == "headed" and bool(rng.random() < 0.25),
        plate=box(*(positions.min(axis=0) - 30), *(positions.max(axis=0) + 30)),
    )


def rectangle_inside(one, rng):
    """Grown from the anchors side by side in a random order; None where even their box leaves the face."""
    bounds = np.concatenate([one.positions.min(axis=0) - 5, one.positions.max(axis=0) + 5])
    if not one.face.contains(box(*bounds)):
        return None
    for side in rng.permutation(4):
        for size in 2.0 ** np.arange(12, -3, -1):
            trial = bounds + size * np.diag([-1, -1, 1, 1])[side]
            bounds = trial if one.face.covers(box(*trial)) else bounds
    return box(*bounds)


def nudged(one, rng):
    """Every vertex moved by up to 1 mm."""
    rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(one.face)]
    rings = [ring + rng.uniform(-0.7, 0.7, ring.shape) for ring in rings]
    return one.on(Polygon(rings[0], rings[1:]))
