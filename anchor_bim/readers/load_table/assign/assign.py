"""Give each row of the load tables to its connection, in that connection's axes, and keep account of them all."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from anchor_bim.checks.data.load_rows import LoadRows
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Effect, Note, distinct, remarks, with_effect
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.geometry.arrays import Floats
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.load_table.assign.cases import CaseRules, RowLoads, case_doubts, shadowed_patterns
from anchor_bim.readers.load_table.assign.matching import UNMATCHED, Match, Matcher
from anchor_bim.readers.load_table.assign.nodes import NodeAccounts
from anchor_bim.readers.load_table.assign.proposals import PLACING_KEYS, propose, remedy
from anchor_bim.readers.load_table.assign.revisions import share_rows
from anchor_bim.readers.load_table.assign.weight import weigh
from anchor_bim.readers.load_table.reading import LeftOut, Support, TableReading
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.source import TableError, entry_note, setting_note
from anchor_bim.readers.load_table.table import MOST_ROWS, Assignment, LoadTable, Target
from anchor_bim.readers.load_table.text_matching import fits, listed

MOST_LOADS = 5 * MOST_ROWS
_MOST_REPORTED = 20
_AT_THE_ORIGIN = 25.0
"""A point within this many millimetres of a connection needs no remark."""
_MOST_DOUBTS = 5
_CASE_SETTINGS: dict[str, Effect] = {"cases": "assumed", "seismic_cases": "blocks", "nonseismic_cases": "info"}
"""The settings that name cases, with the effect of an entry that fits none."""


def assign_loads(
    tables: Sequence[LoadTable],
    connections: Sequence[FoundConnection],
    settings: TableSettings,
    names: Sequence[str] = (),
    units: Units = "si",
) -> Assignment:
    """The loads of each connection, and every row that is in doubt or went nowhere.

    `names` are those that the results print, where they are not the connections' own.
    """
    if not tables:
        return Assignment()
    assigner = _Assigner(connections, names or [each.name for each in connections], settings, units)
    readings = tuple(assigner.add(table) for table in tables)
    return replace(assigner.finish(tables, readings), readings=readings)


class _Assigner:
    def __init__(
        self, connections: Sequence[FoundConnection], names: Sequence[str], settings: TableSettings, units: Units
    ) -> None:
        self._connections, self._names, self._settings = connections, names, settings
        self._units = units
        self._matcher = Matcher(connections, names, settings, units)
        self._loads: dict[int, LoadRows] = {}
        self._rows: defaultdict[int, list[RowLoads]] = defaultdict(list)
        self._doubts: defaultdict[int, list[Note]] = defaultdict(list)
        self._notes: list[Note] = []
        self._blank: dict[int, Note] = {}
        self._served: list[set[int]] = []
        """The connections that each table gave loads to."""
        self._count = 0
        self._nodes = NodeAccounts(settings)

    def add(self, table: LoadTable) -> TableReading:
        rules = CaseRules(table, self._settings)
        by_target = defaultdict(list)
        for row, target in enumerate(table.targets):
            by_target[target].append(row)
        self._matcher.choose_numbering(by_target)
        matches = {target: self._matcher.match(target) for target in by_target}
        used = {target: rules.used(rows) for target, rows in by_target.items()}
        given = {target: match for target, match in matches.items() if match.connections and used[target]}
        for target, match in given.items():
            self._give(table, rules, used[target], match)
        supports = tuple(self._support(target, match, len(used[target])) for target, match in matches.items())
        weight = weigh(table, self._forces(table, by_target, matches), rules, self._settings)
        proposal = propose(table, supports, self._connections, self._settings, self._units)
        notes = [*table.notes, *rules.notes(), *weight.notes, *proposal.doubts]
        doubts = with_effect(notes, "blocks")
        self._served.append({index for match in given.values() for index in match.connections})
        for index in self._served[-1]:
            self._doubts[index][:0] = doubts
        self._nodes.add(table, given, used)
        self._note_blanks(table, [*table.blank, *(target for target in matches if not used[target])], bool(given))
        self._notes += [*table.unread, *(() if given else doubts)]
        unmatched = {t: used[t] for t, match in matches.items() if match.outcome == "unmatched" and used[t]}
        if proposal.placements and unmatched:
            text = f"{len(unmatched):,} of its {len(supports):,} supports match no connection."
            cure = remedy(proposal.placements, self._units)
            self._notes.append(table.source.note(UNMATCHED, "blocks", text, cure, *PLACING_KEYS))
        else:
            self._notes += self._unmatched(table, unmatched)
        self._notes += [*remarks(notes), *self._matching_notes(table, given)]
        return replace(
            table.reading,
            rows_used=sum(len(used[target]) for target in given),
            left_out=(*table.reading.left_out, *rules.left_out(), *_left_out(supports)),
            sums=weight.sums,
            supports=supports,
            placements=proposal.placements,
        )

    def finish(self, tables: Sequence[LoadTable], readings: Sequence[TableReading]) -> Assignment:
        for index, rows in self._rows.items():
            self._doubts[index] += case_doubts(rows)
        for index, notes in self._nodes.finish(tables).items():
            self._doubts[index] += notes
        self._doubt_revisions(tables)
        if repeats := [self._names[at] for at, loads in self._loads.items() if _has_repeats(loads.blanks)]:
            text = f"Several rows for {listed(repeats)} have the same case. Each is checked by itself."
            cure = "If they act together, give their sum as one row."
            self._notes.append(Note("loads.repeated_case", "assumed", text, cure))
        bare = [index for index in range(len(self._names)) if index not in self._loads]
        if anchored := [self._names[index] for index in bare if self._connections[index].anchors]:
            text = f"No row of the load table is for {listed(anchored)}."
            self._notes.append(Note("loads.no_row", "assumed", text))
        if not tables[0].in_model:
            self._doubt_bare(bare, [each for reading in readings for each in reading.supports])
        if skips := self._matcher.unused_skips(target for table in tables for target in set(table.targets)):
            text = f"The table has no support {listed(skips)}, which the project skips."
            self._notes.append(entry_note("loads.unused_skip", "info", text, "skip_nodes", *skips))
        self._notes += _unused_patterns(self._settings, {case.name for table in tables for case in set(table.cases)})
        ids = [each.id for each in self._connections]
        return Assignment(
            {ids[index]: loads for index, loads in self._loads.items()},
            {ids[index]: tuple(notes[:_MOST_DOUBTS]) for index, notes in self._doubts.items() if notes},
            distinct(self._notes),
            blank={ids[index]: note for index, note in self._blank.items() if index not in self._loads},
        )

    def _note_blanks(self, table: LoadTable, blank: list[Target], gave_loads: bool) -> None:
        """Keep the connections whose rows, or whose whole table, gave no load from passing on a default one."""
        note, cure = table.source.note, "Fill in the loads; a zero counts as one."
        if not gave_loads and not table.in_model:
            text = "the table gives no connection a load, and the default load does not stand in for it."
            self._blank |= dict.fromkeys(range(len(self._names)), note("loads.blank", "blocks", text, cure))
        text = "the rows of this connection give no load, and the default load does not stand in for them."
        for target in blank:
            self._blank |= dict.fromkeys(
                self._matcher.match(target).connections, note("loads.blank", "blocks", text, cure)
            )

    def _doubt_revisions(self, tables: Sequence[LoadTable]) -> None:
        for (table, ours), (other, theirs) in combinations(zip(tables, self._served, strict=True), 2):
            if ours & theirs and share_rows([table], [other]):
                text = (
                    f"{table.source.name} and {other.source.name} give the same cases at the same supports, so one "
                    "seems to be a revision of the other."
                )
                cure = "Give only the current one. If both hold, give the cases of each their own names."
                self._notes.append(Note("loads.two_revisions", "blocks", text, cure))
                for index in ours | theirs:
                    self._doubts[index].insert(0, self._notes[-1])

    def _doubt_bare(self, bare: list[int], supports: list[Support]) -> None:
        """Keep a connection that was meant to have rows from passing on a default load instead."""
        cure = "Correct load_table.nodes."
        unused = self._matcher.unused_pairs()
        if unused:
            text = f"The table has no node {listed(list(unused))}, which the project pairs."
            self._notes.append(entry_note("loads.unused_pair", "assumed", text, "nodes", *unused))
        for node, meant in unused.items():
            text = f'The connection is paired with node "{node}", which the load table lacks.'
            for index in set(meant) & set(bare):
                self._doubts[index].append(setting_note("loads.absent_node", "blocks", text, cure, "nodes"))
        if self._matcher.skips_the_rest and any(each.outcome == "skipped" for each in supports):
            text = "The connection has no row in the load table, and its node may be among those that are skipped."
            cure = 'Pair it under [load_table.nodes], or list the nodes to skip in place of skip_nodes = "*".'
            for index in bare:
                self._doubts[index].append(
                    setting_note("loads.maybe_skipped", "blocks", text, cure, "nodes", "skip_nodes")
                )

    def _support(self, target: Target, match: Match, rows: int) -> Support:
        ids = tuple(self._connections[index].id for index in match.connections)
        first = target.labels[0].text if target.labels else ""
        name = self._matcher.node_of(target) or first
        distance = self._matcher.distance(target, match.connections[0]) if target.point and len(ids) == 1 else None
        return Support(name, target.point, rows, match.outcome, ids, distance, bool(target.node), first, target.node)

    def _forces(self, table: LoadTable, rows: Mapping[Target, list[int]], matches: Mapping[Target, Match]) -> Floats:
        """The forces of each row on the concrete, along the model's axes."""
        forces = table.actions @ table.to_plate[:, :3]
        if not table.model_axes:
            for target, match in matches.items():
                forces[rows[target]] @= sum(map(self._axes, match.connections), np.zeros((3, 3)))
        return np.asarray(forces, dtype=float)

    def _axes(self, index: int) -> Floats:
        frame = self._connections[index].frame
        return np.array([frame.z, frame.x, frame.y], dtype=float)

    def _give(self, table: LoadTable, rules: CaseRules, rows: list[int], match: Match) -> None:
        own = rules.loads_in(rows)
        self._count += len(own.blanks) * len(match.connections)
        if self._count > MOST_LOADS:
            raise TableError(
                table.place(rows[0]),
                f"over all connections the table gives more than the limit of {MOST_LOADS:,} "
                "loads; name each connection by its id, or export fewer cases.",
            )
        shared = None if table.model_axes else own.loads(None)
        for index in match.connections:
            loads = shared or own.loads(self._axes(index))
            self._loads[index] = self._loads[index].followed_by(loads) if index in self._loads else loads
            self._rows[index].append(own)
            if match.doubt:
                text = f"{table.place(rows[0]).name}: {match.doubt.text}"
                self._doubts[index].append(replace(match.doubt, text=text, source=str(table.source)))

    def _unmatched(self, table: LoadTable, unmatched: dict[Target, list[int]]) -> Iterator[Note]:
        targets = list(unmatched)
        for target in targets[:_MOST_REPORTED]:
            rows = unmatched[target]
            first = table.place(rows[0])
            more = f" and {len(rows) - 1:,} more" if len(rows) > 1 else ""
            yield self._matcher.why_unmatched(target, first.at(first.place + more))
        if rest := targets[_MOST_REPORTED:]:
            count = sum(len(unmatched[target]) for target in rest)
            yield table.source.note(UNMATCHED, "blocks", f"{count:,} more rows match no connection.")

    def _matching_notes(self, table: LoadTable, matches: dict[Target, Match]) -> Iterator[Note]:
        note = table.source.note
        if later := [target.labels[0].text for target, match in matches.items() if match.by_later_label]:
            text = f"{listed(later)} is not in the model; those rows were matched by their other columns."
            yield note("loads.other_columns", "assumed", text)
        if self._matcher.numbering and any(match.outcome == "paired" for match in matches.values()):
            text = "the project's pairs were compared with the second column of node names."
            yield note("loads.second_numbering", "assumed", text)
        farthest = max((match.distance or 0 for match in matches.values()), default=0)
        if farthest > _AT_THE_ORIGIN:
            text = (
                f"rows matched by coordinates lie up to {quantity_text(round(farthest), LENGTH, self._units)} from "
                "their connections. Their loads were applied at the connection, with no moment added for that distance."
            )
            yield note("loads.offset", "assumed", text)


def _unused_patterns(settings: TableSettings, names: set[str]) -> Iterator[Note]:
    """A note for each of the project's patterns for cases that applies to none of these `names`."""
    for setting, effect in _CASE_SETTINGS.items():
        for pattern in getattr(settings, setting):
            if names and not any(fits(name, pattern) for name in names):
                text = (
                    f'No load case is named "{pattern}", which the project '
                    f"lists{' as seismic' if effect == 'blocks' else ''}."
                )
                yield entry_note("loads.unknown_case", effect, text, setting, pattern)
    yield from shadowed_patterns(settings.cases, names)


def _has_repeats(loads: Sequence[Load]) -> bool:
    return len({load.name for load in loads}) < len(loads)


def _left_out(supports: Sequence[Support]) -> Iterator[LeftOut]:
    for outcome, reason in (("skipped", "supports that the project skips"), ("unmatched", "no connection matches")):
        if some := [each for each in supports if each.outcome == outcome and each.rows]:
            yield LeftOut(reason, sum(each.rows for each in some), tuple(each.name for each in some[:4] if each.name))
