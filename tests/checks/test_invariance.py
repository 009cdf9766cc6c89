"""A verdict depends on the connection, not on how it is written down."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import MultiPoint, Point, affinity

from anchor_bim.checks.data.units import INCH, POUND, PSI
from anchor_bim.checks.evaluate import evaluate
from tests.geometry.shapes import FOUR, scenes
from tests.helpers import build

KINDS = (
    {"method": "aci318-19", "anchor": {"type": "headed", "h_ef": 310}},
    {"method": "aci318-05", "anchor": {"type": "adhesive", "h_ef": 150, "tau_cr": 7, "tau_uncr": 13, "category": 1}},
    {"method": "en1992-4", "anchor": {"type": "headed", "h_ef": 210, "c_ac": 400}},
    {"method": "fdot", "anchor": {"type": "adhesive", "h_ef": 200, "bond_stress": 7.4}},
)
LOAD = {"N": 20_000, "Vx": 9_000, "Vy": -4_000, "Mx": 1.5e6, "My": 0.7e6}


def run(*, plate=(), concrete=(), **keys):
    """The checks alone: the open values are answered, and no cure for a failure is sought."""
    plate, concrete = dict(plate) | {"holes": "normal"}, dict(concrete) | {"cracked": True}
    return evaluate(build(plate=plate, concrete=concrete, sustained_share=0, **keys), advise=False)


def utilisations(face, positions, load, kind=KINDS[0], plate=None):
    result = run(
        units="si",
        method=kind["method"],
        concrete={"strength": 30, "thickness": 400, "outline": face},
        anchor={"positions": positions, "diameter": 20, "steel": "8.8", **kind["anchor"]},
        plate={"outline": plate or MultiPoint(positions).buffer(150).envelope},
        loads=load,
    )
    return {item.check.mode: item.check.utilisation for item in result.worst}


@settings(max_examples=12)
@given(scenes(), st.sampled_from(KINDS), st.floats(0, 360), st.booleans(), st.sampled_from([0, 2e5, 4e6]))
def test_rotation_mirroring_order_and_extra_vertices_change_nothing(scene, kind, degrees, mirror, torsion):
    face, positions = scene
    load, plate = LOAD | {"Mz": torsion * (len(positions) > 1)}, MultiPoint(positions).buffer(150).envelope
    cos, sin, flip = np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), -1 if mirror else 1
    matrix = np.array([[cos, -sin], [sin, cos]]) @ np.diag([flip, 1])

    def moved(shape):
        return affinity.affine_transform(shape, [*matrix.ravel(), 0, 0])

    Vx, Vy = matrix @ [load["Vx"], load["Vy"]]
    Mx, My = flip * matrix @ [load["Mx"], load["My"]]
    turned = {"N": load["N"], "Vx": Vx, "Vy": Vy, "Mx": Mx, "My": My, "Mz": flip * load["Mz"]}
    others = [moved(Point(position)).coords[0] for position in reversed(positions)]
    after = utilisations(moved(face.segmentize(130)), others, turned, kind, moved(plate))
    assert after == pytest.approx(utilisations(face, positions, load, kind, plate), rel=1e-3)


@settings(max_examples=12)
@given(scenes())
def test_the_unit_system_changes_nothing(scene):
    face, positions = scene
    plate = MultiPoint(positions).buffer(150).envelope

    def inches(shape):
        return affinity.scale(shape, 1 / INCH, 1 / INCH, origin=(0, 0))

    result = run(
        concrete={"strength": 30 / PSI, "thickness": 400 / INCH, "outline": inches(face)},
        anchor={"positions": np.array(positions) / INCH, "diameter": 20 / INCH, "h_ef": 310 / INCH, "steel": "8.8"},
        plate={"outline": inches(plate)},
        loads={name: value / POUND / (INCH if name[0] == "M" else 1) for name, value in LOAD.items()},
    )
    in_us = {item.check.mode: item.check.utilisation for item in result.worst}
    assert in_us == pytest.approx(utilisations(face, positions, LOAD), rel=1e-6)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind["method"])
@pytest.mark.parametrize("positions", [FOUR, ((0, 0),), ((-90, 0), (90, 0))])
@pytest.mark.parametrize("turn", [0, 4])
def test_32_and_256_facets_of_a_pier_agree_within_two_per_cent(kind, positions, turn):
    coarse, fine = (
        utilisations(affinity.rotate(Point(0, 0).buffer(400, facets // 4), turn), positions, LOAD, kind)
        for facets in (32, 256)
    )
    assert coarse == pytest.approx(fine, rel=0.02)


@settings(max_examples=12)
@given(scenes(), st.sampled_from(KINDS), st.integers(0, 99))
def test_many_cases_at_once_agree_with_one_at_a_time(scene, kind, seed):
    face, positions = scene
    values = np.random.default_rng(seed).normal(size=(6, 6)) * [2e4, 1e4, 1e4, 3e6, 3e6, 1e6 * (len(positions) > 1)]
    loads = [dict(zip(("N", "Vx", "Vy", "Mx", "My", "Mz"), row, strict=True)) for row in values]

    def checks(loads):
        result = run(
            units="si",
            method=kind["method"],
            concrete={"strength": 30, "thickness": 400, "outline": face},
            anchor={"positions": positions, "diameter": 20, "steel": "8.8", **kind["anchor"]},
            plate={"outline": MultiPoint(positions).buffer(150).envelope},
            loads=loads,
        )
        return [
            sorted((c.mode, c.detail, c.anchors, c.demand, c.capacity) for c in case.checks) for case in result.cases
        ]

    for together, load in zip(checks(loads), loads, strict=True):
        (alone,) = checks([load])
        assert [row[:3] for row in together] == [row[:3] for row in alone]
        assert np.array([row[3:] for row in together]) == pytest.approx(np.array([row[3:] for row in alone]), rel=1e-6)


def test_a_result_explains_itself_the_same_after_many_later_checks():
    def check():
        return run(loads=[{"N": 5000, "Vx": 900}, {"N": 100, "Vy": 2000}])

    early = check()
    fresh = [check() for _ in range(20)][-1]
    assert [item.check.steps for item in early.worst] == [item.check.steps for item in fresh.worst]
    assert list(early.cases) == list(fresh.cases)
