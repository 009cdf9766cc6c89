"""The inputs of one connection of a model, in layers of which the stronger replaces the weaker."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import cast

from anchor_bim.checks.data.connection import Connection, Neighbour, all_keys
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.product import Product
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.connection import Facts, connection_from
from anchor_bim.readers.project import Rule
from anchor_bim.run.equipment import with_solid

SOUNDINGS = "concrete.soundings"
"""The one fact that is no key: only the model gives it."""


@dataclass(eq=False)
class Inputs:
    """A connection's facts, and the notes on them."""

    found: FoundConnection
    facts: Facts = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    rules: Sequence[Rule] = ()
    """The rules that match the connection."""

    def number(self, dotted: str) -> float | None:
        """The value of a key that holds a quantity."""
        return cast(float, self.facts[dotted].value) if dotted in self.facts else None

    def connection(self, neighbours: tuple[Neighbour, ...] = (), facts: Facts | None = None) -> Connection:
        """The connection to check, from these inputs' facts or from a variant of them."""
        connection = with_solid(connection_from(facts or self.facts), self.found)
        origins = {dotted: origin for dotted, origin in connection.origins.items() if dotted != SOUNDINGS}
        return replace(connection, neighbours=neighbours, doubts=self.found.doubts, origins=origins)

    def overlay(self, layer: Facts) -> None:
        """Put a stronger layer on top. The facts that it replaces go, and so do the notes that rest on them."""
        self.discard(list(self._replaced_by(layer)))
        self.notes = [note for note in self.notes if layer.keys().isdisjoint(note.rests_on)]
        pad, gap = layer.get("plate.grout_pad"), self.facts.get("plate.grout_thickness")
        if pad and not pad.value and gap and gap.origin.kind == "measured" and "plate.standoff" not in layer:
            self.facts["plate.standoff"] = self.facts.pop("plate.grout_thickness")
            text = f"By {pad.origin.detail} there is no grout after all, so the gap is a stand-off."
            self.notes.append(Note("project.no_grout", "assumed", text, rests_on=("plate.standoff",)))
        self.facts |= layer

    def discard(self, keys: Collection[str]) -> None:
        """Remove these facts, and the remarks that rest on them. A note that blocks waits for an answer."""
        gone = {dotted for dotted in keys if self.facts.pop(dotted, None)}
        self.notes = [note for note in self.notes if note.effect == "blocks" or gone.isdisjoint(note.rests_on)]

    def _replaced_by(self, layer: Facts) -> Iterator[str]:
        """The other keys that a layer makes void. A diameter does so only if it differs from the one before."""
        for dotted, fact in layer.items():
            changed = dotted in self.facts and self.facts[dotted].value != fact.value
            if fact.value and dotted in all_keys() and (changed or dotted != "anchor.diameter"):
                yield from all_keys()[dotted].replaces
        if "anchor.type" in layer and "anchor.product" in self.facts:
            product = cast(Product, self.facts["anchor.product"].value)
            if layer["anchor.type"].value in CAST_IN and product.values["anchor.type"] not in CAST_IN:
                yield "anchor.product"
