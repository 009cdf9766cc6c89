"""Doubts about the nodes of an analysis model: their axes, their cases, and several on one connection."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations

from anchor_bim.checks.data.notes import Note
from anchor_bim.readers.load_table.assign.matching import Match
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.table import LoadTable, Target
from anchor_bim.readers.load_table.text_matching import listed, node_key


class NodeAccounts:
    """The doubts about each connection's nodes, by the connection's index."""

    def __init__(self, settings: TableSettings) -> None:
        self._settings = settings
        self._doubts: defaultdict[int, list[Note]] = defaultdict(list)
        self._acting: defaultdict[int, list[tuple[LoadTable, Target]]] = defaultdict(list)
        """For each connection, its named node in each table."""

    def add(self, table: LoadTable, given: dict[Target, Match], rows: Mapping[Target, list[int]]) -> None:
        """Take in a table. `given` are the targets whose loads reached a connection, and `rows` those of all."""
        self._doubt_nodes(table, given, rows)
        self._doubt_shared_nodes(table, given)

    def finish(self, tables: Sequence[LoadTable]) -> Mapping[int, list[Note]]:
        """The doubts, once all the tables are in."""
        self._doubt_nodes_of_several(tables)
        return self._doubts

    def _doubt_nodes(self, table: LoadTable, given: Mapping[Target, Match], rows: Mapping[Target, list[int]]) -> None:
        """Doubt each node that has axes of its own, or lacks combinations that other nodes have."""
        lacking = {} if self._settings.partial_cases else _lacking_cases(table, rows)
        for target, match in given.items():
            notes = [table.node_doubts.get(node_key(label.text)) for label in target.labels if label.is_node]
            if lacking.get(target):
                text = f"node {target} has no row for {listed(lacking[target])}, which other nodes have."
                cure = (
                    "Export every combination at every support, or if those left out cannot govern set "
                    "partial_cases = true under [load_table]."
                )
                notes.append(table.source.note("loads.cases_lacking", "blocks", text, cure, "partial_cases"))
            for index in match.connections:
                self._doubts[index] += filter(None, notes)

    def _doubt_shared_nodes(self, table: LoadTable, matches: dict[Target, Match]) -> None:
        """Doubt a connection with two nodes, such as a column's and a brace's: their rows were not added up."""
        nodes: defaultdict[int, dict[object, Target]] = defaultdict(dict)
        for target, match in matches.items():
            if len(match.connections) == 1 and (node := _node(target, match)) is not None:
                nodes[match.connections[0]][node] = target
        for index, targets in nodes.items():
            if (first := next(iter(targets.values()))).labels and first.labels[0].is_node:
                self._acting[index].append((table, first))
            if len(targets) > 1:
                names = " and ".join(map(str, list(targets.values())[:4]))
                text = f"the nodes {names} all match this connection, and were checked one at a time, not as their sum."
                cure = "Give their sum as one row, or list those that act elsewhere in load_table.skip_nodes."
                self._doubts[index].append(table.source.note("loads.several_nodes", "blocks", text, cure, "skip_nodes"))

    def _doubt_nodes_of_several(self, tables: Sequence[LoadTable]) -> None:
        """Doubt a connection for which two tables give the same case, each at a node of its own."""
        cases = {id(table): {case.name for case in set(table.cases)} - {""} for table in tables if len(tables) > 1}
        for index, acting in self._acting.items():
            for (table, node), (other, second) in combinations(acting, 2):
                is_same = node_key(node.labels[0].text) == node_key(second.labels[0].text)
                if not is_same and cases[id(table)] & cases[id(other)]:
                    text = (
                        f"{node} of {table.source.name} and {second} of {other.source.name} both match this "
                        "connection, and were checked one at a time."
                    )
                    cure = (
                        "Give their sum as one row, or if they never act together, give the cases of each table "
                        "their own names."
                    )
                    self._doubts[index].append(Note("loads.several_nodes", "blocks", text, cure))
                    break


def _lacking_cases(table: LoadTable, rows: Mapping[Target, list[int]]) -> dict[Target, list[str]]:
    """For each node, the combinations that only other nodes have. An analysis gives every one at every support."""
    if not table.model_axes:
        return {}
    by_node: defaultdict[object, set[str]] = defaultdict(set)
    nodes = {target: node_key(target.node) or target.point for target in rows if target.node or not target.labels}
    for target, node in nodes.items():
        cases = {table.cases[row] for row in rows[target]}
        by_node[node] |= {case.name for case in cases if case.name and case.nature == "load" and not case.extreme}
    every = set().union(*by_node.values())
    if sum(map(len, by_node.values())) == len(every):
        return {}  # Each node has names of its own, so they are not one analysis's combinations.
    return {target: sorted(every - by_node[node]) for target, node in nodes.items()}


def _node(target: Target, match: Match) -> object:
    """A key that tells a node of an analysis model from the others; None for a row that names a connection."""
    if target.labels and target.labels[0].is_node:
        return node_key(target.labels[0].text)
    if target.point and match.outcome == "near":
        return tuple(round(value) for value in target.point if value is not None)
    return None
