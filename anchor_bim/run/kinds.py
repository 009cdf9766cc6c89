"""Sort a run's connections into kinds, each with what it lacks and a rule that will still match after a new export."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.data.units import AREA, LENGTH, STRESS, Units
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.checks.unknowns.ends import with_values
from anchor_bim.checks.unknowns.registry import open_keys
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.project import kind_of, read_project
from anchor_bim.results import ConnectionRecord, RunRecord
from anchor_bim.run.precedence import inferred_notes

Criteria = dict[str, Any]
"""The keys of a `[[rule]]` that say what it matches."""

_MOST_MARKS = 12
_MOST_ROUNDS = 4
_SHAPES = ("polygon", "polygons", "points")


@dataclass(frozen=True)
class MissingValue:
    """A value that a connection lacks."""

    keys: tuple[str, ...]
    """The dotted keys that would give it: the usual one first, then those that can stand in for it."""
    note: Note
    method: str = ""
    """The method that needs it, if the run's own does not."""
    certain: bool = True
    """False if only some loads need it."""


@dataclass(frozen=True)
class ConnectionKind:
    """Connections with like anchors, of which the model states the same things."""

    name: str
    results: tuple[ConnectionRecord, ...]
    criteria: Criteria
    missing_values: tuple[MissingValue, ...]
    inferences: tuple[Note, ...]
    """A note on each value that rests on a name in the model."""


def kinds_of(run: RunRecord) -> list[ConnectionKind]:
    """The kinds of a run's connections, in the order of the run."""
    groups: dict[tuple[str, tuple[str, ...], tuple[Note, ...]], list[ConnectionRecord]] = {}
    for result in run.connections:
        if result.found:
            origins = result.connection.origins
            facts = {key: fact for key, fact in result.found.facts.items() if origins.get(key) == fact.origin}
            lacks = tuple(key for key in result.missing_keys if key in all_keys())
            inferred = tuple(inferred_notes(facts, run.units))
            groups.setdefault((kind_of(result.found, run.units), lacks, inferred), []).append(result)
    return [
        ConnectionKind(
            name, tuple(results), criteria_for(results, run), tuple(missing_values_of(tightest(results))), inferred
        )
        for (name, _, inferred), results in groups.items()
    ]


def project_questions(run: RunRecord) -> list[MissingValue]:
    """The open values that one answer settles for the whole project: those that decide, then those that could.

    A connection that could not be checked yet lists all that it may ask, so that every question comes in one round.
    """
    asked: dict[str, MissingValue] = {}
    for note in (note for result in run.connections for note in result.notes if _is_project_question(note)):
        asked.setdefault(note.asks[0], MissingValue(note.asks, note))
    for result in run.connections:
        for value in _may_be_asked(result):
            if not value.keys[0].startswith("member."):
                asked.setdefault(value.keys[0], value)
    return list(asked.values())


def _is_project_question(note: Note) -> bool:
    return note.code == "unknown.decides" and not note.asks[0].startswith("member.")


def _may_be_asked(result: Result) -> Iterator[MissingValue]:
    """The open values of a connection that could not be checked yet, for any type of anchor while it has none."""
    if not any(note.effect == "blocks" and note.code != "unknown.decides" for note in result.notes):
        return
    connection = result.connection
    types = () if connection.anchor.type else ("headed", "adhesive")
    variants = [with_values(connection, {"anchor.type": each}) for each in types] or [connection]
    for dotted in dict.fromkeys(dotted for variant in variants for dotted in open_keys(variant)):
        text = f"The verdict may depend on the {all_keys()[dotted].label}."
        yield MissingValue((dotted,), Note("unknown.open", "info", text, asks=(dotted,)), certain=False)


def tightest(results: Sequence[ConnectionRecord]) -> ConnectionRecord:
    """The connection nearest an edge, which needs the most inputs."""
    return min(results, key=lambda result: min((c for c in result.edge_distances if c is not None), default=1e9))


def criteria_for(results: Sequence[ConnectionRecord], run: RunRecord) -> Criteria:
    """The criteria that match these connections and no other: marks if they suffice, else kinds, else positions."""
    own = [result.found for result in results if result.found]
    kind = {"kind": _one_or_all([kind_of(found, run.units) for found in own])}
    marks = [found.marks[0] for found in own if found.marks]
    marked = {"mark": _one_or_all(marks)}
    choices: list[Criteria] = [marked, marked | kind]
    choices.insert(len(choices) if len(set(marks)) <= _MOST_MARKS else 0, kind)
    placed: Criteria = {**kind, "at": [position_of(found, run.units) for found in own]}
    ids = {found.id for found in own}
    for criteria in (*choices, placed):
        (rule,) = read_project({"rule": [criteria]}).rules
        if {each.id for each in run.connections if each.found and rule.matches(each.found)} == ids:
            return criteria
    return {"guid": [found.id for found in own]}


