"""The flexible plate against closed forms, the rigid plate, statics, finer meshes and another library."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from shapely import affinity, box

from anchor_bim.checks.mechanics.flexible.element import von_mises
from anchor_bim.checks.mechanics.flexible.model import PlateModel, PlateSpec
from anchor_bim.checks.mechanics.flexible.solver import PlateSolver
from tests.checks.steelwork.plates import corners, post, tensions

TUBE = box(-50, -50, 50, 50).difference(box(-44, -44, 44, 44))
POST = PlateSpec(box(-150, -150, 150, 150), 12, TUBE, tuple(corners(220, 220)), 12, 224_000, 214)
ODD = replace(
    POST,
    outline=box(-150, -150, 250, 200).difference(box(120, 80, 300, 300)).difference(box(130, -60, 180, 0)),
    footprint=box(-40, -60, 60, 40).difference(box(-30, -50, 70, 50)),
    anchors=((-110, -110), (210, -110), (210, 40), (70, 160), (-110, 160)),
)
MOMENT = np.array([[0, 10e6, 0.0]])


def pulls(spec, loads):
    return PlateSolver(spec).solve(loads).forces[:, : len(spec.anchors)]


@pytest.mark.parametrize("t", [12, 16, 20, 25])
def test_prying_of_a_strip(t):
    """Clamped at the member, held at m and touching n further on: Q/F = (m2 n/2 - EI/k) / (m n2 + n3/3 + EI/k).

    The anchors are a row across the strip. Two strips meet under a thin web, and clamp each other.
    """
    m, n, width, k = 60, 40, 60, 209_333
    anchors, web = tuple((x, y) for x in (-m, m) for y in (-20, 0, 20)), box(-0.1, -30, 0.1, 30)
    spec = PlateSpec(box(-100, -30, 100, 30), t, web, anchors, 1.5, k / 3, 1e7, poisson=0, across=25)
    flexible = 200_000 * width * t**3 / 12 / k
    prying = max(0, (m**2 * n / 2 - flexible) / (m * n**2 + n**3 / 3 + flexible))
    assert pulls(spec, np.array([[2.0, 0, 0]])).sum() / 2 == pytest.approx(1 + prying, rel=0.02)


def test_a_point_load_on_a_bed_sinks_as_hertz_found():
    spec = replace(POST, thickness=5, bed=0.5, footprint=box(-3, -3, 3, 3), outline=box(-300, -300, 300, 300))
    model, count = PlateModel(replace(spec, across=50)), len(spec.anchors)
    bending = model.flexibility(model.sense < 0)[count:, count:]
    stiffness = np.linalg.solve(bending + np.diag(1 / (0.5 * model.areas)), np.ones(len(bending))).sum()
    assert stiffness == pytest.approx(8 * np.sqrt(0.5 * 200_000 * 5**3 / (12 * 0.91)), rel=0.03)


@pytest.mark.parametrize("loads", [{"Mx": 13e6, "N": -10e3}, {"N": 40e3, "Mx": 4e6, "My": -7e6}])
def test_a_thick_plate_is_rigid(loads):
    forces = post(400, plate={"steel": None, "f_y": 235}, loads=loads).cases[0].anchor_forces
    rigid = [force.tension_rigid for force in forces]
    assert [force.tension for force in forces] == pytest.approx(rigid, abs=0.015 * max(rigid))


@pytest.mark.parametrize("spec", [POST, ODD, replace(ODD, bed=0), replace(POST, supported=box(-150, -150, 130, 150))])
def test_every_load_is_balanced_by_anchors_that_pull_and_concrete_that_pushes(spec):
    loads = np.random.default_rng(1).normal(size=(40, 3)) * [5e4, 6e6, 6e6]
    solver, count = PlateSolver(spec), len(spec.anchors)
    forces = solver.solve(loads).forces
    x, y = np.concatenate([spec.anchors, solver.model.mesh.nodes[solver.model.bedded]]).T
    assert forces @ np.column_stack([np.ones(len(x)), y, -x]) == pytest.approx(loads, rel=1e-5, abs=1)
    if spec.bed:
        wrong = np.minimum(forces[:, :count], 0).sum(axis=1) - np.maximum(forces[:, count:], 0).sum(axis=1)
        assert (-wrong < 0.003 * np.abs(forces).sum(axis=1)).all()


@pytest.mark.parametrize("spec", [POST, ODD])
def test_many_loads_at_once_get_what_each_gets_alone(spec):
    loads, solver = np.random.default_rng(2).normal(size=(100, 3)) * [5e4, 6e6, 6e6], PlateSolver(spec)
    alone = np.concatenate([solver.solve(load[None]).forces[:, :4] for load in loads])
    together = solver.solve(loads).forces[:, :4]
    assert together == pytest.approx(alone, rel=0.01, abs=300)
    assert together[alone > 30].all(), "the same anchors are in tension"


@pytest.mark.parametrize("spec", [POST, ODD])
def test_a_mesh_of_less_than_half_the_size_changes_little(spec):
    coarse, fine = PlateSolver(spec), PlateSolver(replace(spec, across=45))
    ours, theirs = (solver.solve(MOMENT).forces for solver in (coarse, fine))
    assert ours.max() == pytest.approx(theirs.max(), rel=0.03)
    refined = coarse.highest_moments(ours) * max(1, coarse.gain(MOMENT[0]))
    assert refined == pytest.approx(fine.highest_moments(theirs), rel=0.05)


def test_turning_and_moving_the_plate_changes_nothing():
    def turned(shape):
        return affinity.rotate(shape, 37, origin=(0, 0))

    anchors = tuple(map(tuple, shapely.get_coordinates(turned(shapely.multipoints(ODD.anchors)))))
    spec = replace(ODD, outline=turned(ODD.outline), footprint=turned(ODD.footprint), anchors=anchors)
    moment = 10e6 * np.array([[0, np.cos(np.radians(37)), np.sin(np.radians(37))]])
    assert pulls(spec, moment) == pytest.approx(pulls(ODD, MOMENT), rel=0.01, abs=100)


def test_morley_triangles_of_scikit_fem():
    """The same springs on a thin plate, with another element, mesh and solver. The post is the tests' usual one."""
    import scipy.sparse as sparse
    import skfem
    from skfem.helpers import dd, ddot, trace

    t, lines = 12, np.linspace(-150, 150, 61)
    basis = skfem.Basis(skfem.MeshTri.init_tensor(lines, lines), skfem.ElementTriMorley())

    @skfem.BilinearForm
    def bending(u, v, _):
        return 200_000 * t**3 / (12 * 0.91) * (0.7 * ddot(dd(u), dd(v)) + 0.3 * trace(dd(u)) * trace(dd(v)))

    def at(points):
        """The deflection at the nearest node; the last three unknowns are the member's."""
        column, row = np.rint((np.asarray(points).T + 150) / 5).astype(int)
        places = (np.arange(len(row)), basis.nodal_dofs[0, 61 * column + row])
        return sparse.csr_array((np.ones(len(row)), places), shape=(len(row), basis.N + 3))

    wall = shapely.get_coordinates(shapely.segmentize(TUBE.boundary.geoms[0], 5))[:-1]
    wall = np.concatenate([wall, 0.9 * wall])
    plane = sparse.hstack([sparse.csr_array((len(wall), basis.N)), np.column_stack([np.ones(len(wall)), wall])])
    ties, length = at(wall) - plane, 8 * 16 + t
    held = sparse.block_diag([bending.assemble(basis), np.zeros((3, 3))])
    held += 200_000 * TUBE.area / (100 / 3) / len(wall) * ties.T @ ties
    rings = [at(np.add(anchor, [(10, 5), (-5, 10), (-10, -5), (5, -10)])).mean(axis=0) for anchor in POST.anchors]
    nodes = basis.mesh.p.T
    supports = sparse.vstack([sparse.csr_array(np.array(rings)), at(nodes)]).tocsr()
    areas = np.where(np.abs(nodes) < 149, 5, 2.5).prod(axis=1)
    springs = np.r_[[200_000 * 157 / length] * 4, 30_000 / length * areas]
    load = np.r_[np.zeros(basis.N + 2), 10e6]
    acting = np.r_[[True] * 4, nodes[:, 1] < 0]
    for _ in range(30):
        lifts = supports @ skfem.solve((held + supports.T @ sparse.diags(springs * acting) @ supports).tocsc(), load)
        before, acting = acting, np.r_[lifts[:4] > 0, lifts[4:] < 0]
        if (before != acting).sum() < 5:
            break
    assert max(tensions(post(t, loads={"Mx": 10e6}))) == pytest.approx(springs[0] * lifts[:4].max(), rel=0.03)


