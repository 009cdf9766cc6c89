"""Sort the connections and unresolved fixings of a run into the levels of a key plan."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.units import INCH, Units
from anchor_bim.geometry.arrays import Point, Point3
from anchor_bim.ifc.grids import grid_lines
from anchor_bim.measured import FoundConnection
from anchor_bim.outputs.colours import colour_of
from anchor_bim.outputs.content.input_tables import storey_of
from anchor_bim.outputs.content.phrases import shortened
from anchor_bim.outputs.drawing.key_plan import Level, Marker, legend_panel, level_panels, view_of
from anchor_bim.outputs.unresolved import tag_of
from anchor_bim.results import ConnectionRecord, RunRecord, severity
from anchor_bim.spelling import counted

_STOREY_GAP = 2000.0
_MOST_UNSPLIT = 30
_NOTE = (
    "A connection has its number in the schedule, and an unresolved fixing its tag. Markers that would hide each "
    "other are drawn as the worst of them, with the numbers of all. Grey is the connections' concrete."
)


class KeyPlan(NamedTuple):
    """The plans of a building and their legend, as SVG, with a note on how to read them."""

    note: str
    legend: str
    plans: tuple[str, ...]


class _Placed(NamedTuple):
    storey: str
    height: float
    marker: Marker
    found: FoundConnection | None = None


def key_plan(run: RunRecord, numbered: Sequence[ConnectionRecord]) -> KeyPlan | None:
    """A plan for each level, the lowest first and all to one scale. None where nothing has a place in a model."""
    placed = [*_connections(numbered), *_unresolved(run)]
    if not placed:
        return None
    view, grid = view_of([each.marker.position for each in placed]), grid_lines(run.models)
    plans: list[str] = []
    for level in _levels(placed):
        concrete = shapely.union_all([_footprint(each.found) for each in level if each.found], grid_size=1)
        drawn = Level(_title(level, run.units), [each.marker for each in level], concrete, grid, run.units)
        plans += [panel.svg for panel in level_panels(drawn, view)]
    unplaced = sum(item.position is None for kind in run.unresolved for item in kind.items)
    lost = f" Not shown, for lack of geometry: {counted(unplaced, 'unresolved item')}." if unplaced else ""
    return KeyPlan(_NOTE + lost, legend_panel().svg, tuple(plans))


def _connections(numbered: Sequence[ConnectionRecord]) -> Iterator[_Placed]:
    for number, result in sorted(enumerate(numbered, 1), key=lambda pair: severity(pair[1])):
        if found := result.found:
            x, y, z = found.frame.origin
            marker = Marker(str(number), result.name, (x, y), colour_of(result), _facing(found.frame.z))
            yield _Placed(storey_of(found), z, marker, found)


def _unresolved(run: RunRecord) -> Iterator[_Placed]:
    for index, kind in enumerate(run.unresolved):
        for item in kind.items:
            if item.position:
                x, y, z = item.position
                yield _Placed(storey_of(item.elements[0]), z, Marker(tag_of(index), "", (x, y), None))


def _facing(normal: Point3) -> Point | None:
    return (normal[0], normal[1]) if abs(normal[2]) < 0.7 else None


def _levels(placed: Sequence[_Placed]) -> list[list[_Placed]]:
    """The markers by storey. A full storey is split where heights jump, since steel models often have only one."""
    storeys: dict[str, list[_Placed]] = {}
    for each in placed:
        storeys.setdefault(each.storey, []).append(each)
    levels: dict[tuple[str, int], list[_Placed]] = {}
    for storey, own in storeys.items():
        heights = sorted(each.height for each in own) if len(own) > _MOST_UNSPLIT else []
        starts = [high for low, high in pairwise(heights) if high - low > _STOREY_GAP]
        for each in own:
            levels.setdefault((storey, sum(each.height >= start for start in starts)), []).append(each)
    return sorted(levels.values(), key=lambda level: min(each.height for each in level))


def _title(level: Sequence[_Placed], units: Units) -> str:
    size, unit = (12 * INCH, "ft") if units == "us" else (1000.0, "m")
    heights = [each.height for each in level]
    ends = dict.fromkeys(f"{round(height / size, 2) + 0.0:+.2f}" for height in (min(heights), max(heights)))
    return ", ".join(filter(None, (shortened(level[0].storey, 40), f"Z = {' to '.join(ends)} {unit}")))


def _footprint(found: FoundConnection) -> BaseGeometry:
    """The host seen from above: its face, or for a wall the strip behind its face."""
    if found.host is None:
        return shapely.Polygon()
    origin, x, y, z = (np.array(getattr(found.frame, name)[:2]) for name in ("origin", "x", "y", "z"))
    face = shapely.transform(found.host.face, lambda corners: origin + corners @ np.array([x, y]))
    if _facing(found.frame.z) is None:
        return face.buffer(0)
    front = shapely.get_coordinates(face)
    return shapely.MultiPoint([*front, *(front - z * found.host.thickness)]).convex_hull.buffer(0)
