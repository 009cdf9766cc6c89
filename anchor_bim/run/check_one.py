"""Check one connection of a model. Whatever goes wrong with it, it is reported and the run goes on."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.connection import Connection, Neighbour
from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.errors import InputError
from anchor_bim.readers.connection import Facts
from anchor_bim.results import ConnectionRecord, severity
from anchor_bim.run.evaluator import Evaluator
from anchor_bim.run.inputs import Inputs

_HOST = "concrete.outline"
_NO_HOST = Note(
    "survey.no_host",
    "blocks",
    "No host concrete holds every anchor over its whole embedment, so no concrete mode was checked.",
    "Correct the model, or give an embedment that the concrete holds.",
    asks=(_HOST,),
)
_MIXED = Note(
    "run.mixed_sizes",
    "assumed",
    "The anchors differ in diameter or embedment. The group is checked as if all were of each size in turn, and of the "
    "least diameter and depth together; the worst result is shown.",
)


def verdict(
    inputs: Inputs, neighbours: tuple[Neighbour, ...], evaluator: Evaluator, readable: Sequence[Connection] = ()
) -> ConnectionRecord:
    """The result, with what the survey and the project have to say about the connection.

    `readable` is what `readable_connections` gave, if that has been called.
    """
    try:
        results = [evaluator(connection) for connection in readable or _connections(inputs, neighbours)]
    except InputError as error:
        text, cause = "Its inputs cannot be used as they are, so it was not checked.", str(error).removesuffix(".")
        results = [_unchecked(inputs, Note("input.invalid", "blocks", text, f"{cause}."))]
    except Exception as error:  # one odd shape must not cost the results of a whole building
        text = f"It could not be computed ({type(error).__name__}: {error})."
        results = [_unchecked(inputs, Note("run.not_computed", "blocks", text, "Check it with `anchor-bim calc`."))]
    result = min(results, key=severity)
    no_host = next((note for note in inputs.notes if _HOST in note.asks), _NO_HOST)
    of_checks = (no_host if _HOST in note.asks else note for note in result.notes)
    notes = distinct(inputs.notes, [_MIXED] if len(results) > 1 else [], of_checks)
    return ConnectionRecord(**vars(replace(result, notes=notes)), found=inputs.found)


def readable_connections(inputs: Inputs, neighbours: tuple[Neighbour, ...]) -> list[Connection]:
    """The connections that `verdict` will evaluate; none where it will report an error instead."""
    try:
        return _connections(inputs, neighbours)
    except Exception:
        return []


def _connections(inputs: Inputs, neighbours: tuple[Neighbour, ...]) -> list[Connection]:
    return [inputs.connection(neighbours, facts) for facts in _variants(inputs)]


def _variants(inputs: Inputs) -> list[Facts]:
    """The facts, and the same with each other size that was measured in the group."""
    facts = inputs.facts
    free = [
        name
        for name in ("diameter", "h_ef")
        if (key := f"anchor.{name}") in facts and facts[key] is inputs.found.facts.get(key)
    ]
    sizes = {tuple(round(getattr(anchor, name) or 0, 2) for name in free) for anchor in inputs.found.anchors}
    least = [min(column) for column in zip(*sizes, strict=True)]
    others = sorted(size for size in sizes if all(size) and any(a - b > 1 for a, b in zip(size, least, strict=True)))
    origin = Origin("measured", "another anchor of the group")
    return [
        facts,
        *(facts | {f"anchor.{n}": Fact(v, origin) for n, v in zip(free, size, strict=True)} for size in others),
    ]


def _unchecked(inputs: Inputs, reason: Note) -> Result:
    """A result without checks, for a connection that cannot be built or computed."""
    values: dict[str, Any] = {
        name: inputs.facts[name].value for name in ("name", "units", "method") if name in inputs.facts
    }
    bare = Connection(anchor=Anchor(positions=tuple(anchor.xy for anchor in inputs.found.anchors)))
    return replace(evaluate(replace(bare, **values), checks=False), notes=(reason,))
