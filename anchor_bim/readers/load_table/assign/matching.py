"""Find the connection that a row of a load table is for."""

import math
import re
import uuid
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import LENGTH, Units, number_text, quantity_text
from anchor_bim.geometry.arrays import Point3
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.load_table.reading import Outcome
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.source import Source, setting_note
from anchor_bim.readers.load_table.table import RowLabel, Target
from anchor_bim.readers.load_table.text_matching import fits, listed, node_key, node_name
from anchor_bim.spelling import did_you_mean

EVERY_CONNECTION = "*"
UNMATCHED = "loads.unmatched"
_ON_IT = 50.0
"""A node this close to a connection is that connection's, though its pair is within reach too."""
THE_REST = ("*", "others", "all the others")
_UUID = re.compile(r"(?:ID)?\{?([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\}?", re.IGNORECASE)
_GUID_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


class Match(NamedTuple):
    """Indices of the connections that take a target's rows."""

    connections: tuple[int, ...] = ()
    doubt: Note | None = None
    """The reason why they may be the wrong ones. Its text follows the place of the row."""
    distance: float | None = None
    """The distance from the connection, if coordinates decided."""
    by_later_label: bool = False
    outcome: Outcome = "named"


class Matcher:
    """Finds the connections of rows by id, then GlobalId, then mark, then name, then coordinates."""

    def __init__(
        self, connections: Sequence[FoundConnection], names: Sequence[str], settings: TableSettings, units: Units
    ) -> None:
        self._units = units
        self._connections, self._printed, self._settings = connections, names, settings
        self._skipped = [pattern for pattern in settings.skip_nodes if pattern.casefold() not in THE_REST]
        self.skips_the_rest = len(self._skipped) < len(settings.skip_nodes)
        self.numbering = 0
        self._used_pairs: set[str] = set()
        self._nodes = {node_key(node): name for node, name in settings.nodes.items()}
        self._ids = _index([each.id] for each in connections)
        self._guids = _index((element.guid for element in each.steel_parts) for each in connections)
        self._marks = _index(map(_folded, each.marks) for each in connections)
        self._own_names = _index(
            map(_folded, (each.name, name, each.numbered_name)) for each, name in zip(connections, names, strict=True)
        )
        self._names = _index(map(_folded, _element_texts(each)) for each in connections)
        self._plan = shapely.STRtree([shapely.Point(each.frame.origin[:2]) for each in connections])

    def choose_numbering(self, targets: Iterable[Target]) -> None:
        """Choose which of ETABS's two numbers `nodes` means: the first, unless only the second has all its keys."""
        rows = [[node_key(label.text) for label in target.labels if label.is_node] for target in targets]
        first, second = (self._nodes.keys() <= {row[at] for row in rows if len(row) > at} for at in (0, 1))
        self.numbering = int(second and not first)

    def node_of(self, target: Target) -> str:
        """The name of a target's node that `nodes` is compared with; empty if it has none."""
        nodes = [label.text for label in target.labels if label.is_node]
        return nodes[self.numbering] if len(nodes) > self.numbering else ""

    def unused_pairs(self) -> dict[str, tuple[int, ...]]:
        """The keys of `nodes` that no table had, with the connections that they were meant for."""
        pairs = self._settings.nodes.items()
        return {node: self._meant(to) for node, to in pairs if node_key(node) not in self._used_pairs}

    def unused_skips(self, targets: Iterable[Target]) -> list[str]:
        """The entries of `skip_nodes` that are for none of these targets."""
        names = {target.labels[0].text for target in targets if target.labels}
        return [pattern for pattern in self._skipped if not any(skips(pattern, name) for name in names)]

    def match(self, target: Target) -> Match:
        """The connections for a target. A pair in `nodes` beats its coordinates, and any wildcard in `skip_nodes`."""
        first, pair = target.labels[0].text if target.labels else "", self._pair(target)
        self._used_pairs.add(pair)
        if any(skips(each, first) and (not pair or node_key(each) == node_key(first)) for each in self._skipped):
            return Match(outcome="skipped")
        if pair:
            return self._paired(target, self._nodes[pair])
        match = self._unpaired(target)
        if match.connections:
            return match
        is_support = target.node or (target.point and not target.labels)
        return Match(outcome="skipped" if self.skips_the_rest and is_support else "unmatched")

    def _pair(self, target: Target) -> str:
        """The key of `nodes` that is for this target; empty if none is."""
        texts = (*(label.text for label in target.labels if not label.is_node), self.node_of(target))
        return next((key for key in map(node_key, texts) if key in self._nodes), "")

    def _paired(self, target: Target, to: str | Point3) -> Match:
        named = self._meant(to)
        if len(named) > 1:
            near = [each for each in self._near(target) if each[1] in named]
            match = self._among(named, RowLabel(str(to)), near)
        else:
            match = Match(named, self._against_coordinates(target, named[0]) if named else None)
        return match._replace(outcome="paired" if named else "unmatched")

    def _against_coordinates(self, target: Target, paired: int) -> Note | None:
        """The doubt about a pair whose node lies on another connection, as it does once nodes are renumbered."""
        near = self._near(target)
        if not near or paired in [index for _, index in _about_as_near(near)]:
            return None
        distance, other = near[0]
        if distance > _ON_IT and self.distance(target, paired) <= self._settings.match_distance:
            return None
        text = (
            f'node {target} is paired with "{self._printed[paired]}", but its coordinates are those of '
            f'"{self._printed[other]}".'
        )
        remedy = "Correct or remove the pair in load_table.nodes, or set the table's origin and rotation."
        note = setting_note("loads.pair_contradicted", "blocks", text, remedy, "nodes", "origin")
        return replace(
            note, subjects=tuple(node for node in self._settings.nodes if node_key(node) == self._pair(target))
        )

    def _meant(self, to: str | Point3) -> tuple[int, ...]:
        if isinstance(to, str):
            return self._named(RowLabel(to))
        near = self._near(Target((), to))
        return tuple(index for _, index in _about_as_near(near)) if near else ()

    def _unpaired(self, target: Target) -> Match:
        if target.labels and target.labels[0].text == EVERY_CONNECTION:
            return Match(tuple(range(len(self._connections))))
        near = self._near(target)
        found = [(label, named) for label in target.labels if (named := self._named(label))]
        if not found:
            gone = bool(target.labels) and not target.labels[0].is_node
            return self._nearest(near, target)._replace(outcome="near", by_later_label=gone)
        label, named = found[0]
        for other, also in found[1:]:
            if common := tuple(sorted(set(named) & set(also))):
                named = common
            elif len(also) == 1 and not other.is_node:
                text = f'"{label.text}" and "{other.text}" are different connections.'
                return Match((*named, *also), _contradiction(text))
        later = label != target.labels[0] and not target.labels[0].is_node
        return self._among(named, label, near)._replace(by_later_label=later)

    def why_unmatched(self, target: Target, place: Source) -> Note:
        """The note on rows that match no connection."""
        if not target.labels and not target.point:
            remedy = "Fill that in, or write * for all of them."
            return place.note(UNMATCHED, "blocks", "the row names no connection.", remedy)
        causes, remedy = [], "Run `anchor-bim scan` to list the ids, marks and positions"
        if target.labels:
            label = target.labels[0]
            text = self._nodes.get(self._pair(target), label.text)
            if not isinstance(text, str):
                causes.append(f"node {label.text} is paired with {Target((), text)}, where there is no connection")
            elif _is_node_number(label) and not self._pair(target):
                causes.append(f"node {text} is not tied to a connection")
            else:
                known = (*self._printed, *(text for each in self._connections for text in (each.id, *each.marks)))
                causes.append(f'no connection has the id, GlobalId or mark "{text}"{did_you_mean(text, known)}')
            if label.is_node:
                remedy += ", and pair nodes with them under [load_table.nodes] or list them in load_table.skip_nodes"
        if target.point and self._connections:
            distance, index = min((self.distance(target, index), index) for index in range(len(self._connections)))
            reach, away = (
                quantity_text(v, LENGTH, self._units) for v in (self._settings.match_distance, round(distance))
            )
            point = (number_text(round(v) / LENGTH.size(self._units)) for v in target.point if v is not None)
            causes.append(
                f"no connection is within {reach} of ({', '.join(point)}) {LENGTH.label(self._units)} (the "
                f'nearest, "{self._printed[index]}", is {away} away)'
            )
            remedy += "; see also load_table.origin"
        cause = ", and ".join(causes) or "the model has no connection"
        return place.note(
            UNMATCHED, "blocks", f"{cause}.", f"{remedy}.", *(("nodes", "skip_nodes") if target.node else ())
        )

    def _named(self, label: RowLabel) -> tuple[int, ...]:
        if _is_node_number(label):
            return ()
        for each in (label.text, label.text.removeprefix("'")):
            folded = _folded(each)
            by_guid = self._ids.get(each) or self._guids.get(_as_global_id(each))
            if found := by_guid or self._marks.get(folded) or self._own_names.get(folded) or self._names.get(folded):
                return found
        return ()

    def _among(self, named: tuple[int, ...], label: RowLabel, near: list[tuple[float, int]]) -> Match:
        """The named connections, narrowed by the row's coordinates."""
        if here := [each for each in near if each[1] in named]:
            named = tuple(index for _, index in _about_as_near(here))
        elif near:
            other = self._printed[near[0][1]]
            text = f'it names "{label.text}", but its coordinates are those of "{other}".'
            return Match((*named, near[0][1]), _contradiction(text))
        if len(named) == 1 or self._settings.shared_marks == "all":
            return Match(named)
        text = f'"{label.text}" is ambiguous: {len(named)} connections share it, and each was checked with its loads.'
        remedy = 'Name each by its id, or if the loads are meant for all set shared_marks = "all" under [load_table].'
        return Match(named, setting_note("loads.shared_mark", "blocks", text, remedy, "shared_marks"))

    def _nearest(self, near: list[tuple[float, int]], target: Target) -> Match:
        if not near:
            return Match()
        rivals = tuple(index for _, index in _about_as_near(near))
        if len(rivals) == 1:
            return Match(rivals, distance=near[0][0])
        names = listed([self._printed[index] for index in rivals])
        text = (
            f"the point {Target((), target.point)} is ambiguous: it is about as near to {names}, and each was checked "
            "with its loads."
        )
        return Match(rivals, Note("loads.ambiguous_point", "blocks", text, "Name the connection by its id."))

    def _near(self, target: Target) -> list[tuple[float, int]]:
        """The connections within the match distance, the nearest first."""
        if target.point is None:
            return []
        (x, y, _), reach = target.point, self._settings.match_distance
        boxed = self._plan.query(shapely.box(x - reach, y - reach, x + reach, y + reach)).tolist()
        return sorted((distance, index) for index in boxed if (distance := self.distance(target, index)) <= reach)

    def distance(self, target: Target, index: int) -> float:
        """The distance from a target that has coordinates to a connection."""
        pairs = zip(target.point or (), self._connections[index].frame.origin, strict=True)
        return math.hypot(*(given - own for given, own in pairs if given is not None))


