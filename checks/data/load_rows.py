"""The loads that a table gives one connection. A building's million rows are kept as arrays, not as objects."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import overload

import numpy as np

from anchor_bim.checks.data.loads import Load
from anchor_bim.geometry.arrays import Floats


@dataclass(frozen=True, eq=False)
class LoadRows(Sequence[Load]):
    """Loads that become objects when they are read."""

    blanks: tuple[Load, ...]
    """Each load without its actions. Connections with the same cases share these objects."""
    actions: Floats

    def followed_by(self, other: "LoadRows") -> "LoadRows":
        """These loads, then the other's."""
        return LoadRows(self.blanks + other.blanks, np.concatenate([self.actions, other.actions]))

    def __len__(self) -> int:
        return len(self.blanks)

    def __iter__(self) -> Iterator[Load]:
        return iter(_objects(self))

    @overload
    def __getitem__(self, index: int) -> Load: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Load, ...]: ...
    def __getitem__(self, index: int | slice) -> Load | tuple[Load, ...]:
        return _objects(self)[index]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LoadRows):
            return NotImplemented
        return self.actions.tobytes() == other.actions.tobytes() and self.blanks == other.blanks

    def __hash__(self) -> int:
        return hash(self.actions.tobytes())


def blanks_of(loads: Sequence[Load]) -> Sequence[Load]:
    """The loads for reading anything but their actions, which may be left out."""
    return loads.blanks if isinstance(loads, LoadRows) else loads


def actions_of(loads: Sequence[Load]) -> Floats:
    """The actions of the loads, a row each."""
    if isinstance(loads, LoadRows):
        return loads.actions
    return np.array([load.actions for load in loads], dtype=float).reshape(-1, 6)


def without_filler(load: Load, N: float) -> Load:
    """The load, whose tension is N. Exporters fill in zeros, so a sustained zero without tension is no answer."""
    if N > 0 or load.N_sustained or "N_sustained" not in load.stated:
        return load
    return _sustained_unstated(load)


@lru_cache(maxsize=4096)
def _sustained_unstated(load: Load) -> Load:
    """One object for equal rows, since a table may have a million."""
    return replace(load, stated=load.stated - {"N_sustained"})


@lru_cache(maxsize=4)
def _objects(rows: LoadRows) -> tuple[Load, ...]:
    return tuple(map(Load.with_actions, rows.blanks, rows.actions.tolist()))
