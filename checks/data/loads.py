"""A load as the user gives it, and load cases as arrays."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from anchor_bim.checks.data.keys import key
from anchor_bim.checks.data.units import FORCE, MOMENT, NUMBER
from anchor_bim.geometry.arrays import Bools, Floats, Ints

LOAD_TYPES = ("D", "L", "Lr", "S", "R", "W", "E", "Ev")
"""Ev is the vertical part of an earthquake, which adds to E."""
COMPONENTS = ("N", "Vx", "Vy", "Mx", "My", "Mz")
AXIAL = [0, 3, 4]
"""Columns of the actions that stretch the anchors: N, Mx, My."""
SHEAR = [1, 2, 5]
"""Columns of the actions that shear them: Vx, Vy, Mz."""


@dataclass(frozen=True)
class Load:
    """Actions on the plate at (0, 0). Axes are right-handed with z out of the concrete."""

    name: str = key("text", "name of the load case", "", label="load case")
    N: float = key(FORCE, "axial force; tension is positive", 0.0, label="axial force N", sign="any")
    Vx: float = key(FORCE, "shear along x", 0.0, label="shear Vx", sign="any")
    Vy: float = key(FORCE, "shear along y", 0.0, label="shear Vy", sign="any")
    Mx: float = key(MOMENT, "moment about x; positive lifts the +y side", 0.0, label="moment Mx", sign="any")
    My: float = key(MOMENT, "moment about y; positive lifts the -x side", 0.0, label="moment My", sign="any")
    Mz: float = key(MOMENT, "torsion; positive is anticlockwise", 0.0, label="torsion Mz", sign="any")
    N_sustained: float = key(
        FORCE,
        "the part of N that is sustained; 0 says that nothing is, the moments included",
        0.0,
        label="sustained tension",
        sign="not_negative",
        unstated="open",
    )
    seismic: bool = key(
        "flag",
        "the case includes earthquake effects in Seismic Design Category C to F; false on type E means A or B",
        False,
        label="seismic case",
    )
    earthquake_share: float | None = key(
        NUMBER,
        "earthquake part of a seismic case, as a fraction",
        label="earthquake share",
        unstated="safe",
        sign="not_negative",
    )
    type: str | None = key(
        LOAD_TYPES,
        "an unfactored load of this type, to be combined with the other typed loads",
        label="load type",
        unstated="convention",
    )
    level: str | None = key(
        ("factored", "service"),
        "a label; a method that needs the other level refuses the load",
        label="load level",
        unstated="convention",
    )
    reversible: bool = key(
        "flag",
        "it also acts the other way: all of a load of type W or E, else its shear and moments",
        False,
        label="reversible",
        unstated="convention",
    )
    stated: frozenset[str] = frozenset()
    """The optional keys that were given, so that a stated zero or false can be told from a default."""
    enveloped: bool = False
    """Its values are extremes of several cases, so they need not act together."""
    title: str = ""
    """What a file calls a case that it names by a number."""
    derived: bool = False
    """Whether it follows from the weight of equipment, and is none of the user's own."""

    def with_actions(self, actions: Iterable[float]) -> "Load":
        """The same load with these six components."""
        load = object.__new__(Load)
        vars(load).update(vars(self))  # A table has many rows, and this takes a quarter of the constructor's time.
        vars(load).update(zip(COMPONENTS, actions, strict=True))
        return load

    @property
    def is_seismic(self) -> bool:
        """Whether it holds earthquake, by its flag, its share or its type."""
        return self.seismic or bool(self.earthquake_share) or (self.is_earthquake and not self.low_seismicity)

    @property
    def label(self) -> str:
        """Its name and its title, either of which may say what it is."""
        return f"{self.name} {self.title}".strip() if self.title else self.name.strip()

    @property
    def states_sustained(self) -> bool:
        """Whether its sustained part was given, even as zero."""
        return bool(self.N_sustained) or "N_sustained" in self.stated

    @property
    def low_seismicity(self) -> bool:
        """Whether it is an earthquake that was given as not seismic: it is combined as one, and no more."""
        return self.is_earthquake and not self.seismic and "seismic" in self.stated

    @property
    def is_earthquake(self) -> bool:
        """Whether its type is E or Ev."""
        return self.type in ("E", "Ev")

    @property
    def actions(self) -> tuple[float, ...]:
        """The six components in the order of `COMPONENTS`."""
        return (self.N, self.Vx, self.Vy, self.Mx, self.My, self.Mz)


@dataclass(frozen=True, eq=False)
class Cases:
    """Load cases at the level that the method checks, a row each. Action arrays have the columns of `COMPONENTS`."""

    names: tuple[str, ...]
    actions: Floats
    permanent: Floats
    """The part of the actions that comes from dead load and other lasting loads, where loads were given by type."""
    N_sustained: Floats
    """Further sustained tension."""
    seismic: Bools
    earthquake: Floats
    """The earthquake part of the actions; NaN where it was not given."""
    vertical: Floats
    """The part of that which comes from loads of type Ev, and takes no overstrength factor."""

    @classmethod
    def of(cls, loads: Sequence[Load], actions: Floats) -> Self:
        """The loads as they stand, one case each, with these actions."""
        shares = np.array([math.nan if load.earthquake_share is None else load.earthquake_share for load in loads])
        return cls(
            names=tuple([load.name or f"LC{number}" for number, load in enumerate(loads, 1)]),
            actions=actions,
            permanent=np.zeros_like(actions),
            N_sustained=np.array([load.N_sustained for load in loads], dtype=float),
            seismic=np.array([load.seismic or bool(load.earthquake_share) for load in loads], dtype=bool),
            earthquake=actions * shares[:, None],
            vertical=np.zeros_like(actions),
        )

    def followed_by(self, other: "Cases") -> Self:
        """These cases, then the other's."""
        arrays = ("actions", "permanent", "N_sustained", "seismic", "earthquake", "vertical")
        joined = {name: np.concatenate([getattr(self, name), getattr(other, name)]) for name in arrays}
        return replace(self, names=self.names + other.names, **joined)

    def only(self, chosen: Ints) -> Self:
        """The cases at these places."""
        arrays = {item.name: getattr(self, item.name)[chosen] for item in fields(self) if item.name != "names"}
        return replace(self, names=tuple(self.names[case] for case in chosen), **arrays)

    def load(self, case: int) -> Load:
        """One case as a load."""
        N, Vx, Vy, Mx, My, Mz = self.actions[case].tolist()
        sustained = max(0.0, float(self.permanent[case, 0] + self.N_sustained[case]))
        return Load(self.names[case], N, Vx, Vy, Mx, My, Mz, sustained, bool(self.seismic[case]))

    def __len__(self) -> int:
        return len(self.names)
