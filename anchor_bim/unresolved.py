"""What may be a fixing and belongs to no connection, and what the project's rules dismissed. Lengths are mm."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import tomlkit

from anchor_bim.geometry.arrays import Point3
from anchor_bim.measured import Element
from anchor_bim.spelling import first_few

FixingForm = Literal["stem", "nut", "embed", "plate", "named", "cast_in", "stray", "foot"]
ReadyRule = Mapping[str, str | list[str]]
"""The keys of a `[[rule]]` table."""


@dataclass(frozen=True)
class Box:
    """The bounds of one solid in its own axes, placed in the model."""

    centre: Point3
    axes: tuple[Point3, Point3, Point3]
    """Right-handed unit vectors."""
    size: Point3


@dataclass(frozen=True)
class Item:
    """One possible fixing, such as a plate with the nuts on it."""

    elements: tuple[Element, ...]
    """A rule dismisses the item by matching the first."""
    position: Point3 | None
    """In model coordinates; None for an element without geometry."""
    normal: Point3 | None = None
    """Out of the concrete, where it is at a face."""
    boxes: tuple[Box, ...] = field(default=(), repr=False)
    dismiss: ReadyRule = field(default_factory=dict)
    """For this item alone, as is `accept`."""
    accept: ReadyRule | None = None
    place: str = ""
    """The grid crossing that it is at, such as B-2; empty if there is none."""


@dataclass(frozen=True)
class Unresolved:
    """A group of like items that may be fixings. While a run has any, it cannot pass."""

    kind: FixingForm
    title: str
    """What the model calls them."""
    reason: str
    remedy: str
    items: tuple[Item, ...]
    dismiss: ReadyRule
    accept: ReadyRule | None = None
    """Makes connections of them. None where only a better model can."""
    needs: tuple[str, ...] = ()
    """Dotted keys that the user has to add to `accept`."""

    @property
    def line(self) -> str:
        """A sentence with their number, their title, the reason and the remedy."""
        return f"{len(self.items)} x {self.title}: {self.reason}. {self.remedy}"


@dataclass(frozen=True)
class Dismissal:
    """What one rule takes out of the run."""

    rule: str
    """Its file and number."""
    reason: str
    """In the user's words. Empty for elements that the rule keeps from being read at all."""
    items: tuple[Item, ...]
    names: tuple[str, ...] = ()
    """The names of the connections, where the rule leaves whole ones to others."""

    @property
    def line(self) -> str:
        """The rule, what it matched and why."""
        if self.names:
            return f'{first_few(self.names, 6)}: left to others as "{self.reason}" by {self.rule}.'
        titles = list(dict.fromkeys(title_of(item.elements[0]) for item in self.items))
        named = ", ".join(titles[:3]) + (f" and {len(titles) - 3} more kinds" if len(titles) > 3 else "")
        verdict = f'dismissed as "{self.reason}"' if self.reason else "left out of the model"
        return f"{len(self.items)} x {named}: {verdict} by {self.rule}."


def family_name(element: Element) -> str:
    """The name without the number that Revit appends to it."""
    head, _, tail = element.name.rpartition(":")
    return head if head and tail.isdigit() else element.name


def title_of(element: Element) -> str:
    """Its class and what it is called, the same for like elements."""
    name = family_name(element) or element.type_name
    return f'{element.ifc_class} "{name}"' if name else element.ifc_class


def rule_text(rule: ReadyRule) -> str:
    """The rule as it is written in a project file."""
    return tomlkit.dumps({"rule": [dict(rule)]}).strip()
