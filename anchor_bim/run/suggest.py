"""The smallest change of sizes that makes a failing connection of a model pass."""

from functools import cache

from anchor_bim.checks.data.connection import Connection, Neighbour
from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.design.resize import Resized, in_words, obstacle, resize
from anchor_bim.readers.project import Project
from anchor_bim.run.concrete import with_concrete
from anchor_bim.run.inputs import Inputs


def suggested_sizes(inputs: Inputs, neighbours: tuple[Neighbour, ...], project: Project) -> Resized | None:
    """The change as data, checked in the concrete that the model has along each embedment."""

    @cache
    def at_depth(h_ef: float) -> Connection:
        facts = with_concrete(inputs, inputs.facts | {"anchor.h_ef": Fact(h_ef, Origin("inferred", "sizing"))}, project)
        return inputs.connection(neighbours, facts | {"anchor.h_ef": inputs.facts["anchor.h_ef"]})

    return resize(inputs.connection(neighbours), at_depth)


def suggestion_text(found: Resized | None, inputs: Inputs) -> str:
    """The change in a sentence."""
    if found is None:
        return "No change can be suggested until the diameter and embedment are known."
    result = found.result
    sizes = in_words(result.connection, found.changes)
    if result.status == "pass":
        rest = " once what is missing is given" if with_effect(inputs.notes, "blocks") else ""
        return f"Passes with {sizes}{rest} (utilisation {result.utilisation:.2f})."
    if result.status == "incomplete":
        return f"Nothing fails with {sizes}, but it does not pass yet. {obstacle(result)}"
    nearest = f"The nearest is {sizes}" if found.changes else "None is better than the connection as it is"
    return f"No other size passes. {nearest}: {obstacle(result)}"
