"""Conventions that some input speaks against. Each is then open, between the convention and what the input suggests."""

from collections.abc import Iterator
from operator import attrgetter

from anchor_bim.checks.data.connection import Connection, Doubt, all_keys
from anchor_bim.checks.data.load_names import names_storage
from anchor_bim.checks.data.load_rows import blanks_of
from anchor_bim.checks.unknowns.ends import End


def doubts_of(connection: Connection) -> list[Doubt]:
    """The doubts of the model and of the loads' names, about keys that the method reads and nobody has stated."""
    doubts = (*connection.doubts, *_about_storage(connection))
    return [
        doubt
        for doubt in doubts
        if connection.method in all_keys()[doubt.key].methods and not connection.states(doubt.key, *doubt.instead)
    ]


def doubted_ends(connection: Connection) -> Iterator[End]:
    """The other end of each convention that is in doubt."""
    for doubt in doubts_of(connection):
        if attrgetter(doubt.key)(connection) != doubt.value:
            values = {doubt.key: doubt.value}
            yield End(doubt.key, doubt.usual, doubt.other, values, instead=doubt.instead, evidence=doubt.evidence)


def _about_storage(connection: Connection) -> Iterator[Doubt]:
    """Stored goods are in place whatever else acts, so EN 1990 does not reduce them in a combination."""
    for load in blanks_of(connection.loads):
        if load.type == "L" and names_storage(load.label):
            evidence = f'Load "{load.label}" is named as storage.'
            yield Doubt("factors.psi_0_L", 1.0, "it is an ordinary imposed load", "it is storage", evidence)
            return
