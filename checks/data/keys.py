"""Describe the fields of the input types, so that files, property sets and docs share one definition of each key."""

from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, Literal, NamedTuple

from anchor_bim.checks.data.modes import Direction, Material
from anchor_bim.checks.data.needs import Condition, Need
from anchor_bim.checks.data.units import Dimension

Form = Literal[
    "flag",
    "text",
    "category",
    "points",
    "point",
    "polygon",
    "polygons",
    "curve",
    "temperature",
    "temperature_curve",
    "product",
    "position",
    "names",
    "pairs",
]
Sign = Literal["positive", "not_negative", "any"]
Unstated = Literal["required", "safe", "open", "convention"]
"""What happens where the user leaves a key out, and neither the model nor a product gives it.

required    it is never assumed: a check that needs it asks for it
safe        it takes the side that is safe in every mode
open        it is calculated at both ends, and asked for where they give different verdicts
convention  it is what the trade means when it says nothing, unless some input speaks against that
"""

ACI = ("aci318-19", "aci318-25", "aci318-14", "aci318-05")
EN = ("en1992-4",)
ACI_AND_EN = (*ACI, *EN)
METHOD_NAMES = (*ACI, "fdot", "asd", *EN)


class Relief(NamedTuple):
    """The other choice for a safe key, which an engineer may justify. A failure that it would cure names the key."""

    value: object
    condition: str
    """The end of the sentence "Nothing would fail if"."""
    direction: Direction | None = None
    """The direction of the modes that it helps; None for any."""
    materials: tuple[Material, ...] = ()
    """The materials of the modes that it helps; none for any."""
    most: float = float("inf")
    """The highest utilisation that it could bring down to 1."""
    limits: tuple[str, ...] = ()
    """The limits that it can cure."""


@dataclass(frozen=True)
class Key:
    """What a key holds: a quantity of some dimension, one of several words, or another form."""

    kind: Dimension | Form | tuple[str, ...]
    meaning: str
    sign: Sign = "positive"
    most: float | None = None
    least: float | None = None
    default: object = None
    methods: tuple[str, ...] = METHOD_NAMES
    """The methods that read it."""
    need: Need | None = None
    """What else it takes for the key to apply."""
    harmless: bool | Condition = False
    """Whether it may go unused: where it does not apply, it could not have lowered a strength or raised a demand."""
    label: str = ""
    """What an engineer calls it, as within a sentence. Among the keys of a connection no two are alike."""
    of_one_size: bool = False
    """Its value holds for one size of anchor, so it is void when another size is tried."""
    of_one_depth: bool = False
    """Its value holds for one embedment."""
    rates_anchor: bool = False
    """It is a strength that a product's data would give, so whoever states it has chosen the product."""
    read_elsewhere: bool = False
    """It is used outside the method: to fill the connection in, or only to be printed."""
    unstated: Unstated = "required"
    relief: Relief | None = None
    replaces: tuple[str, ...] = ()
    """The dotted keys of weaker sources that are void once a stronger source sets this one."""

    def applies(self, connection: Any) -> bool:
        """Whether the connection's method reads it, and the connection has what it needs."""
        return connection.method in self.methods and (self.need is None or bool(self.need.holds(connection)))


def key(
    kind: Dimension | Form | tuple[str, ...],
    meaning: str,
    default: object = None,
    *,
    label: str = "",
    sign: Sign = "positive",
    most: float | None = None,
    least: float | None = None,
    methods: tuple[str, ...] = METHOD_NAMES,
    need: Need | None = None,
    harmless: bool | Condition = False,
    of_one_size: bool = False,
    of_one_depth: bool = False,
    rates_anchor: bool = False,
    read_elsewhere: bool = False,
    unstated: Unstated = "required",
    relief: Relief | None = None,
    replaces: tuple[str, ...] = (),
) -> Any:
    """A dataclass field that users may set."""
    described = Key(
        kind,
        meaning,
        sign,
        most,
        least,
        default,
        methods,
        need,
        harmless,
        label,
        of_one_size,
        of_one_depth,
        rates_anchor,
        read_elsewhere,
        unstated,
        relief,
        replaces,
    )
    return field(default=default, metadata={"key": described})


@cache
def keys_of(table: type) -> dict[str, Key]:
    """The keys of an input dataclass, in their order."""
    return {item.name: item.metadata["key"] for item in fields(table) if "key" in item.metadata}
