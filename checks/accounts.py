"""Account for every input that the user gave: it is read by the method, or named in the result."""

from collections.abc import Collection, Iterator
from functools import cache
from operator import attrgetter

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.gaps import UnusedInput
from anchor_bim.checks.data.keys import Key
from anchor_bim.checks.engine.job import Job

_READ_BEFOREHAND = ("name", "units", "method", "anchor.positions", "anchor.product", "anchor.steel")
"""To choose the method and to fill the connection in."""
_OF_THE_STEEL = ("anchor.f_ya", "anchor.f_uta")


@cache
def _accountable() -> list[tuple[str, str, str, Key]]:
    keys = ((dotted, key) for dotted, key in all_keys().items() if dotted not in _READ_BEFOREHAND)
    return [(dotted, *dotted.rpartition(".")[::2], key) for dotted, key in keys]


def given_keys(connection: Connection) -> list[str]:
    """The keys that the user answers for. Of a product, those that none of its methods would read."""
    found, origins, product = [], connection.origins, connection.anchor.product
    for dotted, table, name, key in _accountable():
        if (value := getattr(getattr(connection, table) if table else connection, name)) is None:
            continue
        if (origin := origins.get(dotted)) is None:
            is_given = value != key.default
        elif product and origin.kind == "product" and origin.detail == product.id:
            is_given = not set(key.methods) & set(product.methods)
        else:
            is_given = origin.is_given
        if is_given:
            found.append(dotted)
    return found


def watched_keys(connection: Connection, given: Collection[str]) -> list[str]:
    """The given keys, and those through which a steel grade acts."""
    return [*given, *(_OF_THE_STEEL if connection.anchor.steel else ())]


def name_unused(job: Job, given: Collection[str], unread: Collection[str]) -> None:
    """A key that does not apply keeps the result from passing, unless leaving it out is on the safe side.

    One that applies but was not read is only listed: no load calls for it, or another value takes its place.
    """
    connection, idle = job.inputs, []
    for dotted in given:
        key = all_keys()[dotted]
        if reason := next(_misfits(key, connection, job.method.title), None):
            if _is_harmless(dotted, key, connection):
                job.assume(f"`{dotted}` was not used, which is on the safe side: {reason.partition(';')[0]}.")
            else:
                job.mark_incomplete(UnusedInput(f"`{dotted}` was not used: {reason}, or remove it.", dotted))
        elif dotted in unread:
            idle.append(dotted)
    if connection.anchor.steel and all(dotted in unread for dotted in _OF_THE_STEEL):
        idle.append("anchor.steel")
    if idle and len(job.cases):
        why = "by the checks that could be made" if job.is_blocked else "for these anchors and loads"
        job.assume(f"Given, and not needed {why}: {', '.join(f'`{name}`' for name in idle)}.")


def _misfits(key: Key, connection: Connection, title: str) -> Iterator[str]:
    if connection.method not in key.methods:
        yield f"{title} does not read it; choose a method that does ({', '.join(key.methods)})"
    if key.need and not key.need.holds(connection):
        yield key.need.otherwise


def _is_harmless(dotted: str, key: Key, connection: Connection) -> bool:
    """A flag that is off, or a word at its default, says nothing that the method does not assume."""
    value = attrgetter(dotted)(connection)
    if isinstance(value, bool | str) and value == key.default:
        return True
    return bool(key.harmless(connection) if callable(key.harmless) else key.harmless)