def pairing_for(result: ConnectionRecord, run: RunRecord) -> str | list[str]:
    """The value in `[load_table.nodes]` for a connection: a mark that only it has, else its position."""
    if result.found is None:
        return result.id
    others = {m.casefold() for each in run.connections if each is not result and each.found for m in each.found.marks}
    unique = (mark for mark in result.found.marks if mark.casefold() not in others)
    return next(unique, None) or position_of(result.found, run.units)


def position_of(found: FoundConnection, units: Units) -> list[str]:
    """A connection's model coordinates, as a project file takes them."""
    return [f"{round(value / LENGTH.size(units))} {LENGTH.label(units)}" for value in found.frame.origin]


def _one_or_all(texts: Sequence[str]) -> str | list[str]:
    distinct = sorted(set(texts))
    return distinct[0] if len(distinct) == 1 else distinct


def missing_values_of(result: Result, methods: Sequence[str] = EN) -> Iterator[MissingValue]:
    """The values that a connection lacks, under its own method and these others, but for `project_questions`.

    One missing value hides the next, so the connection is checked on trial with stand-ins for them.
    """
    asked: set[str] = set()
    connection = result.connection
    rounds = [("", True, result.notes)]
    for method in dict.fromkeys((connection.method, *methods)):
        other = "" if method == connection.method else method
        rounds += [(other, False, notes) for notes in _trials(replace(connection, method=method))]
    for method, certain, notes in rounds:
        for note in with_effect(notes, "blocks"):
            keys = () if _is_project_question(note) else _keys_to_type(note)
            if keys and keys[0] not in asked and (certain or keys[0] not in connection.origins):
                asked.update(keys)
                yield MissingValue(keys, note, method, certain)
    for value in _may_be_asked(result):
        if value.keys[0].startswith("member.") and value.keys[0] not in asked and _keys_to_type(value.note):
            yield value


def _keys_to_type(note: Note) -> tuple[str, ...]:
    """The keys of a table that a note asks for; none if it wants a shape, or a key removed."""
    keys = tuple(key for key in note.asks if key in all_keys() and "." in key)
    return () if not keys or note.code == "input.unused" or all_keys()[keys[0]].kind in _SHAPES else keys


def _trials(connection: Connection) -> Iterator[tuple[Note, ...]]:
    """The notes of each trial, in which stand-ins answer what the one before lacked."""
    pull = 100 * len(connection.anchor.positions) * (connection.anchor.diameter or 20) ** 2
    moment = 50 * pull if connection.plate.outline else 0
    probes = (Load("pull", pull, pull / 4, pull / 4), Load("push", -3 * pull, -pull / 4, -pull / 4, moment, moment))
    connection = replace(connection, loads=(*(replace(load, level=None) for load in connection.loads[:20]), *probes))
    if not (connection.weld.leg or connection.weld.throat):  # only a weld makes the plate's analysis need more
        connection = with_values(connection, {"plate.rigid": True})
    for _ in range(_MOST_ROUNDS):
        try:
            result = evaluate(connection, advise=False)
        except Exception:  # the check itself reports it; here the trials just end
            return
        yield result.notes
        answers = {key: fact for key in result.missing_keys if (fact := _stand_in(key, connection))}
        if not answers:
            return
        for key, fact in answers.items():
            table, name = key.split(".")
            changed: Any = {table: replace(getattr(connection, table), **{name: fact.value})}
            connection = replace(connection, **changed, origins={**connection.origins, key: fact.origin})


def _stand_in(key: str, connection: Connection) -> Fact | None:
    """A value of the usual order for a size or a strength that is unknown; None for a choice."""
    table, _, name = key.partition(".")
    if not name or key not in all_keys() or getattr(getattr(connection, table), name) is not None:
        return None
    diameter, kind = connection.anchor.diameter or 20.0, all_keys()[key].kind
    steel = 400.0 if name.startswith("f_u") else 250.0 if name.startswith("f_y") else 10.0
    usual: dict[object, float] = {
        LENGTH: diameter * (1 if name == "diameter" else 8 if name == "h_ef" else 4),
        AREA: 0.6 * diameter**2,
        STRESS: 30.0 if table == "concrete" else steel,
    }
    return Fact(usual[kind], Origin("default")) if kind in usual else None
