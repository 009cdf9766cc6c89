"""The contact of a plate in fixed directions of the load, each solved once and kept for every like plate.

The solution scales with the load, so only the direction of (N, Mx, My) matters. These directions are solved until no
support is wrong, so no result depends on what was solved before.
"""

import numpy as np

from anchor_bim.checks.mechanics.flexible.contact import Seatings, Supports
from anchor_bim.geometry.arrays import Bools, Floats

_LEVER = np.array([1.0, 3.0, 3.0])
"""Makes a moment and a force of like effect about equally long."""
_STEPS = 6
"""From 0 to 1, in each component of a direction."""
_GROWTH = 2
"""So many new directions are solved together for each that is known, which keeps their first guesses near."""


def unit_loads(general: Floats) -> Floats:
    """Loads of size one in the same directions."""
    return np.asarray(general / np.linalg.norm(general * _LEVER, axis=1, keepdims=True))


def snapped(general: Floats) -> Floats:
    """The nearest points of a lattice on the faces of a cube."""
    scaled = general * _LEVER
    return np.asarray((np.rint(_STEPS * scaled / np.abs(scaled).max(axis=1, keepdims=True)) + 0.0) / _LEVER)


class Contacts:
    """The directions that have been solved. A `guide` of the same plate on other anchors gives first guesses."""

    def __init__(self, supports: Supports, guide: "Contacts | None") -> None:
        self._supports, self._guide, count = supports, guide, len(supports.stiffness)
        self._places: dict[tuple[float, ...], int] = {}
        self._loads = np.zeros((0, 3))
        self._seatings = Seatings(np.zeros((0, count), dtype=bool), np.zeros((0, 3, 3)), np.zeros((0, 3, count)))

    def of(self, directions: Floats) -> Seatings:
        """The contact in each direction. A new one starts from the nearest that is known."""
        keys = [tuple(row) for row in directions.tolist()]
        new = [key for key in dict.fromkeys(keys) if key not in self._places]
        while new:
            source = max(self, self._guide or self, key=lambda contacts: len(contacts._places))
            count = 1 + _GROWTH * len(source._places)
            self._add(new[:count], source)
            del new[:count]
        return self._seatings.only(np.array([self._places[key] for key in keys]))

    def _guess(self, loads: Floats) -> Bools:
        if not self._places:
            return np.ones((len(loads), len(self._supports.stiffness)), dtype=bool)
        nearest = self._seatings.only((loads * _LEVER**2 @ self._loads.T).argmax(axis=1))
        return self._supports.should_act(nearest.under(loads)[1])

    def _add(self, keys: list[tuple[float, ...]], source: "Contacts") -> None:
        loads = unit_loads(np.array(keys))
        added = self._supports.settle(loads, source._guess(loads))
        self._places |= {key: place for place, key in enumerate(keys, len(self._places))}
        self._loads = np.concatenate([self._loads, loads])
        self._seatings = Seatings._make(map(np.concatenate, zip(self._seatings, added, strict=True)))
