"""Each shorter way gives what the general one gives."""

import numpy as np
import pytest
import shapely
from shapely import Polygon, affinity, box

import anchor_bim
from anchor_bim.checks.engine.job import Job
from anchor_bim.geometry.plan import areas, boundary, confinement, face, layout
from anchor_bim.geometry.plan.edges import edges
from anchor_bim.geometry.plan.rows import row_depth, rows
from anchor_bim.geometry.plan.wedges import Wedge

SEEDS = range(40)


def pattern(seed):
    """A grid on a rectangle that starts at any corner and runs either way round."""
    random = np.random.default_rng(seed)
    xs, ys = (np.cumsum(random.choice([70.0, 150.0, 420.0], random.integers(1, 4))) for _ in "xy")
    gaps = random.choice([40.0, 110.0, 300.0, 2000.0], 4)
    corners = shapely.get_coordinates(box(xs[0] - gaps[0], ys[0] - gaps[1], xs[-1] + gaps[2], ys[-1] + gaps[3]))[:4]
    outline = Polygon(np.roll(corners, seed % 4, axis=0)[:: 1 if seed % 8 < 4 else -1])
    return random, outline, np.array([(x, y) for x in xs for y in ys])


def measures(outline, positions, reach):
    own, everyone = layout.Layout(outline, positions, ()), tuple(range(len(positions)))
    area, sides = areas.least_area(own, everyone, reach), own.boundary
    plate = shapely.MultiPoint(positions).envelope.buffer(30, join_style="mitre")
    return [
        *(area.area, area.angle, area.edge_distance, area.spacing, area.rectangular, *area.sides, *area.polygon.bounds),
        *(*own.axes, own.cornered, own.gridded, sides.rectangle, sides.convex),
        *np.concatenate([sides.start, sides.end, sides.normal, *face.sides_of(outline)]).ravel(),
        confinement.confinement.__wrapped__(outline, plate, reach, 3.0),
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_an_upright_rectangle_measures_as_any_outline_does(seed, monkeypatch):
    random, outline, positions = pattern(seed)
    reach = random.uniform(60, 500)
    assert layout.Layout(outline, positions, ()).upright
    short = measures(outline, positions, reach)
    for module in (boundary, confinement, face, layout):
        monkeypatch.setattr(module, "upright_corners", lambda _: None)
    monkeypatch.setattr(layout, "upright_grid", lambda _: None)
    assert short == pytest.approx(measures(outline, positions, reach), rel=1e-11, abs=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_wedges_on_a_rectangle_are_those_of_the_line_of_sight(seed):
    random, outline, positions = pattern(seed)
    positions += random.uniform(-8, 8, positions.shape) * (seed % 2)
    if seed % 3 == 0:
        outline, positions = affinity.rotate(outline, 0.4, (0, 0), use_radians=True), layout.turned(positions, -0.4)
    own = layout.Layout(outline, positions, ())
    assert own.gaps
    for row in (row for edge in edges(own) for row in rows(own, edge, row_depth(own, 20.0))):
        short = row.wedge(row.distance * random.choice([0.4, 1.0]), random.choice([1.5, 3.0]))
        general = Wedge(own, short.anchors, short.parts, short.direction, short.distance, short.spread)
        for name in ("sides", "length", "spacing", "clearance", "width"):
            assert getattr(short, name) == pytest.approx(getattr(general, name), abs=1e-8), name
        assert outline.buffer(1e-6).covers(short.polygon)


@pytest.mark.parametrize("method", ["aci318-19", "aci318-25"])
def test_shear_checks_are_the_same_when_repeated_for_the_flexible_plate(method, monkeypatch):
    values = np.random.default_rng(1).normal(size=(5, 6)) * [3e4, 1e4, 1e4, 4e6, 4e6, 5e5]
    corners = [(-100, -100), (100, -100), (100, 100), (-100, 100)]
    connection = anchor_bim.connection(
        units="si",
        method=method,
        concrete={"strength": 30, "thickness": 600, "outline": box(-260, -300, 900, 900)},
        anchor={"type": "headed", "steel": "8.8", "diameter": 20, "h_ef": 250, "positions": corners},
        plate={"outline": box(-150, -150, 150, 150), "thickness": 25},
        member={"shape": "box", "width": 100, "depth": 100, "wall": 8},
        loads=[dict(zip(("N", "Vx", "Vy", "Mx", "My", "Mz"), row, strict=True)) for row in values.tolist()],
    )

    def findings():
        result = anchor_bim.check(connection)
        checks = [(check.mode, check.detail, check.utilisation) for case in result.cases for check in case.checks]
        return result.plate.rigidity, checks, result.notes

    shared = findings()
    monkeypatch.setattr(Job, "in_shear", property(lambda _: {}, lambda *_: None), raising=False)
    assert shared[0] == "analysed" and shared == findings()
