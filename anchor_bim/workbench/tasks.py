"""The short list of what is missing: connections of one kind that lack the same things."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.notes import Note, with_effect
from anchor_bim.checks.data.wording import sentences
from anchor_bim.outputs.questions import RunQuestion, is_question, questions_of
from anchor_bim.readers.project import kind_of
from anchor_bim.results import ConnectionRecord, RunRecord

_FROM_THE_MODEL = ("concrete.outline", "anchor.positions")


class Task(NamedTuple):
    """The connections that one form serves."""

    kind: str
    keys: tuple[str, ...]
    """The usual key of each gap that a form can close; `loads` is one."""
    results: list[ConnectionRecord]


def kind_name(result: ConnectionRecord) -> str:
    return kind_of(result.found, result.connection.units) if result.found else ""


def gaps_of(result: ConnectionRecord | RunRecord) -> tuple[Note, ...]:
    """The notes that keep a connection or a run from passing although nothing fails."""
    return with_effect(result.notes, "blocks")


def fillable(gap: Note) -> tuple[str, ...]:
    """The keys of a form that would close a gap."""
    return tuple(key for key in gap.asks if key == "loads" or (key in all_keys() and key not in _FROM_THE_MODEL))


def tasks_of(run: RunRecord) -> list[Task]:
    """The tasks, the largest first. None covers a connection that has the value, since it would overrule that."""
    groups: dict[tuple[str, frozenset[str]], Task] = {}
    for result in run.connections:
        gaps = [gap for gap in gaps_of(result) if not is_asked_of_the_job(gap)]
        if gaps:
            kind, keys = kind_name(result), tuple({keys[0]: None for keys in map(fillable, gaps) if keys})
            groups.setdefault((kind, frozenset(keys)), Task(kind, keys, [])).results.append(result)
    return sorted(groups.values(), key=lambda task: (not task.keys, -len(task.results)))


def is_asked_of_the_job(gap: Note) -> bool:
    """Whether a gap is a question about an open value or about the loads, which is put once for all connections."""
    return is_question(gap) or any(key.startswith("loads.") for key in gap.asks[:1])


def job_questions(run: RunRecord) -> list[RunQuestion]:
    """Those questions, each with the connections that it concerns."""
    of_loads: dict[str, tuple[Note, list[ConnectionRecord]]] = {}
    for result in run.connections:
        for gap in gaps_of(result):
            if is_asked_of_the_job(gap) and not is_question(gap):
                of_loads.setdefault(gap.code, (gap, []))[1].append(result)
    others = (RunQuestion(gap.asks[0], gap, tuple(results)) for gap, results in of_loads.values())
    return [*questions_of(run.connections), *others]


def other_gaps(results: Sequence[ConnectionRecord]) -> list[tuple[str, int]]:
    """The sentences of the gaps that no form can close, each with its number of connections."""
    counts = Counter[str]()
    for result in results:
        counts.update(
            sentences((gap for gap in gaps_of(result) if not fillable(gap) and not is_asked_of_the_job(gap)), "page")
        )
    return counts.most_common()
