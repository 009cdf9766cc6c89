"""Tables of what went into a connection's check."""

import math
from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.keys import Key, keys_of
from anchor_bim.checks.data.loads import COMPONENTS, Load
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, Dimension, Units
from anchor_bim.measured import Element, FoundConnection
from anchor_bim.outputs.content.phrases import Table, figure_text, headed, in_display_units, title_of
from anchor_bim.outputs.number_format import shown
from anchor_bim.outputs.unresolved import position_text
from anchor_bim.results import ConnectionRecord
from anchor_bim.spelling import counted

Pairs = tuple[tuple[str, str], ...]
_IN_THE_HEADING = ("name", "units", "method", "anchor.product")
_ALWAYS_SHOWN = ("concrete.strength", "concrete.thickness", "concrete.cracked", "anchor.type", "anchor.h_ef")
_ORIGINS = {
    "measured": "Measured",
    "property": "From properties",
    "inferred": "Inferred",
    "user": "Given",
    "default": "Standard values",
}
_ALWAYS_USED = ("", "concrete", "anchor", "plate")


def inputs_table(result: ConnectionRecord) -> Table:
    """A table of every input that has an origin."""
    connection, units = result.connection, result.connection.units
    rows = [
        (title_of(key.label), value_text(value, key, units), str(connection.origins[dotted]))
        for dotted, key, value in _stated(connection)
    ]
    if "loads" in connection.origins:
        rows.append(("Loads", counted(len(connection.loads), "load"), str(connection.origins["loads"])))
    return Table(("Input", "Value", "Origin"), "lll", tuple(rows))


def main_inputs(result: ConnectionRecord) -> Pairs:
    """The inputs that were given or measured, without the data that follow from a product or a grade."""
    connection, rows = result.connection, []
    for dotted, key in all_keys().items():
        origin, value = connection.origins.get(dotted), attrgetter(dotted)(connection)
        own = origin is not None and origin.kind not in ("product", "default")
        if dotted in _ALWAYS_SHOWN or (own and value not in (None, ()) and dotted not in _IN_THE_HEADING):
            rows.append((title_of(key.label), "unknown" if value is None else value_text(value, key, connection.units)))
    return tuple(rows)


def supplied_inputs(result: ConnectionRecord) -> tuple[tuple[str, Pairs], ...]:
    """The values that a product or a grade gave, under a heading. Those that no check read are left out."""
    connection = result.connection
    rows = tuple(
        (title_of(key.label), value_text(value, key, connection.units))
        for dotted, key, value in _stated(connection)
        if connection.origins[dotted].kind == "product" and dotted not in _ALWAYS_SHOWN
        if key.applies(connection) and (dotted not in result.unread or key.read_elsewhere)
    )
    return (
        (("Product and installation data" if connection.anchor.product else "Data of the grades", rows),)
        if rows
        else ()
    )


def inputs_by_origin(connection: Connection) -> Pairs:
    """Each origin but a product, with the inputs that have it. A default has its value too."""
    sources: dict[str, dict[str, list[str]]] = {}
    for dotted, key, value in _stated(connection):
        origin = connection.origins[dotted]
        if origin.kind != "product":
            text = f"{key.label} {value_text(value, key, connection.units)}" if origin.kind == "default" else key.label
            sources.setdefault(origin.kind, {}).setdefault(origin.detail, []).append(text)
    if "loads" in connection.origins:
        origin = connection.origins["loads"]
        sources.setdefault(origin.kind, {}).setdefault(origin.detail, []).append("loads")
    return tuple(
        (_ORIGINS[kind], "; ".join(", ".join(own) + (f" ({where})" if where else "") for where, own in places.items()))
        for kind, places in sources.items()
    )


def _stated(connection: Connection) -> Iterator[tuple[str, Key, Any]]:
    """The inputs that have an origin and a value, by their dotted keys."""
    for dotted, key in all_keys().items():
        value = attrgetter(dotted)(connection)
        if dotted in connection.origins and dotted not in _IN_THE_HEADING and value is not None:
            yield dotted, key, value


def storey_of(thing: FoundConnection | Element) -> str:
    """The storey of an element or a connection. Tekla's "Undefined" counts as none."""
    element = thing if isinstance(thing, Element) else thing.holder
    return "" if element.storey == "Undefined" else element.storey


def member_name(found: FoundConnection) -> str:
    """The attached member by its profile, or else by its type or name."""
    member = found.member
    return found.profile or (member.type_name or member.name if member else "")


def location_facts(found: FoundConnection, units: Units) -> Pairs:
    """The facts by which a connection is found in the model."""
    return (
        ("Marks", ", ".join(found.marks)),
        ("Grid", found.grid),
        ("Storey", storey_of(found)),
        ("Position in the model", position_text(found.frame.origin, units)),
        ("Id", found.id),
    )


def defaults_text(connection: Connection) -> str:
    """The settings that nobody gave, of those that apply."""
    used = {*_ALWAYS_USED, *(dotted.rpartition(".")[0] for dotted in connection.origins)}
    return "; ".join(
        f"{key.label}: {value_text(value, key, connection.units)}"
        for dotted, key in all_keys().items()
        if dotted not in connection.origins and dotted not in _IN_THE_HEADING and dotted.rpartition(".")[0] in used
        if (value := attrgetter(dotted)(connection)) not in (None, ()) and key.applies(connection)
    )


