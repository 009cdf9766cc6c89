"""Account for every input that the user gave: it is read by the method, or named in the result."""

from collections.abc import Callable, Collection
from functools import cache
from operator import attrgetter

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.keys import Key
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.wording import label_of
from anchor_bim.checks.engine.job import Job

_READ_BEFOREHAND = ("name", "units", "method", "anchor.positions", "anchor.product", "anchor.steel")
"""Keys that are read before the method runs, to choose it and to fill the connection in."""
_OF_THE_STEEL = ("anchor.f_ya", "anchor.f_uta")


@cache
def _accountable() -> tuple[dict[str, Key], Callable[[Connection], tuple[object, ...]]]:
    """The keys, and what gives all their values."""
    keys = {dotted: key for dotted, key in all_keys().items() if dotted not in _READ_BEFOREHAND}
    return keys, attrgetter(*keys)


def given_keys(connection: Connection) -> list[str]:
    """The keys that the user gave, and those of a product file that none of the product's methods would read."""
    found, origins, product = [], connection.origins, connection.anchor.product
    (keys, values_of), supplied = _accountable(), _supplied(connection)
    for (dotted, key), value in zip(keys.items(), values_of(connection), strict=True):
        if value is None:
            continue
        if (origin := origins.get(dotted)) is None:
            is_given = value != key.default
        elif product and origin.kind == "product" and dotted in supplied:
            is_given = not set(key.methods) & set(product.methods)
        else:
            is_given = origin.is_given
        if is_given:
            found.append(dotted)
    return found


def watched_keys(connection: Connection, given: Collection[str]) -> list[str]:
    """The given keys, those of a product, and those through which a steel grade acts."""
    return [*given, *_supplied(connection), *(_OF_THE_STEEL if connection.anchor.steel else ())]


def _supplied(connection: Connection) -> set[str]:
    product = connection.anchor.product
    return {dotted for dotted, origin in connection.origins.items() if product and origin.detail == product.id}


def name_unused(job: Job, given: Collection[str], unread: Collection[str]) -> None:
    """Note each given key that was not used.

    One that does not apply keeps the result from passing, unless leaving it out is on the safe side. One that applies
    but was not read is only listed: no load calls for it, or another value takes its place.
    """
    connection, idle = job.inputs, []
    for dotted in given:
        key = all_keys()[dotted]
        if not key.applies(connection):
            job.note(_not_used(dotted, key, job))
        elif dotted in unread and not key.read_elsewhere:
            idle.append(dotted)
    if connection.anchor.steel and all(dotted in unread for dotted in _OF_THE_STEEL):
        idle.append("anchor.steel")
    if idle and len(job.cases):
        why = "by the checks that could be made" if job.is_blocked else "for these anchors and loads"
        text = f"Given, and not needed {why}: {', '.join(map(label_of, idle))}."
        job.note(Note("input.not_needed", "info", text, about=tuple(idle)))


def _not_used(dotted: str, key: Key, job: Job) -> Note:
    """The note on a given key that does not apply."""
    if key.need and job.inputs.method in key.methods:
        why, remedy = key.need.otherwise, key.need.remedy
    else:
        why, remedy = f"{job.method.title} does not read it", f"Choose a method that does ({', '.join(key.methods)})"
    if _is_harmless(dotted, key, job.inputs):
        text = f"The given {key.label} was not used, which is on the safe side: {why}."
        return Note("input.harmless", "assumed", text, about=(dotted,))
    text = f"The given {key.label} was not used: {why}."
    return Note("input.unused", "blocks", text, f"{remedy}, or remove it.", (dotted,), about=(dotted,))


def _is_harmless(dotted: str, key: Key, connection: Connection) -> bool:
    """Whether leaving the key out is safe. A flag or a word at its default says only what the method assumes."""
    value = attrgetter(dotted)(connection)
    if isinstance(value, bool | str) and value == key.default:
        return True
    return bool(key.harmless(connection) if callable(key.harmless) else key.harmless)