def test_a_thick_strip_deflects_in_shear_too():
    """Timoshenko's cantilever, as long as it is thick: P L³ / 3 E I = 4 P / E b, and P L / (5/6 G A) = 2.4 P / E b."""
    anchors = tuple((x, y) for x in (-40, 40) for y in (-20, 0, 20))
    spec = PlateSpec(box(-50, -30, 50, 30), 40, box(-0.1, -30, 0.1, 30), anchors, 1.5, 1e5, 0, poisson=0, across=25)
    solver = PlateSolver(spec)
    solution = solver.solve(np.array([[2e3, 0, 0]]))
    lifts, x = solver.deflections(solution.forces[0], solution.movements[0]), np.abs(solver.model.mesh.nodes[:, 0])
    assert lifts[x < 1].mean() - lifts[np.abs(x - 40) < 1].mean() == pytest.approx(6.4e3 / 200_000 / 60, rel=0.05)


@pytest.mark.parametrize(("moments", "equivalent"), [((2, 2, 0), 2), ((2, -2, 0), 12**0.5), ((0, 0, 2), 12**0.5)])
def test_a_twisting_moment_counts_as_its_principal_moments_do(moments, equivalent):
    assert von_mises(np.array(moments, dtype=float)[:, None, None]).item() == pytest.approx(equivalent)
