"""What the design of a building's column bases gives beside its checks. Masses are kg."""

from dataclasses import dataclass

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.design.base import Base
from anchor_bim.measured import FoundConnection


@dataclass(frozen=True)
class BaseType:
    """One base, and the columns that stand on it."""

    mark: str
    base: Base
    connections: tuple[str, ...]
    """The ids of its connections. For a bare foot that is the column's GlobalId."""

    @property
    def mass(self) -> float:
        """The steel of one base."""
        return self.base.mass


@dataclass(frozen=True)
class Undesigned:
    """A column that has got no base."""

    found: FoundConnection
    notes: tuple[Note, ...]
    """Why: what is missing, or the mode that no base can meet and the least change to the concrete that would do."""


@dataclass(frozen=True)
class Alternative:
    """The lightest design that was found with another number of types."""

    types: int
    mass: float | None
    """The steel of all its bases; None if so few types do not serve every column."""


@dataclass(frozen=True)
class BaseDesign:
    """The types of base of a building."""

    types: tuple[BaseType, ...]
    undesigned: tuple[Undesigned, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    """The designs with one type fewer and one more, where the types were searched for."""
    type_price: float = 0.0
    """What one more type was taken to cost, in kg of steel."""

    @property
    def mass(self) -> float:
        """The steel of all the bases."""
        return sum(each.mass * len(each.connections) for each in self.types)

    def type_of(self, connection: str) -> BaseType | None:
        """The type of the connection with this id, if it was designed."""
        return next((each for each in self.types if connection in each.connections), None)