def _contradiction(text: str) -> Note:
    return Note("loads.contradiction", "blocks", text, "Correct one of them.")


def skips(pattern: str, name: str) -> bool:
    """Whether an entry of `skip_nodes` is for the support of this name."""
    return fits(name, pattern) or fits(node_name(name), node_name(pattern))


def _about_as_near(near: list[tuple[float, int]]) -> list[tuple[float, int]]:
    """The nearest, and any less than twice as far."""
    return [each for each in near if each[0] <= 2 * near[0][0] + 1]


def _index(texts: Iterable[Iterable[str]]) -> dict[str, tuple[int, ...]]:
    owners = defaultdict(list)
    for index, own in enumerate(texts):
        for text in set(own) - {""}:
            owners[text].append(index)
    return {text: tuple(indices) for text, indices in owners.items()}


def _element_texts(connection: FoundConnection) -> set[str]:
    return {text for element in connection.steel_parts for text in (element.name, *element.marks)}


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


def _is_node_number(label: RowLabel) -> bool:
    """Whether the label is a node's number, which equals a part's mark only by chance."""
    return label.is_node and label.text.isdigit() and len(label.text) < 22


def _as_global_id(text: str) -> str:
    """A GUID in the long form that authoring programs show, in IFC's 22 characters."""
    if not (found := _UUID.fullmatch(text)):
        return text
    number = uuid.UUID(found[1]).int
    return "".join(_GUID_DIGITS[number >> shift & 63] for shift in range(126, -1, -6))
