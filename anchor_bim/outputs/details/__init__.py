"""The drawings of a design: a detail of each type of base, and the setting-out plan of the rods."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.design.base import Base
from anchor_bim.designed import BaseType
from anchor_bim.geometry.plan.quarter_turns import turned_point, turned_shape
from anchor_bim.ifc.grids import grid_lines
from anchor_bim.measured import FoundConnection
from anchor_bim.outputs.base_schedule import type_facts, type_requirements
from anchor_bim.outputs.details.base_type import base_detail
from anchor_bim.outputs.details.setting_out import Placed, setting_out
from anchor_bim.outputs.details.sketch import Sketch
from anchor_bim.outputs.details.svg import svg_of
from anchor_bim.results import ConnectionRecord, RunRecord
from anchor_bim.spelling import first_few


class Page(NamedTuple):
    """One drawing for a report."""

    title: str
    svg: str


def detail_pages(run: RunRecord) -> list[Page]:
    """The detail of each type, then the setting-out plans with their tables."""
    details, plans = figures(run)
    return [Page(figure.title, svg_of(figure)) for figure in (*details, *plans)]


def figures(run: RunRecord) -> tuple[list[Sketch], list[Sketch]]:
    """The details, and the setting-out plans with their tables. Both are empty for a run without a design."""
    by_id = {result.id: result for result in run.connections}
    details, placed = [], []
    for kind in run.bases.types if run.bases else ():
        results = [by_id[name] for name in kind.connections]
        details.append(_detail(kind, results, run))
        placed += [_placed(kind.mark, kind.base, result) for result in results]
    if not (run.bases and placed):
        return [], []
    placed += [_bare(each.found) for each in run.bases.undesigned]
    return details, list(setting_out(placed, grid_lines(run.models), run.units))


def _turns(result: ConnectionRecord) -> int:
    """The quarter turns from the axes of a base's detail to those of its connection."""
    return result.found.foot.turns if result.found and result.found.foot else 0


def _detail(kind: BaseType, results: list[ConnectionRecord], run: RunRecord) -> Sketch:
    sections = [(result.connection.member.section, _turns(result)) for result in results]
    own = [turned_shape(section, -turns % 4) for section, turns in sections if section is not None]
    profiles = {result.found.foot.profile: None for result in results if result.found and result.found.foot}
    columns = first_few(list(filter(None, profiles)), 8)
    notes = [("Columns", f"{columns}{'; the largest is drawn' if len(profiles) > 1 else ''}")] if columns else []
    open_ones = [result.name for result in results if result.status != "pass"]
    if open_ones:
        notes.insert(0, ("Warning", f"NOT FOR CONSTRUCTION: this base does not pass at {first_few(open_ones, 4)}"))
    largest = max(own, key=lambda section: section.envelope.area, default=None)
    title = f"Base {kind.mark}: {len(results)} required"
    return base_detail(title, kind.base, largest, [*notes, *_entries(kind, run)], run.units)


def _entries(kind: BaseType, run: RunRecord) -> Iterator[tuple[str, str]]:
    """The schedule's entries for a type, and what else the site has to know, each with its label."""
    yield from ((label, text) for label, text in type_facts(kind.base, run.units) if text)
    yield from (("Required", line) for line in type_requirements(run, kind))
    if kind.base.lug.width:
        yield "Pocket", "form one for the lug, and grout it with the plate"
    if kind.base.product:
        yield "Installation", "to the maker's instructions"
    if run.units == "si":
        yield "Dimensions", "in mm"


def _in_model(shape: BaseGeometry, found: FoundConnection) -> BaseGeometry:
    """A shape in connection axes as it lies in the model's plan."""
    frame = found.frame
    return shapely.transform(shape, lambda points: points @ np.array([frame.x[:2], frame.y[:2]]) + frame.origin[:2])


def _bare(found: FoundConnection) -> Placed:
    """A column without a base. It is shown, so that nobody sets out a foundation and misses it."""
    foot, frame = found.foot, found.frame
    x, y = turned_point((0.0, 1.0), foot.turns if foot else 0)
    y_axis = x * frame.x[0] + y * frame.y[0], x * frame.x[1] + y * frame.y[1]
    column = turned_shape(foot.section, foot.turns) if foot else shapely.Point(0, 0)
    return Placed(found.printed_name, "NO BASE", frame.origin, y_axis, _in_model(column, found))


def _placed(mark: str, base: Base, result: ConnectionRecord) -> Placed:
    found = result.found
    assert found is not None
    rods = shapely.get_coordinates(_in_model(shapely.MultiPoint(result.connection.anchor.positions), found)).tolist()
    return _bare(found)._replace(
        mark=mark,
        plate=_in_model(turned_shape(base.outline, _turns(result)), found),
        rods=tuple((x, y) for x, y in rods),
        diameter=base.diameter,
        projection=base.projection,
    )
