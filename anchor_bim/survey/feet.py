"""Measure a column's bare foot as a connection: first without anchors, then with those that a base gives it."""

from dataclasses import replace
from functools import lru_cache, partial
from math import atan2, ceil, pi

import numpy as np
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.notes import distinct
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import polygons_in
from anchor_bim.geometry.plan.quarter_turns import turned_point, turned_shape
from anchor_bim.geometry.solids.member_sections import in_member_axes
from anchor_bim.geometry.solids.sections import polygons
from anchor_bim.measured import Foot, FoundConnection
from anchor_bim.survey.census import faults, feet
from anchor_bim.survey.detect.thresholds import PARALLEL
from anchor_bim.survey.measure.connection import Connections
from anchor_bim.survey.measure.plates import rounded
from anchor_bim.survey.naming import sections
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances

_LAYOUTS_KEPT = 16


def bare_foot(scene: Scene, substances: Substances, measurer: Connections, foot: feet.Stand) -> FoundConnection:
    """A foot with the concrete at its axis. Its axes are those that a connection drawn there would have."""
    turns = 0 if foot.machine else ceil(atan2(foot.frame[1, 0], foot.frame[0, 0]) / (pi / 2) - 0.5 - 1e-6)
    measure = lru_cache(_LAYOUTS_KEPT)(partial(_measured, scene, substances, measurer, foot, turns))
    own = Foot(foot.profile, polygons_in(rounded(foot.section)), turns, round(foot.gap, 3), measure)
    found = measure(((0.0, 0.0),))
    is_marked = found.name in found.marks or not foot.profile
    return replace(found, name=found.name if is_marked else foot.profile, anchors=(), foot=own)


def foot_under(
    scene: Scene, substances: Substances, measurer: Connections, drawn: FoundConnection
) -> FoundConnection | None:
    """The foot that is left when a drawn base is taken away, with its id, name, axes and sets; None for no column."""
    outline, frame = drawn.facts.get("member.outline"), drawn.frame
    if outline is None or drawn.member is None or drawn.host is None or frame.z[2] < PARALLEL:
        return None
    assert isinstance(outline.value, BaseGeometry)
    element = next(
        n
        for n, (file, entity) in enumerate(scene.elements)
        if (file, entity.id()) == (drawn.member.file, drawn.member.step_id)
    )
    section, own_axes, centre = in_member_axes(polygons(outline.value))
    plane = np.array([frame.x, frame.y]).T
    placed = np.column_stack([plane @ own_axes, frame.z, frame.origin + plane @ centre])
    solids = tuple(scene.solids_of(element))
    gap = float(scene.lows[list(solids), 2].min()) - frame.origin[2]
    stand = feet.Stand(
        element, solids, placed, section, gap, solids[0], sections.profile_of(scene.element_label(element))
    )
    found = bare_foot(scene, substances, measurer, stand)
    foot = found.foot and replace(found.foot, replaces_drawn=True)
    if np.dot(found.frame.x, frame.x) < 0.9999 or np.hypot(*centre) > 5:
        return None  # its loads are in other axes than those of the column
    kept = ("id", "name", "marks", "grid", "place", "numbered_name", "load_properties")
    found = replace(found, notes=distinct(found.notes, (note for note in drawn.notes if "loads" in note.rests_on)))
    return replace(found, foot=foot, **{key: getattr(drawn, key) for key in kept})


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
    if found.host_to_depth:
        found = replace(found, host_to_depth=lru_cache(_LAYOUTS_KEPT)(found.host_to_depth))
    (near,) = faults.notes_near(scene, substances, [found])
    return replace(found, notes=distinct(found.notes, near))
