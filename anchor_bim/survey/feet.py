"""Measure a column's bare foot as a connection: first without anchors, then with those that a base gives it."""

from dataclasses import replace
from functools import lru_cache, partial
from math import atan2, ceil, pi

import numpy as np

from anchor_bim.checks.data.notes import distinct
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import polygons_in
from anchor_bim.geometry.plan.quarter_turns import turned_point, turned_shape
from anchor_bim.measured import Foot, FoundConnection
from anchor_bim.survey.census import faults, feet
from anchor_bim.survey.measure.connection import Connections
from anchor_bim.survey.measure.plates import rounded
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances

_LAYOUTS_KEPT = 16


def bare_foot(scene: Scene, substances: Substances, measurer: Connections, foot: feet.Stand) -> FoundConnection:
    """A foot with the concrete at its axis. Its axes are those that a connection drawn there would have."""
    turns = 0 if foot.machine else ceil(atan2(foot.frame[1, 0], foot.frame[0, 0]) / (pi / 2) - 0.5 - 1e-6)
    measure = lru_cache(_LAYOUTS_KEPT)(partial(_measured, scene, substances, measurer, foot, turns))
    own = Foot(foot.profile, polygons_in(rounded(foot.section)), turns, round(foot.gap, 3), measure)
    return replace(measure(((0.0, 0.0),)), anchors=(), foot=own)


def _measured(
    scene: Scene,
    substances: Substances,
    measurer: Connections,
    foot: feet.Stand,
    turns: int,
    positions: tuple[Point, ...],
) -> FoundConnection:
    """The foot with anchors at these positions in connection axes."""
    axes = np.array([[*turned_point((1, 0), -turns), 0], [*turned_point((0, 1), -turns), 0], [0, 0, 1]]).T
    frame = np.column_stack([foot.frame[:, :3] @ axes, foot.frame[:, 3]])
    anchors = feet.foot_anchors(scene, substances, replace(foot, frame=frame), positions)
    found = measurer.measure_foot(anchors, frame, polygons_in(rounded(turned_shape(foot.section, turns))), foot.machine)
    (near,) = faults.notes_near(scene, substances, [found])
    return replace(found, notes=distinct(found.notes, near))
