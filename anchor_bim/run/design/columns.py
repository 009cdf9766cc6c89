"""A foot of the model as the search sees it: a section, and the connection that any trial base makes under it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.member import Member
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.design.base import Base
from anchor_bim.checks.design.search import LoadedColumn, severity
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.plan.quarter_turns import turned_point
from anchor_bim.measured import FoundAnchor, FoundConnection
from anchor_bim.readers.project import Project, base_rule
from anchor_bim.run.gathering import inputs_of
from anchor_bim.run.groundwork import Prepared
from anchor_bim.run.inputs import Inputs
from anchor_bim.run.neighbours import neighbours_of

_NEAR = 4500.0
"""A trial allows for the anchors within this distance, in mm. The final check allows for all."""
_TRIAL = Origin("user", "the design")


class Surroundings:
    """The connections and the feet of a building, between which the trial bases stand."""

    def __init__(self, ground: Prepared, project: Project, fixed: Sequence[Inputs], feet: Sequence[Inputs]) -> None:
        self._ground, self._project, self._fixed, self._feet = ground, project, fixed, feet

    def column(self, foot: Inputs, settled: Mapping[str, Base] | None = None) -> LoadedColumn:
        """A foot among the bases that are `settled`, by id. Without those, each foot nearby gets the trial base too."""
        found = foot.found
        assert found.foot is not None
        fixed = [each for each in self._fixed if _is_near(found, each.found, _NEAR if settled is None else 4 * _NEAR)]
        if settled is None:
            near = [(each, None) for each in self._feet if _is_near(found, each.found, _NEAR)]
            return LoadedColumn(found.foot.section, partial(self._connection, foot, fixed, near), found.foot.turns)
        known = [(each, settled[each.found.id]) for each in self._feet if each.found.id in settled]
        known = [pair for pair in known if _is_near(found, pair[0].found, 4 * _NEAR)]
        return LoadedColumn(found.foot.section, partial(self._connection, foot, fixed, known), found.foot.turns)

    def _connection(
        self, foot: Inputs, fixed: Sequence[Inputs], feet: Sequence[tuple[Inputs, Base | None]], base: Base
    ) -> Connection:
        rules = [*foot.rules, base_rule("", base, (), _TRIAL)]
        inputs = inputs_of(foot.found, rules, self._ground, self._project)
        for note in inputs.notes:
            if note.effect == "blocks":
                raise InputError(note.text)
        own = _plate_in_plan(foot.found, base)
        plates = [_plate_in_plan(other.found, theirs or base) for other, theirs in feet if _is_level(foot, other)]
        plates += [_drawn_plate_in_plan(other) for other in fixed if _is_level(foot, other)]
        if any(own.intersection(plate).area > 1 for plate in plates):
            raise InputError("The plate would overlap that of a neighbour.")
        others = [*fixed, *(_with_rods(other, theirs or base) for other, theirs in feet)]
        return inputs.connection(neighbours_of([inputs, *others])[0] if others else ())


def severity_of(foot: Inputs) -> float:
    """A rough rank of how much base a foot needs."""
    assert foot.found.foot is not None
    loads = cast(Sequence[Load], foot.facts["loads"].value)
    return severity(Connection(loads=loads, member=Member(outline=foot.found.foot.section)))


def _is_near(one: FoundConnection, other: FoundConnection, reach: float) -> bool:
    return one.id != other.id and math.dist(one.frame.origin, other.frame.origin) < reach


def _is_level(one: Inputs, other: Inputs) -> bool:
    """Whether two plates would lie in one plane."""
    own, theirs = one.found.frame, other.found.frame
    return abs(own.origin[2] - theirs.origin[2]) < 50 and theirs.z[2] > 0.99


def _in_model(found: FoundConnection, points: Floats) -> Floats:
    frame = found.frame
    return np.asarray(frame.origin + points @ np.array([frame.x, frame.y]))


def _from_column_axes(found: FoundConnection, points: Sequence[Sequence[float]]) -> Floats:
    turns = found.foot.turns if found.foot else 0
    return np.array([turned_point((x, y), turns) for x, y in points])


def _plate_in_plan(found: FoundConnection, base: Base) -> BaseGeometry:
    return shapely.Polygon(_in_model(found, _from_column_axes(found, list(base.outline.exterior.coords)))[:, :2])


def _drawn_plate_in_plan(inputs: Inputs) -> BaseGeometry:
    outline = inputs.facts["plate.outline"].value if "plate.outline" in inputs.facts else shapely.Polygon()
    assert isinstance(outline, BaseGeometry)
    return shapely.transform(outline, lambda xy: _in_model(inputs.found, xy)[:, :2])


def _with_rods(foot: Inputs, base: Base) -> Inputs:
    """A foot with just enough of a base to be a neighbour. Its concrete is not measured again."""
    found, points = foot.found, _from_column_axes(foot.found, base.positions)
    places = zip(_in_model(found, points).tolist(), points.tolist(), strict=True)
    anchors = tuple(FoundAnchor(found.holder, tuple(place), tuple(xy)) for place, xy in places)
    sizes = {"anchor.diameter": Fact(base.diameter, _TRIAL), "anchor.h_ef": Fact(base.h_ef, _TRIAL)}
    return Inputs(replace(found, anchors=anchors), foot.facts | sizes)