def value_text(value: Any, key: Key, units: Units) -> str:
    """The value of a key, with its unit."""
    if isinstance(key.kind, Dimension):
        return shown(value, key.kind, units)
    if isinstance(key.kind, tuple):
        return "I section" if value == "i" else str(value).replace("_", " ").replace("hvac", "HVAC")
    texts: dict[str, Callable[[], str]] = {
        "flag": lambda: "yes" if value else "no",
        "product": lambda: str(value.name),
        "points": lambda: counted(len(value), "anchor"),
        "polygons": lambda: counted(len(value), "outline"),
        "point": lambda: ", ".join(shown(length, LENGTH, units) for length in value),
        "position": lambda: ", ".join(shown(length, LENGTH, units) for length in value),
        "polygon": lambda: _outline_text(value, key, units),
        "temperature": lambda: _temperature(value, units),
        "curve": lambda: "; ".join(f"{shown(x, LENGTH, units)}: {factor:g}" for x, factor in value),
        "temperature_curve": lambda: "; ".join(f"{_temperature(x, units)}: {factor:g}" for x, factor in value),
    }
    return texts[key.kind]() if key.kind in texts else str(value)


def _outline_text(outline: BaseGeometry, key: Key, units: Units) -> str:
    left, bottom, right, top = outline.bounds
    size = f"{in_display_units(right - left, LENGTH, units)} × {shown(top - bottom, LENGTH, units)}"
    if outline.area > 0.9999 * outline.envelope.area:
        return size
    holes = int(shapely.get_num_interior_rings(shapely.get_parts(outline)).sum())
    is_tube = holes == 1 and key is all_keys()["member.outline"]
    openings = ", hollow" if is_tube else f", {counted(holes, 'opening')}" if holes else ""
    return f"Ø {shown(right - left, LENGTH, units)}{openings}" if _is_round(outline) else f"within {size}{openings}"


def _is_round(outline: BaseGeometry) -> bool:
    hull = outline.convex_hull
    whole = sum(shapely.Polygon(part.exterior).area for part in shapely.get_parts(outline)) > 0.999 * hull.area
    return bool(whole and hull.area > 0.985 * math.pi * shapely.minimum_bounding_radius(hull) ** 2)


def _temperature(celsius: float, units: Units) -> str:
    return f"{figure_text(celsius * 1.8 + 32)} °F" if units == "us" else f"{figure_text(celsius)} °C"


def job_facts(job: JobDetails) -> Pairs:
    """The details of the job that were given, each with its label."""
    facts = ((title_of(key.label), getattr(job, name)) for name, key in keys_of(JobDetails).items())
    return tuple(fact for fact in facts if fact[1])


def product_facts(connection: Connection) -> Pairs:
    """The product, its report, and whether its data were compared with that report."""
    product = connection.anchor.product
    if product is None:
        return ()
    return (("Product", product.name), ("Report", product.citation), ("Data", product.standing))


def place_facts(result: ConnectionRecord) -> Pairs:
    """Where the connection is in the model, and how its axes lie there."""
    found, units = result.found, result.connection.units
    if found is None:
        return ()
    elements = (
        ("Plate", [found.plate]),
        ("Member's element", [found.member]),
        ("Concrete", found.host.elements if found.host else []),
    )
    facts = (
        ("Id", found.id),
        ("Marks", ", ".join(found.marks)),
        ("Storey", storey_of(found)),
        ("Member", member_name(found)),
        *((role, ", ".join(f"{e.name or e.ifc_class} ({e.guid})" for e in own if e)) for role, own in elements),
        ("Axes", axes_text(found, units)),
    )
    return tuple(fact for fact in facts if fact[1])


def axes_text(found: FoundConnection, units: Units) -> str:
    """The connection's origin and the directions of its axes, in model coordinates."""
    origin = ", ".join(in_display_units(round(length, 1), LENGTH, units) for length in found.frame.origin)
    ways = (f"{name} = ({', '.join(figure_text(round(c, 3)) for c in getattr(found.frame, name))})" for name in "xyz")
    return f"origin ({origin}) {LENGTH.label(units)}; {'; '.join(ways)}"


def anchors_table(result: ConnectionRecord) -> Table:
    """A table of the anchors' positions, in the connection's axes, and edge distances."""
    units = result.connection.units
    rows = (
        (str(index + 1), *(in_display_units(v if v is None else round(v, 3), LENGTH, units) for v in (*position, edge)))
        for index, (position, edge) in enumerate(
            zip(result.connection.anchor.positions, result.edge_distances, strict=True)
        )
    )
    return Table(
        ("Anchor", *(headed(name, LENGTH, units) for name in ("x", "y", "Edge distance"))), "lrrr", tuple(rows)
    )


def loads_table(loads: Sequence[Load], units: Units) -> Table:
    """A table of the actions at (0, 0), with a row for each load."""
    dimensions = (FORCE,) * 3 + (MOMENT,) * 3
    head = (headed(name, dimension, units) for name, dimension in zip(COMPONENTS, dimensions, strict=True))
    rows = (
        (
            load.name or str(number),
            *(in_display_units(value, d, units) for value, d in zip(load.actions, dimensions, strict=True)),
            _remarks(load, units),
        )
        for number, load in enumerate(loads, 1)
    )
    return Table(("Load", *head, "Remarks"), "lrrrrrrl", tuple(rows))


def _remarks(load: Load, units: Units) -> str:
    remarks = (
        load.type and f"type {load.type}",
        load.level,
        load.N_sustained and f"{shown(load.N_sustained, FORCE, units)} sustained",
        load.seismic and "seismic",
        load.low_seismicity and "no seismic rules",
        load.earthquake_share is not None and f"earthquake share {load.earthquake_share:g}",
        load.reversible and "reversible",
    )
    return ", ".join(remark for remark in remarks if remark)
