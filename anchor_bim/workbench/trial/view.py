"""A result as the page draws it while a connection is being changed."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from anchor_bim.checks.catalog.from_product import sizes_of
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.loads import COMPONENTS, Load
from anchor_bim.checks.data.notes import remarks, with_effect
from anchor_bim.checks.data.results import Check, Worst
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, MOMENT, Units
from anchor_bim.checks.data.wording import sentence, sentences
from anchor_bim.checks.design.sizes import stock_diameters
from anchor_bim.geometry.arrays import Point
from anchor_bim.outputs.content.cases import where_text
from anchor_bim.outputs.content.connection import Extent, sheet_of
from anchor_bim.outputs.content.phrases import headline, title_of, verdict_of
from anchor_bim.outputs.drawing import drawn_check, key_panel
from anchor_bim.outputs.drawing.canvas import length_text
from anchor_bim.outputs.drawing.scene import DrawingData, Subject
from anchor_bim.outputs.number_format import shown, utilisation_text
from anchor_bim.results import ConnectionRecord
from anchor_bim.workbench.tasks import gaps_of
from anchor_bim.workbench.trial.sketch import length_in, points_in, rings_of

Json = dict[str, object]
_WAYS = ((-1, 0), (1, 0), (0, -1), (0, 1))
_NOISE = 0.5
_FAR = 1e6
_MOST_SPACINGS = 8


def view_of(result: ConnectionRecord) -> Json:
    """The verdict, the worst check of each mode with its projected area, and what to draw round the anchors."""
    connection, units = result.connection, result.connection.units
    drawn = drawn_check(worst.check for worst in result.worst)
    scene = DrawingData(connection)
    window = scene.window(Subject.of(drawn))
    seen = [scene.steel, window if scene.face is None else scene.face.intersection(window)]
    loads = {case: result.cases[case].load for case in {worst.case for worst in result.worst}}
    return {
        "status": result.status,
        "method": connection.method,
        "has_unlabelled_loads": any(not load.type and not load.level for load in connection.loads),
        "utilisation": utilisation_text(result.utilisation),
        "headline": headline(result),
        "modes": [_mode(worst, loads[worst.case], units) for worst in result.worst],
        "drawn_mode": drawn.mode if drawn else None,
        "failures": sentences(with_effect(result.notes, "fails"), "page"),
        "missing": [{"text": sentence(gap, "page"), "keys": gap.asks} for gap in gaps_of(result)],
        "assumptions": sentences(remarks(result.notes), "page"),
        "diameter": length_in(scene.diameter, units),
        "window": [length_in(bound, units) for bound in shapely.total_bounds(seen).tolist()],
        "steel": [
            rings_of(shape, units)
            for shape in (connection.member.section, *connection.member.stiffeners, connection.shear_lug.outline)
            if shape is not None
        ],
        "neighbours": points_in((neighbour.position for neighbour in connection.neighbours), units),
        "dimensions": [*_edge_distances(connection), *_spacings(connection)],
        "sizes": _sizes(connection),
    }


def calculation_of(result: ConnectionRecord) -> Json:
    """The calculation as the report shows it."""
    return {"sheet": sheet_of([result], Extent.GOVERNING_CASES), "key": key_panel().svg}


def _mode(worst: Worst, load: Load, units: Units) -> Json:
    check, shear = worst.check, math.hypot(load.Vx, load.Vy)
    actions = zip(COMPONENTS, load.actions, (FORCE,) * 3 + (MOMENT,) * 3, strict=True)
    acting = ", ".join(f"{name} {shown(value, kind, units)}" for name, value, kind in actions if abs(value) > _NOISE)
    return {
        "mode": check.mode,
        "title": title_of(check.mode),
        "share": check.utilisation,
        "utilisation": utilisation_text(check.utilisation),
        "status": verdict_of(check.ok),
        "demand": shown(check.demand, check.dimension, units),
        "capacity": shown(check.capacity, check.dimension, units),
        "where": "; ".join(filter(None, (where_text(check), check.clause))),
        "load": f"{worst.case_name}: {acting}",
        "shear": (load.Vx / shear, load.Vy / shear) if shear > _NOISE else None,
        "anchors": check.anchors,
        "region": rings_of(check.region.plan, units) if check.region else [],
        "rectangle": rings_of(check.rectangle, units),
        "areas": _areas(check, units),
    }


def _areas(check: Check, units: Units) -> dict[str, str]:
    steps = check.steps if check.region else ()
    return {step.symbol: shown(step.value, AREA, units) for step in steps if step.dimension == AREA}


def _dimension(kind: str, start: Point, end: Point, units: Units) -> Json:
    length = math.dist(start, end)
    ends = points_in((start, end), units)
    return {"kind": kind, "ends": ends, "length": length_in(length, units), "text": length_text(length, units)}


def _edge_distances(connection: Connection) -> Iterator[Json]:
    """The least distance from an anchor to an edge along each axis, and the least of all where that is skew."""
    if (face := connection.concrete.face) is None:
        return
    positions, lengths = np.array(connection.anchor.positions), []
    for way in _WAYS:
        rays = shapely.linestrings(np.stack([positions, positions + _FAR * np.array(way)], axis=1))
        reach = np.asarray(shapely.distance(shapely.points(positions), shapely.intersection(rays, face.boundary)))
        nearest = int(np.nanargmin(reach.round(1)))
        lengths.append(float(reach[nearest]))
        start = positions[nearest]
        yield _dimension("edge", tuple(start), tuple(start + lengths[-1] * np.array(way)), connection.units)
    anchor, foot = shapely.get_coordinates(shapely.shortest_line(shapely.MultiPoint(positions), face.boundary)).tolist()
    if math.dist(anchor, foot) < min(lengths) - 0.5:
        yield _dimension("least", anchor, foot, connection.units)


def _spacings(connection: Connection) -> Iterator[Json]:
    """The spacings of the columns of anchors, drawn along the top row, and of the rows, drawn on the right."""
    positions = np.array(connection.anchor.positions)
    right, top = positions.max(axis=0).tolist()
    for axis in (0, 1):
        stations = sorted({round(station, 1): station for station in positions[:, axis].tolist()}.values())
        for pair in pairwise(stations if len(stations) <= _MOST_SPACINGS else ()):
            start, end = ((right, station) if axis else (station, top) for station in pair)
            yield _dimension("spacing", start, end, connection.units)


def _sizes(connection: Connection) -> dict[str, list[str]]:
    """The stock diameters, and the depths that the product was tested at."""
    anchor = connection.anchor
    sizes = sizes_of(anchor.product, anchor.diameter) if anchor.product and anchor.diameter else []
    lengths = {"anchor.diameter": stock_diameters(connection), "anchor.h_ef": [s.h_ef for s in sizes if s.h_ef]}
    size = LENGTH.size(connection.units)
    return {dotted: [f"{round(length / size, 4):g}" for length in own] for dotted, own in lengths.items()}
