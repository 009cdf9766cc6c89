"""The coordinates of a table's nodes, from another sheet or file that lists them."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.columns import COORDINATES, Column
from anchor_bim.readers.load_table.parse.body import Body, read_body
from anchor_bim.readers.load_table.parse.header import find_header
from anchor_bim.readers.load_table.parse.sheets import load_header_of
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.sheet import Cells, Headed, Header
from anchor_bim.readers.load_table.source import TableError
from anchor_bim.readers.load_table.table import RowLabel
from anchor_bim.readers.load_table.text_matching import node_name

_LABELS = ("label", "jointlabel", "objectlabel", "objlabel", "pointbay")
"""ETABS numbers its points twice: a label is the same on every storey, and a name is unique."""
_NAMES = ("elementname", "elmname", "elementlabel", "objname")
_OF_RESULTS = ("outputcase", "loadcasecombo", "drift", "driftx")
_OBJECT_TYPE = ("objecttype", "objtype")


def node_listings(sheets: list[Cells], settings: TableSettings) -> list[Headed]:
    """The sheets that give nodes with their coordinates, and no loads. A table of results, such as ETABS's Story
    Drifts, has the coordinates of a label on some other storey."""
    return [
        (sheet, header)
        for sheet in sheets
        if (header := find_header(sheet.head, settings, COORDINATES)) and not load_header_of(sheet, settings)
        if _node_columns(header) and all(header.with_role(axis) for axis in COORDINATES[:2])
        if not any(each.word in _OF_RESULTS for each in header.columns)
    ]


def points_of_nodes(
    body: Body,
    labels: Sequence[tuple[RowLabel, ...]],
    listings: Sequence[Headed],
    coordinates: Callable[[Cells, Body], Floats],
    notes: list[Note],
) -> Floats:
    """The coordinates of each row's node, from the listing that has the most of them; NaN where it has none."""
    unknown = np.full(3, np.nan)
    best = np.full((len(labels), 3), np.nan)
    for sheet, header in listings:
        if not (pairs := list(_same_numbering(body.header, header))):
            continue
        try:
            listing = read_body(sheet, header)
            given = coordinates(sheet, listing)
        except TableError as error:
            text = f"the coordinates of the nodes were not used: {error.cause}"
            notes.append(
                error.source.note("loads.nodes_unread", "assumed", text, error.remedy, *filter(None, [error.setting]))
            )
            continue
        for own, listed in pairs:
            points = _by_node(listing, listed, given)
            found = np.array([points.get(node, unknown) for node in _nodes(body, own, labels)]).reshape(-1, 3)
            best = found if np.isnan(found).sum() < np.isnan(best).sum() else best
    return best


def _node_columns(listing: Header) -> list[Column]:
    return [*listing.with_role("node"), *(c for c in listing.columns if not c.role and c.word in (*_LABELS, *_NAMES))]


def _same_numbering(table: Header, listing: Header) -> Iterator[tuple[Column, Column]]:
    """The pairs of columns that number nodes alike: by header, or else a name with a name and a label with a label."""
    own, listed = table.with_role("node") or table.with_role("node_case"), _node_columns(listing)
    if same := [(a, b) for a in own for b in listed if a.word == b.word]:
        yield from same
        return
    for is_label in (False, True):
        sides = ([each for each in side if (each.word in _LABELS) == is_label][:1] for side in (own, listed))
        yield from zip(*sides, strict=False)


def _nodes(body: Body, column: Column, labels: Sequence[tuple[RowLabel, ...]]) -> list[str]:
    """The node of each row. Programs print it only in the first of the node's rows."""
    nodes = body.texts(column)
    for at, node in enumerate(nodes):
        if column.role == "node_case":
            nodes[at] = node.partition("/")[0].strip()
        if at and not nodes[at] and labels[at] == labels[at - 1]:
            nodes[at] = nodes[at - 1]
    return list(map(node_name, nodes))


def _by_node(listing: Body, column: Column, given: Floats) -> dict[str, Floats]:
    """The point of each node, unknown where its rows differ. Mesh points, which bear a slab's name, are left out."""
    kinds = listing.texts(next((each for each in listing.header.columns if each.word in _OBJECT_TYPE), None))
    points: dict[str, Floats] = {}
    for node, kind, point in zip(map(node_name, listing.texts(column)), kinds, given, strict=True):
        if node and kind.casefold() in ("", "joint", "point"):
            points[node] = np.where(points[node] == point, point, np.nan) if node in points else point
    return points
