"""What a connection has to be like for a key to apply to it."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, NamedTuple

CAST_IN = ("headed", "stud", "hooked")
MECHANICAL = ("expansion", "undercut", "screw")
ANCHOR_TYPES = (*CAST_IN, *MECHANICAL, "adhesive")

Condition = Callable[[Any], object]
"""A test of a connection, after its product and its steel grade have filled it in."""


class Need(NamedTuple):
    """A condition for a key to apply, with what to say where it is not met."""

    holds: Condition
    otherwise: str
    """The end of the sentence "The given value was not used:"."""
    remedy: str = "Correct that"
    """The start of a sentence that ends ", or remove it."."""


def of_type(*types: str) -> Need:
    """The need for anchors of one of these types. An unknown type meets it."""
    return Need(
        lambda connection: connection.anchor.type in (None, *types),
        f"it is for {' or '.join(types)} anchors",
        "Correct `type`",
    )


def beside(*dotted: str, every: bool = False) -> Need:
    """The need for one of these other keys to be set, or for `every` one."""
    values, names = [attrgetter(name) for name in dotted], [f"`{name}`" for name in dotted]
    return Need(
        lambda connection: (all if every else any)(value(connection) for value in values),
        "it only counts together with another value",
        f"Give {(' and ' if every else ' or ').join(names)} too",
    )


def has_earthquake(connection: Any) -> bool:
    """Whether some load is seismic."""
    return connection.equipment.is_present or any(load.is_seismic for load in connection.loads)


def without_earthquake(connection: Any) -> bool:
    """Whether no load is seismic."""
    return not has_earthquake(connection)


def all_typed(connection: Any) -> bool:
    """Whether every load has a type, so that none can be wind or earthquake that the user forgot to mark."""
    return all(load.type for load in connection.loads)


ADHESIVE = of_type("adhesive")
EARTHQUAKE = Need(has_earthquake, "no load is seismic", "Set `seismic = true` or type E on those with earthquake")
TYPED_LOADS = Need(
    lambda connection: any(load.type for load in connection.loads),
    "no load has a type, so none is factored or combined",
    "Give each unfactored load its type",
)
