"""The facts and notes about one connection, as the survey collects them."""

from dataclasses import dataclass, field

from anchor_bim.checks.data.connection import Doubt
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin, OriginKind
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text


@dataclass
class Findings:
    """What has been measured and noted so far."""

    units: Units = "si"
    """The units of the lengths in its notes. Facts are always in mm."""
    facts: dict[str, Fact] = field(default_factory=dict)
    partial_facts: dict[str, Fact] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def give(self, key: str, value: object, kind: OriginKind = "measured", detail: str = "") -> None:
        """Record the value of a key."""
        self.facts[key] = Fact(round(value, 3) + 0.0 if isinstance(value, float) else value, Origin(kind, detail))

    def value(self, key: str) -> object:
        """The value recorded for a key, or None."""
        return self.facts[key].value if key in self.facts else None

    def assume(self, code: str, text: str, rests_on: str = "", remedy: str = "") -> None:
        """Note a reading of the model. It is void once a rule or a property gives the key that it `rests_on`."""
        self.notes.append(Note(code, "assumed", text, remedy, rests_on=(rests_on,) if rests_on else ()))

    def block(self, code: str, text: str, remedy: str) -> None:
        """Note why the connection cannot pass as it is modelled."""
        self.notes.append(Note(code, "blocks", text, remedy))

    def length(self, mm: float) -> str:
        """A length with its unit, for a note."""
        return quantity_text(round(mm, 2), LENGTH, self.units)
